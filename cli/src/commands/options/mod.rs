//! The groups of options that several commands share.

pub mod board;
pub mod input;
pub mod trial;
