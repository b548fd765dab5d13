//! The campaign must notice a wrong answer, and make its program small.

use mmbc_judge::{
    campaign::{Observed, difference, in_batches, parse_seeds, shrink},
    generator::{Feature, generate},
    judge::{Ending, Verdict, judge},
};

fn verdict(source: &str) -> Verdict {
    judge(source.as_bytes(), b"", 100)
}

fn ran(console: &str, status: i32) -> Observed {
    Observed::Ran { console: console.to_owned(), status: Some(status), file: "a.bas".to_owned() }
}

#[test]
fn any_change_in_the_output_is_a_difference() {
    let verdict = verdict("Print 1\nPrint 2\n");
    assert_eq!(difference(&verdict, &ran(" 1\n 2\n", 0)), None);
    let expected = r#"line 2 of the output is " 3\n", and not " 2\n""#;
    assert_eq!(difference(&verdict, &ran(" 1\n 3\n", 0)).unwrap(), expected);
    for wrong in [ran(" 1\n", 0), ran(" 1\n 2", 0), ran(" 1\n 2\n\n", 0), ran(" 1\n 2\n", 1)] {
        assert!(difference(&verdict, &wrong).is_some());
    }
    assert!(difference(&verdict, &Observed::Broken("it died".to_owned())).is_some());
}

#[test]
fn the_report_of_an_error_is_compared_too() {
    let (verdict, report) =
        (verdict("x = 1 / 0\n"), "[1] x = 1 / 0\nError : Divide by zero\nin a.bas, line 1\n");
    assert_eq!(difference(&verdict, &ran(report, 1)), None);
    assert!(difference(&verdict, &ran(&report.replace("Divide by zero", "Overflow"), 1)).is_some());
}

#[test]
fn only_what_precedes_a_doubt_is_compared() {
    let verdict = verdict("Print 1\nx = -1e300 * 1e300\nPrint 2\n");
    assert_eq!(difference(&verdict, &ran(" 1\nanything", 1)), None);
    assert!(difference(&verdict, &ran(" 5\n 2\n", 0)).is_some());
}

#[test]
fn an_endless_program_is_not_judged() {
    assert!(matches!(verdict("Do : Loop\n").ending, Ending::Unjudged(_)));
}

#[test]
fn a_fault_is_shrunk_to_a_few_lines() {
    // Stands for a compiler that gets one function wrong wherever it runs.
    let runs_choice = |source: &str, verdict: &Verdict| {
        let mut numbered = (1..).zip(source.lines());
        numbered
            .any(|(number, line)| line.contains("Choice(") && verdict.tally.lines_reached.contains(&number))
    };
    let program = (0..).map(generate).find(|it| runs_choice(&it.source, &it.verdict)).unwrap();
    let (small, verdict) = shrink(&program.source, 400, |source, it| Ok(runs_choice(source, it))).unwrap();
    assert!(runs_choice(&small, &verdict));
    assert!(program.source.len() > 1000 && small.len() < 150, "{small}");
}

#[test]
fn every_program_is_in_one_batch_and_those_that_would_blunt_it_are_apart() {
    let mut seeds = Vec::new();
    in_batches(0..20, 4, |batch| {
        assert!((1..=4).contains(&batch.len()));
        let changes_base = |feature| batch.iter().any(|it| it.style.has(feature));
        if batch.len() > 1 && changes_base(Feature::OptionBase) {
            assert!(
                batch.iter().all(|it| it.style.has(Feature::ComputedExecute) || it.style.has(Feature::Clear))
            );
        }
        seeds.extend(batch.iter().map(|program| program.seed));
        Ok(())
    })
    .unwrap();
    seeds.sort_unstable();
    assert_eq!(seeds, Vec::from_iter(0..20));
}

#[test]
fn seeds_are_a_range_that_holds_some() {
    assert_eq!(parse_seeds("3..9").unwrap(), 3..9);
    assert_eq!(parse_seeds("7").unwrap(), 7..8);
    assert!(parse_seeds("9..3").is_err() && parse_seeds("many").is_err());
}
