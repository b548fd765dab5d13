//! Built-in commands and functions, all lowered alike from the runtime's table.

use mmbc_runtime::{
    Error,
    table::{self, Form, Kind, Offer, Omitted},
};
use mmbc_syntax::{self as syntax, Invocation, Span};

use super::{
    Lowered, Lowerer,
    operand::{Bytes, Class, Operand},
    place::{Place, Places, Purpose},
};
use crate::{
    Diagnostic,
    ir::{Const, Expr, Op},
};

#[derive(Clone)]
enum Argument<'e> {
    Omitted,
    Word(&'e syntax::Expr),
    Value(Operand),
    Variable(Places),
}

impl Lowerer<'_> {
    /// For a command, the operand means nothing.
    pub fn invoke(&mut self, invocation: &Invocation, is_function: bool) -> Lowered<Operand> {
        let all_forms = table::forms_of(invocation.phrase, is_function);
        let mut forms: Vec<&'static Form> = all_forms.clone().filter(|form| form.fits(invocation)).collect();
        if forms.is_empty() {
            let mut texts: Vec<String> = all_forms.map(|form| format!("`{}`", form.text)).collect();
            texts.dedup();
            let name = invocation.phrase.replace('(', " ");
            let warning = Diagnostic::warning(
                invocation.span,
                format!("these arguments do not suit {}", name.trim_end()),
            );
            return self.fail_with(
                Error::INVALID_SYNTAX,
                warning.with_help(format!("write {}", texts.join(" or "))),
            );
        }
        let mut arguments = Vec::new();
        for (index, written) in invocation.arguments.iter().enumerate() {
            let is_word = |form: &&Form| matches!(form.kind(index), Kind::Word(_));
            let takes_variable = |form: &&Form| form.kind(index).is_variable();
            let later = invocation.arguments[index + 1..].iter().filter_map(|later| later.value.as_ref());
            arguments.push(
                match (&written.value, written.value.as_ref().and_then(|it| self.as_variable(it))) {
                    (None, _) => Argument::Omitted,
                    (Some(word), _) if forms.iter().any(is_word) => {
                        forms.retain(is_word);
                        Argument::Word(word)
                    }
                    (_, Some(variable)) if variable.is_whole_array() || forms.iter().any(takes_variable) => {
                        Argument::Variable(self.resolve(variable, Purpose::Pass)?)
                    }
                    (Some(value), _) => {
                        let value = self.evaluate(value)?;
                        Argument::Value(self.held(value, later.clone().any(|later| self.may_call(later))))
                    }
                },
            );
            self.convert_early(&forms, index, &mut arguments[index])?;
        }
        self.with_offers(&forms, arguments, Vec::new(), invocation.span)
    }

    /// Where all forms agree on a numeric type, converting at once keeps errors in order.
    fn convert_early(
        &mut self,
        forms: &[&'static Form],
        index: usize,
        argument: &mut Argument,
    ) -> Lowered<()> {
        let kind = forms[0].kind(index);
        if let (Argument::Value(value), Kind::Int | Kind::Float | Kind::Text) = (&*argument, kind)
            && forms.iter().all(|form| form.kind(index) == kind)
            && (kind != Kind::Text || value.class == Class::Any)
        {
            let span = value.span;
            *argument =
                Argument::Value(Operand::new(self.passed_as(kind, value.clone())?, Class::of(kind), span));
        }
        Ok(())
    }

    /// Settles the type of each remaining argument, with an arm for each possibility.
    fn with_offers(
        &mut self,
        forms: &[&'static Form],
        arguments: Vec<Argument>,
        offers: Vec<Offer>,
        span: Span,
    ) -> Lowered<Operand> {
        let index = offers.len();
        let go_on = |lowerer: &mut Self, argument: Argument<'_>, offer: Offer| {
            let mut arguments = arguments.clone();
            match argument {
                Argument::Value(value) => arguments[index] = Argument::Value(value),
                Argument::Variable(places) => arguments[index] = Argument::Variable(places),
                Argument::Omitted | Argument::Word(_) => {}
            }
            lowerer.with_offers(forms, arguments, [&offers[..], &[offer]].concat(), span)
        };
        match arguments.get(index).cloned() {
            None => match table::choose(forms, &offers) {
                Ok(form) => self.call_form(form, &arguments, span),
                Err(error) => {
                    let warning = Diagnostic::warning(span, "an argument has the wrong type");
                    self.fail_with(error, warning.with_help(format!("write `{}`", forms[0].text)))
                }
            },
            Some(Argument::Omitted | Argument::Word(_)) => go_on(self, Argument::Omitted, Offer::Nothing),
            Some(Argument::Value(value)) => self.by_type(value, &mut |lowerer, value, ty| {
                go_on(lowerer, Argument::Value(value), Offer::Value(ty))
            }),
            Some(Argument::Variable(places)) => self.by_place(places, |lowerer, place| {
                let offer =
                    if place.is_whole_array() { Offer::Array(place.ty) } else { Offer::Variable(place.ty) };
                go_on(lowerer, Argument::Variable(Places::one(place)), offer)
            }),
        }
    }

    fn call_form(&mut self, form: &'static Form, arguments: &[Argument], span: Span) -> Lowered<Operand> {
        let mut given = Vec::new();
        for (index, argument) in arguments.iter().enumerate() {
            given.push(self.passed(form, index, argument)?);
        }
        if !form.repeats {
            return self.call_entry(form, given, span);
        }
        let mut given = given.into_iter().flatten();
        let first = Operand::new(given.next().unwrap_or(Expr::int(0)), Class::of(form.entry.result), span);
        given.try_fold(first, |so_far, next| self.call_entry(form, vec![Some(so_far.expr), Some(next)], span))
    }

    fn passed(&mut self, form: &Form, index: usize, argument: &Argument) -> Lowered<Option<Expr>> {
        match (argument, form.kind(index)) {
            (Argument::Word(word), Kind::Word(set)) => {
                Ok(set.find(word).map(|index| Expr::Const(Const::Word(set, index))))
            }
            (Argument::Omitted | Argument::Word(_), _) => Ok(None),
            (Argument::Value(value), kind) => self.passed_as(kind, value.clone()).map(Some),
            (Argument::Variable(places), kind) => {
                places.only().map(|place| self.passed_place(kind, place, form.is_function())).transpose()
            }
        }
    }

    /// A function may look into a constant, and so gets a copy; a command would change it.
    fn passed_place(&mut self, kind: Kind, place: &Place, to_function: bool) -> Lowered<Expr> {
        if !kind.is_variable() {
            let value = self.load(place);
            return self.passed_as(kind, value);
        }
        let address = if place.is_constant && to_function {
            let value = self.load(place);
            let value = self.settled(value).expr;
            self.lasting_copy(place.ty, value)
        } else {
            self.check_writable(place)?;
            place.address()
        };
        Ok(if kind == Kind::Place { self.typeless_place(place.ty, address) } else { address })
    }

    fn passed_as(&mut self, kind: Kind, value: Operand) -> Lowered<Expr> {
        match kind {
            Kind::Int => self.int(value),
            Kind::Float => self.float(value),
            Kind::Text => self.text(value),
            _ => Ok(self.tagged(value)),
        }
    }

    fn call_entry(
        &mut self,
        form: &'static Form,
        mut given: Vec<Option<Expr>>,
        span: Span,
    ) -> Lowered<Operand> {
        let (entry, mut class) = (form.entry, Class::of(form.entry.result));
        given.resize(form.slots.len(), None);
        let mut arguments = Vec::new();
        for (index, parameter) in entry.parameters.iter().enumerate() {
            let slot = form.slots.iter().position(|slot| slot.parameter == index);
            let value =
                slot.and_then(|slot| given[slot].take().or_else(|| default_value(form.slots[slot].omitted)));
            arguments.push(match value {
                None if parameter.kind == Kind::Scratch => {
                    let scratch = self.scratch();
                    if entry.result == Kind::Text {
                        class = Class::Text(Bytes::Scratch(scratch));
                    }
                    Expr::Address(scratch)
                }
                None => Expr::Const(Const::Absent),
                Some(value) if parameter.optional => Op::Present.of([value]),
                Some(value) => value,
            });
        }
        if entry.result == Kind::Never {
            return Err(self.stop(entry, arguments));
        }
        let result = self.runtime(entry, arguments);
        Ok(Operand::new(result, if form.is_function() { class } else { Class::Bool }, span))
    }
}

fn default_value(omitted: Omitted) -> Option<Expr> {
    match omitted {
        Omitted::Refused | Omitted::Absent => None,
        Omitted::Int(value) => Some(Expr::int(value)),
        Omitted::Float(value) => Some(Expr::float(value)),
        Omitted::Text(value) => Some(Expr::text(value)),
    }
}
