//! The range of an operation's result, given those of its operands.

use mmbc_runtime::{
    rt,
    storage::MAX_LENGTH,
    table::{Entry, EntryId as Id},
};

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
        // In two's complement, NOT x is -x - 1.
        (Op::Not, &[value]) => value.negate().subtract(Range::of_int(1)),
        (Op::ToFloat | Op::ToInt, &[value]) => value,
        // AND only clears bits, so an operand that is not negative bounds the result.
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
    let range = match (called.id(), operands) {
        // It fails on plus infinity alone.
        (Id::NoOverflow, &[value]) => {
            Range { high: value.high.min(f64::MAX), low: value.low.min(f64::MAX), ..value }
        }
        (Id::Divide, &[left, right]) => left.divide(right),
        (Id::Round | Id::ToInt, &[value]) if value.is_whole => value,
        (Id::Round | Id::ToInt, &[value]) => {
            value.map(|bound| rt::round(bound).map_or(bound, |it| it as f64))
        }
        (Id::Int, &[value]) => value.map(f64::floor),
        (Id::Fix, &[value]) => value.map(f64::trunc),
        (Id::Cint | Id::ToFloat | Id::IntValue | Id::FloatValue, &[value]) => value,
        (Id::Abs | Id::AbsInt, &[value]) => value.abs(),
        (Id::Sgn | Id::SgnInt, _) => Range::whole(-1.0, 1.0),
        (Id::Max, &[left, right]) if left.is_finite() && right.is_finite() => {
            Range { low: left.low.max(right.low), ..left.join(right) }
        }
        (Id::Min, &[left, right]) if left.is_finite() && right.is_finite() => {
            Range { high: left.high.min(right.high), ..left.join(right) }
        }
        (Id::Quotient, &[left, right]) if left.is_exact() && right.is_exact() && !right.has_zero() => {
            left.divide(right).map(f64::trunc)
        }
        (Id::Quotient, &[left, right]) => signed_like(left.size(), left.low < 0.0 || right.low < 0.0),
        // It has the sign of the dividend, and is smaller than the divisor.
        (Id::Remainder, &[left, right]) => {
            signed_like(left.size().min((right.size() - 1.0).max(0.0)), left.low < 0.0)
        }
        (Id::ShiftLeft, &[value, count]) if count.is_within(0.0, 62.0) => {
            value.multiply(count.map(f64::exp2))
        }
        // Zeros are shifted in, so a negative value counts as one of up to 2^64.
        (Id::ShiftRight, &[value, count]) if count.is_within(0.0, 255.0) => {
            let high = if value.low >= 0.0 { value.high } else { 64_f64.exp2() };
            Range::whole(0.0, high / count.low.exp2())
        }
        (Id::Power | Id::WholePower | Id::IntegerPower, &[base, exponent]) => power(base, exponent, called),
        (Id::Sqr, &[value]) => Range { is_whole: false, ..value.map(|bound| bound.max(0.0).sqrt()) },
        // Libraries differ in the last digit, so these bounds have some slack.
        (Id::Sin | Id::Cos, &[angle]) => {
            Range { may_be_nan: !angle.is_finite(), ..Range::floats(-1.001, 1.001) }
        }
        // The logarithm of a finite float is within 745 of zero.
        (Id::Atn | Id::Atan2 | Id::Asin | Id::Acos | Id::Log, _)
            if operands.iter().all(|it| it.is_finite()) =>
        {
            Range::floats(-800.0, 800.0)
        }
        (Id::Rad, &[angle]) => angle.multiply(Range::floats(0.017, 0.018)),
        (Id::Pi, _) => Range::of_float(std::f64::consts::PI),
        (Id::Rnd, _) => Range { may_be_negative_zero: false, ..Range::floats(0.0, 0.999_999_5) },
        (Id::Len | Id::Asc | Id::Instr | Id::InstrFrom | Id::OnSelector, _) => {
            Range::whole(0.0, MAX_LENGTH as f64)
        }
        (Id::Bound | Id::ElementCount, _) => Range::whole(0.0, 47_f64.exp2()),
        _ => anything(called.result),
    };
    let range = match (called.id(), operands) {
        (
            Id::Round | Id::ToInt | Id::Int | Id::Fix | Id::Sqr | Id::Quotient | Id::Remainder,
            &[value, ..],
        ) => range.no_larger_than(&[value]),
        (Id::ShiftRight, &[value, _]) if value.low >= 0.0 => range.no_larger_than(&[value]),
        _ => range,
    };
    if called.result == Kind::Int { range.as_integer() } else { range }
}

