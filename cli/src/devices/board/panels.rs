//! A board's `[display]`, and the facts about each controller.

use anyhow::{Context, Result, ensure};
use mmbc_compiler::Attachment;
use serde::Deserialize;

use super::{Pin, i2c_block};

/// Stands for a pin that is not wired.
const NO_PIN: u8 = 0xff;

const WHITE: u32 = 0xff_ffff;

// The bits of the MIPI "set address mode" command.
const MIRROR_ROWS: u8 = 0x80;
const MIRROR_COLUMNS: u8 = 0x40;
const EXCHANGE: u8 = 0x20;
const BLUE_FIRST: u8 = 0x08;

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Display {
    controller: Controller,
    orientation: Option<Orientation>,
    width: Option<u16>,
    height: Option<u16>,
    invert: Option<bool>,
    #[serde(default)]
    pub console: bool,
    text_colour: Option<u32>,
    sck: Option<Pin>,
    mosi: Option<Pin>,
    miso: Option<Pin>,
    cs: Option<Pin>,
    dc: Option<Pin>,
    reset: Option<Pin>,
    backlight: Option<Pin>,
    sda: Option<Pin>,
    scl: Option<Pin>,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Controller {
    Ili9341,
    Ili9488,
    St7789,
    St7796,
    St7365p,
    Ssd1306,
}

/// Each is a quarter turn from the one before.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Orientation {
    Portrait,
    Landscape,
    ReversePortrait,
    ReverseLandscape,
}

/// Sizes are in columns and rows of the controller's memory.
struct Facts {
    memory: [u16; 2],
    glass: [u16; 2],
    orientation: Orientation,
    /// The address mode that PicoMite calls portrait.
    address_mode: u8,
    is_inverted: bool,
    bytes_per_pixel: u8,
    megahertz: u8,
}

impl Controller {
    fn facts(self) -> Facts {
        let small = Facts {
            memory: [240, 320],
            glass: [240, 320],
            orientation: Orientation::Landscape,
            address_mode: MIRROR_COLUMNS | BLUE_FIRST,
            is_inverted: false,
            bytes_per_pixel: 2,
            megahertz: 50,
        };
        let large = Facts { memory: [320, 480], glass: [320, 480], ..small };
        match self {
            Self::Ili9341 => small,
            // Over SPI it takes only 18-bit colour.
            Self::Ili9488 => Facts { bytes_per_pixel: 3, megahertz: 34, ..large },
            Self::St7789 => Facts {
                glass: [240, 240],
                address_mode: MIRROR_ROWS | MIRROR_COLUMNS,
                is_inverted: true,
                ..small
            },
            Self::St7796 => large,
            Self::St7365p => {
                Facts { glass: [320, 320], orientation: Orientation::Portrait, is_inverted: true, ..large }
            }
            Self::Ssd1306 => Facts { memory: [128, 64], glass: [128, 64], ..small },
        }
    }
}

impl Display {
    pub fn pins(&self) -> Vec<(&'static str, Pin)> {
        let Self { sck, mosi, miso, cs, dc, reset, backlight, sda, scl, .. } = *self;
        let keys = ["sck", "mosi", "miso", "cs", "dc", "reset", "backlight", "sda", "scl"];
        let pins = keys.into_iter().zip([sck, mosi, miso, cs, dc, reset, backlight, sda, scl]);
        pins.filter_map(|(key, pin)| Some((key, pin?))).collect()
    }

    pub fn i2c_block(&self) -> Option<u8> {
        i2c_block(self.sda?, self.scl?).ok()
    }

    fn glass(&self) -> [u16; 2] {
        let [width, height] = self.controller.facts().glass;
        [self.width.unwrap_or(width), self.height.unwrap_or(height)]
    }

    pub fn check(&self) -> Result<()> {
        let ([width, height], [columns, rows]) = (self.glass(), self.controller.facts().memory);
        let fits = (1..=columns).contains(&width) && (1..=rows).contains(&height);
        ensure!(fits, "this controller's width and height are at most {columns} by {rows}");
        ensure!(self.text_colour.is_none_or(|it| it <= WHITE), "text_colour must be written 0xRRGGBB");
        let is_oled = self.controller == Controller::Ssd1306;
        ensure!(!is_oled || width == 128 && height % 32 == 0, "an ssd1306 is 128 by 64, or 128 by 32");

        let need = |pin: Option<Pin>, key| pin.with_context(|| format!("this controller needs {key}"));
        if self.sda.or(self.scl).is_some() {
            ensure!(is_oled && self.pins().len() <= 2, "sda and scl are for an ssd1306 with no other pins");
            return i2c_block(need(self.sda, "sda")?, need(self.scl, "scl")?).map(drop);
        }
        let (sck, mosi) = (need(self.sck, "sck")?, need(self.mosi, "mosi")?);
        need(self.dc, "dc")?;
        let has_role = |Pin(pin), role| pin % 4 == role && pin / 8 % 2 == sck.0 / 8 % 2;
        let is_spi = has_role(sck, 2) && has_role(mosi, 3) && self.miso.is_none_or(|miso| has_role(miso, 0));
        ensure!(is_spi, "sck, mosi and miso are not SCK, TX and RX of one SPI block");
        Ok(())
    }

    pub fn attachment(&self) -> Attachment {
        let facts = self.controller.facts();
        let turns = self.orientation.unwrap_or(facts.orientation) as usize;
        let (mut size, is_inverted) = (self.glass(), self.invert.unwrap_or(facts.is_inverted));
        let Self { sck, mosi, miso, cs, dc, reset, backlight, sda, scl, .. } = *self;
        let number = |pin: Option<Pin>| pin.map_or(NO_PIN, |pin| pin.0);
        let spi = [sck, mosi, miso, cs, dc, reset, backlight].map(number);
        let [_, red, green, blue] = self.text_colour.unwrap_or(WHITE).to_be_bytes();
        let numbers = |numbers: &[u16]| numbers.iter().flat_map(|it| it.to_le_bytes()).collect::<Vec<_>>();

        let turning = [0, EXCHANGE | MIRROR_COLUMNS, MIRROR_COLUMNS | MIRROR_ROWS, EXCHANGE | MIRROR_ROWS];
        let address_mode = facts.address_mode ^ turning[turns];
        // The glass shows the first rows of the memory, and the middle columns.
        let hidden_rows = if address_mode & MIRROR_ROWS == 0 { 0 } else { facts.memory[1] - size[1] };
        let mut corner = [(facts.memory[0] - size[0]) / 2, hidden_rows];
        // An OLED's own rows run along its long side.
        if (address_mode & EXCHANGE != 0) != (self.controller == Controller::Ssd1306) {
            size.reverse();
            corner.reverse();
        }
        let (driver, rest) = match (self.controller, sda) {
            (Controller::Ssd1306, Some(_)) => ("i2c_oled", vec![turns as u8, number(sda), number(scl)]),
            (Controller::Ssd1306, None) => ("spi_oled", [&[turns as u8][..], &spi].concat()),
            _ => {
                let format = [address_mode, facts.bytes_per_pixel, facts.megahertz];
                ("lcd", [&format[..], &numbers(&[corner[0], corner[1], facts.memory[1]]), &spi].concat())
            }
        };
        let look = [self.console.into(), is_inverted.into(), red, green, blue];
        Attachment::new(driver, [&look[..], &numbers(&size), &rest].concat())
    }
}
