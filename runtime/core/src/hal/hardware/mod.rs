//! Pins and peripherals: what the runtime needs of a machine for them, and which pin does what.
//!
//! The commands are in the hardware crate. A HAL's `provide` functions fill in the services here,
//! each only in a program that needs it. Pins are named by their GP numbers, and sets of them by masks.

mod buses;
mod counter;
mod gpio;
pub mod pin;
pub mod state;
mod streams;
mod uart;

pub use buses::{I2c, I2cFault, I2cRequest, Spi};
pub use counter::{Counter, Counters, Counting};
pub use gpio::{BitTimes, Boot, Function, Gpio, Pull, Pwm, PwmSetting, Watchdog};
pub use pin::{ADC_PINS, COUNTING_PINS, PIN_COUNT};
pub use state::{install_pins, reserve_pin, set_system_i2c};
pub use streams::{Channel, Device, Dma, Pio, PioRegister, Sampler, Transfer};
pub use uart::{open_uart, uart_number};

use crate::{Error, Result, hal::services::Service};

/// The ADC's input that measures the chip's temperature.
pub const TEMPERATURE_INPUT: u8 = 4;

/// Gives one 12-bit sample of an input of the ADC.
pub static ANALOG: Service<fn(input: u8) -> u16> = Service::missing();
/// Says whether the BOOTSEL button is pressed.
pub static BOOTSEL: Service<fn() -> bool> = Service::missing();
/// Brings simulated DMA up to the present. Real DMA needs no help.
pub static CATCH_UP: Service<fn()> = Service::missing();
pub static COUNTERS: Service<&'static dyn Counters> = Service::missing();
pub static DMA: Service<&'static dyn Dma> = Service::missing();
pub static I2C: Service<&'static dyn I2c> = Service::missing();
/// Sends bytes on an output, high bit first, as pulses whose widths tell 0 from 1.
pub static LEDS: Service<fn(pin: u8, bytes: &[u8], times: BitTimes)> = Service::missing();
pub static PIO: Service<&'static dyn Pio> = Service::missing();
/// Inverts an output at a time on the machine's clock. Any earlier order for the pin is replaced,
/// and the result says whether there was one still to be carried out.
pub static PULSES: Service<fn(pin: u8, time: Option<u64>) -> bool> = Service::missing();
pub static PWM: Service<&'static dyn Pwm> = Service::missing();
pub static SAMPLER: Service<&'static dyn Sampler> = Service::missing();
pub static SPI: Service<&'static dyn Spi> = Service::missing();
pub static WATCHDOG: Service<&'static dyn Watchdog> = Service::missing();

/// A driver can be missing only for interpreted text, since compiled code asks for those it uses.
#[inline]
pub fn driver<F: Copy>(service: &Service<F>) -> Result<F> {
    service.get().ok_or(Error::Fixed("EVAL and EXECUTE can use only the hardware that the program uses"))
}
