//! Variables, elements and whole arrays, as things to read, write or pass.

use mmbc_runtime::{
    Error,
    shape::Shape,
    table::{Offer, entry},
};
use mmbc_syntax::{Comparison, Reference, Span, Type};

use super::{
    Lowered, Lowerer,
    arms::Merge,
    builder::Cursor,
    names::{Among, DeclId},
    operand::{Bytes, Class, Operand},
};
use crate::ir::{Expr, Kind, Op, Stmt, Storage, VarId};

#[derive(Clone)]
pub struct Place {
    pub access: Access,
    pub ty: Type,
    pub structure: Option<usize>,
    pub is_constant: bool,
    pub span: Span,
}

#[derive(Clone)]
pub enum Access {
    Variable(VarId),
    Reference(Expr),
    WholeArray(Expr),
    Record(Expr),
    /// One member of each of many structures, or all of a member array.
    Column(Expr),
}

/// The places that a reference may have turned out to mean, each with its condition.
#[derive(Clone)]
pub struct Places(Vec<(Expr, Place)>);

/// What is to be done with a reference.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Read,
    Write,
    /// The target of an assignment, which may be a structure. Says whether variables may change meanwhile.
    Assign {
        changes_follow: bool,
    },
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
            let both = |inner: Expr| {
                if inner == Expr::bool(true) {
                    is_this_arm.clone()
                } else {
                    Op::And.of([is_this_arm.clone(), inner])
                }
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

    pub fn has_record(&self) -> bool {
        self.0.iter().any(|(_, place)| place.structure.is_some())
    }

    pub fn has_string(&self) -> bool {
        self.0.iter().any(|(_, place)| place.ty == Type::Str)
    }

    pub fn has_constant(&self) -> bool {
        self.0.iter().any(|(_, place)| place.is_constant)
    }

    pub fn are_scalars(&self) -> bool {
        self.0.iter().all(|(_, place)| place.is_scalar())
    }

    pub fn only(&self) -> Option<&Place> {
        if let [(_, place)] = &self.0[..] { Some(place) } else { None }
    }
}

impl Place {
    pub fn through(reference: Expr, ty: Type, span: Span) -> Place {
        Place { access: Access::Reference(reference), ty, structure: None, is_constant: false, span }
    }

    pub fn address(&self) -> Expr {
        match &self.access {
            Access::Variable(variable) => Expr::Address(*variable),
            Access::Reference(it) | Access::WholeArray(it) | Access::Record(it) | Access::Column(it) => {
                it.clone()
            }
        }
    }

    pub fn is_scalar(&self) -> bool {
        matches!(self.access, Access::Variable(_) | Access::Reference(_))
    }

