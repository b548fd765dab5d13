//! Fonts, in DEFINEFONT's layout: width, height, first character and count, then the glyphs as
//! one stream of bits. The built-in ones are made by `scripts/make-fonts`; see `LICENSES.md`.

use core::cell::Cell;

use mmbc_core::{Error, Result, error::count_within, global::Global, numerals::Digits};

pub(crate) const COUNT: usize = 16;

/// The compiler has a program install only the fonts that it can reach.
static FONTS: Global<[Cell<Option<Font>>; COUNT]> = Global::new([const { Cell::new(None) }; COUNT]);

#[derive(Clone, Copy)]
pub(crate) struct Font {
    pub width: i32,
    pub height: i32,
    first: u8,
    count: u8,
    bits: &'static [u8],
}

/// A picture of one bit a pixel, row by row and high bit first.
#[derive(Clone, Copy)]
pub(crate) struct Glyph<'a> {
    pub width: i32,
    pub height: i32,
    pub bits: &'a [u8],
}

pub(crate) fn install(number: usize, data: &'static [u8]) {
    if let (Some(slot), &[width, height, first, count, ref bits @ ..]) =
        (FONTS.get(number.wrapping_sub(1)), data)
    {
        slot.set(Some(Font { width: width.into(), height: height.into(), first, count, bits }));
    }
}

/// `complaint` begins the error for a font that does not exist.
pub(crate) fn find(number: i64, complaint: &str) -> Result<Font> {
    let font = FONTS[count_within(number, 1, COUNT)? - 1].get();
    font.ok_or_else(|| Error::joined(&[complaint.as_bytes(), &Digits::signed(number)]))
}

impl Font {
    /// As DEFINEFONT gives them.
    pub fn bytes(self) -> impl ExactSizeIterator<Item = u8> {
        let header = [self.width as u8, self.height as u8, self.first, self.count];
        (0..header.len() + self.bits.len())
            .map(move |at| header.get(at).copied().unwrap_or_else(|| self.bits[at - header.len()]))
    }

    pub fn has(self, character: u8) -> bool {
        character.checked_sub(self.first).is_some_and(|index| index < self.count)
    }

    /// A character that the font lacks is blank.
    pub fn glyph(self, character: u8) -> Glyph<'static> {
        let index = self.has(character).then(|| character - self.first);
        let start = index.map(|index| usize::from(index) * (self.width * self.height) as usize / 8);
        let bits = start.and_then(|start| self.bits.get(start..)).unwrap_or_default();
        Glyph { width: self.width, height: self.height, bits }
    }
}

impl Glyph<'_> {
    #[inline]
    pub fn is_set(self, x: i32, y: i32) -> bool {
        let at = (y * self.width + x) as usize;
        self.bits.get(at / 8).is_some_and(|byte| byte << (at % 8) & 0x80 != 0)
    }
}
