//! Variables, elements and whole arrays, as things to read, write or pass.

use mmbc_runtime::{
    Error,
    shape::{MAX_RANK, Rank},
    table::entry,
};
use mmbc_syntax::{self as syntax, Comparison, Reference, Span, Type};

use super::{
    Lowered, Lowerer,
    arms::Merge,
    builder::Cursor,
    names::DeclId,
    operand::{Bytes, Class, Operand},
};
use crate::ir::{Expr, Kind, Op, Stmt, Storage, VarId};

#[derive(Clone)]
pub struct Place {
    pub access: Access,
    pub ty: Type,
    pub is_constant: bool,
    pub span: Span,
}

#[derive(Clone)]
pub enum Access {
    Variable(VarId),
    Reference(Expr),
    WholeArray(Expr),
}

/// The places that a reference may have turned out to mean, each with its condition.
#[derive(Clone)]
pub struct Places(Vec<(Expr, Place)>);

/// What is to be done with a reference.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Read,
    Write,
    /// Written, and held while other statements run.
    WriteAfterCalls,
    /// Passed by reference, which may be either, and may be a whole array.
    Pass,
}

impl Merge for Places {
    fn merge(lowerer: &mut Lowerer, arms: &mut Vec<Cursor>, results: Vec<Places>) -> Places {
        let (which, mut number) = (lowerer.temporary(Kind::Int), 0);
        let groups = lowerer.in_each(arms, results, |lowerer, Places(places)| {
            number += 1;
            lowerer.emit(Stmt::Assign(which, Expr::int(number)));
            let is_this_arm = Expr::Load(which).compare(Comparison::Equal, Expr::int(number));
            let both = |inner: Expr| match inner == Expr::bool(true) {
                true => is_this_arm.clone(),
                false => Op::And.of([is_this_arm.clone(), inner]),
            };
            places.into_iter().map(|(condition, place)| (both(condition), place)).collect::<Vec<_>>()
        });
        Places(groups.concat())
    }
}

impl Places {
    pub fn one(place: Place) -> Places {
        Places(vec![(Expr::bool(true), place)])
    }

    pub fn only(&self) -> Option<&Place> {
        if let [(_, place)] = &self.0[..] { Some(place) } else { None }
    }
}

impl Place {
    pub fn through(reference: Expr, ty: Type, span: Span) -> Place {
        Place { access: Access::Reference(reference), ty, is_constant: false, span }
    }

    pub fn address(&self) -> Expr {
        match &self.access {
            Access::Variable(variable) => Expr::Address(*variable),
            Access::Reference(reference) | Access::WholeArray(reference) => reference.clone(),
        }
    }

    pub fn is_whole_array(&self) -> bool {
        matches!(self.access, Access::WholeArray(_))
    }
}

