//! The unary and binary operators. Constants are folded by the runtime's own arithmetic.

use mmbc_runtime::{Error, prelude::Value, rt, shape::operand_type, storage::MAX_LENGTH, table::entry};
use mmbc_syntax::{BinaryOp, Span, Type, UnaryOp};

use super::{
    Lowered, Lowerer,
    operand::{Bytes, Class, Operand},
};
use crate::ir::{Const, Expr, Op};

/// Integers up to this size compare the same as floats.
const EXACT_IN_FLOAT: u64 = 1 << 52;

impl Lowerer<'_> {
    fn known_number(&self, operand: &Operand) -> Option<Value<'static>> {
        match self.constant(&operand.expr)? {
            Const::Bool(value) => Some(Value::Int(value.into())),
            Const::Int(value) => Some(Value::Int(value)),
            Const::Float(value) => Some(Value::Float(value)),
            _ => None,
        }
    }

    fn folded(&mut self, result: Result<Value, Error>, span: Span) -> Lowered<Operand> {
        match result {
            Ok(Value::Int(value)) => Ok(Operand::new(Expr::int(value), Class::Int, span)),
            Ok(Value::Float(value)) => Ok(Operand::new(Expr::float(value), Class::Float, span)),
            Ok(Value::Str(_)) => unreachable!("numbers give numbers"),
            Err(error) => self.fail(error, span, "this can never be worked out"),
        }
    }

    pub fn unary(&mut self, op: UnaryOp, operand: Operand, span: Span) -> Lowered<Operand> {
        if let Some(value) = self.known_number(&operand) {
            return self.folded(value.unary(op), span);
        }
        match op {
            UnaryOp::Plus => Ok(operand),
            UnaryOp::Invert => Ok(Operand::new(Op::Not.of([self.int(operand)?]), Class::Int, span)),
            UnaryOp::Negate => self.by_type(operand, &mut |lowerer, operand, ty| {
                let (ty, class) =
                    if ty == Type::Int { (ty, Class::Int) } else { (Type::Float, Class::Float) };
                Ok(Operand::new(Op::Negate.of([lowerer.converted(operand, ty)?]), class, span))
            }),
            UnaryOp::Not => self.by_type(operand, &mut |lowerer, operand, ty| {
                let result = Operand::new(lowerer.truth(operand)?.negated(), Class::Bool, span);
                Ok(if ty == Type::Int {
                    result
                } else {
                    Operand::new(lowerer.float(result)?, Class::Float, span)
                })
            }),
        }
    }

    pub fn binary(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Lowered<Operand> {
        if let (Some(left), Some(right)) = (self.known_number(&left), self.known_number(&right)) {
            return self.folded(left.arithmetic(op, right), span);
        }
        self.by_family(left, &mut |lowerer, left| {
            lowerer.by_family(right.clone(), &mut |lowerer, right| {
                lowerer.within_family(op, left.clone(), right, span)
            })
        })
    }

    /// Each operand is known to be a string, or known to be a number.
    fn within_family(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Lowered<Operand> {
        let assuming = |unknown: Type| {
            operand_type(op, left.class.ty().unwrap_or(unknown), right.class.ty().unwrap_or(unknown))
        };
        let is_small = |operand: &Operand| matches!(self.known_number(operand), Some(Value::Int(value)) if value.unsigned_abs() < EXACT_IN_FLOAT);
        match (assuming(Type::Int), assuming(Type::Float)) {
            (Err(error), _) | (_, Err(error)) => {
                let message = if left.class.ty() == right.class.ty() {
                    "strings can only be joined with `+` or compared"
                } else {
                    "a string and a number cannot be combined"
                };
                self.fail(error, span, message)
            }
            (Ok(Type::Str), _) => self.on_strings(op, left, right, span),
            (_, Ok(Type::Int)) => self.on_integers(op, left, right, span),
            (Ok(Type::Float), _) => self.on_floats(op, left, right, span),
            _ if matches!(op, BinaryOp::Compare(_)) && (is_small(&left) || is_small(&right)) => {
                self.on_floats(op, left, right, span)
            }
            _ => self.on_unknown_numbers(op, left, right, span),
        }
    }

    fn on_unknown_numbers(
        &mut self,
        op: BinaryOp,
        left: Operand,
        right: Operand,
        span: Span,
    ) -> Lowered<Operand> {
        let entry = match op {
            BinaryOp::Add => &entry::ADD_NUMBERS,
            BinaryOp::Subtract => &entry::SUBTRACT_NUMBERS,
            BinaryOp::Multiply => &entry::MULTIPLY_NUMBERS,
            _ => {
                return self.by_type(left, &mut |lowerer, left, _| {
                    lowerer.by_type(right.clone(), &mut |lowerer, right, _| {
                        lowerer.binary(op, left.clone(), right, span)
                    })
                });
            }
        };
        let operands = [self.tagged(left), self.tagged(right)];
        Ok(Operand::new(self.runtime(entry, operands), Class::Number, span))
    }

    fn on_integers(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Lowered<Operand> {
        let machine_op = match op {
            BinaryOp::Add => Some(Op::Add),
            BinaryOp::Subtract => Some(Op::Subtract),
            BinaryOp::Multiply => Some(Op::Multiply),
            BinaryOp::And => Some(Op::And),
            BinaryOp::Or => Some(Op::Or),
            BinaryOp::Xor => Some(Op::Xor),
            BinaryOp::Compare(how) => Some(Op::Compare(how)),
            _ => None,
        };
        if let (Some(op @ (Op::And | Op::Or | Op::Xor)), Class::Bool, Class::Bool) =
            (machine_op, left.class, right.class)
        {
            return Ok(Operand::new(op.of([left.expr, right.expr]), Class::Bool, span));
        }
        let operands = [self.int(left)?, self.int(right)?];
        let is_zero = |operand: &Expr| self.constant(operand) == Some(Const::Int(0));
        let expr = match (machine_op, op) {
            (Some(Op::And), _) if operands.iter().any(is_zero) && !operands.iter().any(Expr::has_effect) => {
                Expr::int(0)
            }
            (Some(op), _) => op.of(operands),
            (_, BinaryOp::IntDivide) => self.runtime(&entry::QUOTIENT, operands),
            (_, BinaryOp::Modulo) => self.runtime(&entry::REMAINDER, operands),
            (_, BinaryOp::ShiftLeft) => self.runtime(&entry::SHIFT_LEFT, operands),
            (_, BinaryOp::ShiftRight) => self.runtime(&entry::SHIFT_RIGHT, operands),
            _ if matches!(self.constant(&operands[1]), Some(Const::Int(0..))) => {
                self.runtime(&entry::WHOLE_POWER, operands)
            }
            _ => self.runtime(&entry::INTEGER_POWER, operands),
        };
        let class = Class::of(expr.kind(&self.program));
        Ok(Operand::new(expr, class, span))
    }

    /// An operand's overflow check can wait for the result's where plus infinity would carry through.
    fn on_floats(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Lowered<Operand> {
        let was_unchecked = left.class == Class::UncheckedFloat;
        let is_positive = |operand: &Operand| {
            self.known_number(operand).is_some_and(|it| rt::to_float(it).is_ok_and(|it| it > 0.0))
        };
        let (left_waits, right_waits) = match op {
            BinaryOp::Add => (true, true),
            BinaryOp::Subtract => (true, false),
            BinaryOp::Multiply => (is_positive(&right), is_positive(&left)),
            BinaryOp::Divide => (is_positive(&right), false),
            _ => (false, false),
        };
        let mut float = |operand: Operand, waits: bool| match operand.class {
            Class::UncheckedFloat if waits => Ok(operand.expr),
            _ => self.float(operand),
        };
        let operands = [float(left, left_waits)?, float(right, right_waits)?];
        let (expr, class) = match op {
            BinaryOp::Compare(how) => (Op::Compare(how).of(operands), Class::Bool),
            BinaryOp::Power => (self.runtime(&entry::POWER, operands), Class::Float),
            BinaryOp::Add => (Op::Add.of(operands), Class::UncheckedFloat),
            BinaryOp::Multiply => (Op::Multiply.of(operands), Class::UncheckedFloat),
            BinaryOp::Subtract if was_unchecked => (Op::Subtract.of(operands), Class::UncheckedFloat),
            BinaryOp::Subtract => (Op::Subtract.of(operands), Class::Float),
            _ => match self.constant(&operands[1]) {
                Some(Const::Float(divisor)) if divisor != 0.0 => {
                    (Op::Divide.of(operands), Class::UncheckedFloat)
                }
                _ => (self.runtime(&entry::DIVIDE, operands), Class::UncheckedFloat),
            },
        };
        Ok(Operand::new(expr, class, span))
    }

    fn on_strings(&mut self, op: BinaryOp, left: Operand, right: Operand, span: Span) -> Lowered<Operand> {
        let left_class = left.class;
        let (left, right) = (self.text(left)?, self.text(right)?);
        if let BinaryOp::Compare(how) = op {
            let order = self.runtime(&entry::COMPARE, [left, right]);
            let holds = order.compare(how, Expr::int(0));
            return Ok(Operand::new(self.known_truth(&holds).map_or(holds, Expr::bool), Class::Bool, span));
        }
        if let (Some(Const::Text(left)), Some(Const::Text(right))) =
            (self.constant(&left), self.constant(&right))
            && left.len() + right.len() <= MAX_LENGTH
        {
            return Ok(Operand::new(Expr::text([left, right].concat()), Class::Text(Bytes::Literal), span));
        }
        let scratch =
            if let Class::Text(Bytes::Scratch(scratch)) = left_class { scratch } else { self.scratch() };
        let joined = self.runtime(&entry::JOIN, [Expr::Address(scratch), left, right]);
        Ok(Operand::new(joined, Class::Text(Bytes::Scratch(scratch)), span))
    }
}
