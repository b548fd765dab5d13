//! JSON$. The text is read where it lies, with no tree and no recursion, so that a Pico can
//! search any document that fits in its memory.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    long_string::{LongString, values},
    numerals::{Decimals, Padding, read_float, read_integer, write_float},
    storage::{Array, Scratch, Text, text},
};

use crate::builtins::conversion::str_int;

const INVALID: Error = Error::Fixed("Invalid JSON data");
const MAX_DEPTH: usize = 1024;

/// The text that is still to be read.
#[derive(Clone, Copy)]
struct Reader<'a>(&'a [Cell<u8>]);

impl Reader<'_> {
    fn next(&mut self) -> Result<u8> {
        self.0.split_off_first().map(Cell::get).ok_or(INVALID)
    }

    /// The next byte that is not white space.
    fn peek(&mut self) -> Option<u8> {
        self.0 = &self.0[values(self.0).take_while(|&byte| byte <= b' ').count()..];
        self.0.first().map(Cell::get)
    }

    fn eat(&mut self, wanted: &[u8]) -> bool {
        self.peek();
        let is_there = values(self.0).take(wanted.len()).eq(wanted.iter().copied());
        self.0 = &self.0[if is_there { wanted.len() } else { 0 }..];
        is_there
    }

    fn expect(&mut self, wanted: &[u8]) -> Result<()> {
        if self.eat(wanted) { Ok(()) } else { Err(INVALID) }
    }

    fn code_unit(&mut self) -> Result<u16> {
        (0..4).try_fold(0, |unit, _| {
            Ok(unit << 4 | char::from(self.next()?).to_digit(16).ok_or(INVALID)? as u16)
        })
    }

    /// What follows a backslash.
    fn escape(&mut self) -> Result<char> {
        Ok(match self.next()? {
            b'b' => '\x08',
            b'f' => '\x0c',
            b'n' => '\n',
            b'r' => '\r',
            b't' => '\t',
            byte @ (b'"' | b'\\' | b'/') => byte.into(),
            b'u' => {
                let first = self.code_unit()?;
                let is_pair = (0xd800..0xdc00).contains(&first) && self.eat(b"\\u");
                let second = if is_pair { self.code_unit()? } else { 0 };
                char::decode_utf16([first, second]).next().and_then(|it| it.ok()).ok_or(INVALID)?
            }
            _ => return Err(INVALID),
        })
    }

    /// Gives each byte of a string to `take`, with escapes as UTF-8.
    fn string(&mut self, take: &mut dyn FnMut(u8) -> Result<()>) -> Result<()> {
        self.expect(b"\"")?;
        loop {
            match self.next()? {
                b'"' => return Ok(()),
                b'\\' => self.escape()?.encode_utf8(&mut [0; 4]).bytes().try_for_each(&mut *take)?,
                byte => take(byte)?,
            }
        }
    }

    /// The characters of a number.
    fn numeral<'a>(&mut self, out: &'a Scratch) -> Result<&'a [u8]> {
        self.peek().filter(|byte| matches!(byte, b'-' | b'0'..=b'9')).ok_or(INVALID)?;
        let characters = values(self.0).take_while(|byte| byte.is_ascii_digit() || b"+-.eE".contains(byte));
        let numeral = out.collect(characters).map_err(|_| INVALID)?.bytes();
        self.0 = &self.0[numeral.len()..];
        if read_float(numeral).1 == numeral.len() { Ok(numeral) } else { Err(INVALID) }
    }

    fn word(&mut self) -> Option<&'static [u8]> {
        [&b"true"[..], b"false", b"null"].into_iter().find(|word| self.eat(word))
    }

    /// Reads a key and its colon, and says whether it is the wanted one.
    fn key(&mut self, wanted: &[u8], ignores_case: bool) -> Result<bool> {
        let (mut wanted, mut is_same) = (wanted.iter(), true);
        self.string(&mut |byte| {
            is_same &=
                wanted.next().is_some_and(|it| *it == byte || ignores_case && it.eq_ignore_ascii_case(&byte));
            Ok(())
        })?;
        self.expect(b":").map(|()| is_same && wanted.len() == 0)
    }

    /// Passes over a value, and checks it.
    fn skip_value(&mut self) -> Result<()> {
        // One bit for each open bracket: set for an object, clear for an array.
        let (mut open, mut depth) = ([0_u8; MAX_DEPTH / 8], 0);
        loop {
            let mut is_first = false;
            match self.peek() {
                Some(bracket @ (b'{' | b'[')) => {
                    let bits = open.get_mut(depth / 8).ok_or(INVALID)?;
                    *bits = *bits & !(1 << (depth % 8)) | u8::from(bracket == b'{') << (depth % 8);
                    (depth, is_first) = (depth + 1, true);
                    self.next()?;
                }
                Some(b'"') => self.string(&mut |_| Ok(()))?,
                _ if self.word().is_some() => {}
                _ => self.numeral(&Scratch::new()).map(drop)?,
            }
            let in_object = loop {
                let Some(inner) = depth.checked_sub(1) else { return Ok(()) };
                let in_object = open[inner / 8] >> (inner % 8) & 1 == 1;
                if !self.eat(if in_object { b"}" } else { b"]" }) {
                    break in_object;
                }
                (depth, is_first) = (inner, false);
            };
            if !is_first {
                self.expect(b",")?;
            }
            if in_object {
                self.key(b"", false)?;
            }
        }
    }

    /// Moves to the first value in these brackets that `is_wanted`, and says whether there is one.
    fn enter(
        &mut self,
        brackets: &[u8; 2],
        mut is_wanted: impl FnMut(&mut Self) -> Result<bool>,
    ) -> Result<bool> {
        let mut has_more = self.eat(&brackets[..1]) && !self.eat(&brackets[1..]);
        while has_more && !is_wanted(self)? {
            self.skip_value()?;
            has_more = self.eat(b",");
        }
        Ok(has_more)
    }

    /// Moves to the value at a path such as `list[4].name`, and says whether there is one.
    fn follow(&mut self, path: &[u8]) -> Result<bool> {
        let mut segments = path.split(|&byte| byte == b'.').peekable();
        while let Some(segment) = segments.next() {
            let mut parts = segment.split(|&byte| byte == b'[');
            let key = parts.next().unwrap_or_default();
            // As on PicoMite, only the last key ignores case.
            let is_last = segments.peek().is_none();
            if !segment.starts_with(b"[") && !self.enter(b"{}", |reader| reader.key(key, is_last))? {
                return Ok(false);
            }
            for index in parts {
                let mut wanted = (0..).map(|count| count == read_integer(index).0);
                if !self.enter(b"[]", |_| Ok(wanted.next() == Some(true)))? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }
}

/// `JSON$(document, path)`
///
/// Null, an array, an absent item and a path that ends in an index all give an empty string.
pub fn json<'a>(out: &'a Scratch, document: &Array<i64>, path: Text) -> Result<Text<'a>> {
    let mut reader = Reader(LongString::of(document, 1)?.bytes());
    reader.eat("\u{feff}".as_bytes());
    reader.clone().skip_value()?;
    let is_found = !path.bytes().ends_with(b"]") && reader.follow(path.bytes())?;
    let result = out.empty();
    match reader.peek().filter(|_| is_found) {
        None | Some(b'[' | b'n') => {}
        Some(b'{') => return Err(Error::Fixed("Not an item")),
        Some(b'"') => reader.string(&mut |byte| result.push(byte))?,
        Some(b't' | b'f') => result.set(text(reader.word().unwrap_or_default()))?,
        Some(_) => {
            let scratch = Scratch::new();
            let numeral = reader.numeral(&scratch)?;
            let (float, (whole, whole_length)) = (read_float(numeral).0, read_integer(numeral));
            let whole = if whole_length == numeral.len() { whole } else { float as i64 };
            if whole as f64 == float {
                return str_int(out, whole);
            }
            write_float(result, float, Decimals::Automatic, Padding::NONE)?;
        }
    }
    Ok(result.get())
}
