//! The program, and how to compile it.

use std::path::PathBuf;

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use mmbc_compiler::{DISPLAYS, Dialect, Display, PicoConsole, Platform, Technology};

use super::board::Fittings;
use crate::building::backend::Backend;
use crate::target::Target;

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
    pub fn resolve(&mut self, usual: Target) -> Result<()> {
        let board = self.fittings.load()?;
        self.target = self.named_target.or(board.map(|board| board.target())).unwrap_or(usual);
        self.backend = self.named_backend.unwrap_or_else(|| Backend::usual(self.target));
        if let (Some(board), Some(Console::Uart)) = (board, self.console) {
            board.require_free_uart()?;
        }
        self.require_possible_display()
    }

    pub fn has_options_for_a_pico(&self) -> bool {
        self.console.is_some() || self.fittings.are_given()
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
