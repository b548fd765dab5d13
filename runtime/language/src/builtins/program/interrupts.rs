//! SETTICK, ON KEY and INTERRUPT.

use core::cell::Cell;

use mmbc_core::{
    Result,
    error::{count_within, within},
    global::Global,
    hal,
};

use crate::{
    interrupts::{self, Handler, IS_RAISED, Source},
    keyboard,
};

#[derive(Clone, Copy)]
struct Tick {
    handler: Handler,
    period: u64,
    /// When it is next due, in microseconds; while paused, how long it still had to go.
    due: u64,
    is_paused: bool,
}

static TICKS: Global<[Cell<Option<Tick>>; 4]> = Global::new([const { Cell::new(None) }; 4]);

fn timer(number: i64) -> Result<&'static Cell<Option<Tick>>> {
    Ok(&TICKS[count_within(number, 1, TICKS.len())? - 1])
}

/// Ticks that were missed merge into one.
fn due_tick() -> Option<Handler> {
    let now = hal::machine().micros();
    TICKS.iter().find_map(|timer| {
        let tick = timer.get().filter(|tick| !tick.is_paused && tick.due <= now)?;
        timer.set(Some(Tick { due: now + tick.period - (now - tick.due) % tick.period, ..tick }));
        Some(tick.handler)
    })
}

/// `SETTICK milliseconds, handler [, number=1]`
///
/// A period of 0 stops the timer.
/// Needs: ticker.
pub fn set_tick(milliseconds: i64, handler: Handler, number: i64) -> Result<()> {
    let (timer, period) =
        (timer(number)?, u64::from(within(milliseconds, 0, i32::MAX)?.unsigned_abs()) * 1000);
    let due = hal::machine().micros() + period;
    timer.set((period > 0).then_some(Tick { handler, period, due, is_paused: false }));
    interrupts::arm(Source::Tick, due_tick);
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum TickAction {
    Pause,
    Resume,
}

/// `SETTICK action, handler [, number=1]`
pub fn hold_tick(action: TickAction, _handler: Handler, number: i64) -> Result<()> {
    let (timer, now, is_paused) = (timer(number)?, hal::machine().micros(), action == TickAction::Pause);
    if let Some(tick) = timer.get().filter(|tick| tick.is_paused != is_paused) {
        let due = if is_paused { tick.due.saturating_sub(now) } else { now + tick.due };
        timer.set(Some(Tick { due, is_paused, ..tick }));
    }
    Ok(())
}

static ANY_KEY: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));
static ONE_KEY: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));

/// `ON KEY handler`
///
/// Runs while a key is waiting.
/// Needs: ticker.
pub fn on_any_key(handler: Handler) {
    ANY_KEY.set(handler);
    interrupts::arm(Source::AnyKey, || ANY_KEY.get().if_set().filter(|_| keyboard::has_key()));
}

/// `ON KEY code, handler`
///
/// That key never reaches the program's input.
/// Needs: ticker.
pub fn on_key(code: i64, handler: Handler) -> Result<()> {
    let code = within(code, 0, 255)? as u8;
    ONE_KEY.set(handler);
    keyboard::watch_for(handler.if_set().and((code != 0).then_some(code)));
    interrupts::arm(Source::OneKey, || ONE_KEY.get().if_set().filter(|_| keyboard::take_watched()));
    Ok(())
}

static SOFTWARE: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));

/// `INTERRUPT handler`
pub fn set_interrupt(handler: Handler) {
    SOFTWARE.set(handler);
    IS_RAISED.set(false);
    interrupts::arm(Source::Software, || SOFTWARE.get().if_set().filter(|_| IS_RAISED.take()));
}

/// `INTERRUPT`
pub fn raise_interrupt() {
    interrupts::raise_software_interrupt();
}
