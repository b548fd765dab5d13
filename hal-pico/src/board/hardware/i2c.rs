//! The I2C controllers (RP2040 datasheet, section 4.3).

use core::sync::atomic::{AtomicBool, AtomicU8, Ordering};

use mmbc_core::hal::hardware::{I2c, I2cFault, I2cRequest};
use rp_hal::pac::{I2C0, I2C1, i2c0};

use super::register::{register, reset};
use super::{Chip, SYSTEM_HERTZ, Shared};
use crate::board::timer;

/// The bits of the control register.
const MASTER: u32 = 1 | 1 << 5 | 1 << 6;
const FAST_MODE: u32 = 2 << 1;
/// The queue counts as empty only once its last command is done.
const EMPTY_WHEN_DONE: u32 = 1 << 8;
const STRETCH_WHEN_FULL: u32 = 1 << 9;

const ENABLE: u32 = 1;
const ABORT: u32 = 1 << 1;

/// Of a command.
pub const READ: u32 = 1 << 8;
pub const STOP: u32 = 1 << 9;
const RESTART: u32 = 1 << 10;

/// Of the raw interrupts.
const DONE: u32 = 1 << 4;
const READ_REQUESTED: u32 = 1 << 5;
const ABORTED: u32 = 1 << 6;
const STOPPED: u32 = 1 << 9;

/// Of the status.
const HAS_ROOM: u32 = 1 << 1;
const HAS_RECEIVED: u32 = 1 << 3;

/// Ample for a stop condition at the slowest speed.
const STOP_MICROS: u64 = 1000;

/// Whether each unit's last transfer sent no stop.
static IS_HELD: [AtomicBool; 2] = [const { AtomicBool::new(false) }; 2];

/// How long the program may take between two transfers that a background job must not come between.
const FOLLOW_UP_MICROS: u64 = 30_000;

static PROGRAMS_TURN_ENDS: Shared<[u64; 2]> = Shared::new([0; 2]);
static IS_BORROWED: AtomicBool = AtomicBool::new(false);
static BORROWERS_ADDRESS: AtomicU8 = AtomicU8::new(0);

/// Keeps a background job off the unit.
struct Turn {
    unit: usize,
    is_followed_up: bool,
}

impl Turn {
    fn take(unit: u8, address: u8, holds: bool) -> Self {
        PROGRAMS_TURN_ENDS.with(|ends| ends[usize::from(unit)] = u64::MAX);
        while IS_BORROWED.load(Ordering::SeqCst) {
            core::hint::spin_loop();
        }
        Self {
            unit: unit.into(),
            is_followed_up: holds || address == BORROWERS_ADDRESS.load(Ordering::Relaxed),
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        let end = timer::micros() + if self.is_followed_up { FOLLOW_UP_MICROS } else { 0 };
        PROGRAMS_TURN_ENDS.with(|ends| ends[self.unit] = end);
    }
}

/// For an interrupt. If this gives true, the unit takes commands for the address until [`give_back`].
pub fn borrow_in_background(unit: u8, address: u8) -> bool {
    BORROWERS_ADDRESS.store(address, Ordering::Relaxed);
    let is_free = timer::micros() >= PROGRAMS_TURN_ENDS.with(|ends| ends[usize::from(unit)]);
    if is_free {
        IS_BORROWED.store(true, Ordering::SeqCst);
        aim(unit, address);
        register!(block(unit), ic_clr_intr()).read();
    }
    is_free
}

pub fn give_back() {
    IS_BORROWED.store(false, Ordering::SeqCst);
}

fn aim(unit: u8, address: u8) {
    register!(block(unit), ic_enable()).write(0);
    register!(block(unit), ic_tar()).write(address.into());
    register!(block(unit), ic_enable()).write(ENABLE);
}

pub fn block(unit: u8) -> *const i2c0::RegisterBlock {
    if unit == 0 { I2C0::ptr() } else { I2C1::ptr() }
}

/// Leaves the unit off.
fn set_up(unit: u8, hertz: u32, control: u32) {
    if unit == 0 {
        reset!(i2c0)
    } else {
        reset!(i2c1)
    }
    let (block, period) = (block(unit), SYSTEM_HERTZ / hertz);
    let (low, hold_nanos) = (period * 3 / 5, if hertz < 1_000_000 { 300 } else { 120 });
    register!(block, ic_enable()).write(0);
    register!(block, ic_con()).write(control | FAST_MODE);
    register!(block, ic_fs_scl_lcnt()).write(low);
    register!(block, ic_fs_scl_hcnt()).write(period - low);
    register!(block, ic_fs_spklen()).write((low / 16).max(1));
    register!(block, ic_sda_hold()).write(SYSTEM_HERTZ / 1_000_000 * hold_nanos / 1000 + 1);
    IS_HELD[usize::from(unit)].store(false, Ordering::Relaxed);
}

/// Waits for `is_ready`, unless the transfer fails first.
fn wait(unit: u8, deadline: u64, is_ready: impl Fn() -> bool) -> Result<(), I2cFault> {
    let events = register!(block(unit), ic_raw_intr_stat());
    loop {
        // An abort empties the queue too, so it is looked for afterwards.
        let is_ready = is_ready();
        if events.has(ABORTED) {
            // The controller sends a stop by itself.
            let limit = timer::micros() + STOP_MICROS;
            while !events.has(STOPPED) && timer::micros() < limit {}
            return Err(I2cFault::NoAcknowledge);
        } else if is_ready {
            return Ok(());
        } else if timer::micros() >= deadline {
            register!(block(unit), ic_enable()).write(ENABLE | ABORT);
            return Err(I2cFault::Timeout);
        }
    }
}

/// Calls `step` for each byte, with its index and the bits that its command needs.
fn transfer(
    unit: u8,
    address: u8,
    length: usize,
    holds: bool,
    deadline: u64,
    mut step: impl FnMut(usize, u32) -> Result<(), I2cFault>,
) -> Result<(), I2cFault> {
    let (block, is_held) = (block(unit), &IS_HELD[usize::from(unit)]);
    let _turn = Turn::take(unit, address, holds);
    let restart = if is_held.load(Ordering::Relaxed) { RESTART } else { 0 };
    if restart == 0 || register!(block, ic_tar()).read() != address.into() {
        aim(unit, address);
    }
    register!(block, ic_clr_intr()).read();
    is_held.store(false, Ordering::Relaxed);
    for index in 0..length {
        step(
            index,
            if index == 0 { restart } else { 0 } | if index + 1 == length && !holds { STOP } else { 0 },
        )?;
    }
    is_held.store(holds, Ordering::Relaxed);
    wait(unit, deadline, || holds || register!(block, ic_raw_intr_stat()).has(STOPPED))
}

impl I2c for Chip {
    fn open(&self, unit: u8, hertz: u32) {
        set_up(unit, hertz, MASTER | EMPTY_WHEN_DONE);
    }

