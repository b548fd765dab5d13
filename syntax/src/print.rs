//! The order in which PRINT does its work.

use crate::{ExprKind, PrintItem};

/// Splits the items into runs, each of which is evaluated whole and then written.
/// An `@(x, y)` begins a run, since what stands before it belongs to the place before.
pub fn print_runs(items: &[PrintItem]) -> impl Iterator<Item = &[PrintItem]> {
    items.chunk_by(|_, next| !next.moves_cursor())
}

impl PrintItem {
    pub fn moves_cursor(&self) -> bool {
        let PrintItem::Value(value) = self else { return false };
        let mut moves = false;
        value.walk(&mut |inner| moves |= matches!(&inner.kind, ExprKind::Builtin(it) if it.phrase == "@("));
        moves
    }
}
