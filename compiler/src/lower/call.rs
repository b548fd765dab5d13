//! Calls of SUBs and FUNCTIONs whose name is known.

use std::collections::HashSet;

use mmbc_runtime::{
    Error,
    passing::{self, Binding, Refusal},
    shape::{self, Rank, Shape},
    table::{Offer, entry},
};
use mmbc_syntax::{
    self as syntax, Definition, Heading, Name, Parameter, Passing, Reference, RoutineKind, Span, Type,
};

use super::{
    Lowered, Lowerer,
    fault::command_words,
    operand::{Bytes, Class, Operand},
    place::{Access, Place, Places, Purpose},
    routine::RoutineKey,
    structures::list,
};
use crate::{
    Diagnostic,
    ir::{Expr, Kind, Op},
    outline::StepId,
};

#[derive(Clone)]
pub enum Argument {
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
            None if self.outline.csubs.contains_key(name.key.as_str()) => {
                self.call_csub(self.outline.csubs[name.key.as_str()], name.span, arguments)
            }
            None => {
                let subs = self
                    .callable(RoutineKind::Sub)
                    .map(|step| self.quote(self.definition_at(step).name.span));
                let warning =
                    Diagnostic::warning(name.span, format!("there is no command or SUB named `{written}`"))
                        .suggesting(&written, subs.chain(command_words()));
                self.fail_with(unknown, warning)
            }
        }
    }

    pub fn call_function(
        &mut self,
        definition: StepId,
        call: &syntax::Expr,
        reference: &Reference,
    ) -> Lowered<Operand> {
        match self.passable(call) {
            Some(structure) => self.by_place(structure?, |lowerer, place| {
                lowerer.check_scalar(&place).map(|()| lowerer.load(&place))
            }),
            None if !reference.members.is_empty() => {
                self.fail(Error::NOT_A_STRUCTURE, reference.span, "only a structure has members")
            }
            None => {
                self.call(definition, &reference.name, reference.arguments.as_deref().unwrap_or_default())
            }
        }
    }

    /// For a SUB the operand means nothing, and for a structure only its expression does.
    pub fn call(&mut self, step: StepId, name: &Name, written: &[Option<syntax::Expr>]) -> Lowered<Operand> {
        let definition = self.definition_at(step);
        let heading = self.checked_heading(definition)?;
        self.check_call(definition, heading, name, written)?;
        let mut arguments = Vec::new();
        for (index, parameter) in heading.parameters.iter().enumerate() {
            let (argument, later) = (written.get(index).and_then(Option::as_ref), written.get(index + 1..));
            arguments.push(
                match argument.filter(|_| parameter.is_array).and_then(|it| self.element_in(it)) {
                    Some(element) => Argument::Variable(self.rest_of_array(element)?),
                    None => self.argument(argument, parameter.passing, later.unwrap_or_default())?,
                },
            );
        }
        self.call_binding(step, name.span, |lowerer, index, parameter, shape| {
            lowerer.bind(parameter, shape, arguments[index].clone(), name.span)
        })
    }

    /// Makes the call, with `bind` giving what each parameter gets.
    pub fn call_binding(
        &mut self,
        step: StepId,
        span: Span,
        mut bind: impl FnMut(&mut Self, usize, &Parameter, Shape) -> Lowered<Expr>,
    ) -> Lowered<Operand> {
        let definition = self.definition_at(step);
        let heading = self.checked_heading(definition)?;
        let result =
            (definition.kind == RoutineKind::Function).then_some((&definition.name, &heading.type_word));
        let mut typed = heading.parameters.iter().map(|it| (&it.name, &it.type_word)).chain(result);
        let has_untyped = typed.any(|(name, word)| name.suffix.is_none() && word.is_none());

        self.by_default_type(has_untyped, |lowerer, default| {
            let mut passed = Vec::new();
            for (index, parameter) in heading.parameters.iter().enumerate() {
                let rank = if parameter.is_array { Rank::AnyArray } else { Rank::Scalar };
                let shape =
                    lowerer.shape_of_new(&parameter.name, parameter.type_word.as_ref(), rank, default)?;
                passed.push(bind(lowerer, index, parameter, shape)?);
            }
            let result =
                result.map(|(name, word)| lowerer.shape_of_new(name, word.as_ref(), Rank::Scalar, default));
            lowerer.call_bound(RoutineKey::Defined(step, default), passed, result.transpose()?, span)
        })
    }

    fn call_bound(
        &mut self,
        key: RoutineKey,
        mut passed: Vec<Expr>,
        result: Option<Shape>,
        span: Span,
    ) -> Lowered<Operand> {
        let (callee, entry) = (self.routine(key), self.outline.steps[key.step()].next);
        if self.is_recursive_call(callee) {
            self.runtime(&entry::CHECK_CALL_DEPTH, []);
        }
        let (room, class) = match result {
            Some(Shape { structure: Some(structure), .. }) => (self.new_record(structure), Class::Bool),
            Some(Shape { ty: Type::Str, .. }) => {
                let scratch = self.scratch();
                let address = self.lend(Expr::Address(scratch));
                (
                    self.runtime(&entry::TEMPORARY, [address, Expr::text("")]),
                    Class::Text(Bytes::Scratch(scratch)),
                )
            }
            Some(Shape { ty, .. }) => {
                return Ok(Operand::new(
                    self.call_routine(callee, entry, passed)?,
                    Class::of(Kind::of(ty)),
                    span,
                ));
            }
            None => {
                // A SUB call is complete once its body is entered.
                self.count_statement();
                return Ok(Operand::new(self.call_routine(callee, entry, passed)?, Class::Bool, span));
            }
        };
        passed.insert(0, room.clone());
        self.call_routine(callee, entry, passed)?;
        Ok(Operand::new(if class == Class::Bool { room } else { self.fix(Op::Read.of([room])) }, class, span))
    }

    /// A nameless structure that lasts until the statement runs again.
    fn new_record(&mut self, structure: usize) -> Expr {
        self.body.copies += 1;
        let array = Expr::Address(self.owned_array(("record", self.body.copies), Type::Int));
        self.runtime(&entry::DIM_RECORDS, [array.clone(), list(Vec::new()), Expr::int(structure as i64)]);
        self.runtime(&entry::RECORD_AT, [array, list(Vec::new()), Expr::int(structure as i64)])
    }

    pub fn checked_heading<'d>(&mut self, definition: &'d Definition) -> Lowered<&'d Heading> {
        let heading = definition.heading.as_ref().or_else(|error| self.fail_syntax(error))?;
        let mut seen = HashSet::new();
        let own_name = (definition.kind == RoutineKind::Function).then_some(&definition.name);
        match own_name
            .into_iter()
            .chain(heading.parameters.iter().map(|it| &it.name))
            .find(|it| !seen.insert(&it.key))
        {
            Some(twice) => {
                let error = shape::constant_already_declared(&twice.key, true);
                self.fail(error, twice.span, "this name is already used in the heading")
            }
            None => Ok(heading),
        }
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
            return self.fail(Error::ARGUMENT_LIST, name.span, message);
        }
        if matches!(written, [None, ..] | [.., None]) {
            return self.fail(
                Error::ARGUMENT_LIST,
                name.span,
                "an argument list cannot begin or end with a comma",
            );
        }
        Ok(())
    }

    pub fn argument(
        &mut self,
        written: Option<&syntax::Expr>,
        passing: Passing,
        later: &[Option<syntax::Expr>],
    ) -> Lowered<Argument> {
        let Some(written) = written else { return Ok(Argument::Omitted) };
        let calls_follow = later.iter().flatten().any(|later| self.may_call(later));
        let value = match self.passable(written).transpose()? {
            // A BYVAL argument is read in its turn.
            Some(places) => {
                match places.only().filter(|place| passing == Passing::ByValue && place.is_scalar()) {
                    Some(place) => self.load(place),
                    None => return Ok(Argument::Variable(places)),
                }
            }
            None => self.evaluate(written)?,
        };
        Ok(Argument::Value(self.frozen(value, calls_follow)))
    }

    fn element_in<'e>(&self, written: &'e syntax::Expr) -> Option<&'e Reference> {
        let syntax::ExprKind::Reference(reference) = &written.kind else { return None };
        let has_subscripts = reference.arguments.as_ref().is_some_and(|it| !it.is_empty());
        (has_subscripts && reference.members.is_empty() && self.function_called(reference).is_none())
            .then_some(reference)
    }

    /// An element that is given for an array stands for all from there on.
    fn rest_of_array(&mut self, element: &Reference) -> Lowered<Places> {
        let first = self.resolve(element, Purpose::Pass)?;
        self.by_place(first, |lowerer, first| {
            if first.structure.is_some() || !first.is_scalar() {
                return Ok(Places::one(first));
            }
            let whole = lowerer
                .resolve(&Reference { arguments: Some(Vec::new()), ..element.clone() }, Purpose::Pass)?;
            lowerer.body.copies += 1;
            let key = ("view", lowerer.body.copies * Type::ALL.len() + first.ty as usize);
            let view = Expr::Address(lowerer.owned_array(key, first.ty));
            lowerer.by_place(whole, |lowerer, whole| {
                let first = lowerer.typeless_place(first.ty, first.address());
                lowerer.runtime(&entry::VIEW_FROM, [view.clone(), whole.address(), first]);
                Ok(())
            })?;
            Ok(Places::one(Place { access: Access::WholeArray(view), ..first }))
        })
    }

    fn binding(
        &mut self,
        parameter: &Parameter,
        shape: Shape,
        offer: Offer,
        structure: Option<usize>,
        span: Span,
    ) -> Lowered<Binding> {
        passing::bind(shape, parameter.passing, offer, structure).or_else(|refusal| {
            let message = match refusal {
                Refusal::WrongType | Refusal::OtherStructure => {
                    "this does not have the type of the parameter"
                }
                Refusal::NotAnArray => "a whole array is needed here, written as `name()`",
                Refusal::NotAVariable => "a BYREF argument must be a variable",
                Refusal::NotTheSameType => "a BYREF argument must have the parameter's type",
                Refusal::ArrayByValue => "an array cannot be passed BYVAL",
            };
            self.fail(refusal.error(span.of(self.source.text())), span, message)
        })
    }

    fn bind(&mut self, parameter: &Parameter, shape: Shape, argument: Argument, call: Span) -> Lowered<Expr> {
        let ty = shape.ty;
        match argument {
            Argument::Omitted => {
                self.binding(parameter, shape, Offer::Nothing, None, call)?;
                Ok(match parameter.is_array {
                    true => Expr::Address(self.owned_array(("omitted", ty as usize), ty)),
                    false => self.passed_copy(parameter, ty, Expr::zero(ty)),
                })
            }
            Argument::Value(value) => self.bind_value(parameter, shape, value),
            Argument::Variable(places) => {
                let is_merged = places.only().is_none();
                self.by_place(places, |lowerer, place| {
                    Ok(match lowerer.bind_place(parameter, shape, place)? {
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

    fn bind_place(&mut self, parameter: &Parameter, shape: Shape, place: Place) -> Lowered<Expr> {
        if let Access::Column(_) = place.access {
            return self.fail_on_column(place.span);
        }
        let offer = if place.is_constant { Offer::Value(place.ty) } else { place.offer() };
        match (self.binding(parameter, shape, offer, place.structure, place.span)?, shape.structure) {
            (Binding::Itself, Some(structure)) if parameter.passing == Passing::ByValue => {
                let copy = self.new_record(structure);
                self.runtime(&entry::COPY_RECORDS, [copy.clone(), place.address()]);
                Ok(copy)
            }
            (Binding::Itself, _) => Ok(self.lend(place.address())),
            (Binding::FirstElement, _) => {
                self.pin_if_freeable(&place.address());
                Ok(self.nth_element(&place, Expr::int(0)).address())
            }
            (Binding::Copy, _) => {
                let value = self.load(&place);
                let value = self.converted(value, shape.ty)?;
                Ok(self.passed_copy(parameter, shape.ty, value))
            }
        }
    }

    pub fn fail_on_column<T>(&mut self, span: Span) -> Lowered<T> {
        let error = Error::Fixed("Struct member arrays not supported for this command");
        self.fail(
            error,
            span,
            "only a built-in can take a run of members; STRUCT EXTRACT makes an array of them",
        )
    }

    fn bind_value(&mut self, parameter: &Parameter, shape: Shape, value: Operand) -> Lowered<Expr> {
        let value = self.by_family(value, &mut |lowerer, value| {
            lowerer.binding(
                parameter,
                shape,
                Offer::Value(value.class.ty().unwrap_or(Type::Float)),
                None,
                value.span,
            )?;
            lowerer.converted(value, shape.ty)
        })?;
        Ok(self.passed_copy(parameter, shape.ty, value))
    }

    fn passed_copy(&mut self, parameter: &Parameter, ty: Type, value: Expr) -> Expr {
        match parameter.passing {
            Passing::ByValue if ty != Type::Str => value,
            _ if ty == Type::Str || self.exposes_parameters => self.lasting_copy(ty, value),
            _ => Op::Fresh.of([value]),
        }
    }
}
