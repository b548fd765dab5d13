//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use mmbc_compiler::{Dialect, PicoConsole, Platform};

use mmbc::backend::Backend;
use mmbc::target::Target;

const EXAMPLES: &str = "\
Examples:
  mmbc run game.bas                  Compile and run it
  mmbc build game.bas                Write the program ./game
  mmbc setup pico                    Once, before the first build for a Pico
  mmbc build game.bas --target pico  Write game.uf2, to copy onto the board";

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
    /// Compile a program and run it on this computer
    Run {
        #[command(flatten)]
        input: Input,
        /// Arguments for the program
        #[arg(last = true)]
        args: Vec<OsString>,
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
    /// Install and prepare what building for a target needs
    Setup {
        /// The target to prepare
        target: Target,
    },
}

/// The program, and how to compile it.
#[derive(Args)]
pub struct Input {
    /// The MMBasic program
    #[arg(value_name = "PROGRAM.bas")]
    pub file: PathBuf,
    /// What the program is to run on
    #[arg(long, default_value = "host")]
    pub target: Target,
    /// The language to compile through
    #[arg(long, default_value = "rust")]
    pub backend: Backend,
    /// Where a Pico's PRINT and INPUT go [default: usb]
    #[arg(long)]
    console: Option<Console>,
    /// Whose manual holds where the two conflict
    #[arg(long, default_value = "picomite")]
    dialect: DialectName,
    /// 0 leaves out mmbc's own optimiser, which changes speed and nothing else
    #[arg(long, value_name = "LEVEL", default_value = "1", value_parser = clap::value_parser!(u8).range(..=1))]
    pub opt: u8,
    /// Refuse a program that has warnings
    #[arg(long)]
    pub deny_warnings: bool,
    /// Also point at the lines that make the program include the interpreter
    #[arg(short, long)]
    pub verbose: bool,
}

#[derive(Clone, Copy, ValueEnum)]
enum Console {
    /// A serial port over the USB cable
    Usb,
    /// UART0 on GP0 (TX) and GP1 (RX), at 115200 baud
    Uart,
}

#[derive(Clone, Copy, ValueEnum)]
enum DialectName {
    /// PicoMite 6.03
    Picomite,
    /// MMBasic for DOS: 16 numbered colours, and sizes in characters
    Dos,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum MessageFormat {
    /// With an excerpt of the program, on standard error
    Human,
    /// One JSON object a line, on standard output
    Json,
}

impl Input {
    pub fn dialect(&self) -> Dialect {
        match self.dialect {
            DialectName::Picomite => Dialect::PicoMite,
            DialectName::Dos => Dialect::Dos,
        }
    }

    pub fn platform(&self) -> Platform {
        let console = match self.console {
            Some(Console::Uart) => PicoConsole::Uart,
            Some(Console::Usb) | None => PicoConsole::Usb,
        };
        match self.target {
            Target::Host => Platform::Host,
            Target::Pico | Target::Pico2 => Platform::Pico { console },
        }
    }
}

/// Exits with status 2 on wrong usage.
pub fn parse() -> Command {
    let command = CommandLine::parse().command;
    if let Some(message) = conflict(&command) {
        let kind = ErrorKind::ArgumentConflict;
        CommandLine::command().error(kind, message).exit();
    }
    command
}

fn conflict(command: &Command) -> Option<&'static str> {
    match command {
        Command::Run { input, .. } if input.target != Target::Host => Some(
            "`mmbc run` runs programs on this computer only; \
             use `mmbc build --target pico` and copy the UF2 file to the board",
        ),
        Command::Build { input, .. }
        | Command::Run { input, .. }
        | Command::Check { input, .. }
        | Command::Emit { input, .. } => (input.console.is_some() && input.target == Target::Host)
            .then_some("--console chooses a Pico's console, so it needs --target pico"),
        Command::Setup { .. } => None,
    }
}
