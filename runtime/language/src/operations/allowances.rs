//! What the compiled code is ready for computed text to do. Anything else would make that code
//! go wrong, so it stops the program with an error that says how to allow for it.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result,
    global::Global,
    shape::{Rank, Shape},
    storage::{Text, text},
};

use super::{calls::find_routine, errors::on_error_abort};
use crate::{bindings, interrupts::Handler};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
#[repr(u8)]
pub enum Allowance {
    /// Of a variable that leaves no doubt about its name's type when it is gone.
    ErasePlain,
    EraseAny,
    OptionDefault,
    OptionExplicit,
    OptionEscape,
    OnError,
    Goto,
    Gosub,
    Trace,
}

static ALLOWED: Global<Cell<u16>> = Global::new(Cell::new(0));
static HANDLERS: Global<RefCell<Vec<Handler>>> = Global::new(RefCell::new(Vec::new()));

impl Allowance {
    #[doc(hidden)]
    pub fn to_erase(shape: Shape) -> Allowance {
        let is_plain = shape.structure.is_none() && (shape.rank != Rank::Scalar || !shape.implied);
        if is_plain { Allowance::ErasePlain } else { Allowance::EraseAny }
    }

    /// How a statement that needs it begins.
    fn keywords(self) -> &'static str {
        match self {
            Allowance::ErasePlain | Allowance::EraseAny => "ERASE",
            Allowance::OptionDefault | Allowance::OptionExplicit | Allowance::OptionEscape => "OPTION",
            Allowance::OnError => "ON ERROR",
            Allowance::Goto => "GOTO",
            Allowance::Gosub => "GOSUB",
            Allowance::Trace => "TRACE",
        }
    }

    #[doc(hidden)]
    pub fn is_given(self) -> bool {
        ALLOWED.get() >> self as u8 & 1 == 1
    }

    #[doc(hidden)]
    pub fn require(self) -> Result<()> {
        if self.is_given() { Ok(()) } else { Err(refusal(self.keywords(), b"")) }
    }
}

/// ON ERROR must not hide this: the program would go on, and be wrong.
#[cold]
fn refusal(keywords: &str, name: &[u8]) -> Error {
    on_error_abort();
    let advice = b"The compiled program is not ready for this. Add the line: ' mmbc allow ";
    Error::joined(&[advice, keywords.as_bytes(), if name.is_empty() { b"" } else { b" " }, name])
}

pub fn allow(allowance: Allowance) {
    ALLOWED.set(ALLOWED.get() | 1 << allowance as u8);
}

/// The compiled code looks for interrupts, and can run this handler.
pub fn allow_handler(handler: Handler) {
    HANDLERS.borrow_mut().push(handler);
}

/// The SUB that computed text names as a handler.
#[doc(hidden)]
pub fn find_allowed_handler(name: &[u8]) -> Result<Option<Handler>> {
    match find_routine(text(name), false).map(Handler) {
        Ok(handler) if HANDLERS.borrow().contains(&handler) => Ok(Some(handler)),
        Ok(_) => Err(refusal("INTERRUPT", name)),
        Err(_) => Ok(None),
    }
}

/// Precedes compiled code that takes a name to be unknown, though executed text may have declared it.
#[inline]
pub fn expect_not_interpreted(name: Text) -> Result<()> {
    if bindings::has_interpreted() { check_not_interpreted(name.bytes()) } else { Ok(()) }
}

fn check_not_interpreted(name: &[u8]) -> Result<()> {
    let owner = name.split(|&byte| byte == b'.').next().unwrap_or(name);
    if bindings::find_interpreted(owner).is_some_and(|it| it.shape.structure.is_some()) {
        on_error_abort();
        return Err(Error::Fixed("A structure that computed text declares can be used only by such text"));
    }
    bindings::find_interpreted(name).map_or(Ok(()), |_| Err(refusal("DIM", name)))
}

/// Whether only the interpreter has a variable of this name.
pub fn is_interpreted(name: Text) -> bool {
    bindings::find_interpreted(name.bytes()).is_some()
}

/// Says whether there was such a variable.
pub fn erase_interpreted(name: Text) -> bool {
    bindings::find_interpreted(name.bytes()).map(|binding| binding.remove()).is_some()
}

pub fn clear_interpreted() {
    bindings::interpreted_globals().iter().for_each(bindings::Binding::remove);
}
