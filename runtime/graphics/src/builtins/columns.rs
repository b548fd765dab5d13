//! The arguments of a command that draws many shapes. The shortest array says how many there are.

use core::cell::Cell;

use mmbc_core::{
    Result,
    array_view::{Dimensions, Numbers},
    passing::Either,
    storage::AnyArray,
};

/// An argument with a value for each shape, or one for all.
#[derive(Clone, Copy)]
pub(super) enum Column<'a> {
    Each(Numbers<'a>),
    All(Option<f64>),
}

impl Column<'_> {
    pub fn float(self, index: usize) -> Option<f64> {
        match self {
            Column::Each(numbers) => Some(numbers.get(index)),
            Column::All(value) => value,
        }
    }

    /// Floats are truncated.
    pub fn get(self, index: usize) -> Option<i64> {
        self.float(index).map(|value| value as i64)
    }

    pub fn or(self, index: usize, default: i64) -> i64 {
        self.get(index).unwrap_or(default)
    }
}

/// Reads a command's arguments in order, and counts the shapes.
pub(super) struct Table {
    pub arguments: Cell<u8>,
    pub rows: Cell<usize>,
}

impl Table {
    pub fn new() -> Table {
        Table { arguments: Cell::new(0), rows: Cell::new(usize::MAX) }
    }

    pub fn column<'a>(&self, given: Option<Either<i64, &'a AnyArray>>) -> Result<Column<'a>> {
        self.float_column(given.map(|given| match given {
            Either::One(all) => Either::One(all as f64),
            Either::Other(each) => Either::Other(each),
        }))
    }

    pub fn float_column<'a>(&self, given: Option<Either<f64, &'a AnyArray>>) -> Result<Column<'a>> {
        self.arguments.update(|count| count + 1);
        match given {
            None => Ok(Column::All(None)),
            Some(Either::One(all)) => Ok(Column::All(Some(all))),
            Some(Either::Other(each)) => {
                let numbers = Dimensions::Any.numbers(each, self.arguments.get())?;
                self.rows.update(|rows| rows.min(numbers.len()));
                Ok(Column::Each(numbers))
            }
        }
    }

    /// Gives a function from a shape's index to its coordinates.
    pub fn coordinates<'a, const N: usize>(
        &self,
        arrays: [&'a AnyArray; N],
    ) -> Result<impl Fn(usize) -> [i64; N] + use<'a, N>> {
        let mut columns = [Column::All(None); N];
        for (column, array) in columns.iter_mut().zip(arrays) {
            *column = self.column(Some(Either::Other(array)))?;
        }
        Ok(move |index| columns.map(|column| column.or(index, 0)))
    }

    pub fn for_each(&self, draw: impl FnMut(usize) -> Result<()>) -> Result<()> {
        (0..self.rows.get()).try_for_each(draw)
    }
}
