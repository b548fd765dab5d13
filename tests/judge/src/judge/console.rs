//! PRINT and INPUT.

use mmbc_runtime::{
    rt,
    storage::{Place, Scratch, text},
};
use mmbc_syntax::{Expr, PrintItem, Reference};

use super::{Judge, Outcome, fail, value::Value};

impl<'a> Judge<'a> {
    /// Every item is evaluated before any is written, yet TAB and POS count those to their left.
    pub fn print(&mut self, items: &[PrintItem]) -> Outcome<()> {
        let position = rt::pos();
        let values: Vec<Value> = items.iter().map(|item| self.measured_item(item)).collect::<Outcome<_>>()?;
        rt::restore_pos(position);
        values.iter().for_each(|value| rt::print_value(value.borrowed()));
        Ok(())
    }

    fn measured_item(&mut self, item: &PrintItem) -> Outcome<Value<'a>> {
        let before = rt::pos();
        let value = match item {
            PrintItem::Value(expr) => self.evaluate(expr)?.frozen(),
            PrintItem::Tab => Value::Text(b"\t".to_vec()),
            PrintItem::Newline => Value::Text(b"\r\n".to_vec()),
        };
        rt::restore_pos(before);
        rt::measure_item(value.borrowed());
        Ok(value)
    }

    fn prompt(&mut self, prompt: Option<&Expr>) -> Outcome<()> {
        if let Some(prompt) = prompt {
            rt::print_text(text(&self.evaluate(prompt)?.text()?));
        }
        Ok(())
    }

    pub fn input(
        &mut self,
        prompt: Option<&Expr>,
        question_mark: bool,
        targets: &[Reference],
    ) -> Outcome<()> {
        self.prompt(prompt)?;
        if question_mark {
            rt::print_text(text(b"? "));
        }
        let scratch = Scratch::new();
        let line = rt::read_line(&scratch)?;
        for (index, target) in (0..).zip(targets) {
            let target = self.resolve_place(target)?;
            let field = match target {
                Place::Int(_) => Value::Int(rt::input_int(line, index)),
                Place::Float(_) => Value::Float(rt::input_float(line, index)),
                Place::Str(_) => Value::Text(rt::input_text(line, index).to_vec()),
            };
            field.store(target)?;
        }
        Ok(())
    }

    pub fn line_input(&mut self, prompt: Option<&Expr>, target: &Reference) -> Outcome<()> {
        self.prompt(prompt)?;
        let target @ Place::Str(_) = self.resolve_place(target)? else { return fail("Invalid variable") };
        Value::Text(rt::read_line(&Scratch::new())?.to_vec()).store(target)
    }
}
