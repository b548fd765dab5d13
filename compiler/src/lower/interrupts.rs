//! Handlers, and the points at which a program that has set one looks for interrupts.

use mmbc_runtime::{Error, rt::Dispatcher, table::entry};
use mmbc_syntax::{self as syntax, ExprKind, RoutineKind, Span};

use super::{Lowered, Lowerer, computed_call::routine_number, flow::Effects, routine::RoutineKey};
use crate::ir::{Expr, MAIN};

impl Lowerer<'_> {
    /// A SUB is known by its routine number, and a label or line by its step's, negated.
    /// If the handler is not going to be used, its name need not exist.
    pub fn handler(&mut self, written: &syntax::Expr, is_unused: bool) -> Lowered<Expr> {
        let number = match &written.kind {
            ExprKind::Int(0) => 0,
            _ if is_unused => 0,
            ExprKind::Int(line) => -routine_number(self.find_line(*line, written.span)?),
            ExprKind::Reference(reference) => match self.outline.definitions.get(reference.name.key.as_str())
            {
                Some(&(definition, step)) if definition.kind == RoutineKind::Sub => routine_number(step),
                _ => -routine_number(self.find_label(&reference.name)?),
            },
            _ => {
                return self.fail(
                    Error::Fixed("Cannot find label"),
                    written.span,
                    "a SUB, a label or a line number should stand here",
                );
            }
        };
        if number != 0 {
            self.arm(number);
        }
        Ok(self.runtime(&entry::HANDLER, [Expr::int(number)]))
    }

    pub fn arm(&mut self, handler: i64) {
        self.facts.add_handler(handler);
        self.body.flow.interrupts = true;
        self.add_effects(Effects { arms: true, ..Effects::default() });
    }

    pub fn poll(&mut self) {
        if self.body.flow.interrupts {
            self.may_dispatch(Dispatcher::Handlers);
            self.runtime(&entry::POLL, []);
        }
    }

    pub fn call_handler(&mut self, number: i64) -> Lowered<()> {
        let step = number.unsigned_abs() as usize - 1;
        self.body.line = self.outline.steps.get(step).map_or(1, |step| step.line);
        if number > 0 {
            return self.call(step, &self.definition_at(step).name, &[]).map(drop);
        }
        let callee = self.routine(RoutineKey::Gosub(self.outline.gosub_group(step)));
        self.call_routine(callee, step, Vec::new()).map(drop)
    }

    pub fn return_from_interrupt(&mut self, span: Span) -> Lowered<()> {
        if self.body.function == MAIN || self.is_in_function() {
            return self.fail(
                Error::Fixed("Not in interrupt"),
                span,
                "this can be reached outside an interrupt handler",
            );
        }
        self.runtime(&entry::EXPECT_IN_HANDLER, []);
        self.leave_routine(None)
    }
}
