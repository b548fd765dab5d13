//! Random programs must do what the judge does, however they are compiled. `scripts/campaign` tries many more.

use std::ops::Range;

use mmbc_judge::{
    campaign::{Bench, Board, difference, in_batches},
    generator::{Feature, generate},
};

use crate::support::MMBC;
use crate::{Folder, assert_contains, stdout};

const HOST_SEEDS: Range<u64> = 1..9;
/// The board is slow, and slower still for a program that needs the interpreter.
const PICO_SEEDS: Range<u64> = 2..3;
const LONG_SEED: u64 = 78;
const BATCH: usize = 10;

/// The builds must also agree with each other where the judge has its doubts.
fn assert_agreement(seeds: Range<u64>, board: Board, settings: &[&str]) {
    in_batches(seeds, BATCH, |programs| {
        let sources: Vec<String> = programs.iter().map(|program| program.source.clone()).collect();
        let mut runs = Vec::new();
        for flags in settings {
            let words = flags.split(' ').map(str::to_owned).collect();
            let observed =
                Bench { mmbc: MMBC.into(), board, flags: words, environment: Vec::new() }.run(&sources)?;
            for (program, observed) in programs.iter().zip(&observed) {
                let seed = program.seed;
                assert_eq!(difference(&program.verdict, observed), None, "seed {seed} with {flags}");
            }
            runs.push(observed);
        }
        assert!(runs.iter().all(|run| *run == runs[0]), "{settings:?} disagree: {runs:#?}");
        Ok(())
    })
    .unwrap();
}

#[test]
fn the_optimiser_and_the_back_ends_agree_with_the_judge_on_the_host() {
    assert_agreement(HOST_SEEDS, Board::Host, &["--opt 0", "--opt 1", "--backend c"]);
}

#[test]
fn the_optimiser_and_the_back_ends_agree_with_the_judge_on_the_pico() {
    assert_agreement(PICO_SEEDS, Board::Pico, &["--opt 0", "--opt 1", "--backend c"]);
}

#[test]
fn a_long_main_program_works_in_pieces() {
    let program = generate(LONG_SEED);
    assert!(program.style.has(Feature::LongMain));
    assert_contains(&stdout(&Folder::with(&program.source).mmbc("emit prog.bas --ir")), "function piece_2(");
    assert_agreement(LONG_SEED..LONG_SEED + 1, Board::Host, &["--opt 0 --backend c", "--opt 1"]);
}
