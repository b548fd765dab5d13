//! Makes a failing program small: first by whole blocks and lines, and then inside its lines.
//!
//! A build is dear and the judge is cheap, so a candidate is built only if the judge finds it as sound as the original.

use std::ops::Range;

use anyhow::Result;
use mmbc_runtime::table::PHRASES;
use mmbc_syntax::{Body, Expr, ExprKind, PrintItem, Span, Statement, parse_program};

use crate::{
    generator::MAX_STATEMENTS,
    judge::{Ending, Verdict, judge},
};

/// Gives the smallest program found that still `fails`, after asking that at most `max_trials` times.
pub fn shrink(
    source: &str,
    max_trials: usize,
    fails: impl FnMut(&str, &Verdict) -> Result<bool>,
) -> Result<(String, Verdict)> {
    let verdict = judge(source.as_bytes(), b"", MAX_STATEMENTS);
    let lines = source.lines().map(str::to_owned).collect();
    let mut shrinker = Shrinker { lines, verdict, trials_left: max_trials, fails };
    loop {
        let before = shrinker.lines.clone();
        shrinker.remove_runs()?;
        shrinker.remove_blocks()?;
        if shrinker.lines == before {
            shrinker.simplify_lines()?;
        }
        if shrinker.lines == before {
            return Ok((text(&shrinker.lines), shrinker.verdict));
        }
    }
}

struct Shrinker<F> {
    lines: Vec<String>,
    verdict: Verdict,
    trials_left: usize,
    fails: F,
}

fn text(lines: &[String]) -> String {
    lines.iter().map(|line| format!("{line}\n")).collect()
}

fn indent(line: &str) -> usize {
    line.len() - line.trim_start().len()
}

impl<F: FnMut(&str, &Verdict) -> Result<bool>> Shrinker<F> {
    /// Replaces some lines, if the program still fails then.
    fn attempt(&mut self, range: Range<usize>, replacement: Vec<String>) -> Result<bool> {
        if self.trials_left == 0 {
            return Ok(false);
        }
        let mut lines = self.lines.clone();
        lines.splice(range, replacement);
        let source = text(&lines);
        let verdict = judge(source.as_bytes(), b"", MAX_STATEMENTS);
        if !self.is_as_sound(&verdict) {
            return Ok(false);
        }
        self.trials_left -= 1;
        let is_kept = (self.fails)(&source, &verdict)?;
        if is_kept {
            (self.lines, self.verdict) = (lines, verdict);
        }
        Ok(is_kept)
    }

    /// New errors would lead away from the fault, to how broken programs behave.
    fn is_as_sound(&self, verdict: &Verdict) -> bool {
        let ends_alike = match (&verdict.ending, &self.verdict.ending) {
            (Ending::Error { message, .. }, Ending::Error { message: original, .. }) => message == original,
            (ending, _) => *ending == Ending::Normal,
        };
        ends_alike && verdict.tally.errors_caught <= self.verdict.tally.errors_caught
    }

    /// The line at `start` with the lines that belong to it, up to and including what closes its block.
    fn block(&self, start: usize) -> Range<usize> {
        const CONTINUERS: [&str; 3] = ["Else", "Case ", "GoTo back"];
        const CLOSERS: [&str; 6] = ["End ", "EndIf", "Next", "Loop", "Wend", "Return"];
        let (depth, mut end) = (indent(&self.lines[start]), start + 1);
        let is_arm = CONTINUERS.iter().any(|word| self.lines[start].trim_start().starts_with(word));
        while let Some(line) = self.lines.get(end) {
            let begins = |words: &[&str]| {
                !is_arm
                    && indent(line) == depth
                    && words.iter().any(|word| line.trim_start().starts_with(word))
            };
            if begins(&CLOSERS) {
                return start..end + 1;
            }
            if indent(line) <= depth && !begins(&CONTINUERS) {
                break;
            }
            end += 1;
        }
        start..end
    }

    /// Removes runs of neighbouring blocks, long ones first.
    fn remove_runs(&mut self) -> Result<()> {
        let mut length = self.lines.len() / 4;
        while length > 2 {
            let mut start = 0;
            while start < self.lines.len() {
                let (depth, mut end) = (indent(&self.lines[start]), start);
                while end < self.lines.len().min(start + length) && indent(&self.lines[end]) == depth {
                    end = self.block(end).end;
                }
                if !self.attempt(start..end, Vec::new())? {
                    start = end;
                }
            }
            length /= 2;
        }
        Ok(())
    }

