//! Any text that a running program is given yields a value or a BASIC error.
//!
//! The runtime's state is global, so only one thread may call these.

use std::cell::{Cell, RefCell};
use std::collections::VecDeque;
use std::io::Read;
use std::panic::{self, AssertUnwindSafe};
use std::ptr;
use std::sync::Once;

use mmbc_runtime::files::{self, Outcome, Port};
use mmbc_runtime::hal::{self, Clock, Console, Input, Machine};
use mmbc_runtime::prelude::*;
use mmbc_runtime::storage::MAX_LENGTH;

const STACK_ROOM: usize = 256 << 10;

/// How often one input may wait before it is stopped.
const MAX_WAITS: u32 = 100;

/// Gives the interpreted text something of each kind to work on.
const PRELUDE: [&str; 4] = [
    "Clear",
    "Dim i% = 3, x = 1.5, s$ = \"text\"",
    "Dim i1%(7), f1(3) = (1, 2, 3, 4), f2(2, 2), f3(4), s1$(3) Length 9",
    "LongString Append i1%(), \"a long string\"",
];

/// Has no files or shell, and no time passes while it waits.
#[derive(Default)]
struct Sandbox {
    now: Cell<u64>,
}

thread_local! {
    static WAITS: Cell<u32> = const { Cell::new(0) };
    /// What is on its way to any serial port.
    static ARRIVING: RefCell<VecDeque<u8>> = RefCell::default();
}

/// What unwinds from a program that ends, or would wait for ever.
struct Stopped;

impl Console for Sandbox {
    fn write(&self, _bytes: &[u8]) {}

    fn write_error(&self, _bytes: &[u8]) {}

    fn read(&self, _wait_micros: u64) -> Input {
        self.sleep(0);
        Input::Ended
    }

    fn edits_lines(&self) -> bool {
        false
    }
}

impl Clock for Sandbox {
    fn micros(&self) -> u64 {
        self.now.replace(self.now.get() + 1)
    }

    fn sleep(&self, micros: u64) {
        self.now.set(self.now.get() + micros.min(1_000_000));
        if WAITS.replace(WAITS.get() + 1) > MAX_WAITS {
            self.exit(0);
        }
    }
}

impl Machine for Sandbox {
    fn exit(&self, _status: u8) -> ! {
        panic::resume_unwind(Box::new(Stopped))
    }
}

impl Port for Sandbox {
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        Ok(ARRIVING.with_borrow_mut(|bytes| bytes.read(buffer)).unwrap_or(0))
    }

    fn send(&mut self, _bytes: &[u8]) -> Outcome<()> {
        Ok(())
    }

    fn room(&self) -> usize {
        MAX_LENGTH
    }
}

fn in_sandbox(work: impl FnOnce() -> bool) -> bool {
    static INSTALLED: Once = Once::new();
    INSTALLED.call_once(|| {
        hal::install(Box::leak(Box::<Sandbox>::default()));
        hal::check_addresses();
        files::install_ports(|_, _| Ok(Box::<Sandbox>::default()));
    });
    let marker = 0_u8;
    hal::set_stack_limit(ptr::from_ref(&marker).addr() - STACK_ROOM);
    WAITS.set(0);
    panic::catch_unwind(AssertUnwindSafe(work))
        .unwrap_or_else(|cause| cause.is::<Stopped>() || panic::resume_unwind(cause))
}

/// As much as a BASIC string holds.
fn string(bytes: &[u8]) -> Text<'_> {
    text(&bytes[..bytes.len().min(MAX_LENGTH)])
}

/// The first line, and the rest.
fn two_parts(input: &[u8]) -> (&[u8], &[u8]) {
    let mut parts = input.splitn(2, |&byte| byte == b'\n');
    (parts.next().unwrap_or_default(), parts.next().unwrap_or_default())
}

/// Each line goes to EVAL, and then to EXECUTE.
pub fn interpret(input: &[u8]) -> bool {
    in_sandbox(|| {
        for line in PRELUDE {
            // An earlier input may have left an OPTION that refuses it.
            let _ = rt::execute(text(line.as_bytes()), false, true);
        }
        let run = |line| rt::eval(&Scratch::new(), line).is_ok() | rt::execute(line, false, true).is_ok();
        input.split(|&byte| byte == b'\n').filter(|line| !run(string(line))).count() == 0
    })
}

/// A pattern, and then the text to search. A match lies within the text.
pub fn regex(input: &[u8]) -> bool {
    let ((pattern, subject), size) = (two_parts(input), Var::new(0_i64));
    let Ok(position) = rt::instr_regex(None, string(subject), string(pattern), Place::Int(&size)) else {
        return false;
    };
    assert!(position >= 0 && position + size.get() <= subject.len() as i64 + 1);
    position > 0
}

/// A format, and then the eight bytes of a number.
pub fn format(input: &[u8]) -> bool {
    let (format, number) = two_parts(input);
    let number = number.first_chunk().map_or(-1234.5678, |&bytes| f64::from_le_bytes(bytes));
    rt::format_number(&Scratch::new(), number, string(format)).is_ok()
}

/// A path, and then a document.
pub fn json(input: &[u8]) -> bool {
    in_sandbox(|| {
        let ((path, document), array) = (two_parts(input), Array::<i64>::new());
        assert_eq!(rt::dim(&array, &[document.len() as i64 / 8 + 3]), Ok(()));
        for part in document.chunks(MAX_LENGTH) {
            assert_eq!(rt::long_append(&array, text(part)), Ok(()));
        }
        let is_found = rt::json(&Scratch::new(), &array, string(path)).is_ok();
        rt::erase(&array);
        is_found
    })
}

/// Each line is an NMEA sentence, without the checksum that a fuzzer could not guess.
pub fn gps(input: &[u8]) -> bool {
    in_sandbox(|| {
        for body in input.split(|&byte| byte == b'\n') {
            let end = format!("*{:02X}\r\n", body.iter().fold(0, |sum, byte| sum ^ byte));
            ARRIVING.with_borrow_mut(|bytes| bytes.extend([b"$", body, end.as_bytes()].concat()));
        }
        let run = |line: &str| assert_eq!(rt::execute(text(line.as_bytes()), false, true), Ok(-1), "{line}");
        run("Open \"COM1:9600\" As GPS, -12");
        run("Print GPS(Latitude), GPS(Longitude), GPS(Speed), GPS(Fix), GPS(Date), GPS(Time)");
        let is_valid = matches!(rt::eval(&Scratch::new(), text(b"GPS(Valid)")), Ok(Value::Int(1)));
        run("Close GPS");
        is_valid
    })
}
