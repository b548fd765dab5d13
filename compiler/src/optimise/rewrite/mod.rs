//! Puts the ranges to use: floats that are always whole become integers, integers that are small
//! get 32 bits where that helps, and checks and branches that cannot happen go.

mod arrays;
mod numbers;

use std::collections::{HashMap, HashSet};

use mmbc_runtime::table::entry;
use mmbc_syntax::Type;

use super::{
    Machine,
    analysis::Analysis,
    annotated::Node,
    fixed_arrays::{self, Fixed},
    range::Range,
};
use crate::ir::{
    Block, BlockId, Expr, FunctionId, Kind, OnFailure, Op, Program, Stmt, Storage, Terminator, VarId,
};

struct Rewriter<'a> {
    analysis: Analysis<'a>,
    /// The new variables and signatures. The old, with the code, are in the analysis.
    program: &'a Program,
    fixed: HashMap<VarId, Fixed>,
    machine: Machine,
}

pub fn rewrite(program: &mut Program, analysis: Analysis, machine: Machine) {
    choose_types(program, &analysis, machine);
    let fixed = fixed_arrays::find(program, &analysis, machine);
    let original = analysis.program;
    let mut rewriter = Rewriter { analysis, program, fixed, machine };
    let mut bodies: Vec<Vec<Block>> = Vec::new();
    for (index, function) in original.functions.iter().enumerate() {
        let blocks = (0..function.blocks.len()).map(BlockId);
        bodies.push(blocks.map(|block| rewriter.block(FunctionId(index), block)).collect());
    }
    program.functions.iter_mut().zip(bodies).for_each(|(function, blocks)| function.blocks = blocks);
}

/// A summary holds all that a class ever stores, so a reference and what it may refer to change type together.
fn choose_types(program: &mut Program, analysis: &Analysis, machine: Machine) {
    let is_integral = |range: Range| range.is_exact() && !range.may_be_negative_zero;
    // What a caught call gives cannot be converted on its way.
    let tried =
        analysis.program.functions.iter().flat_map(|it| &it.blocks).filter_map(|block| match &block.end {
            Terminator::Try { result, attempt: Expr::Op(Op::Runtime(called, _), _), .. }
                if called.result == Kind::Float =>
            {
                result.filter(|_| *called != &entry::NO_OVERFLOW)
            }
            _ => None,
        });
    let tried: HashSet<VarId> = tried.collect();
    for (index, variable) in program.variables.iter_mut().enumerate() {
        let summary = analysis.summary(analysis.aliases.class(VarId(index)));
        match &mut variable.storage {
            _ if !is_integral(summary) || tried.contains(&VarId(index)) => {}
            Storage::Holds(kind @ Kind::Float) => *kind = Kind::Int,
            Storage::Holds(Kind::Ref(ty @ Type::Float) | Kind::Array(ty @ Type::Float))
            | Storage::Array(ty @ Type::Float) => *ty = Type::Int,
            _ => {}
        }
        let is_small = variable.storage == Storage::Holds(Kind::Int) && summary.fits_32_bits();
        if machine.has_32_bit_registers && is_small && !analysis.aliases.has_address_taken[index] {
            program.narrow.insert(VarId(index));
        }
    }
    // These are assigned by the language itself, with no chance to convert.
    for function in &analysis.program.functions {
        let tried = function
            .blocks
            .iter()
            .filter_map(|it| if let Terminator::Try { result, .. } = it.end { result } else { None });
        for variable in function.parameters.iter().copied().chain(tried) {
            program.narrow.remove(&variable);
        }
    }
    for (id, function) in program.functions.iter_mut().enumerate() {
        if function.result == Kind::Float && is_integral(analysis.result(FunctionId(id))) {
            function.result = Kind::Int;
        }
    }
}

