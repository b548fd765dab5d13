//! Has a small recursive routine do several levels in one call. Back ends seldom inline a function
//! into itself, so it calls a chain of copies that they must inline, and the last calls it again.

use std::collections::HashMap;

use mmbc_runtime::table::entry;

use super::Machine;
use crate::ir::{Block, Expr, Function, FunctionId, Inlining, Op, Program, Stmt, Storage, VarId};

const MAX_COPIES: usize = 3;

pub fn unroll(program: &mut Program, machine: Machine) {
    for id in (0..program.functions.len()).map(FunctionId) {
        let copies = affordable_copies(program, id, machine.unrolled_size);
        let mut next = id;
        for _ in 0..copies {
            let mut copy = with_own_variables(program, id);
            // Once inlined they add no frame, and the check is there to guard the stack.
            copy.blocks.iter_mut().for_each(|block| block.statements.retain(|it| !checks_depth(it)));
            redirect(&mut copy, id, next);
            next = FunctionId(program.functions.len());
            program.functions.push(copy);
            program.inlining.insert(next, Inlining::Always);
        }
        redirect(&mut program.functions[id.0], id, next);
    }
}

/// None if it calls itself only once, and so runs few times; or if strings or arrays would make each frame large.
fn affordable_copies(program: &Program, id: FunctionId, budget: usize) -> usize {
    let function = &program.functions[id.0];
    let (mut calls, mut size, mut is_light) = (0, 0, true);
    function.walk(&mut |expr| {
        calls += usize::from(matches!(expr, Expr::Op(Op::Call(callee), _) if *callee == id));
        size += usize::from(matches!(expr, Expr::Op(..)));
    });
    function.mentions(&mut |it| {
        is_light &=
            program[it].is_global || matches!(program[it].storage, Storage::Holds(_) | Storage::Constant(_))
    });
    let total_size =
        |copies: usize| (0..=copies as u32).map(|level| size.saturating_mul(calls.saturating_pow(level)));
    let fits = |&copies: &usize| total_size(copies).fold(0, usize::saturating_add) <= budget;
    (1..=MAX_COPIES).take_while(|copies| calls > 1 && is_light && fits(copies)).count()
}

fn with_own_variables(program: &mut Program, id: FunctionId) -> Function {
    let (mut copy, mut twins) = (program.functions[id.0].clone(), HashMap::new());
    let mut twin_of = |variable: VarId| {
        if program[variable].is_global {
            return variable;
        }
        *twins.entry(variable).or_insert_with(|| {
            let twin = program.add_variable(program[variable].clone());
            if program.narrow.contains(&variable) {
                program.narrow.insert(twin);
            }
            twin
        })
    };
    copy.parameters.iter_mut().for_each(|parameter| *parameter = twin_of(*parameter));
    copy.rename(&mut twin_of);
    copy
}

fn checks_depth(statement: &Stmt) -> bool {
    matches!(statement, Stmt::Run(Expr::Op(Op::Runtime(called, _), _)) if *called == &entry::CHECK_CALL_DEPTH)
}

fn redirect(function: &mut Function, from: FunctionId, to: FunctionId) {
    for operand in function.blocks.iter_mut().flat_map(Block::operands_mut) {
        operand.walk_mut(&mut |expr| match expr {
            Expr::Op(Op::Call(callee), _) if *callee == from => *callee = to,
            _ => {}
        });
    }
}
