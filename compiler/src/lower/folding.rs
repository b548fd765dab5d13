//! Works out built-ins on constants, by the runtime's own functions. Portable programs choose by
//! MM.DEVICE$ which commands to use, and this lets the lines for other machines be left out.

use mmbc_runtime::{
    prelude::{Scratch, Text, text},
    rt,
    table::Entry,
};

use super::Lowerer;
use crate::{
    Dialect,
    ir::{Const, Expr, Kind},
};

impl Lowerer<'_> {
    /// `None` also if the call would fail: it is then left to do so.
    pub fn known_result(&self, called: &Entry, arguments: &[Expr]) -> Option<Const> {
        use Const::{Float, Int, Text as Str};

        let given = called.parameters.iter().zip(arguments).filter(|(it, _)| it.kind != Kind::Scratch);
        let values = given.map(|(_, argument)| self.constant(argument)).collect::<Option<Vec<_>>>()?;
        let (out, is_dos) = (Scratch::new(), self.source.dialect() == Dialect::Dos);
        let string = |result: mmbc_runtime::Result<Text>| result.ok().map(|it| Const::text(it.to_vec()));
        match (called.name, &values[..]) {
            ("device_name", []) if !is_dos => string(Ok(rt::device_name())),
            ("basic_version", []) if !is_dos => Some(Float(rt::basic_version())),
            ("pi", []) => Some(Float(rt::pi())),
            ("rgb", &[Int(red), Int(green), Int(blue)]) => rt::rgb(red, green, blue).ok().map(Int),
            ("int", &[Float(number)]) => Some(Int(rt::int(number))),
            ("compare", [Str(left), Str(right)]) => Some(Int(rt::compare(text(left), text(right)))),
            ("instr", [Str(whole), Str(part)]) => Some(Int(rt::instr(text(whole), text(part)))),
            ("len", [Str(whole)]) => Some(Int(rt::len(text(whole)))),
            ("asc", [Str(whole)]) => Some(Int(rt::asc(text(whole)))),
            ("chr", &[Int(code)]) => string(rt::chr(&out, code)),
            ("ucase", [Str(whole)]) => string(rt::ucase(&out, text(whole))),
            ("lcase", [Str(whole)]) => string(rt::lcase(&out, text(whole))),
            ("left", [Str(whole), Int(count)]) => string(rt::left(text(whole), *count)),
            ("right", [Str(whole), Int(count)]) => string(rt::right(text(whole), *count)),
            ("mid", [Str(whole), Int(start), Int(count)]) => string(rt::mid(text(whole), *start, *count)),
            _ => None,
        }
    }

    /// Whether a condition holds, if the compiler can tell.
    pub fn known_truth(&self, condition: &Expr) -> Option<bool> {
        use crate::ir::Op::{And, Compare, Not, Or};

        let Expr::Op(op, operands) = condition else {
            return self.constant(condition).map(|value| value == Const::Bool(true));
        };
        let sides = || operands.iter().map(|side| self.known_truth(side));
        match (op, &operands[..]) {
            (Not, [inner]) => self.known_truth(inner).map(|holds| !holds),
            (And | Or, _) if sides().any(|side| side == Some(*op == Or)) => Some(*op == Or),
            (And | Or, _) => sides().all(|side| side.is_some()).then_some(*op == And),
            (Compare(how), [left, right]) => match (self.constant(left)?, self.constant(right)?) {
                (Const::Int(left), Const::Int(right)) => Some(how.holds(&left, &right)),
                _ => None,
            },
            _ => None,
        }
    }
}
