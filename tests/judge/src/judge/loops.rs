//! FOR and DO. Each kind has a stack of live loops, which GOTO does not unwind.

use std::ptr;

use mmbc_runtime::{Error, storage::Place};
use mmbc_syntax::{BinaryOp, Body, Comparison, For, LoopKind, LoopTest, Name, Role, Type};

use super::{
    Judge, Outcome, Trap, fail,
    value::{Value, binary},
};

/// PicoMite's limit for each kind.
const MAX_LIVE: usize = 20;
const RECURSION: &str = "recursion inside a loop leaves the loop intact";

/// Where a live loop lies, and the call level that began it.
#[derive(Clone, Copy, PartialEq)]
struct Extent {
    start: usize,
    end: usize,
    level: usize,
}

#[derive(Clone)]
struct LiveFor<'a> {
    extent: Extent,
    counter_name: String,
    counter: Place<'a>,
    limit: Value<'a>,
    step: Value<'a>,
}

#[derive(Clone)]
struct LiveDo {
    extent: Extent,
    top_test: Option<LoopTest>,
}

#[derive(Default)]
pub struct Loops<'a> {
    fors: Vec<LiveFor<'a>>,
    dos: Vec<LiveDo>,
}

impl Loops<'_> {
    pub fn counts_with(&self, key: &str) -> bool {
        self.fors.iter().any(|live| live.counter_name == key)
    }

    pub fn drop_deeper_than(&mut self, level: usize) {
        self.fors.retain(|live| live.extent.level <= level);
        self.dos.retain(|live| live.extent.level <= level);
    }
}

impl LiveFor<'_> {
    /// A step of zero counts as upward.
    fn is_done(&self) -> Outcome<bool> {
        let beyond = if self.step.float()? >= 0.0 { Comparison::Greater } else { Comparison::Less };
        Ok(binary(BinaryOp::Compare(beyond), &Value::of(self.counter), &self.limit)?.int()? != 0)
    }
}

fn is_same_number(one: Place, other: Place) -> bool {
    match (one, other) {
        (Place::Int(one), Place::Int(other)) => ptr::eq(one, other),
        (Place::Float(one), Place::Float(other)) => ptr::eq(one, other),
        _ => false,
    }
}

impl<'a> Judge<'a> {
    pub fn begin_for(&mut self, header: &For) -> Outcome<()> {
        let (counter, start, level) = (self.resolve_place(&header.counter)?, self.here, self.frames.len());
        if Value::of(counter).ty() == Type::Str {
            return fail("Invalid variable");
        }
        // A new loop replaces one that counts with the same variable.
        self.loops.fors.retain(|live| !is_same_number(live.counter, counter) || live.extent.level != level);
        let range = self.for_range(header, counter);
        if range.is_err() {
            self.note_departure("a FOR that fails leaves no half-made loop");
        }
        let (limit, step) = range?;
        let Some(end) = self.listing.find_next(start, header.counter.span.of(self.text)) else {
            return fail("No matching NEXT");
        };
        if self.loops.fors.iter().any(|live| live.extent.start == start && live.extent.level != level) {
            self.note_departure(RECURSION);
        }
        if self.loops.fors.len() >= MAX_LIVE {
            self.note_departure("loops nest to any depth");
        }
        let counter_name = header.counter.name.key.clone();
        let live = LiveFor { extent: Extent { start, end, level }, counter_name, counter, limit, step };
        if live.is_done()? {
            self.next = end + 1;
        } else {
            self.loops.fors.push(live);
        }
        Ok(())
    }

    /// The limit and the step are evaluated once, and see the counter's new value.
    fn for_range(&mut self, header: &For, counter: Place<'a>) -> Outcome<(Value<'a>, Value<'a>)> {
        let ty = Value::of(counter).ty();
        self.evaluate(&header.start)?.store(counter)?;
        let limit = self.evaluate(&header.limit)?.converted(ty)?;
        let step = match &header.step {
            Some(step) => self.evaluate(step)?,
            None => Value::Int(1),
        };
        Ok((limit, step.converted(ty)?))
    }

