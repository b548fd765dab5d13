//! Embeds the sources of the runtime and the HALs, with the workspace's settings and lock file.
//!
//! The copy has what the runtime's build script generated, and no script that only serves this one.
//! So a user's first build compiles neither those scripts nor the crates that they use.

use std::collections::BTreeMap;
use std::error::Error;
use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use walkdir::{DirEntry, WalkDir};

/// The name of each without its `mmbc-`, and its folder.
const CRATES: [(&str, &str); 11] = [
    ("syntax", "syntax"),
    ("core", "runtime/core"),
    ("language", "runtime/language"),
    ("files", "runtime/files"),
    ("graphics", "runtime/graphics"),
    ("hardware", "runtime/hardware"),
    ("math", "runtime/math"),
    ("sound", "runtime/sound"),
    ("runtime", "runtime"),
    ("hal-host", "hal-host"),
    ("hal-pico", "hal-pico"),
];

/// Its build script also chooses the chip's memory map.
const KEEPS_ITS_SCRIPT: &str = "hal-pico";

/// What a crate needs only for its own tests, as folders and as manifest tables.
const TEST_FOLDERS: [&str; 5] = ["tests", "benches", "examples", "snapshots", "target"];
const TEST_TABLES: [&str; 4] = ["dev-dependencies", "[[test]]", "[[bench]]", "[[example]]"];

/// Takes the place of `runtime/src/generated.rs`.
const READY_MADE: &str = r#"//! Brings in what the runtime's build script wrote when mmbc was built.

macro_rules! generated {
    ($file:literal) => {
        include!(concat!(env!("CARGO_MANIFEST_DIR"), "/generated/", $file));
    };
}
"#;

/// Contents by relative path.
type Files = BTreeMap<String, Vec<u8>>;
type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    println!("cargo::rustc-env=HOST_TRIPLE={}", env::var("TARGET")?);

    let mut files = Files::new();
    for (name, folder) in CRATES {
        add_crate(&mut files, name, folder)?;
    }
    for file in fs::read_dir(env::var("DEP_MMBC_RUNTIME_GENERATED")?)? {
        let file = file?;
        files.insert(format!("runtime/generated/{}", file.file_name().display()), fs::read(file.path())?);
    }
    files.insert("runtime/src/generated.rs".into(), READY_MADE.into());

    // A published package is a workspace of its own, whose crates inherit nothing and have no paths.
    let (shared, lock_file) = if Path::new("Cargo.toml.orig").exists() {
        (patches(), fs::read("Cargo.lock")?)
    } else {
        println!("cargo::rerun-if-changed=../Cargo.toml\ncargo::rerun-if-changed=../Cargo.lock");
        let manifest = fs::read_to_string("../Cargo.toml")?;
        (tables(&manifest, |header| header.starts_with("[workspace.")), fs::read("../Cargo.lock")?)
    };

    let mut digest = DefaultHasher::new();
    (&files, &lock_file).hash(&mut digest);
    println!("cargo::rustc-env=EMBEDDED_DIGEST={:016x}", digest.finish());
    fs::write(out.join("workspace.toml"), shared)?;
    fs::write(out.join("Cargo.lock"), lock_file)?;
    write_list(&files, &out)
}

fn add_crate(files: &mut Files, name: &str, folder: &str) -> Result<()> {
    let root = env::var(format!("DEP_MMBC_{}_SOURCES", name.to_uppercase().replace('-', "_")))?;
    println!("cargo::rerun-if-changed={root}");
    let has_script = name == KEEPS_ITS_SCRIPT;
    for entry in WalkDir::new(&root).min_depth(1).into_iter().filter_entry(|it| is_needed(it, has_script)) {
        let entry = entry?;
        if !entry.file_type().is_file() {
            continue;
        }
        let relative = entry.path().strip_prefix(&root)?.to_string_lossy().replace('\\', "/");
        let mut content = fs::read(entry.path())?;
        if relative == "Cargo.toml" {
            content = manifest(&String::from_utf8(content)?, has_script).into_bytes();
        }
        files.insert(format!("{folder}/{relative}"), content);
    }
    Ok(())
}

fn is_needed(entry: &DirEntry, has_script: bool) -> bool {
    let name = entry.file_name().to_string_lossy();
    let is_added_by_publishing = matches!(&*name, "Cargo.lock" | "Cargo.toml.orig");
    let is_dropped_script = !has_script && entry.depth() == 1 && matches!(&*name, "build" | "build.rs");
    let is_another_crate = entry.path().join("Cargo.toml").exists();
    let is_for_tests = TEST_FOLDERS.contains(&&*name);
    !(name.starts_with('.')
        || is_added_by_publishing
        || is_dropped_script
        || is_another_crate
        || is_for_tests)
}

fn manifest(original: &str, has_script: bool) -> String {
    let kept = tables(original, |header| !TEST_TABLES.iter().any(|table| header.contains(table)));
    if has_script {
        return kept;
    }
    let kept = tables(&kept, |header| !header.contains("build-dependencies"));
    let is_about_script = |line: &str| line.starts_with("build = ") || line.starts_with("links = ");
    kept.split_inclusive('\n').filter(|line| !is_about_script(line)).collect()
}

fn patches() -> String {
    let used = CRATES.iter().filter(|(name, _)| !name.starts_with("hal-") && *name != "runtime");
    let lines: String =
        used.map(|(name, folder)| format!("mmbc-{name} = {{ path = \"{folder}\" }}\n")).collect();
    format!("[patch.crates-io]\n{lines}")
}

/// Writes `crates.rs`, an expression that lists each file's path and bytes.
fn write_list(files: &Files, out: &Path) -> Result<()> {
    let mut list = String::from("&[\n");
    for (index, (relative, content)) in files.iter().enumerate() {
        let copy = out.join(format!("{index}.embedded"));
        fs::write(&copy, content)?;
        writeln!(list, "({relative:?}, include_bytes!({copy:?})),")?;
    }
    Ok(fs::write(out.join("crates.rs"), list + "]")?)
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
