//! MATH AES128 and LONGSTRING AES128.

use mmbc_core::{
    Result,
    array_view::ARRAY_SIZE_MISMATCH,
    long_string::LongString,
    passing::Either,
    storage::{AnyArray, Array, StrRef, Text},
};

use super::{CipherDirection, CipherMode, Secret, transform};
use crate::builtins::bytes::{Input, OUTPUT_TOO_SMALL, Output};

/// `MATH AES128 ENCRYPT ECB key|key_text, input|input_text, output|output_text; direction=Encrypt, mode=Ecb`,
/// `MATH AES128 ENCRYPT CBC key|key_text, input|input_text, output|output_text [, iv|iv_text];
/// direction=Encrypt, mode=Cbc`,
/// `MATH AES128 ENCRYPT CTR key|key_text, input|input_text, output|output_text [, iv|iv_text];
/// direction=Encrypt, mode=Ctr`,
/// `MATH AES128 DECRYPT ECB key|key_text, input|input_text, output|output_text; direction=Decrypt, mode=Ecb`,
/// `MATH AES128 DECRYPT CBC key|key_text, input|input_text, output|output_text; direction=Decrypt, mode=Cbc`,
/// `MATH AES128 DECRYPT CTR key|key_text, input|input_text, output|output_text; direction=Decrypt, mode=Ctr`
pub fn cipher_bytes(
    direction: CipherDirection,
    mode: CipherMode,
    key: Either<&AnyArray, Text>,
    input: Either<&AnyArray, Text>,
    output: Either<&AnyArray, StrRef>,
    iv: Option<Either<&AnyArray, Text>>,
) -> Result<()> {
    let secret = Secret::of(key, iv)?;
    let (input, output) = (Input::of(input, 2)?.to_vec("input")?, Output::of(output, 3)?);
    let result = transform(direction, mode, secret, input)?;
    if matches!(output, Output::Numbers(numbers) if numbers.len() != result.len()) {
        return Err(ARRAY_SIZE_MISMATCH);
    }
    output.write(&result)
}

/// `LONGSTRING AES128 ENCRYPT ECB key|key_text, input, output; direction=Encrypt, mode=Ecb`,
/// `LONGSTRING AES128 ENCRYPT CBC key|key_text, input, output [, iv|iv_text]; direction=Encrypt, mode=Cbc`,
/// `LONGSTRING AES128 ENCRYPT CTR key|key_text, input, output [, iv|iv_text]; direction=Encrypt, mode=Ctr`,
/// `LONGSTRING AES128 DECRYPT ECB key|key_text, input, output; direction=Decrypt, mode=Ecb`,
/// `LONGSTRING AES128 DECRYPT CBC key|key_text, input, output; direction=Decrypt, mode=Cbc`,
/// `LONGSTRING AES128 DECRYPT CTR key|key_text, input, output; direction=Decrypt, mode=Ctr`
pub fn cipher_long_string(
    direction: CipherDirection,
    mode: CipherMode,
    key: Either<&AnyArray, Text>,
    input: &Array<i64>,
    output: &Array<i64>,
    iv: Option<Either<&AnyArray, Text>>,
) -> Result<()> {
    let secret = Secret::of(key, iv)?;
    let (input, output) = (LongString::of(input, 2)?.to_vec()?, LongString::of(output, 3)?);
    output.write(0, &transform(direction, mode, secret, input)?, OUTPUT_TOO_SMALL)
}
