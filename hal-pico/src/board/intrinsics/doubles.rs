//! Double arithmetic by the boot ROM (RP2040 datasheet, section 2.8.3.2), as in PicoMite.
//!
//! The ROM rounds correctly and overflows to infinity, but flushes subnormal numbers to zero,
//! and knows nothing of infinite or NaN operands: those go to Rust's own routines. Casts to
//! integers, which the ROM would round down, are done here. Doubles are passed here as their bits, so that
//! the optimiser cannot turn this code into calls to itself.

use core::arch::naked_asm;
use core::cmp::Ordering;
use core::mem;

use rp2040_hal::rom_data::{self, double_funcs};

const SIGN: u64 = 1 << 63;
const INFINITY: u64 = f64::INFINITY.to_bits();
pub(super) const SPECIAL_EXPONENT: u32 = 0x7ff;
pub(super) const EXPONENT_OF_ONE: u32 = 0x3ff;

type Operation = extern "C" fn(u64, u64) -> u64;
type Conversion<T> = extern "C" fn(T) -> u64;

unsafe extern "C" {
    safe fn __adddf3(a: u64, b: u64) -> u64;
    safe fn __muldf3(a: u64, b: u64) -> u64;
    safe fn __divdf3(a: u64, b: u64) -> u64;
    safe fn __floatdidf(value: i64) -> u64;
    safe fn __floatsidf(value: i32) -> u64;
}

#[derive(Clone, Copy)]
struct Routines {
    add: Operation,
    multiply: Operation,
    divide: Operation,
    from_integer: Conversion<i64>,
    from_small_integer: Conversion<i32>,
}

/// The first ROM, of the B0 chip, has no doubles, and there these stay.
static mut ROUTINES: Routines = Routines {
    add: __adddf3,
    multiply: __muldf3,
    divide: __divdf3,
    from_integer: __floatdidf,
    from_small_integer: __floatsidf,
};

/// To be called before interrupts are enabled.
pub fn use_rom() {
    if rom_data::rom_version_number() < 2 {
        return;
    }
    super::elementary::use_rom();
    type RomOperation = extern "C" fn(f64, f64) -> f64;
    type RomConversion<T> = extern "C" fn(T) -> f64;
    // SAFETY: nothing else runs yet, and with no FPU an f64 is passed just as a u64 is.
    unsafe {
        let operation = |routine| mem::transmute::<RomOperation, Operation>(routine);
        let from_integer = double_funcs::int64_to_double::ptr();
        ROUTINES = Routines {
            add: operation(double_funcs::dadd::ptr()),
            multiply: operation(double_funcs::dmul::ptr()),
            divide: operation(double_funcs::ddiv::ptr()),
            from_integer: mem::transmute::<RomConversion<i64>, Conversion<i64>>(from_integer),
            from_small_integer: mem::transmute::<RomConversion<i32>, Conversion<i32>>(
                double_funcs::int_to_double::ptr(),
            ),
        };
    }
}

#[inline(always)]
fn routines() -> Routines {
    // SAFETY: they are written only by `use_rom`, before anything else runs.
    unsafe { ROUTINES }
}

#[inline(always)]
pub(super) fn exponent(value: u64) -> u32 {
    ((value >> 32) as u32) << 1 >> 21
}

#[inline(always)]
fn are_finite(a: u64, b: u64) -> bool {
    // Only the special exponent carries into the next bit.
    ((exponent(a) + 1) | (exponent(b) + 1)) <= SPECIAL_EXPONENT
}

/// Jumps to the ROM if both operands are finite. Rust would call it instead, at a tenth more of the time.
macro_rules! operation {
    ($name:ident, $routine:ident, $otherwise:ident $(, $first:literal)*) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        extern "aapcs" fn $name(a: u64, b: u64) -> u64 {
            naked_asm!(
                "push {{r4}}",
                $($first,)*
                "lsls r4, r1, #1; asrs r4, #21; adds r4, #1; beq 3f",
                "lsls r4, r3, #1; asrs r4, #21; adds r4, #1; beq 3f",
                "ldr r4, ={routines}; ldr r4, [r4, #{offset}]",
                "2: mov ip, r4; pop {{r4}}; bx ip",
                "3: ldr r4, ={otherwise}; b 2b",
                ".ltorg",
                routines = sym ROUTINES,
                offset = const mem::offset_of!(Routines, $routine),
                otherwise = sym $otherwise,
            )
        }
    };
}

operation!(__aeabi_dadd, add, __adddf3);
operation!(__aeabi_dsub, add, __adddf3, "movs r4, #1; lsls r4, #31; eors r3, r4");
operation!(__aeabi_dmul, multiply, __muldf3);

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_ddiv(a: u64, b: u64) -> u64 {
    if are_finite(a, b) && exponent(b) != 0 { (routines().divide)(a, b) } else { __divdf3(a, b) }
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_l2d(value: i64) -> u64 {
    (routines().from_integer)(value)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_i2d(value: i32) -> u64 {
    (routines().from_small_integer)(value)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_ui2d(value: u32) -> u64 {
    if let Ok(value) = i32::try_from(value) { __aeabi_i2d(value) } else { __aeabi_l2d(value.into()) }
}

/// Rounds towards zero. The compiler calls these only for a value that the result can hold.
#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_d2uiz(value: u64) -> u32 {
    let leading_bits = 1 << 31 | (value >> 21) as u32;
    leading_bits.checked_shr((EXPONENT_OF_ONE + 31).wrapping_sub(exponent(value))).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_d2iz(value: u64) -> u32 {
    let size = __aeabi_d2uiz(value);
    if value & SIGN == 0 { size } else { size.wrapping_neg() }
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_d2lz(value: u64) -> u64 {
    let size = match exponent(value).saturating_sub(EXPONENT_OF_ONE) {
        ..32 => __aeabi_d2uiz(value).into(),
        whole_bits => (SIGN | value << 11).wrapping_shr(63_u32.wrapping_sub(whole_bits)),
    };
    if value & SIGN == 0 { size } else { size.wrapping_neg() }
}

#[cold]
#[inline(never)]
fn compare_slowly(a: u64, b: u64) -> Option<Ordering> {
    let rank = |value: u64| match value as i64 {
        negative @ ..0 => i64::MIN.wrapping_sub(negative),
        positive => positive,
    };
    (a & !SIGN <= INFINITY && b & !SIGN <= INFINITY).then(|| rank(a).cmp(&rank(b)))
}

/// Finite doubles compare as their bits do, or the other way round if either is negative, but for minus zero.
macro_rules! comparison {
    ($name:ident, $operator:tt) => {
        #[unsafe(no_mangle)]
        extern "aapcs" fn $name(a: u64, b: u64) -> u32 {
            let (high_a, high_b) = ((a >> 32) as u32, (b >> 32) as u32);
            let are_finite = are_finite(a, b);
            u32::from(if are_finite && (high_a | high_b) >> 31 == 0 {
                a $operator b
            } else if are_finite && (high_a | high_b) << 1 != 0 {
                b $operator a
            } else {
                compare_slowly(a, b).is_some_and(|order| order $operator Ordering::Equal)
            })
        }
    };
}

comparison!(__aeabi_dcmpeq, ==);
comparison!(__aeabi_dcmplt, <);
comparison!(__aeabi_dcmple, <=);
comparison!(__aeabi_dcmpge, >=);
comparison!(__aeabi_dcmpgt, >);
