//! Files and serial ports: BASIC's rules for them, over the traits that a HAL implements.
//!
//! A built-in that wants a named file uses `Stream::open` to read it and `Stream::replace` to
//! write it, and lists `files` under "Needs".

pub(crate) mod channel;
mod drive;
mod line;
pub(crate) mod location;
pub(crate) mod media;
mod port;
pub(crate) mod saved;
pub(crate) mod serial;
mod stamp;
mod stream;
pub(crate) mod wildcard;

pub use drive::{Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};
pub use location::{Volume, install_drive, set_program_file};
pub use port::{FlowControl, OpenPort, Parity, Port, PortSettings};
pub use serial::install_ports;
pub use stamp::{fat_time_now, seconds_of_fat_time};
pub(crate) use stream::Stream;
