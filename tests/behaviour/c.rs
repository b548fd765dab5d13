//! The C back end, beyond what the cases show.

use std::fs;
use std::path::Path;

use mmbc::firmware::Firmware;
use mmbc::target::RP2040;

use crate::support::{boot, program};
use crate::{Folder, HELLO, assert_contains, assert_refused, stderr, stdout};

const STRICT: &str = "-Wall -Wextra -Werror";

/// Names, strings and comments that mean something to C, and what C leaves undefined or unordered.
const AWKWARD: &str = r#"
Const SIZE_MAX = 3, MMB_CATCH = 4
Dim Integer null(1), int64_max, unix, int64_t, struct, n
Print "??/ ??= \ %d"; "\" ' */ /* ??/
int64_max = &H7FFFFFFFFFFFFFFF : int64_t = int64_max + 1 : unix = -1 : struct = 64
Print int64_t \ unix = int64_t; int64_t Mod unix; -int64_t = int64_t; int64_max * 2; unix << struct
Print Bump() * 10 + Bump(); n + Bump(); Bump() - n
null(Bump() - 5) = Bump() : Print null(0)
memcpy SIZE_MAX : mmb_end MMB_CATCH : r0 : y1
Endless
Function Bump() As Integer
  Inc n : Bump = n
End Function
Sub memcpy double
  Print double;
End Sub
Sub mmb_end char
  Print char;
End Sub
Sub r0
  Print " r0";
End Sub
Sub y1
  Print " y1"
End Sub
Sub Endless
  Endless
End Sub
"#;

const AWKWARD_OUTPUT: &str = "??/ ??= \\ %d\\\n 1 0 1-2 0\n 12 5 0\n 6\n 3 4 r0 y1\n";
const AWKWARD_ERROR: &str = "[27] Endless\nError : Too many nested SUB/FUN\nin prog.bas, line 27\n";

fn make(folder: &Folder) {
    let mut make = program(Path::new("make"));
    make.current_dir(folder.path("out")).assert().success().stderr("");
}

#[test]
fn gcc_and_clang_agree_and_do_not_warn() {
    let folder = Folder::with(AWKWARD);
    for compiler in ["gcc", "clang"] {
        let mut run = folder.command("run prog.bas --backend c");
        let done = run.env("CC", compiler).env("CFLAGS", STRICT).assert().code(1);
        assert_eq!(stdout(&done), AWKWARD_OUTPUT, "with {compiler}");
        assert!(stderr(&done).ends_with(AWKWARD_ERROR), "with {compiler}: {}", stderr(&done));
    }
}

#[test]
fn a_missing_compiler_is_named() {
    let folder = Folder::with(HELLO);
    let mut build = folder.command("build prog.bas --backend c");
    assert_refused(build.env("CC", "no-such-cc").assert(), "cannot find `no-such-cc`");
}

#[test]
fn a_pico_build_ignores_the_settings_for_this_computer() {
    let folder = Folder::with(HELLO);
    let mut build = folder.command("build prog.bas --backend c --target pico");
    build.env("CC", "gcc").env("CFLAGS", "-march=native").assert().success();
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), "Hello\n");
}

#[test]
fn only_what_is_called_is_linked() {
    let folder = Folder::with("Print UCase$(Inkey$)\n");
    for (flags, product) in [("", "prog"), ("--target pico", "prog.elf")] {
        folder.mmbc(&format!("build prog.bas --backend c {flags}")).success();
        let symbols = stdout(&program(Path::new("nm")).arg(folder.path(product)).assert().success());
        assert_contains(&symbols, " mmb_ucase\n");
        assert!(!symbols.contains("mmb_lcase") && !symbols.contains("interpreter"), "{symbols}");
    }
}

#[test]
fn a_host_project_builds_with_make_and_gdb_finds_its_basic_lines() {
    let folder = Folder::with("Greet\nEnd\nSub Greet\n  Print \"a\"; 1\n  Print \"b\"\nEnd Sub\n");
    folder.mmbc("emit prog.bas --backend c --project out").success();
    make(&folder);
    program(&folder.path("out/program")).assert().success().stdout("a 1\r\nb\r\n");

    let mut gdb = program(Path::new("gdb"));
    gdb.current_dir(folder.path("")).args(["-nx", "-batch", "out/program"]);
    let done = gdb.args(["-ex", "info line prog.bas:5", "-ex", "list prog.bas:5,5"]).assert().success();
    assert_contains(&stdout(&done), "prog.bas\" starts at address");
    assert_contains(&stdout(&done), "5\t  Print \"b\"");
}

#[test]
fn line_directives_are_only_in_c_that_is_to_be_compiled() {
    let folder = Folder::with(HELLO);
    let listing = stdout(&folder.mmbc("emit prog.bas --backend c").success());
    assert!(listing.contains("Hello") && !listing.contains("#line"), "{listing}");
    folder.mmbc("emit prog.bas --backend c --project out").success();
    assert_contains(&folder.read("out/program.c"), "#line 1");
}

#[test]
fn a_pico_project_builds_with_make() {
    let folder = Folder::with(AWKWARD);
    folder.mmbc("emit prog.bas --backend c --target pico --project out").success();
    make(&folder);
    let elf = fs::read(folder.path("out/program.elf")).unwrap();
    fs::write(folder.path("prog.uf2"), Firmware::from_elf(&elf, &RP2040).unwrap().uf2()).unwrap();
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), [AWKWARD_OUTPUT, AWKWARD_ERROR].concat());
}

#[test]
fn a_project_replaces_only_an_earlier_one() {
    let folder = Folder::with(HELLO);
    folder.write("Makefile", "mine");
    assert_refused(folder.mmbc("emit prog.bas --backend c --project ."), "would replace ./Makefile");
    assert_eq!(folder.names(), ["Makefile", "prog.bas"]);

    folder.mmbc("emit prog.bas --backend c --project out").success();
    folder.write("prog.bas", "Print \"Howdy\"\n");
    folder.mmbc("emit prog.bas --backend c --project out").success();
    assert_contains(&folder.read("out/program.c"), "Howdy");
}
