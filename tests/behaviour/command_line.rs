use std::fs;

use crate::support::program;
use crate::{Folder, HELLO, assert_contains, assert_refused, stderr, stdout};

/// Reads a variable that is never assigned.
const WARNED: &str = "total = 1\nPrint totl\n";

/// Uses a command of the interpreter's prompt, which a compiled program cannot have.
const REFUSED: &str = "Print 1\nXModem Receive\n";

#[test]
fn build_writes_an_executable_named_after_the_source() {
    let folder = Folder::with(HELLO);
    folder.mmbc("build prog.bas").success().stdout("");
    program(&folder.path("prog")).assert().success().stdout("Hello\r\n");
    assert_eq!(folder.names().len(), 2);
    folder.mmbc("build prog.bas").success().stderr("");
}

#[test]
fn any_file_name_works() {
    let folder = Folder::with(HELLO);
    for stem in ["2 player game", "fn", "-dash", "\u{e9}t\u{e9}.v1", "a'b $(c) {d}"] {
        let name = format!("{stem}.BAS");
        folder.write(&name, HELLO);
        folder.command("build --").arg(name).assert().success();
        program(&folder.path(stem)).assert().stdout("Hello\r\n");
    }
}

#[test]
fn run_passes_input_and_exit_status_through() {
    let folder = Folder::with("Input n\nPrint n * 2\nError \"Enough\"\n");
    let done = folder.command("run prog.bas -- one --two").write_stdin("21\n").assert().code(1);
    assert_eq!(stdout(&done), "? 21\n 42\n");
    assert_contains(&stderr(&done), "Enough");
    assert_eq!(folder.names(), ["prog.bas"]);
}

#[test]
fn run_sees_a_change_of_the_source() {
    let folder = Folder::with(HELLO);
    folder.mmbc("run prog.bas").stdout("Hello\r\n");
    folder.write("prog.bas", "Print \"Howdy\"\n");
    folder.mmbc("run prog.bas").stdout("Howdy\r\n");
}

#[test]
fn warnings_refuse_a_program_only_when_denied() {
    let folder = Folder::with(WARNED);
    assert_contains(&stderr(&folder.mmbc("check prog.bas").success()), "prog.bas:2");
    for verb in ["check", "build", "run", "emit"] {
        assert_refused(folder.mmbc(&format!("{verb} prog.bas --deny-warnings")).stdout(""), "has warnings");
    }
    assert_eq!(folder.names(), ["prog.bas"]);
}

#[test]
fn a_refused_program_leaves_the_old_output() {
    let folder = Folder::with(REFUSED);
    folder.write("old", "old");
    assert_refused(folder.mmbc("check prog.bas"), "prog.bas:2");
    assert_refused(folder.mmbc("build prog.bas -o old"), "prog.bas:2");
    assert_eq!(folder.read("old"), "old");
}

#[test]
fn check_prints_json_a_line_for_each_diagnostic() {
    let done = Folder::with(WARNED).mmbc("check prog.bas --message-format json").success().stderr("");
    let printed = stdout(&done);
    assert_contains(&printed, "totl");
    for line in printed.lines() {
        assert!(serde_json::from_str::<serde_json::Value>(line).unwrap().is_object());
    }
}

#[test]
fn emit_shows_rust_for_the_target_or_the_ir() {
    let folder = Folder::with(HELLO);
    let rust = stdout(&folder.mmbc("emit prog.bas").success());
    assert_contains(&rust, "mmbc_hal_host::main!");
    let for_pico = stdout(&folder.mmbc("emit prog.bas --target pico --console uart").success());
    assert_contains(&for_pico, "mmbc_hal_pico::main!(program, uart)");
    let ir = stdout(&folder.mmbc("emit prog.bas --ir").success());
    assert!(ir.contains("Hello") && !ir.contains("mmbc_hal_host"));
    folder.mmbc("emit prog.bas -o prog.rs").success().stdout("");
    assert_eq!(folder.read("prog.rs"), rust);
}

#[test]
fn wrong_usage_exits_with_2() {
    let folder = Folder::with(HELLO);
    for args in [
        "",
        "build",
        "build prog.bas --target zx81",
        "build prog.bas --console uart",
        "build prog.bas --board pico --target host",
        "run prog.bas --drive drive",
        "emit prog.bas --ir --project out",
    ] {
        folder.mmbc(args).code(2).stdout("");
    }
    assert_contains(&stdout(&folder.mmbc("--help").success()), "mmbc setup pico");
}

#[test]
fn an_unreadable_source_is_named() {
    let folder = Folder::with(HELLO);
    assert_refused(folder.mmbc("build missing.bas"), "cannot read missing.bas");
    assert_refused(folder.mmbc("check ."), "it is a folder");
    fs::File::create(folder.path("huge.bas")).unwrap().set_len(17 << 20).unwrap();
    assert_refused(folder.mmbc("check huge.bas"), "larger than 16 MB");
}

#[test]
fn an_unwritable_output_is_named() {
    let folder = Folder::with(HELLO);
    assert_refused(folder.mmbc("build prog.bas -o no/such"), "cannot write no/such");
    assert_refused(folder.mmbc("build prog.bas -o ."), "it is a folder");
    assert_refused(folder.mmbc("build prog.bas --target pico -o prog.elf"), "the ELF file");
    assert_refused(folder.mmbc(&format!("build prog.bas -o {}", "x".repeat(300))), "cannot write xxx");
    assert_eq!(folder.names(), ["prog.bas"]);
}

#[test]
fn the_source_is_never_overwritten() {
    let folder = Folder::with(HELLO);
    folder.write("bare", HELLO);
    folder.write("odd.elf", HELLO);
    for args in [
        "build prog.bas -o ./prog.bas",
        "emit prog.bas -o prog.bas",
        "build bare",
        "build odd.elf --target pico",
    ] {
        assert_refused(folder.mmbc(args), "it is the program's source");
    }
    assert_refused(folder.mmbc("build bare -o prog.bas"), "it is a BASIC file");
    for name in folder.names() {
        assert_eq!(folder.read(&name), HELLO);
    }
}

#[test]
fn a_missing_tool_comes_with_the_command_that_mends_it() {
    let folder = Folder::with(HELLO);
    let without_tools =
        |args| folder.command(args).env("PATH", folder.path("none")).env_remove("RUSTC").assert();
    assert_refused(without_tools("build prog.bas"), "To install it, run:");
    assert_refused(without_tools("build prog.bas --target pico"), "mmbc setup pico");
    assert_refused(without_tools("setup pico"), "needs rustup");
    without_tools("check prog.bas").success();
}
