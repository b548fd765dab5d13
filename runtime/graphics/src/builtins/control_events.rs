//! The interrupts of the mouse and of gamepads.

use core::cell::Cell;

use mmbc_core::{
    Result,
    error::{count_within, within},
    global::Global,
    hal::hardware::pin::Pin,
    value::Value,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::controls::{gamepad, mouse};

#[derive(Clone, Copy)]
struct Watch {
    handler: Handler,
    /// Gives the buttons that are down on a channel.
    read: fn(usize) -> u16,
    wanted: u16,
    last: u16,
}

/// For each channel.
static WATCHES: Global<[Cell<Option<Watch>>; 4]> = Global::new([const { Cell::new(None) }; 4]);

fn watch(channel: i64, handler: Handler, read: fn(usize) -> u16, wanted: u16) -> Result<()> {
    let channel = count_within(channel, 1, WATCHES.len())?;
    WATCHES[channel - 1].set(Some(Watch { handler, read, wanted, last: read(channel) }));
    interrupts::arm(Source::Buttons, || {
        (1..).zip(&*WATCHES).find_map(|(channel, slot)| {
            let watch = slot.get()?;
            let buttons = (watch.read)(channel);
            slot.set(Some(Watch { last: buttons, ..watch }));
            watch.handler.if_set().filter(|_| (buttons ^ watch.last) & watch.wanted != 0)
        })
    });
    Ok(())
}

/// `GAMEPAD INTERRUPT ENABLE channel, handler [, buttons=65535]`,
/// `DEVICE GAMEPAD INTERRUPT ENABLE channel, handler [, buttons=65535]`
///
/// Needs: controls, ticker.
pub fn watch_gamepad(channel: i64, handler: Handler, buttons: i64) -> Result<()> {
    let wanted = within(buttons, 0, u16::MAX.into())? as u16;
    watch(channel, handler, |channel| gamepad(channel).map_or(0, |pad| pad.buttons), wanted)
}

/// `MOUSE INTERRUPT ENABLE channel, handler`, `DEVICE MOUSE INTERRUPT ENABLE channel, handler`
///
/// Needs: display, ticker.
pub fn watch_mouse(channel: i64, handler: Handler) -> Result<()> {
    watch(channel, handler, |_| mouse().map_or(0, |mouse| mouse.buttons.into()), u16::MAX)
}

/// `GAMEPAD INTERRUPT DISABLE channel`, `DEVICE GAMEPAD INTERRUPT DISABLE channel`,
/// `MOUSE INTERRUPT DISABLE channel`, `DEVICE MOUSE INTERRUPT DISABLE channel`,
/// `MOUSE CLOSE channel`, `DEVICE MOUSE CLOSE channel`
pub fn stop_watching_buttons(channel: i64) -> Result<()> {
    count_within(channel, 1, WATCHES.len()).map(|channel| WATCHES[channel - 1].set(None))
}

/// `MOUSE OPEN channel, clock_pin, data_pin`, `DEVICE MOUSE OPEN channel, clock_pin, data_pin`
///
/// The window's mouse stands for the PS/2 one, and takes no pins.
/// Needs: display.
pub fn open_mouse(channel: i64, clock_pin: Value, data_pin: Value) -> Result<()> {
    Pin::named(clock_pin).and(Pin::named(data_pin))?;
    within(channel, 2, 2).and(mouse()).map(drop)
}
