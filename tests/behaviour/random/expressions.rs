//! Random expressions. Most values are small and whole, as those are what the optimiser acts on.

use fastrand::Rng;

const EDGES: [&str; 14] = [
    "255",
    "65536",
    "2147483646",
    "2147483648",
    "(-2147483647)",
    "4294967295",
    "9007199254740990",
    "9007199254740992.0",
    "(-9007199254740991.0)",
    "4503599627370496.0",
    "9223372036854775806",
    "(-9223372036854775807)",
    "1e15",
    "1e300",
];

/// Every array has this upper bound in each dimension.
pub const BOUND: i32 = 6;

pub struct Scope {
    pub rng: Rng,
    /// How many constants in a hundred are extreme.
    pub boldness: u32,
    pub scalars: Vec<String>,
    /// Read, but never assigned by a statement of the loop.
    pub counters: Vec<String>,
    /// Each with its number of dimensions.
    pub arrays: Vec<(String, usize)>,
    pub functions: Vec<String>,
    /// Whether what was last generated can raise an error.
    pub may_fail: bool,
}

impl Scope {
    pub fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.rng.usize(..items.len())].clone()
    }

    pub fn chance(&mut self, percent: u32) -> bool {
        self.rng.u32(..100) < percent
    }

    pub fn constant(&mut self) -> String {
        match self.rng.u32(..100) {
            roll if roll < self.boldness => self.pick(&EDGES).to_owned(),
            94.. => self.pick(&["0.5", "2.5", "(-1.5)", "0.1", "(-0.0)"]).to_owned(),
            84.. => format!("({})", self.rng.i32(-9..0)),
            70.. => format!("{}.0", self.rng.i32(0..5)),
            _ => self.rng.i32(0..12).to_string(),
        }
    }

    pub fn scalar(&mut self) -> String {
        self.pick(&self.scalars.clone())
    }

    pub fn readable(&mut self) -> String {
        if !self.counters.is_empty() && self.chance(50) {
            self.pick(&self.counters.clone())
        } else {
            self.scalar()
        }
    }

    pub fn place(&mut self) -> String {
        if self.chance(70) {
            return self.scalar();
        }
        let (name, rank) = self.pick(&self.arrays.clone());
        let subscripts: Vec<String> = (0..rank).map(|_| self.subscript()).collect();
        format!("{name}({})", subscripts.join(", "))
    }

    fn subscript(&mut self) -> String {
        match self.rng.u32(..10) {
            0..4 => self.rng.i32(1..=BOUND).to_string(),
            4..7 => format!("Max(1, Min({BOUND}, {}))", self.readable()),
            _ => {
                self.may_fail = true;
                self.number(1)
            }
        }
    }

    pub fn number(&mut self, depth: u32) -> String {
        if depth == 0 || self.chance(15) {
            return match self.rng.u32(..10) {
                0..4 => self.constant(),
                4..9 => self.readable(),
                _ => self.place(),
            };
        }
        let (left, right) = (self.number(depth - 1), self.number(depth - 1));
        let (small, roll) = (self.rng.i32(1..9), self.rng.u32(..100));
        // Only extreme values make the others fail, by overflowing.
        self.may_fail |= roll >= 88 || self.boldness > 0;
        match roll {
            0..30 => format!("({left} {} {right})", self.pick(&["+", "-"])),
            30..38 => format!("({left} * {small})"),
            38..44 => format!("({left} {} {right})", self.pick(&["And", "Or", "Xor"])),
            44..54 => format!("({left} {} {small})", self.pick(&["Mod", "\\", "And", ">>", "<<", "/"])),
            54..59 => format!("Int({left} / {small})"),
            59..69 => format!("{}({left})", self.pick(&["Abs", "Sgn", "Int", "Fix", "Cint"])),
            69..75 => format!("{}({left}, {right})", self.pick(&["Max", "Min"])),
            75..79 => format!("(-{left})"),
            79..83 => format!("({})", self.condition(depth - 1)),
            83..88 if !self.functions.is_empty() => {
                let function = self.pick(&self.functions.clone());
                format!("{function}({}, {})", self.place(), self.harmless(right))
            }
            83..92 => format!("({left} * {right})"),
            92..97 => format!("({left} {} {right})", self.pick(&["/", "\\", "Mod", "<<", ">>"])),
            97..99 => format!("({left} ^ {})", self.rng.i32(-1..4)),
            _ => format!("Sqr({left})"),
        }
    }

    /// A routine that could change a loop's counter might keep the loop from ending.
    pub fn harmless(&self, argument: String) -> String {
        if self.counters.contains(&argument) { format!("({argument})") } else { argument }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        let (left, right) = (self.readable(), self.number(depth.min(1)));
        let test = format!("{left} {} {right}", self.pick(&["<", "<=", "=", "<>", ">=", ">"]));
        match self.rng.u32(..10) {
            0..3 if depth > 0 => {
                format!("{test} {} {}", self.pick(&["And", "Or"]), self.condition(depth - 1))
            }
            3 => format!("Not ({test})"),
            _ => test,
        }
    }
}
