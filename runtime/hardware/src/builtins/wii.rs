//! The Wii Classic and Nunchuck controllers, on the system I2C bus.

use core::cell::Cell;

use mmbc_core::{Error, Result, global::Global, hal};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{ALREADY_OPEN, NOT_OPEN, i2c::Bus, micros, unsigned};

const ADDRESS: u8 = 0x52;
const NUNCHUCK_ID: u32 = 0xa420_0000;
const ALL_BUTTONS: u32 = 0x7fff;

/// These start a controller without its encryption.
const WAKE_UP: [[u8; 2]; 2] = [[0xf0, 0x55], [0xfb, 0x00]];
const ID_REGISTER: u8 = 0xfa;
const REPORT_REGISTER: u8 = 0;

const POLL_MICROS: u64 = 20_000;

#[derive(Clone, Copy)]
struct Controller {
    id: u32,
    report: [u8; 6],
    next_poll: u64,
    handler: Option<Handler>,
    /// The buttons that the handler cares about.
    mask: u32,
    is_due: bool,
}

static CONTROLLER: Global<Cell<Option<Controller>>> = Global::new(Cell::new(None));

fn read<const N: usize>(register: u8) -> Option<[u8; N]> {
    let (bus, mut bytes) = (Bus::system().ok()?, [0; N]);
    (bus.write(ADDRESS, &[register], false) == Ok(None)).then_some(())?;
    // The controller needs this long to have its answer ready.
    hal::machine().sleep(500);
    (bus.read(ADDRESS, &mut bytes, false) == Ok(None)).then_some(bytes)
}

impl Controller {
    fn is_nunchuck(self) -> bool {
        self.id == NUNCHUCK_ID
    }

    /// A bit for each button that is down.
    fn buttons(self) -> u32 {
        let [.., low, high] = self.report.map(u32::from);
        if self.is_nunchuck() { !high & 3 } else { !(low >> 1 | high << 7) & ALL_BUTTONS }
    }
}

/// The controller, asked afresh if its report is old. One that does not answer keeps its last.
fn polled() -> Option<Controller> {
    let (old, now) = (CONTROLLER.get()?, micros());
    if now >= old.next_poll {
        let report = read(REPORT_REGISTER).unwrap_or(old.report);
        let new = Controller { report, next_poll: now + POLL_MICROS, ..old };
        // A Nunchuck's handler runs only for presses.
        let changes =
            (old.buttons() ^ new.buttons()) & if old.is_nunchuck() { new.buttons() } else { old.mask };
        CONTROLLER.set(Some(Controller { is_due: old.is_due || changes != 0, ..new }));
    }
    CONTROLLER.get()
}

fn changed_button() -> Option<Handler> {
    let handler = CONTROLLER.get()?.handler?.if_set()?;
    let controller = polled().filter(|controller| controller.is_due)?;
    CONTROLLER.set(Some(Controller { is_due: false, ..controller }));
    Some(handler)
}

fn open(is_nunchuck: bool, handler: Option<Handler>, mask: u32) -> Result<()> {
    let bus = Bus::system()?;
    if CONTROLLER.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    let fault =
        |what: &str| Error::joined(&[if is_nunchuck { b"Nunchuck " } else { b"Classic " }, what.as_bytes()]);
    let send = |message: &[u8]| {
        let is_taken = bus.write(ADDRESS, message, false) == Ok(None);
        hal::machine().sleep(5000);
        is_taken
    };
    if !WAKE_UP.iter().all(|message| (0..6).any(|_| send(message))) {
        return Err(fault("not connected"));
    }
    let [_, _, id @ ..] = read::<6>(ID_REGISTER).ok_or(Error::Fixed("Device ID not returned"))?;
    let id = u32::from_be_bytes(id);
    match (is_nunchuck, id == NUNCHUCK_ID) {
        (true, false) => return Err(Error::Fixed("Device connected is not a Nunchuck")),
        (false, true) => return Err(Error::Fixed("Device connected is a Nunchuck")),
        _ => {}
    }
    let report = read(REPORT_REGISTER).ok_or_else(|| fault("not responding"))?;
    CONTROLLER.set(Some(Controller {
        id,
        report,
        next_poll: micros() + POLL_MICROS,
        handler,
        mask,
        is_due: false,
    }));
    interrupts::arm(Source::Controller, changed_button);
    Ok(())
}

