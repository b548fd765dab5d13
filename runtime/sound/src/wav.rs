//! WAV files of whole or floating-point samples. A long one is read as it plays, if the speaker can arrange that.

use alloc::{boxed::Box, collections::VecDeque, vec::Vec};
use core::{cell::RefCell, ops::Range};

use mmbc_core::{Error, Result, buffer::with_room, global::Global, hal::files::File};
use mmbc_files::{Stream, decoders::damaged, media::little_endian};

use crate::{Frame, SPEAKER, Track, player::Voice, with_player};

const INTEGERS: u32 = 1;
const FLOATS: u32 = 3;
const EXTENSIBLE: u32 = 0xfffe;
const MAX_CHANNELS: usize = 64;

/// A tenth of a second of a CD's sound.
const QUEUE_BYTES: usize = 16 << 10;

/// A card's sector.
const PIECE_BYTES: usize = 512;

/// The file that is playing, and what has not been read of it.
pub(crate) struct Feed {
    file: Box<dyn File>,
    rest: Range<u64>,
}

/// The program touches this only while it has the player, and so never during [`refill`].
pub(crate) static FEED: Global<RefCell<Option<Feed>>> = Global::new(RefCell::new(None));

struct Wav {
    queue: VecDeque<u8>,
    /// How many bytes are still to join the queue.
    awaited: u64,
    /// With no speaker, the samples are only counted.
    is_heard: bool,
    rate: u32,
    channels: usize,
    sample_size: usize,
    is_float: bool,
}

fn bytes_at(stream: &mut Stream, position: u64, most: usize) -> Result<Vec<u8>> {
    let mut bytes = with_room(most)?;
    stream.seek(position);
    stream.read(most, |piece| {
        bytes.extend_from_slice(piece);
        Ok(())
    })?;
    Ok(bytes)
}

/// A chunk that the file cuts short keeps what is there.
fn chunk(stream: &mut Stream, name: &[u8]) -> Result<Range<u64>> {
    let mut at = 12;
    loop {
        let header =
            Some(bytes_at(stream, at, 8)?).filter(|it| it.len() == 8).ok_or_else(|| damaged("wav"))?;
        let end = (at + 8 + u64::from(little_endian(&header[4..]))).min(stream.size()?);
        if header.starts_with(name) {
            return Ok(at + 8..end);
        }
        at = end.next_multiple_of(2);
    }
}

/// Gives the track, and the feed if it will need one.
pub(crate) fn open(mut stream: Stream) -> Result<(Box<dyn Track>, Option<Feed>)> {
    let is_riff = bytes_at(&mut stream, 0, 4)? == b"RIFF";
    let format = is_riff.then(|| chunk(&mut stream, b"fmt ")).ok_or_else(|| damaged("wav"))??;
    let format = bytes_at(&mut stream, format.start, (format.end - format.start).min(26) as usize)?;
    let (mut wav, mut rest) =
        (Wav::of_format(&format).ok_or_else(|| damaged("wav"))?, chunk(&mut stream, b"data")?);
    wav.awaited = rest.end - rest.start;
    let Some(speaker) = SPEAKER.get() else { return Ok((Box::new(wav), None)) };

    let is_fed = wav.awaited > QUEUE_BYTES as u64 && speaker.feed_with(refill);
    let first = if is_fed { QUEUE_BYTES } else { wav.awaited.try_into().map_err(|_| Error::NO_MEMORY)? };
    (wav.queue, wav.is_heard) = (bytes_at(&mut stream, rest.start, first)?.into(), true);
    rest.start += first as u64;
    wav.awaited = rest.end - rest.start;
    Ok((Box::new(wav), is_fed.then(|| Feed { file: stream.into_file(), rest })))
}

/// Fills the queue of the track that is playing. The file is closed at its end, and at any fault.
fn refill() {
    let with_track = |work: &mut dyn FnMut(&mut dyn Track)| {
        with_player(|player| {
            if let Voice::Track(playing) = &mut player.voice {
                work(&mut *playing.track);
            }
        });
    };
    let (mut room, mut piece, mut feed) = (0, [0; PIECE_BYTES], FEED.borrow_mut());
    with_track(&mut |track| room = track.room());
    while let Some(Feed { file, rest }) = feed.as_mut().filter(|_| room > 0) {
        let wanted = &mut piece[..(rest.end - rest.start).min(room.min(PIECE_BYTES) as u64) as usize];
        let count = file.read_at(rest.start, wanted).unwrap_or(0);
        with_track(&mut |track| track.supply(&wanted[..count]));
        (rest.start, room) = (rest.start + count as u64, room - count);
        if count == 0 || rest.is_empty() {
            *feed = None;
        }
    }
}

impl Wav {
    fn of_format(format: &[u8]) -> Option<Wav> {
        let field = |at: usize, size: usize| format.get(at..at + size).map(little_endian);
        let encoding = field(0, 2).filter(|&it| it != EXTENSIBLE).or(field(24, 2))?;
        let (channels, rate, bits) = (field(2, 2)? as usize, field(4, 4)?, field(14, 2)? as usize);
        let is_known = matches!((encoding, bits), (INTEGERS, 8 | 16 | 24 | 32) | (FLOATS, 32));
        (is_known && (1..=MAX_CHANNELS).contains(&channels) && rate > 0).then_some(Wav {
            queue: VecDeque::new(),
            awaited: 0,
            is_heard: false,
            rate,
            channels,
            sample_size: bits / 8,
            is_float: encoding == FLOATS,
        })
    }

    fn sample(&self, channel: usize) -> i16 {
        let byte = |from_top: usize| self.queue[(channel + 1) * self.sample_size - 1 - from_top];
        match self.sample_size {
            1 => (i16::from(byte(0)) - 128) << 8,
            _ if self.is_float => (f32::from_be_bytes([0, 1, 2, 3].map(byte)) * 32768.0) as i16,
            _ => i16::from_be_bytes([byte(0), byte(1)]),
        }
    }
}

impl Track for Wav {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn next_frame(&mut self) -> Option<Frame> {
        let size = self.channels * self.sample_size;
        if !self.is_heard {
            self.awaited = self.awaited.checked_sub(size as u64)?;
            return Some([0; 2]);
        } else if self.queue.len() < size {
            // A feed that is late makes a gap, and loses nothing.
            return (self.awaited > 0).then_some([0; 2]);
        }
        let frame = [self.sample(0), self.sample((self.channels > 1).into())];
        (0..size).for_each(|_| _ = self.queue.pop_front());
        Some(frame)
    }

    fn room(&self) -> usize {
        if self.awaited == 0 {
            0
        } else {
            QUEUE_BYTES.saturating_sub(self.queue.len()) / PIECE_BYTES * PIECE_BYTES
        }
    }

    fn supply(&mut self, bytes: &[u8]) {
        self.queue.extend(bytes);
        self.awaited = if bytes.is_empty() { 0 } else { self.awaited - bytes.len() as u64 };
    }
}
