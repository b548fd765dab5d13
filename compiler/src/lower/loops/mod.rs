//! Which loops are live, and the statements that act on the newest.
//!
//! PicoMite keeps each kind of loop on a stack that GOTO does not unwind, and that a routine shares
//! with its callers. Each loop is compiled in the cheapest of three ways that gives the same result:
//!
//! - Where the flow always tells whether it is live, the running program keeps no record of that.
//! - Where a statement is in doubt, it tests a flag, which each call of the routine has to itself.
//! - Where a callee can reach the loop, or the order of the live loops is in doubt, the loop is
//!   *stacked*: it goes on the runtime's stack, which statements then ask.

mod counter;
mod do_loop;
mod exit;
mod for_loop;
mod live;

use mmbc_runtime::{
    Error,
    table::{Entry, entry},
};
use mmbc_syntax::{LoopKind, Role, Span, Type};

pub use self::{
    counter::{Counter, Counters},
    live::LiveLoops,
};
use super::{Diverged, Lowered, Lowerer, Phase, arms::Merge, flow::Effects};
use crate::{
    ir::{Expr, Kind, MAIN, OnFailure, Op, Stmt, Storage, VarId},
    outline::{StepId, StepSet},
};

/// How a statement finds the newest live loop among those that it could mean.
struct Search {
    /// The routine's own loops, to be tried in turn.
    listed: Vec<StepId>,
    /// If none of those is live, the stack may have one of these.
    stacked: StepSet,
    /// Those of the stacked loops that a caller may have begun.
    callers: StepSet,
    /// Some loop is sure to be found.
    is_certain: bool,
}

impl Search {
    fn has_candidates(&self) -> bool {
        !self.listed.is_empty() || !self.stacked.is_empty()
    }
}

fn number(start: StepId) -> Expr {
    Expr::int(start as i64)
}

fn numbers(starts: &StepSet) -> Expr {
    Expr::Op(Op::List(Type::Int), starts.iter().map(number).collect())
}