    /// Removes each block or line, or else puts a block's body in its place. Uses come after declarations.
    fn remove_blocks(&mut self) -> Result<()> {
        for start in (0..self.lines.len()).rev() {
            let (block, depth) = (self.block(start), indent(&self.lines[start]));
            let is_closer = start > 0 && (0..start).any(|opener| self.closes(opener, start));
            if is_closer || self.attempt(block.clone(), Vec::new())? || block.len() == 1 {
                continue;
            }
            let body = self.lines[block.clone()].iter().filter(|line| indent(line) > depth);
            let body: Vec<String> = body.map(|line| line.replacen("  ", "", 1)).collect();
            self.attempt(block, body)?;
        }
        Ok(())
    }

    fn closes(&self, opener: usize, line: usize) -> bool {
        indent(&self.lines[opener]) == indent(&self.lines[line]) && self.block(opener).end == line + 1
    }

    fn simplify_lines(&mut self) -> Result<()> {
        for at in 0..self.lines.len() {
            let mut candidates = simpler_lines(&self.lines[at]);
            while let Some(candidate) = candidates.pop() {
                if self.attempt(at..at + 1, vec![candidate])? {
                    candidates = simpler_lines(&self.lines[at]);
                }
            }
        }
        Ok(())
    }
}

/// The line with one part replaced by something shorter, the shortest result last.
fn simpler_lines(line: &str) -> Vec<String> {
    let program = parse_program(line.as_bytes(), Span { start: 0, end: line.len() }, PHRASES);
    let statements: Vec<&Statement> = program.lines.iter().flat_map(|line| &line.statements).collect();
    let mut edits: Vec<(Span, &str)> = Vec::new();
    for pair in statements.windows(2) {
        edits.push((Span { start: pair[0].span.start, end: pair[1].span.start }, ""));
        edits.push((Span { start: pair[0].span.end, end: pair[1].span.end }, ""));
    }
    statements.iter().for_each(|statement| add_edits(statement, line, &mut edits));
    let edited = edits.into_iter().map(|(span, new)| [&line[..span.start], new, &line[span.end..]].concat());
    let mut lines: Vec<String> = edited.filter(|edited| edited.len() < line.len()).collect();
    lines.sort_by(|one, other| other.len().cmp(&one.len()).then(one.cmp(other)));
    lines.dedup();
    lines
}

fn add_edits<'a>(statement: &Statement, line: &'a str, edits: &mut Vec<(Span, &'a str)>) {
    let written = |span: Span| &line[span.start..span.end];
    let Ok(body) = &statement.body else { return };
    if let Body::If { then, otherwise, .. } = body {
        for branch in [then].into_iter().chain(otherwise) {
            edits.push((statement.span, written(branch.span)));
            add_edits(branch, line, edits);
        }
    }
    for expr in operands(body) {
        expr.walk(&mut |outer| {
            if !matches!(outer.kind, ExprKind::Reference(ref it) if it.arguments.is_none()) {
                edits.push((outer.span, "1"));
            }
            outer.walk(&mut |inner| edits.push((outer.span, written(inner.span))));
        });
    }
}

fn operands(body: &Body) -> Vec<&Expr> {
    match body {
        Body::Assign(_, value) | Body::Test(value) | Body::Select(value) => vec![value],
        Body::If { condition, .. } => vec![condition],
        Body::Increment(_, step) => step.iter().collect(),
        Body::CallSub(_, arguments) | Body::Call(_, arguments) => arguments.iter().flatten().collect(),
        Body::For(header) => [&header.start, &header.limit].into_iter().chain(&header.step).collect(),
        Body::Do(test) | Body::Loop(test) => test.iter().map(|test| &test.condition).collect(),
        Body::Declare(_, items) => items.iter().flat_map(|item| item.initial.iter().flatten()).collect(),
        Body::Print(items) => items
            .iter()
            .filter_map(|item| if let PrintItem::Value(value) = item { Some(value) } else { None })
            .collect(),
        _ => Vec::new(),
    }
}
