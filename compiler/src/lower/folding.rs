//! Works out built-ins on constants, by the runtime's own functions. Portable programs choose by
//! MM.DEVICE$ which commands to use, and this lets the lines for other machines be left out.

use mmbc_runtime::{
    prelude::{Scratch, Text, text},
    rt,
    table::{Entry, EntryId as Id, entry},
};

use super::Lowerer;
use crate::ir::{Const, Expr, Kind};

impl Lowerer<'_> {
    /// Every result that a call can have, or none if that is not known.
    pub fn possible_results(&self, called: &Entry, arguments: &[Expr]) -> Vec<Const> {
        if called == &entry::DEVICE_NAME {
            let mut names = Vec::from(self.source.dialect().device_names.map(Const::text));
            names.dedup();
            return names;
        }
        let mut calls = vec![Vec::new()];
        for (_, argument) in
            called.parameters.iter().zip(arguments).filter(|(it, _)| it.kind != Kind::Scratch)
        {
            let values = match self.constant(argument) {
                Some(value) => vec![value],
                None => argument
                    .variable()
                    .and_then(|it| self.possible_values.get(&it))
                    .cloned()
                    .unwrap_or_default(),
            };
            let extended = |call: &Vec<Const>| {
                values.iter().map(|it| [&call[..], std::slice::from_ref(it)].concat()).collect::<Vec<_>>()
            };
            calls = calls.iter().flat_map(extended).collect();
        }
        let results: Option<Vec<Const>> =
            calls.iter().map(|values| self.known_result(called, values)).collect();
        let mut results = results.unwrap_or_default();
        results.dedup();
        results
    }

    /// `None` also if the call would fail: it is then left to do so.
    fn known_result(&self, called: &Entry, values: &[Const]) -> Option<Const> {
        use Const::{Float, Int, Text as Str};

        let out = Scratch::new();
        let string = |result: mmbc_runtime::Result<Text>| result.ok().map(|it| Const::text(it.to_vec()));
        match (called.id(), values) {
            (Id::BasicVersion, []) => Some(Float(self.source.dialect().version)),
            (Id::Pi, []) => Some(Float(rt::pi())),
            (Id::Rgb, &[Int(red), Int(green), Int(blue)]) => rt::rgb(red, green, blue).ok().map(Int),
            (Id::Int, &[Float(number)]) => Some(Int(rt::int(number))),
            (Id::Compare, [Str(left), Str(right)]) => Some(Int(rt::compare(text(left), text(right)))),
            (Id::Instr, [Str(whole), Str(part)]) => Some(Int(rt::instr(text(whole), text(part)))),
            (Id::Len, [Str(whole)]) => Some(Int(rt::len(text(whole)))),
            (Id::Asc, [Str(whole)]) => Some(Int(rt::asc(text(whole)))),
            (Id::Chr, &[Int(code)]) => string(rt::chr(&out, code)),
            (Id::Ucase, [Str(whole)]) => string(rt::ucase(&out, text(whole))),
            (Id::Lcase, [Str(whole)]) => string(rt::lcase(&out, text(whole))),
            (Id::Left, [Str(whole), Int(count)]) => string(rt::left(text(whole), *count)),
            (Id::Right, [Str(whole), Int(count)]) => string(rt::right(text(whole), *count)),
            (Id::Mid, [Str(whole), Int(start), Int(count)]) => string(rt::mid(text(whole), *start, *count)),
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
