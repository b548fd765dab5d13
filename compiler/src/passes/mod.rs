//! Changes to the IR that no program can observe.

mod dead_stores;
mod graph;
mod locals;
mod nest;
mod source_lines;

use crate::{Source, ir::Program, structure};

pub fn run(program: &mut Program, source: &Source) {
    // Removing a flag's stores empties blocks, and removing those can leave other flags unread.
    for _ in 0..2 {
        program.functions.iter_mut().for_each(graph::simplify);
        dead_stores::remove(program);
    }
    program.functions.iter_mut().for_each(graph::simplify);
    locals::move_into_main(program);
    nest::rebuild_expressions(program);
    source_lines::attach(program, source);
    structure::make_reducible(program);
}
