//! Values whose type is known only when the program runs.

use mmbc_syntax::Type;

use crate::storage::{Scratch, Text};

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, u8)]
pub enum Value<'a> {
    Float(f64),
    Int(i64),
    Str(Text<'a>),
}

/// A [`Value`] that is known not to be a string.
pub type Number<'a> = Value<'a>;

impl Default for Value<'_> {
    fn default() -> Self {
        Value::Int(0)
    }
}

impl Value<'_> {
    /// The value with a string's bytes moved to `out`.
    #[doc(hidden)]
    pub fn copied_to(self, out: &Scratch) -> Value<'_> {
        match self {
            Value::Float(number) => Value::Float(number),
            Value::Int(number) => Value::Int(number),
            Value::Str(text) => Value::Str(out.holding(text).get()),
        }
    }

    pub fn ty(self) -> Type {
        match self {
            Value::Float(_) => Type::Float,
            Value::Int(_) => Type::Int,
            Value::Str(_) => Type::Str,
        }
    }
}
