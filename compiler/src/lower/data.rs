//! DATA, READ and RESTORE.
//!
//! A numeric READ evaluates its item in the reader's scope. Plain numbers sit in a table, and one
//! helper routine evaluates the rest, but for those that mention a local of the reader.

use std::collections::{BTreeSet, HashMap};

use mmbc_runtime::{rt::DataItem, table::entry};
use mmbc_syntax::{self as syntax, Body, Comparison, ExprKind, Reference, Span, Target, Type, UnaryOp};

use super::{
    Lowered, Lowerer,
    arms::Arms,
    builder::Cursor,
    flow::Flow,
    names::Among,
    operand::{Class, Operand},
    place::{Place, Purpose},
    routine::RoutineKey,
};
use crate::{
    Source,
    ir::{self, Const, Expr, Kind, Op, Stmt, Table, TableId, Terminator},
    outline::{Outline, StepId},
    table_names::DATA_ITEM_ROW,
};

pub struct Data<'a> {
    items: TableId,
    labels: TableId,
    /// How many items stand before each step.
    pub positions: Vec<i64>,
    /// The distinct items that are not plain numbers.
    expressions: Vec<&'a syntax::Expr>,
    mentions: HashMap<&'a str, BTreeSet<usize>>,
}

impl<'a> Data<'a> {
    pub fn new(outline: &Outline<'a>, source: &Source, program: &mut ir::Program) -> Data<'a> {
        let (mut rows, mut positions, mut expressions) = (Vec::new(), vec![0], Vec::new());
        let mut numbers: HashMap<&[u8], usize> = HashMap::new();
        for step in &outline.steps {
            let items = if let (Ok(Body::Data(items)), false) = (&step.statement.body, step.is_embedded) {
                &items[..]
            } else {
                &[]
            };
            for item in items {
                let (kind, number) = match &item.value {
                    Ok(value) if !item.quoted => literal(value, false).unwrap_or_else(|| {
                        let number = *numbers.entry(item.span.of(source.text())).or_insert(expressions.len());
                        expressions.resize(expressions.len().max(number + 1), value);
                        (0, number as i64)
                    }),
                    _ => (if item.quoted { DataItem::QUOTED } else { 0 }, -1),
                };
                let flags = kind | if item.text.is_none() { DataItem::NOT_TEXT } else { 0 };
                rows.push(vec![
                    Const::text(item.text.as_deref().unwrap_or(item.span.of(source.text()))),
                    Const::Int(flags),
                    Const::Int(number),
                ]);
            }
            positions.push(rows.len() as i64);
        }
        let row = |label: &str, line: i64, step: StepId| {
            vec![Const::text(label), Const::Int(line), Const::Int(positions[step])]
        };
        let labels = outline.labels.iter().map(|(label, &(_, step))| row(label, -1, step));
        let labels =
            labels.chain(outline.line_numbers.iter().map(|(&line, &step)| row("", line, step))).collect();
        Data {
            items: program.add_table(Table { name: "data", row_type: DATA_ITEM_ROW, rows }),
            labels: program.add_table(Table { name: "data_labels", row_type: "DataLabel", rows: labels }),
            mentions: mentions(&expressions),
            positions,
            expressions,
        }
    }

    pub fn tables(&self) -> [Expr; 2] {
        [self.items, self.labels].map(|table| Expr::Const(Const::Table(table)))
    }
}

/// The flag and number that describe a signed literal.
fn literal(expr: &syntax::Expr, is_negated: bool) -> Option<(i64, i64)> {
    match expr.kind {
        ExprKind::Int(value) => Some((DataItem::INT, if is_negated { value.wrapping_neg() } else { value })),
        ExprKind::Float(value) => {
            Some((DataItem::FLOAT, (if is_negated { -value } else { value }).to_bits() as i64))
        }
        ExprKind::Unary(op @ (UnaryOp::Negate | UnaryOp::Plus), ref inner) => {
            literal(inner, is_negated ^ (op == UnaryOp::Negate))
        }
        _ => None,
    }
}

fn mentions<'a>(expressions: &[&'a syntax::Expr]) -> HashMap<&'a str, BTreeSet<usize>> {
    let mut mentions: HashMap<&str, BTreeSet<usize>> = HashMap::new();
    for (number, expression) in expressions.iter().enumerate() {
        expression.walk(&mut |inner| {
            if let ExprKind::Reference(reference) = &inner.kind {
                mentions.entry(&reference.name.key).or_default().insert(number);
            }
        });
    }
    mentions
}

