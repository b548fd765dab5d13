//! For tests: puts a check before each operation that is unchecked because the optimiser proved it safe.

use mmbc_runtime::table::entry;

use crate::ir::{Block, Const, Expr, OnFailure, Op, Program, Stmt, Storage, Variable};

pub fn add_checks(program: &mut Program) {
    let Program { functions, variables, narrow, .. } = program;
    for block in functions.iter_mut().flat_map(|function| &mut function.blocks) {
        for operand in Block::operands_mut(block) {
            operand.walk_mut(&mut |expr| check_operand_of(expr, variables));
        }
        for statement in &mut block.statements {
            if let Stmt::Assign(variable, value) = statement
                && narrow.contains(variable)
            {
                require_within(value, i32::MIN.into(), i32::MAX.into());
            }
        }
    }
}

fn check_operand_of(expr: &mut Expr, variables: &[Variable]) {
    let Expr::Op(op, operands) = expr else { return };
    match (*op, &mut operands[..]) {
        (Op::Cell, [Expr::Address(cells), position]) => {
            if let Storage::Cells(_, count) = variables[cells.0].storage {
                require_within(position, 0, count as i64 - 1);
            }
        }
        (Op::Narrow, [value]) => require_within(value, i32::MIN.into(), i32::MAX.into()),
        (Op::Runtime(called, _), [value]) if called == &entry::TRUNCATE => {
            *value = Op::Runtime(&entry::PROVED_TO_FIT, OnFailure::CannotFail).of([value.take()]);
        }
        _ => {}
    }
}

fn require_within(value: &mut Expr, low: i64, high: i64) {
    if matches!(*value, Expr::Const(Const::Int(known)) if (low..=high).contains(&known)) {
        return;
    }
    let check = Op::Runtime(&entry::PROVED_WITHIN, OnFailure::CannotFail);
    *value = check.of([value.take(), Expr::int(low), Expr::int(high)]);
}
