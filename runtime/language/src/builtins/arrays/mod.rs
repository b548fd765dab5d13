//! Commands on whole arrays of any type. MATH has each of ARRAY's as well.

pub mod slices;
pub mod sort;

pub use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, Numbers, apply, same_size, wrong_array},
    operations::dynamic::{to_float, to_int, to_text},
    storage::{AnyArray, Scratch, Str},
    value::Value,
};

/// `ARRAY SET value, target`, `MATH SET value, target`
pub fn array_set(value: Value, target: &AnyArray) -> Result<()> {
    if let Some(strings) = target.typed::<Str>() {
        let value = to_text(value)?;
        return (0..).map_while(|position| strings.get(position)).try_for_each(|element| element.set(value));
    }
    match Dimensions::Any.numbers(target, 2)? {
        Numbers::Floats(floats) => to_float(value).map(|value| floats.iter().for_each(|it| it.set(value))),
        Numbers::Integers(integers) => {
            to_int(value).map(|value| integers.iter().for_each(|it| it.set(value)))
        }
    }
}

/// `ARRAY ADD source, value, target`, `MATH ADD source, value, target`
///
/// A string is appended.
pub fn array_add(source: &AnyArray, value: Value, target: &AnyArray) -> Result<()> {
    let Some(source) = source.typed::<Str>() else {
        return apply(source, value, target, ARRAY_SIZE_MISMATCH, i64::wrapping_add, |a, b| a + b);
    };
    let target = target.typed::<Str>().ok_or_else(|| wrong_array(3, &["a string"]))?;
    same_size(&[source.len(), target.len()], ARRAY_SIZE_MISMATCH)?;
    // The tail may be one of the elements that are about to change.
    let (tail, joined) = (Scratch::new(), Scratch::new());
    let tail = tail.holding(to_text(value)?).get();
    (0..).map_while(|position| source.get(position).zip(target.get(position))).try_for_each(|(from, to)| {
        let joined = joined.holding(from.get());
        joined.append(tail)?;
        to.set(joined.get())
    })
}
