//! What is known about a number, be it an integer or a float.

use mmbc_syntax::Comparison;

/// Up to this size every whole number is a float.
pub const EXACT: f64 = (1_u64 << 53) as f64;
const INTEGER_LIMIT: f64 = (1_u64 << 63) as f64;

/// The bound of a number that started small and has only been counted up, or down, in small steps.
/// No program runs long enough to pass it: at a step each nanosecond that would take days of nothing else.
const HORIZON: f64 = (1_u64 << 52) as f64;
const LARGEST_START: f64 = (1_u64 << 48) as f64;
const LARGEST_STEP: f64 = 16.0;

/// Where a growing bound jumps to, so that loops are analysed in few passes.
const THRESHOLDS: [f64; 9] =
    [0.0, 1.0, 15.0, 255.0, 65535.0, (1 << 30) as f64, u32::MAX as f64, HORIZON, f64::MAX];

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Range {
    pub low: f64,
    pub high: f64,
    /// Every finite value has no fraction.
    pub is_whole: bool,
    pub may_be_nan: bool,
    pub may_be_negative_zero: bool,
    pub counted: Counted,
}

/// The sides on which a number goes no further than a counter can have got, whatever its bound says.
/// Only on such a side may a sum be taken to stop at the [`HORIZON`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counted {
    down: bool,
    up: bool,
}

impl Counted {
    const NEITHER: Counted = Counted { down: false, up: false };
}

impl Range {
    pub const ANY: Range = Range { may_be_nan: true, ..Range::floats(f64::NEG_INFINITY, f64::INFINITY) };
    pub const ANY_INTEGER: Range = Range::whole(-INTEGER_LIMIT, INTEGER_LIMIT);
    pub const ZERO: Range = Range::whole(0.0, 0.0);

    pub const fn whole(low: f64, high: f64) -> Range {
        Range {
            low,
            high,
            is_whole: true,
            may_be_nan: false,
            may_be_negative_zero: false,
            counted: Counted::NEITHER,
        }
    }

    pub const fn floats(low: f64, high: f64) -> Range {
        Range {
            low,
            high,
            is_whole: false,
            may_be_nan: false,
            may_be_negative_zero: low <= 0.0 && high >= 0.0,
            counted: Counted::NEITHER,
        }
    }

    pub fn of_float(value: f64) -> Range {
        if !value.is_finite() {
            return Range::ANY;
        }
        Range {
            is_whole: value.fract() == 0.0,
            may_be_negative_zero: value.to_bits() == 1 << 63,
            ..Range::whole(value, value)
        }
    }

    pub fn of_int(value: i64) -> Range {
        Range::whole(value as f64, value as f64).as_integer()
    }

    /// Bounds that were worked out in floats, made safe for an integer, which may have wrapped.
    pub fn as_integer(self) -> Range {
        // Beyond the exact floats a bound may have been rounded inwards, but by less than one step.
        let low = if self.low.abs() >= EXACT { self.low.next_down() } else { self.low.ceil() };
        let high = if self.high.abs() >= EXACT { self.high.next_up() } else { self.high.floor() };
        let fits = -INTEGER_LIMIT < low && high < INTEGER_LIMIT && !self.may_be_nan;
        if fits { Range { counted: self.counted, ..Range::whole(low, high) } } else { Range::ANY_INTEGER }
    }

    pub fn is_within(self, low: f64, high: f64) -> bool {
        low <= self.low && self.high <= high && !self.may_be_nan
    }

    pub fn is_finite(self) -> bool {
        self.is_within(f64::MIN, f64::MAX)
    }

    /// An integer can stand for every value, though not for the sign of a zero.
    pub fn is_exact(self) -> bool {
        self.is_whole && self.is_within(1.0 - EXACT, EXACT - 1.0)
    }

    pub fn fits_32_bits(self) -> bool {
        self.is_within(i32::MIN.into(), i32::MAX.into())
    }

    pub fn only_integer(self) -> Option<i64> {
        (self.is_exact() && self.low == self.high).then_some(self.low as i64)
    }

    pub fn has_zero(self) -> bool {
        self.low <= 0.0 && 0.0 <= self.high
    }

