//! LONGSTRING AES128. The key and the initialisation vector are arrays of bytes or strings.

use super::{Direction, Mode, Secret, transform};
use crate::{
    Result,
    builtins::{long_strings::view::LongString, math::bytes::OUTPUT_TOO_SMALL},
    storage::{AnyArray, Array, Text},
};

fn run(
    direction: Direction,
    mode: Mode,
    secret: Secret,
    input: &Array<i64>,
    output: &Array<i64>,
) -> Result<()> {
    let (input, output) = (LongString::of(input, 2)?.to_vec()?, LongString::of(output, 3)?);
    output.write(0, &transform(direction, mode, secret, input)?, OUTPUT_TOO_SMALL)
}

/// `LONGSTRING AES128 ENCRYPT ECB key, input, output`,
/// `LONGSTRING AES128 ENCRYPT ECB key_text, input, output`
pub fn long_encrypt_ecb(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
) -> Result<()> {
    run(Direction::Encrypt, Mode::Ecb, Secret::of(key, key_text)?, input, output)
}

/// `LONGSTRING AES128 ENCRYPT CBC key, input, output [, iv]`,
/// `LONGSTRING AES128 ENCRYPT CBC key, input, output, iv_text`,
/// `LONGSTRING AES128 ENCRYPT CBC key_text, input, output [, iv]`,
/// `LONGSTRING AES128 ENCRYPT CBC key_text, input, output, iv_text`
pub fn long_encrypt_cbc(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
    iv: Option<&AnyArray>,
    iv_text: Option<Text>,
) -> Result<()> {
    run(Direction::Encrypt, Mode::Cbc, Secret::of(key, key_text)?.with_iv(iv, iv_text)?, input, output)
}

/// `LONGSTRING AES128 ENCRYPT CTR key, input, output [, iv]`,
/// `LONGSTRING AES128 ENCRYPT CTR key, input, output, iv_text`,
/// `LONGSTRING AES128 ENCRYPT CTR key_text, input, output [, iv]`,
/// `LONGSTRING AES128 ENCRYPT CTR key_text, input, output, iv_text`
pub fn long_encrypt_ctr(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
    iv: Option<&AnyArray>,
    iv_text: Option<Text>,
) -> Result<()> {
    run(Direction::Encrypt, Mode::Ctr, Secret::of(key, key_text)?.with_iv(iv, iv_text)?, input, output)
}

/// `LONGSTRING AES128 DECRYPT ECB key, input, output`,
/// `LONGSTRING AES128 DECRYPT ECB key_text, input, output`
pub fn long_decrypt_ecb(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Ecb, Secret::of(key, key_text)?, input, output)
}

/// `LONGSTRING AES128 DECRYPT CBC key, input, output`,
/// `LONGSTRING AES128 DECRYPT CBC key_text, input, output`
pub fn long_decrypt_cbc(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Cbc, Secret::of(key, key_text)?, input, output)
}

/// `LONGSTRING AES128 DECRYPT CTR key, input, output`,
/// `LONGSTRING AES128 DECRYPT CTR key_text, input, output`
pub fn long_decrypt_ctr(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: &Array<i64>,
    output: &Array<i64>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Ctr, Secret::of(key, key_text)?, input, output)
}
