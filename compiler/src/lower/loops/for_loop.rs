//! FOR ... NEXT.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, Body, Comparison, For, Name, Reference, Span, Type};

use crate::{
    ir::{Const, Expr, FunctionId, Kind, Op, Stmt, VarId},
    lower::{
        Lowered, Lowerer,
        builder::Point,
        names::Among,
        operand::{Class, Operand},
        place::{Access, Place, Places, Purpose},
    },
    outline::StepId,
};

/// One of the things that a FOR statement may be counting with; nearly always the only one.
#[derive(Clone, PartialEq)]
pub struct Counter {
    routine: FunctionId,
    /// `None` for an element or a by-reference parameter, whose address the loop keeps.
    variable: Option<VarId>,
    ty: Type,
    /// The limit and the step, where they are constants.
    known: [Option<Expr>; 2],
}

impl Counter {
    pub fn is_same_as(&self, other: &Counter) -> bool {
        (self.routine, self.variable, self.ty) == (other.routine, other.variable, other.ty)
    }

    /// Keeps only the constants that `other` has too, and says whether that lost any.
    pub fn forget_other_bounds(&mut self, other: &Counter) -> bool {
        let mut has_lost = false;
        for (mine, theirs) in self.known.iter_mut().zip(&other.known) {
            if mine.is_some() && mine != theirs {
                *mine = None;
                has_lost = true;
            }
        }
        has_lost
    }
}

const BOUND_NAMES: [&str; 2] = ["limit", "step"];

