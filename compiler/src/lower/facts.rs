//! What lowering has learnt about the program, and keeps from round to round.
//!
//! Code that was lowered before a fact was learnt may be wrong, and then another round is needed.
//! A fact can be changed only through a method here, which notes whether that is so.

use std::collections::{BTreeSet, HashMap, HashSet};

use mmbc_syntax::Span;

use super::{
    builder::Point,
    flow::{Effects, Flow},
    loops::Counter,
    names::{DeclId, Declaration, Scope},
};
use crate::{
    ir::{FunctionId, VarId},
    outline::StepId,
};

#[derive(Default)]
pub struct Facts {
    round: usize,
    is_stale: bool,
    routines: Vec<RoutineFacts>,
    globals: Scope,
    declarations: Vec<Declaration>,
    shared_loops: BTreeSet<StepId>,
    counters: HashMap<StepId, Vec<Counter>>,
    freed_arrays: HashSet<VarId>,
    frees_any_array: bool,
    exposes_parameters: bool,
    handlers: BTreeSet<i64>,
    interpreted: BTreeSet<Span>,
    executes: bool,
}

/// [`Facts`] lends these out only to be read.
#[derive(Default)]
pub struct RoutineFacts {
    pub entries: Vec<StepId>,
    /// `None` while the routine is not known to return.
    pub exit: Option<Flow>,
    pub effects: Effects,
    /// The arrays that are freed when it returns.
    pub owned_arrays: BTreeSet<VarId>,
    /// The locals whose address it takes itself.
    pub exposed_locals: BTreeSet<VarId>,
    /// Those that it passes by reference, so that a callee might.
    pub lent_locals: BTreeSet<VarId>,
    /// The loops of callers that may be live.
    pub inherited_loops: BTreeSet<StepId>,
    locals: Scope,
    points: HashMap<Point, PointFacts>,
    lowered_in_round: usize,
}

#[derive(Default)]
struct PointFacts {
    flow: Option<Flow>,
    lowered_in_round: usize,
}

/// Rounds.
impl Facts {
    pub fn start_round(&mut self) {
        self.round += 1;
        self.is_stale = false;
    }

    /// Whether this round has learnt something that code already lowered should have known.
    pub fn is_stale(&self) -> bool {
        self.is_stale
    }

    /// Whether this round has lowered the routine, or is doing so.
    pub fn is_lowered(&self, id: FunctionId) -> bool {
        self.routines[id.0].lowered_in_round == self.round
    }

    pub fn start_routine(&mut self, id: FunctionId) {
        self.routines[id.0].lowered_in_round = self.round;
    }

    /// Gives the flow under which to lower a point.
    pub fn start_point(&mut self, id: FunctionId, point: Point) -> Flow {
        self.routines[id.0].points.entry(point).or_default().lowered_in_round = self.round;
        self.flow_at(id, point)
    }
}

/// Routines.
impl Facts {
    pub fn add_routine(&mut self) {
        self.routines.push(RoutineFacts::default());
    }

    pub fn routine(&self, id: FunctionId) -> &RoutineFacts {
        &self.routines[id.0]
    }

    pub fn flow_at(&self, id: FunctionId, point: Point) -> Flow {
        self.routines[id.0].points[&point].flow.clone().unwrap_or_else(Flow::at_start)
    }

    /// The last point of a routine's text that has been reached.
    pub fn last_point(&self, id: FunctionId) -> Option<Point> {
        self.routines[id.0].points.keys().max().copied()
    }

    /// A point that this round has yet to lower will see the wider flow in time.
    pub fn widen_flow(&mut self, id: FunctionId, point: Point, flow: &Flow) {
        let known = self.routines[id.0].points.entry(point).or_default();
        let has_widened = Flow::accumulate(&mut known.flow, flow);
        self.is_stale |= has_widened && known.lowered_in_round == self.round;
    }

    /// So will a routine that this round has yet to start.
    pub fn widen_entry(&mut self, id: FunctionId, entry: StepId, flow: &Flow) {
        let routine = &mut self.routines[id.0];
        let known = routine.points.entry(Point::start(entry)).or_default();
        let mut has_widened = Flow::accumulate(&mut known.flow, flow);
        if !routine.entries.contains(&entry) {
            routine.entries.push(entry);
            has_widened = true;
        }
        self.is_stale |= has_widened && self.is_lowered(id);
    }

    pub fn widen_exit(&mut self, id: FunctionId, flow: &Flow) {
        self.is_stale |= Flow::accumulate(&mut self.routines[id.0].exit, flow);
    }

    pub fn add_effects(&mut self, id: FunctionId, effects: &Effects) {
        self.is_stale |= self.routines[id.0].effects.add(effects);
    }

