//! Loading pictures onto the screen, into BLIT buffers and into sprites, and saving the screen.

use alloc::rc::Rc;

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    numerals::Digits,
    storage::Text,
};
use mmbc_files::{Stream, decoders::decode, location::Location, media};

use super::{
    arguments::{area, distance, indexed, indexed_or_none, point},
    blit,
};
use crate::{
    Area, Picture, Point,
    bitmap::{Format, SIXTEEN, WHITE},
    canvas::Canvas,
    images::{
        Image, JPEG, PNG,
        bmp::{self, Bmp},
        dither::Dither,
    },
    screen,
    sprites::{COUNT, new_image, numbered, stage},
};

const COORDINATES: Error = Error::Fixed("Coordinates");

fn open_bmp(file: Text) -> Result<Bmp> {
    Bmp::open(media::open(file.bytes(), "bmp")?)
}

fn open_png(file: Text) -> Result<Picture> {
    decode(&PNG, file, "png")
}

fn solid_pixel(pixel: u32) -> Option<u32> {
    (pixel >> 24 != 0).then_some(pixel & WHITE)
}

/// Draws what lies right of and below `from` in the image.
fn put(
    image: &mut dyn Image,
    from: Point,
    canvas: &Canvas,
    corner: Point,
    dithering: i64,
    colour_of: &dyn Fn(u32) -> Option<u32>,
) -> Result<()> {
    let format = match within(dithering, -1, 7)? {
        -1 => None,
        0 | 4 => Some(Format::Rgb121),
        _ => Some(Format::Rgb332),
    };
    let mut dither = format.map(|format| Dither::new(format, image.area().width())).transpose()?;
    let is_dark =
        |colour: u32| colour.to_le_bytes().iter().map(|&level| u32::from(level)).sum::<u32>() < 0x180;
    image.rows(&mut |y, row| {
        dither.iter_mut().for_each(|dither| dither.apply(row));
        let row = row.get(from.0 as usize..).filter(|_| y >= from.1).unwrap_or_default();
        canvas.paint(Area::new((corner.0, corner.1 + y - from.1), row.len() as i32, 1), |x, _| {
            let colour = colour_of(row[x as usize])?;
            Some(if canvas.format == Format::Mono && is_dark(colour) { 0 } else { colour })
        });
    })
}

fn origin(x: i64, y: i64) -> Result<Point> {
    Ok((within(x, 0, i16::MAX.into())?, within(y, 0, i16::MAX.into())?))
}

/// `LOAD IMAGE file [, x=0] [, y=0] [, dithering=-1] [, from_x=0] [, from_y=0]`,
/// `LOAD BMP file [, x=0] [, y=0] [, dithering=-1] [, from_x=0] [, from_y=0]`
///
/// Needs: display, files.
pub fn load_bmp(file: Text, x: i64, y: i64, dithering: i64, from_x: i64, from_y: i64) -> Result<()> {
    let (canvas, from) = (screen::canvas()?, origin(from_x, from_y)?);
    put(&mut open_bmp(file)?, from, &canvas, point(x, y), dithering, &solid_pixel)
}

/// `LOAD JPG file [, x=0] [, y=0] [, dithering=-1] [, from_x=0] [, from_y=0] [, shrinking=1]`
///
/// Needs: display, files, jpeg.
pub fn load_jpeg(
    file: Text,
    x: i64,
    y: i64,
    dithering: i64,
    from_x: i64,
    from_y: i64,
    shrinking: i64,
) -> Result<()> {
    let (canvas, from, side) = (screen::canvas()?, origin(from_x, from_y)?, count_within(shrinking, 1, 8)?);
    let corner = (within(x, 0, canvas.area.right - 1)?, within(y, 0, canvas.area.bottom - 1)?);
    if !side.is_power_of_two() {
        return Err(Error::Fixed("Scale must be 1, 2, 4 or 8"));
    }
    let mut picture: Picture = decode(&JPEG, file, "jpg")?;
    picture.shrink(side);
    put(&mut picture, (from.0 / side as i32, from.1 / side as i32), &canvas, corner, dithering, &solid_pixel)
}

/// `LOAD PNG file [, x=0] [, y=0] [, transparent=0] [, cutoff=20]`
///
/// A pixel whose alpha is not above the cutoff gets the transparent index, or for -1 is left out.
/// Needs: display, files, png.
pub fn load_png(file: Text, x: i64, y: i64, transparent: i64, cutoff: i64) -> Result<()> {
    let (canvas, clear, cutoff) =
        (screen::canvas()?, indexed_or_none(transparent)?, within(cutoff, 1, 254)? as u32);
    let colour_of = |pixel: u32| if pixel >> 24 > cutoff { Some(pixel & WHITE) } else { clear };
    put(&mut open_png(file)?, (0, 0), &canvas, point(x, y), -1, &colour_of)
}

/// `SAVE IMAGE file`, `SAVE COMPRESSED IMAGE file`
///
/// Needs: display, files.
pub fn save_screen(file: Text) -> Result<()> {
    let screen = screen::canvas()?.area;
    save_image(file, 0, 0, screen.width().into(), screen.height().into())
}

