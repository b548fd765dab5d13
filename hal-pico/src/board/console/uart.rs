//! UART0 on GP0 and GP1, at 115200 baud, 8N1 (RP2040 datasheet, section 4.2).

use cortex_m::singleton;
use rp_hal::fugit::HertzU32;
use rp_hal::gpio::bank0::{Gpio0, Gpio1};
use rp_hal::gpio::{FunctionUart, Pin, Pins, PullNone, PullUp};
use rp_hal::pac::{Interrupt, UART0};
use rp_hal::uart::{DataBits, Enabled, StopBits, UartConfig, UartPeripheral};
use rp_hal::{Clock, Sio};

use super::{Port, Queues};
use crate::board::ConsoleHardware;

const BAUD: HertzU32 = HertzU32::Hz(115_200);

/// The pull-up keeps an unconnected input from reading as noise.
type UartPins = (Pin<Gpio0, FunctionUart, PullNone>, Pin<Gpio1, FunctionUart, PullUp>);

struct Uart(UartPeripheral<Enabled, UART0, UartPins>);

pub fn open(mut hardware: ConsoleHardware) -> &'static mut dyn Port {
    let (bank, resets) = (Sio::new(hardware.sio).gpio_bank0, &mut hardware.resets);
    let pins = Pins::new(hardware.io, hardware.pads, bank, resets);
    let pins = (pins.gpio0.reconfigure(), pins.gpio1.reconfigure());
    let format = UartConfig::new(BAUD, DataBits::Eight, None, StopBits::One);
    let clock = hardware.clocks.peripheral_clock.freq();
    let uart = UartPeripheral::new(hardware.uart, pins, resets).enable(format, clock);
    let Some(port) = uart.ok().and_then(|uart| singleton!(: Uart = Uart(uart))) else {
        panic!("the UART did not start");
    };
    port.0.enable_rx_interrupt();
    port
}

impl Port for Uart {
    fn interrupt(&self) -> Interrupt {
        Interrupt::UART0_IRQ
    }

    fn serve(&mut self, queues: &mut Queues) {
        while self.0.uart_is_readable() {
            let mut byte = [0];
            if self.0.read_raw(&mut byte).is_ok() {
                queues.receive(byte[0]);
            }
        }
        while self.0.uart_is_writable() {
            let Some(byte) = queues.output.pop_front() else {
                return self.0.disable_tx_interrupt();
            };
            self.0.write_full_blocking(&[byte]);
        }
        self.0.enable_tx_interrupt();
    }

    /// A wire always takes the output, whether or not anything listens.
    fn has_terminal(&self) -> bool {
        true
    }
}
