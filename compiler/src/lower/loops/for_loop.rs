//! FOR ... NEXT.

use mmbc_runtime::{Error, table::entry};
use mmbc_syntax::{self as syntax, Comparison, For, LoopKind, Name, Reference, Span, Type};

use super::{
    Search,
    counter::{Counter, Home},
    live::MAX_WATCHED,
    number, numbers,
};
use crate::{
    ir::{Const, Expr, Kind, Op, Origin, Stmt, Storage, VarId},
    lower::{
        Lowered, Lowerer,
        builder::Point,
        names::Among,
        operand::{Class, Operand},
        place::{Access, Place, Purpose},
    },
    outline::{StepId, StepSet},
};

const BOUND_NAMES: [&str; 2] = ["limit", "step"];

/// What the runtime's `advance_loops` gives if it finds no loop.
const NONE_LIVE: i64 = -1;

/// A loop's counter, limit and step, as the routine that began it can read them.
struct Counting {
    counter: Place,
    limit: Expr,
    step: Expr,
}

impl Lowerer<'_> {
    fn bound_variable(&mut self, start: StepId, bound: usize, ty: Type) -> VarId {
        self.hidden((BOUND_NAMES[bound], start * Type::ALL.len() + ty as usize), Storage::Holds(Kind::of(ty)))
    }

    fn address_variable(&mut self, start: StepId, ty: Type) -> VarId {
        self.hidden(("counter", start * Type::ALL.len() + ty as usize), Storage::Holds(Kind::Ref(ty)))
    }

    fn counters(&self, start: StepId) -> &[Counter] {
        self.facts.routine(self.body.function).counters.of(start)
    }

    pub fn begin_for(&mut self, header: &For, span: Span) -> Lowered<()> {
        let start = self.body.step;
        let places = self.resolve(&header.counter, Purpose::Write)?;
        let keepers = self.keep_arrays_of(&header.counter);
        let goes_on = self.by_place(places, |lowerer, place| {
            let counter = lowerer.set_up_counter(header, place)?;
            if lowerer.outline.steps[start].end.is_none() {
                return lowerer.fail(Error::Fixed("No matching NEXT"), span, "this FOR has no NEXT");
            }
            let counting = lowerer.counting(start, &counter);
            lowerer.open_for(start, &counting, &keepers);
            Ok(lowerer.goes_on(&counting))
        })?;
        if self.counters(start).len() == 1 {
            return self.continue_at(Point::test(start));
        }
        self.repeat_if(start, goes_on);
        self.close_loop(start);
        self.go_to(self.outline.after_end(start).unwrap_or(start))
    }

    /// The loop may outlast the array that its counter is an element or a member of.
    fn keep_arrays_of(&mut self, counter: &Reference) -> Vec<VarId> {
        let keys =
            [Some(counter.name.key.as_str()), counter.name.key.split_once('.').map(|(owner, _)| owner)];
        let owners = keys.into_iter().flatten().flat_map(|key| self.candidates(key, Among::Both));
        let arrays: Vec<Place> =
            owners.map(|id| self.place_of(id, counter.span)).filter(Place::is_whole_array).collect();
        let mut keepers = Vec::new();
        for (index, array) in arrays.iter().enumerate() {
            let keeper = self.owned_array(("counter_keeper", self.body.step << 8 | index), Type::Float);
            self.runtime(&entry::PIN, [Expr::Address(keeper), array.address()]);
            keepers.push(keeper);
        }
        keepers
    }

    fn home_of(&self, place: &Place) -> Home {
        match place.access {
            Access::Variable(variable) if self.program[variable].is_global => Home::Global(variable),
            Access::Variable(variable) => Home::Local(variable),
            Access::Reference(Expr::Load(held)) if self.program[held].origin == Origin::Program => {
                Home::Parameter(held)
            }
            _ => Home::Element,
        }
    }

    fn set_up_counter(&mut self, header: &For, place: Place) -> Lowered<Counter> {
        let (start, ty, home) = (self.body.step, place.ty, self.home_of(&place));
        if ty == Type::Str {
            return self.fail(Error::INVALID_VARIABLE, place.span, "a loop cannot count with a string");
        }
        self.close_loops_counting(&place, home);
        let first = self.evaluate(&header.start)?;
        self.store(&place, first)?;
        let known =
            [self.set_bound(0, Some(&header.limit), ty)?, self.set_bound(1, header.step.as_ref(), ty)?];
        if matches!(home, Home::Parameter(_) | Home::Element) {
            let address = self.address_variable(start, ty);
            self.emit(Stmt::Assign(address, place.address()));
        }
        Ok(self.facts.add_counter(self.body.function, start, Counter { home, ty, known }))
    }

    /// A FOR replaces any live loop of this routine that has the same counter.
    fn close_loops_counting(&mut self, counter: &Place, home: Home) {
        let live = self.live(LoopKind::For).all().clone();
        let counters = &self.facts.routine(self.body.function).counters;
        let possibly = counters.possibly_with(home, counter.ty).common(&live);
        let surely = counters.surely_with(home, counter.ty).common(&live);

        self.facts.stack_loops(&possibly.without(&surely));
        // Each of many loops would otherwise clear the flags of all the others.
        if self.flagged(&surely).len() > MAX_WATCHED {
            self.facts.stack_loops(&surely);
        }
        if !possibly.common(self.facts.stacked_loops()).is_empty() {
            let counter = self.typeless_place(counter.ty, counter.address());
            self.runtime(&entry::UNSTACK_LOOPS_COUNTING, [counter]);
        }
        self.set_flags(&surely, false);
        self.live(LoopKind::For).end(&surely);
        self.live(LoopKind::For).doubt(&possibly);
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

    fn open_for(&mut self, start: StepId, counting: &Counting, keepers: &[VarId]) {
        // With another counter, an earlier run of the same loop is still live.
        if self.live(LoopKind::For).all().contains(start) {
            self.facts.pile_loop(start);
        }
        if self.is_stacked(start) {
            let Counting { counter, limit, step } = counting;
            let class = Class::of(Kind::of(counter.ty));
            let [limit, step] =
                [limit, step].map(|it| self.tagged(Operand::new(it.clone(), class, counter.span)));
            let counter = self.typeless_place(counter.ty, counter.address());
            self.push_loop(&entry::STACK_FOR, vec![number(start), counter, limit, step]);
            for &keeper in keepers {
                self.runtime(&entry::KEEP_COUNTER, [Expr::Address(keeper)]);
            }
        }
        self.open_loop(start);
    }

    fn counting(&mut self, start: StepId, counter: &Counter) -> Counting {
        let (ty, span) = (counter.ty, self.outline.steps[start].statement.span);
        let access = match counter.home {
            Home::Local(variable) | Home::Global(variable) => Access::Variable(variable),
            Home::Parameter(_) | Home::Element => {
                let address = self.address_variable(start, ty);
                Access::Reference(self.fix(Expr::Load(address)))
            }
        };
        let [limit, step] = [0, 1].map(|bound| match &counter.known[bound] {
            Some(known) => known.clone(),
            None => Expr::Load(self.bound_variable(start, bound, ty)),
        });
        Counting { counter: Place { access, ty, structure: None, is_constant: false, span }, limit, step }
    }

    /// For a loop that has one counter, and that this routine began.
    fn only_counting(&mut self, start: StepId) -> Counting {
        let counter = self.counters(start)[0].clone();
        self.counting(start, &counter)
    }

    /// Nothing may come between this and its use, as it reads the counter. A step of zero counts as upward.
    fn goes_on(&self, Counting { counter, limit, step }: &Counting) -> Expr {
        let value = match counter.access {
            Access::Variable(variable) => Expr::Load(variable),
            _ => Op::Read.of([counter.address()]),
        };
        let [upward, downward] = [Comparison::LessOrEqual, Comparison::GreaterOrEqual]
            .map(|how| value.clone().compare(how, limit.clone()));
        let step_is = |how: Comparison| step.clone().compare(how, Expr::zero(counter.ty));
        match self.constant(step) {
            Some(Const::Int(..0) | Const::Float(..0.0)) => downward,
            Some(_) => upward,
            None => Op::Or.of([
                Op::And.of([step_is(Comparison::GreaterOrEqual), upward]),
                Op::And.of([step_is(Comparison::Less), downward]),
            ]),
        }
    }

    pub(super) fn repeat_for_unless_done(&mut self, start: StepId) -> Lowered<()> {
        let counting = self.only_counting(start);
        self.repeat_if(start, self.goes_on(&counting));
        self.close_loop(start);
        Ok(())
    }

    fn advance_counter(&mut self, start: StepId) -> Lowered<()> {
        let Counting { counter, step, .. } = self.only_counting(start);
        self.add_to(&counter, Operand::new(step, Class::of(Kind::of(counter.ty)), counter.span))
    }

    pub fn next(&mut self, names: &[Name], span: Span) -> Lowered<()> {
        let closed = self.closed_here();
        let by_position = self.search_to_advance(&closed, closed.common(self.inherited(LoopKind::For)));
        self.advance_found(&by_position)?;

        // Up to PicoMite 6.00 NEXT went by name. That serves where 6.03 could only stop the program.
        let named = names.iter().filter_map(|name| self.outline.loops_by_counter.get(name.key.as_str()));
        let named = named.fold(StepSet::default(), |all, loops| all.with(loops)).without(&closed);
        let by_name = self.search_to_advance(&named, StepSet::default());
        if by_name.has_candidates() && self.body.flow.trap.is_possible() {
            let is_trapping = self.runtime(&entry::IS_TRAPPING, []);
            self.either(
                is_trapping,
                |lowerer, is_trapping| {
                    if is_trapping { Ok(()) } else { lowerer.advance_found(&by_name) }
                },
            )?;
        } else {
            self.advance_found(&by_name)?;
        }
        self.fail_without_loop(
            "Cannot find a matching FOR",
            by_position.has_candidates() || by_name.has_candidates(),
            span,
            "no FOR loop that ends here has been started",
        )
    }

    fn search_to_advance(&mut self, meant: &StepSet, callers: StepSet) -> Search {
        let own = meant.common(self.live(LoopKind::For).all());
        // Only the stack can tell which counter such a loop has.
        let must_stack = own.iter().any(|it| self.facts.is_loop_piled(it) || self.counters(it).len() > 1);
        self.search(LoopKind::For, own, callers, must_stack)
    }

    /// Repeats the newest loop that is not done, or else ends the statement. Goes on where no loop is live.
    fn advance_found(&mut self, search: &Search) -> Lowered<()> {
        match search.listed[..] {
            [] => {}
            [only] if self.outline.steps[self.body.step].closes == [only] && !self.is_stacked(only) => {
                self.by_listed_loop(search, |lowerer, start| {
                    lowerer.advance_counter(start)?;
                    lowerer.continue_at(Point::test(start))
                })?;
            }
            _ => self.advance_in_turn(&search.listed)?,
        }
        if search.stacked.is_empty() { Ok(()) } else { self.advance_stacked(search) }
    }

    fn advance_in_turn(&mut self, listed: &[StepId]) -> Lowered<()> {
        let mut was_live = Expr::bool(false);
        for &start in listed {
            let is_any_live = self.by_liveness(start, |lowerer, is_live| {
                if !is_live {
                    return Ok(was_live.clone());
                }
                lowerer.advance_counter(start)?;
                lowerer.repeat_for_unless_done(start)?;
                Ok(Expr::bool(true))
            })?;
            if was_live != Expr::bool(true) {
                was_live = is_any_live;
            }
        }
        if was_live == Expr::bool(true) {
            return self.go_to(self.body.resume);
        }
        self.either(
            was_live,
            |lowerer, was_live| if was_live { lowerer.go_to(lowerer.body.resume) } else { Ok(()) },
        )
    }

    fn advance_stacked(&mut self, search: &Search) -> Lowered<()> {
        let arguments = [numbers(&search.stacked), Expr::bool(!search.callers.is_empty())];
        let found = self.runtime(&entry::ADVANCE_LOOPS, arguments);
        self.may_end_in_callers(search.callers.clone());
        self.live(LoopKind::For).doubt(&search.stacked);
        self.by_stacked_loop(search, found.clone(), |lowerer, start| {
            lowerer.go_to(lowerer.outline.steps[start].next)
        });
        self.live(LoopKind::For).end(&search.stacked);
        if search.is_certain {
            return self.go_to(self.body.resume);
        }
        self.either(found.compare(Comparison::Equal, Expr::int(NONE_LIVE)), |lowerer, is_none_live| {
            if is_none_live { Ok(()) } else { lowerer.go_to(lowerer.body.resume) }
        })
    }
}
