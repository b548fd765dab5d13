//! How big a program may be. Each limit is far above any real program, and is there so that
//! a wrong file is refused in seconds. docs/command-line.md states them.

use mmbc_syntax::{Program, Role, SyntaxError, TOO_COMPLEX};

use crate::{Diagnostic, outline::Step};

/// PicoMite's is 255. This one is still low enough to bound the depth of an expression.
pub const MAX_LINE_LENGTH: usize = 10_000;
pub const MAX_INCLUDE_DEPTH: usize = 50;

/// Files that include each other twice over would otherwise fill the memory.
pub const MAX_FILES: usize = 1000;
pub const MAX_TEXT_MEGABYTES: usize = 32;

const MAX_STATEMENTS: usize = 100_000;
const MAX_BLOCK_DEPTH: usize = 200;

pub fn check_length(syntax: &Program) -> Result<(), Diagnostic> {
    match syntax.lines.iter().flat_map(|line| &line.statements).nth(MAX_STATEMENTS) {
        None => Ok(()),
        Some(statement) => Err(Diagnostic::error(
            statement.span,
            format!("the program has more than {MAX_STATEMENTS} statements"),
        )),
    }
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
