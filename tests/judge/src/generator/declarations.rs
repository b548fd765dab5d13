//! Options, and the statements that make and remove variables.

use super::{
    Feature,
    scope::{Array, BOUND, Scope, names},
    writer::Writer,
};

const STRUCTURE: [&str; 6] = [
    "Type Item",
    "  whole As Integer",
    "  tag As String Length 6",
    "  part As Float",
    "  pair(2) As Float",
    "End Type",
];

impl Writer {
    pub fn options(&mut self) {
        if self.has(Feature::OptionBase) {
            // Under ON ERROR the statement may come too late, and leave the base as it was.
            match self.rng.u32(..8) {
                0 if self.has(Feature::OnError) => {
                    self.simple("Dim early(2) : On Error Skip : Option Base 1")
                }
                1 => self.simple("If Val(\"1\") Then Option Base 1"),
                2 => self.simple("Option Base 0"),
                _ => self.simple("Option Base 1"),
            }
        }
        if self.has(Feature::OptionDefault) && self.chance(50) {
            self.default_type = "Integer";
            self.simple("Option Default Integer");
        }
        if self.has(Feature::Structures) {
            STRUCTURE.iter().for_each(|&line| self.line(line));
        }
    }

    pub fn globals(&mut self) {
        let arrays = vec![Array::fixed("v", 1), Array::fixed("w%", 1), Array::fixed("m", 2)];
        let numbers = names(&["a", "b", "c", "d%", "e%"]);
        self.scope = Scope { numbers, arrays, counter_prefix: "main.".to_owned(), ..Scope::default() };
        self.simple(format!("Dim v({BOUND}), w%({BOUND}), m({BOUND}, {BOUND})"));
        for name in self.scope.numbers.clone() {
            let (keyword, value) = (self.pick(&["", "", "Dim "]), self.constant());
            self.simple(format!("{keyword}{name} = {value}"));
        }
        if self.has(Feature::TangledLoops) {
            self.simple("never = Val(\"0\")");
        }
        if self.has(Feature::Strings) {
            self.simple("Dim s$ = \"first\", t$ = \"second\", plain$ = \"text\", short$ Length 9");
            self.simple(format!("Dim shelf$({BOUND}) Length 12"));
            self.scope.strings = names(&["s$", "t$", "short$"]);
            self.scope.string_arrays = vec![Array::fixed("shelf$", 1)];
        }
        if self.has(Feature::Structures) {
            self.simple("Dim one As Item, two As Item, many(2) As Item");
            self.scope.structures = names(&["one", "two"]);
            self.scope.numbers.extend(names(&["one.whole", "two.part", "many(1).whole"]));
        }
        if self.has(Feature::Redim) || self.has(Feature::Erase) {
            self.simple(format!("Dim grown%({BOUND})"));
            self.scope.arrays.push(Array { is_resized: true, ..Array::fixed("grown%", 1) });
        }
        if self.has(Feature::Constants) {
            let (known, worked_out) = (self.constant(), self.number(1));
            self.simple(format!("Const KNOWN = {known}, LATER = {worked_out}"));
            self.scope.constants = names(&["KNOWN", "LATER"]);
        }
    }

    pub fn erase(&mut self) {
        let statement = match self.rng.u32(..8) {
            0..3 => format!("Erase grown% : Dim grown%({})", self.rng.i32(BOUND..9)),
            3 => format!("Erase v : Dim v({BOUND})"),
            4 => format!("Erase {}", self.pick(&["a", "d%"])),
            // The bare name now stands for another type.
            5 => format!("Erase b : Dim {} b = {}", self.pick(&["Integer", "Float"]), self.constant()),
            6 if self.has(Feature::Constants) && self.scope.exit.is_none() => {
                format!("Erase KNOWN : Const KNOWN = {}", self.constant())
            }
            _ => format!("If {} Then Erase c", self.condition(0)),
        };
        self.simple(statement);
    }

    pub fn redim(&mut self) {
        let bound = match self.rng.u32(..3) {
            // PicoMite takes the first closing bracket for the end of the bounds.
            0 => format!("{} And 3 Or {BOUND}", self.pick(&["a", "d%", "e%"])),
            _ => self.rng.i32(BOUND - 1..9).to_string(),
        };
        let preserve = self.pick(&["", "Preserve ", "Preserve "]);
        self.simple(format!("ReDim {preserve}grown%({bound})"));
    }

    /// What a name means afterwards depends on the path that was taken.
    pub fn conditional_declaration(&mut self) {
        let (condition, value) = (self.condition(0), self.number(1));
        let is_local = self.scope.exit.is_some();
        if is_local && self.chance(70) {
            let keyword = if self.has(Feature::Statics) { self.pick(&["Local", "Static"]) } else { "Local" };
            let (ty, name) = (self.pick(&["", "Integer ", "Float "]), self.pick(&["a", "b", "c"]));
            return self.simple(format!("If {condition} Then {keyword} {ty}{name} = {value}"));
        }
        let (name, keyword) = (self.fresh("maybe"), if is_local { "Local" } else { "Dim" });
        let otherwise = match self.rng.u32(..4) {
            0 => String::new(),
            1 => format!(" Else Const {name} = 2.5"),
            _ => format!(" Else {keyword} Float {name} = 2.5"),
        };
        self.simple(format!("If {condition} Then {keyword} Integer {name} = {value}{otherwise}"));
        let amount = self.constant();
        self.simple(format!("Print {name} + {amount}; {name} * 4611686018427387905"));
        self.scope.constants.push(name);
    }

    /// The SUB's parameters and locals take whatever type is the default.
    pub fn call_under_other_default(&mut self) {
        let (ty, value) = (self.pick(&["Integer", "Float"]), self.constant());
        let restore = self.default_type;
        self.simple(format!("Option Default {ty} : Halve d%, {value} : Option Default {restore}"));
    }
}
