//! For tests: forgets at each statement what the flow knows, which must change no result.

use super::{
    Lowerer,
    flow::{Options, Trap},
    loops::LiveLoops,
    names::DeclId,
};

impl Lowerer<'_> {
    pub fn forget_flow(&mut self) {
        let flow = &mut self.body.flow;
        (flow.options, flow.trap, flow.interrupts) = (Options::ANY, Trap::ANY, true);
        flow.has_executed = self.facts.executes();
        flow.loops.iter_mut().for_each(LiveLoops::forget_all);

        let routine = self.body.function;
        let scopes = [self.facts.scope(None), self.facts.scope(Some(routine))];
        let known: Vec<DeclId> = scopes.iter().flat_map(|it| it.by_key.values().flatten()).copied().collect();
        for id in known {
            // A parameter has no flag to test. A CONST decides which lines and which texts are compiled.
            let is_parameter = self.routines[routine.0].declared_on_entry.contains(&id);
            if !is_parameter && !self.declaration(id).shape.constant {
                self.doubt_declared(id);
            }
        }
    }
}
