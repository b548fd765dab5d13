//! DRAW3D.

#![expect(clippy::too_many_arguments, reason = "they are the command's")]

mod solid;
mod vector;

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    array_view::Dimensions,
    buffer::{collected, with_room},
    error::{count_within, within},
    global::Global,
    numerals::{Decimals, Digits, Padding, write_float},
    storage::{Array, Scratch, Var},
};
use mmbc_language::console;

use self::{
    solid::{Camera, Depth, Face, Pose, REACH, Solid},
    vector::Vector,
};
use super::slots::Slots;
use crate::{bitmap::WHITE, screen, shapes::Paint, text::PEN};

const CAMERA_COUNT: usize = 3;

static SOLIDS: Slots<Solid> = Slots::new("Object ", " does not exist", 1, 8);
static CAMERAS: Global<[Cell<Option<Camera>>; CAMERA_COUNT]> =
    Global::new([const { Cell::new(None) }; CAMERA_COUNT]);

fn complaint(words: &str, number: i64) -> Error {
    Error::joined(&[words.as_bytes(), &Digits::signed(number)])
}

fn coordinate(value: i64) -> Result<i32> {
    within(value, 1 - REACH, REACH - 1)
}

fn position(x: i64, y: i64, z: i64) -> Result<Vector> {
    Ok(Vector([coordinate(x)? as f32, coordinate(y)? as f32, z as f32]))
}

fn camera_of(solid: &Solid) -> Result<Camera> {
    CAMERAS[solid.camera].get().ok_or(Error::Fixed("Camera position not defined"))
}

/// `DRAW3D CAMERA number, view_plane [, x=0] [, y=0] [, pan_x=0] [, pan_y=0]`
pub fn place_camera(number: i64, view_plane: f64, x: f64, y: f64, pan_x: i64, pan_y: i64) -> Result<()> {
    let camera = &CAMERAS[count_within(number, 1, CAMERA_COUNT)? - 1];
    if x.abs().max(y.abs()) > f64::from(REACH - 1) {
        return Err(Error::Fixed("Valid is -32766 to 32766"));
    }
    let (position, pan) = (Vector([x as f32, y as f32, 0.0]), (coordinate(pan_x)?, coordinate(pan_y)?));
    camera.set(Some(Camera { position, view_plane: view_plane as f32, pan }));
    Ok(())
}

/// `DRAW3D CREATE number, vertex_count, face_count, camera, vertices, sizes, corners, colours [, edges] [, fills]`
///
/// The first index of `vertices` is the axis. Corners count from 0, and colours from the OPTION BASE.
/// Needs: display.
pub fn create_solid(
    number: i64,
    vertex_count: i64,
    face_count: i64,
    camera: i64,
    vertices: &Array<f64>,
    sizes: &Array<i64>,
    corners: &Array<i64>,
    colours: &Array<i64>,
    edges: Option<&Array<i64>>,
    fills: Option<&Array<i64>>,
) -> Result<()> {
    SOLIDS.index(number)?;
    if SOLIDS.get(number).is_ok() {
        return Err(Error::Fixed("Object already exists"));
    } else if vertex_count < 3 {
        return Err(Error::Fixed("3D object must have a minimum of 3 vertices"));
    } else if face_count < 1 {
        return Err(Error::Fixed("3D object must have a minimum of 1 face"));
    }
    let camera = count_within(camera, 1, CAMERA_COUNT)? - 1;
    let [vertex_count, face_count] = [vertex_count, face_count].map(|it| it.try_into().unwrap_or(usize::MAX));
    let (vertices, _) = Dimensions::Two.floats(vertices, 5)?.as_chunks::<3>();
    let vertices = vertices.get(..vertex_count).ok_or(Error::Fixed("Vertex array too small"))?;
    let vertices =
        || collected(vertices.iter().map(|it| Vector(it.each_ref().map(|part| part.get() as f32))));
    let sizes = Dimensions::One.integers(sizes, 6)?;
    let sizes = sizes.get(..face_count).ok_or(Error::Fixed("Vertex count array too small"))?;
    let mut corners = Dimensions::One.integers(corners, 7)?;
    let (base, colours) = (colours.base() as i64, Dimensions::One.integers(colours, 8)?);
    let colour = |indices: &Array<i64>, face: usize, [too_few, wrong]: [&'static str; 2]| -> Result<u32> {
        let index = indices.elements().get(face).ok_or(Error::Fixed(too_few))?.get().saturating_sub(base);
        let colour = usize::try_from(index).ok().and_then(|index| colours.get(index));
        colour.map(|colour| colour.get() as u32 & WHITE).ok_or_else(|| complaint(wrong, index))
    };
    let mut faces = with_room(face_count)?;
    for (face, size) in sizes.iter().map(Var::get).enumerate() {
        if size < 3 {
            return Err(complaint("Vertex count less than 3 for face ", face as i64 + base));
        }
        let own = usize::try_from(size).ok().and_then(|size| corners.split_off(..size));
        let own = own.ok_or(Error::Fixed("Face/vertex array too small"))?;
        own.iter().try_for_each(|corner| count_within(corner.get(), 0, vertex_count - 1).map(drop))?;
        let edge = edges.map(|it| colour(it, face, ["Line colour array too small", "Edge colour Index "]));
        let fill = fills.map(|it| colour(it, face, ["Fill colour array too small", "Fill colour Index "]));
        let paint = Paint { border: edge.unwrap_or(Ok(PEN.foreground.get()))?, fill: fill.transpose()? };
        faces.push(Face { corners: collected(own.iter().map(|it| it.get() as usize))?, paint, flags: 0 });
    }
    let solid = Solid {
        camera,
        at_rest: vertices()?,
        vertices: vertices()?,
        faces,
        light: Vector::default(),
        ambient: 0.0,
        pose: Pose { position: Vector([-REACH as f32; 3]), shows_backs: false, depth: Depth::OfCentres },
        bounds: None,
        distance: 0.0,
    };
    SOLIDS.put(number, solid)
}

