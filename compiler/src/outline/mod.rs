//! The program as a flat list of steps, with each block's ends and each label found.

mod blocks;
mod gosub;

use std::collections::{BTreeMap, HashMap};

use mmbc_syntax::{Body, Definition, Expr, ExprKind, Line, Name, Role, Statement, Target};

use crate::{Diagnostic, Source};

/// An index into [`Outline::steps`]. One past the last stands for the end of the program.
pub type StepId = usize;

/// One statement. The branches of a one-line IF are steps of their own, after the IF.
pub struct Step<'a> {
    pub statement: &'a Statement,
    pub line: u32,
    /// Where control goes when the statement is done, or is abandoned after an error.
    pub next: StepId,
    /// Stands after THEN or ELSE, where the search for a block's end does not look.
    pub is_embedded: bool,
    /// For a one-line IF, where a false test leads. For a block IF, a SELECT and
    /// their arms, the next arm or else the closing statement.
    pub alternative: Option<StepId>,
    /// The statement that closes the block that this one opens or continues.
    pub end: Option<StepId>,
    /// For NEXT and LOOP, the loops that end here, innermost first.
    pub closes: Vec<StepId>,
}

pub struct Outline<'a> {
    pub steps: Vec<Step<'a>>,
    pub labels: BTreeMap<&'a str, (&'a Name, StepId)>,
    pub line_numbers: BTreeMap<i64, StepId>,
    pub definitions: BTreeMap<&'a str, (&'a Definition, StepId)>,
    /// For each GOSUB target, the target whose function it shares.
    pub gosub_groups: HashMap<StepId, StepId>,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Outline<'a> {
    pub fn new(lines: &'a [Line], source: &Source) -> Outline<'a> {
        let mut outline = Outline {
            steps: Vec::new(),
            labels: BTreeMap::new(),
            line_numbers: BTreeMap::new(),
            definitions: BTreeMap::new(),
            gosub_groups: HashMap::new(),
            diagnostics: Vec::new(),
        };
        lines.iter().for_each(|line| outline.add_line(line, source));
        blocks::link(&mut outline.steps, source);
        outline.gosub_groups = gosub::group(&outline);
        outline
    }

    fn add_line(&mut self, line: &'a Line, source: &Source) {
        let start = self.steps.len();
        if let Some(number) = line.number {
            self.line_numbers.entry(number).or_insert(start);
        }
        if let Some(label) = &line.label {
            let (first, _) = *self.labels.entry(&label.key).or_insert((label, start));
            if first.span != label.span {
                let message = format!("the label `{}` is used twice", source.excerpt(label.span));
                let note = format!("jumps go to the one in line {}", source.line_of(first.span.start));
                self.diagnostics.push(Diagnostic::warning(label.span, message).with_note(note));
            }
        }
        let next_line = start + line.statements.iter().map(step_count).sum::<usize>();
        for statement in &line.statements {
            let next = self.steps.len() + step_count(statement);
            self.add_definition(statement, source);
            self.add_step(statement, source, [next, next_line], false);
        }
    }

    fn add_step(&mut self, statement: &'a Statement, source: &Source, exits: [StepId; 2], is_embedded: bool) {
        let ([next, next_line], id) = (exits, self.steps.len());
        let line = source.line_of(statement.span.start);
        self.steps.push(Step {
            statement,
            line,
            next,
            is_embedded,
            alternative: None,
            end: None,
            closes: Vec::new(),
        });
        if let Ok(Body::If { then, otherwise, .. }) = &statement.body {
            self.add_step(then, source, exits, true);
            self.steps[id].alternative = Some(if otherwise.is_some() { self.steps.len() } else { next_line });
            if let Some(otherwise) = otherwise {
                self.add_step(otherwise, source, exits, true);
            }
        }
    }

    fn add_definition(&mut self, statement: &'a Statement, source: &Source) {
        let Ok(Body::Definition(definition)) = &statement.body else { return };
        let name = &definition.name;
        let (first, _) = *self.definitions.entry(&name.key).or_insert((definition, self.steps.len()));
        if first.name.span != name.span {
            let message = format!("there is already a SUB or FUNCTION named `{}`", source.excerpt(name.span));
            let first_line = source.line_of(first.name.span.start);
            let note =
                format!("the first is in line {first_line}; PicoMite refuses this with `Duplicate name`");
            self.diagnostics.push(Diagnostic::error(name.span, message).with_note(note));
        }
    }

    pub fn label(&self, name: &Name) -> Option<StepId> {
        self.labels.get(name.key.as_str()).map(|&(_, step)| step)
    }

    /// The step after the one that closes the block of `step`.
    pub fn after_end(&self, step: StepId) -> Option<StepId> {
        self.steps[step].end.map(|end| self.steps[end].next)
    }

    /// The arms that follow a block IF or a SELECT, without the closing statement.
    pub fn arms(&self, step: StepId) -> impl Iterator<Item = StepId> {
        let later = std::iter::successors(self.steps[step].alternative, |&arm| self.steps[arm].alternative);
        later.filter(|&arm| !matches!(self.steps[arm].statement.role, Role::EndIf | Role::EndSelect))
    }

    /// Every step that a target could name.
    pub fn possible_targets(&self, target: &Target) -> Vec<StepId> {
        match target {
            Target::Label(name) => self.label(name).into_iter().collect(),
            Target::Computed(Expr { kind: ExprKind::Int(number), .. }) => {
                self.line_numbers.get(number).copied().into_iter().collect()
            }
            Target::Computed(_) => self.line_numbers.values().copied().collect(),
        }
    }

    /// Roughly where control can go from a step, judging by the text alone.
    pub fn likely_successors(&self, id: StepId) -> Vec<StepId> {
        use mmbc_syntax::JumpKind::Goto;
        let Some(step) = self.steps.get(id) else { return Vec::new() };
        let after_end = self.after_end(id).into_iter();
        match (&step.statement.body, step.statement.role) {
            (Ok(Body::Return | Body::ReturnValue | Body::End { .. }), _) => Vec::new(),
            (Ok(Body::Jump(Goto, target) | Body::JumpToLine(target)), _) => self.possible_targets(target),
            (Ok(Body::On(_, Goto, targets)), _) => {
                targets.iter().flat_map(|target| self.possible_targets(target)).chain([step.next]).collect()
            }
            (Ok(Body::If { .. }), _) => [id + 1].into_iter().chain(step.alternative).collect(),
            (_, Role::Definition(_)) => after_end.collect(),
            (_, Role::BlockIf | Role::Select) => {
                self.arms(id).chain([id]).map(|arm| self.steps[arm].next).chain(after_end).collect()
            }
            _ => after_end.chain([step.next]).collect(),
        }
    }
}

fn step_count(statement: &Statement) -> usize {
    match &statement.body {
        Ok(Body::If { then, otherwise, .. }) => {
            1 + step_count(then) + otherwise.as_deref().map_or(0, step_count)
        }
        _ => 1,
    }
}
