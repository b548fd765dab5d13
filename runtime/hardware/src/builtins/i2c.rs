//! I2C and I2C2 as masters, and the system bus that RTC and WII use.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::count_within,
    global::Global,
    hal::hardware::{
        Function, I2C, I2cFault, Pull, driver,
        pin::{Job, Peripheral, Pin},
        set_system_i2c,
        state::{SYSTEM_I2C, carriers, gpio},
    },
    storage::{AnyArray, Place, Text},
    value::Value,
};
use mmbc_language::interrupts::Handler;

use super::{
    micros,
    payload::{Incoming, Outgoing, zeros},
    switch,
};

const SYSTEM_TIMEOUT_MICROS: u64 = 1_000_000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Role {
    Closed,
    Master { timeout_micros: u64 },
    Slave { on_send: Handler, on_receive: Handler },
}

pub(super) static ROLES: Global<[Cell<Role>; 2]> = Global::new([const { Cell::new(Role::Closed) }; 2]);
pub(super) static STATUS: Global<Cell<Option<I2cFault>>> = Global::new(Cell::new(None));

#[derive(Clone, Copy)]
pub(super) struct Bus(pub u8);

impl Bus {
    /// The bus must have its pins. The system's is opened by its first use.
    pub fn numbered(unit: i64) -> Result<Bus> {
        let bus = Bus(unit as u8);
        match SYSTEM_I2C.get().filter(|system| system.unit == bus.0) {
            Some(system) if bus.role().get() == Role::Closed => {
                let gpio = gpio()?;
                driver(&I2C)?.open(bus.0, system.hertz);
                system.pins.iter().for_each(|pin| gpio.connect(pin.0, Function::I2c, Pull::Up));
                bus.role().set(Role::Master { timeout_micros: SYSTEM_TIMEOUT_MICROS });
            }
            Some(_) => {}
            None if bus.pins().is_some() => {}
            None => return Err(Error::joined(&[b"Pin not set for I2C", &b"2"[..bus.0.into()]])),
        }
        Ok(bus)
    }

    pub fn system() -> Result<Bus> {
        Bus::numbered(SYSTEM_I2C.get().ok_or(Error::Fixed("SYSTEM I2C not configured"))?.unit.into())
    }

    pub fn role(self) -> &'static Cell<Role> {
        &ROLES[usize::from(self.0)]
    }

    fn pins(self) -> Option<[Pin; 2]> {
        carriers(Peripheral::I2c, self.0)
    }

    pub fn take_role(self, role: Role) -> Result<()> {
        if self.role().get() != Role::Closed {
            return Err(Error::Fixed("I2C already OPEN"));
        }
        self.pins().into_iter().flatten().for_each(Pin::hold);
        self.role().set(role);
        Ok(())
    }

    fn deadline(self) -> Result<u64> {
        match self.role().get() {
            Role::Master { timeout_micros } => Ok(micros().saturating_add(timeout_micros)),
            _ => Err(Error::Fixed("I2C not open")),
        }
    }

    pub fn write(self, address: u8, bytes: &[u8], holds: bool) -> Result<Option<I2cFault>> {
        Ok(driver(&I2C)?.write(self.0, address, bytes, holds, self.deadline()?).err())
    }

    pub fn read(self, address: u8, bytes: &mut [u8], holds: bool) -> Result<Option<I2cFault>> {
        Ok(driver(&I2C)?.read(self.0, address, bytes, holds, self.deadline()?).err())
    }

    /// The bus, if it is open as a master, and a valid address.
    fn to(unit: i64, address: i64) -> Result<(Bus, u8)> {
        let bus = Bus::numbered(unit)?;
        bus.deadline()?;
        Ok((bus, device_address(address)?))
    }
}

pub(super) fn device_address(address: i64) -> Result<u8> {
    u8::try_from(address).ok().filter(|&address| address < 0x80).ok_or(Error::Fixed("Invalid I2C address"))
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum SystemSpeed {
    Slow,
    Fast,
}

/// `OPTION SYSTEM I2C data_pin, clock_pin [, speed]`
///
/// PicoMite takes this only at its prompt, and saves it.
/// Needs: pins.
pub fn option_system_i2c(data_pin: Value, clock_pin: Value, speed: Option<SystemSpeed>) -> Result<()> {
    let pins = [Pin::named(data_pin)?, Pin::named(clock_pin)?];
    if let Some(system) = SYSTEM_I2C.get() {
        return if system.pins == pins { Ok(()) } else { Err(Error::Fixed("I2C already configured")) };
    }
    let unit =
        pins[0].signal(Peripheral::I2c).filter(|signal| signal.line == 0).map_or(u8::MAX, |it| it.unit);
    Job::Serve(Peripheral::I2c, unit).check(&pins)?;
    if Bus(unit).pins().is_some() {
        return Err(Error::Fixed("I2C already OPEN"));
    }
    pins.iter().try_for_each(|pin| pin.check_free())?;
    pins.into_iter().for_each(Pin::release);
    set_system_i2c(pins[0].0, pins[1].0, if speed == Some(SystemSpeed::Slow) { 100_000 } else { 400_000 });
    Ok(())
}

/// `MM.INFO(SYSTEM I2C)`
pub fn system_i2c_name() -> Text<'static> {
    let name = SYSTEM_I2C.get().map_or("Not set", |system| ["I2C", "I2C2"][usize::from(system.unit)]);
    mmbc_core::storage::text(name.as_bytes())
}

