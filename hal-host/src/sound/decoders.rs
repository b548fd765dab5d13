//! MP3 and FLAC. Each gives `None` for a damaged file.

use std::io::Cursor;

use mmbc_sound::{Frame, Track};

/// A track that is decoded a block at a time.
struct Blocks<F> {
    rate: u32,
    block: std::vec::IntoIter<Frame>,
    next_block: F,
}

/// `next_block` gives a rate and frames. The track ends where the file is damaged.
fn in_blocks(
    mut next_block: impl FnMut() -> Option<(u32, Vec<Frame>)> + Send + 'static,
) -> Option<Box<dyn Track>> {
    let (rate, block) = next_block()?;
    Some(Box::new(Blocks { rate, block: block.into_iter(), next_block }))
}

impl<F: FnMut() -> Option<(u32, Vec<Frame>)> + Send> Track for Blocks<F> {
    fn rate(&self) -> u32 {
        self.rate
    }

    fn next_frame(&mut self) -> Option<Frame> {
        while self.block.len() == 0 {
            self.block = (self.next_block)()?.1.into_iter();
        }
        self.block.next()
    }
}

pub fn mp3(file: Vec<u8>) -> Option<Box<dyn Track>> {
    let (mut decoder, mut at) = (Box::new(nanomp3::Decoder::new()), nanomp3::id3v2_len(&file));
    in_blocks(move || {
        let mut samples = [0_i16; nanomp3::MAX_SAMPLES_PER_FRAME];
        loop {
            let (used, outcome) = decoder.decode(file.get(at..)?, &mut samples);
            at += used;
            match outcome {
                Ok(info) => {
                    let frames = samples.chunks(info.channels.num().into()).take(info.samples_produced);
                    return Some((info.sample_rate, frames.map(|it| [it[0], it[it.len() - 1]]).collect()));
                }
                Err(_) if used == 0 => return None,
                Err(_) => {}
            }
        }
    })
}

pub fn flac(file: Vec<u8>) -> Option<Box<dyn Track>> {
    let mut reader = claxon::FlacReader::new(Cursor::new(file)).ok()?;
    let info = reader.streaminfo();
    in_blocks(move || {
        let block = reader.blocks().read_next_or_eof(Vec::new()).ok()??;
        let level = |sample: &i32| ((i64::from(*sample) << 16) >> info.bits_per_sample) as i16;
        let pairs = block.channel(0).iter().zip(block.channel(1.min(block.channels() - 1)));
        Some((info.sample_rate, pairs.map(|(left, right)| [level(left), level(right)]).collect()))
    })
}
