//! The release archive, on a machine that has a C compiler and no Rust.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::Path;

use assert_cmd::Command;
use mmbc::toolchain::on_path;

use crate::support::{MMBC, boot, program, tests_folder};
use crate::{Folder, assert_contains, assert_refused, stdout};

const C_TOOLS: [&str; 4] = ["cc", "as", "ld", "arm-none-eabi-gcc"];

#[test]
fn the_archive_builds_programs_with_only_a_c_compiler() {
    let folder = Folder::with("e$ = \"6 * 7\"\nPrint Eval(e$)\n");
    let mut release = Command::new(tests_folder().join("../scripts/release"));
    let made = release.env("MMBC", MMBC).arg(folder.path("dist")).args(["host", "pico"]).assert().success();
    let archive = stdout(&made).trim_end().to_owned();
    Command::new("tar").current_dir(&folder.0).args(["-xf", &archive]).assert().success();
    let top = folder.0.path().join(Path::new(archive.trim_end_matches(".tar.gz")).file_name().unwrap());
    assert_contains(&fs::read_to_string(top.join("completions/mmbc.bash")).unwrap(), "--backend");
    let notices = fs::read_to_string(top.join("THIRD-PARTY.txt")).unwrap();
    for work in ["\nclap ", "\nminifb ", "\nrp2040-hal ", "DejaVu"] {
        assert!(notices.contains(work), "no notice for {work}");
    }

    let tools = folder.path("tools");
    fs::create_dir(&tools).unwrap();
    symlink(top.join("bin/mmbc"), tools.join("mmbc")).unwrap();
    for name in C_TOOLS {
        symlink(on_path(name).next().unwrap(), tools.join(name)).unwrap();
    }
    let mmbc = |args: &str| {
        let mut command = program(&tools.join("mmbc"));
        command.current_dir(&folder.0).env_clear().env("PATH", &tools).env("HOME", folder.0.path());
        command.args(args.split(' ')).assert()
    };

    mmbc("run prog.bas").success().stdout(" 42\r\n").stderr("");
    mmbc("build prog.bas").success();
    program(&folder.path("prog")).assert().success().stdout(" 42\r\n");
    mmbc("setup pico").success();
    mmbc("build prog.bas --target pico").success();
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), " 42\n");
    assert_refused(mmbc("build prog.bas --backend rust"), "needs the Rust compiler");

    assert_contains(&stdout(&mmbc("clean").success()), "Removed 1 ");

    // The library of another version is never linked.
    let header = top.join("lib/mmbc/host/mmbc.h");
    fs::write(&header, fs::read_to_string(&header).unwrap().replace("Runtime ", "Runtime 0")).unwrap();
    assert_refused(mmbc("build prog.bas"), "needs the Rust compiler");
}
