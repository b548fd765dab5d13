//! The system clock at 200 MHz, like PicoMite's (RP2040 datasheet, section 2.15).

use rp_hal::clocks::ClocksManager;
use rp_hal::fugit::HertzU32;
use rp_hal::pll::common_configs::PLL_USB_48MHZ;
use rp_hal::pll::{PLLConfig, setup_pll_blocking};
use rp_hal::xosc::setup_xosc_blocking;
use rp_hal::{Watchdog, pac};

const CRYSTAL_MHZ: u8 = 12;

const PLL_SYS_200MHZ: PLLConfig =
    PLLConfig { vco_freq: HertzU32::MHz(1200), refdiv: 1, post_div1: 6, post_div2: 1 };

/// Over a millisecond on the ring oscillator, which clocks the chip at first.
const VOLTAGE_SETTLING_CYCLES: u32 = 15_000;

pub struct Parts {
    pub clocks: pac::CLOCKS,
    pub crystal: pac::XOSC,
    pub system_pll: pac::PLL_SYS,
    pub usb_pll: pac::PLL_USB,
    pub watchdog: pac::WATCHDOG,
}

pub fn start(parts: Parts, resets: &mut pac::RESETS) -> Option<ClocksManager> {
    super::chip::raise_voltage();
    cortex_m::asm::delay(VOLTAGE_SETTLING_CYCLES);

    let hertz = HertzU32::MHz(CRYSTAL_MHZ.into());
    let crystal = setup_xosc_blocking(parts.crystal, hertz).ok()?;
    Watchdog::new(parts.watchdog).enable_tick_generation(CRYSTAL_MHZ as _);
    let mut clocks = ClocksManager::new(parts.clocks);
    let system = setup_pll_blocking(parts.system_pll, hertz, PLL_SYS_200MHZ, &mut clocks, resets);
    let usb = setup_pll_blocking(parts.usb_pll, hertz, PLL_USB_48MHZ, &mut clocks, resets);
    (clocks.init_default(&crystal, &system.ok()?, &usb.ok()?)).ok()?;
    Some(clocks)
}
