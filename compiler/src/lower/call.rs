//! Calls of SUBs and FUNCTIONs, and how arguments meet parameters.

use std::collections::HashSet;

use mmbc_runtime::{Error, shape, table::entry};
use mmbc_syntax::{
    self as syntax, Definition, Heading, Name, Parameter, Passing, Reference, RoutineKind, Span, Type,
};

use super::{
    Lowered, Lowerer,
    fault::command_words,
    operand::{Bytes, Class, Operand},
    place::{Place, Places, Purpose},
    routine::RoutineKey,
};
use crate::{
    Diagnostic,
    ir::{Expr, Kind, Op},
    outline::StepId,
};

const ARGUMENT_LIST: Error = Error::Fixed("Argument list");

#[derive(Clone)]
enum Argument {
    Omitted,
    Value(Operand),
    Variable(Places),
}

impl Lowerer<'_> {
    pub fn call_sub(&mut self, name: &Name, arguments: &[Option<syntax::Expr>]) -> Lowered<()> {
        let written = self.quote(name.span);
        let unknown = Error::Fixed("Unknown command");
        match self.outline.definitions.get(name.key.as_str()) {
            Some(&(definition, step)) if definition.kind == RoutineKind::Sub => {
                self.call(step, name, arguments).map(drop)
            }
            Some(_) => self.fail(
                unknown,
                name.span,
                format!("`{written}` is a FUNCTION, so its result must be used"),
            ),
            None => {
                let subs = self
                    .outline
                    .definitions
                    .values()
                    .filter(|(definition, _)| definition.kind == RoutineKind::Sub);
                let known =
                    subs.map(|(definition, _)| self.quote(definition.name.span)).chain(command_words());
                let warning =
                    Diagnostic::warning(name.span, format!("there is no command or SUB named `{written}`"));
                self.fail_with(unknown, warning.suggesting(&written, known))
            }
        }
    }

    pub fn call_function(&mut self, definition: StepId, call: &Reference) -> Lowered<Operand> {
        self.call(definition, &call.name, call.arguments.as_deref().unwrap_or_default())
    }

    /// For a SUB, the operand means nothing.
    fn call(&mut self, step: StepId, name: &Name, written: &[Option<syntax::Expr>]) -> Lowered<Operand> {
        let definition = self.definition_at(step);
        let heading = definition.heading.as_ref().or_else(|error| self.fail_syntax(error))?;
        self.check_call(definition, heading, name, written)?;
        let mut arguments = Vec::new();
        for (index, parameter) in heading.parameters.iter().enumerate() {
            arguments.push(match written.get(index) {
                Some(Some(argument)) => self.argument(argument, parameter, &written[index + 1..])?,
                _ => Argument::Omitted,
            });
        }
        let is_function = definition.kind == RoutineKind::Function;
        let result = is_function.then_some((&definition.name, heading.type_word));
        let typed: Vec<_> =
            heading.parameters.iter().map(|it| (&it.name, it.type_word)).chain(result).collect();
        let has_untyped = typed.iter().any(|(name, word)| name.suffix.is_none() && word.is_none());

        self.by_default_type(has_untyped, |lowerer, default| {
            let types = typed.iter().map(|&(name, word)| lowerer.type_of_new(name, word, default));
            let types = types.collect::<Lowered<Vec<Type>>>()?;
            let mut passed = Vec::new();
            for ((parameter, argument), &ty) in heading.parameters.iter().zip(&arguments).zip(&types) {
                passed.push(lowerer.bind(parameter, ty, argument.clone())?);
            }
            let result_type = types.last().copied().filter(|_| is_function);
            lowerer.call_bound(RoutineKey::Defined(step, default), passed, result_type, name.span)
        })
    }

    fn call_bound(
        &mut self,
        key: RoutineKey,
        mut passed: Vec<Expr>,
        result: Option<Type>,
        span: Span,
    ) -> Lowered<Operand> {
        let (callee, entry) = (self.routine(key), self.outline.steps[key.step()].next);
        if self.is_recursive_call(callee) {
            self.runtime(&entry::CHECK_CALL_DEPTH, []);
        }
        if result == Some(Type::Str) {
            let scratch = self.scratch();
            let result = self.runtime(&entry::TEMPORARY, [Expr::Address(scratch), Expr::text("")]);
            passed.insert(0, result.clone());
            self.call_routine(callee, entry, passed)?;
            return Ok(Operand::new(
                self.fix(Op::Read.of([result])),
                Class::Text(Bytes::Scratch(scratch)),
                span,
            ));
        }
        if result.is_none() {
            // A SUB call is complete once its body is entered.
            self.count_statement();
        }
        let value = self.call_routine(callee, entry, passed)?;
        Ok(Operand::new(value, result.map_or(Class::Bool, |ty| Class::of(Kind::of(ty))), span))
    }

    fn check_call(
        &mut self,
        definition: &Definition,
        heading: &Heading,
        name: &Name,
        written: &[Option<syntax::Expr>],
    ) -> Lowered<()> {
        let (defined, expected) = (self.quote(definition.name.span), heading.parameters.len());
        if name.suffix != definition.name.suffix {
            let error = if definition.kind == RoutineKind::Sub {
                "Type specification"
            } else {
                "Inconsistent type suffix"
            };
            return self.fail(
                Error::Fixed(error),
                name.span,
                format!("this must be written `{defined}`, as in its definition"),
            );
        }
        if written.len() > expected {
            let plural = if expected == 1 { "" } else { "s" };
            let message =
                format!("`{defined}` takes at most {expected} argument{plural}, not {}", written.len());
            return self.fail(ARGUMENT_LIST, name.span, message);
        }
        if matches!(written, [None, ..] | [.., None]) {
            return self.fail(ARGUMENT_LIST, name.span, "an argument list cannot begin or end with a comma");
        }
        let mut seen = HashSet::new();
        let own_name = (definition.kind == RoutineKind::Function).then_some(&definition.name);
        match own_name
            .into_iter()
            .chain(heading.parameters.iter().map(|it| &it.name))
            .find(|it| !seen.insert(&it.key))
        {
            Some(twice) => {
                let error = shape::already_declared(&format!("{} Local variable", twice.key));
                self.fail(error, twice.span, "this name is already used in the heading")
            }
            None => Ok(()),
        }
    }

    fn argument(
        &mut self,
        written: &syntax::Expr,
        parameter: &Parameter,
        later: &[Option<syntax::Expr>],
    ) -> Lowered<Argument> {
        match self.as_variable(written) {
            Some(variable) if parameter.passing != Passing::ByValue => {
                self.resolve(variable, Purpose::Pass).map(Argument::Variable)
            }
            Some(variable) if variable.is_whole_array() => self.fail_on_argument(
                "Array as BYVAL not allowed ",
                written.span,
                "an array cannot be passed BYVAL",
            ),
            _ => {
                let value = self.evaluate(written)?;
                let calls_follow = later.iter().flatten().any(|later| self.may_call(later));
                Ok(Argument::Value(self.frozen(value, calls_follow)))
            }
        }
    }

    /// PicoMite's messages end with the argument's text.
    fn fail_on_argument<T>(&mut self, error: &str, argument: Span, message: &str) -> Lowered<T> {
        self.fail(Error::joined(&[error.as_bytes(), argument.of(self.source.text())]), argument, message)
    }

    fn bind(&mut self, parameter: &Parameter, ty: Type, argument: Argument) -> Lowered<Expr> {
        match argument {
            Argument::Omitted if parameter.is_array => {
                Ok(Expr::Address(self.owned_array(("omitted", ty as usize), ty)))
            }
            Argument::Omitted => Ok(self.passed_copy(parameter, ty, Expr::zero(ty))),
            Argument::Value(value) => self.bind_value(parameter, ty, value),
            Argument::Variable(places) => {
                let is_merged = places.only().is_none();
                self.by_place(places, |lowerer, place| {
                    Ok(match lowerer.bind_place(parameter, ty, place)? {
                        // A fresh variable lasts only if it is made in the call itself.
                        Expr::Op(Op::Fresh, mut value) if is_merged => {
                            lowerer.lasting_copy(ty, value.remove(0))
                        }
                        passed => passed,
                    })
                })
            }
        }
    }

    fn bind_place(&mut self, parameter: &Parameter, ty: Type, place: Place) -> Lowered<Expr> {
        let span = place.span;
        match (parameter.is_array, place.is_whole_array()) {
            (_, true) if place.ty != ty => {
                self.fail_on_argument("Incompatible type: ", span, "this array's type is not the parameter's")
            }
            (true, true) => Ok(place.address()),
            (false, true) => {
                self.pin_if_freeable(&place.address());
                Ok(self.nth_element(&place, Expr::int(0)).address())
            }
            (false, false) if place.ty == ty && !place.is_constant => Ok(place.address()),
            (false, false) if parameter.passing == Passing::ByReference && !place.is_constant => self
                .fail_on_argument(
                    "BYREF requires same types: ",
                    span,
                    "a BYREF argument must have the parameter's type",
                ),
            _ => {
                let value = self.load(&place);
                self.bind_value(parameter, ty, value)
            }
        }
    }

    fn bind_value(&mut self, parameter: &Parameter, ty: Type, value: Operand) -> Lowered<Expr> {
        let span = value.span;
        if parameter.is_array {
            return self.fail(
                Error::Fixed("Expected an array"),
                span,
                "a whole array is needed here, written as `name()`",
            );
        }
        if parameter.passing == Passing::ByReference {
            return self.fail_on_argument(
                "Variable required for BYREF ",
                span,
                "a BYREF argument must be a variable",
            );
        }
        let value = self.by_family(value, &mut |lowerer, value| match (
            value.class.ty() == Some(Type::Str),
            ty == Type::Str,
        ) {
            (true, false) => lowerer.fail_on_argument(
                "Incompatible type: ",
                span,
                "this is a string, but the parameter is a number",
            ),
            (false, true) => lowerer.fail_on_argument(
                "Incompatible type: ",
                span,
                "this is a number, but the parameter is a string",
            ),
            _ => lowerer.converted(value, ty),
        })?;
        Ok(self.passed_copy(parameter, ty, value))
    }

    fn passed_copy(&mut self, parameter: &Parameter, ty: Type, value: Expr) -> Expr {
        match (ty, parameter.passing) {
            (Type::Str, _) => self.lasting_copy(ty, value),
            (_, Passing::ByValue) => value,
            _ => Op::Fresh.of([value]),
        }
    }
}
