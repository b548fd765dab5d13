//! `flash`, `monitor` and `boards`, and `run` on a board.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};

use super::compile;
use super::options::board::Connection;
use super::options::input::Input;
use crate::building::firmware;
use crate::devices::board::{BUILT_IN, Board};
use crate::devices::connection;
use crate::output;

/// The program is built first, so that a faulty one does not stop the board.
pub fn flash(input: &Input, connection: &Connection) -> Result<()> {
    let (uf2, target) = if input.file.extension().is_some_and(|it| it.eq_ignore_ascii_case("uf2")) {
        let name = input.file.display();
        let uf2 = fs::read(&input.file).with_context(|| format!("cannot read {name}"))?;
        let target = firmware::target_of(&uf2);
        (uf2, target.with_context(|| format!("{name} is not a whole UF2 file for a Pico"))?)
    } else {
        (compile::uf2(input)?, input.target)
    };
    connection::flash(&uf2, target, connection.port.as_deref(), connection.drive.as_deref())
}

pub fn run(input: &Input, connection: &Connection) -> Result<()> {
    flash(input, connection)?;
    connection::monitor(connection.port.as_deref(), true)
}

pub fn monitor(port: Option<&Path>) -> Result<()> {
    connection::monitor(port, false)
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
