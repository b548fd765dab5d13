//! From emitted code to an executable, a firmware image or a project.

pub mod backend;
pub mod c;
pub mod firmware;
pub mod libraries;
pub mod link;
mod oversize;
pub mod parts;
pub mod project;
