//! Changes to the IR that no program can observe. `tests/passes` shows each one at work.

mod dead_stores;
mod graph;
mod locals;
mod nest;
mod pieces;
mod shared_exits;
mod source_lines;
#[cfg(test)]
mod tests;
mod uncalled;

use crate::{
    Platform, Source,
    ir::Program,
    optimise::{self, Machine},
    structure,
};

#[derive(Clone, Copy, Debug, PartialEq)]
enum Pass {
    SimplifyGraph,
    RemoveUncalled,
    RemoveDeadStores,
    CutIntoPieces,
    CopyArguments,
    SplitGlobals,
    MoveIntoMain,
    Nest,
    UseRanges,
    UnrollRecursion,
    ShareExits,
    AttachSourceLines,
    MakeReducible,
}

struct Context<'a> {
    source: &'a Source,
    machine: Machine,
    sizes: pieces::Sizes,
}

pub fn run(program: &mut Program, source: &Source, platform: Platform, is_optimised: bool) {
    let context = Context { source, machine: Machine::of(platform), sizes: pieces::Sizes::USUAL };
    for pass in pipeline(is_optimised) {
        pass.apply(program, &context);
    }
}

fn pipeline(is_optimised: bool) -> Vec<Pass> {
    use Pass::*;

    // Removing a flag's stores empties blocks, and removing those can leave other flags unread.
    let clear_up = [SimplifyGraph, RemoveUncalled, RemoveDeadStores];
    let tidy = [&clear_up[..], &clear_up, &[SimplifyGraph]].concat();

    let mut passes = tidy.clone();
    if is_optimised {
        passes.extend([CutIntoPieces, SimplifyGraph, CopyArguments, SplitGlobals]);
    }
    passes.extend([MoveIntoMain, Nest]);
    if is_optimised {
        passes.push(UseRanges);
        passes.extend(tidy);
        passes.extend([Nest, UnrollRecursion]);
    }
    passes.extend([ShareExits, AttachSourceLines, MakeReducible]);
    passes
}

impl Pass {
    fn apply(self, program: &mut Program, context: &Context) {
        match self {
            Pass::SimplifyGraph => program.functions.iter_mut().for_each(graph::simplify),
            Pass::RemoveUncalled => uncalled::remove(program),
            Pass::RemoveDeadStores => dead_stores::remove(program),
            Pass::CutIntoPieces => pieces::cut(program, context.sizes),
            Pass::CopyArguments => optimise::copy_arguments(program),
            Pass::SplitGlobals => optimise::split_globals(program),
            Pass::MoveIntoMain => locals::move_into_main(program),
            Pass::Nest => nest::rebuild_expressions(program),
            Pass::UseRanges => optimise::use_ranges(program, context.machine),
            Pass::UnrollRecursion => optimise::unroll_recursion(program, context.machine),
            Pass::ShareExits => program.functions.iter_mut().for_each(shared_exits::share),
            Pass::AttachSourceLines => source_lines::attach(program, context.source),
            Pass::MakeReducible => structure::make_reducible(program),
        }
    }
}
