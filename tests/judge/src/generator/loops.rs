//! Loops of a few turns, and the ways into and out of them.

use super::{
    Feature,
    scope::{BOUND, OpenLoop},
    writer::Writer,
};

/// No loop lies deeper than this, counting from 0, so a routine knows which counters to declare.
pub const DEEPEST_LOOP: usize = 1;

const RANGES: [&str; 8] =
    ["0 To 3", "1 To 4", "1 To 2", "4 To 1 Step -2", "1 To 7 Step 3", "-2 To 2", "3 To 1", "1 To 2 Step 0.5"];

impl Writer {
    /// A variable that no enclosing loop uses.
    fn loop_variable(&self, stem: &str) -> String {
        format!("{}{stem}{}", self.scope.counter_prefix, self.scope.loops.len())
    }

    pub fn for_loop(&mut self, depth: u32) {
        self.for_loop_round(|it| it.block(depth));
    }

    pub fn for_loop_round(&mut self, body: impl FnOnce(&mut Self)) {
        let counter = match self.rng.u32(..10) {
            0 | 1 => format!("{}({})", self.pick(&["v", "w%"]), self.rng.i32(1..=BOUND)),
            2 if self.has(Feature::TangledLoops) => self.scalar(),
            2..6 => self.loop_variable("k") + "%",
            _ => self.loop_variable("i"),
        };
        let fuel = self.loop_variable("fuel") + "%";
        let is_plain = self.chance(60);
        // The body can change a counter that is not the loop's own.
        let needs_fuel = !is_plain || !counter.starts_with(&self.scope.counter_prefix);
        let range = if is_plain {
            self.pick(&RANGES).to_owned()
        } else {
            let step = self.pick(&["1", "1", "-1", "2", "0.5", "1073741824", "0"]);
            let step = if self.chance(15) { self.readable() } else { step.to_owned() };
            format!("{} To {} Step {step}", self.number(0), self.number(1))
        };
        if needs_fuel {
            self.simple(format!("{fuel} = 0"));
        }
        let inside = self.way_in();
        self.line(format!("For {counter} = {range}"));
        let exit_label = self.loop_body("For", &counter, |it| {
            if needs_fuel {
                it.simple(format!("Inc {fuel} : If {fuel} > 3 Then Exit For"));
            }
            if it.has(Feature::LongMain) && it.scope.exit.is_none() && it.chance(50) {
                it.detour();
            }
            inside.iter().for_each(|label| it.line(format!("{label}:")));
            body(it);
        });
        let is_named = !counter.contains(['(', '.']) && self.chance(60);
        self.line(if is_named { format!("Next {counter}") } else { "Next".to_owned() });
        self.after_loop(exit_label, &counter);
    }

    /// An inner loop that makes no turn, or is left, goes on after the whole NEXT.
    pub fn loops_with_one_next(&mut self) {
        let (outer, inner) = (self.loop_variable("i"), self.loop_variable("k") + "%");
        let (outer_range, inner_range) = (self.pick(&RANGES[..6]), self.pick(&RANGES[..7]));
        self.line(format!("For {outer} = {outer_range} : For {inner} = {inner_range}"));
        let exit_label = self.loop_body("For", &inner, |it| it.statement(0));
        self.line(format!("Next {inner}, {outer}"));
        self.after_loop(exit_label, &outer);
    }