/// `SAVE IMAGE file, x, y, width, height`, `SAVE COMPRESSED IMAGE file, x, y, width, height`
///
/// Needs: display, files.
pub fn save_image(file: Text, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let canvas = screen::canvas()?;
    let (x, y) = (within(x, 0, canvas.area.right - 1)?, within(y, 0, canvas.area.bottom - 1)?);
    let part = Area::new(
        (x, y),
        within(width, 1, canvas.area.right - x)?,
        within(height, 1, canvas.area.bottom - y)?,
    );
    let location = Location::of(&media::with_extension(file.bytes(), "bmp"))?;
    Stream::replace(&location, |stream| bmp::save(&canvas, part, stream))
}

fn in_use(number: u8) -> Error {
    Error::joined(&[b"Buffer ", &Digits::signed(number.into()), b" in use"])
}

/// A size of -1 reaches to the image's edge.
fn part_of_bmp(file: Text, [x, y, width, height]: [i64; 4], format: Format) -> Result<Rc<Canvas>> {
    let mut image = open_bmp(file)?;
    let size =
        |size: i64, from: i64, whole: i32| if size == -1 { (whole - distance(from)).into() } else { size };
    let part = area(x, y, size(width, x, image.area().right), size(height, y, image.area().bottom));
    if part.is_empty() || !image.area().contains(part) {
        return Err(COORDINATES);
    }
    let picture = Canvas::in_memory(part.width(), part.height(), format)?;
    put(&mut image, part.corner(), &picture, (0, 0), -1, &solid_pixel).map(|()| picture)
}

/// `BLIT LOAD number, file [, x=0] [, y=0] [, width=-1] [, height=-1]`,
/// `BLIT LOADBMP number, file [, x=0] [, y=0] [, width=-1] [, height=-1]`
///
/// Needs: display, files.
pub fn blit_load(number: i64, file: Text, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let number = numbered(number)?;
    if blit::buffer(number).is_some() {
        return Err(in_use(number));
    }
    part_of_bmp(file, [x, y, width, height], Format::Rgb565).map(|picture| blit::keep(number, picture))
}

fn unused_sprite(number: i64) -> Result<u8> {
    let number = numbered(number)?;
    if stage().get(number).is_some() { Err(in_use(number)) } else { Ok(number) }
}

/// `SPRITE LOADBMP number, file [, x=0] [, y=0] [, width=-1] [, height=-1]`
///
/// Needs: display, files.
pub fn sprite_from_bmp(number: i64, file: Text, x: i64, y: i64, width: i64, height: i64) -> Result<()> {
    let (number, image) = (unused_sprite(number)?, part_of_bmp(file, [x, y, width, height], Format::Rgb121)?);
    stage().add(number, image, None)
}

/// `SPRITE LOADPNG number, file [, transparent=0] [, cutoff=30]`
///
/// A negative index stands in for the picture's own black, which would be transparent.
/// Needs: display, files, png.
pub fn sprite_from_png(number: i64, file: Text, transparent: i64, cutoff: i64) -> Result<()> {
    let (number, cutoff) = (unused_sprite(number)?, within(cutoff, 1, 254)? as u32);
    within(transparent, -15, 15)?;
    let (clear, black, mut picture) =
        (indexed(transparent.max(0))?, indexed(-transparent.min(0))?, open_png(file)?);
    let image = new_image(picture.area().width(), picture.area().height())?;
    let colour_of = |pixel: u32| match Format::Rgb121.encode(pixel) {
        _ if pixel >> 24 <= cutoff => Some(clear),
        0 => Some(black),
        _ => Some(pixel & WHITE),
    };
    put(&mut picture, (0, 0), &image, (0, 0), -1, &colour_of)?;
    stage().add(number, image, None)
}

/// `SPRITE LOAD file [, first=1] [, palette=0]`
///
/// The file has a line `width, count [, height]`, and then a hexadecimal digit for each pixel.
/// Needs: display, files.
pub fn sprites_from_text(file: Text, first: i64, palette: i64) -> Result<()> {
    const MAXIMITE_ORDER: [usize; 16] = [0, 1, 6, 7, 8, 9, 14, 15, 2, 3, 4, 5, 10, 11, 12, 13];
    let (first, is_direct) = (numbered(first)?, within(palette, 0, 1)? == 1);
    let text = media::read_whole(file.bytes(), "spr")?;
    let mut lines = text.split(|&byte| byte == b'\n').filter(|line| !line.starts_with(b"'"));
    let heading = lines.next().unwrap_or_default().split(|&byte| byte == b'\'').next().unwrap_or_default();
    let mut fields = heading.split(|&byte| byte == b',').map(|field| {
        let number = str::from_utf8(field.trim_ascii()).ok().and_then(|digits| digits.parse::<u16>().ok());
        number.map(i32::from).ok_or(Error::INVALID_SYNTAX)
    });
    let mut required = || fields.next().unwrap_or(Err(Error::INVALID_SYNTAX));
    let (width, count) = (required()?, required()?);
    let height = fields.next().transpose()?.filter(|&height| height != 0).unwrap_or(width);
    within(width.into(), 1, i16::MAX.into())?;
    if i32::from(first) + count - 1 > COUNT as i32 {
        return Err(Error::Fixed("Maximum of 64 sprites"));
    }
    for number in (first..).take(count as usize) {
        let image = new_image(width, height)?;
        for (y, line) in (0..height).zip(&mut lines) {
            image.paint(Area::new((0, y), width, 1), |x, _| {
                let digit = char::from(*line.get(x as usize)?).to_digit(16)? as usize;
                Some(SIXTEEN[if is_direct { digit } else { MAXIMITE_ORDER[digit] }])
            });
        }
        stage().add(number, image, None)?;
    }
    Ok(())
}
