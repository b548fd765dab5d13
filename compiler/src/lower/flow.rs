//! What is known about the interpreter's state at one point of the program.

use mmbc_syntax::Type;

use super::loops::LiveLoops;
use crate::{bits::Bits, outline::StepSet};

#[derive(Clone)]
pub struct Flow {
    /// False in the rest of a statement, after a constant condition that leads elsewhere.
    pub is_possible: bool,
    pub globals: Declared,
    pub locals: Declared,
    pub options: Options,
    pub trap: Trap,
    /// An interrupt handler may have been set.
    pub interrupts: bool,
    /// A computed EXECUTE may have run.
    pub has_executed: bool,
    /// The loops of the current routine, by their kind.
    pub loops: [LiveLoops; 2],
}

/// Which declarations of a scope are in force.
#[derive(Clone, Default)]
pub struct Declared {
    pub maybe: Bits,
    pub surely: Bits,
}

/// The values that each OPTION may have.
#[derive(Clone, Copy, PartialEq)]
pub struct Options {
    defaults: u8,
    pub explicit: Switch,
    pub escape: Switch,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Switch {
    Off,
    On,
    Either,
}

/// How far ON ERROR may reach.
#[derive(Clone, Copy, Default, PartialEq)]
pub struct Trap {
    /// The most statements that a SKIP may still count, the running one included.
    pub skip: i64,
    pub may_ignore: bool,
}

/// What a routine, or anything that it calls, may do to its caller's flow.
#[derive(Clone, Default)]
pub struct Effects {
    pub declares: Bits,
    pub erases: Bits,
    pub calls: Bits,
    pub sets_options: bool,
    pub sets_trap: bool,
    pub arms: bool,
    pub executes: bool,
    pub ends_loops: StepSet,
}

/// Overwrites `old`, and says whether that changed it.
fn update<T: PartialEq>(old: &mut T, new: T) -> bool {
    let changed = *old != new;
    *old = new;
    changed
}

impl Flow {
    pub fn at_start() -> Flow {
        Flow {
            is_possible: true,
            globals: Declared::default(),
            locals: Declared::default(),
            options: Options {
                defaults: default_bit(Some(Type::Float)),
                explicit: Switch::Off,
                escape: Switch::Off,
            },
            trap: Trap::default(),
            interrupts: false,
            has_executed: false,
            loops: Default::default(),
        }
    }

    /// Makes `known` allow for `new` as well, and says whether it had to widen.
    pub fn accumulate(known: &mut Option<Flow>, new: &Flow) -> bool {
        let Some(known) = known else {
            *known = Some(new.clone());
            return true;
        };
        let options = Options {
            defaults: known.options.defaults | new.options.defaults,
            explicit: known.options.explicit.or(new.options.explicit),
            escape: known.options.escape.or(new.options.escape),
        };
        let trap = Trap {
            skip: known.trap.skip.max(new.trap.skip),
            may_ignore: known.trap.may_ignore | new.trap.may_ignore,
        };
        let (interrupts, is_possible) =
            (known.interrupts | new.interrupts, known.is_possible | new.is_possible);
        let has_executed = known.has_executed | new.has_executed;
        known.globals.join(&new.globals)
            | update(&mut known.has_executed, has_executed)
            | update(&mut known.is_possible, is_possible)
            | update(&mut known.interrupts, interrupts)
            | known.locals.join(&new.locals)
            | update(&mut known.options, options)
            | update(&mut known.trap, trap)
            | known.loops[0].join(&new.loops[0])
            | known.loops[1].join(&new.loops[1])
    }

    /// The exit flow of a routine allows for all its callers, so only its effects are taken from there.
    pub fn return_from(&mut self, exit: &Flow, effects: &Effects) {
        let globals = &mut self.globals;
        globals.surely.remove_all(&effects.erases);
        globals.surely.add_all(&exit.globals.surely);
        globals.maybe.add_all(&effects.declares);
        globals.maybe.keep_only(&exit.globals.maybe);
        globals.maybe.add_all(&globals.surely);
        self.interrupts |= effects.arms;
        self.has_executed |= effects.executes;
        self.loops.iter_mut().for_each(|live| live.doubt(&effects.ends_loops));
        if effects.sets_options {
            self.options = exit.options;
        }
        self.trap = if effects.sets_trap {
            exit.trap
        } else {
            Trap { skip: self.trap.skip.min(exit.trap.skip), ..self.trap }
        };
    }
}

impl Declared {
    pub fn set(&mut self, bit: usize, is_declared: bool) {
        self.maybe.set(bit, is_declared);
        self.surely.set(bit, is_declared);
    }

    fn join(&mut self, other: &Declared) -> bool {
        self.maybe.add_all(&other.maybe) | self.surely.keep_only(&other.surely)
    }
}

fn default_bit(default: Option<Type>) -> u8 {
    1 << default.map_or(3, |ty| ty as u8)
}

impl Options {
    pub const ANY: Options = Options { defaults: 0b1111, explicit: Switch::Either, escape: Switch::Either };

    pub fn defaults(self) -> Vec<Option<Type>> {
        let all = Type::ALL.map(Some).into_iter().chain([None]);
        all.filter(|&default| self.defaults & default_bit(default) != 0).collect()
    }

    pub fn set_default(&mut self, default: Option<Type>) {
        self.defaults = default_bit(default);
    }
}

impl Switch {
    fn or(self, other: Switch) -> Switch {
        if self == other { self } else { Switch::Either }
    }
}

impl Trap {
    pub const MAX_SKIP: i64 = 10_000;
    pub const ANY: Trap = Trap { skip: Trap::MAX_SKIP + 1, may_ignore: true };

    pub fn is_possible(self) -> bool {
        self.skip > 0 || self.may_ignore
    }
}

impl Effects {
    /// Says whether anything was added.
    pub fn add(&mut self, other: &Effects) -> bool {
        let sets_options = self.sets_options | other.sets_options;
        let sets_trap = self.sets_trap | other.sets_trap;
        let arms = self.arms | other.arms;
        let executes = self.executes | other.executes;
        self.declares.add_all(&other.declares)
            | self.erases.add_all(&other.erases)
            | self.calls.add_all(&other.calls)
            | self.ends_loops.add_all(&other.ends_loops)
            | update(&mut self.sets_options, sets_options)
            | update(&mut self.sets_trap, sets_trap)
            | update(&mut self.arms, arms)
            | update(&mut self.executes, executes)
    }
}
