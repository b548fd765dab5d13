//! SORT. It orders a list of positions first, and then moves each element once.

use core::{cell::Cell, cmp::Ordering};

pub use mmbc_core::{
    Error, Result,
    array_view::{ARRAY_SIZE_MISMATCH, Dimensions, Numbers, compare_floats, same_size},
    buffer::collected,
    error::count_within,
    storage::{AnyArray, Array, Str},
};

const DESCENDING: usize = 1;
const IGNORING_CASE: usize = 2;
const EMPTY_LAST: usize = 4;

/// `SORT array [, index [, flags=0 [, start [, count]]]]`
///
/// The flags add up: 1 descends, 2 ignores case, 4 puts empty strings last. Equal elements keep
/// their order, and `index` gets the subscript that each element had before.
pub fn sort(
    array: &AnyArray,
    index: Option<&Array<i64>>,
    flags: i64,
    start: Option<i64>,
    count: Option<i64>,
) -> Result<()> {
    let strings = array.typed::<Str>();
    Dimensions::One.check(array, 1, if strings.is_some() { "string" } else { "numerical" })?;
    let (length, base) = (array.len(), array.base());
    let index = index.map(|index| Dimensions::One.integers(index, 2)).transpose()?;
    same_size(&[length, index.map_or(length, <[_]>::len)], ARRAY_SIZE_MISMATCH)?;
    let flags = count_within(flags, 0, 7)?;
    let start = start.map_or(Ok(base), |start| count_within(start, base, base + length - 1))? - base;
    let count = count.map_or(Ok(length - start), |count| count_within(count, 1, length - start))?;

    let mut order = collected(0..u32::try_from(count).map_err(|_| Error::NO_MEMORY)?)?;
    let directed = |ordering: Ordering| if flags & DESCENDING == 0 { ordering } else { ordering.reverse() };
    let mut sort_by = |compare: &dyn Fn(usize, usize) -> Ordering| {
        order.sort_unstable_by(|a, b| compare(start + *a as usize, start + *b as usize).then(a.cmp(b)));
    };
    if let Some(strings) = strings {
        let bytes = |position| strings.get(position).map_or(&[][..], |element| element.get().bytes());
        sort_by(&|a, b| match (bytes(a), bytes(b)) {
            (a @ [], b) | (a, b @ []) if flags & EMPTY_LAST != 0 => a.is_empty().cmp(&b.is_empty()),
            (a, b) if flags & IGNORING_CASE == 0 => directed(a.cmp(b)),
            (a, b) => {
                directed(a.iter().map(u8::to_ascii_uppercase).cmp(b.iter().map(u8::to_ascii_uppercase)))
            }
        });
    } else {
        match Dimensions::One.numbers(array, 1)? {
            Numbers::Floats(floats) => {
                sort_by(&|a, b| directed(compare_floats(floats[a].get(), floats[b].get())))
            }
            Numbers::Integers(integers) => {
                sort_by(&|a, b| directed(integers[a].get().cmp(&integers[b].get())))
            }
        }
    }

    for (position, element) in index.unwrap_or_default().iter().enumerate() {
        let moved_from = order.get(position.wrapping_sub(start)).map(|&offset| start + offset as usize);
        element.set((base + moved_from.unwrap_or(position)) as i64);
    }
    // An array that is its own index now holds the subscripts, which are already in place.
    if index.is_none_or(|index| index.as_ptr().cast() != array.bytes().as_ptr()) {
        let size = array.bytes().len() / length;
        rearrange(&array.bytes()[start * size..], size, &mut order);
    }
    Ok(())
}

/// Brings element `order[n]` to position `n`, one cycle of the permutation at a time.
fn rearrange(bytes: &[Cell<u8>], size: usize, order: &mut [u32]) {
    let element = |position: usize| &bytes[position * size..][..size];
    for first in 0..order.len() {
        let mut to = first;
        loop {
            let from = core::mem::replace(&mut order[to], to as u32) as usize;
            if from == first || from == to {
                break;
            }
            element(to).iter().zip(element(from)).for_each(|(a, b)| a.set(b.replace(a.get())));
            to = from;
        }
    }
}
