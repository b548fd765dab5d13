//! An SSD1306. It cannot be read, so its picture is kept here too. Every colour but black is lit.

use core::cell::RefCell;

use mmbc_core::hal::hardware::I2c;
use mmbc_graphics::{Area, Display, Model};

use super::panel_bus::PanelBus;
use crate::board::hardware::Chip;
use crate::board::timer;

pub const COLUMNS: i32 = 128;

/// A page is eight rows, and each of its bytes a column.
const PAGES: usize = 8;

const I2C_ADDRESS: u8 = 0x3c;
const I2C_MICROS: u64 = 100_000;

pub trait Link {
    fn send(&self, commands: &[u8], data: &[u8]);
}

impl Link for PanelBus {
    fn send(&self, commands: &[u8], data: &[u8]) {
        self.command(commands, &[]);
        if !data.is_empty() {
            self.start_sending(data);
        }
        self.release();
    }
}

/// The unit, which is open.
pub struct OnI2c(pub u8);

impl Link for OnI2c {
    fn send(&self, commands: &[u8], data: &[u8]) {
        for (kind, bytes) in
            [(0x00, commands), (0x40, data)].into_iter().filter(|(_, bytes)| !bytes.is_empty())
        {
            let mut message = [kind; 1 + COLUMNS as usize];
            message[1..=bytes.len()].copy_from_slice(bytes);
            // A program does not hear of a panel that is not there.
            _ = Chip.write(
                self.0,
                I2C_ADDRESS,
                &message[..=bytes.len()],
                false,
                timer::micros() + I2C_MICROS,
            );
        }
    }
}

pub struct Oled<L> {
    pub link: L,
    pub model: Model,
    pub is_inverted: bool,
    /// Quarter turns from portrait.
    pub turns: u8,
    pub pages: RefCell<[[u8; COLUMNS as usize]; PAGES]>,
}

impl<L: Link> Oled<L> {
    pub fn set_contrast(&self, percent: u8) {
        self.link.send(&[0x81, (u16::from(percent) * 255 / 100) as u8], &[]);
    }

    fn rows(&self) -> i32 {
        self.model.width.min(self.model.height)
    }

    /// The column and the row on the glass.
    fn place(&self, x: i32, y: i32) -> (usize, usize) {
        let (last_column, last_row) = (COLUMNS - 1, self.rows() - 1);
        let (column, row) = match self.turns {
            0 => (y, last_row - x),
            1 => (x, y),
            2 => (last_column - y, x),
            _ => (last_column - x, last_row - y),
        };
        (column as usize, row as usize)
    }

    fn paint(&self, area: Area, colour_at: &dyn Fn(i32) -> u32) {
        let mut pages = self.pages.borrow_mut();
        for (x, y) in (area.top..area.bottom).flat_map(|y| (area.left..area.right).map(move |x| (x, y))) {
            let (column, row) = self.place(x, y);
            let byte = &mut pages[row / 8][column];
            *byte = *byte & !(1 << (row % 8)) | u8::from(colour_at(x) != 0) << (row % 8);
        }
        let (one, other) = (self.place(area.left, area.top), self.place(area.right - 1, area.bottom - 1));
        let (first, last) = (one.0.min(other.0), one.0.max(other.0));
        for page in one.1.min(other.1) / 8..=one.1.max(other.1) / 8 {
            let position = [0xb0 | page as u8, first as u8 & 15, 0x10 | (first >> 4) as u8];
            self.link.send(&position, &pages[page][first..=last]);
        }
    }
}

impl<L: Link> Display for Oled<L> {
    fn open(&self, _model: &Model, width: i32, height: i32) {
        let rows = self.rows() as u8;
        let settings: [&[u8]; 8] = [
            &[0xae],                                      // Off.
            &[0xa8, rows - 1],                            // The number of rows,
            &[0xda, if rows > 32 { 0x12 } else { 0x02 }], // and how they are wired.
            &[0xd3, 0, 0x40],                             // No scrolling.
            &[0xa1, 0xc8],                                // The pins are at the top.
            &[0x20, 0x02],                                // A page at a time.
            &[0x8d, 0x14],                                // The charge pump.
            &[0xa4, 0xa6 + u8::from(self.is_inverted)],   // Shows the memory.
        ];
        settings.into_iter().for_each(|commands| self.link.send(commands, &[]));
        self.fill(Area { left: 0, top: 0, right: width, bottom: height }, 0);
        self.link.send(&[0xaf], &[]);
    }

    fn fill(&self, area: Area, colour: u32) {
        self.paint(area, &|_| colour);
    }

    fn write_row(&self, left: i32, top: i32, colours: &[u32]) {
        let area = Area { left, top, right: left + colours.len() as i32, bottom: top + 1 };
        self.paint(area, &|x| colours[(x - left) as usize]);
    }

    fn read_row(&self, left: i32, y: i32, colours: &mut [u32]) {
        for (x, colour) in (left..).zip(colours) {
            let (column, row) = self.place(x, y);
            *colour = u32::from(self.pages.borrow()[row / 8][column] >> (row % 8) & 1) * 0xffffff;
        }
    }
}
