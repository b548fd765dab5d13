//! The list of pairs: mounting it, committing to it, and mending it after a power cut.

use alloc::vec::Vec;
use core::ops::Range;

use mmbc_core::hal::files::{Fault, Outcome};

use super::ROOT;
use super::device::{BLOCK, CORRUPT, Device, Flash};
use super::item::*;
use super::pair::{Blocks, Pair, State, is_same_pair, pairs};
use super::space::Space;
use crate::drives::NO_MEMORY;

/// What is written is 2.0, which PicoMite reads too. All that 2.1 adds is an item that may be ignored.
const VERSION: u32 = 0x2_0000;
const NEWEST_VERSION: u32 = 0x2_0001;

/// The longest name, file and attribute.
pub const LIMITS: [u32; 3] = [255, i32::MAX as u32, 1022];

/// A pair's entries move to other blocks after this many rewrites.
pub const CYCLES: u32 = 512;

/// In the state's tag, this says that the list may hold a pair that no directory has.
pub const HAS_ORPHANS: u32 = 1 << 31;
pub const IN_ORDER: State = [0; 3];

const NEWER: Fault = Fault(Fault::INVALID.0, "A: has a newer format than this mmbc knows");
const LARGER: Fault = Fault(Fault::INVALID.0, "A: was formatted for a larger flash");

pub type Stored = Pair<'static>;

pub struct System {
    pub device: Device,
    pub space: Space,
    /// What is left to do of an operation that takes two commits.
    pub state: State,
    worn: Option<Blocks>,
}

fn whole(flash: &'static dyn Flash) -> Device {
    Device { flash, blocks: flash.size() / BLOCK }
}

fn xor(one: State, other: State) -> State {
    [0, 1, 2].map(|index| one[index] ^ other[index])
}

/// The pair whose first entry stands for the root.
pub fn superblock(device: Device) -> Option<Stored> {
    pairs(device, ROOT, true).map_while(Result::ok).filter(Pair::has_superblock).last()
}

pub fn format(flash: &'static dyn Flash) -> Outcome<()> {
    let device = whole(flash);
    let fields = bytes_of([VERSION, BLOCK, device.blocks, LIMITS[0], LIMITS[1], LIMITS[2]]);
    let items = [Item::new(NAME_OF_SUPERBLOCK, 0, b"littlefs"), Item::new(INLINE, 0, fields.as_flattened())];
    // Both blocks are written, the current one last, so that a power cut leaves the old drive or the new.
    let [current, other] = Pair::fetch(device, ROOT).map_or(ROOT, |pair| pair.blocks);
    for blocks in [[current, other], [other, current]] {
        let pair = Pair::blank(device, blocks);
        pair.rewrite(&pair.with(&items), 0..1, &[])?;
    }
    Ok(())
}

impl System {
    /// Formats the flash only if it holds no littlefs at all.
    pub fn mount(flash: &'static dyn Flash) -> Outcome<Self> {
        let mut device = whole(flash);
        let root = superblock(device)
            .map_or_else(|| format(flash).map(|()| superblock(device)), |it| Ok(Some(it)))?;
        let fields = root.and_then(|root| root.get(0, CONTENT)).ok_or(CORRUPT)?;
        match fields.words::<3>(device) {
            [version, ..] if version > NEWEST_VERSION => return Err(NEWER),
            [_, _, blocks] if blocks > device.blocks => return Err(LARGER),
            [VERSION..=NEWEST_VERSION, BLOCK, blocks @ (2..)] => device.blocks = blocks,
            _ => return Err(CORRUPT),
        }
        let (mut state, mut seed) = (IN_ORDER, 0_u32);
        for pair in pairs(device, ROOT, false) {
            let pair = pair?;
            (state, seed) = (xor(state, pair.state()), seed.wrapping_add(pair.fingerprint()));
        }
        Ok(Self { device, space: Space::new(device, seed), state, worn: None })
    }

    /// Comes before each operation.
    pub fn prepare(&mut self) -> Outcome<()> {
        self.space.begin_operation();
        self.put_in_order()?;
        match self.worn.take().map(|blocks| self.relieve(blocks)) {
            None | Some(Err(Fault::FULL)) => Ok(()),
            Some(outcome) => outcome,
        }
    }

    /// Makes the changes in one step. The pair is out of date afterwards.
    pub fn commit(&mut self, pair: &Stored, changes: &[Item]) -> Outcome<()> {
        if pair.append(changes)? {
            return Ok(());
        }
        let changed = pair.with(changes);
        let (all, size) = (0..changed.count, changed.size_of(0..changed.count));
        // A log that is over half full would soon be rewritten again. Mending the drive must take no blocks.
        let may_split = changes.iter().any(|item| item.tag.role() == CONTENT);
        let mut outcome = Err(Fault::FULL);
        if may_split && size > BLOCK / 2 {
            let mut before = 0;
            let middle = (1..all.end).find(|&id| {
                before += changed.size_of(id - 1..id);
                before >= size / 3
            });
            outcome = middle.map_or(outcome, |middle| self.split(pair, &changed, middle));
        }
        if outcome == Err(Fault::FULL) {
            outcome = pair.rewrite(&changed, all, &[Some(changed.tail()), changed.get(NO_ID, STATE)]);
        }
        if pair.revision % CYCLES == CYCLES - 1 {
            self.worn = Some(pair.blocks);
        }
        outcome
    }

