//! What FOR loops count with, and which counters may be one and the same.

use std::collections::HashMap;

use mmbc_syntax::Type;

use crate::{
    ir::{Expr, VarId},
    outline::{StepId, StepSet},
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Home {
    Local(VarId),
    Global(VarId),
    /// What a by-reference parameter refers to.
    Parameter(VarId),
    /// An element or a member, which may be another each time.
    Element,
}

/// One of the things that a FOR statement may be counting with; nearly always the only one.
#[derive(Clone)]
pub struct Counter {
    pub home: Home,
    pub ty: Type,
    /// The limit and the step, where they are constants.
    pub known: [Option<Expr>; 2],
}

/// The counters of one routine's loops.
#[derive(Default)]
pub struct Counters {
    by_loop: HashMap<StepId, Vec<Counter>>,
    /// The loops that have more than one.
    several: StepSet,
    by_home: HashMap<(Home, Type), StepSet>,
    /// By type, the loops that count with a global, and with a parameter.
    with_globals: [StepSet; Type::ALL.len()],
    with_parameters: [StepSet; Type::ALL.len()],
}

impl Counters {
    pub fn of(&self, start: StepId) -> &[Counter] {
        self.by_loop.get(&start).map_or(&[], Vec::as_slice)
    }

    /// Gives the counter with only the constants that it has had every time, and says whether that is news.
    pub fn add(&mut self, start: StepId, new: Counter) -> (Counter, bool) {
        let counters = self.by_loop.entry(start).or_default();
        if let Some(old) = counters.iter_mut().find(|old| (old.home, old.ty) == (new.home, new.ty)) {
            let mut has_lost = false;
            for (mine, theirs) in old.known.iter_mut().zip(&new.known) {
                has_lost |= mine.take_if(|mine| Some(&*mine) != theirs.as_ref()).is_some();
            }
            return (old.clone(), has_lost);
        }
        counters.push(new.clone());
        if counters.len() > 1 {
            self.several.insert(start);
        }
        self.by_home.entry((new.home, new.ty)).or_default().insert(start);
        match new.home {
            Home::Global(_) => _ = self.with_globals[new.ty as usize].insert(start),
            Home::Parameter(_) => _ = self.with_parameters[new.ty as usize].insert(start),
            Home::Local(_) | Home::Element => {}
        }
        (new, true)
    }

    fn with_home(&self, home: Home, ty: Type) -> StepSet {
        self.by_home.get(&(home, ty)).cloned().unwrap_or_default()
    }

    /// The loops that are sure to count with this.
    pub fn surely_with(&self, home: Home, ty: Type) -> StepSet {
        if home == Home::Element {
            StepSet::default()
        } else {
            self.with_home(home, ty).without(&self.several)
        }
    }

    /// The loops that may count with this, perhaps under another name.
    pub fn possibly_with(&self, home: Home, ty: Type) -> StepSet {
        let (globals, parameters) = (&self.with_globals[ty as usize], &self.with_parameters[ty as usize]);
        match home {
            Home::Local(_) => self.with_home(home, ty),
            Home::Global(_) | Home::Element => self.with_home(home, ty).with(parameters),
            Home::Parameter(_) => self.with_home(Home::Element, ty).with(globals).with(parameters),
        }
    }
}
