//! Which parts of the runtime a build has. A program waits for no others to compile.

use std::collections::BTreeSet;

use mmbc_compiler::{Part, Program};

use crate::target::Target;

#[derive(Clone, Default, Hash)]
pub(crate) struct Parts {
    /// Besides those that every program has.
    optional: BTreeSet<Part>,
    /// The host's HAL is built without its window and sound device, though it has those parts.
    lacks_media: bool,
}

impl Parts {
    pub fn of(program: &Program) -> Self {
        Self { optional: program.parts(), lacks_media: false }
    }

    /// A chip's HAL always has its drivers, whatever `has_media` says.
    pub fn whole(target: Target, has_media: bool) -> Self {
        let optional = Part::ALL.iter().copied().collect();
        Self { optional, lacks_media: target == Target::Host && !has_media }
    }

    pub fn runtime_features(&self) -> Vec<&'static str> {
        self.optional.iter().map(|part| part.feature()).collect()
    }

    pub fn hal_features(&self) -> Vec<&'static str> {
        let driven = [Part::Graphics, Part::Sound].into_iter().filter(|part| self.optional.contains(part));
        if self.lacks_media { Vec::new() } else { driven.map(Part::feature).collect() }
    }

    pub fn missing(&self) -> impl Iterator<Item = Part> {
        Part::ALL.iter().copied().filter(|part| !self.optional.contains(part))
    }

    /// Follows "Preparing the runtime for ...".
    pub fn description(&self) -> String {
        if self.optional.contains(&Part::Interpreter) {
            return ", with every built-in".to_owned();
        }
        match &self.runtime_features()[..] {
            [] => String::new(),
            [only] => format!(", with {only}"),
            [others @ .., last] => format!(", with {} and {last}", others.join(", ")),
        }
    }
}

/// Whether it uses the window or the sound device of the host.
pub fn needs_media(target: Target, program: &Program) -> bool {
    target == Target::Host && (program.has_display() || program.needs().contains("sound"))
}