    pub fn size(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Whether no value is above what a counter can have reached, as none is in a small range.
    fn stays_low(self) -> bool {
        self.counted.up || self.high <= LARGEST_START
    }

    fn stays_high(self) -> bool {
        self.counted.down || self.low >= -LARGEST_START
    }

    /// Sets [`Counted`] only on a side where the bound does not say as much, so that equal ranges compare equal.
    fn counted_if(self, stays_high: bool, stays_low: bool) -> Range {
        let (down, up) = (stays_high && self.low < -LARGEST_START, stays_low && self.high > LARGEST_START);
        Range { counted: Counted { down, up }, ..self }
    }

    /// For a result whose size is never above that of its largest operand by more than a counter's step.
    pub fn no_larger_than(self, operands: &[Range]) -> Range {
        let is_counted = operands.iter().all(|operand| operand.stays_high() && operand.stays_low());
        self.counted_if(is_counted || self.counted.down, is_counted || self.counted.up)
    }

    pub fn join(self, other: Range) -> Range {
        let joined = Range {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            is_whole: self.is_whole && other.is_whole,
            may_be_nan: self.may_be_nan || other.may_be_nan,
            may_be_negative_zero: self.may_be_negative_zero || other.may_be_negative_zero,
            counted: Counted::NEITHER,
        };
        joined.counted_if(self.stays_high() && other.stays_high(), self.stays_low() && other.stays_low())
    }

    /// [`Self::join`], with each bound that moves going on to a threshold.
    pub fn widen(self, other: Range) -> Range {
        let joined = self.join(other);
        let (stays_high, stays_low) = (joined.stays_high(), joined.stays_low());
        let low = if other.low < self.low { -threshold_for(-other.low, stays_high) } else { self.low };
        let high = if other.high > self.high { threshold_for(other.high, stays_low) } else { self.high };
        Range { low, high, ..joined }.counted_if(stays_high, stays_low)
    }

    pub fn negate(self) -> Range {
        let counted = Counted { down: self.counted.up, up: self.counted.down };
        Range { low: -self.high, high: -self.low, may_be_negative_zero: self.has_zero(), counted, ..self }
    }

    pub fn abs(self) -> Range {
        let low = if self.has_zero() { 0.0 } else { self.low.abs().min(self.high.abs()) };
        Range { low, high: self.size(), may_be_negative_zero: false, ..self }
            .counted_if(false, self.stays_high() && self.stays_low())
    }

    /// Rounding never reorders, so working on the bounds bounds the rounded results too.
    fn spanning(self, other: Range, results: &[f64]) -> Range {
        if results.iter().any(|result| result.is_nan()) {
            return Range::ANY;
        }
        Range {
            low: results.iter().copied().fold(f64::INFINITY, f64::min),
            high: results.iter().copied().fold(f64::NEG_INFINITY, f64::max),
            is_whole: self.is_whole && other.is_whole,
            may_be_nan: !self.is_finite() || !other.is_finite(),
            may_be_negative_zero: false,
            counted: Counted::NEITHER,
        }
    }

    pub fn add(self, other: Range) -> Range {
        let steps_up = |counter: Range, step: Range| counter.counted.up && step.high <= LARGEST_STEP;
        let steps_down = |counter: Range, step: Range| counter.counted.down && step.low >= -LARGEST_STEP;
        let counts_up = steps_up(self, other) || steps_up(other, self);
        let counts_down = steps_down(self, other) || steps_down(other, self);

        let mut sum = self.spanning(other, &[self.low + other.low, self.high + other.high]);
        if counts_up {
            sum.high = sum.high.min(HORIZON).max(sum.low);
        }
        if counts_down {
            sum.low = sum.low.max(-HORIZON).min(sum.high);
        }
        sum.may_be_negative_zero = self.may_be_negative_zero && other.may_be_negative_zero;
        sum.counted_if(counts_down, counts_up)
    }

    pub fn subtract(self, other: Range) -> Range {
        self.add(other.negate())
    }

    /// With one operand fixed the result only rises or only falls, so its extremes lie at the corners.
    fn corners(self, other: Range, operation: fn(f64, f64) -> f64) -> Range {
        let [low, high] =
            [self.low, self.high].map(|mine| [operation(mine, other.low), operation(mine, other.high)]);
        let range = self.spanning(other, [low, high].as_flattened());
        let may_be_negative = |it: Range| it.low < 0.0 || it.may_be_negative_zero;
        Range {
            may_be_negative_zero: range.has_zero() && (may_be_negative(self) || may_be_negative(other)),
            ..range
        }
    }

    pub fn multiply(self, other: Range) -> Range {
        self.corners(other, |left, right| left * right)
    }

    pub fn divide(self, other: Range) -> Range {
        if other.has_zero() {
            Range::ANY
        } else {
            let quotient = Range { is_whole: false, ..self.corners(other, |left, right| left / right) };
            if other.abs().low >= 1.0 { quotient.no_larger_than(&[self]) } else { quotient }
        }
    }

    /// Applies a function that never decreases.
    pub fn map(self, function: impl Fn(f64) -> f64) -> Range {
        Range { low: function(self.low), high: function(self.high), counted: Counted::NEITHER, ..self }
    }

    /// The values for which the comparison with `other` can come out as `holds`; `None` if there are none.
    pub fn given(self, how: Comparison, other: Range, holds: bool) -> Option<Range> {
        use Comparison::*;
        let how = match (how, holds) {
            (Equal, false) => NotEqual,
            (NotEqual, false) => Equal,
            (_, true) => how,
            // A NaN makes every ordering false, so a false one says nothing.
            _ if self.may_be_nan || other.may_be_nan => return Some(self),
            (Less, false) => GreaterOrEqual,
            (LessOrEqual, false) => Greater,
            (Greater, false) => LessOrEqual,
            (GreaterOrEqual, false) => Less,
        };
        // Beyond the exact floats an integer's bounds are too rough to step over.
        let below =
            |bound: f64| if self.is_whole && bound.abs() < EXACT { bound.ceil() - 1.0 } else { bound };
        let above = |bound: f64| -below(-bound);
        let (low, high) = match how {
            Equal => (other.low, other.high),
            Less => (self.low, below(other.high)),
            LessOrEqual => (self.low, other.high),
            Greater => (above(other.low), self.high),
            GreaterOrEqual => (other.low, self.high),
            NotEqual if self.may_be_nan => return Some(self),
            NotEqual => match other.only_integer().map(|it| it as f64) {
                Some(value) if value == self.low => (above(value), self.high),
                Some(value) if value == self.high => (self.low, below(value)),
                _ => return Some(self),
            },
        };
        let (low, high) = (self.low.max(low), self.high.min(high));
        let (low, high) = if self.is_whole { (low.ceil(), high.floor()) } else { (low, high) };
        // What is found to be at most a counter has got no further than the counter has.
        let stays_high =
            self.stays_high() || matches!(how, Equal | Greater | GreaterOrEqual) && other.stays_high();
        let stays_low = self.stays_low() || matches!(how, Equal | Less | LessOrEqual) && other.stays_low();
        (low <= high)
            .then(|| Range { low, high, may_be_nan: false, ..self }.counted_if(stays_high, stays_low))
    }
}

/// Only a bound that starts small may stop at the horizon, since sums are taken never to pass it.
fn threshold_for(bound: f64, may_be_counter: bool) -> f64 {
    let mut thresholds = THRESHOLDS.into_iter().filter(|&it| it != HORIZON || may_be_counter);
    thresholds.find(|&it| it >= bound).unwrap_or(f64::INFINITY)
}

#[cfg(test)]
mod tests {
    use super::*;

