//! The options that concern a board.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use mmbc_compiler::{DISPLAYS, Display, Program, Technology};

use crate::devices::board::{self, Board};
use crate::target::Chip;

/// What a Pico has besides its chip.
#[derive(Args)]
pub struct Fittings {
    /// What is wired to the Pico: a name from `mmbc boards`, or your own file
    #[arg(long, value_name = "NAME|FILE")]
    board: Option<PathBuf>,
    /// Put this folder's files on the Pico's drive A:
    #[arg(long, value_name = "DIR")]
    embed: Option<PathBuf>,
    #[arg(skip)]
    loaded: Board,
}

/// Where to find the board.
#[derive(Args)]
pub struct Connection {
    /// The board's serial port [default: the only one]
    #[arg(long, value_name = "PORT")]
    pub port: Option<PathBuf>,
    /// The drive of the board's boot loader [default: the only one]
    #[arg(long, value_name = "DIR")]
    pub drive: Option<PathBuf>,
}

impl Fittings {
    pub fn are_given(&self) -> bool {
        self.board.is_some() || self.embed.is_some()
    }

    /// Reads the board's file, if one is named.
    pub fn load(&mut self) -> Result<Option<&Board>> {
        let Some(name) = &self.board else { return Ok(None) };
        self.loaded = Board::load(name)?;
        Ok(Some(&self.loaded))
    }

    /// The board's own panel takes the place of the model that this names.
    pub fn display(&self) -> Display {
        let model = DISPLAYS.iter().take_while(|model| model.technology != Technology::Panel).count();
        match self.loaded.has_console_display() {
            Some(true) => Display::Always(model),
            Some(false) => Display::IfNeeded(model),
            None => Display::None,
        }
    }

    pub fn attach_to(&self, program: &mut Program, chip: &Chip) -> Result<()> {
        let mut attachments = self.loaded.attachments(chip, &program.needs());
        if let Some(folder) = &self.embed {
            attachments.push(board::archive(folder, self.loaded.drive_size(chip))?);
        }
        program.attach(attachments);
        Ok(())
    }
}

impl Connection {
    pub fn is_given(&self) -> bool {
        self.port.is_some() || self.drive.is_some()
    }
}
