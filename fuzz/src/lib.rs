//! What must hold for any input. The fuzz targets and `tests/properties.rs` both call these.
//!
//! Each function panics if its property fails, and otherwise says whether the input was well formed.

pub mod compiler;
pub mod runtime;
