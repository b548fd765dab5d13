//! The ways in which a program ends.

use std::process;
use std::sync::{Mutex, OnceLock};

use crate::console::output;
use crate::lock::locked;
use crate::{files, products};

/// Keeps a window open when the program has ended.
pub static LINGER: OnceLock<fn()> = OnceLock::new();

/// Ends the program in good order, from any thread.
pub fn stop(status: u8) -> ! {
    static STOPPING: Mutex<()> = Mutex::new(());
    let _alone = locked(&STOPPING);
    output::finish();
    process::exit(if files::finish() & products::finish() { status.into() } else { 1 })
}

pub fn fail_to_start() -> ! {
    output::write_error(b"Error: Not enough memory to start the program\n");
    process::exit(1)
}
