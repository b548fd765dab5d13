//! Arrays, and where their elements lie.

use mmbc_runtime::{
    rt,
    storage::{self, AnyArray, Place, Record, Str},
};
use mmbc_syntax::{Reference, Type};

use super::{
    Judge, Outcome, fail,
    names::{Datum, Kind, place_of},
    value::Value,
};

const MAX_RANK: usize = 6;
const FULL_LENGTH: i64 = 255;

#[derive(Clone, Copy)]
enum Elements<'a> {
    Ints(&'a storage::Array<i64>),
    Floats(&'a storage::Array<f64>),
    Strings(&'a storage::Array<Str>),
}

#[derive(Clone, Copy)]
pub struct Array<'a> {
    elements: Elements<'a>,
    pub kind: Kind,
    pub rank: usize,
    base: i64,
    length: Option<i64>,
}

impl<'a> Array<'a> {
    pub fn storage(self) -> &'a AnyArray {
        match self.elements {
            Elements::Ints(array) => array,
            Elements::Floats(array) => array,
            Elements::Strings(array) => array,
        }
    }

    pub fn count(self) -> i64 {
        rt::element_count(self.storage())
    }

    fn bounds(self) -> Outcome<Vec<i64>> {
        (1..=self.rank as i64).map(|dimension| Ok(rt::bound(self.storage(), dimension)?)).collect()
    }

    /// The element at a position in storage order, of an array of numbers or strings.
    pub fn nth(self, position: i64) -> Outcome<Place<'a>> {
        Ok(match self.elements {
            Elements::Ints(array) => Place::Int(rt::nth_int(array, position)?),
            Elements::Floats(array) => Place::Float(rt::nth_float(array, position)?),
            Elements::Strings(array) => Place::Str(rt::nth_string(array, position)?),
        })
    }

    /// The first subscript changes fastest.
    pub fn element(self, subscripts: &[i64]) -> Outcome<Datum<'a>> {
        if subscripts.iter().any(|&subscript| subscript < self.base) {
            return fail("Dimensions");
        }
        let (mut position, mut stride) = (0, 1);
        for (&subscript, bound) in subscripts.iter().zip(self.bounds()?) {
            if subscript > bound {
                return fail("Index out of bounds");
            }
            position += (subscript - self.base) * stride;
            stride *= bound - self.base + 1;
        }
        match self.kind {
            Kind::Plain(_) => self.nth(position).map(Datum::Scalar),
            Kind::Structure(row) => {
                Ok(Datum::Structure(rt::record_at(self.storage(), subscripts, row as i64)?, row))
            }
        }
    }
}

impl<'a> Judge<'a> {
    /// An array that has no elements yet.
    pub fn empty_array(&mut self, kind: Kind) -> Array<'a> {
        let elements = match kind {
            Kind::Plain(Type::Float) => Elements::Floats(self.memory.alloc(storage::Array::new())),
            Kind::Plain(Type::Str) => Elements::Strings(self.memory.alloc(storage::Array::new())),
            Kind::Plain(Type::Int) | Kind::Structure(_) => {
                Elements::Ints(self.memory.alloc(storage::Array::new()))
            }
        };
        let array = Array { elements, kind, rank: 0, base: self.options.base, length: None };
        self.allocated.push(array.storage());
        array
    }

    pub fn new_array(&mut self, kind: Kind, bounds: &[i64], length: Option<i64>) -> Outcome<Array<'a>> {
        if bounds.len() > MAX_RANK || bounds.iter().any(|&bound| bound <= self.options.base) {
            return fail("Dimensions");
        }
        let array = Array { rank: bounds.len(), length, ..self.empty_array(kind) };
        match kind {
            Kind::Plain(_) => rt::dim_with_length(array.storage(), bounds, length.unwrap_or(FULL_LENGTH))?,
            Kind::Structure(row) => rt::dim_records(array.storage(), bounds, row as i64)?,
        }
        self.options.has_had_array = true;
        Ok(array)
    }

    pub fn new_structure(&mut self, row: usize) -> Outcome<Record<'a>> {
        let storage = self.empty_array(Kind::Structure(row)).storage();
        rt::dim_records(storage, &[], row as i64)?;
        Ok(rt::record_at(storage, &[], row as i64)?)
    }

    /// The part of an array that begins with one of its elements.
    pub fn rest_of(&mut self, whole: Array<'a>, first: Place<'a>) -> Array<'a> {
        let rest = Array { elements: self.empty_array(whole.kind).elements, ..whole };
        rt::view_from(rest.storage(), whole.storage(), first);
        rest
    }

    pub fn redim(&mut self, reference: &Reference, preserve: bool) -> Outcome<()> {
        let bounds = self.subscripts(reference)?.unwrap_or_default();
        let Some(variable) = self.find(&reference.name.key) else {
            return fail(format!("Cannot find {}", reference.name.key));
        };
        let Datum::Array(cell) = variable.datum else { return fail("Array dimensions") };
        let old = cell.get();
        if reference.name.suffix.or(self.options.default).map(Kind::Plain) != Some(old.kind) {
            self.note_departure("REDIM keeps an array's type");
        }
        let new = self.new_array(old.kind, &bounds, old.length)?;
        if preserve {
            if bounds.len() != old.rank || bounds[..old.rank - 1] != old.bounds()?[..old.rank - 1] {
                return fail("Only the last array index can be changed");
            }
            copy_elements(old, new, &bounds)?;
        }
        self.note_removal(&reference.name.key);
        cell.set(new);
        Ok(())
    }
}

/// Copies the elements that both arrays have.
fn copy_elements(old: Array, new: Array, new_bounds: &[i64]) -> Outcome<()> {
    for position in 0..old.count().min(new.count()) {
        let (mut rest, mut subscripts) = (position, Vec::new());
        for bound in new_bounds {
            subscripts.push(new.base + rest % (bound - new.base + 1));
            rest /= bound - new.base + 1;
        }
        match (old.element(&subscripts)?, new.element(&subscripts)?) {
            (Datum::Structure(from, _), Datum::Structure(to, _)) => rt::copy_records(to, from)?,
            (from, to) => Value::of(place_of(from)?).store(place_of(to)?)?,
        }
    }
    Ok(())
}
