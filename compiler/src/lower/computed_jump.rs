//! GOTO and GOSUB to a place that only the running program knows.
//!
//! Each is a switch over all the places. Where a program has many such jumps they share one,
//! so that the output stays linear in size.

use mmbc_runtime::table::entry;
use mmbc_syntax::JumpKind;

use super::{
    Diverged, Lowered, Lowerer,
    branch::NO_SUCH_LINE,
    builder::{Part, Point},
    routine::RoutineKey,
};
use crate::{
    ir::{Expr, Kind, Stmt, Storage, VarId},
    outline::StepId,
};

/// Up to this many cases are simply written out again for further jumps.
const MAX_REPEATED_CASES: usize = 256;

/// What the number of a jump stands for.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Numbering {
    Lines,
    /// The interpreter's answer: twice a row of the table of labels, plus one for a GOSUB.
    Executed,
}

impl Lowerer<'_> {
    pub fn jump_by_number(&mut self, kind: JumpKind, numbering: Numbering, number: Expr) -> Lowered<()> {
        let count = match numbering {
            Numbering::Lines => self.outline.line_numbers.len(),
            Numbering::Executed => self.outline.labels.len() + self.outline.line_numbers.len(),
        };
        let repeated_cases = self.outline.computed_jumps.saturating_sub(1) * count;
        if repeated_cases <= MAX_REPEATED_CASES && !self.source.has_widest_flow {
            self.switch_to_targets(kind, numbering, number, |lowerer, step| lowerer.transfer(kind, step));
            return Err(self.fail_to_find(numbering));
        }
        match kind {
            JumpKind::Goto => self.go_to_shared_switch(numbering, number),
            JumpKind::Gosub => {
                let helper = self.routine(RoutineKey::ComputedGosub(numbering));
                self.call_routine(helper, 0, vec![number])?;
                self.runtime(&entry::RETHROW, []);
                self.go_uncounted(self.body.resume)
            }
        }
    }

    /// Lowers `jump` for each target, and goes on where the number is that of none.
    fn switch_to_targets(
        &mut self,
        kind: JumpKind,
        numbering: Numbering,
        number: Expr,
        mut jump: impl FnMut(&mut Self, StepId) -> Lowered<()>,
    ) {
        let targets: Vec<(i64, StepId)> = match numbering {
            Numbering::Lines => self.outline.line_numbers.iter().map(|(&line, &step)| (line, step)).collect(),
            Numbering::Executed => {
                (i64::from(kind == JumpKind::Gosub)..).step_by(2).zip(self.outline.jump_targets()).collect()
            }
        };
        let cases = self.switch(number, targets.iter().map(|&(number, _)| vec![number]).collect());
        let unknown = self.cursor();
        for (cursor, (_, step)) in cases.into_iter().zip(targets) {
            self.move_to(cursor);
            _ = jump(self, step);
        }
        self.move_to(unknown);
    }

    /// The interpreter has already looked its target up.
    pub fn fail_to_find(&mut self, numbering: Numbering) -> Diverged {
        if numbering == Numbering::Lines { self.raise(&NO_SUCH_LINE) } else { self.unreachable() }
    }

    fn jump_variable(&mut self, name: &'static str) -> VarId {
        self.hidden((name, 0), Storage::Holds(Kind::Int))
    }

    fn go_to_shared_switch(&mut self, numbering: Numbering, number: Expr) -> Lowered<()> {
        let target = self.jump_variable("jump_to");
        self.emit(Stmt::Assign(target, number));
        if numbering == Numbering::Lines {
            let origin = self.jump_variable("jump_from");
            self.emit(Stmt::Assign(origin, Expr::int(self.body.step as i64)));
            self.facts.add_computed_goto(self.body.function, self.body.step);
        }
        self.continue_in_shared(Part::ComputedGoto(numbering))
    }

    /// A line that does not exist is the fault of the statement that asked for it, so control goes back there.
    pub fn lower_shared_goto(&mut self, numbering: Numbering) -> Lowered<()> {
        let target = Expr::Load(self.jump_variable("jump_to"));
        let kind = JumpKind::Goto;
        self.switch_to_targets(kind, numbering, target, |lowerer, step| lowerer.transfer(kind, step));
        if numbering == Numbering::Lines {
            let origins = self.facts.routine(self.body.function).computed_gotos.clone();
            let origin = Expr::Load(self.jump_variable("jump_from"));
            let cases = self.switch(origin, origins.iter().map(|&step| vec![step as i64]).collect());
            let other = self.cursor();
            for (cursor, step) in cases.into_iter().zip(origins) {
                self.move_to(cursor);
                _ = self.continue_at(Point { step, part: Part::NoSuchLine });
            }
            self.move_to(other);
        }
        Err(self.unreachable())
    }

    /// Errors stay caught for the GOSUB statement to raise.
    pub fn lower_computed_gosub(&mut self, numbering: Numbering) {
        let target = self.jump_variable("jump_to");
        self.program.functions[self.body.function.0].parameters = vec![target];
        self.switch_to_targets(JumpKind::Gosub, numbering, Expr::Load(target), |lowerer, step| {
            lowerer.call_gosub(step)?;
            lowerer.leave_routine(None)
        });
        self.fail_to_find(numbering);
        self.finish_landings(|lowerer, _, _| _ = lowerer.leave_routine(None));
    }
}
