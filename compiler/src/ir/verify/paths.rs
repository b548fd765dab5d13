//! Definite assignment for a variable that only some arms assign.
//!
//! Each arm sets a selector to its own number, and later tests of that lead to the code for the same arm.
//! So most paths through the graph cannot be taken, and this search follows only those that can.

use std::collections::{BTreeMap, BTreeSet};

use mmbc_syntax::Comparison;

use super::liveness::live_blocks;
use crate::ir::{BlockId, Const, ENTRY, Expr, Function, Op, Stmt, Terminator, VarId};

/// The selectors whose values are known on a path.
type Known = BTreeMap<VarId, i64>;

pub fn is_read_unassigned(function: &Function, variable: VarId) -> bool {
    let reads = |operand: &Expr| {
        let mut is_read = false;
        operand.walk(&mut |expr| is_read |= expr.variable() == Some(variable));
        is_read
    };
    let selectors = selectors_near(function, variable);
    let (mut pending, mut seen) = (vec![(ENTRY, Known::new())], BTreeSet::new());
    'paths: while let Some((id, mut known)) = pending.pop() {
        let block = &function.blocks[id.0];
        for statement in &block.statements {
            if statement.operands().any(reads) {
                return true;
            }
            match *statement {
                Stmt::Assign(assigned, _) if assigned == variable => continue 'paths,
                Stmt::Assign(assigned, Expr::Const(Const::Int(value))) if selectors.contains(&assigned) => {
                    known.insert(assigned, value);
                }
                Stmt::Assign(assigned, _) => _ = known.remove(&assigned),
                _ => {}
            }
        }
        if block.end.operand().is_some_and(reads) {
            return true;
        }
        for next in ways_on(&block.end, variable, &known) {
            if seen.insert((next, known.clone())) {
                pending.push((next, known.clone()));
            }
        }
    }
    false
}

/// Those that are tested between an assignment of the variable and a use. Following all would take too long.
fn selectors_near(function: &Function, variable: VarId) -> BTreeSet<VarId> {
    let live = live_blocks(&function.blocks, |it| it == variable).remove(&variable).unwrap_or_default();
    let deciding = function.blocks.iter().filter(|block| {
        let ways = block.end.successors();
        ways.iter().any(|next| live.contains(next)) && !ways.iter().all(|next| live.contains(next))
    });
    deciding.filter_map(|block| selector_of(&block.end)).collect()
}

fn selector_of(end: &Terminator) -> Option<VarId> {
    match end {
        Terminator::Branch { condition, .. } => test_in(condition).map(|(selector, _)| selector),
        Terminator::Switch { value: Expr::Load(selector), .. } => Some(*selector),
        _ => None,
    }
}

fn test_in(condition: &Expr) -> Option<(VarId, i64)> {
    let Expr::Op(Op::Compare(Comparison::Equal), sides) = condition else { return None };
    match sides[..] {
        [Expr::Load(selector), Expr::Const(Const::Int(value))] => Some((selector, value)),
        _ => None,
    }
}

/// The blocks that can follow with the variable still unassigned.
fn ways_on(end: &Terminator, variable: VarId, known: &Known) -> Vec<BlockId> {
    let value = selector_of(end).and_then(|selector| known.get(&selector));
    match (end, value) {
        (Terminator::Try { result, failed, .. }, _) if *result == Some(variable) => vec![*failed],
        (Terminator::Branch { condition, yes, no }, Some(&value)) => {
            let holds = test_in(condition).is_some_and(|(_, tested)| tested == value);
            vec![if holds { *yes } else { *no }]
        }
        (Terminator::Switch { cases, default, .. }, Some(value)) => {
            vec![
                cases
                    .iter()
                    .find(|(labels, _)| labels.contains(value))
                    .map_or(*default, |(_, target)| *target),
            ]
        }
        _ => end.successors(),
    }
}
