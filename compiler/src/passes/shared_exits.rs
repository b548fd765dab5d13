//! Has the ways out of a function share the statements with which they all end, such as the freeing
//! of its local arrays. Otherwise the code would grow as the exits times the locals.
//! The statements and the return are the same in each exit, so every path still runs what it did.

use std::mem;

use crate::ir::{Block, BlockId, Function, Stmt, Terminator};

/// Fewer repeated statements than this read better than the jumps would.
const WORTHWHILE: usize = 8;

pub fn share(function: &mut Function) {
    let mut exits: Vec<&mut Block> = Vec::new();
    let shared = BlockId(function.blocks.len());
    for block in &mut function.blocks {
        if matches!(block.end, Terminator::Return(_)) && exits.first().is_none_or(|it| it.end == block.end) {
            exits.push(block);
        }
    }
    let [first, others @ ..] = &exits[..] else { return };
    let length = others.iter().map(|other| common_ending(first, other)).min().unwrap_or(0);
    if length * others.len() < WORTHWHILE {
        return;
    }
    let position = exits.iter().map(|exit| exit.position).max().unwrap_or(0);
    let mut ending = None;
    for exit in exits {
        let statements = exit.statements.split_off(exit.statements.len() - length);
        ending =
            Some(Block { statements, end: mem::replace(&mut exit.end, Terminator::Jump(shared)), position });
    }
    function.blocks.extend(ending);
}

fn common_ending(one: &Block, other: &Block) -> usize {
    let pairs = one.statements.iter().rev().zip(other.statements.iter().rev());
    pairs.take_while(|(one, other)| matches!(one, Stmt::Run(_)) && one == other).count()
}
