//! Parses a whole program, line by line.

use alloc::{format, string::String, vec, vec::Vec};

use crate::{
    Body, Name, Phrases, Role, RoutineKind, Span, Statement, SyntaxError, Target,
    lexer::tokenise,
    parser::{Opening, Parser},
    vocabulary::Vocabulary,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub number: Option<i64>,
    pub label: Option<Name>,
    pub statements: Vec<Statement>,
}

/// Parses text whose lines end in LF.
///
/// New versions of MMBasic keep adding keywords. A name that the program defines for itself
/// keeps that meaning, so that older programs still run; hence the two passes.
pub fn parse_program(text: &[u8], phrases: Phrases) -> Vec<Line> {
    let first_pass = parse_lines(text, Vocabulary { phrases, taken: &[] });
    let mut taken = Vec::new();
    for statement in first_pass.iter().flat_map(|line| &line.statements) {
        collect_taken(statement, &mut taken);
    }
    taken.sort_unstable();
    parse_lines(text, Vocabulary { phrases, taken: &taken })
}

fn parse_lines(text: &[u8], vocabulary: Vocabulary) -> Vec<Line> {
    let mut lines = Vec::new();
    let mut start = 0;
    while start < text.len() {
        let span = line_at(text, start);
        let (mut line, opening) = Parser::new(text, tokenise(text, span), vocabulary).line();
        start = match opening {
            None => span.end + 1,
            Some(Opening::Comment(mark)) => {
                let end = comment_end(text, mark.end);
                line.statements.push(comment(mark, end.is_some()));
                end.unwrap_or(text.len())
            }
            Some(Opening::Block(keyword)) => block_end(text, span.end + 1, keyword),
        };
        lines.push(line);
    }
    lines
}

fn line_at(text: &[u8], start: usize) -> Span {
    let length = text[start..].iter().take_while(|&&byte| byte != b'\n').count();
    Span { start, end: start + length }
}

fn lines_from(text: &[u8], start: usize) -> impl Iterator<Item = Span> {
    let line = |start: usize| (start < text.len()).then(|| line_at(text, start));
    core::iter::successors(line(start), move |last| line(last.end + 1))
}

/// Where the code resumes after a `/*`. PicoMite wants `*/` to begin a line; when
/// none does, the first one anywhere serves, as in MMBasic for Linux.
fn comment_end(text: &[u8], start: usize) -> Option<usize> {
    let begins = |line: &Span, mark: &[u8]| line.of(text).trim_ascii_start().starts_with(mark);
    let mut later_lines = lines_from(text, start).skip(1).take_while(|line| !begins(line, b"/*"));
    let from = later_lines.find(|line| begins(line, b"*/")).map_or(start, |line| line.start);
    text[from..].windows(2).position(|pair| pair == b"*/").map(|at| from + at + 2)
}

fn comment(span: Span, closed: bool) -> Statement {
    let unclosed = SyntaxError::Malformed {
        message: "No matching END declaration",
        explanation: "this comment has no `*/`, so it hides the rest of the file",
        span,
    };
    let body = if closed { Ok(Body::Nothing) } else { Err(unclosed) };
    Statement { role: Role::Plain, body, span, ignored: vec![] }
}

/// The start of the line after `END keyword`, or `start` if there is no such line.
fn block_end(text: &[u8], start: usize, keyword: &str) -> usize {
    let closes = |line: &Span| match tokenise(text, *line)[..] {
        [first, second, ..] => {
            first.span.of(text).eq_ignore_ascii_case(b"END")
                && second.span.of(text).eq_ignore_ascii_case(keyword.as_bytes())
        }
        _ => false,
    };
    lines_from(text, start).find(closes).map_or(start, |line| line.end + 1)
}

fn collect_taken(statement: &Statement, taken: &mut Vec<String>) {
    let bracketed = |name: &Name| match name.suffix {
        Some(suffix) => format!("{}{}(", name.key, suffix.suffix()),
        None => format!("{}(", name.key),
    };
    let label = |target: &Target| match target {
        Target::Label(name) => Some(format!("{}:", name.key)),
        Target::Computed(_) => None,
    };
    match &statement.body {
        Ok(Body::Definition(definition)) => {
            taken.push(match definition.kind {
                RoutineKind::Sub => definition.name.key.clone(),
                RoutineKind::Function => bracketed(&definition.name),
            });
            let parameters = definition.heading.iter().flat_map(|heading| &heading.parameters);
            taken.extend(parameters.filter(|it| it.is_array).map(|it| bracketed(&it.name)));
        }
        Ok(Body::Declare(_, items)) => {
            taken.extend(items.iter().filter(|it| !it.bounds.is_empty()).map(|it| bracketed(&it.name)));
        }
        Ok(Body::Jump(_, target) | Body::Restore(Some(target))) => taken.extend(label(target)),
        Ok(Body::On(_, _, targets)) => taken.extend(targets.iter().filter_map(label)),
        Ok(Body::If { then, otherwise, .. }) => {
            collect_taken(then, taken);
            otherwise.iter().for_each(|statement| collect_taken(statement, taken));
        }
        _ => {}
    }
}
