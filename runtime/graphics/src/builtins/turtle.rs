//! The turtle: where it is, its pen, and how it moves.

use alloc::{rc::Rc, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{Error, Result, error::within, global::Global};

use super::arguments::{FAR, solid};
use crate::{
    Area, Point,
    bitmap::WHITE,
    canvas::{Canvas, Style},
    screen,
};

const MAX_PUSHED: usize = 16;

pub(super) type Spot = (f32, f32);

pub(super) struct Turtle {
    pub canvas: Rc<Canvas>,
    pub at: Spot,
    /// Degrees clockwise from up.
    pub heading: f32,
    pub is_pen_down: bool,
    pub colour: u32,
    pub width: i32,
    pub fill: u32,
    pub fills_shapes: bool,
    pub pattern: usize,
    /// The corners since BEGIN FILL.
    pub path: Option<Vec<Point>>,
    pushed: Vec<(Spot, f32)>,
    is_visible: bool,
    cursor_size: i32,
    cursor_colour: u32,
    /// What the cursor covers, and where.
    covered: Option<(Point, Rc<Canvas>)>,
}

static TURTLE: Global<RefCell<Option<Turtle>>> = Global::new(RefCell::new(None));

pub(super) fn pixel_at((x, y): Spot) -> Point {
    ((x as i32).clamp(-FAR as i32, FAR as i32), (y as i32).clamp(-FAR as i32, FAR as i32))
}

/// The spot at a distance and a bearing from another.
pub(super) fn away(from: Spot, distance: f32, degrees: f32) -> Spot {
    let (sine, cosine) = libm::sincos(f64::from(degrees.to_radians()));
    let distance = f64::from(distance);
    ((f64::from(from.0) + distance * sine) as f32, (f64::from(from.1) - distance * cosine) as f32)
}

/// Acts with the cursor out of the way. The first command clears the screen.
pub(super) fn with_turtle(act: &dyn Fn(&mut Turtle) -> Result<()>) -> Result<()> {
    let (canvas, mut turtle) = (screen::canvas()?, TURTLE.borrow_mut());
    let turtle = turtle.get_or_insert_with(|| Turtle::new(canvas.clone()));
    if let Some((corner, covered)) = turtle.covered.take() {
        turtle.canvas.draw(corner, &covered, Style::default())?;
    }
    turtle.canvas = canvas;
    let done = act(turtle);
    turtle.draw_cursor().and(done)
}

pub(super) fn change(act: impl Fn(&mut Turtle)) -> Result<()> {
    with_turtle(&|turtle| {
        act(turtle);
        Ok(())
    })
}

impl Turtle {
    fn new(canvas: Rc<Canvas>) -> Turtle {
        canvas.fill(canvas.area, 0);
        let (x, y) = canvas.area.centre();
        Turtle {
            canvas,
            at: (x as f32, y as f32),
            heading: 0.0,
            is_pen_down: true,
            colour: WHITE,
            width: 1,
            fill: WHITE,
            fills_shapes: false,
            pattern: 0,
            path: None,
            pushed: Vec::new(),
            is_visible: false,
            cursor_size: 10,
            cursor_colour: 0x00ff00,
            covered: None,
        }
    }

    fn draw_cursor(&mut self) -> Result<()> {
        if self.is_visible {
            let around = Area::new(pixel_at(self.at), 1, 1).inset(-self.cursor_size - 1);
            self.covered = Some((around.corner(), self.canvas.cut(around)?));
            let tip = |(share, turn): (f32, f32)| {
                away(self.at, self.cursor_size as f32 * share, self.heading + turn)
            };
            let tips = [(1.0, 0.0), (0.6, 150.0), (0.6, -150.0)].map(tip);
            self.canvas.closed_path(&tips.map(pixel_at), 1, self.cursor_colour);
        }
        Ok(())
    }

    pub fn go_to(&mut self, to: Spot) -> Result<()> {
        if self.is_pen_down {
            self.canvas.line(pixel_at(self.at), pixel_at(to), -self.width, self.colour);
        }
        self.at = to;
        if let Some(path) = &mut self.path {
            path.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
            path.push(pixel_at(to));
        }
        Ok(())
    }

    pub fn forward(&mut self, distance: f32) -> Result<()> {
        if distance.abs() < 0.001 { Ok(()) } else { self.go_to(away(self.at, distance, self.heading)) }
    }

    pub fn turn(&mut self, degrees: f32) {
        let heading = libm::fmodf(self.heading + degrees, 360.0);
        self.heading = if heading < 0.0 { heading + 360.0 } else { heading };
    }
}

/// `TURTLE RESET [show=0]`
///
/// Needs: display.
pub fn turtle_reset(show: i64) -> Result<()> {
    let is_visible = within(show, 0, 1)? == 1;
    change(|turtle| *turtle = Turtle { is_visible, ..Turtle::new(turtle.canvas.clone()) })
}

/// `TURTLE FORWARD distance`, `TURTLE FD distance`
///
/// Needs: display.
pub fn turtle_forward(distance: f64) -> Result<()> {
    with_turtle(&|turtle| turtle.forward(distance as f32))
}

/// `TURTLE BACK distance`, `TURTLE BACKWARD distance`, `TURTLE BK distance`
///
/// Needs: display.
pub fn turtle_back(distance: f64) -> Result<()> {
    turtle_forward(-distance)
}

/// `TURTLE RIGHT [degrees=90]`, `TURTLE TURN RIGHT [degrees=90]`, `TURTLE RT [degrees=90]`
///
/// Needs: display.
pub fn turtle_right(degrees: f64) -> Result<()> {
    change(|turtle| turtle.turn(degrees as f32))
}

/// `TURTLE LEFT [degrees=90]`, `TURTLE TURN LEFT [degrees=90]`, `TURTLE LT [degrees=90]`
///
/// Needs: display.
pub fn turtle_left(degrees: f64) -> Result<()> {
    turtle_right(-degrees)
}

/// `TURTLE SET HEADING degrees`, `TURTLE SETHEADING degrees`, `TURTLE HEADING degrees`, `TURTLE SETH degrees`
///
/// Needs: display.
pub fn turtle_heading(degrees: f64) -> Result<()> {
    change(|turtle| turtle.heading = 0.0).and_then(|()| turtle_right(degrees))
}

/// `TURTLE SET XY x, y`, `TURTLE SETXY x, y`, `TURTLE MOVE x, y`,
/// `TURTLE SET X x`, `TURTLE SETX x`, `TURTLE SET Y y`, `TURTLE SETY y`
///
/// Needs: display.
pub fn turtle_move(x: Option<f64>, y: Option<f64>) -> Result<()> {
    with_turtle(&|turtle| {
        turtle.go_to((x.map_or(turtle.at.0, |x| x as f32), y.map_or(turtle.at.1, |y| y as f32)))
    })
}

/// `TURTLE HOME`
///
/// Needs: display.
pub fn turtle_home() -> Result<()> {
    let (x, y) = screen::canvas()?.area.centre();
    turtle_move(Some(x.into()), Some(y.into()))
}

/// `TURTLE PUSH`
///
/// Needs: display.
pub fn turtle_push() -> Result<()> {
    change(|turtle| {
        turtle.pushed.push((turtle.at, turtle.heading));
        turtle.pushed.truncate(MAX_PUSHED);
    })
}

/// `TURTLE POP`
///
/// Needs: display.
pub fn turtle_pop() -> Result<()> {
    with_turtle(&|turtle| {
        let Some((at, heading)) = turtle.pushed.pop() else { return Ok(()) };
        turtle.heading = heading;
        turtle.go_to(at)
    })
}

/// `TURTLE PEN UP`, `TURTLE PENUP`, `TURTLE PU`
///
/// Needs: display.
pub fn turtle_pen_up() -> Result<()> {
    change(|turtle| turtle.is_pen_down = false)
}

/// `TURTLE PEN DOWN`, `TURTLE PENDOWN`, `TURTLE PD`
///
/// Needs: display.
pub fn turtle_pen_down() -> Result<()> {
    change(|turtle| turtle.is_pen_down = true)
}

/// `TURTLE PEN COLOUR colour`, `TURTLE PEN COLOR colour`, `TURTLE PENCOLOR colour`, `TURTLE PC colour`
///
/// Needs: display.
pub fn turtle_pen_colour(colour: i64) -> Result<()> {
    solid(colour).and_then(|colour| change(|turtle| turtle.colour = colour))
}

/// `TURTLE PEN WIDTH width`, `TURTLE PENWIDTH width`, `TURTLE PW width`
///
/// Needs: display.
pub fn turtle_pen_width(width: i64) -> Result<()> {
    within(width, 1, 50).and_then(|width| change(|turtle| turtle.width = width))
}

/// `TURTLE SHOW TURTLE`, `TURTLE SHOWTURTLE`, `TURTLE ST`
///
/// Needs: display.
pub fn turtle_show() -> Result<()> {
    change(|turtle| turtle.is_visible = true)
}

/// `TURTLE HIDE TURTLE`, `TURTLE HIDETURTLE`, `TURTLE HT`
///
/// Needs: display.
pub fn turtle_hide() -> Result<()> {
    change(|turtle| turtle.is_visible = false)
}

/// `TURTLE CURSOR SIZE size`, `TURTLE CURSORSIZE size`, `TURTLE CS size`
///
/// Needs: display.
pub fn turtle_cursor_size(size: i64) -> Result<()> {
    within(size, 5, 50).and_then(|size| change(|turtle| turtle.cursor_size = size))
}

/// `TURTLE CURSOR COLOUR colour`, `TURTLE CURSOR COLOR colour`, `TURTLE CURSORCOLOR colour`, `TURTLE CC colour`
///
/// Needs: display.
pub fn turtle_cursor_colour(colour: i64) -> Result<()> {
    solid(colour).and_then(|colour| change(|turtle| turtle.cursor_colour = colour))
}
