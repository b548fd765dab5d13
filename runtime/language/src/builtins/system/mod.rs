//! The machine that the program runs on, and the program's place in it.

pub mod clock;
pub mod fittings;
pub mod info;
pub mod power;
pub mod processor;
pub mod restart;
pub mod shell;
