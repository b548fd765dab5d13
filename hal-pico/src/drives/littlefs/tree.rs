//! Names and directories.

use alloc::rc::Weak;
use alloc::vec::Vec;
use core::cmp::Ordering;

use mmbc_core::hal::files::{Fault, Outcome};

use super::ROOT;
use super::device::{CORRUPT, Device};
use super::item::*;
use super::pair::{Blocks, Pair, is_same_pair, pairs};
use super::system::{HAS_ORPHANS, IN_ORDER, LIMITS, Stored, System, superblock};

const LONGEST_NAME: usize = LIMITS[0] as usize;

/// Where an entry is, or would go.
pub struct Place<'a> {
    pub pair: Stored,
    pub id: u32,
    name: &'a [u8],
    /// The kind of its name's item, if it exists.
    pub kind: Option<u32>,
}

impl<'a> Place<'a> {
    pub fn of(device: Device, path: &'a [u8]) -> Outcome<Self> {
        let mut names = path.split(|&byte| byte == b'/').filter(|name| !name.is_empty());
        let Some(first) = names.next() else {
            let pair = superblock(device).ok_or(CORRUPT)?;
            return Ok(Self { pair, id: 0, name: b"", kind: Some(NAME_OF_SUPERBLOCK) });
        };
        names.try_fold(Self::within(device, ROOT, first)?, |place, name| {
            Self::within(device, place.directory()?, name)
        })
    }

    #[inline(never)]
    fn within(device: Device, directory: Blocks, name: &'a [u8]) -> Outcome<Self> {
        let mut buffer = [0; LONGEST_NAME];
        for pair in pairs(device, directory, true) {
            let pair = pair?;
            let (mut low, mut high) = (u32::from(pair.has_superblock()), pair.count);
            while low < high {
                let id = low.midpoint(high);
                let item = pair.get(id, NAME).ok_or(CORRUPT)?;
                match order(item.read(device, &mut buffer), name) {
                    Ordering::Less => low = id + 1,
                    Ordering::Greater => high = id,
                    Ordering::Equal => return Ok(Self { pair, id, name, kind: Some(item.tag.kind()) }),
                }
            }
            if low < pair.count || !pair.is_continued() {
                return Ok(Self { pair, id: low, name, kind: None });
            }
        }
        Err(CORRUPT)
    }

    pub fn is_file(&self) -> Outcome<bool> {
        Ok(self.kind.ok_or(Fault::NO_FILE)? == NAME_OF_FILE)
    }

    pub fn content(&self) -> Outcome<Item<'static>> {
        self.pair.get(self.id, CONTENT).ok_or(CORRUPT)
    }

    /// The first pair of the directory that it names.
    fn directory(&self) -> Outcome<Blocks> {
        match self.kind.ok_or(Fault::NO_FILE)? {
            NAME_OF_SUPERBLOCK => Ok(ROOT),
            NAME_OF_DIRECTORY => Ok(self.content()?.words(self.pair.device)),
            _ => Err(Fault::NOT_A_DIRECTORY),
        }
    }

    pub fn list(&self, visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        for pair in pairs(self.pair.device, self.directory()?, true) {
            let pair = pair?;
            for id in pair.has_superblock().into()..pair.count {
                visit(pair.get(id, NAME).ok_or(CORRUPT)?.read(pair.device, &mut [0; LONGEST_NAME]));
            }
        }
        Ok(())
    }

    /// The changes that put an entry here, in place of any other.
    fn creation(&self, kind: u32, details: &mut dyn Iterator<Item = Item<'a>>) -> Outcome<Vec<Item<'a>>> {
        if self.name.len() > LONGEST_NAME {
            return Err(Fault::NAME_TOO_LONG);
        }
        let replaced = self.kind.map(|_| Item::new(DELETE, 0, &[]));
        let items = replaced.into_iter().chain([Item::new(CREATE, 0, &[]), Item::new(kind, 0, self.name)]);
        Ok(items.chain(details).map(|item| item.with_id(self.id)).collect())
    }
}

