//! Expressions, from left to right, and the text of EVAL and EXECUTE.

use mmbc_runtime::{Error, table::PHRASES};
use mmbc_syntax::{
    BinaryOp, Body, Expr, ExprKind, Scope, Span, Statement, TOO_COMPLEX, Type, parse_expression,
    parse_statements, unescape,
};

use super::{
    Judge, Outcome,
    calls::MAX_DEPTH,
    fail,
    names::{Datum, place_of},
    value::{Value, binary, unary},
};

impl<'a> Judge<'a> {
    pub fn evaluate(&mut self, expr: &Expr) -> Outcome<Value<'a>> {
        let value = match &expr.kind {
            ExprKind::Int(number) => Value::Int(*number),
            ExprKind::Float(number) => Value::Float(*number),
            ExprKind::Str(bytes) => self.literal(bytes)?,
            ExprKind::Group(inner) => self.evaluate(inner)?,
            ExprKind::Reference(_) | ExprKind::Call(..) => Value::of(place_of(self.datum(expr)?)?),
            ExprKind::Unary(op, operand) => unary(*op, self.evaluate(operand)?)?,
            ExprKind::Binary(op, left, right) => self.operate(*op, left, right)?,
            ExprKind::Choice(parts) => self.choose(parts)?,
            ExprKind::Builtin(invocation) => self.builtin_function(invocation)?,
            ExprKind::Eval(text) => self.eval(text)?,
        };
        if matches!(value, Value::Float(number) if !number.is_finite()) {
            self.note_doubt("a float is not finite, and overflow is checked once for a run of additions");
        }
        Ok(value)
    }

    fn operate(&mut self, op: BinaryOp, left: &Expr, right: &Expr) -> Outcome<Value<'a>> {
        let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
        let result = binary(op, &left, &right)?;
        if op == BinaryOp::Power && result.ty() == Type::Float && !is_exact_power(&left, &right)? {
            self.note_inexactness("the last digit of a power depends on the library");
        }
        if matches!(op, BinaryOp::ShiftLeft | BinaryOp::ShiftRight) && !(-1..=256).contains(&right.int()?) {
            self.note_departure("only the low byte of a shift's count matters");
        }
        Ok(result)
    }

    /// Whatever an expression gives, be that a structure or a whole array.
    pub fn datum(&mut self, expr: &Expr) -> Outcome<Datum<'a>> {
        match &expr.kind {
            ExprKind::Reference(call) if self.is_call(call) => {
                let arguments = call.arguments.as_deref().unwrap_or_default();
                let result = self.call_function(call.name.span.of(self.text), arguments)?;
                self.select_members(result, &call.members)
            }
            ExprKind::Reference(variable) => self.resolve(variable),
            ExprKind::Call(name, arguments) => {
                if matches!(&arguments[..], [Some(first), ..] if first.span.of(self.text).starts_with(b"(")) {
                    self.note_departure("CALL() reads on past a first argument in brackets");
                }
                let name = self.evaluate(name)?.text()?;
                self.call_function(&name, arguments)
            }
            _ => {
                let value = self.evaluate(expr)?;
                self.holding(&value).map(Datum::Scalar)
            }
        }
    }

    pub fn literal(&self, bytes: &[u8]) -> Outcome<Value<'a>> {
        if self.options.escape {
            unescape(bytes).map(Value::Text).or_else(fail)
        } else {
            Ok(Value::Text(bytes.to_vec()))
        }
    }

    pub fn holds(&mut self, condition: &Expr) -> Outcome<bool> {
        Ok(self.evaluate(condition)?.float()? != 0.0)
    }

    fn choose(&mut self, [condition, if_true, if_false]: &[Expr; 3]) -> Outcome<Value<'a>> {
        let condition = self.evaluate(condition)?.float()?;
        if (condition != 0.0) != (condition as i32 != 0) {
            self.note_departure("CHOICE takes a fraction as true");
        }
        Ok(self.evaluate(if condition != 0.0 { if_true } else { if_false })?.frozen())
    }

    /// Does something with spans that refer to another text.
    pub fn in_text<T>(&mut self, text: &'a [u8], act: impl FnOnce(&mut Self) -> Outcome<T>) -> Outcome<T> {
        if self.texts_open == MAX_DEPTH {
            return fail(TOO_COMPLEX);
        }
        let outer = std::mem::replace(&mut self.text, text);
        self.texts_open += 1;
        let outcome = act(self);
        self.texts_open -= 1;
        self.text = outer;
        outcome
    }

    fn computed_text(&mut self, expr: &Expr) -> Outcome<(&'a [u8], Span)> {
        let text = self.evaluate(expr)?.text()?;
        Ok((self.memory.alloc_slice_copy(&text), Span { start: 0, end: text.len() }))
    }

    fn eval(&mut self, text: &Expr) -> Outcome<Value<'a>> {
        let (text, whole) = self.computed_text(text)?;
        let parsed = self.listing.program.with_vocabulary(PHRASES, |it| parse_expression(text, whole, it));
        let expr = parsed.map_err(|error| Error::from(&error))?;
        self.in_text(text, |judge| Ok(judge.evaluate(&expr)?.frozen()))
    }

    /// Each statement of the text counts, and is caught, on its own. What it calls is run to its end.
    pub fn execute_text(&mut self, written: &Expr, allows_several: bool) -> Outcome<()> {
        let (text, whole) = self.computed_text(written)?;
        let program = self.listing.program;
        let parsed = program.with_vocabulary(PHRASES, |it| parse_statements(text, whole, it, allows_several));
        for statement in &parsed.map_err(|error| Error::from(&error))? {
            if self.needs_constant_text(statement) && !self.is_constant_text(written) {
                return Err(Error::NEEDS_CONSTANT_TEXT.into());
            }
            if matches!(&statement.body, Ok(Body::CallSub(_, arguments)) if !arguments.is_empty()) {
                self.note_departure("EXECUTE does not take a SUB's call for an expression to print");
            }
            let (depth, next) = (self.frames.len(), self.next);
            self.in_text(text, |judge| judge.run_statement(statement))?;
            self.run_until_depth(depth)?;
            if self.next != next {
                self.note_departure("a GOTO in EXECUTE does not come back");
                break;
            }
        }
        Ok(())
    }

    fn needs_constant_text(&self, statement: &Statement) -> bool {
        match statement.body {
            Ok(Body::Declare(Scope::Local | Scope::Static, _) | Body::Const(_)) => !self.frames.is_empty(),
            Ok(Body::Return | Body::ReturnValue | Body::Exit(_) | Body::Continue(_)) => true,
            _ => false,
        }
    }

    fn is_constant_text(&self, expr: &Expr) -> bool {
        match &expr.kind {
            ExprKind::Str(_) => true,
            ExprKind::Group(inner) => self.is_constant_text(inner),
            ExprKind::Binary(BinaryOp::Add, left, right) => {
                self.is_constant_text(left) && self.is_constant_text(right)
            }
            ExprKind::Reference(reference) => self.is_constant(reference),
            _ => false,
        }
    }
}

/// A square is a product, and a whole power of a power of two only changes the exponent.
fn is_exact_power(base: &Value, exponent: &Value) -> Outcome<bool> {
    let (base, exponent) = (base.float()?, exponent.float()?);
    let has_no_mantissa = base.to_bits().trailing_zeros() >= f64::MANTISSA_DIGITS - 1;
    Ok(exponent == 2.0 || has_no_mantissa && exponent.fract() == 0.0)
}
