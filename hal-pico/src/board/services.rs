//! The runtime's optional services, as a Pico has them.

use mmbc_runtime::services;

/// Whatever is on the other end of the console is taken to be a terminal.
pub fn terminal() {
    services::TERMINAL_SIZE.provide(|| Some([0, 0]));
}
