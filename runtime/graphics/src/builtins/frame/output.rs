//! Brings the screen and the terminal up to date with the frame.

use mmbc_core::Result;
use mmbc_language::console::{terminal, to_terminal};

use super::{
    grid::{Colours, points},
    panels::Frame,
};
use crate::{
    Point,
    bitmap::SIXTEEN,
    screen,
    text::{Direction, Ink, PEN},
};

const SAVE_CURSOR: &[u8] = b"\x1b7";
const RESTORE_CURSOR: &[u8] = b"\x1b8";

/// The terminal's nearest colour to each RGB121 index.
const ANSI: [u8; 16] = [30, 34, 32, 36, 32, 94, 92, 96, 31, 35, 33, 95, 93, 95, 93, 97];

/// Code page 437's shades, rules and blocks, from 176 on. Each is three bytes of UTF-8.
const BOX_DRAWING: &str = "░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀";

fn inverted(cell: u16) -> u16 {
    let (character, Colours(ink, paper)) = Colours::split(cell);
    Colours(paper, if ink == paper { paper ^ 15 } else { ink }).cell(character)
}

fn send(character: u8, Colours(ink, paper): Colours) {
    let [ink, paper] = [ink, paper].map(|index| i32::from(ANSI[usize::from(index)]));
    terminal::control(&[ink, paper + 10], b'm');
    let rule = character.checked_sub(176).and_then(|at| BOX_DRAWING.as_bytes().chunks(3).nth(at.into()));
    to_terminal(rule.unwrap_or(&[if character.is_ascii_graphic() { character } else { b' ' }]));
}

impl Frame {
    /// `is_lit` is false in the dark half of the cursor's blink.
    pub(super) fn write(&mut self, is_lit: bool) -> Result<()> {
        self.show_pages();
        let (cursor, last) = (self.cursor(), self.written_cursor.take());
        let mut pen = None;
        for at in points(self.grid.area) {
            let (cell, _) = self.seen_at(at);
            if cell != self.written.get(at) || last.is_some_and(|(last, _)| last == at) {
                self.written.set(at, cell);
                self.show(at, cell, &mut pen)?;
            }
        }
        lift(pen);
        self.written_cursor = cursor.map(|at| (at, false));
        self.blink(is_lit)
    }

    /// Changes nothing but the cursor.
    pub(super) fn blink(&mut self, is_lit: bool) -> Result<()> {
        let is_lit = is_lit && self.has_cursor;
        if let Some((at, _)) = self.written_cursor.filter(|&(_, was_lit)| was_lit != is_lit) {
            let (cell, mut pen) = (self.written.get(at), None);
            self.written_cursor = Some((at, is_lit));
            self.show(at, if is_lit { inverted(cell) } else { cell }, &mut pen)?;
            lift(pen);
        }
        Ok(())
    }

    /// `pen` is where the terminal's cursor is, once it has been moved.
    fn show(&self, at: Point, cell: u16, pen: &mut Option<Point>) -> Result<()> {
        let (character, colours) = Colours::split(cell);
        if let Ok(canvas) = screen::canvas() {
            let [foreground, background] = [colours.0, colours.1].map(|index| SIXTEEN[usize::from(index)]);
            let (scale, (width, height)) = (PEN.scale.get(), PEN.cell()?);
            let ink = Ink { scale, foreground, background: Some(background), direction: Direction::Normal };
            canvas.glyph((at.0 * width, at.1 * height), PEN.font()?.glyph(character.max(b' ')), ink);
        }
        if self.is_on_terminal {
            if pen.is_none() {
                to_terminal(SAVE_CURSOR);
            }
            if pen.replace((at.0 + 1, at.1)) != Some(at) {
                terminal::go_to(at.into());
            }
            send(character, colours);
        }
        Ok(())
    }
}

/// Lets PRINT go on where it was, in its own colours.
fn lift(pen: Option<Point>) {
    if pen.is_some() {
        to_terminal(RESTORE_CURSOR);
    }
}
