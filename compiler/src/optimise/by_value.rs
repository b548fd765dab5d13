//! Passes a number by value where nobody can tell: nothing that it may alias is written during
//! the call, or every argument is a copy already. In the first case a copy cannot fall out of step
//! with the original, and in the second there is no original.

use std::collections::HashSet;

use mmbc_syntax::Type;

use super::aliases::Aliases;
use crate::ir::{Expr, FunctionId, Kind, Op, Program, Stmt, Storage, VarId};

/// Says whether anything changed.
pub fn convert(program: &mut Program, aliases: &Aliases) -> bool {
    let mut gets_variable = HashSet::new();
    for function in &program.functions {
        function.walk(&mut |expr| {
            if let Expr::Op(Op::Call(callee), arguments) = expr {
                let pairs = program.functions[callee.0].parameters.iter().zip(arguments);
                gets_variable.extend(
                    pairs
                        .filter(|(_, it)| !matches!(it, Expr::Op(Op::Fresh, _)))
                        .map(|(&parameter, _)| parameter),
                );
            }
        });
    }
    let mut chosen = HashSet::new();
    for (id, function) in program.functions.iter().enumerate() {
        for &parameter in &function.parameters {
            let is_written = aliases.writes(FunctionId(id)).contains(aliases.class(parameter).0);
            let storage = &mut program.variables[parameter.0].storage;
            if let Storage::Holds(Kind::Ref(ty @ (Type::Int | Type::Float))) = *storage
                && !(is_written && gets_variable.contains(&parameter))
            {
                *storage = Storage::Holds(Kind::of(ty));
                chosen.insert(parameter);
            }
        }
    }
    let converter =
        Converter { parameters: program.functions.iter().map(|it| it.parameters.clone()).collect(), chosen };
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.operands_mut().for_each(|operand| converter.convert(operand));
        for statement in &mut block.statements {
            if let Stmt::Store(Expr::Address(variable), value) = statement {
                *statement = Stmt::Assign(*variable, value.take());
            }
        }
    }
    !converter.chosen.is_empty()
}

struct Converter {
    parameters: Vec<Vec<VarId>>,
    chosen: HashSet<VarId>,
}

impl Converter {
    /// A converted parameter is still loaded as a reference where this finds it, and is a number from then on.
    fn convert(&self, expr: &mut Expr) {
        match expr {
            Expr::Load(variable) if self.chosen.contains(variable) => *expr = Expr::Address(*variable),
            Expr::Op(op, operands) => {
                operands.iter_mut().for_each(|operand| self.convert(operand));
                match *op {
                    Op::Read if matches!(operands[0], Expr::Address(it) if self.chosen.contains(&it)) => {
                        *expr = read(operands.remove(0))
                    }
                    Op::Call(callee) => {
                        let pairs = operands.iter_mut().zip(&self.parameters[callee.0]);
                        pairs
                            .filter(|(_, it)| self.chosen.contains(it))
                            .for_each(|(argument, _)| *argument = read(argument.take()));
                    }
                    _ => {}
                }
            }
            _ => {}
        }
    }
}

fn read(reference: Expr) -> Expr {
    match reference {
        Expr::Address(variable) => Expr::Load(variable),
        Expr::Op(Op::Fresh, mut value) => value.remove(0),
        other => Op::Read.of([other]),
    }
}
