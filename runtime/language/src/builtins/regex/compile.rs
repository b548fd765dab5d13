//! From a pattern to its steps.

use alloc::vec::Vec;

use mmbc_core::{Error, buffer::collected, numerals::read_integer};

use super::{Step, set::Item};

/// Only counted repetition can bring a pattern near this.
const MAX_STEPS: usize = 2048;

pub(super) enum Refusal {
    Malformed,
    Failed(Error),
}

type Compiled<T> = Result<T, Refusal>;

/// A pair of brackets, or the whole pattern, while it is being read.
#[derive(Clone, Copy)]
struct Group {
    start: usize,
    /// The jump that ends the alternative before this one.
    open_jump: Option<usize>,
}

struct Compiler<'a> {
    pattern: &'a [u8],
    rest: &'a [u8],
    steps: Vec<Step>,
}

pub(super) fn compile(pattern: &[u8]) -> Compiled<Vec<Step>> {
    let mut compiler = Compiler { pattern, rest: pattern, steps: Vec::new() };
    let mut outer_groups = Vec::new();
    let mut group = Group { start: 0, open_jump: None };
    // Where the steps begin that a quantifier would repeat.
    let mut repeatable = None;
    while !compiler.rest.is_empty() {
        let here = compiler.steps.len();
        repeatable = if let Some((least, most)) = compiler.quantifier() {
            let is_lazy = compiler.eat(b"?");
            compiler.repeat(repeatable.ok_or(Refusal::Malformed)?, least, most, is_lazy)?;
            repeatable
        } else if compiler.eat(b"(") {
            outer_groups.try_reserve(1).map_err(|_| Refusal::Failed(Error::NO_MEMORY))?;
            outer_groups.push(group);
            group = Group { start: here, open_jump: None };
            None
        } else if compiler.eat(b")") {
            compiler.close_alternative(group);
            let start = group.start;
            group = outer_groups.pop().ok_or(Refusal::Malformed)?;
            Some(start)
        } else if compiler.eat(b"|") {
            compiler.close_alternative(group);
            compiler.insert(group.start, Step::Fork(1, (here - group.start + 2) as i16))?;
            group.open_jump = Some(here + 1);
            compiler.push(Step::Jump(1))?;
            None
        } else {
            let step = compiler.atom().ok_or(Refusal::Malformed)?;
            compiler.push(step)?;
            Some(here)
        };
    }
    compiler.close_alternative(group);
    compiler.push(Step::Match)?;
    if outer_groups.is_empty() { Ok(compiler.steps) } else { Err(Refusal::Malformed) }
}

impl Compiler<'_> {
    fn eat(&mut self, wanted: &[u8]) -> bool {
        self.rest.strip_prefix(wanted).map(|rest| self.rest = rest).is_some()
    }

    fn insert(&mut self, at: usize, step: Step) -> Compiled<()> {
        if self.steps.len() == MAX_STEPS {
            return Err(Refusal::Failed(Error::Fixed("Regular expression is too complex")));
        }
        self.steps.try_reserve(1).map_err(|_| Refusal::Failed(Error::NO_MEMORY))?;
        self.steps.insert(at, step);
        Ok(())
    }

    fn push(&mut self, step: Step) -> Compiled<()> {
        self.insert(self.steps.len(), step)
    }

    fn close_alternative(&mut self, group: Group) {
        if let Some(at) = group.open_jump {
            self.steps[at] = Step::Jump((self.steps.len() - at) as i16);
        }
    }

    /// atom = "." | "^" | "$" | "\b" | "\B" | "[" [ "^" ] item { item } "]" | item
    fn atom(&mut self) -> Option<Step> {
        let signs: [(&[u8], Step); 5] = [
            (b".", Step::Any),
            (b"^", Step::Start),
            (b"$", Step::End),
            (b"\\b", Step::Boundary(true)),
            (b"\\B", Step::Boundary(false)),
        ];
        if let Some((_, step)) = signs.into_iter().find(|(sign, _)| self.eat(sign)) {
            return Some(step);
        }
        if !self.eat(b"[") {
            return Item::read(&mut self.rest).map(Step::Item);
        }
        let is_negated = self.eat(b"^");
        let start = self.offset()?;
        loop {
            Item::read(&mut self.rest)?;
            let end = self.offset()?;
            if self.eat(b"]") {
                return Some(Step::Set { start, end, is_negated });
            }
        }
    }

    fn offset(&self) -> Option<u8> {
        (self.pattern.len() - self.rest.len()).try_into().ok()
    }

    /// quantifier = "*" | "+" | "?" | "{" count "}" | "{" [ count ] "," [ count ] "}"
    ///
    /// Gives the least and the most repetitions. Any other brace is an ordinary byte.
    fn quantifier(&mut self) -> Option<(usize, Option<usize>)> {
        let before = self.rest;
        let limits = match self.rest.split_off_first()? {
            b'*' => Some((0, None)),
            b'+' => Some((1, None)),
            b'?' => Some((0, Some(1))),
            b'{' => {
                let least = self.count();
                let most = if self.eat(b",") { self.count() } else { least };
                (least.or(most).is_some() && self.eat(b"}")).then(|| (least.unwrap_or(0), most))
            }
            _ => None,
        };
        if limits.is_none() {
            self.rest = before;
        }
        limits
    }

    fn count(&mut self) -> Option<usize> {
        self.rest.first().filter(|byte| byte.is_ascii_digit())?;
        let (count, length) = read_integer(self.rest);
        self.rest = &self.rest[length..];
        Some(count.min(MAX_STEPS as i64) as usize)
    }

    /// Replaces the steps from `start` on by as many copies as the limits need.
    fn repeat(&mut self, start: usize, least: usize, most: Option<usize>, is_lazy: bool) -> Compiled<()> {
        if most.is_some_and(|most| most < least) {
            return Err(Refusal::Malformed);
        }
        let fork = |more, done| if is_lazy { Step::Fork(done, more) } else { Step::Fork(more, done) };
        let body = collected(self.steps.drain(start..)).map_err(Refusal::Failed)?;
        let copies = most.unwrap_or(least.max(1));
        let end = start + copies * body.len() + (copies - least) + usize::from(most.is_none());
        for copy in 0..copies {
            if copy >= least {
                self.push(fork(1, (end - self.steps.len()) as i16))?;
            }
            body.iter().try_for_each(|&step| self.push(step))?;
        }
        if most.is_none() {
            self.push(fork(-(body.len() as i16), 1))?;
        }
        Ok(())
    }
}
