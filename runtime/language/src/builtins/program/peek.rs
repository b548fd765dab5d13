//! PEEK and POKE.

use core::cell::Cell;

use mmbc_core::{
    Error, Result, memory,
    storage::{AnyArray, Place, Record, Var},
};

/// `PEEK(VARADDR variable)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn address_of(variable: Place) -> i64 {
    memory::expose(variable.bytes())
}

/// `PEEK(VARADDR array)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn address_of_array(array: &AnyArray) -> i64 {
    memory::expose(array.bytes())
}

/// `PEEK(VARADDR structure)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn address_of_record(structure: Record) -> Result<i64> {
    structure.memory().map(memory::expose)
}

/// `PEEK(BYTE address)`, `PEEK(INT8 address)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_byte(address: i64) -> Result<i64> {
    memory::read(address, 1)
}

/// `PEEK(SHORT address)`
///
/// The address is rounded down.
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_short(address: i64) -> Result<i64> {
    memory::read(address & !1, 2)
}

/// `PEEK(WORD address)`
///
/// The address is rounded down.
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_word(address: i64) -> Result<i64> {
    memory::read(address & !3, 4)
}

/// `PEEK(INTEGER address)`
///
/// The address is rounded down.
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_integer(address: i64) -> Result<i64> {
    memory::read(address & !7, 8)
}

/// `PEEK(FLOAT address)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_float(address: i64) -> Result<f64> {
    peek_integer(address).map(|bits| f64::from_bits(bits as u64))
}

fn read_and_advance(pointer: &Var<i64>, size: usize) -> Result<i64> {
    let value = memory::read(pointer.get(), size)?;
    pointer.set(pointer.get() + size as i64);
    Ok(value)
}

/// `PEEK(BP pointer)`, `PEEK(BP [nothing], pointer)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_next_byte(_nothing: Option<i64>, pointer: &Var<i64>) -> Result<i64> {
    read_and_advance(pointer, 1)
}

/// `PEEK(SP pointer)`, `PEEK(SP [nothing], pointer)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_next_short(_nothing: Option<i64>, pointer: &Var<i64>) -> Result<i64> {
    read_and_advance(pointer, 2)
}

/// `PEEK(WP pointer)`, `PEEK(WP [nothing], pointer)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_next_word(_nothing: Option<i64>, pointer: &Var<i64>) -> Result<i64> {
    read_and_advance(pointer, 4)
}

/// A byte of the variable, or beyond it one that is still the program's.
#[inline]
fn byte_near(bytes: &[Cell<u8>], offset: i64) -> Result<&Cell<u8>> {
    if let Some(byte) = usize::try_from(offset).ok().and_then(|offset| bytes.get(offset)) {
        return Ok(byte);
    }
    let address = (bytes.as_ptr().expose_provenance() as i64).wrapping_add(offset);
    memory::bytes_at(address, 1, 1)?.first().ok_or(Error::OUT_OF_BOUNDS)
}

/// `PEEK(VAR variable, offset)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_var(variable: Place, offset: i64) -> Result<i64> {
    Ok(byte_near(variable.bytes(), offset)?.get().into())
}

/// `POKE VAR variable, offset, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_var(variable: Place, offset: i64, value: i64) -> Result<()> {
    byte_near(variable.bytes(), offset).map(|byte| byte.set(value as u8))
}

/// `PEEK(VAR array, offset)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_array(array: &AnyArray, offset: i64) -> Result<i64> {
    Ok(byte_near(array.bytes(), offset)?.get().into())
}

/// `POKE VAR array, offset, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_array(array: &AnyArray, offset: i64, value: i64) -> Result<()> {
    byte_near(array.bytes(), offset).map(|byte| byte.set(value as u8))
}

/// `PEEK(VAR structure, offset)`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn peek_record(structure: Record, offset: i64) -> Result<i64> {
    Ok(byte_near(structure.memory()?, offset)?.get().into())
}

/// `POKE VAR structure, offset, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_record(structure: Record, offset: i64, value: i64) -> Result<()> {
    byte_near(structure.memory()?, offset).map(|byte| byte.set(value as u8))
}

/// `POKE BYTE address, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_byte(address: i64, value: i64) -> Result<()> {
    memory::write(address, 1, value)
}

/// `POKE SHORT address, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_short(address: i64, value: i64) -> Result<()> {
    memory::write(address, 2, value)
}

/// `POKE WORD address, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_word(address: i64, value: i64) -> Result<()> {
    memory::write(address, 4, value)
}

/// `POKE INTEGER address, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_integer(address: i64, value: i64) -> Result<()> {
    memory::write(address, 8, value)
}

/// `POKE FLOAT address, value`
///
/// Effects: any.
/// Needs: addresses.
#[inline]
pub fn poke_float(address: i64, value: f64) -> Result<()> {
    poke_integer(address, value.to_bits() as i64)
}
