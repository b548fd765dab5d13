//! Setting a state machine up, and the functions that compose its registers.

use mmbc_core::{
    Error, Result,
    hal::hardware::{
        PioRegister,
        pin::{GP_NAMES, LAST_GP_NAME, Pin, gp_number},
        state::{Mode, gpio},
    },
    numerals::Digits,
    value::Value,
};

use super::{DEFAULT_EXEC, DEFAULT_SHIFT, Machine, RESTART, RESTART_DIVIDER};
use crate::builtins::{switch, unsigned};

/// `SET PINDIRS, 1`
const MAKE_OUTPUT: u32 = 0xe081;
const SIDE_SET_IS_OPTIONAL: u32 = 1 << 30;

/// Joins fields, each given as a value, its largest value and the number of its lowest bit.
fn register(fields: &[(i64, u32, u32)]) -> Result<i64> {
    fields
        .iter()
        .try_fold(0, |word, &(value, high, bit)| Ok(word | i64::from(unsigned(value, 0, high)? << bit)))
}

/// Here a pin is a number in a register, and so must be written GPn.
fn gp(name: Option<Value>) -> Result<i64> {
    match name {
        None => Ok(0),
        Some(Value::Int(number @ GP_NAMES..=LAST_GP_NAME)) => Ok(number - GP_NAMES),
        Some(Value::Str(name)) => gp_number(name.bytes()).map(i64::from).ok_or(Error::INVALID_SYNTAX),
        Some(_) => Err(Error::INVALID_SYNTAX),
    }
}

/// `PIO(PINCTRL sides [, sets=0 [, outs=0 [, in_pin [, side_pin [, set_pin [, out_pin]]]]]])`
pub fn pio_pin_control(
    sides: i64,
    sets: i64,
    outs: i64,
    in_pin: Option<Value>,
    side_pin: Option<Value>,
    set_pin: Option<Value>,
    out_pin: Option<Value>,
) -> Result<i64> {
    pin_control([sides, sets, outs], [gp(in_pin)?, gp(side_pin)?, gp(set_pin)?, gp(out_pin)?])
}

fn pin_control([sides, sets, outs]: [i64; 3], [input, side, set, out]: [i64; 4]) -> Result<i64> {
    let counts = register(&[(sides, 5, 29), (sets, 5, 26), (outs, 31, 20)])?;
    Ok(counts | register(&[(input, 31, 15), (side, 31, 10), (set, 31, 5), (out, 31, 0)])?)
}

/// `PIO(EXECCTRL jump_pin, wrap_target, wrap [, side_directions=0 [, side_optional=0]])`
pub fn pio_exec_control(
    jump_pin: Value,
    wrap_target: i64,
    wrap: i64,
    side_directions: i64,
    side_optional: i64,
) -> Result<i64> {
    let jump = gp(Some(jump_pin))?;
    register(&[
        (jump, 31, 24),
        (wrap_target, 31, 7),
        (wrap, 31, 12),
        (side_directions, 1, 29),
        (side_optional, 1, 30),
    ])
}

/// `PIO(SHIFTCTRL push_at [, pull_at=0 [, autopush=0 [, autopull=0 [, in_right=0 [, out_right=0 [, join_tx=0
///  [, join_rx=0 [, join_get=0 [, join_put=0]]]]]]]]])`
#[expect(clippy::too_many_arguments, reason = "one for each field")]
pub fn pio_shift_control(
    push_at: i64,
    pull_at: i64,
    autopush: i64,
    autopull: i64,
    in_right: i64,
    out_right: i64,
    join_tx: i64,
    join_rx: i64,
    join_get: i64,
    join_put: i64,
) -> Result<i64> {
    let shifts = register(&[(push_at, 31, 20), (pull_at, 31, 25), (in_right, 1, 18), (out_right, 1, 19)])?;
    let joins = register(&[(join_tx, 1, 30), (join_rx, 1, 31), (join_get, 1, 14), (join_put, 1, 15)])?;
    Ok(shifts | joins | register(&[(autopush, 1, 16), (autopull, 1, 17)])?)
}

/// The divider has 16 whole bits, where 0 stands for 65536, and 8 of fraction.
fn clock_divider(clock: f64) -> Result<u32> {
    let fastest = gpio()?.hertz();
    if !(f64::from(fastest >> 16)..=fastest.into()).contains(&clock) {
        let [low, high] = [fastest >> 16, fastest].map(|hertz| Digits::signed(hertz.into()));
        return Err(Error::joined(&[b"Clock must be in range ", &low, b" to ", &high]));
    }
    Ok(((f64::from(fastest) * 256.0 / clock) as u32).min(1 << 24) << 8)
}

