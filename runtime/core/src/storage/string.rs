//! String variables, string values, and the stack space for temporaries.

#![allow(unsafe_code)]

use core::{
    cell::{Cell, UnsafeCell},
    marker::PhantomData,
    mem::MaybeUninit,
    ptr, slice,
};

use crate::{Error, Result, global::Global};

pub const MAX_LENGTH: usize = 255;

/// A string value: a view of bytes that lie in a literal, a variable or a [`Scratch`].
///
/// It is not a slice because those bytes may change while the view exists, as in `a$ = MID$(a$, 2)`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct Text<'a> {
    start: *const u8,
    length: usize,
    owner: PhantomData<&'a [Cell<u8>]>,
}

// SAFETY: only the program's thread reaches any string; this lets tables of literals be statics.
unsafe impl Sync for Text<'_> {}

#[inline(always)]
pub const fn text(bytes: &[u8]) -> Text<'_> {
    Text { start: bytes.as_ptr(), length: bytes.len(), owner: PhantomData }
}

impl<'a> Text<'a> {
    /// The caller must be done with the slice before any string that it may lie in is written.
    #[inline(always)]
    #[doc(hidden)]
    pub fn bytes(self) -> &'a [u8] {
        // SAFETY: `start` points at `length` initialised bytes that live for 'a.
        unsafe { slice::from_raw_parts(self.start, self.length) }
    }

    pub fn to_vec(self) -> alloc::vec::Vec<u8> {
        self.bytes().to_vec()
    }

    #[inline(always)]
    #[doc(hidden)]
    pub fn len(self) -> usize {
        self.length
    }

    /// At most `count` bytes from offset `from`.
    #[inline(always)]
    #[doc(hidden)]
    pub fn part(self, from: usize, count: usize) -> Text<'a> {
        let from = from.min(self.length);
        Text { start: self.start.wrapping_add(from), length: count.min(self.length - from), ..self }
    }
}

impl Default for Text<'_> {
    fn default() -> Self {
        text(b"")
    }
}

impl PartialEq for Text<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.bytes() == other.bytes()
    }
}

/// A string variable or element: a length byte, followed by room for `capacity` bytes.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct StrRef<'a> {
    head: *mut u8,
    capacity: usize,
    owner: PhantomData<&'a [Cell<u8>]>,
}

impl<'a> StrRef<'a> {
    /// # Safety
    /// `head` points at `capacity + 1` writable bytes that live for `'a`, of which the length
    /// byte and as many as it counts are initialised; `capacity` is at most [`MAX_LENGTH`].
    #[inline(always)]
    pub(super) unsafe fn new(head: *mut u8, capacity: usize) -> Self {
        Self { head, capacity, owner: PhantomData }
    }

    #[inline(always)]
    pub fn get(self) -> Text<'a> {
        // SAFETY: the length byte is initialised. It is clamped because a program can overwrite it.
        let length = usize::from(unsafe { *self.head }).min(self.capacity);
        Text { start: self.head.wrapping_add(1), length, owner: PhantomData }
    }

    /// The length byte and all the room after it. Not for a string that is being built in a [`Scratch`].
    #[doc(hidden)]
    pub fn bytes(self) -> &'a [Cell<u8>] {
        // SAFETY: a variable or element has `capacity + 1` initialised bytes that live for 'a.
        unsafe { slice::from_raw_parts(self.head.cast(), self.capacity + 1) }
    }

    /// Keeps the first `kept` bytes and puts `tail` after them. `tail` may lie in this string.
    #[inline]
    #[doc(hidden)]
    pub fn replace_from(self, kept: usize, tail: Text) -> Result<()> {
        let kept = kept.min(self.get().length);
        if kept + tail.length > self.capacity {
            return Err(Error::TOO_LONG);
        }
        // SAFETY: the destination was checked against the capacity, and `copy` allows overlap.
        unsafe {
            let destination = self.head.add(1 + kept);
            match tail.length {
                1 => *destination = *tail.start,
                length => ptr::copy(tail.start, destination, length),
            }
            *self.head = (kept + tail.length) as u8;
        }
        Ok(())
    }

    #[inline]
    #[doc(hidden)]
    pub fn set(self, value: Text) -> Result<()> {
        self.replace_from(0, value)
    }

    #[inline]
    #[doc(hidden)]
    pub fn append(self, tail: Text) -> Result<()> {
        self.replace_from(MAX_LENGTH, tail)
    }

    #[inline]
    #[doc(hidden)]
    pub fn push(self, byte: u8) -> Result<()> {
        self.append(text(&[byte]))
    }
}

