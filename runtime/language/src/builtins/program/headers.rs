//! PEEK(VARHEADER). A compiled program has no table of variables, so an entry of PicoMite's is made on demand.

use core::cell::Cell;

use mmbc_core::{
    global::Global,
    memory,
    storage::{AnyArray, Place},
};
use mmbc_syntax::Type;

// Where the RP2040's firmware keeps each field. The name, which comes first, is left empty.
const TYPE: usize = 32;
const CAPACITY: usize = 34;
const BOUNDS: usize = 36;
const CONTENT: usize = 48;
const SIZE: usize = 56;

#[repr(align(8))]
struct Header([Cell<u8>; SIZE]);

static LATEST: Global<Header> = Global::new(Header([const { Cell::new(0) }; SIZE]));

/// `PEEK(VARHEADER variable)`
///
/// Effects: any.
/// Needs: addresses.
pub fn header_of(variable: Place) -> i64 {
    let bytes = variable.bytes();
    let content = match variable.ty() {
        Type::Str => memory::expose(bytes).to_le_bytes(),
        _ => core::array::from_fn(|at| bytes[at].get()),
    };
    describe(variable.ty(), bytes.len(), [].into_iter(), content)
}

/// `PEEK(VARHEADER array)`
///
/// Effects: any.
/// Needs: addresses.
pub fn header_of_array(array: &AnyArray) -> i64 {
    let bounds = array.counts().map(|count| array.base() + count - 1);
    describe(array.ty(), array.stride(), bounds, memory::expose(array.bytes()).to_le_bytes())
}

fn describe(ty: Type, element_bytes: usize, bounds: impl Iterator<Item = usize>, content: [u8; 8]) -> i64 {
    let mut header = [0; SIZE];
    (header[TYPE], header[CAPACITY]) = match ty {
        Type::Float => (1, 0),
        Type::Str => (2, element_bytes.saturating_sub(1) as u8),
        Type::Int => (4, 0),
    };
    for (field, bound) in header[BOUNDS..CONTENT].as_chunks_mut().0.iter_mut().zip(bounds) {
        *field = (bound as u16).to_le_bytes();
    }
    header[CONTENT..].copy_from_slice(&content);
    LATEST.0.iter().zip(header).for_each(|(cell, byte)| cell.set(byte));
    memory::expose(&LATEST.0)
}
