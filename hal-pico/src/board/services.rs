//! The runtime's optional services, as a Pico has them.

use mmbc_core::hal::services;
use rp_hal::pac;

/// Whatever is on the other end of the console is taken to be a terminal.
pub fn terminal() {
    services::TERMINAL_SIZE.provide(|| Some([0, 0]));
}

pub fn architecture() {
    services::ARCHITECTURE.provide(["Pico", if cfg!(rp2040) { "RP2040" } else { "RP2350" }]);
}

pub fn flash_size() {
    services::FLASH_SIZE.provide(|| super::flash::SIZE.load(core::sync::atomic::Ordering::Relaxed));
}

pub fn unique_id() {
    services::UNIQUE_ID.provide(super::chip::unique_id);
}

pub fn csubs() {
    super::csub::provide();
}

pub fn break_key() {
    services::BREAK_KEY.provide(super::console::set_break_key);
}

/// Gathers the jitter of the ring oscillator (RP2040 datasheet, section 2.17.5).
pub fn entropy() {
    services::ENTROPY.provide(|| {
        // SAFETY: reading the bit changes nothing.
        #[allow(unsafe_code)]
        let oscillator = unsafe { &*pac::ROSC::ptr() };
        let bit = || u64::from(oscillator.randombit().read().randombit().bit());
        // Bits that are read close together are much alike, so each place gets several.
        (0..1024).fold(0, |bits: u64, _| bits.rotate_left(1) ^ bit())
    });
}

pub fn restart() {
    services::RESTART.provide(super::restart::restart);
}

// These are an operating system's, and the runtime does without them.
pub fn arguments() {}
pub fn environment() {}
pub fn local_time() {}
pub fn shell() {}
