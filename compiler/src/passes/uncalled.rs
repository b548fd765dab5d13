//! Drops the functions whose last call the optimiser has taken away. The runtime can call only
//! a function that is given to it as a constant, so those count as calls too.

use std::mem;

use crate::ir::{Const, Expr, MAIN, Op, Program};

pub fn remove(program: &mut Program) {
    let mut is_called = vec![false; program.functions.len()];
    let mut pending = vec![MAIN];
    let in_tables = program.tables.iter().flat_map(|table| &table.rows).flatten();
    pending.extend(in_tables.filter_map(|it| if let Const::Function(id) = it { Some(*id) } else { None }));
    while let Some(id) = pending.pop() {
        if !mem::replace(&mut is_called[id.0], true) {
            program.functions[id.0].walk(&mut |expr| {
                if let Expr::Op(Op::Call(callee), _) | Expr::Const(Const::Function(callee)) = expr {
                    pending.push(*callee);
                }
            });
        }
    }
    let uncalled = program.functions.iter_mut().zip(is_called).filter(|(_, is_called)| !is_called);
    uncalled.for_each(|(function, _)| function.blocks.clear());
}
