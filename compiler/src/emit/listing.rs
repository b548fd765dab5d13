//! The IR as text, for `mmbc emit --ir` and for snapshots.

use super::{comment_text, names::Names};
use crate::{
    Source,
    ir::{
        Block, Const, Expr, Function, FunctionId, Kind, OnFailure, Op, Program, Stmt, Storage, Terminator,
        VarId,
    },
};

struct Listing<'a> {
    program: &'a Program,
    source: &'a Source,
    names: Names,
}

pub fn print(program: &Program, source: &Source) -> String {
    let listing = Listing { program, source, names: Names::new(program, "") };
    let mut lines: Vec<String> =
        listing.names.globals.iter().map(|&it| format!("global {}", listing.declared(it))).collect();
    for (table, name) in &listing.names.tables {
        lines.push(format!("table {name}"));
        let rows = program.tables[table.0].rows.iter();
        lines.extend(
            rows.map(|row| format!("    {}", joined(row.iter().map(|field| listing.constant(field))))),
        );
    }
    program.live_functions().for_each(|(id, function)| listing.function(id, function, &mut lines));
    lines.join("\n").trim_start().to_owned() + "\n"
}

fn joined(items: impl Iterator<Item = String>) -> String {
    items.collect::<Vec<_>>().join(", ")
}

fn kind_name(kind: Kind) -> String {
    format!("{kind:?}").to_lowercase()
}

impl Listing<'_> {
    fn declared(&self, variable: VarId) -> String {
        let name = self.names.variable(variable);
        match &self.program[variable].storage {
            _ if self.program.narrow.contains(&variable) => format!("{name}: int32"),
            Storage::Holds(kind) => format!("{name}: {}", kind_name(*kind)),
            Storage::Constant(value) => format!("{name} = {}", self.constant(value)),
            other => format!("{name}: {}", format!("{other:?}").to_lowercase()),
        }
    }

    fn function(&self, id: FunctionId, function: &Function, lines: &mut Vec<String>) {
        let parameters = joined(function.parameters.iter().map(|&parameter| self.declared(parameter)));
        lines.push(format!(
            "\nfunction {}({parameters}): {}",
            self.names.function(id),
            kind_name(function.result)
        ));
        lines.extend(
            self.names.locals[&id].iter().map(|&local| format!("    local {}", self.declared(local))),
        );
        for (index, Block { statements, end, .. }) in function.blocks.iter().enumerate() {
            lines.push(format!("  b{index}:"));
            let body =
                statements.iter().map(|statement| self.statement(statement)).chain([self.terminator(end)]);
            lines.extend(body.map(|line| format!("    {line}")));
        }
    }

    fn statement(&self, statement: &Stmt) -> String {
        match statement {
            Stmt::Line(line) => format!("; {}", comment_text(self.source, *line)),
            Stmt::Assign(variable, value) => {
                format!("{} = {}", self.names.variable(*variable), self.expr(value))
            }
            Stmt::Store(place, value) => format!("{} <- {}", self.expr(place), self.expr(value)),
            Stmt::Run(value) => self.expr(value),
        }
    }

    fn terminator(&self, end: &Terminator) -> String {
        let operand = end.operand().map(|operand| self.expr(operand)).unwrap_or_default();
        match end {
            Terminator::Jump(target) => format!("jump b{}", target.0),
            Terminator::Branch { yes, no, .. } => format!("if {operand} then b{} else b{}", yes.0, no.0),
            Terminator::Switch { cases, default, .. } => {
                let cases = joined(cases.iter().map(|(values, target)| format!("{values:?} b{}", target.0)));
                format!("switch {operand}: {cases}, else b{}", default.0)
            }
            Terminator::Try { result, ok, failed, .. } => {
                let result = result.map(|it| format!("{} = ", self.names.variable(it))).unwrap_or_default();
                format!("try {result}{operand} then b{} else b{}", ok.0, failed.0)
            }
            Terminator::Return(_) => format!("return {operand}").trim_end().to_owned(),
            Terminator::Stop(_) => format!("stop {operand}"),
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let (op, operands) = match expr {
            Expr::Const(value) => return self.constant(value),
            Expr::Load(variable) => return self.names.variable(*variable).to_owned(),
            Expr::Address(variable) => return format!("&{}", self.names.variable(*variable)),
            Expr::Op(op, operands) => (op, operands),
        };
        let name = match op {
            Op::Runtime(entry, _) => format!("rt.{}", entry.name),
            Op::Call(function) => format!("call.{}", self.names.function(*function)),
            Op::Element(_) => "Element".to_owned(),
            Op::List(_) => "List".to_owned(),
            Op::Compare(how) => format!("{how:?}"),
            other => format!("{other:?}"),
        };
        let check = match op.on_failure() {
            OnFailure::CannotFail => String::new(),
            OnFailure::Report(line) => format!("@{line}"),
            OnFailure::Catch => "?".to_owned(),
        };
        format!("{name}({}){check}", joined(operands.iter().map(|operand| self.expr(operand))))
    }

    fn constant(&self, value: &Const) -> String {
        match value {
            Const::Bool(value) => value.to_string(),
            Const::Int(value) => value.to_string(),
            Const::Float(value) => format!("{value:?}"),
            Const::Text(bytes) => format!("\"{}\"", bytes.escape_ascii()),
            Const::Word(set, index) => set.words[*index].variant.to_owned(),
            Const::Table(table) => self.names.table(*table).to_owned(),
            Const::Function(function) => format!("&{}", self.names.function(*function)),
            Const::Absent => "absent".to_owned(),
        }
    }
}
