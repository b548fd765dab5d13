//! A card's FAT partition as a stream of bytes, with a few sectors kept in memory.

use alloc::boxed::Box;

use fatfs::{IoBase, Read, Seek, SeekFrom, Write};

const SECTOR: usize = 512;

/// Enough for the file's data, its directory and the allocation table.
const KEPT: usize = 3;

const PARTITION_TABLE: usize = 446;
const FAT_PARTITION_TYPES: [u8; 6] = [0x01, 0x04, 0x06, 0x0b, 0x0c, 0x0e];

pub type Sector = [u8; SECTOR];

/// Each operation gives `None` if it fails.
pub trait Card {
    /// Readies whichever card is in the slot now.
    fn start(&self) -> Option<()>;

    fn read(&self, number: u32, sector: &mut Sector) -> Option<()>;

    fn write(&self, number: u32, sector: &Sector) -> Option<()>;
}

struct Kept {
    number: Option<u32>,
    is_changed: bool,
    bytes: Box<Sector>,
}

pub struct Partition {
    card: &'static dyn Card,
    /// A card that has failed may have been changed for another, so it is not touched again.
    has_failed: bool,
    first: u32,
    position: u64,
    /// The last used comes first.
    kept: [Kept; KEPT],
}

impl Partition {
    /// The first FAT partition, or the whole card if it has none.
    pub fn find(card: &'static dyn Card) -> Option<Self> {
        card.start()?;
        let kept =
            [(); KEPT].map(|()| Kept { number: None, is_changed: false, bytes: Box::new([0; SECTOR]) });
        let mut partition = Self { card, has_failed: false, first: 0, position: 0, kept };
        let sector = &*partition.current().ok()?.bytes;
        let is_boot_sector =
            matches!(sector[0], 0xeb | 0xe9) && sector[11..13] == (SECTOR as u16).to_le_bytes();
        let mut entries = sector[PARTITION_TABLE..].chunks_exact(16);
        if let Some(entry) = entries.find(|entry| !is_boot_sector && FAT_PARTITION_TYPES.contains(&entry[4]))
        {
            partition.first = u32::from_le_bytes([entry[8], entry[9], entry[10], entry[11]]);
        }
        Some(partition)
    }

    fn attempt(&mut self, operation: impl FnOnce(&mut Self) -> Option<()>) -> Result<(), ()> {
        self.has_failed = self.has_failed || operation(self).is_none();
        if self.has_failed { Err(()) } else { Ok(()) }
    }

    fn write_back(&mut self, index: usize) -> Option<()> {
        let kept = &mut self.kept[index];
        match kept.number {
            Some(number) if core::mem::take(&mut kept.is_changed) => self.card.write(number, &kept.bytes),
            _ => Some(()),
        }
    }

    fn current(&mut self) -> Result<&mut Kept, ()> {
        let number = u32::try_from(u64::from(self.first) + self.position / SECTOR as u64).map_err(drop)?;
        self.attempt(|this| {
            let found = this.kept.iter().position(|kept| kept.number == Some(number));
            (0..found.unwrap_or(KEPT - 1)).rev().for_each(|index| this.kept.swap(index, index + 1));
            if found.is_none() {
                this.write_back(0)?;
                this.kept[0].number = Some(number);
                this.card.read(number, &mut this.kept[0].bytes)?;
            }
            Some(())
        })?;
        Ok(&mut self.kept[0])
    }

    /// Passes over as many of `wanted` bytes as the current sector has, and gives them.
    #[inline(never)]
    fn advance(&mut self, wanted: usize, changes: bool) -> Result<&mut [u8], ()> {
        let start = self.position as usize % SECTOR;
        let count = wanted.min(SECTOR - start);
        self.current()?.is_changed |= changes;
        self.position += count as u64;
        Ok(&mut self.kept[0].bytes[start..start + count])
    }
}

impl IoBase for Partition {
    type Error = ();
}

impl Read for Partition {
    #[inline(never)]
    fn read(&mut self, buffer: &mut [u8]) -> Result<usize, ()> {
        let bytes = self.advance(buffer.len(), false)?;
        buffer[..bytes.len()].copy_from_slice(bytes);
        Ok(bytes.len())
    }
}

impl Write for Partition {
    #[inline(never)]
    fn write(&mut self, bytes: &[u8]) -> Result<usize, ()> {
        let place = self.advance(bytes.len(), true)?;
        place.copy_from_slice(&bytes[..place.len()]);
        Ok(place.len())
    }

    #[inline(never)]
    fn flush(&mut self) -> Result<(), ()> {
        self.attempt(|this| (0..KEPT).rev().try_for_each(|index| this.write_back(index)))
    }
}

impl Seek for Partition {
    fn seek(&mut self, to: SeekFrom) -> Result<u64, ()> {
        self.position = match to {
            SeekFrom::Start(position) => position,
            SeekFrom::Current(step) => self.position.checked_add_signed(step).ok_or(())?,
            SeekFrom::End(_) => return Err(()),
        };
        Ok(self.position)
    }
}

impl Drop for Partition {
    fn drop(&mut self) {
        let _ = self.flush();
    }
}
