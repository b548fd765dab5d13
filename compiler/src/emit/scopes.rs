//! Finds the variables that can be declared where they are assigned.

use std::collections::{HashMap, HashSet};

use crate::{
    ir::{Origin, Program, VarId},
    structure::Node,
};

/// The compiler's own locals that are assigned once, with every use in the scope of that assignment.
pub fn declared_in_place(program: &Program, body: &[Node]) -> HashSet<VarId> {
    let mut search = Search { in_scope: HashSet::new(), is_eligible: HashMap::new() };
    search.visit(body);
    let is_own_local =
        |variable: VarId| program[variable].origin != Origin::Program && !program[variable].is_global;
    search
        .is_eligible
        .into_iter()
        .filter(|&(it, is_eligible)| is_eligible && is_own_local(it))
        .map(|(it, _)| it)
        .collect()
}

struct Search {
    in_scope: HashSet<VarId>,
    is_eligible: HashMap<VarId, bool>,
}

impl Search {
    fn visit(&mut self, nodes: &[Node]) {
        let mut declared = Vec::new();
        for node in nodes {
            for operand in node.operands() {
                operand.walk(&mut |expr| {
                    if let Some(used) = expr.variable().filter(|used| !self.in_scope.contains(used)) {
                        self.is_eligible.insert(used, false);
                    }
                });
            }
            node.children().into_iter().for_each(|child| self.visit(child));
            let assigned = match node {
                Node::Stmt(statement) => statement.assigned(),
                Node::Try { result, .. } => *result,
                _ => None,
            };
            if let Some(variable) = assigned {
                self.is_eligible
                    .entry(variable)
                    .and_modify(|is_eligible| *is_eligible = false)
                    .or_insert(true);
                self.in_scope.insert(variable);
                declared.push(variable);
            }
        }
        for variable in &declared {
            self.in_scope.remove(variable);
        }
    }
}
