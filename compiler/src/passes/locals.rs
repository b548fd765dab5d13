//! Makes a number that only the main program uses one of its locals, so it can live in a register.
//! Nothing calls the main program and it never returns, so its locals last as long as a global does.

use crate::ir::{MAIN, Program, Storage};

pub fn move_into_main(program: &mut Program) {
    let mut is_used_elsewhere = vec![false; program.variables.len()];
    for (_, function) in program.live_functions().filter(|(id, _)| *id != MAIN) {
        function.mentions(&mut |variable| is_used_elsewhere[variable.0] = true);
    }
    for (variable, is_used_elsewhere) in program.variables.iter_mut().zip(is_used_elsewhere) {
        variable.is_global &= is_used_elsewhere || !matches!(variable.storage, Storage::Holds(_));
    }
}
