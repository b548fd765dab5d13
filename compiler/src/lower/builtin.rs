//! Built-in commands and functions, all lowered alike from the runtime's table.

use mmbc_runtime::{
    hardware,
    table::{self, Form, Kind, Offer, Omitted, entry},
};
use mmbc_syntax::{self as syntax, ExprKind, Invocation, Reference, Span, Type};

use super::{
    Lowered, Lowerer,
    flow::Switch,
    operand::{Bytes, Class, Operand},
    order::Held,
    place::{Access, Place, Places, Purpose},
};
use crate::{
    Diagnostic,
    ir::{Const, Expr, Op},
    table_names::phrase,
};

#[derive(Clone)]
enum Argument<'e> {
    Omitted,
    Word(&'e syntax::Expr),
    Ready(Expr),
    Value(Operand),
    Variable(Places),
}

impl Lowerer<'_> {
    /// For a command, the operand means nothing.
    pub fn invoke(&mut self, invocation: &Invocation, is_function: bool) -> Lowered<Operand> {
        if let Some(address) = self.peek_csub(invocation) {
            return address;
        }
        if matches!(invocation.phrase, phrase::TAB | phrase::POS) {
            self.facts.set_asks_column();
        }
        if invocation.phrase == phrase::MM_INFO_LINE {
            self.body.uses_of_line += 1;
            let (_, number) = self.source.place(self.body.line);
            return Ok(Operand::new(
                Expr::text(number.to_string()),
                Class::Text(Bytes::Literal),
                invocation.span,
            ));
        }
        let all_forms = table::forms_of(invocation.phrase, is_function);
        // PicoMite reads no further than the keyword, and programs rely on it: `MM.INFO(DEVICE X)`.
        let bare = Invocation { arguments: Vec::new(), phrase: invocation.phrase, span: invocation.span };
        let is_bare = bare.phrase.starts_with(phrase::START_OF_MM_INFO)
            && all_forms.clone().all(|form| form.slots.is_empty());
        let invocation = if is_bare { &bare } else { invocation };
        let mut forms: Vec<&'static Form> = all_forms.clone().filter(|form| form.fits(invocation)).collect();
        if forms.is_empty() {
            let mut texts: Vec<String> = all_forms.map(|form| format!("`{}`", form.text)).collect();
            texts.dedup();
            let name = invocation.phrase.replace('(', " ");
            let warning = Diagnostic::warning(
                invocation.span,
                format!("these arguments do not suit {}", name.trim_end()),
            );
            return self.fail_with(
                table::misfit(invocation, self.source.text()),
                warning.with_help(format!("write {}", texts.join(" or "))),
            );
        }
        let (mut arguments, mut strings) = (Vec::new(), Vec::new());
        for (index, written) in invocation.arguments.iter().enumerate() {
            arguments.push(match &written.value {
                Some(written) => match hardware::bare_pin_name(&forms, index, written) {
                    Some(pin) => Argument::Value(Operand::new(Expr::int(pin), Class::Int, written.span)),
                    None if self.must_suspend_escapes(&forms, &arguments) => {
                        Argument::Value(self.regex(written)?)
                    }
                    None => {
                        let kind = table::narrow(&mut forms, index);
                        self.builtin_argument(written, invocation, index, kind, &mut strings)?
                    }
                },
                None => Argument::Omitted,
            });
        }
        for (index, held) in strings {
            arguments[index] = Argument::Value(self.released(held)?);
        }
        self.with_offers(&forms, arguments, Vec::new(), invocation.span)
    }

    fn must_suspend_escapes(&self, forms: &[&'static Form], earlier: &[Argument]) -> bool {
        let offers = earlier.iter().map(|argument| match argument {
            Argument::Value(Operand { class: Class::Number, .. }) => Offer::Value(Type::Float),
            Argument::Value(value) => value.class.ty().map_or(Offer::Nothing, Offer::Value),
            _ => Offer::Nothing,
        });
        self.body.flow.options.escape != Switch::Off && table::is_regex(forms, &offers.collect::<Vec<_>>())
    }

    /// OPTION ESCAPE is off for all that the argument evaluates, the FUNCTIONs that it calls included.
    fn regex(&mut self, written: &syntax::Expr) -> Lowered<Operand> {
        let escape = self.body.flow.options.escape;
        self.by_switch(escape, &entry::ESCAPE_IS_ON, |lowerer, is_on| {
            lowerer.runtime(&entry::SUSPEND_ESCAPE, []);
            lowerer.body.flow.options.escape = Switch::Off;
            let pattern = lowerer.evaluate(written)?;
            let pattern = lowerer.held(pattern, true);
            if is_on {
                lowerer.runtime(&entry::OPTION_ESCAPE, []);
                lowerer.body.flow.options.escape = Switch::On;
            }
            Ok(pattern)
        })
    }

    /// `strings` gathers the arguments that are to be read again after the last.
    fn builtin_argument<'e>(
        &mut self,
        written: &'e syntax::Expr,
        invocation: &Invocation,
        index: usize,
        kind: Option<Kind>,
        strings: &mut Vec<(usize, Held)>,
    ) -> Lowered<Argument<'e>> {
        let may_be_whole =
            |it: &&Reference| it.is_whole_array() || it.members.last().is_some_and(Reference::is_whole_array);
        match (kind, self.as_variable(written)) {
            (Some(Kind::Word(_)), _) => Ok(Argument::Word(written)),
            (Some(Kind::Handler), _) => {
                // As in `SETTICK 0, name`.
                let is_unused = index == 1
                    && invocation.arguments[0].value.as_ref().is_some_and(|it| it.kind == ExprKind::Int(0));
                self.handler(written, is_unused).map(Argument::Ready)
            }
            (_, Some(variable)) if may_be_whole(&variable) || kind.is_some_and(Kind::is_variable) => {
                self.resolve(variable, Purpose::Pass).map(Argument::Variable)
            }
            _ => {
                let mut later =
                    invocation.arguments[index + 1..].iter().filter_map(|later| later.value.as_ref());
                let Held { value, variables } =
                    self.evaluate_held(written, later.any(|later| self.may_change_variables(later)))?;
                // Converting at once, where all forms agree, keeps errors in order.
                let value = match kind {
                    Some(kind @ (Kind::Int | Kind::Float)) => {
                        let number = self.passed_as(kind, value)?;
                        return Ok(Argument::Value(Operand::new(number, Class::of(kind), written.span)));
                    }
                    Some(Kind::Text) if !matches!(value.class, Class::Text(_)) => {
                        Operand::new(self.text(value)?, Class::Text(Bytes::Literal), written.span)
                    }
                    _ if value.class == Class::UncheckedFloat => self.settled(value),
                    _ => value,
                };
                if variables.is_some() {
                    strings.push((index, Held { value: value.clone(), variables }));
                }
                Ok(Argument::Value(value))
            }
        }
    }

    /// Settles the type of each remaining argument, with an arm for each possibility.
    fn with_offers(
        &mut self,
        forms: &[&'static Form],
        arguments: Vec<Argument>,
        offers: Vec<Offer>,
        span: Span,
    ) -> Lowered<Operand> {
        let index = offers.len();
        let go_on = |lowerer: &mut Self, argument: Argument<'_>, offer: Offer| {
            let mut arguments = arguments.clone();
            match argument {
                Argument::Value(value) => arguments[index] = Argument::Value(value),
                Argument::Variable(places) => arguments[index] = Argument::Variable(places),
                Argument::Omitted | Argument::Word(_) | Argument::Ready(_) => {}
            }
            lowerer.with_offers(forms, arguments, [&offers[..], &[offer]].concat(), span)
        };
        match arguments.get(index).cloned() {
            None => match table::choose(forms, &offers) {
                Ok(form) => self.call_form(form, &arguments, span),
                Err(error) => {
                    let warning = Diagnostic::warning(span, "an argument has the wrong type");
                    self.fail_with(error, warning.with_help(format!("write `{}`", forms[0].text)))
                }
            },
            Some(Argument::Omitted | Argument::Word(_) | Argument::Ready(_)) => {
                go_on(self, Argument::Omitted, Offer::Nothing)
            }
            Some(Argument::Value(value)) => self.by_type(value, &mut |lowerer, value, ty| {
                go_on(lowerer, Argument::Value(value), Offer::Value(ty))
            }),
            Some(Argument::Variable(places)) => self.by_place(places, |lowerer, place| {
                let wants_record = forms.iter().any(|form| form.kind(index) == Kind::Record);
                let offer = match (&place.access, place.structure) {
                    (_, Some(_)) if wants_record => Offer::Record,
                    (Access::Column(_), None) if !wants_record => Offer::Array(place.ty),
                    _ => place.offer(),
                };
                go_on(lowerer, Argument::Variable(Places::one(place)), offer)
            }),
        }
    }

    fn call_form(&mut self, form: &'static Form, arguments: &[Argument], span: Span) -> Lowered<Operand> {
        self.refuse_on_pico(form, span);
        let (mut given, mut columns) = (Vec::new(), Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            given.push(self.passed(form, index, argument, &mut columns)?);
        }
        self.check_pin_arguments(form, arguments);
        if let Some(range) = form.list_range(given.len()) {
            let list = Expr::Op(Op::List(Type::Int), given.drain(range.clone()).flatten().collect());
            given.insert(range.start, Some(list));
        }
        if !form.repeats {
            let result = self.call_entry(form, given, span)?;
            for column in columns {
                self.runtime(&entry::SCATTER_COLUMN, column);
            }
            return Ok(result);
        }
        let mut given = given.into_iter().flatten();
        let first = Operand::new(given.next().unwrap_or(Expr::int(0)), Class::of(form.entry.result), span);
        given.try_fold(first, |so_far, next| self.call_entry(form, vec![Some(so_far.expr), Some(next)], span))
    }

    fn check_pin_arguments(&mut self, form: &Form, arguments: &[Argument]) {
        let (mut word, mut pins) = (None, Vec::new());
        for (index, argument) in arguments.iter().enumerate() {
            match (argument, form.kind(index)) {
                (Argument::Word(written), Kind::Word(set)) => word = word.or(set.find(written)),
                (Argument::Value(pin), Kind::Value) if form.wants_pin(index) => pins.push(pin),
                _ => {}
            }
        }
        self.check_pins(form, word, &pins);
    }

    /// `columns` gathers the members that were copied to arrays, and are to be copied back.
    fn passed(
        &mut self,
        form: &Form,
        index: usize,
        argument: &Argument,
        columns: &mut Vec<[Expr; 2]>,
    ) -> Lowered<Option<Expr>> {
        match (argument, form.kind(index)) {
            (Argument::Word(word), Kind::Word(set)) => {
                Ok(set.find(word).map(|index| Expr::Const(Const::Word(set, index))))
            }
            (Argument::Omitted | Argument::Word(_), _) => Ok(None),
            (Argument::Ready(handler), _) => Ok(Some(handler.clone())),
            (Argument::Value(value), kind) => self.passed_as(kind, value.clone()).map(Some),
            (Argument::Variable(places), kind) => {
                let Some(place) = places.only() else { return Ok(None) };
                match (kind, &place.access) {
                    (Kind::Record, _) => Ok(Some(self.record(place))),
                    (_, Access::Column(column)) => {
                        let key = ("column", columns.len() * Type::ALL.len() + place.ty as usize);
                        let pair = [Expr::Address(self.owned_array(key, place.ty)), column.clone()];
                        self.runtime(&entry::GATHER_COLUMN, pair.clone());
                        columns.push(pair.clone());
                        Ok(pair.into_iter().next())
                    }
                    _ => self.passed_place(kind, place, form).map(Some),
                }
            }
        }
    }

    /// A function may look into a constant, and so gets a copy; a command would change it.
    fn passed_place(&mut self, kind: Kind, place: &Place, form: &Form) -> Lowered<Expr> {
        if !kind.is_variable() {
            let value = self.load(place);
            return self.passed_as(kind, value);
        }
        let takes_address =
            [&entry::ADDRESS_OF, &entry::OPEN_KEYPAD, &entry::OPEN_INFRARED].contains(&form.entry);
        let address = if place.is_constant && form.is_function() {
            if takes_address {
                self.facts.set_exposes_parameters();
            }
            let value = self.load(place);
            let value = self.settled(value).expr;
            self.lasting_copy(place.ty, value)
        } else {
            self.check_writable(place)?;
            place.address()
        };
        if takes_address {
            self.expose(&address);
        }
        Ok(if kind == Kind::Place { self.typeless_place(place.ty, address) } else { address })
    }

    fn passed_as(&mut self, kind: Kind, value: Operand) -> Lowered<Expr> {
        match kind {
            Kind::Int => self.int(value),
            Kind::Float => self.float(value),
            Kind::Text => self.text(value),
            _ => Ok(self.tagged(value)),
        }
    }

    fn call_entry(
        &mut self,
        form: &'static Form,
        mut given: Vec<Option<Expr>>,
        span: Span,
    ) -> Lowered<Operand> {
        let (entry, mut class) = (form.entry, Class::of(form.entry.result));
        given.resize(form.slots.len(), None);
        let mut arguments = Vec::new();
        for (index, parameter) in entry.parameters.iter().enumerate() {
            let slot = form.slots.iter().position(|slot| slot.parameter == index);
            let value =
                slot.and_then(|slot| given[slot].take().or_else(|| default_value(form.slots[slot].omitted)));
            let fixed =
                form.fixed.iter().find(|&&(at, _)| at == index).map(|&(_, value)| match parameter.kind {
                    Kind::Word(set) => Expr::Const(Const::Word(set, value as usize)),
                    _ => Expr::int(value),
                });
            arguments.push(match value.or(fixed) {
                None if parameter.kind == Kind::Scratch => {
                    let scratch = self.scratch();
                    if entry.result == Kind::Text {
                        class = Class::Text(Bytes::Scratch(scratch));
                    }
                    Expr::Address(scratch)
                }
                None => Expr::Const(Const::Absent),
                Some(value) if parameter.optional => Op::Present.of([value]),
                Some(value) => value,
            });
        }
        if entry.result == Kind::Never {
            return Err(self.stop(entry, arguments));
        }
        let result = self.runtime(entry, arguments);
        if let Expr::Const(Const::Text(_)) = result {
            class = Class::Text(Bytes::Literal);
        }
        Ok(Operand::new(result, if form.is_function() { class } else { Class::Bool }, span))
    }
}

fn default_value(omitted: Omitted) -> Option<Expr> {
    match omitted {
        Omitted::Refused | Omitted::Absent => None,
        Omitted::Int(value) => Some(Expr::int(value)),
        Omitted::Float(value) => Some(Expr::float(value)),
        Omitted::Text(value) => Some(Expr::text(value)),
    }
}
