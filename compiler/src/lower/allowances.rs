//! Makes compiled code ready for what a computed EXECUTE may do, and tells the runtime how far it is.
//!
//! The hints decide only how much is allowed for. The interpreter refuses the rest, so a wrong
//! hint can stop the program, with an error that says what to add, but never changes a result.

use mmbc_runtime::{
    rt::Allowance,
    shape::{Rank, Shape},
    table::{entry, words},
};
use mmbc_syntax::{Name, Reference, RoutineKind, Type};

use super::{
    Lowerer,
    computed_call::routine_number,
    flow::{Effects, Options, Switch, Trap},
    names::{Backing, DeclId, storage_for},
};
use crate::ir::{Const, Expr, MAIN};

const OPTIONS: [Allowance; 3] =
    [Allowance::OptionDefault, Allowance::OptionExplicit, Allowance::OptionEscape];

/// These are allowed exactly where the hints ask for them.
const HINTED: [Allowance; 5] =
    [Allowance::ErasePlain, Allowance::EraseAny, Allowance::OnError, Allowance::Goto, Allowance::Gosub];

impl Lowerer<'_> {
    /// Widens the flow by what the statement may do. It may always declare a global.
    pub fn allow_for_statements(&mut self) {
        let hints = &self.outline.hints;
        let globals: Vec<DeclId> = self.facts.scope(None).by_key.values().flatten().copied().collect();
        for id in globals {
            if hints.ask_for(Allowance::to_erase(self.declaration(id).shape)) {
                self.suppose_declared(id, false);
            }
        }
        let (sets_options, sets_trap) =
            (hints.ask_for(Allowance::OptionDefault), hints.ask_for(Allowance::OnError));
        if sets_options {
            self.body.flow.options = Options::ANY;
        }
        if sets_trap {
            self.body.flow.trap = Trap::ANY;
        }
        if hints.ask_for(Allowance::Trace) {
            self.facts.set_traced();
        }
        if hints.may_set_handler() {
            let is_named = |&step: &usize| hints.mention(&self.definition_at(step).name.key);
            for step in self.callable(RoutineKind::Sub).filter(is_named).collect::<Vec<_>>() {
                self.facts.add_handler(routine_number(step));
            }
        }
        let arms = !self.facts.handlers().is_empty();
        self.body.flow.interrupts |= arms;
        self.body.flow.has_executed = true;
        self.add_effects(Effects { sets_options, sets_trap, arms, executes: true, ..Effects::default() });
        // REDIM is always allowed.
        if self.body.function != MAIN {
            self.facts.set_frees_any_array();
        }
    }

    /// The code being written holds only while executed text leaves this OPTION alone.
    pub fn rely_on_option(&mut self, option: Allowance) {
        if self.body.flow.has_executed {
            self.facts.rely_on_option(option);
        }
    }

    /// Part of the start-up of a program that has a computed EXECUTE.
    pub fn give_allowances(&mut self) {
        let hints = &self.outline.hints;
        let options = OPTIONS.into_iter().filter(|&it| hints.ask_for(it) || !self.facts.relies_on_option(it));
        let hinted = HINTED.into_iter().filter(|&it| hints.ask_for(it));
        let trace = self.facts.is_traced().then_some(Allowance::Trace);
        for allowance in options.chain(hinted).chain(trace).collect::<Vec<_>>() {
            self.runtime(&entry::ALLOW, [Expr::Const(Const::Word(&words::ALLOWANCE, allowance as usize))]);
        }
    }

    /// Part of the start-up of a program in which text can name a SUB.
    pub fn allow_handlers(&mut self) {
        for number in self.facts.handlers().clone().into_iter().filter(|&number| number > 0) {
            let handler = self.runtime(&entry::HANDLER, [Expr::int(number)]);
            self.runtime(&entry::ALLOW_HANDLER, [handler]);
        }
    }

    /// Precedes code for a name that has no variable: executed text may have declared one that this code cannot reach.
    pub fn expect_not_interpreted(&mut self, name: &Name) {
        if self.body.flow.has_executed {
            self.runtime(&entry::EXPECT_NOT_INTERPRETED, [Expr::text(&name.key)]);
        }
    }

    /// Makes room for a variable that only executed text declares, but that compiled code uses.
    pub fn expect_from_execute(&mut self, reference: &Reference) {
        let (name, rank, hints) = (&reference.name, Rank::of(reference), &self.outline.hints);
        if !self.facts.executes() {
            return;
        }
        let could_be_implicit = rank == Rank::Scalar && self.body.flow.options.explicit == Switch::Off;
        let is_likely = hints.may_declare()
            && (hints.mention(&name.key) || !could_be_implicit)
            && (hints.ask_for(Allowance::EraseAny)
                || !self.outline.declared_keys.contains(name.key.as_str()));
        let is_announced = hints.announce(&name.key);
        if !(is_likely || is_announced) || self.certain_declaration(&name.key).is_some() {
            return;
        }
        let ranks: Vec<Rank> = match rank {
            Rank::AnyArray if is_announced => (1..=self.source.dialect().max_rank).map(Rank::Array).collect(),
            Rank::AnyArray => vec![Rank::Array(1)],
            _ => vec![rank],
        };
        for ty in Type::ALL.into_iter().filter(|&ty| name.suffix.is_none_or(|suffix| suffix == ty)) {
            let variables = ranks.iter().map(|&rank| Shape { rank, implied: true, ..Shape::implicit(ty) });
            let constant = Shape { implied: true, constant: true, ..Shape::implicit(ty) };
            for shape in variables.chain((rank == Rank::Scalar).then_some(constant)) {
                self.intern(None, &name.key, name, shape, Backing::New(storage_for(shape)));
            }
        }
    }
}
