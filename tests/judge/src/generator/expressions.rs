//! Random expressions. Most values are small and whole, as those are what the optimiser acts on.

use super::{
    Feature,
    scope::{Array, BOUND, Kind},
    writer::{Writer, only_if},
};

pub const EDGES: [&str; 24] = [
    "255",
    "65536",
    "2147483646",
    "2147483647",
    "2147483648",
    "(-2147483647)",
    "(-2147483648)",
    "4294967295",
    "&HFFFFFFFF",
    "4294967297",
    "281474976710657",
    "4503599627370495.0",
    "4503599627370496.0",
    "4503599627370497.0",
    "9007199254740990",
    "9007199254740992.0",
    "(-9007199254740991.0)",
    "9223372036854775806",
    "9223372036854775807",
    "(-9223372036854775807)",
    "&H8000000000000000",
    "1e15",
    "1e19",
    "1e300",
];

/// Some begin like statements, which must not matter.
const WORDS: [&str; 10] = ["", "a", "b", "ab", "Hello", "x y", "12", "3.5", "Error: none", "Dim light"];
const COMPARISONS: [&str; 6] = ["<", "<=", "=", "<>", ">=", ">"];

/// Writes an expression of at most so many levels.
type Rule = fn(&mut Writer, u32) -> String;

impl Writer {
    pub fn constant(&mut self) -> String {
        match self.rng.u32(..100) {
            roll if roll < self.style.boldness => self.pick(&EDGES).to_owned(),
            94.. => self.pick(&["0.5", "2.5", "(-1.5)", "0.1", "(-0.0)"]).to_owned(),
            84.. => format!("({})", self.rng.i32(-9..0)),
            70.. => format!("{}.0", self.rng.i32(0..5)),
            _ => self.rng.i32(0..12).to_string(),
        }
    }

    pub fn scalar(&mut self) -> String {
        self.pick_own(|it| &it.scope.numbers)
    }

    pub fn readable(&mut self) -> String {
        if !self.scope.loops.is_empty() && self.chance(40) {
            self.pick_own(|it| &it.scope.loops).counter
        } else if !self.scope.constants.is_empty() && self.chance(15) {
            self.pick_own(|it| &it.scope.constants)
        } else {
            self.scalar()
        }
    }

    pub fn place(&mut self) -> String {
        if self.chance(70) {
            return self.scalar();
        }
        let array = self.pick_own(|it| &it.scope.arrays);
        self.element(&array)
    }

    pub fn element(&mut self, array: &Array) -> String {
        let subscripts: Vec<String> = (0..array.rank).map(|_| self.subscript()).collect();
        format!("{}({})", array.name, subscripts.join(", "))
    }

