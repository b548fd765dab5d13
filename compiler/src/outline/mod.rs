//! The program as a flat list of steps, with each block's ends and each label found.

mod blocks;
mod gosub;
mod hints;
mod step_set;
mod structures;

use std::collections::{BTreeMap, HashMap, HashSet};

use mmbc_syntax::{Body, Definition, Expr, ExprKind, Line, Name, Program, Role, Scope, Statement, Target};

use self::{hints::Hints, structures::Structures};
pub use self::{step_set::StepSet, structures::Content};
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
    pub syntax: &'a Program,
    pub steps: Vec<Step<'a>>,
    pub labels: BTreeMap<&'a str, (&'a Name, StepId)>,
    pub line_numbers: BTreeMap<i64, StepId>,
    pub definitions: BTreeMap<&'a str, (&'a Definition, StepId)>,
    pub csubs: BTreeMap<&'a str, &'a mmbc_syntax::Csub>,
    /// For each GOSUB target, the target whose function it shares.
    gosub_groups: HashMap<StepId, StepId>,
    /// For a step with a label or a number, the line that has it.
    pub labelled_lines: HashMap<StepId, u32>,
    /// The names that some DIM or CONST declares.
    pub declared_keys: HashSet<&'a str>,
    /// The FOR statements, by the name of their counter.
    pub loops_by_counter: HashMap<&'a str, StepSet>,
    pub structures: Structures,
    pub hints: Hints,
    /// About how many statements may jump to a place that only the running program knows.
    pub computed_jumps: usize,
    pub diagnostics: Vec<Diagnostic>,
}

impl<'a> Outline<'a> {
    pub fn new(syntax: &'a Program, source: &Source) -> Outline<'a> {
        let mut outline = Outline {
            syntax,
            steps: Vec::new(),
            labels: BTreeMap::new(),
            line_numbers: BTreeMap::new(),
            definitions: BTreeMap::new(),
            csubs: BTreeMap::new(),
            gosub_groups: HashMap::new(),
            labelled_lines: HashMap::new(),
            declared_keys: HashSet::new(),
            loops_by_counter: HashMap::new(),
            structures: Structures::default(),
            hints: Hints::default(),
            computed_jumps: 0,
            diagnostics: Vec::new(),
        };
        syntax.lines.iter().for_each(|line| outline.add_line(line, source));
        blocks::link(&mut outline.steps, source);
        outline.structures = Structures::new(&outline.steps, source, &mut outline.diagnostics);
        outline.hints = Hints::new(&outline.steps, &syntax.lines, source);
        outline.gosub_groups = gosub::group(&outline);
        outline
    }

    fn add_line(&mut self, line: &'a Line, source: &Source) {
        let start = self.steps.len();
        if line.number.is_some() || line.label.is_some() {
            self.labelled_lines.insert(start, source.line_of(line.span.start));
        }
        if let Some(number) = line.number {
            self.line_numbers.entry(number).or_insert(start);
        }
        if let Some(label) = &line.label {
            let (first, _) = *self.labels.entry(&label.key).or_insert((label, start));
            if first.span != label.span {
                let message = format!("the label `{}` is used twice", source.excerpt(label.span));
                let note = format!("jumps go to the one in {}", source.describe_line(first.span.start));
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
        match &statement.body {
            Ok(Body::Execute(_)) => self.computed_jumps += 1,
            Ok(Body::Jump(_, target) | Body::JumpToLine(target)) => {
                self.computed_jumps += usize::from(is_computed(target));
            }
            Ok(Body::On(_, _, targets)) => {
                self.computed_jumps += targets.iter().filter(|it| is_computed(it)).count()
            }
            Ok(Body::Declare(Scope::Dim, items)) => {
                self.declared_keys.extend(items.iter().map(|it| &*it.name.key))
            }
            Ok(Body::For(header)) => {
                self.loops_by_counter.entry(&header.counter.name.key).or_default().insert(id);
            }
            Ok(Body::Csub(csub)) => {
                self.csubs.entry(&csub.name.key).or_insert(csub);
            }
            Ok(Body::Const(items)) => self.declared_keys.extend(items.iter().map(|(name, _)| &*name.key)),
            _ => {}
        }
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
            let first_line = source.describe_line(first.name.span.start);
            let note = format!("the first is in {first_line}; PicoMite refuses this with `Duplicate name`");
            self.diagnostics.push(Diagnostic::error(name.span, message).with_note(note));
        }
    }

    pub fn label(&self, name: &Name) -> Option<StepId> {
        self.labels.get(name.key.as_str()).map(|&(_, step)| step)
    }

    /// The step of every label and then of every line number, as the table of labels lists them.
    pub fn jump_targets(&self) -> impl Iterator<Item = StepId> {
        self.labels.values().map(|&(_, step)| step).chain(self.line_numbers.values().copied())
    }

    pub fn gosub_group(&self, target: StepId) -> StepId {
        self.gosub_groups.get(&target).copied().unwrap_or(target)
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
            (Ok(Body::Return | Body::ReturnValue | Body::ReturnFromInterrupt | Body::End { .. }), _) => {
                Vec::new()
            }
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

fn is_computed(target: &Target) -> bool {
    matches!(target, Target::Computed(number) if !matches!(number.kind, ExprKind::Int(_)))
}

fn step_count(statement: &Statement) -> usize {
    match &statement.body {
        Ok(Body::If { then, otherwise, .. }) => {
            1 + step_count(then) + otherwise.as_deref().map_or(0, step_count)
        }
        _ => 1,
    }
}
