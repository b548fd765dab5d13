//! A line: its number, its label, and where each of its statements ends.

use alloc::vec::Vec;

use super::{Opening, Parser};
use crate::{
    BinaryOp, Body, Line, Name, Span,
    lexer::{COLON, Kind},
    vocabulary::{self, Class},
};

/// Statements that open lines of hexadecimal.
const BLOCKS: [&str; 2] = ["CSUB", "DEFINEFONT"];

impl Parser<'_> {
    /// line = [ number ] [ label ":" ] statement { ":" statement }
    pub fn line(mut self, span: Span) -> (Line, Option<Opening>) {
        let mut line =
            Line { span, number: self.eat_line_number(), label: self.eat_label(), statements: Vec::new() };
        loop {
            while self.eat(COLON) {}
            if self.at(Kind::End) {
                return (line, None);
            }
            if self.at(Kind::Operator(BinaryOp::Divide))
                && self.peek_ahead(1) == Kind::Operator(BinaryOp::Multiply)
            {
                return (line, Some(Opening::Comment(self.advance().to(self.span()))));
            }
            let block = BLOCKS.into_iter().find(|word| self.at_word(word) && !self.at_assignment());
            let (start, end) = (self.next, self.statement_end());
            let remark = (start..end).any(|at| self.is_remark(start, at));
            if self.at_ring_buffer() {
                line.statements.extend(self.within(end, Self::ring_buffer));
                continue;
            }
            let mut statement = self.within(end, Self::statement);
            if let Ok(Body::Structure(_, members)) = &mut statement.body {
                *members = self.members();
                let is_closed = self.at_word("END");
                line.statements.push(statement);
                return (line, (!is_closed).then_some(Opening::Members));
            }
            line.statements.push(statement);
            if remark || block.is_some() {
                return (line, block.map(|keyword| Opening::Block(self.span().start, keyword)));
            }
        }
    }

    /// Whether token `at` is a REM that begins a statement, perhaps one inside a one-line IF.
    fn is_remark(&self, start: usize, at: usize) -> bool {
        let is = |at: usize, word: &[u8]| self.tokens[at].span.of(self.text).eq_ignore_ascii_case(word);
        is(at, b"REM") && (at == start || is(at - 1, b"THEN") || is(at - 1, b"ELSE"))
    }

    fn eat_line_number(&mut self) -> Option<i64> {
        let Kind::Int(number) = self.peek() else { return None };
        (self.text[self.span().start] != b'&' && self.eat(self.peek())).then_some(number)
    }

    fn eat_label(&mut self) -> Option<Name> {
        if !self.at(Kind::Word) || self.text.get(self.span().end) != Some(&b':') {
            return None;
        }
        let word = self.word_ahead(0);
        let is_command = vocabulary::contains(vocabulary::LANGUAGE, &word)
            || self.vocabulary.is_head(Class::Command, &word) && !self.vocabulary.is_taken(&(word + ":"));
        if is_command { None } else { self.name().ok() }
    }
}
