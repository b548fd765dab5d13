//! The instructions (ARMv6-M Architecture Reference Manual, chapter A5).

use mmbc_core::Result;
use mmbc_language::csub::CRASHED;

pub const SP: usize = 13;
pub const LR: usize = 14;
pub const PC: usize = 15;

/// Sizes are 1, 2 or 4.
pub trait Memory {
    fn load(&self, address: u32, size: usize) -> Result<u32>;

    fn store(&self, address: u32, size: usize, value: u32) -> Result<()>;
}

#[derive(Default)]
pub struct Core {
    pub registers: [u32; 16],
    negative: bool,
    zero: bool,
    carry: bool,
    overflow: bool,
}

#[derive(Clone, Copy)]
enum Shift {
    Left,
    Right,
    Arithmetic,
    Rotate,
}

/// The low `bits` of a value, as a signed number.
fn signed(value: u32, bits: u32) -> u32 {
    ((value << (32 - bits)) as i32 >> (32 - bits)) as u32
}

impl Core {
    fn tested(&mut self, value: u32) -> u32 {
        (self.negative, self.zero) = ((value as i32) < 0, value == 0);
        value
    }

    fn add(&mut self, left: u32, right: u32, carry: bool) -> u32 {
        let wide = u64::from(left) + u64::from(right) + u64::from(carry);
        let sum = wide as u32;
        (self.carry, self.overflow) = (wide >> 32 != 0, ((left ^ sum) & (right ^ sum)) >> 31 != 0);
        self.tested(sum)
    }

    fn subtract(&mut self, left: u32, right: u32) -> u32 {
        self.add(left, !right, true)
    }

    fn shift(&mut self, kind: Shift, value: u32, count: u32) -> u32 {
        if count == 0 {
            return self.tested(value);
        }
        // With one more bit beside the value, for the last that is shifted out.
        let (wide, limited) = (u64::from(value), count.min(33));
        let (result, carry) = match kind {
            Shift::Left => (wide << limited, wide << limited >> 32),
            Shift::Right => (wide >> limited, wide << 1 >> limited),
            Shift::Arithmetic => {
                let wide = i64::from(value as i32);
                ((wide >> limited) as u64, (wide << 1 >> limited) as u64)
            }
            Shift::Rotate => (value.rotate_right(count).into(), (value.rotate_right(count) >> 31).into()),
        };
        self.carry = carry & 1 != 0;
        self.tested(result as u32)
    }

    fn holds(&self, condition: u32) -> bool {
        let Self { negative, zero, carry, overflow, .. } = *self;
        let is_less = negative != overflow;
        let tests = [zero, carry, negative, overflow, carry && !zero, !is_less, !is_less && !zero];
        tests[condition as usize / 2] != (condition & 1 != 0)
    }

    /// As an operand, the program counter is four bytes past the instruction.
    fn operand(&self, register: usize) -> u32 {
        self.registers[register].wrapping_add(if register == PC { 2 } else { 0 })
    }

    fn set(&mut self, register: usize, value: u32) {
        self.registers[register] = if register == PC { value & !1 } else { value };
    }

    fn branch(&mut self, distance: u32) {
        self.registers[PC] = self.operand(PC).wrapping_add(distance);
    }

    fn fetch(&mut self, memory: &impl Memory) -> Result<u32> {
        let address = self.registers[PC];
        self.registers[PC] = address.wrapping_add(2);
        memory.load(address, 2)
    }

    pub fn step(&mut self, memory: &impl Memory) -> Result<()> {
        let code = self.fetch(memory)?;
        let register = |start: u32| (code >> start & 7) as usize;
        let (low, high, five, eight) = (register(0), register(8), code >> 6 & 31, code & 0xff);
        let [source, third, upper] = [register(3), register(6), high].map(|it| self.registers[it]);
        let (stack, aligned_pc, loads) = (self.registers[SP], self.operand(PC) & !3, code & 0x800 != 0);
        let mut transfer = |register: usize, base: u32, offset: u32, size, loads| {
            let (address, value) = (base.wrapping_add(offset), &mut self.registers[register]);
            if loads {
                memory.load(address, size).map(|loaded| *value = loaded)
            } else {
                memory.store(address, size, *value)
            }
        };
        match code >> 11 {
            0 => self.registers[low] = self.shift(Shift::Left, source, five),
            1 | 2 => {
                let kind = if code >> 11 == 1 { Shift::Right } else { Shift::Arithmetic };
                self.registers[low] = self.shift(kind, source, if five == 0 { 32 } else { five });
            }
            3 => {
                let right = if code & 0x400 == 0 { third } else { five & 7 };
                let subtracts = code & 0x200 != 0;
                self.registers[low] = self.add(source, if subtracts { !right } else { right }, subtracts);
            }
            4 => self.registers[high] = self.tested(eight),
            5 => _ = self.subtract(upper, eight),
            6 => self.registers[high] = self.add(upper, eight, false),
            7 => self.registers[high] = self.subtract(upper, eight),
            8 if code & 0x400 == 0 => self.compute(code >> 6 & 15, low, source),
            8 => self.with_any_registers(code),
            9 => transfer(high, aligned_pc, 4 * eight, 4, true)?,
            10 | 11 => {
                let kind = register(9);
                let size = [4, 2, 1, 1, 4, 2, 1, 2][kind];
                transfer(low, source, third, size, kind >= 3)?;
                if kind & 3 == 3 {
                    self.registers[low] = signed(self.registers[low], 8 * size as u32);
                }
            }
            12 | 13 => transfer(low, source, 4 * five, 4, loads)?,
            14 | 15 => transfer(low, source, five, 1, loads)?,
            16 | 17 => transfer(low, source, 2 * five, 2, loads)?,
            18 | 19 => transfer(high, stack, 4 * eight, 4, loads)?,
            20 => self.registers[high] = aligned_pc.wrapping_add(4 * eight),
            21 => self.registers[high] = stack.wrapping_add(4 * eight),
            22 | 23 => self.miscellaneous(code, memory)?,
            24 | 25 => {
                let end = self.transfer_many(eight, upper, loads, memory)?;
                if !loads || eight >> high & 1 == 0 {
                    self.registers[high] = end;
                }
            }
            26 | 27 if code >> 8 & 15 < 14 => {
                if self.holds(code >> 8 & 15) {
                    self.branch(signed(eight << 1, 9));
                }
            }
            28 => self.branch(signed(code << 1, 12)),
            30 => self.long(code, memory)?,
            _ => return Err(CRASHED),
        }
        Ok(())
    }

