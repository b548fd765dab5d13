//! Lets a waiting loop see what DMA or a hardware interrupt writes. A back end would read it only once.
//!
//! Those can reach a variable only if the runtime was given it, so a barrier goes before each use of such a one.

use mmbc_runtime::table::{Entry, entry};
use mmbc_syntax::Type;

use crate::{
    Platform,
    ir::{Expr, Kind, OnFailure, Op, Program, Stmt},
    optimise::Aliases,
    table_names::need,
};

pub fn heed(program: &mut Program, platform: Platform) {
    if !has_outside_writer(program, platform) {
        return;
    }
    let aliases = Aliases::new(program);
    let barrier = Stmt::Run(Op::Runtime(&entry::SEE_OUTSIDE_WRITES, OnFailure::CannotFail).of([]));
    for index in 0..program.functions.len() {
        let mut blocks = std::mem::take(&mut program.functions[index].blocks);
        let is_exposed = |operand: &Expr| uses_exposed_number(operand, program, &aliases);
        for block in &mut blocks {
            for statement in std::mem::take(&mut block.statements) {
                if statement.operands().any(is_exposed) {
                    block.statements.push(barrier.clone());
                }
                block.statements.push(statement);
            }
            if block.end.operand().is_some_and(is_exposed) {
                block.statements.push(barrier.clone());
            }
        }
        program.functions[index].blocks = blocks;
    }
}

/// On a Pico, POKE or a CSUB can also start DMA or hook an interrupt. EXECUTE can do any of it, and EVAL none.
fn has_outside_writer(program: &Program, platform: Platform) -> bool {
    let telling: &[&str] = match platform {
        Platform::Host => &[need::DMA, need::SAMPLER],
        Platform::Pico { .. } => &[need::DMA, need::SAMPLER, need::ADDRESSES, need::CSUBS],
    };
    let may_start_one =
        |called: &Entry| called == &entry::EXECUTE || called.needs.iter().any(|it| telling.contains(it));
    program.called().into_iter().any(may_start_one)
}

/// Strings are left out. The runtime sees nearly all of them, and no transfer takes one.
fn uses_exposed_number(operand: &Expr, program: &Program, aliases: &Aliases) -> bool {
    let mut is_found = false;
    operand.walk(&mut |expr| {
        is_found |= expr.variable().is_some_and(|variable| aliases.class(variable) == aliases.wild)
            && matches!(
                expr.kind(program),
                Kind::Int
                    | Kind::Float
                    | Kind::Ref(Type::Int | Type::Float)
                    | Kind::Array(Type::Int | Type::Float)
            );
    });
    is_found
}
