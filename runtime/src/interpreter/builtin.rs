//! Calls any built-in, through the table.

use alloc::{vec, vec::Vec};

use mmbc_core::{
    Error, Result,
    operations::{dynamic::to_text, options, records},
    passing::Argument,
    storage::{AnyArray, Lent, MAX_LENGTH, Place, Scratch, text},
    value::Value,
};
use mmbc_language::{
    interrupts::Handler,
    operations::{
        allowances::{Allowance, find_allowed_handler},
        calls::find_routine,
    },
};
use mmbc_syntax::{Expr, ExprKind, Invocation};

use super::{Datum, Run, evaluate::Evaluated};
use crate::table::foresee::bare_pin_name;
use crate::table::{self, Form, Kind, Offer, Omitted, entry};

type Caller = fn(&[Argument], &Scratch) -> Result<Datum>;
type Dispatch = fn(usize, &[Argument], &Scratch) -> Result<Datum>;

#[allow(unused_variables, unreachable_code, clippy::all)]
mod generated {
    use super::*;
    use crate::rt;

    generated!("dispatch.rs");
}

/// An array that lasts for one call: the copy of a constant, or of a member of many structures.
struct Copied(AnyArray);

impl Drop for Copied {
    fn drop(&mut self) {
        self.0.erase();
    }
}

impl Run<'_> {
    pub fn invoke_function(self, invocation: &Invocation) -> Result<Datum> {
        self.invoke(invocation, true, generated::call_function)
    }

    pub fn invoke_command(self, invocation: &Invocation) -> Result<()> {
        let mut forms = table::forms_of(invocation.phrase, false);
        if forms.any(|form| [&entry::TRACE_ON, &entry::TRACE_LIST].contains(&form.entry)) {
            Allowance::Trace.require()?;
        }
        self.invoke(invocation, false, generated::call_command).map(drop)
    }

    fn invoke(self, invocation: &Invocation, is_function: bool, dispatch: Dispatch) -> Result<Datum> {
        let mut forms: Vec<_> =
            table::forms_of(invocation.phrase, is_function).filter(|it| it.fits(invocation)).collect();
        if forms.is_empty() {
            return Err(table::misfit(invocation, self.text));
        }
        let mut evaluated = Vec::new();
        for argument in &invocation.arguments {
            let suspends_escapes = options::escape_is_on() && table::is_regex(&forms, &offers(&evaluated));
            if suspends_escapes {
                options::suspend_escape();
            }
            evaluated.push(match &argument.value {
                None => Evaluated::Other(Argument::Absent),
                Some(written) => self.builtin_argument(written, &evaluated, &mut forms, is_function)?,
            });
            if suspends_escapes {
                options::option_escape();
            }
        }
        call(&forms, &evaluated, dispatch)
    }

    fn builtin_argument(
        self,
        written: &Expr,
        earlier: &[Evaluated],
        forms: &mut Vec<&'static Form>,
        is_function: bool,
    ) -> Result<Evaluated> {
        let index = earlier.len();
        if let Some(pin) = bare_pin_name(forms, index, written) {
            return Ok(Evaluated::Datum(pin.into()));
        }
        let variable = self.as_variable(written);
        match table::narrow(forms, index) {
            Some(Kind::Word(_)) => {
                let word = |form: &&Form| {
                    if let Kind::Word(set) = form.kind(index) { set.find(written) } else { None }
                };
                Ok(Evaluated::Other(forms.iter().find_map(word).map_or(Argument::Absent, Argument::Word)))
            }
            Some(Kind::Handler) => {
                let is_unused = runs_no_handler(forms, earlier);
                Ok(Evaluated::Other(Argument::Handler(self.handler(written, is_unused)?)))
            }
            kind => match variable.filter(|it| {
                it.is_whole_array() || !it.members.is_empty() || kind.is_some_and(Kind::is_variable)
            }) {
                Some(variable) => match self.resolve(variable)? {
                    (_, true) if !is_function => Err(Error::CONSTANT),
                    (Argument::Place(constant), true) => Ok(Evaluated::Other(self.copy_of(constant.get())?)),
                    (Argument::Value(constant), _) => Ok(Evaluated::Other(self.copy_of(constant)?)),
                    (argument, _) => Ok(Evaluated::Other(argument)),
                },
                None => {
                    let datum = self.evaluate(written)?;
                    Ok(Evaluated::Datum(match kind {
                        Some(Kind::Int) => i64::try_from(Argument::Value(datum.value()))?.into(),
                        Some(Kind::Float) => f64::try_from(Argument::Value(datum.value()))?.into(),
                        Some(Kind::Text) => to_text(datum.value()).map(drop).map(|()| datum)?,
                        _ => datum,
                    }))
                }
            },
        }
    }

    /// A nameless variable that lasts as long as the frame.
    fn copy_of(self, value: Value) -> Result<Argument<'static>> {
        let copy = Copied(AnyArray::new(value.ty()));
        copy.0.allocate(0, &[1], MAX_LENGTH)?;
        self.frame.keep(&copy.0);
        let place: Place = copy.0.place(0).ok_or(Error::NO_MEMORY)?;
        place.set(value).map(|()| Argument::Place(place).lent())
    }

    /// Interpreted text can name a SUB as a handler, but not a label.
    fn handler(self, written: &Expr, is_unused: bool) -> Result<Handler> {
        let name = match &written.kind {
            ExprKind::Int(0) => return Ok(Handler::NONE),
            ExprKind::Reference(it) if it.is_whole_array() => it.name.span.of(self.text),
            _ => written.span.of(self.text),
        };
        let allowed = if is_unused { None } else { find_allowed_handler(name)? };
        allowed.map_or_else(|| find_routine(text(name), false).map(Handler), Ok)
    }
}

