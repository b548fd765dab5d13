//! CSUBs: blocks of Thumb code, which programs also use to hold data.

use mmbc_runtime::{Error, csub::MAX_ARGUMENTS, table::entry};
use mmbc_syntax::{self as syntax, Csub, ExprKind, Invocation, Passing, Span, Type};

use super::{
    Lowered, Lowerer,
    arguments::Argument,
    operand::{Class, Operand},
    place::{Access, Place},
    structures::list,
};
use crate::{
    Diagnostic, Display,
    ir::{Const, Expr, Table},
    link::run_first,
    table_names::{need, phrase},
};

/// The words in the lines that follow a statement, up to the line that begins with END.
pub fn hexadecimal_block(
    text: &[u8],
    opening: Span,
    keyword: &str,
    noun: &str,
) -> Result<Vec<u8>, Diagnostic> {
    let (mut bytes, mut start) = (Vec::new(), opening.end);
    for (index, line) in text[start..].split(|&byte| byte == b'\n').enumerate() {
        let code = String::from_utf8_lossy(line.split(|&byte| byte == b'\'').next().unwrap_or_default());
        // The opening statement ends at a colon, or with its line.
        for word in code.split(':').skip(usize::from(index == 0)).flat_map(str::split_whitespace) {
            match u32::from_str_radix(word, 16) {
                Ok(value) if word.len() == 8 => bytes.extend(value.to_le_bytes()),
                _ if word.eq_ignore_ascii_case("END") => return Ok(bytes),
                _ => {
                    let message = format!("a {noun} is made of words of eight hexadecimal digits");
                    return Err(Diagnostic::error(Span { start, end: start + line.len() }, message));
                }
            }
        }
        start += line.len() + 1;
    }
    Err(Diagnostic::error(opening, format!("this {keyword} has no END {keyword}")))
}

impl Lowerer<'_> {
    /// The address of the entry point, which the first word gives in words from the second.
    fn csub_entry(&mut self, csub: &Csub) -> Expr {
        let (table, offset) = match self.csub_tables.get(&csub.name.key) {
            Some(&known) => known,
            None => {
                let bytes = hexadecimal_block(self.source.text(), csub.name.span, "CSUB", "CSUB");
                let Ok(mut bytes) = bytes.map_err(|fault| self.warn(fault)) else { return Expr::int(0) };
                bytes.resize(bytes.len().saturating_sub(4).max(1).next_multiple_of(8) + 4, 0);
                let offset = u32::from_le_bytes([bytes[0], bytes[1], bytes[2], bytes[3]]);
                let rows =
                    bytes[4..].as_chunks().0.iter().map(|&it| vec![Const::Int(i64::from_le_bytes(it))]);
                let table = self.program.add_table(Table {
                    name: "csub",
                    row_type: "CodeWords",
                    rows: rows.collect(),
                });
                *self.csub_tables.entry(csub.name.key.clone()).or_insert((table, 4 * i64::from(offset)))
            }
        };
        self.runtime(&entry::CSUB_ADDRESS, [Expr::Const(Const::Table(table)), Expr::int(offset)])
    }

    /// PEEK(CFUNADDR), which takes a bare name or a string.
    pub fn peek_csub(&mut self, invocation: &Invocation) -> Option<Lowered<Operand>> {
        let (phrase::PEEK_CFUNADDR, [argument]) = (invocation.phrase, &invocation.arguments[..]) else {
            return None;
        };
        let (written, csubs) = (argument.value.as_ref()?, self.outline.csubs.clone());
        let named = match &written.kind {
            ExprKind::Reference(it) if it.arguments.is_none() => csubs.get(it.name.key.as_str()),
            _ => None,
        };
        let address = match named {
            Some(csub) => Ok(self.csub_entry(csub)),
            None => self.evaluate(written).and_then(|value| self.text(value)).map(|wanted| {
                let wanted = self.fix(wanted);
                let found = csubs.values().fold(Expr::int(0), |found, csub| {
                    let address = self.csub_entry(csub);
                    self.runtime(
                        &entry::CSUB_IF_NAMED,
                        [wanted.clone(), Expr::text(&csub.name.key), address, found],
                    )
                });
                self.runtime(&entry::CSUB_FOUND, [found])
            }),
        };
        Some(address.map(|address| Operand::new(address, Class::Int, invocation.span)))
    }

    /// What a CSUB will ask of the call table cannot be known, so it gets what the program has anyway.
    pub fn equip_csubs(&mut self) {
        let program = &mut self.program;
        if program.calls(&entry::CALL_CSUB) {
            if program.needs().contains(need::PINS) {
                run_first(program, &entry::LEND_PINS_TO_CSUBS, Vec::new());
            }
            if Display::is_used_by(program) {
                run_first(program, &entry::LEND_SCREEN_TO_CSUBS, Vec::new());
            }
        }
    }

    pub fn call_csub(&mut self, csub: &Csub, span: Span, written: &[Option<syntax::Expr>]) -> Lowered<()> {
        if written.len() > MAX_ARGUMENTS {
            return self.fail(
                Error::INVALID_SYNTAX,
                span,
                format!("a CSUB takes at most {MAX_ARGUMENTS} arguments"),
            );
        }
        let mut arguments = Vec::new();
        for (index, argument) in written.iter().enumerate() {
            arguments.push(self.argument(argument.as_ref(), Passing::Usual, &written[index + 1..])?);
        }
        let mut addresses = Vec::new();
        for (index, argument) in arguments.into_iter().enumerate() {
            let wanted = csub.types.get(index).copied();
            addresses.push(match argument {
                Argument::Omitted => Expr::int(0),
                Argument::Value(value) => self.address_of_copy(value, wanted)?,
                Argument::Variable(places) => {
                    self.by_place(places, |it, place| it.address_for_csub(place, wanted))?
                }
            });
        }
        let entry = self.csub_entry(csub);
        self.runtime(&entry::CALL_CSUB, [entry, list(addresses)]);
        self.count_statement();
        Ok(())
    }

    fn address_of_copy(&mut self, value: Operand, wanted: Option<Type>) -> Lowered<Expr> {
        self.facts.set_exposes_parameters();
        self.by_type(value, &mut |lowerer, value, ty| {
            let ty = wanted.unwrap_or(ty);
            let value = lowerer.converted(value, ty)?;
            let copy = lowerer.lasting_copy(ty, value);
            Ok(lowerer.exposed_address(ty, copy))
        })
    }

    fn exposed_address(&mut self, ty: Type, variable: Expr) -> Expr {
        self.expose(&variable);
        let place = self.typeless_place(ty, variable);
        self.runtime(&entry::ADDRESS_OF, [place])
    }

    fn address_for_csub(&mut self, place: Place, wanted: Option<Type>) -> Lowered<Expr> {
        if place.structure.is_none() && wanted.is_some_and(|ty| ty != place.ty) {
            let message = "this variable does not have the type that the CSUB lists";
            return self.fail(Error::Fixed("Incompatible type"), place.span, message);
        }
        match place.access {
            Access::Column(_) => self.fail_on_column(place.span),
            _ if place.structure.is_some() => {
                let record = self.record(&place);
                Ok(self.runtime(&entry::ADDRESS_OF_RECORD, [record]))
            }
            Access::WholeArray(array) => Ok(self.runtime(&entry::ADDRESS_OF_ARRAY, [array])),
            _ if place.is_constant => {
                let value = self.load(&place);
                self.address_of_copy(value, wanted)
            }
            _ => Ok(self.exposed_address(place.ty, place.address())),
        }
    }
}
