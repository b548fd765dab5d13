//! Evaluated expressions, and conversions between their types.

use mmbc_runtime::{Error, rt, table::entry};
use mmbc_syntax::{Comparison, Span, Type};

use super::{Lowered, Lowerer, arms::Merge, builder::Cursor};
use crate::ir::{Const, Expr, Kind, Op, Stmt, VarId};

#[derive(Clone)]
pub struct Operand {
    pub expr: Expr,
    pub class: Class,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Class {
    /// An integer that is 0 or 1, held as a truth value.
    Bool,
    Int,
    Float,
    /// A float whose overflow check is put off to the end of the arithmetic.
    UncheckedFloat,
    Text(Bytes),
    /// An integer or a float.
    Number,
    /// Any of the three types. A string's bytes are its own.
    Any,
}

/// Where a string's bytes lie.
#[derive(Clone, Copy, PartialEq)]
pub enum Bytes {
    Literal,
    /// At the start of this scratch, where more can be appended.
    Scratch(VarId),
    /// Perhaps in a variable, which a call could change.
    Borrowed,
    /// The expression refers to a variable that has not been read yet. PicoMite
    /// reads a string operand only when the operator is applied.
    Unread,
}

impl Class {
    pub fn of(kind: Kind) -> Class {
        match kind {
            Kind::Bool => Class::Bool,
            Kind::Int => Class::Int,
            Kind::Float => Class::Float,
            Kind::Text => Class::Text(Bytes::Borrowed),
            Kind::Number => Class::Number,
            _ => Class::Any,
        }
    }

    pub fn ty(self) -> Option<Type> {
        match self {
            Class::Bool | Class::Int => Some(Type::Int),
            Class::Float | Class::UncheckedFloat => Some(Type::Float),
            Class::Text(_) => Some(Type::Str),
            Class::Number | Class::Any => None,
        }
    }
}

impl Operand {
    pub fn new(expr: Expr, class: Class, span: Span) -> Operand {
        Operand { expr, class, span }
    }
}

impl Merge for Operand {
    fn merge(lowerer: &mut Lowerer, arms: &mut Vec<Cursor>, results: Vec<Operand>) -> Operand {
        let (first, span) = (results[0].class, results[0].span);
        let all = |test: &dyn Fn(Class) -> bool| results.iter().all(|result| test(result.class));
        let kind = match first.ty() {
            // A structure that a FUNCTION returns has no class of its own.
            _ if results[0].expr.kind(&lowerer.program) == Kind::Record => Kind::Record,
            _ if all(&|class| class == Class::Bool) => Kind::Bool,
            Some(ty) if all(&|class| class.ty() == Some(ty)) => Kind::of(ty),
            _ if all(&|class| !matches!(class, Class::Text(_) | Class::Any)) => Kind::Number,
            _ => Kind::Value,
        };
        let merged = lowerer.temporary(kind);
        lowerer.in_each(arms, results, |lowerer, result| {
            let value = match kind {
                Kind::Bool | Kind::Record => result.expr,
                Kind::Number | Kind::Value => {
                    let result = lowerer.frozen(result, true);
                    lowerer.tagged(result)
                }
                _ => lowerer.settled(result).expr,
            };
            lowerer.emit(Stmt::Assign(merged, value));
        });
        Operand::new(Expr::Load(merged), Class::of(kind), span)
    }
}

impl Lowerer<'_> {
    pub fn constant(&self, expr: &Expr) -> Option<Const> {
        expr.constant(&self.program).cloned()
    }

    /// Does whatever was put off, leaving a plain integer, float, string or tagged value.
    pub fn settled(&mut self, operand: Operand) -> Operand {
        let Operand { expr, class, span } = operand;
        match class {
            Class::Bool => match self.constant(&expr) {
                Some(Const::Bool(value)) => Operand::new(Expr::int(value.into()), Class::Int, span),
                _ => Operand::new(Op::ToInt.of([expr]), Class::Int, span),
            },
            Class::UncheckedFloat => {
                Operand::new(self.runtime(&entry::NO_OVERFLOW, [expr]), Class::Float, span)
            }
            Class::Text(Bytes::Unread) => {
                Operand::new(self.fix(Op::Read.of([expr])), Class::Text(Bytes::Borrowed), span)
            }
            _ => Operand { expr, class, span },
        }
    }

    /// Settles an operand whose value must not change while later ones are evaluated.
    pub fn frozen(&mut self, operand: Operand, changes_follow: bool) -> Operand {
        let operand = self.settled(operand);
        if !changes_follow || operand.class != Class::Text(Bytes::Borrowed) {
            return operand;
        }
        let scratch = self.scratch();
        let copy = self.runtime(&entry::SNAPSHOT, [Expr::Address(scratch), operand.expr]);
        Operand::new(copy, Class::Text(Bytes::Scratch(scratch)), operand.span)
    }

