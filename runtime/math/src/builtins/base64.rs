//! Base64. As on PicoMite, decoding never fails, which rules out the usual crate.

use alloc::vec::Vec;

use mmbc_core::{
    Result,
    buffer::with_room,
    long_string::{DESTINATION_TOO_SMALL, LongString},
    passing::Either,
    storage::{AnyArray, Array, StrRef},
};

use super::bytes::{Input, Output};

const ALPHABET: &[u8; 64] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

type Coder = fn(&[u8]) -> Result<Vec<u8>>;

fn encode(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoded = with_room(bytes.len().div_ceil(3) * 4)?;
    for group in bytes.chunks(3) {
        let bits = (0..3).fold(0, |bits, at| bits << 8 | group.get(at).map_or(0, |&byte| usize::from(byte)));
        encoded.extend(
            (0..4).map(|at| if at > group.len() { b'=' } else { ALPHABET[bits >> (18 - 6 * at) & 63] }),
        );
    }
    Ok(encoded)
}

/// Passes over line breaks, and anything else that is outside the alphabet.
fn decode(encoded: &[u8]) -> Result<Vec<u8>> {
    let mut bytes = with_room(encoded.len() / 4 * 3 + 2)?;
    let (mut bits, mut count) = (0, 0);
    for symbol in encoded.iter().take_while(|&&symbol| symbol != b'=') {
        let Some(value) = ALPHABET.iter().position(|it| it == symbol) else { continue };
        (bits, count) = (bits << 6 | value, count + 6);
        if count >= 8 {
            count -= 8;
            bytes.push((bits >> count) as u8);
        }
    }
    Ok(bytes)
}

fn convert(coder: Coder, input: Either<&AnyArray, StrRef>, output: Either<&AnyArray, StrRef>) -> Result<i64> {
    let (input, output) = (Input::of_variable(input, 1)?, Output::of(output, 2)?);
    let result = coder(&input.to_vec("input")?)?;
    output.write(&result).map(|()| result.len() as i64)
}

fn convert_long(coder: Coder, input: &Array<i64>, output: &Array<i64>) -> Result<()> {
    LongString::of(output, 2)?.write(0, &coder(&LongString::of(input, 1)?.to_vec()?)?, DESTINATION_TOO_SMALL)
}

/// `MATH(BASE64 ENCODE input|input_text, output|output_text)`
///
/// Gives the length of the output.
pub fn base64_encode(input: Either<&AnyArray, StrRef>, output: Either<&AnyArray, StrRef>) -> Result<i64> {
    convert(encode, input, output)
}

/// `LONGSTRING BASE64 ENCODE input, output`
pub fn long_base64_encode(input: &Array<i64>, output: &Array<i64>) -> Result<()> {
    convert_long(encode, input, output)
}

/// `MATH(BASE64 DECODE input|input_text, output|output_text)`
///
/// Gives the length of the output.
pub fn base64_decode(input: Either<&AnyArray, StrRef>, output: Either<&AnyArray, StrRef>) -> Result<i64> {
    convert(decode, input, output)
}

/// `LONGSTRING BASE64 DECODE input, output`
pub fn long_base64_decode(input: &Array<i64>, output: &Array<i64>) -> Result<()> {
    convert_long(decode, input, output)
}
