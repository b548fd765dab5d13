//! Random programs for the whole language.
//!
//! A draft is written with no care for errors or for ending. The judge then runs it: a statement that stops it
//! early is guarded or dropped, and a draft that runs too long or shows too little gives way to the next.

mod branches;
mod declarations;
mod expressions;
mod loops;
mod routines;
mod scope;
mod statements;
mod style;
mod writer;

use fastrand::Rng;

pub use self::style::{Feature, Style};
use self::writer::{Line, Writer};
use crate::judge::{Ending, Verdict, judge};

/// A generated program runs at most this many statements.
pub const MAX_STATEMENTS: usize = 6000;

/// PicoMite takes lines of 255 characters.
const MAX_LINE: usize = 230;
const MAX_REPAIRS: usize = 40;
/// A Pico's console is slow.
const MAX_OUTPUT: usize = 12_000;
const MIN_LINES_PRINTED: usize = 21;

pub struct Program {
    pub seed: u64,
    pub style: Style,
    pub source: String,
    pub verdict: Verdict,
}

pub fn generate(seed: u64) -> Program {
    let mut rng = Rng::with_seed(seed);
    let style = Style::choose(&mut rng);
    loop {
        let draft = Writer::new(rng.fork(), style.clone()).program();
        if let Some((source, verdict)) = repair(draft, &style, &mut rng) {
            return Program { seed, style, source, verdict };
        }
    }
}

fn repair(mut lines: Vec<Line>, style: &Style, rng: &mut Rng) -> Option<(String, Verdict)> {
    lines.retain(|line| !line.is_simple || line.text.len() <= MAX_LINE);
    if lines.iter().any(|line| line.text.len() > MAX_LINE) {
        return None;
    }
    for _ in 0..MAX_REPAIRS {
        let source: String = lines.iter().map(|line| format!("{line}\n")).collect();
        let verdict = judge(source.as_bytes(), b"", MAX_STATEMENTS);
        let at = match verdict.ending {
            Ending::Normal => return is_useful(&verdict).then_some((source, verdict)),
            Ending::Unjudged(_) => return None,
            Ending::Error { .. } if style.has(Feature::UncaughtError) && is_useful(&verdict) => {
                return Some((source, verdict));
            }
            Ending::Error { line, .. } => line - 1,
        };
        let is_guarded = at > 0 && lines[at - 1].text.starts_with("On Error Skip");
        if style.has(Feature::OnError) && !is_guarded && rng.u8(..4) > 0 {
            guard(&mut lines, at, rng);
        } else if lines[at].is_simple {
            lines.remove(at);
        } else {
            return None;
        }
    }
    None
}

/// A plain SKIP runs out inside any routine that the statement calls, and a long one does not.
fn guard(lines: &mut Vec<Line>, at: usize, rng: &mut Rng) {
    let depth = lines[at].depth;
    let line = |text: &str| Line { depth, text: text.to_owned(), is_simple: true };
    if lines[at].is_simple && rng.bool() {
        lines.insert(at + 1, line("On Error Abort : Print MM.ErrMsg$"));
        lines.insert(at, line("On Error Skip 500"));
    } else {
        let is_branch = lines[at].text.starts_with("If ");
        lines.insert(at, line(if is_branch { "On Error Skip 2" } else { "On Error Skip" }));
    }
}

fn is_useful(verdict: &Verdict) -> bool {
    let (tally, length) = (&verdict.tally, verdict.output.len());
    tally.statements_reached * 2 > tally.statements_written
        && tally.errors_caught * 5 < tally.statements_run
        && verdict.output.lines().count() >= MIN_LINES_PRINTED
        && length <= MAX_OUTPUT
        && verdict.doubt.as_ref().is_none_or(|doubt| doubt.printed * 2 > length)
}