    pub fn offer(&self) -> Offer {
        match self.access {
            Access::Variable(_) | Access::Reference(_) => Offer::Variable(self.ty),
            Access::WholeArray(_) => Offer::Array(self.ty),
            Access::Record(_) | Access::Column(_) => Offer::Record,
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

    /// A declared scalar, or as a whole the array that a declared array or structure lives in.
    pub fn place_of(&self, id: DeclId, span: Span) -> Place {
        let declaration = self.declaration(id);
        let variable = declaration.variable;
        let access = match self.program[variable].storage {
            Storage::Holds(Kind::Ref(_)) => Access::Reference(Expr::Load(variable)),
            Storage::Holds(Kind::Record) => Access::Record(Expr::Load(variable)),
            Storage::Holds(Kind::Array(_)) => Access::WholeArray(Expr::Load(variable)),
            Storage::Array(_) => Access::WholeArray(Expr::Address(variable)),
            _ => Access::Variable(variable),
        };
        let Shape { ty, structure, constant, .. } = declaration.shape;
        Place { access, ty, structure, is_constant: constant, span }
    }

    /// A dotted name is a member only if its first part is a structure.
    fn by_resolution<T: Merge>(
        &mut self,
        reference: &Reference,
        purpose: Purpose,
        mut arm: impl FnMut(&mut Self, Place) -> Lowered<T>,
    ) -> Lowered<T> {
        let split = (!self.outline.structures.rows.is_empty()).then(|| reference.split_at_dots()).flatten();
        let mut owners =
            split.as_ref().map_or(Vec::new(), |split| self.candidates(&split.name.key, Among::Both));
        let is_structure = |lowerer: &Self, id: DeclId| lowerer.declaration(id).shape.structure.is_some();
        if !owners.iter().any(|&id| is_structure(self, id)) {
            owners.clear();
        }
        self.by_declaration(owners, |lowerer, owner| {
            let meant = split.as_ref().filter(|_| owner.is_some_and(|id| is_structure(lowerer, id)));
            lowerer.by_plain_resolution(meant.unwrap_or(reference), purpose, &mut arm)
        })
    }

    fn by_plain_resolution<T: Merge>(
        &mut self,
        reference: &Reference,
        purpose: Purpose,
        arm: &mut dyn FnMut(&mut Self, Place) -> Lowered<T>,
    ) -> Lowered<T> {
        let (span, written) = (reference.span, reference.arguments.as_deref().unwrap_or_default());
        self.expect_from_execute(reference);
        let is_unknown = !written.is_empty() && self.candidates(&reference.name.key, Among::Both).is_empty();
        let subscripts = self.subscripts_of(reference);
        let subscripts = subscripts
            .map_err(|fault| if is_unknown { self.blame_unknown_name(reference) } else { fault })?;
        self.by_variable(reference, |lowerer, id| {
            let subscripts = lowerer.as_numbers(&subscripts)?;
            lowerer.note_use(id, reference, purpose);
            let mut place = lowerer.place_of(id, span);
            let is_held = matches!(purpose, Purpose::Pass | Purpose::Assign { changes_follow: true });
            let enters_array = place.is_whole_array() && !reference.is_whole_array();
            if enters_array && (is_held || place.ty == Type::Str)
                || place.structure.is_some() && place.is_whole_array()
            {
                lowerer.pin_if_freeable(&place.address());
            }
            match place.structure {
                _ if !enters_array => {}
                Some(structure) => place = lowerer.record_at(&place, structure, subscripts.clone()),
                None => {
                    let operands = [place.address()].into_iter().chain(subscripts.iter().cloned());
                    place.access = Access::Reference(lowerer.attempt(Op::Element, operands.collect()));
                }
            }
            let place =
                reference.members.iter().try_fold(place, |owner, member| lowerer.member_of(owner, member))?;
            match (purpose, &place.access) {
                (Purpose::Pass, _) | (Purpose::Assign { .. }, Access::Record(_)) => {}
                (Purpose::Read, _) => lowerer.check_scalar(&place)?,
                _ => lowerer.check_scalar(&place).and_then(|()| lowerer.check_writable(&place))?,
            }
            arm(lowerer, place)
        })
    }

    pub fn check_scalar(&mut self, place: &Place) -> Lowered<()> {
        match place.access {
            Access::Variable(_) | Access::Reference(_) => Ok(()),
            Access::WholeArray(_) => {
                self.fail(Error::DIMENSIONS, place.span, "a whole array cannot stand here")
            }
            _ => self.fail(
                Error::INVALID_VARIABLE,
                place.span,
                "only a single member of a structure can stand here",
            ),
        }
    }

    pub fn check_writable(&mut self, place: &Place) -> Lowered<()> {
        if !place.is_constant {
            return Ok(());
        }
        let message = format!("`{}` is a constant", self.quote(place.span));
        self.fail(Error::CONSTANT, place.span, message)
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
            (_, Type::Str) => {
                self.runtime(&entry::ASSIGN, [place.address(), value]);
            }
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
            let address = self.lend(Expr::Address(scratch));
            return self.runtime(&entry::TEMPORARY, [address, value]);
        }
        self.body.copies += 1;
        let copy = self
            .hidden(("copy", self.body.copies * Type::ALL.len() + ty as usize), Storage::Holds(Kind::of(ty)));
        self.emit(Stmt::Assign(copy, value));
        self.lend(Expr::Address(copy))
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
        self.facts.frees_any_array()
            || self
                .facts
                .freed_arrays()
                .iter()
                .any(|freed| *freed == array || is_parameter(freed) || is_parameter(&array))
    }

    pub fn pin_if_freeable(&mut self, array: &Expr) {
        if self.is_freeable(array) {
            let keeper = self.owned_array(("keeper", self.body.keepers.len()), Type::Float);
            self.runtime(&entry::PIN, [Expr::Address(keeper), array.clone()]);
            self.body.keepers.push(keeper);
        }
    }
}
