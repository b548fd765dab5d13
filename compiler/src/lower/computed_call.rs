//! CALL, and the dispatchers that make calls by number for it, for the interpreter and for interrupts.

use mmbc_runtime::{
    Error,
    passing::called_name,
    rt::Dispatcher,
    shape::{Rank, Shape},
    table::{entry, words},
};
use mmbc_syntax::{self as syntax, Name, Parameter, Passing, RoutineKind, Type};

use super::{
    Lowered, Lowerer,
    arguments::Argument,
    flow::Flow,
    operand::{Class, Operand},
    place::{Access, Place},
    routine::RoutineKey,
};
use crate::{
    ir::{Const, Expr, FunctionId, Op},
    outline::StepId,
};

/// Never zero, which as a handler means none.
pub fn routine_number(definition: StepId) -> i64 {
    definition as i64 + 1
}

pub fn dispatcher_word(dispatcher: Dispatcher) -> Expr {
    Expr::Const(Const::Word(&words::DISPATCHER, dispatcher as usize))
}

impl Lowerer<'_> {
    /// For a SUB, the operand means nothing.
    pub fn call_by_name(
        &mut self,
        kind: RoutineKind,
        name: &syntax::Expr,
        written: &[Option<syntax::Expr>],
    ) -> Lowered<Operand> {
        let text = self.evaluate_text(name)?;
        let is_function = kind == RoutineKind::Function;
        if let Some(Const::Text(text)) = self.constant(&text) {
            return self.call_by_constant_name(
                kind,
                &String::from_utf8_lossy(called_name(&text)),
                name,
                written,
            );
        }
        let number = self.runtime(&entry::FIND_ROUTINE, [text, Expr::bool(is_function)]);
        let arguments = self.arguments_for_any(kind, &number, written)?;
        self.runtime(&entry::BEGIN_ARGUMENTS, []);
        for (earlier_value, argument) in arguments {
            self.pass(argument)?;
            if let Some(value) = earlier_value {
                self.runtime(&entry::PASS_EARLIER_VALUE, [value]);
            }
        }

        let dispatcher = if is_function { Dispatcher::Functions } else { Dispatcher::Subs };
        let flow_at_failure = self.body.flow.clone();
        self.may_dispatch(dispatcher);
        // A failure can only come before the routine has run, when ON ERROR SKIP had not counted it yet.
        let trap_after = std::mem::replace(&mut self.body.flow.trap, flow_at_failure.trap);
        self.runtime(&entry::CALL_BY_NUMBER, [dispatcher_word(dispatcher), number]);
        self.body.flow.trap = trap_after;
        if !is_function {
            return Ok(Operand::new(Expr::bool(true), Class::Bool, name.span));
        }
        let scratch = self.scratch();
        Ok(Operand::new(self.runtime(&entry::CALL_RESULT, [Expr::Address(scratch)]), Class::Any, name.span))
    }

    fn call_by_constant_name(
        &mut self,
        kind: RoutineKind,
        text: &str,
        name: &syntax::Expr,
        written: &[Option<syntax::Expr>],
    ) -> Lowered<Operand> {
        let spelling = text.to_uppercase();
        let suffix = Type::ALL.into_iter().find(|ty| spelling.ends_with(ty.suffix()));
        let key = spelling.trim_end_matches(Type::ALL.map(Type::suffix)).to_owned();
        match self.outline.definitions.get(key.as_str()) {
            Some(&(definition, step))
                if definition.kind == kind && self.returned_structure(step).is_none() =>
            {
                self.call(step, &Name { key, suffix, span: name.span }, written)
            }
            _ if kind == RoutineKind::Sub => {
                self.fail(Error::Fixed("Unknown user subroutine"), name.span, "there is no SUB of this name")
            }
            _ => self.fail(
                Error::Fixed("Unknown user function"),
                name.span,
                "no FUNCTION of this name gives a value",
            ),
        }
    }

    /// Each comes with the value that a BYVAL parameter would get, if that may differ.
    fn arguments_for_any(
        &mut self,
        kind: RoutineKind,
        number: &Expr,
        written: &[Option<syntax::Expr>],
    ) -> Lowered<Vec<(Option<Expr>, Argument)>> {
        // The dispatcher counts them too, which is soon enough if evaluating them changes nothing.
        if written.iter().flatten().any(|it| self.may_change_variables(it)) {
            self.runtime(&entry::CHECK_ARGUMENT_COUNT, [number.clone(), Expr::int(written.len() as i64)]);
        }
        let mut arguments = Vec::new();
        for (index, argument) in written.iter().enumerate() {
            let is_by_reference = |step| {
                self.parameters_of(step).get(index).is_some_and(|it| it.passing == Passing::ByReference)
            };
            if let Some(value) = argument.as_ref().filter(|it| !self.is_passable(it))
                && self.callable(kind).any(is_by_reference)
            {
                let text = Expr::text(value.span.of(self.source.text()));
                self.runtime(&entry::CHECK_TAKES_VALUE, [number.clone(), Expr::int(index as i64), text]);
            }
            let later = &written[index + 1..];
            let argument = self.argument(argument.as_ref(), Passing::Usual, later)?;
            arguments.push((self.value_before(&argument, later)?, argument));
        }
        Ok(arguments)
    }

    /// What a variable holds, if later arguments may change it: its parameter may turn out to be BYVAL.
    fn value_before(&mut self, argument: &Argument, later: &[Option<syntax::Expr>]) -> Lowered<Option<Expr>> {
        let changes_follow = later.iter().flatten().any(|later| self.may_change_variables(later));
        let (Argument::Variable(places), true) = (argument, changes_follow) else { return Ok(None) };
        if !places.are_scalars() {
            return Ok(None);
        }
        let value = self.by_place(places.clone(), |lowerer, place| Ok(lowerer.load(&place)))?;
        let value = self.frozen(value, true);
        Ok(Some(self.tagged(value)))
    }

    fn pass(&mut self, argument: Argument) -> Lowered<()> {
        match argument {
            Argument::Omitted => {
                self.runtime(&entry::PASS_NOTHING, []);
            }
            Argument::Value(value) => {
                let written = Expr::text(value.span.of(self.source.text()));
                let value = self.tagged(value);
                self.runtime(&entry::PASS_VALUE, [value, written]);
            }
            Argument::Variable(places) => self.by_place(places, Self::pass_place)?,
        }
        Ok(())
    }

    fn pass_place(&mut self, place: Place) -> Lowered<()> {
        let written = Expr::text(place.span.of(self.source.text()));
        match place.access {
            _ if place.is_constant => {
                let value = self.load(&place);
                return self.pass(Argument::Value(value));
            }
            Access::WholeArray(array) => {
                let shape = Shape { structure: place.structure, ..Shape::implicit(place.ty) };
                self.runtime(&entry::PASS_ARRAY, [array, Expr::int(shape.code()), written])
            }
            Access::Record(record) => self.runtime(&entry::PASS_RECORD, [record, written]),
            Access::Column(_) => return self.fail_on_column(place.span),
            Access::Variable(_) | Access::Reference(_) => {
                let address = self.lend(place.address());
                let place = self.typeless_place(place.ty, address);
                self.runtime(&entry::PASS_PLACE, [place, written])
            }
        };
        Ok(())
    }

    /// Allows for a dispatcher's running any number of times here.
    pub fn may_dispatch(&mut self, dispatcher: Dispatcher) {
        let callee = self.routine(RoutineKey::Dispatcher(dispatcher));
        self.allow_for(callee, dispatcher == Dispatcher::Handlers);
        self.allow_for(callee, dispatcher == Dispatcher::Handlers);
    }

    /// A handler has an error state of its own, and is never interrupted.
    fn allow_for(&mut self, callee: FunctionId, is_handler: bool) {
        let before = self.body.flow.clone();
        let entry_flow = if is_handler {
            Flow { trap: Default::default(), interrupts: false, ..before.clone() }
        } else {
            before.clone()
        };
        self.facts.inherit_loops(callee, self.body.function, &before);
        self.enter(callee, 0, entry_flow);
        if self.return_from_routine(callee, is_handler) {
            let mut either = Some(before.clone());
            self.body.flow.trap = if is_handler { before.trap } else { self.body.flow.trap };
            Flow::accumulate(&mut either, &self.body.flow);
            self.body.flow = either.unwrap_or(before);
        }
    }

    /// Errors in the arguments stay caught for the calling statement to raise.
    pub fn lower_dispatcher(&mut self, dispatcher: Dispatcher) {
        let numbers: Vec<i64> = match dispatcher {
            Dispatcher::Handlers => self.facts.handlers().iter().copied().collect(),
            Dispatcher::Subs => self.callable(RoutineKind::Sub).map(routine_number).collect(),
            Dispatcher::Functions => self.callable(RoutineKind::Function).map(routine_number).collect(),
        };
        let wanted = self.runtime(&entry::ROUTINE_WANTED, []);
        let cases = self.switch(wanted, numbers.iter().map(|&number| vec![number]).collect());
        _ = self.leave_routine(None);
        for (cursor, number) in cases.into_iter().zip(numbers) {
            self.move_to(cursor);
            (self.body.scratches, self.body.copies) = (0, 0);
            let called = match dispatcher {
                Dispatcher::Handlers => self.call_handler(number),
                _ => self.call_with_passed_arguments(number as usize - 1),
            };
            _ = called.and_then(|()| self.leave_routine(None));
        }
        self.finish_landings(|lowerer, _, _| _ = lowerer.leave_routine(None));
    }

    /// The definitions that can be called by name.
    pub fn callable(&self, kind: RoutineKind) -> impl Iterator<Item = StepId> {
        let of_kind =
            self.outline.definitions.values().filter(move |(definition, _)| definition.kind == kind);
        of_kind.map(|&(_, step)| step).filter(|&step| self.returned_structure(step).is_none())
    }

    fn call_with_passed_arguments(&mut self, step: StepId) -> Lowered<()> {
        let definition = self.definition_at(step);
        let heading = self.checked_heading(definition)?;
        self.runtime(&entry::EXPECT_ARGUMENTS, [Expr::int(heading.parameters.len() as i64)]);
        let result = self.call_binding(step, definition.name.span, |lowerer, index, parameter, shape| {
            Ok(lowerer.take_argument(index, parameter, shape))
        })?;
        if definition.kind == RoutineKind::Function {
            let result = self.tagged(result);
            self.runtime(&entry::SET_RESULT, [result]);
        }
        Ok(())
    }

    fn take_argument(&mut self, index: usize, parameter: &Parameter, shape: Shape) -> Expr {
        let (index, by) = (
            Expr::int(index as i64),
            Expr::Const(Const::Word(&words::PASSED_BY, parameter.passing as usize)),
        );
        if shape.rank == Rank::Scalar && shape.structure.is_none() {
            let entry =
                [&entry::FLOAT_ARGUMENT, &entry::INT_ARGUMENT, &entry::STRING_ARGUMENT][shape.ty as usize];
            let copy = self.lasting_copy(shape.ty, Expr::zero(shape.ty));
            let reference = self.runtime(entry, [index, by, copy]);
            let is_plain_number = parameter.passing == Passing::ByValue && shape.ty != Type::Str;
            return if is_plain_number { self.fix(Op::Read.of([reference])) } else { reference };
        }
        let entry = match shape.rank {
            Rank::Scalar => &entry::RECORD_ARGUMENT,
            _ => [&entry::FLOAT_ARRAY_ARGUMENT, &entry::INT_ARRAY_ARGUMENT, &entry::STRING_ARRAY_ARGUMENT]
                [shape.ty as usize],
        };
        self.runtime(entry, [index, Expr::int(shape.code()), by])
    }
}
