//! Random programs that always end: several parts, each with its own variables and routines.

use fastrand::Rng;

use super::expressions::{BOUND, Scope};

struct Writer {
    scope: Scope,
    lines: Vec<String>,
    subs: Vec<String>,
    gosub_target: Option<String>,
    names: usize,
}

pub fn program(seed: u64, parts: usize) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut main = vec![format!("Option Base {} ' seed {seed}", rng.u8(..2))];
    main.extend((rng.u8(..4) == 0).then(|| "On Error Ignore".to_owned()));
    let mut routines = vec!["End".to_owned()];
    for part in 0..parts {
        let scope = Scope {
            rng: rng.fork(),
            // An error that nothing catches ends the program, so the bold parts come late.
            boldness: [30, 3, 10, 0, 5].get(parts - 1 - part).copied().unwrap_or(0),
            scalars: ["a", "b", "c", "d%", "e%"].map(|name| format!("p{part}{name}")).into(),
            counters: Vec::new(),
            arrays: vec![(format!("p{part}v"), 1), (format!("p{part}w%"), 1), (format!("p{part}m"), 2)],
            functions: Vec::new(),
            may_fail: false,
        };
        let mut writer =
            Writer { scope, lines: Vec::new(), subs: Vec::new(), gosub_target: None, names: part * 1000 };
        writer.routines();
        routines.append(&mut writer.lines);
        writer.part();
        main.append(&mut writer.lines);
    }
    [main, routines].concat().join("\n") + "\n"
}

impl Writer {
    fn line(&mut self, text: String) {
        self.lines.push(text);
    }

    fn fresh(&mut self, stem: &str) -> String {
        self.names += 1;
        format!("{stem}{}", self.names)
    }

    fn routines(&mut self) {
        let (globals, arrays) = (self.scope.scalars.clone(), self.scope.arrays.clone());
        for is_function in [true, false, false] {
            let (name, suffix) = (self.fresh("routine"), self.scope.pick(&["", "%"]));
            // The first parameter must have its argument's type to alias it.
            self.scope.scalars = [format!("x{suffix}"), "y".to_owned(), "z".to_owned()].into();
            let shared = self.scope.rng.usize(..3);
            self.scope.scalars.extend_from_slice(&globals[..shared]);
            if is_function {
                self.line(format!("Function {name}(x{suffix}, y)\nLocal z"));
                self.block(0);
                self.guarded(|scope| format!("{name} = {}", scope.number(2)));
                self.line("End Function".to_owned());
                self.scope.functions.push(name);
            } else {
                self.line(format!("Sub {name}(x{suffix}, y, list())\nLocal z, own({BOUND})"));
                self.scope.arrays = vec![("list".to_owned(), 1), ("own".to_owned(), 1), arrays[2].clone()];
                self.block(1);
                self.line("End Sub".to_owned());
                self.subs.push(name);
            }
        }
        (self.scope.scalars, self.scope.arrays) = (globals, arrays);
        let label = self.fresh("target");
        self.line(format!("{label}:"));
        self.block(1);
        self.line("Return".to_owned());
        self.gosub_target = Some(label);
    }

    fn part(&mut self) {
        let (scalars, arrays) = (self.scope.scalars.clone(), self.scope.arrays.clone());
        for (name, rank) in &arrays {
            self.line(format!("Dim {name}({})", vec![BOUND.to_string(); *rank].join(", ")));
        }
        for name in &scalars {
            self.guarded(|scope| format!("{name} = {}", scope.constant()));
        }
        (0..3).for_each(|_| self.block(2));
        scalars.iter().for_each(|name| self.line(show(name)));
        let [vector, integers, matrix] = [0, 1, 2].map(|index| &arrays[index].0);
        let shown =
            [format!("{vector}(n)"), format!("{integers}(n)"), format!("{matrix}(n, 1)")].map(|it| show(&it));
        self.line(format!("For n = 1 To {BOUND} : {} : Next n\nPrint MM.ErrMsg$", shown.join(" : ")));
    }

    fn block(&mut self, depth: u32) {
        (0..self.scope.rng.u32(1..5)).for_each(|_| self.statement(depth));
    }

