//! What stands in the brackets after an array's name.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, Reference, Span};

use super::{Lowered, Lowerer, operand::Class};
use crate::ir::Expr;

/// A string is refused only once the name has been found, as that may be a misspelt FUNCTION's.
pub struct Subscript {
    /// Zero for a string.
    number: Expr,
    is_string: Expr,
    span: Span,
}

impl Lowerer<'_> {
    /// Evaluates the bounds in a declaration, or the subscripts of a member.
    pub fn subscripts<'e>(
        &mut self,
        written: impl ExactSizeIterator<Item = Option<&'e syntax::Expr>>,
        span: Span,
    ) -> Lowered<Vec<Expr>> {
        self.each_subscript(written, span, Self::evaluate_int)
    }

    pub fn subscripts_of(&mut self, reference: &Reference) -> Lowered<Vec<Subscript>> {
        let written = reference.arguments.as_deref().unwrap_or_default();
        self.each_subscript(written.iter().map(Option::as_ref), reference.span, Self::subscript)
    }

    fn each_subscript<'e, T>(
        &mut self,
        written: impl ExactSizeIterator<Item = Option<&'e syntax::Expr>>,
        span: Span,
        evaluate: impl Fn(&mut Self, &syntax::Expr) -> Lowered<T>,
    ) -> Lowered<Vec<T>> {
        let most = self.source.dialect().max_rank;
        if written.len() > most {
            return self.fail(Error::DIMENSIONS, span, format!("an array has at most {most} dimensions"));
        }
        let evaluate_one = |subscript: Option<&syntax::Expr>| match subscript {
            Some(subscript) => evaluate(self, subscript),
            None => self.fail(Error::DIMENSIONS, span, "a subscript is missing"),
        };
        written.map(evaluate_one).collect()
    }

    fn subscript(&mut self, written: &syntax::Expr) -> Lowered<Subscript> {
        let value = self.evaluate(written)?;
        let is_string = match value.class {
            Class::Any => self.runtime(&entry::IS_TEXT, [value.expr.clone()]),
            class => Expr::bool(matches!(class, Class::Text(_))),
        };
        let number = self.by_family(value, &mut |lowerer, value| match value.class {
            Class::Text(_) => Ok(Expr::int(0)),
            _ => lowerer.int(value),
        })?;
        Ok(Subscript { number, is_string, span: written.span })
    }

    pub fn as_numbers(&mut self, subscripts: &[Subscript]) -> Lowered<Vec<Expr>> {
        for Subscript { is_string, span, .. } in subscripts {
            let check = |lowerer: &mut Self, is_string: bool| {
                let message = "this is a string, but a number is needed";
                if is_string { lowerer.fail(Error::WRONG_RANK, *span, message) } else { Ok(()) }
            };
            match self.known_truth(is_string) {
                Some(is_string) => check(self, is_string)?,
                None => self.either(is_string.clone(), check)?,
            }
        }
        Ok(subscripts.iter().map(|it| it.number.clone()).collect())
    }
}
