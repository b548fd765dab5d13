//! Where only the running program can tell which case holds, each case is lowered as an arm
//! of a branch, and the arms' results are merged. With one possible case, nothing is emitted.

use mmbc_runtime::{
    rt::Allowance,
    table::{Entry, entry, words},
};
use mmbc_syntax::Type;

use super::{
    Diverged, Lowered, Lowerer,
    builder::Cursor,
    flow::{Flow, Switch},
};
use crate::ir::{Const, Expr, Stmt, Terminator};

/// A result that can be brought together from several arms.
pub(super) trait Merge: Sized {
    /// May add code to each arm.
    fn merge(lowerer: &mut Lowerer, arms: &mut Vec<Cursor>, results: Vec<Self>) -> Self;
}

impl Merge for () {
    fn merge(_: &mut Lowerer, _: &mut Vec<Cursor>, _: Vec<()>) {}
}

/// The expressions must be of one kind.
impl Merge for Expr {
    fn merge(lowerer: &mut Lowerer, arms: &mut Vec<Cursor>, results: Vec<Expr>) -> Expr {
        let merged = lowerer.temporary(results[0].kind(&lowerer.program));
        lowerer.in_each(arms, results, |lowerer, result| lowerer.emit(Stmt::Assign(merged, result)));
        Expr::Load(merged)
    }
}

pub(super) struct Arms<T> {
    cursors: Vec<Cursor>,
    results: Vec<T>,
    /// Reported only if every arm diverges.
    fault: Diverged,
}

impl<T> Arms<T> {
    pub fn new() -> Self {
        Arms { cursors: Vec::new(), results: Vec::new(), fault: Diverged(None) }
    }
}

impl Lowerer<'_> {
    /// Records the arm that ends here.
    pub fn add_arm<T>(&mut self, arms: &mut Arms<T>, result: Lowered<T>) {
        match result {
            Ok(result) => {
                arms.cursors.push(self.cursor());
                arms.results.push(result);
            }
            Err(Diverged(fault)) => arms.fault.0 = arms.fault.0.take().or(fault),
        }
    }

    /// Lowers an arm for when `condition` holds, and goes on where it does not.
    pub fn arm_if<T>(
        &mut self,
        arms: &mut Arms<T>,
        condition: Expr,
        arm: impl FnOnce(&mut Self) -> Lowered<T>,
    ) {
        let otherwise = self.fork(condition);
        let result = arm(self);
        self.add_arm(arms, result);
        self.move_to(otherwise);
    }

    /// Records the last arm, and goes on after them all.
    pub fn join_arms<T: Merge>(&mut self, mut arms: Arms<T>, last: Lowered<T>) -> Lowered<T> {
        self.add_arm(&mut arms, last);
        let Arms { mut cursors, mut results, fault } = arms;
        if cursors.len() < 2 {
            let (cursor, result) = cursors.pop().zip(results.pop()).ok_or(fault)?;
            self.move_to(cursor);
            return Ok(result);
        }
        let merged = T::merge(self, &mut cursors, results);
        let (block, mut flow) = (self.new_block(), None);
        for cursor in cursors {
            Flow::accumulate(&mut flow, &cursor.flow);
            self.move_to(cursor);
            self.terminate(Terminator::Jump(block));
        }
        self.move_to(Cursor { block, flow: flow.ok_or(fault)? });
        Ok(merged)
    }

    /// Adds code to the end of each arm.
    pub fn in_each<T, U>(
        &mut self,
        arms: &mut Vec<Cursor>,
        results: Vec<T>,
        mut extend: impl FnMut(&mut Self, T) -> U,
    ) -> Vec<U> {
        let mut extended = Vec::new();
        for (cursor, result) in std::mem::take(arms).into_iter().zip(results) {
            self.move_to(cursor);
            extended.push(extend(self, result));
            arms.push(self.cursor());
        }
        extended
    }

    /// Lowers one arm for each case. The last case needs no test.
    pub fn cases<C, T: Merge>(
        &mut self,
        mut cases: Vec<C>,
        mut test: impl FnMut(&mut Self, &C) -> Expr,
        mut arm: impl FnMut(&mut Self, C) -> Lowered<T>,
    ) -> Lowered<T> {
        let mut arms = Arms::new();
        let last = cases.pop().ok_or(Diverged(None))?;
        for case in cases {
            let condition = test(self, &case);
            self.arm_if(&mut arms, condition, |lowerer| arm(lowerer, case));
        }
        let last = arm(self, last);
        self.join_arms(arms, last)
    }

    pub fn either<T: Merge>(
        &mut self,
        condition: Expr,
        arm: impl FnMut(&mut Self, bool) -> Lowered<T>,
    ) -> Lowered<T> {
        self.cases(vec![true, false], |_, _| condition.clone(), arm)
    }

    /// One arm for each OPTION DEFAULT that may be in force; if it does not matter, a single arm with none.
    pub fn by_default_type<T: Merge>(
        &mut self,
        matters: bool,
        arm: impl FnMut(&mut Self, Option<Type>) -> Lowered<T>,
    ) -> Lowered<T> {
        if matters {
            self.rely_on_option(Allowance::OptionDefault);
        }
        let defaults = if matters { self.body.flow.options.defaults() } else { vec![None] };
        self.cases(
            defaults,
            |lowerer, &default| lowerer.runtime(&entry::DEFAULT_IS, [default_word(default)]),
            arm,
        )
    }

    /// One arm for each setting that an on-or-off OPTION may have.
    pub fn by_switch<T: Merge>(
        &mut self,
        switch: Switch,
        is_on: &'static Entry,
        arm: impl FnMut(&mut Self, bool) -> Lowered<T>,
    ) -> Lowered<T> {
        let settings = if switch == Switch::Either { vec![true, false] } else { vec![switch == Switch::On] };
        self.cases(settings, |lowerer, _| lowerer.runtime(is_on, []), arm)
    }
}

pub fn default_word(default: Option<Type>) -> Expr {
    Expr::Const(Const::Word(&words::DEFAULT_TYPE, default.map_or(Type::ALL.len(), |ty| ty as usize)))
}
