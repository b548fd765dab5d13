//! Double arithmetic by the boot ROM (RP2040 datasheet, section 2.8.3.2), as in PicoMite.
//!
//! The ROM rounds correctly and overflows to infinity, but flushes subnormal numbers to zero,
//! and knows nothing of infinite or NaN operands: those go to Rust's own routines. So do casts
//! to integers, which the ROM would round down. Doubles are passed here as their bits, so that
//! the optimiser cannot turn this code into calls to itself.

use core::cmp::Ordering;
use core::mem;

use rp2040_hal::rom_data::{self, double_funcs};

const SIGN: u64 = 1 << 63;
const INFINITY: u64 = f64::INFINITY.to_bits();
const SPECIAL_EXPONENT: u32 = 0x7ff;

type Operation = extern "C" fn(u64, u64) -> u64;
type Conversion = extern "C" fn(i64) -> u64;

unsafe extern "C" {
    safe fn __adddf3(a: u64, b: u64) -> u64;
    safe fn __muldf3(a: u64, b: u64) -> u64;
    safe fn __divdf3(a: u64, b: u64) -> u64;
    safe fn __floatdidf(value: i64) -> u64;
}

#[derive(Clone, Copy)]
struct Routines {
    add: Operation,
    multiply: Operation,
    divide: Operation,
    from_integer: Conversion,
}

/// The first ROM, of the B0 chip, has no doubles, and there these stay.
static mut ROUTINES: Routines =
    Routines { add: __adddf3, multiply: __muldf3, divide: __divdf3, from_integer: __floatdidf };

/// To be called before interrupts are enabled.
pub fn use_rom() {
    if rom_data::rom_version_number() < 2 {
        return;
    }
    type RomOperation = extern "C" fn(f64, f64) -> f64;
    type RomConversion = extern "C" fn(i64) -> f64;
    // SAFETY: nothing else runs yet, and with no FPU an f64 is passed just as a u64 is.
    unsafe {
        let operation = |routine| mem::transmute::<RomOperation, Operation>(routine);
        let from_integer = double_funcs::int64_to_double::ptr();
        ROUTINES = Routines {
            add: operation(double_funcs::dadd::ptr()),
            multiply: operation(double_funcs::dmul::ptr()),
            divide: operation(double_funcs::ddiv::ptr()),
            from_integer: mem::transmute::<RomConversion, Conversion>(from_integer),
        };
    }
}

#[inline(always)]
fn routines() -> Routines {
    // SAFETY: they are written only by `use_rom`, before anything else runs.
    unsafe { ROUTINES }
}

#[inline(always)]
fn exponent(value: u64) -> u32 {
    ((value >> 32) as u32) << 1 >> 21
}

#[inline(always)]
fn are_finite(a: u64, b: u64) -> bool {
    // Only the special exponent carries into the next bit.
    ((exponent(a) + 1) | (exponent(b) + 1)) <= SPECIAL_EXPONENT
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_dadd(a: u64, b: u64) -> u64 {
    match are_finite(a, b) {
        true => (routines().add)(a, b),
        false => __adddf3(a, b),
    }
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_dsub(a: u64, b: u64) -> u64 {
    __aeabi_dadd(a, b ^ SIGN)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_dmul(a: u64, b: u64) -> u64 {
    match are_finite(a, b) {
        true => (routines().multiply)(a, b),
        false => __muldf3(a, b),
    }
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_ddiv(a: u64, b: u64) -> u64 {
    match are_finite(a, b) && exponent(b) != 0 {
        true => (routines().divide)(a, b),
        false => __divdf3(a, b),
    }
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_l2d(value: i64) -> u64 {
    (routines().from_integer)(value)
}

/// The usual case, in which doubles compare as their bits do.
#[inline(always)]
fn are_positive_and_finite(a: u64, b: u64) -> bool {
    let is_plain = |value: u64| ((value >> 32) as u32) >> 20 < SPECIAL_EXPONENT;
    is_plain(a) && is_plain(b)
}

#[inline(always)]
fn compare(a: u64, b: u64) -> Option<Ordering> {
    let rank = |value: u64| match value as i64 {
        negative @ ..0 => i64::MIN.wrapping_sub(negative),
        positive => positive,
    };
    let is_ordered = are_finite(a, b) || (a & !SIGN <= INFINITY && b & !SIGN <= INFINITY);
    is_ordered.then(|| rank(a).cmp(&rank(b)))
}

macro_rules! comparison {
    ($name:ident, $operator:tt) => {
        #[unsafe(no_mangle)]
        extern "aapcs" fn $name(a: u64, b: u64) -> u32 {
            u32::from(match are_positive_and_finite(a, b) {
                true => a $operator b,
                false => compare(a, b).is_some_and(|order| order $operator Ordering::Equal),
            })
        }
    };
}

comparison!(__aeabi_dcmpeq, ==);
comparison!(__aeabi_dcmplt, <);
comparison!(__aeabi_dcmple, <=);
comparison!(__aeabi_dcmpge, >=);
comparison!(__aeabi_dcmpgt, >);
