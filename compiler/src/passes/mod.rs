//! The changes that the IR goes through between lowering and emitting. `tests/passes` shows each one at work.

mod audit;
mod dead_stores;
mod graph;
mod locals;
mod nest;
mod outside_writes;
mod pieces;
mod shared_exits;
mod source_lines;
mod stack;
#[cfg(test)]
mod tests;
mod uncalled;

use crate::{
    Platform, Source,
    ir::{Program, verify},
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
    SeeOutsideWrites,
    UseRanges,
    UnrollRecursion,
    Audit,
    ReserveStack,
    ShareExits,
    AttachSourceLines,
    MakeReducible,
}

struct Context<'a> {
    source: &'a Source,
    platform: Platform,
    machine: Machine,
    sizes: pieces::Sizes,
}

#[derive(Clone, Copy)]
pub struct Settings {
    pub is_optimised: bool,
    /// The program checks as it runs what the optimiser has proved, and the IR is verified in any build of mmbc.
    pub is_audited: bool,
}

pub fn run(program: &mut Program, source: &Source, platform: Platform, settings: Settings) {
    let context = Context { source, platform, machine: Machine::of(platform), sizes: pieces::Sizes::USUAL };
    for pass in pipeline(settings) {
        pass.apply(program, &context);
        if (cfg!(debug_assertions) || settings.is_audited)
            && let Err(problem) = verify(program)
        {
            panic!("the IR is unsound after {pass:?}, {problem}");
        }
    }
}

fn pipeline(Settings { is_optimised, is_audited }: Settings) -> Vec<Pass> {
    use Pass::*;

    // Removing a flag's stores empties blocks, and removing those can leave other flags unread.
    let clear_up = [SimplifyGraph, RemoveUncalled, RemoveDeadStores];
    let tidy = [&clear_up[..], &clear_up, &[SimplifyGraph]].concat();

    let mut passes = tidy.clone();
    if is_optimised {
        passes.extend([CutIntoPieces, SimplifyGraph, CopyArguments, SplitGlobals]);
    }
    passes.extend([MoveIntoMain, Nest, SeeOutsideWrites]);
    if is_optimised {
        passes.push(UseRanges);
        passes.extend(tidy);
        passes.extend([Nest, UnrollRecursion]);
    }
    if is_audited {
        passes.push(Audit);
    }
    passes.extend([ReserveStack, ShareExits, AttachSourceLines, MakeReducible]);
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
            Pass::SeeOutsideWrites => outside_writes::heed(program, context.platform),
            Pass::UseRanges => optimise::use_ranges(program, context.machine),
            Pass::UnrollRecursion => optimise::unroll_recursion(program, context.machine),
            Pass::Audit => audit::add_checks(program),
            Pass::ReserveStack => stack::reserve(program, context.platform),
            Pass::ShareExits => program.functions.iter_mut().for_each(shared_exits::share),
            Pass::AttachSourceLines => source_lines::attach(program, context.source),
            Pass::MakeReducible => structure::make_reducible(program),
        }
    }
}
