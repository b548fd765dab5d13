//! The program as a list of statements, and the forward searches by which PicoMite finds a block's end.

use std::collections::HashMap;

use mmbc_syntax::{Body, DataItem, Definition, Program, Role, Statement};

pub struct Step<'a> {
    pub statement: &'a Statement,
    pub line: usize,
    pub line_text: &'a [u8],
    /// The first step of the following line.
    pub next_line: usize,
}

pub struct Listing<'a> {
    pub source: &'a [u8],
    pub program: &'a Program,
    pub steps: Vec<Step<'a>>,
    pub labels: HashMap<&'a str, usize>,
    pub line_numbers: HashMap<i64, usize>,
    pub routines: HashMap<&'a str, (usize, &'a Definition)>,
    pub duplicate_routine: Option<&'a str>,
    /// Each item with its step.
    pub data: Vec<(usize, &'a DataItem)>,
}

impl<'a> Listing<'a> {
    pub fn new(source: &'a [u8], program: &'a Program) -> Listing<'a> {
        let mut listing = Listing {
            source,
            program,
            steps: Vec::new(),
            labels: HashMap::new(),
            line_numbers: HashMap::new(),
            routines: HashMap::new(),
            duplicate_routine: None,
            data: Vec::new(),
        };
        let line_ends: Vec<usize> = (0..source.len()).filter(|&at| source[at] == b'\n').collect();
        for line in &program.lines {
            let first = listing.steps.len();
            if let Some(label) = &line.label {
                listing.labels.entry(&label.key).or_insert(first);
            }
            if let Some(number) = line.number {
                listing.line_numbers.entry(number).or_insert(first);
            }
            for statement in &line.statements {
                listing.add(Step {
                    statement,
                    line: 1 + line_ends.partition_point(|&end| end < line.span.start),
                    line_text: line.span.of(source),
                    next_line: first + line.statements.len(),
                });
            }
        }
        listing
    }

    fn add(&mut self, step: Step<'a>) {
        let at = self.steps.len();
        match &step.statement.body {
            Ok(Body::Data(items)) => self.data.extend(items.iter().map(|item| (at, item))),
            Ok(Body::Definition(definition)) => {
                let earlier = self.routines.insert(&definition.name.key, (at, definition));
                if earlier.is_some() {
                    self.duplicate_routine = Some(&definition.name.key);
                }
            }
            _ => {}
        }
        self.steps.push(step);
    }

    pub fn role(&self, at: usize) -> Role {
        self.steps[at].statement.role
    }

    /// The next step after `from` that has one of the wanted roles, passing over whole inner blocks.
    pub fn find_in_block(&self, from: usize, [opener, closer]: [Role; 2], wanted: &[Role]) -> Option<usize> {
        let mut depth = 0;
        for at in from + 1..self.steps.len() {
            if depth == 0 && wanted.contains(&self.role(at)) {
                return Some(at);
            }
            if self.opens(at, [opener, closer]) {
                depth += 1;
            } else if self.role(at) == closer {
                depth -= 1;
            }
        }
        None
    }

    /// The first NEXT that names the counter, or else the one found by counting.
    pub fn find_next(&self, from: usize, counter: &[u8]) -> Option<usize> {
        let mut depth = 0;
        for at in from + 1..self.steps.len() {
            if self.opens(at, [Role::For, Role::Next]) {
                depth += 1;
            }
            if let Ok(Body::Next(names)) = &self.steps[at].statement.body {
                if depth == 0 || names.iter().any(|it| it.span.of(self.source).eq_ignore_ascii_case(counter))
                {
                    return Some(at);
                }
                depth -= 1;
            }
        }
        None
    }

    /// A block that opens after THEN counts only if it closes on the same line.
    fn opens(&self, at: usize, [opener, closer]: [Role; 2]) -> bool {
        let step = &self.steps[at];
        step.statement.role == opener
            || has_branch(step.statement, opener) && (at..step.next_line).any(|it| self.role(it) == closer)
    }

    /// The next heading or end of a routine.
    pub fn find_routine_boundary(&self, from: usize) -> Option<usize> {
        (from + 1..self.steps.len())
            .find(|&at| matches!(self.role(at), Role::Definition(_) | Role::EndDefinition(_)))
    }
}

/// Joins each line that ends in `_` to the next. Empty lines make up for them, so later ones keep their numbers.
pub fn with_lines_joined(source: &[u8]) -> Vec<u8> {
    let (mut joined, mut owed) = (Vec::new(), 0);
    for line in source.split(|&byte| byte == b'\n').map(|line| line.strip_suffix(b"\r").unwrap_or(line)) {
        owed += 1;
        match line.trim_ascii_end() {
            [kept @ .., b'_']
                if matches!(kept.last(), Some(b' ' | b')' | b',')) && !kept.contains(&b'\'') =>
            {
                joined.extend(kept);
            }
            _ => {
                joined.extend(line);
                joined.extend(b"\n".repeat(std::mem::take(&mut owed)));
            }
        }
    }
    joined
}

fn has_branch(statement: &Statement, role: Role) -> bool {
    let Ok(Body::If { then, otherwise, .. }) = &statement.body else { return false };
    [then].into_iter().chain(otherwise).any(|branch| branch.role == role || has_branch(branch, role))
}
