//! LET, INC and CAT.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, BinaryOp, ExprKind, Reference, Type};

use super::{
    Lowered, Lowerer,
    operand::{Class, Operand},
    place::{Place, Places, Purpose},
};
use crate::ir::{Expr, Kind, Op};

impl Lowerer<'_> {
    /// The target is resolved before the value is evaluated.
    fn resolve_target(&mut self, target: &Reference, value: Option<&syntax::Expr>) -> Lowered<Places> {
        let changes_follow = value.is_some_and(|value| self.may_change_variables(value));
        self.resolve(target, Purpose::Assign { changes_follow })
    }

    pub fn assign(&mut self, target: &Reference, value: &syntax::Expr) -> Lowered<()> {
        let places = self.resolve_target(target, Some(value))?;
        if places.has_record() {
            return self.by_place(places, |lowerer, place| {
                if place.is_scalar() {
                    lowerer.evaluate(value).and_then(|value| lowerer.store(&place, value))
                } else {
                    lowerer.assign_record(&place, value)
                }
            });
        }
        if let (Some(place), Some(tail)) = (places.only(), self.appended_parts(target, value))
            && place.ty == Type::Str
        {
            return self.append_parts(place, &tail);
        }
        let value = self.evaluate(value)?;
        self.by_place(places, |lowerer, place| lowerer.store(&place, value.clone()))
    }

    /// The `b` and `c` of `a = a + b + c`, when adding them in place cannot be told apart.
    fn appended_parts<'e>(
        &self,
        target: &Reference,
        value: &'e syntax::Expr,
    ) -> Option<Vec<&'e syntax::Expr>> {
        let (mut first, mut parts) = (value, Vec::new());
        while let ExprKind::Binary(BinaryOp::Add, left, right) = &first.kind {
            parts.insert(0, &**right);
            first = left;
        }
        let is_target = self.quote(first.span).eq_ignore_ascii_case(&self.quote(target.span));
        let is_plain = target.arguments.is_none() && (parts.len() == 1 || !self.may_change_variables(value));
        (is_target && is_plain && !parts.is_empty()).then_some(parts)
    }

    fn append_parts(&mut self, place: &Place, parts: &[&syntax::Expr]) -> Lowered<()> {
        let mut tail = self.evaluate(parts[0])?;
        if tail.class.ty() != Some(Type::Str) {
            let head = self.load(place);
            tail = self.binary(BinaryOp::Add, head, tail, place.span.to(parts[0].span))?;
            tail = self.join_rest(tail, parts)?;
            return self.store(place, tail);
        }
        let tail = self.join_rest(tail, parts)?;
        self.add_to(place, tail)
    }

    fn join_rest(&mut self, first: Operand, parts: &[&syntax::Expr]) -> Lowered<Operand> {
        parts[1..].iter().try_fold(first, |joined, part| {
            let joined = self.settled(joined);
            let (span, part) = (joined.span.to(part.span), self.evaluate(part)?);
            self.binary(BinaryOp::Add, joined, part, span)
        })
    }

    /// A number is read before the step is evaluated, and a string after.
    pub fn increment(&mut self, target: &Reference, step: Option<&syntax::Expr>) -> Lowered<()> {
        let places = self.resolve_target(target, step)?;
        let changes_follow = step.is_some_and(|step| self.may_change_variables(step));
        let before = changes_follow.then(|| self.number_in(&places)).transpose()?;
        let amount = step.map(|step| self.evaluate(step)).transpose()?;
        self.by_place(places, |lowerer, place| match (&amount, place.ty) {
            _ if !place.is_scalar() => lowerer.check_scalar(&place),
            (Some(amount), Type::Int | Type::Float) => {
                let amount = lowerer.converted(amount.clone(), place.ty)?;
                let before = before.clone().unwrap_or_else(|| lowerer.load(&place));
                lowerer.store_sum(&place, before, amount)
            }
            (Some(amount), Type::Str) => lowerer.add_to(&place, amount.clone()),
            (None, Type::Str) => {
                lowerer.fail(Error::INVALID_VARIABLE, target.span, "a string needs something to append")
            }
            (None, _) => lowerer.add_to(&place, Operand::new(Expr::int(1), Class::Int, target.span)),
        })
    }

    /// Zero if the place turns out to hold no number.
    fn number_in(&mut self, places: &Places) -> Lowered<Operand> {
        self.by_place(places.clone(), |lowerer, place| {
            let is_number = place.is_scalar() && place.ty != Type::Str;
            Ok(if is_number {
                lowerer.load(&place)
            } else {
                Operand::new(Expr::int(0), Class::Int, place.span)
            })
        })
    }

    /// Adds in the place's own type, with no check for overflow.
    pub fn add_to(&mut self, place: &Place, amount: Operand) -> Lowered<()> {
        let amount = self.converted(amount, place.ty)?;
        if place.ty == Type::Str {
            self.runtime(&entry::APPEND, [place.address(), amount]);
            return Ok(());
        }
        let before = self.load(place);
        self.store_sum(place, before, amount)
    }

    fn store_sum(&mut self, place: &Place, before: Operand, amount: Expr) -> Lowered<()> {
        let sum = Op::Add.of([self.converted(before, place.ty)?, amount]);
        self.store(place, Operand::new(sum, Class::of(Kind::of(place.ty)), place.span))
    }
}
