//! The runtime's optional services, as a desktop system has them.

use mmbc_runtime::services;

use crate::os;

pub fn terminal() {
    services::TERMINAL_SIZE.provide(os::terminal_size);
}
