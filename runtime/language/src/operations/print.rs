//! The pieces of PRINT.

use mmbc_core::{
    numerals::{Decimals, Digits, Padding, write_float},
    storage::{Scratch, Text},
    value::Value,
};

use crate::console;

fn show_int(value: i64, show: impl Fn(&[u8])) {
    if value >= 0 {
        show(b" ");
    }
    show(&Digits::signed(value));
}

fn show_float(value: f64, show: impl Fn(&[u8])) {
    if value >= 0.0 {
        show(b" ");
    }
    let scratch = Scratch::new();
    let digits = scratch.empty();
    // The automatic form is always short enough.
    let _ = write_float(digits, value, Decimals::Automatic, Padding::NONE);
    show(digits.get().bytes());
}

#[doc(hidden)]
pub fn show_value(value: Value, show: impl Fn(&[u8])) {
    match value {
        Value::Float(value) => show_float(value, show),
        Value::Int(value) => show_int(value, show),
        Value::Str(value) => show(value.bytes()),
    }
}

pub fn print_text(value: Text) {
    console::write(value.bytes());
}

pub fn print_int(value: i64) {
    show_int(value, console::write);
}

pub fn print_float(value: f64) {
    show_float(value, console::write);
}

pub fn print_value(value: Value) {
    show_value(value, console::write);
}

pub fn print_newline() {
    console::write(b"\r\n");
}

/// Moves the column past an item without writing it. PRINT evaluates all of its items
/// before it writes any, yet TAB and POS count those to their left.
pub fn measure_item(value: Value) {
    show_value(value, console::advance);
}

/// Undoes [`measure_item`], given an earlier POS.
pub fn restore_pos(position: i64) {
    console::COLUMN.set(position as usize - 1);
}
