//! The options and the commands that concern a board: `flash`, `monitor` and `boards`.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use mmbc::board::{self, BUILT_IN, Board};
use mmbc::target::Chip;
use mmbc::{device, firmware, output};
use mmbc_compiler::{DISPLAYS, Display, Program, Technology};

use crate::args::Input;
use crate::commands;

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
    port: Option<PathBuf>,
    /// The drive of the board's boot loader [default: the only one]
    #[arg(long, value_name = "DIR")]
    drive: Option<PathBuf>,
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

/// The program is built first, so that a faulty one does not stop the board.
pub fn flash(input: &Input, connection: &Connection) -> Result<()> {
    let (uf2, target) = match input.file.extension().is_some_and(|it| it.eq_ignore_ascii_case("uf2")) {
        true => {
            let name = input.file.display();
            let uf2 = fs::read(&input.file).with_context(|| format!("cannot read {name}"))?;
            let target = firmware::target_of(&uf2);
            (uf2, target.with_context(|| format!("{name} is not a whole UF2 file for a Pico"))?)
        }
        false => (commands::uf2(input)?, input.target),
    };
    device::flash(&uf2, target, connection.port.as_deref(), connection.drive.as_deref())
}

pub fn run(input: &Input, connection: &Connection) -> Result<()> {
    flash(input, connection)?;
    device::monitor(connection.port.as_deref(), true)
}

pub fn monitor(port: Option<&Path>) -> Result<()> {
    device::monitor(port, false)
}

pub fn boards(wanted: Option<&str>) -> Result<()> {
    let mut shown = String::new();
    for (name, text) in BUILT_IN {
        match wanted {
            None => shown += &format!("{name:10}{}\n", Board::parse(text)?.description),
            Some(wanted) if wanted.eq_ignore_ascii_case(name) => shown += text,
            Some(_) => {}
        }
    }
    ensure!(!shown.is_empty(), "there is no such board. `mmbc boards` lists them");
    output::print(shown.as_bytes())
}
