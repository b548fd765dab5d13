//! The console: two queues between the program and a port that interrupts serve.

pub mod uart;
pub mod usb;

use core::cell::RefCell;
use core::ops::Range;
use core::ptr;
use core::sync::atomic::{AtomicU8, AtomicUsize, Ordering};

use cortex_m::peripheral::{NVIC, SCB};
use critical_section::Mutex;
use heapless::Deque;
use rp_hal::pac::Interrupt;

use super::timer;

const PRINT_CAPACITY: usize = 8 << 10;
const OUTPUT_CAPACITY: usize = PRINT_CAPACITY + 1024;
const INPUT_CAPACITY: usize = 2 << 10;

/// For this long after power-up, a full queue waits for a terminal that may be on its way.
const GRACE_MICROS: u64 = 3_000_000;

const CTRL_C: u8 = 3;

static BREAK_KEY: AtomicU8 = AtomicU8::new(CTRL_C);

/// The address of what the USB port keeps outside itself, if that is the port.
static USB_BUS: AtomicUsize = AtomicUsize::new(0);

/// A way to a terminal.
pub trait Port: Send {
    fn interrupt(&self) -> Interrupt;

    /// Moves what it can in both directions. While output is left, the port sees to it
    /// that an interrupt comes when more can be sent.
    fn serve(&mut self, queues: &mut Queues);

    /// Whether anything is taking the output.
    fn has_terminal(&self) -> bool;
}

pub struct Queues {
    output: Deque<u8, OUTPUT_CAPACITY>,
    input: Deque<u8, INPUT_CAPACITY>,
    break_typed: bool,
}

impl Queues {
    /// What does not fit is dropped, since holding input back would hold back Ctrl-C too.
    fn receive(&mut self, byte: u8) {
        if byte == BREAK_KEY.load(Ordering::Relaxed) && byte != 0 {
            self.break_typed = true;
        } else {
            let _ = self.input.push_back(byte);
        }
    }
}

struct State {
    queues: Queues,
    port: Option<&'static mut dyn Port>,
    program_ended: bool,
}

static STATE: Mutex<RefCell<State>> = Mutex::new(RefCell::new(State {
    queues: Queues { output: Deque::new(), input: Deque::new(), break_typed: false },
    port: None,
    program_ended: false,
}));

fn with<T>(work: impl FnOnce(&mut State) -> T) -> T {
    critical_section::with(|section| work(&mut STATE.borrow_ref_mut(section)))
}

impl State {
    fn has_terminal(&self) -> bool {
        self.port.as_ref().is_some_and(|port| port.has_terminal())
    }

    fn serve(&mut self) {
        if let Some(port) = &mut self.port {
            port.serve(&mut self.queues);
        }
    }

    /// Queues output until `limit` bytes are waiting, and gives the rest.
    #[inline(never)]
    fn send<'a>(&mut self, bytes: &'a [u8], limit: usize) -> &'a [u8] {
        let output = &mut self.queues.output;
        if let Some(port) = &self.port
            && output.is_empty()
            && !bytes.is_empty()
        {
            NVIC::pend(port.interrupt());
        }
        let room = limit.saturating_sub(output.len());
        let (fitting, rest) = bytes.split_at(room.min(bytes.len()));
        for &byte in fitting {
            let _ = output.push_back(byte);
        }
        rest
    }
}

pub fn install(port: &'static mut dyn Port) {
    with(|state| state.port = Some(port));
}

/// For the port's interrupt. Gives true when Ctrl-C is to stop the program.
pub fn serve() -> bool {
    with(|state| {
        state.serve();
        let stop = state.queues.break_typed && !state.program_ended;
        state.program_ended |= stop;
        stop
    })
}

/// The port's interrupt, and the memory that the console needs to stay open.
pub fn occupation() -> Option<(Interrupt, [Range<usize>; 4])> {
    with(|state| {
        let port = state.port.as_deref()?;
        let bus = USB_BUS.load(Ordering::Relaxed);
        let bus = bus..if bus == 0 { 0 } else { bus + size_of::<usb::Bus>() };
        Some((port.interrupt(), [addresses(&STATE), addresses(port), addresses(&USB_BUS), bus]))
    })
}

fn addresses<T: ?Sized>(value: &T) -> Range<usize> {
    let start = ptr::from_ref(value).addr();
    start..start + size_of_val(value)
}

pub fn set_break_key(key: u8) {
    BREAK_KEY.store(key, Ordering::Relaxed);
}

/// For another keyboard, where `None` is its own Break key. Says whether the key stops the program.
pub fn offer_break(key: Option<u8>) -> bool {
    let break_key = BREAK_KEY.load(Ordering::Relaxed);
    let stops = break_key != 0 && key.is_none_or(|key| key == break_key);
    if stops && !with(|state| core::mem::replace(&mut state.program_ended, true)) {
        SCB::set_pendsv();
    }
    stops
}

pub fn take_typed() -> Option<u8> {
    with(|state| state.queues.input.pop_front())
}

pub fn write(bytes: &[u8]) {
    write_up_to(bytes, PRINT_CAPACITY);
}

/// Writes why the program stopped. It is kept even if what was printed has filled its share.
pub fn write_last_words(bytes: &[u8]) {
    write_up_to(bytes, OUTPUT_CAPACITY);
}

/// Waits for room while there is a terminal. With none, what does not fit is dropped.
#[inline(never)]
fn write_up_to(mut bytes: &[u8], limit: usize) {
    loop {
        bytes = with(|state| state.send(bytes, limit));
        if bytes.is_empty() {
            return;
        }
        let has_terminal = with(|state| state.has_terminal());
        if !timer::doze(if has_terminal { u64::MAX } else { GRACE_MICROS }) {
            return;
        }
    }
}

/// After the program's end, a terminal can still connect and read what it printed.
pub fn serve_for_ever() -> ! {
    with(|state| state.program_ended = true);
    loop {
        cortex_m::asm::wfi();
    }
}

/// Writes the pieces and serves the port, without interrupts, which a fault may have blocked.
#[inline(never)]
pub fn report_fault(pieces: &[&[u8]]) -> ! {
    cortex_m::interrupt::disable();
    critical_section::with(|section| {
        // If the console itself failed, nothing can be said.
        if let Ok(mut state) = STATE.borrow(section).try_borrow_mut() {
            for piece in pieces {
                state.send(piece, OUTPUT_CAPACITY);
            }
            loop {
                state.serve();
            }
        }
    });
    loop {
        cortex_m::asm::wfi();
    }
}
