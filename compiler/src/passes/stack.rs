//! Keeps a Pico's stack away from its heap, which grows towards it.
//!
//! Only a call that may be recursive checks the stack. So the program starts by telling the runtime how much its
//! routines can take from one check, or one allocation, to the next, and the heap leaves them that much.

use std::collections::BTreeSet;

use mmbc_runtime::table::{Entry, entry};
use petgraph::{algo::tarjan_scc, graph::DiGraph};

use crate::{
    Platform,
    ir::{
        Const, ENTRY, Expr, Function, FunctionId, Inlining, Kind, MAIN, OnFailure, Op, Program, Stmt, Storage,
    },
};

// In bytes. These are generous, since the back end decides what is really kept on the stack.
/// Saved registers, arguments, and results on their way.
const CALL: usize = 128;
const NUMBER: usize = 8;
/// A reference, a text, a structure, or a value with its type.
const OTHER_VALUE: usize = 32;
const STRING: usize = 264;
const ARRAY: usize = 56;

static CHECKS: [&Entry; 3] = [&entry::CHECK_CALL_DEPTH, &entry::CHECK_GOSUB_DEPTH, &entry::CALL_BY_NUMBER];

/// A routine that keeps this much in memory is never inlined, or a caller's frame might hold all its callees' at once.
const LARGE_STORE: usize = 256;

pub fn reserve(program: &mut Program, platform: Platform) {
    if platform == Platform::Host {
        return;
    }
    let frames: Vec<Frame> = program.functions.iter().map(|function| Frame::of(function, program)).collect();
    let depths = depths(&frames);
    // The main program's own frame is there before anything is allocated. An interrupt's handler can
    // start on top of any other chain, but not on top of another handler.
    let deepest = depths.iter().skip(MAIN.0 + 1).max().unwrap_or(&0);
    let deepest_callback = frames.iter().flat_map(|frame| &frame.callbacks).map(|id| depths[id.0]).max();
    // A check looks at the address of a local, which may lie at the very top of its frame.
    let largest_checker = frames.iter().filter(|frame| frame.checks).map(Frame::bytes).max();
    let bytes = deepest + deepest_callback.unwrap_or(0) + largest_checker.unwrap_or(0);
    if bytes == 0 {
        return;
    }

    for (index, frame) in frames.iter().enumerate().skip(MAIN.0 + 1) {
        if frame.store >= LARGE_STORE {
            program.inlining.insert(FunctionId(index), Inlining::Never);
        }
    }
    let main = &mut program.functions[MAIN.0];
    let mut statements = main.blocks.iter().flat_map(|block| &block.statements);
    let first_line = statements.find_map(|it| if let Stmt::Line(line) = it { Some(*line) } else { None });
    let reserve = Op::Runtime(&entry::RESERVE_STACK, OnFailure::Report(first_line.unwrap_or(1)));
    main.blocks[ENTRY.0].statements.insert(0, Stmt::Run(reserve.of([Expr::int(bytes as i64)])));
}

#[derive(Default)]
struct Frame {
    /// Strings, arrays and their cells.
    store: usize,
    /// What may be in registers, or be spilled from them.
    values: usize,
    /// It checks the stack before some call.
    checks: bool,
    callees: BTreeSet<FunctionId>,
    /// The functions that it gives the runtime to call.
    callbacks: BTreeSet<FunctionId>,
}

impl Frame {
    fn bytes(&self) -> usize {
        self.store + self.values
    }

    fn of(function: &Function, program: &Program) -> Frame {
        let mut frame = Frame::default();
        if function.blocks.is_empty() {
            return frame;
        }
        frame.values = CALL;
        let mut locals = BTreeSet::from_iter(function.parameters.iter().copied());
        function.mentions(&mut |variable| locals.extend((!program[variable].is_global).then_some(variable)));
        for local in locals {
            match program[local].storage {
                Storage::Holds(Kind::Int | Kind::Float | Kind::Bool) => frame.values += NUMBER,
                Storage::Holds(_) => frame.values += OTHER_VALUE,
                Storage::Str | Storage::Scratch => frame.store += STRING,
                Storage::Array(_) => frame.store += ARRAY,
                Storage::Cells(_, count) => frame.store += NUMBER * count,
                Storage::Constant(_) => {}
            }
        }
        function.walk(&mut |expr| match expr {
            Expr::Op(Op::Call(callee), _) => _ = frame.callees.insert(*callee),
            Expr::Const(Const::Function(callback)) => _ = frame.callbacks.insert(*callback),
            Expr::Op(Op::Runtime(called, _), _) => frame.checks |= CHECKS.contains(called),
            Expr::Op(Op::Fresh, _) => frame.values += NUMBER,
            Expr::Op(Op::List(_), items) => frame.values += NUMBER * items.len(),
            _ => {}
        });
        frame
    }
}

/// For each function, the most stack that it and its callees take before one of them checks.
///
/// Every call within a circle of functions is checked, so a chain has only one of them beyond its last check.
fn depths(frames: &[Frame]) -> Vec<usize> {
    let mut calls = DiGraph::<(), (), usize>::default();
    let nodes: Vec<_> = frames.iter().map(|_| calls.add_node(())).collect();
    for (frame, &caller) in frames.iter().zip(&nodes) {
        for callee in &frame.callees {
            calls.add_edge(caller, nodes[callee.0], ());
        }
    }
    let mut depths = vec![0; frames.len()];
    // Callees come first, and the members of a circle still count as 0 while it is worked out.
    for circle in tarjan_scc(&calls) {
        let members = || circle.iter().map(|node| &frames[node.index()]);
        let largest = members().map(Frame::bytes).max().unwrap_or(0);
        let beyond = members().flat_map(|frame| &frame.callees).map(|callee| depths[callee.0]).max();
        for node in &circle {
            depths[node.index()] = largest + beyond.unwrap_or(0);
        }
    }
    depths
}
