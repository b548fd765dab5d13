//! How big a program may be. Each limit is far above any real program, and is there so that
//! a wrong file is refused in seconds. docs/command-line.md states them.

use mmbc_syntax::{Role, Span, SyntaxError, TOO_COMPLEX};

use crate::{Diagnostic, outline::Step};

/// PicoMite's is 255. This one is still low enough to bound the depth of an expression.
pub const MAX_LINE_LENGTH: usize = 10_000;
pub const MAX_INCLUDE_DEPTH: usize = 50;

/// Files that include each other twice over would otherwise fill the memory.
pub const MAX_FILES: usize = 1000;
pub const MAX_TEXT_MEGABYTES: usize = 32;

const MAX_STATEMENTS: usize = 100_000;
const MAX_BLOCK_DEPTH: usize = 200;

/// Counts each line, and each colon outside strings and comments. Parsing a huge text would take minutes.
pub fn check_length(text: &[u8]) -> Result<(), Diagnostic> {
    let (mut is_quoted, mut is_comment) = (false, false);
    let mut ends = (0..text.len().saturating_sub(1)).filter(|&at| {
        match text[at] {
            b'\n' => (is_quoted, is_comment) = (false, false),
            b'"' => is_quoted = !is_quoted,
            b'\'' => is_comment |= !is_quoted,
            _ => {}
        }
        matches!(text[at], b'\n' | b':') && !is_quoted && !is_comment
    });
    let Some(end) = ends.nth(MAX_STATEMENTS - 1) else { return Ok(()) };
    let message = format!("the program has more than {MAX_STATEMENTS} statements");
    Err(Diagnostic::error(Span { start: end + 1, end: end + 2 }, message))
}

pub fn check_nesting(steps: &[Step]) -> Result<(), Diagnostic> {
    let mut ends = Vec::new();
    for (id, Step { statement, end, .. }) in steps.iter().enumerate() {
        if let Err(SyntaxError::Malformed { message: TOO_COMPLEX, explanation, span }) = statement.body {
            return Err(Diagnostic::error(span, explanation));
        }
        if matches!(statement.role, Role::BlockIf | Role::Select | Role::For | Role::Do | Role::While) {
            // Blocks of different kinds may overlap, so the last to open need not be the first to end.
            ends.retain(|&end| end > id);
            ends.extend(*end);
        }
        if ends.len() > MAX_BLOCK_DEPTH {
            let message = format!("this block is nested more than {MAX_BLOCK_DEPTH} deep");
            return Err(Diagnostic::error(statement.span, message));
        }
    }
    Ok(())
}
