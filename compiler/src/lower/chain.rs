//! The variables that CHAIN keeps for the next program.

use mmbc_runtime::{
    shape::{Rank, Shape},
    table::entry,
};
use mmbc_syntax::{Name, Span, Type};

use super::{
    Lowered, Lowerer,
    flow::Flow,
    names::{Backing, DeclId},
};
use crate::{
    Diagnostic,
    ir::{Expr, Stmt, Storage},
};

/// A global that may exist at some CHAIN. All the programs of a build share one list of them,
/// and know each by its place there.
#[derive(Clone)]
pub struct Kept {
    key: String,
    shape: Shape,
    storage: Storage,
}

impl Lowerer<'_> {
    fn declaration_of_kept(&mut self, index: usize) -> DeclId {
        let Kept { key, shape, storage } = self.kept[index].clone();
        let name = Name { span: self.source.append(key.to_lowercase().as_bytes()), key, suffix: None };
        self.intern(None, &name.key, &name, shape, Backing::New(storage))
    }

    fn kept_index(&mut self, key: &str, id: DeclId) -> usize {
        let same_name: Vec<usize> =
            (0..self.kept.len()).filter(|&index| self.kept[index].key == key).collect();
        same_name.into_iter().find(|&index| self.declaration_of_kept(index) == id).unwrap_or_else(|| {
            let declaration = self.declaration(id);
            let storage = self.program[declaration.variable].storage.clone();
            self.kept.push(Kept { key: key.to_owned(), shape: declaration.shape, storage });
            self.kept.len() - 1
        })
    }

    /// Any program of the build may have been started by a CHAIN.
    pub fn flow_at_start(&mut self) -> Flow {
        self.body.flow = Flow::at_start();
        for index in 0..self.kept.len() {
            let id = self.declaration_of_kept(index);
            self.suppose_declared(id, true);
            self.note_assigned(id);
        }
        self.body.flow.clone()
    }

    pub fn keep_variables(&mut self, span: Span) -> Lowered<()> {
        self.runtime(&entry::BEGIN_KEEPING, []);
        let named = self.facts.scope(None).by_key.clone().into_iter().filter(|(key, _)| !key.contains(' '));
        for (key, id) in named.flat_map(|(key, ids)| ids.into_iter().map(move |id| (key.clone(), id))) {
            if !self.may_be_declared(id) {
                continue;
            }
            if self.declaration(id).shape.structure.is_some() {
                self.warn(Diagnostic::warning(span, format!("CHAIN does not keep the structure `{key}`")));
                continue;
            }
            let index = Expr::int(self.kept_index(&key, id) as i64);
            self.by_declaration(vec![id], |lowerer, found| {
                found.into_iter().for_each(|id| lowerer.keep_variable(index.clone(), id));
                Ok(())
            })?;
        }
        Ok(())
    }

    fn keep_variable(&mut self, index: Expr, id: DeclId) {
        let declaration = self.declaration(id);
        let address = Expr::Address(declaration.variable);
        match (&self.program[declaration.variable].storage, declaration.shape.rank) {
            (Storage::Constant(_), _) => self.runtime(&entry::KEEP_CONSTANT, [index]),
            (_, Rank::Scalar) => {
                let place = self.typeless_place(declaration.shape.ty, address);
                self.runtime(&entry::KEEP_VARIABLE, [index, place])
            }
            _ => self.runtime(&entry::KEEP_ARRAY, [index, address]),
        };
    }

    pub fn take_kept_variables(&mut self) {
        for index in 0..self.kept.len() {
            let id = self.declaration_of_kept(index);
            let (declaration, index) = (self.declaration(id), Expr::int(index as i64));
            let (Shape { ty, rank, .. }, address) = (declaration.shape, Expr::Address(declaration.variable));
            let was_kept = match (&self.program[declaration.variable].storage, rank, ty) {
                (Storage::Constant(_), ..) => self.runtime(&entry::TAKE_KEPT_CONSTANT, [index]),
                (_, Rank::Scalar, Type::Str) => self.runtime(&entry::TAKE_KEPT_STRING, [index, address]),
                (_, Rank::Scalar, _) => {
                    let place = self.typeless_place(ty, address);
                    self.runtime(&entry::TAKE_KEPT_NUMBER, [index, place])
                }
                _ => self.runtime(&entry::TAKE_KEPT_ARRAY, [index, address]),
            };
            self.emit(Stmt::Assign(declaration.flag, was_kept));
        }
        if !self.kept.is_empty() {
            self.runtime(&entry::BEGIN_KEEPING, []);
        }
    }
}
