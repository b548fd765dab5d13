//! Tidies a function's control-flow graph.

use std::mem;

use crate::ir::{Block, BlockId, ENTRY, Function, Stmt, Terminator};

pub fn simplify(function: &mut Function) {
    if function.blocks.is_empty() {
        return;
    }
    bypass_empty_blocks(function);
    function.blocks.iter_mut().for_each(drop_pointless_test);
    remove_unreachable(function);
    merge_chains(function);
    remove_unreachable(function);
}

fn bypass_empty_blocks(function: &mut Function) {
    let forward = |block: &Block| match block.end {
        Terminator::Jump(next) if block.statements.iter().all(|it| matches!(it, Stmt::Line(_))) => Some(next),
        _ => None,
    };
    let mut destinations: Vec<Option<BlockId>> = vec![None; function.blocks.len()];
    for start in (0..function.blocks.len()).map(BlockId) {
        let (mut path, mut at) = (Vec::new(), start);
        // A block first stands for itself, which ends the walk round an empty endless loop.
        while destinations[at.0].is_none() {
            destinations[at.0] = Some(at);
            path.push(at);
            at = forward(&function.blocks[at.0]).unwrap_or(at);
        }
        let destination = destinations[at.0];
        path.into_iter().for_each(|passed| destinations[passed.0] = destination);
    }
    for block in &mut function.blocks {
        block.end.retarget(|target| destinations[target.0].unwrap_or(target));
    }
}

fn drop_pointless_test(block: &mut Block) {
    if let Terminator::Switch { cases, default, .. } = &mut block.end {
        let mut merged: Vec<(Vec<i64>, BlockId)> = Vec::new();
        for (values, target) in mem::take(cases).into_iter().filter(|(_, target)| target != default) {
            match merged.last_mut() {
                Some((last_values, last_target)) if *last_target == target => last_values.extend(values),
                _ => merged.push((values, target)),
            }
        }
        *cases = merged;
    }
    let (tested, only) = match &block.end {
        Terminator::Branch { condition, yes, no } if yes == no => (condition, *yes),
        Terminator::Switch { value, cases, default } if cases.is_empty() => (value, *default),
        _ => return,
    };
    block.statements.extend(tested.has_effect().then(|| Stmt::Run(tested.clone())));
    block.end = Terminator::Jump(only);
}

/// A block with one way in, and that a jump, runs exactly when the block before it has.
fn merge_chains(function: &mut Function) {
    let predecessors = function.predecessor_counts();
    for index in 0..function.blocks.len() {
        while let Terminator::Jump(next) = function.blocks[index].end
            && predecessors[next.0] == 1
            && next.0 != index
        {
            let statements = mem::take(&mut function.blocks[next.0].statements);
            function.blocks[index].end =
                mem::replace(&mut function.blocks[next.0].end, Terminator::Return(None));
            function.blocks[index].statements.extend(statements);
        }
    }
}

fn remove_unreachable(function: &mut Function) {
    let mut is_reached = vec![false; function.blocks.len()];
    let mut pending = vec![ENTRY];
    while let Some(block) = pending.pop() {
        if !mem::replace(&mut is_reached[block.0], true) {
            pending.extend(function.blocks[block.0].end.successors());
        }
    }
    let (mut new_ids, mut kept) = (Vec::new(), 0);
    for &is_kept in &is_reached {
        new_ids.push(BlockId(kept));
        kept += usize::from(is_kept);
    }
    let mut is_reached = is_reached.into_iter();
    function.blocks.retain(|_| is_reached.next() == Some(true));
    function.blocks.iter_mut().for_each(|block| block.end.retarget(|target| new_ids[target.0]));
}
