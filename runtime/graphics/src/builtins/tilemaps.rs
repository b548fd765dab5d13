//! TILEMAP: worlds made of tiles from a picture in a flash slot, and sprites that are single tiles.

#![expect(clippy::too_many_arguments, reason = "they are the commands'")]

use alloc::{rc::Rc, vec::Vec};
use core::{cell::RefCell, ops::Range};

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    global::Global,
    storage::Text,
};

use super::{
    arguments::{area, indexed_or_none, point, surface},
    slots::Slots,
};
use crate::{Area, Point, canvas::Canvas, flash_slots, operations::tile_data, screen};

struct Tileset {
    slot: i64,
    size: Point,
    per_row: i32,
}

struct Map {
    tiles: Tileset,
    columns: i32,
    rows: i32,
    cells: Vec<u16>,
    /// Of tile 1 and onwards.
    attributes: Vec<u16>,
    view: Point,
}

#[derive(Clone, Copy)]
struct Sprite {
    map: i64,
    tile: u16,
    corner: Point,
}

static MAPS: Slots<Map> = Slots::new("Tilemap ", " not created", 1, 4);
static SPRITES: Slots<Sprite> = Slots::new("Sprite ", " not created", 1, 64);

/// The map that waits for its cells.
static UNFILLED: Global<RefCell<Option<Map>>> = Global::new(RefCell::new(None));

impl Tileset {
    /// Draws what lies within `window` of a tile. Tile 0 is empty.
    fn draw(
        &self,
        tile: u16,
        corner: Point,
        canvas: &Canvas,
        window: Area,
        transparent: Option<u32>,
    ) -> Result<()> {
        let Some(index) = tile.checked_sub(1).map(i32::from) else { return Ok(()) };
        let (picture, (width, height)) = (flash_slots::image(self.slot)?, self.size);
        let origin = (index % self.per_row * width, index / self.per_row * height);
        let window = window.moved_to((window.left - corner.0 + origin.0, window.top - corner.1 + origin.1));
        let part = Area::new(origin, width, height).overlap(window).overlap(picture.area);
        let to = (corner.0 + part.left - origin.0, corner.1 + part.top - origin.1);
        if !part.is_empty() {
            picture.draw(part, canvas, to, transparent);
        }
        Ok(())
    }
}

impl Map {
    /// The column, the row and the tile of each cell that a part of the world touches, row by row.
    fn cells_in(&self, part: Area) -> impl Iterator<Item = (i32, i32, u16)> {
        let (width, height) = self.tiles.size;
        let part = part.overlap(Area::new((0, 0), self.columns * width, self.rows * height));
        let touched = |pixels: Range<i32>, size: i32| {
            if part.is_empty() { 0..0 } else { pixels.start / size..(pixels.end - 1) / size + 1 }
        };
        let (columns, rows) = (touched(part.columns(), width), touched(part.rows(), height));
        rows.flat_map(move |row| {
            (columns.clone())
                .map(move |column| (column, row, self.cells[(row * self.columns + column) as usize]))
        })
    }

    fn attributes_of(&self, tile: i64) -> i64 {
        let index = usize::try_from(tile).ok().and_then(|tile| tile.checked_sub(1));
        index.and_then(|index| self.attributes.get(index)).map_or(0, |&bits| bits.into())
    }
}

fn tile_number(tile: i64, lowest: i32) -> Result<u16> {
    within(tile, lowest, u16::MAX.into()).map(|tile| tile as u16)
}

fn destination(name: Text) -> Result<Rc<Canvas>> {
    screen::visible()?;
    surface(name)?.get().ok_or(Error::Fixed("Framebuffer not created"))
}

fn along(axis: i64, (x, y): Point) -> i64 {
    if axis == 0 { x.into() } else { y.into() }
}