impl Lowerer<'_> {
    fn loop_kind(&self, start: StepId) -> LoopKind {
        if self.outline.steps[start].statement.role == Role::For { LoopKind::For } else { LoopKind::Do }
    }

    fn live(&mut self, kind: LoopKind) -> &mut LiveLoops {
        &mut self.body.flow.loops[kind as usize]
    }

    /// The loops that this routine's callers may have live.
    fn inherited(&self, kind: LoopKind) -> &StepSet {
        &self.facts.routine(self.body.function).inherited_loops[kind as usize]
    }

    /// The loops that end at the present statement.
    fn closed_here(&self) -> StepSet {
        self.outline.steps[self.body.step].closes.iter().copied().collect()
    }

    fn is_stacked(&self, start: StepId) -> bool {
        self.facts.stacked_loops().contains(start)
    }

    fn flag(&mut self, start: StepId) -> VarId {
        self.hidden(("loop_is_live", start), Storage::Holds(Kind::Bool))
    }

    /// Those of the loops that have a flag.
    fn flagged(&self, starts: &StepSet) -> StepSet {
        starts.common(self.facts.flagged_loops()).without(self.facts.stacked_loops())
    }

    fn set_flags(&mut self, starts: &StepSet, is_live: bool) {
        for start in self.flagged(starts).iter() {
            let flag = self.flag(start);
            self.emit(Stmt::Assign(flag, Expr::bool(is_live)));
        }
    }

    /// ON ERROR cannot trap a want of memory here, or whether a loop is stacked would change the flow.
    fn push_loop(&mut self, entry: &'static Entry, arguments: Vec<Expr>) {
        self.facts.set_stacks_loops(self.body.function);
        self.fix(Expr::Op(Op::Runtime(entry, OnFailure::Report(self.body.line)), arguments));
    }

    fn open_loop(&mut self, start: StepId) {
        self.set_flags(&StepSet::of(start), true);
        let is_piled = self.facts.is_loop_piled(start);
        let live = self.live(self.loop_kind(start));
        live.begin(start);
        if is_piled {
            live.forget_order(start);
        }
    }

    /// Ends the newest run of a loop, which must be live here or in a caller.
    fn close_loop(&mut self, start: StepId) {
        if self.is_stacked(start) {
            self.runtime(&entry::UNSTACK_LOOP, [number(start)]);
        }
        let (kind, only) = (self.loop_kind(start), StepSet::of(start));
        self.set_flags(&only, false);
        if self.facts.is_loop_piled(start) {
            self.live(kind).doubt(&only)
        } else {
            self.live(kind).end(&only)
        }
    }

    /// Tells the callers that these loops of theirs may end here.
    fn may_end_in_callers(&mut self, ends_loops: StepSet) {
        self.add_effects(Effects { ends_loops, ..Effects::default() });
    }

    fn has_loop_level(&self) -> bool {
        self.body.function != MAIN && self.facts.routine(self.body.function).stacks_loops
    }

    /// Precedes a routine's first statement.
    pub fn enter_loop_level(&mut self) {
        if self.has_loop_level() {
            self.runtime(&entry::ENTER_LOOP_LEVEL, []);
        }
    }

    /// Returning from a routine ends its loops.
    pub fn leave_loop_level(&mut self) {
        if self.has_loop_level() {
            self.runtime(&entry::LEAVE_LOOP_LEVEL, []);
        }
        self.body.flow.loops = Default::default();
    }

    /// `own` may be live in this routine, and `callers` in those that called it, whose loops are older.
    fn search(&mut self, kind: LoopKind, own: StepSet, callers: StepSet, must_stack: bool) -> Search {
        let is_certain = self.live(kind).is_any_sure(&own);
        let callers = if is_certain { StepSet::default() } else { callers };
        let listed = self.live(kind).newest_first(&own).filter(|_| !must_stack);
        let stacked = if listed.is_some() { callers.clone() } else { callers.with(&own) };
        self.facts.stack_loops(&stacked);
        Search { listed: listed.unwrap_or_default(), stacked, callers, is_certain }
    }

    /// One arm for the routine's own loop being live, and one for its not being, unless it must be.
    fn by_liveness<T: Merge>(
        &mut self,
        start: StepId,
        mut arm: impl FnMut(&mut Self, bool) -> Lowered<T>,
    ) -> Lowered<T> {
        let kind = self.loop_kind(start);
        if self.live(kind).is_sure(start) {
            return arm(self, true);
        }
        let is_live = if self.is_stacked(start) {
            self.runtime(&entry::IS_OWN_LOOP_LIVE, [number(start)])
        } else {
            self.facts.flag_loop(start);
            let flag = self.flag(start);
            self.fix(Expr::Load(flag))
        };
        self.either(is_live, |lowerer, is_live| {
            if is_live {
                lowerer.live(kind).assume_live(start);
            } else {
                lowerer.live(kind).end(&StepSet::of(start));
            }
            let outcome = arm(lowerer, is_live);
            lowerer.reported(outcome)
        })
    }

    /// Lowers `act`, which must jump, for the first listed loop that is live. Goes on where none is.
    fn by_listed_loop(
        &mut self,
        search: &Search,
        mut act: impl FnMut(&mut Self, StepId) -> Lowered<()>,
    ) -> Lowered<()> {
        search.listed.iter().try_for_each(|&start| {
            self.by_liveness(start, |lowerer, is_live| if is_live { act(lowerer, start) } else { Ok(()) })
        })
    }

    /// Lowers `act`, which must jump, for the stacked loop whose number is `found`. Goes on where it is none.
    fn by_stacked_loop(
        &mut self,
        search: &Search,
        found: Expr,
        mut act: impl FnMut(&mut Self, StepId) -> Lowered<()>,
    ) {
        let cases = self.switch(found, search.stacked.iter().map(|start| vec![start as i64]).collect());
        let none = self.cursor();
        for (cursor, start) in cases.into_iter().zip(search.stacked.iter()) {
            self.move_to(cursor);
            if !search.callers.contains(start) {
                self.live(self.loop_kind(start)).assume_live(start);
            }
            let outcome = act(self, start);
            _ = self.reported(outcome);
        }
        self.move_to(none);
    }

    /// Only a statement that can never find its loop is worth a warning.
    fn fail_without_loop(
        &mut self,
        error: &'static str,
        had_candidates: bool,
        span: Span,
        message: &str,
    ) -> Lowered<()> {
        if had_candidates || self.phase > Phase::Compiling {
            self.raise(&Error::Fixed(error));
            return if had_candidates { Err(Diverged(None)) } else { self.carry_on_quietly() };
        }
        self.fail(Error::Fixed(error), span, message)
    }

    /// Past a faulty FOR or DO, the rest of its loop is not to blame.
    fn carry_on_quietly(&mut self) -> Lowered<()> {
        self.body.block = self.new_block();
        Ok(())
    }

    /// The test at the head of a loop, which the loop's end comes back to.
    pub fn shared_loop_test(&mut self) -> Lowered<()> {
        let start = self.body.step;
        match self.loop_kind(start) {
            LoopKind::For => self.repeat_for_unless_done(start)?,
            LoopKind::Do => self.test_at_head(start)?,
        }
        self.go_to(self.outline.after_end(start).unwrap_or(start))
    }

    /// Goes into the loop's body if the condition holds, and otherwise goes on.
    fn repeat_if(&mut self, start: StepId, condition: Expr) {
        let done = self.fork(condition);
        _ = self.go_to(self.outline.steps[start].next);
        self.move_to(done);
    }
}
