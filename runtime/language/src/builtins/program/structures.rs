//! The STRUCT commands and functions.

use alloc::vec::Vec;
use core::{cell::Cell, cmp::Ordering};

use mmbc_core::{
    Error, Result,
    error::count_within,
    numerals::{Decimals, Digits, Padding, write_float},
    operations::{
        dynamic::to_float,
        options,
        records::{column_pairs, copy_records},
    },
    storage::{AnyArray, MEMBERS, Member, Place, Record, Scratch, Text},
    value::Value,
};
use mmbc_syntax::Type;

use crate::{builtins::regex, console};

const DESCENDING: usize = 1;
const IGNORES_CASE: usize = 2;
const EMPTY_LAST: usize = 4;

#[doc(hidden)]
pub fn whole(record: Record) -> Result<Record> {
    if record.described()?.ty().is_none() { Ok(record) } else { Err(Error::NOT_A_STRUCTURE) }
}

fn column(record: Record) -> Result<(Record, Type)> {
    let ty = record.described()?.ty().filter(|_| record.rank() > 0);
    ty.map(|ty| (record, ty)).ok_or(Error::Fixed("Expected structarray().membername syntax"))
}

/// `STRUCT COPY source TO target`
pub fn struct_copy(source: Record, target: Record) -> Result<()> {
    if (source.rank() == 0) != (target.rank() == 0) {
        return Err(Error::Fixed(
            "Both source and destination must be arrays or both must be single structs",
        ));
    }
    copy_records(whole(target)?, whole(source)?)
}

/// `STRUCT CLEAR target`
pub fn struct_clear(target: Record) -> Result<()> {
    whole(target)?
        .items()
        .try_for_each(|item| item.memory().map(|bytes| bytes.iter().for_each(|byte| byte.set(0))))
}

/// `STRUCT SWAP first, second`
pub fn struct_swap(first: Record, second: Record) -> Result<()> {
    if whole(first)?.structure() != whole(second)?.structure() || first.count() != second.count() {
        return Err(Error::Fixed("Structure types must match"));
    }
    for (first, second) in first.items().zip(second.items()) {
        swap_bytes(first.memory()?, second.memory()?);
    }
    Ok(())
}

fn swap_bytes(first: &[Cell<u8>], second: &[Cell<u8>]) {
    first.iter().zip(second).for_each(|(first, second)| first.set(second.replace(first.get())));
}

/// `STRUCT SORT key [, flags=0]`
///
/// The flags add up: 1 descending, 2 ignoring case, 4 empty strings last.
pub fn struct_sort(key: Record, flags: i64) -> Result<()> {
    let ((key, _), flags) = (column(key)?, count_within(flags, 0, 7)?);
    let value = |position: usize| key.item(position).place().map(|place| place.get()).unwrap_or_default();
    let mut order = Vec::new();
    order.try_reserve_exact(key.count()).map_err(|_| Error::NO_MEMORY)?;
    order.extend(0..key.count());
    order.sort_unstable_by(|&left, &right| compare(value(left), value(right), flags).then(left.cmp(&right)));

    let owner = |position: usize| key.owners().nth(position).unwrap_or_default();
    for start in 0..order.len() {
        // Each cycle of the permutation is followed once, leaving its members in place.
        let mut at = start;
        while order[at] != start {
            swap_bytes(owner(at), owner(order[at]));
            at = core::mem::replace(&mut order[at], at);
        }
        order[at] = at;
    }
    Ok(())
}

fn compare(left: Value, right: Value, flags: usize) -> Ordering {
    let order = match (left, right) {
        (Value::Str(left), Value::Str(right))
            if flags & EMPTY_LAST != 0 && (left.len() == 0 || right.len() == 0) =>
        {
            return right.len().min(1).cmp(&left.len().min(1));
        }
        (Value::Str(left), Value::Str(right)) => {
            let folded =
                |&byte: &u8| if flags & IGNORES_CASE != 0 { byte.to_ascii_uppercase() } else { byte };
            left.bytes().iter().map(folded).cmp(right.bytes().iter().map(folded))
        }
        (Value::Int(left), Value::Int(right)) => left.cmp(&right),
        (Value::Float(left), Value::Float(right)) => (left + 0.0).total_cmp(&(right + 0.0)),
        _ => Ordering::Equal,
    };
    if flags & DESCENDING != 0 { order.reverse() } else { order }
}

fn check_twin(members: Record, array: &AnyArray) -> Result<()> {
    let (members, ty) = column(members)?;
    let [have, want] = [members.count(), array.len()].map(|count| Digits::signed(count as i64));
    if members.rank() != 1 || array.counts().len() != 1 {
        Err(Error::Fixed("Only 1-dimensional arrays are supported"))
    } else if members.count() != array.len() {
        Err(Error::joined(&[b"Arrays must have the same size (", &have, b" and ", &want, b")"]))
    } else if ty != array.ty() {
        Err(Error::Fixed("Type mismatch: structure member and array must have same type"))
    } else if members.described()?.size() != array.stride() {
        Err(Error::Fixed("String length mismatch"))
    } else {
        Ok(())
    }
}

/// `STRUCT EXTRACT members, target`
pub fn struct_extract(members: Record, target: &AnyArray) -> Result<()> {
    check_twin(members, target)?;
    column_pairs(members, target).try_for_each(|(item, element)| element.set(item.place()?.get()))
}

