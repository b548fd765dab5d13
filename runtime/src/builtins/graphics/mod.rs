//! Drawing, text, framebuffers, sprites, images and the turtle.

mod arguments;
pub mod blit;
pub mod controls;
pub mod flash;
pub mod framebuffers;
pub mod images;
pub mod modes;
pub mod scan_codes;
pub mod shape_arrays;
pub mod shapes;
pub mod sprite_queries;
pub mod sprites;
pub mod text;
pub mod turtle;
pub mod turtle_shapes;
