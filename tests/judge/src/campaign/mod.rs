//! A campaign: generated programs are built in batches, run, and compared with the judge.

mod bench;
mod shrink;

use std::ops::Range;

use anyhow::Result;

pub use self::{
    bench::{Bench, Board, Observed},
    shrink::shrink,
};
use crate::{
    generator::{Feature, Program, generate},
    judge::Verdict,
};

/// A program that did not do what the judge did.
pub struct Failure {
    pub program: Program,
    pub difference: String,
    /// If it fails only in company: the sources of its batch, and its place there.
    pub batch: Option<(Vec<String>, usize)>,
}

/// Programs share an optimiser, so one that makes it give something up is built only with its like.
#[derive(Clone, Copy, PartialEq)]
enum Company {
    Plain,
    /// The runtime's interpreter is linked, which makes a build slow.
    Interpreted,
    /// The base of arrays can change, so none has static storage.
    ChangingBase,
    /// Only the first statements of a build can fix the base, and a long program would have the others cut.
    Alone,
}

impl Company {
    fn of(program: &Program) -> Company {
        let has = |feature| program.style.has(feature);
        if has(Feature::LongMain) {
            Company::Alone
        } else if has(Feature::ComputedExecute) || has(Feature::Clear) {
            Company::ChangingBase
        } else if has(Feature::OptionBase) {
            Company::Alone
        } else if has(Feature::ComputedEval) {
            Company::Interpreted
        } else {
            Company::Plain
        }
    }
}

/// Generates the programs, and hands them over in batches of at most `size` that may share a build.
pub fn in_batches(
    seeds: impl IntoIterator<Item = u64>,
    size: usize,
    mut take: impl FnMut(Vec<Program>) -> Result<()>,
) -> Result<()> {
    let mut waiting: [Vec<Program>; 4] = Default::default();
    for program in seeds.into_iter().map(generate) {
        let company = Company::of(&program);
        let batch = &mut waiting[company as usize];
        batch.push(program);
        if batch.len() >= size || company == Company::Alone {
            take(std::mem::take(batch))?;
        }
    }
    waiting.into_iter().filter(|batch| !batch.is_empty()).try_for_each(take)
}

/// Builds the programs together and runs each. One that seems to fail is tried again alone.
pub fn try_batch(bench: &Bench, programs: Vec<Program>) -> Result<Vec<Failure>> {
    let sources: Vec<String> = programs.iter().map(|program| program.source.clone()).collect();
    let observed = bench.run(&sources)?;
    let mut failures = Vec::new();
    for (index, (program, observed)) in programs.into_iter().zip(observed).enumerate() {
        let Some(in_company) = difference(&program.verdict, &observed) else { continue };
        let alone = if sources.len() == 1 {
            Some(in_company.clone())
        } else {
            bench.difference(&program.source, &program.verdict)?
        };
        let batch = alone.is_none().then(|| (sources.clone(), index));
        failures.push(Failure { program, difference: alone.unwrap_or(in_company), batch });
    }
    // If one program breaks the build, the others are not to blame.
    if failures.iter().any(|it| it.batch.is_none() && it.difference.starts_with(bench::BUILD_FAILED)) {
        failures.retain(|failure| failure.batch.is_none());
    }
    Ok(failures)
}

/// Describes the first way in which a run differs from the verdict.
pub fn difference(verdict: &Verdict, observed: &Observed) -> Option<String> {
    let (console, status, file) = match observed {
        Observed::Broken(why) => return Some(why.clone()),
        Observed::Ran { console, status, file } => (console, status, file),
    };
    let report = verdict.report(file);
    let expected = verdict.output.clone() + &report;
    let is_board = status.is_none();
    let doubts = [verdict.doubt.as_ref(), verdict.inexactness.as_ref().filter(|_| is_board)];
    if let Some(printed) = doubts.into_iter().flatten().map(|doubt| doubt.printed).min() {
        let trusted = |text: &str| text.chars().take(printed).collect::<String>();
        return first_differing_line(&trusted(&expected), &trusted(console));
    }
    let expected_status = i32::from(!report.is_empty());
    first_differing_line(&expected, console).or_else(|| {
        let status = status.filter(|&status| status != expected_status)?;
        Some(format!("the exit status is {status}, and not {expected_status}"))
    })
}

fn first_differing_line(expected: &str, actual: &str) -> Option<String> {
    let (mut expected, mut actual) = (expected.split_inclusive('\n'), actual.split_inclusive('\n'));
    for number in 1.. {
        match (expected.next(), actual.next()) {
            (None, None) => break,
            (expected, actual) if expected == actual => {}
            (expected, actual) => {
                let [expected, actual] = [expected, actual].map(Option::unwrap_or_default);
                return Some(format!("line {number} of the output is {actual:?}, and not {expected:?}"));
            }
        }
    }
    None
}

/// Reads `FIRST..END`, or one seed.
pub fn parse_seeds(text: &str) -> Result<Range<u64>> {
    let seeds = match text.split_once("..") {
        Some((first, end)) => first.parse()?..end.parse()?,
        None => text.parse()?..text.parse::<u64>()?.saturating_add(1),
    };
    anyhow::ensure!(!seeds.is_empty(), "the range holds no seed");
    Ok(seeds)
}