/// `STRUCT INSERT source, members`
pub fn struct_insert(source: &AnyArray, members: Record) -> Result<()> {
    check_twin(members, source)?;
    mmbc_core::operations::records::scatter_column(source, members)
}

/// The subscript of the first item from `start` that passes the test, or -1.
fn find_item(
    members: Record,
    start: Option<i64>,
    mut test: impl FnMut(Value) -> Result<bool>,
) -> Result<i64> {
    let base = options::base() as i64;
    for (subscript, item) in (base..).zip(column(members)?.0.items()) {
        if subscript >= start.unwrap_or(base) && test(item.place()?.get())? {
            return Ok(subscript);
        }
    }
    Ok(-1)
}

/// `STRUCT(FIND members, wanted [, start])`
pub fn struct_find(members: Record, wanted: Value, start: Option<i64>) -> Result<i64> {
    find_item(members, start, |value| match (value, wanted) {
        (Value::Str(_), Value::Str(_)) | (Value::Int(_), Value::Int(_)) => Ok(value == wanted),
        (Value::Str(_), _) => Err(Error::Fixed("Type mismatch: expected string value")),
        (_, Value::Str(_)) => Err(Error::Fixed("Type mismatch: expected numeric value")),
        _ => Ok(to_float(value)? == to_float(wanted)?),
    })
}

/// `STRUCT(FIND members, pattern, [start], size)`
///
/// Searches by regular expression.
pub fn struct_find_pattern(members: Record, pattern: Text, start: Option<i64>, size: Place) -> Result<i64> {
    find_item(members, start, |value| match value {
        Value::Str(text) => Ok(regex::search(pattern, text.bytes().iter().copied(), 0, size)? > 0),
        _ => Err(Error::Fixed("Regex search only works with string members")),
    })
}

#[doc(hidden)]
pub fn find_structure(name: &[u8]) -> Option<usize> {
    MEMBERS.get().iter().position(|row| row.kind() == Member::TYPE && row.is_named(name))
}

fn named_type(name: Text) -> Result<usize> {
    find_structure(name.bytes()).ok_or(Error::Fixed("Structure type not found"))
}

fn named_member(structure: Text, name: Text) -> Result<&'static Member> {
    let found = Member::rows_of(named_type(structure)?).find(|(_, member)| member.is_named(name.bytes()));
    found.map(|(_, member)| member).ok_or(Error::Fixed("Member not found in structure"))
}

/// `STRUCT(SIZEOF structure)`
pub fn struct_size(structure: Text) -> Result<i64> {
    Ok(MEMBERS.get()[named_type(structure)?].3)
}

/// `STRUCT(OFFSET structure, member)`
pub fn struct_offset(structure: Text, member: Text) -> Result<i64> {
    Ok(named_member(structure, member)?.2)
}

/// `STRUCT(TYPE structure, member)`
///
/// 1 for a float, 2 for a string, 4 for an integer and 0 for a structure.
pub fn struct_type(structure: Text, member: Text) -> Result<i64> {
    Ok(named_member(structure, member)?.ty().map_or(0, |ty| match ty {
        Type::Float => 1,
        Type::Str => 2,
        Type::Int => 4,
    }))
}

/// `STRUCT PRINT records`
pub fn struct_print(records: Record) -> Result<()> {
    let name = whole(records)?.described()?.0.bytes();
    if records.rank() == 0 {
        write_all(&[name, b":\r\n"]);
        return print_members(records, 1);
    }
    write_all(&[name, b" array (", &Digits::signed(records.count() as i64), b" elements):\r\n"]);
    (options::base() as i64..).zip(records.items()).try_for_each(|(subscript, item)| {
        write_all(&[b"[", &Digits::signed(subscript), b"]:\r\n"]);
        print_members(item, 1)
    })
}

fn write_all(parts: &[&[u8]]) {
    parts.iter().for_each(|part| console::write(part));
}

fn print_members(record: Record, depth: usize) -> Result<()> {
    for (row, member) in Member::rows_of(record.structure()) {
        let is_array = member.counts().len() > 0;
        let items = record.member(row, is_array.then_some(&[]))?;
        (0..depth).for_each(|_| console::write(b"  "));
        write_all(&[b".", member.0.bytes(), if is_array { b"() =" } else { b" =" }]);
        if member.ty().is_none() {
            write_all(&[b" ", items.described()?.0.bytes(), b":\r\n"]);
            items.items().try_for_each(|item| print_members(item, depth + 1))?;
            continue;
        }
        for (index, item) in items.items().enumerate() {
            console::write(if index == 0 { b" " } else { b", " });
            print_value(item.place()?.get())?;
        }
        console::write(b"\r\n");
    }
    Ok(())
}

fn print_value(value: Value) -> Result<()> {
    match value {
        Value::Int(value) => console::write(&Digits::signed(value)),
        Value::Str(value) => write_all(&[b"\"", value.bytes(), b"\""]),
        Value::Float(value) => {
            let scratch = Scratch::new();
            let digits = scratch.empty();
            write_float(digits, value, Decimals::Automatic, Padding::NONE)?;
            console::write(digits.get().bytes());
        }
    }
    Ok(())
}