/// `I2C OPEN speed, timeout; unit=0`, `I2C2 OPEN speed, timeout; unit=1`
///
/// In kilohertz and milliseconds. A timeout of 0 is none.
/// Needs: pins, i2c.
pub fn open_i2c(unit: i64, speed: i64, timeout: i64) -> Result<()> {
    let (bus, i2c) = (Bus::numbered(unit)?, driver(&I2C)?);
    if !matches!(speed, 100 | 400 | 1000) {
        return Err(Error::Fixed("Valid speeds 100, 400, 1000"));
    }
    let timeout_micros = match timeout {
        0 => u64::MAX,
        100.. => timeout.unsigned_abs().saturating_mul(1000),
        _ => return Err(Error::OUT_OF_BOUNDS),
    };
    bus.take_role(Role::Master { timeout_micros }).map(|()| i2c.open(bus.0, speed as u32 * 1000))
}

/// `I2C CLOSE; unit=0`, `I2C2 CLOSE; unit=1`, `I2C SLAVE CLOSE; unit=0`, `I2C2 SLAVE CLOSE; unit=1`
///
/// Needs: pins, i2c.
pub fn close_i2c(unit: i64) -> Result<()> {
    let bus = Bus::numbered(unit)?;
    let pins = bus.pins().ok_or(Error::Fixed("Allocated to System I2C"))?;
    if bus.role().replace(Role::Closed) != Role::Closed {
        driver(&I2C)?.close(bus.0);
    }
    pins.into_iter().for_each(Pin::release);
    Ok(())
}

/// `MM.I2C`
///
/// How the last transfer ended: 0 well, 1 with no acknowledge, 2 with a timeout.
pub fn i2c_status() -> i64 {
    STATUS.get().map_or(0, |fault| fault as i64 + 1)
}

/// `I2C CHECK address; unit=0`, `I2C2 CHECK address; unit=1`
///
/// Needs: pins, i2c.
pub fn check_i2c(unit: i64, address: i64) -> Result<()> {
    let (bus, address) = Bus::to(unit, address)?;
    STATUS.set(bus.read(address, &mut [0], false)?.and(Some(I2cFault::NoAcknowledge)));
    Ok(())
}

fn write(unit: i64, address: i64, hold: i64, length: i64, data: Outgoing) -> Result<()> {
    let ((bus, address), holds) = (Bus::to(unit, address)?, switch(hold)?);
    STATUS.set(bus.write(address, &data.bytes(count_within(length, 1, 256)?)?, holds)?);
    Ok(())
}

/// `I2C WRITE address, hold, length, data...; unit=0`, `I2C2 WRITE address, hold, length, data...; unit=1`
///
/// Needs: pins, i2c.
pub fn i2c_write_list(unit: i64, address: i64, hold: i64, length: i64, data: &[i64]) -> Result<()> {
    write(unit, address, hold, length, Outgoing::List(data))
}

/// `I2C WRITE address, hold, length, data; unit=0`, `I2C2 WRITE address, hold, length, data; unit=1`
///
/// Needs: pins, i2c.
pub fn i2c_write_text(unit: i64, address: i64, hold: i64, length: i64, data: Text) -> Result<()> {
    write(unit, address, hold, length, Outgoing::Text(data))
}

/// `I2C WRITE address, hold, length, data; unit=0`, `I2C2 WRITE address, hold, length, data; unit=1`
///
/// Needs: pins, i2c.
pub fn i2c_write_array(unit: i64, address: i64, hold: i64, length: i64, data: &AnyArray) -> Result<()> {
    write(unit, address, hold, length, Outgoing::Array(data))
}

fn read(unit: i64, address: i64, hold: i64, length: i64, target: Incoming) -> Result<()> {
    let ((bus, address), holds) = (Bus::to(unit, address)?, switch(hold)?);
    let length = usize::try_from(length).ok().filter(|&length| length > 0).ok_or(Error::OUT_OF_BOUNDS)?;
    target.check(length)?;
    let mut bytes = zeros(length)?;
    STATUS.set(bus.read(address, &mut bytes, holds)?);
    target.store(&bytes)
}

/// `I2C READ address, hold, length, target; unit=0`, `I2C2 READ address, hold, length, target; unit=1`
///
/// Needs: pins, i2c.
pub fn i2c_read(unit: i64, address: i64, hold: i64, length: i64, target: Place) -> Result<()> {
    read(unit, address, hold, length, Incoming::Variables(&[target]))
}

/// `I2C READ address, hold, length, target; unit=0`, `I2C2 READ address, hold, length, target; unit=1`
///
/// Needs: pins, i2c.
pub fn i2c_read_array(unit: i64, address: i64, hold: i64, length: i64, target: &AnyArray) -> Result<()> {
    read(unit, address, hold, length, Incoming::Array(target))
}
