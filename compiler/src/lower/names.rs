//! Finds what a name means.
//!
//! Each distinct way in which a name gets declared is a plain variable of its own, with a flag
//! that says whether it is in force. The flow nearly always leaves one candidate; where it does
//! not, the flags are tested. Flags that nothing tests are removed later.

use std::collections::BTreeMap;

use mmbc_runtime::{
    Error,
    rt::Allowance,
    shape::{self, Rank, Shape},
    table::entry,
};
use mmbc_syntax::{Name, Reference, Type, TypeWord};

use super::{
    Diverged, Lowered, Lowerer,
    arms::{Arms, Merge},
    flow::{Declared, Switch},
};
use crate::{
    Diagnostic,
    ir::{Expr, FunctionId, Kind, Origin, Stmt, Storage, VarId, Variable},
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct DeclId(pub usize);

#[derive(Clone, Copy)]
pub struct Declaration {
    pub shape: Shape,
    /// For a by-reference parameter, this holds the reference.
    pub variable: VarId,
    pub flag: VarId,
    pub is_local: bool,
    /// Its number in the flow's sets for its scope.
    bit: usize,
}

/// The declarations of the globals, or of one routine's locals.
#[derive(Default)]
pub struct Scope {
    pub by_key: BTreeMap<String, Vec<DeclId>>,
    pub count: usize,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Among {
    Locals,
    Globals,
    Both,
}

/// What a new declaration stores its value in.
#[derive(Clone, PartialEq)]
pub enum Backing {
    New(Storage),
    Existing(VarId),
}

pub fn storage_for(shape: Shape) -> Storage {
    match (shape.rank, shape.ty) {
        _ if shape.structure.is_some() => Storage::Array(Type::Int),
        (Rank::Scalar, Type::Str) => Storage::Str,
        (Rank::Scalar, ty) => Storage::Holds(Kind::of(ty)),
        (_, ty) => Storage::Array(ty),
    }
}

impl Lowerer<'_> {
    pub fn declaration(&self, id: DeclId) -> Declaration {
        self.facts.declaration(id)
    }

    /// The declaration with these properties, made if this is the first time that it is met.
    pub fn intern(
        &mut self,
        owner: Option<FunctionId>,
        key: &str,
        name: &Name,
        shape: Shape,
        backing: Backing,
    ) -> DeclId {
        let is_same = |id: &&DeclId| {
            let known = self.declaration(**id);
            known.shape == shape
                && match &backing {
                    // Compared as text, so that a NaN equals itself.
                    Backing::New(storage @ Storage::Constant(_)) => {
                        format!("{storage:?}") == format!("{:?}", self.program[known.variable].storage)
                    }
                    Backing::New(storage) => {
                        let variable = &self.program[known.variable];
                        variable.storage == *storage && variable.is_global == owner.is_none()
                    }
                    Backing::Existing(variable) => known.variable == *variable,
                }
        };
        if let Some(&id) =
            self.facts.scope(owner).by_key.get(key).and_then(|known| known.iter().find(is_same))
        {
            return id;
        }
        let spelling = self.quote(name.span).trim_end_matches(['$', '%', '!']).to_owned();
        let mut add = |name: String, storage: Storage, origin: Origin| {
            self.program.add_variable(Variable { name, storage, origin, is_global: owner.is_none() })
        };
        let flag = add(format!("{spelling}_declared"), Storage::Holds(Kind::Bool), Origin::Hidden);
        let variable = match backing {
            Backing::New(storage) => add(spelling, storage, Origin::Program),
            Backing::Existing(variable) => variable,
        };
        let bit = self.facts.scope(owner).count;
        self.facts.declare(owner, key, Declaration { shape, variable, flag, is_local: owner.is_some(), bit })
    }

    fn declared(&mut self, declaration: Declaration) -> &mut Declared {
        if declaration.is_local { &mut self.body.flow.locals } else { &mut self.body.flow.globals }
    }

    pub fn may_be_declared(&self, id: DeclId) -> bool {
        let (declaration, flow) = (self.declaration(id), &self.body.flow);
        (if declaration.is_local { &flow.locals } else { &flow.globals }).maybe.contains(declaration.bit)
    }

    fn is_surely_declared(&mut self, id: DeclId) -> bool {
        let declaration = self.declaration(id);
        self.declared(declaration).surely.contains(declaration.bit)
    }

    /// Notes what is known, without changing anything in the running program.
    pub fn assume_declared(&mut self, id: DeclId, is_declared: bool) {
        let declaration = self.declaration(id);
        self.declared(declaration).set(declaration.bit, is_declared);
    }

    /// Forgets whether it is in force.
    pub fn doubt_declared(&mut self, id: DeclId) {
        let declaration = self.declaration(id);
        let declared = self.declared(declaration);
        declared.maybe.set(declaration.bit, true);
        declared.surely.set(declaration.bit, false);
    }

    pub fn set_declared(&mut self, id: DeclId, is_declared: bool) {
        let declaration = self.declaration(id);
        self.emit(Stmt::Assign(declaration.flag, Expr::bool(is_declared)));
        self.assume_declared(id, is_declared);
        self.note_effect(declaration, is_declared);
    }

    /// Allows for the interpreter's having declared, or erased, a global.
    pub fn suppose_declared(&mut self, id: DeclId, is_declared: bool) {
        let (declaration, globals) = (self.declaration(id), &mut self.body.flow.globals);
        (if is_declared { &mut globals.maybe } else { &mut globals.surely })
            .set(declaration.bit, is_declared);
        self.note_effect(declaration, is_declared);
    }

    fn note_effect(&mut self, declaration: Declaration, is_declared: bool) {
        if !declaration.is_local {
            self.facts.add_effect_on_global(self.body.function, declaration.bit, is_declared);
        }
    }

    /// The declarations that a name may have here, in the order in which they are looked for.
    pub fn candidates(&self, key: &str, among: Among) -> Vec<DeclId> {
        let owners = [(Among::Globals, Some(self.body.function)), (Among::Locals, None)];
        let scopes = owners
            .into_iter()
            .filter(|(excluding, _)| among != *excluding)
            .map(|(_, owner)| self.facts.scope(owner));
        let known = scopes.filter_map(|scope| scope.by_key.get(key)).flatten().copied();
        known.filter(|&id| self.may_be_declared(id)).collect()
    }

    /// The one declaration that a name must have here, if there is no doubt.
    pub fn certain_declaration(&mut self, key: &str) -> Option<DeclId> {
        self.candidates(key, Among::Both).first().copied().filter(|&first| self.is_surely_declared(first))
    }

    /// One arm for each candidate, and one for the name being unknown unless that is impossible.
    pub fn by_declaration<T: Merge>(
        &mut self,
        candidates: Vec<DeclId>,
        mut arm: impl FnMut(&mut Self, Option<DeclId>) -> Lowered<T>,
    ) -> Lowered<T> {
        let (mut arms, mut certain) = (Arms::new(), None);
        for id in candidates {
            if self.is_surely_declared(id) {
                certain = Some(id);
                break;
            }
            let flag = self.fix(Expr::Load(self.declaration(id).flag));
            self.arm_if(&mut arms, flag, |lowerer| {
                lowerer.assume_declared(id, true);
                arm(lowerer, Some(id))
            });
            self.assume_declared(id, false);
        }
        let last = arm(self, certain);
        self.join_arms(arms, last)
    }

    /// One arm for each variable that a use can mean, having checked the use or created the variable.
    pub fn by_variable<T: Merge>(
        &mut self,
        reference: &Reference,
        mut arm: impl FnMut(&mut Self, DeclId) -> Lowered<T>,
    ) -> Lowered<T> {
        let (name, rank) = (&reference.name, Rank::of(reference));
        let mut candidates = self.candidates(&name.key, Among::Both);
        // There is no need to ask after the very variable that would be created.
        if let (Some(shape), Switch::Off) = (self.implicit_shape(name, rank), self.body.flow.options.explicit)
        {
            candidates.retain(|&id| {
                let known = self.declaration(id);
                known.is_local || known.shape != shape || self.is_surely_declared(id)
            });
        }
        self.by_declaration(candidates, |lowerer, found| match found {
            Some(id) => {
                lowerer.check_use(id, reference)?;
                arm(lowerer, id)
            }
            None => lowerer.create_by_use(reference, &mut arm),
        })
    }

    fn implicit_shape(&self, name: &Name, rank: Rank) -> Option<Shape> {
        let default = if let [only] = self.body.flow.options.defaults()[..] { only } else { None };
        name.suffix.or(default).filter(|_| rank == Rank::Scalar).map(Shape::implicit)
    }

    fn check_use(&mut self, id: DeclId, reference: &Reference) -> Lowered<()> {
        let (shape, name, rank) = (self.declaration(id).shape, &reference.name, Rank::of(reference));
        self.by_default_type(name.suffix.is_none() && !shape.implied, |lowerer, default| {
            let Err(error) = shape.admit(&name.key, name.suffix, rank, default) else { return Ok(()) };
            let spelling = &lowerer.program[lowerer.declaration(id).variable].name;
            let message = match shape.rank {
                _ if error != Error::WRONG_RANK => {
                    format!(
                        "this name already belongs to `{spelling}{}`, which has another type",
                        shape.ty.suffix()
                    )
                }
                Rank::Scalar => format!("`{spelling}` is not an array"),
                _ if rank == Rank::Scalar => format!("`{spelling}` is an array, so it needs brackets"),
                _ => format!("`{spelling}` has a different number of dimensions"),
            };
            lowerer.fail(error, reference.span, message)
        })
    }

    fn create_by_use<T: Merge>(
        &mut self,
        reference: &Reference,
        arm: &mut impl FnMut(&mut Self, DeclId) -> Lowered<T>,
    ) -> Lowered<T> {
        let name = &reference.name;
        self.expect_not_interpreted(name);
        if reference.arguments.is_some() {
            return self.fail_undeclared(reference);
        }
        self.rely_on_option(Allowance::OptionExplicit);
        self.by_switch(self.body.flow.options.explicit, &entry::EXPLICIT_IS_ON, |lowerer, is_explicit| {
            if is_explicit {
                return lowerer.fail_undeclared(reference);
            }
            lowerer.by_default_type(name.suffix.is_none(), |lowerer, default| {
                let shape = lowerer.shape_of_new(name, None, Rank::Scalar, default)?;
                let id = lowerer.intern(None, &name.key, name, shape, Backing::New(storage_for(shape)));
                lowerer.set_declared(id, true);
                arm(lowerer, id)
            })
        })
    }

    pub fn shape_of_new(
        &mut self,
        name: &Name,
        word: Option<&TypeWord>,
        rank: Rank,
        default: Option<Type>,
    ) -> Lowered<Shape> {
        match self.try_shape_of_new(name, word, rank, default) {
            Ok(shape) => Ok(shape),
            Err(error) => match word {
                Some(TypeWord::Structure(word)) if name.suffix.is_none() => {
                    let known = self.outline.structures.rows.iter().map(|row| row.spelling.clone());
                    let known = known.chain(["INTEGER", "FLOAT", "STRING"].map(str::to_owned));
                    let warning = Diagnostic::warning(
                        word.span,
                        format!("there is no type named `{}`", self.quote(word.span)),
                    );
                    self.fail_with(error, warning.suggesting(&word.key, known))
                }
                Some(_) => self.fail(error, name.span, "the suffix of this name contradicts its type"),
                None => {
                    self.fail(error, name.span, "OPTION DEFAULT NONE is in force, so this name needs a type")
                }
            },
        }
    }

    pub fn try_shape_of_new(
        &self,
        name: &Name,
        word: Option<&TypeWord>,
        rank: Rank,
        default: Option<Type>,
    ) -> Result<Shape, Error> {
        let (ty, structure) =
            shape::declared_as(name, word, default, |word| self.outline.structures.find(word))?;
        Ok(Shape { ty, rank, implied: word.is_some(), constant: false, structure })
    }

    fn fail_undeclared<T>(&mut self, reference: &Reference) -> Lowered<T> {
        let error = shape::not_declared(&reference.name.key);
        if self.facts.is_stale() {
            // Nobody will read this round's diagnostics, and suggestions take time.
            return Err(self.raise(&error));
        }
        self.fail_with(error, self.describe_undeclared(reference))
    }

    /// For brackets that fail as subscripts, after a name that was more likely meant for a FUNCTION.
    pub fn blame_unknown_name(&self, reference: &Reference) -> Diverged {
        let is_read = !self.facts.is_stale() && !self.follows_on_error_skip();
        let note = "if this line runs, it raises an error";
        Diverged(is_read.then(|| Box::new(self.describe_undeclared(reference).with_note(note))))
    }

    fn describe_undeclared(&self, reference: &Reference) -> Diagnostic {
        let (name, written) = (&reference.name, self.quote(reference.name.span));
        let mut known = self.visible_spellings(reference.arguments.is_some());
        let message = if reference.arguments.is_some() {
            known.extend(
                self.outline.definitions.values().map(|(definition, _)| self.quote(definition.name.span)),
            );
            let built_in = mmbc_runtime::table::PHRASES.functions.iter();
            known.extend(built_in.filter_map(|phrase| Some(phrase.split_once('(')?.0.to_owned())));
            format!("there is no array or FUNCTION named `{written}`")
        } else {
            format!("`{written}` is not declared, and OPTION EXPLICIT is in force")
        };
        Diagnostic::warning(name.span, message).suggesting(&written, known)
    }

    /// The arrays, or the scalars, that may exist here.
    pub fn visible_spellings(&self, arrays: bool) -> Vec<String> {
        let scopes = [self.facts.scope(Some(self.body.function)), self.facts.scope(None)];
        let known = scopes.into_iter().flat_map(|scope| scope.by_key.values().flatten());
        let visible = known.filter(|&&id| self.may_be_declared(id)).map(|&id| self.declaration(id));
        visible.filter(|it| (it.shape.rank != Rank::Scalar) == arrays).map(|it| self.spelling(it)).collect()
    }

    /// How the program can write a variable's name.
    pub fn spelling(&self, declaration: Declaration) -> String {
        let (name, shape) = (&self.program[declaration.variable].name, declaration.shape);
        if shape.ty == Type::Str && !shape.implied { format!("{name}$") } else { name.clone() }
    }
}
