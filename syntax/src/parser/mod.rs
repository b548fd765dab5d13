//! A recursive-descent parser for one line.
//!
//! `at_…` methods look, `eat_…` methods consume if they can, and the rest consume or fail.

mod builtin;
mod control;
mod declaration;
mod expression;
mod files;
mod io;
mod legacy;
mod letters;
mod line;
mod pio;
mod statement;

use alloc::{string::String, vec::Vec};

use crate::{
    Name, Span, SyntaxError, TOO_COMPLEX, Type,
    lexer::{CLOSE, COLON, COMMA, Kind, OPEN, Token},
    vocabulary::Vocabulary,
};

type Parsed<T> = Result<T, SyntaxError>;

const INVALID_SYNTAX: &str = "Invalid syntax";
const MAX_NAME_LENGTH: usize = 32;

/// Bounds the recursion of the parser and of everything that walks its trees.
const MAX_NESTING: usize = 100;

/// The start of something that takes more than one line.
pub(crate) enum Opening {
    Comment(Span),
    /// Text that is not statements, from this offset up to END and this keyword.
    Block(usize, &'static str),
    /// The members of a TYPE.
    Members,
}

pub(crate) struct Parser<'a> {
    text: &'a [u8],
    tokens: Vec<Token>,
    vocabulary: Vocabulary<'a>,
    next: usize,
    /// The tokens from here on read as [`Kind::End`].
    limit: usize,
    nesting: usize,
    ignored: Vec<Span>,
}

impl<'a> Parser<'a> {
    pub fn new(text: &'a [u8], tokens: Vec<Token>, vocabulary: Vocabulary<'a>) -> Self {
        let limit = tokens.len() - 1;
        Self { text, tokens, vocabulary, next: 0, limit, nesting: 0, ignored: Vec::new() }
    }

    fn peek_ahead(&self, distance: usize) -> Kind {
        match self.next + distance {
            at if at < self.limit => self.tokens[at].kind,
            _ => Kind::End,
        }
    }

    fn peek(&self) -> Kind {
        self.peek_ahead(0)
    }

    fn at(&self, kind: Kind) -> bool {
        self.peek() == kind
    }

    fn span(&self) -> Span {
        self.tokens[self.next].span
    }

    /// From `first` to the last token consumed.
    fn span_from(&self, first: Span) -> Span {
        let end = self.tokens[self.next.saturating_sub(1)].span.end;
        Span { start: first.start, end: end.max(first.start) }
    }

    fn advance(&mut self) -> Span {
        let span = self.span();
        self.next = (self.next + 1).min(self.limit);
        span
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.at(kind);
        if found {
            self.advance();
        }
        found
    }

    /// The upper-cased text of a token, or "" past the end.
    fn word_ahead(&self, distance: usize) -> String {
        if self.peek_ahead(distance) == Kind::End {
            return String::new();
        }
        let bytes = self.tokens[self.next + distance].span.of(self.text);
        bytes.iter().map(|byte| char::from(byte.to_ascii_uppercase())).collect()
    }

    fn at_word(&self, word: &str) -> bool {
        !self.at(Kind::End) && self.span().of(self.text).eq_ignore_ascii_case(word.as_bytes())
    }

    fn eat_word(&mut self, word: &str) -> bool {
        self.at_word(word) && self.eat(self.peek())
    }

    fn fail<T>(&self, message: &'static str, explanation: &'static str) -> Parsed<T> {
        Err(SyntaxError::Malformed { message, explanation, span: self.span() })
    }

    fn expect(&mut self, kind: Kind, explanation: &'static str) -> Parsed<()> {
        if self.eat(kind) { Ok(()) } else { self.fail(INVALID_SYNTAX, explanation) }
    }

    fn finish<T>(&self, result: T) -> Parsed<T> {
        match self.peek() {
            Kind::End => Ok(result),
            _ => self.fail("Unexpected text", "the statement should end before this"),
        }
    }

    /// The index of the next token outside brackets that is one of `kinds`, or else the limit.
    fn find_outside_brackets(&self, kinds: &[Kind]) -> usize {
        let mut depth = 0_usize;
        let found = (self.next..self.limit).find(|&at| {
            let kind = self.tokens[at].kind;
            let is_wanted = depth == 0 && kinds.contains(&kind);
            depth = (depth + usize::from(kind == OPEN)).saturating_sub(usize::from(kind == CLOSE));
            is_wanted
        });
        found.unwrap_or(self.limit)
    }

    fn find(&self, kind: Kind) -> Option<usize> {
        (self.next..self.limit).find(|&at| self.tokens[at].kind == kind)
    }

    fn statement_end(&self) -> usize {
        self.find(COLON).unwrap_or(self.limit)
    }

    /// Runs `parse` on the tokens before `limit`, and leaves the cursor there.
    fn within<T>(&mut self, limit: usize, parse: impl FnOnce(&mut Self) -> T) -> T {
        let outer = core::mem::replace(&mut self.limit, limit);
        let result = parse(self);
        (self.next, self.limit) = (limit, outer);
        result
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Parsed<T>) -> Parsed<T> {
        if self.nesting == MAX_NESTING || !(self.vocabulary.has_stack)() {
            return self.fail(TOO_COMPLEX, "this is nested more than 100 deep");
        }
        self.nesting += 1;
        let result = parse(self);
        self.nesting -= 1;
        result
    }

    /// Passes over the tokens before `end`, noting that they have no effect.
    fn ignore_until(&mut self, end: usize) {
        if self.next < end {
            let first = self.span();
            self.next = end;
            self.ignored.push(self.span_from(first));
        }
    }

    /// list = item { "," item }
    fn list<T>(&mut self, mut item: impl FnMut(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut items = Vec::new();
        loop {
            items.push(item(self)?);
            if !self.eat(COMMA) {
                return Ok(items);
            }
        }
    }

    fn name(&mut self) -> Parsed<Name> {
        if !self.at(Kind::Word) || self.at_word("@") {
            return self.fail("Variable name", "a name should stand here");
        }
        let mut key = self.word_ahead(0);
        let suffix = Type::ALL.into_iter().find(|it| key.ends_with(it.suffix()));
        key.truncate(key.len() - usize::from(suffix.is_some()));
        if key.len() > MAX_NAME_LENGTH {
            return self.fail("Variable name too long", "a name has at most 32 characters");
        }
        Ok(Name { key, suffix, span: self.advance() })
    }

    /// Reports the next `words` tokens as a feature that mmbc lacks.
    fn unsupported<T>(&self, words: usize) -> Parsed<T> {
        let last = (self.next + words).min(self.limit).max(self.next + 1) - 1;
        Err(SyntaxError::Unsupported(self.span().to(self.tokens[last].span)))
    }
}
