//! The IR evaluates operands from left to right, and C in any order. This step moves an operand into
//! a temporary wherever the difference could show.

use std::collections::HashSet;

use mmbc_runtime::table::Effects;

use crate::ir::{Expr, Kind, Op, Origin, Program, Stmt, Storage, VarId, Variable};

/// What evaluating an expression may do.
#[derive(Clone, Copy, Default, PartialEq)]
struct Access {
    /// It calls something, which may fail or use the runtime's state.
    calls: bool,
    /// These are about the variables that a call can reach.
    reads: bool,
    writes: bool,
}

impl Access {
    fn and(self, other: Access) -> Access {
        Access {
            calls: self.calls || other.calls,
            reads: self.reads || other.reads,
            writes: self.writes || other.writes,
        }
    }

    fn must_precede(self, later: Access) -> bool {
        self.calls && later.calls || self.reads && later.writes || self.writes && later.reads
    }
}

struct Sequencer<'a> {
    program: &'a mut Program,
    has_address_taken: HashSet<VarId>,
    /// The block's new statements.
    done: Vec<Stmt>,
}

pub fn fix_order(program: &mut Program) {
    let mut has_address_taken = HashSet::new();
    for function in &program.functions {
        function.walk(&mut |expr| {
            if let Expr::Address(variable) = expr {
                has_address_taken.insert(*variable);
            }
        });
    }
    let mut sequencer = Sequencer { program, has_address_taken, done: Vec::new() };
    for index in 0..sequencer.program.functions.len() {
        let mut blocks = std::mem::take(&mut sequencer.program.functions[index].blocks);
        for block in &mut blocks {
            for mut statement in std::mem::take(&mut block.statements) {
                sequencer.order(statement.operands_mut().collect());
                sequencer.done.push(statement);
            }
            sequencer.order(block.end.operand_mut().into_iter().collect());
            block.statements = std::mem::take(&mut sequencer.done);
        }
        sequencer.program.functions[index].blocks = blocks;
    }
}

impl Sequencer<'_> {
    fn order(&mut self, operands: Vec<&mut Expr>) {
        // For each operand, what all those after it do.
        let mut later = vec![Access::default(); operands.len()];
        for index in (1..operands.len()).rev() {
            later[index - 1] = later[index].and(self.access(operands[index]));
        }
        for (operand, later) in operands.into_iter().zip(later) {
            self.order_inside(operand);
            if later != Access::default() && self.access(operand).must_precede(later) {
                self.spill(operand);
            }
        }
    }

    fn order_inside(&mut self, expr: &mut Expr) {
        let Expr::Op(op, operands) = expr else { return };
        self.order(operands.iter_mut().collect());
        // C's `&&` and `||` may skip their right side, which the IR never does.
        if let (Op::And | Op::Or, [_, right]) = (*op, &mut operands[..])
            && right.has_effect()
            && right.kind(self.program) == Kind::Bool
        {
            self.spill(right);
        }
    }

    fn spill(&mut self, expr: &mut Expr) {
        if self.access(expr) == Access::default() {
            return;
        }
        // No variable can hold what these make.
        if let Expr::Op(Op::Fresh | Op::List(_) | Op::Present, operands) = expr {
            return operands.iter_mut().for_each(|operand| self.spill(operand));
        }
        let storage = Storage::Holds(expr.kind(self.program));
        let temporary =
            Variable { name: "t".to_owned(), storage, origin: Origin::Temporary, is_global: false };
        let temporary = self.program.add_variable(temporary);
        self.done.push(Stmt::Assign(temporary, std::mem::replace(expr, Expr::Load(temporary))));
    }

    fn access(&self, expr: &Expr) -> Access {
        match expr {
            Expr::Const(_) | Expr::Address(_) => Access::default(),
            Expr::Load(id) => {
                let variable = &self.program[*id];
                let is_shared = variable.is_global || self.has_address_taken.contains(id);
                Access {
                    reads: is_shared && matches!(variable.storage, Storage::Holds(_)),
                    ..Access::default()
                }
            }
            Expr::Op(op, operands) => {
                operands.iter().fold(access_of(*op), |all, it| all.and(self.access(it)))
            }
        }
    }
}

fn access_of(op: Op) -> Access {
    let call = |writes| Access { calls: true, reads: true, writes };
    match op {
        Op::Read => Access { reads: true, ..Access::default() },
        Op::Element(_) => call(false),
        Op::Call(_) => call(true),
        Op::Runtime(entry, _) if entry.effects == Effects::None => {
            Access { calls: entry.fallible, reads: true, writes: false }
        }
        Op::Runtime(entry, _) => {
            call(entry.effects == Effects::Any || entry.parameters.iter().any(|it| it.kind.is_variable()))
        }
        Op::Add
        | Op::Subtract
        | Op::Multiply
        | Op::Negate
        | Op::Divide
        | Op::And
        | Op::Or
        | Op::Xor
        | Op::Not
        | Op::Compare(_)
        | Op::ToFloat
        | Op::ToInt
        | Op::Narrow
        | Op::Cell
        | Op::Fresh
        | Op::List(_)
        | Op::Present => Access::default(),
    }
}
