//! A set of steps that is cheap to copy, and whose cost depends on its members and not on the program's length.

use std::rc::Rc;

use super::StepId;

const GROUP: usize = u64::BITS as usize;

/// For each group of steps that has a member: its number, and a bit for each. In order.
#[derive(Clone, Default, PartialEq)]
pub struct StepSet(Rc<Vec<(usize, u64)>>);

impl FromIterator<StepId> for StepSet {
    fn from_iter<T: IntoIterator<Item = StepId>>(steps: T) -> StepSet {
        let mut set = StepSet::default();
        for step in steps {
            set.insert(step);
        }
        set
    }
}

impl StepSet {
    pub fn of(only: StepId) -> StepSet {
        StepSet::from_iter([only])
    }

    fn find(&self, group: usize) -> Result<usize, usize> {
        self.0.binary_search_by_key(&group, |&(number, _)| number)
    }

    fn bits(&self, group: usize) -> u64 {
        self.find(group).map_or(0, |at| self.0[at].1)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|(_, bits)| bits.count_ones() as usize).sum()
    }

    pub fn contains(&self, step: StepId) -> bool {
        self.bits(step / GROUP) >> (step % GROUP) & 1 == 1
    }

    pub fn iter(&self) -> impl Iterator<Item = StepId> {
        self.0.iter().flat_map(|&(group, bits)| {
            (0..GROUP).filter(move |bit| bits >> bit & 1 == 1).map(move |bit| group * GROUP + bit)
        })
    }

    /// Says whether the set changed, as do the next two.
    pub fn insert(&mut self, step: StepId) -> bool {
        self.add_bits(step / GROUP, 1 << (step % GROUP))
    }

    pub fn add_all(&mut self, other: &StepSet) -> bool {
        let mut has_changed = false;
        if !Rc::ptr_eq(&self.0, &other.0) {
            for &(group, bits) in other.0.iter() {
                has_changed |= self.add_bits(group, bits);
            }
        }
        has_changed
    }

    pub fn remove_all(&mut self, other: &StepSet) -> bool {
        let removed = self.common(other);
        for &(group, bits) in removed.0.iter() {
            let Ok(at) = self.find(group) else { continue };
            let groups = Rc::make_mut(&mut self.0);
            groups[at].1 &= !bits;
            if groups[at].1 == 0 {
                groups.remove(at);
            }
        }
        !removed.is_empty()
    }

    fn add_bits(&mut self, group: usize, bits: u64) -> bool {
        match self.find(group) {
            Ok(at) if self.0[at].1 & bits == bits => return false,
            Ok(at) => Rc::make_mut(&mut self.0)[at].1 |= bits,
            Err(at) => Rc::make_mut(&mut self.0).insert(at, (group, bits)),
        }
        true
    }

    fn smaller_first<'s>(&'s self, other: &'s StepSet) -> (&'s StepSet, &'s StepSet) {
        if self.0.len() <= other.0.len() { (self, other) } else { (other, self) }
    }

    pub fn with(&self, other: &StepSet) -> StepSet {
        let (smaller, larger) = self.smaller_first(other);
        let mut union = larger.clone();
        union.add_all(smaller);
        union
    }

    pub fn without(&self, other: &StepSet) -> StepSet {
        let mut rest = self.clone();
        rest.remove_all(other);
        rest
    }

    pub fn common(&self, other: &StepSet) -> StepSet {
        let (smaller, larger) = self.smaller_first(other);
        let groups = smaller.0.iter().map(|&(group, bits)| (group, bits & larger.bits(group)));
        StepSet(Rc::new(groups.filter(|&(_, bits)| bits != 0).collect()))
    }
}
