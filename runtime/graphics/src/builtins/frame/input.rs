//! Reading keys while the frame's cursor blinks.

use mmbc_core::{
    Result, hal,
    numerals::{read_float, read_integer},
    storage::{MAX_LENGTH, Place, Scratch, Text, text},
    value::Value,
};
use mmbc_language::{
    builtins::console::inkey,
    console::editor::AFTER_RETURN,
    keyboard::{self, Key},
    operations::control::end,
};
use mmbc_syntax::Type;

use super::frame;

const BLINK_MICROS: u64 = 500_000;

fn is_cursor_lit() -> bool {
    (hal::machine().micros() / BLINK_MICROS).is_multiple_of(2)
}

/// `FRAME(INKEY)`
pub fn frame_inkey(out: &Scratch) -> Result<Text<'_>> {
    frame()?.blink(is_cursor_lit())?;
    inkey(out)
}

/// `FRAME INPUT number, variable [, prompt=""] [, colour]`
pub fn panel_input(number: i64, variable: Place, prompt: Text, colour: Option<i64>) -> Result<()> {
    let colours = frame()?.pane(number)?.inked(colour)?;
    let echo = |bytes: &[u8]| frame()?.pane(number).map(|mut pane| pane.print(bytes, colours, true));
    echo(prompt.bytes())?;
    frame()?.focus = number;
    let (mut line, mut length) = ([0; MAX_LENGTH], 0);
    loop {
        frame()?.write(is_cursor_lit())?;
        let key = match keyboard::read_key(BLINK_MICROS / 4) {
            Key::Byte(key) => key,
            Key::Ended if length > 0 => b'\n',
            Key::Ended => end(),
            _ => continue,
        };
        let after_return = AFTER_RETURN.replace(key == b'\r');
        match key {
            b'\n' if after_return => {}
            b'\r' | b'\n' => break,
            8 | 127 if length > 0 => {
                length -= 1;
                frame()?.pane(number)?.rub_out(colours);
            }
            b' '..=b'~' if length < MAX_LENGTH => {
                line[length] = key;
                length += 1;
                echo(&[key])?;
            }
            _ => {}
        }
    }
    echo(b"\n")?;
    frame()?.write(true)?;
    let line = &line[..length];
    variable.set(match variable.ty() {
        Type::Str => Value::Str(text(line)),
        Type::Int => Value::Int(read_integer(line.trim_ascii()).0),
        Type::Float => Value::Float(read_float(line.trim_ascii()).0),
    })
}
