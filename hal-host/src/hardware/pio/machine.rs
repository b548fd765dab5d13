//! One state machine, and its nine instructions (RP2040 datasheet, sections 3.4 and 3.5).

use std::collections::VecDeque;

const JOIN_SEND: u32 = 30;
const JOIN_RECEIVE: u32 = 31;
const AUTOPUSH: u32 = 16;
const AUTOPULL: u32 = 17;
const IN_SHIFTS_RIGHT: u32 = 18;
const OUT_SHIFTS_RIGHT: u32 = 19;

/// Fields of the debug register.
const RECEIVE_STALL: u32 = 1;
const SEND_STALL: u32 = 1 << 24;

/// What the machines of a block share.
#[derive(Default)]
pub struct Shared {
    pub memory: [u16; 32],
    pub flags: u8,
    pub debug: u32,
    pub outputs: u32,
    pub directions: u32,
}

/// A shift register, and how many bits have gone into it or are left in it.
#[derive(Clone, Copy, Default)]
struct Shifter {
    bits: u32,
    count: u32,
}

pub struct Machine {
    pub divider: u32,
    pub exec: u32,
    pub shift: u32,
    pub pins: u32,
    pub to_send: VecDeque<u32>,
    pub received: VecDeque<u32>,
    /// To be run in place of the next instruction in memory.
    pub forced: Option<u16>,
    pub is_running: bool,
    pub is_asleep: bool,
    pub next_tick: u64,
    counter: u32,
    x: u32,
    y: u32,
    input: Shifter,
    output: Shifter,
    /// An IRQ WAIT has raised its flag, and waits for it to fall.
    has_raised: bool,
}

impl Default for Machine {
    fn default() -> Machine {
        Machine {
            divider: 1 << 16,
            exec: 31 << 12,
            shift: 3 << 18,
            pins: 5 << 26,
            to_send: VecDeque::new(),
            received: VecDeque::new(),
            forced: None,
            is_running: false,
            is_asleep: false,
            next_tick: 0,
            counter: 0,
            x: 0,
            y: 0,
            input: Shifter::default(),
            output: Shifter::default(),
            has_raised: false,
        }
    }
}

fn field(word: u32, lowest: u32, width: u32) -> u32 {
    (word >> lowest) & low_bits(width)
}

fn low_bits(count: u32) -> u32 {
    !u32::MAX.unbounded_shl(count)
}

fn is_set(word: u32, bit: u32) -> bool {
    word >> bit & 1 == 1
}

/// A count of bits, in which 0 stands for 32.
fn bit_count(field: u32) -> u32 {
    if field == 0 { 32 } else { field }
}

fn set_pins(pins: &mut u32, first: u32, count: u32, value: u32) {
    let mask = low_bits(count).rotate_left(first);
    *pins = *pins & !mask | value.rotate_left(first) & mask;
}

impl Machine {
    fn depth(&self, joined: u32, given_up: u32) -> usize {
        (4 + 4 * field(self.shift, joined, 1) - 4 * field(self.shift, given_up, 1)) as usize
    }

    pub fn send_depth(&self) -> usize {
        self.depth(JOIN_SEND, JOIN_RECEIVE)
    }

    pub fn receive_depth(&self) -> usize {
        self.depth(JOIN_RECEIVE, JOIN_SEND)
    }

    /// Queues a word for the machine, if there is room.
    pub fn offer(&mut self, word: u32) -> bool {
        (self.to_send.len() < self.send_depth()).then(|| self.to_send.push_back(word)).is_some()
    }

    pub fn set_shift(&mut self, shift: u32) {
        if (shift ^ self.shift) >> JOIN_SEND != 0 {
            self.to_send.clear();
            self.received.clear();
        }
        self.shift = shift;
    }

    pub fn restart(&mut self) {
        (self.input, self.output.count, self.forced, self.has_raised) = (Shifter::default(), 0, None, false);
    }

