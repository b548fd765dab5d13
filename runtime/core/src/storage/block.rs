//! The heap storage of an array, counted so that several arrays can share it.

#![allow(unsafe_code)]

use alloc::alloc::{Layout, alloc_zeroed, dealloc};
use core::{
    cell::Cell,
    ops::Range,
    ptr::{self, NonNull},
};

use crate::{Error, Result, global::Global};

/// Stands before the elements.
#[repr(C, align(8))]
struct Header {
    owners: usize,
    layout: Layout,
    older: *mut Header,
}

/// While `Some`, every live block is on this list, newest first.
static TRACKED: Global<Cell<Option<*mut Header>>> = Global::new(Cell::new(None));

/// Must come before any array is made.
pub fn track_arrays() {
    TRACKED.set(Some(ptr::null_mut()));
}

pub fn are_arrays_tracked() -> bool {
    TRACKED.get().is_some()
}

/// Whether the addresses all lie among the elements of one live array.
pub fn is_in_array(addresses: &Range<usize>) -> bool {
    let mut header = TRACKED.get().unwrap_or_default();
    // SAFETY: a block is on the list only while it is live.
    while let Some(live) = unsafe { header.as_ref() } {
        let start = header.expose_provenance();
        if start + size_of::<Header>() <= addresses.start && addresses.end <= start + live.layout.size() {
            return true;
        }
        header = live.older;
    }
    false
}

/// # Safety
/// `header` is live, and was made while blocks were tracked if they are now.
unsafe fn untrack(header: *mut Header) {
    let Some(mut newer) = TRACKED.get() else { return };
    // SAFETY: the list holds live blocks only, and `header` is among them.
    unsafe {
        if newer == header {
            return TRACKED.set(Some((*header).older));
        }
        while (*newer).older != header {
            newer = (*newer).older;
        }
        (*newer).older = (*header).older;
    }
}

/// Points at the first element. Each copy that is kept must be counted by [`Block::share`].
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(super) struct Block(NonNull<u8>);

impl Block {
    pub fn zeroed(bytes: usize) -> Result<Block> {
        let total = bytes.checked_add(size_of::<Header>()).ok_or(Error::NO_MEMORY)?;
        let layout = Layout::from_size_align(total, align_of::<Header>()).map_err(|_| Error::NO_MEMORY)?;
        // SAFETY: the layout is never empty, and the header is written only if it was granted.
        unsafe {
            let header = NonNull::new(alloc_zeroed(layout)).ok_or(Error::NO_MEMORY)?.cast::<Header>();
            header.write(Header { owners: 1, layout, older: TRACKED.get().unwrap_or_default() });
            if TRACKED.get().is_some() {
                TRACKED.set(Some(header.as_ptr()));
            }
            Ok(Block(header.add(1).cast()))
        }
    }

    #[inline(always)]
    pub fn start(self) -> *mut u8 {
        self.0.as_ptr()
    }

    fn header(self) -> *mut Header {
        self.start().cast::<Header>().wrapping_sub(1)
    }

    /// # Safety
    /// The block still has an owner.
    pub unsafe fn share(self) {
        // SAFETY: an owned block's header is live.
        unsafe { (*self.header()).owners += 1 };
    }

    /// # Safety
    /// The caller is an owner, and stops being one.
    pub unsafe fn release(self) {
        // SAFETY: an owned block's header is live, and holds the layout that it was allocated with.
        unsafe {
            (*self.header()).owners -= 1;
            if (*self.header()).owners == 0 {
                untrack(self.header());
                dealloc(self.header().cast(), (*self.header()).layout);
            }
        }
    }
}
