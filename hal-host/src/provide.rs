//! What only some programs need. Each calls the functions here that its built-ins ask for.

use std::thread;
use std::time::Duration;

use mmbc_runtime::hal;

pub use crate::{hardware::provide::*, media::*, services::*};

/// Well under SETTICK's shortest period, as sleeping overshoots.
const TICK: Duration = Duration::from_micros(250);

pub fn addresses() {
    hal::check_addresses();
}

pub fn csubs() {
    crate::thumb::provide();
}

pub fn files() {
    crate::files::install_drives();
}

pub fn serial() {
    mmbc_runtime::files::install_ports(crate::hardware::open_port);
}

pub fn ticker() {
    let tick = || {
        loop {
            thread::sleep(TICK);
            hal::ask_attention();
        }
    };
    if thread::Builder::new().spawn(tick).is_err() {
        crate::fail_to_start();
    }
}