    /// A statement whose errors are skipped, if it is likely to have any.
    fn guarded(&mut self, make: impl FnOnce(&mut Scope) -> String) {
        self.scope.may_fail = self.scope.boldness > 0;
        let statement = make(&mut self.scope);
        if self.scope.may_fail {
            // A routine that the statement calls counts its own statements too.
            self.line("On Error Skip 500".to_owned());
            self.line(format!("{statement}\nOn Error Abort"));
        } else {
            self.line(statement);
        }
    }

    /// Tries again until it has something that is unlikely to fail.
    fn safe(&mut self, make: impl Fn(&mut Scope) -> String) -> String {
        loop {
            self.scope.may_fail = false;
            let text = make(&mut self.scope);
            if !self.scope.may_fail {
                return text;
            }
        }
    }

    fn statement(&mut self, depth: u32) {
        match self.scope.rng.u32(..if depth == 0 { 60 } else { 100 }) {
            0..28 => self.guarded(|scope| format!("{} = {}", scope.place(), scope.number(2))),
            28..36 => self.guarded(|scope| format!("Inc {}, {}", scope.place(), scope.constant())),
            36..48 => self.guarded(|scope| show(&scope.number(2))),
            48..56 if !self.subs.is_empty() => {
                let (name, list) = (self.scope.pick(&self.subs), self.scope.arrays[0].0.clone());
                self.guarded(|scope| {
                    let (first, second) = (scope.place(), scope.number(1));
                    format!("{name} {first}, {}, {list}()", scope.harmless(second))
                });
            }
            48..60 => self.lines.extend(self.gosub_target.iter().map(|label| format!("GoSub {label}"))),
            60..72 => {
                let condition = self.safe(|scope| scope.condition(2));
                self.line(format!("If {condition} Then"));
                self.block(depth - 1);
                self.line("Else".to_owned());
                self.block(depth - 1);
                self.line("EndIf".to_owned());
            }
            72..88 => self.for_loop(depth),
            88..95 => self.goto_loop(depth),
            _ => {
                let selector = self.scope.readable();
                self.line(format!("Select Case {selector}"));
                for case in ["0, 2", "3 To 5", "Is < 0", "Else"] {
                    self.line(format!("Case {case}"));
                    self.block(0);
                }
                self.line("End Select".to_owned());
            }
        }
    }

    fn for_loop(&mut self, depth: u32) {
        let counter = self.fresh("i") + self.scope.pick(&["", "", "%"]);
        let is_plain = self.scope.chance(50);
        let fuel = self.fresh("fuel");
        if is_plain {
            let limits = self.scope.pick(&["0 To 3", "1 To 6", "6 To 1 Step -2", "1 To 7 Step 3", "-2 To 2"]);
            self.line(format!("For {counter} = {limits}"));
        } else {
            let [first, last] =
                [(); 2].map(|()| self.safe(|scope| format!("Max(-1e16, Min(1e16, {}))", scope.number(0))));
            let step = self.scope.pick(&["1", "-1", "2", "0.5", "1073741824"]);
            self.line(format!("{fuel} = 0\nFor {counter} = {first} To {last} Step {step}"));
            self.line(format!("Inc {fuel} : If {fuel} > 4 Then Exit For"));
        }
        self.scope.counters.push(counter.clone());
        self.block(depth - 1);
        self.scope.counters.pop();
        self.line(format!("Next {counter}\n{}", show(&counter)));
    }

    /// A loop with two ways in.
    fn goto_loop(&mut self, depth: u32) {
        let [top, middle, fuel] = ["top", "middle", "fuel"].map(|stem| self.fresh(stem));
        let [skips, repeats] = [(); 2].map(|()| self.safe(|scope| scope.condition(1)));
        self.line(format!("{fuel} = 0\nIf {skips} Then GoTo {middle}\n{top}:"));
        self.block(depth - 1);
        self.line(format!("{middle}:"));
        self.block(0);
        self.line(format!("{fuel} = {fuel} + 1\nIf {fuel} < 4 And ({repeats}) Then GoTo {top}"));
    }
}

/// Shows every digit, and the sign of a zero.
fn show(value: &str) -> String {
    format!("Print {value}; \" \"; Format$({value}, \"%.17g\"); Atan2({value}, -1) > 0")
}
