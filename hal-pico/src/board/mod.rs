//! Start-up, and the services that the runtime asks for.

mod clocks;
mod console;
mod interrupts;
mod intrinsics;
mod memory;
pub mod provide;
mod services;
mod timer;

use mmbc_runtime::hal::{self, Clock, Console, Input, Machine};
use rp2040_hal::clocks::ClocksManager;
use rp2040_hal::{Timer, pac};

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
    usb_memory: pac::USBCTRL_DPRAM,
    usb_registers: pac::USBCTRL_REGS,
}

/// Runs `program`. Only the console that `open_console` opens is linked.
pub fn start(program: fn() -> !, open_console: fn(ConsoleHardware) -> &'static mut dyn Port) -> ! {
    set_up(open_console);
    hal::install(&Pico);
    program()
}

/// Apart from `start`, so that its frame is not left on the program's stack.
#[inline(never)]
fn set_up(open_console: fn(ConsoleHardware) -> &'static mut dyn Port) {
    let (Some(mut chip), Some(mut core)) = (pac::Peripherals::take(), pac::CorePeripherals::take()) else {
        panic!("started twice");
    };
    intrinsics::use_rom();
    let parts = clocks::Parts {
        clocks: chip.CLOCKS,
        crystal: chip.XOSC,
        regulator: chip.VREG_AND_CHIP_RESET,
        system_pll: chip.PLL_SYS,
        usb_pll: chip.PLL_USB,
        watchdog: chip.WATCHDOG,
    };
    let Some(clocks) = clocks::start(parts, &mut chip.RESETS) else {
        panic!("the clocks did not start");
    };
    Timer::new(chip.TIMER, &mut chip.RESETS, &clocks);
    timer::enable_alarms();
    let port = open_console(ConsoleHardware {
        clocks,
        resets: chip.RESETS,
        io: chip.IO_BANK0,
        pads: chip.PADS_BANK0,
        sio: chip.SIO,
        uart: chip.UART0,
        usb_memory: chip.USBCTRL_DPRAM,
        usb_registers: chip.USBCTRL_REGS,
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
    fn exit(&self, _status: u8) -> ! {
        console::serve_for_ever()
    }
}
