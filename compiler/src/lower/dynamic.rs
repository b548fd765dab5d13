//! EVAL, EXECUTE and END with a command. Constant text is compiled like any other;
//! the rest goes to the runtime's interpreter, and the flow allows for what that may do.

use mmbc_runtime::{
    rt::{Allowance, Dispatcher},
    shape::Shape,
    table::{PHRASES, entry},
};
use mmbc_syntax::{
    self as syntax, Body, Comparison, JumpKind, RoutineKind, Span, Statement, SyntaxError, Vocabulary,
    parse_expression, parse_statements,
};

use super::{
    Lowered, Lowerer,
    computed_jump::Numbering,
    flow::Switch,
    names::{Among, DeclId},
    operand::{Class, Operand},
};
use crate::ir::{Const, Expr, MAIN, Op};

/// Constant text that names itself, as in `CONST A$ = "EVAL(A$)"`, is left to the interpreter from here on.
const MAX_NESTED_TEXTS: usize = 3;

impl Lowerer<'_> {
    pub fn eval(&mut self, written: &syntax::Expr, span: Span) -> Lowered<Operand> {
        let text = self.evaluate_text(written)?;
        let compiled =
            self.with_constant_text(&text, written.span, parse_expression, |lowerer, expression| {
                lowerer.evaluate(&expression).map(|value| lowerer.frozen(value, false))
            });
        compiled.unwrap_or_else(|| {
            self.prepare_interpreter(span, false)?;
            let scratch = self.scratch();
            Ok(Operand::new(self.runtime(&entry::EVAL, [Expr::Address(scratch), text]), Class::Any, span))
        })
    }

    pub fn execute(&mut self, written: &syntax::Expr, allows_several: bool, span: Span) -> Lowered<()> {
        let text = self.evaluate_text(written)?;
        let parse =
            |text: &[u8], span: Span, words: Vocabulary| parse_statements(text, span, words, allows_several);
        let compiled = self.with_constant_text(&text, written.span, parse, |lowerer, statements| {
            lowerer
                .inside_execute(|lowerer| statements.iter().try_for_each(|it| lowerer.execute_statement(it)))
        });
        compiled.unwrap_or_else(|| {
            self.prepare_interpreter(span, true)?;
            let arguments = [text, Expr::bool(self.body.function != MAIN), Expr::bool(allows_several)];
            let jump = self.runtime(&entry::EXECUTE, arguments);
            self.poll();
            self.inside_execute(|lowerer| lowerer.follow_jump(jump));
            Ok(())
        })
    }

    fn inside_execute<T>(&mut self, lower: impl FnOnce(&mut Self) -> T) -> T {
        self.body.enclosing_executes += 1;
        let lowered = lower(self);
        self.body.enclosing_executes -= 1;
        lowered
    }

    /// Parses and lowers text that the compiler knows. Any message about it points at `site`.
    fn with_constant_text<S, T>(
        &mut self,
        text: &Expr,
        site: Span,
        parse: impl FnOnce(&[u8], Span, Vocabulary) -> Result<S, SyntaxError>,
        lower: impl FnOnce(&mut Self, S) -> Lowered<T>,
    ) -> Option<Lowered<T>> {
        let Some(Const::Text(text)) =
            self.constant(text).filter(|_| self.body.text_sites.len() < MAX_NESTED_TEXTS)
        else {
            return None;
        };
        let span = self.source.append(&text);
        let parsed =
            self.outline.syntax.with_vocabulary(PHRASES, |words| parse(self.source.text(), span, words));
        self.body.text_sites.push(site);
        let lowered = parsed.or_else(|error| self.fail_syntax(&error)).and_then(|parsed| lower(self, parsed));
        let lowered = lowered.map_err(|diverged| self.relocated(diverged));
        self.body.text_sites.pop();
        Some(lowered)
    }

    fn execute_statement(&mut self, statement: &Statement) -> Lowered<()> {
        match &statement.body {
            Ok(Body::If { condition, then, otherwise }) => {
                let condition = self.evaluate_truth(condition)?;
                return self.either(condition, |lowerer, holds| {
                    let branch = if holds { Some(&**then) } else { otherwise.as_deref() };
                    // A branch is a statement of its own, unless it is a line number or stands before an ELSE.
                    let is_line_number = branch.is_some_and(|it| matches!(it.body, Ok(Body::JumpToLine(_))));
                    if !(is_line_number || holds && otherwise.is_some()) {
                        lowerer.count_statement();
                    }
                    let done = branch.map_or(Ok(()), |branch| lowerer.execute_statement(branch));
                    lowerer.reported(done)
                });
            }
            Ok(Body::CallSub(name, arguments)) => return self.call_sub(name, arguments),
            Ok(Body::Call(name, arguments)) => {
                return self.call_by_name(RoutineKind::Sub, name, arguments).map(drop);
            }
            _ => self.lower_body(statement)?,
        }
        self.count_statement();
        Ok(())
    }

    /// Binds the locals, and widens the flow by whatever the text might do.
    fn prepare_interpreter(&mut self, span: Span, runs_statements: bool) -> Lowered<()> {
        self.facts.add_interpreted(self.body.text_sites.first().copied().unwrap_or(span), runs_statements);
        self.facts.set_asks_column();
        let creates = self.body.flow.options.explicit != Switch::On;
        for id in self.named_globals() {
            let shape = self.declaration(id).shape;
            if runs_statements || creates && shape == Shape::implicit(shape.ty) {
                self.suppose_declared(id, true);
            }
        }
        if runs_statements {
            self.allow_for_statements();
            self.may_dispatch(Dispatcher::Subs);
        }
        self.may_dispatch(Dispatcher::Functions);

        let locals: Vec<String> = self.facts.scope(Some(self.body.function)).by_key.keys().cloned().collect();
        locals.iter().try_for_each(|key| {
            self.by_declaration(self.candidates(key, Among::Locals), |lowerer, found| {
                found.into_iter().for_each(|id| lowerer.bind_for_interpreter(key, id));
                Ok(())
            })
        })
    }

    /// The globals that text can name, which leaves out the STATICs.
    pub fn named_globals(&self) -> Vec<DeclId> {
        self.facts
            .scope(None)
            .by_key
            .iter()
            .filter(|(key, _)| !key.contains(' '))
            .flat_map(|(_, ids)| ids)
            .copied()
            .collect()
    }

    /// Carries out the GOTO or GOSUB that the interpreter asks for.
    fn follow_jump(&mut self, jump: Expr) {
        for (kind, allowance) in [(JumpKind::Goto, Allowance::Goto), (JumpKind::Gosub, Allowance::Gosub)] {
            if self.outline.hints.ask_for(allowance) {
                let jumps = jump.clone().compare(Comparison::GreaterOrEqual, Expr::int(0));
                let is_of_kind = Op::And
                    .of([jump.clone(), Expr::int(1)])
                    .compare(Comparison::Equal, Expr::int((kind == JumpKind::Gosub).into()));
                let onward = self.fork(Op::And.of([jumps, is_of_kind]));
                _ = self.jump_by_number(kind, Numbering::Executed, jump.clone());
                self.move_to(onward);
            }
        }
    }
}
