//! RAY: a first-person view of a maze.

mod render;
mod world;

use alloc::{boxed::Box, vec::Vec};
use core::cell::{RefCell, RefMut};

use mmbc_core::{
    Error, Result,
    buffer::with_room,
    error::{count_within, within},
    global::Global,
    numerals::Digits,
    operations::dynamic::to_int,
    storage::{Array, Str},
    value::Value,
};

use self::world::{Hit, KINDS, Texture, Wall, World, direction};
use super::{arguments::point, slots::Slots};
use crate::{
    Area, Point, screen,
    sprites::{numbered, stage},
};

const MAX_DOORS: usize = 8;
const MAX_SIDE: i32 = 256;

/// A sprite that stands in the world and always faces the camera.
#[derive(Clone, Copy)]
struct Billboard {
    sprite: u8,
    position: [f64; 2],
}

static WORLD: Global<RefCell<Option<Box<World>>>> = Global::new(RefCell::new(None));
static BILLBOARDS: Slots<Billboard> = Slots::new("Sprite ", " not active", 0, 31);

fn world() -> RefMut<'static, World> {
    RefMut::map(WORLD.borrow_mut(), |world| &mut **world.get_or_insert_with(|| Box::new(World::new())))
}

fn mapped_world() -> Result<RefMut<'static, World>> {
    Some(world()).filter(|world| !world.cells.is_empty()).ok_or(Error::Fixed("No map defined"))
}

fn cell_of(world: &World, x: i64, y: i64) -> Result<Point> {
    Ok((within(x, 0, world.size.0 - 1)?, within(y, 0, world.size.1 - 1)?))
}

fn small(value: i64, count: usize) -> Result<u8> {
    count_within(value, 0, count - 1).map(|value| value as u8)
}

/// Letters go on from 9. Those past the last kind stand for it.
fn lettered_kind(character: u8) -> Result<u8> {
    let kind = char::from(character).to_digit(36).ok_or(Error::Fixed("Invalid wall type character"))?;
    Ok(kind.min(KINDS as u32 - 1) as u8)
}

fn wall_kind(kind: Value) -> Result<u8> {
    match kind {
        Value::Str(text) => match text.bytes() {
            &[character] => lettered_kind(character),
            _ => Err(Error::Fixed("Expected single character for wall type")),
        },
        number => small(to_int(number)?, KINDS),
    }
}

fn texture(foreground: i64, background: i64, pattern: i64) -> Result<Texture> {
    Ok(Texture {
        foreground: small(foreground, 16)?,
        background: small(background, 16)?,
        pattern: small(pattern, 32)?,
    })
}

fn set_map(width: i64, height: i64, kind_at: impl Fn(usize, usize) -> Result<u8>) -> Result<()> {
    let size = (within(width, 1, MAX_SIDE)?, within(height, 1, MAX_SIDE)?);
    let (width, height) = (size.0 as usize, size.1 as usize);
    let mut cells = with_room(width * height)?;
    for at in 0..width * height {
        cells.push(kind_at(at % width, at / width)?);
    }
    let mut world = world();
    (world.size, world.cells, world.doors) = (size, cells, Vec::new());
    Ok(())
}

/// `RAY MAP width, height, cells`
pub fn ray_map(width: i64, height: i64, cells: &Array<i64>) -> Result<()> {
    set_map(width, height, |x, y| {
        let cell = cells.elements().get(y * width as usize + x).ok_or(Error::Fixed("Map array too small"))?;
        small(cell.get(), KINDS)
    })
}

/// `RAY MAP width, height, strings`
pub fn ray_map_from_strings(width: i64, height: i64, strings: &Array<Str>) -> Result<()> {
    set_map(width, height, |x, y| {
        let row = strings.get(y).ok_or(Error::Fixed("String array too small"))?.get();
        let too_short = || Error::joined(&[b"Row ", &Digits::signed(y as i64), b" string too short"]);
        lettered_kind(*row.bytes().get(x).ok_or_else(too_short)?)
    })
}

