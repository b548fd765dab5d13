//! What the runtime must be told before the first statement, if the program needs it told.

use mmbc_runtime::{
    rt::{Allowance, Dispatcher, RoutineName},
    table::entry,
};
use mmbc_syntax::{Passing, RoutineKind, Span, Type};

use super::{
    Lowerer,
    computed_call::{dispatcher_word, routine_number},
    flow::Flow,
    names::DeclId,
    place::Access,
    routine::RoutineKey,
};
use crate::ir::{Const, ENTRY, Expr, MAIN, Op, Stmt, Storage, Table};

impl Lowerer<'_> {
    pub fn add_startup(&mut self) {
        let startup = self.routine(RoutineKey::Startup);
        self.enter(startup, 0, Flow::at_start());
        if self.program.functions[startup.0].blocks[ENTRY.0].statements.is_empty() {
            self.program.functions[startup.0].blocks.clear();
        } else {
            self.program.functions[MAIN.0].blocks[ENTRY.0]
                .statements
                .insert(0, Stmt::Run(Op::Call(startup).of([])));
        }
    }

    pub fn lower_startup(&mut self) {
        self.take_kept_variables();
        if !self.outline.structures.rows.is_empty() {
            let members = self.program.add_table(self.outline.structures.table());
            self.runtime(&entry::SET_MEMBERS, [Expr::Const(Const::Table(members))]);
        }
        let mut named = Vec::new();
        let kinds = [Some(RoutineKind::Sub), Some(RoutineKind::Function), None];
        for (dispatcher, kind) in
            [Dispatcher::Subs, Dispatcher::Functions, Dispatcher::Handlers].into_iter().zip(kinds)
        {
            let id = self.routine_ids.get(&RoutineKey::Dispatcher(dispatcher)).copied();
            if let Some(id) = id.filter(|&id| self.facts.is_lowered(id)) {
                self.runtime(
                    &entry::SET_DISPATCHER,
                    [dispatcher_word(dispatcher), Expr::Const(Const::Function(id))],
                );
                named.extend(kind);
            }
        }
        if !named.is_empty() {
            let names = self.program.add_table(self.routine_names(&named));
            self.runtime(&entry::SET_ROUTINE_NAMES, [Expr::Const(Const::Table(names))]);
        }
        if self.facts.executes() {
            self.runtime(&entry::SET_DATA, self.data.tables());
            self.give_allowances();
        }
        if named.contains(&RoutineKind::Sub) {
            self.allow_handlers();
        }
        if self.names_globals || !self.facts.interpreted().is_empty() {
            // No text can name a STATIC, but CLEAR removes it.
            let may_clear = self.facts.executes() && self.outline.hints.ask_for(Allowance::ErasePlain);
            let globals = self.facts.scope(None).by_key.clone().into_iter();
            let globals = globals.filter(|(key, _)| may_clear || !key.contains(' '));
            globals.for_each(|(key, ids)| ids.into_iter().for_each(|id| self.bind_for_interpreter(&key, id)));
        }
    }

    fn routine_names(&self, kinds: &[RoutineKind]) -> Table {
        let mut rows: Vec<_> = (kinds.iter().flat_map(|&kind| self.callable(kind)))
            .map(|step| {
                let definition = self.definition_at(step);
                let name = self.quote(definition.name.span);
                (RoutineName::key(name.as_bytes(), definition.kind == RoutineKind::Function), name, step)
            })
            .collect();
        rows.sort();
        let rows = rows.into_iter().map(|(key, name, step)| {
            let parameters = self.parameters_of(step);
            let is_by_reference = parameters.iter().map(|it| i64::from(it.passing == Passing::ByReference));
            let by_reference = is_by_reference.zip(0..i64::BITS).map(|(bit, index)| bit << index).sum();
            let numbers = [key, routine_number(step), parameters.len() as i64, by_reference];
            [Const::text(name)].into_iter().chain(numbers.map(Const::Int)).collect()
        });
        Table { name: "routines", row_type: "RoutineName", rows: rows.collect() }
    }

    pub fn bind_for_interpreter(&mut self, key: &str, id: DeclId) {
        let (declaration, place) = (self.declaration(id), self.place_of(id, Span::default()));
        let (entry, home) = match (&self.program[declaration.variable].storage, &place.access) {
            (Storage::Constant(_), _) => {
                let value = self.load(&place);
                (&entry::BIND_CONSTANT, self.tagged(value))
            }
            (_, Access::WholeArray(_)) => (&entry::BIND_ARRAY, place.address()),
            (_, Access::Record(_)) => (&entry::BIND_RECORD, place.address()),
            (_, Access::Variable(_)) if place.ty == Type::Str => (&entry::BIND_STRING, place.address()),
            _ => (&entry::BIND_PLACE, self.typeless_place(place.ty, place.address())),
        };
        let flag = if declaration.is_local {
            Expr::Const(Const::Absent)
        } else {
            Op::Present.of([Expr::Address(declaration.flag)])
        };
        self.runtime(entry, [Expr::text(key), Expr::int(declaration.shape.code()), flag, home]);
    }
}
