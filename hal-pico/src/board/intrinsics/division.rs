//! Integer division by the hardware divider (RP2040 datasheet, section 2.3.1.5).
//! Rust checks for a zero divisor before it calls these.

use core::arch::{asm, naked_asm};

use rp2040_hal::pac;

unsafe extern "C" {
    /// Rust's own long division.
    safe fn __udivmoddi4(dividend: u64, divisor: u64, remainder: &mut u64) -> u64;
}

fn divider() -> &'static pac::sio::RegisterBlock {
    // SAFETY: only the divider's registers are used, and interrupts put them back as they were.
    unsafe { &*pac::SIO::ptr() }
}

/// Runs an interrupt's work, and restores the division that it may have interrupted. That costs
/// less than saving the state in every division.
pub fn preserving_divider<T>(work: impl FnOnce() -> T) -> T {
    let sio = divider();
    // Entering an interrupt takes longer than a division, so the results are ready.
    let (dividend, divisor) = (sio.div_udividend().read(), sio.div_udivisor().read());
    let (remainder, quotient) = (sio.div_remainder().read(), sio.div_quotient().read());
    let result = work();
    // SAFETY: any value is valid. Writing the results stops the division that the operands start.
    unsafe {
        sio.div_udividend().write(|w| w.bits(dividend.bits()));
        sio.div_udivisor().write(|w| w.bits(divisor.bits()));
        sio.div_remainder().write(|w| w.bits(remainder.bits()));
        sio.div_quotient().write(|w| w.bits(quotient.bits()));
    }
    result
}

/// Gives the quotient and the remainder.
#[inline(always)]
fn divide(dividend: u32, divisor: u32) -> (u32, u32) {
    let sio = divider();
    // SAFETY: any value is valid, and the branches only spend the 8 cycles that a division takes.
    unsafe {
        sio.div_udividend().write(|w| w.bits(dividend));
        sio.div_udivisor().write(|w| w.bits(divisor));
        asm!("b 2f", "2: b 2f", "2: b 2f", "2: b 2f", "2:", options(nostack, preserves_flags));
    }
    let remainder = sio.div_remainder().read().bits();
    (sio.div_quotient().read().bits(), remainder)
}

/// The ABI wants the quotient in r0 and the remainder in r1.
fn pair(quotient: u32, remainder: u32) -> u64 {
    u64::from(remainder) << 32 | u64::from(quotient)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_uidivmod(dividend: u32, divisor: u32) -> u64 {
    let (quotient, remainder) = divide(dividend, divisor);
    pair(quotient, remainder)
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_uidiv(dividend: u32, divisor: u32) -> u32 {
    divide(dividend, divisor).0
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_idivmod(dividend: i32, divisor: i32) -> u64 {
    let (quotient, remainder) = divide(dividend.unsigned_abs(), divisor.unsigned_abs());
    let signed = |value: u32, sign: i32| {
        if sign < 0 { value.wrapping_neg() } else { value }
    };
    pair(signed(quotient, dividend ^ divisor), signed(remainder, dividend))
}

#[unsafe(no_mangle)]
extern "aapcs" fn __aeabi_idiv(dividend: i32, divisor: i32) -> u32 {
    __aeabi_idivmod(dividend, divisor) as u32
}

#[inline(always)]
extern "aapcs" fn divide_long(dividend: u64, divisor: u64, remainder: &mut u64) -> u64 {
    let (quotient, rest) = if (dividend | divisor) >> 32 == 0 {
        let (quotient, rest) = divide(dividend as u32, divisor as u32);
        (quotient.into(), rest)
    } else if divisor >> 16 == 0 {
        // By 16-bit digits, so that each remainder fits in front of the next digit.
        let (low, divisor) = (dividend as u32, divisor as u32);
        let (top, rest) = divide((dividend >> 32) as u32, divisor);
        let (middle, rest) = divide(rest << 16 | low >> 16, divisor);
        let (bottom, rest) = divide(rest << 16 | low & 0xffff, divisor);
        (u64::from(top) << 32 | u64::from(middle << 16 | bottom), rest)
    } else {
        return __udivmoddi4(dividend, divisor, remainder);
    };
    *remainder = rest.into();
    quotient
}

extern "aapcs" fn divide_signed_long(dividend: i64, divisor: i64, remainder: &mut u64) -> u64 {
    let quotient = divide_long(dividend.unsigned_abs(), divisor.unsigned_abs(), remainder);
    let signed = |value: u64, sign: i64| {
        if sign < 0 { value.wrapping_neg() } else { value }
    };
    *remainder = signed(*remainder, dividend);
    signed(quotient, dividend ^ divisor)
}

/// The ABI wants the remainder in r2 and r3, which Rust cannot say.
macro_rules! returning_remainder {
    ($name:ident, $divide:ident) => {
        #[unsafe(naked)]
        #[unsafe(no_mangle)]
        extern "aapcs" fn $name() {
            naked_asm!(
                "push {{r4, lr}}",
                "sub sp, #16",
                "add r4, sp, #8",
                "str r4, [sp]",
                "bl {}",
                "ldr r2, [sp, #8]",
                "ldr r3, [sp, #12]",
                "add sp, #16",
                "pop {{r4, pc}}",
                sym $divide,
            )
        }
    };
}

returning_remainder!(__aeabi_uldivmod, divide_long);
returning_remainder!(__aeabi_ldivmod, divide_signed_long);
