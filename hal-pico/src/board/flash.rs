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

/// Lends the routines to work that is in RAM, with interrupts off. The second core is asleep.
fn without_window<T>(work: impl FnOnce(&Routines) -> T) -> T {
    // SAFETY: the set-up code is position independent and 256 bytes long, and bit 0 marks it as Thumb.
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
        critical_section::with(|_| work(routines))
    }
}

/// `bytes` must be in RAM.
fn erase_or_program(offset: u32, bytes: &[u8]) {
    // SAFETY: nothing reads the flash meanwhile.
    without_window(|routines| unsafe { change(routines, DRIVE_START + offset, bytes.as_ptr(), bytes.len()) });
}

/// The flash chip's own number, which the RP2040 has to borrow.
#[cfg(rp2040)]
pub fn unique_id() -> u64 {
    use rp_hal::pac::{IO_QSPI, XIP_SSI};

    use super::hardware::differences::OUTPUT_OVERRIDE;
    use super::hardware::register::{Register, register};

    const READ_ID: u32 = 0x4b;
    /// The command, four bytes to pass over, and eight of the answer.
    const BYTES: usize = 13;
    const HAS_RECEIVED: u32 = 1 << 3;

    #[inline(never)]
    #[unsafe(link_section = ".data.read_flash_id")]
    unsafe fn ask(routines: &Routines, select: Register, status: Register, data: Register) -> u64 {
        let mut id = 0;
        // SAFETY: as for `change`. Flushing the cache also gives the chip select back to the controller.
        unsafe {
            (routines.connect)();
            (routines.leave_window)();
            select.write(2 << OUTPUT_OVERRIDE);
            for _ in 0..BYTES {
                data.write(READ_ID);
                while !status.has(HAS_RECEIVED) {}
                id = id << 8 | u64::from(data.read() as u8);
            }
            select.write(3 << OUTPUT_OVERRIDE);
            (routines.flush_cache)();
            (routines.restore_window)();
        }
        id
    }

    let select = register!(IO_QSPI::ptr(), gpio_qspiss().gpio_ctrl());
    let (status, data) = (register!(XIP_SSI::ptr(), sr()), register!(XIP_SSI::ptr(), dr0()));
    // SAFETY: nothing reads the flash meanwhile.
    without_window(|routines| unsafe { ask(routines, select, status, data) })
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
