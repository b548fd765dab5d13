//! Derives the table of built-ins from the functions that implement them.
//!
//! Every `pub fn` under `builtins` and `operations`, in any of the runtime's crates, becomes an entry,
//! unless it is `#[doc(hidden)]`. One under `builtins` starts its doc comment with the BASIC forms that call it.

mod dispatch;
mod docs;
mod either;
mod form;
mod generate;
mod library;
mod scan;

use std::{env, fs, path::Path, process::ExitCode};

use crate::library::{Crate, Library};

/// In the order of the table, which decides between forms that fit equally well.
const CRATES: [Crate; 8] = [
    Crate { name: "mmbc_core", part: None },
    Crate { name: "mmbc_language", part: None },
    Crate { name: "mmbc_files", part: Some("files") },
    Crate { name: "mmbc_graphics", part: Some("graphics") },
    Crate { name: "mmbc_hardware", part: Some("hardware") },
    Crate { name: "mmbc_math", part: Some("math") },
    Crate { name: "mmbc_sound", part: Some("sound") },
    Crate { name: "crate", part: Some("interpreter") },
];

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
    let (own_folder, out) = (env::var("CARGO_MANIFEST_DIR")?, env::var("OUT_DIR")?);
    // The `mmbc` command embeds both. The full path makes this run again if the folder moves.
    println!("cargo::metadata=sources={own_folder}\ncargo::metadata=generated={out}");
    println!("cargo::rerun-if-changed={own_folder}/Cargo.toml");

    let mut library = Library::default();
    for home in CRATES {
        let folder = match home.name {
            "crate" => Some(own_folder.clone()),
            name => env::var(format!("DEP_{}_SOURCES", name.to_uppercase())).ok(),
        };
        // A crate whose feature is off is not there.
        let Some(folder) = folder else { continue };
        let sources = Path::new(&folder).join("src");
        println!("cargo::rerun-if-changed={}", sources.display());
        scan::add_crate(&mut library, home, &sources)?;
    }
    fs::write(Path::new(&out).join("table.rs"), generate::table(&library)?.to_string())?;
    fs::write(Path::new(&out).join("exports.rs"), generate::exports(&library).to_string())?;
    fs::write(Path::new(&out).join("dispatch.rs"), dispatch::callers(&library).to_string())?;
    Ok(())
}
