//! Boards: what is wired to them, and reaching one that is plugged in.

pub mod board;
pub mod connection;
