//! The static objects that sprites can meet, and the interrupts of their collisions.

use core::cell::Cell;

use mmbc_core::{Result, error::within, global::Global};
use mmbc_language::interrupts::{self, Handler, Source};

use crate::{
    Area,
    sprites::{HAS_COLLIDED, HAS_MET_OBJECT, numbered, stage},
};

/// `SPRITE STATIC number, x, y, width, height`
///
/// Needs: display.
pub fn place_object(number: i64, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let (least, most) = (i16::MIN.into(), i16::MAX.into());
    let (object, corner) = (numbered(number)?, (within(x, least, most)?, within(y, least, most)?));
    let area = Area::new(corner, within(width, 1, most)?, within(height, 1, most)?);
    remove_object(number, ObjectOff::Off)?;
    let objects = &mut stage().objects;
    objects.insert(objects.partition_point(|(other, _)| *other < object), (object, area));
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ObjectOff {
    Off,
}

/// `SPRITE STATIC number, off`
///
/// Needs: display.
pub fn remove_object(number: i64, _off: ObjectOff) -> Result<()> {
    numbered(number).map(|number| stage().objects.retain(|(other, _)| *other != number))
}

/// `SPRITE STATIC CLEAR`
///
/// Needs: display.
pub fn clear_objects() {
    let mut stage = stage();
    stage.objects.clear();
    stage.object_hit = None;
    ignore_objects();
}

static ON_COLLISION: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));
static ON_OBJECT: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));

fn due_handler() -> Option<Handler> {
    let collision = ON_COLLISION.get().if_set().filter(|_| HAS_COLLIDED.take());
    collision.or_else(|| ON_OBJECT.get().if_set().filter(|_| HAS_MET_OBJECT.take()))
}

/// `SPRITE INTERRUPT handler`
///
/// Needs: display.
pub fn on_collision(handler: Handler) {
    ON_COLLISION.set(handler);
    interrupts::arm(Source::Sprite, due_handler);
}

/// `SPRITE NOINTERRUPT`
pub fn ignore_collisions() {
    ON_COLLISION.set(Handler::NONE);
}

/// `SPRITE STINTERRUPT handler`
///
/// Needs: display.
pub fn on_object(handler: Handler) {
    ON_OBJECT.set(handler);
    interrupts::arm(Source::Sprite, due_handler);
}

/// `SPRITE NOSTINTERRUPT`
pub fn ignore_objects() {
    ON_OBJECT.set(Handler::NONE);
}
