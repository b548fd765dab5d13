//! Things that a program knows by their numbers. They take no memory until the first is made.

use alloc::vec::Vec;
use core::cell::{RefCell, RefMut};

use mmbc_core::{Error, Result, error::count_within, global::Global, numerals::Digits};

pub(super) struct Slots<T> {
    items: Global<RefCell<Vec<Option<T>>>>,
    /// The words on either side of the number of one that is missing.
    complaint: [&'static str; 2],
    first: usize,
    last: usize,
}

impl<T> Slots<T> {
    pub const fn new(before: &'static str, after: &'static str, first: usize, last: usize) -> Self {
        Slots { items: Global::new(RefCell::new(Vec::new())), complaint: [before, after], first, last }
    }

    pub fn index(&self, number: i64) -> Result<usize> {
        count_within(number, self.first, self.last).map(|number| number - self.first)
    }

    /// In the order of their numbers.
    pub fn all(&self) -> RefMut<'_, Vec<Option<T>>> {
        self.items.borrow_mut()
    }

    pub fn get(&self, number: i64) -> Result<RefMut<'_, T>> {
        let (index, [before, after]) = (self.index(number)?, self.complaint.map(str::as_bytes));
        RefMut::filter_map(self.all(), |items| items.get_mut(index)?.as_mut())
            .map_err(|_| Error::joined(&[before, &Digits::signed(number), after]))
    }

    pub fn put(&self, number: i64, item: T) -> Result<()> {
        let (index, mut items) = (self.index(number)?, self.all());
        let missing = (index + 1).saturating_sub(items.len());
        items.try_reserve(missing).map_err(|_| Error::NO_MEMORY)?;
        items.extend((0..missing).map(|_| None));
        items[index] = Some(item);
        Ok(())
    }

    pub fn remove(&self, number: i64) -> Result<Option<T>> {
        self.index(number).map(|index| self.all().get_mut(index).and_then(Option::take))
    }

    pub fn clear(&self) {
        *self.all() = Vec::new();
    }
}
