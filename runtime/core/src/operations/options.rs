//! The OPTIONs that give names and literals their meaning. Each acts from when it runs.

use core::cell::Cell;

use mmbc_syntax::Type;

use crate::{Error, Result, global::Global};

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum DefaultType {
    Float,
    Integer,
    String,
    None,
}

struct Options {
    default: Cell<DefaultType>,
    explicit: Cell<bool>,
    escape: Cell<bool>,
    base: Cell<usize>,
    /// An array exists, or has existed.
    base_is_fixed: Cell<bool>,
}

static OPTIONS: Global<Options> = Global::new(Options {
    default: Cell::new(DefaultType::Float),
    explicit: Cell::new(false),
    escape: Cell::new(false),
    base: Cell::new(0),
    base_is_fixed: Cell::new(false),
});

pub fn option_default(ty: DefaultType) {
    OPTIONS.default.set(ty);
}

pub fn default_is(ty: DefaultType) -> bool {
    OPTIONS.default.get() == ty
}

pub fn option_explicit() {
    OPTIONS.explicit.set(true);
}

pub fn explicit_is_on() -> bool {
    OPTIONS.explicit.get()
}

pub fn option_escape() {
    OPTIONS.escape.set(true);
}

/// Holds while a regular expression is evaluated, which has backslashes of its own.
pub fn suspend_escape() {
    OPTIONS.escape.set(false);
}

pub fn escape_is_on() -> bool {
    OPTIONS.escape.get()
}

/// What CLEAR does besides erasing.
pub fn reset_base() {
    OPTIONS.base.set(0);
    OPTIONS.base_is_fixed.set(false);
}

/// `None` under OPTION DEFAULT NONE.
#[doc(hidden)]
pub fn default_type() -> Option<Type> {
    Type::ALL.get(OPTIONS.default.get() as usize).copied()
}

#[doc(hidden)]
pub fn set_default_type(ty: Option<Type>) {
    option_default(match ty {
        Some(Type::Float) => DefaultType::Float,
        Some(Type::Int) => DefaultType::Integer,
        Some(Type::Str) => DefaultType::String,
        None => DefaultType::None,
    });
}

#[doc(hidden)]
pub fn base() -> usize {
    OPTIONS.base.get()
}

#[doc(hidden)]
pub fn set_base(base: usize) -> Result<()> {
    if OPTIONS.base_is_fixed.get() {
        return Err(Error::Fixed("Must be before DIM or LOCAL"));
    }
    OPTIONS.base.set(base);
    Ok(())
}

pub(crate) fn fix_base() {
    OPTIONS.base_is_fixed.set(true);
}
