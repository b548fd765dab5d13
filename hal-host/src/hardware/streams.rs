//! DMA, and the free-running ADC.

use std::cell::Cell;

use mmbc_core::hal::hardware::{Channel, Device, Dma, Sampler, Transfer};

use super::board::Board;
use super::{SECOND, Simulator, with_board};

#[derive(Default)]
struct Stream {
    transfer: Option<Transfer>,
    /// How many items have been moved.
    moved: u64,
    /// Of the next item. It outlasts the transfer.
    address: usize,
    has_lapped: bool,
}

#[derive(Clone, Copy)]
struct Sampling {
    inputs: u8,
    hertz: f64,
    as_bytes: bool,
    began: u64,
    taken: u64,
}

#[derive(Default)]
pub struct Streams {
    channels: [Stream; 3],
    sampling: Option<Sampling>,
}

impl Stream {
    /// The device, and the memory of the next item.
    fn next(&self) -> Option<(Device, &'static [Cell<u8>])> {
        let Transfer { device, buffers, item_bytes, count } = self.transfer?;
        let (offset, length) = (self.moved * item_bytes as u64, buffers[0].len() as u64);
        let item = &buffers[(offset / length % 2) as usize][(offset % length) as usize..][..item_bytes];
        count.is_none_or(|count| self.moved < count.into()).then_some((device, item))
    }

    fn step_past(&mut self, item: &[Cell<u8>]) {
        self.moved += 1;
        self.address = self.next().map_or(item.as_ptr_range().end, |(_, next)| next.as_ptr()).addr();
        let starts = self.transfer.iter().flat_map(|transfer| transfer.buffers).map(|it| it.as_ptr().addr());
        self.has_lapped |= { starts }.any(|start| start == self.address);
    }

    fn store(&mut self, word: u32) {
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

impl Board {
    pub fn take_due_sample(&mut self) {
        let is_due = self.streams.next_sample().is_some_and(|time| time <= self.now);
        let Some(sampling) = self.streams.sampling.filter(|_| is_due) else { return };
        let sample = self.sample((sampling.taken % u64::from(sampling.inputs)) as u8);
        self.streams.channels[Channel::Adc as usize]
            .store((if sampling.as_bytes { sample >> 4 } else { sample }).into());
        self.streams.sampling = Some(Sampling { taken: sampling.taken + 1, ..sampling });
    }

    /// Serves the PIO's queues as far as they allow.
    pub fn move_data(&mut self) {
        for stream in &mut self.streams.channels {
            while let Some((device, item)) = stream.next() {
                match device {
                    Device::FromPio { block, machine } => {
                        match self.pio.machine(block, machine).received.pop_front() {
                            Some(word) => stream.store(word),
                            None => break,
                        }
                    }
                    Device::ToPio { block, machine } => {
                        // The bus repeats a narrow item across the word.
                        let word =
                            u32::from_le_bytes(std::array::from_fn(|index| item[index % item.len()].get()));
                        if !self.pio.machine(block, machine).offer(word) {
                            break;
                        }
                        stream.step_past(item);
                    }
                    Device::Adc => break,
                }
                self.pio.wake(self.now);
            }
        }
    }
}

fn with_stream<T>(channel: Channel, act: impl FnOnce(&mut Stream) -> T) -> T {
    with_board(|board| act(&mut board.streams.channels[channel as usize]))
}

impl Dma for Simulator {
    fn start(&self, transfer: Transfer) {
        let address = transfer.buffers[0].as_ptr().addr();
        let started = Stream { transfer: Some(transfer), address, ..Stream::default() };
        with_stream(transfer.device.channel(), |stream| *stream = started);
    }

    fn stop(&self, channel: Channel) {
        with_stream(channel, |stream| stream.transfer = None);
    }

    fn is_busy(&self, channel: Channel) -> bool {
        with_stream(channel, |stream| stream.next().is_some())
    }

    fn address(&self, channel: Channel) -> usize {
        with_stream(channel, |stream| stream.address)
    }

    fn has_lapped(&self, channel: Channel) -> bool {
        with_stream(channel, |stream| std::mem::take(&mut stream.has_lapped))
    }
}

impl Sampler for Simulator {
    fn start(&self, inputs: u8, hertz: f64, as_bytes: bool) {
        with_board(|board| {
            board.streams.sampling = Some(Sampling { inputs, hertz, as_bytes, began: board.now, taken: 0 })
        });
    }

    fn stop(&self) {
        with_board(|board| board.streams.sampling = None);
    }
}
