//! Gives the runtime the text of each line that can fail, for its error report.

use std::{collections::BTreeSet, ptr};

use mmbc_runtime::table::entry;

use crate::{
    Source,
    ir::{Const, ENTRY, Expr, MAIN, OnFailure, Op, Program, Stmt, Table},
};

pub fn attach(program: &mut Program, source: &Source) {
    let mut lines = BTreeSet::new();
    for function in &program.functions {
        function.walk(&mut |expr| lines.extend(blamed_line(expr)));
    }
    if lines.is_empty() {
        return;
    }
    let rows =
        lines.into_iter().map(|line| vec![Const::Int(line.into()), Const::text(source.line_text(line))]);
    let table = program.add_table(Table { name: "source", row_type: "SourceLine", rows: rows.collect() });
    let arguments = [Expr::text(source.name()), Expr::Const(Const::Table(table))];
    let call = Op::Runtime(&entry::SET_SOURCE, OnFailure::CannotFail).of(arguments);
    program.functions[MAIN.0].blocks[ENTRY.0].statements.insert(0, Stmt::Run(call));
}

fn blamed_line(expr: &Expr) -> Option<u32> {
    let Expr::Op(op, operands) = expr else { return None };
    match (op, op.on_failure(), &operands[..]) {
        (_, OnFailure::Report(line), _) => Some(line),
        (Op::Runtime(called, _), _, [Expr::Const(Const::Int(line))]) if ptr::eq(*called, &entry::RECOVER) => {
            Some(*line as u32)
        }
        _ => None,
    }
}
