//! The Colour Maximite's way to write shapes, which OPTION LEGACY allows.

use alloc::{format, vec, vec::Vec};

use super::{Parsed, Parser, files::listed};
use crate::{
    BinaryOp, Body, Expr, ExprKind, Invocation,
    lexer::{CLOSE, COMMA, EQUALS, Kind, OPEN},
};

const MINUS: Kind = Kind::Operator(BinaryOp::Subtract);

impl Parser<'_> {
    /// Whether a point follows the command. No expression begins with a bracket that holds a comma.
    pub(super) fn at_legacy_shape(&mut self) -> bool {
        let (start, word) = (self.next, self.word_ahead(0));
        let bracket = 1 + usize::from(word == "LINE" && self.peek_ahead(1) == MINUS);
        let is_own = self.vocabulary.is_taken(&word) || self.vocabulary.is_taken(&format!("{word}("));
        if is_own || self.peek_ahead(bracket) != OPEN || self.at_assignment() != (word == "PIXEL") {
            return false;
        }
        self.next += bracket + 1;
        let has_point = self.find_outside_brackets(&[COMMA]) < self.find_outside_brackets(&[CLOSE]);
        self.next = start;
        has_point
    }

    pub(super) fn legacy_shape(&mut self) -> Parsed<Body> {
        let (word, first) = (self.word_ahead(0), self.advance());
        let (phrase, values) = match word.as_str() {
            "LINE" => ("LEGACY-LINE", self.legacy_line()?),
            "CIRCLE" => ("LEGACY-CIRCLE", self.legacy_circle()?),
            _ => ("LEGACY-PIXEL", self.legacy_pixel()?),
        };
        self.finish(Body::Builtin(Invocation {
            phrase,
            arguments: listed(values),
            span: self.span_from(first),
        }))
    }

    /// point = "(" expression "," expression ")"
    fn point(&mut self) -> Parsed<Vec<Option<Expr>>> {
        self.expect(OPEN, "a `(` should stand here")?;
        let x = self.expression()?;
        self.expect(COMMA, "a `,` should stand here")?;
        let y = self.expression()?;
        self.closing_bracket().map(|_| vec![Some(x), Some(y)])
    }

    fn flag(&self, is_set: bool) -> Option<Expr> {
        Some(Expr { span: self.span(), kind: ExprKind::Int(is_set.into()) })
    }

    /// legacy-line = [ point ] "-" point [ "," [ colour ] [ "," ( B | BF ) ] ]
    fn legacy_line(&mut self) -> Parsed<Vec<Option<Expr>>> {
        let mut values = if self.at(MINUS) { vec![None, None] } else { self.point()? };
        self.expect(MINUS, "a `-` should stand here")?;
        values.extend(self.point()?);
        values.push(if self.eat(COMMA) { self.optional_expression()? } else { None });
        let letters = if self.eat(COMMA) { self.word_ahead(0) } else { "".into() };
        self.eat_word(&letters);
        values.extend(['B', 'F'].map(|letter| self.flag(letters.contains(letter))));
        Ok(values)
    }

    /// legacy-circle = point "," radius [ "," [ colour ] [ "," [ aspect ] ] ] [ "," F ]
    fn legacy_circle(&mut self) -> Parsed<Vec<Option<Expr>>> {
        let (mut values, mut is_filled) = (self.point()?, false);
        while self.eat(COMMA) {
            is_filled = self.peek_ahead(1) == Kind::End && self.eat_word("F");
            if !is_filled {
                values.push(self.optional_expression()?);
            }
        }
        values.insert(0, self.flag(is_filled));
        Ok(values)
    }

    /// legacy-pixel = point "=" colour
    fn legacy_pixel(&mut self) -> Parsed<Vec<Option<Expr>>> {
        let mut values = self.point()?;
        self.expect(EQUALS, "an `=` should stand here")?;
        values.push(Some(self.expression()?));
        Ok(values)
    }
}
