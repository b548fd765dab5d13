//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::Result;
use clap::error::ErrorKind;
use clap::{CommandFactory, Parser, Subcommand};
use clap_complete::Shell;

use super::options::board::Connection;
use super::options::input::{Input, MessageFormat};
use super::options::trial::Trial;
use crate::target::Target;

const EXAMPLES: &str = "\
Examples:
  mmbc run game.bas                  Compile and run it
  mmbc build game.bas                Write the program ./game
  mmbc setup pico                    Once, before the first build for a Pico
  mmbc build game.bas --target pico  Write game.uf2, to copy onto the board
  mmbc run game.bas --board picocalc Put it on a PicoCalc, and show what it prints";

/// Compiles MMBasic to a native program, or to firmware for the Raspberry Pi Pico
#[derive(Parser)]
#[command(name = "mmbc", version, after_help = EXAMPLES)]
struct CommandLine {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
pub enum Command {
    /// Compile a program to an executable, or to a UF2 file for a Pico
    Build {
        #[command(flatten)]
        input: Input,
        /// The file to write [default: the program's name, in the current folder]
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
    },
    /// Compile a program and run it, on this computer or on a connected Pico
    Run {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        connection: Connection,
        /// Arguments for the program
        #[arg(last = true)]
        args: Vec<OsString>,
        #[command(flatten)]
        trial: Trial,
    },
    /// Report a program's errors and warnings, and write nothing
    Check {
        #[command(flatten)]
        input: Input,
        /// How to print them
        #[arg(long, value_name = "FORMAT", default_value = "human")]
        message_format: MessageFormat,
    },
    /// Show the Rust or the C that a program compiles to
    Emit {
        #[command(flatten)]
        input: Input,
        /// Show the compiler's intermediate form instead
        #[arg(long)]
        ir: bool,
        /// Write to a file instead of the terminal
        #[arg(short, long, value_name = "FILE")]
        output: Option<PathBuf>,
        /// Write a project that builds without mmbc: with Cargo, or for C with make
        #[arg(long, value_name = "DIR", conflicts_with_all = ["ir", "output"])]
        project: Option<PathBuf>,
    },
    /// Put a program, or a UF2 file, on a connected Pico
    Flash {
        #[command(flatten)]
        input: Input,
        #[command(flatten)]
        connection: Connection,
    },
    /// Be the terminal of a connected Pico
    Monitor {
        /// The board's serial port [default: the only one]
        #[arg(long, value_name = "PORT")]
        port: Option<PathBuf>,
    },
    /// List the boards that --board knows
    Boards {
        /// Show this board's file instead
        name: Option<String>,
    },
    /// Install and prepare what building for a target needs
    Setup {
        /// The target to prepare
        target: Target,
    },
    /// Empty the cache of prepared runtimes and built programs
    Clean,
    /// Print a script that makes a shell complete mmbc's commands and options
    Completions {
        /// The shell to write it for
        shell: Shell,
    },
}

/// Exits with status 2 on wrong usage.
pub fn parse() -> Result<Command> {
    let mut command = CommandLine::parse().command;
    match &mut command {
        Command::Flash { input, .. } => input.resolve(Target::Pico)?,
        Command::Build { input, .. }
        | Command::Run { input, .. }
        | Command::Check { input, .. }
        | Command::Emit { input, .. } => input.resolve(Target::Host)?,
        _ => {}
    }
    if let Some(message) = conflict(&command) {
        let kind = ErrorKind::ArgumentConflict;
        CommandLine::command().error(kind, message).exit();
    }
    Ok(command)
}

pub fn completions(shell: Shell) -> Vec<u8> {
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut CommandLine::command(), "mmbc", &mut script);
    script
}

fn conflict(command: &Command) -> Option<&'static str> {
    let is_host = |input: &Input| input.target == Target::Host;
    match command {
        Command::Flash { input, .. } if is_host(input) => Some("`mmbc flash` needs --target pico or pico2"),
        Command::Run { input, connection, .. } if is_host(input) && connection.is_given() => {
            Some("--port and --drive say where a Pico is, so they need --target pico")
        }
        Command::Run { input, trial, .. } if !is_host(input) && trial.is_given() => {
            Some("the options for testing are for a program on this computer")
        }
        Command::Run { input, args, .. } if !is_host(input) && !args.is_empty() => {
            Some("a program on a Pico takes no arguments")
        }
        Command::Build { input, .. }
        | Command::Run { input, .. }
        | Command::Check { input, .. }
        | Command::Emit { input, .. } => (is_host(input) && input.has_options_for_a_pico())
            .then_some("--console, --board and --embed are for a Pico, so they need --target pico or pico2"),
        _ => None,
    }
}
