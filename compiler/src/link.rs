//! Makes one program of the main one and those that its RUN and CHAIN build in.

use mmbc_runtime::{
    dialect::Dialect,
    table::{Entry, entry},
};

use crate::{
    Source,
    ir::{
        Block, BlockId, Const, ENTRY, Expr, FunctionId, MAIN, OnFailure, Op, Program, Stmt, Table,
        Terminator, VarId,
    },
};

/// The main programs become one function, which starts by going to the one that is to run.
pub fn link(programs: Vec<Program>, source: &Source) -> Program {
    let mut programs = programs.into_iter();
    let mut whole = programs.next().unwrap_or_default();
    let starts: Vec<BlockId> = programs.map(|program| absorb(&mut whole, program)).collect();
    if !starts.is_empty() {
        choose_start(&mut whole.functions[MAIN.0].blocks, starts);
    }
    if !source.program_names().is_empty() {
        let row = |(name, number): &(String, usize)| vec![Const::text(name), Const::Int(*number as i64)];
        let rows = source.program_names().iter().map(row).collect();
        let table = whole.add_table(Table { name: "programs", row_type: "ProgramName", rows });
        run_first(&mut whole, &entry::SET_PROGRAM_NAMES, vec![Expr::Const(Const::Table(table))]);
    }
    if let Some(number @ 1..) = Dialect::ALL.iter().position(|dialect| dialect == source.dialect()) {
        run_first(&mut whole, &entry::USE_DIALECT, vec![Expr::Const(Const::Int(number as i64))]);
    }
    whole
}

pub fn run_first(program: &mut Program, entry: &'static Entry, arguments: Vec<Expr>) {
    let call = Expr::Op(Op::Runtime(entry, OnFailure::CannotFail), arguments);
    program.functions[MAIN.0].blocks[ENTRY.0].statements.insert(0, Stmt::Run(call));
}

fn choose_start(blocks: &mut Vec<Block>, starts: Vec<BlockId>) {
    let first = BlockId(blocks.len());
    let value = Op::Runtime(&entry::PROGRAM_NUMBER, OnFailure::CannotFail).of([]);
    let cases = (1..).zip(starts).map(|(number, start)| (vec![number], start)).collect();
    let end = Terminator::Switch { value, cases, default: first };
    // Nothing jumps to a function's first block, so it can move.
    let moved = std::mem::replace(&mut blocks[ENTRY.0], Block { statements: Vec::new(), end, position: 0 });
    blocks.push(moved);
}

/// Gives the block at which the added program starts.
fn absorb(whole: &mut Program, mut added: Program) -> BlockId {
    let variables = whole.variables.len();
    let offsets = Offsets { functions: whole.functions.len(), tables: whole.tables.len() };
    for function in &mut added.functions {
        function.parameters.iter_mut().for_each(|parameter| parameter.0 += variables);
        function.rename(&mut |variable| VarId(variable.0 + variables));
        function.blocks.iter_mut().flat_map(Block::operands_mut).for_each(|it| offsets.move_expr(it));
    }
    added
        .tables
        .iter_mut()
        .flat_map(|table| &mut table.rows)
        .flatten()
        .for_each(|it| offsets.move_constant(it));

    let blocks = &mut whole.functions[MAIN.0].blocks;
    let start = blocks.len();
    let position = blocks.iter().map(|block| block.position + 1).max().unwrap_or(0);
    for mut block in added.functions[MAIN.0].blocks.drain(..) {
        block.end.retarget(|target| BlockId(start + target.0));
        blocks.push(Block { position: position + block.position, ..block });
    }
    whole.variables.extend(added.variables);
    whole.functions.extend(added.functions);
    whole.tables.extend(added.tables);
    BlockId(start)
}

struct Offsets {
    functions: usize,
    tables: usize,
}

impl Offsets {
    fn move_constant(&self, constant: &mut Const) {
        match constant {
            Const::Table(table) => table.0 += self.tables,
            Const::Function(function) => function.0 += self.functions,
            _ => {}
        }
    }

    fn move_expr(&self, expr: &mut Expr) {
        expr.walk_mut(&mut |expr| match expr {
            Expr::Const(constant) => self.move_constant(constant),
            Expr::Op(Op::Call(FunctionId(function)), _) => *function += self.functions,
            _ => {}
        });
    }
}
