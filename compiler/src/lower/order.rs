//! Keeps an operand right while later ones are evaluated.
//!
//! Lowering borrows strings and puts overflow checks off. That must not show.

use mmbc_runtime::{
    shape::Rank,
    table::{self, Effects, Form},
};
use mmbc_syntax::{self as syntax, BinaryOp, ExprKind, Invocation, Reference, Type, UnaryOp};

use super::{
    Lowered, Lowerer,
    operand::{Bytes, Class, Operand},
    place::{Places, Purpose},
};

/// An operand that waits for later ones. PicoMite reads a string variable only when it is used.
#[derive(Clone)]
pub struct Held {
    pub value: Operand,
    /// What it is to be read from again, if it names one of several variables and that is a string.
    pub variables: Option<Places>,
}

impl Lowerer<'_> {
    /// Whether evaluating the expression can change a variable, or run statements of the program.
    pub fn may_change_variables(&self, expr: &syntax::Expr) -> bool {
        let mut changes = false;
        expr.walk(&mut |inner| {
            changes |= match &inner.kind {
                ExprKind::Reference(reference) => self.function_called(reference).is_some(),
                ExprKind::Builtin(invocation) => may_write_argument(invocation),
                kind => matches!(kind, ExprKind::Eval(_) | ExprKind::Call(..)),
            };
        });
        changes
    }

    /// Evaluates an operand that is to be [released](Self::released) after later ones.
    pub fn evaluate_held(&mut self, expr: &syntax::Expr, changes_follow: bool) -> Lowered<Held> {
        let Some(variable) = self.as_variable(without_brackets(expr)).filter(|_| changes_follow) else {
            let value = self.evaluate(expr)?;
            return Ok(Held { value: self.held(value, changes_follow), variables: None });
        };
        let places = self.resolve(variable, Purpose::Read)?;
        let value = self.by_place(places.clone(), |lowerer, place| Ok(lowerer.load(&place)))?;
        let value = self.held(Operand { span: expr.span, ..value }, true);
        Ok(Held { value, variables: Some(places).filter(|it| it.only().is_none() && it.has_string()) })
    }

    pub fn released(&mut self, Held { value, variables }: Held) -> Lowered<Operand> {
        let Some(variables) = variables else { return Ok(value) };
        let read_again = self.by_place(variables, |lowerer, place| {
            Ok(if place.ty == Type::Str { lowerer.load(&place) } else { value.clone() })
        })?;
        Ok(Operand { span: value.span, ..read_again })
    }

    /// [`Self::frozen`], except that a string variable still sees the changes, and a check still waits.
    pub fn held(&mut self, operand: Operand, changes_follow: bool) -> Operand {
        match operand.class {
            Class::Text(Bytes::Unread) if changes_follow => operand,
            Class::Text(_) => self.frozen(operand, changes_follow),
            _ => operand,
        }
    }

    /// Checks an operand for overflow now, unless that can be told from checking it after `next`.
    pub fn checked_before(&mut self, operand: Operand, next: &syntax::Expr) -> Operand {
        if operand.class == Class::UncheckedFloat && !self.can_only_overflow(next) {
            self.settled(operand)
        } else {
            operand
        }
    }

    /// Whether the expression has no effect, and can raise no other error.
    fn can_only_overflow(&mut self, expr: &syntax::Expr) -> bool {
        match &expr.kind {
            ExprKind::Int(_) | ExprKind::Float(_) => true,
            ExprKind::Reference(reference) => self.is_existing_number(reference),
            ExprKind::Group(inner) | ExprKind::Unary(UnaryOp::Negate | UnaryOp::Plus, inner) => {
                self.can_only_overflow(inner)
            }
            ExprKind::Binary(BinaryOp::Add | BinaryOp::Subtract | BinaryOp::Multiply, left, right) => {
                self.can_only_overflow(left) && self.can_only_overflow(right)
            }
            ExprKind::Binary(BinaryOp::Divide, left, right) => {
                let is_not_zero = match right.kind {
                    ExprKind::Int(divisor) => divisor != 0,
                    ExprKind::Float(divisor) => divisor != 0.0,
                    _ => false,
                };
                is_not_zero && self.can_only_overflow(left)
            }
            _ => false,
        }
    }

    fn is_existing_number(&mut self, reference: &Reference) -> bool {
        let name = &reference.name;
        let Some(id) = self.certain_declaration(&name.key) else { return false };
        let shape = self.declaration(id).shape;
        let is_admitted = |default| shape.admit(&name.key, name.suffix, Rank::Scalar, default).is_ok();
        reference.arguments.is_none()
            && reference.members.is_empty()
            && shape.ty != Type::Str
            && shape.structure.is_none()
            && self.body.flow.options.defaults().into_iter().all(is_admitted)
    }
}

/// As `MATH(BASE64 ENCODE in$, out$)` does.
fn may_write_argument(invocation: &Invocation) -> bool {
    let may_write = |form: &Form| {
        form.entry.effects != Effects::None && form.entry.parameters.iter().any(|it| it.kind.is_variable())
    };
    table::forms_of(invocation.phrase, true).any(may_write)
}

fn without_brackets(mut expr: &syntax::Expr) -> &syntax::Expr {
    while let ExprKind::Group(inner) | ExprKind::Unary(UnaryOp::Plus, inner) = &expr.kind {
        expr = inner;
    }
    expr
}
