//! The PIO's registers (RP2040 datasheet, section 3.7).

use mmbc_core::hal::hardware::{Pio, PioRegister};

use super::Chip;
use super::differences::{PIO_BLOCKS, pio_entry};
use super::register::{Register, register};

pub fn locate(block: u8, register: PioRegister) -> Register {
    let (block, at) = (PIO_BLOCKS[usize::from(block)], usize::from);
    match register {
        PioRegister::Control => register!(block, ctrl()),
        PioRegister::FifoStatus => register!(block, fstat()),
        PioRegister::FifoDebug => register!(block, fdebug()),
        PioRegister::FifoLevels => register!(block, flevel()),
        PioRegister::Flags => register!(block, irq()),
        PioRegister::Memory(slot) => register!(block, instr_mem(at(slot))),
        PioRegister::Transmit(machine) => register!(block, txf(at(machine))),
        PioRegister::Receive(machine) => register!(block, rxf(at(machine))),
        PioRegister::ClockDivider(machine) => register!(block, sm(at(machine)).sm_clkdiv()),
        PioRegister::ExecControl(machine) => register!(block, sm(at(machine)).sm_execctrl()),
        PioRegister::ShiftControl(machine) => register!(block, sm(at(machine)).sm_shiftctrl()),
        PioRegister::Instruction(machine) => register!(block, sm(at(machine)).sm_instr()),
        PioRegister::PinControl(machine) => register!(block, sm(at(machine)).sm_pinctrl()),
        PioRegister::Entry(machine, entry) => pio_entry(block, at(machine), at(entry)),
    }
}

impl Pio for Chip {
    fn blocks(&self) -> u8 {
        PIO_BLOCKS.len() as u8
    }

    fn read(&self, block: u8, register: PioRegister) -> u32 {
        locate(block, register).read()
    }

    fn write(&self, block: u8, register: PioRegister, value: u32) {
        locate(block, register).write(value);
    }
}
