//! Feeding the PIO in the background: its interrupts, and DMA to and from arrays.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::hardware::{Channel, DMA, Device, Transfer, driver},
    operations::options,
    storage::Array,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{Block, ENABLE, MACHINES, Machine, RECEIVE_EMPTY, RESTART, TRANSMIT_EMPTY, TRANSMIT_FULL};
use crate::builtins::{kept::Kept, unsigned};

const NOT_A_POWER_OF_TWO: Error = Error::Fixed("Not power of 2");

#[derive(Clone, Copy)]
struct Handlers {
    on_receive: Handler,
    on_room: Handler,
    was_full: bool,
}

const NO_HANDLERS: Handlers = Handlers { on_receive: Handler::NONE, on_room: Handler::NONE, was_full: false };

/// For each machine of each block.
static HANDLERS: Global<[[Cell<Handlers>; MACHINES as usize]; 3]> =
    Global::new([const { [const { Cell::new(NO_HANDLERS) }; MACHINES as usize] }; 3]);

/// The machine that a transfer stops when it ends, and its handler.
type Ending = Option<(Machine, Handler)>;

/// For receiving, and for transmitting.
const CHANNELS: [Channel; 2] = [Channel::FromPio, Channel::ToPio];
static ARRAYS: [Kept; 2] = [const { Kept::new() }; 2];
static ENDINGS: Global<[Cell<Ending>; 2]> = Global::new([const { Cell::new(None) }; 2]);

impl Machine {
    fn handlers(self) -> &'static Cell<Handlers> {
        &HANDLERS[usize::from(self.block.number)][usize::from(self.number)]
    }

    fn due_handler(self) -> Option<Handler> {
        let old = self.handlers().get();
        old.on_receive.if_set().filter(|_| !self.has_status(RECEIVE_EMPTY)).or_else(|| {
            let (handler, is_full) = (old.on_room.if_set()?, self.has_status(TRANSMIT_FULL));
            self.handlers().set(Handlers { was_full: is_full, ..old });
            (old.was_full && !is_full).then_some(handler)
        })
    }
}

/// A transfer with a handler stops its machine when it ends.
fn ended_transfer() -> Option<Handler> {
    let dma = DMA.get()?;
    CHANNELS.into_iter().zip(ENDINGS.iter()).find_map(|(channel, ending)| {
        let is_busy = dma.is_busy(channel);
        let (machine, handler) = ending.get().filter(|_| !is_busy)?;
        (channel == Channel::FromPio || machine.has_status(TRANSMIT_EMPTY)).then(|| {
            ending.set(None);
            machine.control(0);
            handler
        })
    })
}

fn due_handler() -> Option<Handler> {
    let mut machines = (0..).map_while(|number| Block::numbered(number).ok()).flat_map(Block::machines);
    machines.find_map(Machine::due_handler).or_else(ended_transfer)
}

/// `PIO INTERRUPT block, machine [, on_receive [, on_room]]`
///
/// The first runs while a word waits to be read, and the second when a full queue gets room.
/// Needs: pio, ticker.
pub fn set_pio_interrupts(
    block: i64,
    machine: i64,
    on_receive: Option<Handler>,
    on_room: Option<Handler>,
) -> Result<()> {
    let handlers = Machine::numbered(block, machine)?.handlers();
    let old = handlers.get();
    handlers.set(Handlers {
        on_receive: on_receive.unwrap_or(old.on_receive),
        on_room: on_room.unwrap_or(old.on_room),
        ..old
    });
    interrupts::arm(Source::Pio, due_handler);
    Ok(())
}

/// `PIO DMA RX OFF; way=0`, `PIO DMA TX OFF; way=1`
///
/// Needs: dma.
/// Effects: any.
pub fn stop_pio_transfer(way: i64) -> Result<()> {
    driver(&DMA)?.stop(CHANNELS[way as usize]);
    ENDINGS[way as usize].set(None);
    ARRAYS[way as usize].clear();
    Ok(())
}

/// `PIO DMA RX block, machine, count, data [, handler [, bits=32 [, ring=0]]]; way=0`,
/// `PIO DMA TX block, machine, count, data [, handler [, bits=32 [, ring=0]]]; way=1`
///
/// Starts the machine too. With a ring, the transfer goes round that many items of the array;
/// if the count is 0, or to the PIO is the ring's size, it does so for ever.
/// Needs: pio, dma, ticker.
/// Effects: any.
#[expect(clippy::too_many_arguments, reason = "the command has them")]
pub fn start_pio_transfer(
    way: i64,
    block: i64,
    machine: i64,
    count: i64,
    data: &Array<i64>,
    handler: Option<Handler>,
    bits: i64,
    ring: i64,
) -> Result<()> {
    let (machine, is_sending) = (Machine::numbered(block, machine)?, way == 1);
    let (count, ring) = (unsigned(count, 0, u32::MAX)?, unsigned(ring, 0, u32::MAX)?);
    let is_endless = count == 0 || is_sending && count == ring;
    let handler = handler.and_then(Handler::if_set);
    let item_bytes = match bits {
        _ if count == 0 && ring == 0 => return Err(Error::Fixed("Must specify transfer count or size")),
        _ if ring != 0 && count != ring && !ring.is_power_of_two() => return Err(NOT_A_POWER_OF_TWO),
        _ if is_endless && handler.is_some() => {
            return Err(Error::Fixed("Interrupt incompatible with continuous running"));
        }
        8 | 16 | 32 => bits as usize / 8,
        _ => return Err(Error::Fixed("Invalid transfer size")),
    };
    let length = item_bytes.checked_mul(if ring == 0 { count } else { ring } as usize);
    let length = length.filter(|&length| length <= data.bytes().len()).ok_or(Error::Fixed("Array size"))?;
    stop_pio_transfer(way)?;
    let buffers = [&ARRAYS[way as usize].keep(data)[..length]; 2];
    let (block, number) = (machine.block.number, machine.number);
    let device = if is_sending {
        Device::ToPio { block, machine: number }
    } else {
        Device::FromPio { block, machine: number }
    };
    driver(&DMA)?.start(Transfer { device, buffers, item_bytes, count: (!is_endless).then_some(count) });
    machine.control(ENABLE | RESTART);
    ENDINGS[way as usize].set(handler.map(|handler| (machine, handler)));
    interrupts::arm(Source::Pio, due_handler);
    Ok(())
}

/// `PIO(DMA RX POINTER); way=0`, `PIO(DMA TX POINTER); way=1`
///
/// Needs: dma.
/// Effects: any.
pub fn pio_transfer_address(way: i64) -> Result<i64> {
    Ok(driver(&DMA)?.address(CHANNELS[way as usize]) as i64)
}

/// `MM.INFO(PIO RX DMA); way=0`, `MM.INFO(PIO TX DMA); way=1`
///
/// Needs: dma.
/// Effects: any.
pub fn is_pio_transfer_busy(way: i64) -> Result<i64> {
    Ok(driver(&DMA)?.is_busy(CHANNELS[way as usize]).into())
}

/// `PIO(RING-BOUND bytes)`
///
/// The bound of the array that PIO MAKE RING BUFFER makes. Only the parser can write this.
pub fn ring_buffer_bound(bytes: i64) -> Result<i64> {
    let is_valid = (256..=32768).contains(&bytes) && bytes.count_ones() == 1;
    is_valid.then(|| bytes / 8 - 1 + options::base() as i64).ok_or(NOT_A_POWER_OF_TWO)
}
