//! What compiled code calls for operators, declarations and its own safety.

pub mod arithmetic;
pub mod arrays;
pub mod audit;
pub mod dynamic;
pub mod machine;
pub mod options;
pub mod records;
pub mod strings;