/// Whether the command only stops or resumes a tick, as `SETTICK 0, name` does.
fn runs_no_handler(forms: &[&'static Form], earlier: &[Evaluated]) -> bool {
    let is_zero = |it: &Evaluated| matches!(it.argument(), Argument::Value(Value::Int(0)));
    let is_stopped = earlier.first().is_some_and(is_zero);
    forms.iter().all(|form| form.entry == &entry::HOLD_TICK || form.entry == &entry::SET_TICK && is_stopped)
}

fn offers(evaluated: &[Evaluated]) -> Vec<Offer> {
    evaluated.iter().map(|it| it.argument().offer()).collect()
}

#[inline(never)]
fn call(forms: &[&'static Form], evaluated: &[Evaluated], dispatch: Dispatch) -> Result<Datum> {
    let mut given: Vec<Argument> = evaluated.iter().map(Evaluated::argument).collect();
    let wants_record = |index: usize| forms.iter().any(|form| form.kind(index) == Kind::Record);
    let mut columns = Vec::new();
    for (index, argument) in given.iter_mut().enumerate() {
        match *argument {
            Argument::Array(_, Some(_)) if wants_record(index) => {
                *argument = Argument::Record((*argument).try_into()?)
            }
            Argument::Record(column) if !wants_record(index) && column.rank() > 0 => {
                let copy = Copied(AnyArray::new(column.described()?.ty().ok_or(Error::INVALID_VARIABLE)?));
                records::gather_column(&copy.0, column)?;
                columns.push((index, column, copy));
            }
            _ => {}
        }
    }
    columns.iter().for_each(|(index, _, copy)| given[*index] = Argument::Array(&copy.0, None));
    let offers: Vec<Offer> = given.iter().map(|argument| argument.offer()).collect();
    let form = table::choose(forms, &offers)?;
    let result = match given.split_first() {
        Some((&first, rest)) if form.repeats => {
            rest.iter().try_fold(Datum::from(f64::try_from(first)?), |so_far, &next| {
                call_form(form, &[Argument::Value(so_far.value()), next], dispatch)
            })
        }
        _ => call_form(form, &given, dispatch),
    }?;
    columns
        .iter()
        .try_for_each(|(_, column, copy)| records::scatter_column(&copy.0, *column))
        .map(|()| result)
}

fn call_form(form: &Form, given: &[Argument], dispatch: Dispatch) -> Result<Datum> {
    let (mut given, mut list) = (given.to_vec(), Vec::new());
    if let Some(range) = form.list_range(given.len()) {
        for item in given.drain(range.clone()) {
            list.push(item.try_into()?);
        }
        given.insert(range.start, Argument::List(&list));
    }
    let mut arguments = vec![Argument::Absent; form.entry.parameters.len()];
    for &(index, value) in form.fixed {
        arguments[index] = match form.entry.parameters[index].kind {
            Kind::Word(_) => Argument::Word(value as usize),
            _ => Argument::Value(Value::Int(value)),
        };
    }
    for (index, slot) in form.slots.iter().enumerate() {
        arguments[slot.parameter] = match (given.get(index).filter(|it| !it.is_absent()), slot.omitted) {
            (Some(&argument), _) => argument,
            (None, Omitted::Refused | Omitted::Absent) => Argument::Absent,
            (None, Omitted::Int(number)) => Argument::Value(Value::Int(number)),
            (None, Omitted::Float(number)) => Argument::Value(Value::Float(number)),
            (None, Omitted::Text(words)) => Argument::Value(Value::Str(text(words.as_bytes()))),
        };
    }
    dispatch(form.entry.index, &arguments, &Scratch::new())
}
