//! The curves and the filled shapes that the turtle draws.

use alloc::{vec, vec::Vec};

use mmbc_core::{
    Result,
    error::{count_within, within},
};

use super::{
    arguments::solid,
    turtle::{Spot, Turtle, away, change, pixel_at, with_turtle},
};
use crate::{
    Area, Point,
    shapes::{Paint, crossings, rows_of},
};

/// Curves are drawn as sides that each turn about this many degrees.
const DEGREES_A_SIDE: f32 = 5.0;

/// Enough for ten turns.
const MAX_SIDES: usize = 721;

const PATTERNS: usize = 32;

/// Pattern 0 is solid. Then come checks, lines in four directions and grids, ever wider.
pub(super) fn is_in_pattern(pattern: usize, x: i32, y: i32) -> bool {
    let Some(index) = pattern.checked_sub(1) else { return true };
    let period = 4 + 2 * (index / 7) as i32;
    let on = |at: i32| at.rem_euclid(period) == 0;
    match index % 7 {
        0 => (x / (period / 2 - 1) + y / (period / 2 - 1)) % 2 == 0,
        1 => on(x),
        2 => on(y),
        3 => on(x + y) || on(x - y),
        4 => on(x - y),
        5 => on(x) || on(y),
        _ => on(x + y),
    }
}

impl Turtle {
    fn fill_area(&self, area: Area) {
        let colour_at = |x, y| is_in_pattern(self.pattern, area.left + x, area.top + y).then_some(self.fill);
        self.canvas.paint(area, colour_at);
    }

    fn shape(&self, corners: &[Point], is_filled: bool) -> Result<()> {
        for y in rows_of(&self.canvas, corners).filter(|_| is_filled) {
            for pair in crossings(corners, y)?.chunks_exact(2) {
                self.fill_area(Area::between((pair[0] as i32, y), (pair[1] as i32, y)));
            }
        }
        if self.is_pen_down {
            self.canvas.closed_path(corners, -self.width, self.colour);
        }
        Ok(())
    }

    fn ring(&self, radius: i32, fill: Option<u32>) -> Result<()> {
        self.canvas.circle(pixel_at(self.at), radius, 1, 1.0, Paint { border: self.colour, fill })
    }

    fn radius(&self, radius: i64, least: i32) -> Result<i32> {
        within(radius, least, self.canvas.area.width() / 2)
    }

    fn size(&self, width: i64, height: i64) -> Result<Point> {
        Ok((within(width, 1, self.canvas.area.width())?, within(height, 1, self.canvas.area.height())?))
    }
}

fn sides(degrees: f64) -> usize {
    ((degrees.abs() as f32 / DEGREES_A_SIDE) as usize).min(MAX_SIDES) + 1
}

/// `TURTLE ARC radius, degrees`, `TURTLE ARC LEFT radius, degrees`, `TURTLE ARCLEFT radius, degrees`,
/// `TURTLE ARCL radius, degrees`
///
/// Needs: display.
pub fn turtle_arc(radius: f64, degrees: f64) -> Result<()> {
    let sides = sides(degrees).max(4);
    let turn = degrees as f32 / sides as f32;
    let side = 2.0 * radius as f32 * libm::sinf(turn.to_radians() / 2.0);
    with_turtle(&|turtle| (0..sides).try_for_each(|_| turtle.forward(side).map(|()| turtle.turn(turn))))
}

/// `TURTLE ARC RIGHT radius, degrees`, `TURTLE ARCRIGHT radius, degrees`, `TURTLE ARCR radius, degrees`
///
/// Needs: display.
pub fn turtle_other_arc(radius: f64, degrees: f64) -> Result<()> {
    turtle_arc(radius, -degrees)
}

/// `TURTLE BEZIER first, first_angle, second, second_angle, end, end_angle`
///
/// Each point is a distance and an angle from the turtle.
/// Needs: display.
pub fn turtle_bezier(
    first: f64,
    first_angle: f64,
    second: f64,
    second_angle: f64,
    end: f64,
    end_angle: f64,
) -> Result<()> {
    const SIDES: u8 = 20;
    with_turtle(&|turtle| {
        let controls = [(0.0, 0.0), (first, first_angle), (second, second_angle), (end, end_angle)]
            .map(|(distance, angle)| away(turtle.at, distance as f32, turtle.heading + angle as f32));
        turtle.turn(end_angle as f32);
        (1..=SIDES).try_for_each(|side| {
            let (t, u) = (f32::from(side) / f32::from(SIDES), f32::from(SIDES - side) / f32::from(SIDES));
            let weighted = controls.iter().zip([u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t]);
            turtle.go_to(
                weighted.fold((0.0, 0.0), |sum, (at, weight)| (sum.0 + at.0 * weight, sum.1 + at.1 * weight)),
            )
        })
    })
}

/// `TURTLE CIRCLE radius`
///
/// Needs: display.
pub fn turtle_circle(radius: i64) -> Result<()> {
    with_turtle(&|turtle| turtle.ring(turtle.radius(radius, 2)?, None))
}

/// `TURTLE DOT [radius=5]`
///
/// Needs: display.
pub fn turtle_dot(radius: i64) -> Result<()> {
    with_turtle(&|turtle| turtle.ring(turtle.radius(radius, 1)?, Some(turtle.colour)))
}

