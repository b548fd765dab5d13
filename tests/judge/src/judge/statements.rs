//! What each kind of statement does.

use mmbc_runtime::{Error, rt};
use mmbc_syntax::{
    BinaryOp, Body, ErrorMode, Expr, JumpKind, Reference, Role, Setting, Statement, SyntaxError, Type,
};

use super::{
    Judge, Outcome, Stop, Trap, fail,
    machine::latin1,
    names::{Datum, place_of},
    structures::records_of,
    value::{Value, binary, within},
};

const END_HANDLER: &str = "MM.END";
const MAX_SKIP: i64 = 10000;

impl Judge<'_> {
    pub fn execute(&mut self, statement: &Statement) -> Outcome<()> {
        match (statement.role, &statement.body) {
            // Reached from above, these end the arm before them, whatever else they say.
            (Role::ElseIf | Role::Else, _) => self.skip_to_endif(),
            (Role::Case | Role::CaseElse, _) => self.skip_to_end_select(),
            (Role::Definition(_), _) => self.skip_definition(),
            (_, Err(SyntaxError::Unsupported(span))) => {
                Err(Stop::Unjudged(format!("mmbc lacks {}", latin1(span.of(self.text)))))
            }
            (_, Err(error)) => Err(Error::from(error).into()),
            (role, Ok(body)) => self.execute_body(role, body),
        }
    }

    fn execute_body(&mut self, role: Role, body: &Body) -> Outcome<()> {
        match body {
            Body::Nothing | Body::Data(_) | Body::Structure(..) => Ok(()),
            Body::Else | Body::Case(_) | Body::Definition(_) => {
                unreachable!("these are known by their roles")
            }
            Body::Assign(target, value) => self.assign(target, value),
            Body::Increment(target, step) => self.increment(target, step.as_ref()),
            Body::Builtin(invocation) => self.builtin_command(invocation),
            Body::CallSub(name, _) if !self.has_sub(&name.key) => fail("Unknown command"),
            Body::CallSub(name, arguments) => self.call_sub(name.span.of(self.text), arguments),
            Body::Call(name, arguments) => {
                let name = self.evaluate(name)?.text()?;
                self.call_sub(&name, arguments)
            }
            Body::Execute(text) => self.execute_text(text, false),

            Body::Declare(scope, items) => items.iter().try_for_each(|item| self.declare(*scope, item)),
            Body::Const(items) => {
                items.iter().try_for_each(|(name, value)| self.define_constant(name, value))
            }
            Body::Redim { preserve, arrays } => arrays.iter().try_for_each(|it| self.redim(it, *preserve)),
            Body::Erase(names) => names.iter().try_for_each(|name| self.erase(name)),
            Body::Clear => self.clear(),
            Body::Option(setting) => {
                match setting {
                    Setting::Default(default) => self.options.default = *default,
                    Setting::Explicit => self.options.explicit = true,
                    Setting::Escape => self.options.escape = true,
                }
                Ok(())
            }

            Body::Test(test) => self.block_if(test),
            Body::If { condition, then, otherwise } => {
                self.one_line_if(condition, then, otherwise.as_deref())
            }
            Body::Select(selector) => self.select(selector),
            Body::For(header) => self.begin_for(header),
            Body::Next(names) => self.next(names),
            Body::Do(test) => self.begin_do(role, test.as_ref()),
            Body::Loop(test) => self.close_do(test.as_ref()),
            Body::Exit(kind) => self.exit_loop(*kind),
            Body::Continue(kind) => {
                self.next = self.newest_loop_end(*kind)?;
                Ok(())
            }
            Body::Jump(kind, target) => self.jump(*kind, target),
            Body::JumpToLine(target) => self.jump(JumpKind::Goto, target),
            Body::On(selector, kind, targets) => self.on_jump(selector, *kind, targets),
            Body::Return => self.leave(false),
            Body::ReturnValue => self.leave(true),
            Body::ReturnFromInterrupt => self.return_from_interrupt(),
            Body::End { run_handler, command } => self.end(*run_handler, command.as_ref()),
            Body::OnError(mode) => self.on_error(mode),

            Body::Print(items) => self.print(items),
            Body::Input { prompt, question_mark, targets } => {
                self.input(prompt.as_ref(), *question_mark, targets)
            }
            Body::LineInput { prompt, target } => self.line_input(prompt.as_ref(), target),
            Body::Read(targets) => self.read(targets),
            Body::Restore(target) => self.restore(target.as_ref()),
            Body::File(_) => Err(Stop::Unjudged("the judge has no files".into())),
            Body::Csub(_) => Err(Stop::Unjudged("the judge runs no machine code".into())),
        }
    }

    /// The target's subscripts are evaluated before the value.
    fn assign(&mut self, target: &Reference, value: &Expr) -> Outcome<()> {
        match self.resolve_writable(target)? {
            Datum::Structure(target, _) => Ok(rt::copy_records(target, records_of(self.datum(value)?)?.0)?),
            target => {
                let target = place_of(target)?;
                self.evaluate(value)?.store(target)
            }
        }
    }

    /// A number is read before the step is evaluated, and a string after.
    fn increment(&mut self, target: &Reference, step: Option<&Expr>) -> Outcome<()> {
        let target = self.resolve_place(target)?;
        let old = Value::of(target);
        let new = match (old.ty(), step) {
            (Type::Str, None) => return fail("Invalid variable"),
            (Type::Str, Some(tail)) => {
                let tail = self.evaluate(tail)?.converted(Type::Str)?;
                binary(BinaryOp::Add, &old, &tail)?
            }
            (_, None) => old.stepped(&Value::Int(1))?,
            (_, Some(step)) => old.stepped(&self.evaluate(step)?)?,
        };
        new.store(target)
    }

    fn on_error(&mut self, mode: &ErrorMode) -> Outcome<()> {
        let trap = match mode {
            ErrorMode::Abort => Trap::Abort,
            ErrorMode::Clear => self.errors.trap,
            ErrorMode::Ignore => Trap::Ignore,
            // This statement is about to be counted too.
            ErrorMode::Skip(None) => Trap::Skip(2),
            ErrorMode::Skip(Some(count)) => {
                Trap::Skip(1 + within(self.evaluate(count)?.int()?, 1, MAX_SKIP)?)
            }
        };
        self.errors.trap = trap;
        if *mode != ErrorMode::Abort {
            (self.errors.number, self.errors.message) = (0, Vec::new());
        }
        Ok(())
    }

    pub fn end(&mut self, runs_handler: bool, command: Option<&Expr>) -> Outcome<()> {
        if self.has_sub(END_HANDLER) {
            if runs_handler && !self.is_ending {
                self.is_ending = true;
                let depth = self.frames.len();
                self.call_sub(END_HANDLER.as_bytes(), &[])?;
                self.run_until_depth(depth)?;
            }
        } else if let Some(command) = command {
            self.execute_text(command, true)?;
        }
        Err(Stop::End)
    }
}