impl Rewriter<'_> {
    fn block(&mut self, function: FunctionId, id: BlockId) -> Block {
        let block = &self.analysis.program.functions[function.0].blocks[id.0];
        let mut new =
            Block { statements: Vec::new(), end: Terminator::Return(None), position: block.position };
        let Some(annotated) = self.analysis.annotate(function, id) else { return new };
        for (statement, operands) in block.statements.iter().zip(&annotated.statements) {
            new.statements.extend(self.statement(statement, operands));
        }
        new.end = block.end.clone();
        let (Some(node), reached) = (annotated.end, annotated.reached) else { return new };
        let value = match block.end {
            Terminator::Return(_) => self.as_kind(&node, self.program.functions[function.0].result),
            Terminator::Try { result: Some(result), .. } => self.for_variable(&node, result),
            _ => self.plain(&node),
        };
        let is_still_caught = matches!(&value, Expr::Op(op, _) if op.on_failure() == OnFailure::Catch);
        match (&block.end, &reached[..]) {
            (Terminator::Branch { yes, .. }, [] | [_]) => {
                new.statements.extend(value.has_effect().then_some(Stmt::Run(value)));
                // With no way on at all, the block cannot really be reached.
                new.end = Terminator::Jump(reached.first().copied().unwrap_or(*yes));
            }
            // The check has gone, so nothing can fail.
            (Terminator::Try { result, ok, .. }, _) if !is_still_caught => {
                new.statements.push(if let Some(result) = *result {
                    Stmt::Assign(result, value)
                } else {
                    Stmt::Run(value)
                });
                new.end = Terminator::Jump(*ok);
            }
            _ => {
                if let Some(operand) = new.end.operand_mut() {
                    *operand = value;
                }
            }
        }
        new
    }

    fn statement(&self, statement: &Stmt, nodes: &[Node]) -> Option<Stmt> {
        Some(match *statement {
            Stmt::Line(line) => Stmt::Line(line),
            Stmt::Assign(variable, _) => Stmt::Assign(variable, self.for_variable(&nodes[0], variable)),
            Stmt::Store(..) => {
                let place = self.plain(&nodes[0]);
                let value = self.as_kind(&nodes[1], Op::Read.of([place.clone()]).kind(self.program));
                Stmt::Store(place, value)
            }
            Stmt::Run(_) => Stmt::Run(Some(self.plain(&nodes[0])).filter(Expr::has_effect)?),
        })
    }

    fn for_variable(&self, node: &Node, variable: VarId) -> Expr {
        match (&self.program[variable].storage, node.op()) {
            (Storage::Holds(Kind::Ref(ty)), Some(Op::Fresh)) => {
                Op::Fresh.of([self.as_kind(&node.operands[0], Kind::of(*ty))])
            }
            (Storage::Holds(kind), _) => self.as_kind(node, *kind),
            _ => self.plain(node),
        }
    }

    fn old_kind(&self, node: &Node) -> Kind {
        node.expr.kind(self.analysis.program)
    }

    fn as_kind(&self, node: &Node, kind: Kind) -> Expr {
        if kind == Kind::Int && self.old_kind(node) == Kind::Float {
            self.integer(node)
        } else {
            self.plain(node)
        }
    }

    /// The expression with the kind that it had, unless it refers to something that has changed its type.
    fn plain(&self, node: &Node) -> Expr {
        match self.old_kind(node) {
            Kind::Float => self.float(node),
            Kind::Int => self.narrowed(self.simplified(node), node.range),
            _ => self.simplified(node),
        }
    }

    /// The same operation, on rewritten operands.
    fn rebuilt(&self, node: &Node) -> Expr {
        match node.op() {
            None => node.expr.clone(),
            Some(op @ Op::Call(callee)) => {
                let pairs = node.operands.iter().zip(&self.program.functions[callee.0].parameters);
                Expr::Op(
                    op,
                    pairs.map(|(argument, &parameter)| self.for_variable(argument, parameter)).collect(),
                )
            }
            Some(op) => Expr::Op(op, node.operands.iter().map(|operand| self.plain(operand)).collect()),
        }
    }

    fn simplified(&self, node: &Node) -> Expr {
        self.on_arrays(node).or_else(|| self.on_numbers(node)).unwrap_or_else(|| self.rebuilt(node))
    }

    /// Tells the back end that arithmetic needs only 32 bits.
    fn narrowed(&self, expr: Expr, range: Range) -> Expr {
        let is_worth_it = match expr {
            Expr::Op(op, _) => !matches!(op, Op::Narrow | Op::ToInt) && op.on_failure() != OnFailure::Catch,
            Expr::Load(variable) => {
                self.program[variable].storage == Storage::Holds(Kind::Int)
                    && !self.program.narrow.contains(&variable)
            }
            _ => false,
        };
        if self.machine.has_32_bit_registers && is_worth_it && range.fits_32_bits() {
            Op::Narrow.of([expr])
        } else {
            expr
        }
    }
}