    fn subscript(&mut self) -> String {
        match self.rng.u32(..20) {
            0..10 => self.rng.i32(1..=BOUND).to_string(),
            10..13 => format!("Max(1, Min({BOUND}, {}))", self.readable()),
            13..16 => format!("1 + ({} And 3)", self.readable()),
            16..19 => self.readable(),
            _ => self.number(1),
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
        let rules: [(u32, Rule); 11] = [
            (30, |it, depth| it.operation(depth, &["+", "-"])),
            (8, |it, depth| it.operation(depth, &["*", "And", "Or", "Xor"])),
            (4, |it, depth| it.operation(depth, &["/", "\\", "Mod", "<<", ">>"])),
            (20, Self::scaled),
            (18, Self::numeric_function),
            (4, |it, depth| format!("({})", it.condition(depth))),
            (4, |it, depth| format!("Choice({}, {}, {})", it.condition(0), it.number(depth), it.number(0))),
            (10, Self::number_from_routine),
            (self.weight(Feature::Strings, 8), Self::number_from_text),
            (self.weight(Feature::SideEffects, 8), |it, _| format!("Bump({})", it.scalar())),
            (only_if(self.has(Feature::ConstantText) && !self.is_quoted, 4), |it, depth| {
                format!("Eval({})", it.quoted(|it| it.number(depth + 1)))
            }),
        ];
        self.pick_weighted(&rules)(self, depth - 1)
    }

    /// Without its brackets, an operation meets the rules of precedence.
    fn operation(&mut self, depth: u32, operators: &[&str]) -> String {
        let text = format!("{} {} {}", self.number(depth), self.pick(operators), self.number(depth));
        if self.chance(80) { format!("({text})") } else { text }
    }

    fn scaled(&mut self, depth: u32) -> String {
        let (operand, small) = (self.number(depth), self.rng.i32(1..9));
        match self.rng.u32(..21) {
            0..6 => format!("({operand} * {small})"),
            6..14 => format!("({operand} {} {small})", self.pick(&["Mod", "\\", "And", ">>", "<<", "/"])),
            14..17 => format!("Int({operand} / {small})"),
            17 => format!("(({operand}) ^ 2)"),
            // The power of a power of two is exact in any library.
            18 => format!("({} ^ (({operand}) Mod 4))", self.pick(&["2", "(-2)", "4.0"])),
            19 => format!("((({operand}) Mod 9) ^ 3)"),
            _ => format!("(({operand}) ^ {})", self.rng.i32(-1..4)),
        }
    }

    fn numeric_function(&mut self, depth: u32) -> String {
        let operand = self.number(depth);
        match self.rng.u32(..20) {
            0..9 => format!("{}({operand})", self.pick(&["Abs", "Sgn", "Int", "Fix", "Cint"])),
            9..13 => format!("{}({operand}, {})", self.pick(&["Max", "Min"]), self.number(depth)),
            13..17 => format!("({}({operand}))", self.pick(&["-", "-", "Not ", "Inv "])),
            17 => format!("Sqr({operand})"),
            18 => format!("Sqr(Abs({operand}))"),
            _ => format!("Bound({}())", self.pick_own(|it| &it.scope.arrays).name),
        }
    }

    fn number_from_routine(&mut self, depth: u32) -> String {
        self.function_call(&[Kind::Number, Kind::Integer], depth).unwrap_or_else(|| self.readable())
    }

    fn number_from_text(&mut self, depth: u32) -> String {
        let text = self.text(depth);
        match self.rng.u32(..6) {
            0 | 1 => format!("Len({text})"),
            2 => format!("Asc({text})"),
            3 => format!("Val({text})"),
            4 => format!("Instr({text}, {})", self.text(0)),
            _ => format!("({text} {} {})", self.pick(&COMPARISONS), self.text(depth)),
        }
    }

    pub fn condition(&mut self, depth: u32) -> String {
        let test = if self.has(Feature::Strings) && self.chance(12) {
            format!("{} {} {}", self.text_place(), self.pick(&COMPARISONS), self.text(depth.min(1)))
        } else {
            format!("{} {} {}", self.readable(), self.pick(&COMPARISONS), self.number(depth.min(1)))
        };
        match self.rng.u32(..12) {
            0..3 if depth > 0 => {
                format!("{test} {} {}", self.pick(&["And", "Or"]), self.condition(depth - 1))
            }
            3 => format!("Not ({test})"),
            4 => self.readable(),
            _ => test,
        }
    }

    pub fn text_literal(&mut self) -> String {
        if self.is_quoted {
            format!("Chr$({})", self.rng.u8(65..70))
        } else {
            format!("\"{}\"", self.pick(&WORDS))
        }
    }

    pub fn text_place(&mut self) -> String {
        if self.chance(75) {
            return self.pick_own(|it| &it.scope.strings);
        }
        let array = self.pick_own(|it| &it.scope.string_arrays);
        self.element(&array)
    }

    pub fn text(&mut self, depth: u32) -> String {
        if depth == 0 || self.chance(15) {
            return if self.chance(35) { self.text_literal() } else { self.text_place() };
        }
        let rules: [(u32, Rule); 7] = [
            (30, |it, depth| format!("{} + {}", it.text(depth), it.text(depth))),
            (25, Self::slice),
            (15, Self::text_function),
            (4, |it, depth| format!("({})", it.text(depth))),
            (5, |it, depth| format!("Choice({}, {}, {})", it.condition(0), it.text(depth), it.text(0))),
            (12, |it, depth| it.function_call(&[Kind::Text], depth).unwrap_or_else(|| it.text(0))),
            (self.weight(Feature::SideEffects, 15), Self::text_with_side_effect),
        ];
        self.pick_weighted(&rules)(self, depth - 1)
    }

    fn slice(&mut self, depth: u32) -> String {
        let text = self.text(depth);
        let count = if self.chance(70) { self.rng.u32(0..6).to_string() } else { self.subscript() };
        match self.rng.u32(..4) {
            0 => format!("Left$({text}, {count})"),
            1 => format!("Right$({text}, {count})"),
            2 => format!("Mid$({text}, {})", self.subscript()),
            _ => format!("Mid$({text}, {}, {count})", self.subscript()),
        }
    }

    fn text_function(&mut self, depth: u32) -> String {
        match self.rng.u32(..7) {
            0 | 1 => format!("Str$({})", self.number(depth)),
            2 => format!("Chr$(65 + (({}) And 15))", self.number(depth)),
            3 => format!("Hex$({})", self.number(depth)),
            4 => format!("String$({}, 42)", self.subscript()),
            _ => format!("{}({})", self.pick(&["UCase$", "LCase$"]), self.text(depth)),
        }
    }

    /// A part of a string, and then something that changes the string: a FUNCTION, or a built-in.
    fn text_with_side_effect(&mut self, _depth: u32) -> String {
        let variable = self.pick(&["s$", "t$"]);
        let earlier = match self.rng.u32(..3) {
            0 => variable.to_owned(),
            1 => format!("Left$({variable}, 3)"),
            _ => format!("Mid$({variable}, 2)"),
        };
        if self.chance(50) {
            format!("{earlier} + Turn$({variable})")
        } else {
            format!("{earlier} + Str$(Math(Base64 Encode plain$, {variable}))")
        }
    }
}
