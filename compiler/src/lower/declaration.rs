//! DIM, LOCAL, STATIC, CONST, REDIM, ERASE and CLEAR.

use mmbc_runtime::{
    Error,
    shape::{self, Rank, Shape},
    storage::MAX_LENGTH,
    table::entry,
};
use mmbc_syntax::{
    self as syntax, Declaration, ExprKind, Name, Reference, Scope, Span, Type, TypeWord, UnaryOp,
};

use super::{
    Lowered, Lowerer,
    names::{Among, Backing, DeclId, storage_for},
    place::{Place, Purpose},
};
use crate::ir::{Expr, FunctionId, MAIN, Op, Stmt, Storage};

impl Lowerer<'_> {
    pub fn declare(&mut self, scope: Scope, item: &Declaration) -> Lowered<()> {
        let (name, routine) = (&item.name, self.body.function);
        match scope {
            Scope::Dim => self.create(None, &name.key, item, &mut |_, _| ()),
            _ if routine == MAIN => self.fail(
                Error::Fixed("Invalid here"),
                name.span,
                "LOCAL and STATIC belong inside a SUB or FUNCTION",
            ),
            Scope::Local => self.create(Some(routine), &name.key, item, &mut |_, _| ()),
            Scope::Static => self.declare_static(item),
        }
    }

    /// A STATIC is a global that only its routine can name, and a local name for it.
    fn declare_static(&mut self, item: &Declaration) -> Lowered<()> {
        let (name, routine) = (&item.name, self.body.function);
        self.check_undeclared(Some(routine), &name.key, name, shape::already_declared(&name.key))?;
        let private_key = format!("{} {}", self.routines[routine.0].key.step(), name.key);
        let mut bind = |lowerer: &mut Self, global: DeclId| {
            let global = lowerer.declaration(global);
            let local = lowerer.intern(
                Some(routine),
                &name.key,
                name,
                global.shape,
                Backing::Existing(global.variable),
            );
            lowerer.set_declared(local, true);
        };
        self.by_declaration(self.candidates(&private_key, Among::Globals), |lowerer, found| match found {
            Some(global) => {
                bind(lowerer, global);
                Ok(())
            }
            None => lowerer.create(None, &private_key, item, &mut bind),
        })
    }

    fn check_undeclared(
        &mut self,
        owner: Option<FunctionId>,
        key: &str,
        name: &Name,
        error: Error,
    ) -> Lowered<()> {
        let candidates = self.candidates(key, if owner.is_some() { Among::Locals } else { Among::Globals });
        self.by_declaration(candidates, |lowerer, found| match found {
            None if owner.is_none() && lowerer.body.flow.has_executed => {
                let exists = lowerer.runtime(&entry::IS_INTERPRETED, [Expr::text(key)]);
                lowerer.either(
                    exists,
                    |lowerer, exists| if exists { Err(lowerer.raise(&error)) } else { Ok(()) },
                )
            }
            None => Ok(()),
            Some(_) => {
                let message =
                    format!("`{}` already exists: it was declared or used before", lowerer.quote(name.span));
                lowerer.fail(error.clone(), name.span, message)
            }
        })
    }

    /// The bounds are evaluated before the variable exists, and its initial values after.
    fn create(
        &mut self,
        owner: Option<FunctionId>,
        key: &str,
        item: &Declaration,
        finally: &mut dyn FnMut(&mut Self, DeclId),
    ) -> Lowered<()> {
        let name = &item.name;
        self.by_default_type(name.suffix.is_none() && item.type_word.is_none(), |lowerer, default| {
            let rank = if item.bounds.is_empty() { Rank::Scalar } else { Rank::Array(item.bounds.len()) };
            let shape = lowerer.shape_of_new(name, item.type_word.as_ref(), rank, default)?;
            let bounds = lowerer.subscripts(item.bounds.iter().map(Some), name.span)?;
            lowerer.check_undeclared(owner, key, name, shape::already_declared(&name.key))?;
            let length = item.length.as_ref().filter(|_| shape.ty == Type::Str);
            let length = length.map(|length| lowerer.evaluate_int(length)).transpose()?;

            let id = lowerer.intern(owner, key, name, shape, Backing::New(storage_for(shape)));
            let place = lowerer.place_of(id, name.span);
            if place.is_whole_array() && owner.is_some() {
                lowerer.free_on_return(lowerer.declaration(id).variable);
            }
            let (address, bounds) = (place.address(), Expr::Op(Op::List(Type::Int), bounds));
            match (rank, length, shape.structure) {
                (.., Some(structure)) => {
                    lowerer.runtime(&entry::DIM_RECORDS, [address, bounds, Expr::int(structure as i64)]);
                }
                (Rank::Scalar, None, _) => {}
                (Rank::Scalar, Some(length), _) => {
                    lowerer.runtime(&entry::RESET_STRING, [address, length]);
                }
                (_, None, _) => {
                    lowerer.runtime(&entry::DIM, [address, bounds]);
                }
                (_, Some(length), _) => {
                    lowerer.runtime(&entry::DIM_WITH_LENGTH, [address, bounds, length]);
                }
            }
            lowerer.set_declared(id, true);
            if let Some(values) = &item.initial {
                lowerer.note_assigned(id);
                lowerer.initialise(&place, values)?;
            }
            finally(lowerer, id);
            Ok(())
        })
    }

    fn initialise(&mut self, place: &Place, values: &[syntax::Expr]) -> Lowered<()> {
        if place.structure.is_some() {
            return self.initialise_records(place, values);
        }
        if place.is_whole_array() && place.ty != Type::Str && values.iter().all(is_number_literal) {
            let numbers =
                values.iter().map(|value| self.evaluate(value).and_then(|it| self.converted(it, place.ty)));
            let list = Expr::Op(Op::List(place.ty), numbers.collect::<Lowered<_>>()?);
            self.runtime(
                if place.ty == Type::Int { &entry::FILL_INTS } else { &entry::FILL_FLOATS },
                [place.address(), list],
            );
            return Ok(());
        }
        let scratches = self.body.scratches;
        for (position, value) in (0..).zip(values) {
            let value = self.evaluate(value)?;
            let element = place.is_whole_array().then(|| self.nth_element(place, Expr::int(position)));
            self.store(element.as_ref().unwrap_or(place), value)?;
            self.body.scratches = scratches;
        }
        if place.is_whole_array() {
            self.runtime(&entry::EXPECT_COUNT, [place.address(), Expr::int(values.len() as i64)]);
        }
        Ok(())
    }

    pub fn define_constant(&mut self, name: &Name, value: &syntax::Expr) -> Lowered<()> {
        let owner = Some(self.body.function).filter(|&routine| routine != MAIN);
        let value = self.evaluate(value)?;
        self.by_type(value, &mut |lowerer, value, ty| {
            let shape = Shape {
                constant: true,
                ..lowerer.shape_of_new(name, Some(&TypeWord::Plain(ty)), Rank::Scalar, None)?
            };
            lowerer.check_undeclared(
                owner,
                &name.key,
                name,
                shape::constant_already_declared(&name.key, owner.is_some()),
            )?;
            let value = lowerer.settled(value);
            let known = lowerer.constant(&value.expr).map(Storage::Constant);
            let id = lowerer.intern(
                owner,
                &name.key,
                name,
                shape,
                Backing::New(known.clone().unwrap_or(storage_for(shape))),
            );
            lowerer.note_assigned(id);
            lowerer.set_declared(id, true);
            if known.is_some() { Ok(()) } else { lowerer.store(&lowerer.place_of(id, name.span), value) }
        })
    }

    pub fn redim(&mut self, array: &Reference, preserve: bool) -> Lowered<()> {
        let written = array.arguments.as_deref().unwrap_or_default();
        let bounds = self.subscripts(written.iter().map(Option::as_ref), array.span)?;
        let name = &array.name;
        self.expect_from_execute(array);
        self.by_declaration(self.candidates(&name.key, Among::Both), |lowerer, found| {
            let Some(id) = found else {
                lowerer.expect_not_interpreted(name);
                return lowerer.fail_not_found(name);
            };
            let declaration = lowerer.declaration(id);
            if declaration.shape.rank == Rank::Scalar || bounds.is_empty() {
                return lowerer.fail(
                    Error::WRONG_RANK,
                    array.span,
                    "REDIM needs an array and its new bounds",
                );
            }
            lowerer.note_use(id, array, Purpose::Pass);
            lowerer.note_freed(id);
            let arguments =
                [lowerer.place_of(id, name.span).address(), Expr::Op(Op::List(Type::Int), bounds.clone())];
            lowerer.runtime(if preserve { &entry::REDIM_PRESERVE } else { &entry::REDIM }, arguments);
            lowerer.change_rank(id, name, bounds.len());
            Ok(())
        })
    }

    /// REDIM may give an array another number of dimensions, which makes it another declaration.
    fn change_rank(&mut self, id: DeclId, name: &Name, rank: usize) {
        let old = self.declaration(id);
        if !old.shape.rank.admits(Rank::Array(rank)) {
            let owner =
                Some(self.body.function).filter(|_| self.candidates(&name.key, Among::Locals).contains(&id));
            let shape = Shape { rank: Rank::Array(rank), ..old.shape };
            let new = self.intern(owner, &name.key, name, shape, Backing::Existing(old.variable));
            self.set_declared(id, false);
            self.set_declared(new, true);
        }
    }

    fn fail_not_found<T>(&mut self, name: &Name) -> Lowered<T> {
        let message = format!("there is no variable named `{}` here", self.quote(name.span));
        self.fail(shape::not_found(&name.key), name.span, message)
    }

    pub fn erase(&mut self, name: &Name) -> Lowered<()> {
        self.by_declaration(self.candidates(&name.key, Among::Globals), |lowerer, found| match found {
            Some(id) => {
                lowerer.remove(id);
                Ok(())
            }
            None if lowerer.body.flow.has_executed => {
                let existed = lowerer.runtime(&entry::ERASE_INTERPRETED, [Expr::text(&name.key)]);
                lowerer.either(
                    existed,
                    |lowerer, existed| if existed { Ok(()) } else { lowerer.fail_not_found(name) },
                )
            }
            None => lowerer.fail_not_found(name),
        })
    }

    pub fn clear(&mut self, span: Span) -> Lowered<()> {
        if self.body.function != MAIN {
            return self.fail(
                Error::Fixed("Invalid in a subroutine"),
                span,
                "CLEAR only works in the main program",
            );
        }
        let all = self.facts.scope(None).by_key.values().flatten().copied();
        let existing: Vec<DeclId> = all.filter(|&id| self.may_be_declared(id)).collect();
        existing.into_iter().for_each(|id| self.remove(id));
        if self.body.flow.has_executed {
            self.runtime(&entry::CLEAR_INTERPRETED, []);
        }
        self.runtime(&entry::RESET_BASE, []);
        Ok(())
    }

    /// Storage is zeroed here, so that creating a variable needs no code.
    fn remove(&mut self, id: DeclId) {
        let declaration = self.declaration(id);
        let (variable, address) = (declaration.variable, Expr::Address(declaration.variable));
        match self.program[variable].storage {
            Storage::Holds(_) => self.emit(Stmt::Assign(variable, Expr::zero(declaration.shape.ty))),
            Storage::Str => {
                self.runtime(&entry::RESET_STRING, [address, Expr::int(MAX_LENGTH as i64)]);
            }
            Storage::Array(_) => {
                self.note_freed(id);
                self.runtime(&entry::ERASE, [address]);
            }
            Storage::Cells(..) | Storage::Scratch | Storage::Constant(_) => {}
        }
        self.set_declared(id, false);
    }

    fn note_freed(&mut self, array: DeclId) {
        if self.body.function != MAIN {
            self.facts.add_freed_array(self.declaration(array).variable);
        }
    }
}

fn is_number_literal(expr: &syntax::Expr) -> bool {
    match &expr.kind {
        ExprKind::Int(_) | ExprKind::Float(_) => true,
        ExprKind::Unary(UnaryOp::Negate, inner) => is_number_literal(inner),
        _ => false,
    }
}