/// `TILEMAP CREATE label, number, slot, tile_width, tile_height, per_row, columns, rows`
///
/// Needs: display.
pub fn create_tilemap(
    _label: i64,
    number: i64,
    slot: i64,
    tile_width: i64,
    tile_height: i64,
    per_row: i64,
    columns: i64,
    rows: i64,
) -> Result<()> {
    MAPS.index(number)?;
    flash_slots::image(slot)?;
    let size = (within(tile_width, 1, 256)?, within(tile_height, 1, 256)?);
    let tiles = Tileset { slot, size, per_row: within(per_row, 1, 1024)? };
    let (columns, rows) = (within(columns, 1, 10_000)?, within(rows, 1, 10_000)?);
    UNFILLED.replace(Some(Map {
        tiles,
        columns,
        rows,
        cells: Vec::new(),
        attributes: Vec::new(),
        view: (0, 0),
    }));
    tile_data::request((columns * rows) as usize, number, |number, cells| {
        UNFILLED.take().map_or(Ok(()), |map| MAPS.put(number, Map { cells, ..map }))
    })
}

/// `TILEMAP ATTR label, number, count`
pub fn load_tile_attributes(_label: i64, number: i64, count: i64) -> Result<()> {
    MAPS.get(number)?;
    tile_data::request(count_within(count, 1, u16::MAX.into())?, number, |number, attributes| {
        MAPS.get(number).map(|mut map| map.attributes = attributes)
    })
}

/// `TILEMAP DESTROY number`
pub fn destroy_tilemap(number: i64) -> Result<()> {
    MAPS.remove(number).map(drop)
}

/// `TILEMAP CLOSE`
pub fn close_tilemaps() {
    MAPS.clear();
    SPRITES.clear();
}

/// `TILEMAP SET number, column, row, tile`
pub fn set_map_tile(number: i64, column: i64, row: i64, tile: i64) -> Result<()> {
    let mut map = MAPS.get(number)?;
    let at = within(column, 0, map.columns - 1)? + within(row, 0, map.rows - 1)? * map.columns;
    tile_number(tile, 0).map(|tile| map.cells[at as usize] = tile)
}

/// `TILEMAP DRAW number, to, view_x, view_y, x, y, width, height [, transparent=-1]`
///
/// Needs: display.
pub fn draw_tilemap(
    number: i64,
    to: Text,
    view_x: i64,
    view_y: i64,
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    transparent: i64,
) -> Result<()> {
    let (mut map, canvas) = (MAPS.get(number)?, destination(to)?);
    let (window, transparent) = (area(x, y, width, height), indexed_or_none(transparent)?);
    map.view = point(view_x, view_y);
    // Where the world's corner falls on the canvas.
    let origin = (window.left - map.view.0, window.top - map.view.1);
    let (window, size) = (window.overlap(canvas.area), map.tiles.size);
    let mut cells = map.cells_in(window.moved_to((window.left - origin.0, window.top - origin.1)));
    cells.try_for_each(|(column, row, tile)| {
        map.tiles.draw(
            tile,
            (origin.0 + column * size.0, origin.1 + row * size.1),
            &canvas,
            window,
            transparent,
        )
    })
}

/// `TILEMAP SCROLL number, across, down`
///
/// It stops where a view as large as the screen would leave the world.
/// Needs: display.
pub fn scroll_tilemap(number: i64, across: i64, down: i64) -> Result<()> {
    let (mut map, screen, by) = (MAPS.get(number)?, screen::visible()?.area, point(across, down));
    map.view = (
        (map.view.0 + by.0).min(map.columns * map.tiles.size.0 - screen.width()).max(0),
        (map.view.1 + by.1).min(map.rows * map.tiles.size.1 - screen.height()).max(0),
    );
    Ok(())
}

/// `TILEMAP VIEW number, x, y`
pub fn set_tilemap_view(number: i64, x: i64, y: i64) -> Result<()> {
    MAPS.get(number).map(|mut map| map.view = point(x, y))
}

/// `TILEMAP(TILE number, x, y)`
pub fn tile_at(number: i64, x: i64, y: i64) -> Result<i64> {
    tile_collision(number, x, y, 1, 1, 0)
}

