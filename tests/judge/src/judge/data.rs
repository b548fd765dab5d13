//! READ and RESTORE.

use mmbc_runtime::{Error, storage::Place};
use mmbc_syntax::{Reference, Target, Type};

use super::{
    Judge, Outcome, fail,
    machine::latin1,
    names::{Datum, Kind, place_of},
    value::Value,
};

const MAX_SAVES: usize = 7;

impl<'a> Judge<'a> {
    /// All the subscripts are evaluated before anything is stored.
    pub fn read(&mut self, targets: &[Reference]) -> Outcome<()> {
        let mut places = Vec::new();
        for target in targets {
            match self.resolve_writable(target)? {
                Datum::Array(array) if matches!(array.get().kind, Kind::Plain(_)) => {
                    for position in 0..array.get().count() {
                        places.push(array.get().nth(position)?);
                    }
                }
                single => places.push(place_of(single)?),
            }
        }
        places.into_iter().try_for_each(|place| self.read_item(place))
    }

    /// A number's item is an expression, evaluated in the reader's scope.
    fn read_item(&mut self, target: Place<'a>) -> Outcome<()> {
        let Some(&(_, item)) = self.listing.data.get(self.next_datum) else { return fail("No DATA to read") };
        let value = match (Value::of(target).ty(), &item.text) {
            (Type::Str, None) => return fail("Invalid character"),
            (Type::Str, Some(text)) if item.quoted => self.literal(text)?,
            (Type::Str, Some(text)) => Value::Text(text.clone()),
            _ => {
                let expr = item.value.as_ref().map_err(Error::from)?;
                self.in_text(self.listing.source, |judge| judge.evaluate(expr))?
            }
        };
        value.store(target)?;
        self.next_datum += 1;
        Ok(())
    }

    pub fn restore(&mut self, target: Option<&Target>) -> Outcome<()> {
        let step = match target {
            None => 0,
            Some(Target::Label(name)) if self.find(&name.key).is_none() => self.find_label(&name.key)?,
            Some(Target::Label(name)) => {
                let variable = self.resolve(&Reference::bare(name.clone()))?;
                self.find_label_or_line(&Value::of(place_of(variable)?))?
            }
            Some(Target::Computed(expr)) => {
                let value = self.evaluate(expr)?;
                self.find_label_or_line(&value)?
            }
        };
        self.next_datum = self.listing.data.partition_point(|&(at, _)| at < step);
        Ok(())
    }

    fn find_label_or_line(&self, value: &Value) -> Outcome<usize> {
        if value.ty() == Type::Str {
            self.find_label(&latin1(value.text()?.trim_ascii()).to_ascii_uppercase())
        } else {
            self.find_line(value.int()?)
        }
    }

    pub fn save_data_position(&mut self) -> Outcome<()> {
        if self.saved_data.len() == MAX_SAVES {
            return fail("Too many saves");
        }
        self.saved_data.push(self.next_datum);
        Ok(())
    }

    pub fn restore_data_position(&mut self) -> Outcome<()> {
        self.next_datum = self.saved_data.pop().ok_or(Error::Fixed("Nothing to restore"))?;
        Ok(())
    }
}
