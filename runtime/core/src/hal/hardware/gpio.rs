//! What the runtime needs of single pins, of the PWM and of the watchdog.

/// What a pin is connected to inside the chip.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Function {
    /// Nothing digital: the pin is off, or an analogue input.
    None,
    Input,
    Output,
    Pwm,
    Uart,
    I2c,
    Spi,
    Pio(u8),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pull {
    None,
    Up,
    Down,
}

pub trait Gpio {
    /// The system clock, which drives the PWM and the PIO.
    fn hertz(&self) -> u32;

    fn connect(&self, pin: u8, function: Function, pull: Pull);

    /// Changes only the resistor.
    fn pull(&self, pin: u8, pull: Pull);

    /// Switches a pin between [`Function::Input`] and [`Function::Output`], quickly.
    fn drive(&self, pin: u8, is_output: bool);

    /// Inverts these output latches, all at once.
    fn toggle(&self, pins: u32);

    fn latches(&self) -> u32;

    fn levels(&self) -> u32;

    /// Runs steps whose timing matters. If they are `exclusive`, not even the console may interrupt them.
    fn timed(&self, exclusive: bool, steps: &mut dyn FnMut());

    /// Waits without sleeping. Only for the steps of [`Self::timed`].
    fn delay(&self, micros: u32);

    /// Repeats a step, which gives the microseconds from when it was due to when it is due again.
    /// Only for the steps of [`Self::timed`].
    fn pace(&self, step: &mut dyn FnMut() -> Option<u32>);

    /// Gives the microseconds until the pin has the level, or `None` after `limit` of them.
    /// Only for the steps of [`Self::timed`].
    fn await_level(&self, pin: u8, is_high: bool, limit: u32) -> Option<u32>;
}

/// Nanoseconds high and then low, for a 0 and for a 1.
pub type BitTimes = [[u16; 2]; 2];

/// A slice's counter runs from 0 to `top`, and back again if it is phase correct.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct PwmSetting {
    /// Of the system clock, from 1 to 256.
    pub divider: u16,
    pub top: u16,
    /// Outputs A and B are high while the counter is below these.
    pub levels: [u16; 2],
    pub inverted: [bool; 2],
    pub is_phase_correct: bool,
}

pub trait Pwm {
    /// Neither starts nor stops the slice.
    fn configure(&self, slice: u8, setting: &PwmSetting);

    fn set_counter(&self, slice: u8, count: u16);

    /// Starts or stops a set of slices, all at once.
    fn run(&self, slices: u8, is_running: bool);
}

/// Why this run began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boot {
    PowerOn,
    Restart,
    SoftwareWatchdog,
    HardwareWatchdog,
}

pub trait Watchdog {
    /// Starts the program afresh, as at power-up.
    fn restart(&self) -> !;

    /// Restarts the program after this long, unless it is set again. The chip's own timer
    /// and one in software are independent. Ctrl-C and END stop both; an error stops neither.
    fn set(&self, is_hardware: bool, millis: Option<u32>);

    fn boot(&self) -> Boot;
}
