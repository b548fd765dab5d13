//! Translates MMBasic source text to a typed IR and to Rust or C. Nothing here does I/O.
//!
//! `source` → `outline` → `lower` → `ir` → `link` → `passes` and `optimise` → `structure` → `emit`

mod bits;
mod diagnostic;
mod emit;
mod ir;
mod limits;
mod link;
mod lower;
mod optimise;
mod outline;
mod passes;
mod source;
mod structure;
mod table_names;

use std::{collections::BTreeSet, panic, thread};

pub use diagnostic::{Diagnostic, Severity};
pub use emit::attachments::Attachment;
pub use emit::c::interface::{glue as c_glue, header as c_header};
pub use lower::{Display, lacking_on_pico};
pub use mmbc_runtime::graphics::{MODELS as DISPLAYS, Technology};
pub use mmbc_runtime::table::Part;
pub use source::{Dialect, Loader, Source, SourceFile};

use emit::c::LineDirectives;

/// Lowering follows calls and structuring follows nesting, so both recurse as deep as the program.
const STACK_BYTES: usize = 512 << 20;

pub struct Compilation {
    /// In the order of the text.
    pub diagnostics: Vec<Diagnostic>,
    /// `None` if any diagnostic is an error.
    pub program: Option<Program>,
}

pub struct Program {
    /// As lowered: what is done to it next depends on the platform.
    ir: ir::Program,
    settings: passes::Settings,
    source: Source,
    notes: Vec<Diagnostic>,
    attachments: Vec<Attachment>,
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
        let (mut programs, mut diagnostics, mut notes) = (Vec::new(), source.problems().to_vec(), Vec::new());
        let outputs = match lower_all(source) {
            Ok(outputs) => outputs,
            Err(refusal) => return Compilation { diagnostics: vec![refusal], program: None },
        };
        for output in outputs {
            programs.push(output.program);
            diagnostics.extend(output.diagnostics);
            notes.extend(output.notes);
        }
        diagnostics.sort();
        let ir = link::link(programs, source);
        let is_refused = diagnostics.iter().any(|diagnostic| diagnostic.severity == Severity::Error);
        let program = (!is_refused).then(|| Program {
            ir,
            settings: passes::Settings { is_optimised: true, is_audited: false },
            source: source.clone(),
            attachments: Vec::new(),
            notes,
        });
        Compilation { diagnostics, program }
    })
}

/// Lowers each program, again if a CHAIN turns out to keep variables that it did not allow for.
fn lower_all(source: &Source) -> Result<Vec<lower::Output>, Diagnostic> {
    let parse = |&part| mmbc_syntax::parse_program(source.text(), part, mmbc_runtime::table::PHRASES);
    let trees: Vec<_> = source.programs().iter().map(parse).collect();
    let mut kept = Vec::new();
    loop {
        let known = kept.len();
        let lower = |syntax| {
            let outline = outline::Outline::new(syntax, source);
            limits::check_nesting(&outline.steps)?;
            let mut output = lower::lower(source, &outline, &mut kept);
            source.blame_quotes(&mut output.diagnostics, syntax);
            Ok(output)
        };
        let outputs = trees.iter().map(lower).collect::<Result<_, _>>()?;
        if kept.len() == known {
            return Ok(outputs);
        }
    }
}

impl Program {
    /// The names of all its source files.
    pub fn files(&self) -> &[String] {
        self.source.names()
    }

    /// Points at each line that needs the interpreter.
    pub fn notes(&self) -> &[Diagnostic] {
        &self.notes
    }

    /// Leaves out mmbc's own optimiser, to compare results with it.
    pub fn unoptimised(mut self) -> Program {
        self.settings.is_optimised = false;
        self
    }

    /// For mmbc's own tests: the program checks each thing that the optimiser has proved, and panics if it is false.
    #[doc(hidden)]
    pub fn audited(mut self) -> Program {
        self.settings.is_audited = true;
        self
    }

    /// The passes change a copy, since one program can be printed for several platforms.
    fn finished_ir(&self, platform: Platform) -> ir::Program {
        let mut ir = self.ir.clone();
        passes::run(&mut ir, &self.source, platform, self.settings);
        ir
    }

    /// The HAL's `provide` functions that the program calls.
    pub fn needs(&self) -> BTreeSet<&'static str> {
        on_big_stack(|| self.ir.needs())
    }

    /// The optional parts of the runtime that it links, with those that they use.
    pub fn parts(&self) -> BTreeSet<Part> {
        let called = on_big_stack(|| self.ir.called()).into_iter().filter_map(|entry| entry.part());
        let driven = self.attachments.iter().filter_map(Attachment::part);
        called.chain(driven).flat_map(Part::with_those_it_uses).copied().collect()
    }

    /// Whether it has a screen. EVAL alone can reach PIXEL(), but is given none.
    pub fn has_display(&self) -> bool {
        on_big_stack(|| Display::is_used_by(&self.ir))
    }

    /// Gives a Pico program the drivers of its board.
    pub fn attach(&mut self, attachments: Vec<Attachment>) {
        self.attachments = attachments;
    }

    pub fn ir_text(&self, platform: Platform) -> String {
        on_big_stack(|| emit::listing::print(&self.finished_ir(platform), &self.source))
    }

    /// C to compile. Its `#line` directives let a debugger show the BASIC.
    pub fn c(&self, platform: Platform) -> String {
        self.print_c(platform, LineDirectives::Included)
    }

    /// The same C without the directives, to read.
    pub fn c_listing(&self, platform: Platform) -> String {
        self.print_c(platform, LineDirectives::Omitted)
    }

    fn print_c(&self, platform: Platform, directives: LineDirectives) -> String {
        on_big_stack(|| {
            emit::c::print(self.finished_ir(platform), &self.source, platform, &self.attachments, directives)
        })
    }

    pub fn rust(&self, platform: Platform) -> String {
        on_big_stack(|| {
            emit::rust::print(&self.finished_ir(platform), &self.source, platform, &self.attachments)
        })
    }
}

fn on_big_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    thread::scope(|scope| match thread::Builder::new().stack_size(STACK_BYTES).spawn_scoped(scope, &work) {
        Ok(worker) => worker.join().unwrap_or_else(|payload| panic::resume_unwind(payload)),
        Err(_) => work(),
    })
}
