//! The counting inputs, by an interrupt for each edge.

use mmbc_core::hal::hardware::{COUNTING_PINS, Counter, Counters};
use rp_hal::pac::{IO_BANK0, Interrupt};

use super::register::register;
use super::{Chip, Shared, vectors};
use crate::board::timer;

/// Each pin has four bits in the interrupt registers, of which these are the edges.
const FALLING: u32 = 4;
const RISING: u32 = 8;

const INPUTS: usize = (COUNTING_PINS.end - COUNTING_PINS.start) as usize;

static COUNTERS: Shared<[Option<Counter>; INPUTS]> = Shared::new([None; INPUTS]);

/// The number of the pin's registers, and the lowest of its bits in them.
fn place(pin: u8) -> (usize, u8) {
    (usize::from(pin / 8), pin % 8 * 4)
}

pub fn start() {
    vectors::attach(Interrupt::IO_IRQ_BANK0, count_edges);
}

extern "C" fn count_edges() {
    let now = timer::micros();
    COUNTERS.with(|counters| {
        for (pin, counter) in COUNTING_PINS.zip(counters) {
            let ((index, shift), Some(counter)) = (place(pin), counter) else { continue };
            let edges = register!(IO_BANK0::ptr(), proc0_ints(index)).read() >> shift & (FALLING | RISING);
            register!(IO_BANK0::ptr(), intr(index)).write(edges << shift);
            [FALLING, RISING].iter().filter(|&edge| edges & edge != 0).for_each(|_| counter.count(now));
        }
    });
}

impl Counters for Chip {
    fn set(&self, pin: u8, counter: Option<Counter>) {
        let (index, shift) = place(pin);
        COUNTERS.with(|counters| {
            counters[usize::from(pin - COUNTING_PINS.start)] = counter;
            for edge in [FALLING, RISING] {
                let is_wanted = counter.is_some_and(|counter| counter.wants(edge == RISING));
                register!(IO_BANK0::ptr(), intr(index)).write(edge << shift);
                register!(IO_BANK0::ptr(), proc0_inte(index)).switch(edge << shift, is_wanted);
            }
        });
    }

    fn get(&self, pin: u8) -> Option<Counter> {
        COUNTERS.with(|counters| *counters.get(usize::from(pin.checked_sub(COUNTING_PINS.start)?))?)
    }
}
