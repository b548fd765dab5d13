//! The RP2040.

use rp_hal::clocks::ClocksManager;
use rp_hal::pac::vreg_and_chip_reset::vreg::VSEL_A;
use rp_hal::pac::{self, Interrupt};
pub use rp_hal::pac::{
    TIMER, USBCTRL_DPRAM as UsbMemory, USBCTRL_REGS as UsbRegisters, timer as timer_registers,
};
use rp_hal::{Timer, rom_data, vreg};

pub use crate::board::flash::unique_id;
use crate::board::intrinsics;
pub use crate::board::intrinsics::preserving_divider;

pub const FLASH_SIZE: u32 = 2 << 20;

/// The code that makes the flash readable again after a write: [`BOOT2`].
pub const FLASH_SETUP: usize = 0x1000_0000;

pub const ALARM_INTERRUPTS: [Interrupt; 2] = [Interrupt::TIMER_IRQ_0, Interrupt::TIMER_IRQ_1];

/// The boot ROM runs it. It sets up the flash at half the system clock: 100 MHz, where the Pico's
/// chip allows 133.
#[unsafe(link_section = ".boot2")]
#[unsafe(no_mangle)]
#[used]
static BOOT2: [u8; 256] = rp2040_boot2::BOOT_LOADER_W25Q080;

/// Comes before all else.
pub fn prepare() {
    intrinsics::use_rom();
}

/// The core needs 1.15 V for 200 MHz.
pub fn raise_voltage() {
    // SAFETY: nothing else uses the regulator.
    vreg::set_voltage(&mut unsafe { pac::VREG_AND_CHIP_RESET::steal() }, VSEL_A::VOLTAGE1_15);
}

pub fn start_timer(resets: &mut pac::RESETS, clocks: &ClocksManager) {
    // SAFETY: nothing uses the timer yet.
    Timer::new(unsafe { TIMER::steal() }, resets, clocks);
}

pub fn usb() -> (UsbMemory, UsbRegisters) {
    // SAFETY: start-up calls this once, and only the console uses USB.
    unsafe { (UsbMemory::steal(), UsbRegisters::steal()) }
}

/// Restarts as if BOOTSEL were held.
pub fn enter_boot_loader() {
    rom_data::reset_to_usb_boot(0, 0);
}
