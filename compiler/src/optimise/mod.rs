//! Makes the IR faster. No result, and no error, ever changes.

mod aliases;
mod analysis;
mod annotated;
mod by_value;
mod fixed_arrays;
mod private_globals;
mod range;
mod recursion;
mod rewrite;
mod transfer;

use self::analysis::Analysis;
pub use self::{aliases::Aliases, recursion::unroll as unroll_recursion};
use crate::{Platform, ir::Program};

/// What the optimiser needs to know about the processor.
#[derive(Clone, Copy)]
pub struct Machine {
    pub has_32_bit_registers: bool,
    /// How much memory arrays may claim before their DIM has run, if it ever does.
    pub static_bytes: usize,
    /// How many operations a recursive routine may grow to.
    pub unrolled_size: usize,
}

impl Machine {
    pub fn of(platform: Platform) -> Machine {
        match platform {
            Platform::Host => {
                Machine { has_32_bit_registers: false, static_bytes: 256 << 20, unrolled_size: 200 }
            }
            _ => Machine { has_32_bit_registers: true, static_bytes: 64 << 10, unrolled_size: 50 },
        }
    }
}

/// For an IR whose temporaries have not yet been nested.
pub fn copy_arguments(program: &mut Program) {
    // Each parameter that stops being a reference can part others from what they seemed to alias.
    while by_value::convert(program, &Aliases::new(program)) {}
}

pub fn split_globals(program: &mut Program) {
    private_globals::split(program, &Aliases::new(program));
}

/// For a nested IR, in which a condition names the variables that it tests.
pub fn use_ranges(program: &mut Program, machine: Machine) {
    let aliases = Aliases::new(program);
    let original = program.take_code();
    let analysis = Analysis::new(&original, &aliases);
    rewrite::rewrite(program, analysis, machine);
}
