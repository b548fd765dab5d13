//! An open serial port: what it has received, and its interrupt.

mod specification;

use alloc::{boxed::Box, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{
    Error, Result,
    buffer::with_room,
    global::Global,
    hal::files::{Port, port::OPEN_PORT},
};
use mmbc_language::{
    interrupts::{self, Handler, Source},
    operations::allowances::find_allowed_handler,
};

use self::specification::Specification;
use crate::channel::ask_ports;

type NamedHandler = (&'static [u8], Handler);

/// The SUBs and labels that the compiler found named in the program's strings.
static HANDLERS: Global<RefCell<Vec<NamedHandler>>> = Global::new(RefCell::new(Vec::new()));

pub(crate) fn offer_handler(name: &'static [u8], handler: Handler) {
    if !HANDLERS.borrow().contains(&(name, handler)) {
        HANDLERS.borrow_mut().push((name, handler));
    }
}

fn find_handler(name: &[u8]) -> Result<Handler> {
    let offered = HANDLERS.borrow().iter().find(|it| it.0.eq_ignore_ascii_case(name)).map(|it| it.1);
    let found = if offered.is_some() { offered } else { find_allowed_handler(name)? };
    found.ok_or(Error::Fixed("Cannot find label"))
}

pub struct Serial {
    port: Box<dyn Port>,
    name: Vec<u8>,
    /// As long as the program asked for. The bytes from `taken` to `filled` are waiting.
    buffer: Vec<u8>,
    taken: usize,
    filled: usize,
    /// The handler, and how many waiting bytes make it due.
    interrupt: Option<(Handler, usize)>,
}

impl Serial {
    pub fn open(specification: &[u8]) -> Result<Serial> {
        let Specification { name, settings, handler, level } = Specification::parse(specification)?;
        let interrupt = handler.map(find_handler).transpose()?.map(|handler| (handler, level));
        if ask_ports(|other| (other.name == name).then_some(())).is_some() {
            return Err(Error::Fixed("Already open"));
        }
        let mut buffer = with_room(settings.buffer_size)?;
        buffer.resize(settings.buffer_size, 0);
        let port = OPEN_PORT.get().ok_or(Error::Fixed("This machine has no serial port"))?(&name, &settings)?;
        if interrupt.is_some() {
            interrupts::arm(Source::Serial, || ask_ports(Serial::due_handler));
        }
        Ok(Serial { port, name, buffer, taken: 0, filled: 0, interrupt })
    }

    fn due_handler(&mut self) -> Option<Handler> {
        let (handler, level) = self.interrupt?;
        (self.peek().ok()?.len() >= level).then_some(handler)
    }

    /// The bytes that are waiting. A port that has failed says so once they are all taken.
    pub fn peek(&mut self) -> Result<&[u8]> {
        if self.taken > 0 {
            self.buffer.copy_within(self.taken..self.filled, 0);
            (self.filled, self.taken) = (self.filled - self.taken, 0);
        }
        if self.filled < self.buffer.len() {
            match self.port.receive(&mut self.buffer[self.filled..]) {
                Ok(count) => self.filled += count,
                Err(fault) if self.filled == 0 => return Err(fault.into()),
                Err(_) => {}
            }
        }
        Ok(&self.buffer[..self.filled])
    }

    /// Takes some of the bytes that [`Self::peek`] gave.
    pub fn consume(&mut self, count: usize) {
        self.taken += count;
    }

    pub fn send(&mut self, bytes: &[u8]) -> Result<()> {
        Ok(self.port.send(bytes)?)
    }

    pub fn room(&self) -> usize {
        self.port.room()
    }
}
