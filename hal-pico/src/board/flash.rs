//! The part of the flash that is drive A:. `docs/pico.md` gives the layout, which must never change.

#![allow(unsafe_code)]

use core::ptr;
use core::sync::atomic::{AtomicU32, Ordering};

use rp_hal::rom_data;

use super::chip::{FLASH_SETUP, FLASH_SIZE};
use crate::drives::littlefs::{BLOCK, Flash, PAGE};

/// Where the flash appears in memory.
const WINDOW: u32 = 0x1000_0000;
const DRIVE_START: u32 = 1412 << 10;

/// Lets the ROM use no erase command but that for one block.
const NO_LARGER_BLOCK: u32 = 1 << 31;

pub static SIZE: AtomicU32 = AtomicU32::new(FLASH_SIZE);

pub struct DriveArea;

/// All that `change` needs, since it can read nothing from the flash.
#[repr(C)]
struct Routines {
    connect: unsafe extern "C" fn(),
    leave_window: unsafe extern "C" fn(),
    erase: unsafe extern "C" fn(u32, usize, u32, u8),
    program: unsafe extern "C" fn(u32, *const u8, usize),
    flush_cache: unsafe extern "C" fn(),
    restore_window: unsafe extern "C" fn(),
}

/// Erases if there are no bytes. Nothing can run from the flash meanwhile, so this is in RAM.
#[inline(never)]
#[unsafe(link_section = ".data.change_flash")]
unsafe fn change(routines: &Routines, offset: u32, bytes: *const u8, count: usize) {
    // SAFETY: this is the sequence that the ROM documents.
    unsafe {
        (routines.connect)();
        (routines.leave_window)();
        match count {
            0 => (routines.erase)(offset, BLOCK as usize, NO_LARGER_BLOCK, 0),
            _ => (routines.program)(offset, bytes, count),
        }
        (routines.flush_cache)();
        (routines.restore_window)();
    }
}

/// `bytes` must be in RAM.
fn erase_or_program(offset: u32, bytes: &[u8]) {
    // SAFETY: the set-up code is position independent and 256 bytes long, and bit 0 marks it as Thumb.
    // With interrupts off, and the second core asleep, nothing else reads the flash.
    unsafe {
        let setup = ptr::read_volatile(FLASH_SETUP as *const [u32; 64]);
        let routines = Routines {
            connect: rom_data::connect_internal_flash::ptr(),
            leave_window: rom_data::flash_exit_xip::ptr(),
            erase: rom_data::flash_range_erase::ptr(),
            program: rom_data::flash_range_program::ptr(),
            flush_cache: rom_data::flash_flush_cache::ptr(),
            restore_window: core::mem::transmute::<*const u8, unsafe extern "C" fn()>(
                core::hint::black_box(&setup).as_ptr().cast::<u8>().add(1),
            ),
        };
        let routines = core::hint::black_box(&routines);
        critical_section::with(|_| change(routines, DRIVE_START + offset, bytes.as_ptr(), bytes.len()));
    }
}

impl Flash for DriveArea {
    fn size(&self) -> u32 {
        SIZE.load(Ordering::Relaxed) - DRIVE_START
    }

    fn read(&self, offset: u32, bytes: &mut [u8]) {
        // SAFETY: the whole window can be read.
        unsafe { bytes.as_mut_ptr().copy_from((WINDOW + DRIVE_START + offset) as *const u8, bytes.len()) };
    }

    fn program(&self, offset: u32, page: &[u8; PAGE]) {
        erase_or_program(offset, page);
    }

    fn erase(&self, offset: u32) {
        erase_or_program(offset, &[]);
    }
}
