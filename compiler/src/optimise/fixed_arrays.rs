//! Finds the numeric arrays whose size is known and never changes, and gives them static storage.

use std::collections::{HashMap, HashSet};

use mmbc_runtime::table::{Effects, entry};
use mmbc_syntax::Type;

use super::{Machine, analysis::Analysis};
use crate::{
    ir::{Const, ENTRY, Expr, Kind, MAIN, Op, Origin, Program, Stmt, Storage, VarId, Variable},
    table_names::need,
};

/// A larger local array would use up a Pico's stack.
const MAX_LOCAL_BYTES: usize = 256;
/// The runtime checks the subscripts of a fixed array for this many dimensions.
const MAX_FIXED_RANK: usize = 3;

#[derive(Clone)]
pub struct Fixed {
    pub cells: VarId,
    pub count: usize,
    pub base: i64,
    pub bounds: Vec<i64>,
}

/// Adds the storage to `program`, whose arrays already have their final element types.
pub fn find(program: &mut Program, analysis: &Analysis, machine: Machine) -> HashMap<VarId, Fixed> {
    let Some(base) = constant_base(analysis.program) else { return HashMap::new() };
    let resized = resized_arrays(analysis);

    let tracks_arrays = analysis.program.needs().contains(need::ADDRESSES);
    let mut sized: Vec<(usize, VarId, Vec<i64>)> = (analysis.bounds.iter())
        .filter(|(array, bounds)| !resized.contains(array) && bounds.len() <= MAX_FIXED_RANK)
        .filter_map(|(&array, bounds)| {
            let bounds: Vec<i64> =
                bounds.iter().map(|it| it.only_integer().filter(|&it| it > base)).collect::<Option<_>>()?;
            let count = bounds
                .iter()
                .try_fold(1_usize, |count, bound| count.checked_mul((bound - base + 1) as usize))?;
            Some((count, array, bounds))
        })
        .collect();
    // The smallest come first, so that the most arrays fit.
    sized.sort();

    let (mut fixed, mut bytes_left) = (HashMap::new(), machine.static_bytes);
    for (count, array, bounds) in sized {
        let Variable { storage: Storage::Array(ty @ (Type::Int | Type::Float)), is_global, .. } =
            program[array]
        else {
            continue;
        };
        let is_wild = analysis.aliases.class(array) == analysis.aliases.wild;
        match (is_global, count.saturating_mul(8)) {
            (true, bytes) if bytes <= bytes_left => bytes_left -= bytes,
            // The runtime may keep an array that it is given, or its address.
            (false, ..=MAX_LOCAL_BYTES) if !is_wild && !tracks_arrays => {}
            _ => continue,
        }
        // The elements are what the code mostly mentions, so they get the program's name.
        let cells =
            program.add_variable(Variable { storage: Storage::Cells(ty, count), ..program[array].clone() });
        let header = &mut program.variables[array.0];
        (header.name, header.origin) = (format!("{}_array", header.name), Origin::Hidden);
        fixed.insert(array, Fixed { cells, count, base, bounds });
    }
    add_parameters(&mut fixed, analysis);
    fixed
}

/// A parameter refers only to arrays of its class. If that has just one, a global, it is that array.
fn add_parameters(fixed: &mut HashMap<VarId, Fixed>, analysis: &Analysis) {
    let Analysis { program, aliases, .. } = analysis;
    let mut only_arrays = HashMap::from([(aliases.wild, None)]);
    for id in (0..program.variables.len()).map(VarId) {
        if let Storage::Array(_) = program[id].storage {
            let only = Some(id).filter(|_| program[id].is_global);
            only_arrays.entry(aliases.class(id)).and_modify(|other| *other = None).or_insert(only);
        }
    }
    for &parameter in program.functions.iter().flat_map(|function| &function.parameters) {
        let array = only_arrays.get(&aliases.class(parameter)).copied().flatten();
        if let (Some(array), Storage::Holds(Kind::Array(_))) =
            (array.and_then(|it| fixed.get(&it)), &program[parameter].storage)
        {
            fixed.insert(parameter, array.clone());
        }
    }
}

/// The base of every array, if no OPTION BASE but one at the very start can run.
fn constant_base(program: &Program) -> Option<i64> {
    let changes_base = |op: &Op| matches!(op, Op::Runtime(called, _) if [&entry::OPTION_BASE, &entry::RESET_BASE, &entry::EXECUTE].contains(called));
    let mut changes = 0;
    program.functions.iter().for_each(|it| {
        it.walk(&mut |expr| changes += usize::from(matches!(expr, Expr::Op(op, _) if changes_base(op))))
    });
    match (changes, leading_base(program)) {
        (0, _) => Some(0),
        (1, Some(base @ 0..=1)) => Some(base),
        _ => None,
    }
}

/// What OPTION BASE is given, if it runs before any array can have been made, and so cannot fail.
fn leading_base(program: &Program) -> Option<i64> {
    let statements = &program.functions[MAIN.0].blocks[ENTRY.0].statements;
    for operand in statements.iter().flat_map(Stmt::operands) {
        if let Expr::Op(Op::Runtime(called, _), base) = operand
            && *called == &entry::OPTION_BASE
        {
            return if let Some(&Const::Int(base)) = base[0].constant(program) { Some(base) } else { None };
        }
        if may_make_array(operand) {
            return None;
        }
    }
    None
}

fn may_make_array(expr: &Expr) -> bool {
    let Expr::Op(op, operands) = expr else { return false };
    let makes_one = match op {
        Op::Call(_) => true,
        Op::Runtime(called, _) => {
            let takes_array =
                called.parameters.iter().any(|it| matches!(it.kind, Kind::Array(_) | Kind::AnyArray));
            // Lending an array to the interpreter makes none.
            called.effects == Effects::Any || takes_array && *called != &entry::BIND_ARRAY
        }
        _ => false,
    };
    makes_one || operands.iter().any(may_make_array)
}

/// Every local array is erased when its routine returns, which does not count.
fn resized_arrays(analysis: &Analysis) -> HashSet<VarId> {
    let (program, mut classes) = (analysis.program, HashSet::new());
    let mut arrays = HashSet::new();
    for function in &program.functions {
        function.walk(&mut |expr| {
            let Expr::Op(Op::Runtime(called, _), operands) = expr else { return };
            let is_redim = [&entry::REDIM, &entry::REDIM_PRESERVE, &entry::TAKE_KEPT_ARRAY].contains(called);
            match operands.iter().find(|operand| matches!(operand.kind(program), Kind::Array(_))) {
                Some(&Expr::Address(array))
                    if is_redim || *called == &entry::ERASE && program[array].is_global =>
                {
                    arrays.insert(array);
                }
                Some(parameter) if is_redim => {
                    classes.insert(analysis.aliases.referent(program, parameter));
                }
                _ => {}
            }
        });
    }
    arrays.extend(analysis.bounds.keys().filter(|&&array| classes.contains(&analysis.aliases.class(array))));
    arrays
}
