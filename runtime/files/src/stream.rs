//! An open file, with its position.

use alloc::{boxed::Box, vec::Vec};

use mmbc_core::{
    Error, Result,
    buffer::with_room,
    hal::files::{EntryKind, Fault, File, Mode},
};

use crate::location::Location;

const WRONG_MODE: Error = Error::Fixed("File access mode");

/// Ends the name of a file while it is being written, before it takes another's place.
const UNFINISHED: &[u8] = b".part~";

pub struct Stream {
    file: Box<dyn File>,
    mode: Mode,
    /// Where in the file the buffer starts.
    start: u64,
    buffer: Vec<u8>,
    filled: usize,
    taken: usize,
}

impl Stream {
    pub fn open(name: &[u8], mode: Mode) -> Result<Stream> {
        Stream::open_at(&Location::of(name)?, mode)
    }

    pub fn open_at(location: &Location, mode: Mode) -> Result<Stream> {
        let mut file = location.drive.open(location.path(), mode)?;
        let start = if matches!(mode, Mode::Append | Mode::Update) { file.size()? } else { 0 };
        Ok(Stream { file, mode, start, buffer: Vec::new(), filled: 0, taken: 0 })
    }

    /// Writes a file whole or not at all.
    pub fn replace(target: &Location, write: impl FnOnce(&mut Stream) -> Result<()>) -> Result<()> {
        let fill = |location: &Location| {
            let mut stream = Stream::open_at(location, Mode::Write)?;
            let written = write(&mut stream).and_then(|()| stream.flush());
            written.and(stream.close())
        };
        match target.kind() {
            Some(EntryKind::Device) => return fill(target),
            Some(EntryKind::Directory) => return Err(Fault::IS_A_DIRECTORY.into()),
            // Renaming would get round a file's being read-only.
            Some(EntryKind::File) => Stream::open_at(target, Mode::Append)?.close()?,
            None => {}
        }
        let unfinished = target.parent().child(&[target.name(), UNFINISHED].concat());
        let done =
            fill(&unfinished).and_then(|()| Ok(target.drive.rename(unfinished.path(), target.path())?));
        if done.is_err() {
            _ = target.drive.remove(unfinished.path());
        }
        done
    }

    /// The bytes that come next, without taking them. There are none only at the end.
    #[inline]
    pub fn peek(&mut self) -> Result<&[u8]> {
        if self.taken == self.filled {
            self.refill()?;
        }
        Ok(&self.buffer[self.taken..self.filled])
    }

    fn refill(&mut self) -> Result<()> {
        if !self.is_readable() {
            return Err(WRONG_MODE);
        }
        if self.buffer.is_empty() {
            self.buffer = with_room(self.file.block_size())?;
            self.buffer.resize(self.file.block_size(), 0);
        }
        self.restart_at(self.position());
        self.filled = self.file.read_at(self.start, &mut self.buffer)?;
        Ok(())
    }

    fn restart_at(&mut self, position: u64) {
        (self.start, self.filled, self.taken) = (position, 0, 0);
    }

    /// Takes some of the bytes that [`Self::peek`] gave.
    #[inline]
    pub fn consume(&mut self, count: usize) {
        self.taken += count;
    }

    /// Hands over up to `most` bytes in pieces, and says how many there were.
    #[inline]
    pub fn read(&mut self, most: usize, mut take: impl FnMut(&[u8]) -> Result<()>) -> Result<usize> {
        let mut total = 0;
        while total < most {
            let bytes = self.peek()?;
            let count = bytes.len().min(most - total);
            if count == 0 {
                break;
            }
            take(&bytes[..count])?;
            self.consume(count);
            total += count;
        }
        Ok(total)
    }

    pub fn write(&mut self, bytes: &[u8]) -> Result<()> {
        if self.mode == Mode::Read {
            return Err(WRONG_MODE);
        }
        self.file.write_at(self.position(), bytes)?;
        self.restart_at(self.position() + bytes.len() as u64);
        Ok(())
    }

    pub fn is_readable(&self) -> bool {
        matches!(self.mode, Mode::Read | Mode::Update)
    }

    /// Counts from 0.
    pub fn position(&self) -> u64 {
        self.start + self.taken as u64
    }

    pub fn seek(&mut self, position: u64) {
        match position.checked_sub(self.start) {
            Some(offset) if offset <= self.filled as u64 => self.taken = offset as usize,
            _ => self.restart_at(position),
        }
    }

    pub fn size(&mut self) -> Result<u64> {
        Ok(self.file.size()?)
    }

    pub fn flush(&mut self) -> Result<()> {
        Ok(self.file.flush()?)
    }

    pub fn into_file(self) -> Box<dyn File> {
        self.file
    }

    pub fn close(self) -> Result<()> {
        Ok(self.file.close()?)
    }
}
