//! Dealings with the operating system.

use core::convert::Infallible;

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::{self, services},
    storage::{Place, Scratch, StrRef, Text, text},
    value::Value,
};

use crate::handover;

/// `MM.CMDLINE$`
///
/// Needs: arguments.
pub fn command_line(out: &Scratch) -> Result<Text<'_>> {
    let of_run = handover::ARGUMENTS.borrow().clone();
    out.collect(of_run.or_else(|| services::ARGUMENTS.get().map(|arguments| arguments())).unwrap_or_default())
}

/// `QUIT [status=0]`
pub fn quit(status: i64) -> Result<Infallible> {
    hal::machine().exit(count_within(status, 0, 255)? as u8)
}

/// `SYSTEM command [, output] [, status]`
///
/// What the command prints goes to `output` if that is given, less the last line's end.
/// Needs: shell.
pub fn run_shell_command(command: Text, output: Option<StrRef>, status: Option<Place>) -> Result<()> {
    let run = services::SHELL.get().ok_or(Error::Fixed("Unknown command"))?;
    let (code, printed) =
        run(command.bytes(), output.is_some()).ok_or(Error::Fixed("Could not run the command"))?;
    status.map_or(Ok(()), |status| status.set(Value::Int(code.into())))?;
    output.map_or(Ok(()), |output| output.set(text(printed.trim_ascii_end())))
}
