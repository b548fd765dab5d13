//! A pair of blocks, one of which holds a log of commits. When that is full, what is still true goes to the other.

use core::iter;
use core::ops::Range;

use mmbc_core::hal::files::{Fault, Outcome};

use super::device::{BLOCK, CORRUPT, Device, PAGE, Pages};
use super::item::*;

pub type Blocks = [u32; 2];

/// A pair's share of the drive's state, which is all the shares XORed together: a tag, and a pair's blocks.
pub type State = [u32; 3];

/// What the entries may take. The rest is for the revision, the tail, the state and the checksum.
pub const ROOM: u32 = BLOCK - 40;

const NO_BLOCK: u32 = u32::MAX;
const NO_TAIL: Item = Item::new(SOFT_TAIL, NO_ID, &[0xff; 8]);

/// Of a tag that has not been written.
const INVALID: u32 = 1 << 31;

#[derive(Clone, Copy)]
pub struct Pair<'a> {
    pub device: Device,
    /// The first holds the log.
    pub blocks: Blocks,
    pub revision: u32,
    /// Of the entries, whose ids count from 0 in the order of their names.
    pub count: u32,
    /// Where the last commit ends in its block, and the tag that the next is XORed with.
    end: u32,
    last: u32,
    /// Items that count as if they followed the log.
    changes: &'a [Item<'a>],
}

/// A pair that is replacing one of its blocks still has the other.
pub fn is_same_pair(one: Blocks, other: Blocks) -> bool {
    other.contains(&one[0]) || other.contains(&one[1])
}

/// CRC-32, without the usual inversion at the end.
fn checksum(mut sum: u32, bytes: &[u8]) -> u32 {
    const OF_NIBBLE: [u32; 16] = {
        let (mut table, mut step) = ([0; 16], 0);
        while step < 16 * 4 {
            let sum = if step % 4 == 0 { step as u32 / 4 } else { table[step / 4] };
            table[step / 4] = sum >> 1 ^ ((sum & 1) * 0xedb8_8320);
            step += 1;
        }
        table
    };
    for &byte in bytes {
        sum ^= u32::from(byte);
        sum = sum >> 4 ^ OF_NIBBLE[sum as usize & 15];
        sum = sum >> 4 ^ OF_NIBBLE[sum as usize & 15];
    }
    sum
}

