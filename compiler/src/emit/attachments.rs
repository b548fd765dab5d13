//! The drivers that a Pico program starts for its board.

use mmbc_runtime::table::Part;
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// The functions of the Pico HAL's `attach` module.
pub const DRIVERS: &[&str] = &[
    "chip_selects",
    "embedded_files",
    "flash_size",
    "i2c_oled",
    "lcd",
    "picocalc_keyboard",
    "platform",
    "reserved_pins",
    "sd_card",
    "speakers",
    "spi_oled",
    "touch",
];

/// The part of the runtime without which the HAL leaves a driver out.
pub fn part_for(driver: &str) -> Option<Part> {
    match driver {
        "i2c_oled" | "lcd" | "spi_oled" => Some(Part::Graphics),
        "speakers" => Some(Part::Sound),
        _ => None,
    }
}

/// A call of one of the HAL's drivers, with the bytes that only it understands.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attachment {
    driver: &'static str,
    settings: Vec<u8>,
}

impl Attachment {
    pub fn new(driver: &'static str, settings: Vec<u8>) -> Self {
        assert!(DRIVERS.contains(&driver), "the Pico's HAL has no driver named {driver}");
        Self { driver, settings }
    }

    pub(crate) fn part(&self) -> Option<Part> {
        part_for(self.driver)
    }

    /// As the HAL's `main!` takes it.
    pub(super) fn rust(&self) -> TokenStream {
        let (driver, settings) = (format_ident!("{}", self.driver), Literal::byte_string(&self.settings));
        quote!(#driver(#settings))
    }

    /// Statements.
    pub(super) fn c(&self) -> String {
        let row = |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte},")).collect::<String>();
        let (driver, rows) = (self.driver, self.settings.chunks(24).map(row).collect::<Vec<_>>());
        format!(
            "    static const uint8_t mmbc_{driver}[] = {{{}}};\n    \
             mmbc_attach_{driver}(mmbc_{driver}, sizeof mmbc_{driver});\n",
            rows.join("\n        ")
        )
    }
}
