//! Start-up, and the services that the runtime asks for.

pub mod attach;
mod background;
mod chip;
mod clocks;
mod console;
mod csub;
mod ending;
mod files;
mod flash;
mod hardware;
mod interrupts;
#[cfg(rp2040)]
mod intrinsics;
mod memory;
pub mod provide;
mod restart;
mod services;
mod timer;

use mmbc_core::hal;
use mmbc_core::hal::{Clock, Console, Input, Machine};
use rp_hal::clocks::ClocksManager;
use rp_hal::pac;

use self::console::Port;
pub use self::console::{uart, usb};

/// What either console may take.
pub struct ConsoleHardware {
    clocks: ClocksManager,
    resets: pac::RESETS,
    io: pac::IO_BANK0,
    pads: pac::PADS_BANK0,
    sio: pac::SIO,
    uart: pac::UART0,
    usb_memory: chip::UsbMemory,
    usb_registers: chip::UsbRegisters,
}

/// Runs `program`. Only the console that `open_console` opens is linked.
pub fn start(program: fn() -> !, open_console: fn(ConsoleHardware) -> &'static mut dyn Port) -> ! {
    set_up(open_console);
    restart::remember(program);
    hal::install(&Pico);
    program()
}

/// Apart from `start`, so that its frame is not left on the program's stack.
#[inline(never)]
fn set_up(open_console: fn(ConsoleHardware) -> &'static mut dyn Port) {
    let (Some(mut parts), Some(mut core)) = (pac::Peripherals::take(), cortex_m::Peripherals::take()) else {
        panic!("started twice");
    };
    chip::prepare();
    let clock_parts = clocks::Parts {
        clocks: parts.CLOCKS,
        crystal: parts.XOSC,
        system_pll: parts.PLL_SYS,
        usb_pll: parts.PLL_USB,
        watchdog: parts.WATCHDOG,
    };
    let Some(clocks) = clocks::start(clock_parts, &mut parts.RESETS) else {
        panic!("the clocks did not start");
    };
    chip::start_timer(&mut parts.RESETS, &clocks);
    let (usb_memory, usb_registers) = chip::usb();
    timer::enable_alarms();
    let port = open_console(ConsoleHardware {
        clocks,
        resets: parts.RESETS,
        io: parts.IO_BANK0,
        pads: parts.PADS_BANK0,
        sio: parts.SIO,
        uart: parts.UART0,
        usb_memory,
        usb_registers,
    });
    let port_interrupt = port.interrupt();
    console::install(port);
    interrupts::enable(&mut core.SCB, port_interrupt);
    memory::start();
}

struct Pico;

impl Console for Pico {
    fn write(&self, bytes: &[u8]) {
        console::write(bytes);
    }

    fn write_error(&self, bytes: &[u8]) {
        console::write_last_words(bytes);
    }

    fn read(&self, wait_micros: u64) -> Input {
        let deadline = timer::micros().saturating_add(wait_micros);
        timer::wait_for(deadline, console::take_typed).map_or(Input::Idle, Input::Byte)
    }

    fn edits_lines(&self) -> bool {
        false
    }
}

impl Clock for Pico {
    fn micros(&self) -> u64 {
        timer::micros()
    }

    fn sleep(&self, micros: u64) {
        timer::wait_for(timer::micros().saturating_add(micros), || None::<()>);
    }
}

impl Machine for Pico {
    fn exit(&self, status: u8) -> ! {
        if status == 0 {
            hardware::stop_watchdogs();
        }
        ending::do_duties();
        console::serve_for_ever()
    }
}
