//! PNG and JPEG. Each gives `None` for a damaged file.

use std::io::Cursor;

use mmbc_graphics::Picture;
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