/// `RAY CAMERA x, y, heading [, field_of_view=60]`
pub fn ray_camera(x: f64, y: f64, heading: f64, field_of_view: f64) {
    let mut world = world();
    (world.position, world.heading) = ([x, y], heading);
    world.field_of_view = field_of_view.clamp(10.0, 170.0);
}

/// `RAY COLOUR floor, ceiling [, floor_back=0] [, ceiling_back=0] [, floor_pattern=0] [, ceiling_pattern=0]`,
/// `RAY COLOR floor, ceiling [, floor_back=0] [, ceiling_back=0] [, floor_pattern=0] [, ceiling_pattern=0]`
pub fn ray_colours(
    floor: i64,
    ceiling: i64,
    floor_back: i64,
    ceiling_back: i64,
    floor_pattern: i64,
    ceiling_pattern: i64,
) -> Result<()> {
    let mut world = world();
    (world.floor, world.ceiling) =
        (texture(floor, floor_back, floor_pattern)?, texture(ceiling, ceiling_back, ceiling_pattern)?);
    Ok(())
}

/// `RAY DEFINE kind, foreground, background, pattern [, door=0]`
pub fn define_wall(kind: Value, foreground: i64, background: i64, pattern: i64, door: i64) -> Result<()> {
    let kind = count_within(wall_kind(kind)?.into(), 1, KINDS - 1)?;
    let wall = Wall { texture: texture(foreground, background, pattern)?, is_door: within(door, 0, 1)? == 1 };
    world().walls[kind] = wall;
    Ok(())
}

/// `RAY MOVE forward [, right=0]`
///
/// Against a wall it slides along x, or else along y.
pub fn ray_move(forward: f64, right: f64) -> Result<()> {
    let mut world = mapped_world()?;
    let ([x, y], [east, south]) = (world.position, direction(world.heading));
    let (to_x, to_y) = (x + east * forward - south * right, y + south * forward + east * right);
    let free = [[to_x, to_y], [to_x, y], [x, to_y]].into_iter().find(|&place| world.has_room_at(place));
    world.position = free.unwrap_or([x, y]);
    Ok(())
}

/// `RAY TURN degrees`
pub fn ray_turn(degrees: f64) {
    let mut world = world();
    let heading = world.heading + degrees;
    world.heading = heading - 360.0 * libm::floor(heading / 360.0);
}

/// `RAY CELL x, y, kind`
pub fn set_ray_cell(x: i64, y: i64, kind: Value) -> Result<()> {
    let mut world = mapped_world()?;
    let at = cell_of(&world, x, y).map(|(x, y)| (y * world.size.0 + x) as usize)?;
    wall_kind(kind).map(|kind| world.cells[at] = kind)
}

/// `RAY CAST degrees`
pub fn cast_ray(degrees: f64) -> Result<()> {
    mapped_world().map(|mut world| world.cast = world.trace(direction(degrees).map(|part| part as f32)))
}

/// `RAY DOOR x, y, opening`
pub fn open_door(x: i64, y: i64, opening: f64) -> Result<()> {
    close_door(x, y)?;
    let mut world = world();
    if world.doors.len() == MAX_DOORS {
        return Err(Error::Fixed("Maximum 8 active doors exceeded"));
    }
    world.doors.push((point(x, y), opening.clamp(0.0, 1.0)));
    Ok(())
}

/// `RAY DOOR CLOSE x, y`
pub fn close_door(x: i64, y: i64) -> Result<()> {
    let mut world = mapped_world()?;
    cell_of(&world, x, y).map(|cell| world.doors.retain(|door| door.0 != cell))
}

/// `RAY DOOR CLEAR`
pub fn close_doors() {
    world().doors.clear();
}

/// `RAY SPRITE number, sprite, x, y`
pub fn place_billboard(number: i64, sprite: i64, x: f64, y: f64) -> Result<()> {
    let sprite = numbered(sprite)?;
    if stage().get(sprite).is_none() {
        return Err(Error::joined(&[b"Sprite buffer ", &Digits::signed(sprite.into()), b" not loaded"]));
    }
    BILLBOARDS.put(number, Billboard { sprite, position: [x, y] })
}

