//! The state of a draft, and its outline: options, declarations, the main program, routines and DATA.

use std::fmt;

use fastrand::Rng;

use super::{
    Feature, Style,
    scope::{BOUND, Routine, Scope},
};

/// The compiler cuts a main program of over 1,200 statements.
const LONG_MAIN_LINES: usize = 1300;
const MAIN_LINES: usize = 22;

/// A block's lines are indented, which tells the shrinker where it ends.
pub struct Line {
    pub depth: usize,
    pub text: String,
    /// It is no part of a block and has no label, so the program is well formed without it.
    pub is_simple: bool,
}

impl fmt::Display for Line {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{}{}", "  ".repeat(self.depth), self.text)
    }
}

pub struct Writer {
    pub rng: Rng,
    pub style: Style,
    pub scope: Scope,
    /// Those that are written already, so that only a routine that counts its depth calls itself.
    pub routines: Vec<Routine>,
    pub gosub_targets: Vec<String>,
    pub default_type: &'static str,
    /// The text is to stand inside a string literal.
    pub is_quoted: bool,
    pub lines: Vec<Line>,
    /// Code that follows the main program's END.
    pub appendix: Vec<Line>,
    pub depth: usize,
    names_made: usize,
}

impl Writer {
    pub fn new(rng: Rng, style: Style) -> Writer {
        Writer {
            rng,
            style,
            scope: Scope::default(),
            routines: Vec::new(),
            gosub_targets: Vec::new(),
            default_type: "Float",
            is_quoted: false,
            lines: Vec::new(),
            appendix: Vec::new(),
            depth: 0,
            names_made: 0,
        }
    }

    pub fn program(mut self) -> Vec<Line> {
        self.options();
        self.globals();
        self.in_appendix(Self::all_routines);
        if self.has(Feature::IgnoredErrors) {
            self.simple("On Error Ignore");
        }
        self.main_statements();
        if self.has(Feature::Clear) {
            self.show_state();
            self.simple("Clear");
            self.globals();
            self.block(1);
        }
        self.show_state();
        if self.has(Feature::UncaughtError) {
            (0..2).for_each(|_| self.likely_failure());
        }
        self.line("End");
        self.lines.append(&mut self.appendix);
        if self.has(Feature::Data) {
            self.data();
        }
        self.lines
    }

    fn main_statements(&mut self) {
        let start = self.lines.len();
        let is_long = self.has(Feature::LongMain);
        let mut uncalled = self.routines.clone();
        while self.lines.len() < start + if is_long { LONG_MAIN_LINES } else { MAIN_LINES } {
            self.statement(2);
            if is_long {
                self.filler(60);
            }
            if let Some(routine) = uncalled.pop() {
                self.use_routine(&routine);
            }
        }
        uncalled.iter().for_each(|routine| self.use_routine(routine));
    }

    /// Statements that are cheap to compile, yet whose loss or repetition shows.
    pub fn filler(&mut self, most: usize) {
        for _ in 0..self.rng.usize(..most) {
            let amount = self.rng.u32(1..100);
            self.simple(format!("tally% = tally% * 3 + {amount}"));
        }
    }

    fn show_state(&mut self) {
        let (integers, floats): (Vec<String>, Vec<String>) =
            self.scope.numbers.iter().cloned().partition(|name| name.ends_with('%'));
        floats.iter().for_each(|name| self.simple(format!("Show {name}")));
        self.simple(format!("Print {}", [integers, self.scope.strings.clone()].concat().join(", ")));
        for array in [self.scope.arrays.clone(), self.scope.string_arrays.clone()].concat() {
            let name = &array.name;
            let bound = if array.is_resized { format!("Bound({name}())") } else { BOUND.to_string() };
            let subscripts = vec!["z%"; array.rank].join(", ");
            self.simple(format!("For z% = 1 To {bound} : Print {name}({subscripts}), : Next : Print"));
        }
        if self.has(Feature::LongMain) {
            self.simple("Print tally%");
        }
        self.simple("Print MM.ErrMsg$");
    }

    pub fn has(&self, feature: Feature) -> bool {
        self.style.has(feature)
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    /// Picks from a list that the writer itself holds.
    pub fn pick_own<T: Clone>(&mut self, list: impl Fn(&Self) -> &Vec<T>) -> T {
        let index = self.rng.usize(..list(self).len());
        list(self)[index].clone()
    }

    /// Each choice has a weight, which may be zero.
    pub fn pick_weighted<T: Copy>(&mut self, choices: &[(u32, T)]) -> T {
        let mut roll = self.rng.u32(..choices.iter().map(|(weight, _)| weight).sum::<u32>());
        for &(weight, choice) in choices {
            if roll < weight {
                return choice;
            }
            roll -= weight;
        }
        unreachable!("the roll is below the sum of the weights")
    }

    /// The weight, in a program that has the feature.
    pub fn weight(&self, feature: Feature, weight: u32) -> u32 {
        only_if(self.has(feature), weight)
    }

    pub fn fresh(&mut self, stem: &str) -> String {
        self.names_made += 1;
        format!("{stem}{}", self.names_made)
    }

    pub fn line(&mut self, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), is_simple: false });
    }

    pub fn simple(&mut self, text: impl Into<String>) {
        self.lines.push(Line { depth: self.depth, text: text.into(), is_simple: true });
    }

    pub fn indented(&mut self, write: impl FnOnce(&mut Self)) {
        self.depth += 1;
        write(self);
        self.depth -= 1;
    }

    pub fn in_appendix(&mut self, write: impl FnOnce(&mut Self)) {
        let (lines, depth) = (std::mem::take(&mut self.lines), std::mem::take(&mut self.depth));
        write(self);
        self.appendix.append(&mut self.lines);
        (self.lines, self.depth) = (lines, depth);
    }

    /// Gives what is written as a string literal.
    pub fn quoted(&mut self, write: impl FnOnce(&mut Self) -> String) -> String {
        self.is_quoted = true;
        let text = write(self);
        self.is_quoted = false;
        format!("\"{text}\"")
    }
}

pub fn only_if(condition: bool, weight: u32) -> u32 {
    if condition { weight } else { 0 }
}
