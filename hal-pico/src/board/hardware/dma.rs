//! DMA for the PIO and the ADC (RP2040 datasheet, section 2.5), on channels 6 to 11 and the second interrupt.
//!
//! Each transfer has a channel for its data. If it has no end, a second channel starts each lap with no gap.
//! If it has, an interrupt does. The runtime keeps the buffers alive until the transfer is stopped.

use core::sync::atomic::{AtomicU32, Ordering, compiler_fence};

use mmbc_core::hal::hardware::{Channel, Device, Dma, PioRegister, Transfer};
use rp_hal::pac::{self, Interrupt};

use super::differences::{ADC_REQUEST, DMA};
use super::register::{Register, register, reset};
use super::{Chip, Shared, pio, vectors};

const CHANNELS: [Channel; 3] = [Channel::FromPio, Channel::ToPio, Channel::Adc];

const ENABLE: u32 = 1;
const WORDS: u32 = 2 << 2;
const STEP_READ: u32 = 1 << 4;
const UNPACED: u32 = 0x3f;

/// The addresses of a transfer's buffers, aligned so that a channel can go round them.
#[repr(align(8))]
struct Buffers([AtomicU32; 2]);

static BUFFERS: [Buffers; 3] = [const { Buffers([const { AtomicU32::new(0) }; 2]) }; 3];

#[derive(Clone, Copy)]
struct Laps {
    items_each: u32,
    items_left: u32,
    next_buffer: usize,
}

static LAPS: Shared<[Option<Laps>; 3]> = Shared::new([None; 3]);

/// The number of the channel for the data. The one that restarts it is the next.
fn number(channel: Channel) -> usize {
    6 + 2 * channel as usize
}

pub fn control(number: usize) -> Register {
    register!(pac::DMA::ptr(), ch(number).ch_al1_ctrl())
}

/// Sends bytes on one of the board's channels, which are those below 6. The memory must last until it is done.
pub fn feed(number: usize, from: *const u8, to: Register, count: u32, request: u32) {
    compiler_fence(Ordering::SeqCst);
    register!(pac::DMA::ptr(), ch(number).ch_read_addr()).write(from.expose_provenance() as u32);
    register!(pac::DMA::ptr(), ch(number).ch_write_addr()).write(to.address());
    register!(pac::DMA::ptr(), ch(number).ch_trans_count()).write(count);
    let unchained = (number as u32) << DMA.chain_to;
    register!(pac::DMA::ptr(), ch(number).ch_ctrl_trig())
        .write(ENABLE | STEP_READ | unchained | request << DMA.request);
}

/// The address of the data in memory, and the alias of it that also starts the channel.
fn memory_address(channel: Channel) -> Register {
    match channel {
        Channel::ToPio => register!(pac::DMA::ptr(), ch(number(channel)).ch_al3_read_addr_trig()),
        _ => register!(pac::DMA::ptr(), ch(number(channel)).ch_al2_write_addr_trig()),
    }
}

/// The board's panel or sound may be using other channels already.
pub fn start() {
    reset!(dma once);
    vectors::attach(Interrupt::DMA_IRQ_1, finish_laps);
}

extern "C" fn finish_laps() {
    let status = register!(pac::DMA::ptr(), ints1());
    for channel in CHANNELS.into_iter().filter(|&channel| status.has(1 << number(channel))) {
        status.write(1 << number(channel));
        start_lap(channel);
    }
}

fn start_lap(channel: Channel) {
    LAPS.with(|all| {
        let slot = &mut all[channel as usize];
        let Some(laps) = slot.take().filter(|laps| laps.items_left > 0) else { return };
        let items = laps.items_each.min(laps.items_left);
        *slot = Some(Laps { items_left: laps.items_left - items, next_buffer: laps.next_buffer ^ 1, ..laps });
        register!(pac::DMA::ptr(), ch(number(channel)).ch_trans_count()).write(items);
        memory_address(channel)
            .write(BUFFERS[channel as usize].0[laps.next_buffer & 1].load(Ordering::Relaxed));
    });
}

