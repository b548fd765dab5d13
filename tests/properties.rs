//! The fuzz targets' properties, on seeded inputs. `scripts/fuzz` searches much further.

#[path = "../fuzz/src/lib.rs"]
mod properties;

use std::panic;

use fastrand::Rng;
use mmbc_runtime::table::PHRASES;

use crate::properties::{compiler, runtime};

const PROGRAMS: [&[u8]; 8] = [
    include_bytes!("../compiler/tests/programs/dynamic.bas"),
    include_bytes!("../compiler/tests/programs/errors_and_data.bas"),
    include_bytes!("../compiler/tests/programs/loops.bas"),
    include_bytes!("../compiler/tests/programs/routines.bas"),
    include_bytes!("../compiler/tests/programs/spaghetti.bas"),
    include_bytes!("../compiler/tests/diagnostics/blocks.bas"),
    include_bytes!("../compiler/tests/diagnostics/calls.bas"),
    include_bytes!("../compiler/tests/diagnostics/structures.bas"),
];

/// The variables are those of the interpreter's sandbox.
const ARGUMENTS: &str = "0 1 2 -1 255 256 0.5 1e308 -1e308 &H7FFFFFFFFFFFFFFF &H8000000000000000 \"\" \"a\" \
                         String$(255,200) i% x s$ i1%() f1() f2() f3() s1$() f1(1)";

/// One of the samples, with a few pieces cut out, changed, or brought in from another.
fn mutant(random: &mut Rng, samples: &[&[u8]]) -> Vec<u8> {
    let mut text = samples[random.usize(..samples.len())].to_vec();
    for _ in 0..random.usize(1..5) {
        let donor = samples[random.usize(..samples.len())];
        let [cut, piece] = [text.len(), donor.len()].map(|length| {
            let start = random.usize(..=length);
            start..length.min(start + random.usize(..=length / 16 + 2))
        });
        match random.u8(..4) {
            0 => drop(text.splice(cut, [random.u8(..)])),
            _ => drop(text.splice(cut, donor[piece].iter().copied())),
        }
    }
    text
}

/// Any built-in, with any arguments.
fn invocation(random: &mut Rng) -> Vec<u8> {
    let is_function = random.bool();
    let phrases = if is_function { PHRASES.functions } else { PHRASES.commands };
    let phrase = phrases[random.usize(..phrases.len())];
    let choices: Vec<_> = ARGUMENTS.split(' ').collect();
    let arguments: Vec<_> = (0..random.usize(..5)).map(|_| choices[random.usize(..choices.len())]).collect();
    let close = if is_function && phrase.contains('(') { ")" } else { "" };
    format!("{phrase} {}{close}", arguments.join(",")).into_bytes()
}

/// Some inputs must be well formed and some not, or they would test little.
fn check(property: fn(&[u8]) -> bool, count: u64, input: impl Fn(&mut Rng) -> Vec<u8>) {
    let is_well_formed = |&seed: &u64| {
        let input = input(&mut Rng::with_seed(seed));
        panic::catch_unwind(|| property(&input)).unwrap_or_else(|_| panic!("on \"{}\"", input.escape_ascii()))
    };
    let well_formed = (0..count).filter(is_well_formed).count() as u64;
    assert!((1..count).contains(&well_formed), "{well_formed} of {count} were well formed");
}

#[test]
fn any_text_is_parsed() {
    check(compiler::parse, 2000, |random| mutant(random, &PROGRAMS));
}

/// Each pair and triple of these, alone on a line, tries the parser's looks ahead and back.
#[test]
fn any_few_tokens_are_parsed() {
    let tokens = [
        "", "=", "(", ")", ",", ".", ":", "#", "1", "a", "a$", "\"", "If", "Then", "Else", "Dim", "As",
        "Mid$(",
    ];
    for first in tokens {
        for (second, third) in tokens.into_iter().flat_map(|second| tokens.map(|third| (second, third))) {
            let line = format!("{first} {second} {third}");
            assert!(panic::catch_unwind(|| compiler::parse(line.as_bytes())).is_ok(), "on {line}");
        }
    }
}

#[test]
fn any_text_is_compiled_or_refused() {
    check(compiler::compile, 200, |random| mutant(random, &PROGRAMS));
}

/// One test, since the runtime belongs to one thread.
#[test]
fn any_text_at_run_time_gives_a_value_or_a_basic_error() {
    check(runtime::regex, 3000, |random| mutant(random, &[include_bytes!("../fuzz/seeds/regex")]));
    check(runtime::format, 3000, |random| mutant(random, &[include_bytes!("../fuzz/seeds/format")]));
    check(runtime::json, 3000, |random| mutant(random, &[include_bytes!("../fuzz/seeds/json")]));
    check(runtime::gps, 300, |random| mutant(random, &[include_bytes!("../fuzz/seeds/gps")]));
    check(runtime::interpret, 10_000, invocation);
}
