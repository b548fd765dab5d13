//! The screen's pixels. The program's thread writes them without a lock, and a window or a screenshot reads them.

pub mod decoders;
mod keys;
mod window;

use std::sync::Once;
use std::sync::atomic::{AtomicBool, AtomicU32, AtomicUsize, Ordering::Relaxed};

use mmbc_graphics::{Area, Display, Model, Technology};

use crate::{controls, products, settings};

/// Enough for the largest model.
static PIXELS: [AtomicU32; 640 * 480] = [const { AtomicU32::new(0) }; 640 * 480];

/// The width above the height, so that they change together.
static SIZE: AtomicU32 = AtomicU32::new(0);

static TECHNOLOGY: AtomicUsize = AtomicUsize::new(0);

/// Something was drawn since the window last looked.
static HAS_CHANGED: AtomicBool = AtomicBool::new(false);

struct Frame;

pub fn attach() {
    mmbc_graphics::attach_display(&Frame);
    if settings::screenshot().is_some() {
        products::produce_at_end(save_screenshot);
    }
}

fn size() -> (usize, usize) {
    let size = SIZE.load(Relaxed) as usize;
    (size >> 16, size & 0xffff)
}

/// The width, the height and the pixels.
fn snapshot() -> (usize, usize, Vec<u32>) {
    let (width, height) = size();
    (width, height, PIXELS[..width * height].iter().map(|pixel| pixel.load(Relaxed)).collect())
}

fn is(technology: Technology) -> bool {
    TECHNOLOGY.load(Relaxed) == technology as usize
}

fn row(x: i32, y: i32) -> &'static [AtomicU32] {
    &PIXELS[y as usize * size().0 + x as usize..]
}

fn note_change() {
    static FIRST_DRAWING: Once = Once::new();
    HAS_CHANGED.store(true, Relaxed);
    FIRST_DRAWING.call_once(|| {
        if !settings::is_headless() && !is(Technology::Virtual) {
            window::open();
        } else if settings::time_limit().is_some() {
            controls::connect(false);
        }
    });
}

impl Display for Frame {
    fn open(&self, model: &Model, width: i32, height: i32) {
        PIXELS[..(width * height) as usize].iter().for_each(|pixel| pixel.store(0, Relaxed));
        TECHNOLOGY.store(model.technology as usize, Relaxed);
        SIZE.store((width << 16 | height) as u32, Relaxed);
        HAS_CHANGED.store(true, Relaxed);
    }

    fn fill(&self, area: Area, colour: u32) {
        let colour = if is(Technology::Panel) { mmbc_graphics::panel_colour(colour) } else { colour };
        for y in area.rows() {
            row(area.left, y)[..area.width() as usize].iter().for_each(|pixel| pixel.store(colour, Relaxed));
        }
        note_change();
    }

    fn write_row(&self, x: i32, y: i32, colours: &[u32]) {
        let is_panel = is(Technology::Panel);
        for (pixel, &colour) in row(x, y).iter().zip(colours) {
            pixel.store(if is_panel { mmbc_graphics::panel_colour(colour) } else { colour }, Relaxed);
        }
        note_change();
    }

    fn read_row(&self, x: i32, y: i32, colours: &mut [u32]) {
        colours.iter_mut().zip(row(x, y)).for_each(|(colour, pixel)| *colour = pixel.load(Relaxed));
    }
}

fn save_screenshot() -> Result<(), String> {
    let (Some(path), (width, height, pixels)) = (settings::screenshot(), snapshot()) else { return Ok(()) };
    let samples: Vec<u8> = pixels.iter().flat_map(|pixel| pixel.to_be_bytes().into_iter().skip(1)).collect();
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(png::ColorType::Rgb);
    let encoded = encoder.write_header().and_then(|mut writer| writer.write_image_data(&samples));
    encoded.map_err(|error| format!("Cannot make the screenshot: {error}"))?;
    products::write_product(&path, &file)
}
