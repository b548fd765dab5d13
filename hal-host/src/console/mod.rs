//! The standard streams, and the terminal behind them.

mod glyphs;
pub mod input;
pub mod output;
pub mod terminal;
