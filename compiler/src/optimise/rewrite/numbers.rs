//! Does in integers what was written in floats, where the result is the same.
//!
//! Every whole number below 2^53 is a float. So while operands and result stay in that range a float
//! operation rounds nothing, and the integer one agrees with it, but for the sign of a zero.

use mmbc_runtime::table::{Entry, EntryId as Id, entry};
use mmbc_syntax::Comparison;

use super::{Node, Rewriter};
use crate::{
    ir::{Const, Expr, Kind, OnFailure, Op, Origin},
    optimise::range::EXACT,
};

pub fn infallible<const N: usize>(called: &'static Entry, operands: [Expr; N]) -> Expr {
    Op::Runtime(called, OnFailure::CannotFail).of(operands)
}

impl Rewriter<'_> {
    /// Whether a float's value comes from a variable or a call that now gives an integer.
    fn has_become_integer(&self, node: &Node) -> bool {
        match node.op() {
            None | Some(Op::Call(_)) => node.expr.kind(self.program) == Kind::Int,
            Some(Op::Read) => self.refers_to_integer(&node.operands[0]),
            _ => false,
        }
    }

    /// Whether a float can be worked out with no floating-point operation at all.
    fn is_integral(&self, node: &Node) -> bool {
        let operands_are = || node.operands.iter().all(|operand| self.is_integral(operand));
        node.range.is_exact()
            && match (node.op(), node.called()) {
                (Some(Op::ToFloat), _) => true,
                (Some(Op::Add | Op::Subtract | Op::Multiply | Op::Negate), _)
                | (_, Some(Id::NoOverflow | Id::Abs | Id::Max | Id::Min | Id::Power)) => operands_are(),
                (_, Some(Id::ToFloat)) => self.tagged_integer(&node.operands[0]).is_some(),
                _ => {
                    matches!(node.expr.constant(self.program), Some(Const::Float(_)))
                        || self.has_become_integer(node)
                }
            }
    }

    /// A float whose range is exact, as an integer.
    pub fn integer(&self, node: &Node) -> Expr {
        if let Some(&Const::Float(value)) = node.expr.constant(self.program) {
            return Expr::int(value as i64);
        }
        if self.has_become_integer(node) {
            return self.narrowed(self.rebuilt(node), node.range);
        }
        let operands = || node.operands.iter().map(|operand| self.integer(operand)).collect();
        let call = |called: &'static Entry| Expr::Op(Op::Runtime(called, OnFailure::CannotFail), operands());
        let integer = match (node.op(), node.call()) {
            (Some(Op::Runtime(_, on_failure)), Some((Id::ToFloat, [number]))) if !self.is_integral(node) => {
                Op::Runtime(&entry::TO_INT, on_failure).of([self.plain(number)])
            }
            _ if !self.is_integral(node) => infallible(&entry::TRUNCATE, [self.float(node)]),
            (Some(Op::ToFloat), _) => self.plain(&node.operands[0]),
            (_, Some((Id::ToFloat, [number]))) => self.tagged_integer(number).unwrap_or(Expr::int(0)),
            (_, Some((Id::NoOverflow, [value]))) => self.integer(value),
            (_, Some((Id::Abs, _))) => call(&entry::ABS_INT),
            (_, Some((Id::Max, _))) => call(&entry::GREATER_INT),
            (_, Some((Id::Min, _))) => call(&entry::LESSER_INT),
            (_, Some((Id::Power, _))) => call(&entry::WHOLE_POWER),
            (op, _) => Expr::Op(op.unwrap_or(Op::Add), operands()),
        };
        self.narrowed(integer, node.range)
    }

    pub fn float(&self, node: &Node) -> Expr {
        let is_constant = node.expr.constant(self.program).is_some();
        if self.has_become_integer(node)
            || !is_constant && !node.range.may_be_negative_zero && self.is_integral(node)
        {
            return Op::ToFloat.of([self.integer(node)]);
        }
        self.simplified(node)
    }

    /// The integer inside a number that carries its type, if it is sure to be one.
    fn tagged_integer(&self, node: &Node) -> Option<Expr> {
        match node.call()? {
            (Id::IntValue, [value]) => Some(self.plain(value)),
            (Id::IntegerPower, [base, exponent]) if exponent.range.low >= 0.0 => {
                Some(infallible(&entry::WHOLE_POWER, [self.plain(base), self.plain(exponent)]))
            }
            (called @ (Id::AddNumbers | Id::SubtractNumbers | Id::MultiplyNumbers), [left, right]) => {
                let op = match called {
                    Id::AddNumbers => Op::Add,
                    Id::SubtractNumbers => Op::Subtract,
                    _ => Op::Multiply,
                };
                Some(op.of([self.tagged_integer(left)?, self.tagged_integer(right)?]))
            }
            _ => None,
        }
    }

    pub fn on_numbers(&self, node: &Node) -> Option<Expr> {
        if let (Some(Op::Compare(how)), [left, right]) = (node.op(), &node.operands[..]) {
            return self.equality(how, left, right).or_else(|| self.comparison(how, left, right));
        }
        Some(match node.call()? {
            (Id::NoOverflow, [value]) if value.range.high < f64::INFINITY => self.float(value),
            (Id::Divide, [left, right]) if !right.range.has_zero() => {
                Op::Divide.of([self.float(left), self.float(right)])
            }
            (Id::Round | Id::Int | Id::Fix, [value]) if value.range.is_exact() => self.integer(value),
            (Id::Int | Id::Fix, [value]) => self.whole_quotient(value).or_else(|| {
                value.range.is_within(0.0, EXACT).then(|| infallible(&entry::TRUNCATE, [self.float(value)]))
            })?,
            (Id::Sgn, [value]) if self.is_integral(value) => {
                infallible(&entry::SGN_INT, [self.integer(value)])
            }
            (Id::ToInt, [number]) => self.tagged_integer(number)?,
            (Id::ToFloat, [number]) => Op::ToFloat.of([self.tagged_integer(number)?]),
            _ => return None,
        })
    }

    /// `INT(a / b)` can be `a \ b`, as rounding down and towards zero agree where nothing is negative.
    fn whole_quotient(&self, node: &Node) -> Option<Expr> {
        let [dividend, divisor] = self.whole_division(node)?;
        Some(infallible(&entry::POSITIVE_QUOTIENT, [self.integer(dividend), self.integer(divisor)]))
    }

    /// The sides of a division of whole numbers that are not negative, and too small for it to round up.
    /// A fractional `a / b` is at least `1 / b` from a whole number, and is rounded by at most `a / b / 2^53`.
    fn whole_division<'n>(&self, node: &'n Node<'n>) -> Option<[&'n Node<'n>; 2]> {
        let division = if let Some((Id::NoOverflow, [inner])) = node.call() { inner } else { node };
        let [dividend, divisor] = &division.operands[..] else { return None };
        let is_division = division.op() == Some(Op::Divide) || division.called() == Some(Id::Divide);
        let is_small =
            dividend.range.is_within(0.0, EXACT / 2.0) && divisor.range.is_within(1.0, EXACT / 2.0);
        (is_division && is_small && self.is_integral(dividend) && self.is_integral(divisor))
            .then_some([dividend, divisor])
    }

    /// Tests that need not find out which side is greater.
    fn equality(&self, how: Comparison, left: &Node, right: &Node) -> Option<Expr> {
        let holds = match (left.call(), right.range.only_integer()) {
            _ if !matches!(how, Comparison::Equal | Comparison::NotEqual) => return None,
            (Some((Id::Compare, [first, second])), Some(0)) => {
                infallible(&entry::ARE_EQUAL, [self.plain(first), self.plain(second)])
            }
            _ => self.divisibility(left, right).or_else(|| self.divisibility(right, left))?,
        };
        Some(if how == Comparison::Equal { holds } else { Op::Not.of([holds]) })
    }

    /// `a / b = INT(a / b)` is the old way to write `a MOD b = 0`.
    fn divisibility(&self, exact: &Node, cut: &Node) -> Option<Expr> {
        let cut = cut.operands.first().filter(|_| cut.op() == Some(Op::ToFloat))?;
        let (Id::Int | Id::Fix, [repeated]) = cut.call()? else { return None };
        let (sides, again) = (self.whole_division(exact)?, self.whole_division(repeated)?);
        let is_same =
            sides.iter().zip(again).all(|(one, other)| one.expr == other.expr && !one.expr.has_effect());
        if !is_same {
            return None;
        }
        let [dividend, divisor] = sides.map(|side| self.integer(side));
        let remainder = infallible(&entry::POSITIVE_REMAINDER, [dividend, divisor]);
        Some(remainder.compare(Comparison::Equal, Expr::int(0)))
    }

    fn comparison(&self, how: Comparison, left: &Node, right: &Node) -> Option<Expr> {
        if self.old_kind(left) != Kind::Float || !self.is_integral(left) {
            return None;
        }
        // For a whole `n`, `n <= x` means `n <= floor(x)`. That pays only for a loop's limit, which
        // does not change, so that the back end converts it once.
        let is_limit =
            matches!(*right.expr, Expr::Load(variable) if self.program[variable].origin == Origin::Hidden);
        let right = match how {
            _ if self.is_integral(right) => self.integer(right),
            Comparison::LessOrEqual if is_limit => infallible(&entry::UPPER_LIMIT, [self.float(right)]),
            Comparison::GreaterOrEqual if is_limit => infallible(&entry::LOWER_LIMIT, [self.float(right)]),
            _ => return None,
        };
        Some(self.integer(left).compare(how, right))
    }
}
