//! Board files, which say what is wired to the chip. `docs/boards.md` gives their format.

mod drivers;
mod embed;
mod panels;

use std::collections::BTreeMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use serde::Deserialize;

pub use self::embed::archive;
use self::panels::Display;
use crate::target::Target;

const FORMAT: u32 = 1;
const MAX_FILE_BYTES: u64 = 64 << 10;
const LAST_PIN: u8 = 29;

/// The name and the text of each board that mmbc carries.
pub const BUILT_IN: [(&str, &str); 3] = [
    ("pico", include_str!("../../../boards/pico.toml")),
    ("pico2", include_str!("../../../boards/pico2.toml")),
    ("picocalc", include_str!("../../../boards/picocalc.toml")),
];

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Board {
    #[serde(rename = "format")]
    _format: u32,
    #[serde(default)]
    pub description: String,
    #[serde(default)]
    target: Module,
    flash_megabytes: Option<u8>,
    platform: Option<String>,
    display: Option<Display>,
    touch: Option<Touch>,
    picocalc_keyboard: Option<Keyboard>,
    sd_card: Option<SdCard>,
    audio: Option<Audio>,
}

#[derive(Clone, Copy, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
enum Module {
    #[default]
    Pico,
    Pico2,
}

/// A GP number.
#[derive(Clone, Copy, Deserialize)]
#[serde(try_from = "i64")]
struct Pin(u8);

impl TryFrom<i64> for Pin {
    type Error = String;

