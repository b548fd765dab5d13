//! EXIT and CONTINUE, which take the newest live loop of their kind.

use mmbc_runtime::table::entry;
use mmbc_syntax::{Comparison, LoopKind, Span};

use super::{Search, live::MAX_WATCHED};
use crate::{
    ir::{Expr, Kind, Stmt, Storage, VarId},
    lower::{Lowered, Lowerer, builder::Part},
    outline::{StepId, StepSet},
};

impl Lowerer<'_> {
    /// EXIT, or CONTINUE, which goes to the closing statement.
    pub fn leave_loop(&mut self, kind: LoopKind, continues: bool, span: Span) -> Lowered<()> {
        let search = self.search_for_newest(kind, false);
        self.by_listed_loop(&search, |lowerer, start| lowerer.leave(start, continues))?;
        if !search.stacked.is_empty() {
            let is_for = kind == LoopKind::For;
            let newest = self.runtime(&entry::NEWEST_LOOP, [Expr::bool(is_for)]);
            if search.stacked.len() > MAX_WATCHED {
                let none = self.fork(newest.clone().compare(Comparison::GreaterOrEqual, Expr::int(0)));
                let found = self.loop_to_leave();
                self.emit(Stmt::Assign(found, newest));
                _ = self.continue_in_shared(Part::LeaveLoop { is_for, continues });
                self.move_to(none);
            } else {
                self.leave_stacked(&search, newest, continues);
            }
            if search.is_certain {
                return Err(self.unreachable());
            }
        }
        let (error, message) = match kind {
            LoopKind::For => ("No FOR loop is in effect", "this is not inside a FOR loop"),
            LoopKind::Do => ("No DO loop is in effect", "this is not inside a DO loop"),
        };
        self.fail_without_loop(error, search.has_candidates(), span, message)
    }

    /// The one switch of a routine for all the statements that could mean any of many loops.
    pub fn leave_any_loop(&mut self, is_for: bool, continues: bool) -> Lowered<()> {
        let search = self.search_for_newest(if is_for { LoopKind::For } else { LoopKind::Do }, true);
        let found = self.loop_to_leave();
        self.leave_stacked(&search, Expr::Load(found), continues);
        Err(self.unreachable())
    }

    fn loop_to_leave(&mut self) -> VarId {
        self.hidden(("loop_to_leave", 0), Storage::Holds(Kind::Int))
    }

    fn search_for_newest(&mut self, kind: LoopKind, must_stack: bool) -> Search {
        let own = self.live(kind).possibly_newest();
        self.search(kind, own, self.inherited(kind).clone(), must_stack)
    }

    fn leave_stacked(&mut self, search: &Search, found: Expr, continues: bool) {
        self.by_stacked_loop(search, found, |lowerer, start| {
            if !continues && search.callers.contains(start) {
                lowerer.may_end_in_callers(StepSet::of(start));
            }
            lowerer.leave(start, continues)
        });
    }

    fn leave(&mut self, start: StepId, continues: bool) -> Lowered<()> {
        let end = self.outline.steps[start].end.unwrap_or(start);
        if continues {
            return self.go_to(end);
        }
        self.close_loop(start);
        self.go_to(self.outline.steps[end].next)
    }
}
