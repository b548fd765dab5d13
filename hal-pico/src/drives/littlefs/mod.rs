//! Drive A:, in the format of littlefs (its `SPEC.md` gives the terms) and with PicoMite's geometry.
//!
//! The reference library needs a C compiler for the Pico, so this stands in for it. The tests have the two
//! take turns with one drive.

mod chain;
mod device;
mod file;
mod item;
mod pair;
mod space;
mod system;
mod tree;

use alloc::boxed::Box;
use core::cell::{RefCell, RefMut};

use mmbc_core::hal::files::{Details, Drive, EntryKind, Fault, File, Mode, Outcome, Space};
use mmbc_language::clock::stamp;

pub use self::device::{BLOCK, Flash, PAGE};
use self::file::OpenFile;
use self::item::{ATTRIBUTE, CHAIN, Item};
use self::system::System;
use self::tree::Place;
use super::require_memory;

/// The pair that starts the root directory, and the list of all pairs.
const ROOT: pair::Blocks = [0, 1];

const TIME: u32 = ATTRIBUTE | b'A' as u32;

fn now() -> [u8; 4] {
    stamp::fat_time_now().to_le_bytes()
}

/// It is mounted when it is first used.
pub struct Volume {
    flash: &'static dyn Flash,
    system: RefCell<Option<System>>,
}

impl Volume {
    pub const fn new(flash: &'static dyn Flash) -> Self {
        Self { flash, system: RefCell::new(None) }
    }

    /// Begins an operation.
    fn system(&self) -> Outcome<RefMut<'_, System>> {
        let mut slot = self.system.borrow_mut();
        if slot.is_none() {
            require_memory()?;
            *slot = Some(System::mount(self.flash)?);
        }
        let mut system = RefMut::filter_map(slot, Option::as_mut).map_err(|_| Fault::DEVICE)?;
        system.prepare().map(|()| system)
    }

    /// Of an entry that exists.
    fn place<'a>(&self, path: &'a [u8]) -> Outcome<Place<'a>> {
        let place = Place::of(self.system()?.device, path)?;
        place.is_file().map(|_| place)
    }

    /// Zeros, if the entry has no such attribute.
    pub fn attribute<const N: usize>(&self, path: &[u8], name: u8) -> Outcome<[u8; N]> {
        let (Place { pair, id, .. }, mut value) = (self.place(path)?, [0; N]);
        pair.get(id, ATTRIBUTE | u32::from(name)).map(|item| item.read(pair.device, &mut value));
        Ok(value)
    }

    pub fn set_attribute(&self, path: &[u8], name: u8, value: &[u8]) -> Outcome<()> {
        let mut system = self.system()?;
        let place = Place::of(system.device, path)?;
        place.is_file()?;
        system.commit(&place.pair, &[Item::new(ATTRIBUTE | u32::from(name), place.id, value)])
    }
}

impl Drive for &'static Volume {
    fn open(&self, path: &[u8], mode: Mode) -> Outcome<Box<dyn File>> {
        require_memory()?;
        Ok(Box::new(OpenFile::new(self, &mut *self.system()?, path, mode)?))
    }

    fn describe(&self, path: &[u8]) -> Outcome<Details> {
        let place = self.place(path)?;
        let (device, content) = (place.pair.device, place.content()?);
        let (kind, size) = match content.tag.kind() {
            _ if !place.is_file()? => (EntryKind::Directory, 0),
            CHAIN => (EntryKind::File, content.words::<2>(device)[1]),
            _ => (EntryKind::File, content.tag.length()),
        };
        let [time] = place.pair.get(place.id, TIME).map_or([0], |time| time.words(device));
        Ok(Details { kind, size: size.into(), modified: stamp::seconds_of_fat_time(time) })
    }

    fn list(&self, path: &[u8], visit: &mut dyn FnMut(&[u8])) -> Outcome<()> {
        self.place(path)?.list(visit)
    }

    fn make_directory(&self, path: &[u8]) -> Outcome<()> {
        require_memory()?;
        self.system()?.make_directory(path, Item::new(TIME, 0, &now()))
    }

    fn remove(&self, path: &[u8]) -> Outcome<()> {
        require_memory()?;
        self.system()?.remove(path)
    }

    fn rename(&self, from: &[u8], to: &[u8]) -> Outcome<()> {
        require_memory()?;
        self.system()?.rename(from, to)
    }

    fn space(&self, _path: &[u8]) -> Outcome<Space> {
        let mut system = self.system()?;
        let (total, used) = (system.device.blocks, system.space.survey()?);
        Ok(Space { total: (total * BLOCK).into(), free: ((total - used) * BLOCK).into() })
    }

    fn format(&self) -> Outcome<()> {
        let mut system = self.system.borrow_mut();
        if system.iter().flat_map(|system| &system.space.claims).any(|claim| claim.strong_count() > 0) {
            return Err(Fault::DENIED);
        }
        *system = None;
        system::format(self.flash)
    }
}
