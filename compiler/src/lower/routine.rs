//! Routines: each is whatever can be reached from its entry, and becomes one function.

use mmbc_runtime::{
    rt::Dispatcher,
    shape::{Rank, Shape},
    table::entry,
};
use mmbc_syntax::{Body, Definition, Heading, Name, Parameter, Passing, RoutineKind, Type, TypeWord};

use super::{
    Diverged, Lowered, Lowerer,
    builder::{Builder, Cursor, Hidden, Point},
    computed_jump::Numbering,
    flow::{Declared, Effects, Flow, Trap},
    names::{Backing, DeclId},
};
use crate::{
    ir::{Expr, Function, FunctionId, Kind, MAIN, Op, Storage, Terminator, VarId},
    outline::StepId,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum RoutineKey {
    Main,
    /// A SUB or FUNCTION, with the default type that its untyped names get.
    Defined(StepId, Option<Type>),
    /// A group of GOSUB targets.
    Gosub(StepId),
    /// Evaluates DATA items for READ.
    DataReader,
    /// The switch that computed GOSUBs share.
    ComputedGosub(Numbering),
    Dispatcher(Dispatcher),
    Startup,
}

impl RoutineKey {
    pub fn step(self) -> StepId {
        match self {
            RoutineKey::Defined(step, _) | RoutineKey::Gosub(step) => step,
            _ => 0,
        }
    }

    /// Whether the compiler wrote the routine itself.
    pub fn is_helper(self) -> bool {
        !matches!(self, RoutineKey::Main | RoutineKey::Defined(..) | RoutineKey::Gosub(_))
    }

    /// Whether an error in the routine belongs to the statement that called it.
    pub fn leaves_errors_to_caller(self) -> bool {
        self.is_helper() && self != RoutineKey::Dispatcher(Dispatcher::Handlers)
    }
}

/// What its heading decides. The rest is among the facts.
pub struct Routine {
    pub key: RoutineKey,
    /// The parameters and the result variable.
    pub declared_on_entry: Vec<DeclId>,
    result: Option<DeclId>,
}

impl<'a> Lowerer<'a> {
    pub fn definition_at(&self, step: StepId) -> &'a Definition {
        match &self.outline.steps[step].statement.body {
            Ok(Body::Definition(definition)) => definition,
            _ => unreachable!("only definitions are listed as such"),
        }
    }

    /// None if its heading is malformed.
    pub fn parameters_of(&self, step: StepId) -> &'a [Parameter] {
        self.definition_at(step).heading.as_ref().map_or(&[], |heading| &heading.parameters)
    }

    /// The heading of a defined routine must have been checked.
    pub fn routine(&mut self, key: RoutineKey) -> FunctionId {
        let id = FunctionId(self.routines.len());
        if let Some(&known) = self.routine_ids.get(&key) {
            return known;
        }
        self.routine_ids.insert(key, id);
        self.routines.push(Routine { key, declared_on_entry: Vec::new(), result: None });
        self.facts.add_routine();
        let (name, result) = match key {
            RoutineKey::Main => ("program".to_owned(), Kind::Never),
            RoutineKey::Defined(step, _) => (self.quote(self.definition_at(step).name.span), Kind::Nothing),
            RoutineKey::Gosub(step) => (self.gosub_name(step), Kind::Nothing),
            RoutineKey::DataReader => ("read_data".to_owned(), Kind::Number),
            RoutineKey::Dispatcher(dispatcher) => {
                (["call_sub", "call_function", "call_handler"][dispatcher as usize].to_owned(), Kind::Nothing)
            }
            RoutineKey::ComputedGosub(_) => ("computed_gosub".to_owned(), Kind::Nothing),
            RoutineKey::Startup => ("start_up".to_owned(), Kind::Nothing),
        };
        self.program.functions.push(Function { name, parameters: Vec::new(), result, blocks: Vec::new() });
        if let RoutineKey::Defined(step, default) = key
            && let definition = self.definition_at(step)
            && let Ok(heading) = &definition.heading
        {
            self.declare_heading(id, definition, heading, default);
        }
        id
    }

    fn gosub_name(&self, step: StepId) -> String {
        let label = self.outline.labels.values().find(|(_, labelled)| *labelled == step);
        let number = || self.outline.line_numbers.iter().find(|(_, numbered)| **numbered == step);
        label.map_or_else(
            || format!("gosub_{}", number().map_or(0, |(number, _)| *number)),
            |(name, _)| self.quote(name.span),
        )
    }

    /// A FUNCTION writes a string or a structure through a first, extra parameter.
    fn declare_heading(
        &mut self,
        id: FunctionId,
        definition: &Definition,
        heading: &Heading,
        default: Option<Type>,
    ) {
        let declare =
            |lowerer: &mut Self, name: &Name, word: &Option<TypeWord>, rank: Rank, is_copy: bool| {
                let shape = lowerer.try_shape_of_new(name, word.as_ref(), rank, default);
                let shape @ Shape { ty, .. } =
                    shape.unwrap_or(Shape { rank, ..Shape::implicit(Type::Float) });
                let kind = match rank {
                    Rank::Scalar if shape.structure.is_some() => Kind::Record,
                    Rank::Scalar if is_copy && ty != Type::Str => Kind::of(ty),
                    Rank::Scalar => Kind::Ref(ty),
                    _ => Kind::Array(ty),
                };

                let declared =
                    lowerer.intern(Some(id), &name.key, name, shape, Backing::New(Storage::Holds(kind)));
                lowerer.note_assigned(declared);
                lowerer.routines[id.0].declared_on_entry.push(declared);
                (declared, kind)
            };
        let mut parameters = Vec::new();
        if definition.kind == RoutineKind::Function {
            let (result, kind) = declare(self, &definition.name, &heading.type_word, Rank::Scalar, true);
            match kind {
                Kind::Ref(_) | Kind::Record => parameters.push(result),
                _ => (self.routines[id.0].result, self.program.functions[id.0].result) = (Some(result), kind),
            }
        }
        for parameter in &heading.parameters {
            let rank = if parameter.is_array { Rank::AnyArray } else { Rank::Scalar };
            let is_copy = parameter.passing == Passing::ByValue;
            let (declared, _) = declare(self, &parameter.name, &parameter.type_word, rank, is_copy);
            parameters.push(declared);
        }
        self.program.functions[id.0].parameters =
            parameters.into_iter().map(|it| self.declaration(it).variable).collect();
    }

    /// Lets a flow reach an entry, and lowers the routine unless this round already has.
    pub fn enter(&mut self, id: FunctionId, entry: StepId, flow: Flow) {
        let caller = std::mem::replace(&mut self.body, Builder::new(id));
        self.body.flow =
            Flow { is_possible: true, locals: Declared::default(), loops: Default::default(), ..flow };
        for declared in self.routines[id.0].declared_on_entry.clone() {
            self.assume_declared(declared, true);
        }
        self.facts.widen_entry(id, entry, &self.body.flow);
        if !self.facts.is_lowered(id) {
            self.lower_routine(id);
        }
        let callee = std::mem::replace(&mut self.body, caller);
        if !callee.blocks.is_empty() {
            self.program.functions[id.0].blocks = callee.blocks;
        }
    }

    fn lower_routine(&mut self, id: FunctionId) {
        self.facts.start_routine(id);
        let entries = self.facts.routine(id).entries.clone();
        self.body.step = entries[0];
        self.body.block = self.new_block();
        self.body.flow = self.facts.flow_at(id, Point::start(entries[0]));
        match self.routines[id.0].key {
            RoutineKey::DataReader => return self.lower_data_reader(),
            RoutineKey::Dispatcher(dispatcher) => return self.lower_dispatcher(dispatcher),
            RoutineKey::ComputedGosub(numbering) => return self.lower_computed_gosub(numbering),
            RoutineKey::Startup => return self.lower_startup(),
            RoutineKey::Main | RoutineKey::Defined(..) | RoutineKey::Gosub(_) => {}
        }
        self.enter_loop_level();
        let mut blocks = Vec::new();
        for &entry in &entries {
            self.body.flow = self.facts.flow_at(id, Point::start(entry));
            blocks.push(self.reach(Point::start(entry)));
        }
        if entries.len() == 1 {
            self.terminate(Terminator::Jump(blocks[0]));
        } else {
            let selector = self.hidden(("entry", 0), Storage::Holds(Kind::Int));
            self.program.functions[id.0].parameters = vec![selector];
            let cases = (1..).zip(&blocks[1..]).map(|(number, &block)| (vec![number], block)).collect();
            self.terminate(Terminator::Switch { value: Expr::Load(selector), cases, default: blocks[0] });
        }
        while let Some(point) = self.body.pending.pop_first() {
            let flow = self.facts.start_point(id, point);
            self.move_to(Cursor { block: self.body.point_blocks[&point], flow });
            if self.source.has_widest_flow {
                self.forget_flow();
            }
            self.lower_point(point);
        }
    }

    /// Calls a routine, and goes on with what is known after it has returned.
    pub fn call_routine(
        &mut self,
        callee: FunctionId,
        entry: StepId,
        mut arguments: Vec<Expr>,
    ) -> Lowered<Expr> {
        self.facts.inherit_loops(callee, self.body.function, &self.body.flow);
        self.enter(callee, entry, self.body.flow.clone());

        let routine = self.facts.routine(callee);
        if routine.entries.len() > 1 {
            arguments.extend(
                routine.entries.iter().position(|&known| known == entry).map(|at| Expr::int(at as i64)),
            );
        }
        let result = self.fix(Expr::Op(Op::Call(callee), arguments));
        if self.return_from_routine(callee, false) { Ok(result) } else { Err(self.unreachable()) }
    }

    /// Applies what a routine does to the flow, and says whether it can return at all.
    pub fn return_from_routine(&mut self, callee: FunctionId, keeps_trap: bool) -> bool {
        let routine = self.facts.routine(callee);
        let mut effects = routine.effects.clone();
        effects.calls.set(callee.0, true);
        effects.sets_trap &= !keeps_trap;
        let returns = routine.exit.is_some();
        if let Some(exit) = &routine.exit {
            self.body.flow.return_from(exit, &effects);
        }
        self.add_effects(effects);
        returns
    }

    pub fn add_effects(&mut self, effects: Effects) {
        self.facts.add_effects(self.body.function, &effects);
    }

    pub fn is_recursive_call(&self, callee: FunctionId) -> bool {
        callee == self.body.function
            || self.facts.routine(callee).effects.calls.contains(self.body.function.0)
    }

    pub fn is_in_function(&self) -> bool {
        let key = self.routines[self.body.function.0].key;
        matches!(key, RoutineKey::Defined(step, _) if self.definition_at(step).kind == RoutineKind::Function)
    }

    pub fn free_on_return(&mut self, array: VarId) {
        self.facts.own_array(self.body.function, array);
    }

    /// A hidden array that is freed when the routine returns.
    pub fn owned_array(&mut self, key: Hidden, ty: Type) -> VarId {
        let array = self.hidden(key, Storage::Array(ty));
        self.free_on_return(array);
        array
    }

    /// Returns `value`, or else the routine's result variable if it has one.
    pub fn leave_routine(&mut self, value: Option<Expr>) -> Lowered<()> {
        self.leave_loop_level();
        self.retire_addresses();
        let id = self.body.function;
        for array in self.facts.routine(id).owned_arrays.clone() {
            self.runtime(&entry::ERASE, [Expr::Address(array)]);
        }
        let result = self.routines[id.0].result.map(|result| Expr::Load(self.declaration(result).variable));
        self.terminate(Terminator::Return(value.or(result)));
        self.facts.widen_exit(id, &self.body.flow);
        Err(Diverged(None))
    }

    pub fn uncalled_definitions(&self) -> impl Iterator<Item = StepId> {
        let is_lowered = |step: StepId| {
            let keys = Type::ALL
                .map(Some)
                .into_iter()
                .chain([None])
                .map(|default| RoutineKey::Defined(step, default));
            keys.filter_map(|key| self.routine_ids.get(&key)).any(|&id| self.facts.is_lowered(id))
        };
        let definitions =
            self.outline.definitions.values().filter(|(definition, _)| definition.heading.is_ok());
        definitions.map(|&(_, step)| step).filter(move |&step| !is_lowered(step))
    }

    /// Supposes that they run late in the program, when any global may exist.
    pub fn enter_uncalled_definitions(&mut self) {
        let last = self.facts.last_point(MAIN);
        let mut flow = last.map_or_else(Flow::at_start, |point| self.facts.flow_at(MAIN, point));
        for bit in 0..self.facts.scope(None).count {
            flow.globals.maybe.set(bit, true);
        }
        flow.trap = Trap::default();
        let default = flow.options.defaults()[0];
        for step in self.uncalled_definitions().collect::<Vec<_>>() {
            let id = self.routine(RoutineKey::Defined(step, default));
            self.enter(id, self.outline.steps[step].next, flow.clone());
        }
    }
}
