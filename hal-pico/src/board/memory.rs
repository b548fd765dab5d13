//! The heap grows up from the statics and the stack down from the top of RAM. Either may have
//! all that the other does not use.

#![allow(unsafe_code)]

use core::alloc::{GlobalAlloc, Layout};
use core::cell::RefCell;
use core::ptr;

use cortex_m::register::msp;
use critical_section::Mutex;
use mmbc_core::hal;

use crate::arena::Arena;

/// Kept between the heap and the stack limit, for the runtime and interrupts. The routines' frames come on top.
const STACK_RESERVE: usize = 8 << 10;

/// What an allocation must leave above the stack limit, so that a program can still make a call.
const CALL_ROOM: usize = 2 << 10;

/// Blocks up to this size may take half of the stack's reserve. They hold error messages and the
/// interpreter's working values, which must be had even when arrays or calls have filled the memory.
const SMALL_BLOCK: usize = 1 << 10;

struct Heap(Mutex<RefCell<Option<Arena>>>);

#[global_allocator]
static HEAP: Heap = Heap(Mutex::new(RefCell::new(None)));

pub fn start() {
    // SAFETY: only the stack lies above the statics, and `alloc` keeps the ceiling under it.
    let arena = unsafe { Arena::new(cortex_m_rt::heap_start().cast()) };
    critical_section::with(|section| HEAP.0.replace(section, Some(arena)));
    HEAP.change(|_| ());
}

impl Heap {
    #[inline(never)]
    fn allocate(&self, layout: Layout, may_use_reserve: bool) -> *mut u8 {
        let gap = if may_use_reserve { STACK_RESERVE / 2 } else { STACK_RESERVE + CALL_ROOM };
        let ceiling = (msp::read() as usize).saturating_sub(gap + hal::reserved_frames());
        self.change(|arena| arena.allocate(layout, ceiling)).unwrap_or(ptr::null_mut())
    }

    fn change<T>(&self, change: impl FnOnce(&mut Arena) -> T) -> Option<T> {
        critical_section::with(|section| {
            let mut arena = self.0.borrow_ref_mut(section);
            let arena = arena.as_mut()?;
            let result = change(arena);
            hal::set_stack_limit(arena.top() + STACK_RESERVE + hal::reserved_frames());
            Some(result)
        })
    }
}

// SAFETY: the arena gives out aligned blocks that do not overlap, or null.
unsafe impl GlobalAlloc for Heap {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        self.allocate(layout, layout.size() <= SMALL_BLOCK)
    }

    /// Arrays come this way. They last, and can be refused, so they never get the reserve.
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        let block = self.allocate(layout, false);
        if !block.is_null() {
            // SAFETY: the block has just been granted.
            unsafe { block.write_bytes(0, layout.size()) };
        }
        block
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller promises what `free` needs.
        self.change(|arena| unsafe { arena.free(block, layout) });
    }
}