impl Default for StrRef<'_> {
    fn default() -> Self {
        static UNUSED: StrVar = StrVar::new();
        UNUSED.by_ref()
    }
}

/// A scalar string variable.
#[repr(C)]
pub struct StrVar {
    bytes: Global<UnsafeCell<[u8; MAX_LENGTH + 1]>>,
    /// How far LENGTH is below the maximum, so that a new variable is all zeros.
    shortfall: Global<Cell<u8>>,
}

impl StrVar {
    #[allow(clippy::new_without_default)]
    #[inline]
    pub const fn new() -> Self {
        Self {
            bytes: Global::new(UnsafeCell::new([0; MAX_LENGTH + 1])),
            shortfall: Global::new(Cell::new(0)),
        }
    }

    #[inline(always)]
    pub fn by_ref(&self) -> StrRef<'_> {
        // SAFETY: all 256 bytes are initialised and live as long as `self`.
        unsafe { StrRef::new(self.bytes.get().cast(), MAX_LENGTH - usize::from(self.shortfall.get())) }
    }

    #[inline(always)]
    pub fn get(&self) -> Text<'_> {
        self.by_ref().get()
    }

    /// Empties the variable and gives it a capacity.
    #[doc(hidden)]
    pub fn reset(&self, capacity: usize) {
        // SAFETY: the write covers exactly this variable's bytes, and no slice of them is held.
        unsafe { *self.bytes.get() = [0; MAX_LENGTH + 1] };
        self.shortfall.set(MAX_LENGTH.saturating_sub(capacity) as u8);
    }
}

/// Stack space for one string temporary. Making one costs nothing.
#[repr(transparent)]
pub struct Scratch(UnsafeCell<MaybeUninit<[u8; MAX_LENGTH + 1]>>);

impl Scratch {
    #[allow(clippy::new_without_default)]
    #[inline(always)]
    pub const fn new() -> Self {
        Self(UnsafeCell::new(MaybeUninit::uninit()))
    }

    #[doc(hidden)]
    pub fn address(&self) -> usize {
        self.0.get().addr()
    }

    /// Starts an empty string here. The bytes of the previous one stay until overwritten.
    #[inline(always)]
    #[doc(hidden)]
    pub fn empty(&self) -> StrRef<'_> {
        let head = self.0.get().cast::<u8>();
        // SAFETY: there are 256 bytes, and a length of 0 counts none of the uninitialised ones.
        unsafe {
            *head = 0;
            StrRef::new(head, MAX_LENGTH)
        }
    }

    /// Starts a string here that holds `value`, which may already lie here.
    #[inline]
    #[doc(hidden)]
    pub fn holding(&self, value: Text) -> StrRef<'_> {
        let string = self.empty();
        let value = value.part(0, MAX_LENGTH);
        // SAFETY: at most 255 bytes are copied after the length byte, and `copy` allows overlap.
        unsafe {
            if value.start != string.head.add(1) {
                ptr::copy(value.start, string.head.add(1), value.length);
            }
            *string.head = value.length as u8;
        }
        string
    }

    /// [`Self::holding`], with the rest zeroed because a program can look past a variable's end.
    pub(crate) fn variable(&self, value: Text) -> StrRef<'_> {
        let string = self.holding(value);
        let used = 1 + string.get().length;
        // SAFETY: the range runs from the string's end to the end of the 256 bytes.
        unsafe { ptr::write_bytes(string.head.add(used), 0, MAX_LENGTH + 1 - used) };
        string
    }

    /// Builds a string here from single bytes.
    #[inline]
    #[doc(hidden)]
    pub fn collect(&self, bytes: impl IntoIterator<Item = u8>) -> Result<Text<'_>> {
        let string = self.empty();
        bytes.into_iter().try_for_each(|byte| string.push(byte))?;
        Ok(string.get())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_string_can_take_a_part_of_itself() {
        let variable = StrVar::new();
        variable.by_ref().set(text(b"abcdef")).unwrap();
        variable.by_ref().set(variable.get().part(2, 3)).unwrap();
        variable.by_ref().append(variable.get()).unwrap();
        assert_eq!(variable.get(), text(b"cdecde"));
    }

    #[test]
    fn a_refused_store_changes_nothing() {
        let variable = StrVar::new();
        variable.reset(3);
        variable.by_ref().set(text(b"ab")).unwrap();
        assert_eq!(variable.by_ref().append(text(b"cd")), Err(Error::TOO_LONG));
        assert_eq!(variable.get(), text(b"ab"));
    }
}
