//! Pairs the statements of each block as PicoMite does: by searching forward in the text,
//! each kind of block blind to the others.
//!
//! That search cannot see a FOR or DO after THEN, and so mistakes its NEXT or LOOP for that of an
//! enclosing loop. Here such a loop is seen if it closes on its own line, as its author meant.

use mmbc_syntax::{Body, Role};

use super::{Step, StepId};
use crate::Source;

pub fn link(steps: &mut [Step], source: &Source) {
    link_nested(steps, Role::BlockIf, &[Role::ElseIf, Role::Else], Role::EndIf);
    link_nested(steps, Role::Select, &[Role::Case, Role::CaseElse], Role::EndSelect);
    link_nested(steps, Role::Do, &[], Role::Loop);
    link_nested(steps, Role::While, &[], Role::Wend);
    for id in (0..steps.len()).rev() {
        match steps[id].statement.role {
            Role::For => steps[id].end = find_next(steps, id, source),
            Role::Definition(_) => steps[id].end = find_definition_end(steps, id),
            _ => {}
        }
        if let (Role::For | Role::Do | Role::While, Some(end)) = (steps[id].statement.role, steps[id].end) {
            steps[end].closes.push(id);
        }
    }
}

fn is_seen(steps: &[Step], id: StepId) -> bool {
    !steps[id].is_embedded || steps[id].end.is_some_and(|end| steps[end].line == steps[id].line)
}

/// Going backwards with a stack answers every forward search in one pass.
fn link_nested(steps: &mut [Step], opener: Role, arms: &[Role], closer: Role) {
    // The closing statement and the nearest arm of each block that is still open.
    let mut open: Vec<(StepId, StepId)> = Vec::new();
    for id in (0..steps.len()).rev() {
        let role = steps[id].statement.role;
        if role == closer && !steps[id].is_embedded {
            open.push((id, id));
        }
        let Some((end, arm)) = open.last_mut().filter(|_| role == opener || arms.contains(&role)) else {
            continue;
        };
        steps[id].end = Some(*end);
        steps[id].alternative = (!arms.is_empty()).then_some(*arm);
        if role == opener && is_seen(steps, id) {
            open.pop();
        } else if !steps[id].is_embedded {
            *arm = id;
        }
    }
}

/// The first NEXT that names the counter, or else the one found by counting.
fn find_next(steps: &[Step], start: StepId, source: &Source) -> Option<StepId> {
    let counter = match &steps[start].statement.body {
        Ok(Body::For(header)) => source.excerpt(header.counter.span),
        _ => String::new(),
    };
    let mut depth = 1;
    (start + 1..steps.len()).filter(|&id| is_seen(steps, id)).find(|&id| {
        let statement = steps[id].statement;
        depth += i32::from(statement.role == Role::For) - i32::from(statement.role == Role::Next);
        let Ok(Body::Next(names)) = &statement.body else { return false };
        depth == 0 || names.iter().any(|name| source.excerpt(name.span).eq_ignore_ascii_case(&counter))
    })
}

fn find_definition_end(steps: &[Step], start: StepId) -> Option<StepId> {
    let is_boundary = |&id: &StepId| {
        !steps[id].is_embedded
            && matches!(steps[id].statement.role, Role::Definition(_) | Role::EndDefinition(_))
    };
    let boundary = (start + 1..steps.len()).find(is_boundary)?;
    match (steps[start].statement.role, steps[boundary].statement.role) {
        (Role::Definition(opened), Role::EndDefinition(closed)) if opened == closed => Some(boundary),
        _ => None,
    }
}
