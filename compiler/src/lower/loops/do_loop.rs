//! DO ... LOOP and WHILE ... WEND.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{Body, Expr, ExprKind, LoopKind, LoopTest, Role, Span};

use super::{number, numbers};
use crate::{
    lower::{Lowered, Lowerer, builder::Point},
    outline::{StepId, StepSet},
};

impl<'a> Lowerer<'a> {
    fn written_test(&self, step: StepId) -> Option<&'a LoopTest> {
        match &self.outline.steps[step].statement.body {
            Ok(Body::Do(test) | Body::Loop(test)) => test.as_ref(),
            _ => None,
        }
    }

    pub fn begin_do(&mut self, test: Option<&LoopTest>, span: Span) -> Lowered<()> {
        let (start, step) = (self.body.step, &self.outline.steps[self.body.step]);
        let Some(end) = step.end else {
            return match step.statement.role {
                Role::While => self.fail(Error::Fixed("No matching WEND"), span, "this WHILE has no WEND"),
                _ => self.fail(Error::Fixed("No matching LOOP"), span, "this DO has no LOOP"),
            };
        };
        if let (Some(_), Some(second)) = (test, self.written_test(end)) {
            let error = if second.until { "LOOP has an UNTIL test" } else { "LOOP has a WHILE test" };
            return self.fail(Error::Fixed(error), span, "a loop cannot have a test at both ends");
        }
        if self.is_stacked(start) {
            self.push_loop(&entry::STACK_DO, vec![number(start)]);
        }
        self.open_loop(start);
        if test.is_some() { self.continue_at(Point::test(start)) } else { Ok(()) }
    }

    /// The closing statement can come back here only if nothing tells the two apart. An error is blamed on
    /// the running line and, if it is trapped, enters the loop from the DO but leaves it from the LOOP.
    pub(super) fn test_at_head(&mut self, start: StepId) -> Lowered<()> {
        let uses_before = self.body.uses_of_line;
        let repeated = self.enter_do_unless_done(start);
        if self.body.uses_of_line != uses_before {
            self.facts.repeat_loop_test(start);
        }
        repeated.map(|()| self.close_do(start))
    }

    /// Where the test stands twice, the loop is entered at the closing one if nobody can tell. That then
    /// comes before the body on every path, so a back end can use what it worked out, such as `x * x`, there.
    fn enter_do_unless_done(&mut self, start: StepId) -> Lowered<()> {
        let (Some(test), Some(end)) = (self.written_test(start), self.outline.steps[start].end) else {
            return self.repeat_do_unless_done(start, None);
        };
        let is_watched = self.body.flow.trap.is_possible() || self.facts.is_traced();
        if is_watched || !self.facts.is_loop_test_repeated(start) || !self.only_reads(&test.condition) {
            return self.repeat_do_unless_done(start, None);
        }
        let condition = self.evaluate_truth(&test.condition)?;
        let done = self.fork(if test.until { condition.negated() } else { condition });
        _ = self.go_to(end);
        self.move_to(done);
        Ok(())
    }

    /// Whether evaluating it a second time gives the same, and does nothing more.
    fn only_reads(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Float(_) | ExprKind::Str(_) => true,
            ExprKind::Unary(_, inner) | ExprKind::Group(inner) => self.only_reads(inner),
            ExprKind::Binary(_, left, right) => self.only_reads(left) && self.only_reads(right),
            ExprKind::Reference(reference) => {
                let mut subscripts = reference.arguments.iter().flatten().flatten();
                reference.members.is_empty()
                    && self.function_called(reference).is_none()
                    && subscripts.all(|subscript| self.only_reads(subscript))
            }
            ExprKind::Choice(_) | ExprKind::Builtin(_) | ExprKind::Eval(_) | ExprKind::Call(..) => false,
        }
    }

    pub fn end_do(&mut self, test: Option<&LoopTest>, span: Span) -> Lowered<()> {
        let (closed, next) = (self.closed_here(), self.outline.steps[self.body.step].next);
        let own = closed.common(self.live(LoopKind::Do).all());
        let search = self.search(LoopKind::Do, own, closed.common(self.inherited(LoopKind::Do)), false);
        self.by_listed_loop(&search, |lowerer, start| {
            if lowerer.written_test(start).is_some() && !lowerer.facts.is_loop_test_repeated(start) {
                return lowerer.continue_at(Point::test(start));
            }
            lowerer.repeat_do_unless_done(start, test)?;
            lowerer.close_do(start);
            lowerer.go_to(next)
        })?;
        if !search.stacked.is_empty() {
            let newest = self.runtime(&entry::NEWEST_LOOP_AMONG, [numbers(&search.stacked)]);
            self.by_stacked_loop(&search, newest, |lowerer, start| {
                lowerer.repeat_do_unless_done(start, test)?;
                if search.callers.contains(start) {
                    lowerer.close_do_of_any_routine(start);
                } else {
                    lowerer.close_do(start);
                }
                lowerer.go_to(next)
            });
            if search.is_certain {
                return Err(self.unreachable());
            }
        }
        self.fail_without_loop(
            "LOOP without a matching DO",
            search.has_candidates(),
            span,
            "no loop that ends here has been started",
        )
    }

    fn repeat_do_unless_done(&mut self, start: StepId, closing_test: Option<&LoopTest>) -> Lowered<()> {
        let Some(test) = self.written_test(start).or(closing_test) else {
            return self.go_to(self.outline.steps[start].next);
        };
        let condition = self.evaluate_truth(&test.condition)?;
        self.repeat_if(start, if test.until { condition.negated() } else { condition });
        Ok(())
    }

    /// When its test ends a DO loop, those that began in it and were left by GOTO end too.
    fn close_do(&mut self, start: StepId) {
        let live = self.live(LoopKind::Do);
        let newer = live.newer_than(start);
        let is_order_known = newer.iter().all(|other| !live.may_be_newer(start, other));
        let ending = newer.with(&StepSet::of(start));
        if !is_order_known || !newer.common(self.facts.stacked_loops()).is_empty() {
            self.facts.stack_loops(&ending);
        }
        if self.is_stacked(start) {
            self.runtime(&entry::UNSTACK_DO_AND_NEWER, [number(start)]);
        }
        self.set_flags(&ending, false);
        self.live(LoopKind::Do).doubt(&newer);
        self.live(LoopKind::Do).end(&if is_order_known { ending } else { StepSet::of(start) });
    }

    /// If the loop is a caller's, any other may be newer.
    fn close_do_of_any_routine(&mut self, start: StepId) {
        let (own, inherited) = (self.live(LoopKind::Do).all().clone(), self.inherited(LoopKind::Do).clone());
        self.facts.stack_loops(&own.with(&inherited));
        self.runtime(&entry::UNSTACK_DO_AND_NEWER, [number(start)]);
        self.may_end_in_callers(inherited);
        self.live(LoopKind::Do).doubt(&own);
        self.live(LoopKind::Do).end(&StepSet::of(start));
    }
}
