//! What a program can ask about the machine and its own options.

use mmbc_core::{
    Result,
    dialect::dialect,
    hal::{self, services},
    operations::options,
    storage::{Scratch, Text, text},
};
use mmbc_syntax::Type;

use super::processor::stack_address;
use crate::{
    builtins::{
        program::{error_message, error_number},
        trigonometry::uses_degrees,
    },
    console::screen::screen,
};

/// `MM.DEVICE$`, `MM.INFO(DEVICE)`
pub fn device_name() -> Text<'static> {
    let has_monitor = screen().is_some_and(|screen| screen.is_monitor());
    text(dialect().device_names[usize::from(has_monitor)])
}

/// `MM.VER`, `MM.INFO(VERSION)`
pub fn basic_version() -> f64 {
    dialect().version
}

/// `MM.INFO(PLATFORM)`
pub fn platform_name() -> Text<'static> {
    text(services::PLATFORM.get().unwrap_or_default().as_bytes())
}

/// `MM.INFO(ARCH)`
///
/// Needs: architecture.
pub fn architecture_name(out: &Scratch) -> Result<Text<'_>> {
    let [system, processor] = services::ARCHITECTURE.get().unwrap_or_default();
    out.collect(system.bytes().chain([b' ']).chain(processor.bytes()))
}

/// `MM.INFO(CPUSPEED)`
///
/// In hertz. On the host it is a Pico's too.
pub fn cpu_speed() -> Text<'static> {
    text(b"200000000")
}

/// `MM.INFO(UPTIME)`
///
/// In seconds.
pub fn uptime() -> f64 {
    hal::machine().micros() as f64 / 1e6
}

/// `MM.INFO(HEAP)`
///
/// The bytes between the variables and the stack.
pub fn free_memory() -> i64 {
    (stack_address() as usize).saturating_sub(hal::stack_limit()) as i64
}

/// `MM.INFO(LINE)`
///
/// The compiler writes the number in its place, so only computed text gets this.
pub fn unknown_line() -> Text<'static> {
    text(b"UNKNOWN")
}

/// `MM.INFO(PSRAM SIZE)`
pub fn psram_size() -> i64 {
    0
}

/// `MM.INFO(ERRNO)`
pub fn info_error_number() -> i64 {
    error_number()
}

/// `MM.INFO(ERRMSG)`
pub fn info_error_message() -> Text<'static> {
    error_message()
}

/// `MM.INFO(AUTORUN)`, `MM.INFO(OPTION AUTORUN)`
///
/// A compiled program always starts by itself.
pub fn autorun_option() -> Text<'static> {
    text(b"On")
}

/// `MM.INFO(OPTION BASE)`
pub fn base_option() -> i64 {
    options::base() as i64
}

/// `MM.INFO(OPTION EXPLICIT)`
pub fn explicit_option() -> Text<'static> {
    text(if options::explicit_is_on() { b"On" } else { b"Off" })
}

/// `MM.INFO(OPTION DEFAULT)`
pub fn default_option() -> Text<'static> {
    text(match options::default_type() {
        Some(Type::Float) => b"Float",
        Some(Type::Int) => b"Integer",
        Some(Type::Str) => b"String",
        None => b"None",
    })
}

/// `MM.INFO(OPTION ANGLE)`
pub fn angle_option() -> Text<'static> {
    text(if uses_degrees() { b"DEGREES" } else { b"RADIANS" })
}

/// `MM.INFO(ENVVAR name)`
///
/// A Pico has no environment, so there each is empty.
/// Needs: environment.
pub fn environment_variable<'a>(out: &'a Scratch, name: Text) -> Result<Text<'a>> {
    out.collect(services::ENVIRONMENT.get().map(|value_of| value_of(name.bytes())).unwrap_or_default())
}
