//! Embeds the sources of the runtime and the HALs, with the workspace's settings and lock file.

use std::error::Error;
use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::WalkDir;

const CRATES: [&str; 4] = ["syntax", "runtime", "hal-host", "hal-pico"];

/// What a crate needs only for its own tests, as folders and as manifest tables.
const TEST_FOLDERS: [&str; 5] = ["tests", "benches", "examples", "snapshots", "target"];
const TEST_TABLES: [&str; 4] = ["dev-dependencies", "[[test]]", "[[bench]]", "[[example]]"];

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("..");
    let out = PathBuf::from(env::var("OUT_DIR")?);

    println!("cargo::rustc-env=HOST_TRIPLE={}", env::var("TARGET")?);

    let mut files = String::from("&[\n");
    for name in CRATES {
        println!("cargo::rerun-if-changed=../{name}");
        let walk = WalkDir::new(root.join(name)).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_needed) {
            let entry = entry?;
            if !entry.file_type().is_file() {
                continue;
            }
            let mut path = entry.path().to_owned();
            let relative = path.strip_prefix(&root)?.to_string_lossy();
            let relative = relative.replace('\\', "/");
            if entry.file_name() == "Cargo.toml" {
                let manifest = tables(&fs::read_to_string(&path)?, |header| {
                    !TEST_TABLES.iter().any(|table| header.contains(table))
                });
                path = out.join(format!("{name}.toml"));
                fs::write(&path, manifest)?;
            }
            writeln!(files, "({relative:?}, include_bytes!({path:?})),")?;
        }
    }
    fs::write(out.join("crates.rs"), files + "]")?;

    println!("cargo::rerun-if-changed=../Cargo.toml");
    let workspace = fs::read_to_string(root.join("Cargo.toml"))?;
    let inherited = tables(&workspace, |header| header.starts_with("[workspace."));
    fs::write(out.join("workspace.toml"), inherited)?;
    Ok(())
}

fn is_needed(entry: &walkdir::DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    !name.starts_with('.') && !TEST_FOLDERS.contains(&&*name)
}

/// The tables of a manifest whose header line is wanted.
fn tables(manifest: &str, wanted: impl Fn(&str) -> bool) -> String {
    let mut keep = false;
    let kept = manifest.split_inclusive('\n').filter(|line| {
        if line.starts_with('[') {
            keep = wanted(line);
        }
        keep
    });
    kept.collect()
}