    /// Also changes the drive's state. `inherited` is the share of a pair that these changes take off the list.
    pub fn commit_state(
        &mut self,
        pair: &Stored,
        changes: &[Item],
        state: State,
        inherited: State,
    ) -> Outcome<()> {
        let change = xor(xor(self.state, state), inherited);
        let share = bytes_of(xor(pair.state(), change));
        let share = [Item::new(STATE, NO_ID, share.as_flattened())];
        self.commit(pair, &[changes, &share[..usize::from(change != IN_ORDER)]].concat())?;
        self.state = state;
        Ok(())
    }

    /// Puts some entries, and the `own` items, in blocks to which nothing leads yet.
    pub fn new_pair(
        &mut self,
        source: &Pair,
        ids: Range<u32>,
        own: &[Option<Item>],
    ) -> Outcome<[[u8; 4]; 2]> {
        let mut pair = Pair::blank(self.device, [self.space.take()?, self.space.take()?]);
        pair.revision = (pair.revision | (CYCLES - 1)).wrapping_add(1);
        pair.rewrite(source, ids, own).map(|()| bytes_of(pair.blocks))
    }

    /// Moves the entries from `middle` on to a new pair.
    fn split(&mut self, pair: &Stored, changed: &Pair, middle: u32) -> Outcome<()> {
        let rest = self.new_pair(changed, middle..changed.count, &[Some(changed.tail())])?;
        let tail = Item::new(HARD_TAIL, NO_ID, rest.as_flattened());
        pair.rewrite(changed, 0..middle, &[Some(tail), changed.get(NO_ID, STATE)])
    }

    /// Spares a pair more wear. The first of a directory stays, since two others lead to it, but is left empty.
    fn relieve(&mut self, blocks: Blocks) -> Outcome<()> {
        let before = self.before(blocks)?;
        if before.is_none() && !is_same_pair(blocks, ROOT) {
            return Ok(());
        }
        let pair = Pair::fetch(self.device, before.and_then(|before| before.next()).unwrap_or(ROOT))?;
        if let Some(before) = before.filter(Pair::is_continued) {
            let moved = self.new_pair(&pair, 0..pair.count, &[Some(pair.tail()), pair.get(NO_ID, STATE)])?;
            return self.commit(&before, &[Item::new(HARD_TAIL, NO_ID, moved.as_flattened())]);
        }
        let kept = pair.has_superblock().into();
        if pair.count > kept { self.split(&pair, &pair, kept) } else { Ok(()) }
    }

    /// The pair whose tail leads to these blocks.
    fn before(&self, blocks: Blocks) -> Outcome<Option<Stored>> {
        let leads_there = |pair: &Stored| pair.next().is_some_and(|next| is_same_pair(next, blocks));
        pairs(self.device, ROOT, false).find(|pair| pair.as_ref().map_or(true, leads_there)).transpose()
    }

    /// A pair that this leaves empty is taken off the list, unless it is the first of its directory.
    pub fn delete(&mut self, pair: &Stored, id: u32, state: State) -> Outcome<()> {
        if pair.count == 1
            && let Some(before) = self.before(pair.blocks)?.filter(Pair::is_continued)
        {
            return self.commit_state(&before, &[pair.tail()], state, pair.state());
        }
        self.commit_state(pair, &[Item::new(DELETE, id, &[])], state, IN_ORDER)
    }

    /// Finishes a move, and takes the pairs of removed directories off the list.
    pub fn put_in_order(&mut self) -> Outcome<()> {
        let [tag, blocks @ ..] = self.state;
        if Tag(tag).kind() != 0 {
            self.delete(&Pair::fetch(self.device, blocks)?, Tag(tag).id(), [tag & HAS_ORPHANS, 0, 0])?;
        }
        for _ in 0..self.device.blocks {
            if self.state == IN_ORDER {
                return Ok(());
            }
            if !self.mend_a_tail()? {
                self.commit_state(&Pair::fetch(self.device, ROOT)?, &[], IN_ORDER, IN_ORDER)?;
            }
        }
        Err(CORRUPT)
    }

    /// Gives false if every tail is right.
    fn mend_a_tail(&mut self) -> Outcome<bool> {
        let (directories, mut orphan) = (self.directories()?, None);
        for pair in pairs(self.device, ROOT, false) {
            let pair = pair?;
            let Some(next) = pair.next().filter(|_| !pair.is_continued()) else { continue };
            match directories.iter().copied().find(|&blocks| is_same_pair(blocks, next)) {
                None => orphan = Some((pair, next)),
                Some(blocks) if blocks == next || blocks == [next[1], next[0]] => {}
                // The reference library was replacing a worn block. Until this is mended, the list is not to be trusted.
                Some(blocks) => {
                    let tail = bytes_of(blocks);
                    return self
                        .commit(&pair, &[Item::new(SOFT_TAIL, NO_ID, tail.as_flattened())])
                        .map(|()| true);
                }
            }
        }
        let Some((before, orphan)) = orphan else { return Ok(false) };
        let orphan = Pair::fetch(self.device, orphan)?;
        self.commit_state(&before, &[orphan.tail()], self.state, orphan.state()).map(|()| true)
    }

    /// The first pair of each. They are found by their names, since the list may lead to a stale pair.
    fn directories(&self) -> Outcome<Vec<Blocks>> {
        let (device, mut found) = (self.device, alloc::vec![ROOT]);
        for index in 0..device.blocks as usize {
            let Some(&first) = found.get(index) else { return Ok(found) };
            for pair in pairs(device, first, true) {
                let pair = pair?;
                for content in (0..pair.count).filter_map(|id| pair.get(id, CONTENT)) {
                    if content.tag.kind() == DIRECTORY {
                        found.try_reserve(1).map_err(|_| NO_MEMORY)?;
                        found.push(content.words(device));
                    }
                }
            }
        }
        Err(CORRUPT)
    }
}
