//! Rebuilds loops, ifs and labelled blocks from a function's graph.
//!
//! The method is Norman Ramsey's, from "Beyond Relooper" (2022): the code follows the dominator
//! tree, and a block with several ways in comes after a labelled block that they break out of.

mod layout;
mod reducible;
mod tidy;

pub use layout::reverse_postorder;
pub use reducible::make_reducible;

use self::layout::Layout;
use crate::ir::{BlockId, ENTRY, Expr, Function, Stmt, Terminator, VarId};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Label {
    /// The loop that this block heads.
    Loop(BlockId),
    /// The labelled block that this block follows.
    Before(BlockId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Jump {
    Break(Label),
    Continue(Label),
}

#[derive(Debug)]
pub enum Node {
    Stmt(Stmt),
    If {
        condition: Expr,
        then: Vec<Node>,
        otherwise: Vec<Node>,
    },
    Switch {
        value: Expr,
        cases: Vec<(Vec<i64>, Vec<Node>)>,
        default: Vec<Node>,
    },
    /// `failed` always ends by jumping away.
    Try {
        result: Option<VarId>,
        attempt: Expr,
        failed: Vec<Node>,
    },
    /// The condition, if any, is tested before each pass.
    Loop {
        label: Label,
        condition: Option<Expr>,
        body: Vec<Node>,
    },
    Block {
        label: Label,
        body: Vec<Node>,
    },
    Jump(Jump),
    Return(Option<Expr>),
    Stop(Expr),
}

impl Node {
    pub fn children(&self) -> Vec<&Vec<Node>> {
        match self {
            Node::If { then, otherwise, .. } => vec![then, otherwise],
            Node::Switch { cases, default, .. } => {
                cases.iter().map(|(_, arm)| arm).chain([default]).collect()
            }
            Node::Try { failed: body, .. } | Node::Loop { body, .. } | Node::Block { body, .. } => vec![body],
            Node::Stmt(_) | Node::Jump(_) | Node::Return(_) | Node::Stop(_) => Vec::new(),
        }
    }

    /// The expressions evaluated by the node itself, before any child.
    pub fn operands(&self) -> Vec<&Expr> {
        match self {
            Node::Stmt(statement) => statement.operands().collect(),
            Node::If { condition: operand, .. }
            | Node::Switch { value: operand, .. }
            | Node::Try { attempt: operand, .. }
            | Node::Stop(operand) => vec![operand],
            Node::Loop { condition: operand, .. } | Node::Return(operand) => operand.iter().collect(),
            Node::Block { .. } | Node::Jump(_) => Vec::new(),
        }
    }
}

/// The function's graph must be reducible.
pub fn structure(function: &Function) -> Vec<Node> {
    let mut nodes = Vec::new();
    Builder { function, layout: Layout::new(function) }.place(ENTRY, &mut nodes);
    tidy::tidy(nodes)
}

struct Builder<'a> {
    function: &'a Function,
    layout: Layout,
}

impl Builder<'_> {
    /// Appends a block and everything that it dominates.
    fn place(&self, id: BlockId, out: &mut Vec<Node>) {
        if !self.layout.is_loop_head[id.0] {
            return self.place_contents(id, out);
        }
        self.followed_by(&self.layout.after_loop[id.0], out, &|out| {
            let mut body = Vec::new();
            self.place_contents(id, &mut body);
            out.push(Node::Loop { label: Label::Loop(id), condition: None, body });
        });
    }

    fn place_contents(&self, id: BlockId, out: &mut Vec<Node>) {
        out.extend(self.function.blocks[id.0].statements.iter().cloned().map(Node::Stmt));
        self.followed_by(&self.layout.after_block[id.0], out, &|out| self.place_terminator(id, out));
    }

    fn followed_by(&self, followers: &[BlockId], out: &mut Vec<Node>, place_first: &dyn Fn(&mut Vec<Node>)) {
        let Some((&last, earlier)) = followers.split_last() else { return place_first(out) };
        let mut body = Vec::new();
        self.followed_by(earlier, &mut body, place_first);
        out.push(Node::Block { label: Label::Before(last), body });
        self.place(last, out);
    }

    fn place_terminator(&self, id: BlockId, out: &mut Vec<Node>) {
        let arm = |target: BlockId| {
            let mut nodes = Vec::new();
            self.go(id, target, &mut nodes);
            nodes
        };
        match self.function.blocks[id.0].end.clone() {
            Terminator::Jump(target) => self.go(id, target, out),
            Terminator::Branch { condition, yes, no } => {
                out.push(Node::If { condition, then: arm(yes), otherwise: arm(no) })
            }
            Terminator::Switch { value, cases, default } => {
                let cases = cases.into_iter().map(|(values, target)| (values, arm(target))).collect();
                out.push(Node::Switch { value, cases, default: arm(default) });
            }
            Terminator::Try { result, attempt, ok, failed } => {
                out.push(Node::Try { result, attempt, failed: arm(failed) });
                self.go(id, ok, out);
            }
            Terminator::Return(value) => out.push(Node::Return(value)),
            Terminator::Stop(call) => out.push(Node::Stop(call)),
        }
    }

    fn go(&self, from: BlockId, to: BlockId, out: &mut Vec<Node>) {
        if self.layout.is_backward(from, to) {
            out.push(Node::Jump(Jump::Continue(Label::Loop(to))));
        } else if self.layout.is_follower[to.0] {
            out.push(Node::Jump(Jump::Break(Label::Before(to))));
        } else {
            self.place(to, out);
        }
    }
}
