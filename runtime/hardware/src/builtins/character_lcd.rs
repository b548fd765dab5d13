//! LCD and I2CLCD: an HD44780 character display in 4-bit mode, on six pins or behind a PCF8574.

use core::{cell::Cell, iter};

use mmbc_core::{
    Error, Result,
    error::count_within,
    global::Global,
    hal::{
        self,
        hardware::{
            Pull,
            pin::Pin,
            state::{Mode, gpio},
        },
    },
    storage::Text,
    value::Value,
};

use super::{ALREADY_OPEN, NOT_OPEN, i2c::Bus, small, switch};

/// The controller's instructions.
const CLEAR: u8 = 0x01;
const ADVANCE_ON_WRITE: u8 = 0x06;
const DISPLAY_ON: u8 = 0x0c;
const FOUR_BITS_TWO_LINES: u8 = 0x28;
const GO_TO_GLYPH: u8 = 0x40;
const GO_TO_CELL: u8 = 0x80;

const LINE_STARTS: [u8; 4] = [0, 64, 20, 84];
const DEGREE_SIGN: [u8; 8] = [7, 5, 7, 0, 0, 0, 0, 0];

/// The expander's outputs below the four of data. Its bit 0 selects the data register.
const ENABLE: u8 = 4;
const BACKLIGHT: u8 = 8;

trait Lcd: Copy {
    fn send_nibble(self, nibble: u8, is_data: bool) -> Result<()>;

    fn send(self, byte: u8, is_data: bool) -> Result<()> {
        self.send_nibble(byte >> 4, is_data)?;
        self.send_nibble(byte & 15, is_data)?;
        // Clearing and going home take far longer than the rest.
        hal::machine().sleep(if !is_data && byte < 4 { 3000 } else { 100 });
        Ok(())
    }

    fn order(self, instruction: u8) -> Result<()> {
        self.send(instruction, false)
    }

    /// Reaches 4-bit mode from any state, as the data sheet's "initializing by instruction" does.
    fn start(self) -> Result<()> {
        for nibble in [3, 3, 3, 2] {
            self.send_nibble(nibble, false)?;
            hal::machine().sleep(5000);
        }
        [FOUR_BITS_TWO_LINES, DISPLAY_ON, ADVANCE_ON_WRITE, CLEAR]
            .into_iter()
            .try_for_each(|it| self.order(it))
    }

    fn send_list(self, bytes: &[i64], is_data: bool) -> Result<()> {
        bytes.iter().try_for_each(|&byte| self.send(small(byte, 255)?, is_data))
    }

    /// Centred text is padded to the whole line.
    fn write(self, line: i64, centred: Option<LineWidth>, position: Option<i64>, text: Text) -> Result<()> {
        let start = LINE_STARTS[count_within(line, 1, 4)? - 1];
        let offset = count_within(position.unwrap_or(1), 1, 256)? - 1;
        let padding =
            centred.map_or(0, |width| [8_usize, 16, 20, 40][width as usize].saturating_sub(text.len()));
        self.order(GO_TO_CELL | start.wrapping_add(offset as u8))?;
        let spaces = |count| iter::repeat_n(&b' ', count);
        let mut bytes = spaces(padding / 2).chain(text.bytes()).chain(spaces(padding.div_ceil(2)));
        bytes.try_for_each(|&byte| self.send(byte, true))
    }

