//! Builds emitted C. Only `library` needs Rust: the rest works from the folder that it prepares.

mod compiler;
mod interface;
mod library;
pub mod prebuilt;
mod project;

pub use compiler::Compiler;
pub use library::Library;
pub use project::export;

/// The files of a prepared library. A chip's has linker scripts as well.
const ARCHIVE: &str = "libmmbc.a";
const HEADER: &str = "mmbc.h";
/// Holds the linker flags for the system's libraries that the archive uses.
const SYSTEM_LIBRARIES: &str = "system-libraries.txt";

const PROGRAM: &str = "program.c";
