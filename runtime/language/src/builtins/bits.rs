//! Single bits of integers, single bytes of strings, and the word of flags.

use mmbc_core::{
    Error, Result,
    error::count_within,
    storage::{Place, StrRef, Var},
};

static FLAGS: Var<i64> = Var::new(0);

#[inline(always)]
fn integer(variable: Place<'_>) -> Result<&Var<i64>> {
    if let Place::Int(variable) = variable { Ok(variable) } else { Err(Error::Fixed("Not an integer")) }
}

/// `BIT(variable, bit)`
#[inline(always)]
pub fn get_bit(variable: Place, bit: i64) -> Result<i64> {
    Ok(integer(variable)?.get() >> count_within(bit, 0, 63)? & 1)
}

/// `BIT(variable, bit) = value`
#[inline(always)]
pub fn set_bit(variable: Place, bit: i64, value: i64) -> Result<()> {
    let (variable, bit) = (integer(variable)?, count_within(bit, 0, 63)?);
    variable.set(variable.get() & !(1 << bit) | (count_within(value, 0, 1)? as i64) << bit);
    Ok(())
}

/// `BYTE(variable, position)`
///
/// It can read past the end of the string, as far as its capacity.
#[inline]
pub fn get_byte(variable: StrRef, position: i64) -> Result<i64> {
    let bytes = variable.bytes();
    Ok(bytes[count_within(position, 1, bytes.len() - 1)?].get().into())
}

/// `BYTE(variable, position) = value`
#[inline]
pub fn set_byte(variable: StrRef, position: i64, value: i64) -> Result<()> {
    let position = count_within(position, 1, variable.get().len())?;
    variable.bytes()[position].set(count_within(value, 0, 255)? as u8);
    Ok(())
}

/// `FLAG(bit)`
#[inline]
pub fn get_flag(bit: i64) -> Result<i64> {
    get_bit(Place::Int(&FLAGS), bit)
}

/// `FLAG(bit) = value`
#[inline]
pub fn set_flag(bit: i64, value: i64) -> Result<()> {
    set_bit(Place::Int(&FLAGS), bit, value)
}

/// `MM.FLAGS`
#[inline]
pub fn get_flags() -> i64 {
    FLAGS.get()
}

/// `FLAGS = value`
#[inline]
pub fn set_flags(value: i64) {
    FLAGS.set(value);
}
