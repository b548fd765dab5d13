//! Every interrupt and fault handler. One that returns to the program, and may divide,
//! must do its work inside `preserving_divider`.

#![allow(unsafe_code)]

use core::panic::PanicInfo;

use cortex_m::peripheral::scb::SystemHandler;
use cortex_m::peripheral::syst::SystClkSource;
use cortex_m::peripheral::{NVIC, SCB};
use cortex_m_rt::{ExceptionFrame, exception};
use rp_hal::pac::{Interrupt, interrupt};

use super::chip::{ALARM_INTERRUPTS, preserving_divider};
use super::timer::Alarm;
use super::{console, ending};

const LOWEST_PRIORITY: u8 = 0xff;

/// Half a millisecond at 200 MHz.
const TICK_CYCLES: u32 = 100_000;

const OUR_BUG: &[u8] = b"\r\nThis is a bug in mmbc, not in your program. Please report it.\r\n";

pub fn enable(control: &mut SCB, port: Interrupt) {
    // SAFETY: no critical section relies on priorities, or on masking single interrupts.
    unsafe {
        control.set_priority(SystemHandler::PendSV, LOWEST_PRIORITY);
        for interrupt in [ALARM_INTERRUPTS[0], ALARM_INTERRUPTS[1], port] {
            NVIC::unmask(interrupt);
        }
    }
}

/// Has the runtime look for BASIC interrupts from time to time.
pub fn start_ticker() {
    // SAFETY: nothing else uses the SysTick timer.
    let mut timer = unsafe { cortex_m::Peripherals::steal() }.SYST;
    timer.set_clock_source(SystClkSource::Core);
    timer.set_reload(TICK_CYCLES - 1);
    timer.clear_current();
    timer.enable_interrupt();
    timer.enable_counter();
}

#[exception]
fn SysTick() {
    mmbc_core::hal::ask_attention();
}

#[inline(never)]
fn serve_console() {
    if preserving_divider(console::serve) {
        SCB::set_pendsv();
    }
}

#[interrupt]
fn USBCTRL_IRQ() {
    serve_console();
}

#[interrupt]
fn UART0_IRQ() {
    serve_console();
}

#[cfg_attr(rp2040, unsafe(export_name = "TIMER_IRQ_0"))]
#[cfg_attr(rp2350, unsafe(export_name = "TIMER0_IRQ_0"))]
extern "C" fn program_alarm() {
    Alarm::Program.acknowledge();
}

#[cfg_attr(rp2040, unsafe(export_name = "TIMER_IRQ_1"))]
#[cfg_attr(rp2350, unsafe(export_name = "TIMER0_IRQ_1"))]
extern "C" fn console_alarm() {
    Alarm::Console.acknowledge();
    serve_console();
}

/// Ctrl-C. Unless it must wait, this never returns to the program. The console's interrupts outrank it.
#[exception]
fn PendSV() {
    if ending::break_must_wait() {
        return;
    }
    ending::do_duties();
    console::write_last_words(b"\r\nBreak\r\n");
    console::serve_for_ever();
}

#[exception]
unsafe fn HardFault(frame: &ExceptionFrame) -> ! {
    let mut digits = [0; 10];
    let address = numeral(frame.pc(), 16, &mut digits);
    console::report_fault(&[b"\r\nInternal error: hard fault at 0x", address, OUR_BUG])
}

/// Prints only fixed text, which keeps `core::fmt` out of the flash.
#[panic_handler]
fn panic(info: &PanicInfo) -> ! {
    let message = info.message().as_str().unwrap_or("panic");
    let (file, line) = (info.location()).map_or(("", 0), |place| (place.file(), place.line()));
    console::report_fault(&[
        b"\r\nInternal error: ",
        message.as_bytes(),
        b" at ",
        file.as_bytes(),
        b":",
        numeral(line, 10, &mut [0; 10]),
        OUR_BUG,
    ])
}

#[inline(never)]
fn numeral(mut value: u32, base: u32, digits: &mut [u8; 10]) -> &[u8] {
    let mut start = digits.len();
    loop {
        start -= 1;
        digits[start] = b"0123456789abcdef"[(value % base) as usize];
        value /= base;
        if value == 0 {
            return &digits[start..];
        }
    }
}
