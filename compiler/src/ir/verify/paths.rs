//! Definite assignment for a variable that only some arms assign.
//!
//! Each arm sets a selector to its own number, and later tests of that lead to the code for the same arm.
//! So most paths through the graph cannot be taken, and this search follows only those that can.

use std::collections::{BTreeMap, BTreeSet};

use mmbc_syntax::Comparison;

use super::liveness::Liveness;
use crate::ir::{Block, BlockId, Const, ENTRY, Expr, Function, Op, Stmt, Terminator, VarId};

/// The selectors whose values are known on a path.
type Known = BTreeMap<VarId, i64>;

/// Each operand with arms multiplies the paths through its statement. Beyond so many into one block they
/// are not followed, which may miss a fault but never invents one.
const MAX_PATHS: usize = 4;

/// The first of the wanted variables that can be read before it is assigned.
pub fn read_unassigned(function: &Function, is_wanted: impl Fn(VarId) -> bool) -> Option<VarId> {
    let has_line = |block: &Block| block.statements.iter().any(|it| matches!(it, Stmt::Line(_)));
    let has_lines: Vec<bool> = function.blocks.iter().map(has_line).collect();
    let is_start = |block: BlockId| block == ENTRY || has_lines[block.0];
    let is_entry = |block: BlockId| block == ENTRY;
    let liveness = Liveness::new(&function.blocks, is_wanted);
    liveness.variables().find(|&variable| {
        // Nearly all are assigned within the statement that reads them, which is quick to tell.
        is_read_from(function, variable, &liveness.live_blocks(variable, is_start), is_start)
            && is_read_from(function, variable, &liveness.live_blocks(variable, is_entry), is_entry)
    })
}

/// Whether a path among the `live` blocks, from one that `is_start`, reads the variable without assigning it.
fn is_read_from(
    function: &Function,
    variable: VarId,
    live: &BTreeSet<BlockId>,
    is_start: impl Fn(BlockId) -> bool,
) -> bool {
    let reads = |operand: &Expr| {
        let mut is_read = false;
        operand.walk(&mut |expr| is_read |= expr.variable() == Some(variable));
        is_read
    };
    let starts = live.iter().filter(|&&block| is_start(block));
    let mut pending: Vec<_> = starts.map(|&block| (block, Known::new())).collect();
    let mut seen: BTreeMap<BlockId, BTreeSet<Known>> = BTreeMap::new();
    'paths: while let Some((id, mut known)) = pending.pop() {
        let block = &function.blocks[id.0];
        for statement in &block.statements {
            if statement.operands().any(reads) {
                return true;
            }
            match *statement {
                Stmt::Assign(assigned, _) if assigned == variable => continue 'paths,
                Stmt::Assign(assigned, Expr::Const(Const::Int(value))) => {
                    known.insert(assigned, value);
                }
                Stmt::Assign(assigned, _) => _ = known.remove(&assigned),
                // A selector lasts for one statement, and following more would take too long.
                Stmt::Line(_) => known.clear(),
                _ => {}
            }
        }
        // An inner arm's selector is tested beside the outer one, which may decide alone.
        if block.end.operand().is_some_and(|operand| reads(operand) && truth(operand, &known).is_none()) {
            return true;
        }
        for next in ways_on(&block.end, variable, &known) {
            let paths = seen.entry(next).or_default();
            if live.contains(&next) && paths.len() < MAX_PATHS && paths.insert(known.clone()) {
                pending.push((next, known.clone()));
            }
        }
    }
    false
}

/// `None` if the selectors do not decide it.
fn truth(condition: &Expr, known: &Known) -> Option<bool> {
    let Expr::Op(op, operands) = condition else { return None };
    match (op, &operands[..]) {
        (Op::Compare(Comparison::Equal), [Expr::Load(selector), Expr::Const(Const::Int(value))]) => {
            Some(known.get(selector)? == value)
        }
        (Op::And, [left, right]) => match (truth(left, known), truth(right, known)) {
            (Some(false), _) | (_, Some(false)) => Some(false),
            (left, right) => left.and(right),
        },
        _ => None,
    }
}

/// The blocks that can follow with the variable still unassigned.
fn ways_on(end: &Terminator, variable: VarId, known: &Known) -> Vec<BlockId> {
    let only_way = match end {
        Terminator::Try { result, failed, .. } if *result == Some(variable) => Some(*failed),
        Terminator::Branch { condition, yes, no } => {
            truth(condition, known).map(|holds| if holds { *yes } else { *no })
        }
        Terminator::Switch { value: Expr::Load(selector), cases, default } => {
            known.get(selector).map(|value| {
                cases
                    .iter()
                    .find(|(labels, _)| labels.contains(value))
                    .map_or(*default, |(_, target)| *target)
            })
        }
        _ => None,
    };
    only_way.map_or_else(|| end.successors(), |next| vec![next])
}
