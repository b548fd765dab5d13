//! The parts of the runtime that a program can do without.

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum Part {
    Files,
    Math,
    Graphics,
    Sound,
    Hardware,
    /// With the table.
    Interpreter,
}

impl Part {
    pub const ALL: &[Part] =
        &[Part::Files, Part::Math, Part::Graphics, Part::Sound, Part::Hardware, Part::Interpreter];

    /// The feature of this crate that brings it in.
    pub fn feature(self) -> &'static str {
        match self {
            Part::Files => "files",
            Part::Math => "math",
            Part::Graphics => "graphics",
            Part::Sound => "sound",
            Part::Hardware => "hardware",
            Part::Interpreter => "interpreter",
        }
    }

    /// It, and the parts that its feature brings with it.
    pub fn with_those_it_uses(self) -> &'static [Part] {
        match self {
            Part::Files => &[Part::Files],
            Part::Math => &[Part::Math],
            Part::Graphics => &[Part::Files, Part::Graphics],
            Part::Sound => &[Part::Files, Part::Sound],
            Part::Hardware => &[Part::Files, Part::Hardware],
            Part::Interpreter => Part::ALL,
        }
    }
}
