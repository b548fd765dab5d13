//! Parses a whole program, line by line.

use alloc::{format, string::String, vec, vec::Vec};

use crate::{
    Body, Expr, Name, Phrases, Role, RoutineKind, Span, Statement, SyntaxError, Target,
    lexer::{COLON, Token, tokenise},
    parser::{Opening, Parser},
    vocabulary::Vocabulary,
};

const INCLUDE: &[u8] = b"#Include";

#[derive(Clone, Debug, PartialEq)]
pub struct Line {
    pub span: Span,
    pub number: Option<i64>,
    pub label: Option<Name>,
    pub statements: Vec<Statement>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Program {
    pub lines: Vec<Line>,
    taken: Vec<String>,
    structures: Vec<String>,
}

impl Program {
    /// Lets more text be parsed as if it were part of this program.
    pub fn with_vocabulary<T>(&self, phrases: Phrases, parse: impl FnOnce(Vocabulary) -> T) -> T {
        let taken = &|head: &str| self.taken.binary_search_by(|taken| taken.as_str().cmp(head)).is_ok();
        let is_structure = &|name: &str| self.structures.iter().any(|structure| structure == name);
        parse(Vocabulary { phrases, taken, is_structure, has_stack: || true })
    }
}

/// Parses the text of an EVAL.
pub fn parse_expression(text: &[u8], span: Span, vocabulary: Vocabulary) -> Result<Expr, SyntaxError> {
    Parser::new(text, tokenise(text, span), vocabulary).lone_expression()
}

/// Parses the text of an EXECUTE, or with `allows_several` that of an END. It cannot be part of a block.
pub fn parse_statements(
    text: &[u8],
    span: Span,
    vocabulary: Vocabulary,
    allows_several: bool,
) -> Result<Vec<Statement>, SyntaxError> {
    let tokens = tokenise(text, span);
    let refuse = |message, explanation, span| Err(SyntaxError::Malformed { message, explanation, span });
    if let Some(colon) = tokens.iter().find(|token| token.kind == COLON && !allows_several) {
        return refuse("Only single statements allowed", "EXECUTE runs a single statement", colon.span);
    }
    let statements = Parser::new(text, tokens, vocabulary).line(span).0.statements;
    match statements.iter().find_map(block_part) {
        Some(part) => refuse("Invalid here", "this cannot be part of a block of the program", part),
        None => Ok(statements),
    }
}

fn block_part(statement: &Statement) -> Option<Span> {
    match &statement.body {
        Ok(Body::If { then, otherwise, .. }) => {
            block_part(then).or_else(|| block_part(otherwise.as_deref()?))
        }
        _ => (statement.role != Role::Plain).then_some(statement.span),
    }
}

/// What follows `#Include`, if the line begins so.
pub fn after_include(line: &[u8]) -> Option<&[u8]> {
    let (word, rest) = line.trim_ascii_start().split_at_checked(INCLUDE.len())?;
    (word.eq_ignore_ascii_case(INCLUDE) && !rest.first().is_some_and(u8::is_ascii_alphanumeric))
        .then_some(rest)
}

/// Parses a part of some text whose lines end in LF. What an `#Include` names must already follow it.
///
/// New versions of MMBasic keep adding keywords. A name that the program defines for itself
/// keeps that meaning, so that older programs still run; hence the two passes.
pub fn parse_program(text: &[u8], part: Span, phrases: Phrases) -> Program {
    let text = &text[..part.end];
    let mut program = Program { lines: Vec::new(), taken: Vec::new(), structures: Vec::new() };
    let guess = Vocabulary { phrases, taken: &|_| false, is_structure: &|_| true, has_stack: || true };
    for statement in parse_lines(text, part.start, guess).into_iter().flat_map(|line| line.statements) {
        collect_taken(&statement, &mut program.taken);
        if let Ok(Body::Structure(name, _)) = statement.body {
            program.structures.push(name.key);
        }
    }
    program.taken.sort_unstable();
    program.lines = program.with_vocabulary(phrases, |vocabulary| parse_lines(text, part.start, vocabulary));
    program
}

fn parse_lines(text: &[u8], mut start: usize, vocabulary: Vocabulary) -> Vec<Line> {
    let mut lines = Vec::new();
    while start < text.len() {
        let span = line_at(text, start);
        if after_include(span.of(text)).is_some() {
            start = span.end + 1;
            continue;
        }
        let (mut line, opening) = Parser::new(text, tokenise(text, span), vocabulary).line(span);
        start = match opening {
            None => span.end + 1,
            Some(Opening::Comment(mark)) => {
                let end = comment_end(text, mark.end);
                line.statements.push(comment(mark, end.is_some()));
                end.unwrap_or(text.len())
            }
            Some(Opening::Block(start, keyword)) => block_end(text, start, keyword).unwrap_or(span.end + 1),
            Some(Opening::Members) => add_members(text, &mut line, vocabulary),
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

/// Reads the rest of the TYPE block that a line ends by opening, and says where the code resumes.
fn add_members(text: &[u8], line: &mut Line, vocabulary: Vocabulary) -> usize {
    let start = line.span.end + 1;
    let Some(Statement { body: Ok(Body::Structure(name, members)), .. }) = line.statements.last_mut() else {
        return start;
    };
    let Some(closing) = closing_line(text, start, "TYPE") else {
        let (message, explanation) = ("No matching END TYPE", "this TYPE has no END TYPE");
        members.push(Err(SyntaxError::Malformed { message, explanation, span: name.span }));
        return start;
    };
    for inner in lines_from(text, start).take_while(|inner| inner.start < closing.start) {
        members.extend(Parser::new(text, tokenise(text, inner), vocabulary).members());
    }
    closing.end + 1
}

/// Where the code resumes after the next statement that reads `END keyword`.
fn block_end(text: &[u8], start: usize, keyword: &str) -> Option<usize> {
    lines_from(text, start).find_map(|line| {
        let tokens = tokenise(text, line);
        let closing =
            tokens.split_inclusive(|token| token.kind == COLON).find(|it| closes(text, it, keyword))?;
        Some(closing.last().filter(|last| last.kind == COLON).map_or(line.end + 1, |colon| colon.span.start))
    })
}

fn closes(text: &[u8], statement: &[Token], keyword: &str) -> bool {
    let is = |token: &Token, word: &str| token.span.of(text).eq_ignore_ascii_case(word.as_bytes());
    matches!(statement, [first, second, ..] if is(first, "END") && is(second, keyword))
}

/// The next line that reads `END keyword`.
fn closing_line(text: &[u8], start: usize, keyword: &str) -> Option<Span> {
    lines_from(text, start).find(|line| closes(text, &tokenise(text, *line), keyword))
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
        Ok(Body::Csub(csub)) => taken.push(csub.name.key.clone()),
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
