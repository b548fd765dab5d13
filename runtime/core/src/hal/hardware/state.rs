//! What each pin is doing, and who holds it.

use core::cell::Cell;

use super::{
    ADC_PINS, COUNTERS, Function, Gpio, PIN_COUNT, PULSES, Pull, driver,
    pin::{Peripheral, Pin, Signal},
};
use crate::{Error, Result, global::Global, hal::services::Service, numerals::Digits, value::Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Off,
    Input,
    Output,
    Heartbeat,
    Volts,
    RawSample,
    Frequency,
    Period,
    Count,
    OnRise,
    OnFall,
    OnChange,
    Infrared,
    Serves(Peripheral),
    Pio(u8),
}

impl Mode {
    pub fn is_digital_input(self) -> bool {
        matches!(self, Mode::Input | Mode::OnRise | Mode::OnFall | Mode::OnChange | Mode::Pio(_))
    }
}

/// The bus that the firmware's own devices share.
#[derive(Clone, Copy)]
pub struct SystemI2c {
    pub pins: [Pin; 2],
    pub unit: u8,
    pub hertz: u32,
}

static GPIO: Service<&'static dyn Gpio> = Service::missing();
static MODES: Global<[Cell<Mode>; PIN_COUNT]> = Global::new([const { Cell::new(Mode::Off) }; PIN_COUNT]);
/// By a peripheral that is running.
static HELD: Global<Cell<u32>> = Global::new(Cell::new(0));
/// By the board.
static RESERVED: Global<Cell<u32>> = Global::new(Cell::new(0));
/// Written high while they were off, and so to start high as outputs.
pub static PRESET: Global<Cell<u32>> = Global::new(Cell::new(0));
/// Those whose interrupts are set. Any change of mode ends one.
pub static WATCHED: Global<Cell<u32>> = Global::new(Cell::new(0));
pub static SYSTEM_I2C: Global<Cell<Option<SystemI2c>>> = Global::new(Cell::new(None));

/// Also sets up the pins that are wired inside a Pico: to its regulator, to VBUS, to its LED and to VSYS.
pub fn install_pins(gpio: &'static dyn Gpio) {
    GPIO.provide(gpio);
    for (gp, mode) in [(23, Mode::Output), (24, Mode::Input), (25, Mode::Heartbeat), (29, Mode::Volts)] {
        // One that the board has reserved stays as it is.
        _ = Pin(gp).set_mode(mode, Pull::None);
    }
}

/// Keeps the program off a pin that the board uses, as one of PicoMite's saved OPTIONs does.
/// It needs no other service, and may come before or after them.
pub fn reserve_pin(gp: u8) {
    RESERVED.set(RESERVED.get() | 1_u32.checked_shl(gp.into()).unwrap_or(0));
}

/// Stands for OPTION SYSTEM I2C: reserves the pins, and names the bus for RTC and WII.
/// The program may use that bus too, without opening it.
pub fn set_system_i2c(sda: u8, scl: u8, hertz: u32) {
    [sda, scl].into_iter().for_each(reserve_pin);
    let pins = [Pin(sda), Pin(scl)];
    SYSTEM_I2C.set(pins[0].signal(Peripheral::I2c).map(|Signal { unit, .. }| SystemI2c {
        pins,
        unit,
        hertz,
    }));
}

#[inline]
pub fn gpio() -> Result<&'static dyn Gpio> {
    driver(&GPIO)
}

pub fn set_bits(mask: &Cell<u32>, bits: u32, is_on: bool) {
    mask.set(if is_on { mask.get() | bits } else { mask.get() & !bits });
}

/// The pin that carries a signal, if the program has chosen one.
pub fn carrier(signal: Signal) -> Option<Pin> {
    let Signal { peripheral, .. } = signal;
    Pin::all().find(|pin| pin.mode() == Mode::Serves(peripheral) && pin.signal(peripheral) == Some(signal))
}