    const SAMPLES: [f64; 13] =
        [0.0, -0.0, 1.0, -1.0, 0.5, -2.5, 7.0, 1e-320, 4e9, EXACT, -1e308, 1e308, f64::NEG_INFINITY];

    fn holds(range: Range, value: f64) -> bool {
        if value.is_nan() {
            return range.may_be_nan;
        }
        (range.low..=range.high).contains(&value)
            && (!range.is_whole || !value.is_finite() || value.fract() == 0.0)
            && (range.may_be_negative_zero || value.to_bits() != 1 << 63)
    }

    /// Every range of two samples, with each of the samples that it holds.
    fn members() -> Vec<(Range, f64)> {
        let ranges =
            SAMPLES.iter().flat_map(|&a| SAMPLES.map(|b| Range::of_float(a).join(Range::of_float(b))));
        ranges
            .flat_map(|range| {
                SAMPLES.into_iter().filter(move |&it| holds(range, it)).map(move |it| (range, it))
            })
            .collect()
    }

    #[test]
    fn results_lie_in_their_ranges() {
        let members = members();
        for (&(a, x), &(b, y)) in
            members.iter().flat_map(|left| members.iter().step_by(3).map(move |right| (left, right)))
        {
            let results =
                [(a.add(b), x + y), (a.subtract(b), x - y), (a.multiply(b), x * y), (a.divide(b), x / y)];
            for (range, value) in
                results.into_iter().chain([(a.negate(), -x), (a.abs(), x.abs()), (a.widen(b), y)])
            {
                assert!(holds(range, value), "{x} and {y} give {value}, outside {range:?}");
            }
            for how in [Comparison::Equal, Comparison::NotEqual, Comparison::Less, Comparison::GreaterOrEqual]
            {
                assert!(
                    a.given(how, b, how.holds(&x, &y)).is_some_and(|range| holds(range, x)),
                    "{x} {how:?} {y}"
                );
            }
        }
    }

    #[test]
    fn only_counting_from_a_small_start_stays_exact() {
        let settled = |start: f64, step: f64| {
            (0..20).fold(Range::of_float(start), |range, _| range.widen(range.add(Range::of_float(step))))
        };
        assert!(settled(0.0, 1.0).is_exact() && settled(5.0, -2.0).is_exact());
        assert!(!settled(0.0, 1e9).is_exact() && !settled(4e15, 1.0).is_exact());
    }

    #[test]
    fn a_large_value_is_never_taken_for_a_counter() {
        let (one, step) = (Range::of_int(1), Range::of_int(16));
        let counter = (0..20).fold(Range::ZERO, |range, _| range.widen(range.add(one)));
        assert_eq!(counter.add(step).high, HORIZON);
        assert_eq!(counter.join(counter.divide(step)).add(step).high, HORIZON);
        for large in [HORIZON - 3.0, HORIZON] {
            for range in [Range::of_float(large), counter.join(Range::of_float(large))] {
                assert!(holds(range.add(step), large + 16.0), "{range:?}");
                assert!(holds(range.negate().subtract(step), -large - 16.0), "{range:?}");
            }
        }
    }
}
