//! Tells the crates that read this one's sources where they are.

fn main() {
    let folder = std::env::var("CARGO_MANIFEST_DIR").unwrap_or_default();
    // The full path makes this run again if the folder moves.
    println!("cargo::metadata=sources={folder}\ncargo::rerun-if-changed={folder}/Cargo.toml");
}
