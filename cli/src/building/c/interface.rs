//! What a library for C is made from, besides the runtime and a HAL.

use std::sync::OnceLock;

use mmbc_compiler::{PicoConsole, Platform, c_glue, c_header};

use crate::building::parts::Parts;
use crate::building::project;
use crate::cache;
use crate::target::Target;

/// Statics that are merged into one section can only be dropped together.
pub const CHIP_FLAGS: [&str; 1] = ["-Cllvm-args=-enable-global-merge=false"];

/// Ends with a digest of the library's sources, which tells one version from another.
pub fn header(target: Target) -> &'static str {
    // One build asks several times.
    static HEADERS: [OnceLock<String>; 3] = [const { OnceLock::new() }; 3];
    HEADERS[target as usize].get_or_init(|| write_header(target))
}

fn write_header(target: Target) -> String {
    let digest = cache::key((
        target,
        project::library_key(target, &Parts::whole(target, true)),
        glue(target),
        CHIP_FLAGS,
    ));
    format!("{}\n/* Runtime {digest:016x} */\n", c_header())
}

pub fn glue(target: Target) -> String {
    // A Pico's library has both consoles.
    c_glue(target.chip().map_or(Platform::Host, |_| Platform::Pico { console: PicoConsole::Usb }))
}
