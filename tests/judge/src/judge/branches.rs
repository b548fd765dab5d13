//! IF, SELECT CASE and jumps.

use mmbc_runtime::Error;
use mmbc_syntax::{BinaryOp, Body, CaseTest, Comparison, Expr, JumpKind, Role, Statement, Target, Type};

use super::{
    Judge, Outcome, fail,
    value::{Value, binary, within},
};

const IF_BLOCK: [Role; 2] = [Role::BlockIf, Role::EndIf];
const SELECT_BLOCK: [Role; 2] = [Role::Select, Role::EndSelect];
const NO_ENDIF: Error = Error::Fixed("No matching ENDIF");
const NO_END_SELECT: Error = Error::Fixed("No matching END SELECT");

impl<'a> Judge<'a> {
    /// A branch is a statement of its own, unless it is a bare jump or stands between THEN and ELSE.
    pub fn one_line_if(
        &mut self,
        test: &Expr,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Outcome<()> {
        let earlier_mentions = self.mentions.len();
        let holds = self.holds(test)?;
        self.mentions.truncate(earlier_mentions);
        let (branch, is_own_statement) = match (holds, otherwise) {
            (true, _) => (then, otherwise.is_none()),
            (false, Some(otherwise)) => (otherwise, true),
            (false, None) => {
                if std::ptr::eq(self.text, self.listing.source) {
                    self.next = self.listing.steps[self.here].next_line;
                }
                return Ok(());
            }
        };
        if is_own_statement && !matches!(branch.body, Ok(Body::JumpToLine(_))) {
            self.count_statement();
        }
        if !is_own_statement && matches!(branch.body, Ok(Body::Call(..))) {
            self.note_departure("CALL works between THEN and ELSE");
        }
        self.execute(branch)
    }

    /// The tests of the ELSEIFs are part of the IF. One that fails falls into its block.
    pub fn block_if(&mut self, test: &Expr) -> Outcome<()> {
        let mut is_chosen = self.holds(test)?;
        while !is_chosen {
            let arms = [Role::ElseIf, Role::Else, Role::EndIf];
            self.here = self.listing.find_in_block(self.here, IF_BLOCK, &arms).ok_or(NO_ENDIF)?;
            self.next = self.here + 1;
            let arm = self.listing.steps[self.here].statement;
            is_chosen = match (arm.role, &arm.body) {
                (Role::ElseIf, Ok(Body::Test(test))) => self.holds(test)?,
                (Role::ElseIf, Err(error)) => return Err(Error::from(error).into()),
                _ => true,
            };
        }
        Ok(())
    }

    pub fn skip_to_endif(&mut self) -> Outcome<()> {
        self.next = 1 + self.listing.find_in_block(self.here, IF_BLOCK, &[Role::EndIf]).ok_or(NO_ENDIF)?;
        Ok(())
    }

    pub fn select(&mut self, selector: &Expr) -> Outcome<()> {
        let selector = self.evaluate(selector)?.frozen();
        loop {
            let arms = [Role::Case, Role::CaseElse, Role::EndSelect];
            self.here = self.listing.find_in_block(self.here, SELECT_BLOCK, &arms).ok_or(NO_END_SELECT)?;
            let arm = self.listing.steps[self.here].statement;
            if arm.role != Role::Case || self.case_matches(arm, &selector)? {
                self.next = self.here + 1;
                return Ok(());
            }
        }
    }

    fn case_matches(&mut self, case: &Statement, selector: &Value<'a>) -> Outcome<bool> {
        if let Body::Case(tests) = case.body.as_ref().map_err(Error::from)? {
            for test in tests {
                if self.passes_case_test(test, selector)? {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// A value or a range is converted to the selector's type, and an operand of IS is not.
    fn passes_case_test(&mut self, test: &CaseTest, selector: &Value<'a>) -> Outcome<bool> {
        let mut compare = |how: Comparison, label: &Expr| -> Outcome<bool> {
            let label = self.evaluate(label)?.converted(selector.ty())?;
            Ok(binary(BinaryOp::Compare(how), selector, &label)?.int()? != 0)
        };
        match test {
            CaseTest::Equal(label) => compare(Comparison::Equal, label),
            CaseTest::Range(low, high) => {
                let is_high_enough = compare(Comparison::GreaterOrEqual, low)?;
                Ok(compare(Comparison::LessOrEqual, high)? && is_high_enough)
            }
            CaseTest::Is(operations) => {
                let mut result = selector.clone();
                for (op, operand) in operations {
                    result = binary(*op, &result, &self.evaluate(operand)?)?;
                }
                if result.ty() == Type::Int { Ok(result.int()? != 0) } else { fail("Invalid syntax") }
            }
        }
    }

    pub fn skip_to_end_select(&mut self) -> Outcome<()> {
        let end = self.listing.find_in_block(self.here, SELECT_BLOCK, &[Role::EndSelect]);
        self.next = 1 + end.ok_or(NO_END_SELECT)?;
        Ok(())
    }

    /// Definitions may stand anywhere, and execution steps over them.
    pub fn skip_definition(&mut self) -> Outcome<()> {
        let boundary = self.listing.find_routine_boundary(self.here);
        match (self.listing.role(self.here), boundary) {
            (Role::Definition(kind), Some(end)) if self.listing.role(end) == Role::EndDefinition(kind) => {
                self.next = end + 1;
                Ok(())
            }
            _ => fail("No matching END declaration"),
        }
    }

    pub fn find_label(&self, key: &str) -> Outcome<usize> {
        Ok(*self.listing.labels.get(key).ok_or(Error::Fixed("Cannot find label"))?)
    }

    pub fn find_line(&self, number: i64) -> Outcome<usize> {
        Ok(*self.listing.line_numbers.get(&number).ok_or(Error::Fixed("Line number"))?)
    }

    pub fn jump(&mut self, kind: JumpKind, target: &Target) -> Outcome<()> {
        let target = match target {
            Target::Label(name) => self.find_label(&name.key)?,
            Target::Computed(number) => {
                let number = self.evaluate(number)?.int()?;
                self.find_line(number)?
            }
        };
        match kind {
            JumpKind::Goto => self.next = target,
            JumpKind::Gosub => self.gosub(target)?,
        }
        Ok(())
    }

    pub fn on_jump(&mut self, selector: &Expr, kind: JumpKind, targets: &[Target]) -> Outcome<()> {
        let chosen = within(self.evaluate(selector)?.int()?, 0, 255)? as usize;
        match chosen.checked_sub(1).and_then(|index| targets.get(index)) {
            Some(target) => self.jump(kind, target),
            None => Ok(()),
        }
    }
}
