//! Outside Unix the terminal keeps its settings, and passes on a line at a time.

use std::io;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

pub struct RawMode;

impl RawMode {
    pub fn enter(_leaving: &Arc<AtomicBool>) -> io::Result<Self> {
        Ok(Self)
    }

    pub fn is_on(&self) -> bool {
        false
    }
}
