//! The RP2040's two PIO blocks: their registers, and the clocks of their machines.

mod machine;

use mmbc_core::hal::hardware::{Pio, PioRegister};

use self::machine::{Machine, Shared};
use super::units::{SECOND, SYSTEM_HERTZ};
use super::{Simulator, with_board};

/// A clock divider has eight bits of fraction, and so have the times of the machines.
const FRACTION_BITS: u32 = 8;
const CYCLE_NANOS: u64 = SECOND / SYSTEM_HERTZ as u64;

/// No computer follows machines at 200 MHz. They earn a step for each so many nanoseconds, may save
/// some up for a burst, and stand still when they have none.
const NANOS_PER_STEP: u64 = 250;
const MOST_SAVED_STEPS: u64 = 1_000_000;

#[derive(Default)]
pub struct Block {
    pub shared: Shared,
    machines: [Machine; 4],
}

#[derive(Default)]
pub struct Blocks {
    pub blocks: [Block; 2],
    /// How much of the saving has been spent, in nanoseconds.
    spent: u64,
    is_any_running: bool,
}

impl Machine {
    fn period(&self) -> u64 {
        let divider = u64::from(self.divider >> 8);
        CYCLE_NANOS * if divider >> FRACTION_BITS == 0 { 1 << 24 } else { divider }
    }

    fn next_step(&self) -> Option<u64> {
        (self.is_running && !self.is_asleep).then_some(self.next_tick >> FRACTION_BITS)
    }

    /// Moves on to its clock's first tick that is not in the past.
    fn skip_to(&mut self, now: u64) {
        self.next_tick +=
            (now << FRACTION_BITS).saturating_sub(self.next_tick).next_multiple_of(self.period());
    }
}

impl Blocks {
    fn machines(&mut self) -> impl Iterator<Item = &mut Machine> {
        self.blocks.iter_mut().filter(|_| self.is_any_running).flat_map(|block| &mut block.machines)
    }

    pub fn machine(&mut self, block: u8, machine: u8) -> &mut Machine {
        &mut self.blocks[usize::from(block)].machines[usize::from(machine)]
    }

    pub fn allow(&mut self, nanos: u64) {
        self.spent = self.spent.saturating_sub(nanos);
    }

    pub fn next_step(&self) -> Option<u64> {
        (self.is_any_running && self.spent < MOST_SAVED_STEPS * NANOS_PER_STEP).then_some(())?;
        self.blocks.iter().flat_map(|block| &block.machines).filter_map(Machine::next_step).min()
    }

    pub fn skip_to(&mut self, now: u64) {
        self.machines()
            .filter(|machine| machine.next_step().is_some_and(|it| it < now))
            .for_each(|it| it.skip_to(now));
    }

    /// A stalled machine sleeps, and so costs nothing, until something happens that might free it.
    pub fn wake(&mut self, now: u64) {
        for machine in self.machines().filter(|machine| machine.is_asleep) {
            machine.is_asleep = false;
            machine.skip_to(now);
        }
    }

    pub fn step(&mut self, now: u64, levels: u32) {
        let mut have_flags_changed = false;
        for Block { shared, machines } in &mut self.blocks {
            let flags = shared.flags;
            for (number, machine) in (0..).zip(machines) {
                if machine.next_step().is_some_and(|time| time <= now) {
                    let cycles = machine.step(number, shared, levels);
                    machine.is_asleep = cycles.is_none();
                    machine.next_tick += machine.period() * u64::from(cycles.unwrap_or(1));
                    self.spent += NANOS_PER_STEP;
                }
            }
            have_flags_changed |= flags != shared.flags;
        }
        if have_flags_changed {
            self.wake(now);
        }
    }
}

impl Block {
    /// Gathers a field from every machine. `width` is the bits from one machine's field to the next one's.
    fn gather(&self, width: u32, field: impl Fn(&Machine) -> u32) -> u32 {
        (0..).zip(&self.machines).map(|(number, machine)| field(machine) << (number * width)).sum()
    }

    fn read(&mut self, register: PioRegister) -> u32 {
        let at = usize::from;
        match register {
            PioRegister::Control => self.gather(1, |machine| machine.is_running.into()),
            PioRegister::FifoStatus => self.gather(1, |machine| {
                let (received, sent) = (machine.received.len(), machine.to_send.len());
                let states = [
                    received >= machine.receive_depth(),
                    received == 0,
                    sent >= machine.send_depth(),
                    sent == 0,
                ];
                u32::from_le_bytes(states.map(u8::from))
            }),
            PioRegister::FifoDebug => self.shared.debug,
            PioRegister::FifoLevels => {
                self.gather(8, |it| (it.to_send.len() | it.received.len() << 4) as u32)
            }
            PioRegister::Flags => self.shared.flags.into(),
            PioRegister::Receive(number) => self.machines[at(number)].received.pop_front().unwrap_or(0),
            PioRegister::ClockDivider(number) => self.machines[at(number)].divider,
            PioRegister::ExecControl(number) => self.machines[at(number)].exec,
            PioRegister::ShiftControl(number) => self.machines[at(number)].shift,
            PioRegister::PinControl(number) => self.machines[at(number)].pins,
            // These cannot be read, or are not the RP2040's.
            PioRegister::Memory(_)
            | PioRegister::Transmit(_)
            | PioRegister::Instruction(_)
            | PioRegister::Entry(..) => 0,
        }
    }

    fn write(&mut self, register: PioRegister, value: u32, now: u64, levels: u32) {
        let at = usize::from;
        match register {
            PioRegister::Control => {
                for (number, machine) in self.machines.iter_mut().enumerate() {
                    let [is_running, restarts, restarts_clock] =
                        [0, 4, 8].map(|field| value >> (field + number) & 1 == 1);
                    if restarts {
                        machine.restart();
                    }
                    if restarts_clock || !machine.is_running {
                        machine.next_tick = now << FRACTION_BITS;
                    }
                    machine.is_running = is_running;
                }
            }
            PioRegister::FifoDebug => self.shared.debug &= !value,
            PioRegister::Flags => self.shared.flags &= !(value as u8),
            PioRegister::Memory(slot) => self.shared.memory[at(slot)] = value as u16,
            PioRegister::Transmit(number) => _ = self.machines[at(number)].offer(value),
            PioRegister::ClockDivider(number) => self.machines[at(number)].divider = value,
            PioRegister::ExecControl(number) => self.machines[at(number)].exec = value,
            PioRegister::ShiftControl(number) => self.machines[at(number)].set_shift(value),
            PioRegister::PinControl(number) => self.machines[at(number)].pins = value,
            PioRegister::Instruction(number) => {
                self.machines[at(number)].forced = Some(value as u16);
                self.machines[at(number)].step(number.into(), &mut self.shared, levels);
            }
            PioRegister::FifoStatus
            | PioRegister::FifoLevels
            | PioRegister::Receive(_)
            | PioRegister::Entry(..) => {}
        }
    }
}

impl Pio for Simulator {
    fn blocks(&self) -> u8 {
        2
    }

    fn read(&self, block: u8, register: PioRegister) -> u32 {
        with_board(|board| board.pio.blocks[usize::from(block)].read(register))
    }

    fn write(&self, block: u8, register: PioRegister, value: u32) {
        with_board(|board| {
            let pio = &mut board.pio;
            pio.blocks[usize::from(block)].write(register, value, board.now, board.levels);
            pio.is_any_running = pio.blocks.iter().flat_map(|block| &block.machines).any(|it| it.is_running);
        });
    }
}
