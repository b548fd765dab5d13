//! Retires the addresses of locals, so that PEEK and POKE cannot reach them once they are gone.

use mmbc_runtime::table::entry;
use mmbc_syntax::Type;

use super::Lowerer;
use crate::ir::{Expr, Kind, Storage, VarId};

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
            self.facts.lend_local(self.body.function, local);
        }
        address
    }

    /// Notes a PEEK(VARADDR).
    pub fn expose(&mut self, address: &Expr) {
        let is_parameter = matches!(*address, Expr::Load(variable) if self.program[variable].origin == crate::ir::Origin::Program);
        match self.local_at(address) {
            Some(local) => self.facts.expose_local(self.body.function, local),
            None if is_parameter => self.facts.set_exposes_parameters(),
            None => {}
        }
    }

    pub fn retire_addresses(&mut self) {
        let routine = self.facts.routine(self.body.function);
        let mut exposed = routine.exposed_locals.clone();
        if self.facts.exposes_parameters() {
            exposed.extend(&routine.lent_locals);
        }
        for local in exposed {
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
