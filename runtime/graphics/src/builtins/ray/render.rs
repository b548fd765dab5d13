//! The world as the camera sees it, and from above.

use mmbc_core::{Result, buffer::collected};

use super::{
    Billboard,
    world::{Texture, World, direction},
};
use crate::{
    Area,
    bitmap::{SIXTEEN, WHITE},
    builtins::turtle_shapes::is_in_pattern,
    canvas::Canvas,
    sprites::stage,
};

const YELLOW: u32 = 0xffff00;
const DARK_GREEN: u32 = 0x004000;

/// A pattern of 8 by 8 repeats twice across a cell.
const TEXELS: f32 = 16.0;

/// Nothing is drawn as if it were nearer.
const NEAREST: f32 = 0.01;

impl Texture {
    /// The place is in cells. Shade takes a step of green away.
    fn colour(self, place: [f32; 2], is_shaded: bool) -> u32 {
        let [x, y] = place.map(|at| (at * TEXELS) as i32 & 7);
        let index = if is_in_pattern(self.pattern.into(), x, y) { self.foreground } else { self.background };
        SIXTEEN[usize::from(if is_shaded && index & 6 != 0 { index - 2 } else { index })]
    }
}

impl World {
    pub(super) fn render(&mut self, billboards: &[Option<Billboard>], canvas: &Canvas) -> Result<()> {
        let (width, height) = (canvas.area.width() as f32, canvas.area.height() as f32);
        let (eye, ahead) = (self.position.map(|it| it as f32), direction(self.heading).map(|it| it as f32));
        let spread = libm::tan(self.field_of_view.to_radians() / 2.0) as f32;
        let ray = |column: i32| {
            let aside = (2.0 * column as f32 / width - 1.0) * spread;
            [ahead[0] - ahead[1] * aside, ahead[1] + ahead[0] * aside]
        };
        self.columns = collected(canvas.area.columns().map(|column| self.trace(ray(column))))?;
        canvas.paint(canvas.area, |x, y| {
            // How far below eye level the pixel looks, in wall heights for each cell of distance.
            let (hit, slope) = (self.columns[x as usize], (y as f32 + 0.5) / height - 0.5);
            let down = 0.5 + slope * hit.distance.max(NEAREST);
            if hit.kind != 0 && (0.0..1.0).contains(&down) {
                return Some(
                    self.walls[usize::from(hit.kind)].texture.colour([hit.offset, down], hit.side == 1),
                );
            }
            let (ray, distance) = (ray(x), 0.5 / slope.abs());
            let texture = if slope > 0.0 { self.floor } else { self.ceiling };
            Some(texture.colour([0, 1].map(|axis| eye[axis] + ray[axis] * distance), false))
        });

        let mut seen = collected(billboards.iter().map(|billboard| {
            billboard.map_or((0.0, 0.0, 0), |it| {
                let [x, y] = [0, 1].map(|axis| it.position[axis] as f32 - eye[axis]);
                (x * ahead[0] + y * ahead[1], y * ahead[0] - x * ahead[1], it.sprite)
            })
        }))?;
        seen.retain(|&(depth, ..)| depth > 10.0 * NEAREST);
        seen.sort_unstable_by(|one, other| other.0.total_cmp(&one.0));
        let stage = stage();
        for (depth, aside, sprite) in seen {
            let Some(image) = stage.get(sprite).map(|sprite| &sprite.image) else { continue };
            let scale = height / depth / image.area.height() as f32;
            let [across, down] = [image.area.width(), image.area.height()].map(|it| it as f32 * scale);
            let middle = (width / 2.0 * (1.0 + aside / depth / spread)).clamp(-1e8, 1e8);
            let corner = ((middle - across / 2.0) as i32, ((height - down) / 2.0) as i32);
            canvas.paint(Area::new(corner, across as i32, down as i32), |x, y| {
                let colour = image.pixel(((x as f32 / scale) as i32, (y as f32 / scale) as i32));
                let is_in_front = depth < self.columns[(corner.0 + x) as usize].distance;
                (is_in_front && colour != SIXTEEN[stage.transparent]).then_some(colour)
            });
        }
        Ok(())
    }

    /// The longer side of the map fills the square.
    pub(super) fn draw_map(&self, square: Area, billboards: &[Option<Billboard>], canvas: &Canvas) {
        let (pixels, cells) = (square.width(), self.size.0.max(self.size.1));
        let area = Area::new(square.corner(), self.size.0 * pixels / cells, self.size.1 * pixels / cells);
        canvas.fill(area.inset(-1), DARK_GREEN);
        canvas.paint(area, |x, y| {
            let cell = (x * cells / pixels, y * cells / pixels);
            Some(match self.opening(cell) {
                0.0 => SIXTEEN[usize::from(self.walls[usize::from(self.kind_at(cell)?)].texture.foreground)],
                1.0.. => 0,
                _ => YELLOW,
            })
        });
        let mark = |place: [f64; 2], nudge: [f64; 2], colour: u32| {
            let [x, y] = [0, 1].map(|axis| place[axis] * f64::from(pixels) / f64::from(cells) + nudge[axis]);
            let dot = Area::new(
                (
                    area.left.saturating_add(x as i32).min(area.right),
                    area.top.saturating_add(y as i32).min(area.bottom),
                ),
                1,
                1,
            );
            canvas.fill(dot.overlap(area), colour);
        };
        billboards.iter().flatten().for_each(|billboard| mark(billboard.position, [0.0; 2], YELLOW));
        for length in [0.0, 1.0, 2.0] {
            mark(self.position, direction(self.heading).map(|part| part * length), WHITE);
        }
    }
}
