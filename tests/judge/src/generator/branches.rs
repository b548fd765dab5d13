//! IF, SELECT CASE, and jumps that make no loop.

use super::{Feature, expressions::EDGES, writer::Writer};

/// Labels that differ from small numbers only beyond their low 32 bits, or only in their type.
const ALIASING_LABELS: [&str; 8] =
    ["&HFFFFFFFF", "4294967296", "4294967297", "4294967298", "4294967299", "-4294967295", "1.5", "-1"];

impl Writer {
    pub fn one_line_if(&mut self) {
        let start = format!("If {} Then {}", self.condition(1), self.plain_statement());
        let statement = match self.rng.u32(..6) {
            0 | 1 => format!("{start} Else {}", self.plain_statement()),
            2 => format!("{start} : Inc {}", self.scalar()),
            3 => format!("{start} Else Inc {} : Inc {}", self.scalar(), self.scalar()),
            _ => start,
        };
        self.simple(statement);
    }

    pub fn block_if(&mut self, depth: u32) {
        let condition = self.condition(2);
        self.arm(format!("If {condition} Then"), depth);
        if self.chance(25) {
            let condition = self.condition(1);
            self.arm(format!("ElseIf {condition} Then"), 0);
        }
        if self.chance(50) {
            self.arm("Else".to_owned(), depth);
        }
        self.line("EndIf");
    }

    fn arm(&mut self, heading: String, depth: u32) {
        self.line(heading);
        self.indented(|it| it.block(depth));
    }

    pub fn select(&mut self, depth: u32) {
        let is_text = self.has(Feature::Strings) && self.chance(20);
        let label = if is_text {
            Self::text_label
        } else if self.chance(50) {
            // Constants alone make a jump table.
            Self::constant_label
        } else {
            Self::numeric_label
        };
        let selector = match self.rng.u32(..6) {
            _ if is_text => self.text(1),
            0 => self.rng.i32(-1..4).to_string(),
            1 => format!("{} Mod 4", self.readable()),
            2 => self.number(1),
            _ => self.readable(),
        };
        self.line(format!("Select Case {selector}"));
        for _ in 0..self.rng.u32(1..4) {
            let labels: Vec<String> = (0..self.rng.u32(1..4)).map(|_| label(self)).collect();
            self.case(&labels.join(", "), depth);
        }
        if self.chance(70) {
            self.case("Else", 0);
        }
        self.line("End Select");
    }

    /// Says which arm was taken, as its statements may leave no trace.
    fn case(&mut self, labels: &str, depth: u32) {
        let mark = self.fresh("case");
        self.line(format!("Case {labels}"));
        self.indented(|it| {
            it.simple(format!("Print \"{mark}\""));
            if it.chance(50) {
                it.statement(depth);
            }
        });
    }

    fn constant_label(&mut self) -> String {
        match self.rng.u32(..10) {
            0..4 if self.has(Feature::ExtremeConstants) => self.pick(&ALIASING_LABELS).to_owned(),
            4 if self.has(Feature::ExtremeConstants) => self.pick(&EDGES).to_owned(),
            _ => self.rng.i32(0..6).to_string(),
        }
    }

    fn numeric_label(&mut self) -> String {
        match self.rng.u32(..6) {
            0 | 1 => format!("{} To {}", self.constant_label(), self.constant_label()),
            2 => format!("Is {} {}", self.pick(&["<", ">=", "<>"]), self.number(0)),
            3 => self.number(1),
            _ => self.constant_label(),
        }
    }

    fn text_label(&mut self) -> String {
        match self.rng.u32(..4) {
            0 => format!("\"a\" To {}", self.text(0)),
            1 => format!("Is < {}", self.text_literal()),
            _ => self.text(0),
        }
    }

    pub fn forward_jump(&mut self) {
        if self.scope.exit.is_none() && self.chance(40) {
            return self.detour();
        }
        if self.chance(15) {
            return self.computed_jump();
        }
        let [near, far] = ["near", "far"].map(|stem| self.fresh(stem));
        let jump = match self.rng.u32(..3) {
            0 => format!("On {} And 3 GoTo {near}, {far}", self.readable()),
            // Inside a block IF, PicoMite takes this form for the start of another.
            1 if self.depth == 0 => format!("If {} GoTo {far}", self.condition(0)),
            _ => format!("If {} Then GoTo {near} Else GoTo {far}", self.condition(0)),
        };
        self.simple(jump);
        self.statement(0);
        self.line(format!("{near}:"));
        self.statement(0);
        self.line(format!("{far}:"));
    }

    fn computed_jump(&mut self) {
        // Fresh names are numbered in turn, so these make two neighbouring line numbers.
        let ([near, far], selector) = ([(); 2].map(|()| self.fresh("")), self.readable());
        self.simple(format!("GoTo {near} + ({selector} And 1)"));
        self.line(near);
        self.statement(0);
        self.line(far);
    }

    /// Goes to code beyond the end of the main program and comes back, with any loops still live.
    pub fn detour(&mut self) {
        let [away, back] = ["away", "back"].map(|stem| self.fresh(stem));
        let condition =
            if self.chance(50) { self.condition(0) } else { format!("{} <> 77", self.readable()) };
        self.simple(format!("If {condition} Then GoTo {away}"));
        self.line(format!("{back}:"));
        self.in_appendix(|it| {
            it.line(format!("{away}:"));
            it.indented(|it| {
                if it.has(Feature::LongMain) {
                    it.filler(40);
                }
                let statement = it.plain_statement();
                it.simple(statement);
            });
            it.line(format!("GoTo {back}"));
        });
    }

    pub fn gosub(&mut self) {
        let [first, second] = [(); 2].map(|()| self.pick_own(|it| &it.gosub_targets));
        let statement = match self.rng.u32(..4) {
            0 => format!("On {} And 3 GoSub {first}, {second}", self.readable()),
            1 => format!("If {} Then GoSub {first}", self.condition(0)),
            _ => format!("GoSub {first}"),
        };
        self.simple(statement);
    }

    pub fn early_exit(&mut self) {
        if let Some(exit) = self.scope.exit {
            let condition = self.condition(0);
            self.simple(format!("If {condition} Then {exit}"));
        }
    }
}
