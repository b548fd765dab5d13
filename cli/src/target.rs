//! The machines that mmbc builds for, and the facts about each.

use clap::ValueEnum;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, ValueEnum)]
pub enum Target {
    /// This computer
    Host,
    /// A Raspberry Pi Pico, or another RP2040 board
    Pico,
    /// A Raspberry Pi Pico 2, or another RP2350 board
    Pico2,
}

/// A microcontroller. The sizes agree with its HAL's `memory.x`.
pub struct Chip {
    /// Rust's name for its processor.
    pub triple: &'static str,
    /// The same for gcc.
    pub c_flags: &'static [&'static str],
    pub uf2_family: u32,
    /// How its boot loader's drive names it, in `INFO_UF2.TXT`.
    pub boot_id: &'static str,
    pub flash_start: u32,
    /// On Raspberry Pi's own board.
    pub flash_size: u32,
    pub ram_start: u32,
    pub ram_size: u32,
}

pub const RP2040: Chip = Chip {
    triple: "thumbv6m-none-eabi",
    c_flags: &["-mcpu=cortex-m0plus", "-mthumb", "-mfloat-abi=soft"],
    uf2_family: 0xe48b_ff56,
    boot_id: "RPI-RP2",
    flash_start: 0x1000_0000,
    flash_size: 2048 << 10,
    ram_start: 0x2000_0000,
    ram_size: 264 << 10,
};

pub const RP2350: Chip = Chip {
    triple: "thumbv8m.main-none-eabihf",
    c_flags: &["-mcpu=cortex-m33", "-mthumb", "-mfloat-abi=hard", "-mfpu=fpv5-sp-d16"],
    uf2_family: 0xe48b_ff59,
    boot_id: "RP2350",
    flash_size: 4096 << 10,
    ram_size: 520 << 10,
    ..RP2040
};

/// How much of either chip's flash a program may take. The rest is drive A:.
pub const PROGRAM_FLASH: u32 = 1412 << 10;

#[derive(Clone, Copy)]
pub(crate) enum Optimisation {
    Size,
    Speed,
}

impl Optimisation {
    /// As the value of Cargo's `opt-level`.
    pub fn in_manifest(self) -> &'static str {
        match self {
            Self::Size => r#""s""#,
            Self::Speed => "3",
        }
    }
}

impl Target {
    /// As `--target` takes it.
    pub fn name(self) -> &'static str {
        ["host", "pico", "pico2"][self as usize]
    }

    pub fn chip(self) -> Option<&'static Chip> {
        match self {
            Self::Host => None,
            Self::Pico => Some(&RP2040),
            Self::Pico2 => Some(&RP2350),
        }
    }

    /// The folder of the target's HAL crate.
    pub fn hal(self) -> &'static str {
        match self {
            Self::Host => "hal-host",
            Self::Pico | Self::Pico2 => "hal-pico",
        }
    }

    /// Whether to optimise program and runtime as a whole. It is slower to build, and saves flash.
    pub fn uses_lto(self) -> bool {
        self.chip().is_some()
    }

    /// A chip runs its code through a small cache. Optimised for size, that is under half as long, takes about
    /// as many cycles, and builds in half the time.
    pub(crate) fn optimisation(self) -> Optimisation {
        if self.chip().is_some() { Optimisation::Size } else { Optimisation::Speed }
    }

    /// As rustc's `-Copt-level` takes it.
    pub fn opt_level(self) -> &'static str {
        match self.optimisation() {
            Optimisation::Size => "s",
            Optimisation::Speed => "3",
        }
    }

    pub fn description(self) -> &'static str {
        match self {
            Self::Host => "this computer",
            Self::Pico => "the Pico",
            Self::Pico2 => "the Pico 2",
        }
    }
}