impl Lowerer<'_> {
    fn bound_variable(&mut self, start: StepId, bound: usize, ty: Type) -> VarId {
        self.loop_variable(start, (BOUND_NAMES[bound], start * Type::ALL.len() + ty as usize), Kind::of(ty))
    }

    fn address_variable(&mut self, start: StepId, ty: Type) -> VarId {
        self.hidden(
            ("counter", start * Type::ALL.len() + ty as usize),
            crate::ir::Storage::Holds(Kind::Ref(ty)),
        )
    }

    fn choice_variable(&mut self, start: StepId) -> VarId {
        self.loop_variable(start, ("which_counter", start), Kind::Int)
    }

    pub fn begin_for(&mut self, header: &For, span: Span) -> Lowered<()> {
        let start = self.body.step;
        let places = self.resolve_counter(&header.counter)?;
        self.by_place(places, |lowerer, place| lowerer.set_up_counter(header, place))?;
        if self.outline.steps[start].end.is_none() {
            return self.fail(Error::Fixed("No matching NEXT"), span, "this FOR has no NEXT");
        }
        self.open_loop(start);
        self.continue_at(Point::test(start))
    }

    /// The loop may outlast the array that its counter is an element or a member of.
    fn resolve_counter(&mut self, counter: &Reference) -> Lowered<Places> {
        let places = self.resolve(counter, Purpose::Write)?;
        let keys =
            [Some(counter.name.key.as_str()), counter.name.key.split_once('.').map(|(owner, _)| owner)];
        let owners = keys.into_iter().flatten().flat_map(|key| self.candidates(key, Among::Both));
        let arrays: Vec<Place> =
            owners.map(|id| self.place_of(id, counter.span)).filter(Place::is_whole_array).collect();
        for (index, array) in arrays.iter().enumerate() {
            let keeper = self.owned_array(("counter_keeper", self.body.step << 8 | index), Type::Float);
            self.runtime(&entry::PIN, [Expr::Address(keeper), array.address()]);
        }
        Ok(places)
    }

    fn set_up_counter(&mut self, header: &For, place: Place) -> Lowered<()> {
        let (start, ty) = (self.body.step, place.ty);
        if ty == Type::Str {
            return self.fail(Error::INVALID_VARIABLE, place.span, "a loop cannot count with a string");
        }
        let variable = if let Access::Variable(variable) = place.access { Some(variable) } else { None };
        self.close_loops_counting(variable);
        let first = self.evaluate(&header.start)?;
        self.store(&place, first)?;
        let known =
            [self.set_bound(0, Some(&header.limit), ty)?, self.set_bound(1, header.step.as_ref(), ty)?];
        if variable.is_none() {
            let address = self.address_variable(start, ty);
            self.emit(Stmt::Assign(address, place.address()));
        }
        let number =
            self.facts.add_counter(start, Counter { routine: self.body.function, variable, ty, known });
        let choice = self.choice_variable(start);
        self.emit(Stmt::Assign(choice, Expr::int(number as i64)));
        Ok(())
    }

    /// A FOR replaces any live loop of this routine that has the same counter.
    fn close_loops_counting(&mut self, variable: Option<VarId>) {
        for live in self.body.flow.loops.clone().iter() {
            let counters = self.facts.counters(live.start);
            let mut own = counters.iter().filter(|counter| counter.routine == self.body.function).peekable();
            if variable.is_some() && own.peek().is_some() && own.all(|counter| counter.variable == variable) {
                self.close_loop(live.start);
            }
        }
    }

    /// Evaluates the limit or the step, and gives it back if it is a constant.
    fn set_bound(&mut self, bound: usize, written: Option<&syntax::Expr>, ty: Type) -> Lowered<Option<Expr>> {
        let one = Operand::new(Expr::int(1), Class::Int, Span::default());
        let value = written.map_or(Ok(one), |written| self.evaluate(written))?;
        let value = self.converted(value, ty)?;
        let variable = self.bound_variable(self.body.step, bound, ty);
        self.emit(Stmt::Assign(variable, value.clone()));
        let is_number = |known: &Const| !matches!(known, Const::Float(it) if it.is_nan());
        Ok(self.constant(&value).filter(is_number).map(|_| value))
    }

    /// One arm for each counter that the loop may have, with its limit and step.
    fn by_counter(
        &mut self,
        start: StepId,
        mut arm: impl FnMut(&mut Self, Place, [Expr; 2]) -> Lowered<Expr>,
    ) -> Lowered<Expr> {
        let (routine, is_shared) = (self.body.function, self.loop_owner(start).is_none());
        let all = self.facts.counters(start).iter().cloned().enumerate();
        let counters: Vec<_> = all.filter(|(_, counter)| is_shared || counter.routine == routine).collect();
        let choice = self.choice_variable(start);
        let is_chosen = |lowerer: &mut Self, (number, _): &(usize, Counter)| {
            lowerer.fix(Expr::Load(choice)).compare(Comparison::Equal, Expr::int(*number as i64))
        };
        self.cases(counters, is_chosen, |lowerer, (_, counter)| {
            let (ty, span) = (counter.ty, lowerer.outline.steps[start].statement.span);
            let access = match counter.variable {
                Some(variable) if counter.routine == routine || lowerer.program[variable].is_global => {
                    Access::Variable(variable)
                }
                None if counter.routine == routine => {
                    let address = lowerer.address_variable(start, ty);
                    Access::Reference(lowerer.fix(Expr::Load(address)))
                }
                _ => return Err(lowerer.raise(&Error::Fixed("Cannot find a matching FOR"))),
            };
            let bounds = [0, 1].map(|bound| match &counter.known[bound] {
                Some(known) => known.clone(),
                None => Expr::Load(lowerer.bound_variable(start, bound, ty)),
            });
            arm(lowerer, Place { access, ty, structure: None, is_constant: false, span }, bounds)
        })
    }

    /// A step of zero counts as upward.
    pub(super) fn repeat_for_unless_done(&mut self, start: StepId) -> Lowered<()> {
        let goes_on = self.by_counter(start, |lowerer, counter, [limit, step]| {
            // Nothing can come between this reading and its use.
            let value = match counter.access {
                Access::Variable(variable) => Expr::Load(variable),
                _ => Op::Read.of([counter.address()]),
            };
            let [upward, downward] = [Comparison::LessOrEqual, Comparison::GreaterOrEqual]
                .map(|how| value.clone().compare(how, limit.clone()));
            let step_is = |how: Comparison| step.clone().compare(how, Expr::zero(counter.ty));
            Ok(match lowerer.constant(&step) {
                Some(Const::Int(..0) | Const::Float(..0.0)) => downward,
                Some(_) => upward,
                None => Op::Or.of([
                    Op::And.of([step_is(Comparison::GreaterOrEqual), upward]),
                    Op::And.of([step_is(Comparison::Less), downward]),
                ]),
            })
        })?;
        self.repeat_if(start, goes_on);
        Ok(())
    }

    fn advance_counter(&mut self, start: StepId) -> Lowered<()> {
        let advanced = self.by_counter(start, |lowerer, counter, [_, step]| {
            lowerer.add_to(&counter, Operand::new(step, Class::of(Kind::of(counter.ty)), counter.span))?;
            Ok(Expr::bool(true))
        });
        advanced.map(drop)
    }

    pub fn next(&mut self, names: &[Name], span: Span) -> Lowered<()> {
        let closes = &self.outline.steps[self.body.step].closes;
        let mut live: Vec<StepId> = closes.iter().copied().filter(|&start| self.may_be_live(start)).collect();
        if live.is_empty() && !self.body.flow.trap.is_possible() {
            live = self.live_loops_named(names);
        }
        for (index, &start) in live.iter().enumerate() {
            self.when_live(start, |lowerer| {
                if *closes == [start] {
                    lowerer.advance_counter(start)?;
                    return lowerer.continue_at(Point::test(start));
                }
                lowerer.close_in_turn(start, &live[index + 1..])
            })?;
        }
        self.fail_without_loop(
            "Cannot find a matching FOR",
            !live.is_empty(),
            span,
            "no FOR loop that ends here has been started",
        )
    }

    /// Repeats a live loop, or if it is done the next live one of `outer`.
    fn close_in_turn(&mut self, start: StepId, outer: &[StepId]) -> Lowered<()> {
        self.advance_counter(start)?;
        self.repeat_for_unless_done(start)?;
        for (index, &next) in outer.iter().enumerate() {
            self.when_live(next, |lowerer| lowerer.close_in_turn(next, &outer[index + 1..]))?;
        }
        self.go_to(self.body.resume)
    }

    /// Up to PicoMite 6.00 NEXT went by name. That serves where 6.03 could only stop the program.
    fn live_loops_named(&self, names: &[Name]) -> Vec<StepId> {
        let is_named = |&start: &StepId| match &self.outline.steps[start].statement.body {
            Ok(Body::For(header)) => names.iter().any(|name| name.key == header.counter.name.key),
            _ => false,
        };
        self.body.flow.loops.iter().rev().map(|live| live.start).filter(is_named).collect()
    }
}
