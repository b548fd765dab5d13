//! Structures: reaching their members, initialising them and assigning them.

use mmbc_runtime::{Error, shape, table::entry};
use mmbc_syntax::{self as syntax, ExprKind, Reference, Type, TypeWord};

use super::{
    Lowered, Lowerer,
    place::{Access, Place, Places, Purpose},
};
use crate::{
    Diagnostic,
    ir::{Expr, Op},
    outline::Content,
};

pub fn list(subscripts: Vec<Expr>) -> Expr {
    Expr::Op(Op::List(Type::Int), subscripts)
}

impl Lowerer<'_> {
    /// A structure, an array of them or a column, as the runtime's view of it.
    pub fn record(&mut self, place: &Place) -> Expr {
        match (&place.access, place.structure) {
            (Access::WholeArray(array), Some(structure)) => {
                self.runtime(&entry::ALL_RECORDS, [array.clone(), Expr::int(structure as i64)])
            }
            _ => place.address(),
        }
    }

    /// The structure with these subscripts in an array; with none, the only one that it holds.
    pub fn record_at(&mut self, array: &Place, structure: usize, subscripts: Vec<Expr>) -> Place {
        let record =
            self.runtime(&entry::RECORD_AT, [array.address(), list(subscripts), Expr::int(structure as i64)]);
        Place { access: Access::Record(record), ..array.clone() }
    }

    pub fn member_of(&mut self, owner: Place, member: &Reference) -> Lowered<Place> {
        let (name, span) = (&member.name, owner.span);
        let Some(structure) = owner.structure else {
            return self.fail(Error::NOT_A_STRUCTURE, name.span, "only a structure has members");
        };
        let structures = &self.outline.structures;
        let Some((number, row)) = structures.members(structure).find(|(_, row)| row.key == name.key) else {
            let message = format!(
                "`{}` has no member named `{}`",
                structures.rows[structure].spelling,
                self.quote(name.span)
            );
            let known = structures.members(structure).map(|(_, row)| row.spelling.clone());
            return self.fail_with(
                shape::no_such_member(&name.key),
                Diagnostic::warning(name.span, message).suggesting(&name.key, known),
            );
        };
        let is_run = member.is_whole_array() || !matches!(owner.access, Access::Record(_));
        let (mut record, mut offset) = (self.record(&owner), 0);
        match (&member.arguments, row.content) {
            (None, _) if !row.bounds.is_empty() => {
                return self.fail(
                    Error::WRONG_RANK,
                    name.span,
                    "this member is an array, so it needs brackets",
                );
            }
            (None, Content::Plain(_)) if !is_run => offset = row.offset,
            (None, _) => record = self.runtime(&entry::MEMBER, [record, Expr::int(number as i64)]),
            (Some(written), _) => {
                let subscripts = list(self.subscripts(written.iter().map(Option::as_ref), span)?);
                record = self.runtime(&entry::MEMBER_ELEMENT, [record, Expr::int(number as i64), subscripts]);
            }
        }
        let (ty, structure) = match row.content {
            Content::Plain(ty) => (ty, None),
            Content::Nested(nested) | Content::Members(nested) => (Type::Int, Some(nested)),
        };
        let offset = Expr::int(offset as i64);
        let access = match (structure, ty) {
            _ if is_run => Access::Column(record),
            (Some(_), _) => Access::Record(record),
            (_, Type::Float) => Access::Reference(self.runtime(&entry::FLOAT_MEMBER, [record, offset])),
            (_, Type::Int) => Access::Reference(self.runtime(&entry::INT_MEMBER, [record, offset])),
            (_, Type::Str) => Access::Reference(
                self.runtime(&entry::STRING_MEMBER, [record, offset, Expr::int(row.size as i64)]),
            ),
        };
        Ok(Place { access, ty, structure, is_constant: false, span })
    }

    pub fn initialise_records(&mut self, array: &Place, values: &[syntax::Expr]) -> Lowered<()> {
        let scratches = self.body.scratches;
        for (position, value) in (0..).zip(values) {
            let value = self.evaluate(value)?;
            let (value, records) = (self.tagged(value), self.record(array));
            let field = self.runtime(&entry::NTH_FIELD, [records, Expr::int(position)]);
            self.runtime(&entry::ASSIGN_PLACE, [field, value]);
            self.body.scratches = scratches;
        }
        let records = self.record(array);
        self.runtime(&entry::EXPECT_FIELDS, [records, Expr::int(values.len() as i64)]);
        Ok(())
    }

    /// The TYPE that a FUNCTION returns, if it returns one.
    pub fn returned_structure(&self, definition: usize) -> Option<usize> {
        match &self.definition_at(definition).heading.as_ref().ok()?.type_word {
            Some(TypeWord::Structure(name)) => self.outline.structures.find(name),
            _ => None,
        }
    }

    pub fn is_passable(&self, expr: &syntax::Expr) -> bool {
        let ExprKind::Reference(reference) = &expr.kind else { return false };
        self.function_called(reference).is_none_or(|definition| self.returned_structure(definition).is_some())
    }

    /// Something that can be passed by reference: a variable, or the structure that a FUNCTION returns.
    pub fn passable(&mut self, expr: &syntax::Expr) -> Option<Lowered<Places>> {
        let ExprKind::Reference(reference) = &expr.kind else { return None };
        let Some(definition) = self.function_called(reference) else {
            return Some(self.resolve(reference, Purpose::Pass));
        };
        let structure = Some(self.returned_structure(definition)?);
        let arguments = reference.arguments.as_deref().unwrap_or_default();
        Some(self.call(definition, &reference.name, arguments).and_then(|result| {
            let whole = Place {
                access: Access::Record(result.expr),
                ty: Type::Int,
                structure,
                is_constant: false,
                span: expr.span,
            };
            reference
                .members
                .iter()
                .try_fold(whole, |owner, member| self.member_of(owner, member))
                .map(Places::one)
        }))
    }

    pub fn assign_record(&mut self, target: &Place, value: &syntax::Expr) -> Lowered<()> {
        let refuse = |lowerer: &mut Self| {
            lowerer.fail(Error::NOT_A_STRUCTURE, value.span, "only a structure can be assigned to one")
        };
        let Some(sources) = self.passable(value) else { return refuse(self) };
        self.by_place(sources?, |lowerer, source| match &source.access {
            Access::Record(_) if source.structure != target.structure => lowerer.fail(
                Error::Fixed("Structure types must match"),
                value.span,
                "this structure is of another TYPE",
            ),
            Access::Record(record) => {
                lowerer.runtime(&entry::COPY_RECORDS, [target.address(), record.clone()]);
                Ok(())
            }
            _ => refuse(lowerer),
        })
    }
}
