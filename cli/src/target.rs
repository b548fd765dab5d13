//! The machines that mmbc builds for, and the facts about each.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum Target {
    /// This computer
    Host,
    /// A Raspberry Pi Pico, or another RP2040 board
    Pico,
}

/// A microcontroller. The sizes agree with its HAL's `memory.x`.
pub struct Chip {
    /// Rust's name for its processor.
    pub triple: &'static str,
    /// The same for gcc.
    pub c_flags: &'static [&'static str],
    pub uf2_family: u32,
    pub flash_start: u32,
    pub flash_size: u32,
    pub ram_start: u32,
    pub ram_size: u32,
}

pub const RP2040: Chip = Chip {
    triple: "thumbv6m-none-eabi",
    c_flags: &["-mcpu=cortex-m0plus", "-mthumb", "-mfloat-abi=soft"],
    uf2_family: 0xe48b_ff56,
    flash_start: 0x1000_0000,
    flash_size: 2048 << 10,
    ram_start: 0x2000_0000,
    ram_size: 264 << 10,
};

impl Target {
    pub fn chip(self) -> Option<&'static Chip> {
        match self {
            Self::Host => None,
            Self::Pico => Some(&RP2040),
        }
    }

    /// The folder of the target's HAL crate.
    pub fn hal(self) -> &'static str {
        match self {
            Self::Host => "hal-host",
            Self::Pico => "hal-pico",
        }
    }

    /// Whether to optimise program and runtime as a whole. It is slower to build, and saves flash.
    pub fn uses_lto(self) -> bool {
        self.chip().is_some()
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Host => "this computer",
            Self::Pico => "the Pico",
        }
    }
}
