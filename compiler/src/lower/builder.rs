//! Writes blocks and operations, carrying the flow along with them.
//!
//! Everything that reads or changes state is emitted at once into a temporary, so an [`Expr`]
//! in lowering's hands is pure and can be used at any later point of its statement.

use std::collections::{BTreeSet, HashMap};

use mmbc_runtime::table::{Entry, entry};

use mmbc_syntax::Span;

use super::{Diverged, Lowered, Lowerer, computed_jump::Numbering, flow::Flow};
use crate::{
    ir::{
        Block, BlockId, Expr, FunctionId, Kind, OnFailure, Op, Origin, Stmt, Storage, Terminator, VarId,
        Variable,
    },
    outline::StepId,
};

/// A place that control can go to.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub step: StepId,
    pub part: Part,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Part {
    Start,
    /// The test of an ELSEIF, FOR or DO.
    Test,
    /// Where a computed GOTO fails, having been through the shared switch.
    NoSuchLine,
    /// A switch that a routine's computed GOTOs share. It stands after the last step.
    ComputedGoto(Numbering),
    /// Likewise for its EXIT or CONTINUE statements.
    LeaveLoop {
        is_for: bool,
        continues: bool,
    },
}

impl Point {
    pub fn start(step: StepId) -> Point {
        Point { step, part: Part::Start }
    }

    pub fn test(step: StepId) -> Point {
        Point { step, part: Part::Test }
    }
}

/// An unfinished block, and what is known at its end.
pub struct Cursor {
    pub block: BlockId,
    pub flow: Flow,
}

/// Where a statement's caught errors go.
struct Landing {
    line: u32,
    resume: StepId,
    enclosing_executes: usize,
    block: BlockId,
    flow: Option<Flow>,
}

pub struct Builder {
    pub function: FunctionId,
    pub blocks: Vec<Block>,
    pub block: BlockId,
    pub flow: Flow,
    pub point_blocks: HashMap<Point, BlockId>,
    /// Points that have been reached but not yet lowered.
    pub pending: BTreeSet<Point>,
    pub step: StepId,
    /// The line to blame for an error.
    pub line: u32,
    /// How many operations have depended on which line that is.
    pub uses_of_line: usize,
    /// Where to go on after a trapped error.
    pub resume: StepId,
    /// How many EXECUTEs the statement is inside. Each counts as a statement too.
    pub enclosing_executes: usize,
    landings: Vec<Landing>,
    /// How many scratch strings the statement is using.
    pub scratches: usize,
    /// How many nameless numeric variables the statement is using.
    pub copies: usize,
    /// The arrays that keep others' elements alive until the statement ends.
    pub keepers: Vec<VarId>,
    /// The strings whose text is being lowered, outermost first.
    pub text_sites: Vec<Span>,
}

impl Builder {
    pub fn new(function: FunctionId) -> Builder {
        Builder {
            function,
            blocks: Vec::new(),
            block: BlockId(0),
            flow: Flow::at_start(),
            point_blocks: HashMap::new(),
            pending: BTreeSet::new(),
            step: 0,
            line: 1,
            uses_of_line: 0,
            resume: 0,
            enclosing_executes: 0,
            landings: Vec::new(),
            scratches: 0,
            copies: 0,
            keepers: Vec::new(),
            text_sites: Vec::new(),
        }
    }
}

