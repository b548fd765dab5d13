//! The shapes, pixel for pixel as PicoMite draws them.

mod boxes;
mod circles;
mod flood;
mod lines;
mod polygons;

/// The colours of a shape.
#[derive(Clone, Copy)]
pub(crate) struct Paint {
    pub border: u32,
    pub fill: Option<u32>,
}

pub(crate) use polygons::{crossings, rows_of};
