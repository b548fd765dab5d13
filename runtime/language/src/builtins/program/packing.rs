//! MEMORY PACK and UNPACK, which move values between 8-byte integers and narrower fields, low bits first.

use core::cell::Cell;

use mmbc_core::{Error, Result, memory::bytes_at, passing::Either, storage::Array};

use super::memory::count_of;

/// The first `length` bytes of an array, or those at an address.
fn region<'a>(
    start: Either<&'a Array<i64>, i64>,
    length: Option<usize>,
    too_small: &'static str,
) -> Result<&'a [Cell<u8>]> {
    let length = length.ok_or(Error::OUT_OF_BOUNDS)?;
    match start {
        Either::One(array) => array.bytes().get(..length).ok_or(Error::Fixed(too_small)),
        Either::Other(address) => bytes_at(address, length, 1),
    }
}

/// `MEMORY PACK source, target, count, bits; packs=1`, `MEMORY UNPACK source, target, count, bits; packs=0`
///
/// Being first, this is chosen for two arrays, and so spares the program the cost of addresses.
pub fn repack_arrays(
    packs: i64,
    source: &Array<i64>,
    target: &Array<i64>,
    count: i64,
    bits: i64,
) -> Result<()> {
    repack(packs, Either::One(source), Either::One(target), count, bits)
}

/// `MEMORY PACK source|source_address, target|target_address, count, bits; packs=1`,
/// `MEMORY UNPACK source|source_address, target|target_address, count, bits; packs=0`
///
/// Effects: any.
/// Needs: addresses.
pub fn repack(
    packs: i64,
    source: Either<&Array<i64>, i64>,
    target: Either<&Array<i64>, i64>,
    count: i64,
    bits: i64,
) -> Result<()> {
    if ![1, 4, 8, 16, 32].contains(&bits) {
        return Err(Error::Fixed("Invalid size"));
    }
    let (count, bits) = (count_of(count)?, bits as usize);
    let (from_bits, to_bits) = if packs == 1 { (64, bits) } else { (bits, 64) };
    let length = |bits: usize| count.checked_mul(bits).map(|total| total.div_ceil(8));
    let source = region(source, length(from_bits), "Source array too small")?;
    let target = region(target, length(to_bits), "Destination array too small")?;
    let mask = (1_u64 << bits) - 1;
    for index in 0..count {
        let (from, to) = (index * from_bits, index * to_bits);
        let field = source[from / 8..][..bits.div_ceil(8)]
            .iter()
            .rev()
            .fold(0, |sum, byte| sum << 8 | u64::from(byte.get()));
        let kept = if to % 8 == 0 { 0 } else { u64::from(target[to / 8].get()) };
        let value = (field >> (from % 8) & mask) << (to % 8) | kept;
        target[to / 8..][..to_bits.div_ceil(8)]
            .iter()
            .zip(value.to_le_bytes())
            .for_each(|(byte, value)| byte.set(value));
    }
    Ok(())
}