/// `TILEMAP(COLLISION number, x, y, width, height [, mask=0])`
pub fn tile_collision(number: i64, x: i64, y: i64, width: i64, height: i64, mask: i64) -> Result<i64> {
    let map = MAPS.get(number)?;
    let mut tiles = map.cells_in(area(x, y, width, height)).map(|(_, _, tile)| i64::from(tile));
    Ok(tiles.find(|&tile| tile != 0 && (mask == 0 || map.attributes_of(tile) & mask != 0)).unwrap_or(0))
}

/// `TILEMAP(ATTR number, tile)`
pub fn tile_attributes(number: i64, tile: i64) -> Result<i64> {
    MAPS.get(number).map(|map| map.attributes_of(tile))
}

/// `TILEMAP(VIEWX number); axis=0`, `TILEMAP(VIEWY number); axis=1`
pub fn tilemap_view(number: i64, axis: i64) -> Result<i64> {
    MAPS.get(number).map(|map| along(axis, map.view))
}

/// `TILEMAP(COLS number); axis=0`, `TILEMAP(ROWS number); axis=1`
pub fn tilemap_size(number: i64, axis: i64) -> Result<i64> {
    MAPS.get(number).map(|map| along(axis, (map.columns, map.rows)))
}

/// `TILEMAP SPRITE CREATE number, map, tile, x, y`
pub fn create_tile_sprite(number: i64, map: i64, tile: i64, x: i64, y: i64) -> Result<()> {
    MAPS.get(map)?;
    SPRITES.put(number, Sprite { map, tile: tile_number(tile, 1)?, corner: point(x, y) })
}

/// `TILEMAP SPRITE MOVE number, x, y`
pub fn move_tile_sprite(number: i64, x: i64, y: i64) -> Result<()> {
    SPRITES.get(number).map(|mut sprite| sprite.corner = point(x, y))
}

/// `TILEMAP SPRITE SET number, tile`
pub fn set_sprite_tile(number: i64, tile: i64) -> Result<()> {
    SPRITES.get(number)?.tile = tile_number(tile, 0)?;
    Ok(())
}

/// `TILEMAP SPRITE DRAW to, transparent`
///
/// A sprite whose map is gone is left out.
/// Needs: display.
pub fn draw_tile_sprites(to: Text, transparent: i64) -> Result<()> {
    let (canvas, transparent) = (destination(to)?, indexed_or_none(transparent)?);
    SPRITES.all().iter().flatten().try_for_each(|sprite| match MAPS.get(sprite.map) {
        Ok(map) => map.tiles.draw(sprite.tile, sprite.corner, &canvas, canvas.area, transparent),
        Err(_) => Ok(()),
    })
}

/// `TILEMAP SPRITE DESTROY number`
pub fn destroy_tile_sprite(number: i64) -> Result<()> {
    SPRITES.remove(number).map(drop)
}

/// `TILEMAP SPRITE CLOSE`
pub fn close_tile_sprites() {
    SPRITES.clear();
}

fn sprite_area(number: i64) -> Result<Area> {
    let sprite = *SPRITES.get(number)?;
    MAPS.get(sprite.map).map(|map| Area::new(sprite.corner, map.tiles.size.0, map.tiles.size.1))
}

/// `TILEMAP(SPRITE X number); axis=0`, `TILEMAP(SPRITE Y number); axis=1`
pub fn tile_sprite_position(number: i64, axis: i64) -> Result<i64> {
    SPRITES.get(number).map(|sprite| along(axis, sprite.corner))
}

/// `TILEMAP(SPRITE W number); axis=0`, `TILEMAP(SPRITE H number); axis=1`
pub fn tile_sprite_size(number: i64, axis: i64) -> Result<i64> {
    sprite_area(number).map(|area| along(axis, (area.width(), area.height())))
}

/// `TILEMAP(SPRITE TILE number)`
pub fn sprite_tile(number: i64) -> Result<i64> {
    SPRITES.get(number).map(|sprite| sprite.tile.into())
}

/// `TILEMAP(SPRITE HIT one, other)`
pub fn tile_sprites_overlap(one: i64, other: i64) -> Result<i64> {
    Ok((!sprite_area(one)?.overlap(sprite_area(other)?).is_empty()).into())
}
