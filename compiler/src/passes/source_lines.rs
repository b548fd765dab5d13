//! Gives the runtime the text of each line that can fail, for its error report.

use std::collections::BTreeSet;

use mmbc_runtime::table::entry;

use crate::{
    Source,
    ir::{Const, Expr, OnFailure, Op, Program, Table},
    link::run_first,
};

pub fn attach(program: &mut Program, source: &Source) {
    attach_files(program, source);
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
    run_first(program, &entry::SET_SOURCE, vec![Expr::text(source.name()), Expr::Const(Const::Table(table))]);
}

fn attach_files(program: &mut Program, source: &Source) {
    let row = |line: u32| {
        let (name, number) = source.place(line);
        vec![Const::Int(line.into()), Const::text(name), Const::Int(number.into())]
    };
    let rows: Vec<_> = source.file_changes().map(row).collect();
    if !rows.is_empty() {
        let table = program.add_table(Table { name: "files", row_type: "FileChange", rows });
        run_first(program, &entry::SET_FILE_CHANGES, vec![Expr::Const(Const::Table(table))]);
    }
}

fn blamed_line(expr: &Expr) -> Option<u32> {
    let Expr::Op(op, operands) = expr else { return None };
    match (op, op.on_failure(), &operands[..]) {
        (_, OnFailure::Report(line), _) => Some(line),
        (Op::Runtime(called, _), _, [Expr::Const(Const::Int(line))]) if *called == &entry::RECOVER => {
            Some(*line as u32)
        }
        _ => None,
    }
}