    /// Gives the cycles that an instruction took, or `None` if it has stalled.
    pub fn step(&mut self, number: u32, shared: &mut Shared, levels: u32) -> Option<u32> {
        let forced = self.forced.take();
        let instruction = u32::from(forced.unwrap_or(shared.memory[self.counter as usize]));
        let here = self.counter;
        if forced.is_none() {
            self.counter =
                if here == field(self.exec, 12, 5) { field(self.exec, 7, 5) } else { (here + 1) % 32 };
        }
        let outcome = self.execute(instruction, number, shared, levels);
        let delay = self.set_side(field(instruction, 8, 5), shared);
        if outcome.is_none() {
            (self.counter, self.forced) = (here, forced);
        }
        outcome.map(|()| if self.forced.is_some() { 1 } else { 1 + delay })
    }

    /// Gives the rest of the bits, which are the delay.
    fn set_side(&self, bits: u32, shared: &mut Shared) -> u32 {
        let (count, is_optional) = (field(self.pins, 29, 3).min(5), is_set(self.exec, 30));
        if !is_optional || is_set(bits, 4) {
            let pins = if is_set(self.exec, 29) { &mut shared.directions } else { &mut shared.outputs };
            set_pins(
                pins,
                field(self.pins, 10, 5),
                count.saturating_sub(is_optional.into()),
                bits >> (5 - count),
            );
        }
        bits & low_bits(5 - count)
    }

    fn execute(&mut self, instruction: u32, number: u32, shared: &mut Shared, levels: u32) -> Option<()> {
        let (choice, operand) = (field(instruction, 5, 3), field(instruction, 0, 5));
        let inputs = levels.rotate_right(field(self.pins, 15, 5));
        let flag = 1 << if is_set(operand, 4) { operand & 4 | (operand + number) & 3 } else { operand & 7 };
        let mut stall = |cause: u32, outcome: Option<()>| {
            outcome.or_else(|| {
                shared.debug |= cause << number;
                None
            })
        };
        match instruction >> 13 {
            0 => self.counter = if self.meets(choice, levels) { operand } else { self.counter },
            1 => {
                let level = match choice & 3 {
                    0 => is_set(levels, operand),
                    1 => is_set(inputs, operand),
                    _ => shared.flags & flag != 0,
                };
                (level == is_set(choice, 2)).then_some(())?;
                shared.flags &= if choice & 2 == 0 { !0 } else { !flag };
            }
            2 => stall(RECEIVE_STALL, self.shift_in(self.source(choice, inputs), bit_count(operand)))?,
            3 => {
                let value = self.shift_out(bit_count(operand));
                stall(SEND_STALL, value.map(drop))?;
                self.store_shifted(choice, value?, bit_count(operand), shared);
            }
            4 if is_set(choice, 2) => stall(SEND_STALL, self.pull(is_set(choice, 1), is_set(choice, 0)))?,
            4 => stall(RECEIVE_STALL, self.push(is_set(choice, 1), is_set(choice, 0)))?,
            5 => {
                let value = self.source(operand & 7, inputs);
                self.store(
                    choice,
                    [value, !value, value.reverse_bits(), value][operand as usize >> 3],
                    shared,
                );
            }
            6 if is_set(choice, 1) => shared.flags &= !flag,
            6 => {
                shared.flags |= if self.has_raised { 0 } else { flag };
                self.has_raised = is_set(choice, 0) && shared.flags & flag != 0;
                (!self.has_raised).then_some(())?;
            }
            _ => match (choice, field(self.pins, 5, 5), field(self.pins, 26, 3)) {
                (0, first, count) => set_pins(&mut shared.outputs, first, count, operand),
                (4, first, count) => set_pins(&mut shared.directions, first, count, operand),
                (1 | 2, ..) => self.store(choice, operand, shared),
                _ => {}
            },
        }
        Some(())
    }

