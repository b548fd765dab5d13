//! A simulated Pico's pins and peripherals. A script gives the inputs, and a VCD file takes the outputs.
//!
//! The simulation has no thread of its own. Whenever the runtime uses it, it first catches up with the clock.

mod board;
mod buses;
mod dma;
mod gpio;
mod pio;
pub mod provide;
mod recording;
mod replies;
mod script;
mod streams;
mod units;
mod watchdog;

use std::cell::{Cell, RefCell};
use std::path::Path;
use std::{env, fmt, fs};

use mmbc_core::hal;

use self::board::Board;
pub use self::buses::open_port;
use self::recording::Recording;
use self::units::MICRO;

const SCRIPT_VARIABLE: &str = "MMBC_PINS";
const RECORDING_VARIABLE: &str = "MMBC_VCD";

/// It may run this far ahead of the clock before the program is made to wait, as a sleep takes about as long.
const LEAD_MICROS: u64 = 200;

/// Every driver.
struct Simulator;

thread_local! {
    static BOARD: Cell<Option<&'static RefCell<Board>>> = const { Cell::new(None) };
    /// While this is set, time passes only when the runtime waits.
    static IS_FROZEN: Cell<bool> = const { Cell::new(false) };
}

/// Ends the program over a problem with the script or the recording.
fn give_up(path: &Path, problem: impl fmt::Display) -> ! {
    BOARD.take();
    hal::machine().write_error(format!("Error : {}: {problem}\r\n", path.display()).as_bytes());
    hal::machine().exit(1)
}

fn board() -> &'static RefCell<Board> {
    BOARD.get().unwrap_or_else(|| {
        let named = |variable| env::var_os(variable).filter(|path| !path.is_empty());
        let script = named(SCRIPT_VARIABLE).map(|path| {
            let text = fs::read(&path).unwrap_or_else(|error| give_up(path.as_ref(), error));
            script::parse(&String::from_utf8_lossy(&text))
                .unwrap_or_else(|error| give_up(path.as_ref(), error))
        });
        let recording = named(RECORDING_VARIABLE).map(|path| Recording::create(path.into()));
        let board = &*Box::leak(Box::new(RefCell::new(Board::new(script.unwrap_or_default(), recording))));
        BOARD.set(Some(board));
        board
    })
}

fn with_board<T>(act: impl FnOnce(&mut Board) -> T) -> T {
    let board = &mut *board().borrow_mut();
    if !IS_FROZEN.get() {
        board.advance(hal::machine().micros() * MICRO);
    }
    let result = act(board);
    board.settle();
    board.pio.wake(board.now);
    board.recording.iter_mut().for_each(Recording::flush);
    result
}

/// Runs steps that take simulated time, which is exact, and then lets the clock catch up with them.
fn timed<T>(steps: impl FnOnce() -> T) -> T {
    with_board(|_| ());
    let was_frozen = IS_FROZEN.replace(true);
    let result = steps();
    let lead = with_board(|board| board.now / MICRO).saturating_sub(hal::machine().micros());
    IS_FROZEN.set(was_frozen);
    if lead > LEAD_MICROS && !was_frozen {
        hal::machine().sleep(lead);
    }
    result
}

/// Brings the recording up to the end of the program.
pub fn finish() {
    if BOARD.get().is_some() {
        with_board(|board| board.recording.iter_mut().for_each(|recording| recording.mark(board.now)));
    }
}