/// `TURTLE FCIRCLE radius`
///
/// Needs: display.
pub fn turtle_filled_circle(radius: i64) -> Result<()> {
    with_turtle(&|turtle| {
        let (radius, (x, y)) = (turtle.radius(radius, 2)?, pixel_at(turtle.at));
        for down in (-radius..=radius).filter(|_| turtle.fills_shapes) {
            let reach = (radius * radius - down * down).isqrt();
            turtle.fill_area(Area::between((x - reach, y + down), (x + reach, y + down)));
        }
        if turtle.is_pen_down { turtle.ring(radius, None) } else { Ok(()) }
    })
}

/// `TURTLE FRECTANGLE width, height`, `TURTLE FRECT width, height`
///
/// Needs: display.
pub fn turtle_rectangle(width: i64, height: i64) -> Result<()> {
    with_turtle(&|turtle| {
        let ((width, height), (x, y)) = (turtle.size(width, height)?, pixel_at(turtle.at));
        let area = Area::new((x - width / 2, y - height / 2), width, height);
        if turtle.fills_shapes {
            turtle.fill_area(area);
        }
        if turtle.is_pen_down {
            turtle.canvas.square_box(area, 1, Paint { border: turtle.colour, fill: None });
        }
        Ok(())
    })
}

/// `TURTLE ARECTANGLE width, height`, `TURTLE ARECT width, height`
///
/// The width lies along the heading.
/// Needs: display.
pub fn turtle_turned_rectangle(width: i64, height: i64) -> Result<()> {
    with_turtle(&|turtle| {
        let (width, height) = turtle.size(width, height)?;
        let corner = |(ahead, aside): Spot| {
            let middle = away((turtle.at.0 + 0.5, turtle.at.1 + 0.5), ahead * width as f32, turtle.heading);
            pixel_at(away(middle, aside * height as f32, turtle.heading + 90.0))
        };
        turtle.shape(&[(-0.5, -0.5), (0.5, -0.5), (0.5, 0.5), (-0.5, 0.5)].map(corner), turtle.fills_shapes)
    })
}

/// `TURTLE WEDGE radius, from, to`
///
/// These angles, with the heading added, run anticlockwise from the right.
/// Needs: display.
pub fn turtle_wedge(radius: f64, from: f64, to: f64) -> Result<()> {
    with_turtle(&|turtle| {
        let sides = sides(to - from);
        let angles = (0..=sides).map(|side| (from + (to - from) * side as f64 / sides as f64) as f32);
        let rim = angles.map(|angle| away(turtle.at, radius as f32, 90.0 - turtle.heading - angle));
        turtle.shape(&rim.chain([turtle.at]).map(pixel_at).collect::<Vec<_>>(), turtle.fills_shapes)
    })
}

/// `TURTLE STAMP`
///
/// Leaves the picture of a turtle.
/// Needs: display.
pub fn turtle_stamp() -> Result<()> {
    const SKIN: u32 = 0x00ff00;
    const SHELL: u32 = 0x008000;
    // The head, the legs and the shell: distance, angle, radius and colour.
    const PARTS: [(f32, f32, i32, u32); 6] = [
        (7.0, 0.0, 2, SKIN),
        (6.0, 55.0, 1, SKIN),
        (6.0, -55.0, 1, SKIN),
        (6.0, 135.0, 1, SKIN),
        (6.0, -135.0, 1, SKIN),
        (0.0, 0.0, 5, SHELL),
    ];
    with_turtle(&|turtle| {
        PARTS.iter().try_for_each(|&(distance, angle, radius, colour)| {
            let centre = pixel_at(away(turtle.at, distance, turtle.heading + angle));
            turtle.canvas.circle(centre, radius, 0, 1.0, Paint { border: colour, fill: Some(colour) })
        })
    })
}

/// `TURTLE FILL COLOUR colour`, `TURTLE FILL COLOR colour`, `TURTLE FILLCOLOR colour`, `TURTLE FC colour`
///
/// Needs: display.
pub fn turtle_fill_colour(colour: i64) -> Result<()> {
    solid(colour).and_then(|colour| change(|turtle| (turtle.fill, turtle.fills_shapes) = (colour, true)))
}

/// `TURTLE FILL PATTERN pattern`, `TURTLE FILLPATTERN pattern`, `TURTLE FP pattern`
///
/// Needs: display.
pub fn turtle_fill_pattern(pattern: i64) -> Result<()> {
    count_within(pattern, 0, PATTERNS).and_then(|pattern| change(|turtle| turtle.pattern = pattern))
}

/// `TURTLE NO FILL`, `TURTLE NOFILL`
///
/// Needs: display.
pub fn turtle_no_fill() -> Result<()> {
    change(|turtle| turtle.fills_shapes = false)
}

/// `TURTLE BEGIN FILL`, `TURTLE BEGIN_FILL`, `TURTLE BF`
///
/// Needs: display.
pub fn turtle_begin_fill() -> Result<()> {
    change(|turtle| turtle.path = Some(vec![pixel_at(turtle.at)]))
}

/// `TURTLE END FILL`, `TURTLE END_FILL`, `TURTLE EF`
///
/// Needs: display.
pub fn turtle_end_fill() -> Result<()> {
    with_turtle(&|turtle| {
        turtle.path.take().filter(|path| path.len() > 2).map_or(Ok(()), |path| turtle.shape(&path, true))
    })
}