impl Lowerer<'_> {
    pub fn items(&self) -> Expr {
        Expr::Const(Const::Table(self.data.items))
    }

    /// All subscripts are resolved before anything is stored.
    pub fn read(&mut self, targets: &[Reference]) -> Lowered<()> {
        let resolved: Vec<_> =
            targets.iter().map(|target| self.resolve(target, Purpose::Pass)).collect::<Lowered<_>>()?;
        resolved.into_iter().try_for_each(|places| {
            self.by_place(places, |lowerer, place| {
                lowerer.check_writable(&place)?;
                if place.is_whole_array() && place.structure.is_none() {
                    return lowerer.read_array(&place);
                }
                lowerer.check_scalar(&place).and_then(|()| lowerer.read_item(&place))
            })
        })
    }

    fn read_array(&mut self, array: &Place) -> Lowered<()> {
        self.pin_if_freeable(&array.address());
        let position = self.temporary(Kind::Int);
        self.emit(Stmt::Assign(position, Expr::int(0)));
        let (head, flow_before) = (self.new_block(), self.body.flow.clone());
        self.terminate(Terminator::Jump(head));
        self.body.block = head;
        let count = self.runtime(&entry::ELEMENT_COUNT, [array.address()]);
        let done = self.fork(Expr::Load(position).compare(Comparison::Less, count));
        let element = self.nth_element(array, Expr::Load(position));
        let mut flow = Some(flow_before);
        if self.read_item(&element).is_ok() {
            self.emit(Stmt::Assign(position, Op::Add.of([Expr::Load(position), Expr::int(1)])));
            self.terminate(Terminator::Jump(head));
            Flow::accumulate(&mut flow, &self.body.flow);
        }
        self.move_to(Cursor { block: done.block, flow: flow.unwrap_or(done.flow) });
        Ok(())
    }

    fn read_item(&mut self, place: &Place) -> Lowered<()> {
        if place.ty == Type::Str {
            self.runtime(&entry::READ_STRING, [self.items(), place.address()]);
            return Ok(());
        }
        let number = self.read_number()?;
        self.store(place, Operand::new(number, Class::Number, place.span))?;
        self.runtime(&entry::ADVANCE_DATA, []);
        Ok(())
    }

    /// The caller passes the item once it has stored it.
    pub fn read_number(&mut self) -> Lowered<Expr> {
        let locals = self.facts.scope(Some(self.body.function)).by_key.keys();
        let visible = locals.filter(|key| !self.candidates(key, Among::Locals).is_empty());
        let own: BTreeSet<usize> =
            visible.filter_map(|key| self.data.mentions.get(key.as_str())).flatten().copied().collect();
        self.next_number(own, |lowerer| {
            if lowerer.data.expressions.is_empty() {
                return Ok(lowerer.runtime(&entry::READ_NUMBER, [lowerer.items()]));
            }
            let reader = lowerer.routine(RoutineKey::DataReader);
            let number = lowerer.call_routine(reader, 0, Vec::new())?;
            lowerer.runtime(&entry::RETHROW, []);
            Ok(number)
        })
    }

    /// Evaluates the next item here if it is one of `expressions`, and otherwise by `other`.
    fn next_number(
        &mut self,
        expressions: BTreeSet<usize>,
        other: impl FnOnce(&mut Self) -> Lowered<Expr>,
    ) -> Lowered<Expr> {
        let mut arms = Arms::new();
        if !expressions.is_empty() {
            let which = self.runtime(&entry::NEXT_DATA_EXPRESSION, [self.items()]);
            let cases = self.switch(which, expressions.iter().map(|&number| vec![number as i64]).collect());
            let otherwise = self.cursor();
            for (cursor, number) in cases.into_iter().zip(expressions) {
                self.move_to(cursor);
                let value = self.evaluate_item(self.data.expressions[number]);
                self.add_arm(&mut arms, value);
            }
            self.move_to(otherwise);
        }
        let last = other(self);
        self.join_arms(arms, last)
    }

    fn evaluate_item(&mut self, item: &syntax::Expr) -> Lowered<Expr> {
        let value = self.evaluate(item)?;
        self.by_type(value, &mut |lowerer, value, ty| {
            let ty = if ty == Type::Int { ty } else { Type::Float };
            let number = Operand::new(lowerer.converted(value, ty)?, Class::of(Kind::of(ty)), item.span);
            Ok(lowerer.tagged(number))
        })
    }

    /// Errors stay caught for the READ statement to raise.
    pub fn lower_data_reader(&mut self) {
        let all = (0..self.data.expressions.len()).collect();
        if let Ok(number) =
            self.next_number(all, |lowerer| Ok(lowerer.runtime(&entry::READ_NUMBER, [lowerer.items()])))
        {
            _ = self.leave_routine(Some(number));
        }
        self.finish_landings(|lowerer, _, _| {
            let unused = lowerer.runtime(&entry::INT_VALUE, [Expr::int(0)]);
            _ = lowerer.leave_routine(Some(unused));
        });
    }

    pub fn restore(&mut self, target: Option<&Target>) -> Lowered<()> {
        match target {
            None => {
                self.restore_to(0);
                Ok(())
            }
            Some(Target::Computed(value)) => {
                self.evaluate(value).and_then(|value| self.restore_by_value(value))
            }
            // A variable beats a label of the same name.
            Some(Target::Label(name)) => {
                self.expect_from_execute(&Reference::bare(name.clone()));
                self.by_declaration(self.candidates(&name.key, Among::Both), |lowerer, found| {
                    if found.is_none() {
                        lowerer.expect_not_interpreted(name);
                    }
                    if found.is_none_or(|id| lowerer.place_of(id, Span::default()).is_whole_array()) {
                        return lowerer.find_label(name).map(|step| lowerer.restore_to(step));
                    }
                    let value = lowerer.read_variable(&Reference::bare(name.clone()))?;
                    lowerer.restore_by_value(value)
                })
            }
        }
    }

    fn restore_to(&mut self, step: StepId) {
        self.runtime(&entry::RESTORE, [Expr::int(self.data.positions[step])]);
    }

    fn restore_by_value(&mut self, value: Operand) -> Lowered<()> {
        if let Some(Const::Int(number)) = self.constant(&value.expr) {
            return self.find_line(number, value.span).map(|step| self.restore_to(step));
        }
        let target = self.tagged(value);
        self.runtime(&entry::RESTORE_LABEL, [Expr::Const(Const::Table(self.data.labels)), target]);
        Ok(())
    }
}
