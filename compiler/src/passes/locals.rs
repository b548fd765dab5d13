//! Makes a number that only the main program uses one of its locals, so it can live in a register.
//! Nothing calls the main program and it never returns, so its locals last as long as a global does.

use crate::ir::{Expr, Kind, MAIN, Program, Storage};

pub fn move_into_main(program: &mut Program) {
    let mut is_used_elsewhere = vec![false; program.variables.len()];
    for (_, function) in program.live_functions().filter(|(id, _)| *id != MAIN) {
        function.mentions(&mut |variable| is_used_elsewhere[variable.0] = true);
    }
    // Rust would not let a global refer to a local.
    let has_global_reference =
        program.variables.iter().any(|it| it.is_global && matches!(it.storage, Storage::Holds(Kind::Ref(_))));
    if has_global_reference {
        program.functions[MAIN.0].walk(&mut |expr| {
            if let Expr::Address(variable) = expr {
                is_used_elsewhere[variable.0] = true;
            }
        });
    }
    for (variable, is_used_elsewhere) in program.variables.iter_mut().zip(is_used_elsewhere) {
        variable.is_global &= is_used_elsewhere || !matches!(variable.storage, Storage::Holds(_));
    }
}
