//! DIM, LOCAL, STATIC, CONST, ERASE, CLEAR and OPTION BASE: statements that act when they run.

use std::cell::Cell;
use std::collections::HashMap;

use mmbc_runtime::rt;
use mmbc_syntax::{Declaration, Expr, Name, Role, Scope, TypeWord};

use super::{
    Judge, Outcome, fail,
    loops::Loops,
    names::{Datum, Kind, Variable},
    structures::records_of,
    value::within,
};

const WRONG_COUNT: &str = "Number of initialising values";

impl<'a> Judge<'a> {
    pub fn declared_kind(&self, name: &Name, type_word: Option<&TypeWord>) -> Outcome<Kind> {
        match (type_word, name.suffix) {
            (Some(TypeWord::Plain(ty)), suffix) if suffix.is_none_or(|it| it == *ty) => Ok(Kind::Plain(*ty)),
            (Some(TypeWord::Structure(word)), None) => self
                .structures
                .find(word)
                .map_or_else(|| fail("Variable type"), |row| Ok(Kind::Structure(row))),
            (Some(_), _) => fail("Conflicting variable type"),
            (None, suffix) => match suffix.or(self.options.default) {
                Some(ty) => Ok(Kind::Plain(ty)),
                None => fail("Variable type not specified"),
            },
        }
    }

    pub fn new_datum(&mut self, kind: Kind, bounds: &[i64], length: Option<i64>) -> Outcome<Datum<'a>> {
        Ok(match (kind, bounds) {
            (Kind::Plain(ty), []) => Datum::Scalar(self.new_scalar(ty, length)?),
            (Kind::Structure(row), []) => Datum::Structure(self.new_structure(row)?, row),
            _ => Datum::Array(self.memory.alloc(Cell::new(self.new_array(kind, bounds, length)?))),
        })
    }

    fn names(&mut self, is_local: bool) -> &mut HashMap<String, Variable<'a>> {
        match self.frames.last_mut() {
            Some(frame) if is_local => &mut frame.locals,
            _ => &mut self.globals,
        }
    }

    /// Bounds are evaluated before the variable exists, and its initialiser after.
    pub fn declare(&mut self, scope: Scope, item: &Declaration) -> Outcome<()> {
        let (key, is_local) = (&item.name.key, scope != Scope::Dim);
        if is_local && self.frames.is_empty() {
            return fail("Invalid here");
        }
        let kind = self.declared_kind(&item.name, item.type_word.as_ref())?;
        let bounds = item.bounds.iter().map(|it| self.evaluate(it)?.int()).collect::<Outcome<Vec<_>>>()?;
        if self.names(is_local).contains_key(key) {
            return fail(format!("{key} already declared"));
        }
        let static_key = (scope == Scope::Static).then(|| (self.enclosing_routine(), key.clone()));
        if scope == Scope::Static && self.last_called != self.enclosing_routine() {
            self.note_departure("a STATIC belongs to the routine that declares it");
        }
        if let Some(&existing) = static_key.as_ref().and_then(|key| self.statics.get(key)) {
            self.names(is_local).insert(key.clone(), existing);
            return Ok(());
        }
        let length = item.length.as_ref().map(|it| self.evaluate(it)?.int()).transpose()?;
        let datum = self.new_datum(kind, &bounds, length)?;
        let variable = Variable { datum, is_implied: item.type_word.is_some(), is_constant: false };
        let values = item.initial.as_deref();
        let Some(static_key) = static_key else {
            self.names(is_local).insert(key.clone(), variable);
            return values.map_or(Ok(()), |values| self.initialise(datum, values));
        };
        // A STATIC gets its local name only once its initialiser has run, though it exists from before that.
        self.statics.insert(static_key, variable);
        values.map_or(Ok(()), |values| self.initialise(datum, values))?;
        self.names(is_local).insert(key.clone(), variable);
        Ok(())
    }

    fn enclosing_routine(&self) -> Option<usize> {
        (0..self.here).rfind(|&at| matches!(self.listing.role(at), Role::Definition(_)))
    }

    fn initialise(&mut self, datum: Datum<'a>, values: &[Expr]) -> Outcome<()> {
        for (position, value) in (0..).zip(values) {
            let value = self.evaluate(value)?;
            let place = match (datum, datum.kind()) {
                (Datum::Scalar(place), _) if position == 0 => place,
                (Datum::Array(array), Kind::Plain(_)) if position < array.get().count() => {
                    array.get().nth(position)?
                }
                (_, Kind::Plain(_)) => return fail(WRONG_COUNT),
                (_, Kind::Structure(_)) => rt::nth_field(records_of(datum)?.0, position)?,
            };
            let stored = value.store(place);
            if stored.is_err() && value.text().is_ok() {
                self.note_departure("an initialiser obeys LENGTH");
            }
            stored?;
        }
        let count = values.len() as i64;
        match (datum, datum.kind()) {
            (_, Kind::Structure(_)) => Ok(rt::expect_fields(records_of(datum)?.0, count)?),
            (Datum::Array(array), _) if count < array.get().count() => fail(WRONG_COUNT),
            _ => Ok(()),
        }
    }

    pub fn define_constant(&mut self, name: &Name, value: &Expr) -> Outcome<()> {
        let (value, is_local) = (self.evaluate(value)?, !self.frames.is_empty());
        self.declared_kind(name, Some(&TypeWord::Plain(value.ty())))?;
        if self.names(is_local).contains_key(&name.key) {
            let scope = if is_local { "Local" } else { "Global" };
            return fail(format!("{} {scope} variable already declared", name.key));
        }
        let datum = Datum::Scalar(self.holding(&value)?);
        self.names(is_local)
            .insert(name.key.clone(), Variable { datum, is_implied: true, is_constant: true });
        Ok(())
    }

    pub fn erase(&mut self, name: &Name) -> Outcome<()> {
        self.note_removal(&name.key);
        match self.globals.remove(&name.key) {
            Some(_) => Ok(()),
            None => fail(format!("Cannot find {}", name.key)),
        }
    }

    pub fn clear(&mut self) -> Outcome<()> {
        if !self.frames.is_empty() {
            return fail("Invalid in a subroutine");
        }
        self.globals.clear();
        self.statics.clear();
        self.loops = Loops::default();
        (self.options.base, self.options.has_had_array) = (0, false);
        rt::reset_base();
        Ok(())
    }

    pub fn set_base(&mut self, base: &Expr) -> Outcome<()> {
        let base = within(self.evaluate(base)?.int()?, 0, 1)?;
        if self.options.has_had_array {
            return fail("Must be before DIM or LOCAL");
        }
        self.options.base = base;
        Ok(rt::option_base(base)?)
    }
}
