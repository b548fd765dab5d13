//! Roots, logarithms and trigonometry by the boot ROM, as in PicoMite.
//!
//! The ROM works in fixed point, so a result near zero has few right digits. Those results, and the
//! arguments that the ROM does not take, are left to `libm`.
//!
//! None is inlined: a call is nothing beside their work, and copies would crowd the flash cache.

use rp2040_hal::rom_data::double_funcs;

use super::doubles::{EXPONENT_OF_ONE, SPECIAL_EXPONENT, exponent};

type Function = extern "C" fn(f64) -> f64;

#[derive(Clone, Copy)]
struct Routines {
    sqrt: Function,
    sin: Function,
    cos: Function,
    exp: Function,
    log: Function,
    atan2: extern "C" fn(f64, f64) -> f64,
}

static mut ROUTINES: Option<Routines> = None;

/// Below 2 to the minus this, a result has lost digits that PRINT could show.
const SMALLEST_TRUSTED: u32 = 12;
/// Up to this, multiplying out a whole power loses no digit that PRINT could show.
const LARGEST_MULTIPLIED_POWER: u32 = 16;

/// To be called before interrupts are enabled, if the ROM has doubles.
pub fn use_rom() {
    let routines = Routines {
        sqrt: double_funcs::dsqrt::ptr(),
        sin: double_funcs::dsin::ptr(),
        cos: double_funcs::dcos::ptr(),
        exp: double_funcs::dexp::ptr(),
        log: double_funcs::dln::ptr(),
        atan2: double_funcs::datan2::ptr(),
    };
    // SAFETY: nothing else runs yet.
    unsafe { ROUTINES = Some(routines) };
}

#[inline(always)]
fn rom_if(is_suitable: bool) -> Option<Routines> {
    // SAFETY: they are written only by `use_rom`, before anything else runs.
    unsafe { ROUTINES }.filter(|_| is_suitable)
}

#[inline(always)]
fn is_below_two_to_the(power: u32, value: f64) -> bool {
    exponent(value.to_bits()) < EXPONENT_OF_ONE + power
}

#[inline(always)]
fn is_normal(value: f64) -> bool {
    (1..SPECIAL_EXPONENT).contains(&exponent(value.to_bits()))
}

#[inline(always)]
fn is_trusted(result: &f64) -> bool {
    exponent(result.to_bits()) >= EXPONENT_OF_ONE - SMALLEST_TRUSTED
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn sqrt(value: f64) -> f64 {
    let rom = rom_if(value.is_sign_positive() && is_normal(value));
    rom.map_or_else(|| libm::sqrt(value), |rom| (rom.sqrt)(value))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn sin(angle: f64) -> f64 {
    let rom = rom_if(is_below_two_to_the(7, angle) && is_trusted(&angle));
    rom.map(|rom| (rom.sin)(angle)).filter(is_trusted).unwrap_or_else(|| libm::sin(angle))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn cos(angle: f64) -> f64 {
    let rom = rom_if(is_below_two_to_the(7, angle) && is_trusted(&angle));
    rom.map(|rom| (rom.cos)(angle)).filter(is_trusted).unwrap_or_else(|| libm::cos(angle))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn atan2(y: f64, x: f64) -> f64 {
    let rom = rom_if(is_normal(y) && is_normal(x));
    rom.map(|rom| (rom.atan2)(y, x)).filter(is_trusted).unwrap_or_else(|| libm::atan2(y, x))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn atan(ratio: f64) -> f64 {
    let rom = rom_if(is_normal(ratio));
    rom.map(|rom| (rom.atan2)(ratio, 1.0)).filter(is_trusted).unwrap_or_else(|| libm::atan(ratio))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn exp(value: f64) -> f64 {
    let rom = rom_if(is_below_two_to_the(9, value) && is_trusted(&value));
    rom.map_or_else(|| libm::exp(value), |rom| (rom.exp)(value))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn log(value: f64) -> f64 {
    let rom = rom_if(value.is_sign_positive() && is_normal(value));
    rom.map(|rom| (rom.log)(value)).filter(is_trusted).unwrap_or_else(|| libm::log(value))
}

#[unsafe(no_mangle)]
#[inline(never)]
extern "C" fn pow(mut base: f64, power: f64) -> f64 {
    let mut remaining = power as u32;
    if remaining > LARGEST_MULTIPLIED_POWER || f64::from(remaining) != power {
        return libm::pow(base, power);
    }
    let mut result = if remaining & 1 == 1 { base } else { 1.0 };
    while remaining > 1 {
        (base, remaining) = (base * base, remaining >> 1);
        if remaining & 1 == 1 {
            result *= base;
        }
    }
    result
}
