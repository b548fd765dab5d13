//! Variables, in PicoMite's memory layout: 8-byte numbers, a length byte before a string's
//! data, and arrays with the first index changing fastest.
//!
//! By-reference arguments alias visibly, so everything here is changed through shared
//! references, and no `&mut` to a variable ever exists.
//!
//! Some contracts are kept by callers rather than by the types (`docs/architecture.md` says what checks each):
//! - All variables belong to the program's one thread.
//! - A reference into an array is not used after the array is erased or redimensioned,
//!   unless another array shares the storage. The compiler emits `pin` where that can happen.
//! - A position among [`Cells`] has been checked, or proved to be in range.
//! - What is lent to the runtime, for the interpreter or a computed call, lives while it is used.

mod array;
mod block;
mod cells;
mod lent;
mod number;
mod place;
mod record;
mod string;

pub use array::{AnyArray, Array, Element, Str};
pub use cells::Cells;
pub use number::{Var, Wide, narrow, small};
pub use place::Place;
pub use record::{Member, Record};
pub use string::{MAX_LENGTH, Scratch, StrRef, StrVar, Text, text};
pub use {
    block::{are_arrays_tracked, is_in_array, track_arrays},
    lent::Lent,
    record::{MEMBERS, member_row},
};
