//! The buses, and what the script has their devices answer.

use std::collections::{BTreeMap, VecDeque};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Bus {
    I2c(u8),
    Spi(u8),
    Uart(u8),
}

impl Bus {
    pub const ALL: [(&str, Bus); 6] = [
        ("I2C", Bus::I2c(0)),
        ("I2C2", Bus::I2c(1)),
        ("SPI", Bus::Spi(0)),
        ("SPI2", Bus::Spi(1)),
        ("COM1", Bus::Uart(0)),
        ("COM2", Bus::Uart(1)),
    ];

    pub fn named(name: &str) -> Option<Bus> {
        Bus::ALL.into_iter().find(|known| known.0 == name).map(|(_, bus)| bus)
    }

    pub fn name(self) -> &'static str {
        Bus::ALL.into_iter().find(|known| known.1 == self).map_or("", |(name, _)| name)
    }
}

/// Each read takes the next answer, or else the last one again.
#[derive(Default)]
pub struct I2cDevice {
    pub waiting: VecDeque<Vec<u16>>,
    pub last: Vec<u16>,
}

#[derive(Default)]
pub struct Replies {
    pub devices: BTreeMap<(Bus, u16), I2cDevice>,
    pub streams: BTreeMap<Bus, VecDeque<u16>>,
    /// Of each open bus: how long a word takes, and the mask of its bits.
    pub formats: BTreeMap<Bus, (u64, u16)>,
}

impl Replies {
    pub fn add(&mut self, bus: Bus, words: Vec<u16>) {
        match (bus, &words[..]) {
            (Bus::I2c(_), [address, answer @ ..]) => {
                let device = self.devices.entry((bus, *address)).or_default();
                device.waiting.extend((!answer.is_empty()).then(|| answer.to_vec()));
            }
            _ => self.streams.entry(bus).or_default().extend(words),
        }
    }
}
