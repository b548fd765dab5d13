//! TILEMAP CREATE and TILEMAP ATTR, which read DATA as READ would.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{ExprKind, Invocation, Reference};

use super::{Lowered, Lowerer, builder::Cursor, flow::Flow};
use crate::ir::{Expr, Terminator};

impl Lowerer<'_> {
    pub fn read_tiles(&mut self, command: &Invocation) -> Lowered<()> {
        let mut command = command.clone();
        if let Some(label) = command.arguments.first_mut().and_then(|first| first.value.as_mut()) {
            let step = match &label.kind {
                ExprKind::Reference(Reference { name, arguments: None, .. }) => self.find_label(name)?,
                &ExprKind::Int(line) => self.find_line(line, label.span)?,
                _ => return self.fail(Error::Fixed("Expected label"), label.span, "this must be a label"),
            };
            self.runtime(&entry::AIM_TILE_DATA, [Expr::int(self.data.positions[step])]);
            label.kind = ExprKind::Int(0);
        }
        self.invoke(&command, false)?;
        let (head, mut flow) = (self.new_block(), Some(self.body.flow.clone()));
        self.terminate(Terminator::Jump(head));
        self.body.block = head;
        let wants_more = self.runtime(&entry::WANTS_TILE_DATA, [self.items()]);
        let done = self.fork(wants_more);
        if let Ok(number) = self.read_number() {
            self.runtime(&entry::TAKE_TILE_DATA, [number]);
            self.runtime(&entry::ADVANCE_DATA, []);
            self.terminate(Terminator::Jump(head));
            Flow::accumulate(&mut flow, &self.body.flow);
        }
        self.move_to(Cursor { block: done.block, flow: flow.unwrap_or(done.flow) });
        Ok(())
    }
}
