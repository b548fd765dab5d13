//! The text that opens a serial port, in PicoMite's form or in that of MMBasic for DOS.
//!
//! ```text
//! COM1: baud, buffer, handler, level, 7BIT, EVEN, S2, INV
//! COM1: baud=9600 parity=e data=7 stop=2 xon=on
//! ```

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::files::{FlowControl, Parity, PortSettings},
};

const MALFORMED: Error = Error::Fixed("COM specification");
const MAX_BAUD: usize = 921_600;

const DEFAULTS: PortSettings = PortSettings {
    baud: 9600,
    buffer_size: 1024,
    data_bits: 8,
    parity: Parity::None,
    stop_bits: 1,
    is_inverted: false,
    flow_control: FlowControl::None,
    dtr: None,
    rts: None,
};

pub(super) struct Specification<'a> {
    pub name: Vec<u8>,
    pub settings: PortSettings,
    pub handler: Option<&'a [u8]>,
    pub level: usize,
}

fn number(digits: &[u8], low: usize, high: usize) -> Result<usize> {
    let value = str::from_utf8(digits).ok().and_then(|digits| digits.parse().ok());
    count_within(value.ok_or(MALFORMED)?, low, high)
}

/// The port's name, and the settings after it.
fn split_name(text: &[u8]) -> Result<(Vec<u8>, &[u8])> {
    let is_path = text.starts_with(b"/") || text.starts_with(b"./");
    let end = if is_path {
        text.iter().rposition(|&byte| byte == b':')
    } else {
        text.iter().position(|byte| b": ".contains(byte))
    };
    let (name, rest) = text.split_at(end.unwrap_or(text.len()));
    let name = if is_path { name.to_vec() } else { name.to_ascii_uppercase() };
    let is_port = name.strip_prefix(b"COM").is_some_and(|digits| number(digits, 1, 256).is_ok());
    if is_path || is_port { Ok((name, rest.get(1..).unwrap_or_default())) } else { Err(MALFORMED) }
}

impl<'a> Specification<'a> {
    pub fn parse(text: &'a [u8]) -> Result<Self> {
        let (name, rest) = split_name(text.trim_ascii())?;
        let mut parsed = Specification { name, settings: DEFAULTS, handler: None, level: 1 };
        for (position, field) in rest.split(|&byte| byte == b',').enumerate() {
            for word in field.split(|&byte| byte == b' ').filter(|word| !word.is_empty()) {
                if !parsed.set_by_name(&word.to_ascii_uppercase())? {
                    parsed.set_by_position(position, word)?;
                }
            }
        }
        if parsed.level > parsed.settings.buffer_size { Err(MALFORMED) } else { Ok(parsed) }
    }

    fn set_by_position(&mut self, position: usize, word: &'a [u8]) -> Result<()> {
        match position {
            0 => self.settings.baud = number(word, 1, MAX_BAUD)? as u32,
            1 => self.settings.buffer_size = number(word, 1, i32::MAX as usize)?,
            2 => self.handler = Some(word),
            3 => self.level = number(word, 1, i32::MAX as usize).map_err(|_| MALFORMED)?,
            _ => return Err(MALFORMED),
        }
        Ok(())
    }

    /// Says whether the word is a named setting.
    fn set_by_name(&mut self, word: &[u8]) -> Result<bool> {
        let settings = &mut self.settings;
        let mut parts = word.splitn(2, |&byte| byte == b'=');
        match (parts.next().unwrap_or_default(), parts.next()) {
            (b"7BIT", None) => settings.data_bits = 7,
            (b"9BIT", None) => return Err(Error::Fixed("9BIT not Supported")),
            (b"S2", None) => settings.stop_bits = 2,
            (b"INV", None) => settings.is_inverted = true,
            (b"EVEN", None) | (b"PARITY", Some(b"E" | b"Y")) => settings.parity = Parity::Even,
            (b"ODD", None) | (b"PARITY", Some(b"O")) => settings.parity = Parity::Odd,
            (_, None) => return Ok(false),
            (b"PARITY", Some(b"N")) => settings.parity = Parity::None,
            (b"BAUD", Some(baud)) => settings.baud = number(baud, 1, MAX_BAUD)? as u32,
            (b"DATA", Some(bits)) => settings.data_bits = number(bits, 5, 8)? as u8,
            (b"STOP", Some(bits)) => settings.stop_bits = number(bits, 1, 2)? as u8,
            (b"XON", Some(b"ON")) => settings.flow_control = FlowControl::XonXoff,
            (b"OCTS", Some(b"ON")) | (b"RTS", Some(b"HS")) => settings.flow_control = FlowControl::RtsCts,
            (b"DTR", Some(level @ (b"ON" | b"OFF"))) => settings.dtr = Some(level == b"ON"),
            (b"RTS", Some(level @ (b"ON" | b"OFF"))) => settings.rts = Some(level == b"ON"),
            // These ask for what a port does anyway.
            (b"XON" | b"OCTS" | b"ODSR" | b"IDSR" | b"TO", Some(b"OFF")) | (b"TO", Some(b"ON")) => {}
            (b"ODSR" | b"IDSR", Some(b"ON")) | (b"DTR", Some(b"HS")) | (b"RTS", Some(b"TG")) => {
                return Err(Error::joined(&[word, b" is not supported by mmbc"]));
            }
            _ => return Err(MALFORMED),
        }
        Ok(true)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_give_the_same_settings() {
        let wanted =
            PortSettings { baud: 4800, data_bits: 7, parity: Parity::Even, stop_bits: 2, ..DEFAULTS };
        let dos = ["e", "y"].map(|parity| alloc::format!("COM8: baud=4800 parity={parity} data=7 stop=2"));
        for text in ["com8:4800, 7BIT, even, S2", &dos[0], &dos[1]] {
            let parsed = Specification::parse(text.as_bytes()).unwrap();
            assert_eq!((&parsed.name[..], parsed.settings), (&b"COM8"[..], wanted));
        }
    }

    #[test]
    fn a_path_ends_at_its_last_colon() {
        let parsed = Specification::parse(b"/dev/usb-0:1.2:, 64, Got, 8").unwrap();
        assert_eq!(parsed.name, b"/dev/usb-0:1.2");
        assert_eq!((parsed.settings.buffer_size, parsed.handler, parsed.level), (64, Some(&b"Got"[..]), 8));
    }
}
