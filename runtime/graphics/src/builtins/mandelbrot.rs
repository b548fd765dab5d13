//! MANDELBROT. It counts in fixed point, as a Pico has no hardware for doubles.

use core::cell::Cell;

use mmbc_core::{Error, Result, error::within, global::Global};

use crate::{bitmap::SIXTEEN, screen};

const FRACTION_BITS: u32 = 24;
const ONE: i64 = 1 << FRACTION_BITS;

/// RGB121 indices, by the number of steps that a point takes to escape.
const BANDS: [u8; 16] = [1, 3, 5, 7, 4, 6, 2, 14, 12, 10, 8, 9, 11, 13, 15, 1];

#[derive(Clone, Copy)]
struct View {
    centre: [i64; 2],
    /// The size of a pixel.
    scale: i64,
    limit: i32,
}

static VIEW: Global<Cell<Option<View>>> = Global::new(Cell::new(None));

impl View {
    /// At first it holds the whole set.
    fn current() -> Result<View> {
        let area = screen::canvas()?.area;
        let scale = (7 * ONE / 2 / i64::from(area.width())).max(3 * ONE / i64::from(area.height()));
        Ok(VIEW.get().unwrap_or(View { centre: [-ONE / 2, 0], scale, limit: 64 }))
    }

    /// The point so many pixels from the centre.
    fn point(self, pixels: [i64; 2]) -> [i64; 2] {
        [0, 1].map(|axis| self.centre[axis].saturating_add(self.scale.saturating_mul(pixels[axis])))
    }

    fn draw(self) -> Result<()> {
        VIEW.set(Some(self));
        let canvas = screen::canvas()?;
        let middle = canvas.area.centre();
        canvas.paint(canvas.area, |x, y| {
            let steps = steps_to_escape(self.point([x - middle.0, y - middle.1].map(i64::from)), self.limit);
            Some(steps.map_or(0, |steps| SIXTEEN[usize::from(BANDS[steps as usize % BANDS.len()])]))
        });
        Ok(())
    }
}

fn steps_to_escape(point: [i64; 2], limit: i32) -> Option<i32> {
    // All that lies further out escapes as soon, and this keeps the sums in range.
    let [real, imaginary] = point.map(|part| part.clamp(-3 * ONE, 3 * ONE) as i32);
    let product = |left: i32, right: i32| ((i64::from(left) * i64::from(right)) >> FRACTION_BITS) as i32;
    let (mut x, mut y) = (0, 0);
    (0..limit).find(|_| {
        let (xx, yy) = (product(x, x), product(y, y));
        let has_escaped = xx + yy > 4 * ONE as i32;
        if !has_escaped {
            (x, y) = (xx - yy + real, product(2 * x, y) + imaginary);
        }
        has_escaped
    })
}

/// `MANDELBROT [limit]`, `MANDELBROT DRAW [limit]`
///
/// Needs: display.
pub fn draw_mandelbrot(limit: Option<i64>) -> Result<()> {
    let view = View::current()?;
    View { limit: limit.map_or(Ok(view.limit), |limit| within(limit, 1, 10_000))?, ..view }.draw()
}

/// `MANDELBROT PAN across, down`
///
/// Needs: display.
pub fn pan_mandelbrot(across: i64, down: i64) -> Result<()> {
    let view = View::current()?;
    View { centre: view.point([across, down]), ..view }.draw()
}

/// `MANDELBROT CENTRE x, y`, `MANDELBROT CENTER x, y`
///
/// Needs: display.
pub fn centre_mandelbrot(x: i64, y: i64) -> Result<()> {
    let area = screen::canvas()?.area;
    let (x, y, middle) = (within(x, 0, area.right - 1)?, within(y, 0, area.bottom - 1)?, area.centre());
    pan_mandelbrot((x - middle.0).into(), (y - middle.1).into())
}

/// `MANDELBROT ZOOM factor`
///
/// Needs: display.
pub fn zoom_mandelbrot(factor: f64) -> Result<()> {
    let view = View::current()?;
    if factor <= 0.0 {
        return Err(Error::Fixed("Zoom factor must be > 0"));
    }
    View { scale: ((view.scale as f64 / factor) as i64).max(1), ..view }.draw()
}

/// `MANDELBROT RESET`
pub fn reset_mandelbrot() {
    VIEW.set(None);
}
