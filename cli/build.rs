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

const PATCHES: &str = r#"[patch.crates-io]
mmbc-runtime = { path = "runtime" }
mmbc-syntax = { path = "syntax" }
"#;

fn main() -> Result<(), Box<dyn Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);

    println!("cargo::rustc-env=HOST_TRIPLE={}", env::var("TARGET")?);

    let mut files = String::from("&[\n");
    for name in CRATES {
        let root = env::var(format!("DEP_MMBC_{}_SOURCES", name.to_uppercase().replace('-', "_")))?;
        println!("cargo::rerun-if-changed={root}");
        let walk = WalkDir::new(&root).min_depth(1).sort_by_file_name();
        for entry in walk.into_iter().filter_entry(is_needed) {
            let entry = entry?;
            if !entry.file_type().is_file() {
                continue;
            }
            let mut path = entry.path().to_owned();
            let relative = path.strip_prefix(&root)?.to_string_lossy();
            let relative = format!("{name}/{}", relative.replace('\\', "/"));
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

    // A published package is a workspace of its own, whose crates inherit nothing and have no paths.
    let is_published = Path::new("Cargo.toml.orig").exists();
    let workspace = Path::new(if is_published { "." } else { ".." });
    let shared = if is_published {
        PATCHES.to_owned()
    } else {
        println!("cargo::rerun-if-changed=../Cargo.toml\ncargo::rerun-if-changed=../Cargo.lock");
        tables(&fs::read_to_string("../Cargo.toml")?, |header| header.starts_with("[workspace."))
    };
    fs::write(out.join("workspace.toml"), shared)?;
    fs::write(out.join("Cargo.lock"), fs::read(workspace.join("Cargo.lock"))?)?;
    Ok(())
}

fn is_needed(entry: &walkdir::DirEntry) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_added_by_publishing = matches!(&*name, "Cargo.lock" | "Cargo.toml.orig");
    !name.starts_with('.') && !is_added_by_publishing && !TEST_FOLDERS.contains(&&*name)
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
