//! Derives the table of built-ins from the functions that implement them.
//!
//! Every `pub fn` under `src/builtins` and `src/support` becomes an entry. One under
//! `src/builtins` starts its doc comment with the BASIC forms that call it.

mod dispatch;
mod either;
mod form;
mod generate;
mod scan;

use std::{env, fs, path::Path, process::ExitCode};

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<(), Box<dyn std::error::Error>> {
    // The full path makes this run again if the folder moves.
    println!(
        "cargo::metadata=sources={0}\ncargo::rerun-if-changed={0}/Cargo.toml",
        env::var("CARGO_MANIFEST_DIR")?
    );
    let mut library = scan::Library::default();
    for folder in ["builtins", "support"] {
        println!("cargo::rerun-if-changed=src/{folder}");
        library.scan(&Path::new("src").join(folder), &[folder.to_owned()])?;
    }
    let out = env::var("OUT_DIR")?;
    fs::write(Path::new(&out).join("table.rs"), generate::table(&library)?.to_string())?;
    fs::write(Path::new(&out).join("exports.rs"), generate::exports(&library).to_string())?;
    fs::write(Path::new(&out).join("dispatch.rs"), dispatch::callers(&library).to_string())?;
    Ok(())
}
