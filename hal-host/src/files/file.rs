//! Open files. What is written waits behind a lock, so that the thread which
//! handles Ctrl-C can deliver it.

use std::fs;
use std::io::{self, ErrorKind, Read, Seek, SeekFrom, Write};
use std::path::PathBuf;
use std::sync::{Arc, Mutex, Weak};

use mmbc_core::hal::files::{File, Outcome};

use super::fault;
use crate::lock::locked;

const WRITE_BUFFER: usize = 64 << 10;

/// Modest, since a SEEK elsewhere throws it away.
const READ_BLOCK: usize = 8 << 10;

static BUFFERING: Mutex<Vec<Weak<Mutex<State>>>> = Mutex::new(Vec::new());

struct State {
    file: fs::File,
    path: PathBuf,
    /// Where the system reads or writes next. A pipe cannot seek, so it is moved only if it must be.
    cursor: u64,
    pending: Vec<u8>,
    pending_start: u64,
}

pub struct BufferedFile {
    state: Arc<Mutex<State>>,
    /// A device or a pipe can block while holding the lock, so it is not buffered and nobody waits for it.
    is_regular: bool,
    is_registered: bool,
}

/// Hands the system all that was written to any file, or else says what could not be.
pub fn deliver_all() -> Result<(), String> {
    let mut outcome = Ok(());
    for state in locked(&BUFFERING).iter().filter_map(Weak::upgrade) {
        let mut state = locked(&state);
        if let Err(error) = state.deliver() {
            outcome = Err(format!("Could not finish writing {}: {}", state.path.display(), fault(error).1));
        }
    }
    outcome
}

impl State {
    fn move_to(&mut self, position: u64) -> io::Result<()> {
        if self.cursor != position {
            self.cursor = self.file.seek(SeekFrom::Start(position))?;
        }
        Ok(())
    }

    /// What the system refuses stays pending, for another try.
    fn deliver(&mut self) -> io::Result<()> {
        while !self.pending.is_empty() {
            self.move_to(self.pending_start)?;
            match self.file.write(&self.pending) {
                Ok(0) => return Err(ErrorKind::StorageFull.into()),
                Ok(count) => {
                    self.pending.drain(..count);
                    self.cursor += count as u64;
                    self.pending_start = self.cursor;
                }
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
            }
        }
        Ok(())
    }

    fn pending_end(&self) -> u64 {
        self.pending_start + self.pending.len() as u64
    }

    fn write(&mut self, position: u64, bytes: &[u8]) -> io::Result<()> {
        if position != self.pending_end() || self.pending.len() >= WRITE_BUFFER {
            self.deliver()?;
            self.pending_start = position;
        }
        self.pending.extend_from_slice(bytes);
        Ok(())
    }

    fn read(&mut self, position: u64, buffer: &mut [u8]) -> io::Result<usize> {
        self.deliver()?;
        self.move_to(position)?;
        loop {
            match self.file.read(buffer) {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                Err(error) => return Err(error),
                Ok(count) => {
                    self.cursor += count as u64;
                    return Ok(count);
                }
            }
        }
    }
}

impl BufferedFile {
    pub fn new(file: fs::File, path: PathBuf) -> Self {
        let is_regular = file.metadata().is_ok_and(|metadata| metadata.is_file());
        let state = State { file, path, cursor: 0, pending: Vec::new(), pending_start: 0 };
        Self { state: Arc::new(Mutex::new(state)), is_regular, is_registered: false }
    }

    #[cold]
    fn register(&mut self) {
        let mut all = locked(&BUFFERING);
        all.retain(|state| state.strong_count() > 0);
        all.push(Arc::downgrade(&self.state));
        self.is_registered = true;
    }
}

impl File for BufferedFile {
    fn read_at(&mut self, position: u64, buffer: &mut [u8]) -> Outcome<usize> {
        locked(&self.state).read(position, buffer).map_err(fault)
    }

    fn write_at(&mut self, position: u64, bytes: &[u8]) -> Outcome<()> {
        if !self.is_regular {
            let mut state = locked(&self.state);
            state.cursor = position + bytes.len() as u64;
            return state.file.write_all(bytes).map_err(fault);
        }
        if !self.is_registered {
            self.register();
        }
        locked(&self.state).write(position, bytes).map_err(fault)
    }

    fn size(&mut self) -> Outcome<u64> {
        let state = locked(&self.state);
        let stored = state.file.metadata().map_err(fault)?.len();
        Ok(if state.pending.is_empty() { stored } else { stored.max(state.pending_end()) })
    }

    fn flush(&mut self) -> Outcome<()> {
        let mut state = locked(&self.state);
        state.deliver().map_err(fault)?;
        if self.is_registered { state.file.sync_data().map_err(fault) } else { Ok(()) }
    }

    fn close(self: Box<Self>) -> Outcome<()> {
        locked(&self.state).deliver().map_err(fault)
    }

    fn block_size(&self) -> usize {
        READ_BLOCK
    }
}
