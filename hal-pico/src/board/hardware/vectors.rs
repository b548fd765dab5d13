//! Attaches handlers while the program runs. Naming them in the table in flash would link them into every program.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;
use core::ptr;

use cortex_m::asm;
use cortex_m::peripheral::{NVIC, SCB};
use rp_hal::pac::Interrupt;

use super::differences::INTERRUPTS;

const EXCEPTIONS: usize = 16;
const RAM_START: usize = 0x2000_0000;

pub const PEND_SV: usize = 14;

pub type Handler = extern "C" fn();

/// Aligned to its size, rounded up to a power of two.
#[cfg_attr(rp2040, repr(align(256)))]
#[cfg_attr(rp2350, repr(align(512)))]
struct Table(#[expect(dead_code, reason = "the processor reads it")] [usize; EXCEPTIONS + INTERRUPTS]);

static mut IN_RAM: MaybeUninit<Table> = MaybeUninit::uninit();

/// Gives the handler that the vector had. A handler that may divide must use `preserving_divider`.
pub fn replace(vector: usize, handler: Handler) -> Option<Handler> {
    // SAFETY: the vector of a handler holds a handler or null.
    unsafe { core::mem::transmute::<usize, Option<Handler>>(set(vector, handler as usize)) }
}

/// Gives the address that the vector had.
pub fn set(vector: usize, address: usize) -> usize {
    // SAFETY: the table in use has this many entries, and only this function
    // touches the copy. The processor is pointed at the copy only once it is whole.
    unsafe {
        let offset = &(*SCB::PTR).vtor;
        if (offset.read() as usize) < RAM_START {
            let copy = (&raw mut IN_RAM).cast::<Table>();
            copy.copy_from(ptr::with_exposed_provenance(offset.read() as usize), 1);
            asm::dsb();
            offset.write(copy.expose_provenance() as u32);
        }
        let entry = ptr::with_exposed_provenance_mut::<usize>(offset.read() as usize).add(vector);
        let old = entry.read_volatile();
        entry.write_volatile(address);
        asm::dsb();
        old
    }
}

/// Goes back to the table in flash.
pub fn detach_all() {
    unsafe extern "C" {
        static __vector_table: u32;
    }
    // SAFETY: it is the table that the program started with.
    unsafe { (*SCB::PTR).vtor.write((&raw const __vector_table).expose_provenance() as u32) };
}

pub fn attach(interrupt: Interrupt, handler: Handler) {
    replace(EXCEPTIONS + interrupt as usize, handler);
    // SAFETY: no critical section relies on masking single interrupts.
    unsafe { NVIC::unmask(interrupt) };
}
