//! Drawing, text, framebuffers, sprites, images and the turtle.

mod arguments;
pub mod blit;
pub mod controls;
pub mod flash;
pub mod frame;
pub mod framebuffers;
pub mod images;
pub mod mandelbrot;
pub mod modes;
pub mod ray;
pub mod scan_codes;
pub mod shape_arrays;
pub mod shapes;
mod slots;
pub mod solids;
pub mod sprite_queries;
pub mod sprites;
pub mod text;
pub mod tilemaps;
pub mod turtle;
pub mod turtle_shapes;
