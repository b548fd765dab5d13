//! What file statements need besides a call of a built-in.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, FileStatement, Invocation, Reference, RoutineKind};

use super::{Lowered, Lowerer, computed_call::routine_number, names::Among};
use crate::{
    ir::{Const, Expr},
    table_names::phrase,
};

impl Lowerer<'_> {
    pub fn file_statement(&mut self, statement: &FileStatement) -> Lowered<()> {
        match statement {
            FileStatement::Print(number, items) => {
                let number = self.file_number(number)?;
                self.print_to(Some(number), items)
            }
            FileStatement::Input(number, targets) => {
                let number = self.file_number(number)?;
                self.input_fields(Some(number), targets)
            }
            FileStatement::LineInput(number, target) => {
                let number = self.file_number(number)?;
                self.input_line(Some(number), target)
            }
            FileStatement::Close(commands) => {
                commands.iter().try_for_each(|command| self.invoke(command, false).map(drop))
            }
            FileStatement::SaveVariables(variables) => self.save_variables(variables),
        }
    }

    fn file_number(&mut self, written: &syntax::Expr) -> Lowered<Expr> {
        let number = self.evaluate_int(written)?;
        Ok(self.fix(number))
    }

    fn save_variables(&mut self, variables: &[Reference]) -> Lowered<()> {
        let mut names = String::new();
        for variable in variables {
            self.expect_from_execute(variable);
            self.by_variable(variable, |lowerer, id| {
                let declaration = lowerer.declaration(id);
                let is_global = lowerer.candidates(&variable.name.key, Among::Globals).contains(&id);
                if is_global && !declaration.shape.constant && variable.is_whole_variable() {
                    return Ok(());
                }
                let message = "VAR SAVE takes only global variables and whole arrays";
                lowerer.fail(Error::INVALID_VARIABLE, variable.span, message)
            })?;
            names += &format!("{} ", variable.name.key);
        }
        self.names_globals = true;
        self.runtime(&entry::VAR_SAVE, [Expr::text(names)]);
        Ok(())
    }

    /// Precedes each built-in command.
    pub fn prepare_for_files(&mut self, command: &Invocation) {
        match (command.phrase, &command.arguments[..]) {
            (phrase::VAR_RESTORE, _) => self.names_globals = true,
            (phrase::OPEN, [specification, _]) => {
                specification.value.iter().for_each(|written| self.offer_port_handlers(written))
            }
            _ => {}
        }
    }

    /// A port's handler is named inside a string. Unless that is written out in the OPEN,
    /// any string of the program may be part of it.
    fn offer_port_handlers(&mut self, specification: &syntax::Expr) {
        let spans = match specification.kind {
            syntax::ExprKind::Str(_) => vec![specification.span],
            _ => self.outline.steps.iter().map(|step| step.statement.span).collect(),
        };
        let mut handlers = std::collections::BTreeMap::new();
        for statement in spans.into_iter().map(|span| String::from_utf8_lossy(span.of(self.source.text()))) {
            let strings = statement.split('"').skip(1).step_by(2);
            for (position, field) in strings.flat_map(|string| string.split(',').enumerate()) {
                let key = field.trim().to_uppercase();
                let sub =
                    self.outline.definitions.get(key.as_str()).filter(|(it, _)| it.kind == RoutineKind::Sub);
                let label = self.outline.labels.get(key.as_str()).filter(|_| position > 0);
                let number = sub
                    .map(|&(_, step)| routine_number(step))
                    .or(label.map(|&(_, step)| -routine_number(step)));
                handlers.extend(number.map(|number| (key, number)));
            }
        }
        for (key, number) in handlers {
            self.arm(number);
            let handler = self.runtime(&entry::HANDLER, [Expr::int(number)]);
            self.runtime(&entry::OFFER_PORT_HANDLER, [Expr::Const(Const::text(key)), handler]);
        }
    }
}
