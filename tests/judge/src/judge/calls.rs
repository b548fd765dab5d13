//! SUBs, FUNCTIONs and GOSUB: call levels, and how an argument meets its parameter.

use std::cell::Cell;
use std::collections::HashMap;

use mmbc_runtime::Error;
use mmbc_syntax::{Definition, Expr, Heading, Name, Parameter, Passing, RoutineKind, Type};

use super::{
    Judge, Outcome, fail,
    names::{Datum, Kind, Mention, Variable},
    value::Value,
};

/// mmbc allows what fits on the stack: at least 50 levels, and on the host thousands.
pub const MAX_DEPTH: usize = 2000;

pub struct Frame<'a> {
    pub locals: HashMap<String, Variable<'a>>,
    /// Those of the statement that made the call.
    pub mentions: Vec<Mention>,
    return_to: usize,
    is_function: bool,
}

enum Argument<'a> {
    Missing,
    Value(Value<'a>),
    Variable(Datum<'a>),
}

impl<'a> Judge<'a> {
    pub fn has_sub(&self, key: &str) -> bool {
        self.listing.routines.get(key).is_some_and(|(_, definition)| definition.kind == RoutineKind::Sub)
    }

    /// The name may have spaces round it and empty brackets after it. Its suffix must be the definition's.
    fn find_routine(&self, written: &[u8], kind: RoutineKind) -> Outcome<(usize, &'a Definition)> {
        let written = String::from_utf8_lossy(written).to_ascii_uppercase();
        let bracketless = written.trim().strip_suffix(')').and_then(|it| it.trim_end().strip_suffix('('));
        let name = bracketless.unwrap_or(&written).trim();
        let suffix = Type::ALL.into_iter().find(|ty| name.ends_with(ty.suffix()));
        let key = &name[..name.len() - usize::from(suffix.is_some())];
        match self.listing.routines.get(key).filter(|(_, definition)| definition.kind == kind) {
            Some(&(at, definition)) if definition.name.suffix == suffix => Ok((at, definition)),
            Some(_) => fail("Inconsistent type suffix"),
            None if kind == RoutineKind::Sub => fail("Unknown user subroutine"),
            None => fail("Unknown user function"),
        }
    }

    /// The SUB's statements are the next to run.
    pub fn call_sub(&mut self, name: &[u8], arguments: &[Option<Expr>]) -> Outcome<()> {
        let (at, definition) = self.find_routine(name, RoutineKind::Sub)?;
        let locals = self.pass_arguments(heading(definition)?, arguments)?;
        self.last_called = Some(at);
        self.enter(at + 1, locals, false);
        Ok(())
    }

    pub fn call_function(&mut self, name: &[u8], arguments: &[Option<Expr>]) -> Outcome<Datum<'a>> {
        let (at, definition) = self.find_routine(name, RoutineKind::Function)?;
        let heading = heading(definition)?;
        let mut locals = self.pass_arguments(heading, arguments)?;
        let kind = self.declared_kind(&definition.name, heading.type_word.as_ref())?;
        let result = self.new_datum(kind, &[], None)?;
        add_local(&mut locals, &definition.name, result, heading.type_word.is_some())?;
        let depth = self.frames.len();
        self.last_called = Some(at);
        self.enter(at + 1, locals, true);
        self.run_until_depth(depth)?;
        Ok(result)
    }

    pub fn gosub(&mut self, target: usize) -> Outcome<()> {
        if self.frames.len() == MAX_DEPTH {
            return fail("Too many nested GOSUB");
        }
        self.enter(target, HashMap::new(), false);
        Ok(())
    }

    fn enter(&mut self, first: usize, locals: HashMap<String, Variable<'a>>, is_function: bool) {
        self.frames.push(Frame {
            locals,
            mentions: self.mentions.clone(),
            return_to: self.next,
            is_function,
        });
        self.next = first;
    }

    /// RETURN and END SUB are one operation, and END FUNCTION is another.
    pub fn leave(&mut self, is_function: bool) -> Outcome<()> {
        let Some(frame) = self.frames.pop_if(|frame| frame.is_function == is_function) else {
            return fail("Nothing to return to");
        };
        self.next = frame.return_to;
        self.loops.drop_deeper_than(self.frames.len());
        Ok(())
    }

    /// Every argument is evaluated, in the caller's scope, before any parameter is made.
    fn pass_arguments(
        &mut self,
        heading: &Heading,
        written: &[Option<Expr>],
    ) -> Outcome<HashMap<String, Variable<'a>>> {
        if self.frames.len() == MAX_DEPTH {
            return fail("Too many nested SUB/FUN");
        }
        if written.len() > heading.parameters.len() || matches!(written, [None, ..] | [.., None]) {
            return fail("Argument list");
        }
        let written = |index: usize| written.get(index).and_then(Option::as_ref);
        let mut arguments = Vec::new();
        for (index, parameter) in heading.parameters.iter().enumerate() {
            arguments.push(match written(index) {
                Some(expr) => self.argument(parameter, expr)?,
                None => Argument::Missing,
            });
        }
        let mut locals = HashMap::new();
        for (index, (parameter, argument)) in heading.parameters.iter().zip(arguments).enumerate() {
            let spelling = written(index).map_or(&[][..], |expr| expr.span.of(self.text));
            let datum = self.bind(parameter, argument, spelling)?;
            add_local(&mut locals, &parameter.name, datum, parameter.type_word.is_some())?;
        }
        Ok(locals)
    }

    fn argument(&mut self, parameter: &Parameter, expr: &Expr) -> Outcome<Argument<'a>> {
        let spelling = expr.span.of(self.text);
        let Some(reference) = self.as_variable(expr).filter(|it| !self.is_constant(it)) else {
            if parameter.passing == Passing::ByReference {
                self.note_departure("a message quotes an argument as it was written");
                return refuse("Variable required for BYREF ", spelling);
            }
            return Ok(match self.datum(expr)? {
                Datum::Scalar(place) => Argument::Value(Value::of(place).frozen()),
                structure => Argument::Variable(structure),
            });
        };
        let run_before = self.tally.statements_run;
        match (self.resolve(reference)?, parameter.passing) {
            (Datum::Array(_), Passing::ByValue) => refuse("Array as BYVAL not allowed ", spelling),
            (Datum::Scalar(place), Passing::ByValue) => {
                if self.tally.statements_run > run_before {
                    self.note_departure("the subscripts of a BYVAL argument are evaluated once");
                }
                Ok(Argument::Value(Value::of(place).frozen()))
            }
            (Datum::Scalar(first), _) if parameter.is_array && reference.members.is_empty() => {
                let Some(Variable { datum: Datum::Array(whole), .. }) = self.find(&reference.name.key) else {
                    return Ok(Argument::Variable(Datum::Scalar(first)));
                };
                self.note_departure("an element stands for the rest of its array");
                let rest = Cell::new(self.rest_of(whole.get(), first));
                Ok(Argument::Variable(Datum::Array(self.memory.alloc(rest))))
            }
            (datum, _) => Ok(Argument::Variable(datum)),
        }
    }

    fn bind(&mut self, parameter: &Parameter, argument: Argument<'a>, spelling: &[u8]) -> Outcome<Datum<'a>> {
        let kind = self.declared_kind(&parameter.name, parameter.type_word.as_ref())?;
        let incompatible = || refuse("Incompatible type: ", spelling);
        let value = match argument {
            Argument::Missing if parameter.is_array => {
                return Ok(Datum::Array(self.memory.alloc(Cell::new(self.empty_array(kind)))));
            }
            Argument::Missing if matches!(kind, Kind::Structure(_)) => return incompatible(),
            Argument::Missing => return self.new_datum(kind, &[], None),
            Argument::Variable(Datum::Array(array)) => {
                return match (array.get().kind == kind, parameter.is_array, kind) {
                    (true, true, _) => Ok(Datum::Array(array)),
                    (true, false, Kind::Plain(_)) => array.get().nth(0).map(Datum::Scalar),
                    _ => incompatible(),
                };
            }
            _ if parameter.is_array => return fail("Expected an array"),
            Argument::Variable(Datum::Members(..)) => return incompatible(),
            Argument::Variable(datum) if datum.kind() == kind => return Ok(datum),
            Argument::Variable(Datum::Structure(..)) if matches!(kind, Kind::Structure(_)) => {
                return refuse("Structure type mismatch: ", spelling);
            }
            Argument::Variable(Datum::Structure(..)) => return incompatible(),
            Argument::Variable(_) if parameter.passing == Passing::ByReference => {
                return refuse("BYREF requires same types: ", spelling);
            }
            // A variable of the other type is read only now, when all the arguments have run.
            Argument::Variable(Datum::Scalar(place)) => Value::of(place),
            Argument::Value(value) => value,
        };
        match kind {
            Kind::Plain(ty) if (ty == Type::Str) == (value.ty() == Type::Str) => {
                self.holding(&value.converted(ty)?).map(Datum::Scalar)
            }
            _ => incompatible(),
        }
    }
}

fn heading(definition: &Definition) -> Outcome<&Heading> {
    Ok(definition.heading.as_ref().map_err(Error::from)?)
}

fn add_local<'a>(
    locals: &mut HashMap<String, Variable<'a>>,
    name: &Name,
    datum: Datum<'a>,
    is_implied: bool,
) -> Outcome<()> {
    match locals.insert(name.key.clone(), Variable { datum, is_implied, is_constant: false }) {
        Some(_) => fail(format!("{} already declared", name.key)),
        None => Ok(()),
    }
}

fn refuse<T>(message: &str, spelling: &[u8]) -> Outcome<T> {
    fail([message.as_bytes(), spelling].concat())
}
