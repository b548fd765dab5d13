//! Puts each temporary that is used once back into the expression that uses it, where that
//! keeps the order of everything observable.

use mmbc_runtime::table::Effects;

use crate::ir::{Expr, Kind, Op, Origin, Program, Stmt, Storage, VarId, Variable};

/// How many statements a plain reading may be moved past.
const MAX_DISTANCE: usize = 48;

struct Nester<'a> {
    variables: &'a [Variable],
    /// A temporary that is assigned once and read once.
    is_single: Vec<bool>,
}

pub fn rebuild_expressions(program: &mut Program) {
    let mut mentions = vec![0; program.variables.len()];
    program
        .functions
        .iter()
        .for_each(|function| function.mentions(&mut |variable| mentions[variable.0] += 1));
    let counted = program.variables.iter().zip(mentions);
    let is_single =
        counted.map(|(variable, count)| variable.origin == Origin::Temporary && count == 2).collect();
    let nester = Nester { variables: &program.variables, is_single };

    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        let mut done = Vec::new();
        for mut statement in std::mem::take(&mut block.statements) {
            nester.absorb(statement.operands_mut(), &mut done);
            done.push(statement);
        }
        nester.absorb(block.end.operand_mut().into_iter(), &mut done);
        block.statements = done;
    }
}

impl Nester<'_> {
    /// Moves definitions out of `earlier` into the operands, the last operand first.
    fn absorb<'e>(&self, operands: impl Iterator<Item = &'e mut Expr>, earlier: &mut Vec<Stmt>) {
        let mut slots = Vec::new();
        self.collect_slots_in_turn(operands, &mut slots);
        for slot in slots.into_iter().rev() {
            if let Some(at) =
                slot.variable().and_then(|temporary| self.movable_definition(temporary, earlier))
                && let Stmt::Assign(_, value) = earlier.remove(at)
            {
                *slot = value;
            }
        }
    }

    /// Gathers the temporaries that are reached before anything that a definition could affect
    /// or be affected by. Says whether the whole expression is free of such things.
    fn collect_slots<'e>(&self, expr: &'e mut Expr, slots: &mut Vec<&'e mut Expr>) -> bool {
        match expr {
            Expr::Const(_) | Expr::Address(_) => true,
            Expr::Load(variable) if self.is_single[variable.0] => {
                slots.push(expr);
                true
            }
            Expr::Load(variable) => {
                let Variable { origin, storage, .. } = &self.variables[variable.0];
                *origin == Origin::Temporary
                    || !matches!(storage, Storage::Holds(Kind::Int | Kind::Float | Kind::Bool))
            }
            Expr::Op(op, operands) => {
                self.collect_slots_in_turn(operands.iter_mut(), slots)
                    && !op.has_effect()
                    && !matches!(op, Op::Read | Op::Runtime(..))
            }
        }
    }

    /// Stops at the first operand that a later definition may not be moved past.
    fn collect_slots_in_turn<'e>(
        &self,
        operands: impl Iterator<Item = &'e mut Expr>,
        slots: &mut Vec<&'e mut Expr>,
    ) -> bool {
        for operand in operands {
            if !self.collect_slots(operand, slots) {
                return false;
            }
        }
        true
    }

    /// The last statement passes nothing on its way. An earlier one must have no effect, which others
    /// could see come late, and pass only statements that leave what it reads alone.
    fn movable_definition(&self, temporary: VarId, earlier: &[Stmt]) -> Option<usize> {
        let distance =
            earlier.iter().rev().take(MAX_DISTANCE).position(|it| it.assigned() == Some(temporary))?;
        let at = earlier.len() - 1 - distance;
        let is_plain_reading = earlier[at].operands().all(|value| !value.has_effect());
        (distance == 0 || is_plain_reading && earlier[at + 1..].iter().all(|it| self.writes_nothing(it)))
            .then_some(at)
    }

    fn writes_nothing(&self, statement: &Stmt) -> bool {
        let mut is_harmless = match statement {
            Stmt::Store(..) | Stmt::Line(_) => false,
            Stmt::Assign(variable, _) => self.is_single[variable.0],
            Stmt::Run(_) => true,
        };

        for operand in statement.operands() {
            operand.walk(&mut |expr| match expr {
                Expr::Op(Op::Call(_), _) => is_harmless = false,
                Expr::Op(Op::Runtime(entry, _), _) => {
                    is_harmless &= entry.effects != Effects::Any
                        && !entry.parameters.iter().any(|it| it.kind.is_variable())
                }
                _ => {}
            });
        }
        is_harmless
    }
}
