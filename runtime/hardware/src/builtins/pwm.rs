//! PWM and SERVO.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::hardware::{
        PWM, PwmSetting, driver,
        pin::{Peripheral, Pin, Signal},
        state::{carrier, gpio},
    },
    value::Value,
};

use super::{INVALID_FREQUENCY, small, switch};

const SLICES: usize = 8;

/// Of each slice that the program has set up.
static SETTINGS: Global<[Cell<Option<PwmSetting>>; SLICES]> =
    Global::new([const { Cell::new(None) }; SLICES]);

fn slice_number(slice: i64) -> Result<u8> {
    small(slice, SLICES as u8 - 1)
}

fn outputs(unit: u8) -> [Option<Pin>; 2] {
    [0, 1].map(|line| carrier(Signal { peripheral: Peripheral::Pwm, unit, line }))
}

/// An output whose duty is not given keeps its level and polarity.
fn setting(
    cycles: f64,
    duties: [Option<f64>; 2],
    is_phase_correct: bool,
    old: PwmSetting,
) -> Option<PwmSetting> {
    let shift = (0..=8).find(|shift| (4..=0xffff).contains(&(cycles as u32 >> shift)))?;
    let mut new =
        PwmSetting { divider: 1 << shift, top: (cycles as u32 >> shift) as u16 - 1, is_phase_correct, ..old };
    for (line, duty) in duties.into_iter().enumerate() {
        if let Some(duty) = duty {
            new.levels[line] = ((f64::from(new.top) + 1.0) * libm::fabs(duty) / 100.0 + 0.5) as u16;
            new.inverted[line] = duty < 0.0;
        }
    }
    Some(new)
}

/// `PWM slice, frequency [, duty_a [, duty_b [, phase_correct=0 [, deferred=0]]]]`
///
/// Duties are percentages, and a negative one inverts the output.
/// Needs: pins, pwm.
pub fn start_pwm(
    slice: i64,
    frequency: f64,
    duty_a: Option<f64>,
    duty_b: Option<f64>,
    phase_correct: i64,
    deferred: i64,
) -> Result<()> {
    let (slice, duties, pwm) = (slice_number(slice)?, [duty_a, duty_b], driver(&PWM)?);
    let (is_phase_correct, is_deferred) = (switch(phase_correct)?, switch(deferred)?);
    if duties == [None; 2] || duties.iter().flatten().any(|duty| !(-100.0..=100.0).contains(duty)) {
        return Err(Error::INVALID_SYNTAX);
    }
    let cycles = f64::from(gpio()?.hertz() >> u8::from(is_phase_correct)) / frequency;
    let stored = &SETTINGS[usize::from(slice)];
    let setting = setting(cycles, duties, is_phase_correct, stored.get().unwrap_or_default())
        .ok_or(INVALID_FREQUENCY)?;
    let used = outputs(slice).into_iter().zip(duties).filter_map(|(pin, duty)| duty.and(Some(pin)));
    if used.clone().any(|pin| pin.is_none()) {
        return Err(Error::Fixed("Pin not set for PWM"));
    }
    used.flatten().for_each(Pin::hold);
    stored.set(Some(setting));
    pwm.configure(slice, &setting);
    if !is_deferred {
        pwm.run(1 << slice, true);
    }
    Ok(())
}

/// `SERVO slice [, position_a [, position_b]]`
///
/// A position of 0 is a pulse of 1 ms, and 100 one of 2 ms, 50 times a second.
/// Needs: pins, pwm.
pub fn start_servo(slice: i64, position_a: Option<f64>, position_b: Option<f64>) -> Result<()> {
    let duty = |position: f64| match position {
        -20.0..=120.0 => Ok(5.0 + position / 20.0),
        _ => Err(Error::INVALID_SYNTAX),
    };
    start_pwm(slice, 50.0, position_a.map(duty).transpose()?, position_b.map(duty).transpose()?, 0, 0)
}

#[derive(Clone, Copy)]
#[repr(u8)]
pub enum SliceOff {
    Off,
}

/// `PWM slice, off`, `SERVO slice, off`
///
/// Needs: pins, pwm.
pub fn stop_pwm(slice: i64, _off: SliceOff) -> Result<()> {
    let slice = slice_number(slice)?;
    if SETTINGS[usize::from(slice)].take().is_some() {
        driver(&PWM)?.run(1 << slice, false);
    }
    outputs(slice).into_iter().flatten().for_each(Pin::release);
    Ok(())
}

/// `PWM SYNC s0 [, s1=-1 [, s2=-1 [, s3=-1 [, s4=-1 [, s5=-1 [, s6=-1 [, s7=-1]]]]]]]`
///
/// Starts the slices together, each late by its percentage of a period. -1 leaves a counter as it is.
/// Needs: pwm.
#[expect(clippy::too_many_arguments, reason = "any of them may be left empty")]
pub fn sync_pwm(s0: f64, s1: f64, s2: f64, s3: f64, s4: f64, s5: f64, s6: f64, s7: f64) -> Result<()> {
    let (offsets, pwm, mut slices) = ([s0, s1, s2, s3, s4, s5, s6, s7], driver(&PWM)?, 0);
    if offsets.iter().any(|&offset| offset != -1.0 && !(0.0..=100.0).contains(&offset)) {
        return Err(Error::INVALID_SYNTAX);
    }
    for (slice, (stored, offset)) in (0..).zip(SETTINGS.iter().zip(offsets)) {
        let Some(setting) = stored.get() else { continue };
        slices |= 1 << slice;
        if offset >= 0.0 {
            pwm.run(1 << slice, false);
            pwm.set_counter(slice, (f64::from(setting.top) * (100.0 - offset) / 100.0) as u16);
        }
    }
    pwm.run(slices, true);
    Ok(())
}

/// `MM.INFO(PWM COUNT slice)`
///
/// The top of its counter.
pub fn pwm_top(slice: i64) -> Result<i64> {
    Ok(SETTINGS[usize::from(slice_number(slice)?)].get().map_or(u16::MAX, |setting| setting.top).into())
}

/// `MM.INFO(PWM DUTY slice, output)`
///
/// The count at which the output changes.
pub fn pwm_level(slice: i64, output: i64) -> Result<i64> {
    let setting = SETTINGS[usize::from(slice_number(slice)?)].get().unwrap_or_default();
    Ok(setting.levels[usize::from(small(output, 1)?)].into())
}

/// `MM.INFO(PWM SLICE pin)`
pub fn pwm_slice_of(pin: Value) -> Result<i64> {
    let signal = Pin::named(pin)?.signal(Peripheral::Pwm);
    signal.map(|signal| signal.unit.into()).ok_or(Error::Fixed("Pin has no PWM capability"))
}
