//! Expressions, and calls of the program's routines.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    operations::{
        dynamic::{to_float, to_int, to_text},
        options,
    },
    passing::Argument,
    storage::{Place, Scratch, text},
};
use mmbc_language::operations::calls::{self, Dispatcher};
use mmbc_syntax::{Expr, ExprKind, Reference, unescape};

use super::{Datum, Run, check_depth};

/// An argument that has been evaluated.
pub enum Evaluated {
    Datum(Datum),
    Other(Argument<'static>),
}

impl Evaluated {
    pub fn argument(&self) -> Argument<'_> {
        match self {
            Evaluated::Datum(datum) => Argument::Value(datum.value()),
            Evaluated::Other(argument) => *argument,
        }
    }
}

impl Run<'_> {
    pub fn evaluate(self, expr: &Expr) -> Result<Datum> {
        check_depth()?;
        match &expr.kind {
            ExprKind::Int(number) => Ok((*number).into()),
            ExprKind::Float(number) => Ok((*number).into()),
            ExprKind::Str(bytes) if options::escape_is_on() => {
                unescape(bytes).map(Datum::Text).map_err(Error::Fixed)
            }
            ExprKind::Str(bytes) => Ok(Datum::Text(bytes.clone())),
            ExprKind::Group(inner) => self.evaluate(inner),
            ExprKind::Reference(reference) => match self.as_variable(expr) {
                Some(variable) => self.read(variable),
                None => {
                    let arguments = reference.arguments.as_deref().unwrap_or_default();
                    self.call_function(reference.name.span.of(self.text), arguments)
                }
            },
            ExprKind::Unary(op, inner) => self.evaluate(inner)?.value().unary(*op).map(Datum::from),
            ExprKind::Binary(op, left, right) => apply(*op, &self.evaluate(left)?, &self.evaluate(right)?),
            ExprKind::Choice(parts) => {
                self.evaluate(&parts[if self.holds(&parts[0])? { 1 } else { 2 }]).map(Datum::frozen)
            }
            ExprKind::Builtin(invocation) => self.invoke_function(invocation),
            ExprKind::Eval(inner) => self.frame.eval(&self.evaluate_text(inner)?),
            ExprKind::Call(name, arguments) => self.call_function(&self.evaluate_text(name)?, arguments),
        }
    }

    pub fn evaluate_int(self, expr: &Expr) -> Result<i64> {
        to_int(self.evaluate(expr)?.value())
    }

    pub fn evaluate_text(self, expr: &Expr) -> Result<Vec<u8>> {
        Ok(to_text(self.evaluate(expr)?.value())?.bytes().to_vec())
    }

    pub fn holds(self, condition: &Expr) -> Result<bool> {
        Ok(to_float(self.evaluate(condition)?.value())? != 0.0)
    }

    /// The variable, element or whole array that an expression consists of, if it is just that.
    pub fn as_variable(self, expr: &Expr) -> Option<&Reference> {
        let ExprKind::Reference(reference) = &expr.kind else { return None };
        let is_call =
            reference.arguments.is_some() && calls::look_up(reference.name.key.as_bytes(), true).is_some();
        (!is_call).then_some(reference)
    }

    pub fn read(self, variable: &Reference) -> Result<Datum> {
        match self.resolve(variable)?.0 {
            Argument::Place(Place::Str(variable)) => Ok(Datum::Unread(variable)),
            Argument::Array(..) => Err(Error::DIMENSIONS),
            other => other.try_into().map(|value: mmbc_core::value::Value| value.into()),
        }
    }

    fn call_function(self, name: &[u8], arguments: &[Option<Expr>]) -> Result<Datum> {
        self.call(Dispatcher::Functions, calls::find_routine(text(name), true)?, arguments)?;
        Ok(result())
    }

    pub fn call(self, dispatcher: Dispatcher, number: i64, written: &[Option<Expr>]) -> Result<()> {
        let evaluate = |position: usize, argument: &Option<Expr>| {
            let Some(argument) = argument else { return Ok(Evaluated::Other(Argument::Absent)) };
            let resolved = self.as_variable(argument).map(|variable| self.resolve(variable)).transpose()?;
            if resolved.is_none_or(|(_, is_constant)| is_constant) {
                calls::check_takes_value(number, position as i64, text(argument.span.of(self.text)))?;
            }
            Result::Ok(match resolved {
                Some((Argument::Place(constant), true)) => Evaluated::Datum(constant.get().into()),
                Some((variable, _)) => Evaluated::Other(variable),
                None => Evaluated::Datum(self.evaluate(argument)?.frozen()),
            })
        };
        calls::check_argument_count(number, written.len() as i64)?;
        let mut arguments = Vec::new();
        for (position, argument) in written.iter().enumerate() {
            let argument = evaluate(position, argument)?;
            // A BYVAL parameter gets what the variable holds now, before later arguments can change it.
            let present_value = match argument {
                Evaluated::Other(Argument::Place(variable)) if position + 1 < written.len() => {
                    Some(Datum::from(variable.get()))
                }
                _ => None,
            };
            arguments.push((argument, present_value));
        }
        calls::begin_arguments();
        for ((argument, earlier_value), written) in arguments.iter().zip(written) {
            calls::pass(argument.argument(), text(written.as_ref().map_or(&[], |it| it.span.of(self.text))));
            if let Some(value) = earlier_value {
                calls::pass_earlier_value(value.value());
            }
        }
        calls::call_by_number(dispatcher, number)
    }
}

// These two keep their scratch strings out of the recursive frames.

#[inline(never)]
fn apply(op: mmbc_syntax::BinaryOp, left: &Datum, right: &Datum) -> Result<Datum> {
    left.value().binary(op, right.value(), &Scratch::new()).map(Datum::from)
}

#[inline(never)]
fn result() -> Datum {
    calls::call_result(&Scratch::new()).into()
}
