//! DO ... LOOP and WHILE ... WEND.

use mmbc_runtime::Error;
use mmbc_syntax::{Body, LoopKind, LoopTest, Role, Span};

use crate::{
    lower::{Lowered, Lowerer, builder::Point},
    outline::StepId,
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
        self.open_loop(start);
        if test.is_some() { self.continue_at(Point::test(start)) } else { Ok(()) }
    }

    pub fn end_do(&mut self, test: Option<&LoopTest>, span: Span) -> Lowered<()> {
        let step = &self.outline.steps[self.body.step];
        let had_candidates = step.closes.iter().any(|&start| self.may_be_live(start));
        for &start in &step.closes {
            self.when_live(start, |lowerer| {
                // An error that is trapped here leaves the loop, but one at the DO enters it.
                if lowerer.written_test(start).is_some() && !lowerer.body.flow.trap.is_possible() {
                    return lowerer.continue_at(Point::test(start));
                }
                lowerer.repeat_do_unless_done(start, test)?;
                lowerer.go_to(step.next)
            })?;
        }
        self.fail_without_loop(
            "LOOP without a matching DO",
            had_candidates,
            span,
            "no loop that ends here has been started",
        )
    }

    pub(super) fn repeat_do_unless_done(
        &mut self,
        start: StepId,
        closing_test: Option<&LoopTest>,
    ) -> Lowered<()> {
        let Some(test) = self.written_test(start).or(closing_test) else {
            return self.go_to(self.outline.steps[start].next);
        };
        let condition = self.evaluate_truth(&test.condition)?;
        let abandoned = self.surely_newer_loops(start);
        self.repeat_if(start, if test.until { condition.negated() } else { condition });
        abandoned.into_iter().for_each(|inner| self.close_loop(inner));
        Ok(())
    }

    /// When a DO loop ends, so do those that were started in it and left by GOTO.
    fn surely_newer_loops(&self, start: StepId) -> Vec<StepId> {
        let flow = &self.body.flow;
        let newer = flow.live_loop(start).into_iter().flat_map(|live| &live.newer).copied();
        let is_never_older =
            |&other: &StepId| flow.live_loop(other).is_some_and(|it| !it.newer.contains(&start));
        newer.filter(|&other| self.loop_kind(other) == LoopKind::Do).filter(is_never_older).collect()
    }
}
