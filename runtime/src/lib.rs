//! The runtime that compiled MMBasic programs link: the table and the interpreter, over the crates
//! in this one's folder. Each feature brings in one [part](table::Part).
//!
//! [`rt`] and [`prelude`] are for generated code alone: they are no stable interface, and they
//! trust the compiler to keep the contracts stated in [`storage`].

#![no_std]

extern crate alloc;

#[macro_use]
mod generated;

mod interface;
#[cfg(feature = "interpreter")]
mod interpreter;
#[cfg(feature = "interpreter")]
mod operations;
#[cfg(feature = "table")]
pub mod table;

pub use interface::*;

/// Everything in the table, under one short name.
pub mod rt {
    generated!("exports.rs");

    pub use mmbc_core::storage::Member;
    pub use mmbc_language::operations::{
        calls::RoutineName,
        csubs::CodeWords,
        data::{DataItem, DataLabel},
        errors::{FileChange, SourceLine},
        programs::ProgramName,
    };
}

/// What a generated program imports.
pub mod prelude {
    pub use mmbc_core::{
        storage::{
            AnyArray, Array, Cells, Place, Record, Scratch, Str, StrRef, StrVar, Text, Var, Wide, narrow,
            small, text,
        },
        value::{Number, Value},
    };
    pub use mmbc_language::{interrupts::Handler, operations::errors::Check};

    pub use crate::rt;
}
