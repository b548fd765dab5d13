//! Finds the range of every number in the program.
//!
//! Each class of variables has a summary, which holds all that is ever stored in it. Within a
//! function, a variable that nothing aliases is followed more closely from statement to statement.
//!
//! Summaries start at zero, as variables do, and only grow. Once a round over all the functions
//! grows none, every store has been allowed for under the final summaries, so they hold in any run.

use std::collections::{BTreeSet, HashMap};

use mmbc_runtime::{rt::DataItem, table::entry};
use mmbc_syntax::Comparison;

use super::{
    aliases::{Aliases, Class, fills_array},
    annotated::{AnnotatedBlock, Node},
    range::Range,
    transfer,
};
use crate::{
    ir::{
        BlockId, Const, ENTRY, Expr, FunctionId, Kind, Op, Origin, Program, Stmt, Storage, Terminator, VarId,
    },
    structure::reverse_postorder,
    table_names::DATA_ITEM_ROW,
};

/// Bounds the cost of a state. What is dropped falls back on its summary.
const MAX_FOLLOWED: usize = 64;
/// From this round on, summaries are widened.
const PATIENT_ROUNDS: usize = 3;
/// From this round on, a summary that still grows is given up.
const MAX_ROUNDS: usize = 16;

/// The variables that are being followed, in order.
#[derive(Clone, Default, PartialEq)]
struct State(Vec<Followed>);

#[derive(Clone, Copy, PartialEq)]
struct Followed {
    variable: VarId,
    range: Range,
}

impl State {
    fn get(&self, variable: VarId) -> Option<Range> {
        self.0.binary_search_by_key(&variable, |it| it.variable).ok().map(|at| self.0[at].range)
    }

    fn set(&mut self, variable: VarId, range: Range) {
        match self.0.binary_search_by_key(&variable, |it| it.variable) {
            Ok(at) => self.0[at].range = range,
            Err(at) => self.0.insert(at, Followed { variable, range }),
        }
        if self.0.len() > MAX_FOLLOWED {
            // A constant is usually all that its summary holds anyway, and a fraction is of little use.
            let worth = |it: &Followed| {
                let Range { is_whole, low, high, .. } = it.range;
                (it.variable == variable, is_whole && low != high, is_whole)
            };
            let least = (0..self.0.len()).min_by_key(|&at| worth(&self.0[at]));
            self.0.remove(least.unwrap_or(0));
        }
    }
}

pub struct Analysis<'a> {
    pub program: &'a Program,
    pub aliases: &'a Aliases,
    /// By class, and then one for each function's result.
    summaries: Vec<Range>,
    /// For each function and block, the state on entry; `None` if it cannot be reached.
    states: Vec<Vec<Option<State>>>,
    /// The bounds that each array is given by DIM.
    pub bounds: HashMap<VarId, Vec<Range>>,
    /// What has been stored since the summaries were last updated.
    stored: HashMap<usize, Range>,
    data: Range,
}

