//! Changes to the IR that no program can observe.

mod dead_stores;
mod graph;
mod locals;
mod nest;
mod pieces;
mod shared_exits;
mod source_lines;
mod uncalled;

use crate::{
    Source,
    ir::Program,
    optimise::{self, Machine},
    structure,
};

/// Optimises only if it is given a machine.
pub fn run(program: &mut Program, source: &Source, machine: Option<Machine>) {
    tidy(program);
    if machine.is_some() {
        pieces::cut(program);
        program.functions.iter_mut().for_each(graph::simplify);
        optimise::simplify_storage(program);
    }
    locals::move_into_main(program);
    nest::rebuild_expressions(program);
    if let Some(machine) = machine {
        optimise::use_ranges(program, machine);
        tidy(program);
        nest::rebuild_expressions(program);
        optimise::unroll_recursion(program, machine);
    }
    program.functions.iter_mut().for_each(shared_exits::share);
    source_lines::attach(program, source);
    structure::make_reducible(program);
}

fn tidy(program: &mut Program) {
    // Removing a flag's stores empties blocks, and removing those can leave other flags unread.
    for _ in 0..2 {
        program.functions.iter_mut().for_each(graph::simplify);
        uncalled::remove(program);
        dead_stores::remove(program);
    }
    program.functions.iter_mut().for_each(graph::simplify);
}
