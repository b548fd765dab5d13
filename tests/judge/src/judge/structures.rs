//! TYPE blocks, and the members of structures.

use mmbc_runtime::{
    rt::{self, Member},
    storage::{Place, Record, text},
};
use mmbc_syntax::{Body, Declaration, Expr, ExprKind, Name, Reference, Type, TypeWord};

use super::{
    Judge, Outcome, Stop, fail,
    listing::Listing,
    names::{Datum, Kind},
};

const ALIGNMENT: i64 = 8;

struct Structure {
    key: String,
    /// Its place in the runtime's table, where its members follow it.
    row: usize,
    size: i64,
    fields: Vec<Field>,
}

struct Field {
    key: String,
    kind: Kind,
    offset: i64,
    /// Of one element.
    size: i64,
    bounds: Vec<i64>,
}

#[derive(Default)]
pub struct Structures(Vec<Structure>);

impl Structures {
    /// Lays out every TYPE, and describes them to the runtime.
    pub fn read(listing: &Listing) -> Outcome<Structures> {
        let (mut structures, mut row) = (Structures::default(), 0);
        for step in &listing.steps {
            let Ok(Body::Structure(name, members)) = &step.statement.body else { continue };
            let (mut fields, mut end) = (Vec::new(), 0);
            for member in members {
                let field = member.as_ref().ok().and_then(|member| structures.field(member, end));
                let field = field.ok_or_else(|| Stop::Unjudged(format!("TYPE {} is faulty", name.key)))?;
                end = field.offset + field.size * field.bounds.iter().map(|it| it + 1).product::<i64>();
                fields.push(field);
            }
            structures.0.push(Structure { key: name.key.clone(), row, size: aligned(end), fields });
            row += 1 + members.len();
        }
        rt::set_members(structures.table().leak());
        Ok(structures)
    }

    pub fn find(&self, name: &Name) -> Option<usize> {
        self.0.iter().find(|structure| structure.key == name.key).map(|structure| structure.row)
    }

    fn at(&self, row: usize) -> &Structure {
        self.0.iter().find(|structure| structure.row == row).expect("the row is that of a TYPE")
    }

    fn field(&self, member: &Declaration, start: i64) -> Option<Field> {
        let kind = match &member.type_word {
            Some(TypeWord::Plain(ty)) => Kind::Plain(*ty),
            Some(TypeWord::Structure(name)) if name.key == "INT" => Kind::Plain(Type::Int),
            Some(TypeWord::Structure(name)) => Kind::Structure(self.find(name)?),
            None => Kind::Plain(member.name.suffix?),
        };
        let (offset, size) = match kind {
            Kind::Plain(Type::Str) => (start, 1 + member.length.as_ref().map_or(Some(255), literal)?),
            Kind::Plain(_) => (aligned(start), 8),
            Kind::Structure(row) => (aligned(start), self.at(row).size),
        };
        let bounds = member.bounds.iter().map(literal).collect::<Option<_>>()?;
        Some(Field { key: member.name.key.clone(), kind, offset, size, bounds })
    }

    /// The runtime keeps the table for good, so its few bytes are leaked.
    fn table(&self) -> Vec<Member> {
        let kept = |bytes: &[u8]| text(bytes.to_vec().leak());
        let mut rows = Vec::new();
        for Structure { key, size, fields, .. } in &self.0 {
            rows.push(Member(kept(key.as_bytes()), Member::TYPE, fields.len() as i64, *size, 0, text(b"")));
            for Field { key, kind, offset, size, bounds } in fields {
                let (kind, nested) = match *kind {
                    Kind::Plain(ty) => (ty as i64, 0),
                    Kind::Structure(row) => (Member::NESTED, row as i64),
                };
                let bounds: Vec<u8> = bounds.iter().flat_map(|&it| (it as u32).to_le_bytes()).collect();
                rows.push(Member(kept(key.as_bytes()), kind, *offset, *size, nested, kept(&bounds)));
            }
        }
        rows
    }
}

fn aligned(offset: i64) -> i64 {
    (offset + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT
}

fn literal(expr: &Expr) -> Option<i64> {
    if let ExprKind::Int(number) = expr.kind { Some(number) } else { None }
}

/// The structure or structures that a datum holds, with the row of their TYPE.
pub fn records_of(datum: Datum) -> Outcome<(Record, usize)> {
    match (datum, datum.kind()) {
        (Datum::Structure(record, _) | Datum::Members(record, _), Kind::Structure(row)) => Ok((record, row)),
        (Datum::Array(array), Kind::Structure(row)) => {
            Ok((rt::all_records(array.get().storage(), row as i64)?, row))
        }
        _ => fail("Expected a structure variable"),
    }
}

impl<'a> Judge<'a> {
    pub fn select_members(&mut self, whole: Datum<'a>, members: &[Reference]) -> Outcome<Datum<'a>> {
        members.iter().try_fold(whole, |datum, member| self.select_member(datum, member))
    }

    fn select_member(&mut self, owner: Datum<'a>, member: &Reference) -> Outcome<Datum<'a>> {
        let (record, owner_row) = records_of(owner)?;
        let fields = &self.structures.at(owner_row).fields;
        let Some(index) = fields.iter().position(|field| field.key == member.name.key) else {
            return fail(format!("Unknown structure member: {}", member.name.key));
        };
        let (kind, size, row) = (fields[index].kind, fields[index].size, (owner_row + 1 + index) as i64);
        let record = match self.subscripts(member)? {
            Some(subscripts) => rt::member_element(record, row, &subscripts)?,
            None => rt::member(record, row)?,
        };
        if member.is_whole_array() || !matches!(owner, Datum::Structure(..)) {
            return Ok(Datum::Members(record, kind));
        }
        Ok(match kind {
            Kind::Structure(row) => Datum::Structure(record, row),
            Kind::Plain(Type::Int) => Datum::Scalar(Place::Int(rt::int_member(record, 0)?)),
            Kind::Plain(Type::Float) => Datum::Scalar(Place::Float(rt::float_member(record, 0)?)),
            Kind::Plain(Type::Str) => Datum::Scalar(Place::Str(rt::string_member(record, 0, size)?)),
        })
    }
}
