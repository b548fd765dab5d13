//! All that draws on a display, and the input of games.

mod arguments;
pub mod blit;
mod columns;
pub mod control_events;
pub mod controls;
pub mod flash;
pub mod frame;
pub mod framebuffers;
pub mod images;
pub mod legacy;
pub mod mandelbrot;
pub mod modes;
pub mod paths;
pub mod ray;
pub mod scan_codes;
pub mod shape_arrays;
pub mod shapes;
mod slots;
pub mod solids;
pub mod sprite_collisions;
pub mod sprite_queries;
pub mod sprites;
pub mod text;
pub mod tilemaps;
pub mod triangle_buffers;
pub mod turtle;
pub mod turtle_shapes;
