//! The heap storage of an array, counted so that several arrays can share it.

#![allow(unsafe_code)]

use alloc::alloc::{Layout, alloc_zeroed, dealloc};
use core::ptr::NonNull;

use crate::{Error, Result};

/// Stands before the elements.
#[repr(C, align(8))]
struct Header {
    owners: usize,
    layout: Layout,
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
            header.write(Header { owners: 1, layout });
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
                dealloc(self.header().cast(), (*self.header()).layout);
            }
        }
    }
}
