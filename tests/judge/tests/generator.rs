//! The generated programs must be worth running.

use std::sync::LazyLock;

use mmbc_judge::{
    generator::{Feature, Program, generate},
    judge::Ending,
};

static SAMPLE: LazyLock<Vec<Program>> = LazyLock::new(|| (0..100).map(generate).collect());

/// Each must be part of a line that runs. Several parts must all be in one line.
const WANTED: &[&[&str]] = &[
    &["Mid$(", ") = "],
    &["Cat "],
    &["Do While"],
    &["Loop Until"],
    &["Wend"],
    &["Continue "],
    &["Exit For"],
    &["If depth > 0 Then"],
    &["Static "],
    &["Const "],
    &["Erase "],
    &["ReDim Preserve"],
    &["Then Dim "],
    &["Then Local "],
    &["Choice("],
    &["Read "],
    &["Restore "],
    &[".whole"],
    &["Made("],
    &["Call "],
    &["Call("],
    &["Eval(\""],
    &["Eval(code$)"],
    &["Execute \""],
    &["Execute code$"],
    &["On Error Skip"],
    &["On Error Ignore"],
    &["GoSub "],
    &["On ", " GoTo "],
    &["GoTo out"],
    &["GoTo ", " And 1)"],
    &["Next ", ", "],
    &["GoTo inside"],
    &["GoTo back"],
    &["For v("],
    &["Inc ", "Bump("],
    &["Base64"],
    &["9223372036854775807"],
    &["1e300"],
    &["Option Base 1"],
    &["Option Default"],
];

fn lines_run(program: &Program) -> impl Iterator<Item = &str> {
    let numbered = (1..).zip(program.source.lines());
    numbered.filter(|(number, _)| program.verdict.tally.lines_reached.contains(number)).map(|(_, line)| line)
}

fn count(holds: impl Fn(&Program) -> bool) -> usize {
    SAMPLE.iter().filter(|program| holds(program)).count()
}

fn total(figure: impl Fn(&Program) -> usize) -> usize {
    SAMPLE.iter().map(figure).sum()
}

#[test]
fn every_feature_runs() {
    for parts in WANTED {
        let runs_it = |it: &Program| lines_run(it).any(|line| parts.iter().all(|part| line.contains(part)));
        assert!(count(runs_it) > 0, "no program runs {parts:?}");
    }
}

#[test]
fn headings_and_labels_have_their_features() {
    let has_line = |start: &str, part: &str| {
        count(|it| it.source.lines().any(|line| line.trim_start().starts_with(start) && line.contains(part)))
    };
    assert!(has_line("Sub Routine", "ByVal") > 0);
    assert!(has_line("Sub Routine", "As Item") > 0);
    assert!(has_line("Function Routine", "()") > 0);
    assert!(has_line("Case ", "4294967297") > 0);
}

#[test]
fn most_statements_run_and_few_fail() {
    let short = |program: &Program, figure| if program.style.has(Feature::LongMain) { 0 } else { figure };
    let written = total(|it| short(it, it.verdict.tally.statements_written));
    let reached = total(|it| short(it, it.verdict.tally.statements_reached));
    assert!(reached * 10 > written * 7, "{reached} of {written} statements run");
    let (run, caught) =
        (total(|it| it.verdict.tally.statements_run), total(|it| it.verdict.tally.errors_caught));
    assert!((run / 1000..run / 20).contains(&caught), "{caught} of {run} statements fail");
}

#[test]
fn programs_end_and_show_their_state() {
    assert_eq!(count(|it| matches!(it.verdict.ending, Ending::Unjudged(_))), 0);
    let uncaught = count(|it| it.verdict.ending != Ending::Normal);
    assert!((3..25).contains(&uncaught), "{uncaught} programs end in an error");
    assert_eq!(count(|it| it.verdict.output.lines().count() <= 20), 0);
    assert!(count(|it| it.verdict.doubt.is_some()) < 10);
}

#[test]
fn a_long_main_program_has_over_1200_statements() {
    let long: Vec<&Program> = SAMPLE.iter().filter(|it| it.style.has(Feature::LongMain)).collect();
    assert!(!long.is_empty());
    for program in long {
        assert!(program.source.lines().take_while(|&line| line != "End").count() > 1200);
    }
}

#[test]
fn a_seed_always_gives_the_same_program() {
    let again = generate(7);
    assert_eq!((&again.source, &again.verdict.output), (&SAMPLE[7].source, &SAMPLE[7].verdict.output));
    assert_ne!(again.source, SAMPLE[8].source);
}
