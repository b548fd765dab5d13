//! The `mmbc` command.

mod args;
mod commands;
mod sources;

use std::panic;
use std::process::ExitCode;

use mmbc::{OUR_BUG, output, setup};

use crate::args::Command;

fn main() -> ExitCode {
    let report_panic = panic::take_hook();
    panic::set_hook(Box::new(move |info| {
        report_panic(info);
        output::note(OUR_BUG);
    }));

    let outcome = match args::parse() {
        Command::Build { input, output } => commands::build(&input, output),
        Command::Run { input, args } => commands::run(&input, &args),
        Command::Check { input, message_format } => commands::check(&input, message_format),
        Command::Emit { input, project: Some(folder), .. } => commands::emit_project(&input, &folder),
        Command::Emit { input, ir, output, .. } => commands::emit(&input, ir, output.as_deref()),
        Command::Setup { target } => setup::prepare(target),
    };
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            output::note(format_args!("error: {error:#}"));
            ExitCode::FAILURE
        }
    }
}
