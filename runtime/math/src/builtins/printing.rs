//! A quick look at a vector or a matrix.

use mmbc_core::{
    Error, Result,
    array_view::{Dimensions, Numbers, columns},
    storage::{AnyArray, Scratch, text},
};
use mmbc_language::{
    builtins::conversion::{hex, str_float, str_int},
    operations::print::{print_newline, print_text},
};

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum VectorRadix {
    Hex,
}

fn print_rows(numbers: Numbers, width: usize, radix: Option<VectorRadix>) -> Result<()> {
    let out = Scratch::new();
    for position in 0..numbers.len() {
        print_text(match (numbers, radix) {
            (Numbers::Floats(floats), None) => {
                str_float(&out, floats[position].get(), 4, Some(4), text(b" "))?
            }
            (Numbers::Floats(_), Some(_)) => return Err(Error::Fixed("Trying to print a float in HEX")),
            (Numbers::Integers(integers), None) => str_int(&out, integers[position].get())?,
            (Numbers::Integers(integers), Some(_)) => hex(&out, integers[position].get(), 0)?,
        });
        if position % width == width - 1 { print_newline() } else { print_text(text(b", ")) }
    }
    Ok(())
}

/// `MATH V_PRINT vector [, radix]`
pub fn vector_print(vector: &AnyArray, radix: Option<VectorRadix>) -> Result<()> {
    print_rows(Dimensions::One.numbers(vector, 1)?, vector.len(), radix)
}

/// `MATH M_PRINT matrix`
pub fn matrix_print(matrix: &AnyArray) -> Result<()> {
    print_rows(Dimensions::Two.numbers(matrix, 1)?, columns(matrix), None)
}
