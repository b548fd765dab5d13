//! IF, GOTO, GOSUB and ON.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, Body, JumpKind, Name, Role, Span, Statement, Target};

use super::{Lowered, Lowerer, builder::Point, computed_jump::Numbering, routine::RoutineKey};
use crate::{
    Diagnostic,
    ir::{Const, Expr},
    outline::StepId,
};

pub const NO_SUCH_LINE: Error = Error::Fixed("Line number");

impl Lowerer<'_> {
    /// The whole chain of tests counts as one statement.
    pub fn block_if(&mut self, condition: &syntax::Expr, span: Span) -> Lowered<()> {
        let step = &self.outline.steps[self.body.step];
        let condition = self.evaluate_truth(condition)?;
        let otherwise = self.fork(condition);
        _ = self.go_to(step.next);
        self.move_to(otherwise);
        match step.alternative {
            Some(arm) if self.outline.steps[arm].statement.role == Role::ElseIf => {
                self.continue_at(Point::test(arm))
            }
            Some(arm) => self.go_to(self.outline.steps[arm].next),
            None => self.fail(Error::Fixed("No matching ENDIF"), span, "this IF has no ENDIF"),
        }
    }

    /// Goes from the end of an arm to the end of its IF or SELECT.
    pub fn leave_block(&mut self, arm: &Statement) -> Lowered<()> {
        match (self.outline.after_end(self.body.step), arm.role) {
            (Some(after), _) => self.go_to(after),
            (None, Role::Case | Role::CaseElse) => {
                self.fail(Error::Fixed("No matching END SELECT"), arm.span, "no END SELECT follows this CASE")
            }
            (None, _) => self.fail(Error::Fixed("No matching ENDIF"), arm.span, "no ENDIF follows this ELSE"),
        }
    }

    /// A branch is a statement of its own, unless it is a line number or stands before an ELSE.
    pub fn one_line_if(
        &mut self,
        condition: &syntax::Expr,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Lowered<()> {
        let (id, step) = (self.body.step, &self.outline.steps[self.body.step]);
        let is_line_number = |branch: &Statement| matches!(branch.body, Ok(Body::JumpToLine(_)));
        let go = |lowerer: &mut Self, target: StepId, is_part_of_if: bool| {
            if is_part_of_if { lowerer.go_uncounted(target) } else { lowerer.go_to(target) }
        };
        let condition = self.evaluate_truth(condition)?;
        let if_false = self.fork(condition);
        _ = go(self, id + 1, otherwise.is_some() || is_line_number(then));
        self.move_to(if_false);
        go(self, step.alternative.unwrap_or(step.next), otherwise.is_some_and(is_line_number))
    }

    pub fn jump_to(&mut self, kind: JumpKind, target: &Target) -> Lowered<()> {
        let number = match target {
            Target::Label(name) => return self.find_label(name).and_then(|step| self.transfer(kind, step)),
            Target::Computed(number) => number,
        };
        let value = self.evaluate_int(number)?;
        if let Some(Const::Int(value)) = self.constant(&value) {
            return self.find_line(value, number.span).and_then(|step| self.transfer(kind, step));
        }
        self.jump_by_number(kind, Numbering::Lines, value)
    }

    pub fn find_label(&mut self, name: &Name) -> Lowered<StepId> {
        if let Some(step) = self.outline.label(name) {
            return Ok(step);
        }
        let written = self.quote(name.span);
        let known = self.outline.labels.values().map(|(label, _)| self.quote(label.span));
        let warning = Diagnostic::warning(name.span, format!("there is no label named `{written}`"));
        self.fail_with(Error::Fixed("Cannot find label"), warning.suggesting(&written, known))
    }

    pub fn find_line(&mut self, number: i64, span: Span) -> Lowered<StepId> {
        match self.outline.line_numbers.get(&number) {
            Some(&step) => Ok(step),
            None => self.fail(NO_SUCH_LINE, span, format!("there is no line numbered {number}")),
        }
    }

    pub fn transfer(&mut self, kind: JumpKind, target: StepId) -> Lowered<()> {
        if kind == JumpKind::Goto {
            self.trace_jump(target);
            return self.go_to(target);
        }
        self.call_gosub(target)?;
        self.go_uncounted(self.body.resume)
    }

    fn trace_jump(&mut self, target: StepId) {
        if let Some(&line) = self.outline.labelled_lines.get(&target).filter(|_| self.facts.is_traced()) {
            self.runtime(&entry::TRACE_JUMP, [Expr::int(line.into())]);
        }
    }

    pub fn call_gosub(&mut self, target: StepId) -> Lowered<()> {
        self.trace_jump(target);
        let callee = self.routine(RoutineKey::Gosub(self.outline.gosub_group(target)));
        if self.is_recursive_call(callee) {
            self.runtime(&entry::CHECK_GOSUB_DEPTH, []);
        }
        self.count_statement();
        self.call_routine(callee, target, Vec::new()).map(drop)
    }

    pub fn on_jump(&mut self, selector: &syntax::Expr, kind: JumpKind, targets: &[Target]) -> Lowered<()> {
        let selector = self.evaluate_int(selector)?;
        let selector = self.runtime(&entry::ON_SELECTOR, [selector]);
        let cases = self.switch(selector, (1..=targets.len() as i64).map(|number| vec![number]).collect());
        let none_chosen = self.cursor();
        for (cursor, target) in cases.into_iter().zip(targets) {
            self.move_to(cursor);
            let jumped = self.jump_to(kind, target);
            _ = self.reported(jumped);
        }
        self.move_to(none_chosen);
        Ok(())
    }
}
