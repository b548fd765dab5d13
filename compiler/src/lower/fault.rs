//! Faults that are certain once their line runs: a warning now, and PicoMite's error then.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{Body, ErrorMode, Span, SyntaxError};

use super::{Diverged, Lowered, Lowerer, Phase};
use crate::{Diagnostic, Severity, Source, ir::Expr};

/// Why a feature whose name has one of these words can never be supported.
const REASONS: &[(&[&str], &str)] = &[
    (
        &["VARTBL", "PROGMEM"],
        "a compiled program has neither a table of variables nor its own text in memory",
    ),
    (
        &["FLASH RUN", "FLASH CHAIN", "FLASH SAVE", "FLASH OVERWRITE", "FLASH LOAD", "FLASH LIST"],
        "a compiled program's flash slots hold only data; RUN or CHAIN with a constant name builds a program in",
    ),
];

/// The commands of the interpreter's prompt, and why a compiled program has no use for each.
const PROMPT_COMMANDS: &[(&[&str], &str)] = &[
    (
        &["AUTOSAVE", "EDIT", "LIBRARY", "LIST", "LIST ALL", "NEW", "SAVE", "WEDIT", "XMODEM", "YMODEM"],
        "it works on the program's text at the interpreter's prompt; a compiled program has neither",
    ),
    (
        &["LOAD"],
        "a compiled program cannot take in other text; RUN or CHAIN with a constant name builds it in",
    ),
    (
        &["CONFIGURE", "FM", "HELP", "OPTION LIST", "OPTION RESET", "UPDATE"],
        "it belongs to the interpreter's prompt and firmware, which a compiled program does not have",
    ),
];

/// These are errors only if they run: programs end with them, to go back to a menu.
const TOLERATED: [&str; 2] = ["FLASH RUN", "FLASH CHAIN"];

fn reason_for(feature: &str) -> Option<&'static str> {
    // LOAD and SAVE concern a program only when its name follows, rather than a keyword.
    let command =
        feature.rsplit_once(' ').filter(|_| feature.ends_with('$')).map_or(feature, |(first, _)| first);
    let of_prompt = PROMPT_COMMANDS.iter().find(|(commands, _)| commands.contains(&command));
    let other = REASONS.iter().find(|(words, _)| words.iter().any(|word| feature.contains(word)));
    of_prompt.or(other).map(|(_, reason)| *reason)
}

impl Lowerer<'_> {
    pub fn raise(&mut self, error: &Error) -> Diverged {
        self.stop(&entry::FAIL, [Expr::text(error.message())])
    }

    pub fn fail_with<T>(&mut self, error: Error, warning: Diagnostic) -> Lowered<T> {
        self.raise(&error);
        let fault = (!self.follows_on_error_skip()).then(|| Box::new(with_consequence(warning, &error)));
        Err(Diverged(fault))
    }

    /// The program expects such a statement to fail.
    pub fn follows_on_error_skip(&self) -> bool {
        let previous = self.body.step.checked_sub(1).and_then(|step| self.outline.steps.get(step));
        previous.is_some_and(|step| matches!(step.statement.body, Ok(Body::OnError(ErrorMode::Skip(_)))))
    }

    pub fn fail<T>(&mut self, error: Error, span: Span, message: impl Into<String>) -> Lowered<T> {
        self.fail_with(error, Diagnostic::warning(span, message))
    }

    pub fn fail_syntax<T>(&mut self, error: &SyntaxError) -> Lowered<T> {
        let is_dead = self.phase == Phase::DeadCode;
        let is_expected = matches!(error, SyntaxError::Malformed { .. }) && self.follows_on_error_skip();
        self.raise(&error.into());
        Err(Diverged((!is_expected).then(|| Box::new(describe_syntax(error, &self.source, is_dead)))))
    }

    pub fn warn(&mut self, diagnostic: Diagnostic) {
        // A helper routine covers cases that the program may never ask for.
        if diagnostic.severity == Severity::Error || !self.routines[self.body.function.0].key.is_helper() {
            self.diagnostics.insert(Diagnostic { span: self.visible_span(diagnostic.span), ..diagnostic });
        }
    }

    /// Text from a string has no place in the file but that string's.
    pub fn visible_span(&self, span: Span) -> Span {
        self.body.text_sites.first().copied().filter(|_| self.source.is_appended(span)).unwrap_or(span)
    }

    pub fn relocated(&self, Diverged(fault): Diverged) -> Diverged {
        Diverged(fault.map(|fault| Box::new(Diagnostic { span: self.visible_span(fault.span), ..*fault })))
    }

    /// Reports the fault, if there is one, without waiting to see whether other arms share it.
    pub fn reported<T>(&mut self, result: Lowered<T>) -> Lowered<T> {
        result.map_err(|Diverged(fault)| {
            fault.into_iter().for_each(|fault| self.warn(*fault));
            Diverged(None)
        })
    }

    /// Source text, to quote in a message.
    pub fn quote(&self, span: Span) -> String {
        self.source.excerpt(span)
    }
}

pub fn with_consequence(warning: Diagnostic, error: &Error) -> Diagnostic {
    let message = String::from_utf8_lossy(error.message());
    warning.with_note(format!("if this line runs, it raises the error `{message}`"))
}

pub fn describe_syntax(error: &SyntaxError, source: &Source, is_dead: bool) -> Diagnostic {
    match *error {
        SyntaxError::Malformed { message, explanation, span } => {
            let warning = with_consequence(Diagnostic::warning(span, explanation), &Error::Fixed(message));
            match message {
                "Unknown command" => warning.suggesting(&source.excerpt(span), command_words()),
                _ => warning,
            }
        }
        SyntaxError::Unsupported(span) => {
            let feature = source.excerpt(span).to_uppercase();
            let message = format!("mmbc does not support `{}`", feature.trim_end_matches(['(', ' ']));
            if TOLERATED.iter().any(|tolerated| feature.contains(tolerated)) {
                with_consequence(Diagnostic::warning(span, message), &error.into())
            } else if is_dead {
                Diagnostic::warning(span, message).with_note("this line can never run, so it is left out")
            } else {
                Diagnostic {
                    note: reason_for(&feature).map(str::to_owned),
                    ..Diagnostic::error(span, message)
                }
            }
        }
    }
}

pub fn command_words() -> impl Iterator<Item = String> {
    mmbc_syntax::command_words().map(str::to_owned)
}
