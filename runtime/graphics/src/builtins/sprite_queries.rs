//! The SPRITE function.

use core::f64::consts::{FRAC_PI_2, TAU};

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    memory,
};

use super::sprites::MAX_LAYER;
use crate::{
    bitmap::SIXTEEN,
    canvas::Canvas,
    sprites::{COUNT, Shown, numbered, stage},
};

/// The position of a sprite that is not shown.
const NOWHERE: i32 = 10000;

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteFact {
    W,
    H,
    X,
    Y,
    /// `L`
    Layer,
    /// `E`
    Edges,
    /// `T`
    Touching,
}

/// `SPRITE(fact, number)`
pub fn sprite_fact(fact: SpriteFact, number: i64) -> Result<i64> {
    let (number, stage) = (count_within(number, 0, COUNT)? as u8, stage());
    let (size, shown) = (stage.get(number).map(|sprite| sprite.image.area), stage.shown(number));
    let shown = shown.filter(|_| !stage.is_hidden);
    Ok(match fact {
        SpriteFact::W => size.map_or(-1, |size| size.width()).into(),
        SpriteFact::H => size.map_or(-1, |size| size.height()).into(),
        SpriteFact::X => shown.map_or(NOWHERE, |shown| shown.area.left).into(),
        SpriteFact::Y => shown.map_or(NOWHERE, |shown| shown.area.top).into(),
        SpriteFact::Layer => shown.map_or(-1, |shown| shown.layer).into(),
        SpriteFact::Edges => shown.map_or(0, |shown| shown.edges).into(),
        SpriteFact::Touching => shown.map_or(0, |shown| shown.contacts as i64),
    })
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteAddress {
    A,
}

/// `SPRITE(a, number)`
///
/// Needs: addresses.
pub fn sprite_address(_a: SpriteAddress, number: i64) -> Result<i64> {
    let (number, stage) = (count_within(number, 0, COUNT)? as u8, stage());
    Ok(stage.get(number).and_then(|sprite| sprite.image.bitmap()).map_or(0, |it| memory::expose(&it.bytes)))
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteCount {
    N,
}

/// `SPRITE(n [, layer])`
pub fn sprite_count(_n: SpriteCount, layer: Option<i64>) -> Result<i64> {
    let (layer, mut stage) = (layer.map(|layer| within(layer, 0, MAX_LAYER)).transpose()?, stage());
    Ok(stage.all_shown().filter(|(_, shown)| layer.is_none_or(|layer| layer == shown.layer)).count() as i64)
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteCulprit {
    S,
}

/// `SPRITE(s [, ignored])`
pub fn sprite_culprit(_s: SpriteCulprit, _ignored: Option<i64>) -> i64 {
    stage().culprit.map_or(-1, i64::from)
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteHits {
    C,
}

/// `SPRITE(c, number [, index])`
///
/// Sprite 0 lists the sprites that have hits.
pub fn sprite_hits(_c: SpriteHits, number: i64, index: Option<i64>) -> Result<i64> {
    let (number, stage) = (count_within(number, 0, COUNT)? as u8, stage());
    let hits = match stage.get(number) {
        None if number == 0 && stage.is_empty() => return Err(Error::Fixed("No sprites defined")),
        None if number == 0 => &stage.hits,
        Some(sprite) if sprite.shown.is_some() => &sprite.hits,
        _ => return Ok(-1),
    };
    match index {
        Some(index) => Ok(hits[count_within(index, 1, hits.len())? - 1].into()),
        None => Ok(if hits.is_empty() { -1 } else { hits.len() as i64 }),
    }
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteRelation {
    /// `D`
    Distance,
    /// `V`
    Bearing,
}

/// `SPRITE(relation, number, other)`
pub fn sprite_relation(relation: SpriteRelation, number: i64, other: i64) -> Result<f64> {
    let stage = stage();
    let centre = |number| numbered(number).map(|number| stage.shown(number).map(|shown| shown.area.centre()));
    let Some((from, to)) = centre(number)?.zip(centre(other)?) else { return Ok(-1.0) };
    let (across, down) = (f64::from(to.0 - from.0), f64::from(to.1 - from.1));
    Ok(match relation {
        SpriteRelation::Distance => libm::sqrt(across * across + down * down),
        SpriteRelation::Bearing => {
            let bearing = libm::atan2(down, across) + FRAC_PI_2;
            if bearing < 0.0 { bearing + TAU } else { bearing }
        }
    })
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteBackground {
    B,
}

/// `SPRITE(b, number [, side])`
///
/// Without a side it measures: 0 is a clear background, 1 something under the rectangle, 2 under the shape.
pub fn sprite_background(_b: SpriteBackground, number: i64, side: Option<i64>) -> Result<i64> {
    let mut stage = stage();
    let clear = SIXTEEN[stage.transparent];
    let sprite = stage.sprite(numbered(number)?)?;
    if let Some(side) = side {
        return Ok(sprite.depths[count_within(side, 0, 7)?].into());
    }
    let Some(shown) = &sprite.shown else { return Ok(0) };
    let (verdict, depths) = measure(&sprite.image, shown, clear);
    sprite.depths = depths;
    Ok(verdict)
}

fn measure(image: &Canvas, shown: &Shown, clear: u32) -> (i64, [i32; 8]) {
    let (width, height, mut depths) = (image.area.width(), image.area.height(), [0; 8]);
    let mut deepen = |side: usize, from_start: i32, from_end: i32| {
        depths[side] = depths[side].max(from_start + 1);
        depths[side + 1] = depths[side + 1].max(from_end + 1);
    };
    // The first and last visible pixels of a row or column, if `at` is between them.
    let extent = |at: i32, length: i32, pixel: &dyn Fn(i32) -> u32| {
        let is_visible = |at: &i32| pixel(*at) != clear;
        (0..=at).find(is_visible).zip((at..length).rfind(is_visible))
    };
    let pixels = (0..height).flat_map(|y| (0..width).map(move |x| (x, y)));
    for (x, y) in pixels.filter(|&point| shown.background.pixel(point) != clear) {
        deepen(0, x, width - 1 - x);
        deepen(2, y, height - 1 - y);
        let x = if shown.flags & 1 == 0 { x } else { width - 1 - x };
        let y = if shown.flags & 2 == 0 { y } else { height - 1 - y };
        if let Some((first, last)) = extent(x, width, &|x| image.pixel((x, y))) {
            deepen(4, x - first, last - x);
        }
        if let Some((first, last)) = extent(y, height, &|y| image.pixel((x, y))) {
            deepen(6, y - first, last - y);
        }
    }
    let verdict = i64::from(depths[0] > 0) + i64::from(depths[4] > 0 || depths[6] > 0);
    // What reaches all the way across did not come from that side; nor did the deeper of two.
    for (depth, size) in depths.iter_mut().zip([width, width, height, height]) {
        *depth %= size;
    }
    for side in [4, 6] {
        let (one, other) = (depths[side], depths[side + 1]);
        depths[side] = if one < other { one } else { 0 };
        depths[side + 1] = if other < one { other } else { 0 };
    }
    (verdict, depths)
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SpriteObjects {
    St,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ObjectHit {
    Collision,
    Object,
}

/// `SPRITE(st, which)`
pub fn object_hit(_st: SpriteObjects, which: ObjectHit) -> i64 {
    stage()
        .object_hit
        .map_or(-1, |(sprite, object)| (if which == ObjectHit::Object { object } else { sprite }).into())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ObjectFact {
    X,
    Y,
    W,
    H,
    /// `A`
    IsActive,
}

/// `SPRITE(st, number, fact)`
pub fn object_fact(_st: SpriteObjects, number: i64, fact: ObjectFact) -> Result<i64> {
    let (number, stage) = (numbered(number)?, stage());
    Ok(i64::from(match (stage.objects.iter().find(|(other, _)| *other == number), fact) {
        (found, ObjectFact::IsActive) => found.is_some().into(),
        (None, _) => -1,
        (Some((_, area)), ObjectFact::X) => area.left,
        (Some((_, area)), ObjectFact::Y) => area.top,
        (Some((_, area)), ObjectFact::W) => area.width(),
        (Some((_, area)), ObjectFact::H) => area.height(),
    }))
}
