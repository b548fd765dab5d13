//! MATH AES128. Each argument is an array of bytes or a string, and so has two parameters, of
//! which a form supplies one.

#![allow(clippy::too_many_arguments, reason = "BASIC passes them")]

use super::{Direction, Mode, Secret, transform};
use crate::{
    Result,
    builtins::{
        arrays::view::ARRAY_SIZE_MISMATCH,
        math::bytes::{Input, Output},
    },
    storage::{AnyArray, StrRef, Text},
};

type Source<'a> = (Option<&'a AnyArray>, Option<Text<'a>>);
type Target<'a> = (Option<&'a AnyArray>, Option<StrRef<'a>>);

fn run(direction: Direction, mode: Mode, secret: Secret, input: Source, output: Target) -> Result<()> {
    let (input, output) =
        (Input::of(input.0, input.1, 2)?.to_vec("input")?, Output::of(output.0, output.1, 3)?);
    let result = transform(direction, mode, secret, input)?;
    if matches!(output, Output::Numbers(numbers) if numbers.len() != result.len()) {
        return Err(ARRAY_SIZE_MISMATCH);
    }
    output.write(&result)
}

/// `MATH AES128 ENCRYPT ECB key, input, output`,
/// `MATH AES128 ENCRYPT ECB key, input, output_text`,
/// `MATH AES128 ENCRYPT ECB key, input_text, output`,
/// `MATH AES128 ENCRYPT ECB key, input_text, output_text`,
/// `MATH AES128 ENCRYPT ECB key_text, input, output`,
/// `MATH AES128 ENCRYPT ECB key_text, input, output_text`,
/// `MATH AES128 ENCRYPT ECB key_text, input_text, output`,
/// `MATH AES128 ENCRYPT ECB key_text, input_text, output_text`
pub fn aes_encrypt_ecb(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
) -> Result<()> {
    run(Direction::Encrypt, Mode::Ecb, Secret::of(key, key_text)?, (input, input_text), (output, output_text))
}

/// `MATH AES128 ENCRYPT CBC key, input, output [, iv]`,
/// `MATH AES128 ENCRYPT CBC key, input, output, iv_text`,
/// `MATH AES128 ENCRYPT CBC key, input, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CBC key, input, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CBC key, input_text, output [, iv]`,
/// `MATH AES128 ENCRYPT CBC key, input_text, output, iv_text`,
/// `MATH AES128 ENCRYPT CBC key, input_text, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CBC key, input_text, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CBC key_text, input, output [, iv]`,
/// `MATH AES128 ENCRYPT CBC key_text, input, output, iv_text`,
/// `MATH AES128 ENCRYPT CBC key_text, input, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CBC key_text, input, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CBC key_text, input_text, output [, iv]`,
/// `MATH AES128 ENCRYPT CBC key_text, input_text, output, iv_text`,
/// `MATH AES128 ENCRYPT CBC key_text, input_text, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CBC key_text, input_text, output_text, iv_text`
pub fn aes_encrypt_cbc(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
    iv: Option<&AnyArray>,
    iv_text: Option<Text>,
) -> Result<()> {
    run(
        Direction::Encrypt,
        Mode::Cbc,
        Secret::of(key, key_text)?.with_iv(iv, iv_text)?,
        (input, input_text),
        (output, output_text),
    )
}

/// `MATH AES128 ENCRYPT CTR key, input, output [, iv]`,
/// `MATH AES128 ENCRYPT CTR key, input, output, iv_text`,
/// `MATH AES128 ENCRYPT CTR key, input, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CTR key, input, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CTR key, input_text, output [, iv]`,
/// `MATH AES128 ENCRYPT CTR key, input_text, output, iv_text`,
/// `MATH AES128 ENCRYPT CTR key, input_text, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CTR key, input_text, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CTR key_text, input, output [, iv]`,
/// `MATH AES128 ENCRYPT CTR key_text, input, output, iv_text`,
/// `MATH AES128 ENCRYPT CTR key_text, input, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CTR key_text, input, output_text, iv_text`,
/// `MATH AES128 ENCRYPT CTR key_text, input_text, output [, iv]`,
/// `MATH AES128 ENCRYPT CTR key_text, input_text, output, iv_text`,
/// `MATH AES128 ENCRYPT CTR key_text, input_text, output_text [, iv]`,
/// `MATH AES128 ENCRYPT CTR key_text, input_text, output_text, iv_text`
pub fn aes_encrypt_ctr(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
    iv: Option<&AnyArray>,
    iv_text: Option<Text>,
) -> Result<()> {
    run(
        Direction::Encrypt,
        Mode::Ctr,
        Secret::of(key, key_text)?.with_iv(iv, iv_text)?,
        (input, input_text),
        (output, output_text),
    )
}

/// `MATH AES128 DECRYPT ECB key, input, output`,
/// `MATH AES128 DECRYPT ECB key, input, output_text`,
/// `MATH AES128 DECRYPT ECB key, input_text, output`,
/// `MATH AES128 DECRYPT ECB key, input_text, output_text`,
/// `MATH AES128 DECRYPT ECB key_text, input, output`,
/// `MATH AES128 DECRYPT ECB key_text, input, output_text`,
/// `MATH AES128 DECRYPT ECB key_text, input_text, output`,
/// `MATH AES128 DECRYPT ECB key_text, input_text, output_text`
pub fn aes_decrypt_ecb(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Ecb, Secret::of(key, key_text)?, (input, input_text), (output, output_text))
}

/// `MATH AES128 DECRYPT CBC key, input, output`,
/// `MATH AES128 DECRYPT CBC key, input, output_text`,
/// `MATH AES128 DECRYPT CBC key, input_text, output`,
/// `MATH AES128 DECRYPT CBC key, input_text, output_text`,
/// `MATH AES128 DECRYPT CBC key_text, input, output`,
/// `MATH AES128 DECRYPT CBC key_text, input, output_text`,
/// `MATH AES128 DECRYPT CBC key_text, input_text, output`,
/// `MATH AES128 DECRYPT CBC key_text, input_text, output_text`
pub fn aes_decrypt_cbc(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Cbc, Secret::of(key, key_text)?, (input, input_text), (output, output_text))
}

/// `MATH AES128 DECRYPT CTR key, input, output`,
/// `MATH AES128 DECRYPT CTR key, input, output_text`,
/// `MATH AES128 DECRYPT CTR key, input_text, output`,
/// `MATH AES128 DECRYPT CTR key, input_text, output_text`,
/// `MATH AES128 DECRYPT CTR key_text, input, output`,
/// `MATH AES128 DECRYPT CTR key_text, input, output_text`,
/// `MATH AES128 DECRYPT CTR key_text, input_text, output`,
/// `MATH AES128 DECRYPT CTR key_text, input_text, output_text`
pub fn aes_decrypt_ctr(
    key: Option<&AnyArray>,
    key_text: Option<Text>,
    input: Option<&AnyArray>,
    input_text: Option<Text>,
    output: Option<&AnyArray>,
    output_text: Option<StrRef>,
) -> Result<()> {
    run(Direction::Decrypt, Mode::Ctr, Secret::of(key, key_text)?, (input, input_text), (output, output_text))
}
