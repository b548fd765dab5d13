//! Decides which GOSUB targets share a function, so that the output stays linear in size.

use std::collections::{BTreeSet, HashMap, HashSet};

use mmbc_runtime::rt::Allowance;
use mmbc_syntax::{Body, JumpKind};
use petgraph::unionfind::UnionFind;

use super::{Outline, StepId};

/// Up to this many statements are simply compiled again for each target that reaches them.
const MAX_REPEATED_STEPS: usize = 16;

pub fn group(outline: &Outline) -> HashMap<StepId, StepId> {
    let named = outline.steps.iter().flat_map(|step| match &step.statement.body {
        Ok(Body::Jump(JumpKind::Gosub, target)) => std::slice::from_ref(target),
        Ok(Body::On(_, JumpKind::Gosub, targets)) => targets,
        _ => &[],
    });
    let executed = outline.jump_targets().filter(|_| outline.hints.ask_for(Allowance::Gosub));
    let targets: BTreeSet<StepId> =
        named.flat_map(|target| outline.possible_targets(target)).chain(executed).collect();

    let mut groups = UnionFind::new(outline.steps.len() + 1);
    let mut first_to_reach: HashMap<StepId, StepId> = HashMap::new();
    for &target in &targets {
        let (mut seen, mut pending) = (HashSet::from([target]), vec![target]);
        let mut others = Vec::new();
        while let Some(step) = pending.pop() {
            let owner = *first_to_reach.entry(step).or_insert(target);
            if owner != target {
                others.push(owner);
            }
            if owner == target || others.len() <= MAX_REPEATED_STEPS {
                pending.extend(outline.likely_successors(step).into_iter().filter(|&next| seen.insert(next)));
            }
        }
        if others.len() > MAX_REPEATED_STEPS {
            for other in others {
                groups.union(other, target);
            }
        }
    }
    targets.into_iter().map(|target| (target, groups.find(target))).collect()
}
