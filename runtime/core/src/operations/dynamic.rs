//! Operators and conversions for values whose type the compiler could not tell.

use mmbc_syntax::{BinaryOp, Type, UnaryOp};

use super::{arithmetic::*, strings};
use crate::{
    Error, Result,
    shape::operand_type,
    storage::{Place, Scratch, StrRef, Text, Var},
    value::{Number, Value},
};

#[inline(always)]
pub fn int_value(value: i64) -> Number<'static> {
    Value::Int(value)
}

#[inline(always)]
pub fn float_value(value: f64) -> Number<'static> {
    Value::Float(value)
}

#[inline(always)]
pub fn text_value(value: Text) -> Value {
    Value::Str(value)
}

#[inline(always)]
pub fn int_place(variable: &Var<i64>) -> Place<'_> {
    Place::Int(variable)
}

#[inline(always)]
pub fn float_place(variable: &Var<f64>) -> Place<'_> {
    Place::Float(variable)
}

#[inline(always)]
pub fn string_place(variable: StrRef) -> Place {
    Place::Str(variable)
}

pub fn assign_place(target: Place, value: Value) -> Result<()> {
    target.set(value)
}

#[inline(always)]
pub fn is_int(value: Value) -> bool {
    value.ty() == Type::Int
}

#[inline(always)]
pub fn is_text(value: Value) -> bool {
    value.ty() == Type::Str
}

#[inline]
pub fn to_int(value: Value) -> Result<i64> {
    match value {
        Value::Int(value) => Ok(value),
        Value::Float(value) => round(value),
        Value::Str(_) => Err(Error::EXPECTED_NUMBER),
    }
}

#[inline]
pub fn to_float(value: Value) -> Result<f64> {
    match value {
        Value::Int(value) => Ok(value as f64),
        Value::Float(value) => Ok(value),
        Value::Str(_) => Err(Error::EXPECTED_NUMBER),
    }
}

#[inline]
pub fn to_text(value: Value) -> Result<Text> {
    match value {
        Value::Str(value) => Ok(value),
        _ => Err(Error::EXPECTED_STRING),
    }
}

#[inline]
pub fn add_numbers(left: Number, right: Number) -> Result<Number<'static>> {
    on_numbers(BinaryOp::Add, left, right)
}

#[inline]
pub fn subtract_numbers(left: Number, right: Number) -> Result<Number<'static>> {
    on_numbers(BinaryOp::Subtract, left, right)
}

#[inline]
pub fn multiply_numbers(left: Number, right: Number) -> Result<Number<'static>> {
    on_numbers(BinaryOp::Multiply, left, right)
}

/// Only the case of two integers is short enough to repeat wherever it is used.
#[inline(always)]
fn on_numbers(op: BinaryOp, left: Number, right: Number) -> Result<Number<'static>> {
    match (left, right) {
        (Value::Int(left), Value::Int(right)) => on_integers(op, left, right),
        _ => left.arithmetic(op, right),
    }
}

impl Value<'_> {
    pub fn unary(self, op: UnaryOp) -> Result<Self> {
        Ok(match (op, self) {
            (UnaryOp::Plus, _) => self,
            (_, Value::Str(_)) => return Err(Error::EXPECTED_NUMBER),
            (UnaryOp::Negate, Value::Int(value)) => Value::Int(value.wrapping_neg()),
            (UnaryOp::Negate, Value::Float(value)) => Value::Float(-value),
            (UnaryOp::Not, Value::Int(value)) => Value::Int((value == 0).into()),
            (UnaryOp::Not, Value::Float(value)) => Value::Float((value == 0.0).into()),
            (UnaryOp::Invert, _) => Value::Int(!to_int(self)?),
        })
    }

    /// Any operator on any values. `right` does not lie in `out`.
    pub fn binary<'a>(self, op: BinaryOp, right: Value, out: &'a Scratch) -> Result<Value<'a>> {
        let (Value::Str(left), Value::Str(right)) = (self, right) else { return self.arithmetic(op, right) };
        operand_type(op, Type::Str, Type::Str)?;
        match op {
            BinaryOp::Compare(how) => Ok(Value::Int(how.holds(left.bytes(), right.bytes()).into())),
            _ => strings::join(out, left, right).map(Value::Str),
        }
    }

    /// Any operator, on values that are not both strings.
    #[inline(never)]
    pub fn arithmetic(self, op: BinaryOp, right: Value) -> Result<Number<'static>> {
        if operand_type(op, self.ty(), right.ty())? == Type::Int {
            return on_integers(op, to_int(self)?, to_int(right)?);
        }
        let (left, right) = (to_float(self)?, to_float(right)?);
        Ok(Value::Float(match op {
            BinaryOp::Compare(how) => return Ok(Value::Int(how.holds(&left, &right).into())),
            BinaryOp::Power => power(left, right)?,
            BinaryOp::Multiply => no_overflow(left * right)?,
            BinaryOp::Add => no_overflow(left + right)?,
            BinaryOp::Subtract => left - right,
            _ => no_overflow(divide(left, right)?)?,
        }))
    }
}

#[inline(always)]
fn on_integers(op: BinaryOp, left: i64, right: i64) -> Result<Number<'static>> {
    Ok(Value::Int(match op {
        BinaryOp::Power => return Ok(integer_power(left, right)),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide | BinaryOp::IntDivide => quotient(left, right)?,
        BinaryOp::Modulo => remainder(left, right)?,
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::ShiftLeft => shift_left(left, right),
        BinaryOp::ShiftRight => shift_right(left, right),
        BinaryOp::Compare(how) => how.holds(&left, &right).into(),
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
    }))
}
