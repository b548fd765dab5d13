//! What is too big for mmbc, and what is too big for the machine that runs the program.

use crate::support::{boot, program};
use crate::{Folder, assert_contains, assert_refused, stderr, stdout};

fn nested_ifs(depth: usize) -> String {
    format!("Input x\n{}Print x\n{}", "If x Then\n".repeat(depth), "EndIf\n".repeat(depth))
}

#[test]
fn a_program_past_a_limit_is_refused_with_the_cause() {
    for (source, cause) in [
        (nested_ifs(201), "nested more than 200 deep\n   --> prog.bas:202:"),
        (format!("Print {}1{}", "(".repeat(3000), ")".repeat(3000)), "nested more than 100 deep"),
        ("If x Then ".repeat(900) + "End", "nested more than 100 deep"),
        ("? \":\" : End ' :\n".repeat(50_001), "prog.bas:50001:1"),
        ("'".repeat(10_001), "longer than 10000 characters"),
        ("\x7fELF\x02\x01\x01\0\0\0\0\0\0\0\0\0\x03".to_owned(), "a binary file"),
    ] {
        assert_refused(Folder::with(&source).mmbc("build prog.bas"), cause);
    }
    Folder::with(&nested_ifs(200)).mmbc("check prog.bas").success().stderr("");
}

#[test]
fn includes_are_bounded_in_depth_and_in_number() {
    for (files, copies, cause) in [(60, 1, "nested more than 50 deep"), (40, 2, "more than 1000 files")] {
        let folder = Folder::with("#Include \"0\"\n");
        for file in 0..files {
            folder.write(&format!("{file}.inc"), &format!("#Include \"{}\"\n", file + 1).repeat(copies));
        }
        folder.write(&format!("{files}.inc"), "");
        assert_refused(folder.mmbc("check prog.bas"), cause);
    }
}

/// Each line runs out of something in its own way. The last is not trapped.
const GREEDY: &str = r#"Dim e$ = "Eval(e$)", f$ = "Again(1)", c$ = "Execute c$", n% = 2 ^ 40
On Error Ignore
x = Eval(e$) : Failed
x = Again(1) : Failed
Execute c$ : Failed
Dim huge(n%, 999) : Failed
Dim small(9) : ReDim small(n% * 999) : Failed
Faulty : Failed
On Error Abort
GoSub deeper
deeper: GoSub deeper : Return
Sub Failed
  Print MM.ErrMsg$ : On Error Clear
End Sub
Function Again(n)
  Again = Eval(f$)
End Function
Sub Faulty
  Local a$ = Chr$(n%)
  Faulty
End Sub
"#;

const TOO_DEEP: &str = "Expression is too complex\n";
const NO_MEMORY: &str = "Not enough memory\n";
const TOO_NESTED: &str = "Too many nested SUB/FUN\n";
const GREEDY_ERROR: &str =
    "[11] deeper: GoSub deeper : Return\nError : Too many nested GOSUB\nin prog.bas, line 11\n";

#[test]
fn endless_recursion_and_huge_arrays_are_basic_errors_on_the_host() {
    let folder = Folder::with(GREEDY);
    folder.mmbc("build prog.bas").success();
    let done = program(&folder.path("prog")).assert().code(1);
    assert_eq!(stdout(&done), [TOO_DEEP, TOO_DEEP, TOO_DEEP, NO_MEMORY, NO_MEMORY, TOO_NESTED].concat());
    assert_eq!(stderr(&done), GREEDY_ERROR);
}

fn assert_greed_is_refused_on_the_pico(backend: &str) {
    let folder = Folder::with(GREEDY);
    folder.mmbc(&format!("build prog.bas --target pico --console uart --backend {backend}")).success();
    // The interpreter's stack and its heap share the RAM, so either may run out first.
    let shown = boot(&folder.path("prog.uf2"), &[]).replacen(TOO_DEEP, NO_MEMORY, 3);
    assert_eq!(shown, NO_MEMORY.repeat(5) + TOO_NESTED + GREEDY_ERROR);
}

/// Takes all the memory that an array can have, and then needs some for a message and for EVAL.
const FULL: &str = r#"Dim e$ = "1" : For i = 1 To 120 : e$ = e$ + "+1" : Next
On Error Ignore
For n% = 33000 To 1 Step -1
  On Error Clear : Dim all(n%) : If MM.ErrNo = 0 Then Exit For
Next
Print Chr$(n%) : Print Right$(MM.ErrMsg$, 9)
On Error Abort
Print Eval(e$)
"#;

fn assert_a_full_pico_reports_errors(backend: &str) {
    let folder = Folder::with(FULL);
    folder.mmbc(&format!("build prog.bas --target pico --console uart --backend {backend}")).success();
    let shown = boot(&folder.path("prog.uf2"), &[]);
    assert_contains(&shown, "0 to 255)\n[8] Print Eval(e$)\nError : Not enough memory\n");
}

#[test]
fn endless_recursion_and_huge_arrays_are_basic_errors_on_the_pico() {
    assert_greed_is_refused_on_the_pico("c");
}

#[test]
fn a_pico_whose_memory_is_full_still_reports_errors() {
    assert_a_full_pico_reports_errors("c");
}

#[test]
#[ignore = "Rust takes long over the interpreter; `scripts/test --all` runs it"]
fn a_pico_that_runs_out_does_the_same_through_rust() {
    assert_greed_is_refused_on_the_pico("rust");
    assert_a_full_pico_reports_errors("rust");
}
