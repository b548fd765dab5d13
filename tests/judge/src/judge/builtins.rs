//! Built-ins. The judge evaluates their arguments, and has the runtime's interpreter make the bare call.

use mmbc_runtime::{
    rt,
    shape::{Rank, Shape},
    storage::{Place, Scratch, text},
    table::{self, Kind as Wanted},
};
use mmbc_syntax::{Expr, Invocation, Type};

use super::{
    Judge, Outcome, Stop, fail,
    names::{Datum, Kind},
    value::Value,
};

/// What the runtime's interpreter knows the arguments as.
const NAMES: [&str; 12] =
    ["ARGA", "ARGB", "ARGC", "ARGD", "ARGE", "ARGF", "ARGG", "ARGH", "ARGI", "ARGJ", "ARGK", "ARGL"];

impl<'a> Judge<'a> {
    pub fn builtin_function(&mut self, invocation: &Invocation) -> Outcome<Value<'a>> {
        match invocation.phrase {
            "MM.ERRNO" => Ok(Value::Int(self.errors.number)),
            "MM.ERRMSG$" => Ok(Value::Text(self.errors.message.clone())),
            _ => {
                let (call, arguments) = self.prepare_call(invocation, true)?;
                let result = Value::copy_of(rt::eval(&Scratch::new(), text(&call))?);
                // The runtime retires the address of a variable when the loan of it ends.
                if let (true, [Datum::Scalar(variable)]) =
                    (invocation.phrase.starts_with("PEEK(VAR"), &arguments[..])
                {
                    rt::address_of(*variable);
                }
                Ok(result)
            }
        }
    }

    pub fn builtin_command(&mut self, invocation: &Invocation) -> Outcome<()> {
        let arguments: Vec<&Expr> = invocation.arguments.iter().filter_map(|it| it.value.as_ref()).collect();
        match (invocation.phrase, &arguments[..]) {
            ("OPTION BASE", [base]) => self.set_base(base),
            ("READ SAVE", []) => self.save_data_position(),
            ("READ RESTORE", []) => self.restore_data_position(),
            ("SETTICK", [period, handler, rest @ ..]) => {
                self.set_tick(period, handler, rest.first().copied())
            }
            ("INTERRUPT", handler) => self.software_interrupt(handler.first().copied()),
            ("PAUSE", [milliseconds]) => self.pause(milliseconds),
            ("TRACE ON" | "TRON" | "RUN" | "CHAIN" | "QUIT", _) => Err(unjudged(invocation)),
            _ => {
                let (call, _) = self.prepare_call(invocation, false)?;
                rt::execute(text(&call), false, false)?;
                Ok(())
            }
        }
    }

    /// Lends the runtime each argument under a name, and gives the call's text with those names in it.
    fn prepare_call(
        &mut self,
        invocation: &Invocation,
        is_function: bool,
    ) -> Outcome<(Vec<u8>, Vec<Datum<'a>>)> {
        let forms = table::forms_of(invocation.phrase, is_function);
        // PicoMite reads no further than such a keyword, as in `MM.INFO(DEVICE X)`.
        if invocation.phrase.starts_with("MM.INFO(") && forms.clone().all(|form| form.slots.is_empty()) {
            return Ok((format!("{})", invocation.phrase).into_bytes(), Vec::new()));
        }
        let mut forms: Vec<_> = forms.filter(|form| form.fits(invocation)).collect();
        if forms.is_empty() {
            return Err(table::misfit(invocation, self.text).into());
        }
        let mut evaluated = Vec::new();
        for (index, argument) in invocation.arguments.iter().enumerate() {
            let Some(written) = &argument.value else { continue };
            match table::narrow(&mut forms, index) {
                Some(Wanted::Word(_)) => {}
                Some(Wanted::Handler) => return Err(unjudged(invocation)),
                wanted => {
                    evaluated.push((written.span, self.builtin_argument(written, wanted, is_function)?))
                }
            }
        }
        if evaluated.len() > NAMES.len() {
            return Err(unjudged(invocation));
        }
        let (mut call, mut copied) = (Vec::new(), invocation.span.start);
        for (&(span, datum), name) in evaluated.iter().zip(NAMES) {
            let brackets = if matches!(datum, Datum::Array(_)) { "()" } else { "" };
            call.extend(&self.text[copied..span.start]);
            call.extend(format!(" {name}{brackets} ").bytes());
            copied = span.end;
            lend(name, datum);
        }
        call.extend(&self.text[copied..invocation.span.end]);
        Ok((call, evaluated.into_iter().map(|(_, datum)| datum).collect()))
    }

    fn builtin_argument(
        &mut self,
        written: &Expr,
        wanted: Option<Wanted>,
        is_function: bool,
    ) -> Outcome<Datum<'a>> {
        let wants_variable = wanted.is_some_and(Wanted::is_variable);
        if let Some(reference) = self.as_variable(written) {
            match self.resolve(reference)? {
                Datum::Scalar(_) if wants_variable && self.is_constant(reference) && !is_function => {
                    return fail("Cannot change a constant");
                }
                Datum::Scalar(place) if !wants_variable || self.is_constant(reference) => {
                    return self.builtin_value(Value::of(place), wanted);
                }
                variable => return Ok(variable),
            }
        }
        let value = self.evaluate(written)?;
        self.builtin_value(value, wanted)
    }

    /// A number is converted in its turn. A string variable is read only when the built-in runs.
    fn builtin_value(&self, value: Value<'a>, wanted: Option<Wanted>) -> Outcome<Datum<'a>> {
        let value = match (value, wanted) {
            (value, Some(Wanted::Int)) => value.converted(Type::Int)?,
            (value, Some(Wanted::Float)) => value.converted(Type::Float)?,
            (Value::Unread(variable), _) => return Ok(Datum::Scalar(Place::Str(variable))),
            (value, Some(Wanted::Text)) => value.converted(Type::Str)?,
            (value, _) => value,
        };
        self.holding(&value).map(Datum::Scalar)
    }
}

/// The loan lasts for the very next use of the runtime's interpreter.
fn lend(name: &'static str, datum: Datum) {
    let (ty, structure) = match datum.kind() {
        Kind::Plain(ty) => (ty, None),
        Kind::Structure(row) => (Type::Int, Some(row)),
    };
    let (name, shape) = (text(name.as_bytes()), Shape { implied: true, structure, ..Shape::implicit(ty) });
    match datum {
        Datum::Scalar(place) => rt::bind_place(name, shape.code(), None, place),
        Datum::Array(array) => {
            rt::bind_array(name, Shape { rank: Rank::AnyArray, ..shape }.code(), None, array.get().storage());
        }
        Datum::Structure(record, _) | Datum::Members(record, _) => {
            rt::bind_record(name, shape.code(), None, record);
        }
    }
}

fn unjudged(invocation: &Invocation) -> Stop {
    Stop::Unjudged(format!("the judge lacks this use of {}", invocation.phrase))
}
