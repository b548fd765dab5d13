//! Arrays that have become fixed, or arrays of integers.

use mmbc_runtime::table::{Entry, EntryId as Id, entry};
use mmbc_syntax::Type;

use super::{Node, Rewriter};
use crate::{
    ir::{Expr, Kind, OnFailure, Op},
    optimise::fixed_arrays::Fixed,
};

static POSITIONS: [&Entry; 3] = [&entry::POSITION_1D, &entry::POSITION_2D, &entry::POSITION_3D];

impl Rewriter<'_> {
    pub fn refers_to_integer(&self, reference: &Node) -> bool {
        match reference.op() {
            Some(Op::Element(_)) => self.refers_to_integer(&reference.operands[0]),
            _ if reference.called() == Some(Id::NthFloat) => self.refers_to_integer(&reference.operands[0]),
            _ => matches!(reference.expr.kind(self.program), Kind::Ref(Type::Int) | Kind::Array(Type::Int)),
        }
    }

    pub fn on_arrays(&self, node: &Node) -> Option<Expr> {
        let (op, array) = (node.op()?, node.operands.first()?);
        let fixed = array.expr.variable().and_then(|array| self.fixed.get(&array));
        let calling = |called: &'static Entry, operands: Vec<Expr>| {
            Expr::Op(Op::Runtime(called, op.on_failure()), operands)
        };
        match (op, node.call(), fixed) {
            (Op::Element(on_failure), _, Some(fixed)) => {
                self.fixed_element(fixed, &node.operands[1..], on_failure)
            }
            (_, Some((Id::Dim, [_, bounds])), Some(fixed)) => {
                let called = if self.refers_to_integer(array) {
                    &entry::DIM_FIXED_INTS
                } else {
                    &entry::DIM_FIXED_FLOATS
                };
                Some(calling(
                    called,
                    vec![
                        array.expr.clone(),
                        self.plain(bounds),
                        Expr::Address(fixed.cells),
                        Expr::int(fixed.count as i64),
                    ],
                ))
            }
            (_, Some((Id::Bound, [_, dimension])), Some(fixed)) if !dimension.expr.has_effect() => {
                let index = usize::try_from(dimension.range.only_integer()? - 1).ok()?;
                fixed.bounds.get(index).map(|&bound| Expr::int(bound))
            }
            (_, Some((Id::NthFloat, [_, position])), _) if self.refers_to_integer(array) => {
                Some(calling(&entry::NTH_INT, vec![self.plain(array), self.plain(position)]))
            }
            (_, Some((Id::FillFloats, [_, values])), _) if self.refers_to_integer(array) => {
                let values = Expr::Op(
                    Op::List(Type::Int),
                    values.operands.iter().map(|it| self.integer(it)).collect(),
                );
                Some(calling(&entry::FILL_INTS, vec![self.plain(array), values]))
            }
            _ => None,
        }
    }

    fn fixed_element(&self, fixed: &Fixed, subscripts: &[Node], on_failure: OnFailure) -> Option<Expr> {
        if subscripts.len() != fixed.bounds.len() {
            return None;
        }
        let mut dimensions = subscripts.iter().zip(&fixed.bounds);
        let is_proved =
            dimensions.all(|(subscript, &bound)| subscript.range.is_within(fixed.base as f64, bound as f64));
        let values = subscripts.iter().map(|subscript| self.plain(subscript));
        let position = if is_proved {
            // The first subscript runs fastest. Each is in range, so the position is too.
            let (mut strides, mut stride) = (Vec::new(), 1);
            for bound in &fixed.bounds {
                strides.push(stride);
                stride *= bound - fixed.base + 1;
            }
            let skipped = strides.iter().sum::<i64>() * fixed.base;
            let terms = values.zip(strides).map(|(value, stride)| {
                if stride == 1 { value } else { Op::Multiply.of([value, Expr::int(stride)]) }
            });
            let sum = terms.reduce(|sum, term| Op::Add.of([sum, term]))?;
            if skipped == 0 { sum } else { Op::Subtract.of([sum, Expr::int(skipped)]) }
        } else if on_failure == OnFailure::Catch {
            // The check would be inside another operation, where it cannot be caught.
            return None;
        } else {
            let limits = [fixed.base].into_iter().chain(fixed.bounds.iter().copied()).map(Expr::int);
            Expr::Op(Op::Runtime(POSITIONS[subscripts.len() - 1], on_failure), values.chain(limits).collect())
        };
        Some(Op::Cell.of([Expr::Address(fixed.cells), position]))
    }
}
