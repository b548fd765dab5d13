//! A colour LCD whose controller has the MIPI display command set, as all the supported ones do.

use core::cell::{Cell, RefCell};

use mmbc_core::hal::machine;
use mmbc_graphics::{Area, Display, Model, panel_colour};

use super::panel_bus::PanelBus;

// Commands.
const RESET: u8 = 0x01;
const WAKE: u8 = 0x11;
const INVERSION_OFF: u8 = 0x20;
const DISPLAY_ON: u8 = 0x29;
const SET_COLUMNS: u8 = 0x2a;
const SET_ROWS: u8 = 0x2b;
const WRITE: u8 = 0x2c;
const READ: u8 = 0x2e;
const SET_SCROLL_AREA: u8 = 0x33;
const SET_ADDRESS_MODE: u8 = 0x36;
const SET_SCROLL_START: u8 = 0x37;
const SET_PIXEL_FORMAT: u8 = 0x3a;

/// The bits of the address mode with which the memory's rows are not the picture's.
const TURNS_ROWS: u8 = 0xa0;

const SIXTEEN_BITS: u8 = 0x55;
const EIGHTEEN_BITS: u8 = 0x66;

const READING_HERTZ: u32 = 6_000_000;
const RESET_MICROS: u64 = 120_000;

/// Whole pixels of either size.
const BUFFER_BYTES: usize = 192;

pub struct Format {
    pub is_inverted: bool,
    pub address_mode: u8,
    pub bytes_per_pixel: u8,
    /// Of the picture in the controller's memory.
    pub corner: [i32; 2],
    pub memory_rows: i32,
}

pub struct Lcd {
    pub bus: PanelBus,
    pub model: Model,
    format: Format,
    /// The row of the memory that is at the top.
    scrolled: Cell<i32>,
    /// Where the next pixel would go, while the controller is taking pixels.
    next: Cell<Option<(i32, i32)>>,
    /// One is filled while the other is sent.
    buffers: RefCell<[[u8; BUFFER_BYTES]; 2]>,
    spare: Cell<usize>,
}

fn words<const N: usize>(values: [i32; N]) -> [[u8; 2]; N] {
    values.map(|value| (value as u16).to_be_bytes())
}

impl Lcd {
    pub fn new(bus: PanelBus, model: Model, format: Format) -> Self {
        let buffers = RefCell::new([[0; BUFFER_BYTES]; 2]);
        Self {
            bus,
            model,
            format,
            scrolled: Cell::new(0),
            next: Cell::new(None),
            buffers,
            spare: Cell::new(0),
        }
    }

    pub fn release(&self) {
        self.next.set(None);
        self.bus.release();
    }

    fn command(&self, command: u8, data: &[u8]) {
        self.next.set(None);
        self.bus.command(&[command], data);
    }

    fn set_writing_format(&self) {
        self.command(
            SET_PIXEL_FORMAT,
            &[if self.format.bytes_per_pixel == 2 { SIXTEEN_BITS } else { EIGHTEEN_BITS }],
        );
    }

    fn memory_row(&self, y: i32) -> i32 {
        let row = y + self.scrolled.get();
        if row < self.model.height { row } else { row - self.model.height }
    }

    /// The window goes down to the last row of the memory that is in use.
    #[inline(never)]
    fn set_window(&self, left: i32, right: i32, y: i32) {
        let [across, down] = self.format.corner;
        self.command(SET_COLUMNS, words([across + left, across + right - 1]).as_flattened());
        self.command(
            SET_ROWS,
            words([down + self.memory_row(y), down + self.model.height - 1]).as_flattened(),
        );
    }

    /// Puts as many colours as fit in the spare buffer, and lends it.
    #[inline(always)]
    fn encoded(&self, colours: impl Iterator<Item = u32>, send: impl FnOnce(&[u8])) {
        let spare = self.spare.replace(self.spare.get() ^ 1) & 1;
        let (buffer, mut length) = (&mut self.buffers.borrow_mut()[spare], 0);
        if self.format.bytes_per_pixel == 2 {
            for (pixel, colour) in buffer.as_chunks_mut().0.iter_mut().zip(colours) {
                let code = colour >> 8 & 0xf800 | colour >> 5 & 0x7e0 | colour >> 3 & 0x1f;
                (*pixel, length) = ((code as u16).to_be_bytes(), length + 2);
            }
        } else {
            for (pixel, colour) in buffer.as_chunks_mut().0.iter_mut().zip(colours) {
                (*pixel, length) = ([(colour >> 16) as u8, (colour >> 8) as u8, colour as u8], length + 3);
            }
        }
        send(&buffer[..length]);
    }
}

impl Display for Lcd {
    fn open(&self, _model: &Model, width: i32, height: i32) {
        self.command(RESET, &[]);
        machine().sleep(RESET_MICROS);
        self.command(WAKE, &[]);
        machine().sleep(10_000);
        self.set_writing_format();
        self.command(SET_ADDRESS_MODE, &[self.format.address_mode]);
        self.command(INVERSION_OFF + u8::from(self.format.is_inverted), &[]);
        self.scrolled.set(0);
        self.fill(Area { left: 0, top: 0, right: width, bottom: height }, 0);
        self.command(DISPLAY_ON, &[]);
    }

    fn fill(&self, mut area: Area, colour: u32) {
        while area.top < area.bottom {
            let rows = (area.bottom - area.top).min(self.model.height - self.memory_row(area.top));
            let pixels = (rows * (area.right - area.left)) as usize;
            self.set_window(area.left, area.right, area.top);
            self.command(WRITE, &[]);
            self.encoded(core::iter::repeat_n(colour, pixels), |bytes| {
                let mut left = pixels * usize::from(self.format.bytes_per_pixel);
                while let piece @ [_, ..] = &bytes[..left.min(bytes.len())] {
                    self.bus.start_sending(piece);
                    left -= piece.len();
                }
            });
            area.top += rows;
        }
    }

    fn write_row(&self, x: i32, y: i32, colours: &[u32]) {
        if self.next.get() != Some((x, y)) {
            self.set_window(x, self.model.width, y);
            self.command(WRITE, &[]);
        }
        for piece in colours.chunks(BUFFER_BYTES / 3) {
            self.encoded(piece.iter().copied(), |bytes| self.bus.start_sending(bytes));
        }
        self.next.set(Some((x + colours.len() as i32, y)));
    }

    fn read_row(&self, x: i32, y: i32, colours: &mut [u32]) {
        if !self.bus.can_read {
            return colours.fill(0);
        }
        // In the 16-bit format some controllers give two bytes for a pixel, and some three.
        self.command(SET_PIXEL_FORMAT, &[EIGHTEEN_BITS]);
        self.set_window(x, self.model.width, y);
        self.bus.query(READ, READING_HERTZ, |receive| {
            // The first byte means nothing.
            receive(&mut [0]);
            for colour in colours {
                let mut parts = [0; 3];
                receive(&mut parts);
                let [red, green, blue] = parts.map(u32::from);
                *colour = panel_colour(red << 16 | green << 8 | blue);
            }
        });
        self.set_writing_format();
    }

    fn scroll(&self, rows: i32) -> bool {
        let (height, can_scroll) = (self.model.height, self.format.address_mode & TURNS_ROWS == 0);
        if can_scroll {
            self.scrolled.set(self.memory_row(rows));
            self.command(
                SET_SCROLL_AREA,
                words([0, height, self.format.memory_rows - height]).as_flattened(),
            );
            self.command(SET_SCROLL_START, words([self.scrolled.get()]).as_flattened());
        }
        can_scroll
    }
}
