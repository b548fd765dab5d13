//! Statements.

use mmbc_core::{
    Error, Result,
    operations::{
        dynamic::{to_float, to_int, to_text},
        options,
    },
    passing::Argument,
    storage::{Place, Record, text},
    value::Value,
};
use mmbc_language::operations::{
    allowances::Allowance,
    calls::{Dispatcher, find_routine},
    data::find_label,
    errors::{count_statement, distrust_trap},
};
use mmbc_syntax::{Body, ErrorMode, Expr, JumpKind, Reference, Scope, Setting, Statement, Target};

use super::{PROGRAM_DATA, Run, declare};
use crate::rt;

/// The row of a label, and whether control is to come back from there.
pub type Jump = (usize, bool);

impl Run<'_> {
    /// Counts the statement against ON ERROR SKIP, unless it fails, or compiled code completes it.
    pub fn execute(self, statement: &Statement) -> Result<Option<Jump>> {
        let jump = match statement.body.as_ref().map_err(Error::from)? {
            Body::If { condition, then, otherwise } => {
                return self.execute_if(condition, then, otherwise.as_deref());
            }
            Body::CallSub(name, arguments) => {
                let name = name.span.of(self.text);
                let number = find_routine(text(name), false).map_err(|_| Error::Fixed("Unknown command"))?;
                return self.call(Dispatcher::Subs, number, arguments).map(|()| None);
            }
            Body::Call(name, arguments) => {
                let number = find_routine(text(&self.evaluate_text(name)?), false)?;
                return self.call(Dispatcher::Subs, number, arguments).map(|()| None);
            }
            Body::Execute(inner) => self.frame.execute(&self.evaluate_text(inner)?, false)?,
            Body::Jump(kind, target) => Some(self.jump(*kind, target)?),
            Body::JumpToLine(target) => Some(self.jump(JumpKind::Goto, target)?),
            Body::On(selector, kind, targets) => {
                let chosen = (rt::on_selector(self.evaluate_int(selector)?)? as usize).checked_sub(1);
                chosen
                    .and_then(|index| targets.get(index))
                    .map(|target| self.jump(*kind, target))
                    .transpose()?
            }
            simple => self.execute_simple(simple).map(|()| None)?,
        };
        if jump.is_none() {
            count_statement();
        }
        Ok(jump)
    }

    /// A branch is a statement of its own, unless it is a line number or stands before an ELSE.
    fn execute_if(
        self,
        condition: &Expr,
        then: &Statement,
        otherwise: Option<&Statement>,
    ) -> Result<Option<Jump>> {
        let holds = self.holds(condition)?;
        let branch = if holds { Some(then) } else { otherwise };
        let is_line_number = branch.is_some_and(|it| matches!(it.body, Ok(Body::JumpToLine(_))));
        if !(is_line_number || holds && otherwise.is_some()) {
            count_statement();
        }
        branch.map_or(Ok(None), |branch| self.execute(branch))
    }

    fn execute_simple(self, body: &Body) -> Result<()> {
        let in_routine = self.frame.in_routine;
        match body {
            Body::Nothing | Body::Data(_) => Ok(()),
            Body::Assign(target, value) => self.assign(target, value),
            Body::Increment(target, step) => self.increment(target, step.as_ref()),
            Body::Builtin(invocation) => self.invoke_command(invocation),
            Body::Declare(Scope::Dim, items) => items.iter().try_for_each(|item| self.dim(item)),
            Body::Declare(..) if !in_routine => Err(Error::Fixed("Invalid here")),
            Body::Const(items) if !in_routine => {
                items.iter().try_for_each(|(name, value)| self.define_constant(name, value))
            }
            Body::Redim { preserve, arrays } => {
                arrays.iter().try_for_each(|array| self.redim(array, *preserve))
            }
            Body::Erase(names) => names.iter().try_for_each(declare::erase),
            Body::Clear if in_routine => Err(Error::Fixed("Invalid in a subroutine")),
            Body::Clear => declare::clear(),
            Body::Option(setting) => set_option(setting),
            Body::OnError(mode) => self.on_error(mode),
            Body::End { run_handler, command } => self.end(*run_handler, command.as_ref()),
            Body::Print(items) => mmbc_syntax::print_runs(items)
                .try_for_each(|run| self.print(run))
                .map(|()| rt::end_print_at()),
            Body::Input { prompt, question_mark, targets } => {
                self.input(prompt.as_ref(), *question_mark, targets)
            }
            Body::LineInput { prompt, target } => self.line_input(prompt.as_ref(), target),
            Body::File(statement) => self.file_statement(statement),
            Body::Read(targets) => self.read_data(targets),
            Body::Restore(target) => self.restore(target.as_ref()),
            _ => Err(Error::NEEDS_CONSTANT_TEXT),
        }
    }

    fn assign(self, target: &Reference, value: &Expr) -> Result<()> {
        match self.resolve_writable(target)? {
            Argument::Record(target) => {
                let source = self.resolve(self.as_variable(value).ok_or(Error::NOT_A_STRUCTURE)?)?.0;
                rt::copy_records(target, Record::try_from(source).map_err(|_| Error::NOT_A_STRUCTURE)?)
            }
            Argument::Array(..) => Err(Error::DIMENSIONS),
            target => Place::try_from(target)?.set(self.evaluate(value)?.value()),
        }
    }

    fn increment(self, target: &Reference, step: Option<&Expr>) -> Result<()> {
        let target = self.resolve_place(target)?;
        // A number is read before the step is evaluated, and a string after.
        let before = target.get();
        let step = step.map(|step| self.evaluate(step)).transpose()?;
        let amount = step.as_ref().map_or(Value::Int(1), |step| step.value());
        match target {
            Place::Str(_) if step.is_none() => return Err(Error::INVALID_VARIABLE),
            Place::Str(variable) => variable.append(to_text(amount)?)?,
            Place::Int(variable) => variable.set(to_int(before)?.wrapping_add(to_int(amount)?)),
            Place::Float(variable) => variable.set(to_float(before)? + to_float(amount)?),
        }
        Ok(())
    }

    fn jump(self, kind: JumpKind, target: &Target) -> Result<Jump> {
        let target = match target {
            Target::Label(name) => Value::Str(text(name.key.as_bytes())),
            Target::Computed(number) => Value::Int(self.evaluate_int(number)?),
        };
        let row = find_label(PROGRAM_DATA.get().1, target)?;
        let returns = kind == JumpKind::Gosub;
        (if returns { Allowance::Gosub } else { Allowance::Goto }).require()?;
        Ok((row, returns))
    }

    fn on_error(self, mode: &ErrorMode) -> Result<()> {
        match mode {
            ErrorMode::Abort => rt::on_error_abort(),
            ErrorMode::Ignore => rt::on_error_ignore(),
            ErrorMode::Clear => rt::on_error_clear(),
            ErrorMode::Skip(count) => {
                rt::on_error_skip(count.as_ref().map_or(Ok(1), |it| self.evaluate_int(it))?)?
            }
        }
        if matches!(mode, ErrorMode::Ignore | ErrorMode::Skip(_)) && !Allowance::OnError.is_given() {
            distrust_trap();
        }
        Ok(())
    }

    fn end(self, run_handler: bool, command: Option<&Expr>) -> Result<()> {
        match (find_routine(text(b"MM.END"), false), command) {
            (Ok(handler), _) if run_handler && rt::begin_ending() => {
                self.call(Dispatcher::Subs, handler, &[])?
            }
            (Err(_), Some(command)) => _ = self.frame.execute(&self.evaluate_text(command)?, true)?,
            _ => {}
        }
        rt::end()
    }
}

/// An OPTION that changes nothing needs no allowance.
fn set_option(setting: &Setting) -> Result<()> {
    match *setting {
        Setting::Default(default) if default != options::default_type() => {
            Allowance::OptionDefault.require().map(|()| options::set_default_type(default))
        }
        Setting::Explicit if !options::explicit_is_on() => {
            Allowance::OptionExplicit.require().map(|()| rt::option_explicit())
        }
        Setting::Escape if !options::escape_is_on() => {
            Allowance::OptionEscape.require().map(|()| rt::option_escape())
        }
        _ => Ok(()),
    }
}
