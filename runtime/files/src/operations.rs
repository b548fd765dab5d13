//! The pieces of PRINT #, INPUT # and LINE INPUT #, and of opening a port.

use mmbc_core::{
    Result,
    storage::{Scratch, Text, text},
    value::Value,
};
use mmbc_language::{builtins::console::pos, console, interrupts::Handler, operations::print::show_value};

use crate::{
    channel::{self, CONSOLE},
    serial,
};

pub fn write_text_to(number: i64, value: Text) -> Result<()> {
    channel::write(number, value.bytes())
}

pub fn write_value_to(number: i64, value: Value) -> Result<()> {
    if let Value::Str(value) = value {
        return write_text_to(number, value);
    }
    let scratch = Scratch::new();
    let shown = scratch.empty();
    // A number always fits.
    show_value(value, |bytes| _ = shown.append(text(bytes)));
    write_text_to(number, shown.get())
}

/// Lets TAB and POS see a file's column, and gives the POS that the console had.
pub fn take_column_of(number: i64) -> Result<i64> {
    let position = pos();
    if number != CONSOLE {
        console::COLUMN.set(channel::with(number, |channel| Ok(channel.column))?);
    }
    Ok(position)
}

pub fn read_line_from(out: &Scratch, number: i64) -> Result<Text<'_>> {
    let line = out.empty();
    channel::read_line(number, line)?;
    Ok(line.get())
}

/// Precedes an OPEN whose text may name this handler.
///
/// Needs: ticker.
pub fn offer_port_handler(name: Text<'static>, handler: Handler) {
    serial::offer_handler(name.bytes(), handler);
}
