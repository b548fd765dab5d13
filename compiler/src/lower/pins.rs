//! Warnings about constant pins that cannot do what they are asked.

use mmbc_runtime::{
    hardware,
    prelude::{Value, text},
    table::Form,
};

use super::{Lowerer, fault::with_consequence, operand::Operand};
use crate::{Diagnostic, ir::Const};

impl Lowerer<'_> {
    /// `word` is the index of the call's first keyword. The runtime raises the error, as it would for any pin.
    pub fn check_pins(&mut self, form: &Form, word: Option<usize>, pins: &[&Operand]) {
        let constants: Vec<_> =
            pins.iter().filter_map(|pin| Some((self.constant(&pin.expr)?, pin.span))).collect();
        let (names, spans): (Vec<_>, Vec<_>) = (constants.iter())
            .filter_map(|(constant, span)| match constant {
                Const::Int(number) => Some((Value::Int(*number), *span)),
                Const::Float(number) => Some((Value::Float(*number), *span)),
                Const::Text(name) => Some((Value::Str(text(name)), *span)),
                _ => None,
            })
            .unzip();
        if let Some(misfit) = hardware::foresee(form, word, &names) {
            let warning = Diagnostic::warning(spans[misfit.index], misfit.reason).with_help(misfit.advice);
            self.warn(with_consequence(warning, &misfit.error));
        }
    }
}
