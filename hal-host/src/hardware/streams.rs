//! The state of DMA, and of the free-running ADC.

use std::cell::Cell;

use mmbc_core::hal::hardware::{Channel, Device, Transfer};

use super::units::SECOND;

#[derive(Default)]
pub struct Stream {
    pub transfer: Option<Transfer>,
    /// How many items have been moved.
    pub moved: u64,
    /// Of the next item. It outlasts the transfer.
    pub address: usize,
    pub has_lapped: bool,
}

#[derive(Clone, Copy)]
pub struct Sampling {
    pub inputs: u8,
    pub hertz: f64,
    pub as_bytes: bool,
    pub began: u64,
    pub taken: u64,
}

#[derive(Default)]
pub struct Streams {
    pub channels: [Stream; 3],
    pub sampling: Option<Sampling>,
}

impl Stream {
    /// The device, and the memory of the next item.
    pub fn next(&self) -> Option<(Device, &'static [Cell<u8>])> {
        let Transfer { device, buffers, item_bytes, count } = self.transfer?;
        let (offset, length) = (self.moved * item_bytes as u64, buffers[0].len() as u64);
        let item = &buffers[(offset / length % 2) as usize][(offset % length) as usize..][..item_bytes];
        count.is_none_or(|count| self.moved < count.into()).then_some((device, item))
    }

    pub fn step_past(&mut self, item: &[Cell<u8>]) {
        self.moved += 1;
        self.address = self.next().map_or(item.as_ptr_range().end, |(_, next)| next.as_ptr()).addr();
        let starts = self.transfer.iter().flat_map(|transfer| transfer.buffers).map(|it| it.as_ptr().addr());
        self.has_lapped |= { starts }.any(|start| start == self.address);
    }

    pub fn store(&mut self, word: u32) {
        if let Some((_, item)) = self.next() {
            item.iter().zip(word.to_le_bytes()).for_each(|(cell, byte)| cell.set(byte));
            self.step_past(item);
        }
    }
}

impl Streams {
    pub fn next_sample(&self) -> Option<u64> {
        let sampling = self.sampling.filter(|_| self.channels[Channel::Adc as usize].next().is_some())?;
        Some(sampling.began + ((sampling.taken + 1) as f64 * SECOND as f64 / sampling.hertz) as u64)
    }
}
