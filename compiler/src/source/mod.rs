//! A program's text with that of all the files it brings in, in one form however each was saved.
//!
//! The rest of the compiler numbers lines through the whole text. [`Source::place`] gives the user's numbers.

mod decode;
mod gather;
mod quotes;

use mmbc_runtime::dialect;
use mmbc_syntax::Span;

pub use self::gather::{Loader, SourceFile};

use crate::{
    Diagnostic,
    limits::{self, MAX_LINE_LENGTH},
};

/// Whose manual holds where the two conflict.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    PicoMite,
    Dos,
}

impl Dialect {
    fn switches(self) -> &'static dialect::Dialect {
        match self {
            Dialect::PicoMite => &dialect::Dialect::PICOMITE,
            Dialect::Dos => &dialect::Dialect::DOS,
        }
    }
}

#[derive(Clone, Debug, Default)]
pub struct Source {
    /// Of each file, the main one first.
    names: Vec<String>,
    /// Lines end in LF. Bytes above ASCII are kept as they came.
    text: Vec<u8>,
    file_length: usize,
    lines: Vec<Line>,
    /// The main program, and those that RUN and CHAIN build in.
    programs: Vec<Span>,
    program_names: Vec<(String, usize)>,
    /// Files that could not be brought in.
    problems: Vec<Diagnostic>,
    dialect: Dialect,
    pub display: crate::Display,
    pub is_for_pico: bool,
    /// For mmbc's own tests, and no stable interface: lowers as if the flow analysis knew next to nothing.
    #[doc(hidden)]
    pub has_widest_flow: bool,
}

#[derive(Clone, Copy, Debug)]
struct Line {
    start: usize,
    file: usize,
    number: u32,
}

impl Source {
    /// A program of one file. `name` is how messages refer to it.
    pub fn new(name: &str, bytes: &[u8]) -> Source {
        let file = SourceFile { name: name.to_owned(), identity: name.to_owned(), bytes: bytes.to_vec() };
        Source::load(&file, &gather::NoFiles, Dialect::default())
    }

    pub fn load(main: &SourceFile, loader: &(dyn Loader + Sync), dialect: Dialect) -> Source {
        crate::on_big_stack(|| {
            let mut source = Source { dialect, ..Source::default() };
            source.gather(main, loader);
            source
        })
    }

    /// Of every file that was read, the main one first.
    pub(crate) fn names(&self) -> &[String] {
        &self.names
    }

    pub(crate) fn name(&self) -> &str {
        &self.names[0]
    }

    pub(crate) fn dialect(&self) -> &'static dialect::Dialect {
        self.dialect.switches()
    }

    pub(crate) fn programs(&self) -> &[Span] {
        &self.programs
    }

    /// Each name as a RUN or CHAIN writes it, with its place among [`Self::programs`].
    pub(crate) fn program_names(&self) -> &[(String, usize)] {
        &self.program_names
    }

    pub(crate) fn problems(&self) -> &[Diagnostic] {
        &self.problems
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
        self.lines.partition_point(|line| line.start <= offset) as u32
    }

    /// The file that a line is in, and its number there.
    pub(crate) fn place(&self, line: u32) -> (&str, u32) {
        let Line { file, number, .. } = self.lines[line.max(1) as usize - 1];
        (&self.names[file], number)
    }

    /// The lines that do not follow on from the one before.
    pub(crate) fn file_changes(&self) -> impl Iterator<Item = u32> {
        let pairs = self.lines.windows(2).zip(2..);
        pairs.filter(|(pair, _)| pair[0].file != pair[1].file).map(|(_, line)| line)
    }

    /// Names the line of `offset`, with its file if there are several.
    pub(crate) fn describe_line(&self, offset: usize) -> String {
        match self.place(self.line_of(offset)) {
            (name, number) if self.names.len() > 1 => format!("line {number} of {name}"),
            (_, number) => format!("line {number}"),
        }
    }

    pub(crate) fn line_span(&self, line: u32) -> Span {
        let start = self.lines[line as usize - 1].start;
        Span { start, end: self.lines.get(line as usize).map_or(self.file_length, |next| next.start - 1) }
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
        if let Err(refusal) = limits::check_length(&self.text) {
            return Some(refusal);
        }
        let mut lines = (1..=self.lines.len()).map(|line| self.line_span(line as u32));
        let long = lines.find(|line| line.end - line.start > MAX_LINE_LENGTH)?;
        Some(Diagnostic::error(
            at(long.start),
            format!("this line is longer than {MAX_LINE_LENGTH} characters"),
        ))
    }
}
