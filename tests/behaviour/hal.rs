//! What no BASIC program should be able to reach, tried with programs written in Rust.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use mmbc::cache::Cache;
use mmbc::firmware::Firmware;
use mmbc::target::Target;
use mmbc::toolchain::Toolchain;
use mmbc::{OUR_BUG, link, output};

use crate::support::{boot, program};
use crate::{Folder, assert_contains, stderr, stdout};

/// `items` defines `fn run()`.
fn build(items: &str, target: Target) -> Result<(Folder, PathBuf)> {
    let (head, main) = match target {
        Target::Host => ("", "mmbc_hal_host::main!(program);"),
        _ => ("#![no_std] #![no_main]", "mmbc_hal_pico::main!(program, usb);"),
    };
    let rust = format!(
        "{head} use mmbc_runtime::hal::machine;
        {items}
        fn program() -> ! {{ run(); machine().exit(0) }} {main}"
    );
    let cache = Cache::open()?;
    let bytes =
        link::executable(&rust, Path::new("prog.bas"), &Toolchain::for_target(target, &cache)?, &cache)?;
    let folder = Folder::with("");
    let path = folder.path("prog.exe");
    match target.chip() {
        Some(chip) => fs::write(&path, Firmware::from_elf(&bytes, chip)?.uf2())?,
        None => output::replace(&path, &bytes, 0o777)?,
    }
    Ok((folder, path))
}

fn refusal(items: &str, target: Target) -> String {
    build(items, target).err().unwrap().to_string()
}

#[test]
fn the_picos_arithmetic_agrees_with_the_hosts_bit_for_bit() {
    let items = include_str!("programs/arithmetic.rs");
    let (_folder, executable) = build(items, Target::Host).unwrap();
    let on_host = stdout(&program(&executable).assert().success());
    let (_folder, image) = build(items, Target::Pico).unwrap();
    let on_pico = boot(&image, &[]);
    assert_eq!(on_host.lines().count(), 17 * 17 + 2 * 1000);
    assert_eq!(on_pico.lines().count(), on_host.lines().count());
    for (pico, host) in on_pico.lines().zip(on_host.lines()) {
        assert_eq!(pico, host);
    }
}

#[test]
fn a_panic_is_reported_as_our_bug() {
    let items = r#"fn run() { machine().write(b"Before"); panic!("Oh dear") }"#;
    let (_folder, executable) = build(items, Target::Host).unwrap();
    let on_host = stderr(&program(&executable).assert().code(101).stdout("Before"));
    let (_folder, image) = build(items, Target::Pico).unwrap();
    let on_pico = boot(&image, &["--seconds=0.1"]);
    assert!(on_pico.starts_with("Before\n"), "{on_pico}");
    for report in [on_host, on_pico] {
        assert_contains(&report, "Oh dear");
        assert_contains(&report, OUR_BUG);
    }
}

#[cfg(unix)]
#[test]
fn a_signal_loses_no_buffered_output() {
    let items = r#"unsafe extern "C" { safe fn raise(signal: i32) -> i32; }
        fn run() { machine().write(b"Kept"); raise(2); loop {} }"#;
    let (_folder, executable) = build(items, Target::Host).unwrap();
    program(&executable).assert().interrupted().stdout("Kept");
}

#[test]
fn an_error_from_rustc_is_reported_as_our_bug() {
    let message = refusal("fn run() { nonsense }", Target::Host);
    assert_contains(&message, "prog.bas");
    assert_contains(&message, OUR_BUG);
}

#[test]
fn a_program_too_big_for_the_pico_is_refused() {
    let in_flash = "static BIG: [u8; 3 << 20] = [1; 3 << 20]; fn run() { machine().write(&BIG) }";
    let message = refusal(in_flash, Target::Pico);
    assert_contains(&message, "KB of flash, and there is room for 1412 KB");
    assert_contains(&message, "The largest items:\n    3072.0 KB  BIG\n");
    let in_ram = "static mut BIG: [u8; 250 << 10] = [0; 250 << 10];
        fn run() { core::hint::black_box(&raw mut BIG); }";
    assert_contains(
        &refusal(in_ram, Target::Pico),
        "room for 248 KB. The largest items:\n     250.0 KB  BIG\n",
    );
}
