//! Values, conversions and operators.

use mmbc_runtime::{
    prelude::Value as Borrowed,
    rt,
    storage::{Place, StrRef, text},
};
use mmbc_syntax::{BinaryOp, Type, UnaryOp};

use super::{Outcome, fail};

const MAX_STRING: usize = 255;

#[derive(Clone)]
pub enum Value<'a> {
    Int(i64),
    Float(f64),
    Text(Vec<u8>),
    /// A string variable. PicoMite reads it when it is used, and not when it is reached.
    Unread(StrRef<'a>),
}

impl<'a> Value<'a> {
    pub fn of(place: Place<'a>) -> Value<'a> {
        match place {
            Place::Int(variable) => Value::Int(variable.get()),
            Place::Float(variable) => Value::Float(variable.get()),
            Place::Str(variable) => Value::Unread(variable),
        }
    }

    pub fn copy_of(value: Borrowed) -> Value<'a> {
        match value {
            Borrowed::Int(number) => Value::Int(number),
            Borrowed::Float(number) => Value::Float(number),
            Borrowed::Str(bytes) => Value::Text(bytes.to_vec()),
        }
    }

    pub fn borrowed(&self) -> Borrowed<'_> {
        match self {
            Value::Int(number) => Borrowed::Int(*number),
            Value::Float(number) => Borrowed::Float(*number),
            Value::Text(bytes) => Borrowed::Str(text(bytes)),
            Value::Unread(variable) => Borrowed::Str(variable.get()),
        }
    }

    /// A copy that later changes to a variable cannot reach.
    pub fn frozen(&self) -> Value<'a> {
        Value::copy_of(self.borrowed())
    }

    pub fn ty(&self) -> Type {
        self.borrowed().ty()
    }

    pub fn int(&self) -> Outcome<i64> {
        match *self {
            Value::Int(number) => Ok(number),
            _ => round(self.float()?),
        }
    }

    pub fn float(&self) -> Outcome<f64> {
        match *self {
            Value::Int(number) => Ok(number as f64),
            Value::Float(number) => Ok(number),
            Value::Text(_) | Value::Unread(_) => fail("Expected a number"),
        }
    }

    pub fn text(&self) -> Outcome<Vec<u8>> {
        match self.borrowed() {
            Borrowed::Str(bytes) => Ok(bytes.to_vec()),
            _ => fail("Expected a string"),
        }
    }

    pub fn converted(&self, ty: Type) -> Outcome<Value<'a>> {
        match ty {
            Type::Int => self.int().map(Value::Int),
            Type::Float => self.float().map(Value::Float),
            Type::Str => self.text().map(Value::Text),
        }
    }

    pub fn store(&self, target: Place) -> Outcome<()> {
        match target {
            Place::Int(variable) => variable.set(self.int()?),
            Place::Float(variable) => variable.set(self.float()?),
            Place::Str(variable) => rt::assign(variable, text(&self.text()?))?,
        }
        Ok(())
    }

    /// The sum as INC and NEXT make it: in this number's type, and unchecked.
    pub fn stepped(&self, step: &Value) -> Outcome<Value<'a>> {
        match *self {
            Value::Int(number) => Ok(Value::Int(number.wrapping_add(step.int()?))),
            _ => Ok(Value::Float(self.float()? + step.float()?)),
        }
    }
}

/// Half goes away from zero.
fn round(number: f64) -> Outcome<i64> {
    if number.abs() < 2_f64.powi(52) {
        Ok((number + 0.5_f64.copysign(number)) as i64)
    } else if number.abs() <= 2_f64.powi(63) {
        Ok(number as i64)
    } else {
        fail("Number too large")
    }
}

pub fn within(number: i64, low: i64, high: i64) -> Outcome<i64> {
    if (low..=high).contains(&number) {
        Ok(number)
    } else {
        fail(format!("{number} is invalid (valid is {low} to {high})"))
    }
}

