//! Splits one line into tokens.

use alloc::vec::Vec;

use crate::{BinaryOp, Comparison, Span, literal};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Token {
    pub kind: Kind,
    pub span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Kind {
    /// A name or keyword, with its suffix if it has one.
    Word,
    Reserved(Reserved),
    Int(i64),
    Float(f64),
    Str,
    Operator(BinaryOp),
    /// Any other byte: brackets, separators and rubbish.
    Symbol(u8),
    End,
}

/// The words that can never be names, apart from those that are binary operators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Reserved {
    As,
    Else,
    For,
    Gosub,
    Goto,
    Inv,
    Not,
    Step,
    Then,
    To,
    Until,
    While,
}

pub(crate) const EQUALS: Kind = Kind::Operator(BinaryOp::Compare(Comparison::Equal));
pub(crate) const OPEN: Kind = Kind::Symbol(b'(');
pub(crate) const CLOSE: Kind = Kind::Symbol(b')');
pub(crate) const COMMA: Kind = Kind::Symbol(b',');
pub(crate) const SEMICOLON: Kind = Kind::Symbol(b';');
pub(crate) const COLON: Kind = Kind::Symbol(b':');
pub(crate) const DOT: Kind = Kind::Symbol(b'.');
pub(crate) const HASH: Kind = Kind::Symbol(b'#');

const RESERVED: [(&str, Kind); 16] = [
    ("AND", Kind::Operator(BinaryOp::And)),
    ("AS", Kind::Reserved(Reserved::As)),
    ("ELSE", Kind::Reserved(Reserved::Else)),
    ("FOR", Kind::Reserved(Reserved::For)),
    ("GOSUB", Kind::Reserved(Reserved::Gosub)),
    ("GOTO", Kind::Reserved(Reserved::Goto)),
    ("INV", Kind::Reserved(Reserved::Inv)),
    ("MOD", Kind::Operator(BinaryOp::Modulo)),
    ("NOT", Kind::Reserved(Reserved::Not)),
    ("OR", Kind::Operator(BinaryOp::Or)),
    ("STEP", Kind::Reserved(Reserved::Step)),
    ("THEN", Kind::Reserved(Reserved::Then)),
    ("TO", Kind::Reserved(Reserved::To)),
    ("UNTIL", Kind::Reserved(Reserved::Until)),
    ("WHILE", Kind::Reserved(Reserved::While)),
    ("XOR", Kind::Operator(BinaryOp::Xor)),
];

/// The tokens of `line`, up to its `'` comment. The last is always [`Kind::End`].
pub(crate) fn tokenise(text: &[u8], line: Span) -> Vec<Token> {
    let mut tokens = Vec::new();
    let mut start = line.start;
    loop {
        let rest = &text[start..line.end];
        match rest.first() {
            None | Some(b'\'') => break,
            Some(&byte) if byte <= b' ' || byte == 0x7f => start += 1,
            Some(_) => {
                let follows_bracket =
                    tokens.last().is_some_and(|last: &Token| last.kind == CLOSE && last.span.end == start);
                let (kind, length) = match rest {
                    [b'.', b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] if follows_bracket => (DOT, 1),
                    _ => token(rest),
                };
                tokens.push(Token { kind, span: Span { start, end: start + length } });
                start += length;
            }
        }
    }
    let end = tokens.last().map_or(start, |token| token.span.end);
    tokens.push(Token { kind: Kind::End, span: Span { start: end, end } });
    tokens
}

fn token(text: &[u8]) -> (Kind, usize) {
    let operator = |op: BinaryOp, length: usize| (Kind::Operator(op), length);
    let compare = |how: Comparison, length: usize| operator(BinaryOp::Compare(how), length);
    match *text {
        [b'"', ref rest @ ..] => {
            let closed = rest.iter().position(|&byte| byte == b'"');
            (Kind::Str, closed.map_or(text.len(), |at| at + 2))
        }
        [b'0'..=b'9' | b'.', ..] => literal::decimal(text),
        [b'a'..=b'z' | b'A'..=b'Z' | b'_', ..] => word(text),
        [first @ 0x80..=0xff, ..] => {
            (Kind::Symbol(first), text.iter().take_while(|byte| !byte.is_ascii()).count())
        }
        [b'@', ..] => (Kind::Word, 1),
        [b'<', b'<', ..] => operator(BinaryOp::ShiftLeft, 2),
        [b'>', b'>', ..] => operator(BinaryOp::ShiftRight, 2),
        [b'<', b'>', ..] => compare(Comparison::NotEqual, 2),
        [b'<', b'=', ..] | [b'=', b'<', ..] => compare(Comparison::LessOrEqual, 2),
        [b'>', b'=', ..] | [b'=', b'>', ..] => compare(Comparison::GreaterOrEqual, 2),
        [b'<', ..] => compare(Comparison::Less, 1),
        [b'>', ..] => compare(Comparison::Greater, 1),
        [b'=', ..] => compare(Comparison::Equal, 1),
        [b'^', ..] => operator(BinaryOp::Power, 1),
        [b'*', ..] => operator(BinaryOp::Multiply, 1),
        [b'/', ..] => operator(BinaryOp::Divide, 1),
        [b'\\', ..] => operator(BinaryOp::IntDivide, 1),
        [b'+', ..] => operator(BinaryOp::Add, 1),
        [b'-', ..] => operator(BinaryOp::Subtract, 1),
        _ => match literal::radix_prefix(text) {
            Some((value, length)) => (Kind::Int(value), length),
            None => (Kind::Symbol(text[0]), 1),
        },
    }
}

fn word(text: &[u8]) -> (Kind, usize) {
    let is_name_byte = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.');
    let length = text.iter().take_while(is_name_byte).count();
    if matches!(text.get(length), Some(b'$' | b'%' | b'!')) {
        return (Kind::Word, length + 1);
    }
    let reserved = RESERVED.iter().find(|(word, _)| text[..length].eq_ignore_ascii_case(word.as_bytes()));
    (reserved.map_or(Kind::Word, |&(_, kind)| kind), length)
}