    fn close(&self, unit: u8) {
        let enable = register!(block(unit), ic_enable());
        if IS_HELD[usize::from(unit)].load(Ordering::Relaxed) {
            // An abort sends the stop that is owed.
            enable.write(ENABLE | ABORT);
            _ = wait(unit, timer::micros() + STOP_MICROS, || false);
        }
        enable.write(0);
    }

    fn write(&self, unit: u8, address: u8, bytes: &[u8], holds: bool, deadline: u64) -> Result<(), I2cFault> {
        transfer(unit, address, bytes.len(), holds, deadline, |index, bits| {
            register!(block(unit), ic_data_cmd()).write(bits | u32::from(bytes[index]));
            wait(unit, deadline, || register!(block(unit), ic_raw_intr_stat()).has(DONE))
        })
    }

    fn read(
        &self,
        unit: u8,
        address: u8,
        bytes: &mut [u8],
        holds: bool,
        deadline: u64,
    ) -> Result<(), I2cFault> {
        transfer(unit, address, bytes.len(), holds, deadline, |index, bits| {
            let data = register!(block(unit), ic_data_cmd());
            data.write(bits | READ);
            wait(unit, deadline, || register!(block(unit), ic_status()).has(HAS_RECEIVED))?;
            bytes[index] = data.read() as u8;
            Ok(())
        })
    }

    fn listen(&self, unit: u8, address: u8) {
        set_up(unit, 400_000, STRETCH_WHEN_FULL);
        register!(block(unit), ic_sar()).write(address.into());
        register!(block(unit), ic_enable()).write(ENABLE);
    }

    fn request(&self, unit: u8) -> Option<I2cRequest> {
        if register!(block(unit), ic_status()).has(HAS_RECEIVED) {
            return Some(I2cRequest::Receive);
        }
        register!(block(unit), ic_raw_intr_stat()).has(READ_REQUESTED).then(|| {
            // Bytes that were left from the last request have been thrown away, which counts as an abort.
            register!(block(unit), ic_clr_intr()).read();
            I2cRequest::Send
        })
    }

    fn reply(&self, unit: u8, byte: u8) -> bool {
        let has_room = register!(block(unit), ic_status()).has(HAS_ROOM);
        has_room.then(|| register!(block(unit), ic_data_cmd()).write(byte.into())).is_some()
    }

    fn take(&self, unit: u8) -> Option<u8> {
        let has_received = register!(block(unit), ic_status()).has(HAS_RECEIVED);
        has_received.then(|| register!(block(unit), ic_data_cmd()).read() as u8)
    }
}
