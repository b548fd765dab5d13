//! References that generated code lends to the runtime for longer than one call.

#![allow(unsafe_code)]

use core::mem::transmute;

use super::{StrVar, Var};
use crate::passing::Argument;

/// Forgets a reference's lifetime, so that it can be kept in a static.
///
/// The compiler lends only globals, or else locals and temporaries for the very next EVAL,
/// EXECUTE or computed call, which takes them over and drops them before it returns.
/// The counter of a loop is lent until the routine that began the loop returns.
pub trait Lent {
    type Kept: 'static;

    fn lent(self) -> Self::Kept;
}

macro_rules! lendable {
    ($($borrowed:ty => $kept:ty),+) => {$(
        impl Lent for $borrowed {
            type Kept = $kept;

            #[inline(always)]
            fn lent(self) -> $kept {
                // SAFETY: only the lifetime changes; see the trait's contract.
                unsafe { transmute::<Self, $kept>(self) }
            }
        }
    )+};
}

lendable!(Argument<'_> => Argument<'static>, &StrVar => &'static StrVar, &Var<bool> => &'static Var<bool>);
