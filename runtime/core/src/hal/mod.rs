//! What the runtime needs of a machine. A HAL crate implements these traits and
//! calls [`install`] on the program's thread before the first BASIC statement.
//!
//! For each name that an entry of the table lists under "Needs", a HAL has a function in its
//! `provide` module. A program calls those that it needs, and so links no others.

pub mod controls;
pub mod files;
pub mod hardware;
pub mod services;

use core::{
    cell::Cell,
    hint::black_box,
    mem::MaybeUninit,
    sync::atomic::{AtomicBool, Ordering},
};

pub use crate::global::Global;

/// The outcome of asking the console for a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Input {
    Byte(u8),
    /// Nothing was typed in the time allowed.
    Idle,
    /// Nothing will ever come: the input was a file or a pipe, and it has ended.
    Ended,
}

/// The terminal. Lines written to it end in CR LF.
pub trait Console {
    /// May buffer, but shows everything before the program waits or ends.
    fn write(&self, bytes: &[u8]);

    /// Writes the report of an uncaught error, after all earlier output.
    fn write_error(&self, bytes: &[u8]);

    /// Waits for a byte for at most `wait_micros`; `u64::MAX` is for ever.
    fn read(&self, wait_micros: u64) -> Input;

    /// Whether the terminal itself shows and edits what is typed.
    fn edits_lines(&self) -> bool;
}

pub trait Clock {
    /// Microseconds since the program started.
    fn micros(&self) -> u64;

    fn sleep(&self, micros: u64);
}

/// The services that every program has.
pub trait Machine: Console + Clock {
    /// Delivers all output and stops. A status of 0 is success.
    fn exit(&self, status: u8) -> !;
}

static MACHINE: Global<Cell<Option<&'static dyn Machine>>> = Global::new(Cell::new(None));
/// Generated C reads it too.
#[allow(unsafe_code)]
#[unsafe(export_name = "mmbc_stack_limit")]
static STACK_LIMIT: Global<Cell<usize>> = Global::new(Cell::new(0));

pub fn install(machine: &'static dyn Machine) {
    MACHINE.set(Some(machine));
}

pub fn machine() -> &'static dyn Machine {
    match MACHINE.get() {
        Some(machine) => machine,
        None => panic!("no HAL is installed"),
    }
}

/// Sets the address below which a recursive call is refused. The HAL leaves room
/// under it for the runtime, its own interrupts, and the [`reserved_frames`].
pub fn set_stack_limit(address: usize) {
    STACK_LIMIT.set(address);
}

static RESERVED_FRAMES: Global<Cell<usize>> = Global::new(Cell::new(0));

/// The most stack that the program's routines can take between two checks, if the compiler has said.
#[inline]
pub fn reserved_frames() -> usize {
    RESERVED_FRAMES.get()
}

pub(crate) fn reserve_frames(bytes: usize) {
    set_stack_limit(stack_limit() - RESERVED_FRAMES.replace(bytes) + bytes);
}

#[inline]
pub fn stack_limit() -> usize {
    STACK_LIMIT.get()
}

#[inline(always)]
pub fn has_stack() -> bool {
    let marker = MaybeUninit::<u8>::uninit();
    // Letting the address escape stops the optimiser from turning endless recursion into a hang.
    black_box(&marker);
    marker.as_ptr().addr() > stack_limit()
}

/// Generated C reads it too.
#[allow(unsafe_code)]
#[unsafe(export_name = "mmbc_attention")]
static ATTENTION: AtomicBool = AtomicBool::new(false);

/// Makes the program look for due interrupts soon. Unlike the rest of the runtime,
/// this may be called from any thread or hardware interrupt.
#[inline]
pub fn ask_attention() {
    ATTENTION.store(true, Ordering::Relaxed);
}

#[inline(always)]
pub fn wants_attention() -> bool {
    ATTENTION.load(Ordering::Relaxed)
}

pub fn clear_attention() {
    ATTENTION.store(false, Ordering::Relaxed);
}

/// Lets PEEK and POKE reach any address, for a machine without memory protection.
pub fn trust_addresses() {
    crate::memory::ALL_ARE_REAL.set(true);
}

/// Lets PEEK and POKE reach the program's own variables. It must come before the first statement.
pub fn check_addresses() {
    crate::storage::track_arrays();
}
