//! Turns the jumps and labels that the structuring makes into the code that a person would write.

use std::{collections::HashMap, iter::successors};

use super::{Jump, Label, Node};
use crate::ir::Stmt;

/// The jumps that do just what running off the end of some nodes would.
struct Ending<'a> {
    jump: Jump,
    outer: Option<&'a Ending<'a>>,
}

#[derive(Default)]
struct Tidier {
    /// Jumps that are better written as leaving a loop.
    replacements: HashMap<Jump, Jump>,
    uses: HashMap<Label, usize>,
}

pub fn tidy(nodes: Vec<Node>) -> Vec<Node> {
    let mut tidied = Vec::new();
    Tidier::default().append(nodes, None, &mut tidied);
    tidied
}

fn jumps(ending: Option<&Ending>) -> impl Iterator<Item = Jump> {
    successors(ending, |ending| ending.outer).map(|ending| ending.jump)
}

/// Whether control never runs off the end of the nodes.
pub fn diverges(nodes: &[Node]) -> bool {
    match nodes.last() {
        Some(Node::Jump(_) | Node::Return(_) | Node::Stop(_)) => true,
        Some(last @ (Node::If { .. } | Node::Switch { .. })) => {
            last.children().into_iter().all(|arm| diverges(arm))
        }
        _ => false,
    }
}

impl Tidier {
    fn tidied(&mut self, nodes: Vec<Node>, ending: Option<&Ending>) -> Vec<Node> {
        let mut out = Vec::new();
        self.append(nodes, ending, &mut out);
        out
    }

    fn append(&mut self, nodes: Vec<Node>, ending: Option<&Ending>, out: &mut Vec<Node>) {
        let count = nodes.len();
        for (index, node) in nodes.into_iter().enumerate() {
            let ending = ending.filter(|_| index + 1 == count);
            match node {
                Node::Jump(jump) if jumps(ending).any(|needless| needless == jump) => {}
                Node::Jump(jump) => {
                    let jump @ (Jump::Break(label) | Jump::Continue(label)) =
                        *self.replacements.get(&jump).unwrap_or(&jump);
                    *self.uses.entry(label).or_default() += 1;
                    out.push(Node::Jump(jump));
                }
                Node::If { condition, then, otherwise } => {
                    let arms = [then, otherwise].map(|arm| self.tidied(arm, ending));
                    append_if(condition, arms, out);
                }
                Node::Switch { value, cases, default } => {
                    let cases =
                        cases.into_iter().map(|(values, arm)| (values, self.tidied(arm, ending))).collect();
                    out.push(Node::Switch { value, cases, default: self.tidied(default, ending) });
                }
                Node::Try { result, attempt, failed } => {
                    out.push(Node::Try { result, attempt, failed: self.tidied(failed, None) })
                }
                Node::Block { label, body } => {
                    let start = out.len();
                    self.append(body, Some(&Ending { jump: Jump::Break(label), outer: ending }), out);
                    if self.uses.contains_key(&label) {
                        let leading =
                            out[start..].iter().take_while(|node| matches!(node, Node::Stmt(_))).count();
                        let body = out.split_off(start + leading);
                        out.push(Node::Block { label, body });
                    }
                }
                Node::Loop { label, body, .. } => self.append_loop(label, body, ending, out),
                other => out.push(other),
            }
        }
    }

    fn append_loop(&mut self, label: Label, body: Vec<Node>, ending: Option<&Ending>, out: &mut Vec<Node>) {
        let exits: Vec<Jump> = jumps(ending).collect();
        self.replacements.extend(exits.iter().map(|&exit| (exit, Jump::Break(label))));
        let mut body = self.tidied(body, Some(&Ending { jump: Jump::Continue(label), outer: None }));
        for exit in &exits {
            self.replacements.remove(exit);
        }

        let comments = body.iter().take_while(|node| matches!(node, Node::Stmt(Stmt::Line(_)))).count();
        let condition = match body.get(comments) {
            Some(Node::If { condition, then, otherwise })
                if otherwise.is_empty()
                    && matches!(then[..], [Node::Jump(jump)] if jump == Jump::Break(label)) =>
            {
                Some(condition.clone().negated())
            }
            _ => None,
        };
        if condition.is_some() {
            out.extend(body.drain(..=comments).take(comments));
        }
        out.push(Node::Loop { label, condition, body });
    }
}

/// An arm that jumps away becomes a guard, with the other arm after it.
fn append_if(condition: crate::ir::Expr, [then, otherwise]: [Vec<Node>; 2], out: &mut Vec<Node>) {
    let is_better_guard = diverges(&otherwise) && (!diverges(&then) || otherwise.len() < then.len());
    let (condition, then, otherwise) = if then.is_empty() && !otherwise.is_empty() || is_better_guard {
        (condition.negated(), otherwise, then)
    } else {
        (condition, then, otherwise)
    };
    if diverges(&then) {
        out.push(Node::If { condition, then, otherwise: Vec::new() });
        out.extend(otherwise);
    } else {
        out.push(Node::If { condition, then, otherwise });
    }
}