/// `PIO INIT MACHINE block, machine, clock [, pins=0 [, exec [, shift [, start=0 [, side_out=0 [, set_out=0
///  [, out_out=0]]]]]]]`
///
/// The last three say which groups of pins become outputs.
/// Needs: pins, pio.
#[expect(clippy::too_many_arguments, reason = "the command has them")]
pub fn init_pio_machine(
    block: i64,
    machine: i64,
    clock: f64,
    pins: i64,
    exec: Option<i64>,
    shift: Option<i64>,
    start: i64,
    side_out: i64,
    set_out: i64,
    out_out: i64,
) -> Result<()> {
    let (machine, divider) = (Machine::numbered(block, machine)?, clock_divider(clock)?);
    let word = |value: i64| unsigned(value, 0, u32::MAX);
    let (pins, start) = (word(pins)?, unsigned(start, 0, 31)?);
    let (exec, shift) = (exec.map_or(Ok(DEFAULT_EXEC), word)?, shift.map_or(Ok(DEFAULT_SHIFT), word)?);
    let sides = (pins >> 29).saturating_sub((exec & SIDE_SET_IS_OPTIONAL != 0).into());
    let groups = [
        (switch(side_out)?, pins >> 10, sides),
        (switch(set_out)?, pins >> 5, pins >> 26 & 7),
        (switch(out_out)?, pins, pins >> 20 & 63),
    ];
    machine.control(0);
    machine.write(PioRegister::ExecControl, DEFAULT_EXEC);
    for (_, first, count) in groups.into_iter().filter(|group| group.0) {
        for offset in 0..count {
            machine.write(PioRegister::PinControl, 1 << 26 | (((first & 31) + offset) % 32) << 5);
            machine.write(PioRegister::Instruction, MAKE_OUTPUT);
        }
    }
    // With no pins for side-set, this jump changes none.
    machine.write(PioRegister::PinControl, 0);
    machine.write(PioRegister::Instruction, start);
    machine.write(PioRegister::ClockDivider, divider);
    machine.write(PioRegister::PinControl, pins);
    machine.write(PioRegister::ExecControl, exec);
    machine.write(PioRegister::ShiftControl, shift);
    machine.clear_queues();
    machine.block.write(PioRegister::FifoDebug, 0x0101_0101 << machine.number);
    machine.control(RESTART | RESTART_DIVIDER);
    Ok(())
}

/// `PIO CONFIGURE block, machine, clock [, start=0 [, side_pin [, sides=0 [, side_out=0 [, set_pin [, sets=0
///  [, set_out=0 [, out_pin [, outs=0 [, out_out=0 [, in_pin [, jump_pin [, wrap_target=0 [, wrap=31
///  [, side_optional=0 [, side_directions=0 [, push_at=0 [, pull_at=0 [, autopush=0 [, autopull=0 [, in_right=1
///  [, out_right=1 [, join_rx=0 [, join_tx=0 [, join_get=0 [, join_put=0]]]]]]]]]]]]]]]]]]]]]]]]]]`
///
/// PIO INIT MACHINE, with each field of the registers as an argument.
/// Needs: pins, pio.
#[rustfmt::skip]
#[expect(clippy::too_many_arguments, reason = "the command has them")]
pub fn configure_pio_machine(
    block: i64, machine: i64, clock: f64, start: i64,
    side_pin: Option<Value>, sides: i64, side_out: i64,
    set_pin: Option<Value>, sets: i64, set_out: i64,
    out_pin: Option<Value>, outs: i64, out_out: i64,
    in_pin: Option<Value>, jump_pin: Option<Value>,
    wrap_target: i64, wrap: i64, side_optional: i64, side_directions: i64,
    push_at: i64, pull_at: i64, autopush: i64, autopull: i64, in_right: i64, out_right: i64,
    join_rx: i64, join_tx: i64, join_get: i64, join_put: i64,
) -> Result<()> {
    let usable = |name: Option<Value>| name.map_or(Ok(0), |name| usable_pin(name, block));
    let bases = [usable(in_pin)?, usable(side_pin)?, usable(set_pin)?, usable(out_pin)?];
    let side_optional = i64::from(switch(side_optional)? && sides != 0);
    if sides == 5 && side_optional == 1 {
        return Err(Error::Fixed("Max 4 sideset pins with option set"));
    }
    if switch(join_rx)? && switch(join_tx)? {
        return Err(Error::Fixed("Attempt to join both RX and TX FIFOs"));
    }
    let pins = pin_control([sides.saturating_add(side_optional), sets, outs], bases)?;
    let jump_pin = Value::Int(GP_NAMES + usable(jump_pin)?);
    let exec = pio_exec_control(jump_pin, wrap_target, wrap, side_directions, side_optional)?;
    let shift = pio_shift_control(
        push_at, pull_at, autopush, autopull, in_right, out_right, join_tx, join_rx, join_get, join_put,
    )?;
    init_pio_machine(block, machine, clock, pins, Some(exec), Some(shift), start, side_out, set_out, out_out)
}

/// The GP number of a pin that neither the board nor another block has.
fn usable_pin(name: Value, block: i64) -> Result<i64> {
    let pin = Pin::named(name)?;
    let is_taken = pin.is_reserved() || matches!(pin.mode(), Mode::Pio(other) if i64::from(other) != block);
    if is_taken { Err(Error::Fixed("Pin in use")) } else { Ok(pin.0.into()) }
}
