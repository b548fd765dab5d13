//! Translates MMBasic source text to a typed IR and to Rust.
