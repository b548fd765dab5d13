//! Where a variable holds a value that may yet be read.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Block, BlockId, Expr, Terminator, VarId};

/// For each wanted variable that is ever so, the blocks on whose entry it may be read before it is assigned.
/// The search goes no further back from a block that `is_far_enough`.
pub fn live_blocks(
    blocks: &[Block],
    is_wanted: impl Fn(VarId) -> bool,
    is_far_enough: impl Fn(BlockId) -> bool,
) -> BTreeMap<VarId, BTreeSet<BlockId>> {
    let mut predecessors = vec![Vec::new(); blocks.len()];
    let mut assigned = vec![BTreeSet::new(); blocks.len()];
    let mut live: BTreeMap<VarId, BTreeSet<BlockId>> = BTreeMap::new();
    for (index, block) in blocks.iter().enumerate() {
        for next in block.end.successors() {
            predecessors[next.0].push(BlockId(index));
        }
        let mut note_reads = |operand: &Expr, assigned: &BTreeSet<VarId>| {
            operand.walk(&mut |expr| {
                if let Some(read) = expr.variable().filter(|&it| is_wanted(it) && !assigned.contains(&it)) {
                    live.entry(read).or_default().insert(BlockId(index));
                }
            });
        };
        for statement in &block.statements {
            statement.operands().for_each(|operand| note_reads(operand, &assigned[index]));
            assigned[index].extend(statement.assigned());
        }
        if let Some(operand) = block.end.operand() {
            note_reads(operand, &assigned[index]);
        }
    }

    for (variable, reached) in &mut live {
        let mut pending: Vec<BlockId> = reached.iter().copied().collect();
        while let Some(block) = pending.pop() {
            if is_far_enough(block) {
                continue;
            }
            for &earlier in &predecessors[block.0] {
                // An attempt gives its result only on the way that it takes when it succeeds.
                let is_tried = matches!(blocks[earlier.0].end,
                    Terminator::Try { result, failed, .. } if result == Some(*variable) && failed != block);
                if !is_tried && !assigned[earlier.0].contains(variable) && reached.insert(earlier) {
                    pending.push(earlier);
                }
            }
        }
    }
    live
}