impl<'a> Analysis<'a> {
    pub fn new(program: &'a Program, aliases: &'a Aliases) -> Analysis<'a> {
        let mut analysis = Analysis {
            program,
            aliases,
            summaries: vec![Range::ZERO; aliases.class_count() + program.functions.len()],
            states: vec![Vec::new(); program.functions.len()],
            bounds: HashMap::new(),
            stored: HashMap::new(),
            data: data_range(program),
        };
        analysis.summaries[aliases.wild.0] = Range::ANY;
        for round in 0.. {
            let mut has_grown = false;
            for (id, _) in program.live_functions() {
                analysis.solve(id);
                has_grown |= analysis.update_summaries(round);
            }
            if !has_grown {
                break;
            }
        }
        analysis
    }

    fn update_summaries(&mut self, round: usize) -> bool {
        let mut has_grown = false;
        for (index, stored) in self.stored.drain() {
            let old = self.summaries[index];
            if old.join(stored) != old {
                has_grown = true;
                self.summaries[index] = match round {
                    ..PATIENT_ROUNDS => old.join(stored),
                    PATIENT_ROUNDS..MAX_ROUNDS => old.widen(stored),
                    _ => Range::ANY,
                };
            }
        }
        has_grown
    }

    pub fn summary(&self, class: Class) -> Range {
        self.summaries[class.0]
    }

    pub fn result(&self, function: FunctionId) -> Range {
        self.summaries[self.aliases.class_count() + function.0]
    }

    /// `None` if the block cannot be reached.
    pub fn annotate(&mut self, function: FunctionId, id: BlockId) -> Option<AnnotatedBlock<'a>> {
        let mut state = self.states[function.0][id.0].clone()?;
        let block = &self.program.functions[function.0].blocks[id.0];
        let statements = block.statements.iter().map(|statement| self.run(statement, &mut state)).collect();
        let end = block.end.operand().map(|operand| self.evaluate(operand, &mut state));
        let successors = self.leave(function, &block.end, end.as_ref(), state);
        Some(AnnotatedBlock {
            statements,
            end,
            reached: successors.into_iter().map(|(next, _)| next).collect(),
        })
    }

    fn note_stored(&mut self, index: usize, range: Range) {
        self.stored.entry(index).and_modify(|known| *known = known.join(range)).or_insert(range);
    }

    fn solve(&mut self, id: FunctionId) {
        let function = &self.program.functions[id.0];
        let order = reverse_postorder(function);
        let mut ranks = vec![0; function.blocks.len()];
        order.iter().enumerate().for_each(|(rank, block)| ranks[block.0] = rank);
        let mut states: Vec<Option<State>> = vec![None; function.blocks.len()];
        states[ENTRY.0] = Some(State::default());
        let mut pending = BTreeSet::from([0]);
        while let Some(rank) = pending.pop_first() {
            let (block, mut state) =
                (&function.blocks[order[rank].0], states[order[rank].0].clone().unwrap_or_default());
            for statement in &block.statements {
                self.run(statement, &mut state);
            }
            let operand = block.end.operand().map(|operand| self.evaluate(operand, &mut state));
            for (next, state) in self.leave(id, &block.end, operand.as_ref(), state) {
                // Every cycle has a backward edge, so widening on those alone is enough to end the search.
                let merged = states[next.0]
                    .as_ref()
                    .map_or(state.clone(), |known| merge(known, &state, ranks[next.0] <= rank));
                if states[next.0].as_ref() != Some(&merged) {
                    states[next.0] = Some(merged);
                    pending.insert(ranks[next.0]);
                }
            }
        }
        self.states[id.0] = states;
    }

    /// Applies a statement to the state, and gives its operands.
    fn run<'e>(&mut self, statement: &'e Stmt, state: &mut State) -> Vec<Node<'e>> {
        let operands: Vec<Node> = statement.operands().map(|operand| self.evaluate(operand, state)).collect();
        match statement {
            // A temporary seldom outlives its statement, so this makes room.
            Stmt::Line(_) => state.0.retain(|it| self.program[it.variable].origin != Origin::Temporary),
            Stmt::Run(_) => {}
            Stmt::Assign(variable, _) => self.assign(*variable, operands[0].range, state),
            Stmt::Store(place, _) => {
                self.note_stored(self.aliases.referent(self.program, place).0, operands[1].range)
            }
        }
        operands
    }

    fn holds_number(&self, variable: VarId) -> bool {
        matches!(self.program[variable].storage, Storage::Holds(Kind::Int | Kind::Float | Kind::Number))
    }

    fn is_followed(&self, variable: VarId) -> bool {
        self.holds_number(variable) && !self.aliases.has_address_taken[variable.0]
    }

    fn assign(&mut self, variable: VarId, range: Range, state: &mut State) {
        if self.holds_number(variable) {
            self.note_stored(self.aliases.class(variable).0, range);
        }
        if self.is_followed(variable) {
            state.set(variable, range);
        }
    }

    /// The blocks that can follow, each with its state. The operand has been evaluated.
    fn leave(
        &mut self,
        function: FunctionId,
        end: &Terminator,
        operand: Option<&Node>,
        mut state: State,
    ) -> Vec<(BlockId, State)> {
        match (end, operand.map(|operand| operand.range)) {
            // A routine that runs within the condition may change a variable after it was tested.
            (Terminator::Branch { condition, yes, no }, _) if !self.runs_routines(condition) => {
                let sides = [(*yes, true), (*no, false)].into_iter();
                return sides
                    .filter_map(|(next, holds)| Some((next, self.assuming(condition, holds, state.clone())?)))
                    .collect();
            }
            (Terminator::Try { result: Some(result), ok, failed, .. }, Some(range)) => {
                let unassigned = state.clone();
                self.assign(*result, range, &mut state);
                return vec![(*ok, state), (*failed, unassigned)];
            }
            (Terminator::Return(_), Some(range)) => {
                self.note_stored(self.aliases.class_count() + function.0, range)
            }
            _ => {}
        }
        end.successors().into_iter().map(|next| (next, state.clone())).collect()
    }

    fn runs_routines(&self, expr: &Expr) -> bool {
        let Expr::Op(op, operands) = expr else { return false };
        self.aliases.written_by(*op).is_some() || operands.iter().any(|operand| self.runs_routines(operand))
    }

    /// The state if a condition came out as `holds`; `None` if it cannot.
    fn assuming(&mut self, condition: &Expr, holds: bool, mut state: State) -> Option<State> {
        match condition {
            Expr::Const(Const::Bool(value)) => (*value == holds).then_some(state),
            Expr::Op(Op::Not, operands) => self.assuming(&operands[0], !holds, state),
            Expr::Op(op @ (Op::And | Op::Or), operands) if (*op == Op::And) == holds => self
                .assuming(&operands[0], holds, state)
                .and_then(|state| self.assuming(&operands[1], holds, state)),
            Expr::Op(Op::And | Op::Or, operands) => {
                // Either side may have decided it.
                match [0, 1].map(|side| self.assuming(&operands[side], holds, state.clone())) {
                    [Some(left), Some(right)] => Some(merge(&left, &right, false)),
                    [left, right] => left.or(right),
                }
            }
            Expr::Op(Op::Compare(how), sides) => {
                let [left, right] = [0, 1].map(|side| self.evaluate(&sides[side], &mut state).range);
                let narrowed = [left.given(*how, right, holds)?, right.given(mirrored(*how), left, holds)?];
                for (side, range) in sides.iter().zip(narrowed) {
                    let tested = match side {
                        // Within the exact floats, the conversion changes no value.
                        Expr::Op(Op::ToFloat, inner) if range.is_exact() => &inner[0],
                        _ => side,
                    };
                    if let Expr::Load(variable) = *tested
                        && self.is_followed(variable)
                    {
                        state.set(variable, range);
                    }
                }
                Some(state)
            }
            _ => Some(state),
        }
    }

    fn evaluate<'e>(&mut self, expr: &'e Expr, state: &mut State) -> Node<'e> {
        let mut operands = Vec::new();
        let range = match (expr, expr.constant(self.program)) {
            (_, Some(&Const::Int(value))) => Range::of_int(value),
            (_, Some(&Const::Float(value))) => Range::of_float(value),
            (&Expr::Load(variable), None) if self.holds_number(variable) => {
                self.as_kind(state.get(variable).unwrap_or(self.summary(self.aliases.class(variable))), expr)
            }
            (Expr::Op(op, inner), _) => {
                operands = inner.iter().map(|operand| self.evaluate(operand, state)).collect();
                // A routine cannot reach a followed local, whose address is never taken.
                if let Some(written) = self.aliases.written_by(*op) {
                    state.0.retain(|it| {
                        !self.program[it.variable].is_global
                            || !written.contains(self.aliases.class(it.variable).0)
                    });
                }
                self.operate(expr, *op, &operands)
            }
            _ => transfer::anything(expr.kind(self.program)),
        };
        Node { expr, range, operands }
    }

    /// A widened range can go beyond the integers.
    fn as_kind(&self, range: Range, expr: &Expr) -> Range {
        if expr.kind(self.program) == Kind::Int && !range.is_exact() { range.as_integer() } else { range }
    }

    fn operate(&mut self, expr: &Expr, op: Op, operands: &[Node]) -> Range {
        let ranges: Vec<Range> = operands.iter().map(|operand| operand.range).collect();
        match op {
            Op::Fresh => ranges[0],
            Op::List(_) => ranges.iter().copied().fold(Range::ZERO, Range::join),
            Op::Read if expr.kind(self.program) != Kind::Text => {
                self.as_kind(self.summary(self.aliases.referent(self.program, operands[0].expr)), expr)
            }
            Op::Call(callee) => {
                let parameters = &self.program.functions[callee.0].parameters;
                for (&parameter, argument) in parameters.iter().zip(operands) {
                    if self.holds_number(parameter) || argument.op() == Some(Op::Fresh) {
                        self.note_stored(self.aliases.class(parameter).0, argument.range);
                    }
                }
                self.as_kind(self.result(callee), expr)
            }
            Op::Runtime(called, _) if called == &entry::READ_NUMBER => self.data,
            Op::Runtime(called, _) => {
                if fills_array(called) {
                    self.note_stored(self.aliases.referent(self.program, operands[0].expr).0, ranges[1]);
                }
                if called == &entry::DIM
                    && let [array, bounds] = operands
                    && let (Expr::Address(array), Expr::Op(..)) = (array.expr, bounds.expr)
                {
                    self.note_bounds(*array, bounds.operands.iter().map(|bound| bound.range).collect());
                }
                transfer::of_runtime_call(called, &ranges)
            }
            _ => transfer::of_machine_op(op, expr.kind(self.program), &ranges),
        }
    }

    fn note_bounds(&mut self, array: VarId, ranges: Vec<Range>) {
        let known = self.bounds.entry(array).or_insert(ranges.clone());
        if known.len() != ranges.len() {
            known.fill(Range::ANY);
        }
        known.iter_mut().zip(ranges).for_each(|(known, range)| *known = known.join(range));
    }
}

