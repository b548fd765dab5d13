//! Translates MMBasic source text to a typed IR and to Rust or C. Nothing here does I/O.
//!
//! `source` → `outline` → `lower` → `ir` → `passes` → `structure` → `emit`

mod diagnostic;
mod emit;
mod ir;
mod lower;
mod outline;
mod passes;
mod source;
mod structure;

use std::{panic, thread};

pub use diagnostic::{Diagnostic, Severity};
pub use emit::c::interface::{glue as c_glue, header as c_header};
pub use source::Source;

/// Lowering follows calls and structuring follows nesting, so both recurse as deep as the program.
const STACK_BYTES: usize = 512 << 20;

pub struct Compilation {
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if any diagnostic is an error.
    pub program: Option<Program>,
}

pub struct Program {
    ir: ir::Program,
    source: Source,
    notes: Vec<Diagnostic>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Platform {
    Host,
    Pico { console: PicoConsole },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PicoConsole {
    Usb,
    Uart,
}

pub fn compile(source: &Source) -> Compilation {
    if let Some(refusal) = source.refusal() {
        return Compilation { diagnostics: vec![refusal], program: None };
    }
    on_big_stack(|| {
        let syntax = mmbc_syntax::parse_program(source.text(), mmbc_runtime::table::PHRASES);
        let lower::Output { program: mut ir, diagnostics, notes } =
            lower::lower(source, &outline::Outline::new(&syntax, source));
        let is_refused = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        let program = (!is_refused).then(|| {
            passes::run(&mut ir, source);
            Program { ir, source: source.clone(), notes }
        });
        Compilation { diagnostics, program }
    })
}

impl Program {
    /// Points at each line that needs the interpreter.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    pub fn ir_text(&self) -> String {
        on_big_stack(|| emit::listing::print(&self.ir, &self.source))
    }

    pub fn c(&self, platform: Platform) -> String {
        on_big_stack(|| emit::c::print(&self.ir, &self.source, platform))
    }

    pub fn rust(&self, platform: Platform) -> String {
        on_big_stack(|| emit::rust::print(&self.ir, &self.source, platform))
    }
}

fn on_big_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(worker) => worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        Err(_) => work(),
    })
}
