//! The RP2350, on its Arm cores.

use rp_hal::Timer;
use rp_hal::block::ImageDef;
use rp_hal::clocks::ClocksManager;
use rp_hal::pac::{self, Interrupt};
pub use rp_hal::pac::{
    TIMER0 as TIMER, USB as UsbRegisters, USB_DPRAM as UsbMemory, timer0 as timer_registers,
};
use rp_hal::reboot::{RebootArch, RebootKind, reboot};

pub const FLASH_SIZE: u32 = 4 << 20;

/// The code that makes the flash readable again after a write, which the ROM leaves in the boot RAM.
pub const FLASH_SETUP: usize = 0x400e_0000;

pub const ALARM_INTERRUPTS: [Interrupt; 2] = [Interrupt::TIMER0_IRQ_0, Interrupt::TIMER0_IRQ_1];

/// Tells the boot ROM that the flash holds a program (RP2350 datasheet, section 5.9).
#[unsafe(link_section = ".start_block")]
#[unsafe(no_mangle)]
#[used]
static IMAGE_DEFINITION: ImageDef = ImageDef::secure_exe();

/// Comes before all else.
pub fn prepare() {
    // SAFETY: the core has just started.
    unsafe { rp_hal::arch::enable_coprocessors() };
}

/// The core is given 1.15 V for 200 MHz (RP2350 datasheet, section 6.3).
pub fn raise_voltage() {
    const PASSWORD: u32 = 0x5afe_0000;
    const VOLTS_1_15: u8 = 0b01100;
    // SAFETY: nothing else uses the regulator, and the voltage is within the chip's limit.
    unsafe {
        let power = pac::POWMAN::steal();
        power.vreg_ctrl().modify(|r, w| w.bits(PASSWORD | r.bits()).unlock().set_bit());
        while power.vreg().read().update_in_progress().bit() {}
        power.vreg().modify(|r, w| w.bits(PASSWORD | r.bits()).vsel().bits(VOLTS_1_15));
        while power.vreg().read().update_in_progress().bit() {}
    }
}

pub fn start_timer(resets: &mut pac::RESETS, clocks: &ClocksManager) {
    // SAFETY: nothing uses the timer yet.
    Timer::new_timer0(unsafe { TIMER::steal() }, resets, clocks);
}

pub fn usb() -> (UsbMemory, UsbRegisters) {
    // SAFETY: start-up calls this once, and only the console uses USB.
    unsafe { (UsbMemory::steal(), UsbRegisters::steal()) }
}

pub fn unique_id() -> u64 {
    let facts = rp_hal::rom_data::sys_info_api::chip_info().ok().flatten();
    facts.map_or(0, |facts| u64::from(facts.wafer_id) << 32 | u64::from(facts.device_id))
}

/// Restarts as if BOOTSEL were held.
pub fn enter_boot_loader() {
    reboot(RebootKind::BootSel { picoboot_disabled: false, msd_disabled: false }, RebootArch::Normal);
}

/// This processor divides by itself, so an interrupt has nothing to preserve.
pub fn preserving_divider<T>(work: impl FnOnce() -> T) -> T {
    work()
}
