//! Retires the addresses of locals, so that PEEK and POKE cannot reach them once they are gone.

use std::collections::BTreeSet;

use mmbc_runtime::table::entry;
use mmbc_syntax::Type;

use super::Lowerer;
use crate::ir::{Expr, Kind, Storage, VarId};

#[derive(Clone, Default)]
pub struct Exposure {
    /// The locals whose address the routine takes itself.
    taken: BTreeSet<VarId>,
    /// Those that it passes by reference, so that a callee might.
    lent: BTreeSet<VarId>,
}

impl Lowerer<'_> {
    fn local_at(&self, address: &Expr) -> Option<VarId> {
        if let Expr::Address(variable) = *address {
            Some(variable).filter(|&it| !self.program[it].is_global)
        } else {
            None
        }
    }

    /// Notes that an address is about to be passed on.
    pub fn lend(&mut self, address: Expr) -> Expr {
        if let Some(local) = self.local_at(&address) {
            let is_new = self.routines[self.body.function.0].exposure.lent.insert(local);
            self.is_stale |= is_new && self.exposes_parameters;
        }
        address
    }

    /// Notes a PEEK(VARADDR).
    pub fn expose(&mut self, address: &Expr) {
        let is_parameter = matches!(*address, Expr::Load(variable) if self.program[variable].origin == crate::ir::Origin::Program);
        match self.local_at(address) {
            Some(local) => self.is_stale |= self.routines[self.body.function.0].exposure.taken.insert(local),
            None if is_parameter => self.expose_copies(),
            None => {}
        }
    }

    pub fn expose_copies(&mut self) {
        self.is_stale |= !std::mem::replace(&mut self.exposes_parameters, true);
    }

    pub fn retire_addresses(&mut self) {
        let Exposure { mut taken, lent } = self.routines[self.body.function.0].exposure.clone();
        taken.extend(lent.into_iter().filter(|_| self.exposes_parameters));
        for local in taken {
            let ty = match self.program[local].storage {
                Storage::Scratch => {
                    self.runtime(&entry::FORGET_SCRATCH, [Expr::Address(local)]);
                    continue;
                }
                // An array leaves the list of arrays when it is freed.
                Storage::Array(_) => continue,
                Storage::Holds(Kind::Int) => Type::Int,
                Storage::Holds(_) => Type::Float,
                _ => Type::Str,
            };
            let place = self.typeless_place(ty, Expr::Address(local));
            self.runtime(&entry::FORGET_ADDRESS, [place]);
        }
    }
}
