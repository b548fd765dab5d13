//! Numbers as the bytes that files and devices hold.

use mmbc_core::{
    Error, Result,
    storage::{Scratch, Text},
};

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum IntegerLayout {
    Int8,
    Uint8,
    Int16,
    Uint16,
    Int32,
    Uint32,
    Int64,
    Uint64,
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum FloatLayout {
    Single,
    Double,
}

/// Without it, the least significant byte comes first.
#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum ByteOrder {
    Big,
}

impl IntegerLayout {
    fn size(self) -> usize {
        match self {
            Self::Int8 | Self::Uint8 => 1,
            Self::Int16 | Self::Uint16 => 2,
            Self::Int32 | Self::Uint32 => 4,
            Self::Int64 | Self::Uint64 => 8,
        }
    }

    /// The number that the low bytes of `bits` stand for.
    fn value(self, bits: u64) -> i64 {
        match self {
            Self::Int8 => (bits as i8).into(),
            Self::Uint8 => (bits as u8).into(),
            Self::Int16 => (bits as i16).into(),
            Self::Uint16 => (bits as u16).into(),
            Self::Int32 => (bits as i32).into(),
            Self::Uint32 => (bits as u32).into(),
            Self::Int64 | Self::Uint64 => bits as i64,
        }
    }
}

fn packed(out: &Scratch, bits: u64, size: usize, order: Option<ByteOrder>) -> Result<Text<'_>> {
    let bytes = bits.to_le_bytes().into_iter().take(size);
    if order.is_some() { out.collect(bytes.rev()) } else { out.collect(bytes) }
}

fn unpacked(text: Text, size: usize, order: Option<ByteOrder>) -> Result<u64> {
    if text.len() != size {
        return Err(Error::Fixed("String length"));
    }
    let (bytes, shift_in) = (text.bytes().iter(), |bits, &byte| bits << 8 | u64::from(byte));
    Ok(if order.is_some() { bytes.fold(0, shift_in) } else { bytes.rfold(0, shift_in) })
}

/// `BIN2STR$(layout, number [, order])`
pub fn pack_integer(
    out: &Scratch,
    layout: IntegerLayout,
    number: i64,
    order: Option<ByteOrder>,
) -> Result<Text<'_>> {
    if layout.value(number as u64) != number {
        return Err(Error::OVERFLOW);
    }
    packed(out, number as u64, layout.size(), order)
}

/// `BIN2STR$(layout, number [, order])`
pub fn pack_float(
    out: &Scratch,
    layout: FloatLayout,
    number: f64,
    order: Option<ByteOrder>,
) -> Result<Text<'_>> {
    match layout {
        FloatLayout::Single => packed(out, (number as f32).to_bits().into(), 4, order),
        FloatLayout::Double => packed(out, number.to_bits(), 8, order),
    }
}

/// `STR2BIN(layout, text [, order])`
pub fn unpack_integer(layout: IntegerLayout, text: Text, order: Option<ByteOrder>) -> Result<i64> {
    Ok(layout.value(unpacked(text, layout.size(), order)?))
}

/// `STR2BIN(layout, text [, order])`
pub fn unpack_float(layout: FloatLayout, text: Text, order: Option<ByteOrder>) -> Result<f64> {
    Ok(match layout {
        FloatLayout::Single => f32::from_bits(unpacked(text, 4, order)? as u32).into(),
        FloatLayout::Double => f64::from_bits(unpacked(text, 8, order)?),
    })
}