/// In littlefs a name comes after those that start with it.
fn order(one: &[u8], other: &[u8]) -> Ordering {
    let common = one.len().min(other.len());
    one[..common].cmp(&other[..common]).then(other.len().cmp(&one.len()))
}

/// The rest of a path that is `ancestor`, or lies under it.
fn below<'a>(path: &'a [u8], ancestor: &[u8]) -> Option<&'a [u8]> {
    path.strip_prefix(ancestor).filter(|rest| matches!(rest, [] | [b'/', ..]))
}

impl System {
    pub fn make_file(&mut self, place: &Place, time: Item) -> Outcome<()> {
        self.commit(
            &place.pair,
            &place.creation(NAME_OF_FILE, &mut [Item::new(INLINE, 0, &[]), time].into_iter())?,
        )
    }

    pub fn make_directory(&mut self, path: &[u8], time: Item) -> Outcome<()> {
        let place = Place::of(self.device, path)?;
        if place.kind.is_some() {
            return Err(Fault::EXISTS);
        }
        // It joins the list after its parent's last pair.
        let last = pairs(self.device, place.pair.blocks, true).last().unwrap_or(Err(CORRUPT))?;
        let blocks = self.new_pair(&last, 0..0, &[Some(last.tail())])?;
        let [content, tail] =
            [DIRECTORY, SOFT_TAIL].map(|kind| Item::new(kind, NO_ID, blocks.as_flattened()));
        let mut changes = place.creation(NAME_OF_DIRECTORY, &mut [content, time].into_iter())?;
        if place.pair.is_continued() {
            self.commit_state(&last, &[tail], [HAS_ORPHANS, 0, 0], IN_ORDER)?;
        } else {
            changes.push(tail);
        }
        self.commit_state(&place.pair, &changes, IN_ORDER, IN_ORDER)
    }

    pub fn remove(&mut self, path: &[u8]) -> Outcome<()> {
        let (place, mut state) = (Place::of(self.device, path)?, IN_ORDER);
        if !place.is_file()? {
            // The root is never empty, as it has the superblock.
            let first = Pair::fetch(self.device, place.directory()?)?;
            if first.count > 0 || first.is_continued() {
                return Err(Fault::NOT_EMPTY);
            }
            state[0] = HAS_ORPHANS;
        }
        self.delete(&place.pair, place.id, state)?;
        self.redirect_claims(path, None);
        self.put_in_order()
    }

    pub fn rename(&mut self, from: &[u8], to: &[u8]) -> Outcome<()> {
        let (old, new) = (Place::of(self.device, from)?, Place::of(self.device, to)?);
        let kind = old.kind.ok_or(Fault::NO_FILE)?;
        match new.kind {
            _ if from == to => return Ok(()),
            _ if kind == NAME_OF_SUPERBLOCK || below(to, from).is_some() => return Err(Fault::INVALID),
            Some(NAME_OF_FILE) if kind != NAME_OF_FILE => return Err(Fault::NOT_A_DIRECTORY),
            Some(NAME_OF_FILE) | None => {}
            Some(_) => return Err(Fault::IS_A_DIRECTORY),
        }
        let (mut changes, mut state) = (new.creation(kind, &mut old.pair.details(old.id))?, IN_ORDER);
        if is_same_pair(old.pair.blocks, new.pair.blocks) {
            changes.push(Item::new(DELETE, old.id + u32::from(new.kind.is_none() && new.id <= old.id), &[]));
        } else {
            // The old entry counts as deleted from the moment that the new one exists.
            state = [Tag::new(DELETE, old.id, 0).0, old.pair.blocks[0], old.pair.blocks[1]];
        }
        self.commit_state(&new.pair, &changes, state, IN_ORDER)?;
        self.redirect_claims(to, None);
        self.redirect_claims(from, Some(to));
        self.put_in_order()
    }

    /// Tells the open files at or under a path that it has moved, or gone.
    fn redirect_claims(&self, from: &[u8], to: Option<&[u8]>) {
        for claim in self.space.claims.iter().filter_map(Weak::upgrade) {
            let mut path = claim.path.borrow_mut();
            if let Some(rest) = below(&path, from) {
                *path = to.map(|to| [to, rest].concat()).unwrap_or_default();
            }
        }
    }
}