    fn define(self, code: u8, rows: [u8; 8]) -> Result<()> {
        self.order(GO_TO_GLYPH | code << 3)?;
        rows.into_iter().try_for_each(|row| self.send(row, true))?;
        self.order(GO_TO_CELL)
    }
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum LineWidth {
    C8,
    C16,
    C20,
    C40,
}

/// D4 to D7, RS and E.
#[derive(Clone, Copy)]
struct Wired([Pin; 6]);

static WIRED: Global<Cell<Option<Wired>>> = Global::new(Cell::new(None));

impl Lcd for Wired {
    fn send_nibble(self, nibble: u8, is_data: bool) -> Result<()> {
        let (gpio, bits) = (gpio()?, nibble | u8::from(is_data) << 4);
        let (mut all, mut high) = (0, 0);
        for (bit, pin) in self.0.iter().enumerate() {
            all |= pin.mask();
            high |= pin.mask() * u32::from(bits >> bit & 1);
        }
        let enable = self.0[5].mask();
        gpio.timed(false, &mut || {
            for change in [(gpio.latches() & all) ^ high, enable, enable] {
                gpio.toggle(change);
                gpio.delay(50);
            }
        });
        Ok(())
    }
}

fn wired() -> Result<Wired> {
    WIRED.get().ok_or(NOT_OPEN)
}

/// `LCD INIT d4_pin, d5_pin, d6_pin, d7_pin, rs_pin, en_pin`,
/// `DEVICE LCD INIT d4_pin, d5_pin, d6_pin, d7_pin, rs_pin, en_pin`,
/// `BITBANG LCD INIT d4_pin, d5_pin, d6_pin, d7_pin, rs_pin, en_pin`
///
/// Needs: pins.
pub fn open_lcd(
    d4_pin: Value,
    d5_pin: Value,
    d6_pin: Value,
    d7_pin: Value,
    rs_pin: Value,
    en_pin: Value,
) -> Result<()> {
    if WIRED.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    let pins = Pin::free_and_distinct([d4_pin, d5_pin, d6_pin, d7_pin, rs_pin, en_pin])?;
    pins.iter().try_for_each(|pin| pin.set_mode(Mode::Output, Pull::None).map(|()| pin.hold()))?;
    WIRED.set(Some(Wired(pins)));
    Wired(pins).start()
}

/// `LCD CLOSE`, `DEVICE LCD CLOSE`, `BITBANG LCD CLOSE`
///
/// Needs: pins.
pub fn close_lcd() -> Result<()> {
    WIRED.take().ok_or(NOT_OPEN).map(|lcd| lcd.0.into_iter().for_each(Pin::release))
}

/// `LCD CLEAR`, `DEVICE LCD CLEAR`, `BITBANG LCD CLEAR`
///
/// Needs: pins.
pub fn clear_lcd() -> Result<()> {
    wired()?.order(CLEAR)
}

/// `LCD CMD bytes...; is_data=0`, `DEVICE LCD CMD bytes...; is_data=0`, `BITBANG LCD CMD bytes...; is_data=0`,
/// `LCD DATA bytes...; is_data=1`, `DEVICE LCD DATA bytes...; is_data=1`, `BITBANG LCD DATA bytes...; is_data=1`
///
/// Needs: pins.
pub fn send_to_lcd(is_data: i64, bytes: &[i64]) -> Result<()> {
    wired()?.send_list(bytes, is_data == 1)
}

/// `LCD line, centred|position, text`, `DEVICE LCD line, centred|position, text`,
/// `BITBANG LCD line, centred|position, text`
///
/// Needs: pins.
pub fn write_on_lcd(line: i64, centred: Option<LineWidth>, position: Option<i64>, text: Text) -> Result<()> {
    wired()?.write(line, centred, position, text)
}

#[derive(Clone, Copy)]
struct Expander {
    address: u8,
    backlight: u8,
}

static EXPANDER: Global<Cell<Option<Expander>>> = Global::new(Cell::new(None));

impl Expander {
    /// As on PicoMite, a display that does not answer is no error.
    fn output(self, bits: u8) -> Result<()> {
        Bus::system()?.write(self.address, &[bits | self.backlight], false).map(drop)
    }
}

impl Lcd for Expander {
    fn send_nibble(self, nibble: u8, is_data: bool) -> Result<()> {
        let bits = nibble << 4 | u8::from(is_data);
        self.output(bits | ENABLE).and_then(|()| self.output(bits))
    }
}

fn expander() -> Result<Expander> {
    EXPANDER.get().ok_or(NOT_OPEN)
}

/// `I2CLCD INIT address`
///
/// Character 0 becomes a degree sign.
/// Needs: pins, i2c.
pub fn open_i2c_lcd(address: i64) -> Result<()> {
    Bus::system()?;
    if EXPANDER.get().is_some() {
        return Err(ALREADY_OPEN);
    }
    let lcd = Expander { address: count_within(address, 0x20, 0x3f)? as u8, backlight: BACKLIGHT };
    if (0x28..0x38).contains(&lcd.address) {
        return Err(Error::Fixed("Invalid address"));
    }
    EXPANDER.set(Some(lcd));
    // The controller needs this long after power comes.
    hal::machine().sleep(50_000);
    lcd.output(0)?;
    lcd.start()?;
    lcd.define(0, DEGREE_SIGN)
}

/// `I2CLCD CLOSE`
///
/// Needs: pins, i2c.
pub fn close_i2c_lcd() -> Result<()> {
    light_i2c_lcd(0).map(|()| EXPANDER.set(None))
}

/// `I2CLCD BACKLIGHT state`
///
/// Needs: pins, i2c.
pub fn light_i2c_lcd(state: i64) -> Result<()> {
    let lcd = Expander { address: expander()?.address, backlight: BACKLIGHT * small(state, 1)? };
    EXPANDER.set(Some(lcd));
    lcd.output(0)
}

/// `I2CLCD CLEAR`
///
/// Needs: pins, i2c.
pub fn clear_i2c_lcd() -> Result<()> {
    expander()?.order(CLEAR)
}

/// `I2CLCD CMD bytes...; is_data=0`, `I2CLCD DATA bytes...; is_data=1`
///
/// Needs: pins, i2c.
pub fn send_to_i2c_lcd(is_data: i64, bytes: &[i64]) -> Result<()> {
    expander()?.send_list(bytes, is_data == 1)
}

/// `I2CLCD line, centred|position, text`
///
/// Needs: pins, i2c.
pub fn write_on_i2c_lcd(
    line: i64,
    centred: Option<LineWidth>,
    position: Option<i64>,
    text: Text,
) -> Result<()> {
    expander()?.write(line, centred, position, text)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum LcdCursor {
    Off,
    On,
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum LcdBlinking {
    Blink,
}

/// `I2CLCD CURSOR state|shows [, blink|blinks]`
///
/// Needs: pins, i2c.
pub fn set_i2c_lcd_cursor(
    state: Option<LcdCursor>,
    shows: Option<i64>,
    blink: Option<LcdBlinking>,
    blinks: Option<i64>,
) -> Result<()> {
    let lcd = expander()?;
    let shows = switch(shows.or(state.map(|state| state as i64)).unwrap_or(0))?;
    let blinks = switch(blinks.unwrap_or(blink.is_some().into()))?;
    lcd.order(DISPLAY_ON | u8::from(shows) << 1 | u8::from(blinks))
}

/// `I2CLCD CREATECHAR code, rows...`
///
/// Needs: pins, i2c.
pub fn define_i2c_lcd_character(code: i64, rows: &[i64]) -> Result<()> {
    let (lcd, mut glyph) = (expander()?, [0; 8]);
    if rows.len() != glyph.len() {
        return Err(Error::INVALID_SYNTAX);
    }
    let code = small(code, 7)?;
    for (row, &value) in glyph.iter_mut().zip(rows) {
        *row = small(value, 31)?;
    }
    lcd.define(code, glyph)
}
