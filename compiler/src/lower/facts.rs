//! What lowering has learnt about the program, and keeps from round to round.
//!
//! Code that was lowered before a fact was learnt may be wrong, and then another round is needed.
//! A fact can be changed only through a method here, which notes whether that is so.

use std::collections::{BTreeSet, HashMap, HashSet};

use mmbc_runtime::rt::Allowance;
use mmbc_syntax::Span;

use super::{
    builder::Point,
    flow::{Effects, Flow},
    loops::{Counter, Counters},
    names::{DeclId, Declaration, Scope},
};
use crate::{
    ir::{FunctionId, VarId},
    outline::{StepId, StepSet},
};

#[derive(Default)]
pub struct Facts {
    round: usize,
    is_stale: bool,
    has_widest_flow: bool,
    routines: Vec<RoutineFacts>,
    globals: Scope,
    declarations: Vec<Declaration>,
    flagged_loops: StepSet,
    stacked_loops: StepSet,
    piled_loops: StepSet,
    repeated_loop_tests: StepSet,
    freed_arrays: HashSet<VarId>,
    frees_any_array: bool,
    exposes_parameters: bool,
    handlers: BTreeSet<i64>,
    interpreted: BTreeSet<Span>,
    executes: bool,
    options_relied_on: BTreeSet<Allowance>,
    is_traced: bool,
    asks_column: bool,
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
    /// The loops of callers that may be live, by their kind.
    pub inherited_loops: [StepSet; 2],
    pub counters: Counters,
    /// It puts loops on the runtime's stack.
    pub stacks_loops: bool,
    /// The statements that go through its shared switch over the line numbers.
    pub computed_gotos: BTreeSet<StepId>,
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
    pub fn new(has_widest_flow: bool) -> Facts {
        Facts { has_widest_flow, ..Facts::default() }
    }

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

    pub fn add_computed_goto(&mut self, id: FunctionId, step: StepId) {
        self.is_stale |= self.routines[id.0].computed_gotos.insert(step);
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

    /// Other code meets a declaration through the flow. But the interpreter may declare any global,
    /// and the widest flow allows for any declaration anywhere.
    pub fn declare(&mut self, owner: Option<FunctionId>, key: &str, declaration: Declaration) -> DeclId {
        self.is_stale |= self.has_widest_flow || owner.is_none() && !self.interpreted.is_empty();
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
    /// The loops that some statement has to ask after.
    pub fn flagged_loops(&self) -> &StepSet {
        &self.flagged_loops
    }

    pub fn flag_loop(&mut self, start: StepId) {
        self.is_stale |= self.flagged_loops.insert(start);
    }

    /// The loops that go on the runtime's stack.
    pub fn stacked_loops(&self) -> &StepSet {
        &self.stacked_loops
    }

    pub fn stack_loops(&mut self, starts: &StepSet) {
        self.is_stale |= self.stacked_loops.add_all(starts);
    }

    pub fn set_stacks_loops(&mut self, id: FunctionId) {
        self.is_stale |= !self.routines[id.0].stacks_loops;
        self.routines[id.0].stacks_loops = true;
    }

    /// Whether one call of a routine may have the loop live several times over, with different counters.
    pub fn is_loop_piled(&self, start: StepId) -> bool {
        self.piled_loops.contains(start)
    }

    pub fn pile_loop(&mut self, start: StepId) {
        self.stack_loops(&StepSet::of(start));
        self.is_stale |= self.piled_loops.insert(start);
    }

    /// Whether the LOOP needs its own copy of the test at the DO.
    pub fn is_loop_test_repeated(&self, start: StepId) -> bool {
        self.repeated_loop_tests.contains(start)
    }

    pub fn repeat_loop_test(&mut self, start: StepId) {
        self.is_stale |= self.repeated_loop_tests.insert(start);
    }

    /// The callee may meet the loops that its caller has live, and those that its caller may meet.
    pub fn inherit_loops(&mut self, callee: FunctionId, caller: FunctionId, flow: &Flow) {
        for (kind, live) in flow.loops.iter().enumerate() {
            let loops = live.all().with(&self.routines[caller.0].inherited_loops[kind]);
            self.is_stale |= self.routines[callee.0].inherited_loops[kind].add_all(&loops);
        }
    }

    /// Gives the counter as it is known from all rounds.
    pub fn add_counter(&mut self, id: FunctionId, start: StepId, new: Counter) -> Counter {
        let counters = &mut self.routines[id.0].counters;
        let (counter, is_news) = counters.add(start, new);
        if counters.of(start).len() > 1 {
            self.stack_loops(&StepSet::of(start));
        }
        self.is_stale |= is_news;
        counter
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

    /// It is read only after the last round.
    pub fn relies_on_option(&self, option: Allowance) -> bool {
        self.options_relied_on.contains(&option)
    }

    pub fn rely_on_option(&mut self, option: Allowance) {
        self.options_relied_on.insert(option);
    }

    /// Whether the program reports its lines to TRACE.
    pub fn is_traced(&self) -> bool {
        self.is_traced
    }

    pub fn set_traced(&mut self) {
        self.is_stale |= !self.is_traced;
        self.is_traced = true;
    }

    /// Whether TAB or POS can run anywhere.
    pub fn asks_column(&self) -> bool {
        self.asks_column
    }

    pub fn set_asks_column(&mut self) {
        self.is_stale |= !self.asks_column;
        self.asks_column = true;
    }
}
