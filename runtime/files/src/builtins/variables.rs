//! VAR SAVE, VAR RESTORE and VAR CLEAR. They reach the globals by name, as the interpreter does.

use mmbc_core::{
    Error, Result,
    passing::Argument,
    shape::{Rank, Shape},
    storage::{MAX_LENGTH, Place, Text},
    value::Value,
};
use mmbc_language::bindings::{Binding, find_global, vacancy};

use crate::saved::{Saved, Store};

/// A scalar, or every element of an array.
fn places(variable: Binding) -> impl Iterator<Item = Place<'static>> {
    (0..).map_while(move |position| match variable.argument() {
        Argument::Array(array, _) => array.place(position),
        Argument::Place(place) if position == 0 => Some(place),
        _ => None,
    })
}

fn element_count(variable: Binding) -> usize {
    if variable.shape.rank == Rank::Scalar { 0 } else { places(variable).count() }
}

fn can_be_saved(variable: &Binding) -> bool {
    !variable.shape.constant && variable.shape.structure.is_none()
}

/// `VAR SAVE variables`
///
/// It is given their names, with a space after each.
///
/// Effects: any.
/// Needs: files.
pub fn var_save(variables: Text) -> Result<()> {
    let mut store = Store::empty();
    for name in str::from_utf8(variables.bytes()).unwrap_or_default().split_terminator(' ') {
        let variable = find_global(name).filter(can_be_saved).ok_or(Error::INVALID_VARIABLE)?;
        store.add(name, variable.shape.ty, element_count(variable), places(variable).map(Place::get))?;
    }
    for saved in Store::load()?.variables() {
        store.add(saved.name, saved.ty, saved.elements, saved.values())?;
    }
    store.save()
}

/// `VAR RESTORE`
///
/// A scalar that does not exist is created, and such an array is passed over.
/// If any variable does not suit what was saved, none is changed.
///
/// Effects: any.
/// Needs: files.
pub fn var_restore() -> Result<()> {
    let store = Store::load()?;
    store.variables().try_for_each(|saved| find_global(saved.name).map_or(Ok(()), |it| check(saved, it)))?;
    for saved in store.variables() {
        let variable = match find_global(saved.name) {
            Some(variable) => variable,
            None if saved.elements == 0 => create_scalar(saved)?,
            None => continue,
        };
        places(variable).zip(saved.values()).try_for_each(|(place, value)| place.set(value))?;
    }
    Ok(())
}

fn check(saved: Saved, variable: Binding) -> Result<()> {
    let overflows =
        |(place, value): (Place, Value)| matches!(value, Value::Str(it) if it.len() >= place.bytes().len());
    if !can_be_saved(&variable) || variable.shape.ty != saved.ty {
        Err(Error::joined(&[saved.name.as_bytes(), b" type conflict"]))
    } else if element_count(variable) != saved.elements {
        Err(Error::Fixed("Array size"))
    } else if places(variable).zip(saved.values()).any(overflows) {
        Err(Error::TOO_LONG)
    } else {
        Ok(())
    }
}

fn create_scalar(saved: Saved) -> Result<Binding> {
    let variable = vacancy(saved.name, Shape::implicit(saved.ty));
    if let Argument::Array(array, _) = variable.argument() {
        array.allocate(0, &[1], MAX_LENGTH)?;
    }
    variable.set_declared(true);
    Ok(variable)
}

/// `VAR CLEAR`
///
/// Needs: files.
pub fn var_clear() -> Result<()> {
    Store::remove()
}
