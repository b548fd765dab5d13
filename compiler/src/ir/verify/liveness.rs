//! Where a variable holds a value that may yet be read.

use std::collections::{BTreeMap, BTreeSet};

use crate::ir::{Block, BlockId, Expr, Terminator, VarId};

pub struct Liveness<'a> {
    blocks: &'a [Block],
    predecessors: Vec<Vec<BlockId>>,
    /// By block.
    assigned: Vec<BTreeSet<VarId>>,
    /// For each wanted variable, the blocks that read it before they assign it.
    readers: BTreeMap<VarId, BTreeSet<BlockId>>,
}

impl<'a> Liveness<'a> {
    pub fn new(blocks: &'a [Block], is_wanted: impl Fn(VarId) -> bool) -> Liveness<'a> {
        let mut predecessors = vec![Vec::new(); blocks.len()];
        let mut assigned = vec![BTreeSet::new(); blocks.len()];
        let mut readers: BTreeMap<VarId, BTreeSet<BlockId>> = BTreeMap::new();
        for (index, block) in blocks.iter().enumerate() {
            for next in block.end.successors() {
                predecessors[next.0].push(BlockId(index));
            }
            let mut note_reads = |operand: &Expr, assigned: &BTreeSet<VarId>| {
                operand.walk(&mut |expr| {
                    if let Some(read) = expr.variable().filter(|&it| is_wanted(it) && !assigned.contains(&it))
                    {
                        readers.entry(read).or_default().insert(BlockId(index));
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
        Liveness { blocks, predecessors, assigned, readers }
    }

    /// The wanted variables that are live on entry to any block.
    pub fn variables(&self) -> impl Iterator<Item = VarId> {
        self.readers.keys().copied()
    }

    /// The blocks on whose entry the variable may be read before it is assigned.
    /// The search goes no further back from a block that `is_far_enough`.
    pub fn live_blocks(&self, variable: VarId, is_far_enough: impl Fn(BlockId) -> bool) -> BTreeSet<BlockId> {
        let mut live = self.readers[&variable].clone();
        let mut pending: Vec<BlockId> = live.iter().copied().collect();
        while let Some(block) = pending.pop() {
            if is_far_enough(block) {
                continue;
            }
            for &earlier in &self.predecessors[block.0] {
                // An attempt gives its result only on the way that it takes when it succeeds.
                let is_tried = matches!(self.blocks[earlier.0].end,
                    Terminator::Try { result, failed, .. } if result == Some(variable) && failed != block);
                if !is_tried && !self.assigned[earlier.0].contains(&variable) && live.insert(earlier) {
                    pending.push(earlier);
                }
            }
        }
        live
    }
}
