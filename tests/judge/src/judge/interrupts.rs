//! SETTICK, INTERRUPT and PAUSE, on a clock that moves with each statement.

use mmbc_syntax::{Expr, ExprKind};

use super::{Judge, Outcome, Stop, fail, machine, value::within};

const MICROS_PER_STATEMENT: u64 = 20;
const TIMERS: usize = 4;

#[derive(Clone, Copy)]
struct Tick {
    /// The handler's first step.
    handler: usize,
    period: u64,
    due: u64,
}

#[derive(Default)]
pub struct Interrupts {
    ticks: [Option<Tick>; TIMERS],
    software_handler: Option<usize>,
    is_software_due: bool,
    is_in_handler: bool,
}

impl Interrupts {
    fn take_due(&mut self, now: u64) -> Option<usize> {
        if std::mem::take(&mut self.is_software_due) {
            return self.software_handler;
        }
        let tick = self.ticks.iter_mut().flatten().find(|tick| tick.due <= now)?;
        tick.due = now + tick.period;
        Some(tick.handler)
    }
}

impl Judge<'_> {
    /// A handler has a call level and an error state of its own, and is never interrupted.
    pub fn poll_interrupts(&mut self) -> Outcome<()> {
        let now = machine::advance(MICROS_PER_STATEMENT);
        if self.interrupts.is_in_handler {
            return Ok(());
        }
        let Some(handler) = self.interrupts.take_due(now) else { return Ok(()) };
        let (depth, errors) = (self.frames.len(), std::mem::take(&mut self.errors));
        self.interrupts.is_in_handler = true;
        self.gosub(handler)?;
        self.run_until_depth(depth)?;
        (self.interrupts.is_in_handler, self.errors) = (false, errors);
        Ok(())
    }

    pub fn return_from_interrupt(&mut self) -> Outcome<()> {
        if self.interrupts.is_in_handler { self.leave(false) } else { fail("Not in interrupt") }
    }

    /// A SUB, a label or a line; or 0 for none.
    fn handler(&self, written: &Expr) -> Outcome<Option<usize>> {
        match &written.kind {
            ExprKind::Int(0) => Ok(None),
            ExprKind::Int(number) => self.find_line(*number).map(Some),
            ExprKind::Reference(reference) => match self.listing.routines.get(reference.name.key.as_str()) {
                Some((heading, _)) => Ok(Some(heading + 1)),
                None => self.find_label(&reference.name.key).map(Some),
            },
            _ => fail("Invalid syntax"),
        }
    }

    pub fn set_tick(&mut self, period: &Expr, handler: &Expr, timer: Option<&Expr>) -> Outcome<()> {
        if self.as_variable(period).is_some_and(|it| ["PAUSE", "RESUME"].contains(&it.name.key.as_str())) {
            return Err(Stop::Unjudged("the judge's timers cannot be paused".into()));
        }
        let period = 1000 * within(self.evaluate(period)?.int()?, 0, i32::MAX.into())? as u64;
        let timer = timer.map_or(Ok(1), |timer| within(self.evaluate(timer)?.int()?, 1, TIMERS as i64))?;
        let (handler, due) = (self.handler(handler)?.filter(|_| period > 0), machine::advance(0) + period);
        self.interrupts.ticks[timer as usize - 1] = handler.map(|handler| Tick { handler, period, due });
        Ok(())
    }

    /// Names the handler, or without one asks for it to run.
    pub fn software_interrupt(&mut self, handler: Option<&Expr>) -> Outcome<()> {
        match handler {
            Some(handler) => self.interrupts.software_handler = self.handler(handler)?,
            None => self.interrupts.is_software_due = true,
        }
        Ok(())
    }

    pub fn pause(&mut self, milliseconds: &Expr) -> Outcome<()> {
        let deadline = machine::advance(0) + (self.evaluate(milliseconds)?.float()? * 1000.0) as u64;
        while machine::advance(0) < deadline {
            self.poll_interrupts()?;
        }
        Ok(())
    }
}
