//! The range of an operation's result, given those of its operands.

use mmbc_runtime::{storage::MAX_LENGTH, table::Entry};

use super::range::{EXACT, Range};
use crate::ir::{Kind, Op};

pub fn anything(kind: Kind) -> Range {
    match kind {
        Kind::Bool => Range::whole(0.0, 1.0),
        Kind::Int => Range::ANY_INTEGER,
        _ => Range::ANY,
    }
}

pub fn of_machine_op(op: Op, kind: Kind, operands: &[Range]) -> Range {
    let range = match (op, operands) {
        _ if kind == Kind::Bool => return anything(kind),
        (Op::Add, &[left, right]) => left.add(right),
        (Op::Subtract, &[left, right]) => left.subtract(right),
        (Op::Multiply, &[left, right]) => left.multiply(right),
        (Op::Divide, &[left, right]) => left.divide(right),
        (Op::Negate, &[value]) => value.negate(),
        (Op::Not, &[value]) => value.negate().subtract(Range::of_int(1)),
        (Op::ToFloat | Op::ToInt, &[value]) => value,
        (Op::And, _) => match operands.iter().filter(|it| it.low >= 0.0).map(|it| it.high).reduce(f64::min) {
            Some(high) => Range::whole(0.0, high),
            None => same_width(operands),
        },
        (Op::Or | Op::Xor, _) => same_width(operands),
        _ => anything(kind),
    };
    if kind == Kind::Int { range.as_integer() } else { range }
}

/// Every integer with no more bits than the widest operand.
fn same_width(operands: &[Range]) -> Range {
    let size = operands.iter().map(|it| it.size()).fold(0.0, f64::max);
    let limit = (size as u128 + 1).next_power_of_two() as f64;
    Range::whole(if operands.iter().all(|it| it.low >= 0.0) { 0.0 } else { -limit }, limit - 1.0)
}

/// Only what a call gives when it does not fail counts.
pub fn of_runtime_call(called: &Entry, operands: &[Range]) -> Range {
    let range = match (called.name, operands) {
        ("no_overflow", &[value]) => {
            Range { high: value.high.min(f64::MAX), low: value.low.min(f64::MAX), ..value }
        }
        ("divide", &[left, right]) => left.divide(right),
        ("round" | "to_int", &[value]) if value.is_whole => value,
        ("round" | "to_int", &[value]) => value.map(|bound| (bound + 0.5_f64.copysign(bound)).trunc()),
        ("int", &[value]) => value.map(f64::floor),
        ("fix", &[value]) => value.map(f64::trunc),
        ("cint" | "to_float" | "int_value" | "float_value", &[value]) => value,
        ("abs" | "abs_int", &[value]) => value.abs(),
        ("sgn" | "sgn_int", _) => Range::whole(-1.0, 1.0),
        ("max", &[left, right]) if left.is_finite() && right.is_finite() => {
            Range { low: left.low.max(right.low), ..left.join(right) }
        }
        ("min", &[left, right]) if left.is_finite() && right.is_finite() => {
            Range { high: left.high.min(right.high), ..left.join(right) }
        }
        ("quotient", &[left, right]) if left.is_exact() && right.is_exact() && !right.has_zero() => {
            left.divide(right).map(f64::trunc)
        }
        ("quotient", &[left, right]) => signed_like(left.size(), left.low < 0.0 || right.low < 0.0),
        ("remainder", &[left, right]) => {
            signed_like(left.size().min((right.size() - 1.0).max(0.0)), left.low < 0.0)
        }
        ("shift_left", &[value, count]) if count.is_within(0.0, 62.0) => value.multiply(count.map(f64::exp2)),
        ("shift_right", &[value, count]) if count.is_within(0.0, 255.0) => {
            let high = if value.low >= 0.0 { value.high } else { 64_f64.exp2() };
            Range::whole(0.0, high / count.low.exp2())
        }
        ("power" | "whole_power" | "integer_power", &[base, exponent]) => power(base, exponent, called),
        ("sqr", &[value]) => Range { is_whole: false, ..value.map(|bound| bound.max(0.0).sqrt()) },
        ("sin" | "cos", &[angle]) => Range { may_be_nan: !angle.is_finite(), ..Range::floats(-1.001, 1.001) },
        ("atn" | "atan2" | "asin" | "acos" | "log", _) if operands.iter().all(|it| it.is_finite()) => {
            Range::floats(-800.0, 800.0)
        }
        ("rad", &[angle]) => angle.multiply(Range::floats(0.017, 0.018)),
        ("pi", _) => Range::of_float(std::f64::consts::PI),
        ("rnd", _) => Range { may_be_negative_zero: false, ..Range::floats(0.0, 0.999_999_5) },
        ("len" | "asc" | "instr" | "instr_from" | "on_selector", _) => Range::whole(0.0, MAX_LENGTH as f64),
        ("bound" | "element_count", _) => Range::whole(0.0, 47_f64.exp2()),
        _ => anything(called.result),
    };
    if called.result == Kind::Int { range.as_integer() } else { range }
}

fn signed_like(size: f64, may_be_negative: bool) -> Range {
    Range::whole(if may_be_negative { -size } else { 0.0 }, size)
}

fn power(base: Range, exponent: Range, called: &Entry) -> Range {
    let size = base.size().max(1.0).powf(exponent.high);
    let is_square = exponent.only_integer() == Some(2);
    match () {
        _ if base.is_exact() && exponent.is_whole && exponent.is_within(0.0, 64.0) && size < EXACT / 2.0 => {
            Range {
                may_be_negative_zero: base.may_be_negative_zero && !is_square,
                ..signed_like(size.round(), base.low < 0.0 && !is_square)
            }
        }
        _ if called.result != Kind::Float => anything(called.result),
        _ if is_square => Range::floats(0.0, (base.size() * base.size()).min(f64::MAX)),
        _ => Range::floats(f64::NEG_INFINITY, f64::MAX),
    }
}
