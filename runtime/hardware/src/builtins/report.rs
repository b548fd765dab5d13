//! A variable that a device sets before its handler runs.

use mmbc_core::{Error, Result, memory, storage::Place};

/// It is reached by its address, as POKE would, since it may be gone by then.
#[derive(Clone, Copy)]
pub(super) struct Report {
    address: i64,
    is_float: bool,
}

impl Report {
    pub fn to(variable: Place) -> Result<Report> {
        match variable {
            Place::Str(_) => Err(Error::INVALID_VARIABLE),
            _ => Ok(Report {
                address: memory::expose(variable.bytes()),
                is_float: matches!(variable, Place::Float(_)),
            }),
        }
    }

    pub fn set(self, value: u32) {
        let bits = if self.is_float { f64::from(value).to_bits() as i64 } else { value.into() };
        // Nothing could read a variable that is gone.
        _ = memory::write(self.address, 8, bits);
    }
}
