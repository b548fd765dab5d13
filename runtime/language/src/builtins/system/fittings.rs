//! What a program can ask about the devices that the machine has, and PicoMite's options for them.

use mmbc_core::{
    Result,
    error::within,
    hal::{hardware::PIN_COUNT, services},
    numerals::Digits,
    storage::{Scratch, Text, text},
};

use super::info::free_memory;
use crate::console;

/// A Pico's, which the host gives too.
const USUAL_FLASH_SIZE: u32 = 2 << 20;

/// `MM.INFO(OPTION AUTOREFRESH)`
pub fn autorefresh_option() -> Text<'static> {
    text(b"ON")
}

/// `MM.INFO(OPTION KEYBOARD)`
///
/// No keyboard has a layout of PicoMite's.
pub fn keyboard_option() -> Text<'static> {
    text(b"")
}

/// `MM.INFO(KEYBOARD)`
///
/// The on-screen keyboard is never shown.
pub fn screen_keyboard_state() -> Text<'static> {
    text(b"Off")
}

/// `KEYBOARD OFF`
pub fn hide_screen_keyboard() {}

/// `MM.INFO(ID)`
///
/// The first eleven hexadecimal digits of the board's number. The host has none.
/// Needs: unique_id.
pub fn board_id(out: &Scratch) -> Result<Text<'_>> {
    let digits =
        |id: u64| (5..16).rev().map(move |place| b"0123456789ABCDEF"[(id >> (4 * place)) as usize & 15]);
    out.collect(services::UNIQUE_ID.get().into_iter().flat_map(|read| digits(read())))
}

/// `MM.INFO(OPTION FLASH SIZE)`
///
/// Needs: flash_size.
pub fn flash_size_option() -> i64 {
    services::FLASH_SIZE.get().map_or(USUAL_FLASH_SIZE, |size| size()).into()
}

/// `MM.INFO(BOOT COUNT)`
///
/// Nothing stores a count.
pub fn boot_count() -> i64 {
    0
}

/// `MM.INFO(USB port); lowest=0`, `MM.INFO(USB VID port); lowest=1`, `MM.INFO(USB PID port); lowest=1`
///
/// There is no USB host, so each port is empty.
pub fn usb_device(port: i64, lowest: i64) -> Result<i64> {
    within(port, lowest as i32, 4).map(|_| 0)
}

/// `MM.INFO(MAX GP)`
pub fn highest_gp() -> i64 {
    PIN_COUNT as i64 - 1
}

/// `MM.INFO(MAX VARS)`
///
/// PicoMite's limit. A compiled program may have more.
pub fn most_variables() -> i64 {
    496
}

/// `MM.INFO(LCD320)`
///
/// No panel has the 16-bit parallel bus that OPTION LCD320 needs.
pub fn has_wide_panel_bus() -> i64 {
    0
}

/// `MEMORY`
pub fn report_memory() {
    let kilobytes = Digits::signed(free_memory() / 1024);
    [&b"RAM:\r\n"[..], &b"    "[kilobytes.len().min(4)..], &kilobytes, b"K Free\r\n"]
        .into_iter()
        .for_each(console::write);
}
