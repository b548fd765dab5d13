//! Names the chip as a `cfg`, and puts its memory map where the linker finds it.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    // The full path makes this run again if the folder moves.
    println!(
        "cargo::metadata=sources={0}\ncargo::rerun-if-changed={0}/Cargo.toml",
        env::var("CARGO_MANIFEST_DIR")?
    );
    println!("cargo::rustc-check-cfg=cfg(rp2040, rp2350)");
    println!("cargo::rerun-if-changed=memory");
    let chip = match env::var("TARGET")?.as_str() {
        "thumbv6m-none-eabi" => "rp2040",
        "thumbv8m.main-none-eabihf" => "rp2350",
        _ => return Ok(()),
    };
    println!("cargo::rustc-cfg={chip}");
    let out = env::var("OUT_DIR")?;
    fs::write(Path::new(&out).join("memory.x"), fs::read(format!("memory/{chip}.x"))?)?;
    println!("cargo::rustc-link-search={out}");
    Ok(())
}
