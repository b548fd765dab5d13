//! What becomes of an error: ON ERROR, or the report that ends the program.

use core::{cell::Cell, convert::Infallible};

use mmbc_core::{
    Error, Result,
    error::within,
    global::Global,
    hal,
    numerals::Digits,
    storage::{Text, text},
};

use crate::{
    console,
    trap::{IGNORING, SKIP, UNFORESEEN_IGNORE, UNFORESEEN_SKIP, remember},
};

/// A line that can fail: its number and its text.
#[repr(C)]
pub struct SourceLine(pub i64, pub Text<'static>);

/// The compiler numbers lines through all the files. From such a line on, they are those of this
/// file, starting at this number.
#[repr(C)]
pub struct FileChange(pub i64, pub Text<'static>, pub i64);

static FILE: Global<Cell<Text>> = Global::new(Cell::new(text(b"")));
static FILE_CHANGES: Global<Cell<&[FileChange]>> = Global::new(Cell::new(&[]));
static LINES: Global<Cell<&[SourceLine]>> = Global::new(Cell::new(&[]));

static CAUGHT: Global<Cell<Option<Error>>> = Global::new(Cell::new(None));

/// How many statements of computed text the caught error has ended.
static UNCOUNTED: Global<Cell<u8>> = Global::new(Cell::new(0));

/// Follows the message of an error that an unforeseen ON ERROR might have trapped.
/// It is set at run time, so that only a program with the interpreter holds the text.
static ADVICE: Global<Cell<&[u8]>> = Global::new(Cell::new(b""));

/// The ways in which generated code deals with a result.
pub trait Check<T> {
    /// Where no ON ERROR can be in force: failure ends the program, blaming `line`.
    fn at(self, line: u32) -> T;

    /// [`Self::at`], for a function that always fails.
    fn stop(self, line: u32) -> !
    where
        Self: Sized,
        T: Into<Infallible>,
    {
        #[allow(unreachable_code)]
        match self.at(line).into() {}
    }

    /// Keeps a failure for [`recover`] or [`rethrow`].
    fn caught(self) -> Option<T>;
}

impl<T> Check<T> for Result<T> {
    #[inline(always)]
    fn at(self, line: u32) -> T {
        match self {
            Ok(value) => value,
            Err(error) => report(error, line),
        }
    }

    #[inline(always)]
    fn caught(self) -> Option<T> {
        match self {
            Ok(value) => Some(value),
            Err(error) => {
                keep(error);
                None
            }
        }
    }
}

#[cold]
fn keep(error: Error) {
    CAUGHT.set(Some(error));
}

#[cold]
#[inline(never)]
fn report(error: Error, line: u32) -> ! {
    let machine = hal::machine();
    let is_mid_line = console::COLUMN.get() > 0 && !console::LINE_IS_FRESH.get();
    if is_mid_line {
        machine.write(b"\r\n");
    }
    let source = LINES.get().iter().find(|&&SourceLine(number, _)| number == line.into());
    let source = source.map_or(&b""[..], |SourceLine(_, source)| source.bytes());
    let (file, number) = place_of(line);
    let (number, message) = (Digits::signed(number), error.message());
    let colon: &[u8] = if message.is_empty() { b"" } else { b" : " };
    let advice = if SKIP.get() < IGNORING { ADVICE.get() } else { b"" };
    let parts: [&[u8]; 13] = [
        b"[",
        &number,
        b"] ",
        source,
        b"\r\nError",
        colon,
        message,
        advice,
        b"\r\nin ",
        file.bytes(),
        b", line ",
        &number,
        b"\r\n",
    ];
    parts.iter().for_each(|part| machine.write_error(part));
    if let Some(show) = mmbc_core::hal::services::ERROR_SCREEN.get() {
        show(if is_mid_line { b"\r\n" } else { b"" });
        parts.into_iter().for_each(show);
    }
    machine.exit(1)
}

/// Tells the runtime what to quote in a report.
pub fn set_source(file: Text<'static>, lines: &'static [SourceLine]) {
    FILE.set(file);
    LINES.set(lines);
}

/// The path of the running program's source, as it was given to the compiler.
#[doc(hidden)]
pub fn source_name() -> &'static [u8] {
    super::programs::running_file().unwrap_or(FILE.get()).bytes()
}

pub fn set_file_changes(changes: &'static [FileChange]) {
    FILE_CHANGES.set(changes);
}

/// The file that a line is in, and its number there.
pub(crate) fn place_of(line: u32) -> (Text<'static>, i64) {
    let line = i64::from(line);
    match FILE_CHANGES.get().iter().rfind(|&&FileChange(first, ..)| first <= line) {
        Some(&FileChange(first, file, number)) => (file, number + line - first),
        None => (FILE.get(), line),
    }
}

/// A fault that the compiler foresaw.
#[cold]
pub fn fail(message: Text) -> Result<Infallible> {
    Err(Error::joined(&[message.bytes()]))
}

/// Returns if ON ERROR covers the error just caught.
#[cold]
pub fn recover(line: i64) {
    let Some(error) = CAUGHT.take() else { return };
    if matches!(SKIP.get(), 0 | UNFORESEEN_SKIP) {
        report(error, line as u32);
    }
    remember(error.number(), text(error.message()));
    (0..UNCOUNTED.take()).for_each(|_| count_statement());
}

/// A statement of computed text has failed. It counts, but only once ON ERROR SKIP has covered it.
#[doc(hidden)]
pub fn count_after_recovery() {
    UNCOUNTED.set(UNCOUNTED.get().saturating_add(1));
}

/// Fails with the error that a helper routine caught, if it caught one.
pub fn rethrow() -> Result<()> {
    CAUGHT.take().map_or(Ok(()), Err)
}

/// Follows each statement that ON ERROR SKIP may be counting.
#[inline]
pub fn count_statement() {
    if SKIP.get() > 0 {
        SKIP.set(SKIP.get() - 1);
    }
}

/// Whether ON ERROR covers the running statement.
pub fn is_trapping() -> bool {
    SKIP.get() != 0
}

/// Follows an ON ERROR IGNORE or SKIP that the compiled code did not allow for.
#[doc(hidden)]
pub fn distrust_trap() {
    ADVICE.set(b". For a computed ON ERROR to trap this, add the line: ' mmbc allow ON ERROR");
    SKIP.set(if SKIP.get() == IGNORING { UNFORESEEN_IGNORE } else { UNFORESEEN_SKIP });
}

pub fn on_error_abort() {
    SKIP.set(0);
}

pub fn on_error_clear() {
    remember(0, text(b""));
}

pub fn on_error_ignore() {
    on_error_clear();
    SKIP.set(IGNORING);
}

pub fn on_error_skip(statements: i64) -> Result<()> {
    on_error_clear();
    SKIP.set(within(statements, 1, 10000)? + 1);
    Ok(())
}