impl Dma for Chip {
    fn start(&self, Transfer { device, buffers, item_bytes, count }: Transfer) {
        let (channel, dma) = (device.channel(), pac::DMA::ptr());
        let (data, table) = (number(channel), &BUFFERS[channel as usize].0);
        for (entry, buffer) in table.iter().zip(buffers) {
            entry.store(buffer.as_ptr().expose_provenance() as u32, Ordering::Relaxed);
        }
        let (queue, request) = match device {
            Device::ToPio { block, machine } => {
                (pio::locate(block, PioRegister::Transmit(machine)), u32::from(8 * block + machine))
            }
            Device::FromPio { block, machine } => {
                (pio::locate(block, PioRegister::Receive(machine)), u32::from(8 * block + 4 + machine))
            }
            Device::Adc => (register!(pac::ADC::ptr(), fifo()), ADC_REQUEST),
        };
        let (device_address, step) = match channel {
            Channel::ToPio => (register!(dma, ch(data).ch_write_addr()), STEP_READ),
            _ => (register!(dma, ch(data).ch_read_addr()), 1 << DMA.step_write),
        };
        device_address.write(queue.address());
        // A channel that is chained to itself is not chained.
        let next = (data + usize::from(count.is_none())) as u32;
        control(data)
            .write(ENABLE | item_bytes.ilog2() << 2 | step | next << DMA.chain_to | request << DMA.request);
        register!(dma, intr()).write(1 << data);
        register!(dma, inte1()).switch(1 << data, count.is_some());
        compiler_fence(Ordering::SeqCst);

        let items_each = (buffers[0].len() >> item_bytes.ilog2()) as u32;
        if let Some(items_left) = count {
            LAPS.with(|all| all[channel as usize] = Some(Laps { items_each, items_left, next_buffer: 0 }));
            return start_lap(channel);
        }
        register!(dma, ch(data).ch_trans_count()).write(items_each);
        register!(dma, ch(data + 1).ch_read_addr()).write(table.as_ptr().expose_provenance() as u32);
        register!(dma, ch(data + 1).ch_write_addr()).write(memory_address(channel).address());
        register!(dma, ch(data + 1).ch_trans_count()).write(1);
        let round_the_table = STEP_READ | size_of::<Buffers>().ilog2() << DMA.ring_size;
        register!(dma, ch(data + 1).ch_ctrl_trig())
            .write(ENABLE | WORDS | round_the_table | next << DMA.chain_to | UNPACED << DMA.request);
    }

    fn stop(&self, channel: Channel) {
        let (data, abort) = (number(channel), register!(pac::DMA::ptr(), chan_abort()));
        LAPS.with(|all| all[channel as usize] = None);
        // An abort can set off a chain or an interrupt (errata RP2040-E13 and RP2350-E5).
        register!(pac::DMA::ptr(), inte1()).switch(1 << data, false);
        [data + 1, data].into_iter().for_each(|number| control(number).switch(ENABLE, false));
        abort.write(3 << data);
        while control(data).has(1 << DMA.busy) || control(data + 1).has(1 << DMA.busy) {}
        compiler_fence(Ordering::SeqCst);
    }

    fn is_busy(&self, channel: Channel) -> bool {
        let control = control(number(channel)).read();
        let is_endless = control & ENABLE != 0 && (control >> DMA.chain_to & 15) as usize != number(channel);
        is_endless || LAPS.with(|all| all[channel as usize].is_some())
    }

    fn address(&self, channel: Channel) -> usize {
        memory_address(channel).read() as usize
    }

    fn has_lapped(&self, channel: Channel) -> bool {
        let finished = register!(pac::DMA::ptr(), intr());
        let bit = finished.read() & 1 << number(channel);
        finished.write(bit);
        bit != 0
    }
}
