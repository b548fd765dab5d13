//! What can be told of a built-in's pins before it runs.

use alloc::{format, string::String, vec::Vec};

use mmbc_core::{
    Error,
    hal::hardware::pin::{GP_NAMES, INVALID_CONFIGURATION, Job, Peripheral, Pin, Signal, gp_number},
    value::Value,
};
use mmbc_syntax::{Expr, ExprKind, Reference};

use crate::table::{Form, entry};

/// The number that stands for a bare GPn, if the argument is one and a form wants a pin there.
pub fn bare_pin_name(forms: &[&Form], index: usize, written: &Expr) -> Option<i64> {
    match &written.kind {
        ExprKind::Reference(Reference { name, arguments: None, .. }) if name.suffix.is_none() => {
            let number = gp_number(name.key.as_bytes())?;
            forms.iter().any(|form| form.wants_pin(index)).then_some(GP_NAMES + i64::from(number))
        }
        _ => None,
    }
}

/// Why a constant pin is certain to be refused.
pub struct Misfit {
    /// Among the pins given.
    pub index: usize,
    pub error: Error,
    pub reason: &'static str,
    pub advice: String,
}

/// Checks those pins of a call that are constants. `word` is the index of its first keyword.
pub fn foresee(form: &Form, word: Option<usize>, names: &[Value]) -> Option<Misfit> {
    let mut pins = Vec::new();
    if form.phrase == "MM.INFO(PIN" {
        return None;
    }
    for (index, &name) in names.iter().enumerate() {
        match Pin::named(name) {
            Ok(pin) => pins.push(pin),
            Err(error) => {
                let advice = "write GP0 to GP29, or the number of one of those on the header".into();
                return Some(Misfit { index, error, reason: "a Pico has no such I/O pin", advice });
            }
        }
    }
    let job = job(form, word? as u8)?;
    let index = job.misfit(&pins)?;
    pins.truncate(index);
    let suits = |pin: &Pin| job.misfit(&[&pins[..], &[*pin]].concat()).is_none();
    let others: Vec<String> = Pin::all().filter(suits).map(|pin| format!("GP{}", pin.0)).collect();
    let advice = format!("these can: {}", others.join(", "));
    Some(Misfit { index, error: INVALID_CONFIGURATION, reason: "this pin cannot do that job", advice })
}

fn job(form: &Form, word: u8) -> Option<Job> {
    let jobs = [
        (&entry::SET_ANALOG_PIN, Job::Analog),
        (&entry::SET_COUNTING_PIN, Job::Count),
        (&entry::SET_SIGNAL_PIN, Job::Carry(Signal::numbered(word))),
        (&entry::SET_COM_PINS, Job::Serve(Peripheral::Uart, word)),
        (&entry::SET_I2C_PINS, Job::Serve(Peripheral::I2c, word)),
        (&entry::SET_SPI_PINS, Job::Serve(Peripheral::Spi, word)),
    ];
    jobs.into_iter().find(|(entry, _)| entry.index == form.entry.index).map(|(_, job)| job)
}
