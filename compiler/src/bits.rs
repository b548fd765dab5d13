//! A set of small numbers that is cheap to copy, because every statement keeps several.

use std::rc::Rc;

#[derive(Clone, Default)]
pub struct Bits(Rc<Vec<u64>>);

impl Bits {
    fn word(&self, index: usize) -> u64 {
        self.0.get(index).copied().unwrap_or(0)
    }

    pub fn contains(&self, bit: usize) -> bool {
        self.word(bit / 64) >> (bit % 64) & 1 == 1
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        let words = self.0.iter().enumerate().filter(|&(_, &word)| word != 0);
        words.flat_map(|(index, word)| {
            (0..64).filter(move |bit| word >> bit & 1 == 1).map(move |bit| index * 64 + bit)
        })
    }

    /// Says whether the set changed, as do the methods below.
    pub fn set(&mut self, bit: usize, is_member: bool) -> bool {
        if self.contains(bit) == is_member {
            return false;
        }
        let words = Rc::make_mut(&mut self.0);
        words.resize(words.len().max(bit / 64 + 1), 0);
        words[bit / 64] ^= 1 << (bit % 64);
        true
    }

    pub fn add_all(&mut self, other: &Bits) -> bool {
        !Rc::ptr_eq(&self.0, &other.0) && self.combine(other, |mine, theirs| mine | theirs)
    }

    pub fn keep_only(&mut self, other: &Bits) -> bool {
        !Rc::ptr_eq(&self.0, &other.0) && self.combine(other, |mine, theirs| mine & theirs)
    }

    pub fn remove_all(&mut self, other: &Bits) -> bool {
        !other.0.is_empty() && self.combine(other, |mine, theirs| mine & !theirs)
    }

    fn combine(&mut self, other: &Bits, operation: impl Fn(u64, u64) -> u64) -> bool {
        let indices = 0..self.0.len().max(other.0.len());
        let word = |index: usize| operation(self.word(index), other.word(index));
        if indices.clone().all(|index| word(index) == self.word(index)) {
            return false;
        }
        let equals_other = indices.clone().all(|index| word(index) == other.word(index));
        self.0 = if equals_other { other.0.clone() } else { Rc::new(indices.map(word).collect()) };
        true
    }
}