fn signed_like(size: f64, may_be_negative: bool) -> Range {
    Range::whole(if may_be_negative { -size } else { 0.0 }, size)
}

fn power(base: Range, exponent: Range, called: &Entry) -> Range {
    let size = base.size().max(1.0).powf(exponent.high);
    let is_square = exponent.only_integer() == Some(2);
    // Half of the exact range leaves room for the error of `powf`, which is far below a factor of two.
    if base.is_exact() && exponent.is_whole && exponent.is_within(0.0, 64.0) && size < EXACT / 2.0 {
        Range {
            may_be_negative_zero: base.may_be_negative_zero && !is_square,
            ..signed_like(size.round(), base.low < 0.0 && !is_square)
        }
    } else if called.result != Kind::Float {
        anything(called.result)
    } else if is_square {
        Range::floats(0.0, (base.size() * base.size()).min(f64::MAX))
    } else {
        Range::floats(f64::NEG_INFINITY, f64::MAX)
    }
}

#[cfg(test)]
mod tests {
    use mmbc_runtime::table::entry;

    use super::*;

    const FLOATS: [f64; 12] = [
        0.0,
        0.499_999_999_999_999_94,
        0.5,
        1.5,
        -2.5,
        7.0,
        4_503_599_627_370_495.5,
        4_503_599_627_370_497.0,
        -4_503_599_627_370_497.0,
        EXACT + 2.0,
        -9e18,
        1e300,
    ];
    const INTEGERS: [i64; 12] = [0, 1, -1, 2, 7, -8, 62, 63, 255, (1 << 53) + 1, i64::MAX, i64::MIN];

    /// Every range between two of the samples, with each of those two.
    fn members<T: Copy>(samples: &[T], range_of: fn(T) -> Range) -> Vec<(Range, T)> {
        let with =
            |&first: &T| samples.iter().map(move |&second| (range_of(first).join(range_of(second)), first));
        samples.iter().flat_map(with).collect()
    }

    #[track_caller]
    fn assert_holds(range: Range, value: Option<i64>, what: &str) {
        let is_inside = |value: i64| (range.low as i128..=range.high as i128).contains(&value.into());
        assert!(value.is_none_or(is_inside), "{what} is {value:?}, outside {range:?}");
    }

    #[test]
    fn a_float_made_whole_lies_in_its_range() {
        for (range, x) in members(&FLOATS, Range::of_float) {
            assert_holds(of_runtime_call(&entry::ROUND, &[range]), rt::round(x).ok(), &format!("round({x})"));
            assert_holds(of_runtime_call(&entry::INT, &[range]), Some(rt::int(x)), &format!("int({x})"));
            assert_holds(of_runtime_call(&entry::FIX, &[range]), Some(rt::fix(x)), &format!("fix({x})"));
        }
    }

    #[test]
    fn an_operation_on_integers_lies_in_its_range() {
        let members = members(&INTEGERS, Range::of_int);
        for (&(a, x), &(b, y)) in
            members.iter().flat_map(|left| members.iter().map(move |right| (left, right)))
        {
            let calls = [
                (&entry::QUOTIENT, rt::quotient(x, y).ok()),
                (&entry::REMAINDER, rt::remainder(x, y).ok()),
                (&entry::SHIFT_LEFT, Some(rt::shift_left(x, y))),
                (&entry::SHIFT_RIGHT, Some(rt::shift_right(x, y))),
            ];
            for (called, value) in calls {
                assert_holds(of_runtime_call(called, &[a, b]), value, &format!("{}({x}, {y})", called.name));
            }
            let operations = [
                (Op::Add, x.wrapping_add(y)),
                (Op::Subtract, x.wrapping_sub(y)),
                (Op::Multiply, x.wrapping_mul(y)),
                (Op::And, x & y),
                (Op::Or, x | y),
                (Op::Xor, x ^ y),
            ];
            for (op, value) in operations {
                assert_holds(
                    of_machine_op(op, Kind::Int, &[a, b]),
                    Some(value),
                    &format!("{op:?}({x}, {y})"),
                );
            }
        }
    }
}
