//! Runs CSUBs by interpreting their instructions, which are those of the Pico's Cortex-M0+.

mod core;

use std::cell::Cell;

use mmbc_core::Result;
use mmbc_language::csub;
use mmbc_language::csub::{CRASHED, ENTRIES, FIRST_MISSING, MAX_ARGUMENTS, Processor, TABLE_VECTOR, Words};

use self::core::{Core, LR, Memory, PC, SP};

const STACK_BYTES: u32 = 64 << 10;

/// The register that holds the address of the vector table.
const VECTOR_REGISTER: u32 = 0xe000_ed08;

// Addresses that only this module gives a meaning. A thread's heap can start at any multiple of 64 MB,
// so they lie just before one.
const VECTORS: u32 = FIRST_MISSING + 0x03ff_d000;
const STUBS: u32 = VECTORS + 0x1000;
const RETURN: u32 = VECTORS + 0x2000;

struct Interpreter {
    stack_top: Cell<Option<u32>>,
}

pub fn provide() {
    csub::PROCESSOR.provide(Box::leak(Box::new(Interpreter { stack_top: Cell::new(None) })));
}

impl Memory for Interpreter {
    fn load(&self, address: u32, size: usize) -> Result<u32> {
        match address {
            VECTOR_REGISTER => Ok(VECTORS),
            _ if address == VECTORS + 4 * TABLE_VECTOR as u32 => csub::call_table(self),
            _ => csub::load(address, size),
        }
    }

    fn store(&self, address: u32, size: usize, value: u32) -> Result<()> {
        csub::store(address, size, value)
    }
}

impl Interpreter {
    fn stack_top(&self) -> Result<u32> {
        if self.stack_top.get().is_none() {
            self.stack_top.set(Some(csub::allocate(STACK_BYTES as usize)?.wrapping_add(STACK_BYTES)));
        }
        self.stack_top.get().ok_or(CRASHED)
    }

    fn serve(&self, entry: usize, registers: &mut [u32; 16]) -> Result<()> {
        let mut words = Words::default();
        words[..4].copy_from_slice(&registers[..4]);
        for (index, word) in (0..).zip(&mut words[4..]) {
            *word = self.load(registers[SP].wrapping_add(4 * index), 4)?;
        }
        let result = csub::serve(entry, &words)?;
        (registers[0], registers[1], registers[PC]) =
            (result as u32, (result >> 32) as u32, registers[LR] & !1);
        Ok(())
    }
}

impl Processor for Interpreter {
    fn call(&self, entry: u32, arguments: &[u32; MAX_ARGUMENTS]) -> Result<()> {
        let mut core = Core::default();
        let (in_registers, on_stack) = arguments.split_at(4);
        let stack = self.stack_top()?.wrapping_sub(size_of_val(on_stack) as u32);
        (0..)
            .zip(on_stack)
            .try_for_each(|(index, &word)| self.store(stack.wrapping_add(4 * index), 4, word))?;
        core.registers[..4].copy_from_slice(in_registers);
        (core.registers[SP], core.registers[LR], core.registers[PC]) = (stack, RETURN | 1, entry);
        loop {
            let stub = (core.registers[PC].wrapping_sub(STUBS) / 4) as usize;
            match core.registers[PC] {
                RETURN => return Ok(()),
                _ if stub < ENTRIES => self.serve(stub, &mut core.registers)?,
                _ => core.step(self)?,
            }
        }
    }

    fn stub(&self, entry: usize) -> u32 {
        (STUBS + 4 * entry as u32) | 1
    }
}
