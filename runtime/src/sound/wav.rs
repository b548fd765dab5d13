//! WAV files of whole or floating-point samples.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Frame, Track};
use crate::files::media::little_endian;

const INTEGERS: u32 = 1;
const FLOATS: u32 = 3;
const EXTENSIBLE: u32 = 0xfffe;

pub(crate) struct Wav {
    bytes: Vec<u8>,
    /// What is still to play.
    data: Range<usize>,
    rate: u32,
    channels: usize,
    sample_size: usize,
    is_float: bool,
}

/// A chunk that the file cuts short keeps what is there.
fn chunk(bytes: &[u8], name: &[u8]) -> Option<Range<usize>> {
    let mut at = 12;
    loop {
        let header = bytes.get(at..at + 8)?;
        let end = (at + 8).saturating_add(little_endian(&header[4..]) as usize).min(bytes.len());
        if header.starts_with(name) {
            return Some(at + 8..end);
        }
        at = end.next_multiple_of(2);
    }
}

impl Wav {
    pub fn parse(bytes: Vec<u8>) -> Option<Wav> {
        let (format, data) = (&bytes[chunk(&bytes, b"fmt ")?], chunk(&bytes, b"data")?);
        let field = |at: usize, size: usize| format.get(at..at + size).map(little_endian);
        let encoding = field(0, 2).filter(|&it| it != EXTENSIBLE).or(field(24, 2))?;
        let (channels, rate, bits) = (field(2, 2)? as usize, field(4, 4)?, field(14, 2)? as usize);
        let is_known = matches!((encoding, bits), (INTEGERS, 8 | 16 | 24 | 32) | (FLOATS, 32));
        (bytes.starts_with(b"RIFF") && is_known && channels > 0 && rate > 0).then_some(Wav {
            bytes,
            data,
            rate,
            channels,
            sample_size: bits / 8,
            is_float: encoding == FLOATS,
        })
    }
}

impl Track for Wav {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn next_frame(&mut self) -> Option<Frame> {
        let frame = self.bytes[self.data.clone()].get(..self.channels * self.sample_size)?;
        self.data.start += frame.len();
        Some([0, usize::from(self.channels > 1)].map(|channel| {
            match frame[channel * self.sample_size..][..self.sample_size] {
                [a, b, c, d] if self.is_float => (f32::from_le_bytes([a, b, c, d]) * 32768.0) as i16,
                [.., low, high] => i16::from_le_bytes([low, high]),
                [only] => (i16::from(only) - 128) << 8,
                [] => 0,
            }
        }))
    }
}
