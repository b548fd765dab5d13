//! The file in which VAR SAVE keeps variables. `docs/files.md` gives its format.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    hal::files::{Fault, Mode, Volume},
    storage::text,
    value::Value,
};
use mmbc_syntax::Type;

use crate::{
    Stream,
    location::{Location, program_name},
};

const SIGNATURE: &[u8] = b"MMBCVAR";
const VERSION: u8 = 1;
const MAX_SIZE: usize = 16 * 1024;
const TYPE_MARKS: [(Type, u8); 3] = [(Type::Float, b'!'), (Type::Int, b'%'), (Type::Str, b'$')];

const DAMAGED: Error = Error::Fixed("The saved variables are damaged (VAR CLEAR removes them)");

/// The bytes of the file.
pub(crate) struct Store(Vec<u8>);

#[derive(Clone, Copy)]
pub(crate) struct Saved<'a> {
    pub name: &'a str,
    pub ty: Type,
    /// The number of elements, or 0 for a scalar.
    pub elements: usize,
    data: &'a [u8],
}

fn location() -> Result<Location> {
    let name = program_name();
    let stem = &name[..name.iter().rposition(|&byte| byte == b'.').unwrap_or(name.len())];
    Ok(Location::root(Volume::A)?.child(&[stem, b".vars"].concat()))
}

fn take<'a>(rest: &mut &'a [u8], count: usize) -> Option<&'a [u8]> {
    rest.split_off(..count)
}

fn take_counted<'a>(rest: &mut &'a [u8]) -> Option<&'a [u8]> {
    let length = take(rest, 1)?[0];
    take(rest, length.into())
}

fn take_value<'a>(rest: &mut &'a [u8], ty: Type) -> Option<Value<'a>> {
    Some(match ty {
        Type::Float => Value::Float(f64::from_le_bytes(take(rest, 8)?.try_into().ok()?)),
        Type::Int => Value::Int(i64::from_le_bytes(take(rest, 8)?.try_into().ok()?)),
        Type::Str => Value::Str(text(take_counted(rest)?)),
    })
}

impl<'a> Saved<'a> {
    fn take(rest: &mut &'a [u8]) -> Option<Saved<'a>> {
        let name = str::from_utf8(take_counted(rest)?).ok()?;
        let &[mark, low, high] = take(rest, 3)? else { return None };
        let ty = TYPE_MARKS.iter().find(|it| it.1 == mark)?.0;
        let (elements, start) = (u16::from_le_bytes([low, high]).into(), *rest);
        (0..usize::max(elements, 1)).try_for_each(|_| take_value(rest, ty).map(drop))?;
        Some(Saved { name, ty, elements, data: &start[..start.len() - rest.len()] })
    }

    pub fn values(self) -> impl Iterator<Item = Value<'a>> {
        let mut rest = self.data;
        core::iter::from_fn(move || take_value(&mut rest, self.ty))
    }
}

impl Store {
    pub fn empty() -> Store {
        Store([SIGNATURE, &[VERSION]].concat())
    }

    pub fn load() -> Result<Store> {
        let location = location()?;
        if location.details().err() == Some(Fault::NO_FILE) {
            return Ok(Store::empty());
        }
        let (mut stream, mut store) = (Stream::open_at(&location, Mode::Read)?, Store(Vec::new()));
        if stream.size()? > MAX_SIZE as u64 {
            return Err(DAMAGED);
        }
        stream.read(MAX_SIZE, |bytes| store.put(bytes))?;
        let mut rest = match store.0.strip_prefix(SIGNATURE) {
            Some([VERSION, rest @ ..]) => rest,
            Some([_, ..]) => return Err(Error::Fixed("The variables were saved by a newer mmbc")),
            _ => return Err(DAMAGED),
        };
        while !rest.is_empty() {
            Saved::take(&mut rest).ok_or(DAMAGED)?;
        }
        Ok(store)
    }

    pub fn variables(&self) -> impl Iterator<Item = Saved<'_>> {
        let mut rest = &self.0[SIGNATURE.len() + 1..];
        core::iter::from_fn(move || Saved::take(&mut rest))
    }

    fn put(&mut self, bytes: &[u8]) -> Result<()> {
        if self.0.len() + bytes.len() > MAX_SIZE || self.0.try_reserve(bytes.len()).is_err() {
            return Err(Error::NO_MEMORY);
        }
        self.0.extend_from_slice(bytes);
        Ok(())
    }

    fn put_counted(&mut self, bytes: &[u8]) -> Result<()> {
        self.put(&[bytes.len() as u8]).and_then(|()| self.put(bytes))
    }

    /// Adds a variable, unless one of that name is there.
    pub fn add<'a>(
        &mut self,
        name: &str,
        ty: Type,
        elements: usize,
        mut values: impl Iterator<Item = Value<'a>>,
    ) -> Result<()> {
        if self.variables().any(|saved| saved.name == name) {
            return Ok(());
        }
        let [low, high] = u16::try_from(elements).map_err(|_| Error::NO_MEMORY)?.to_le_bytes();
        self.put_counted(name.as_bytes())?;
        self.put(&[TYPE_MARKS.iter().find(|it| it.0 == ty).map_or(0, |it| it.1), low, high])?;
        values.try_for_each(|value| match value {
            Value::Float(number) => self.put(&number.to_le_bytes()),
            Value::Int(number) => self.put(&number.to_le_bytes()),
            Value::Str(string) => self.put_counted(string.bytes()),
        })
    }

    pub fn save(&self) -> Result<()> {
        Stream::replace(&location()?, |stream| stream.write(&self.0))
    }

    pub fn remove() -> Result<()> {
        let location = location()?;
        match location.drive.remove(location.path()) {
            Ok(()) | Err(Fault::NO_FILE) => Ok(()),
            Err(fault) => Err(fault.into()),
        }
    }
}
