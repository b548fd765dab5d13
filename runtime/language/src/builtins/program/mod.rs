//! Parts of the language that need nothing special of the compiler.

pub mod csubs;
pub mod headers;
pub mod interrupts;
pub mod memory;
pub mod packing;
pub mod peek;
pub mod structures;
pub mod trace;

use core::{cell::Cell, convert::Infallible};

use mmbc_core::{
    Error, Result,
    dialect::dialect,
    error::count_within,
    global::Global,
    operations::options,
    storage::{AnyArray, Place, Text},
};

use crate::{
    operations::{data, errors},
    trap,
};

/// `OPTION BASE base`
pub fn option_base(base: i64) -> Result<()> {
    options::set_base(count_within(base, 0, 1)?)
}

/// `BOUND(array [, dimension=1])`
///
/// Dimension 0 gives OPTION BASE, and an unused one gives 0.
pub fn bound(array: &AnyArray, dimension: i64) -> Result<i64> {
    Ok(match count_within(dimension, 0, dialect().max_rank)? {
        0 => options::base(),
        dimension => array.counts().nth(dimension - 1).map_or(0, |count| array.base() + count - 1),
    } as i64)
}

/// `BOUND(scalar [, dimension=1])`
pub fn bound_of_scalar(_scalar: Place, dimension: i64) -> Result<i64> {
    Ok(if count_within(dimension, 0, dialect().max_rank)? == 0 { options::base() as i64 } else { 0 })
}

/// `ERROR [message=""]`
pub fn error(message: Text) -> Result<Infallible> {
    errors::fail(message)
}

/// `MM.ERRNO`
pub fn error_number() -> i64 {
    trap::ERROR_NUMBER.get()
}

/// `MM.ERRMSG$`
pub fn error_message() -> Text<'static> {
    trap::ERROR_MESSAGE.get()
}

static SAVED_POSITIONS: Global<[Cell<usize>; 7]> = Global::new([const { Cell::new(0) }; 7]);
static SAVED_COUNT: Global<Cell<usize>> = Global::new(Cell::new(0));

/// `READ SAVE`
pub fn read_save() -> Result<()> {
    SAVED_POSITIONS.get(SAVED_COUNT.get()).ok_or(Error::Fixed("Too many saves"))?.set(data::POSITION.get());
    SAVED_COUNT.set(SAVED_COUNT.get() + 1);
    Ok(())
}

/// `READ RESTORE`
pub fn read_restore() -> Result<()> {
    SAVED_COUNT.set(SAVED_COUNT.get().checked_sub(1).ok_or(Error::Fixed("Nothing to restore"))?);
    data::POSITION.set(SAVED_POSITIONS[SAVED_COUNT.get()].get());
    Ok(())
}
