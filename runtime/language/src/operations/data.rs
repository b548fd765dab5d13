//! The DATA items and the position that READ has reached in them.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    operations::{dynamic::to_int, options},
    storage::{StrRef, Text, text},
    value::{Number, Value},
};
use mmbc_syntax::unescape;

/// An item's text, its flags, and the number that its flags describe.
#[repr(C)]
pub struct DataItem(pub Text<'static>, pub i64, pub i64);

impl DataItem {
    /// The number is the item's value.
    pub const INT: i64 = 1;
    /// The number is the bits of the item's value.
    pub const FLOAT: i64 = 2;
    /// The item was in quotes. With neither flag above, the number tells which expression it is.
    pub const QUOTED: i64 = 4;
    /// A keyword or operator stops the item from being read as a string.
    pub const NOT_TEXT: i64 = 8;

    pub fn flags(&self) -> i64 {
        let &DataItem(_, flags, _) = self;
        flags
    }
}

/// A label in upper case or "", a line number or -1, and the position of the next item after them.
#[repr(C)]
pub struct DataLabel(pub Text<'static>, pub i64, pub i64);

pub static POSITION: Global<Cell<usize>> = Global::new(Cell::new(0));

#[doc(hidden)]
pub fn next(items: &'static [DataItem]) -> Result<&'static DataItem> {
    items.get(POSITION.get()).ok_or(Error::Fixed("No DATA to read"))
}

/// Passes an item that has been stored.
#[inline]
pub fn advance_data() {
    POSITION.set(POSITION.get() + 1);
}

/// Which expression the next item is, or -1 if it is a constant or there is none.
pub fn next_data_expression(items: &'static [DataItem]) -> i64 {
    match next(items) {
        Ok(&DataItem(_, flags, expression)) if flags & (DataItem::INT | DataItem::FLOAT) == 0 => expression,
        _ => -1,
    }
}

/// The next item, if it is a numeric constant. It stays the next, since storing it may fail.
pub fn read_number(items: &'static [DataItem]) -> Result<Number<'static>> {
    let &DataItem(_, flags, number) = next(items)?;
    match flags & (DataItem::INT | DataItem::FLOAT) {
        DataItem::INT => Ok(Number::Int(number)),
        DataItem::FLOAT => Ok(Number::Float(f64::from_bits(number as u64))),
        _ if flags & DataItem::QUOTED != 0 => Err(Error::EXPECTED_NUMBER),
        _ => Err(Error::INVALID_SYNTAX),
    }
}

pub fn read_string(items: &'static [DataItem], target: StrRef) -> Result<()> {
    let &DataItem(item, flags, _) = next(items)?;
    if flags & DataItem::NOT_TEXT != 0 {
        return Err(Error::Fixed("Invalid character"));
    }
    if flags & DataItem::QUOTED != 0 && options::escape_is_on() {
        target.set(text(&unescape(item.bytes()).map_err(Error::Fixed)?))?;
    } else {
        target.set(item)?;
    }
    advance_data();
    Ok(())
}

#[inline]
pub fn restore(position: i64) {
    POSITION.set(position as usize);
}

/// The row of a label, given by its name or by its line number.
#[doc(hidden)]
pub fn find_label(labels: &[DataLabel], target: Value) -> Result<usize> {
    if let Value::Str(name) = target {
        let name = name.bytes().trim_ascii();
        let found = labels
            .iter()
            .position(|DataLabel(label, ..)| !name.is_empty() && label.bytes().eq_ignore_ascii_case(name));
        return found.ok_or(Error::Fixed("Cannot find label"));
    }
    let number = to_int(target)?;
    labels
        .iter()
        .position(|&DataLabel(_, line, _)| number >= 0 && line == number)
        .ok_or(Error::Fixed("Line number"))
}

pub fn restore_label(labels: &'static [DataLabel], target: Value) -> Result<()> {
    let DataLabel(.., position) = labels[find_label(labels, target)?];
    restore(position);
    Ok(())
}
