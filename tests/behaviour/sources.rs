//! Programs of several files, and what the compiler says about them.

use std::fs;

use crate::support::boot;
use crate::{Folder, assert_contains, assert_refused, stderr};

#[test]
fn each_message_names_its_own_file_and_line() {
    let folder = Folder::with("#Include \"LIB\\Tools\" ' any case\nGoTo nowhere\n/*\n#Include \"old\"\n*/\n");
    fs::create_dir(folder.path("lib")).unwrap();
    folder.write("lib/tools.inc", "x = 1 + _\r\n  2\r\nIf x = 0 Then Prnt x\r\n#include \"more.inc\"\r\n");
    folder.write("lib/more.inc", "\u{feff}Data “a”\x1a");
    let messages = stderr(&folder.mmbc("check prog.bas").success());
    for part in ["lib/tools.inc:3:15", "prog.bas:2:6", "lib/more.inc:1:6", "is a typographic quote"] {
        assert_contains(&messages, part);
    }
}

#[test]
fn an_include_that_loops_or_is_missing_is_refused() {
    let folder = Folder::with("#Include \"a.inc\"\n");
    assert_refused(folder.mmbc("check prog.bas"), "cannot include `a.inc`: there is no such file");
    folder.write("a.inc", "\n#Include \"./PROG.BAS\"\n");
    assert_refused(
        folder.mmbc("check prog.bas"),
        "would include itself, as it is already being read\n --> a.inc:2:1",
    );
    folder.write("a.inc", "#Include b.inc\n");
    assert_refused(folder.mmbc("check prog.bas"), "one file name, in straight quotes");
}

#[test]
fn the_output_never_replaces_an_included_file() {
    for (name, reason) in [("a.inc", "it is a BASIC file"), ("a.txt", "it is the program's source")] {
        let folder = Folder::with(&format!("#Include \"{name}\"\n"));
        folder.write(name, "Print 1\n");
        assert_refused(folder.mmbc(&format!("emit prog.bas -o {name}")), reason);
        assert_eq!(folder.read(name), "Print 1\n");
    }
}

#[test]
fn a_program_that_cannot_be_built_in_draws_a_warning() {
    let folder = Folder::with("Input n$\nIf n$ = \"\" Then Run \"menu\" Else Run n$\n");
    let messages = stderr(&folder.mmbc("check prog.bas").success());
    assert_contains(&messages, "cannot build in the program `menu`");
    assert_contains(&messages, "this name is not a constant");
}

#[test]
fn commands_of_the_prompt_are_refused_with_a_reason() {
    for command in ["Edit", "List", "New", "Save \"a.bas\"", "Save name$", "WEdit"] {
        assert_refused(Folder::with(command).mmbc("check prog.bas"), "at the interpreter's prompt");
    }
    assert_refused(
        Folder::with("Load \"a.bas\"").mmbc("check prog.bas"),
        "RUN or CHAIN with a constant name",
    );
}

#[test]
fn a_pico_keeps_its_usb_console_through_many_runs() {
    let folder = Folder::with("n = Val(MM.CmdLine$)\nPrint n;\nIf n < 3 Then Run , Str$(n + 1)\nPrint\n");
    for backend in ["rust", "c"] {
        folder.mmbc(&format!("build prog.bas --target pico --backend {backend}")).success();
        assert_eq!(boot(&folder.path("prog.uf2"), &[]), " 0 1 2 3\n", "through {backend}");
    }
}