/// `DRAW3D SHOW number, x, y, z [, backs=0] [, depth=0]; moves=1`,
/// `DRAW3D WRITE number, x, y, z [, backs=0] [, depth=0]; moves=0`
///
/// Needs: display.
pub fn show_solid(number: i64, x: i64, y: i64, z: i64, backs: i64, depth: i64, moves: i64) -> Result<()> {
    let depth = [Depth::OfCentres, Depth::OfFurthestCorners, Depth::HiddenLines][count_within(depth, 0, 2)?];
    let pose = Pose { position: position(x, y, z)?, shows_backs: within(backs, 0, 1)? == 1, depth };
    let (mut solid, canvas) = (SOLIDS.get(number)?, screen::canvas()?);
    let camera = camera_of(&solid)?;
    if moves == 1 {
        solid.erase(&canvas);
    }
    solid.bounds = solid.draw(pose, &camera, &canvas)?.filter(|_| moves == 1);
    Ok(())
}

fn for_each(numbers: &[i64], change: impl Fn(&mut Solid) -> Result<()>) -> Result<()> {
    numbers.iter().try_for_each(|&number| change(&mut *SOLIDS.get(number)?))
}

/// `DRAW3D ROTATE quaternion, numbers...`
///
/// It turns the objects from where CREATE or RESET left them.
pub fn rotate_solids(quaternion: &Array<f64>, numbers: &[i64]) -> Result<()> {
    let [real, x, y, z, size] = Dimensions::One.floats(quaternion, 1)? else {
        return Err(Error::Fixed("Argument 1 must be a 5 element floating point array"));
    };
    let [real, x, y, z, size] = [real, x, y, z, size].map(|part| part.get() as f32);
    for_each(numbers, |solid| {
        for (vertex, at_rest) in solid.vertices.iter_mut().zip(&solid.at_rest) {
            *vertex = at_rest.turned(real, Vector([x, y, z])) * (size * size);
        }
        Ok(())
    })
}

/// `DRAW3D RESET numbers...`
///
/// Further rotations start from the present one.
pub fn reset_solids(numbers: &[i64]) -> Result<()> {
    for_each(numbers, |solid| {
        solid.at_rest.copy_from_slice(&solid.vertices);
        Ok(())
    })
}

/// `DRAW3D LIGHT number, x, y, z, ambient`
pub fn light_solid(number: i64, x: i64, y: i64, z: i64, ambient: i64) -> Result<()> {
    let mut solid = SOLIDS.get(number)?;
    (solid.light, solid.ambient) = (position(x, y, z)?, within(ambient, 0, 100)? as f32 / 100.0);
    Ok(())
}

