//! Tells the `mmbc` command, which embeds this crate, where its sources are.

use std::env;

fn main() -> Result<(), env::VarError> {
    // The full path makes this run again if the folder moves.
    println!(
        "cargo::metadata=sources={0}\ncargo::rerun-if-changed={0}/Cargo.toml",
        env::var("CARGO_MANIFEST_DIR")?
    );
    Ok(())
}
