//! Any bytes give a program or an error, and every message can be shown.

use mmbc_compiler::{PicoConsole, Platform, Severity, Source};
use mmbc_runtime::table::PHRASES;
use mmbc_syntax::{Span, parse_program};

/// The lexer and the parser alone, which is many times quicker than [`compile`].
pub fn parse(text: &[u8]) -> bool {
    let program = parse_program(text, Span { start: 0, end: text.len() }, PHRASES);
    let statements = || program.lines.iter().flat_map(|line| &line.statements);
    for Span { start, end } in statements().map(|statement| statement.span) {
        assert!(start <= end && end <= text.len(), "a statement lies at {start}..{end}");
    }
    statements().all(|statement| statement.body.is_ok())
}

pub fn compile(text: &[u8]) -> bool {
    let source = Source::new("fuzz.bas", text);
    let compilation = mmbc_compiler::compile(&source);
    for diagnostic in &compilation.diagnostics {
        assert!(diagnostic.render(&source, false).contains("fuzz.bas"));
        assert!(diagnostic.to_json(&source).contains("fuzz.bas"));
    }
    let has_error = compilation.diagnostics.iter().any(|it| it.severity == Severity::Error);
    assert_eq!(compilation.program.is_none(), has_error);
    if let Some(program) = compilation.program {
        // The Rust emitter parses what it wrote.
        program.rust(Platform::Host);
        program.c(Platform::Pico { console: PicoConsole::Uart });
    }
    !has_error
}