    /// The routine may declare a global, or erase it.
    pub fn add_effect_on_global(&mut self, id: FunctionId, bit: usize, is_declared: bool) {
        let effects = &mut self.routines[id.0].effects;
        let changes = if is_declared { &mut effects.declares } else { &mut effects.erases };
        self.is_stale |= changes.set(bit, true);
    }
}

/// Declarations.
impl Facts {
    pub fn declaration(&self, id: DeclId) -> Declaration {
        self.declarations[id.0]
    }

    /// The globals have no owner.
    pub fn scope(&self, owner: Option<FunctionId>) -> &Scope {
        owner.map_or(&self.globals, |owner| &self.routines[owner.0].locals)
    }

    /// Other code meets a declaration through the flow. But the interpreter may declare any global.
    pub fn declare(&mut self, owner: Option<FunctionId>, key: &str, declaration: Declaration) -> DeclId {
        self.is_stale |= owner.is_none() && !self.interpreted.is_empty();
        let id = DeclId(self.declarations.len());
        self.declarations.push(declaration);
        let scope = owner.map_or(&mut self.globals, |owner| &mut self.routines[owner.0].locals);
        scope.count += 1;
        scope.by_key.entry(key.to_owned()).or_default().push(id);
        id
    }
}

/// Loops.
impl Facts {
    /// Whether a routine other than its own can end or repeat the loop, whose state is then global.
    pub fn is_loop_shared(&self, start: StepId) -> bool {
        self.shared_loops.contains(&start)
    }

    pub fn share_loop(&mut self, start: StepId) {
        self.is_stale |= self.shared_loops.insert(start);
    }

    pub fn inherit_loop(&mut self, id: FunctionId, start: StepId) {
        self.is_stale |= self.routines[id.0].inherited_loops.insert(start);
    }

    pub fn counters(&self, start: StepId) -> &[Counter] {
        self.counters.get(&start).map_or(&[], Vec::as_slice)
    }

    /// Gives its place among the loop's counters.
    pub fn add_counter(&mut self, start: StepId, new: Counter) -> usize {
        let counters = self.counters.entry(start).or_default();
        let Some(number) = counters.iter().position(|old| old.is_same_as(&new)) else {
            counters.push(new);
            self.is_stale = true;
            return counters.len() - 1;
        };
        self.is_stale |= counters[number].forget_other_bounds(&new);
        number
    }
}

/// Memory.
impl Facts {
    pub fn own_array(&mut self, id: FunctionId, array: VarId) {
        self.is_stale |= self.routines[id.0].owned_arrays.insert(array);
    }

    /// The arrays that a routine may free while its caller refers to an element.
    pub fn freed_arrays(&self) -> &HashSet<VarId> {
        &self.freed_arrays
    }

    pub fn add_freed_array(&mut self, array: VarId) {
        self.is_stale |= self.freed_arrays.insert(array);
    }

    pub fn frees_any_array(&self) -> bool {
        self.frees_any_array
    }

    pub fn set_frees_any_array(&mut self) {
        self.is_stale |= !self.frees_any_array;
        self.frees_any_array = true;
    }

    pub fn expose_local(&mut self, id: FunctionId, local: VarId) {
        self.is_stale |= self.routines[id.0].exposed_locals.insert(local);
    }

    /// Nothing reads what is lent until some routine exposes its parameters.
    pub fn lend_local(&mut self, id: FunctionId, local: VarId) {
        let is_new = self.routines[id.0].lent_locals.insert(local);
        self.is_stale |= is_new && self.exposes_parameters;
    }

    /// Whether some routine takes the address of what it was passed.
    pub fn exposes_parameters(&self) -> bool {
        self.exposes_parameters
    }

    pub fn set_exposes_parameters(&mut self) {
        self.is_stale |= !self.exposes_parameters;
        self.exposes_parameters = true;
    }
}

/// Interrupts and the interpreter.
impl Facts {
    pub fn handlers(&self) -> &BTreeSet<i64> {
        &self.handlers
    }

    pub fn add_handler(&mut self, handler: i64) {
        self.is_stale |= self.handlers.insert(handler);
    }

    /// The places that use the interpreter.
    pub fn interpreted(&self) -> &BTreeSet<Span> {
        &self.interpreted
    }

    /// Whether any of them has it run statements.
    pub fn executes(&self) -> bool {
        self.executes
    }

    /// The place itself changes no other code.
    pub fn add_interpreted(&mut self, place: Span, runs_statements: bool) {
        self.interpreted.insert(place);
        self.is_stale |= runs_statements && !self.executes;
        self.executes |= runs_statements;
    }
}
