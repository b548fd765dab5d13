//! Gives each function its own copy of a global number that never carries a value from one
//! routine to another, as loop counters seldom do. A copy can be a register, with a type of its own.
//!
//! A value crosses only if a routine reads the global before writing it, or reads it after a call that
//! may write it. Failing both, each reading finds what the same activation wrote, or main's first zero.

use std::collections::{BTreeSet, HashMap};

use super::aliases::Aliases;
use crate::{
    bits::Bits,
    ir::{Block, ENTRY, Expr, Function, Kind, MAIN, Program, Stmt, Storage, Terminator, VarId, Variable},
};

pub fn split(program: &mut Program, aliases: &Aliases) {
    let is_candidate = |&(index, variable): &(usize, &Variable)| {
        variable.is_global
            && matches!(variable.storage, Storage::Holds(Kind::Int | Kind::Float))
            && !aliases.has_address_taken[index]
    };
    let globals: Vec<VarId> =
        program.variables.iter().enumerate().filter(is_candidate).map(|(index, _)| VarId(index)).collect();
    let numbers = globals.iter().enumerate().map(|(number, &global)| (global, number)).collect();
    let mut liveness = Liveness { aliases, globals, numbers, shared: Bits::default() };
    for (id, function) in program.live_functions() {
        let live_on_entry = liveness.solve(function);
        if id != MAIN {
            liveness.shared.add_all(&live_on_entry);
        }
    }
    let is_private = |variable: VarId| {
        liveness.numbers.get(&variable).is_some_and(|&number| !liveness.shared.contains(number))
    };
    for function in &mut program.functions {
        let mut copies = HashMap::new();
        function.rename(&mut |variable| {
            if !is_private(variable) {
                return variable;
            }
            *copies.entry(variable).or_insert_with(|| {
                program
                    .variables
                    .push(Variable { is_global: false, ..program.variables[variable.0].clone() });
                VarId(program.variables.len() - 1)
            })
        });
    }
}

struct Liveness<'a> {
    aliases: &'a Aliases,
    globals: Vec<VarId>,
    numbers: HashMap<VarId, usize>,
    /// Those that some routine reads before writing, or reads after a call that may have written.
    shared: Bits,
}

impl Liveness<'_> {
    fn solve(&mut self, function: &Function) -> Bits {
        let mut live = vec![Bits::default(); function.blocks.len()];
        let mut sources = vec![Vec::new(); function.blocks.len()];
        for (index, block) in function.blocks.iter().enumerate() {
            block.end.successors().into_iter().for_each(|next| sources[next.0].push(index));
        }
        let mut pending: BTreeSet<(usize, usize)> =
            function.blocks.iter().map(|it| it.position).zip(0..).collect();
        while let Some((_, index)) = pending.pop_last() {
            let mut after = Bits::default();
            for next in function.blocks[index].end.successors() {
                after.add_all(&live[next.0]);
            }
            if live[index].add_all(&self.before(&function.blocks[index], after)) {
                pending
                    .extend(sources[index].iter().map(|&source| (function.blocks[source].position, source)));
            }
        }
        live.swap_remove(ENTRY.0)
    }

    fn before(&mut self, block: &Block, mut live: Bits) -> Bits {
        debug_assert!(
            !matches!(block.end, Terminator::Try { result: Some(it), .. } if self.numbers.contains_key(&it))
        );
        if let Some(operand) = block.end.operand() {
            self.pass_back(operand, &mut live);
        }
        for statement in block.statements.iter().rev() {
            if let Stmt::Assign(variable, _) = statement
                && let Some(&number) = self.numbers.get(variable)
            {
                live.set(number, false);
            }
            statement.operands().rev().for_each(|operand| self.pass_back(operand, &mut live));
        }
        live
    }

    fn pass_back(&mut self, expr: &Expr, live: &mut Bits) {
        match expr {
            Expr::Load(variable) => {
                if let Some(&number) = self.numbers.get(variable) {
                    live.set(number, true);
                }
            }
            Expr::Op(op, operands) => {
                if let Some(written) = self.aliases.written_by(*op) {
                    for number in live.iter() {
                        if written.contains(self.aliases.class(self.globals[number]).0) {
                            self.shared.set(number, true);
                        }
                    }
                }
                operands.iter().rev().for_each(|operand| self.pass_back(operand, live));
            }
            Expr::Const(_) | Expr::Address(_) => {}
        }
    }
}
