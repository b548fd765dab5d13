//! COM1 and COM2 (RP2040 datasheet, section 4.2). Interrupts move the bytes to and from queues.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::sync::atomic::Ordering;

use mmbc_core::hal::{
    files::{FlowControl, Outcome, Parity, Port, PortSettings},
    hardware,
};
use mmbc_core::{Error, Result};
use rp_hal::pac::{Interrupt, UART0, UART1, uart0};

use super::differences::OUTPUT_OVERRIDE;
use super::register::{register, reset};
use super::{SYSTEM_HERTZ, Shared, gpio, vectors};
use crate::board::timer;

const SEND_BUFFER: usize = 256;

/// The flags.
const BUSY: u32 = 1 << 3;
const NOTHING_RECEIVED: u32 = 1 << 4;
const NO_ROOM: u32 = 1 << 5;

/// The interrupts: for a queue that is filling or has been left a while, and for one that is emptying.
const ON_RECEIVE: u32 = 1 << 4 | 1 << 6;
const ON_ROOM: u32 = 1 << 5;

const ENABLE: u32 = 1 | 1 << 8 | 1 << 9;
const USE_QUEUES: u32 = 1 << 4;
const INPUT_OVERRIDE: u32 = 16;

/// Neither grows, so the interrupt allocates nothing.
struct Queues {
    received: VecDeque<u8>,
    to_send: VecDeque<u8>,
}

static QUEUES: Shared<[Option<Queues>; 2]> = Shared::new([None, None]);

struct Uart(u8);

fn block(unit: u8) -> *const uart0::RegisterBlock {
    if unit == 0 { UART0::ptr() } else { UART1::ptr() }
}

/// Serves the port, and then lets `act` at its queues.
fn serve<T: Default>(unit: u8, act: impl FnOnce(&mut Queues) -> T) -> T {
    let (flags, data) = (register!(block(unit), uartfr()), register!(block(unit), uartdr()));
    QUEUES.with(|queues| {
        let Some(queues) = &mut queues[usize::from(unit)] else { return T::default() };
        while !flags.has(NOTHING_RECEIVED) {
            if queues.received.len() == queues.received.capacity() {
                queues.received.pop_front();
            }
            queues.received.push_back(data.read() as u8);
        }
        let result = act(queues);
        while !flags.has(NO_ROOM)
            && let Some(byte) = queues.to_send.pop_front()
        {
            data.write(byte.into());
        }
        register!(block(unit), uartimsc())
            .write(ON_RECEIVE | if queues.to_send.is_empty() { 0 } else { ON_ROOM });
        result
    })
}

extern "C" fn serve_unit<const UNIT: u8>() {
    serve(UNIT, |_| ());
}

fn queue(capacity: usize) -> Result<VecDeque<u8>> {
    let mut queue = VecDeque::new();
    queue.try_reserve_exact(capacity).map(|()| queue).map_err(|_| Error::NO_MEMORY)
}

pub fn open_port(name: &[u8], settings: &PortSettings) -> Result<Box<dyn Port>> {
    let unit = hardware::uart_number(name).ok_or(Error::Fixed("COM specification"))?;
    hardware::open_uart(unit, |pins| open(unit, pins, settings))
}

fn open(unit: u8, [sender, receiver]: [u8; 2], settings: &PortSettings) -> Result<Box<dyn Port>> {
    // In 64ths, for a clock of 16 times the baud rate.
    let divider = (8 * SYSTEM_HERTZ / settings.baud).div_ceil(2);
    if divider >> 6 >= 0xffff {
        return Err(Error::Fixed("Baud rate too low"));
    }
    if settings.flow_control != FlowControl::None {
        return Err(Error::Fixed("A Pico's serial ports have no flow control"));
    }
    if unit == 0 && gpio::HAS_UART_CONSOLE.load(Ordering::Relaxed) {
        return Err(Error::Fixed("UART0 in use for the console"));
    }
    let queues = Queues { received: queue(settings.buffer_size)?, to_send: queue(SEND_BUFFER)? };
    if unit == 0 {
        reset!(uart0);
        vectors::attach(Interrupt::UART0_IRQ, serve_unit::<0>);
    } else {
        reset!(uart1);
        vectors::attach(Interrupt::UART1_IRQ, serve_unit::<1>);
    }
    gpio::control(sender).switch(1 << OUTPUT_OVERRIDE, settings.is_inverted);
    gpio::control(receiver).switch(1 << INPUT_OVERRIDE, settings.is_inverted);
    let parity = match settings.parity {
        Parity::None => 0,
        Parity::Odd => 1 << 1,
        Parity::Even => 3 << 1,
    };
    let format = u32::from(settings.data_bits - 5) << 5 | u32::from(settings.stop_bits - 1) << 3 | parity;
    register!(block(unit), uartibrd()).write(divider >> 6);
    register!(block(unit), uartfbrd()).write(divider & 63);
    register!(block(unit), uartlcr_h()).write(format | USE_QUEUES);
    register!(block(unit), uartcr()).write(ENABLE);
    QUEUES.with(|all| all[usize::from(unit)] = Some(queues));
    serve(unit, |_| ());
    Ok(Box::new(Uart(unit)))
}

impl Port for Uart {
    fn receive(&mut self, buffer: &mut [u8]) -> Outcome<usize> {
        let mut count = 0;
        // A little at a time, so that interrupts are never kept waiting long.
        for part in buffer.chunks_mut(32) {
            let length = part.len();
            let taken = serve(self.0, |queues| {
                part.iter_mut().map_while(|byte| queues.received.pop_front().map(|it| *byte = it)).count()
            });
            count += taken;
            if taken < length {
                break;
            }
        }
        Ok(count)
    }

    fn send(&mut self, bytes: &[u8]) -> Outcome<()> {
        for &byte in bytes {
            let queue = |queues: &mut Queues| {
                (queues.to_send.len() < SEND_BUFFER).then(|| queues.to_send.push_back(byte))
            };
            timer::wait_for(u64::MAX, || serve(self.0, queue));
        }
        Ok(())
    }

    fn room(&self) -> usize {
        serve(self.0, |queues| SEND_BUFFER - queues.to_send.len())
    }
}

impl Drop for Uart {
    fn drop(&mut self) {
        while self.room() < SEND_BUFFER || register!(block(self.0), uartfr()).has(BUSY) {}
        let queues = QUEUES.with(|all| {
            register!(block(self.0), uartimsc()).write(0);
            register!(block(self.0), uartcr()).write(0);
            all[usize::from(self.0)].take()
        });
        drop(queues);
    }
}