/// What a hidden variable is for, and which one of its sort it is.
pub type Hidden = (&'static str, usize);

/// Each round reuses the previous round's temporaries.
#[derive(Default)]
pub struct Temporaries {
    all: Vec<VarId>,
    used: usize,
}

impl Temporaries {
    pub fn start_over(&mut self) {
        self.used = 0;
    }
}

impl Lowerer<'_> {
    pub fn new_block(&mut self) -> BlockId {
        let block = Block { statements: Vec::new(), end: Terminator::Return(None), position: self.body.step };
        self.body.blocks.push(block);
        BlockId(self.body.blocks.len() - 1)
    }

    pub fn emit(&mut self, statement: Stmt) {
        self.body.blocks[self.body.block.0].statements.push(statement);
    }

    pub fn terminate(&mut self, end: Terminator) {
        self.body.blocks[self.body.block.0].end = end;
    }

    pub fn cursor(&self) -> Cursor {
        Cursor { block: self.body.block, flow: self.body.flow.clone() }
    }

    pub fn new_cursor(&mut self) -> Cursor {
        Cursor { block: self.new_block(), flow: self.body.flow.clone() }
    }

    pub fn move_to(&mut self, cursor: Cursor) {
        (self.body.block, self.body.flow) = (cursor.block, cursor.flow);
    }

    /// Branches, goes on where the condition holds, and gives the other side.
    pub fn fork(&mut self, condition: Expr) -> Cursor {
        let (yes, mut no) = (self.new_block(), self.new_cursor());
        let known = self.known_truth(&condition);
        self.body.flow.is_possible &= known != Some(false);
        no.flow.is_possible &= known != Some(true);
        let condition = known.map_or(condition, Expr::bool);
        self.terminate(Terminator::Branch { condition, yes, no: no.block });
        self.body.block = yes;
        no
    }

    /// Switches, goes on where no case matches, and gives the cases.
    pub fn switch(&mut self, value: Expr, cases: Vec<Vec<i64>>) -> Vec<Cursor> {
        let cursors: Vec<Cursor> = cases.iter().map(|_| self.new_cursor()).collect();
        let cases = cases.into_iter().zip(&cursors).filter(|(values, _)| !values.is_empty());
        let cases = cases.map(|(values, cursor)| (values, cursor.block)).collect();
        let default = self.new_block();
        self.terminate(Terminator::Switch { value, cases, default });
        self.body.block = default;
        cursors
    }

    pub fn temporary(&mut self, kind: Kind) -> VarId {
        let storage = Storage::Holds(kind);
        if let Some(&id) = self.temporaries.all.get(self.temporaries.used) {
            self.program.variables[id.0].storage = storage;
        } else {
            let variable =
                Variable { name: "t".to_owned(), storage, origin: Origin::Temporary, is_global: false };
            self.temporaries.all.push(self.program.add_variable(variable));
        }
        self.temporaries.used += 1;
        self.temporaries.all[self.temporaries.used - 1]
    }

    /// The same variable in every round. One without an owner is global.
    pub fn hidden_in(&mut self, owner: Option<FunctionId>, key: Hidden, storage: Storage) -> VarId {
        let Self { hidden, program, .. } = self;
        *hidden.entry((owner, key)).or_insert_with(|| {
            let (name, _) = key;
            program.add_variable(Variable {
                name: name.to_owned(),
                storage,
                origin: Origin::Hidden,
                is_global: owner.is_none(),
            })
        })
    }

    pub fn hidden(&mut self, key: Hidden, storage: Storage) -> VarId {
        self.hidden_in(Some(self.body.function), key, storage)
    }

    /// Room for a string, until [`Builder::scratches`] is wound back.
    pub fn scratch(&mut self) -> VarId {
        self.body.scratches += 1;
        self.hidden(("scratch", self.body.scratches), Storage::Scratch)
    }

    /// Evaluates an expression now.
    pub fn fix(&mut self, expr: Expr) -> Expr {
        match expr.kind(&self.program) {
            _ if expr.constant(&self.program).is_some() => expr,
            Kind::Nothing => {
                self.emit(Stmt::Run(expr));
                Expr::bool(true)
            }
            kind => {
                let temporary = self.temporary(kind);
                self.emit(Stmt::Assign(temporary, expr));
                Expr::Load(temporary)
            }
        }
    }

    /// Makes a pure expression cheap to use more than once.
    pub fn shared(&mut self, expr: Expr) -> Expr {
        if matches!(expr, Expr::Op(..)) { self.fix(expr) } else { expr }
    }

    fn on_failure(&mut self) -> OnFailure {
        self.body.uses_of_line += 1;
        if self.routines[self.body.function.0].key.leaves_errors_to_caller()
            || self.body.flow.trap.is_possible()
        {
            OnFailure::Catch
        } else {
            OnFailure::Report(self.body.line)
        }
    }

    /// Runs an operation that can fail, and goes on where it did not.
    pub fn attempt(&mut self, op: impl FnOnce(OnFailure) -> Op, operands: Vec<Expr>) -> Expr {
        let on_failure = self.on_failure();
        let attempt = Expr::Op(op(on_failure), operands);
        if on_failure != OnFailure::Catch {
            return self.fix(attempt);
        }
        let kind = attempt.kind(&self.program);
        let result = (kind != Kind::Nothing).then(|| self.temporary(kind));
        let (ok, failed) = (self.new_block(), self.landing());
        self.terminate(Terminator::Try { result, attempt, ok, failed });
        self.body.block = ok;
        result.map_or(Expr::bool(true), Expr::Load)
    }

    /// Calls a runtime function that can return.
    pub fn runtime(&mut self, entry: &'static Entry, arguments: impl Into<Vec<Expr>>) -> Expr {
        let arguments = arguments.into();
        let results = self.possible_results(entry, &arguments);
        if let [only] = &results[..] {
            return Expr::Const(only.clone());
        }
        let result = if entry.fallible {
            self.attempt(|on_failure| Op::Runtime(entry, on_failure), arguments)
        } else {
            self.fix(Expr::Op(Op::Runtime(entry, OnFailure::CannotFail), arguments))
        };
        if let Some(temporary) = result.variable()
            && !results.is_empty()
        {
            self.possible_values.insert(temporary, results);
        }
        result
    }

    /// Calls a runtime function that always fails, or never returns.
    pub fn stop(&mut self, entry: &'static Entry, arguments: impl Into<Vec<Expr>>) -> Diverged {
        let on_failure = if entry.fallible { self.on_failure() } else { OnFailure::CannotFail };
        let call = Expr::Op(Op::Runtime(entry, on_failure), arguments.into());
        if on_failure == OnFailure::Catch {
            self.emit(Stmt::Run(call));
            let landing = self.landing();
            self.terminate(Terminator::Jump(landing));
        } else {
            self.terminate(Terminator::Stop(call));
        }
        Diverged(None)
    }

    /// Ends a block that control never comes to.
    pub fn unreachable(&mut self) -> Diverged {
        self.stop(&entry::END, [])
    }

    fn landing(&mut self) -> BlockId {
        let Builder { line, resume, enclosing_executes, .. } = self.body;
        let suits =
            |it: &Landing| (it.line, it.resume, it.enclosing_executes) == (line, resume, enclosing_executes);
        if !self.body.landings.last().is_some_and(suits) {
            let block = self.new_block();
            self.body.landings.push(Landing { line, resume, enclosing_executes, block, flow: None });
        }
        let last = self.body.landings.len() - 1;
        Flow::accumulate(&mut self.body.landings[last].flow, &self.body.flow);
        self.body.landings[last].block
    }

    /// Writes the code that follows the caught errors of the statement just lowered.
    pub fn finish_landings(&mut self, mut recover: impl FnMut(&mut Self, u32, StepId)) {
        for Landing { line, resume, enclosing_executes, block, flow } in
            std::mem::take(&mut self.body.landings)
        {
            if let Some(flow) = flow {
                self.move_to(Cursor { block, flow });
                self.body.enclosing_executes = enclosing_executes;
                recover(self, line, resume);
                self.body.enclosing_executes = 0;
            }
        }
    }

    /// Lets the present flow reach a point, and gives that point's block.
    pub fn reach(&mut self, point: Point) -> BlockId {
        self.facts.widen_flow(self.body.function, point, &self.body.flow);
        if let Some(&block) = self.body.point_blocks.get(&point) {
            return block;
        }
        let block = self.new_block();
        self.body.blocks[block.0].position = point.step;
        self.body.point_blocks.insert(point, block);
        self.body.pending.insert(point);
        block
    }

    /// Goes to a point as part of the same statement. Every loop has a step back, so that is where to poll.
    pub fn continue_at(&mut self, point: Point) -> Lowered<()> {
        if !self.body.flow.is_possible {
            self.usage.has_left_out_code |= point.step == self.body.step + 1;
            return Err(self.unreachable());
        }
        if point.step <= self.body.step && point != Point::test(self.body.step) {
            self.poll();
        }
        let block = self.reach(point);
        self.terminate(Terminator::Jump(block));
        Err(Diverged(None))
    }

    /// Counts the statement against ON ERROR SKIP.
    pub fn count_statement(&mut self) {
        if self.body.flow.trap.skip > 0 {
            self.runtime(&entry::COUNT_STATEMENT, []);
            self.body.flow.trap.skip -= 1;
        }
    }

    /// A jump out of executed text ends the EXECUTE as well.
    pub fn count_enclosing_executes(&mut self) {
        for _ in 0..self.body.enclosing_executes {
            self.count_statement();
        }
    }

    /// Ends the statement and goes to another.
    pub fn go_to(&mut self, step: StepId) -> Lowered<()> {
        self.count_statement();
        self.go_uncounted(step)
    }

    pub fn go_uncounted(&mut self, step: StepId) -> Lowered<()> {
        self.leave_statement();
        self.continue_at(Point::start(step))
    }

    /// Leaves the rest of the statement to code that others share.
    pub fn continue_in_shared(&mut self, part: Part) -> Lowered<()> {
        self.leave_statement();
        self.continue_at(Point { step: self.outline.steps.len(), part })
    }

    fn leave_statement(&mut self) {
        self.count_enclosing_executes();
        for keeper in self.body.keepers.clone() {
            self.runtime(&entry::ERASE, [Expr::Address(keeper)]);
        }
    }
}