    fn compute(&mut self, operation: u32, target: usize, right: u32) {
        let left = self.registers[target];
        let result = match operation {
            0 | 8 => self.tested(left & right),
            1 => self.tested(left ^ right),
            2 => self.shift(Shift::Left, left, right & 0xff),
            3 => self.shift(Shift::Right, left, right & 0xff),
            4 => self.shift(Shift::Arithmetic, left, right & 0xff),
            5 => self.add(left, right, self.carry),
            6 => self.add(left, !right, self.carry),
            7 => self.shift(Shift::Rotate, left, right & 0xff),
            9 => self.subtract(0, right),
            10 => self.subtract(left, right),
            11 => self.add(left, right, false),
            12 => self.tested(left | right),
            13 => self.tested(left.wrapping_mul(right)),
            14 => self.tested(left & !right),
            _ => self.tested(!right),
        };
        // TST, CMP and CMN only set the flags.
        if !matches!(operation, 8 | 10 | 11) {
            self.registers[target] = result;
        }
    }

    /// ADD, CMP, MOV, BX and BLX.
    fn with_any_registers(&mut self, code: u32) {
        let target = (code & 7 | code >> 4 & 8) as usize;
        let (left, right) = (self.operand(target), self.operand((code >> 3 & 15) as usize));
        match code >> 8 & 3 {
            0 => self.set(target, left.wrapping_add(right)),
            1 => _ = self.subtract(left, right),
            2 => self.set(target, right),
            _ => {
                if code & 0x80 != 0 {
                    self.registers[LR] = self.registers[PC] | 1;
                }
                self.set(PC, right);
            }
        }
    }

    /// Gives the address after the last register's.
    fn transfer_many(
        &mut self,
        registers: u32,
        start: u32,
        loads: bool,
        memory: &impl Memory,
    ) -> Result<u32> {
        (0..16).filter(|register| registers >> register & 1 != 0).try_fold(start, |address, register| {
            if loads {
                self.set(register, memory.load(address, 4)?)
            } else {
                memory.store(address, 4, self.registers[register])?
            }
            Ok(address.wrapping_add(4))
        })
    }

    fn miscellaneous(&mut self, code: u32, memory: &impl Memory) -> Result<()> {
        let (stack, target) = (self.registers[SP], (code & 7) as usize);
        let (value, variant) = (self.registers[(code >> 3 & 7) as usize], code >> 6 & 3);
        let with = |register: usize| code & 0xff | (code >> 8 & 1) << register;
        match code >> 8 & 15 {
            0 if code & 0x80 == 0 => self.registers[SP] = stack.wrapping_add(4 * (code & 0x7f)),
            0 => self.registers[SP] = stack.wrapping_sub(4 * (code & 0x7f)),
            2 => {
                let extended = [signed(value, 16), signed(value, 8), value & 0xffff, value & 0xff];
                self.registers[target] = extended[variant as usize];
            }
            4 | 5 => {
                self.registers[SP] = stack.wrapping_sub(4 * with(LR).count_ones());
                self.transfer_many(with(LR), self.registers[SP], false, memory)?;
            }
            10 if variant == 0 => self.registers[target] = value.swap_bytes(),
            10 if variant == 1 => self.registers[target] = value.swap_bytes().rotate_right(16),
            10 if variant == 3 => self.registers[target] = signed(value.swap_bytes() >> 16, 16),
            12 | 13 => self.registers[SP] = self.transfer_many(with(PC), stack, true, memory)?,
            // Masking interrupts, and hints.
            6 => {}
            15 if code & 15 == 0 => {}
            _ => return Err(CRASHED),
        }
        Ok(())
    }

    /// The instructions of 32 bits. The special registers read as 0, and barriers do nothing.
    fn long(&mut self, first: u32, memory: &impl Memory) -> Result<()> {
        let second = self.fetch(memory)?;
        match (first & 0xfff0, second & 0xd000) {
            (_, 0xd000) => {
                let sign = first >> 10 & 1;
                let [upper, lower] = [13, 11].map(|bit| !(second >> bit ^ sign) & 1);
                let distance =
                    sign << 24 | upper << 23 | lower << 22 | (first & 0x3ff) << 12 | (second & 0x7ff) << 1;
                self.registers[LR] = self.registers[PC] | 1;
                self.registers[PC] = self.registers[PC].wrapping_add(signed(distance, 25));
            }
            (0xf3e0, 0x8000) => self.set((second >> 8 & 15) as usize, 0),
            (0xf380 | 0xf3b0, 0x8000) => {}
            _ => return Err(CRASHED),
        }
        Ok(())
    }
}
