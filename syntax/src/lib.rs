//! Tokens, parser and syntax tree for MMBasic.
//!
//! MMBasic has no block grammar, so the result is a flat list of statements. Parsing never
//! gives up: a malformed statement becomes a [`SyntaxError`] that matters only if it runs.

#![no_std]

extern crate alloc;

mod escape;
mod expression;
mod lacking;
mod lexer;
mod lines;
mod literal;
mod parser;
mod print;
mod statement;
mod vocabulary;

pub use escape::unescape;
pub use expression::*;
pub use lines::{Line, Program, after_include, parse_expression, parse_program, parse_statements};
pub use literal::radix_prefix;
pub use print::print_runs;
pub use statement::*;
pub use vocabulary::{Phrases, Vocabulary, command_words, firmware_options, function_words};

/// A range of bytes in the parsed text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    pub start: usize,
    pub end: usize,
}

impl Span {
    pub fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub fn of(self, text: &[u8]) -> &[u8] {
        text.get(self.start..self.end).unwrap_or_default()
    }
}

/// The three types of value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(u8)]
pub enum Type {
    Float,
    Int,
    Str,
}

impl Type {
    pub const ALL: [Type; 3] = [Type::Float, Type::Int, Type::Str];

    pub fn suffix(self) -> char {
        match self {
            Type::Float => '!',
            Type::Int => '%',
            Type::Str => '$',
        }
    }
}

/// The message for what is nested too deep.
pub const TOO_COMPLEX: &str = "Expression is too complex";

/// Why a statement cannot run.
#[derive(Clone, Debug, PartialEq)]
pub enum SyntaxError {
    Malformed {
        /// What PicoMite says.
        message: &'static str,
        /// The same in a plain sentence.
        explanation: &'static str,
        span: Span,
    },
    /// Real MMBasic that mmbc does not provide; the span covers its keywords.
    Unsupported(Span),
}