    fn meets(&mut self, condition: u32, levels: u32) -> bool {
        let count_down = |register: &mut u32| std::mem::replace(register, register.wrapping_sub(1)) != 0;
        match condition {
            0 => true,
            1 => self.x == 0,
            2 => count_down(&mut self.x),
            3 => self.y == 0,
            4 => count_down(&mut self.y),
            5 => self.x != self.y,
            6 => is_set(levels, field(self.exec, 24, 5)),
            _ => !self.is_output_spent(),
        }
    }

    fn source(&self, choice: u32, inputs: u32) -> u32 {
        let queue = if is_set(self.exec, 4) { &self.received } else { &self.to_send };
        let status = if queue.len() < field(self.exec, 0, 4) as usize { u32::MAX } else { 0 };
        [inputs, self.x, self.y, 0, 0, status, self.input.bits, self.output.bits][choice as usize]
    }

    /// To a destination of MOV.
    fn store(&mut self, choice: u32, value: u32, shared: &mut Shared) {
        match choice {
            0 => set_pins(&mut shared.outputs, field(self.pins, 0, 5), field(self.pins, 20, 6), value),
            1 => self.x = value,
            2 => self.y = value,
            3 => {}
            4 => self.forced = Some(value as u16),
            5 => self.counter = value % 32,
            6 => self.input = Shifter { bits: value, count: 0 },
            _ => self.output = Shifter { bits: value, count: 32 },
        }
    }

    /// To a destination of OUT.
    fn store_shifted(&mut self, choice: u32, value: u32, count: u32, shared: &mut Shared) {
        match choice {
            4 => set_pins(&mut shared.directions, field(self.pins, 0, 5), field(self.pins, 20, 6), value),
            6 => self.input = Shifter { bits: value, count },
            7 => self.forced = Some(value as u16),
            _ => self.store(choice, value, shared),
        }
    }

    fn push_threshold(&self) -> u32 {
        bit_count(field(self.shift, 20, 5))
    }

    fn is_output_spent(&self) -> bool {
        32 - self.output.count >= bit_count(field(self.shift, 25, 5))
    }

    fn push(&mut self, only_if_full: bool, blocks: bool) -> Option<()> {
        if !only_if_full || self.input.count >= self.push_threshold() {
            let has_room = self.received.len() < self.receive_depth();
            (has_room || !blocks).then_some(())?;
            self.received.extend(has_room.then_some(self.input.bits));
            self.input = Shifter::default();
        }
        Some(())
    }

    fn pull(&mut self, only_if_spent: bool, blocks: bool) -> Option<()> {
        let is_refilled = is_set(self.shift, AUTOPULL) && self.output.count == 32;
        if !is_refilled && (!only_if_spent || self.is_output_spent()) {
            self.output =
                Shifter { bits: self.to_send.pop_front().or((!blocks).then_some(self.x))?, count: 32 };
        }
        Some(())
    }

    fn shift_in(&mut self, value: u32, count: u32) -> Option<()> {
        let before = self.input;
        let bits = if is_set(self.shift, IN_SHIFTS_RIGHT) {
            before.bits.unbounded_shr(count) | value << (32 - count)
        } else {
            before.bits.unbounded_shl(count) | value & low_bits(count)
        };
        self.input = Shifter { bits, count: (before.count + count).min(32) };
        if is_set(self.shift, AUTOPUSH) && self.push(true, true).is_none() {
            self.input = before;
            return None;
        }
        Some(())
    }

    fn shift_out(&mut self, count: u32) -> Option<u32> {
        let pulls = is_set(self.shift, AUTOPULL);
        if pulls {
            self.pull(true, true)?;
        }
        let bits = self.output.bits;
        let (value, bits) = if is_set(self.shift, OUT_SHIFTS_RIGHT) {
            (bits & low_bits(count), bits.unbounded_shr(count))
        } else {
            (bits >> (32 - count), bits.unbounded_shl(count))
        };
        self.output = Shifter { bits, count: self.output.count.saturating_sub(count) };
        if pulls {
            // With nothing to take, the next OUT tries again.
            _ = self.pull(true, true);
        }
        Some(value)
    }
}