/// Keeps what both states follow. The rest falls back on its summary, which holds on every path.
fn merge(known: &State, new: &State, widens: bool) -> State {
    let both = known.0.iter().filter_map(|&Followed { variable, range }| {
        let other = new.get(variable)?;
        Some(Followed { variable, range: if widens { range.widen(other) } else { range.join(other) } })
    });
    State(both.collect())
}

fn mirrored(how: Comparison) -> Comparison {
    match how {
        Comparison::Less => Comparison::Greater,
        Comparison::LessOrEqual => Comparison::GreaterOrEqual,
        Comparison::Greater => Comparison::Less,
        Comparison::GreaterOrEqual => Comparison::LessOrEqual,
        Comparison::Equal | Comparison::NotEqual => how,
    }
}

/// The numbers in the table of DATA items.
fn data_range(program: &Program) -> Range {
    let rows =
        program.tables.iter().filter(|table| table.row_type == DATA_ITEM_ROW).flat_map(|table| &table.rows);
    let ranges = rows.filter_map(|row| match row[..] {
        [_, Const::Int(flags), Const::Int(value)] if flags & DataItem::INT != 0 => Some(Range::of_int(value)),
        [_, Const::Int(flags), Const::Int(bits)] if flags & DataItem::FLOAT != 0 => {
            Some(Range::of_float(f64::from_bits(bits as u64)))
        }
        _ => None,
    });
    ranges.fold(Range::ZERO, Range::join)
}