    fn try_from(number: i64) -> Result<Self, String> {
        let pin = u8::try_from(number).ok().filter(|&pin| pin <= LAST_PIN);
        pin.map(Self).ok_or(format!("a pin is a GP number, from 0 to {LAST_PIN}"))
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Touch {
    sck: Pin,
    mosi: Pin,
    miso: Pin,
    cs: Pin,
    irq: Pin,
    calibration: [i16; 5],
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Keyboard {
    sda: Pin,
    scl: Pin,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct SdCard {
    sck: Pin,
    mosi: Pin,
    miso: Pin,
    cs: Pin,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Audio {
    left: Pin,
    right: Pin,
}

impl Board {
    /// `name` is a built-in board, or else a file.
    pub fn load(name: &Path) -> Result<Self> {
        let text = match BUILT_IN.iter().find(|(known, _)| name.as_os_str().eq_ignore_ascii_case(known)) {
            Some((_, text)) => text.to_string(),
            None if name.exists() => read(name).with_context(|| format!("cannot read {}", name.display()))?,
            None => {
                bail!("there is no board or file named {}. `mmbc boards` lists the boards", name.display())
            }
        };
        Self::parse(&text).with_context(|| format!("the board file {} is wrong", name.display()))
    }

    pub fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            format: Option<u32>,
        }
        match toml::from_str::<Version>(text)?.format {
            Some(FORMAT) => {}
            Some(format) => bail!("it has format {format}, and this mmbc reads only format {FORMAT}"),
            None => bail!("it must start with `format = {FORMAT}`"),
        }
        let board: Self = toml::from_str(text)?;
        board.check().map(|()| board)
    }

    /// The chip that the board has unless `--target` says otherwise.
    pub fn target(&self) -> Target {
        match self.target {
            Module::Pico => Target::Pico,
            Module::Pico2 => Target::Pico2,
        }
    }

    /// Whether its display is a console, if it has one.
    pub fn has_console_display(&self) -> Option<bool> {
        self.display.as_ref().map(|display| display.console)
    }

    fn check(&self) -> Result<()> {
        let sizes = [2, 4, 8, 16];
        ensure!(
            self.flash_megabytes.is_none_or(|it| sizes.contains(&it)),
            "flash_megabytes must be 2, 4, 8 or 16"
        );
        let is_plain =
            |name: &String| name.len() <= 31 && name.bytes().all(|byte| matches!(byte, b' '..=b'~'));
        ensure!(self.platform.as_ref().is_none_or(is_plain), "platform must be up to 31 ASCII characters");
        self.display.as_ref().map(Display::check).transpose().context("in [display]")?;
        ensure!(self.touch.is_none() || self.display.is_some(), "[touch] needs a [display]");
        if let Some(Keyboard { sda, scl }) = self.picocalc_keyboard {
            let block = i2c_block(sda, scl).context("in [picocalc_keyboard]")?;
            let shared = self.display.as_ref().and_then(Display::i2c_block) == Some(block);
            ensure!(!shared, "[picocalc_keyboard] and [display] cannot share an I2C block");
        }
        if let Some(Audio { left: Pin(left), right: Pin(right) }) = self.audio {
            let is_pair = left % 16 == (right % 16) ^ 1;
            ensure!(is_pair, "in [audio]: left and right must be the two outputs of one PWM slice");
        }

        let mut users = BTreeMap::new();
        for (table, key, Pin(pin)) in self.pins() {
            if let Some((other_table, other_key)) = users.insert(pin, (table, key)) {
                let is_shared_bus = key == other_key && ["sck", "mosi", "miso"].contains(&key);
                ensure!(
                    is_shared_bus,
                    "GP{pin} is both {other_key} of [{other_table}] and {key} of [{table}]"
                );
            }
        }
        Ok(())
    }

    /// Each pin that is taken, with its table and its key.
    fn pins(&self) -> Vec<(&'static str, &'static str, Pin)> {
        let mut all = Vec::new();
        let mut add = |table, pins: &[_]| all.extend(pins.iter().map(|&(key, pin)| (table, key, pin)));
        if let Some(display) = &self.display {
            add("display", &display.pins());
        }
        if let Some(Touch { sck, mosi, miso, cs, irq, .. }) = self.touch {
            add("touch", &[("sck", sck), ("mosi", mosi), ("miso", miso), ("cs", cs), ("irq", irq)]);
        }
        if let Some(Keyboard { sda, scl }) = self.picocalc_keyboard {
            add("picocalc_keyboard", &[("sda", sda), ("scl", scl)]);
        }
        if let Some(SdCard { sck, mosi, miso, cs }) = self.sd_card {
            add("sd_card", &[("sck", sck), ("mosi", mosi), ("miso", miso), ("cs", cs)]);
        }
        if let Some(Audio { left, right }) = self.audio {
            add("audio", &[("left", left), ("right", right)]);
        }
        all
    }

    /// Refuses a board that has taken the pins of the UART console.
    pub fn require_free_uart(&self) -> Result<()> {
        match self.pins().into_iter().find(|(.., pin)| pin.0 <= 1) {
            Some((table, key, Pin(pin))) => {
                bail!("`--console uart` needs GP{pin}, which is {key} of [{table}]")
            }
            None => Ok(()),
        }
    }
}

fn read(path: &Path) -> Result<String> {
    let mut text = String::new();
    File::open(path)?.take(MAX_FILE_BYTES + 1).read_to_string(&mut text)?;
    ensure!(text.len() as u64 <= MAX_FILE_BYTES, "it is too long for a board file");
    Ok(text)
}

fn i2c_block(Pin(sda): Pin, Pin(scl): Pin) -> Result<u8> {
    ensure!(
        sda % 2 == 0 && scl % 4 == sda % 4 + 1,
        "GP{sda} and GP{scl} are not SDA and SCL of one I2C block"
    );
    Ok(sda / 2 % 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_wrong_board_is_refused_with_its_cause() {
        let picocalc = BUILT_IN[2].1;
        assert!(Board::parse(picocalc).is_ok());
        for (old, new, reason) in [
            ("format = 1", "", "must start with `format = 1`"),
            ("format = 1", "format = 2\nnovelty = 3", "reads only format 1"),
            ("cs = 17", "cs = 30", "line 23"),
            ("cs = 17", "chip_select = 17", "unknown field `chip_select`"),
            ("cs = 17", "cs = 13", "GP13 is both cs of [display] and cs of [sd_card]"),
            ("sck = 10", "sck = 2", "not SCK, TX and RX of one SPI block"),
            ("dc = 14", "", "needs dc"),
            ("scl = 7", "scl = 5", "not SDA and SCL"),
            ("right = 27", "right = 28", "one PWM slice"),
            ("st7365p", "vga", "expected one of `ili9341`"),
            ("console = true", "width = 500", "at most 320 by 480"),
        ] {
            let error = Board::parse(&picocalc.replace(old, new)).err().unwrap();
            assert!(format!("{error:#}").contains(reason), "{error:#}");
        }
    }
}
