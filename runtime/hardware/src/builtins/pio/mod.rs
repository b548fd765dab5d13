//! The PIO's state machines, their programs and their queues (RP2040 datasheet, chapter 3).

pub mod assembler;
mod instruction;
pub mod settings;
pub mod transfers;

use mmbc_core::{
    Error, Result,
    hal::{
        self,
        hardware::{PIO, Pio, PioRegister, driver},
    },
    storage::{Array, Var},
};

use super::{ARGUMENT_COUNT, small, unsigned};

const MACHINES: u8 = 4;
const SLOTS: u8 = 32;

/// Fields of the control register, each with a bit for every machine.
const ENABLE: u32 = 1;
const RESTART: u32 = 1 << 4;
const RESTART_DIVIDER: u32 = 1 << 8;

/// Fields of the FIFO status register, likewise.
const RECEIVE_EMPTY: u32 = 1 << 8;
const TRANSMIT_FULL: u32 = 1 << 16;
const TRANSMIT_EMPTY: u32 = 1 << 24;

const JOIN_RECEIVE: u32 = 1 << 31;

/// The registers at reset.
const DEFAULT_EXEC: u32 = 31 << 12;
const DEFAULT_SHIFT: u32 = 3 << 18;
const DEFAULT_PINS: u32 = 5 << 26;

#[derive(Clone, Copy)]
struct Block {
    pio: &'static dyn Pio,
    number: u8,
}

#[derive(Clone, Copy)]
struct Machine {
    block: Block,
    number: u8,
}

impl Block {
    fn numbered(number: i64) -> Result<Block> {
        let pio = driver(&PIO)?;
        Ok(Block { pio, number: small(number, pio.blocks() - 1)? })
    }

    fn machine(self, number: i64) -> Result<Machine> {
        Ok(Machine { block: self, number: small(number, MACHINES - 1)? })
    }

    fn machines(self) -> impl Iterator<Item = Machine> {
        (0..MACHINES).map(move |number| Machine { block: self, number })
    }

    fn read(self, register: PioRegister) -> u32 {
        self.pio.read(self.number, register)
    }

    fn write(self, register: PioRegister, value: u32) {
        self.pio.write(self.number, register, value);
    }

    fn is_rp2350(self) -> bool {
        self.pio.blocks() > 2
    }

    fn expect_rp2350(self) -> Result<Block> {
        if self.is_rp2350() { Ok(self) } else { Err(Error::Fixed("Only the RP2350 has this")) }
    }
}

impl Machine {
    fn numbered(block: i64, machine: i64) -> Result<Machine> {
        Block::numbered(block)?.machine(machine)
    }

    fn read(self, register: fn(u8) -> PioRegister) -> u32 {
        self.block.read(register(self.number))
    }

    fn write(self, register: fn(u8) -> PioRegister, value: u32) {
        self.block.write(register(self.number), value);
    }

    /// Sets this machine's bits of the given fields, and stops it unless they include [`ENABLE`].
    fn control(self, fields: u32) {
        let others = self.block.read(PioRegister::Control) & 15 & !(ENABLE << self.number);
        self.block.write(PioRegister::Control, others | fields << self.number);
    }

    fn has_status(self, field: u32) -> bool {
        self.block.read(PioRegister::FifoStatus) & field << self.number != 0
    }

    /// Joining the queues or parting them empties both.
    fn clear_queues(self) {
        let shift = self.read(PioRegister::ShiftControl);
        self.write(PioRegister::ShiftControl, shift ^ JOIN_RECEIVE);
        self.write(PioRegister::ShiftControl, shift);
    }

    /// Gives -1 if there is nothing.
    fn take(self) -> i64 {
        if self.has_status(RECEIVE_EMPTY) { -1 } else { self.read(PioRegister::Receive).into() }
    }
}

/// `PIO START block, machine`
///
/// Needs: pio.
pub fn start_pio(block: i64, machine: i64) -> Result<()> {
    let machine = Machine::numbered(block, machine)?;
    machine.control(0);
    machine.clear_queues();
    machine.control(ENABLE | RESTART | RESTART_DIVIDER);
    Ok(())
}

/// `PIO STOP block, machine`
///
/// Needs: pio.
pub fn stop_pio(block: i64, machine: i64) -> Result<()> {
    Machine::numbered(block, machine).map(|machine| machine.control(0))
}

/// `PIO SYNC block, machines [, previous=0 [, next=0]]`
///
/// Restarts the clocks of sets of machines together. Only the RP2350 reaches the blocks on either side.
/// Needs: pio.
pub fn sync_pio(block: i64, machines: i64, previous: i64, next: i64) -> Result<()> {
    let block = Block::numbered(block)?;
    let mut control = block.read(PioRegister::Control) & 15 | (unsigned(machines, 1, 15)? * RESTART_DIVIDER);
    let neighbours = unsigned(previous, 0, 15)? << 16 | unsigned(next, 0, 15)? << 20;
    if neighbours != 0 {
        block.expect_rp2350()?;
        control |= neighbours | 1 << 26;
    }
    block.write(PioRegister::Control, control);
    Ok(())
}

