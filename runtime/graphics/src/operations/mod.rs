//! What compiled code calls to start a screen, and to feed the built-ins that need its help.

pub mod csubs;
pub mod display;
pub mod tile_data;
