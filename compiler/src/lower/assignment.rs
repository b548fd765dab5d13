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
        let calls_follow = value.is_some_and(|value| self.may_call(value));
        self.resolve(target, Purpose::Assign { calls_follow })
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
        let is_plain = target.arguments.is_none() && (parts.len() == 1 || !self.may_call(value));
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

    pub fn increment(&mut self, target: &Reference, step: Option<&syntax::Expr>) -> Lowered<()> {
        let places = self.resolve_target(target, step)?;
        let amount = step.map(|step| self.evaluate(step)).transpose()?;
        self.by_place(places, |lowerer, place| match (&amount, place.ty) {
            _ if !place.is_scalar() => lowerer.check_scalar(&place),
            (Some(amount), _) => lowerer.add_to(&place, amount.clone()),
            (None, Type::Str) => {
                lowerer.fail(Error::INVALID_VARIABLE, target.span, "a string needs something to append")
            }
            (None, _) => lowerer.add_to(&place, Operand::new(Expr::int(1), Class::Int, target.span)),
        })
    }

    /// Adds in the place's own type, with no check for overflow.
    pub fn add_to(&mut self, place: &Place, amount: Operand) -> Lowered<()> {
        let amount = self.converted(amount, place.ty)?;
        if place.ty == Type::Str {
            self.runtime(&entry::APPEND, [place.address(), amount]);
            return Ok(());
        }
        let sum = Op::Add.of([self.load(place).expr, amount]);
        self.store(place, Operand::new(sum, Class::of(Kind::of(place.ty)), place.span))
    }
}
