//! Lays out the TYPE blocks, which PicoMite reads before the program starts.

use mmbc_runtime::{rt::Member, shape::MAX_RANK, storage::MAX_LENGTH};
use mmbc_syntax::{Body, Declaration, Expr, ExprKind, Name, SyntaxError, Type, TypeWord};

use super::Step;
use crate::{
    Diagnostic, Source,
    ir::{Const, Table},
};

/// Far above the memory of any Pico, and small enough that no size overflows.
const MAX_BYTES: usize = 1 << 30;

/// A TYPE, or one of the members whose rows follow it.
#[derive(Clone)]
pub struct Row {
    pub key: String,
    pub spelling: String,
    pub content: Content,
    pub offset: usize,
    /// Of one item.
    pub size: usize,
    pub bounds: Vec<usize>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content {
    Plain(Type),
    /// The row of its TYPE.
    Nested(usize),
    /// The row of a TYPE, with its number of members.
    Members(usize),
}

#[derive(Default)]
pub struct Structures {
    pub rows: Vec<Row>,
}

impl Structures {
    pub fn new(steps: &[Step], source: &Source, diagnostics: &mut Vec<Diagnostic>) -> Structures {
        let mut structures = Structures::default();
        for step in steps {
            if let Ok(Body::Structure(name, members)) = &step.statement.body {
                structures.add(name, members, source, diagnostics);
            }
        }
        structures
    }

    pub fn find(&self, name: &Name) -> Option<usize> {
        self.rows.iter().position(|row| matches!(row.content, Content::Members(_)) && row.key == name.key)
    }

    pub fn members(&self, structure: usize) -> impl Iterator<Item = (usize, &Row)> {
        let count = if let Content::Members(count) = self.rows[structure].content { count } else { 0 };
        self.rows.iter().enumerate().skip(structure + 1).take(count)
    }

    /// Numbers and nested structures start on multiples of eight, and so does what follows the whole.
    fn add(
        &mut self,
        name: &Name,
        written: &[Result<Declaration, SyntaxError>],
        source: &Source,
        diagnostics: &mut Vec<Diagnostic>,
    ) {
        let spelling = source.excerpt(name.span);
        if self.find(name).is_some() {
            diagnostics
                .push(Diagnostic::error(name.span, format!("there is already a TYPE named `{spelling}`")));
        }
        let (mut members, mut end) = (Vec::<Row>::new(), 0_usize);
        for member in written {
            match self.lay_out(member, end, &members, source) {
                Ok((row, new_end)) => {
                    members.push(row);
                    end = new_end;
                }
                Err(diagnostic) => diagnostics.push(*diagnostic),
            }
        }
        if written.is_empty() {
            diagnostics.push(Diagnostic::error(name.span, "a TYPE needs at least one member"));
        }
        let (content, size) = (Content::Members(members.len()), end.next_multiple_of(8));
        self.rows.push(Row { key: name.key.clone(), spelling, content, offset: 0, size, bounds: Vec::new() });
        self.rows.extend(members);
    }

    /// A member's row, and the offset of the byte after it.
    fn lay_out(
        &self,
        member: &Result<Declaration, SyntaxError>,
        start: usize,
        earlier: &[Row],
        source: &Source,
    ) -> Result<(Row, usize), Box<Diagnostic>> {
        let member = member.as_ref().map_err(|error| match *error {
            SyntaxError::Malformed { explanation, span, .. } => Diagnostic::error(span, explanation),
            SyntaxError::Unsupported(span) => Diagnostic::error(span, "this cannot stand in a TYPE"),
        })?;
        let refuse = |message: &str| Box::new(Diagnostic::error(member.name.span, message));
        if earlier.iter().any(|row| row.key == member.name.key) || member.name.key.contains('.') {
            return Err(refuse("a member needs a name of its own, without dots"));
        }
        if member.initial.is_some() || member.bounds.len() > MAX_RANK {
            return Err(refuse("a member has no initial value, and at most 6 dimensions"));
        }
        let content = match &member.type_word {
            Some(TypeWord::Plain(ty)) => Content::Plain(*ty),
            Some(TypeWord::Structure(name)) if name.key == "INT" && self.find(name).is_none() => {
                Content::Plain(Type::Int)
            }
            Some(TypeWord::Structure(name)) => Content::Nested(self.find(name).ok_or_else(|| {
                Diagnostic::error(
                    name.span,
                    format!("no TYPE named `{}` stands above this line", source.excerpt(name.span)),
                )
            })?),
            None => {
                Content::Plain(member.name.suffix.ok_or_else(|| refuse("this member needs AS and a type"))?)
            }
        };
        let (size, offset) = match content {
            Content::Plain(Type::Str) => {
                (1 + member.length.as_ref().map_or(Ok(MAX_LENGTH), |it| literal(it, MAX_LENGTH))?, start)
            }
            Content::Nested(row) => (self.rows[row].size, start.next_multiple_of(8)),
            _ => (8, start.next_multiple_of(8)),
        };
        let bounds =
            member.bounds.iter().map(|bound| literal(bound, MAX_BYTES)).collect::<Result<Vec<_>, _>>()?;
        let end =
            bounds.iter().fold(size, |bytes, bound| bytes.saturating_mul(bound + 1)).saturating_add(offset);
        if end > MAX_BYTES {
            return Err(refuse("this makes the structure larger than 1 GB"));
        }
        let (key, spelling) = (member.name.key.clone(), source.excerpt(member.name.span));
        Ok((Row { key, spelling, content, offset, size, bounds }, end))
    }

    /// The rows in the form of the runtime's [`Member`].
    pub fn table(&self) -> Table {
        let rows = self.rows.iter().map(|row| {
            let (kind, offset, nested) = match row.content {
                Content::Plain(ty) => (ty as i64, row.offset, 0),
                Content::Nested(nested) => (Member::NESTED, row.offset, nested),
                Content::Members(count) => (Member::TYPE, count, 0),
            };
            let bounds: Vec<u8> = row.bounds.iter().flat_map(|&bound| (bound as u32).to_le_bytes()).collect();
            let numbers = [kind, offset as i64, row.size as i64, nested as i64].map(Const::Int);
            [Const::text(&row.key)].into_iter().chain(numbers).chain([Const::text(bounds)]).collect()
        });
        Table { name: "members", row_type: "Member", rows: rows.collect() }
    }
}

fn literal(expr: &Expr, most: usize) -> Result<usize, Box<Diagnostic>> {
    match expr.kind {
        ExprKind::Int(value) if (1..=most as i64).contains(&value) => Ok(value as usize),
        _ => Err(Box::new(Diagnostic::error(
            expr.span,
            format!("in a TYPE this must be a plain number from 1 to {most}"),
        ))),
    }
}
