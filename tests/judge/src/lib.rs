//! Tests mmbc against an interpreter that shares none of its lowering. See `docs/testing.md`.

pub mod campaign;
pub mod generator;
pub mod judge;
