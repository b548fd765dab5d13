//! RUN and CHAIN: the statics get their first values again, and the program starts over on a
//! fresh stack. The chip is not reset, so a terminal stays connected.

#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::ops::Range;
use core::ptr;
use core::sync::atomic::{Ordering, compiler_fence};

use cortex_m::peripheral::NVIC;
use mmbc_core::hal;
use rp_hal::pac;

use super::{Pico, chip, console, ending, hardware, memory};

/// The RP2350 has more than 32 interrupts.
const INTERRUPT_WORDS: usize = 2;
const GPIO_COUNT: usize = 30;

/// Its console's pins are GP0 and GP1.
const UART_PINS: usize = 2;

unsafe extern "C" {
    static mut __sdata: u32;
    static mut __edata: u32;
    static __sidata: u32;
    static mut __sbss: u32;
    static mut __ebss: u32;
    static _stack_start: u32;
}

type Program = fn() -> !;

/// Only the program's thread uses these. With no lock, they vanish from a program that has no RUN.
static mut PROGRAM: Option<Program> = None;

/// The address and length of what the last program left, which is still on its heap.
static mut RECORD: (usize, usize) = (0, 0);

pub fn remember(program: Program) {
    // SAFETY: no interrupt handler uses it.
    unsafe { PROGRAM = Some(program) };
}

pub fn restart(record: &[u8]) {
    let Some((port, spared)) = console::occupation() else { return };
    ending::do_duties();
    cortex_m::interrupt::disable();
    hardware::forget_handlers();
    stop_peripherals(port);
    // SAFETY: interrupts are off, and nothing that is on the stack or the heap is used again but the record.
    unsafe {
        let program = PROGRAM;
        reset_statics(&spared);
        // The compiler does not know that those writes reached these two.
        compiler_fence(Ordering::SeqCst);
        (&raw mut PROGRAM).write_volatile(program);
        (&raw mut RECORD).write_volatile((record.as_ptr().expose_provenance(), record.len()));
        cortex_m::asm::bootstrap(&raw const _stack_start, start_over as *const u32)
    }
}

extern "C" fn start_over() -> ! {
    // SAFETY: interrupts are off.
    let (program, (address, length)) = unsafe { (PROGRAM, RECORD) };
    chip::prepare();
    memory::start();
    hal::install(&Pico);
    let mut record = Vec::with_capacity(length);
    // SAFETY: the first allocation of a new heap writes nothing, so the old bytes are whole, though
    // the two may overlap. The console is ready for its interrupts, as its memory was spared.
    unsafe {
        ptr::copy(ptr::with_exposed_provenance(address), record.as_mut_ptr(), length);
        record.set_len(length);
        cortex_m::interrupt::enable();
    }
    mmbc_language::handover::resume(record);
    match program {
        Some(program) => program(),
        None => panic!("no program to restart"),
    }
}

/// Leaves running only the clocks, the timer and the console, whose interrupt is `port`.
fn stop_peripherals(port: pac::Interrupt) {
    let is_uart = port == pac::Interrupt::UART0_IRQ;
    // SAFETY: whatever drove these peripherals is about to be forgotten, and interrupts are off.
    let (chip, mut core) = unsafe {
        (*NVIC::PTR).icer.iter().take(INTERRUPT_WORDS).for_each(|register| register.write(u32::MAX));
        chip::ALARM_INTERRUPTS.into_iter().chain([port]).for_each(|interrupt| NVIC::unmask(interrupt));
        (pac::Peripherals::steal(), cortex_m::Peripherals::steal())
    };
    core.SYST.disable_counter();
    chip.IO_BANK0.proc0_inte_iter().for_each(|enabled| enabled.reset());
    chip.RESETS.reset().modify(|_, w| {
        w.adc().set_bit().dma().set_bit().i2c0().set_bit().i2c1().set_bit().pio0().set_bit().pio1().set_bit();
        w.pwm().set_bit().spi0().set_bit().spi1().set_bit().uart1().set_bit().uart0().bit(!is_uart)
    });
    for pin in if is_uart { UART_PINS } else { 0 }..GPIO_COUNT {
        chip.IO_BANK0.gpio(pin).gpio_ctrl().reset();
    }
}

/// # Safety
/// No static outside `spared` may be in use.
unsafe fn reset_statics(spared: &[Range<usize>]) {
    let set = |byte: *mut u8, value: u8| {
        if !spared.iter().any(|range| range.contains(&byte.addr())) {
            // SAFETY: the byte belongs to a static that is not in use.
            unsafe { byte.write_volatile(value) };
        }
    };
    let (data, zeros) = ((&raw mut __sdata).cast::<u8>(), (&raw mut __sbss).cast::<u8>());
    for offset in 0..(&raw mut __edata).addr() - data.addr() {
        // SAFETY: the first values lie in flash, and are as long as the data.
        set(data.wrapping_add(offset), unsafe {
            (&raw const __sidata).cast::<u8>().wrapping_add(offset).read()
        });
    }
    (0..(&raw mut __ebss).addr() - zeros.addr()).for_each(|offset| set(zeros.wrapping_add(offset), 0));
}
