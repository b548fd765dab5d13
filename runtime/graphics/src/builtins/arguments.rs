//! Coordinates, colours and surfaces as a program gives them.

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    storage::Text,
};

use crate::{
    Area, Point,
    bitmap::{SIXTEEN, WHITE},
    screen::Surface,
    shapes::Paint,
    text::PEN,
};

/// So far off any screen that it stands for all beyond, and near enough that sums of a few fit.
pub(super) const FAR: i64 = 1 << 27;

#[inline]
pub(super) fn distance(value: i64) -> i32 {
    value.clamp(-FAR, FAR) as i32
}

#[inline]
pub(super) fn point(x: i64, y: i64) -> Point {
    (distance(x), distance(y))
}

/// It is empty unless both sizes are positive.
pub(super) fn area(x: i64, y: i64, width: i64, height: i64) -> Area {
    Area::new(point(x, y), distance(width), distance(height))
}

pub(super) fn solid(colour: i64) -> Result<u32> {
    within(colour, 0, WHITE as i32).map(|colour| colour as u32)
}

/// -1 is no colour.
pub(super) fn solid_or_none(colour: i64) -> Result<Option<u32>> {
    within(colour, -1, WHITE as i32).map(|colour| colour.try_into().ok())
}

pub(super) fn ink(colour: Option<i64>) -> Result<u32> {
    colour.map_or(Ok(PEN.foreground.get()), solid)
}

pub(super) fn paint(colour: Option<i64>, fill: i64) -> Result<Paint> {
    Ok(Paint { border: ink(colour)?, fill: solid_or_none(fill)? })
}

/// The colour of an RGB121 index.
pub(super) fn indexed(index: i64) -> Result<u32> {
    count_within(index, 0, 15).map(|index| SIXTEEN[index])
}

pub(super) fn indexed_or_none(index: i64) -> Result<Option<u32>> {
    within(index, -1, 15).map(|index| SIXTEEN.get(index as usize).copied())
}

pub(super) fn surface(name: Text) -> Result<Surface> {
    match name.bytes() {
        b"N" | b"n" => Ok(Surface::Screen),
        b"F" | b"f" => Ok(Surface::Frame),
        b"L" | b"l" => Ok(Surface::Layer),
        b"T" | b"t" => Ok(Surface::TopLayer),
        b"2" => Ok(Surface::SecondFrame),
        _ => Err(Error::INVALID_SYNTAX),
    }
}
