//! The PIO's statements that the grammar of built-ins cannot express.

use alloc::{vec, vec::Vec};

use super::{Parsed, Parser};
use crate::{
    Argument, Body, Declaration, Expr, ExprKind, Invocation, Role, Scope, Separator, Statement, Type,
    TypeWord,
    lexer::{COMMA, Kind},
    vocabulary,
};

const MNEMONICS: &str = "IN IRQ JMP MOV NOP OUT PULL PUSH SET WAIT";

fn invocation(phrase: &'static str, argument: Expr) -> Invocation {
    let span = argument.span;
    Invocation {
        phrase,
        span,
        arguments: vec![Argument { separator: Separator::Comma, value: Some(argument) }],
    }
}

impl Parser<'_> {
    /// Whether a word such as `.wrap` begins here. Its dot reads as a number.
    pub(super) fn at_directive(&self, distance: usize) -> bool {
        let span = self.tokens[(self.next + distance).min(self.limit)].span;
        self.word_ahead(distance) == "." && self.text.get(span.end).is_some_and(u8::is_ascii_alphabetic)
    }

    pub(super) fn at_assembly(&self) -> bool {
        self.at_directive(0) || self.at(Kind::Word) && vocabulary::contains(MNEMONICS, &self.word_ahead(0))
    }

    /// A line of assembly is handed to the runtime as it is written.
    pub(super) fn assembly(&mut self) -> Parsed<Body> {
        let first = self.span();
        self.next = self.limit;
        let span = self.span_from(first);
        Ok(Body::Builtin(invocation(
            "PIO ASSEMBLE",
            Expr { span, kind: ExprKind::Str(span.of(self.text).into()) },
        )))
    }

    pub(super) fn at_ring_buffer(&self) -> bool {
        (0..4).map(|distance| self.word_ahead(distance)).eq(["PIO", "MAKE", "RING", "BUFFER"])
    }

    /// ring-buffer = PIO MAKE RING BUFFER name "," expression
    ///
    /// It turns a variable into an array, and so is an ERASE and a DIM. A ring here needs no alignment.
    pub(super) fn ring_buffer(&mut self) -> Vec<Statement> {
        let first = self.span();
        let bodies = match self.ring_buffer_bodies() {
            Ok(bodies) => bodies.map(Ok).into(),
            Err(error) => vec![Err(error)],
        };
        self.next = self.limit;
        let span = self.span_from(first);
        bodies
            .into_iter()
            .map(|body| Statement { role: Role::Plain, body, span, ignored: Vec::new() })
            .collect()
    }

    fn ring_buffer_bodies(&mut self) -> Parsed<[Body; 2]> {
        self.next += 4;
        let name = self.name()?;
        self.expect(COMMA, "a `,` and the size in bytes should follow")?;
        let bytes = self.expression()?;
        let bound = Expr { span: bytes.span, kind: ExprKind::Builtin(invocation("PIO(RING-BOUND", bytes)) };
        let type_word = name.suffix.is_none().then_some(TypeWord::Plain(Type::Int));
        let array =
            Declaration { name: name.clone(), bounds: vec![bound], length: None, type_word, initial: None };
        self.finish([Body::Erase(vec![name]), Body::Declare(Scope::Dim, vec![array])])
    }
}