pub fn unary(op: UnaryOp, operand: Value) -> Outcome<Value> {
    Ok(match (op, &operand) {
        (UnaryOp::Plus, _) => operand,
        (UnaryOp::Negate, Value::Int(number)) => Value::Int(number.wrapping_neg()),
        (UnaryOp::Negate, _) => Value::Float(-operand.float()?),
        (UnaryOp::Not, Value::Int(number)) => Value::Int((*number == 0).into()),
        (UnaryOp::Not, _) => Value::Float((operand.float()? == 0.0).into()),
        (UnaryOp::Invert, _) => Value::Int(!operand.int()?),
    })
}

pub fn binary<'a>(op: BinaryOp, left: &Value, right: &Value) -> Outcome<Value<'a>> {
    use BinaryOp::{And, Divide, IntDivide, Modulo, Or, ShiftLeft, ShiftRight, Xor};
    match (op, left.ty(), right.ty()) {
        (_, Type::Str, Type::Str) => on_strings(op, left.text()?, right.text()?),
        (_, Type::Str, _) | (_, _, Type::Str) => fail("Incompatible types in expression"),
        (Divide, ..) => on_floats(op, left.float()?, right.float()?),
        (IntDivide | Modulo | ShiftLeft | ShiftRight | And | Or | Xor, ..) | (_, Type::Int, Type::Int) => {
            on_integers(op, left.int()?, right.int()?)
        }
        _ => on_floats(op, left.float()?, right.float()?),
    }
}

fn on_strings<'a>(op: BinaryOp, left: Vec<u8>, right: Vec<u8>) -> Outcome<Value<'a>> {
    match op {
        BinaryOp::Add if left.len() + right.len() > MAX_STRING => fail("String too long"),
        BinaryOp::Add => Ok(Value::Text([left, right].concat())),
        BinaryOp::Compare(how) => Ok(Value::Int(how.holds(&left, &right).into())),
        _ => fail("Invalid operator"),
    }
}

fn on_integers<'a>(op: BinaryOp, left: i64, right: i64) -> Outcome<Value<'a>> {
    // The RP2040 looks only at the low byte of a count.
    let shift = u32::from(right as u8);
    Ok(Value::Int(match op {
        BinaryOp::Power => return Ok(Value::copy_of(rt::integer_power(left, right))),
        BinaryOp::Multiply => left.wrapping_mul(right),
        BinaryOp::Divide | BinaryOp::IntDivide | BinaryOp::Modulo if right == 0 => {
            return fail("Divide by zero");
        }
        BinaryOp::Divide | BinaryOp::IntDivide => left.wrapping_div(right),
        BinaryOp::Modulo => left.wrapping_rem(right),
        BinaryOp::Add => left.wrapping_add(right),
        BinaryOp::Subtract => left.wrapping_sub(right),
        BinaryOp::ShiftLeft => left.checked_shl(shift).unwrap_or(0),
        BinaryOp::ShiftRight => (left as u64).checked_shr(shift).unwrap_or(0) as i64,
        BinaryOp::Compare(how) => how.holds(&left, &right).into(),
        BinaryOp::And => left & right,
        BinaryOp::Or => left | right,
        BinaryOp::Xor => left ^ right,
    }))
}

/// Only plus infinity is an overflow, and a difference is never checked.
fn on_floats<'a>(op: BinaryOp, left: f64, right: f64) -> Outcome<Value<'a>> {
    let result = match op {
        BinaryOp::Compare(how) => return Ok(Value::Int(how.holds(&left, &right).into())),
        BinaryOp::Subtract => return Ok(Value::Float(left - right)),
        BinaryOp::Power => rt::power(left, right)?,
        BinaryOp::Multiply => left * right,
        BinaryOp::Add => left + right,
        BinaryOp::Divide if right == 0.0 => return fail("Divide by zero"),
        BinaryOp::Divide => left / right,
        _ => unreachable!("{op:?} works on integers"),
    };
    if result == f64::INFINITY { fail("Overflow") } else { Ok(Value::Float(result)) }
}
