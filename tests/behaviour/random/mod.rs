//! Random programs must print the same however they are compiled.
//!
//! `MMBC_SEEDS=100..600 cargo test -p mmbc --test behaviour random` tries more of them.

mod expressions;
mod statements;

use std::ops::Range;

use crate::support::{boot, program, text};
use crate::{Folder, assert_contains, stderr, stdout};

const USUAL_SEEDS: Range<u64> = 0..2;
const PARTS: usize = 6;
/// The board is slow, and takes one program in this many.
const PICO_SHARE: usize = 4;

fn seeds() -> Range<u64> {
    std::env::var("MMBC_SEEDS").map_or(USUAL_SEEDS, |range| {
        let (first, end) = range.split_once("..").expect("MMBC_SEEDS is FIRST..END");
        first.parse().unwrap()..end.parse().unwrap()
    })
}

/// The output, and then any error report.
fn outcome(folder: &Folder, flags: &str) -> String {
    let is_for_pico = flags.contains("pico");
    let name = if is_for_pico { "prog.uf2" } else { "prog.exe" };
    let built = folder.mmbc(&format!("build prog.bas -o {name} {flags}"));
    assert!(built.get_output().status.success(), "{}\n{}", folder.read("prog.bas"), stderr(&built));
    if is_for_pico {
        return boot(&folder.path(name), &[]);
    }
    let done = program(&folder.path(name)).output().unwrap();
    assert!(
        matches!(done.status.code(), Some(0 | 1)),
        "{}\n{flags}: {}",
        folder.read("prog.bas"),
        done.status
    );
    text(&done.stdout) + &text(&done.stderr)
}

fn assert_agreement(seed: u64, parts: usize, plain: &str, others: &[&str]) {
    let folder = Folder::with(&statements::program(seed, parts));
    let expected = outcome(&folder, plain);
    assert!(expected.lines().count() > 20, "seed {seed} shows too little:\n{expected}");
    for flags in others {
        let actual = outcome(&folder, flags);
        if actual != expected {
            let lines = expected.lines().zip(actual.lines()).find(|(expected, actual)| expected != actual);
            let kept = folder.0.keep();
            panic!("seed {seed} with {flags}: {lines:?}; the program is in {}", kept.display());
        }
    }
}

#[test]
fn the_optimiser_and_the_back_ends_agree_on_the_host() {
    seeds().for_each(|seed| assert_agreement(seed, PARTS, "--opt 0", &["--opt 1", "--backend c"]));
}

#[test]
fn the_optimiser_changes_nothing_on_the_pico() {
    let pico = "--target pico --console uart";
    for seed in seeds().step_by(PICO_SHARE) {
        assert_agreement(seed, PARTS, &format!("{pico} --opt 0"), &[pico]);
    }
}

#[test]
fn a_long_main_program_works_in_pieces() {
    let source = statements::program(1, 16);
    assert_contains(&stdout(&Folder::with(&source).mmbc("emit prog.bas --ir")), "function piece_2(");
    assert_agreement(1, 16, "--opt 0 --backend c", &["--opt 1"]);
}
