//! The command line, and what each command does.

mod args;
mod compile;
mod options;
mod pico;
pub mod setup;
mod sources;

use std::panic;
use std::process::ExitCode;

use self::args::Command;
use crate::{OUR_BUG, output};

pub fn main() -> ExitCode {
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        report_panic(info);
        output::note(OUR_BUG);
    }));

    let outcome = args::parse().and_then(|command| match command {
        Command::Build { input, output } => compile::build(&input, output),
        Command::Run { input, connection, .. } if input.target.chip().is_some() => {
            pico::run(&input, &connection)
        }
        Command::Run { mut input, trial, args, .. } => {
            input.is_pictured = trial.screenshot.is_some();
            compile::run(&input, &trial, &args)
        }
        Command::Check { input, message_format } => compile::check(&input, message_format),
        Command::Emit { input, project: Some(folder), .. } => compile::emit_project(&input, &folder),
        Command::Emit { input, ir, output, .. } => compile::emit(&input, ir, output.as_deref()),
        Command::Flash { input, connection } => pico::flash(&input, &connection),
        Command::Monitor { port } => pico::monitor(port.as_deref()),
        Command::Boards { name } => pico::boards(name.as_deref()),
        Command::Setup { target } => setup::prepare(target),
        Command::Clean => compile::clean(),
        Command::Completions { shell } => output::print(&args::completions(shell)),
    });
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