/// The pins for the `N` lines of a unit, if all are chosen.
pub fn carriers<const N: usize>(peripheral: Peripheral, unit: u8) -> Option<[Pin; N]> {
    let mut pins = [Pin(0); N];
    for (line, pin) in (0..).zip(&mut pins) {
        *pin = carrier(Signal { peripheral, unit, line })?;
    }
    Some(pins)
}

impl Pin {
    #[inline]
    pub fn mode(self) -> Mode {
        MODES[usize::from(self.0)].get()
    }

    pub fn is_held(self) -> bool {
        HELD.get() & self.mask() != 0
    }

    pub fn is_reserved(self) -> bool {
        RESERVED.get() & self.mask() != 0
    }

    pub fn hold(self) {
        set_bits(&HELD, self.mask(), true);
    }

    /// Lets go of the pin, and turns it off.
    pub fn release(self) {
        set_bits(&HELD, self.mask(), false);
        // Only a reserved pin refuses, and that is not the program's to turn off.
        _ = self.set_mode(Mode::Off, Pull::None);
    }

    pub fn check_free(self) -> Result<()> {
        match self {
            _ if self.is_reserved() => Err(self.is("reserved on startup")),
            _ if self.is_held() => Err(self.is("in use")),
            _ => Ok(()),
        }
    }

    /// Pins for a device that needs them all to itself.
    pub fn free_and_distinct<const N: usize>(names: [Value; N]) -> Result<[Pin; N]> {
        let mut pins = [Pin(0); N];
        for (index, name) in names.into_iter().enumerate() {
            let pin = Pin::named(name)?;
            pin.check_free()?;
            if pins[..index].contains(&pin) {
                return Err(pin.is("in use"));
            }
            pins[index] = pin;
        }
        Ok(pins)
    }

    pub fn check_may_send(self) -> Result<()> {
        if matches!(self.mode(), Mode::Off | Mode::Output) {
            self.check_free()
        } else {
            Err(self.is("not off or an output"))
        }
    }

    /// The error for another pin that is asked to do this one's job.
    pub fn has_the_job(self) -> Error {
        Error::joined(&[b"Already Set to pin ", &Digits::signed(self.header_number())])
    }

    /// Whether [`Self::set_mode`] would succeed.
    pub fn check_mode(self, mode: Mode) -> Result<()> {
        self.check_free()?;
        let Mode::Serves(peripheral) = mode else { return Ok(()) };
        match self.signal(peripheral).and_then(carrier).filter(|&other| other != self) {
            Some(other) => Err(other.has_the_job()),
            None => Ok(()),
        }
    }

    pub fn set_mode(self, mode: Mode, pull: Pull) -> Result<()> {
        let gpio = gpio()?;
        self.check_mode(mode)?;
        self.end_background_work();
        if mode == Mode::Output {
            gpio.toggle((gpio.latches() ^ PRESET.get()) & self.mask());
        }
        set_bits(&PRESET, self.mask(), false);
        let function = match mode {
            Mode::Off | Mode::Heartbeat | Mode::Volts | Mode::RawSample => Function::None,
            Mode::Output => Function::Output,
            Mode::Serves(Peripheral::Pwm) => Function::Pwm,
            Mode::Serves(Peripheral::Uart) => Function::Uart,
            Mode::Serves(Peripheral::I2c) => Function::I2c,
            Mode::Serves(Peripheral::Spi) => Function::Spi,
            Mode::Pio(block) => Function::Pio(block),
            _ => Function::Input,
        };
        gpio.connect(self.0, function, pull);
        MODES[usize::from(self.0)].set(mode);
        Ok(())
    }

    fn end_background_work(self) {
        set_bits(&WATCHED, self.mask(), false);
        match (self.mode(), PULSES.get(), COUNTERS.get()) {
            (Mode::Output, Some(invert_at), _) => _ = invert_at(self.0, None),
            (Mode::Frequency | Mode::Period | Mode::Count, _, Some(counters)) => counters.set(self.0, None),
            _ => {}
        }
    }

    pub fn adc_input(self) -> u8 {
        self.0 - ADC_PINS.start
    }
}
