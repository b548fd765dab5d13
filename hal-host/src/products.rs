//! The files that a run under test leaves: a screenshot, or a recording.

#![cfg_attr(not(any(feature = "graphics", feature = "sound")), expect(dead_code))]

use std::fs;
use std::path::Path;
use std::sync::Mutex;

use crate::lock::locked;

type Product = fn() -> Result<(), String>;

/// Each writes a file when the program ends.
static PRODUCTS: Mutex<Vec<Product>> = Mutex::new(Vec::new());

pub fn produce_at_end(product: Product) {
    locked(&PRODUCTS).push(product);
}

/// Says whether every file was written.
pub fn finish() -> bool {
    let mut are_all_written = true;
    for product in locked(&PRODUCTS).drain(..) {
        if let Err(problem) = product() {
            eprintln!("Error : {problem}");
            are_all_written = false;
        }
    }
    are_all_written
}

/// Writes a file whole or not at all.
pub fn write_product(path: &Path, bytes: &[u8]) -> Result<(), String> {
    let is_device = path.metadata().is_ok_and(|it| !it.is_file() && !it.is_dir());
    let mut unfinished = path.as_os_str().to_owned();
    unfinished.push(".part~");
    let written = if is_device {
        fs::write(path, bytes)
    } else {
        fs::write(&unfinished, bytes).and_then(|()| fs::rename(&unfinished, path))
    };
    written.map_err(|error| {
        let _ = fs::remove_file(&unfinished);
        format!("Cannot write {}: {error}", path.display())
    })
}
