//! Decides where in the nesting each block's code goes.

use std::cmp::Reverse;

use crate::ir::{BlockId, ENTRY, Function};

pub struct Layout {
    /// Each block's place in a reverse postorder.
    rank: Vec<usize>,
    pub is_loop_head: Vec<bool>,
    /// The block is reached by breaking out of a labelled block.
    pub is_follower: Vec<bool>,
    /// The followers that come after a block's own code, in order.
    pub after_block: Vec<Vec<BlockId>>,
    /// The followers that come after the loop that a block heads, in order.
    pub after_loop: Vec<Vec<BlockId>>,
}

/// A tree over the blocks, in which parents rank before their children.
struct Forest<'a> {
    parent: Vec<Option<BlockId>>,
    rank: &'a [usize],
}

impl Forest<'_> {
    fn common_ancestor(&self, mut left: Option<BlockId>, mut right: Option<BlockId>) -> Option<BlockId> {
        while left != right {
            let later = if self.rank[left?.0] > self.rank[right?.0] { &mut left } else { &mut right };
            *later = self.parent[(*later)?.0];
        }
        left
    }

    fn ancestors(&self, start: Option<BlockId>) -> impl Iterator<Item = BlockId> {
        std::iter::successors(start, |block| self.parent[block.0])
    }
}

impl Layout {
    pub fn new(function: &Function) -> Layout {
        let (order, count) = (reverse_postorder(function), function.blocks.len());
        let mut rank = vec![0; count];
        order.iter().enumerate().for_each(|(place, block)| rank[block.0] = place);
        let (mut forward, mut backward) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for &from in &order {
            for to in function.blocks[from.0].end.successors() {
                (if rank[to.0] <= rank[from.0] { &mut backward } else { &mut forward })[to.0].push(from);
            }
        }
        let loops = Loops::find(function, &order, &forward, &backward);
        let mut layout = Layout {
            rank: rank.clone(),
            is_loop_head: backward.iter().map(|sources| !sources.is_empty()).collect(),
            is_follower: vec![false; count],
            after_block: vec![Vec::new(); count],
            after_loop: vec![Vec::new(); count],
        };
        let mut dominators = Forest { parent: vec![None; count], rank: &rank };
        // A block's parent here is the head of the innermost loop that its code is written in.
        let mut nesting = Forest { parent: vec![None; count], rank: &rank };
        for &block in &order[1..] {
            let sources = forward[block.0].iter().copied();
            let inside = |source: BlockId| {
                if layout.is_loop_head[source.0] { Some(source) } else { nesting.parent[source.0] }
            };
            let dominator =
                sources.clone().map(Some).reduce(|left, right| dominators.common_ancestor(left, right));
            let dominator = dominator.flatten().unwrap_or(ENTRY);
            let shared =
                sources.map(inside).reduce(|left, right| nesting.common_ancestor(left, right)).flatten();
            let home = nesting.ancestors(shared).find(|&head| loops.keeps(head, block, function));
            let left_loop =
                nesting.ancestors(inside(dominator)).take_while(|&head| Some(head) != home).last();

            (dominators.parent[block.0], nesting.parent[block.0]) = (Some(dominator), home);
            match left_loop {
                Some(head) => layout.after_loop[head.0].push(block),
                None if forward[block.0].len() > 1 => layout.after_block[dominator.0].push(block),
                None => continue,
            }
            layout.is_follower[block.0] = true;
        }
        layout
    }

    pub fn is_backward(&self, from: BlockId, to: BlockId) -> bool {
        self.rank[to.0] <= self.rank[from.0]
    }
}

/// The natural loops.
struct Loops {
    /// The heads of the loops that each block is part of.
    heads: Vec<Vec<BlockId>>,
    /// For each head, the latest position in the text of a block of its loop.
    last_position: Vec<usize>,
}

impl Loops {
    fn find(
        function: &Function,
        order: &[BlockId],
        forward: &[Vec<BlockId>],
        backward: &[Vec<BlockId>],
    ) -> Loops {
        let mut loops =
            Loops { heads: vec![Vec::new(); forward.len()], last_position: vec![0; forward.len()] };
        for &head in order {
            let mut pending = backward[head.0].clone();
            while let Some(block) = pending.pop() {
                if block != head && loops.heads[block.0].last() != Some(&head) {
                    loops.heads[block.0].push(head);
                    loops.last_position[head.0] =
                        loops.last_position[head.0].max(function.blocks[block.0].position);
                    pending.extend(forward[block.0].iter().chain(&backward[block.0]));
                }
            }
        }
        loops
    }

    /// Code that only leaves a loop is still written inside it if the source has it there.
    fn keeps(&self, head: BlockId, block: BlockId, function: &Function) -> bool {
        let extent = function.blocks[head.0].position + 1..=self.last_position[head.0];
        self.heads[block.0].contains(&head) || extent.contains(&function.blocks[block.0].position)
    }
}

/// As close to the order of the text as the graph allows.
pub fn reverse_postorder(function: &Function) -> Vec<BlockId> {
    fn visit(function: &Function, block: BlockId, is_seen: &mut [bool], order: &mut Vec<BlockId>) {
        if !std::mem::replace(&mut is_seen[block.0], true) {
            let mut successors = function.blocks[block.0].end.successors();
            successors.sort_by_key(|next| Reverse(function.blocks[next.0].position));
            successors.into_iter().for_each(|next| visit(function, next, is_seen, order));
            order.push(block);
        }
    }
    let mut order = Vec::new();
    visit(function, ENTRY, &mut vec![false; function.blocks.len()], &mut order);
    order.reverse();
    order
}