impl Pair<'static> {
    /// One that has no log yet, and whose first will outrank whatever its blocks hold.
    pub fn blank(device: Device, blocks: Blocks) -> Self {
        let revision = device.word(blocks[0] * BLOCK);
        Self { device, blocks, revision, count: 0, end: 4, last: u32::MAX, changes: &[] }
    }

    pub fn fetch(device: Device, [one, other]: Blocks) -> Outcome<Self> {
        let lead = device.word(device.start_of(one)?).wrapping_sub(device.word(device.start_of(other)?));
        let [newer, older] = if lead as i32 >= 0 { [one, other] } else { [other, one] };
        Self::scan(device, [newer, older]).or_else(|| Self::scan(device, [older, newer])).ok_or(CORRUPT)
    }

    /// Goes as far as the last whole commit, if there is one.
    #[inline(never)]
    fn scan(device: Device, blocks: Blocks) -> Option<Self> {
        let (mut pair, mut committed, start) = (Self::blank(device, blocks), None, blocks[0] * BLOCK);
        let mut sum = checksum(u32::MAX, &pair.revision.to_le_bytes());
        while pair.end + 4 <= BLOCK {
            let (stored, data) = (device.word(start + pair.end), start + pair.end + 4);
            let tag = Tag(stored.swap_bytes() ^ pair.last);
            (pair.end, pair.last, pair.count) = (pair.end + tag.size(), tag.0, tag.counted(pair.count));
            sum = checksum(sum, &stored.to_le_bytes());
            if tag.0 & INVALID != 0 || pair.end > BLOCK {
                break;
            } else if tag.kind() & !0x7f != CHECKSUM {
                _ = device.read_pieces(data, tag.length(), &mut |piece| {
                    sum = checksum(sum, piece);
                    Ok(())
                });
            } else if tag.length() >= 4 && device.word(data) == sum {
                // The lowest bit of the kind is for flash that erases to zeros.
                pair.last ^= tag.kind() << 31;
                (committed, sum) = (Some(pair), u32::MAX);
            } else {
                break;
            }
        }
        committed
    }

    pub fn with<'a>(&self, changes: &'a [Item<'a>]) -> Pair<'a> {
        Pair {
            count: changes.iter().fold(self.count, |count, item| item.tag.counted(count)),
            changes,
            ..*self
        }
    }

    /// Adds a commit to the log. Gives false if the log has no room, or ends in a commit that was cut short.
    pub fn append(&self, changes: &[Item]) -> Outcome<bool> {
        let (address, size) = (self.blocks[0] * BLOCK + self.end, changes.iter().map(|it| it.tag.size()));
        let has_room = self.end.is_multiple_of(PAGE as u32) && self.end + size.sum::<u32>() <= ROOM;
        if !has_room || !self.device.is_erased(address, BLOCK - self.end) {
            return Ok(false);
        }
        let mut commit = Commit { pages: Pages::at(self.device, address), last: self.last, sum: u32::MAX };
        changes.iter().try_for_each(|&item| commit.add(item))?;
        commit.close().map(|()| true)
    }

    /// Starts a log in the other block, with some entries of `source` and then the `own` items.
    pub fn rewrite(&self, source: &Pair, ids: Range<u32>, own: &[Option<Item>]) -> Outcome<()> {
        if source.size_of(ids.clone()) > ROOM {
            return Err(Fault::FULL);
        }
        let mut commit = Commit { pages: Pages::at(self.device, 0), last: u32::MAX, sum: u32::MAX };
        commit.pages.erase_block(self.blocks[1])?;
        commit.put(&self.revision.wrapping_add(1).to_le_bytes())?;
        for (new_id, id) in (0..).zip(ids) {
            commit.add(source.get(id, NAME).ok_or(CORRUPT)?.with_id(new_id))?;
            source.details(id).try_for_each(|item| commit.add(item.with_id(new_id)))?;
        }
        own.iter().flatten().try_for_each(|&item| commit.add(item))?;
        commit.close()
    }
}

impl<'a> Pair<'a> {
    /// The items of an entry, or of the pair itself, the newest first.
    fn history(&self, id: u32) -> History<'a> {
        let start = self.blocks[0] * BLOCK + 4;
        let Self { device, changes, .. } = *self;
        History { device, changes, start, address: start - 4 + self.end, tag: Tag(self.last & !INVALID), id }
    }

    #[inline(never)]
    pub fn get(&self, id: u32, role: u32) -> Option<Item<'a>> {
        self.history(id).find(|item| item.tag.role() == role).filter(|item| !item.tag.cancels())
    }

    /// An entry's content and attributes.
    pub fn details(&self, id: u32) -> impl Iterator<Item = Item<'a>> + use<'a> {
        let mut seen = [0_u8; 0x200 / 8];
        self.history(id).filter(move |item| {
            let role = item.tag.role().wrapping_sub(CONTENT) as usize;
            let Some(bits) = seen.get_mut(role / 8) else { return false };
            let is_newest = *bits & 1 << (role % 8) == 0;
            *bits |= 1 << (role % 8);
            is_newest && !item.tag.cancels()
        })
    }

    #[inline(never)]
    pub fn size_of(&self, ids: Range<u32>) -> u32 {
        let items = |id| self.details(id).chain(self.get(id, NAME));
        ids.map(|id| items(id).map(|item| item.tag.size()).sum::<u32>()).sum()
    }

    /// The last commit's checksum, which serves as a random number.
    pub fn fingerprint(&self) -> u32 {
        self.device.word(self.blocks[0] * BLOCK + self.end - Tag(self.last).length())
    }

    pub fn has_superblock(&self) -> bool {
        self.count > 0 && self.get(0, NAME).is_some_and(|name| name.tag.kind() == NAME_OF_SUPERBLOCK)
    }

    pub fn state(&self) -> State {
        self.get(NO_ID, STATE).map_or([0; 3], |item| item.words(self.device))
    }

    /// Tails make one list of all the pairs.
    pub fn tail(&self) -> Item<'a> {
        self.get(NO_ID, TAIL).unwrap_or(NO_TAIL)
    }

    pub fn next(&self) -> Option<Blocks> {
        Some(self.tail().words(self.device)).filter(|blocks| !blocks.contains(&NO_BLOCK))
    }

    /// Whether the next pair holds more of the same directory.
    pub fn is_continued(&self) -> bool {
        self.tail().tag.kind() == HARD_TAIL
    }
}

