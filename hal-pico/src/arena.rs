//! A first-fit allocator whose top moves both ways, so that the stack can have the rest.
//! The allocators on crates.io can grow, but never give memory back.

#![allow(unsafe_code)]

use core::alloc::Layout;
use core::ptr;

/// Every block starts at a multiple of this and is one long, so a freed block can hold a `Hole`.
const GRAIN: usize = size_of::<Hole>();

/// A free block below the top. Holes are listed by address; none touches another, or the top.
struct Hole {
    size: usize,
    next: *mut Hole,
}

pub struct Arena {
    holes: *mut Hole,
    top: *mut u8,
}

// SAFETY: an arena owns the memory that it points to.
unsafe impl Send for Arena {}

impl Arena {
    /// # Safety
    /// The memory from `start` up to each `ceiling` given to `allocate` must be the arena's alone.
    pub unsafe fn new(start: *mut u8) -> Self {
        Self { holes: ptr::null_mut(), top: start.map_addr(|address| address.next_multiple_of(GRAIN)) }
    }

    /// The address above the last block in use.
    pub fn top(&self) -> usize {
        self.top.addr()
    }

    /// Gives null if the top would have to pass `ceiling`. No type on the RP2040 needs more
    /// alignment than a grain's 8 bytes, and that is refused too.
    pub fn allocate(&mut self, layout: Layout, ceiling: usize) -> *mut u8 {
        let size = block_size(layout);
        if layout.align() > GRAIN {
            return ptr::null_mut();
        }
        let mut link = &raw mut self.holes;
        // SAFETY: each link is null or leads to a hole that `free` or this loop wrote, and
        // what is left of a hole is at least a grain.
        unsafe {
            while !(*link).is_null() {
                let hole = *link;
                if let Some(left) = (*hole).size.checked_sub(size) {
                    let next = (*hole).next;
                    *link = next;
                    if left > 0 {
                        *link = hole.byte_add(size);
                        (*link).write(Hole { size: left, next });
                    }
                    return hole.cast();
                }
                link = &raw mut (*hole).next;
            }
        }
        if size > ceiling.saturating_sub(self.top()) {
            return ptr::null_mut();
        }
        let block = self.top;
        self.top = block.wrapping_add(size);
        block
    }

    /// # Safety
    /// `block` must have come from `allocate` with this layout, and must not be used again.
    pub unsafe fn free(&mut self, block: *mut u8, layout: Layout) {
        let (mut start, mut size) = (block.cast::<Hole>(), block_size(layout));
        let mut link = &raw mut self.holes;
        // SAFETY: the links lead to holes, and the block is free to become one.
        unsafe {
            // Passes the holes below the block, and takes in those that touch it.
            while !(*link).is_null() && *link <= start.byte_add(size) {
                let hole = *link;
                if hole.byte_add((*hole).size) < start {
                    link = &raw mut (*hole).next;
                } else {
                    start = start.min(hole);
                    size += (*hole).size;
                    *link = (*hole).next;
                }
            }
            if start.byte_add(size).cast() == self.top {
                self.top = start.cast();
            } else {
                start.write(Hole { size, next: *link });
                *link = start;
            }
        }
    }
}

fn block_size(layout: Layout) -> usize {
    layout.size().max(1).next_multiple_of(GRAIN)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn blocks_never_overlap_and_all_memory_comes_back() {
        let mut memory = vec![0u128; 1024];
        let range = memory.as_mut_ptr_range();
        // SAFETY: nothing else uses `memory`.
        let mut arena = unsafe { Arena::new(range.start.cast()) };
        let mut live: Vec<(*mut u8, Layout)> = Vec::new();
        let (mut seed, mut refusals) = (1usize, 0);
        for round in 0..20_000 {
            seed = seed.wrapping_mul(1_103_515_245).wrapping_add(12345);
            let random = (seed >> 16) & 0x7fff;
            if random % 5 < 2 && !live.is_empty() {
                let (block, layout) = live.swap_remove(random / 5 % live.len());
                // SAFETY: the block was live until now.
                unsafe { arena.free(block, layout) };
                continue;
            }
            let layout = Layout::from_size_align(1 + random % 700, 8).unwrap();
            let block = arena.allocate(layout, range.end.addr());
            if block.is_null() {
                refusals += 1;
                continue;
            }
            let end = block.wrapping_add(layout.size());
            assert!(block >= range.start.cast() && end <= range.end.cast());
            for &(other, its) in &live {
                assert!(end <= other || other.wrapping_add(its.size()) <= block);
            }
            // SAFETY: the block is ours, and lies within `memory`.
            unsafe { block.write_bytes(round as u8, layout.size()) };
            live.push((block, layout));
        }
        assert!(refusals > 0, "the arena was never full");
        for (block, layout) in live {
            // SAFETY: the block was live until now.
            unsafe { arena.free(block, layout) };
        }
        assert_eq!(arena.top(), range.start.addr());
        assert!(arena.holes.is_null());
    }
}
