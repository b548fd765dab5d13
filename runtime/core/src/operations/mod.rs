//! What compiled code calls for operators and declarations.

pub mod arithmetic;
pub mod arrays;
pub mod dynamic;
pub mod options;
pub mod records;
pub mod strings;
