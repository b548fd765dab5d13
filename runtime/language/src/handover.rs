//! What outlasts RUN and CHAIN. They start the whole executable afresh, which resets every
//! variable and all of the runtime, and the HAL carries these bytes across.

use alloc::vec::Vec;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::{
        self,
        files::volume::{CURRENT, DIRECTORIES, Volume},
        services::Service,
    },
};

use crate::{
    clock,
    console::{COLUMN, LINE_IS_FRESH, editor::AFTER_RETURN},
    random,
};

/// Which of the programs that are built in is running.
pub(crate) static PROGRAM: Global<Cell<i64>> = Global::new(Cell::new(0));

/// What RUN or CHAIN gave for MM.CMDLINE$.
pub(crate) static ARGUMENTS: Global<RefCell<Option<Vec<u8>>>> = Global::new(RefCell::new(None));

/// The variables of a CHAIN, on their way out or in.
pub(crate) static KEPT: Global<RefCell<Vec<u8>>> = Global::new(RefCell::new(Vec::new()));

/// Set once a file has been opened, so that RUN alone links no file code.
pub static CLOSE_FILES: Service<fn() -> Result<()>> = Service::missing();

/// Adds a field: its length and its bytes.
pub(crate) fn put(record: &mut Vec<u8>, bytes: impl ExactSizeIterator<Item = u8>) -> Result<()> {
    let length = u32::try_from(bytes.len()).map_err(|_| Error::NO_MEMORY)?.to_le_bytes();
    let size = length.len() + bytes.len();
    record.try_reserve(size).or_else(|_| record.try_reserve_exact(size)).map_err(|_| Error::NO_MEMORY)?;
    record.extend(length.into_iter().chain(bytes));
    Ok(())
}

pub(crate) fn put_number(record: &mut Vec<u8>, number: i64) -> Result<()> {
    put(record, number.to_le_bytes().into_iter())
}

/// Reads back what [`put`] wrote.
pub(crate) struct Fields<'a>(pub &'a [u8]);

impl<'a> Fields<'a> {
    pub fn bytes(&mut self) -> Option<&'a [u8]> {
        let (length, rest) = self.0.split_first_chunk()?;
        let field;
        (field, self.0) = rest.split_at_checked(u32::from_le_bytes(*length) as usize)?;
        Some(field)
    }

    pub fn number(&mut self) -> Option<i64> {
        self.bytes()?.try_into().ok().map(i64::from_le_bytes)
    }
}

/// The kept variables come first and stay where they are, as a Pico may have no room for a copy.
pub(crate) fn pack(program: i64, arguments: &[u8], mut record: Vec<u8>) -> Result<Vec<u8>> {
    let kept_length = record.len();
    let numbers = [
        program,
        hal::machine().micros() as i64 + clock::TIMER_OFFSET.get(),
        clock::CLOCK_OFFSET.get(),
        random::STATE.get() as i64,
        COLUMN.get() as i64,
        AFTER_RETURN.get().into(),
        CURRENT.get() as i64,
    ];
    numbers.into_iter().try_for_each(|number| put_number(&mut record, number))?;
    put(&mut record, arguments.iter().copied())?;
    DIRECTORIES.borrow().iter().try_for_each(|directory| put(&mut record, directory.iter().copied()))?;
    put_number(&mut record, kept_length as i64)?;
    Ok(record)
}

/// Takes what the last program left. `None` if the bytes are not that.
pub fn resume(mut record: Vec<u8>) -> Option<()> {
    let kept_length = i64::from_le_bytes(*record.last_chunk()?) as usize;
    let mut fields = Fields(record.get(kept_length..)?);
    PROGRAM.set(fields.number()?);
    clock::TIMER_OFFSET.set(fields.number()? - hal::machine().micros() as i64);
    clock::CLOCK_OFFSET.set(fields.number()?);
    random::STATE.set(fields.number()? as u64);
    COLUMN.set(fields.number()? as usize);
    LINE_IS_FRESH.set(COLUMN.get() == 0);
    AFTER_RETURN.set(fields.number()? != 0);
    CURRENT.set(*[Volume::A, Volume::B, Volume::Native].get(fields.number()? as usize)?);
    ARGUMENTS.replace(Some(fields.bytes()?.to_vec()));
    for directory in DIRECTORIES.borrow_mut().iter_mut() {
        *directory = fields.bytes()?.to_vec();
    }
    record.truncate(kept_length);
    KEPT.replace(record);
    Some(())
}
