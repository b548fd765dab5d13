//! Warnings about likely slips, and about text that lowering never reaches.

use std::collections::{BTreeMap, BTreeSet, HashSet};

use mmbc_syntax::{Body, Reference, RoutineKind, Span, SyntaxError};

use super::{Lowerer, fault::describe_syntax, names::DeclId, place::Purpose, routine::RoutineKey};
use crate::{Diagnostic, ir::VarId};

#[derive(Default)]
pub struct Usage {
    /// A constant condition rules some statements out.
    pub has_left_out_code: bool,
    first_reads: BTreeMap<VarId, Span>,
    /// In upper case. A name counts wherever it is assigned, as it may have several declarations.
    assigned: HashSet<String>,
    assigned_spellings: BTreeSet<String>,
}

impl Lowerer<'_> {
    pub fn note_assigned(&mut self, id: DeclId) {
        let declaration = self.declaration(id);
        let variable = &self.program[declaration.variable];
        if self.usage.assigned.insert(usage_key(&variable.name, variable.is_global)) {
            self.usage.assigned_spellings.insert(self.spelling(declaration));
        }
    }

    pub fn note_use(&mut self, id: DeclId, reference: &Reference, purpose: Purpose) {
        if purpose != Purpose::Read {
            self.note_assigned(id);
        } else if !self.is_in_data(reference.span) && !self.source.is_appended(reference.span) {
            let first =
                self.usage.first_reads.entry(self.declaration(id).variable).or_insert(reference.name.span);
            *first = reference.name.span.min(*first);
        }
    }

    fn is_in_data(&self, span: Span) -> bool {
        self.routines[self.body.function.0].key == RoutineKey::DataReader
            || self.outline.steps.get(self.body.step).is_some_and(|step| {
                matches!(step.statement.body, Ok(Body::Read(_)))
                    && self.source.line_of(span.start) != step.line
            })
    }

    pub fn lints(&self) -> BTreeSet<Diagnostic> {
        let mut warnings = BTreeSet::new();
        for step in &self.outline.steps {
            let heading = match &step.statement.body {
                Ok(Body::Definition(definition)) => definition.heading.as_ref().err(),
                _ => None,
            };
            let errors = step.statement.body.as_ref().err().into_iter().chain(heading);
            warnings.extend(errors.map(|error| describe_syntax(error, &self.source, true)));
            warnings.extend(
                step.statement.ignored.iter().map(|&span| Diagnostic::warning(span, "this text is ignored")),
            );
        }
        warnings.extend(self.labels_named_like_subs());
        // Interpreted text, or a statement that was left out or could not be read, may well have assigned something.
        if self.facts.interpreted().is_empty()
            && !self.usage.has_left_out_code
            && !self
                .outline
                .steps
                .iter()
                .any(|step| matches!(step.statement.body, Err(SyntaxError::Unsupported(_))))
        {
            warnings.extend(self.never_assigned());
        }
        warnings
    }

    fn labels_named_like_subs(&self) -> impl Iterator<Item = Diagnostic> {
        let is_sub =
            |key: &str| self.outline.definitions.get(key).is_some_and(|(it, _)| it.kind == RoutineKind::Sub);
        self.outline.labels.values().filter(move |(label, _)| is_sub(&label.key)).map(|(label, _)| {
            Diagnostic::warning(
                label.span,
                format!("this is a label, so the SUB `{}` is not called", self.quote(label.span)),
            )
            .with_help("to call it, put a space before the colon")
        })
    }

    fn never_assigned(&self) -> impl Iterator<Item = Diagnostic> {
        let is_assigned = |variable: VarId| {
            self.usage
                .assigned
                .contains(&usage_key(&self.program[variable].name, self.program[variable].is_global))
        };
        self.usage.first_reads.iter().filter(move |(variable, _)| !is_assigned(**variable)).map(
            |(_, &span)| {
                let written = self.quote(span);
                Diagnostic::warning(span, format!("`{written}` is read, but nothing ever assigns it"))
                    .suggesting(&written, self.usage.assigned_spellings.iter().cloned())
            },
        )
    }
}

fn usage_key(name: &str, is_global: bool) -> String {
    format!("{} {is_global}", name.to_uppercase())
}

/// Keeps only the first of the messages that say the same about one name or feature.
pub fn without_repeats(diagnostics: BTreeSet<Diagnostic>) -> Vec<Diagnostic> {
    let mut seen = HashSet::new();
    let is_new = |diagnostic: &Diagnostic| {
        let repeats_easily = ["is not declared", "no array or FUNCTION", "nothing ever assigns"];
        !repeats_easily.iter().any(|words| diagnostic.message.contains(words))
            || seen.insert(diagnostic.message.to_uppercase())
    };
    diagnostics.into_iter().filter(is_new).collect()
}
