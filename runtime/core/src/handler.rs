//! What an interrupt is to run.

/// The SUB, label or line that an interrupt runs, by the compiler's number for it.
#[derive(Clone, Copy, Default, PartialEq)]
#[repr(transparent)]
pub struct Handler(#[doc(hidden)] pub i64);

impl Handler {
    /// Written as 0.
    #[doc(hidden)]
    pub const NONE: Handler = Handler(0);

    #[doc(hidden)]
    pub fn if_set(self) -> Option<Handler> {
        (self != Handler::NONE).then_some(self)
    }
}
