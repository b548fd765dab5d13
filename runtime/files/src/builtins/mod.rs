//! Files, directories and serial ports.

pub mod blocks;
pub mod channels;
pub mod directories;
pub mod information;
pub mod listing;
pub mod text_files;
pub mod variables;
