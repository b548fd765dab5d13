//! PRINT, INPUT and LINE INPUT, on the console or, given its number, on a file.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, ExprKind, PrintItem, Reference, Span, Type};

use super::{
    Lowered, Lowerer,
    operand::{Bytes, Class, Operand},
    place::Purpose,
};
use crate::{ir::Expr, table_names::phrase};

impl Lowerer<'_> {
    pub fn print(&mut self, items: &[PrintItem]) -> Lowered<()> {
        self.print_to(None, items)
    }

    /// Every item is evaluated before any is written. Meanwhile TAB and POS count the items to their left,
    /// and what a FUNCTION prints moves the column only until its item is done.
    pub fn print_to(&mut self, file: Option<Expr>, items: &[PrintItem]) -> Lowered<()> {
        let last_with = |test: &dyn Fn(&syntax::Expr) -> bool| {
            items.iter().rposition(|item| matches!(item, PrintItem::Value(value) if test(value)))
        };
        let last_call = last_with(&|value| self.may_change_variables(value));
        let last_call_to_matter = last_call.filter(|_| self.facts.asks_column());
        let last_to_ask_column = last_with(&asks_column).max(last_call_to_matter);
        let position = match &file {
            Some(file) if last_to_ask_column.is_some() => {
                Some(self.runtime(&entry::TAKE_COLUMN_OF, [file.clone()]))
            }
            None if last_to_ask_column > Some(0) || last_call_to_matter.is_some() => {
                Some(self.runtime(&entry::POS, []))
            }
            _ => None,
        };

        let mut values = Vec::new();
        for (index, item) in items.iter().enumerate() {
            let is_measured = Some(index) < last_to_ask_column;
            let may_print = matches!(item, PrintItem::Value(value) if self.may_change_variables(value));
            let before = (is_measured && may_print).then(|| self.runtime(&entry::POS, []));
            let value = match item {
                PrintItem::Value(value) => self.evaluate(value)?,
                PrintItem::Tab => {
                    Operand::new(Expr::text("\t"), Class::Text(Bytes::Literal), Span::default())
                }
                PrintItem::Newline => break,
            };
            let mut value = self.frozen(value, Some(index) < last_call);
            if is_measured {
                value.expr = self.shared(value.expr);
                if let Some(before) = before {
                    self.runtime(&entry::RESTORE_POS, [before]);
                }
                let tagged = self.tagged(value.clone());
                self.runtime(&entry::MEASURE_ITEM, [tagged]);
            }
            values.push(value);
        }
        if let Some(position) = position {
            self.runtime(&entry::RESTORE_POS, [position]);
        }
        let ends_line = items.last() == Some(&PrintItem::Newline);
        match file {
            Some(file) => self.write_to_file(file, values, ends_line),
            None => self.write_to_console(values, ends_line),
        }
        Ok(())
    }

    fn write_to_file(&mut self, file: Expr, values: Vec<Operand>, ends_line: bool) {
        // Even with nothing to write, the number must be a good one.
        let ending = if ends_line { Some("\r\n") } else { values.is_empty().then_some("") };
        for value in values {
            let (entry, value) = match value.class {
                Class::Text(_) => (&entry::WRITE_TEXT_TO, value.expr),
                _ => (&entry::WRITE_VALUE_TO, self.tagged(value)),
            };
            self.runtime(entry, [file.clone(), value]);
        }
        if let Some(ending) = ending {
            self.runtime(&entry::WRITE_TEXT_TO, [file, Expr::text(ending)]);
        }
    }

    fn write_to_console(&mut self, values: Vec<Operand>, ends_line: bool) {
        for value in values {
            let entry = match value.class.ty() {
                Some(Type::Float) => &entry::PRINT_FLOAT,
                Some(Type::Int) => &entry::PRINT_INT,
                Some(Type::Str) => &entry::PRINT_TEXT,
                None => &entry::PRINT_VALUE,
            };
            self.runtime(entry, [value.expr]);
        }
        if ends_line {
            self.runtime(&entry::PRINT_NEWLINE, []);
        }
    }

    fn prompt(&mut self, prompt: Option<&syntax::Expr>) -> Lowered<()> {
        if let Some(prompt) = prompt {
            let prompt = self.evaluate_text(prompt)?;
            self.runtime(&entry::PRINT_TEXT, [prompt]);
        }
        Ok(())
    }

    fn read_line(&mut self, file: Option<Expr>) -> Expr {
        let scratch = Expr::Address(self.scratch());
        match file {
            Some(file) => self.runtime(&entry::READ_LINE_FROM, [scratch, file]),
            None => self.runtime(&entry::READ_LINE, [scratch]),
        }
    }

    pub fn input(
        &mut self,
        prompt: Option<&syntax::Expr>,
        question_mark: bool,
        targets: &[Reference],
    ) -> Lowered<()> {
        self.prompt(prompt)?;
        if question_mark {
            self.runtime(&entry::PRINT_TEXT, [Expr::text("? ")]);
        }
        self.input_fields(None, targets)
    }

    pub fn input_fields(&mut self, file: Option<Expr>, targets: &[Reference]) -> Lowered<()> {
        let line = self.read_line(file);
        for (index, target) in (0..).zip(targets) {
            let places = self.resolve(target, Purpose::Write)?;
            self.by_place(places, |lowerer, place| {
                let entry = match place.ty {
                    Type::Float => &entry::INPUT_FLOAT,
                    Type::Int => &entry::INPUT_INT,
                    Type::Str => &entry::INPUT_TEXT,
                };
                let field = lowerer.runtime(entry, [line.clone(), Expr::int(index)]);
                lowerer.store(&place, Operand::new(field, Class::of(entry.result), target.span))
            })?;
        }
        Ok(())
    }

    pub fn line_input(&mut self, prompt: Option<&syntax::Expr>, target: &Reference) -> Lowered<()> {
        self.prompt(prompt)?;
        self.input_line(None, target)
    }

    pub fn input_line(&mut self, file: Option<Expr>, target: &Reference) -> Lowered<()> {
        let places = self.resolve(target, Purpose::Write)?;
        self.by_place(places, |lowerer, place| {
            if place.ty != Type::Str {
                return lowerer.fail(
                    Error::INVALID_VARIABLE,
                    target.span,
                    "LINE INPUT needs a string variable",
                );
            }
            let line = lowerer.read_line(file.clone());
            lowerer.store(&place, Operand::new(line, Class::Text(Bytes::Borrowed), target.span))
        })
    }
}

fn asks_column(expr: &syntax::Expr) -> bool {
    let mut asks = false;
    expr.walk(&mut |inner| {
        asks |= matches!(&inner.kind, ExprKind::Builtin(it) if matches!(it.phrase, phrase::TAB | phrase::POS))
    });
    asks
}
