//! PicoMite's flash slots, kept in the heap for the run.
//!
//! A program may ask for a slot's address before it fills the slot. So each has a fixed address
//! where no machine has memory, which [`memory`] translates, and takes only the room that it needs.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::count_within,
    global::Global,
    memory,
    storage::{AnyArray, Place, Var},
};
use mmbc_syntax::Type;

use crate::{Area, Point, bitmap::SIXTEEN, canvas::Canvas};

pub(crate) const COUNT: usize = 3;

/// The most that any PicoMite has.
pub(crate) const CAPACITY: usize = 300 << 10;

/// An image begins with its width and height, of 32 bits each.
pub(crate) const IMAGE_HEADER: usize = 8;

const FIRST_ADDRESS: usize = 0x6000_0000;
const ERASED: u8 = 0xff;

static CONTENTS: Global<[AnyArray; COUNT]> = Global::new([const { AnyArray::new(Type::Int) }; COUNT]);

/// Stands for any word beyond a slot's contents.
static ERASED_WORD: Var<i64> = Var::new(0);

#[derive(Clone, Copy)]
pub(crate) struct Slot(usize);

impl Slot {
    pub fn numbered(number: i64) -> Result<Slot> {
        count_within(number, 1, COUNT).map(|number| Slot(number - 1))
    }

    pub fn address(self) -> i64 {
        memory::TRANSLATION.set(Some(translate));
        (FIRST_ADDRESS + self.0 * CAPACITY) as i64
    }

    /// They last until the slot is next filled or erased.
    fn bytes(self) -> &'static [Cell<u8>] {
        CONTENTS[self.0].bytes()
    }

    pub fn is_erased(self) -> bool {
        self.bytes().iter().take(4).all(|byte| byte.get() == ERASED)
    }

    pub fn erase(self) {
        CONTENTS[self.0].erase();
    }

    /// `write` is given at least `size` erased bytes. If it fails, the slot is left empty.
    pub fn fill(self, size: usize, write: impl FnOnce(&[Cell<u8>]) -> Result<()>) -> Result<()> {
        self.erase();
        CONTENTS[self.0].allocate(0, &[size.div_ceil(8).max(1)], 0)?;
        self.bytes().iter().for_each(|byte| byte.set(ERASED));
        let written = write(self.bytes());
        if written.is_err() {
            self.erase();
        }
        written
    }
}

fn translate(address: usize, length: usize) -> Option<Result<&'static [Cell<u8>]>> {
    let offset = address.checked_sub(FIRST_ADDRESS).filter(|&offset| offset < COUNT * CAPACITY)?;
    let rest = Slot(offset / CAPACITY).bytes().get(offset % CAPACITY..).filter(|rest| !rest.is_empty());
    let rest = rest.unwrap_or_else(|| {
        ERASED_WORD.set(-1);
        Place::Int(&ERASED_WORD).bytes()
    });
    Some(rest.get(..length).ok_or(Error::Fixed("Address is beyond what the flash slot holds")))
}

/// The RGB121 picture in a slot. It must not be kept beyond the statement, since the next may erase it.
#[derive(Clone, Copy)]
pub(crate) struct SlotImage {
    pub area: Area,
    pixels: &'static [Cell<u8>],
}

/// The image in the slot with this number.
pub(crate) fn image(number: i64) -> Result<SlotImage> {
    const INVALID: Error = Error::Fixed("Invalid Image");
    let (header, pixels) = Slot::numbered(number)?.bytes().split_at_checked(IMAGE_HEADER).ok_or(INVALID)?;
    let size = |at: usize| i32::from_le_bytes(core::array::from_fn(|byte| header[at + byte].get()));
    match (size(0), size(4)) {
        (width @ 0..=3840, height @ 0..=2160) => {
            Ok(SlotImage { area: Area::new((0, 0), width, height), pixels })
        }
        _ => Err(INVALID),
    }
}

impl SlotImage {
    /// The colour at a point of its area.
    #[inline]
    pub fn pixel(self, (x, y): Point) -> u32 {
        let at = (y * self.area.right + x) as usize;
        let pair = self.pixels.get(at / 2).map_or(ERASED, Cell::get);
        SIXTEEN[usize::from(pair >> (at % 2 * 4) & 15)]
    }

    /// Draws a part of its area.
    pub fn draw(self, part: Area, canvas: &Canvas, corner: Point, transparent: Option<u32>) {
        canvas.paint(Area::new(corner, part.width(), part.height()), |x, y| {
            Some(self.pixel((part.left + x, part.top + y))).filter(|&colour| Some(colour) != transparent)
        });
    }
}
