//! I2C and I2C2 as slaves of another master.

use mmbc_core::{
    Error, Result,
    error::count_within,
    hal::hardware::{I2C, I2cFault, I2cRequest, driver},
    storage::{AnyArray, Place, Text},
    value::Value,
};
use mmbc_language::interrupts::{self, Handler, Source};

use super::{
    i2c::{Bus, ROLES, Role, STATUS, device_address},
    micros,
    payload::{Incoming, Outgoing, zeros},
};

/// How long to wait for the master to move each byte.
const PATIENCE_MICROS: u64 = 100_000;

fn requested() -> Option<Handler> {
    (0..).zip(ROLES.iter()).find_map(|(unit, role)| {
        let Role::Slave { on_send, on_receive } = role.get() else { return None };
        if I2C.get()?.request(unit)? == I2cRequest::Send { on_send.if_set() } else { on_receive.if_set() }
    })
}

/// `I2C SLAVE OPEN address, on_send, on_receive; unit=0`, `I2C2 SLAVE OPEN address, on_send, on_receive; unit=1`
///
/// Needs: pins, i2c, ticker.
pub fn open_i2c_slave(unit: i64, address: i64, on_send: Handler, on_receive: Handler) -> Result<()> {
    let (bus, address, i2c) = (Bus::numbered(unit)?, device_address(address)?, driver(&I2C)?);
    if let Role::Slave { .. } = bus.role().get() {
        return Err(Error::Fixed("Slave already open"));
    }
    bus.take_role(Role::Slave { on_send, on_receive })?;
    i2c.listen(bus.0, address);
    interrupts::arm(Source::I2c, requested);
    Ok(())
}

fn slave(unit: i64) -> Result<u8> {
    let bus = Bus::numbered(unit)?;
    matches!(bus.role().get(), Role::Slave { .. }).then_some(bus.0).ok_or(Error::Fixed("I2C slave not open"))
}

/// Moves each byte by `step`, and says how many were moved before the master stopped.
fn transfer(bytes: &mut [u8], mut step: impl FnMut(&mut u8) -> bool) -> usize {
    let patiently = |byte: &mut u8| {
        let deadline = micros() + PATIENCE_MICROS;
        while !step(byte) {
            if micros() >= deadline {
                return None;
            }
        }
        Some(())
    };
    let moved = bytes.iter_mut().map_while(patiently).count();
    STATUS.set((moved < bytes.len()).then_some(I2cFault::Timeout));
    moved
}

fn write(unit: i64, length: i64, data: Outgoing) -> Result<()> {
    let (unit, i2c) = (slave(unit)?, driver(&I2C)?);
    transfer(&mut data.bytes(count_within(length, 1, 255)?)?, |byte| i2c.reply(unit, *byte));
    Ok(())
}

/// `I2C SLAVE WRITE length, data...; unit=0`, `I2C2 SLAVE WRITE length, data...; unit=1`
pub fn i2c_slave_write_list(unit: i64, length: i64, data: &[i64]) -> Result<()> {
    write(unit, length, Outgoing::List(data))
}

/// `I2C SLAVE WRITE length, data; unit=0`, `I2C2 SLAVE WRITE length, data; unit=1`
pub fn i2c_slave_write_text(unit: i64, length: i64, data: Text) -> Result<()> {
    write(unit, length, Outgoing::Text(data))
}

/// `I2C SLAVE WRITE length, data; unit=0`, `I2C2 SLAVE WRITE length, data; unit=1`
pub fn i2c_slave_write_array(unit: i64, length: i64, data: &AnyArray) -> Result<()> {
    write(unit, length, Outgoing::Array(data))
}

fn read(unit: i64, length: i64, target: Incoming, received: Place) -> Result<()> {
    let (unit, i2c, length) = (slave(unit)?, driver(&I2C)?, count_within(length, 1, 255)?);
    target.check(length)?;
    let mut bytes = zeros(length)?;
    let count = transfer(&mut bytes, |byte| i2c.take(unit).map(|taken| *byte = taken).is_some());
    received.set(Value::Int(count as i64))?;
    target.store(&bytes[..count])
}

/// `I2C SLAVE READ length, target, received; unit=0`, `I2C2 SLAVE READ length, target, received; unit=1`
pub fn i2c_slave_read(unit: i64, length: i64, target: Place, received: Place) -> Result<()> {
    read(unit, length, Incoming::Variables(&[target]), received)
}

/// `I2C SLAVE READ length, target, received; unit=0`, `I2C2 SLAVE READ length, target, received; unit=1`
pub fn i2c_slave_read_array(unit: i64, length: i64, target: &AnyArray, received: Place) -> Result<()> {
    read(unit, length, Incoming::Array(target), received)
}
