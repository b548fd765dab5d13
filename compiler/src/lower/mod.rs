//! From the outline to the IR.
//!
//! In MMBasic what a statement means depends on what ran before it: declarations, OPTIONs,
//! ON ERROR, live loops. Lowering is its own flow analysis. Each round lowers every statement
//! that is reached, given the [`flow::Flow`] known to reach it, and passes the resulting flow on.
//! Knowledge only ever widens, and the first round that learns nothing new is the program.

mod addresses;
mod allowances;
mod arguments;
mod arms;
mod assignment;
mod branch;
mod builder;
mod builtin;
mod call;
mod chain;
mod computed_call;
mod computed_jump;
mod console;
mod csub;
mod data;
mod declaration;
mod display;
mod dynamic;
mod expression;
mod facts;
mod fault;
mod files;
mod flow;
mod folding;
mod interrupts;
mod lints;
mod loops;
mod names;
mod operand;
mod operators;
mod order;
mod pico;
mod pins;
mod place;
mod routine;
mod select;
mod startup;
mod statement;
mod structures;
mod subscripts;
mod tilemaps;
mod widest;

use std::collections::{BTreeSet, HashMap, HashSet};

use self::{
    builder::Builder,
    facts::Facts,
    routine::{Routine, RoutineKey},
};
pub use self::{display::Display, pico::lacking_on_pico};
use crate::{
    Diagnostic, Severity, Source,
    ir::{self, FunctionId, MAIN, VarId},
    outline::Outline,
};

/// Past a fault so little may be known that every statement has many arms. More warnings are not worth that wait.
const BLOCKS_FOR_MORE_WARNINGS: usize = 60_000;

/// The statement cannot go on from here. If that is the program's fault, this says how.
struct Diverged(Option<Box<Diagnostic>>);

type Lowered<T> = Result<T, Diverged>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Phase {
    /// Follows what can really happen.
    Compiling,
    /// Looks for more faults beyond those that are certain to stop the program.
    PastFaults,
    /// Looks for faults in routines that nothing calls.
    DeadCode,
}

struct Lowerer<'a> {
    /// With the constant texts of EVAL and EXECUTE appended.
    source: Source,
    outline: &'a Outline<'a>,
    phase: Phase,
    program: ir::Program,
    routines: Vec<Routine>,
    routine_ids: HashMap<RoutineKey, FunctionId>,
    facts: Facts,
    data: data::Data<'a>,
    /// By name: each CSUB's words, and the offset of its entry point.
    csub_tables: HashMap<String, (ir::TableId, i64)>,
    /// If this grows, every program of the build is lowered again from nothing.
    kept: Vec<chain::Kept>,
    /// VAR SAVE or VAR RESTORE looks globals up by name. It is read only after the last round.
    names_globals: bool,
    /// Hidden variables by owner and name; globals have no owner.
    hidden: HashMap<(Option<FunctionId>, builder::Hidden), VarId>,
    temporaries: builder::Temporaries,
    /// The temporaries that hold one of a few constants.
    possible_values: HashMap<VarId, Vec<ir::Const>>,
    usage: lints::Usage,
    diagnostics: BTreeSet<Diagnostic>,
    /// The function being written.
    body: Builder,
}

pub struct Output {
    pub program: ir::Program,
    pub diagnostics: Vec<Diagnostic>,
    pub notes: Vec<Diagnostic>,
}

pub fn lower<'a>(source: &Source, outline: &'a Outline<'a>, kept: &mut Vec<chain::Kept>) -> Output {
    let mut program = ir::Program::default();
    let mut lowerer = Lowerer {
        source: source.clone(),
        outline,
        phase: Phase::Compiling,
        data: data::Data::new(outline, source, &mut program),
        program,
        routines: Vec::new(),
        routine_ids: HashMap::new(),
        facts: Facts::new(source.has_widest_flow),
        csub_tables: HashMap::new(),
        kept: kept.clone(),
        names_globals: false,
        hidden: HashMap::new(),
        temporaries: builder::Temporaries::default(),
        possible_values: HashMap::new(),
        usage: lints::Usage::default(),
        diagnostics: BTreeSet::new(),
        body: Builder::new(MAIN),
    };
    lowerer.routine(RoutineKey::Main);
    let mut diagnostics = lowerer.settle(Phase::Compiling);
    if cfg!(debug_assertions) && lowerer.kept.len() == kept.len() {
        lowerer.assert_settled();
    }
    lowerer.add_startup();
    let font_faults = lowerer.start_display();
    lowerer.equip_csubs();
    kept.clone_from(&lowerer.kept);
    let program = lowerer.program.take_code();
    let note = |&span| Diagnostic {
        severity: Severity::Note,
        ..Diagnostic::warning(span, "this text is not a constant, so the program includes the interpreter")
    };
    let notes = lowerer.facts.interpreted().iter().map(note).collect();

    if !diagnostics.is_empty() {
        merge(&mut diagnostics, lowerer.settle(Phase::PastFaults));
    }
    if lowerer.uncalled_definitions().next().is_some() {
        merge(&mut diagnostics, lowerer.settle(Phase::DeadCode));
    }
    merge(&mut diagnostics, lowerer.lints());
    diagnostics.extend(outline.diagnostics.iter().cloned().chain(font_faults));
    Output { program, diagnostics: lints::without_repeats(diagnostics), notes }
}

/// Adds those of `more` that concern other text.
fn merge(diagnostics: &mut BTreeSet<Diagnostic>, more: BTreeSet<Diagnostic>) {
    let covered: HashSet<_> = diagnostics.iter().map(|diagnostic| diagnostic.span).collect();
    diagnostics.extend(more.into_iter().filter(|diagnostic| !covered.contains(&diagnostic.span)));
}

impl Lowerer<'_> {
    /// Runs rounds until one learns nothing, and gives that round's diagnostics.
    fn settle(&mut self, phase: Phase) -> BTreeSet<Diagnostic> {
        self.phase = phase;
        let mut blocks = 0;
        loop {
            self.lower_round();
            if !self.facts.is_stale() {
                return std::mem::take(&mut self.diagnostics);
            }
            blocks += self.program.functions.iter().map(|function| function.blocks.len()).sum::<usize>();
            if phase != Phase::Compiling && blocks > BLOCKS_FOR_MORE_WARNINGS {
                return BTreeSet::new();
            }
        }
    }

    fn lower_round(&mut self) {
        self.facts.start_round();
        self.diagnostics.clear();
        self.temporaries.start_over();
        self.possible_values.clear();
        self.program.functions.iter_mut().for_each(|function| function.blocks.clear());
        let flow = self.flow_at_start();
        self.enter(MAIN, 0, flow);
        if self.phase == Phase::DeadCode {
            self.enter_uncalled_definitions();
        }
    }

    /// If one more round differs, the last learnt something that [`Facts`] did not note.
    fn assert_settled(&mut self) {
        let settled = self.program.functions.clone();
        self.lower_round();
        assert!(!self.facts.is_stale(), "one more round of lowering learns more");
        assert_eq!(settled.len(), self.program.functions.len(), "one more round of lowering adds a function");
        for (before, after) in settled.iter().zip(&self.program.functions) {
            // A NaN equals itself only as text.
            let is_same = before == after || format!("{before:?}") == format!("{after:?}");
            assert!(is_same, "one more round of lowering changes `{}`", before.name);
        }
    }
}