/// `RAY SPRITE REMOVE number`
pub fn remove_billboard(number: i64) -> Result<()> {
    BILLBOARDS.remove(number).map(drop)
}

/// `RAY SPRITE CLEAR`
pub fn remove_billboards() {
    BILLBOARDS.clear();
}

/// `RAY RENDER`
///
/// Needs: display.
pub fn ray_render() -> Result<()> {
    mapped_world()?.render(&BILLBOARDS.all(), &*screen::canvas()?)
}

/// `RAY MINIMAP x, y, size`
///
/// Needs: display.
pub fn ray_minimap(x: i64, y: i64, size: i64) -> Result<()> {
    let size = within(size, 1, i16::MAX.into())?;
    mapped_world()?.draw_map(Area::new(point(x, y), size, size), &BILLBOARDS.all(), &*screen::canvas()?);
    Ok(())
}

/// `RAY CLOSE`
pub fn ray_close() {
    WORLD.take();
    BILLBOARDS.clear();
}

/// `RAY(MAPW); axis=0`, `RAY(MAPH); axis=1`
pub fn ray_map_size(axis: i64) -> i64 {
    <[i32; 2]>::from(world().size)[axis as usize].into()
}

/// `RAY(CAMX); axis=0`, `RAY(CAMY); axis=1`
pub fn ray_position(axis: i64) -> f64 {
    world().position[axis as usize]
}

/// `RAY(CAMA)`
pub fn ray_heading() -> f64 {
    world().heading
}

fn column_hit(column: i64) -> Result<Hit> {
    let world = world();
    let last = world.columns.len().checked_sub(1).ok_or(Error::Fixed("Nothing rendered"))?;
    count_within(column, 0, last).map(|column| world.columns[column])
}

/// `RAY(DIST column)`
pub fn column_distance(column: i64) -> Result<f64> {
    column_hit(column).map(|hit| hit.distance.into())
}

/// `RAY(WALL column)`
pub fn column_wall(column: i64) -> Result<i64> {
    column_hit(column).map(|hit| hit.kind.into())
}

/// `RAY(CELL x, y)`
pub fn ray_cell(x: i64, y: i64) -> Result<i64> {
    let world = mapped_world()?;
    cell_of(&world, x, y).map(|cell| world.kind_at(cell).map_or(0, i64::from))
}

/// `RAY(DOOR x, y)`
pub fn door_opening(x: i64, y: i64) -> f64 {
    world().door(point(x, y)).unwrap_or(-1.0)
}

/// `RAY(CASTDIST)`
pub fn cast_distance() -> f64 {
    world().cast.distance.into()
}

/// `RAY(CASTWALL); fact=0`, `RAY(CASTSIDE); fact=1`, `RAY(CASTX); fact=2`, `RAY(CASTY); fact=3`
pub fn cast_fact(fact: i64) -> i64 {
    let Hit { kind, side, cell, .. } = world().cast;
    [kind.into(), side.into(), cell.0, cell.1][fact as usize].into()
}

/// `RAY(SPRITES)`
pub fn billboard_count() -> i64 {
    BILLBOARDS.all().iter().flatten().count() as i64
}

/// `RAY(SPRITEX number); axis=0`, `RAY(SPRITEY number); axis=1`
pub fn billboard_position(number: i64, axis: i64) -> Result<f64> {
    BILLBOARDS.get(number).map(|billboard| billboard.position[axis as usize])
}

/// `RAY(DEFINE kind, property)`
pub fn wall_property(kind: Value, property: i64) -> Result<i64> {
    let Wall { texture, is_door } = world().walls[usize::from(wall_kind(kind)?)];
    let properties = [texture.foreground, texture.background, texture.pattern, is_door.into()];
    Ok(properties[count_within(property, 0, 3)?].into())
}
