//! Removes assignments to hidden variables and temporaries that nothing reads. These have no name
//! in BASIC, so only a load or an address in the IR could see them. A value with an effect is still evaluated.

use crate::ir::{Origin, Program, Stmt};

pub fn remove(program: &mut Program) {
    while remove_once(program) {}
}

fn remove_once(program: &mut Program) -> bool {
    let mut is_needed: Vec<bool> = program.variables.iter().map(|it| it.origin == Origin::Program).collect();
    for function in &program.functions {
        function.walk(&mut |expr| expr.variable().into_iter().for_each(|read| is_needed[read.0] = true));
    }
    let mut has_changed = false;
    for block in program.functions.iter_mut().flat_map(|function| &mut function.blocks) {
        block.statements.retain_mut(|statement| match statement {
            Stmt::Assign(variable, value) if !is_needed[variable.0] => {
                has_changed = true;
                let is_kept = value.has_effect();
                *statement = Stmt::Run(value.take());
                is_kept
            }
            _ => true,
        });
    }
    has_changed
}
