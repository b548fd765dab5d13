//! The start of a program that draws: its screen, and the fonts that it can reach.

use std::collections::BTreeSet;

use mmbc_runtime::table::{Entry, entry};
use mmbc_syntax::{Body, ExprKind, Invocation, Span};

use super::Lowerer;
use crate::{
    Diagnostic,
    ir::{Const, ENTRY, Expr, MAIN, OnFailure, Op, Program, Stmt, Storage},
    table_names::{FONT_PARAMETER, need, phrase},
};

const BUILT_IN_FONTS: [&Entry; 9] = [
    &entry::LINK_FONT_1,
    &entry::LINK_FONT_2,
    &entry::LINK_FONT_3,
    &entry::LINK_FONT_4,
    &entry::LINK_FONT_5,
    &entry::LINK_FONT_6,
    &entry::LINK_FONT_7,
    &entry::LINK_FONT_8,
    &entry::LINK_FONT_9,
];

/// The font of the console, and that which MODE may choose.
const USUAL_FONT: i64 = 1;
const SMALL_FONT: i64 = 7;

/// Which of the runtime's `MODELS` the program has.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Display {
    #[default]
    None,
    /// Only if it draws.
    IfNeeded(usize),
    /// Even if it only prints.
    Always(usize),
}

impl Display {
    pub(crate) fn is_used_by(program: &Program) -> bool {
        program.calls(&entry::USE_DISPLAY)
    }
}

/// What the program's calls ask of a screen.
#[derive(Default)]
struct Demands {
    draws: bool,
    fonts: BTreeSet<i64>,
    /// It computes a font's number, or runs text that might.
    any_font: bool,
}

impl Lowerer<'_> {
    /// Gives the faults in DEFINEFONT blocks.
    pub fn start_display(&mut self) -> Vec<Diagnostic> {
        let (demands, (defined, faults)) = (self.demands(), self.defined_fonts());
        let (model, starts) = match self.source.display {
            Display::Always(model) => (model, true),
            Display::IfNeeded(model) if demands.draws || self.facts.executes() => (model, demands.draws),
            Display::IfNeeded(_) | Display::None => return faults,
        };
        let is_reached =
            |number: i64| demands.any_font || number == USUAL_FONT || demands.fonts.contains(&number);
        let mut calls = Vec::new();
        for (number, link) in (1..).zip(BUILT_IN_FONTS) {
            if is_reached(number) && defined.iter().all(|&(other, _)| other != number) {
                calls.push((link, vec![]));
            }
        }
        for (number, data) in defined.into_iter().filter(|&(number, _)| is_reached(number)) {
            calls.push((&entry::DEFINE_FONT, vec![Expr::int(number), Expr::text(data)]));
        }
        calls.push((&entry::USE_DISPLAY, vec![Expr::int(model as i64)]));
        calls.extend(starts.then_some((&entry::START_DISPLAY, vec![])));
        let run =
            |(called, arguments)| Stmt::Run(Expr::Op(Op::Runtime(called, OnFailure::CannotFail), arguments));
        self.program.functions[MAIN.0].blocks[ENTRY.0].statements.splice(..0, calls.into_iter().map(run));
        faults
    }

    fn demands(&self) -> Demands {
        let mut demands = Demands { any_font: self.facts.executes(), ..Demands::default() };
        for function in &self.program.functions {
            function.walk(&mut |expr| {
                let Expr::Op(Op::Runtime(called, _), arguments) = expr else { return };
                if !called.needs.contains(&need::DISPLAY) {
                    return;
                }
                demands.draws = true;
                demands.fonts.extend((*called == &entry::SET_MODE).then_some(SMALL_FONT));
                let font = called
                    .parameters
                    .iter()
                    .zip(arguments)
                    .find(|(parameter, _)| parameter.name == FONT_PARAMETER);
                match font.map(|(_, argument)| self.constant_in(argument)) {
                    Some(Some(&Const::Int(number))) => {
                        demands.fonts.insert(number);
                    }
                    None | Some(Some(Const::Absent)) => {}
                    Some(_) => demands.any_font = true,
                }
            });
        }
        demands
    }

    fn constant_in<'e>(&'e self, expr: &'e Expr) -> Option<&'e Const> {
        match expr {
            Expr::Const(value) => Some(value),
            Expr::Op(Op::Present, given) => self.constant_in(given.first()?),
            Expr::Load(variable) => match &self.program[*variable].storage {
                Storage::Constant(value) => Some(value),
                _ => None,
            },
            _ => None,
        }
    }

    /// The number and the bytes of each DEFINEFONT block, wherever it stands.
    fn defined_fonts(&self) -> (Vec<(i64, Vec<u8>)>, Vec<Diagnostic>) {
        let (mut fonts, mut faults) = (Vec::new(), Vec::new());
        for step in &self.outline.steps {
            if let Ok(Body::Builtin(block @ Invocation { phrase: phrase::DEFINEFONT, .. })) =
                &step.statement.body
            {
                match read_font(block, self.source.text()) {
                    Ok(font) => fonts.push(font),
                    Err(fault) => faults.push(fault),
                }
            }
        }
        (fonts, faults)
    }
}

fn read_font(block: &Invocation, text: &[u8]) -> Result<(i64, Vec<u8>), Diagnostic> {
    let refuse = |span: Span, message: &str| Err(Diagnostic::error(span, message));
    let number = match block.arguments.first().and_then(|argument| argument.value.as_ref()).map(|it| &it.kind)
    {
        Some(ExprKind::Int(1 | 6 | 7)) => return refuse(block.span, "fonts 1, 6 and 7 cannot be redefined"),
        Some(&ExprKind::Int(number @ 1..=16)) => number,
        _ => return refuse(block.span, "a font's number must be written out, and lie from 1 to 16"),
    };
    let bytes = super::csub::hexadecimal_block(text, block.span, phrase::DEFINEFONT, "font")?;
    match bytes[..] {
        [1..=255, 1..=255, ..] => Ok((number, bytes)),
        _ => refuse(block.span, "this font does not begin with its width and height"),
    }
}
