//! The output grows in step with the program, also for the shapes that tempt it not to.

use mmbc_compiler::{Platform, Source, compile};

fn lines_of_ir(text: &str) -> usize {
    let compilation = compile(&Source::new("shape.bas", text.as_bytes()));
    let program = compilation.program.expect("the shape compiles");
    program.unoptimised().ir_text(Platform::Host).lines().count()
}

/// Twice the parts may give a little over twice the output. A square would give four times.
#[track_caller]
fn assert_linear(parts: usize, shape: impl Fn(usize) -> String) {
    let (small, large) = (lines_of_ir(&shape(parts)), lines_of_ir(&shape(2 * parts)));
    assert!(small > parts, "the parts are left out");
    assert!(large * 10 < small * 23, "{small} lines grow to {large}");
}

fn repeated(count: usize, part: impl Fn(usize) -> String) -> String {
    (1..=count).map(part).collect()
}

#[test]
fn loops_left_by_goto() {
    let part = |n| format!("For i{n} = 1 To 5 : If a(i{n}) Then GoTo out{n}\nNext\nout{n}:\n");
    assert_linear(80, |count| format!("Dim a(9)\n{}", repeated(count, part)));
}

#[test]
fn exits_that_could_mean_any_earlier_loop() {
    let part = |n| format!("For i{n} = 1 To a(0) : If a(i{n}) Then GoTo out{n}\nExit For\nNext\nout{n}:\n");
    assert_linear(80, |count| format!("Dim a(9) : On Error Ignore\n{}", repeated(count, part)));
}

#[test]
fn loops_that_replace_each_other() {
    let part = |n| format!("Case {n}\nFor i = 1 To a(0) : If a(i) Then GoTo top\nNext i\n");
    let shape = |count| {
        format!("Dim a(9) : On Error Ignore\ntop: Select Case a(1)\n{}End Select\n", repeated(count, part))
    };
    assert_linear(80, shape);
}

#[test]
fn one_next_for_many_loops() {
    assert_linear(7, |count| {
        let names: Vec<String> = (1..=count).rev().map(|n| format!("i{n}")).collect();
        let headers = repeated(count, |n| format!("For i{n} = 1 To a(0)\n"));
        format!("Dim a(9) : On Error Ignore\n{headers}Next {}\n", names.join(", "))
    });
}

#[test]
fn computed_gotos() {
    assert_linear(80, |count| repeated(count, |n| format!("{n} Inc n% : GoTo 1 + n%\n")));
}

#[test]
fn computed_gosubs() {
    assert_linear(80, |count| {
        let calls = repeated(count, |_| "GoSub 1 + n%\n".to_owned());
        format!("{calls}End\n{}", repeated(count, |n| format!("{n} Inc n% : Return\n")))
    });
}

#[test]
fn executed_gotos() {
    assert_linear(80, |count| repeated(count, |n| format!("{n} Execute \"GoTo \" + Str$(Timer)\n")));
}
