//! What the runtime needs of drives and serial ports, and which of them the machine has.

mod drive;
pub mod port;
pub mod volume;

pub use drive::{Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};
pub use port::{FlowControl, OpenPort, Parity, Port, PortSettings, install_ports};
pub use volume::{Volume, install_drive, set_program_file};
