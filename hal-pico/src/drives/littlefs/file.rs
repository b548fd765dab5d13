//! Open files. Nothing is changed in place: from the block with the first change on, a file is written
//! to new blocks, and one commit to its directory then makes those count.

use alloc::boxed::Box;
use alloc::rc::Rc;
use alloc::vec::Vec;

use mmbc_core::hal::files::{Fault, File, Mode, Outcome};

use super::chain::{Chain, links_of, place_of};
use super::device::{BLOCK, CORRUPT, Device, Pages};
use super::item::{CHAIN, INLINE, Item, bytes_of};
use super::space::{Claim, Space};
use super::system::{LIMITS, System};
use super::tree::Place;
use super::{TIME, Volume, now};

/// A file no longer than this is kept in its directory.
const INLINE_BYTES: u32 = 256;

enum Content {
    Inline(Vec<u8>),
    /// The last block, and the size.
    Chain([u32; 2]),
}

impl Content {
    fn size(&self) -> u32 {
        match self {
            Self::Inline(bytes) => bytes.len() as u32,
            Self::Chain([_, size]) => *size,
        }
    }

    fn chain(&self) -> Option<Chain> {
        if let Self::Chain(fields) = self { Chain::of_file(*fields) } else { None }
    }

    /// Stops at the end of a block.
    fn read(&self, device: Device, position: u32, buffer: &mut [u8]) -> Outcome<usize> {
        let (index, offset) = place_of(position);
        let count = buffer.len().min(self.size().saturating_sub(position).min(BLOCK - offset) as usize);
        match self {
            _ if count == 0 => {}
            Self::Inline(bytes) => buffer[..count].copy_from_slice(&bytes[position as usize..][..count]),
            Self::Chain(_) => {
                let block = self.chain().ok_or(CORRUPT)?.up_to(device, index)?.head;
                device.flash.read(block * BLOCK + offset, &mut buffer[..count]);
            }
        }
        Ok(count)
    }
}

/// Makes a new chain. After the drive has proved full, it can go on from where it stopped.
struct Writer {
    /// The blocks that are full, and the one that is being filled.
    full: Option<Chain>,
    current: Option<Chain>,
    pages: Pages,
    position: u32,
}

impl Writer {
    /// Shares the blocks before that of `position`, and starts at the beginning of that one.
    fn new(device: Device, content: &Content, position: u32) -> Outcome<Self> {
        let position = position.min(content.size());
        let (index, offset) = place_of(position);
        let full =
            content.chain().filter(|_| index > 0).map(|chain| chain.up_to(device, index - 1)).transpose()?;
        Ok(Self {
            full,
            current: None,
            pages: Pages::at(device, 0),
            position: position + 4 * links_of(index) - offset,
        })
    }

    fn start_block(&mut self, space: &mut Space) -> Outcome<()> {
        let (head, last) = (space.take()?, self.full.map_or(0, |full| full.last + 1));
        self.pages.erase_block(head)?;
        for link in 0..links_of(last) {
            let earlier = self.full.ok_or(CORRUPT)?.up_to(self.pages.device, last - (1 << link))?;
            self.pages.push(&earlier.head.to_le_bytes())?;
        }
        self.current = Some(Chain { head, last });
        Ok(())
    }

    fn push(&mut self, space: &mut Space, mut bytes: &[u8]) -> Outcome<()> {
        while !bytes.is_empty() {
            if self.current.is_none() {
                self.start_block(space)?;
            }
            let (piece, rest) =
                bytes.split_at(bytes.len().min((BLOCK - self.pages.address % BLOCK) as usize));
            self.pages.push(piece)?;
            (self.position, bytes) = (self.position + piece.len() as u32, rest);
            if self.pages.address.is_multiple_of(BLOCK) {
                self.full = self.current.take();
            }
        }
        Ok(())
    }

    /// Copies the old content, and then zeros, as far as `position`.
    fn catch_up(&mut self, space: &mut Space, content: &Content, position: u32) -> Outcome<()> {
        while self.position < position {
            let mut buffer = [0; 128];
            let wanted = &mut buffer[..(position - self.position).min(128) as usize];
            match content.read(self.pages.device, self.position, wanted)? {
                0 => self.push(space, wanted)?,
                count => self.push(space, &wanted[..count])?,
            }
        }
        Ok(())
    }
}

pub struct OpenFile {
    volume: &'static Volume,
    claim: Rc<Claim>,
    /// What the file holds beyond the writer's position.
    content: Content,
    writer: Option<Writer>,
    is_changed: bool,
    /// Once the flash has failed, what was being written cannot be trusted, and is never committed.
    has_failed: bool,
}

