use std::fs;
use std::path::PathBuf;

use assert_cmd::Command;
use mmbc::firmware::Firmware;
use mmbc::target::RP2040;

use crate::support::{boot, program};
use crate::{Folder, HELLO, assert_refused};

const WRAPS: &str = "n% = &H7FFFFFFFFFFFFFFF\nFor i% = 1 To 2: n% = n% + i%: Next\nPrint n% < 0\n";

/// Builds the project in `out`, and gives Cargo's target folder. That is kept between runs
/// of the tests, to save building the third-party crates again.
fn cargo_build(folder: &Folder, name: &str, flags: &[&str]) -> PathBuf {
    let target = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let mut cargo = Command::new("cargo");
    cargo.current_dir(folder.path("out")).args(["build", "--locked"]).args(flags);
    // Optimising the runtime would be most of the work.
    cargo.env("CARGO_PROFILE_DEV_OPT_LEVEL", "0");
    cargo.arg("--target-dir").arg(&target).assert().success();
    target
}

#[test]
fn a_host_project_builds_by_itself() {
    let folder = Folder::with(WRAPS);
    folder.mmbc("emit prog.bas --project out").success();
    let target = cargo_build(&folder, "host-project", &[]);
    program(&target.join("debug/program")).assert().success().stdout(" 1\r\n");
}

#[test]
#[ignore = "it builds the Pico's crates a second time, which takes minutes; `scripts/test --all` runs it"]
fn a_pico_project_builds_by_itself() {
    let folder = Folder::with(WRAPS);
    folder.mmbc("emit prog.bas --target pico --project out").success();
    let target = cargo_build(&folder, "pico-project", &["--release"]);
    let elf = fs::read(target.join(RP2040.triple).join("release/program")).unwrap();
    fs::write(folder.path("prog.uf2"), Firmware::from_elf(&elf, &RP2040).unwrap().uf2()).unwrap();
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), " 1\n");
}

#[test]
fn a_project_replaces_only_an_earlier_one() {
    let folder = Folder::with(HELLO);
    folder.write("Cargo.toml", "mine");
    assert_refused(folder.mmbc("emit prog.bas --project ."), "would replace ./Cargo.toml");
    assert_eq!(folder.names(), ["Cargo.toml", "prog.bas"]);

    fs::remove_file(folder.path("Cargo.toml")).unwrap();
    folder.mmbc("emit prog.bas --project .").success();
    folder.write("src/notes.txt", "mine");
    folder.write("prog.bas", "Print \"Howdy\"\n");
    folder.mmbc("emit prog.bas --project .").success();
    assert!(folder.read("src/main.rs").contains("Howdy"));
    assert_eq!(folder.read("src/notes.txt"), "mine");
}
