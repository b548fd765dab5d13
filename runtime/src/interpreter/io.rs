//! PRINT, INPUT and the DATA statements.

use alloc::vec::Vec;

use mmbc_syntax::{Expr, PrintItem, Reference, Target};

use super::{Datum, PROGRAM_DATA, Run};
use crate::{
    Error, Result,
    passing::Argument,
    rt,
    storage::{Place, Scratch, text},
    support::data,
    value::Value,
};

impl Run<'_> {
    pub fn print(self, items: &[PrintItem]) -> Result<()> {
        let position = rt::pos();
        let evaluate = |item: &PrintItem| {
            let datum = match item {
                PrintItem::Value(value) => self.evaluate(value)?.frozen(),
                PrintItem::Tab => text(b"\t").into(),
                PrintItem::Newline => text(b"\r\n").into(),
            };
            rt::measure_item(datum.value());
            Ok(datum)
        };
        let values: Result<Vec<Datum>> = items.iter().map(evaluate).collect();
        rt::restore_pos(position);
        values?.iter().for_each(|datum| rt::print_value(datum.value()));
        Ok(())
    }

    fn prompt(self, prompt: Option<&Expr>) -> Result<()> {
        prompt.map_or(Ok(()), |prompt| self.evaluate_text(prompt).map(|prompt| rt::print_text(text(&prompt))))
    }

    pub fn input(self, prompt: Option<&Expr>, question_mark: bool, targets: &[Reference]) -> Result<()> {
        self.prompt(prompt)?;
        rt::print_text(text(if question_mark { b"? " } else { b"" }));
        let scratch = Scratch::new();
        let line = rt::read_line(&scratch)?;
        (0..).zip(targets).try_for_each(|(index, target)| match self.resolve_place(target)? {
            place @ Place::Float(_) => place.set(Value::Float(rt::input_float(line, index))),
            place @ Place::Int(_) => place.set(Value::Int(rt::input_int(line, index))),
            Place::Str(variable) => variable.set(rt::input_text(line, index)),
        })
    }

    pub fn line_input(self, prompt: Option<&Expr>, target: &Reference) -> Result<()> {
        self.prompt(prompt)?;
        let Place::Str(variable) = self.resolve_place(target)? else { return Err(Error::INVALID_VARIABLE) };
        variable.set(rt::read_line(&Scratch::new())?)
    }

    pub fn read_data(self, targets: &[Reference]) -> Result<()> {
        let resolved: Vec<_> =
            targets.iter().map(|target| self.resolve_writable(target)).collect::<Result<_>>()?;
        resolved.into_iter().try_for_each(|target| match target {
            Argument::Array(array, None) => {
                self.frame.keep(array);
                (0..)
                    .map_while(|position| array.place(position))
                    .try_for_each(|element| self.read_item(element))
            }
            scalar => self.read_item(scalar.try_into()?),
        })
    }

    fn read_item(self, target: Place) -> Result<()> {
        let items = PROGRAM_DATA.get().0;
        match target {
            Place::Str(variable) => rt::read_string(items, variable),
            _ if rt::next_data_expression(items) < 0 => target.set(rt::read_number(items)?),
            _ => target
                .set(self.frame.eval(data::next(items)?.0.bytes())?.value())
                .map(|()| rt::advance_data()),
        }
    }

    pub fn restore(self, target: Option<&Target>) -> Result<()> {
        let target = match target {
            None => {
                rt::restore(0);
                return Ok(());
            }
            Some(Target::Computed(value)) => self.evaluate(value)?,
            Some(Target::Label(name)) if self.frame.find(&name.key).is_some() => {
                self.read(&Reference::bare(name.clone()))?
            }
            Some(Target::Label(name)) => text(name.key.as_bytes()).into(),
        };
        rt::restore_label(PROGRAM_DATA.get().1, target.value())
    }
}
