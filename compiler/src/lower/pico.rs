//! Built-ins that the host has and a Pico lacks.

use mmbc_runtime::table::Form;
use mmbc_syntax::{Role, Span};

use super::Lowerer;
use crate::{
    Diagnostic,
    table_names::{form_start, need},
};

/// By the start of a built-in's form.
const LACKING: [(&[&str], &str); 3] = [
    (
        &[form_start("MODE "), form_start("MAP "), form_start("MAP("), form_start("TILE ")],
        "VGA and HDMI output",
    ),
    (
        &[
            form_start("DEVICE(MOUSE "),
            form_start("DEVICE(GAMEPAD "),
            form_start("MOUSE "),
            form_start("GAMEPAD "),
            form_start("DEVICE MOUSE "),
            form_start("DEVICE GAMEPAD INTERRUPT "),
        ],
        "USB host devices",
    ),
    (
        &[form_start("SAVE PERSISTENT "), form_start("MM.PERSISTENT"), form_start("MM.INFO(PERSISTENT")],
        "MM.PERSISTENT",
    ),
];

/// By what it needs of the HAL.
const DECODERS: [(&str, &str); 4] = [
    (need::PNG, "PNG files"),
    (need::JPEG, "JPEG files"),
    (need::MP3, "MP3 files"),
    (need::FLAC, "FLAC files"),
];

/// The feature that the form needs, if a Pico lacks it.
pub fn lacking_on_pico(form: &Form) -> Option<&'static str> {
    let device = LACKING.iter().find(|(starts, _)| starts.iter().any(|start| form.text.starts_with(start)));
    let decoder = DECODERS.iter().find(|(need, _)| form.entry.needs.contains(need));
    device.map(|&(_, feature)| feature).or(decoder.map(|&(_, feature)| feature))
}

impl Lowerer<'_> {
    /// A program that is written for several machines asks which it is on, so there this is only a warning.
    pub fn refuse_on_pico(&mut self, form: &Form, span: Span) {
        let Some(feature) = lacking_on_pico(form).filter(|_| self.source.is_for_pico) else { return };
        let message = format!("mmbc does not support {feature} on a Pico");
        if self.is_guarded() || self.phase == super::Phase::DeadCode {
            let note = "if this line runs, it finds no such device or format";
            self.warn(Diagnostic::warning(span, message).with_note(note));
        } else {
            self.warn(Diagnostic::error(span, message));
        }
    }

    /// Whether the statement is in an IF or a SELECT, or its error may be trapped.
    fn is_guarded(&self) -> bool {
        let (steps, here, trap) = (&self.outline.steps, self.body.step, self.body.flow.trap);
        let encloses = |step: &crate::outline::Step| {
            matches!(step.statement.role, Role::BlockIf | Role::Select)
                && step.end.is_some_and(|end| end > here)
        };
        trap.skip > 0
            || trap.may_ignore
            || steps.get(here).is_some_and(|step| step.is_embedded)
            || steps.iter().take(here).any(encloses)
    }
}