/// `WII OPEN [handler [, buttons=32767]]`, `WII CLASSIC OPEN [handler [, buttons=32767]]`,
/// `DEVICE WII OPEN [handler [, buttons=32767]]`, `DEVICE WII CLASSIC OPEN [handler [, buttons=32767]]`
///
/// Needs: pins, i2c, ticker.
pub fn open_wii_classic(handler: Option<Handler>, buttons: i64) -> Result<()> {
    open(false, handler, unsigned(buttons, 0, ALL_BUTTONS)?)
}

/// `WII NUNCHUCK OPEN [handler]`, `DEVICE NUNCHUCK OPEN [handler]`
///
/// Needs: pins, i2c, ticker.
pub fn open_wii_nunchuck(handler: Option<Handler>) -> Result<()> {
    open(true, handler, 0)
}

fn opened(is_nunchuck: bool) -> Result<Controller> {
    polled().filter(|controller| controller.is_nunchuck() == is_nunchuck).ok_or(NOT_OPEN)
}

/// `WII CLOSE; nunchuck=0`, `WII CLASSIC CLOSE; nunchuck=0`, `DEVICE WII CLOSE; nunchuck=0`,
/// `DEVICE WII CLASSIC CLOSE; nunchuck=0`, `WII NUNCHUCK CLOSE; nunchuck=1`, `DEVICE NUNCHUCK CLOSE; nunchuck=1`
pub fn close_wii(nunchuck: i64) -> Result<()> {
    opened(nunchuck == 1).map(|_| CONTROLLER.set(None))
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum ClassicControl {
    Lx,
    Ly,
    Rx,
    Ry,
    L,
    R,
    B,
    T,
}

/// `DEVICE(WII control)`, `DEVICE(WII CLASSIC control)`, `DEVICE(CLASSIC control)`
///
/// Sticks and triggers are scaled to 8 bits.
pub fn read_wii_classic(control: ClassicControl) -> Result<i64> {
    let controller = opened(false)?;
    let [a, b, c, d, ..] = controller.report.map(u32::from);
    Ok(i64::from(match control {
        ClassicControl::Lx => (a & 63) << 2,
        ClassicControl::Ly => (b & 63) << 2,
        ClassicControl::Rx => (a >> 6 << 3 | b >> 6 << 1 | c >> 7) << 3,
        ClassicControl::Ry => (c & 31) << 3,
        ClassicControl::L => ((c >> 5 & 3) << 3 | d >> 5) << 3,
        ClassicControl::R => (d & 31) << 3,
        ClassicControl::B => controller.buttons(),
        ClassicControl::T => controller.id,
    }))
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum NunchuckControl {
    Jx,
    Jy,
    Ax,
    Ay,
    Az,
    Z,
    C,
    T,
}

/// `DEVICE(NUNCHUCK control)`, `DEVICE(WII NUNCHUCK control)`
pub fn read_wii_nunchuck(control: NunchuckControl) -> Result<i64> {
    let controller = opened(true)?;
    let [x, y, ax, ay, az, rest] = controller.report.map(u32::from);
    Ok(i64::from(match control {
        NunchuckControl::Jx => x,
        NunchuckControl::Jy => y,
        NunchuckControl::Ax => ax << 2 | rest >> 2 & 3,
        NunchuckControl::Ay => ay << 2 | rest >> 4 & 3,
        NunchuckControl::Az => az << 2 | rest >> 6,
        NunchuckControl::Z => controller.buttons() & 1,
        NunchuckControl::C => controller.buttons() >> 1,
        NunchuckControl::T => controller.id,
    }))
}