impl OpenFile {
    pub fn new(volume: &'static Volume, system: &mut System, path: &[u8], mode: Mode) -> Outcome<Self> {
        let (place, mut content) = (Place::of(system.device, path)?, Content::Inline(Vec::new()));
        if place.kind.is_none() && mode != Mode::Read {
            system.make_file(&place, Item::new(TIME, 0, &now()))?;
        } else if !place.is_file()? {
            return Err(Fault::IS_A_DIRECTORY);
        } else if mode != Mode::Write {
            let stored = place.content()?;
            content = match stored.tag.kind() {
                CHAIN => Content::Chain(stored.words(system.device)),
                _ => {
                    let mut bytes = alloc::vec![0; stored.tag.length() as usize];
                    stored.read(system.device, &mut bytes);
                    Content::Inline(bytes)
                }
            };
        }
        let claim =
            Rc::new(Claim { path: path.to_vec().into(), chains: [content.chain(), None, None].into() });
        system.space.claims.retain(|claim| claim.strong_count() > 0);
        system.space.claims.push(Rc::downgrade(&claim));
        let is_changed = mode == Mode::Write && place.kind.is_some();
        Ok(Self { volume, claim, content, writer: None, is_changed, has_failed: false })
    }

    fn work(&mut self, work: &mut dyn FnMut(&mut Self, &mut System) -> Outcome<()>) -> Outcome<()> {
        if self.has_failed {
            return Err(Fault::DEVICE);
        }
        let outcome = self.volume.system().and_then(|mut system| work(self, &mut system));
        self.has_failed = outcome.is_err_and(|fault| fault != Fault::FULL);
        // The links of the block that is being filled may not be in the flash yet.
        let (full, current) = self.writer.as_ref().map_or((None, None), |it| (it.full, it.current));
        self.claim.chains.set([self.content.chain(), full, current.map(|it| Chain { last: 0, ..it })]);
        outcome
    }

    /// Has the writer complete its chain, which becomes the content.
    fn settle(&mut self, space: &mut Space) -> Outcome<()> {
        let Some(writer) = &mut self.writer else { return Ok(()) };
        writer.catch_up(space, &self.content, self.content.size())?;
        writer.pages.finish()?;
        self.content = Content::Chain([writer.current.or(writer.full).ok_or(CORRUPT)?.head, writer.position]);
        self.writer = None;
        Ok(())
    }

    fn write(&mut self, system: &mut System, position: u32, bytes: &[u8]) -> Outcome<()> {
        let (space, end) = (&mut system.space, position + bytes.len() as u32);
        if self.writer.as_ref().is_some_and(|writer| writer.position > position) {
            self.settle(space)?;
        }
        match (&mut self.writer, &mut self.content) {
            (Some(writer), content) => {
                writer.catch_up(space, content, position).and_then(|()| writer.push(space, bytes))
            }
            (None, Content::Inline(inline)) if end.max(inline.len() as u32) <= INLINE_BYTES => {
                inline.resize(inline.len().max(end as usize), 0);
                inline[position as usize..end as usize].copy_from_slice(bytes);
                self.is_changed = true;
                Ok(())
            }
            (None, content) => {
                let mut writer = Writer::new(system.device, content, position)?;
                let outcome =
                    writer.catch_up(space, content, position).and_then(|()| writer.push(space, bytes));
                // One that found no room for any of the bytes would only keep the file from being closed.
                if writer.position > position {
                    (self.writer, self.is_changed) = (Some(writer), true);
                }
                outcome
            }
        }
    }

    fn commit(&mut self, system: &mut System) -> Outcome<()> {
        self.settle(&mut system.space)?;
        let (path, time) = (self.claim.path.borrow(), now());
        if !path.is_empty() {
            let Place { pair, id, .. } = Place::of(system.device, &path)?;
            let stored;
            let content = match &self.content {
                Content::Inline(bytes) => Item::new(INLINE, id, bytes),
                Content::Chain(fields) => {
                    stored = bytes_of(*fields);
                    Item::new(CHAIN, id, stored.as_flattened())
                }
            };
            system.commit(&pair, &[content, Item::new(TIME, id, &time)])?;
        }
        self.is_changed = false;
        Ok(())
    }
}

impl File for OpenFile {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize> {
        if position >= self.size()? {
            return Ok(0);
        }
        if self.writer.is_some() {
            self.work(&mut |file, system| file.settle(&mut system.space))?;
        }
        self.content.read(self.volume.system()?.device, position as u32, buffer)
    }

    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()> {
        match position.saturating_add(bytes.len() as u64) {
            _ if bytes.is_empty() => Ok(()),
            end if end > LIMITS[1].into() => Err(Fault::TOO_LARGE),
            _ => self.work(&mut |file, system| file.write(system, position as u32, bytes)),
        }
    }

    fn size(&mut self) -> Outcome<u64> {
        Ok(self.content.size().max(self.writer.as_ref().map_or(0, |writer| writer.position)).into())
    }

    fn flush(&mut self) -> Outcome<()> {
        if self.is_changed { self.work(&mut Self::commit) } else { Ok(()) }
    }

    fn close(mut self: Box<Self>) -> Outcome<()> {
        let outcome = self.flush();
        self.is_changed = false;
        outcome
    }
}

impl Drop for OpenFile {
    fn drop(&mut self) {
        _ = self.flush();
    }
}
