//! What a HAL or a tool may rely on. All else in the crates beneath can change with any release.

pub use mmbc_core::{Error, Result};

/// Game input: the keys that are held, a mouse or touch screen, and gamepads.
pub mod controls {
    pub use mmbc_core::hal::controls::{Controls, Gamepad, Keys, Mouse};
}

/// CSUBs are Thumb code, which a HAL runs: natively, or one instruction at a time.
pub mod csub {
    pub use mmbc_language::csub::{
        CRASHED, ENTRIES, FIRST_MISSING, MAX_ARGUMENTS, Processor, TABLE_VECTOR, Words, allocate, call_table,
        load, serve, store,
    };
}

/// The switches in which the MMBasics differ.
pub mod dialect {
    pub use mmbc_core::dialect::{Dialect, dialect};
}

/// Drives and serial ports.
pub mod files {
    pub use mmbc_core::hal::files::{
        Details, Drive, EntryKind, Fault, File, FlowControl, Mode, OpenPort, Outcome, Parity, Port,
        PortSettings, Space, Volume, install_drive, install_ports, set_program_file,
    };
    pub use mmbc_language::clock::stamp::{fat_time_now, seconds_of_fat_time};
}

/// What shows the picture.
#[cfg(feature = "graphics")]
pub mod graphics {
    pub use mmbc_graphics::{
        Area, Display, MODELS, Model, Picture, Technology, attach_display, attach_panel, panel_colour,
    };
}

/// What every machine has. A HAL calls [`install`](hal::install) before the first BASIC statement.
pub mod hal {
    pub use mmbc_core::hal::{
        Clock, Console, Global, Input, Machine, ask_attention, check_addresses, install, machine,
        set_stack_limit, stack_limit, trust_addresses,
    };
}

/// Pins and peripherals.
pub mod hardware {
    pub use mmbc_core::hal::hardware::{
        ADC_PINS, ANALOG, BOOTSEL, BitTimes, Boot, COUNTERS, COUNTING_PINS, Channel, Counter, Counters,
        Counting, DMA, Device, Dma, Function, Gpio, I2C, I2c, I2cFault, I2cRequest, LEDS, PIN_COUNT, PIO,
        PULSES, PWM, Pio, PioRegister, Pull, Pwm, PwmSetting, SAMPLER, SPI, Sampler, Spi, TEMPERATURE_INPUT,
        Transfer, WATCHDOG, Watchdog, install_pins, open_uart, reserve_pin, set_system_i2c, uart_number,
    };

    #[cfg(feature = "table")]
    pub use crate::table::foresee::{Misfit, bare_pin_name, foresee};
}

/// BASIC's interrupts.
pub mod interrupts {
    pub use mmbc_language::interrupts::{Handler, Source};
}

/// The rules for arguments.
pub mod passing {
    pub use mmbc_core::passing::{Binding, Either, Refusal, bind, called_name};
}

/// What a HAL offers beyond [`hal::Machine`]. Where one is left empty the runtime does without.
pub mod services {
    pub use mmbc_core::{
        dialect::is_dos,
        hal::services::{
            ARCHITECTURE, ARGUMENTS, BACKLIGHT, BATTERY, BREAK_KEY, CONTROLS, ENTROPY, ENVIRONMENT,
            FLASH_SIZE, LOCAL_TIME, PERSISTENT, PLATFORM, RESTART, SHELL, Service, TERMINAL_SIZE, UNIQUE_ID,
        },
    };
    #[cfg(feature = "graphics")]
    pub use mmbc_graphics::images::{JPEG, PNG};
    pub use mmbc_language::{
        console::screen::{Layout, Screen, install_screen},
        csub::PROCESSOR,
        handover::resume,
        keyboard::{add_keyboard, remove_keyboard},
        random::fix_seed,
    };
    #[cfg(feature = "sound")]
    pub use mmbc_sound::{FLAC, MP3, SPEAKER};
}

/// The rules for names and operand types.
pub mod shape {
    pub use mmbc_core::shape::{
        MAX_DOS_RANK, MAX_RANK, Rank, Shape, already_declared, constant_already_declared, declared_as,
        declared_type, no_such_member, not_declared, not_found, operand_type,
    };
}

/// What plays the sound.
#[cfg(feature = "sound")]
pub mod sound {
    pub use mmbc_sound::{Frame, Player, RATE, Speaker, Track, frames_in};
}

/// Variables, in PicoMite's memory layout. [`mmbc_core::storage`] states the contracts that callers keep.
pub mod storage {
    pub use mmbc_core::storage::{
        AnyArray, Array, Cells, Element, MAX_LENGTH, Member, Place, Record, Scratch, Str, StrRef, StrVar,
        Text, Var, Wide, narrow, small, text,
    };
}
