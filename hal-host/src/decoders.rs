//! PNG, JPEG, MP3 and FLAC. Each gives `None` for a damaged file.

use std::io::Cursor;

use mmbc_runtime::graphics::Picture;
use mmbc_runtime::sound::{Frame, Track};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::bytestream::ZCursor;
use zune_jpeg::zune_core::options::DecoderOptions;

/// It keeps a damaged header from filling the memory.
const MAX_SIDE: usize = 8192;

/// `samples` are grey or RGB, with or without alpha.
fn picture(width: usize, height: usize, samples: &[u8]) -> Option<Picture> {
    let channels = samples.len().checked_div(width * height).filter(|&channels| channels > 0)?;
    let pixels = samples.chunks_exact(channels).map(|pixel| match *pixel {
        [grey] => Some([0xff, grey, grey, grey]),
        [grey, alpha] => Some([alpha, grey, grey, grey]),
        [red, green, blue] => Some([0xff, red, green, blue]),
        [red, green, blue, alpha] => Some([alpha, red, green, blue]),
        _ => None,
    });
    let pixels = pixels.map(|pixel| pixel.map(u32::from_be_bytes)).collect::<Option<_>>()?;
    Some(Picture { width: width.try_into().ok()?, pixels })
}

pub fn png(file: Vec<u8>) -> Option<Picture> {
    let mut decoder = png::Decoder::new(Cursor::new(file));
    decoder.set_transformations(png::Transformations::normalize_to_color8());
    let mut reader = decoder.read_info().ok()?;
    let (width, height) = (reader.info().width as usize, reader.info().height as usize);
    let mut samples = vec![0; reader.output_buffer_size().filter(|_| width.max(height) <= MAX_SIDE)?];
    let frame = reader.next_frame(&mut samples).ok()?;
    picture(frame.width as usize, frame.height as usize, &samples[..frame.buffer_size()])
}

pub fn jpeg(file: Vec<u8>) -> Option<Picture> {
    let options =
        DecoderOptions::default().set_strict_mode(true).set_max_width(MAX_SIDE).set_max_height(MAX_SIDE);
    let mut decoder = JpegDecoder::new_with_options(ZCursor::new(&file), options);
    let (samples, info) = (decoder.decode().ok()?, decoder.info()?);
    picture(info.width.into(), info.height.into(), &samples)
}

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