    pub fn do_loop(&mut self, depth: u32) {
        let (fuel, turns) = (self.loop_variable("fuel") + "%", self.rng.u32(2..5));
        let (goes_on, is_done) = if self.chance(50) {
            (format!("{fuel} < {turns}"), format!("{fuel} >= {turns}"))
        } else {
            let condition = self.condition(1);
            (format!("{fuel} < {turns} And ({condition})"), format!("{fuel} >= {turns} Or ({condition})"))
        };
        let form = self.rng.u32(..16);
        let (top, bottom) = match form {
            0..4 => (format!("Do While {goes_on}"), "Loop".to_owned()),
            4..6 => (format!("Do Until {is_done}"), "Loop".to_owned()),
            6..9 => ("Do".to_owned(), format!("Loop While {goes_on}")),
            9..12 => ("Do".to_owned(), format!("Loop Until {is_done}")),
            12 => (format!("While {goes_on}"), "Wend".to_owned()),
            _ => ("Do".to_owned(), "Loop".to_owned()),
        };
        let is_endless = top == "Do" && bottom == "Loop";
        self.simple(format!("{fuel} = 0"));
        let inside = self.way_in();
        self.line(top);
        let exit_label = self.loop_body("Do", &fuel, |it| {
            it.simple(format!("Inc {fuel}"));
            if is_endless {
                it.simple(format!("If {is_done} Then Exit Do"));
            }
            inside.iter().for_each(|label| it.line(format!("{label}:")));
            it.block(depth);
        });
        self.line(bottom);
        self.after_loop(exit_label, &fuel);
    }

    /// Gives the label that is to follow the loop, if the body jumps there.
    fn loop_body(
        &mut self,
        keyword: &'static str,
        counter: &str,
        write: impl FnOnce(&mut Self),
    ) -> Option<String> {
        self.scope.loops.push(OpenLoop { keyword, counter: counter.to_owned(), exit_label: None });
        self.indented(write);
        self.scope.loops.pop()?.exit_label
    }

    fn after_loop(&mut self, exit_label: Option<String>, counter: &str) {
        if let Some(label) = exit_label {
            self.line(format!("{label}:"));
        }
        if self.chance(60) {
            self.simple(format!("Print {counter}"));
        }
    }

    /// Sometimes writes a jump past the head of the loop that follows, and gives its label.
    fn way_in(&mut self) -> Option<String> {
        if !self.has(Feature::TangledLoops) || self.chance(70) {
            return None;
        }
        let (label, condition) = (self.fresh("inside"), self.seldom());
        self.simple(format!("If {condition} Then GoTo {label}"));
        Some(label)
    }

    /// Often a condition that never holds, though the compiler cannot know it.
    fn seldom(&mut self) -> String {
        if self.chance(50) { "never".to_owned() } else { self.condition(0) }
    }

    /// A loop with two ways in.
    pub fn goto_loop(&mut self, depth: u32) {
        let [top, middle] = ["top", "middle"].map(|stem| self.fresh(stem));
        let fuel = self.fresh("turns") + "%";
        let [skips, repeats] = [(); 2].map(|()| self.condition(1));
        self.simple(format!("{fuel} = 0 : If {skips} Then GoTo {middle}"));
        self.line(format!("{top}:"));
        self.block(depth);
        self.line(format!("{middle}:"));
        self.statement(0);
        self.simple(format!("Inc {fuel} : If {fuel} < 3 And ({repeats}) Then GoTo {top}"));
    }

    pub fn leave_loop(&mut self) {
        let (index, condition) = (self.rng.usize(..self.scope.loops.len()), self.condition(0));
        let keyword = self.scope.loops[index].keyword;
        let action = if self.has(Feature::Goto) && self.chance(60) {
            let unused = self.fresh("out");
            format!("GoTo {}", self.scope.loops[index].exit_label.get_or_insert(unused))
        } else {
            format!("{} {keyword}", self.pick(&["Exit", "Exit", "Continue"]))
        };
        self.simple(format!("If {condition} Then {action}"));
    }

    /// Acts on whichever loop is the newest: an enclosing one, an abandoned one or a caller's.
    pub fn stray_loop_statement(&mut self) {
        let named =
            self.scope.loops.iter().rfind(|it| it.keyword == "For" && !it.counter.contains(['(', '.']));
        let action = match named.map(|it| it.counter.clone()) {
            Some(counter) if self.chance(40) => format!("Next {counter}"),
            _ => self.pick(&["Exit For", "Exit Do", "Continue For", "Continue Do", "Exit"]).to_owned(),
        };
        let condition = self.seldom();
        self.simple(format!("If {condition} Then {action}"));
    }
}
