//! Making structures, and reaching their members.

use super::{
    arrays::{WRONG_NUMBER_OF_VALUES, with_counts},
    options,
};
use crate::{
    Error, Result,
    storage::{AnyArray, MEMBERS, Member, Place, Record, StrRef, Var, member_row},
};

pub fn set_members(members: &'static [Member]) {
    MEMBERS.set(members);
}

/// With no bounds, a single structure.
pub fn dim_records(array: &AnyArray, bounds: &[i64], structure: i64) -> Result<()> {
    let size = member_row(structure as usize)?.size();
    if bounds.is_empty() {
        return array.allocate_with_stride(0, &[1], size);
    }
    with_counts(bounds, |counts| array.allocate_with_stride(options::base(), counts, size))?;
    options::fix_base();
    Ok(())
}

#[inline]
pub fn all_records(array: &AnyArray, structure: i64) -> Result<Record<'_>> {
    Record::all(array, structure as usize)
}

/// With no subscripts, the only structure that the array holds.
#[inline]
pub fn record_at<'a>(array: &'a AnyArray, subscripts: &[i64], structure: i64) -> Result<Record<'a>> {
    let position = if subscripts.is_empty() { 0 } else { array.find(subscripts)? };
    Ok(all_records(array, structure)?.item(position))
}

#[inline]
pub fn member(record: Record, row: i64) -> Result<Record> {
    record.member(row as usize, None)
}

#[inline]
pub fn member_element<'a>(record: Record<'a>, row: i64, subscripts: &[i64]) -> Result<Record<'a>> {
    record.member(row as usize, Some(subscripts))
}

#[inline]
pub fn int_member(record: Record<'_>, offset: i64) -> Result<&Var<i64>> {
    record.number_at(offset as usize)
}

#[inline]
pub fn float_member(record: Record<'_>, offset: i64) -> Result<&Var<f64>> {
    record.number_at(offset as usize)
}

#[inline]
pub fn string_member(record: Record, offset: i64, size: i64) -> Result<StrRef> {
    record.string_at(offset as usize, size as usize)
}

/// Copies one structure, or as many as the source has, over the start of the target.
pub fn copy_records(target: Record, source: Record) -> Result<()> {
    if target.structure() != source.structure() {
        return Err(Error::Fixed("Structure types must match"));
    }
    if target.count() < source.count() {
        return Err(Error::Fixed("Destination array too small"));
    }
    for (target, source) in target.items().zip(source.items()) {
        target.memory()?.iter().zip(source.memory()?).for_each(|(to, from)| to.set(from.get()));
    }
    Ok(())
}

/// Visits the numbers and strings of the items in the order that an initialiser lists them.
fn each_field<'a>(records: Record<'a>, visit: &mut dyn FnMut(Place<'a>)) -> Result<()> {
    records.items().try_for_each(|item| match item.place() {
        Ok(place) => {
            visit(place);
            Ok(())
        }
        Err(_) => Member::rows_of(item.structure()).try_for_each(|(row, member)| {
            each_field(item.member(row, (member.counts().len() > 0).then_some(&[]))?, visit)
        }),
    })
}

pub fn nth_field(records: Record, position: i64) -> Result<Place> {
    let (mut index, mut found) = (0, None);
    each_field(records, &mut |place| {
        found = found.or((index == position).then_some(place));
        index += 1;
    })?;
    found.ok_or(WRONG_NUMBER_OF_VALUES)
}

/// Ends an initialiser list of `count` values.
pub fn expect_fields(records: Record, count: i64) -> Result<()> {
    match nth_field(records, count) {
        Ok(_) => Err(Error::Fixed("Not enough initialisation values")),
        Err(_) => Ok(()),
    }
}

/// Makes `copy` an array of the column's items, for a built-in that works on plain arrays.
pub fn gather_column(copy: &AnyArray, column: Record) -> Result<()> {
    copy.allocate_with_stride(options::base(), &[column.count()], column.described()?.size())?;
    column_pairs(column, copy).try_for_each(|(item, element)| element.set(item.place()?.get()))
}

/// Puts back what [`gather_column`] took.
pub fn scatter_column(copy: &AnyArray, column: Record) -> Result<()> {
    column_pairs(column, copy).try_for_each(|(item, element)| item.place()?.set(element.get()))
}

#[doc(hidden)]
pub fn column_pairs<'a>(
    column: Record<'a>,
    array: &'a AnyArray,
) -> impl Iterator<Item = (Record<'a>, Place<'a>)> {
    column.items().zip((0..).map_while(|position| array.place(position)))
}