/// The pairs from `first` to the end of its directory, or else of the whole list.
pub fn pairs(
    device: Device,
    first: Blocks,
    is_one_directory: bool,
) -> impl Iterator<Item = Outcome<Pair<'static>>> {
    let (mut next, mut left) = (Some(first), device.blocks);
    iter::from_fn(move || step(device, &mut next, &mut left, is_one_directory))
}

/// `left` ends a list that is damaged so that it goes round.
#[inline(never)]
fn step(
    device: Device,
    next: &mut Option<Blocks>,
    left: &mut u32,
    is_one_directory: bool,
) -> Option<Outcome<Pair<'static>>> {
    let fetched = Pair::fetch(device, next.take()?).and_then(|pair| {
        *left = left.checked_sub(1).ok_or(CORRUPT)?;
        *next = pair.next().filter(|_| !is_one_directory || pair.is_continued());
        Ok(pair)
    });
    Some(fetched)
}

/// Goes back through a log, and follows an entry's id as others are made and deleted before it.
struct History<'a> {
    device: Device,
    changes: &'a [Item<'a>],
    start: u32,
    /// Where the item with `tag` ends.
    address: u32,
    tag: Tag,
    id: u32,
}

impl<'a> History<'a> {
    fn earlier(&mut self) -> Option<Item<'a>> {
        if let Some(&change) = self.changes.split_off_last() {
            return Some(change);
        }
        let tag = self.tag;
        self.address = self.address.checked_sub(tag.size()).filter(|&address| address >= self.start)?;
        self.tag = Tag((self.device.word(self.address).swap_bytes() ^ tag.0) & !INVALID);
        Some(Item { tag, data: Data::At(self.address + 4) })
    }
}

impl<'a> Iterator for History<'a> {
    type Item = Item<'a>;

    #[inline(never)]
    fn next(&mut self) -> Option<Item<'a>> {
        loop {
            let item = self.earlier()?;
            let (id, shifts) = (item.tag.id(), self.id != NO_ID && item.tag.id() <= self.id);
            match item.tag.kind() {
                CREATE if id == self.id => return None,
                CREATE => self.id -= u32::from(shifts),
                DELETE => self.id += u32::from(shifts),
                _ if id == self.id => return Some(item),
                _ => {}
            }
        }
    }
}

struct Commit {
    pages: Pages,
    last: u32,
    sum: u32,
}

impl Commit {
    fn put(&mut self, bytes: &[u8]) -> Outcome<()> {
        self.sum = checksum(self.sum, bytes);
        self.pages.push(bytes)
    }

    fn put_tag(&mut self, Tag(tag): Tag) -> Outcome<()> {
        let stored = tag ^ core::mem::replace(&mut self.last, tag);
        self.put(&stored.to_be_bytes())
    }

    #[inline(never)]
    fn add(&mut self, item: Item) -> Outcome<()> {
        self.put_tag(item.tag)?;
        item.read_pieces(self.pages.device, &mut |piece| self.put(piece))
    }

    fn close(&mut self) -> Outcome<()> {
        self.put_tag(Tag::new(CHECKSUM, NO_ID, 4 + self.pages.padding_after(8)))?;
        self.pages.push(&self.sum.to_le_bytes())?;
        self.pages.finish()
    }
}
