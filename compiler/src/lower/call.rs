//! Calls of SUBs and FUNCTIONs whose name is known.

use std::collections::HashSet;

use mmbc_runtime::{
    Error,
    shape::{self, Rank, Shape},
    table::entry,
};
use mmbc_syntax::{self as syntax, Definition, Heading, Name, Parameter, Reference, RoutineKind, Span, Type};

use super::{
    Lowered, Lowerer,
    fault::command_words,
    operand::{Bytes, Class, Operand},
    routine::RoutineKey,
    structures::list,
};
use crate::{
    Diagnostic,
    ir::{Expr, Kind, Op},
    outline::StepId,
};

impl Lowerer<'_> {
    pub fn call_sub(&mut self, name: &Name, arguments: &[Option<syntax::Expr>]) -> Lowered<()> {
        let written = self.quote(name.span);
        let unknown = Error::Fixed("Unknown command");
        match self.outline.definitions.get(name.key.as_str()) {
            Some(&(definition, step)) if definition.kind == RoutineKind::Sub => {
                self.call(step, name, arguments).map(drop)
            }
            Some(_) => self.fail(
                unknown,
                name.span,
                format!("`{written}` is a FUNCTION, so its result must be used"),
            ),
            None if self.outline.csubs.contains_key(name.key.as_str()) => {
                self.call_csub(self.outline.csubs[name.key.as_str()], name.span, arguments)
            }
            None => {
                let subs = self
                    .callable(RoutineKind::Sub)
                    .map(|step| self.quote(self.definition_at(step).name.span));
                let warning =
                    Diagnostic::warning(name.span, format!("there is no command or SUB named `{written}`"))
                        .suggesting(&written, subs.chain(command_words()));
                self.fail_with(unknown, warning)
            }
        }
    }

    pub fn call_function(
        &mut self,
        definition: StepId,
        call: &syntax::Expr,
        reference: &Reference,
    ) -> Lowered<Operand> {
        match self.passable(call) {
            Some(structure) => self.by_place(structure?, |lowerer, place| {
                lowerer.check_scalar(&place).map(|()| lowerer.load(&place))
            }),
            None if !reference.members.is_empty() => {
                self.fail(Error::NOT_A_STRUCTURE, reference.span, "only a structure has members")
            }
            None => {
                self.call(definition, &reference.name, reference.arguments.as_deref().unwrap_or_default())
            }
        }
    }

    /// For a SUB the operand means nothing, and for a structure only its expression does.
    pub fn call(&mut self, step: StepId, name: &Name, written: &[Option<syntax::Expr>]) -> Lowered<Operand> {
        let definition = self.definition_at(step);
        let heading = self.checked_heading(definition)?;
        self.check_call(definition, heading, name, written)?;
        let mut arguments = Vec::new();
        for (index, parameter) in heading.parameters.iter().enumerate() {
            let (argument, later) = (written.get(index).and_then(Option::as_ref), written.get(index + 1..));
            arguments.push(self.argument_for(parameter, argument, later.unwrap_or_default())?);
        }
        self.call_binding(step, name.span, |lowerer, index, parameter, shape| {
            lowerer.bind(parameter, shape, arguments[index].clone(), name.span)
        })
    }

    /// Makes the call, with `bind` giving what each parameter gets.
    pub fn call_binding(
        &mut self,
        step: StepId,
        span: Span,
        mut bind: impl FnMut(&mut Self, usize, &Parameter, Shape) -> Lowered<Expr>,
    ) -> Lowered<Operand> {
        let definition = self.definition_at(step);
        let heading = self.checked_heading(definition)?;
        let result =
            (definition.kind == RoutineKind::Function).then_some((&definition.name, &heading.type_word));
        let mut typed = heading.parameters.iter().map(|it| (&it.name, &it.type_word)).chain(result);
        let has_untyped = typed.any(|(name, word)| name.suffix.is_none() && word.is_none());

        self.by_default_type(has_untyped, |lowerer, default| {
            let mut passed = Vec::new();
            for (index, parameter) in heading.parameters.iter().enumerate() {
                let rank = if parameter.is_array { Rank::AnyArray } else { Rank::Scalar };
                let shape =
                    lowerer.shape_of_new(&parameter.name, parameter.type_word.as_ref(), rank, default)?;
                passed.push(bind(lowerer, index, parameter, shape)?);
            }
            let result =
                result.map(|(name, word)| lowerer.shape_of_new(name, word.as_ref(), Rank::Scalar, default));
            lowerer.call_bound(RoutineKey::Defined(step, default), passed, result.transpose()?, span)
        })
    }

    fn call_bound(
        &mut self,
        key: RoutineKey,
        mut passed: Vec<Expr>,
        result: Option<Shape>,
        span: Span,
    ) -> Lowered<Operand> {
        let (callee, entry) = (self.routine(key), self.outline.steps[key.step()].next);
        if self.is_recursive_call(callee) {
            self.runtime(&entry::CHECK_CALL_DEPTH, []);
        }
        let (room, class) = match result {
            Some(Shape { structure: Some(structure), .. }) => (self.new_record(structure), Class::Bool),
            Some(Shape { ty: Type::Str, .. }) => {
                let scratch = self.scratch();
                let address = self.lend(Expr::Address(scratch));
                (
                    self.runtime(&entry::TEMPORARY, [address, Expr::text("")]),
                    Class::Text(Bytes::Scratch(scratch)),
                )
            }
            Some(Shape { ty, .. }) => {
                return Ok(Operand::new(
                    self.call_routine(callee, entry, passed)?,
                    Class::of(Kind::of(ty)),
                    span,
                ));
            }
            None => {
                // A SUB call is complete once its body is entered.
                self.count_statement();
                return Ok(Operand::new(self.call_routine(callee, entry, passed)?, Class::Bool, span));
            }
        };
        passed.insert(0, room.clone());
        self.call_routine(callee, entry, passed)?;
        Ok(Operand::new(if class == Class::Bool { room } else { self.fix(Op::Read.of([room])) }, class, span))
    }

    /// A nameless structure that lasts until the statement runs again.
    pub fn new_record(&mut self, structure: usize) -> Expr {
        self.body.copies += 1;
        let array = Expr::Address(self.owned_array(("record", self.body.copies), Type::Int));
        self.runtime(&entry::DIM_RECORDS, [array.clone(), list(Vec::new()), Expr::int(structure as i64)]);
        self.runtime(&entry::RECORD_AT, [array, list(Vec::new()), Expr::int(structure as i64)])
    }

    pub fn checked_heading<'d>(&mut self, definition: &'d Definition) -> Lowered<&'d Heading> {
        let heading = definition.heading.as_ref().or_else(|error| self.fail_syntax(error))?;
        let mut seen = HashSet::new();
        let own_name = (definition.kind == RoutineKind::Function).then_some(&definition.name);
        match own_name
            .into_iter()
            .chain(heading.parameters.iter().map(|it| &it.name))
            .find(|it| !seen.insert(&it.key))
        {
            Some(twice) => {
                let error = shape::constant_already_declared(&twice.key, true);
                self.fail(error, twice.span, "this name is already used in the heading")
            }
            None => Ok(heading),
        }
    }

    fn check_call(
        &mut self,
        definition: &Definition,
        heading: &Heading,
        name: &Name,
        written: &[Option<syntax::Expr>],
    ) -> Lowered<()> {
        let (defined, expected) = (self.quote(definition.name.span), heading.parameters.len());
        if name.suffix != definition.name.suffix {
            let error = if definition.kind == RoutineKind::Sub {
                "Type specification"
            } else {
                "Inconsistent type suffix"
            };
            return self.fail(
                Error::Fixed(error),
                name.span,
                format!("this must be written `{defined}`, as in its definition"),
            );
        }
        if written.len() > expected {
            let plural = if expected == 1 { "" } else { "s" };
            let message =
                format!("`{defined}` takes at most {expected} argument{plural}, not {}", written.len());
            return self.fail(Error::ARGUMENT_LIST, name.span, message);
        }
        if matches!(written, [None, ..] | [.., None]) {
            return self.fail(
                Error::ARGUMENT_LIST,
                name.span,
                "an argument list cannot begin or end with a comma",
            );
        }
        Ok(())
    }
}