    fn expected<T>(&mut self, error: Error, span: Span) -> Lowered<T> {
        let message = if error == Error::EXPECTED_STRING {
            "this is a number, but a string is needed"
        } else {
            "this is a string, but a number is needed"
        };
        self.fail(error, span, message)
    }

    pub fn int(&mut self, operand: Operand) -> Lowered<Expr> {
        let Operand { expr, class, span } = self.settled(operand);
        match (class, self.constant(&expr)) {
            (Class::Int, _) => Ok(expr),
            (Class::Text(_), _) => self.expected(Error::EXPECTED_NUMBER, span),
            (_, Some(Const::Float(value))) => match rt::round(value) {
                Ok(rounded) => Ok(Expr::int(rounded)),
                Err(error) => self.fail(error, span, "this is too large for an integer"),
            },
            (Class::Float, _) => Ok(self.runtime(&entry::ROUND, [expr])),
            _ => Ok(self.runtime(&entry::TO_INT, [expr])),
        }
    }

    pub fn float(&mut self, operand: Operand) -> Lowered<Expr> {
        let Operand { expr, class, span } = self.settled(operand);
        match (class, self.constant(&expr)) {
            (Class::Float, _) => Ok(expr),
            (Class::Text(_), _) => self.expected(Error::EXPECTED_NUMBER, span),
            (_, Some(Const::Int(value))) => Ok(Expr::float(value as f64)),
            (Class::Int, _) => Ok(Op::ToFloat.of([expr])),
            _ => Ok(self.runtime(&entry::TO_FLOAT, [expr])),
        }
    }

    pub fn text(&mut self, operand: Operand) -> Lowered<Expr> {
        let Operand { expr, class, span } = self.settled(operand);
        match class {
            Class::Text(_) => Ok(expr),
            Class::Any => Ok(self.runtime(&entry::TO_TEXT, [expr])),
            _ => self.expected(Error::EXPECTED_STRING, span),
        }
    }

    pub fn converted(&mut self, operand: Operand, ty: Type) -> Lowered<Expr> {
        match ty {
            Type::Float => self.float(operand),
            Type::Int => self.int(operand),
            Type::Str => self.text(operand),
        }
    }

    /// Whether a number is not zero.
    pub fn truth(&mut self, operand: Operand) -> Lowered<Expr> {
        if operand.class == Class::Bool {
            return Ok(operand.expr);
        }
        let ty = if operand.class == Class::Int { Type::Int } else { Type::Float };
        let number = self.converted(operand, ty)?;
        Ok(match self.constant(&number) {
            Some(value) => Expr::bool(Expr::Const(value) != Expr::zero(ty)),
            None => number.compare(Comparison::NotEqual, Expr::zero(ty)),
        })
    }

    /// The operand as a value that carries its type.
    pub fn tagged(&mut self, operand: Operand) -> Expr {
        let Operand { expr, class, .. } = self.settled(operand);
        match class.ty() {
            Some(Type::Float) => self.runtime(&entry::FLOAT_VALUE, [expr]),
            Some(Type::Int) => self.runtime(&entry::INT_VALUE, [expr]),
            Some(Type::Str) => self.runtime(&entry::TEXT_VALUE, [expr]),
            None => expr,
        }
    }

    /// One arm for a string and one for a number, if the operand could be either.
    pub fn by_family<T: Merge>(
        &mut self,
        operand: Operand,
        arm: &mut dyn FnMut(&mut Self, Operand) -> Lowered<T>,
    ) -> Lowered<T> {
        if operand.class != Class::Any {
            return arm(self, operand);
        }
        let is_text = self.runtime(&entry::IS_TEXT, [operand.expr.clone()]);
        self.either(is_text, |lowerer, is_text| {
            let narrowed = if is_text {
                Operand::new(lowerer.text(operand.clone())?, Class::Text(Bytes::Literal), operand.span)
            } else {
                Operand { class: Class::Number, ..operand.clone() }
            };
            arm(lowerer, narrowed)
        })
    }

    /// One arm for each type that the operand could have.
    pub fn by_type<T: Merge>(
        &mut self,
        operand: Operand,
        arm: &mut dyn FnMut(&mut Self, Operand, Type) -> Lowered<T>,
    ) -> Lowered<T> {
        self.by_family(operand, &mut |lowerer, operand| {
            if let Some(ty) = operand.class.ty() {
                return arm(lowerer, operand, ty);
            }
            let is_int = lowerer.runtime(&entry::IS_INT, [operand.expr.clone()]);
            lowerer.either(is_int, |lowerer, is_int| {
                let ty = if is_int { Type::Int } else { Type::Float };
                let number = lowerer.converted(operand.clone(), ty)?;
                arm(lowerer, Operand::new(number, Class::of(Kind::of(ty)), operand.span), ty)
            })
        })
    }
}
