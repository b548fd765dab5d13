//! SELECT CASE. All of its tests are part of the SELECT statement.

use std::collections::HashSet;

use mmbc_runtime::{Error, rt};
use mmbc_syntax::{self as syntax, BinaryOp, Body, CaseTest, Comparison, ExprKind, Span, Type, UnaryOp};

use super::{
    Lowered, Lowerer,
    operand::{Bytes, Class, Operand},
};
use crate::{
    ir::{Const, Expr, Kind, Op, Stmt, Storage},
    outline::StepId,
};

/// Longer ranges are compared rather than listed.
const MAX_LISTED_RANGE: i64 = 64;

impl<'a> Lowerer<'a> {
    pub fn select(&mut self, selector: &syntax::Expr, span: Span) -> Lowered<()> {
        let arms: Vec<StepId> = self.outline.arms(self.body.step).collect();
        let changes_follow = arms
            .iter()
            .flat_map(|&arm| self.tests_of(arm))
            .flat_map(operands)
            .any(|it| self.may_change_variables(it));
        let selector = self.evaluate(selector)?;
        let selector = self.frozen(selector, changes_follow);
        let selector = Operand { expr: self.shared(selector.expr), ..selector };
        let Some(after) = self.outline.after_end(self.body.step) else {
            return self.fail(
                Error::Fixed("No matching END SELECT"),
                span,
                "this SELECT CASE has no END SELECT",
            );
        };
        self.by_type(selector, &mut |lowerer, selector, ty| {
            let listed = if ty == Type::Int { lowerer.switch_on_leading_arms(&selector, &arms) } else { 0 };
            // Nothing may be appended to the selector in place.
            let class = if ty == Type::Str { Class::Text(Bytes::Literal) } else { selector.class };
            let selector = Operand { class, ..selector };
            arms[listed..].iter().try_for_each(|&arm| lowerer.try_arm(&selector, ty, arm))?;
            lowerer.go_to(after)
        })
    }

    fn tests_of(&self, arm: StepId) -> &'a [CaseTest] {
        if let Ok(Body::Case(tests)) = &self.outline.steps[arm].statement.body { tests } else { &[] }
    }

    /// Turns the arms that list only constants into a switch, and says how many those were.
    fn switch_on_leading_arms(&mut self, selector: &Operand, arms: &[StepId]) -> usize {
        let mut seen = HashSet::new();
        let lists = arms.iter().map_while(|&arm| self.listed_values(self.tests_of(arm)));
        let cases: Vec<Vec<i64>> =
            lists.map(|values| values.into_iter().filter(|&it| seen.insert(it)).collect()).collect();
        let count = cases.len();
        if count > 0 {
            let cursors = self.switch(selector.expr.clone(), cases);
            let none_matched = self.cursor();
            for (cursor, &arm) in cursors.into_iter().zip(arms) {
                self.move_to(cursor);
                _ = self.go_to(self.outline.steps[arm].next);
            }
            self.move_to(none_matched);
        }
        count
    }

    fn listed_values(&mut self, tests: &[CaseTest]) -> Option<Vec<i64>> {
        let mut values = Vec::new();
        for test in tests {
            let (low, high) = match test {
                CaseTest::Equal(value) => (self.known_integer(value)?, self.known_integer(value)?),
                CaseTest::Range(low, high) => (self.known_integer(low)?, self.known_integer(high)?),
                CaseTest::Is(_) => return None,
            };
            values.extend((high.saturating_sub(low) <= MAX_LISTED_RANGE).then_some(low..=high)?);
        }
        (!tests.is_empty()).then_some(values)
    }

    /// A literal or a CONST, found without emitting anything.
    fn known_integer(&mut self, expr: &syntax::Expr) -> Option<i64> {
        match &expr.kind {
            ExprKind::Int(value) => Some(*value),
            ExprKind::Unary(UnaryOp::Negate, inner) => self.known_integer(inner).map(i64::wrapping_neg),
            ExprKind::Reference(it)
                if it.arguments.is_none() && it.name.suffix.is_none_or(|ty| ty == Type::Int) =>
            {
                let declaration = self.certain_declaration(&it.name.key)?;
                match self.program[self.declaration(declaration).variable].storage {
                    Storage::Constant(Const::Int(value)) => Some(value),
                    _ => None,
                }
            }
            _ => None,
        }
    }

    /// Enters the arm if it matches, and otherwise goes on.
    fn try_arm(&mut self, selector: &Operand, ty: Type, arm: StepId) -> Lowered<()> {
        let (step, scratches) = (&self.outline.steps[arm], self.body.scratches);
        self.body.line = step.line;
        self.emit(Stmt::Line(step.line));
        step.statement.body.as_ref().or_else(|error| self.fail_syntax(error))?;
        let tests = self.tests_of(arm);
        if tests.is_empty() {
            return self.go_to(step.next);
        }
        // Literals that suit the selector can neither fail nor do anything, so they need not be tried one by one.
        let is_literal = |it: &syntax::Expr| match it.kind {
            ExprKind::Float(value) if ty == Type::Int => rt::round(value).is_ok(),
            ExprKind::Int(_) | ExprKind::Float(_) => ty != Type::Str,
            // OPTION ESCAPE refuses some sequences.
            ExprKind::Str(ref bytes) => ty == Type::Str && !bytes.contains(&b'\\'),
            _ => false,
        };
        for group in
            tests.chunks(if tests.iter().flat_map(operands).all(is_literal) { tests.len() } else { 1 })
        {
            let mut matches = self.case_test(selector, ty, &group[0])?;
            for test in &group[1..] {
                matches = Op::Or.of([matches, self.case_test(selector, ty, test)?]);
            }
            let otherwise = self.fork(matches);
            _ = self.go_to(step.next);
            self.move_to(otherwise);
            self.body.scratches = scratches;
        }
        Ok(())
    }

    fn case_test(&mut self, selector: &Operand, ty: Type, test: &CaseTest) -> Lowered<Expr> {
        let mut compare = |how: Comparison, written: &syntax::Expr| {
            let value = self.evaluate(written)?;
            let value = Operand::new(self.converted(value, ty)?, Class::of(Kind::of(ty)), written.span);
            let result = self.binary(BinaryOp::Compare(how), selector.clone(), value, written.span)?;
            self.truth(result)
        };
        match test {
            CaseTest::Equal(value) => compare(Comparison::Equal, value),
            CaseTest::Range(low, high) => Ok(Op::And
                .of([compare(Comparison::GreaterOrEqual, low)?, compare(Comparison::LessOrEqual, high)?])),
            CaseTest::Is(operations) => {
                let result = operations.iter().try_fold(selector.clone(), |left, (op, written)| {
                    let left = self.checked_before(left, written);
                    let right = self.evaluate(written)?;
                    self.binary(*op, left, right, written.span)
                })?;
                self.truth(result)
            }
        }
    }
}

fn operands(test: &CaseTest) -> Vec<&syntax::Expr> {
    match test {
        CaseTest::Equal(value) => vec![value],
        CaseTest::Range(low, high) => vec![low, high],
        CaseTest::Is(operations) => operations.iter().map(|(_, operand)| operand).collect(),
    }
}
