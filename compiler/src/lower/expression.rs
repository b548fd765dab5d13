//! Walks an expression from left to right.

use mmbc_runtime::{Error, rt::Allowance, table::entry};
use mmbc_syntax::{self as syntax, BinaryOp, ExprKind, Reference, RoutineKind, Span, UnaryOp, unescape};

use super::{
    Lowered, Lowerer,
    flow::Switch,
    operand::{Bytes, Class, Operand},
};
use crate::{Diagnostic, ir::Expr, outline::StepId};

impl Lowerer<'_> {
    pub fn evaluate(&mut self, expr: &syntax::Expr) -> Lowered<Operand> {
        let (span, scratches) = (expr.span, self.body.scratches);
        let operand = match &expr.kind {
            ExprKind::Int(value) => Operand::new(Expr::int(*value), Class::Int, span),
            ExprKind::Float(value) => Operand::new(Expr::float(*value), Class::Float, span),
            ExprKind::Str(bytes) => self.string_literal(bytes, span)?,
            ExprKind::Group(inner) => self.evaluate(inner)?,
            ExprKind::Reference(reference) => match self.function_called(reference) {
                Some(definition) => self.call_function(definition, expr, reference)?,
                None => self.read_variable(reference)?,
            },
            ExprKind::Unary(op, inner) => {
                let inner = self.evaluate(inner)?;
                self.unary(*op, inner, span)?
            }
            ExprKind::Binary(op, left, right) => self.evaluate_binary(*op, left, right, span)?,
            ExprKind::Choice(parts) => {
                let condition = self.evaluate_truth(&parts[0])?;
                self.either(condition, |lowerer, holds| {
                    let branch = lowerer.evaluate(&parts[if holds { 1 } else { 2 }]);
                    lowerer.reported(branch).map(|branch| lowerer.settled(branch))
                })?
            }
            ExprKind::Builtin(invocation) => self.invoke(invocation, true)?,
            ExprKind::Eval(text) => self.eval(text, span)?,
            ExprKind::Call(name, arguments) => self.call_by_name(RoutineKind::Function, name, arguments)?,
        };
        if !matches!(operand.class, Class::Text(_) | Class::Any) {
            self.body.scratches = scratches;
        }
        Ok(Operand { span, ..operand })
    }

    fn evaluate_binary(
        &mut self,
        op: BinaryOp,
        left: &syntax::Expr,
        right: &syntax::Expr,
        span: Span,
    ) -> Lowered<Operand> {
        if let (BinaryOp::Power, ExprKind::Unary(UnaryOp::Negate, base)) = (op, &left.kind) {
            self.warn_of_negated_base(base.span, right.span, span);
        }
        let mut left = self.evaluate_held(left, self.may_change_variables(right))?;
        left.value = self.checked_before(left.value, right);
        let (left_class, scratches) = (left.value.class, self.body.scratches);
        let right = self.evaluate(right)?;
        let left = self.released(left)?;
        let result = self.binary(op, left, right, span)?;
        if result.class == left_class && matches!(left_class, Class::Text(Bytes::Scratch(_))) {
            self.body.scratches = scratches;
        }
        Ok(result)
    }

    fn warn_of_negated_base(&mut self, base: Span, exponent: Span, span: Span) {
        let (base, exponent) = (self.quote(base), self.quote(exponent));
        let warning =
            Diagnostic::warning(span, format!("the minus applies first: this is `(-{base})^{exponent}`"))
                .with_note("PicoMite 6.03 reads it so, but later versions apply the power first")
                .with_help(format!("write `(-{base})^{exponent}` or `-({base}^{exponent})`"));
        self.warn(warning);
    }

    fn string_literal(&mut self, bytes: &[u8], span: Span) -> Lowered<Operand> {
        let mut escape = Switch::Off;
        if bytes.contains(&b'\\') {
            self.rely_on_option(Allowance::OptionEscape);
            escape = self.body.flow.options.escape;
        }
        self.by_switch(escape, &entry::ESCAPE_IS_ON, |lowerer, is_on| {
            match if is_on { unescape(bytes) } else { Ok(bytes.to_vec()) } {
                Ok(bytes) => Ok(Operand::new(Expr::text(bytes), Class::Text(Bytes::Literal), span)),
                Err(message) => {
                    lowerer.fail(Error::Fixed(message), span, "an escape sequence cannot stand for code 0")
                }
            }
        })
    }

    pub fn evaluate_int(&mut self, expr: &syntax::Expr) -> Lowered<Expr> {
        let operand = self.evaluate(expr)?;
        self.int(operand)
    }

    pub fn evaluate_text(&mut self, expr: &syntax::Expr) -> Lowered<Expr> {
        let operand = self.evaluate(expr)?;
        self.text(operand)
    }

    pub fn evaluate_truth(&mut self, expr: &syntax::Expr) -> Lowered<Expr> {
        let operand = self.evaluate(expr)?;
        self.truth(operand)
    }

    /// The definition of the FUNCTION that a reference calls, if it is a call.
    pub fn function_called(&self, reference: &Reference) -> Option<StepId> {
        let &(definition, step) = self.outline.definitions.get(reference.name.key.as_str())?;
        (definition.kind == RoutineKind::Function && reference.arguments.is_some()).then_some(step)
    }

    /// The variable, element or whole array that an expression consists of, if it is just that.
    pub fn as_variable<'e>(&self, expr: &'e syntax::Expr) -> Option<&'e Reference> {
        match &expr.kind {
            ExprKind::Reference(reference) if self.function_called(reference).is_none() => Some(reference),
            _ => None,
        }
    }
}