    /// NEXT goes by its position. It closes, newest first, each loop of one call level that ends here.
    pub fn next(&mut self, names: &[Name]) -> Outcome<()> {
        let here = self.here;
        let Some(newest) = self.loops.fors.iter().rfind(|live| live.extent.end == here) else {
            return self.next_by_name(names);
        };
        let level = newest.extent.level;
        self.advance_loops(|live| live.extent.end == here && live.extent.level == level)
    }

    /// As it did up to PicoMite 6.00. That serves where 6.03 could only stop the program.
    fn next_by_name(&mut self, names: &[Name]) -> Outcome<()> {
        let level = self.frames.len();
        let is_named = |live: &LiveFor| {
            live.extent.level == level && names.iter().any(|name| name.key == live.counter_name)
        };
        if self.errors.trap != Trap::Abort || !self.loops.fors.iter().any(is_named) {
            return fail("Cannot find a matching FOR");
        }
        self.note_departure("NEXT repeats a live loop that it names");
        self.advance_loops(is_named)
    }

    fn advance_loops(&mut self, is_meant: impl Fn(&LiveFor) -> bool) -> Outcome<()> {
        while let Some(index) = self.loops.fors.iter().rposition(&is_meant) {
            let live = &self.loops.fors[index];
            Value::of(live.counter).stepped(&live.step)?.store(live.counter)?;
            if !live.is_done()? {
                self.next = live.extent.start + 1;
                break;
            }
            self.loops.fors.remove(index);
        }
        Ok(())
    }

    /// DO or WHILE. The loop is live before its test runs, so a failed test falls into a working loop.
    pub fn begin_do(&mut self, role: Role, top_test: Option<&LoopTest>) -> Outcome<()> {
        let closer = if role == Role::While { Role::Wend } else { Role::Loop };
        let Some(end) = self.listing.find_in_block(self.here, [role, closer], &[closer]) else {
            return fail("No matching LOOP");
        };
        let extent = Extent { start: self.here, end, level: self.frames.len() };
        self.loops.dos.retain(|live| live.extent != extent);
        if let (Some(_), Ok(Body::Loop(Some(test)))) = (top_test, &self.listing.steps[end].statement.body) {
            return fail(if test.until { "LOOP has an UNTIL test" } else { "LOOP has a WHILE test" });
        }
        if role == Role::While {
            self.note_departure("WHILE and WEND work");
        }
        if self.loops.dos.iter().any(|live| live.extent.start == extent.start) {
            self.note_departure(RECURSION);
        }
        self.loops.dos.push(LiveDo { extent, top_test: top_test.cloned() });
        if !self.passes(top_test)? {
            self.loops.dos.pop();
            self.next = end + 1;
        }
        Ok(())
    }

    /// A loop that ends takes every newer DO with it.
    pub fn close_do(&mut self, bottom_test: Option<&LoopTest>) -> Outcome<()> {
        let Some(index) = self.loops.dos.iter().rposition(|live| live.extent.end == self.here) else {
            return fail("LOOP without a matching DO");
        };
        let live = self.loops.dos[index].clone();
        if self.passes(live.top_test.as_ref().or(bottom_test))? {
            self.next = live.extent.start + 1;
        } else {
            self.loops.dos.truncate(index);
        }
        Ok(())
    }

    fn passes(&mut self, test: Option<&LoopTest>) -> Outcome<bool> {
        test.map_or(Ok(true), |test| Ok(self.holds(&test.condition)? != test.until))
    }

    /// The closing statement of the newest live loop, even if that was abandoned or is a caller's.
    pub fn newest_loop_end(&self, kind: LoopKind) -> Outcome<usize> {
        let (extent, complaint) = match kind {
            LoopKind::For => (self.loops.fors.last().map(|it| it.extent), "No FOR loop is in effect"),
            LoopKind::Do => (self.loops.dos.last().map(|it| it.extent), "No DO loop is in effect"),
        };
        Ok(extent.ok_or(Error::Fixed(complaint))?.end)
    }

    pub fn exit_loop(&mut self, kind: LoopKind) -> Outcome<()> {
        self.next = self.newest_loop_end(kind)? + 1;
        match kind {
            LoopKind::For => self.loops.fors.truncate(self.loops.fors.len() - 1),
            LoopKind::Do => self.loops.dos.truncate(self.loops.dos.len() - 1),
        }
        Ok(())
    }
}
