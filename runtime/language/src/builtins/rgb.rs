//! Colours as integers.

use mmbc_core::{Result, error::within};

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum NamedColour {
    White,
    Black,
    Red,
    Green,
    Blue,
    Cyan,
    Magenta,
    Yellow,
    Brown,
    Orange,
    Pink,
    Gold,
    Salmon,
    Beige,
    /// `GREY`, `GRAY`
    Grey,
    /// `LIGHTGREY`, `LIGHTGRAY`
    LightGrey,
    Lilac,
    Fuchsia,
    Rust,
    Cerulean,
    MidGreen,
    Cobalt,
    Myrtle,
}

/// `RGB(red, green, blue)`
#[inline]
pub fn rgb(red: i64, green: i64, blue: i64) -> Result<i64> {
    Ok((within(red, 0, 255)? << 16 | within(green, 0, 255)? << 8 | within(blue, 0, 255)?).into())
}

/// `RGB(name)`
#[inline(always)]
pub fn rgb_named(name: NamedColour) -> i64 {
    match name {
        NamedColour::White => 0xffffff,
        NamedColour::Black => 0x000000,
        NamedColour::Red => 0xff0000,
        NamedColour::Green => 0x00ff00,
        NamedColour::Blue => 0x0000ff,
        NamedColour::Cyan => 0x00ffff,
        NamedColour::Magenta => 0xff00ff,
        NamedColour::Yellow => 0xffff00,
        NamedColour::Brown => 0xff8000,
        NamedColour::Orange => 0xffa500,
        NamedColour::Pink => 0xffa0ab,
        NamedColour::Gold => 0xffd700,
        NamedColour::Salmon => 0xfa8072,
        NamedColour::Beige => 0xf5f5dc,
        NamedColour::Grey => 0x808080,
        NamedColour::LightGrey => 0xd2d2d2,
        NamedColour::Lilac => 0xff80ff,
        NamedColour::Fuchsia => 0xff40ff,
        NamedColour::Rust => 0xff4000,
        NamedColour::Cerulean => 0x0080ff,
        NamedColour::MidGreen => 0x008000,
        NamedColour::Cobalt => 0x0040ff,
        NamedColour::Myrtle => 0x004000,
    }
}
