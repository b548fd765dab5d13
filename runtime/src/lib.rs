//! The runtime that compiled MMBasic programs link.
//!
//! Only generated code is meant to call it: its functions are no stable interface, and they
//! trust the compiler to keep the contracts stated in [`storage`].

#![no_std]

extern crate alloc;

mod builtins;
mod console;
pub mod controls;
pub mod csub;
mod decoders;
pub mod dialect;
mod error;
pub mod files;
mod flash_slots;
mod global;
pub mod graphics;
pub mod hal;
mod handover;
pub mod hardware;
mod interpreter;
pub mod interrupts;
mod keyboard;
mod memory;
mod numerals;
pub mod passing;
pub mod services;
pub mod shape;
pub mod sound;
pub mod storage;
mod support;
pub mod table;
mod value;

pub use error::{Error, Result};

/// Everything in the table, under one short name.
pub mod rt {
    include!(concat!(env!("OUT_DIR"), "/exports.rs"));

    pub use crate::storage::Member;
    pub use crate::support::{
        calls::RoutineName,
        csubs::CodeWords,
        data::{DataItem, DataLabel},
        errors::{FileChange, SourceLine},
        programs::ProgramName,
    };
}

/// What a generated program imports.
pub mod prelude {
    pub use crate::{
        interrupts::Handler,
        rt,
        storage::{
            AnyArray, Array, Cells, Place, Record, Scratch, Str, StrRef, StrVar, Text, Var, Wide, narrow,
            small, text,
        },
        support::errors::Check,
        value::{Number, Value},
    };
}
