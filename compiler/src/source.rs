//! A program's text, brought to one form however it was saved.

use mmbc_syntax::Span;

use crate::Diagnostic;

/// Far above PicoMite's 255, and low enough to bound the depth of an expression.
const MAX_LINE_LENGTH: usize = 10_000;

/// What XMODEM and DOS editors leave after the last line.
const PADDING: [u8; 2] = [0x1a, 0];

#[derive(Clone, Debug)]
pub struct Source {
    name: String,
    /// Lines end in LF. Bytes above ASCII are kept as they came.
    text: Vec<u8>,
    file_length: usize,
    line_starts: Vec<usize>,
}

impl Source {
    /// `name` is how messages refer to the file.
    pub fn new(name: &str, bytes: &[u8]) -> Source {
        let mut text = with_plain_line_ends(&without_byte_order_mark(bytes));
        while text.last().is_some_and(|last| PADDING.contains(last) || *last == b'\n') {
            text.pop();
        }
        if text.starts_with(b"#!") {
            text[0] = b'\'';
        }
        let later_starts = (1..=text.len()).filter(|&at| text[at - 1] == b'\n');
        let line_starts = [0].into_iter().chain(later_starts).collect();
        Source { name: name.to_owned(), file_length: text.len(), text, line_starts }
    }

    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn text(&self) -> &[u8] {
        &self.text
    }

    /// Adds text that a string of the program holds, so that spans can refer to it. It is on no line.
    pub(crate) fn append(&mut self, text: &[u8]) -> Span {
        self.text.push(b'\n');
        self.text.extend(text);
        Span { start: self.text.len() - text.len(), end: self.text.len() }
    }

    pub(crate) fn is_appended(&self, span: Span) -> bool {
        span.start > self.file_length
    }

    /// The text of a span, fit to show.
    pub(crate) fn excerpt(&self, span: Span) -> String {
        let text = String::from_utf8_lossy(span.of(&self.text));
        text.chars().map(|character| if character.is_control() { ' ' } else { character }).collect()
    }

    /// Lines count from 1.
    pub(crate) fn line_of(&self, offset: usize) -> u32 {
        self.line_starts.partition_point(|&start| start <= offset) as u32
    }

    pub(crate) fn line_span(&self, line: u32) -> Span {
        let start = self.line_starts[line as usize - 1];
        Span { start, end: self.line_starts.get(line as usize).map_or(self.file_length, |next| next - 1) }
    }

    pub(crate) fn line_text(&self, line: u32) -> &[u8] {
        self.line_span(line).of(&self.text).trim_ascii()
    }

    /// Why this cannot be a program at all.
    pub(crate) fn refusal(&self) -> Option<Diagnostic> {
        let at = |start: usize| Span { start, end: start + 1 };
        let mut zeros = (0..self.text.len()).filter(|&at| self.text[at] == 0);
        if let (Some(first), Some(_)) = (zeros.next(), zeros.nth(2)) {
            return Some(Diagnostic::error(at(first), "this is a binary file, not BASIC text"));
        }
        let mut lines = (1..=self.line_starts.len()).map(|line| self.line_span(line as u32));
        let long = lines.find(|line| line.end - line.start > MAX_LINE_LENGTH)?;
        Some(Diagnostic::error(
            at(long.start),
            format!("this line is longer than {MAX_LINE_LENGTH} characters"),
        ))
    }
}

fn without_byte_order_mark(bytes: &[u8]) -> Vec<u8> {
    let from_utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest.to_vec(),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        _ => bytes.to_vec(),
    }
}

fn with_plain_line_ends(bytes: &[u8]) -> Vec<u8> {
    let kept = bytes.iter().enumerate().filter(|&(at, _)| !bytes[at..].starts_with(b"\r\n"));
    kept.map(|(_, &byte)| if byte == b'\r' { b'\n' } else { byte }).collect()
}
