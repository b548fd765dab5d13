//! EVAL, EXECUTE and END with a command. Constant text is compiled like any other;
//! the rest goes to the runtime's interpreter, and the flow allows for what that may do.

use mmbc_runtime::{
    Error,
    rt::Dispatcher,
    shape::{Rank, Shape},
    table::{PHRASES, entry},
};
use mmbc_syntax::{
    self as syntax, Body, Comparison, JumpKind, Reference, RoutineKind, Span, Statement, SyntaxError, Type,
    Vocabulary, parse_expression, parse_statements,
};

use super::{
    Lowered, Lowerer,
    computed_call::routine_number,
    flow::{Effects, Options, Switch, Trap},
    names::{Among, Backing, DeclId, storage_for},
    operand::{Class, Operand},
};
use crate::ir::{Const, Expr, MAIN};

/// Constant text that names itself, as in `CONST A$ = "EVAL(A$)"`, is left to the interpreter from here on.
const MAX_NESTED_TEXTS: usize = 3;

const DECLARING: [&str; 2] = ["DIM", "CONST"];
const ERASING: [&str; 2] = ["ERASE", "CLEAR"];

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
            statements.iter().try_for_each(|statement| lowerer.execute_statement(statement))
        });
        compiled.unwrap_or_else(|| {
            self.prepare_interpreter(span, true)?;
            let arguments = [text, Expr::bool(self.body.function != MAIN), Expr::bool(allows_several)];
            let jump = self.runtime(&entry::EXECUTE, arguments);
            self.poll();
            self.follow_jump(jump)
        })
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
        let declares = runs_statements && self.outline.hints.starts(&DECLARING);
        let creates = self.body.flow.options.explicit != Switch::On;
        for id in self.named_globals() {
            let shape = self.declaration(id).shape;
            if declares || creates && shape == Shape::implicit(shape.ty) {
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

    fn allow_for_statements(&mut self) {
        let hints = &self.outline.hints;
        let (erases, sets_options, sets_trap) =
            (hints.starts(&ERASING), hints.starts(&["OPTION"]), hints.starts(&["ERROR"]));
        if erases {
            self.named_globals().into_iter().for_each(|id| self.suppose_declared(id, false));
        }
        if sets_options {
            self.body.flow.options = Options::ANY;
        }
        if sets_trap {
            self.body.flow.trap = Trap::ANY;
        }
        self.add_effects(Effects { sets_options, sets_trap, ..Effects::default() });
        let is_named = |&step: &usize| hints.mentions(&self.definition_at(step).name.key);
        let handlers: Vec<usize> = self.callable(RoutineKind::Sub).filter(is_named).collect();
        handlers
            .into_iter()
            .filter(|_| hints.may_set_handler())
            .for_each(|step| self.arm(routine_number(step)));
        // Memory must stay safe even if the hints are wrong.
        if self.body.function != MAIN {
            self.facts.set_frees_any_array();
        }
    }

    /// Makes room for a variable that only executed text declares, but that compiled code uses.
    pub fn expect_from_execute(&mut self, reference: &Reference) {
        let (name, rank, hints) = (&reference.name, Rank::of(reference), &self.outline.hints);
        let could_be_implicit = rank == Rank::Scalar && self.body.flow.options.explicit == Switch::Off;
        let is_expected = self.facts.executes()
            && hints.starts(&DECLARING)
            && (hints.mentions(&name.key) || !could_be_implicit)
            && (hints.starts(&ERASING) || !self.outline.declared_keys.contains(name.key.as_str()));
        if is_expected && self.certain_declaration(&name.key).is_none() {
            let rank = if rank == Rank::AnyArray { Rank::Array(1) } else { rank };
            for ty in Type::ALL.into_iter().filter(|&ty| name.suffix.is_none_or(|suffix| suffix == ty)) {
                let shape = Shape { rank, implied: true, ..Shape::implicit(ty) };
                self.intern(None, &name.key, name, shape, Backing::New(storage_for(shape)));
            }
        }
    }

    /// Carries out the GOTO or GOSUB that the interpreter asks for.
    fn follow_jump(&mut self, jump: Expr) -> Lowered<()> {
        let kinds = [(JumpKind::Goto, "GOTO"), (JumpKind::Gosub, "GOSUB")].into_iter().zip(0..);
        let kinds: Vec<_> = kinds.filter(|((_, word), _)| self.outline.hints.mentions(word)).collect();
        let jumps = self.outline.jump_targets().zip(0..).flat_map(|(step, row)| {
            kinds.iter().map(move |&((kind, _), returns)| (vec![row * 2 + returns], (kind, step)))
        });
        let (codes, transfers): (Vec<_>, Vec<_>) = jumps.unzip();
        let cases = self.switch(jump.clone(), codes);
        let onward = self.fork(jump.compare(Comparison::GreaterOrEqual, Expr::int(0)));
        self.raise(&Error::NEEDS_CONSTANT_TEXT);
        for (cursor, (kind, step)) in cases.into_iter().zip(transfers) {
            self.move_to(cursor);
            _ = self.transfer(kind, step);
        }
        self.move_to(onward);
        Ok(())
    }
}
