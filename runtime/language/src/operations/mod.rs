//! What compiled code calls to carry out the statements of the language.

pub mod allowances;
pub mod bindings;
pub mod calls;
pub mod control;
pub mod csubs;
pub mod data;
pub mod errors;
pub mod input;
pub mod interrupts;
pub mod loops;
pub mod print;
pub mod programs;
pub mod system;
