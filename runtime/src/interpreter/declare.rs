//! The statements that make and remove globals.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    dialect::dialect,
    error::count_within,
    operations::{arrays::WRONG_NUMBER_OF_VALUES, options},
    passing::Argument,
    shape::{self, Rank, Shape},
    storage::{MAX_LENGTH, Place, Record},
};
use mmbc_language::{
    bindings::{Binding, Home, compiled_globals, find_global, find_interpreted, vacancy},
    builtins::program::structures::find_structure,
    operations::allowances::Allowance,
};
use mmbc_syntax::{Declaration, Expr, Name, Reference, TypeWord};

use super::Run;
use crate::rt;

pub fn create(key: &str, shape: Shape, bounds: &[i64], length: Option<i64>) -> Result<Binding> {
    let (binding, length) = (vacancy(key, shape), length.unwrap_or(MAX_LENGTH as i64));
    match binding.home {
        Home::String(variable) => rt::reset_string(variable, length)?,
        Home::Fixed(Argument::Array(array, Some(structure))) => {
            rt::dim_records(array, bounds, structure as i64)?
        }
        Home::Fixed(Argument::Array(array, None)) if bounds.is_empty() => {
            array.allocate(0, &[1], count_within(length, 1, MAX_LENGTH)?)?;
        }
        Home::Fixed(Argument::Array(array, None)) => rt::dim_with_length(array, bounds, length)?,
        Home::Fixed(_) => {}
    }
    binding.set_declared(true);
    Ok(binding)
}

pub fn erase(name: &Name) -> Result<()> {
    let binding = find_global(&name.key).ok_or_else(|| shape::not_found(&name.key))?;
    if find_interpreted(binding.name).is_none() {
        Allowance::to_erase(binding.shape).require()?;
    }
    binding.remove();
    Ok(())
}

pub fn clear() -> Result<()> {
    for binding in compiled_globals() {
        Allowance::to_erase(binding.shape).require()?;
        binding.remove();
    }
    rt::clear_interpreted();
    rt::reset_base();
    Ok(())
}

impl Run<'_> {
    pub fn dim(self, item: &Declaration) -> Result<()> {
        let name = &item.name;
        let structure = |name: &Name| find_structure(name.key.as_bytes());
        let (ty, structure) =
            shape::declared_as(name, item.type_word.as_ref(), options::default_type(), structure)?;
        let bounds = item.bounds.iter().map(|bound| self.evaluate_int(bound)).collect::<Result<Vec<_>>>()?;
        if find_global(&name.key).is_some() {
            return Err(shape::already_declared(&name.key));
        }
        let length = item.length.as_ref().map(|length| self.evaluate_int(length)).transpose()?;
        let rank =
            if bounds.is_empty() { Rank::Scalar } else { Rank::Array(bounds.len().min(dialect().max_rank)) };
        let implied = matches!(item.type_word, Some(TypeWord::Plain(_) | TypeWord::Structure(_)));
        let binding =
            create(&name.key, Shape { ty, rank, implied, constant: false, structure }, &bounds, length)?;
        item.initial.as_ref().map_or(Ok(()), |values| self.initialise(binding, values))
    }

    fn initialise(self, binding: Binding, values: &[Expr]) -> Result<()> {
        for (position, value) in values.iter().enumerate() {
            let value = self.evaluate(value)?;
            nth(binding, position)?.set(value.value())?;
        }
        if nth(binding, values.len()).is_ok() { Err(WRONG_NUMBER_OF_VALUES) } else { Ok(()) }
    }

    pub fn define_constant(self, name: &Name, value: &Expr) -> Result<()> {
        let value = self.evaluate(value)?;
        let ty = shape::declared_type(name.suffix, Some(value.value().ty()), None)?;
        if find_global(&name.key).is_some() {
            return Err(shape::constant_already_declared(&name.key, false));
        }
        let shape = Shape { implied: true, constant: true, ..Shape::implicit(ty) };
        nth(create(&name.key, shape, &[], None)?, 0)?.set(value.value())
    }

    pub fn redim(self, reference: &Reference, preserve: bool) -> Result<()> {
        let (key, bounds) = (&reference.name.key, self.subscripts(reference)?.unwrap_or_default());
        let binding = self.frame.find(key).ok_or_else(|| shape::not_found(key))?;
        match binding.argument() {
            Argument::Array(array, _) if binding.shape.rank.admits(Rank::Array(bounds.len())) => {
                if preserve {
                    rt::redim_preserve(array, &bounds)
                } else {
                    rt::redim(array, &bounds)
                }
            }
            _ => Err(Error::WRONG_RANK),
        }
    }
}

/// What the value at `position` of an initialiser goes to.
fn nth(binding: Binding, position: usize) -> Result<Place<'static>> {
    match binding.argument() {
        records @ Argument::Array(_, Some(_)) => rt::nth_field(Record::try_from(records)?, position as i64),
        Argument::Array(array, None) => array.place(position).ok_or(WRONG_NUMBER_OF_VALUES),
        scalar if position == 0 => scalar.try_into(),
        _ => Err(WRONG_NUMBER_OF_VALUES),
    }
}
