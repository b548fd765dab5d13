//! What the compiler calls on its own account, to carry out the statements of the language.

pub mod arithmetic;
pub mod arrays;
pub mod bindings;
pub mod calls;
pub mod control;
pub mod csubs;
pub mod data;
pub mod display;
pub mod dynamic;
pub mod elementary;
pub mod errors;
pub mod files;
pub mod input;
pub mod interpreter;
pub mod interrupts;
pub mod options;
pub mod print;
pub mod programs;
pub mod records;
pub mod strings;
pub mod system;
pub mod tile_data;
