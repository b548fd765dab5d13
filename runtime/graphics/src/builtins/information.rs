//! What a program can ask about its screen.

use mmbc_core::{
    Result, memory,
    storage::{Scratch, Text},
};

use crate::{Technology, screen};

/// `MM.INFO(LCDPANEL)`
///
/// Needs: display.
pub fn panel_name(out: &Scratch) -> Result<Text<'_>> {
    let model = screen::MODEL.get().filter(|model| model.technology != Technology::Video);
    let name = match model.map_or("", |model| model.name) {
        "picocalc" => "ST7796SP",
        "st7796" => "ST7796S",
        "virtual" => "VIRTUAL_C",
        name => name,
    };
    out.collect(name.bytes().map(|letter| letter.to_ascii_uppercase()))
}

/// `MM.INFO(WRITEBUFF)`
///
/// 0 while drawing goes to a panel, which keeps its own pixels.
/// Needs: display, addresses.
pub fn write_buffer_address() -> i64 {
    screen::canvas().ok().and_then(|canvas| Some(memory::expose(&canvas.bitmap()?.bytes))).unwrap_or(0)
}
