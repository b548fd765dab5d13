//! What a name means where it is used: a local of this call level, or else a global.

use std::cell::Cell;

use mmbc_runtime::{
    rt,
    storage::{Place, Record, StrVar, Var},
};
use mmbc_syntax::{Expr, ExprKind, Name, Reference, RoutineKind, Type};

use super::{Judge, Outcome, arrays::Array, fail, value::Value};

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Plain(Type),
    /// With the row of its TYPE.
    Structure(usize),
}

#[derive(Clone, Copy)]
pub struct Variable<'a> {
    pub datum: Datum<'a>,
    /// A type word or CONST lets the bare name match, whatever the default type is.
    pub is_implied: bool,
    pub is_constant: bool,
}

/// A variable that a running statement, or a parameter, may still refer to.
#[derive(Clone)]
pub struct Mention {
    key: String,
    is_element: bool,
}

/// What a reference stands for.
#[derive(Clone, Copy)]
pub enum Datum<'a> {
    Scalar(Place<'a>),
    /// REDIM replaces the cell's content, so that parameters go on naming the array.
    Array(&'a Cell<Array<'a>>),
    /// With the row of its TYPE.
    Structure(Record<'a>, usize),
    /// A member of each structure of an array, or a whole array that is a member.
    Members(Record<'a>, Kind),
}

impl Datum<'_> {
    pub fn kind(self) -> Kind {
        match self {
            Datum::Scalar(place) => Kind::Plain(Value::of(place).ty()),
            Datum::Array(array) => array.get().kind,
            Datum::Structure(_, row) => Kind::Structure(row),
            Datum::Members(_, kind) => kind,
        }
    }
}

impl<'a> Judge<'a> {
    pub fn find(&self, key: &str) -> Option<Variable<'a>> {
        let local = self.frames.last().and_then(|frame| frame.locals.get(key));
        local.or(self.globals.get(key)).copied()
    }

    pub fn new_scalar(&self, ty: Type, length: Option<i64>) -> Outcome<Place<'a>> {
        Ok(match ty {
            Type::Int => Place::Int(self.memory.alloc(Var::new(0))),
            Type::Float => Place::Float(self.memory.alloc(Var::new(0.0))),
            Type::Str => {
                let variable: &StrVar = self.memory.alloc(StrVar::new());
                if let Some(length) = length {
                    rt::reset_string(variable, length)?;
                }
                Place::Str(variable.by_ref())
            }
        })
    }

    /// A nameless variable.
    pub fn holding(&self, value: &Value) -> Outcome<Place<'a>> {
        let place = self.new_scalar(value.ty(), None)?;
        value.store(place)?;
        Ok(place)
    }

    pub fn is_call(&self, reference: &Reference) -> bool {
        let routine = self.listing.routines.get(reference.name.key.as_str());
        reference.arguments.is_some()
            && routine.is_some_and(|(_, definition)| definition.kind == RoutineKind::Function)
    }

    /// The variable, element or array that an expression consists of, if it is just that.
    pub fn as_variable<'e>(&self, expr: &'e Expr) -> Option<&'e Reference> {
        match &expr.kind {
            ExprKind::Reference(reference) if !self.is_call(reference) => Some(reference),
            _ => None,
        }
    }

    pub fn is_constant(&self, reference: &Reference) -> bool {
        self.find(&reference.name.key).is_some_and(|variable| variable.is_constant)
    }

    pub fn resolve(&mut self, reference: &Reference) -> Outcome<Datum<'a>> {
        let split = self.split_at_structure(reference);
        let reference = split.as_ref().unwrap_or(reference);
        let mut has_string = false;
        let subscripts = self.subscripts_with(reference, |value| {
            has_string |= value.ty() == Type::Str;
            if value.ty() == Type::Str { Ok(0) } else { value.int() }
        })?;
        let variable = self.find_or_create(&reference.name, subscripts.is_some())?;
        let fits = match (variable.datum, &subscripts) {
            (Datum::Array(array), Some(list)) => list.is_empty() || list.len() == array.get().rank,
            (Datum::Array(_), None) => false,
            (_, subscripts) => subscripts.is_none(),
        };
        if !fits || has_string {
            return fail("Array dimensions");
        }
        self.check_type(&reference.name, variable)?;
        let is_element = subscripts.as_ref().is_some_and(|list| !list.is_empty());
        self.mentions.push(Mention { key: reference.name.key.clone(), is_element });
        let whole = match (variable.datum, subscripts) {
            (Datum::Array(array), Some(list)) if !list.is_empty() => array.get().element(&list)?,
            (datum, _) => datum,
        };
        self.select_members(whole, &reference.members)
    }

    /// PicoMite goes on using the memory of a variable that ERASE or REDIM has freed. mmbc promises only that
    /// an element stays usable.
    pub fn note_removal(&mut self, key: &str) {
        let passed = self.frames.iter().flat_map(|frame| &frame.mentions);
        let uses: Vec<&Mention> = self.mentions.iter().chain(passed).filter(|it| it.key == key).collect();
        if uses.iter().any(|it| !it.is_element) || self.loops.counts_with(key) {
            self.note_doubt("a variable is removed while it is in use");
        } else if !uses.is_empty() {
            self.note_departure("an element outlives its array");
        }
    }

    pub fn resolve_writable(&mut self, reference: &Reference) -> Outcome<Datum<'a>> {
        let datum = self.resolve(reference)?;
        if self.is_constant(reference) { fail("Cannot change a constant") } else { Ok(datum) }
    }

    pub fn resolve_place(&mut self, reference: &Reference) -> Outcome<Place<'a>> {
        place_of(self.resolve_writable(reference)?)
    }

    pub fn subscripts(&mut self, reference: &Reference) -> Outcome<Option<Vec<i64>>> {
        self.subscripts_with(reference, |value| value.int())
    }

    fn subscripts_with(
        &mut self,
        reference: &Reference,
        mut convert: impl FnMut(Value<'a>) -> Outcome<i64>,
    ) -> Outcome<Option<Vec<i64>>> {
        let Some(written) = &reference.arguments else { return Ok(None) };
        let mut subscripts = Vec::new();
        for subscript in written {
            let Some(subscript) = subscript else { return fail("Dimensions") };
            if self.names_member(subscript) {
                self.note_departure("a member in a subscript leaves the element's type alone");
            }
            let subscript = convert(self.evaluate(subscript)?)?;
            if i32::try_from(subscript).is_err() {
                self.note_departure("a subscript is not cut to 32 bits");
            }
            subscripts.push(subscript);
        }
        Ok(Some(subscripts))
    }

    fn names_member(&self, expr: &Expr) -> bool {
        let mut found = false;
        expr.walk(&mut |part| {
            if let ExprKind::Reference(reference) = &part.kind {
                found |= !reference.members.is_empty() || self.split_at_structure(reference).is_some();
            }
        });
        found
    }

    /// `a.b` is a member if `a` is a structure, and otherwise a plain name.
    fn split_at_structure(&self, reference: &Reference) -> Option<Reference> {
        reference.split_at_dots().filter(|split| {
            self.find(&split.name.key).is_some_and(|it| matches!(it.datum.kind(), Kind::Structure(_)))
        })
    }

    fn find_or_create(&mut self, name: &Name, has_brackets: bool) -> Outcome<Variable<'a>> {
        if let Some(variable) = self.find(&name.key) {
            return Ok(variable);
        }
        if has_brackets || self.options.explicit {
            return fail(format!("{} is not declared", name.key));
        }
        let Some(ty) = name.suffix.or(self.options.default) else {
            return fail("Variable type not specified");
        };
        let datum = Datum::Scalar(self.new_scalar(ty, None)?);
        let variable = Variable { datum, is_implied: false, is_constant: false };
        self.globals.insert(name.key.clone(), variable);
        Ok(variable)
    }

    fn check_type(&self, name: &Name, variable: Variable) -> Outcome<()> {
        if name.suffix.is_none() && variable.is_implied {
            return Ok(());
        }
        if name.suffix.or(self.options.default).map(Kind::Plain) == Some(variable.datum.kind()) {
            Ok(())
        } else {
            fail(format!("{} Different type already declared", name.key))
        }
    }
}

pub fn place_of(datum: Datum) -> Outcome<Place> {
    match datum {
        Datum::Scalar(place) => Ok(place),
        Datum::Array(_) => fail("Dimensions"),
        Datum::Structure(..) | Datum::Members(..) => fail("Invalid variable"),
    }
}
