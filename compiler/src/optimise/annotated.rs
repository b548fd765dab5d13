//! Code together with what the range analysis has found out about it.

use mmbc_runtime::table::EntryId;

use super::range::Range;
use crate::ir::{BlockId, Expr, Op};

/// An expression, with the range of its value and of each operand's.
pub struct Node<'a> {
    pub expr: &'a Expr,
    pub range: Range,
    pub operands: Vec<Node<'a>>,
}

pub struct AnnotatedBlock<'a> {
    /// The operands of each statement.
    pub statements: Vec<Vec<Node<'a>>>,
    /// The terminator's operand.
    pub end: Option<Node<'a>>,
    /// The successors that control can really go to.
    pub reached: Vec<BlockId>,
}

impl<'a> Node<'a> {
    pub fn op(&self) -> Option<Op> {
        if let Expr::Op(op, _) = self.expr { Some(*op) } else { None }
    }

    /// The runtime function that it calls.
    pub fn called(&self) -> Option<EntryId> {
        if let Some(Op::Runtime(called, _)) = self.op() { Some(called.id()) } else { None }
    }

    /// The same, with its operands.
    pub fn call(&self) -> Option<(EntryId, &[Node<'a>])> {
        Some((self.called()?, &self.operands))
    }
}
