//! Messages about a program: data here, and drawing left to `annotate-snippets`.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use mmbc_syntax::Span;

use crate::Source;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// The program is refused.
    Error,
    Warning,
    /// Only ever among a program's own notes.
    Note,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Diagnostic {
    pub(crate) span: Span,
    pub severity: Severity,
    pub(crate) message: String,
    pub(crate) note: Option<String>,
    pub(crate) help: Option<String>,
}

impl Diagnostic {
    pub(crate) fn error(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { span, severity: Severity::Error, message: message.into(), note: None, help: None }
    }

    pub(crate) fn warning(span: Span, message: impl Into<String>) -> Diagnostic {
        Diagnostic { severity: Severity::Warning, ..Diagnostic::error(span, message) }
    }

    pub(crate) fn with_note(self, note: impl Into<String>) -> Diagnostic {
        Diagnostic { note: Some(note.into()), ..self }
    }

    pub(crate) fn with_help(self, help: impl Into<String>) -> Diagnostic {
        Diagnostic { help: Some(help.into()), ..self }
    }

    /// Adds "did you mean" if one of `known` is a likely slip away from `written`.
    pub(crate) fn suggesting(self, written: &str, known: impl IntoIterator<Item = String>) -> Diagnostic {
        let written = written.to_uppercase();
        let near = known.into_iter().filter(|name| name.len().abs_diff(written.len()) <= written.len() / 3);
        let distances = near.map(|name| (strsim::osa_distance(&written, &name.to_uppercase()), name));
        match distances.filter(|(distance, _)| (1..=written.len() / 3).contains(distance)).min() {
            Some((_, name)) => self.with_help(format!("did you mean `{name}`?")),
            None => self,
        }
    }

    /// The file, the line's number, and its text before, in and after the span.
    fn place<'a>(&self, source: &'a Source) -> ((&'a str, u32), [String; 3]) {
        let number = source.line_of(self.span.start);
        let line = source.line_span(number);
        let (start, end) = (self.span.start, self.span.end.min(line.end));
        let parts = [(line.start, start), (start, end), (end, line.end)];
        (source.place(number), parts.map(|(start, end)| source.excerpt(Span { start, end })))
    }

    /// The message with its excerpt, ending in a newline.
    pub fn render(&self, source: &Source, colour: bool) -> String {
        let ((file, line), parts) = self.place(source);
        let (text, marked) = (parts.concat(), parts[0].len()..parts[0].len() + parts[1].len());
        let level = match self.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Note => Level::NOTE,
        };
        let snippet = Snippet::source(&text).path(file).line_start(line as usize);
        let report = level
            .primary_title(&self.message)
            .element(snippet.annotation(AnnotationKind::Primary.span(marked)))
            .elements(self.note.iter().map(|note| Level::NOTE.message(note)))
            .elements(self.help.iter().map(|help| Level::HELP.message(help)));
        let renderer = if colour { Renderer::styled() } else { Renderer::plain() };
        renderer.render(&[report]) + "\n"
    }

    /// One line of JSON. Columns count characters from 1, and the end is exclusive.
    pub fn to_json(&self, source: &Source) -> String {
        let ((file, line), [before, marked, _]) = self.place(source);
        let column = before.chars().count() + 1;
        serde_json::json!({
            "severity": format!("{:?}", self.severity).to_lowercase(),
            "file": file,
            "line": line,
            "column": column,
            "end_column": column + marked.chars().count(),
            "message": self.message,
            "note": self.note,
            "help": self.help,
        })
        .to_string()
    }
}
