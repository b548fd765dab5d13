//! What a reference in interpreted text means.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    operations::{dynamic::to_int, options},
    passing::Argument,
    shape::{self, Rank, Shape},
    storage::{AnyArray, Member, Place, Record},
    value::Value,
};
use mmbc_language::{
    bindings::{Binding, find_global},
    operations::calls::look_up,
};
use mmbc_syntax::{Name, Reference, Type};

use super::{Frame, Run};

impl Frame {
    pub fn find(&self, key: &str) -> Option<Binding> {
        self.locals.iter().find(|local| local.name == key.as_bytes()).copied().or_else(|| find_global(key))
    }

    pub fn has_taken(&self, head: &str) -> bool {
        let Some(name) = head.strip_suffix('(') else { return look_up(head.as_bytes(), false).is_some() };
        let array = self.find(name.trim_end_matches(Type::ALL.map(Type::suffix)));
        look_up(name.as_bytes(), true).is_some() || array.is_some_and(|it| it.shape.rank != Rank::Scalar)
    }

    pub fn keep(&self, array: &AnyArray) {
        let keeper = AnyArray::new(array.ty());
        keeper.pin(array);
        self.keepers.borrow_mut().push(keeper);
    }

    /// The declared variable, or else the one that using the name creates.
    fn variable(&self, name: &Name, rank: Rank) -> Result<Binding> {
        if let Some(found) = self.find(&name.key) {
            return found.shape.admit(&name.key, name.suffix, rank, options::default_type()).map(|()| found);
        }
        if rank != Rank::Scalar || options::explicit_is_on() {
            return Err(shape::not_declared(&name.key));
        }
        let ty = shape::declared_type(name.suffix, None, options::default_type())?;
        super::declare::create(&name.key, Shape::implicit(ty), &[], None)
    }
}

impl Run<'_> {
    pub fn subscripts(self, reference: &Reference) -> Result<Option<Vec<i64>>> {
        self.subscripts_with(reference, to_int)
    }

    fn subscripts_with(
        self,
        reference: &Reference,
        mut convert: impl FnMut(Value) -> Result<i64>,
    ) -> Result<Option<Vec<i64>>> {
        let evaluate =
            |it: &Option<_>| convert(self.evaluate(it.as_ref().ok_or(Error::DIMENSIONS)?)?.value());
        reference.arguments.as_ref().map(|written| written.iter().map(evaluate).collect()).transpose()
    }

    /// What a reference means, and whether that is a constant.
    pub fn resolve(self, reference: &Reference) -> Result<(Argument<'static>, bool)> {
        let is_structure = |split: &Reference| {
            self.frame.find(&split.name.key).is_some_and(|it| it.shape.structure.is_some())
        };
        let split = reference.split_at_dots().filter(is_structure);
        let reference = split.as_ref().unwrap_or(reference);
        // A string among the subscripts is refused only once the name has been found.
        let mut has_string = false;
        let subscripts = self.subscripts_with(reference, |value| {
            has_string |= value.ty() == Type::Str;
            if value.ty() == Type::Str { Ok(0) } else { to_int(value) }
        })?;
        let variable = self.frame.variable(&reference.name, Rank::of(reference))?;
        if has_string {
            return Err(Error::WRONG_RANK);
        }
        let whole = match variable.argument() {
            Argument::Array(array, structure) if subscripts.as_ref().is_none_or(|list| !list.is_empty()) => {
                self.frame.keep(array);
                let position = subscripts.map_or(Ok(0), |subscripts| array.find(&subscripts))?;
                match structure {
                    Some(structure) => Argument::Record(Record::all(array, structure)?.item(position)),
                    None => Argument::Place(array.place(position).ok_or(Error::WRONG_RANK)?),
                }
            }
            other => other,
        };
        Ok((self.member_of(whole, &reference.members)?, variable.shape.constant))
    }

    fn member_of(self, whole: Argument<'static>, members: &[Reference]) -> Result<Argument<'static>> {
        if members.is_empty() {
            return Ok(whole);
        }
        if let Argument::Array(array, _) = whole {
            self.frame.keep(array);
        }
        let mut record = Record::try_from(whole).map_err(|_| Error::NOT_A_STRUCTURE)?;
        for member in members {
            let mut rows = Member::rows_of(record.structure()).filter(|_| record.place().is_err());
            let found = rows.find(|(_, row)| row.is_named(member.name.key.as_bytes()));
            let (row, _) = found.ok_or_else(|| shape::no_such_member(&member.name.key))?;
            record = record.member(row, self.subscripts(member)?.as_deref())?;
        }
        Ok(record
            .place()
            .ok()
            .filter(|_| record.rank() == 0)
            .map_or(Argument::Record(record), Argument::Place))
    }

    pub fn resolve_writable(self, reference: &Reference) -> Result<Argument<'static>> {
        match self.resolve(reference)? {
            (_, true) => Err(Error::CONSTANT),
            (target, false) => Ok(target),
        }
    }

    pub fn resolve_place(self, reference: &Reference) -> Result<Place<'static>> {
        match self.resolve_writable(reference)? {
            Argument::Array(..) => Err(Error::DIMENSIONS),
            other => other.try_into(),
        }
    }
}
