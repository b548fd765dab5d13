//! What the flow knows about the running routine's loops of one kind.

use std::rc::Rc;

use crate::outline::{StepId, StepSet};

/// Loops that GOTO has left can pile up without end. Beyond this many, all that is remembered
/// of one is that it may be live, so that a flow stays cheap to copy and to join.
pub const MAX_WATCHED: usize = 32;

#[derive(Clone, Default)]
pub struct LiveLoops {
    maybe: StepSet,
    /// Those of them that more is known about, in the order of the text.
    watched: Rc<Vec<Watched>>,
}

#[derive(Clone)]
struct Watched {
    start: StepId,
    is_sure: bool,
    /// If it is live, the loops that may have begun since it did.
    newer: StepSet,
}

impl LiveLoops {
    /// The loops that may be live.
    pub fn all(&self) -> &StepSet {
        &self.maybe
    }

    fn watched(&self, start: StepId) -> Option<&Watched> {
        self.watched.binary_search_by_key(&start, |it| it.start).ok().map(|at| &self.watched[at])
    }

    pub fn is_sure(&self, start: StepId) -> bool {
        self.watched(start).is_some_and(|it| it.is_sure)
    }

    pub fn is_any_sure(&self, starts: &StepSet) -> bool {
        self.watched.iter().any(|it| it.is_sure && starts.contains(it.start))
    }

    /// The loops that may have begun since this one did.
    pub fn newer_than(&self, start: StepId) -> StepSet {
        self.watched(start).map_or_else(|| self.maybe.without(&StepSet::of(start)), |it| it.newer.clone())
    }

    /// Whether `one` may have begun after `other`, if both are live.
    pub fn may_be_newer(&self, one: StepId, other: StepId) -> bool {
        one != other && self.watched(other).is_none_or(|it| it.newer.contains(one))
    }

    /// The loops that could be the newest.
    pub fn possibly_newest(&self) -> StepSet {
        let mut candidates = self.maybe.clone();
        for sure in self.watched.iter().filter(|it| it.is_sure) {
            candidates = candidates.common(&sure.newer.with(&StepSet::of(sure.start)));
        }
        candidates
    }

    /// Some loops from the newest to the oldest, if their order is known.
    pub fn newest_first(&self, starts: &StepSet) -> Option<Vec<StepId>> {
        if starts.len() > MAX_WATCHED {
            return None;
        }
        let (mut left, mut ordered): (Vec<StepId>, _) = (starts.iter().collect(), Vec::new());
        while !left.is_empty() {
            let is_newest = |&start: &StepId| left.iter().all(|&other| !self.may_be_newer(other, start));
            ordered.push(left.remove(left.iter().rposition(is_newest)?));
        }
        Some(ordered)
    }

    pub fn begin(&mut self, start: StepId) {
        self.end(&StepSet::of(start));
        self.maybe.insert(start);
        for older in Rc::make_mut(&mut self.watched) {
            older.newer.insert(start);
        }
        self.watch(Watched { start, is_sure: true, newer: StepSet::default() });
    }

    pub fn end(&mut self, starts: &StepSet) {
        if self.maybe.remove_all(starts) {
            let watched = Rc::make_mut(&mut self.watched);
            watched.retain(|it| !starts.contains(it.start));
            for other in watched {
                other.newer.remove_all(starts);
            }
        }
    }

    /// They may have ended.
    pub fn doubt(&mut self, starts: &StepSet) {
        if self.is_any_sure(starts) {
            for watched in Rc::make_mut(&mut self.watched) {
                watched.is_sure &= !starts.contains(watched.start);
            }
        }
    }

    /// The running program has found it to be live.
    pub fn assume_live(&mut self, start: StepId) {
        self.watch(Watched { start, is_sure: true, newer: self.newer_than(start) });
    }

    /// It is live, but any other loop may be newer.
    pub fn forget_order(&mut self, start: StepId) {
        self.watch(Watched { start, is_sure: true, newer: self.maybe.without(&StepSet::of(start)) });
    }

    /// Keeps only which loops may be live.
    pub fn forget_all(&mut self) {
        self.watched = Rc::default();
    }

    fn watch(&mut self, new: Watched) {
        let watched = Rc::make_mut(&mut self.watched);
        watched.retain(|it| it.start != new.start);
        if watched.len() == MAX_WATCHED {
            watched.remove(watched.iter().position(|it| !it.is_sure).unwrap_or(0));
        }
        watched.insert(watched.partition_point(|it| it.start < new.start), new);
    }

    /// Allows for `other` as well, and says whether that changed anything.
    pub fn join(&mut self, other: &LiveLoops) -> bool {
        let mut has_widened = false;
        if !Rc::ptr_eq(&self.watched, &other.watched) || self.maybe != other.maybe {
            let mut joined = Vec::new();
            for mut mine in self.watched.iter().cloned() {
                let theirs = other.watched(mine.start);
                if theirs.is_none() && other.maybe.contains(mine.start) {
                    has_widened = true;
                    continue;
                }
                let is_sure = mine.is_sure && theirs.is_some_and(|it| it.is_sure);
                has_widened |= is_sure != mine.is_sure;
                has_widened |= theirs.is_some_and(|it| mine.newer.add_all(&it.newer));
                // The order of so many is of no use, and would be slow to keep.
                if is_sure || mine.newer.len() <= MAX_WATCHED {
                    joined.push(Watched { is_sure, ..mine });
                } else {
                    has_widened = true;
                }
            }
            let only_theirs = other.watched.iter().filter(|it| !self.maybe.contains(it.start));
            let room = MAX_WATCHED - joined.len();
            joined.extend(only_theirs.take(room).map(|it| Watched { is_sure: false, ..it.clone() }));
            joined.sort_by_key(|it| it.start);
            self.watched = Rc::new(joined);
        }
        self.maybe.add_all(&other.maybe) || has_widened
    }
}
