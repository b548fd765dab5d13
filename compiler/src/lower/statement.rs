//! Lowers one statement, and hands each kind to the module that knows it.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, Body, ErrorMode, Role, RoutineKind, Setting, Span, Statement};

use super::{
    Lowered, Lowerer, Phase,
    arms::default_word,
    builder::{Part, Point},
    computed_jump::Numbering,
    flow::{Effects, Switch, Trap},
};
use crate::{
    ir::{Const, Expr, MAIN, Stmt},
    outline::StepId,
    table_names::phrase,
};

impl Lowerer<'_> {
    pub fn lower_point(&mut self, point: Point) {
        let step = self.outline.steps.get(point.step);
        self.body.step = point.step;
        self.body.line = step.map_or(self.outline.steps.last().map_or(1, |last| last.line), |step| step.line);
        self.body.resume = step.map_or(point.step, |step| step.next);
        (self.body.scratches, self.body.copies) = (0, 0);
        self.body.keepers.clear();
        let flow_before = self.body.flow.clone();

        let outcome = match (step, point.part) {
            (_, Part::LeaveLoop { is_for, continues }) => self.leave_any_loop(is_for, continues),
            (_, Part::ComputedGoto(numbering)) => self.lower_shared_goto(numbering),
            (_, Part::NoSuchLine) => Err(self.fail_to_find(Numbering::Lines)),
            (None, _) if self.is_in_function() => self.leave_routine(None),
            (None, _) => self.end_program(true, None, Span::default()),
            (Some(step), part) => {
                self.emit(Stmt::Line(step.line));
                let done = if part == Part::Test {
                    self.lower_test(step.statement)
                } else {
                    self.begin_statement(point.step);
                    self.lower_statement(step.statement)
                };
                done.and_then(|()| self.go_to(step.next))
            }
        };
        let is_faulty = matches!(&outcome, Err(diverged) if diverged.0.is_some());
        _ = self.reported(outcome);
        self.finish_landings(|lowerer, line, resume| {
            lowerer.runtime(&entry::RECOVER, [Expr::int(line.into())]);
            _ = lowerer.go_to(resume);
        });
        if is_faulty && self.phase > Phase::Compiling {
            self.body.flow = flow_before;
            self.go_past_fault(point.step);
        }
    }

    /// Lets the search for faults go on as if the statement had worked.
    fn go_past_fault(&mut self, step: StepId) {
        let successors = self.outline.likely_successors(step);
        if successors.is_empty() && self.body.function != MAIN {
            self.body.block = self.new_block();
            _ = self.leave_routine(None);
        }
        for next in successors {
            self.reach(Point::start(next));
        }
    }

    fn lower_test(&mut self, statement: &Statement) -> Lowered<()> {
        match statement.role {
            Role::For | Role::Do | Role::While => self.shared_loop_test(),
            _ => self.lower_body(statement),
        }
    }

    fn lower_statement(&mut self, statement: &Statement) -> Lowered<()> {
        match statement.role {
            // An arm that is reached from above is the end of the arm before it.
            Role::ElseIf | Role::Case | Role::CaseElse => self.leave_block(statement),
            Role::Definition(_) => self.step_over_definition(statement.span),
            _ => self.lower_body(statement),
        }
    }

    /// `Ok` means that control goes on to the next statement.
    pub fn lower_body(&mut self, statement: &Statement) -> Lowered<()> {
        let span = statement.span;
        match statement.body.as_ref().or_else(|error| self.fail_syntax(error))? {
            Body::Nothing
            | Body::Csub(_)
            | Body::Data(_)
            | Body::Definition(_)
            | Body::Structure(..)
            | Body::Case(_) => Ok(()),
            Body::Assign(target, value) => self.assign(target, value),
            Body::Increment(target, step) => self.increment(target, step.as_ref()),
            Body::Builtin(invocation) if invocation.phrase == phrase::CHAIN => {
                self.keep_variables(span)?;
                self.invoke(invocation, false).map(drop)
            }
            Body::Builtin(invocation)
                if matches!(invocation.phrase, phrase::TILEMAP_CREATE | phrase::TILEMAP_ATTR) =>
            {
                self.read_tiles(invocation)
            }
            Body::Builtin(invocation) => {
                if matches!(invocation.phrase, phrase::TRACE_ON | phrase::TRACE_LIST | phrase::TRON) {
                    self.facts.set_traced();
                }
                self.prepare_for_files(invocation);
                self.invoke(invocation, false).map(|_| self.poll())
            }
            Body::Call(name, arguments) => {
                self.call_by_name(RoutineKind::Sub, name, arguments)?;
                self.go_uncounted(self.body.resume)
            }
            Body::Execute(text) => self.execute(text, false, span),
            Body::CallSub(name, arguments) => {
                self.call_sub(name, arguments)?;
                self.go_uncounted(self.body.resume)
            }

            Body::Declare(scope, items) => items.iter().try_for_each(|item| self.declare(*scope, item)),
            Body::Const(items) => {
                items.iter().try_for_each(|(name, value)| self.define_constant(name, value))
            }
            Body::Redim { preserve, arrays } => {
                arrays.iter().try_for_each(|array| self.redim(array, *preserve))
            }
            Body::Erase(names) => names.iter().try_for_each(|name| self.erase(name)),
            Body::Clear => self.clear(span),
            Body::Option(setting) => {
                self.set_option(setting);
                Ok(())
            }

            Body::Test(condition) => self.block_if(condition, span),
            Body::If { condition, then, otherwise } => {
                self.one_line_if(condition, then, otherwise.as_deref())
            }
            Body::Else => self.leave_block(statement),
            Body::For(header) => self.begin_for(header, span),
            Body::Next(names) => self.next(names, span),
            Body::Do(test) => self.begin_do(test.as_ref(), span),
            Body::Loop(test) => self.end_do(test.as_ref(), span),
            Body::Exit(kind) => self.leave_loop(*kind, false, span),
            Body::Continue(kind) => self.leave_loop(*kind, true, span),
            Body::Select(selector) => self.select(selector, span),
            Body::Jump(kind, target) => self.jump_to(*kind, target),
            Body::JumpToLine(target) => self.jump_to(mmbc_syntax::JumpKind::Goto, target),
            Body::On(selector, kind, targets) => self.on_jump(selector, *kind, targets),
            Body::Return => self.return_from(false, span),
            Body::ReturnValue => self.return_from(true, span),
            Body::ReturnFromInterrupt => self.return_from_interrupt(span),
            Body::End { run_handler, command } => self.end_program(*run_handler, command.as_ref(), span),
            Body::OnError(mode) => self.on_error(mode),

            Body::Print(items) => {
                syntax::print_runs(items).try_for_each(|run| self.print(run))?;
                if items.iter().any(syntax::PrintItem::moves_cursor) {
                    self.runtime(&entry::END_PRINT_AT, []);
                }
                Ok(())
            }
            Body::Input { prompt, question_mark, targets } => {
                self.input(prompt.as_ref(), *question_mark, targets)
            }
            Body::LineInput { prompt, target } => self.line_input(prompt.as_ref(), target),
            Body::File(statement) => self.file_statement(statement),
            Body::Read(targets) => self.read(targets),
            Body::Restore(target) => self.restore(target.as_ref()),
        }
    }

    fn step_over_definition(&mut self, span: Span) -> Lowered<()> {
        let error = Error::Fixed("No matching END declaration");
        match self.outline.after_end(self.body.step) {
            _ if self.body.function != MAIN => {
                self.fail(error, span, "the routine before this one runs on into it")
            }
            Some(after) => self.go_to(after),
            None => self.fail(error, span, "this definition has no END SUB or END FUNCTION"),
        }
    }

    fn return_from(&mut self, function: bool, span: Span) -> Lowered<()> {
        if self.body.function == MAIN || function != self.is_in_function() {
            let message = match (self.body.function == MAIN, function) {
                (true, _) => "the main program can run into this without a call",
                (_, true) => "this is reached from a SUB, not a FUNCTION",
                (_, false) => "a FUNCTION is left with EXIT FUNCTION or END FUNCTION",
            };
            return self.fail(Error::Fixed("Nothing to return to"), span, message);
        }
        self.count_statement();
        self.count_enclosing_executes();
        self.leave_routine(None)
    }

    /// MM.END, if there is one, runs in place of the command.
    fn end_program(&mut self, run_handler: bool, command: Option<&syntax::Expr>, span: Span) -> Lowered<()> {
        match (self.outline.definitions.get("MM.END").filter(|(it, _)| it.kind == RoutineKind::Sub), command)
        {
            (Some((handler, _)), _) if run_handler => {
                let is_first = self.runtime(&entry::BEGIN_ENDING, []);
                self.either(is_first, |lowerer, is_first| {
                    let called = if is_first { lowerer.call_sub(&handler.name, &[]) } else { Ok(()) };
                    lowerer.reported(called)
                })?;
            }
            (None, Some(command)) => self.execute(command, true, span)?,
            _ => {}
        }
        Err(self.stop(&entry::END, []))
    }

    /// What comes before a statement: its trace, and in a routine's first a look for interrupts.
    fn begin_statement(&mut self, id: StepId) {
        let steps = &self.outline.steps;
        let opening_line = || self.source.line_of(self.outline.syntax.lines[0].span.start);
        let first_line = id.checked_sub(1).map_or_else(opening_line, |previous| steps[previous].line + 1);
        if self.facts.is_traced() && first_line <= steps[id].line {
            self.runtime(
                &entry::TRACE_LINES,
                [first_line, steps[id].line].map(|line| Expr::int(line.into())),
            );
        }
        if self.facts.routine(self.body.function).entries.contains(&id) {
            self.poll();
        }
    }

    fn set_option(&mut self, setting: &Setting) {
        self.add_effects(Effects { sets_options: true, ..Effects::default() });
        match *setting {
            Setting::Default(default) => {
                self.runtime(&entry::OPTION_DEFAULT, [default_word(default)]);
                self.body.flow.options.set_default(default);
            }
            Setting::Explicit => {
                self.runtime(&entry::OPTION_EXPLICIT, []);
                self.body.flow.options.explicit = Switch::On;
            }
            Setting::Escape => {
                self.runtime(&entry::OPTION_ESCAPE, []);
                self.body.flow.options.escape = Switch::On;
            }
        }
    }

    fn on_error(&mut self, mode: &ErrorMode) -> Lowered<()> {
        let (entry, argument, trap) = match mode {
            ErrorMode::Clear => {
                self.runtime(&entry::ON_ERROR_CLEAR, []);
                return Ok(());
            }
            ErrorMode::Abort => (&entry::ON_ERROR_ABORT, None, Trap::default()),
            ErrorMode::Ignore => (&entry::ON_ERROR_IGNORE, None, Trap { skip: 0, may_ignore: true }),
            ErrorMode::Skip(count) => {
                let count = count.as_ref().map_or(Ok(Expr::int(1)), |count| self.evaluate_int(count))?;
                let most = if let Some(Const::Int(count)) = self.constant(&count) {
                    count.clamp(1, Trap::MAX_SKIP)
                } else {
                    Trap::MAX_SKIP
                };
                // The ON ERROR statement is itself counted.
                (&entry::ON_ERROR_SKIP, Some(count), Trap { skip: most + 1, may_ignore: false })
            }
        };
        self.runtime(entry, Vec::from_iter(argument));
        self.body.flow.trap = trap;
        self.add_effects(Effects { sets_trap: true, ..Effects::default() });
        Ok(())
    }
}
