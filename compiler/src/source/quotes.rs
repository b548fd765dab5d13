//! Typographic quotes, which word processors and forums put in place of the straight ones.

use mmbc_syntax::{Body, Program, Span};

use super::Source;
use crate::Diagnostic;

/// Each with its byte in Windows-1252, and what it replaced.
const QUOTES: [(&str, u8, char); 5] =
    [("“", 0x93, '"'), ("”", 0x94, '"'), ("„", 0x84, '"'), ("‘", 0x91, '\''), ("’", 0x92, '\'')];

impl Source {
    /// The first such quote in a span that is in no string or comment.
    fn typographic_quote(&self, span: Span) -> Option<Diagnostic> {
        let text = span.of(&self.text);
        let (is_utf8, mut is_in_string) = (str::from_utf8(text).is_ok(), false);
        for (at, &byte) in text.iter().enumerate() {
            is_in_string ^= byte == b'"';
            let found = QUOTES.iter().find(|(quote, legacy, _)| {
                if is_utf8 { text[at..].starts_with(quote.as_bytes()) } else { byte == *legacy }
            });
            match found {
                _ if is_in_string => {}
                _ if byte == b'\'' => break,
                Some((quote, _, straight)) => {
                    let start = span.start + at;
                    let span = Span { start, end: start + if is_utf8 { quote.len() } else { 1 } };
                    let message = format!("{quote} is a typographic quote, which BASIC does not know");
                    return Some(
                        Diagnostic::warning(span, message).with_help(format!("write {straight} instead")),
                    );
                }
                None => {}
            }
        }
        None
    }

    /// Names such a quote as the cause of whatever is wrong with its line.
    pub(crate) fn blame_quotes(&self, diagnostics: &mut Vec<Diagnostic>, syntax: &Program) {
        for diagnostic in diagnostics.iter_mut() {
            if let Some(quote) = self.typographic_quote(self.line_span(self.line_of(diagnostic.span.start))) {
                *diagnostic =
                    Diagnostic { severity: diagnostic.severity, note: diagnostic.note.take(), ..quote };
            }
        }
        // DATA takes any text, so there it would pass in silence.
        for statement in syntax.lines.iter().flat_map(|line| &line.statements) {
            if let Ok(Body::Data(items)) = &statement.body {
                diagnostics.extend(items.iter().find_map(|item| {
                    self.typographic_quote(item.span).filter(|quote| quote.span.start == item.span.start)
                }));
            }
        }
        diagnostics.sort();
        diagnostics.dedup_by(|later, first| later.span == first.span && later.message == first.message);
    }
}
