//! The command line. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;
use mmbc_compiler::{DISPLAYS, Dialect, Display, PicoConsole, Platform, Technology};

use crate::pico::{Connection, Fittings};
use mmbc::backend::Backend;
use mmbc::target::Target;

use crate::trial::Trial;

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

/// The program, and how to compile it.
#[derive(Args)]
pub struct Input {
    /// The MMBasic program
    #[arg(value_name = "PROGRAM.bas")]
    pub file: PathBuf,
    /// What the program is to run on [default: the board's chip, or else host; pico for flash]
    #[arg(long = "target", value_name = "TARGET")]
    named_target: Option<Target>,
    #[arg(skip = Target::Host)]
    pub target: Target,
    #[command(flatten)]
    pub fittings: Fittings,
    /// The language to compile through [default: rust; c in a release, if there is no Rust]
    #[arg(long = "backend", value_name = "BACKEND")]
    named_backend: Option<Backend>,
    #[arg(skip = Backend::Rust)]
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
    /// The screen to draw on [default: vga, on this computer]
    #[arg(long, value_name = "NAME", value_parser = display_names())]
    display: Option<usize>,
    /// It needs a screen even if it only prints.
    #[arg(skip)]
    pub is_pictured: bool,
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

fn display_names() -> impl TypedValueParser<Value = usize> {
    PossibleValuesParser::new(DISPLAYS.iter().map(|model| model.name))
        .map(|name| DISPLAYS.iter().take_while(|model| model.name != name).count())
}

impl Input {
    pub fn display(&self) -> Display {
        match self.display {
            Some(model) => Display::Always(model),
            None if self.is_pictured => Display::Always(0),
            None if self.target == Target::Host => Display::IfNeeded(0),
            None => self.fittings.display(),
        }
    }

    fn require_possible_display(&self) -> Result<()> {
        match self.display.filter(|_| self.target != Target::Host).map(|it| DISPLAYS[it].technology) {
            Some(Technology::Video) => bail!("mmbc does not support VGA and HDMI output on a Pico"),
            Some(Technology::Panel) => bail!("a Pico's panel comes with its wiring, so name it with --board"),
            Some(_) if self.fittings.display() != Display::None => bail!("this board has a display already"),
            _ => Ok(()),
        }
    }

    /// Reads the board, and settles the target and the back end.
    fn resolve(&mut self, usual: Target) -> Result<()> {
        let board = self.fittings.load()?;
        self.target = self.named_target.or(board.map(|board| board.target())).unwrap_or(usual);
        self.backend = self.named_backend.unwrap_or_else(|| Backend::usual(self.target));
        if let (Some(board), Some(Console::Uart)) = (board, self.console) {
            board.require_free_uart()?;
        }
        self.require_possible_display()
    }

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
        | Command::Emit { input, .. } => (is_host(input)
            && (input.console.is_some() || input.fittings.are_given()))
        .then_some("--console, --board and --embed are for a Pico, so they need --target pico or pico2"),
        _ => None,
    }
}
