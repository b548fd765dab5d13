//! PRINT, INPUT, their forms for files, and the DATA statements.

use alloc::vec::Vec;

use mmbc_core::{
    Error, Result,
    passing::Argument,
    storage::{Place, Scratch, text},
    value::Value,
};
use mmbc_files::channel::CONSOLE;
use mmbc_language::operations::data;
use mmbc_syntax::{Expr, FileStatement, PrintItem, Reference, Target};

use super::{Datum, PROGRAM_DATA, Run};
use crate::rt;

impl Run<'_> {
    pub fn file_statement(self, statement: &FileStatement) -> Result<()> {
        match statement {
            FileStatement::Print(number, items) => self.print_to(self.evaluate_int(number)?, items),
            FileStatement::Input(number, targets) => self.input_fields(self.evaluate_int(number)?, targets),
            FileStatement::LineInput(number, target) => self.input_line(self.evaluate_int(number)?, target),
            FileStatement::Close(commands) => commands.iter().try_for_each(|it| self.invoke_command(it)),
            FileStatement::SaveVariables(variables) => self.save_variables(variables),
        }
    }

    fn save_variables(self, variables: &[Reference]) -> Result<()> {
        let mut names = Vec::new();
        for variable in variables {
            self.resolve(variable)?;
            let is_global = self.frame.find(&variable.name.key).is_some_and(|it| it.declared.is_some());
            if !is_global || !variable.is_whole_variable() {
                return Err(Error::INVALID_VARIABLE);
            }
            names.extend(variable.name.key.bytes().chain([b' ']));
        }
        rt::var_save(text(&names))
    }

    pub fn print(self, items: &[PrintItem]) -> Result<()> {
        self.print_to(CONSOLE, items)
    }

    fn print_to(self, file: i64, items: &[PrintItem]) -> Result<()> {
        let position = rt::take_column_of(file)?;
        let evaluate = |item: &PrintItem| {
            let before = rt::pos();
            let datum = match item {
                PrintItem::Value(value) => self.evaluate(value)?.frozen(),
                PrintItem::Tab => text(b"\t").into(),
                PrintItem::Newline => text(b"\r\n").into(),
            };
            rt::restore_pos(before);
            rt::measure_item(datum.value());
            Ok(datum)
        };
        let values: Result<Vec<Datum>> = items.iter().map(evaluate).collect();
        if values.is_ok() || file != CONSOLE {
            rt::restore_pos(position);
        }
        values?.iter().try_for_each(|datum| rt::write_value_to(file, datum.value()))
    }

    fn prompt(self, prompt: Option<&Expr>) -> Result<()> {
        prompt.map_or(Ok(()), |prompt| self.evaluate_text(prompt).map(|prompt| rt::print_text(text(&prompt))))
    }

    pub fn input(self, prompt: Option<&Expr>, question_mark: bool, targets: &[Reference]) -> Result<()> {
        self.prompt(prompt)?;
        rt::print_text(text(if question_mark { b"? " } else { b"" }));
        self.input_fields(CONSOLE, targets)
    }

    fn input_fields(self, file: i64, targets: &[Reference]) -> Result<()> {
        let scratch = Scratch::new();
        let line = rt::read_line_from(&scratch, file)?;
        (0..).zip(targets).try_for_each(|(index, target)| match self.resolve_place(target)? {
            place @ Place::Float(_) => place.set(Value::Float(rt::input_float(line, index))),
            place @ Place::Int(_) => place.set(Value::Int(rt::input_int(line, index))),
            Place::Str(variable) => variable.set(rt::input_text(line, index)),
        })
    }

    pub fn line_input(self, prompt: Option<&Expr>, target: &Reference) -> Result<()> {
        self.prompt(prompt)?;
        self.input_line(CONSOLE, target)
    }

    fn input_line(self, file: i64, target: &Reference) -> Result<()> {
        let Place::Str(variable) = self.resolve_place(target)? else { return Err(Error::INVALID_VARIABLE) };
        variable.set(rt::read_line_from(&Scratch::new(), file)?)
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
            Place::Str(variable) => return rt::read_string(items, variable),
            _ if rt::next_data_expression(items) < 0 => target.set(rt::read_number(items)?)?,
            _ => target.set(self.frame.eval(data::next(items)?.0.bytes())?.value())?,
        }
        rt::advance_data();
        Ok(())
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