impl Lowerer<'_> {
    pub fn by_place<T: Merge>(
        &mut self,
        places: Places,
        mut arm: impl FnMut(&mut Self, Place) -> Lowered<T>,
    ) -> Lowered<T> {
        self.cases(places.0, |_, (condition, _)| condition.clone(), |lowerer, (_, place)| arm(lowerer, place))
    }

    /// A declared scalar, or a declared array as a whole.
    pub fn place_of(&self, id: DeclId, span: Span) -> Place {
        let declaration = self.declaration(id);
        let variable = declaration.variable;
        let access = match self.program[variable].storage {
            Storage::Holds(Kind::Ref(_)) => Access::Reference(Expr::Load(variable)),
            Storage::Holds(Kind::Array(_)) => Access::WholeArray(Expr::Load(variable)),
            Storage::Array(_) => Access::WholeArray(Expr::Address(variable)),
            _ => Access::Variable(variable),
        };
        Place { access, ty: declaration.shape.ty, is_constant: declaration.shape.constant, span }
    }

    /// Evaluates subscripts, or the bounds in a declaration.
    pub fn subscripts<'e>(
        &mut self,
        written: impl ExactSizeIterator<Item = Option<&'e syntax::Expr>>,
        span: Span,
    ) -> Lowered<Vec<Expr>> {
        if written.len() > MAX_RANK {
            return self.fail(Error::DIMENSIONS, span, format!("an array has at most {MAX_RANK} dimensions"));
        }
        let mut evaluate = |subscript: Option<&syntax::Expr>| match subscript {
            Some(subscript) => self.evaluate_int(subscript),
            None => self.fail(Error::DIMENSIONS, span, "a subscript is missing"),
        };
        written.map(&mut evaluate).collect()
    }

    fn by_resolution<T: Merge>(
        &mut self,
        reference: &Reference,
        purpose: Purpose,
        mut arm: impl FnMut(&mut Self, Place) -> Lowered<T>,
    ) -> Lowered<T> {
        let (span, written) = (reference.span, reference.arguments.as_deref().unwrap_or_default());
        if reference.is_whole_array() && purpose != Purpose::Pass {
            self.by_variable(reference, |_, _| Ok(()))?;
            return self.fail(Error::DIMENSIONS, span, "a whole array cannot stand here");
        }
        // An unknown name is reported first, as it is more likely a FUNCTION than an array.
        if !written.is_empty() && self.candidates(&reference.name.key, super::names::Among::Both).is_empty() {
            self.by_variable(reference, |_, _| Ok(()))?;
        }
        let subscripts = self.subscripts(written.iter().map(Option::as_ref), span)?;
        self.by_variable(reference, |lowerer, id| {
            lowerer.note_use(id, reference, purpose);
            let mut place = lowerer.place_of(id, span);
            if let Rank::Array(_) = Rank::of(reference) {
                if !matches!(purpose, Purpose::Read | Purpose::Write) || place.ty == Type::Str {
                    lowerer.pin_if_freeable(&place.address());
                }
                let operands = [place.address()].into_iter().chain(subscripts.iter().cloned());
                place.access = Access::Reference(lowerer.attempt(Op::Element, operands.collect()));
            }
            if matches!(purpose, Purpose::Write | Purpose::WriteAfterCalls) {
                lowerer.check_writable(&place)?;
            }
            arm(lowerer, place)
        })
    }

    pub fn check_writable(&mut self, place: &Place) -> Lowered<()> {
        if !place.is_constant {
            return Ok(());
        }
        let message = format!("`{}` is a constant", self.quote(place.span));
        self.fail(Error::Fixed("Cannot change a constant"), place.span, message)
    }

    pub fn resolve(&mut self, reference: &Reference, purpose: Purpose) -> Lowered<Places> {
        self.by_resolution(reference, purpose, |_, place| Ok(Places::one(place)))
    }

    pub fn read_variable(&mut self, reference: &Reference) -> Lowered<Operand> {
        self.by_resolution(reference, Purpose::Read, |lowerer, place| Ok(lowerer.load(&place)))
    }

    /// Reads a place that is not a whole array.
    pub fn load(&mut self, place: &Place) -> Operand {
        let class = Class::of(Kind::of(place.ty));
        let (expr, class) = match (&place.access, place.ty) {
            (&Access::Variable(variable), Type::Str) if self.constant(&Expr::Load(variable)).is_some() => {
                (Expr::Load(variable), Class::Text(Bytes::Literal))
            }
            (_, Type::Str) => (place.address(), Class::Text(Bytes::Unread)),
            (&Access::Variable(variable), _) => (self.fix(Expr::Load(variable)), class),
            _ => (self.fix(Op::Read.of([place.address()])), class),
        };
        Operand::new(expr, class, place.span)
    }

    pub fn store(&mut self, place: &Place, value: Operand) -> Lowered<()> {
        let value = self.converted(value, place.ty)?;
        match (&place.access, place.ty) {
            (_, Type::Str) => _ = self.runtime(&entry::ASSIGN, [place.address(), value]),
            (&Access::Variable(variable), _) => self.emit(Stmt::Assign(variable, value)),
            _ => self.emit(Stmt::Store(place.address(), value)),
        }
        Ok(())
    }

    pub fn typeless_place(&mut self, ty: Type, address: Expr) -> Expr {
        let entry = match ty {
            Type::Float => &entry::FLOAT_PLACE,
            Type::Int => &entry::INT_PLACE,
            Type::Str => &entry::STRING_PLACE,
        };
        self.runtime(entry, [address])
    }

    /// The address of a nameless variable that holds `value` until the statement ends.
    pub fn lasting_copy(&mut self, ty: Type, value: Expr) -> Expr {
        if ty == Type::Str {
            let scratch = self.scratch();
            return self.runtime(&entry::TEMPORARY, [Expr::Address(scratch), value]);
        }
        self.body.copies += 1;
        let copy = self
            .hidden(("copy", self.body.copies * Type::ALL.len() + ty as usize), Storage::Holds(Kind::of(ty)));
        self.emit(Stmt::Assign(copy, value));
        Expr::Address(copy)
    }

    /// The element of a whole array at a position in storage order.
    pub fn nth_element(&mut self, array: &Place, position: Expr) -> Place {
        let entry = match array.ty {
            Type::Float => &entry::NTH_FLOAT,
            Type::Int => &entry::NTH_INT,
            Type::Str => &entry::NTH_STRING,
        };
        Place::through(self.runtime(entry, [array.address(), position]), array.ty, array.span)
    }

    /// Whether a routine might free the array while the statement refers to an element.
    /// A parameter can be any array, on either side.
    pub fn is_freeable(&self, array: &Expr) -> bool {
        let is_parameter = |variable: &VarId| matches!(self.program[*variable].storage, Storage::Holds(_));
        let Some(array) = array.variable() else { return false };
        self.freed_arrays.iter().any(|freed| *freed == array || is_parameter(freed) || is_parameter(&array))
    }

    pub fn pin_if_freeable(&mut self, array: &Expr) {
        if self.is_freeable(array) {
            let keeper = self.owned_array(("keeper", self.body.keepers.len()), Type::Float);
            self.runtime(&entry::PIN, [Expr::Address(keeper), array.clone()]);
            self.body.keepers.push(keeper);
        }
    }
}
