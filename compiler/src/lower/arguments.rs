//! The arguments of SUBs and FUNCTIONs: evaluating them, and what each parameter gets.

use mmbc_runtime::{
    Error,
    passing::{self, Binding, Refusal},
    shape::Shape,
    table::{Offer, entry},
};
use mmbc_syntax::{self as syntax, Parameter, Passing, Reference, Span, Type};

use super::{
    Lowered, Lowerer,
    operand::Operand,
    place::{Access, Place, Places, Purpose},
};
use crate::ir::{Expr, Op};

#[derive(Clone)]
pub enum Argument {
    Omitted,
    Value(Operand),
    Variable(Places),
}

impl Lowerer<'_> {
    pub fn argument_for(
        &mut self,
        parameter: &Parameter,
        written: Option<&syntax::Expr>,
        later: &[Option<syntax::Expr>],
    ) -> Lowered<Argument> {
        match written.filter(|_| parameter.is_array).and_then(|written| self.element_in(written)) {
            Some(element) => self.rest_of_array(element).map(Argument::Variable),
            None => self.argument(written, parameter.passing, later),
        }
    }

    pub fn argument(
        &mut self,
        written: Option<&syntax::Expr>,
        passing: Passing,
        later: &[Option<syntax::Expr>],
    ) -> Lowered<Argument> {
        let Some(written) = written else { return Ok(Argument::Omitted) };
        if passing == Passing::ByReference && !self.is_passable(written) {
            return self.refuse_argument(Refusal::NotAVariable, written.span);
        }
        let changes_follow = later.iter().flatten().any(|later| self.may_change_variables(later));
        let value = match self.passable(written).transpose()? {
            // A BYVAL argument is read in its turn.
            Some(places) if passing == Passing::ByValue && places.are_scalars() => {
                self.by_place(places, |lowerer, place| Ok(lowerer.load(&place)))?
            }
            Some(places) if passing == Passing::ByReference && places.has_constant() => {
                let variables = self.by_place(places, |lowerer, place| {
                    if place.is_constant {
                        return lowerer.refuse_argument(Refusal::NotAVariable, written.span);
                    }
                    Ok(Places::one(place))
                });
                return variables.map(Argument::Variable);
            }
            Some(places) => return Ok(Argument::Variable(places)),
            None => self.evaluate(written)?,
        };
        Ok(Argument::Value(self.frozen(value, changes_follow)))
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
        passing::bind(shape, parameter.passing, offer, structure)
            .or_else(|refusal| self.refuse_argument(refusal, span))
    }

    fn refuse_argument<T>(&mut self, refusal: Refusal, span: Span) -> Lowered<T> {
        let message = match refusal {
            Refusal::WrongType | Refusal::OtherStructure => "this does not have the type of the parameter",
            Refusal::NotAnArray => "a whole array is needed here, written as `name()`",
            Refusal::NotAVariable => "a BYREF argument must be a variable",
            Refusal::NotTheSameType => "a BYREF argument must have the parameter's type",
            Refusal::ArrayByValue => "an array cannot be passed BYVAL",
        };
        self.fail(refusal.error(span.of(self.source.text())), span, message)
    }

    pub fn bind(
        &mut self,
        parameter: &Parameter,
        shape: Shape,
        argument: Argument,
        call: Span,
    ) -> Lowered<Expr> {
        let ty = shape.ty;
        match argument {
            Argument::Omitted => {
                self.binding(parameter, shape, Offer::Nothing, None, call)?;
                Ok(if parameter.is_array {
                    Expr::Address(self.owned_array(("omitted", ty as usize), ty))
                } else {
                    self.passed_copy(parameter, ty, Expr::zero(ty))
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
            _ if ty == Type::Str || self.facts.exposes_parameters() => self.lasting_copy(ty, value),
            _ => Op::Fresh.of([value]),
        }
    }
}
