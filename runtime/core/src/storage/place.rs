//! A variable or element whose type is known only when the program runs.

use core::{cell::Cell, ptr, slice};

use mmbc_syntax::Type;

use super::{StrRef, Var};
use crate::{
    Result,
    operations::dynamic::{to_float, to_int, to_text},
    value::Value,
};

#[derive(Clone, Copy)]
#[repr(C, u8)]
pub enum Place<'a> {
    Float(&'a Var<f64>),
    Int(&'a Var<i64>),
    Str(StrRef<'a>),
}

impl Default for Place<'_> {
    fn default() -> Self {
        Place::Int(Default::default())
    }
}

impl<'a> Place<'a> {
    #[doc(hidden)]
    pub fn ty(self) -> Type {
        self.get().ty()
    }

    /// The memory that the variable occupies.
    #[doc(hidden)]
    pub fn bytes(self) -> &'a [Cell<u8>] {
        let number: *const Cell<u8> = match self {
            Place::Float(variable) => ptr::from_ref(variable).cast(),
            Place::Int(variable) => ptr::from_ref(variable).cast(),
            Place::Str(variable) => return variable.bytes(),
        };
        // SAFETY: a number is eight bytes in a cell, and any eight bytes make one.
        #[allow(unsafe_code)]
        unsafe {
            slice::from_raw_parts(number, 8)
        }
    }

    #[inline]
    #[doc(hidden)]
    pub fn get(self) -> Value<'a> {
        match self {
            Place::Float(variable) => Value::Float(variable.get()),
            Place::Int(variable) => Value::Int(variable.get()),
            Place::Str(variable) => Value::Str(variable.get()),
        }
    }

    /// Converts as an assignment does.
    #[inline]
    #[doc(hidden)]
    pub fn set(self, value: Value) -> Result<()> {
        match self {
            Place::Float(variable) => variable.set(to_float(value)?),
            Place::Int(variable) => variable.set(to_int(value)?),
            Place::Str(variable) => variable.set(to_text(value)?)?,
        }
        Ok(())
    }
}
