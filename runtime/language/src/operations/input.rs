//! The pieces of INPUT and LINE INPUT.

use mmbc_core::{
    Result,
    numerals::{read_float, read_integer},
    storage::{Scratch, Text},
};

use crate::console;

pub fn read_line(out: &Scratch) -> Result<Text<'_>> {
    let line = out.empty();
    console::read_line(line)?;
    Ok(line.get())
}

/// The field at `index` of a line of comma-separated ones, or nothing if there are fewer.
pub fn input_text(line: Text, index: i64) -> Text {
    let rest = (0..index).fold(line, |rest, _| split_field(rest).1);
    split_field(rest).0
}

pub fn input_int(line: Text, index: i64) -> i64 {
    read_integer(input_text(line, index).bytes()).0
}

pub fn input_float(line: Text, index: i64) -> f64 {
    read_float(input_text(line, index).bytes()).0
}

/// The first field, and what follows its comma.
fn split_field(line: Text) -> (Text, Text) {
    let bytes = line.bytes();
    let find = |from: usize, is_wanted: fn(u8) -> bool| {
        (from..bytes.len()).find(|&at| is_wanted(bytes[at])).unwrap_or(bytes.len())
    };
    let start = find(0, |byte| byte != b' ');
    let (field, end) = if bytes.get(start) == Some(&b'"') {
        let end = find(start + 1, |byte| byte == b'"');
        (line.part(start + 1, end - start - 1), end)
    } else {
        let end = find(start, |byte| byte == b',');
        (line.part(start, bytes[start..end].trim_ascii_end().len()), end)
    };
    (field, line.part(find(end, |byte| byte == b',') + 1, usize::MAX))
}