/// `DRAW3D SET FLAGS number, flags, runs...`
///
/// Each run is a first face and a count.
pub fn set_face_flags(number: i64, flags: i64, runs: &[i64]) -> Result<()> {
    let (mut solid, flags) = (SOLIDS.get(number)?, within(flags, 0, 255)? as u8);
    let (runs, []) = runs.as_chunks() else { return Err(Error::INVALID_SYNTAX) };
    for &[first, count] in runs {
        let first = count_within(first, 0, solid.faces.len() - 1)?;
        let count = count_within(count, 1, solid.faces.len() - first)?;
        solid.faces[first..][..count].iter_mut().for_each(|face| face.flags = flags);
    }
    Ok(())
}

/// `DRAW3D HIDE numbers...`
///
/// Needs: display.
pub fn hide_solids(numbers: &[i64]) -> Result<()> {
    for_each(numbers, |solid| screen::canvas().map(|canvas| solid.erase(&canvas)))
}

/// `DRAW3D HIDE ALL`
///
/// Needs: display.
pub fn hide_all_solids() -> Result<()> {
    screen::canvas().map(|canvas| SOLIDS.all().iter_mut().flatten().for_each(|solid| solid.erase(&canvas)))
}

/// `DRAW3D RESTORE numbers...`
///
/// Needs: display.
pub fn restore_solids(numbers: &[i64]) -> Result<()> {
    numbers.iter().try_for_each(|&number| {
        let mut solid = SOLIDS.get(number)?;
        if solid.bounds.is_some() {
            return Err(Error::joined(&[b"Object ", &Digits::signed(number), b" is not hidden"]));
        }
        let (pose, camera) = (solid.pose, camera_of(&solid)?);
        solid.bounds = solid.draw(pose, &camera, &*screen::canvas()?)?;
        Ok(())
    })
}

/// `DRAW3D CLOSE numbers...`
///
/// Needs: display.
pub fn close_solids(numbers: &[i64]) -> Result<()> {
    numbers
        .iter()
        .try_for_each(|&number| hide_solids(&[number]).and_then(|()| SOLIDS.remove(number).map(drop)))
}

/// `DRAW3D CLOSE ALL`
///
/// It forgets the cameras too, and leaves the picture.
pub fn close_all_solids() {
    SOLIDS.clear();
    CAMERAS.iter().for_each(|camera| camera.set(None));
}

/// `DRAW3D DIAGNOSE number, x, y, z [, sorted=1]`
pub fn diagnose_solid(number: i64, x: i64, y: i64, z: i64, sorted: i64) -> Result<()> {
    let solid = SOLIDS.get(number)?;
    let pose = Pose { position: position(x, y, z)?, shows_backs: true, depth: Depth::OfCentres };
    let mut sights = solid.sights(pose, &camera_of(&solid)?)?;
    if within(sorted, 0, 1)? == 0 {
        sights.sort_unstable_by_key(|sight| sight.face);
    }
    for sight in sights {
        let scratch = Scratch::new();
        let figures = [
            ("Face ", sight.face as f32),
            (" at distance ", sight.distance),
            (" dot product is ", sight.facing),
        ];
        for (words, figure) in figures {
            let digits = scratch.empty();
            write_float(digits, figure.into(), Decimals::Automatic, Padding::NONE)?;
            console::write(words.as_bytes());
            console::write(digits.get().bytes());
        }
        console::write(b" so the face is ");
        console::write(if sight.facing > 0.0 { b"Hidden\r\n" } else { b"Showing\r\n" });
    }
    Ok(())
}

/// `DRAW3D(XMIN number); side=0`, `DRAW3D(YMIN number); side=1`, `DRAW3D(XMAX number); side=2`,
/// `DRAW3D(YMAX number); side=3`
pub fn solid_bound(number: i64, side: i64) -> Result<f64> {
    let bounds = SOLIDS.get(number)?.bounds.map(|it| [it.left, it.top, it.right - 1, it.bottom - 1]);
    Ok(bounds.unwrap_or([REACH, REACH, -REACH, -REACH])[side as usize].into())
}

/// `DRAW3D(X number); axis=0`, `DRAW3D(Y number); axis=1`, `DRAW3D(Z number); axis=2`
pub fn solid_position(number: i64, axis: i64) -> Result<f64> {
    SOLIDS.get(number).map(|solid| solid.pose.position.0[axis as usize].into())
}

/// `DRAW3D(DISTANCE number)`
pub fn solid_distance(number: i64) -> Result<f64> {
    SOLIDS.get(number).map(|solid| solid.distance.into())
}
