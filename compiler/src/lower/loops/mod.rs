//! Which loops are live.
//!
//! PicoMite keeps loops on a stack that GOTO does not unwind, and EXIT takes the newest. The flow
//! nearly always tells which that is. Otherwise each loop's stamp is asked: zero while the loop is
//! not live, and higher for a newer one. Stamps that nothing reads are removed later.

mod do_loop;
mod for_loop;

use std::collections::BTreeSet;

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{Comparison, LoopKind, Role, Span};

pub use self::for_loop::Counter;
use super::{Diverged, Lowered, Lowerer, Phase, builder::Hidden};
use crate::{
    ir::{Expr, FunctionId, Kind, Op, Stmt, Storage, VarId},
    outline::StepId,
};

impl Lowerer<'_> {
    fn loop_kind(&self, start: StepId) -> LoopKind {
        if self.outline.steps[start].statement.role == Role::For { LoopKind::For } else { LoopKind::Do }
    }

    fn loop_owner(&self, start: StepId) -> Option<FunctionId> {
        (!self.facts.is_loop_shared(start)).then_some(self.body.function)
    }

    fn loop_variable(&mut self, start: StepId, key: Hidden, kind: Kind) -> VarId {
        self.hidden_in(self.loop_owner(start), key, Storage::Holds(kind))
    }

    fn stamp(&mut self, start: StepId) -> VarId {
        self.loop_variable(start, ("loop_stamp", start), Kind::Int)
    }

    fn read_stamp(&mut self, start: StepId) -> Expr {
        let stamp = self.stamp(start);
        self.fix(Expr::Load(stamp))
    }

    fn open_loop(&mut self, start: StepId) {
        let (stamp, value) = (self.stamp(start), self.runtime(&entry::LOOP_STAMP, []));
        self.emit(Stmt::Assign(stamp, value));
        self.body.flow.begin_loop(start);
    }

    fn close_loop(&mut self, start: StepId) {
        let stamp = self.stamp(start);
        self.emit(Stmt::Assign(stamp, Expr::int(0)));
        self.body.flow.end_loop(start);
    }

    /// Returning from a routine ends its loops.
    pub fn drop_loops(&mut self) {
        for live in self.body.flow.loops.clone().iter() {
            self.close_loop(live.start);
        }
    }

    fn is_surely_live(&self, start: StepId) -> bool {
        !self.facts.is_loop_shared(start) && self.body.flow.live_loop(start).is_some_and(|live| live.is_sure)
    }

    /// Whether a loop may be live here, in this routine or, failing that, in a caller.
    fn may_be_live(&mut self, start: StepId) -> bool {
        let own = self.body.flow.live_loop(start);
        if own.is_some_and(|live| live.is_sure)
            || !self.facts.routine(self.body.function).inherited_loops.contains(&start)
        {
            return own.is_some();
        }
        self.facts.share_loop(start);
        true
    }

    /// Lowers `if_live` for when the loop is live. Goes on where it is not, unless it must be.
    fn when_live(&mut self, start: StepId, if_live: impl FnOnce(&mut Self) -> Lowered<()>) -> Lowered<()> {
        if self.is_surely_live(start) {
            return if_live(self);
        }
        if self.may_be_live(start) {
            let is_live = self.read_stamp(start).compare(Comparison::NotEqual, Expr::int(0));
            let not_live = self.fork(is_live);
            self.body.flow.set_loop_sure(start, true);
            let outcome = if_live(self);
            _ = self.reported(outcome);
            self.move_to(not_live);
            self.body.flow.end_loop(start);
        }
        Ok(())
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

    /// The loops of a kind that could be the newest live one.
    fn newest_candidates(&mut self, kind: LoopKind) -> Vec<StepId> {
        let live = self.body.flow.loops.clone();
        let own: Vec<_> = live.iter().filter(|it| self.loop_kind(it.start) == kind).collect();
        let sure: Vec<_> = own.iter().filter(|it| self.is_surely_live(it.start)).collect();
        let is_outranked =
            |start: StepId| sure.iter().any(|it| it.start != start && !it.newer.contains(&start));
        let mut candidates: BTreeSet<_> =
            own.iter().map(|it| it.start).filter(|&it| !is_outranked(it)).collect();
        if !own.iter().any(|it| it.is_sure) {
            let inherited = self.facts.routine(self.body.function).inherited_loops.clone();
            candidates.extend(
                inherited
                    .into_iter()
                    .filter(|&start| self.loop_kind(start) == kind && self.may_be_live(start)),
            );
        }
        candidates.into_iter().rev().collect()
    }

    /// EXIT, or CONTINUE, which goes to the closing statement.
    pub fn leave_loop(&mut self, kind: LoopKind, continues: bool, span: Span) -> Lowered<()> {
        let candidates = self.newest_candidates(kind);
        for (index, &start) in candidates.iter().enumerate() {
            let leave = |lowerer: &mut Self| {
                let end = lowerer.outline.steps[start].end.unwrap_or(start);
                if continues {
                    return lowerer.go_to(end);
                }
                lowerer.close_loop(start);
                lowerer.go_to(lowerer.outline.steps[end].next)
            };
            if index + 1 == candidates.len() {
                self.when_live(start, leave)?;
                break;
            }
            let is_newest = self.is_newer_than(start, &candidates[index + 1..]);
            let otherwise = self.fork(is_newest);
            self.body.flow.set_loop_sure(start, true);
            _ = leave(self);
            self.move_to(otherwise);
        }
        let (error, message) = match kind {
            LoopKind::For => ("No FOR loop is in effect", "this is not inside a FOR loop"),
            LoopKind::Do => ("No DO loop is in effect", "this is not inside a DO loop"),
        };
        self.fail_without_loop(error, !candidates.is_empty(), span, message)
    }

    fn is_newer_than(&mut self, start: StepId, others: &[StepId]) -> Expr {
        let stamp = self.read_stamp(start);
        let tests =
            others.iter().map(|&other| stamp.clone().compare(Comparison::Greater, self.read_stamp(other)));
        tests.reduce(|all, test| Op::And.of([all, test])).unwrap_or(Expr::bool(true))
    }

    /// The test at the head of a loop, which the loop's end comes back to.
    pub fn shared_loop_test(&mut self) -> Lowered<()> {
        let start = self.body.step;
        let after = self.outline.after_end(start).unwrap_or(start);
        match self.loop_kind(start) {
            LoopKind::For => self.repeat_for_unless_done(start)?,
            LoopKind::Do => self.repeat_do_unless_done(start, None)?,
        }
        self.go_to(after)
    }

    /// Goes into the loop's body if the condition holds, and otherwise closes the loop and goes on.
    fn repeat_if(&mut self, start: StepId, condition: Expr) {
        let done = self.fork(condition);
        _ = self.go_to(self.outline.steps[start].next);
        self.move_to(done);
        self.close_loop(start);
    }
}