/// `PIO CLEAR block`
///
/// Needs: pio.
pub fn clear_pio(block: i64) -> Result<()> {
    let block = Block::numbered(block)?;
    block.write(PioRegister::Control, 0);
    for machine in block.machines() {
        machine.write(PioRegister::PinControl, DEFAULT_PINS);
        machine.write(PioRegister::ExecControl, DEFAULT_EXEC);
        machine.write(PioRegister::ShiftControl, DEFAULT_SHIFT);
        machine.clear_queues();
    }
    block.write(PioRegister::Flags, 0xff);
    // Each slot jumps to itself.
    (0..SLOTS).for_each(|slot| block.write(PioRegister::Memory(slot), slot.into()));
    Ok(())
}

/// `PIO PROGRAM block, code`
///
/// Eight integers hold all 32 instructions, the first in the lowest bits.
/// Needs: pio.
pub fn load_pio_program(block: i64, code: &Array<i64>) -> Result<()> {
    let block = Block::numbered(block)?;
    if code.len() != 8 {
        return Err(Error::Fixed("Array size"));
    }
    block.write(PioRegister::Control, 0);
    for slot in 0..SLOTS {
        let instruction = code.elements()[usize::from(slot / 4)].get() >> (slot % 4 * 16) & 0xffff;
        block.write(PioRegister::Memory(slot), instruction as u32);
    }
    Ok(())
}

/// `PIO PROGRAM LINE block, slot, instruction`
///
/// Needs: pio.
pub fn load_pio_line(block: i64, slot: i64, instruction: i64) -> Result<()> {
    Block::numbered(block)?
        .write(PioRegister::Memory(small(slot, SLOTS - 1)?), unsigned(instruction, 0, 0xffff)?);
    Ok(())
}

/// `PIO EXECUTE block, machine, instructions...`
///
/// Needs: pio.
pub fn execute_pio(block: i64, machine: i64, instructions: &[i64]) -> Result<()> {
    let machine = Machine::numbered(block, machine)?;
    instructions.iter().try_for_each(|&instruction| {
        unsigned(instruction, 0, 0xffff)
            .map(|instruction| machine.write(PioRegister::Instruction, instruction))
    })
}

/// `PIO WRITE block, machine, count, words...`
///
/// Waits for room.
/// Needs: pio.
pub fn write_pio(block: i64, machine: i64, count: i64, words: &[i64]) -> Result<()> {
    let machine = Machine::numbered(block, machine)?;
    for &word in usize::try_from(count).ok().and_then(|count| words.get(..count)).ok_or(ARGUMENT_COUNT)? {
        let word = unsigned(word, 0, u32::MAX)?;
        // A sleep is too slow for a fast machine, so one comes only once the wait is long.
        for tries in (0..).take_while(|_| machine.has_status(TRANSMIT_FULL)) {
            if tries > 1000_u64 {
                hal::machine().sleep(100);
            }
        }
        machine.write(PioRegister::Transmit, word);
    }
    Ok(())
}

/// `PIO READ block, machine, count, words`
///
/// Does not wait: a word that has not come reads as -1.
/// Needs: pio.
pub fn read_pio_array(block: i64, machine: i64, count: i64, words: &Array<i64>) -> Result<()> {
    let machine = Machine::numbered(block, machine)?;
    let words = usize::try_from(count).ok().and_then(|count| words.elements().get(..count));
    words.ok_or(Error::Fixed("Insufficient array size"))?.iter().for_each(|word| word.set(machine.take()));
    Ok(())
}

/// `PIO READ block, machine, count, word`
///
/// Needs: pio.
pub fn read_pio(block: i64, machine: i64, count: i64, word: &Var<i64>) -> Result<()> {
    let machine = Machine::numbered(block, machine)?;
    (count == 1).then(|| word.set(machine.take())).ok_or(Error::INVALID_VARIABLE)
}

fn entry(block: i64, machine: i64, entry: i64) -> Result<(Block, PioRegister)> {
    let machine = Block::numbered(block)?.expect_rp2350()?.machine(machine)?;
    Ok((machine.block, PioRegister::Entry(machine.number, small(entry, 3)?)))
}

/// `PIO(READFIFO block, machine, index)`
///
/// Needs: pio.
pub fn read_pio_entry(block: i64, machine: i64, index: i64) -> Result<i64> {
    entry(block, machine, index).map(|(block, register)| block.read(register).into())
}

/// `PIO WRITEFIFO block, machine, index, word`
///
/// Needs: pio.
pub fn write_pio_entry(block: i64, machine: i64, index: i64, word: i64) -> Result<()> {
    let (block, register) = entry(block, machine, index)?;
    unsigned(word, 0, u32::MAX).map(|word| block.write(register, word))
}

/// `PIO(FSTAT block); which=0`, `PIO(FDEBUG block); which=1`, `PIO(FLEVEL block); which=2`
///
/// Needs: pio.
pub fn pio_queue_status(block: i64, which: i64) -> Result<i64> {
    let register = [PioRegister::FifoStatus, PioRegister::FifoDebug, PioRegister::FifoLevels][which as usize];
    Ok(Block::numbered(block)?.read(register).into())
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum PioQueue {
    Tx,
    Rx,
}

/// `PIO(FLEVEL block, machine, queue)`
///
/// Needs: pio.
pub fn pio_queue_level(block: i64, machine: i64, queue: PioQueue) -> Result<i64> {
    let Machine { block, number } = Machine::numbered(block, machine)?;
    Ok((block.read(PioRegister::FifoLevels) >> (8 * number + 4 * queue as u8) & 15).into())
}
