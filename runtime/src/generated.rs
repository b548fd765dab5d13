//! Brings in what the build script wrote.
//!
//! The copy of this crate that mmbc carries has those files ready, and its own version of this one.

macro_rules! generated {
    ($file:literal) => {
        include!(concat!(env!("OUT_DIR"), "/", $file));
    };
}
