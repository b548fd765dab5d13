//! SUBs, FUNCTIONs and GOSUB targets, and the calls of them.

use super::{
    Feature,
    loops::DEEPEST_LOOP,
    scope::{Array, BOUND, Kind, Routine},
    writer::{Writer, only_if},
};

/// Shows every bit, and so the sign of a zero.
const SHOW: &str = "Sub Show(ByVal x!)
  Print x!; \" \"; Hex$(Str2Bin(Int64, Bin2Str$(Double, x!)))
End Sub";

const BUMP: &str = "Function Bump(x)
  x = x + 1 : Inc e%, 2 : Print \"bump\"
  Bump = 3
End Function";

const TURN: &str = "Function Turn$(x$)
  x$ = Right$(x$, 4) + \"~\" + Left$(x$, 2)
  Turn$ = \"!\"
End Function";

const MADE: &str = "Function Made(x) As Item
  Made.part = x : Made.whole = 7 : Made.tag = \"made\"
End Function";

const HALVE: &str = "Sub Halve(x, y)
  Local half = x / 2
  x = half + 1 : Print half; y
End Sub";

impl Writer {
    pub fn all_routines(&mut self) {
        let ready_made = [
            (true, SHOW),
            (self.has(Feature::SideEffects), BUMP),
            (self.has(Feature::SideEffects) && self.has(Feature::Strings), TURN),
            (self.has(Feature::Structures), MADE),
            (self.has(Feature::OptionDefault), HALVE),
        ];
        for (_, routine) in ready_made.into_iter().filter(|&(is_wanted, _)| is_wanted) {
            routine.lines().for_each(|line| self.line(line));
        }
        let count = self.rng.usize(1..4);
        for index in 0..count {
            let globals = self.scope.clone();
            if self.has(Feature::Gosub) && (index == 0 || self.chance(25)) {
                self.gosub_target();
                self.scope = globals.clone();
            }
            self.routine(self.has(Feature::Recursion) && index + 1 == count);
            self.scope = globals;
        }
    }

    fn gosub_target(&mut self) {
        let label = self.fresh("target");
        (self.scope.counter_prefix, self.scope.exit) = (format!("{label}."), Some("Return"));
        self.line(format!("{label}:"));
        self.indented(|it| it.block(1));
        self.line("Return");
        self.gosub_targets.push(label);
    }

    fn routine(&mut self, is_recursive: bool) {
        let results = [
            (5, None),
            (2, Some(Kind::Number)),
            (2, Some(Kind::Integer)),
            (self.weight(Feature::Strings, 3), Some(Kind::Text)),
        ];
        let result = self.pick_weighted(&results);
        let name = self.fresh("Routine") + result.map_or("", suffix);
        let mut parameters = if is_recursive { vec![Kind::Depth] } else { Vec::new() };
        parameters.extend((0..self.rng.u32(1..4)).map(|_| self.parameter_kind()));
        // With few globals in sight, the optimiser can prove more about the others.
        self.rng.shuffle(&mut self.scope.numbers);
        self.scope.numbers.truncate(self.rng.usize(1..4));
        let written: Vec<String> = parameters.iter().map(|&kind| self.parameter(kind)).collect();
        let (keyword, exit) =
            if result.is_some() { ("Function", "Exit Function") } else { ("Sub", "Exit Sub") };
        let routine = Routine { name, parameters, result };
        (self.scope.routine, self.scope.exit) = (Some(routine.clone()), Some(exit));
        self.line(format!("{keyword} {}({})", routine.name, written.join(", ")));
        self.indented(|it| it.routine_body(&routine));
        self.line(format!("End {keyword}"));
        self.routines.push(routine);
    }

    fn routine_body(&mut self, routine: &Routine) {
        self.locals();
        self.statement(2);
        if self.is_recursive() {
            match self.rng.u32(..3) {
                0 => self.recurse(),
                1 => (0..2).for_each(|_| self.recurse()),
                _ => self.for_loop_round(Self::recurse),
            }
        }
        self.block(0);
        let value = match routine.result {
            None => return,
            Some(Kind::Text) => format!("Left$({}, 8)", self.text(1)),
            Some(_) => self.number(2),
        };
        self.simple(format!("{} = {value}", routine.name));
    }

    fn parameter_kind(&mut self) -> Kind {
        let kinds = [
            (6, Kind::Number),
            (5, Kind::Integer),
            (1, Kind::NumberArray),
            (1, Kind::IntegerArray),
            (self.weight(Feature::Strings, 5), Kind::Text),
            (self.weight(Feature::Structures, 4), Kind::Structure),
        ];
        self.pick_weighted(&kinds)
    }

    /// Brings a parameter into scope, and gives it as the heading has it.
    fn parameter(&mut self, kind: Kind) -> String {
        let name = self.fresh("p") + suffix(kind);
        let passing =
            self.pick_weighted(&[(14, ""), (5, "ByVal "), (only_if(kind != Kind::Depth, 1), "ByRef ")]);
        match kind {
            Kind::Depth => {
                self.scope.constants.push("depth".to_owned());
                return format!("{passing}depth");
            }
            Kind::NumberArray | Kind::IntegerArray => {
                self.scope.arrays.push(Array::fixed(&name, 1));
                return format!("{name}()");
            }
            Kind::Structure => {
                self.scope.numbers.push(format!("{name}.whole"));
                self.scope.structures.push(name.clone());
                return format!("{name} As Item");
            }
            Kind::Text => self.scope.strings.push(name.clone()),
            Kind::Number | Kind::Integer => self.scope.numbers.push(name.clone()),
        }
        format!("{passing}{name}")
    }

    fn locals(&mut self) {
        if self.has(Feature::Statics) {
            let (name, value) = (self.fresh("kept") + self.pick(&["", "%"]), self.number(0));
            self.simple(format!("Static {name} = {value}"));
            self.simple(format!("Inc {name} : Print {name}"));
            self.scope.numbers.push(name);
        }
        // Counters that are not declared are globals, which every routine and every depth shares.
        self.scope.counter_prefix = "own.".to_owned();
        if !self.has(Feature::TangledLoops) || self.chance(70) {
            let counters =
                (0..=DEEPEST_LOOP).map(|level| format!("own.i{level}, own.k{level}%, own.fuel{level}%"));
            self.simple(format!("Local {}", counters.collect::<Vec<_>>().join(", ")));
        }
        let (name, value) = (self.fresh("mine") + self.pick(&["", "%"]), self.number(1));
        self.simple(format!("Local {name} = {value}"));
        self.scope.numbers.push(name);
        if self.chance(25) {
            let name = self.fresh("row") + self.pick(&["", "%"]);
            let keyword = if self.has(Feature::Statics) { self.pick(&["Local", "Static"]) } else { "Local" };
            self.simple(format!("{keyword} {name}({BOUND})"));
            self.scope.arrays.push(Array::fixed(&name, 1));
        }
        if self.has(Feature::Strings) && self.chance(50) {
            let (name, value) = (self.fresh("word") + "$", self.text(1));
            self.simple(format!("Local {name} = {value}"));
            self.scope.strings.push(name);
        }
        if self.has(Feature::Constants) && self.chance(40) {
            let (name, value) = (self.fresh("FIXED"), self.number(1));
            self.simple(format!("Const {name} = {value}"));
            self.scope.constants.push(name);
        }
    }

    pub fn is_recursive(&self) -> bool {
        self.scope.routine.as_ref().is_some_and(|routine| routine.parameters[0] == Kind::Depth)
    }

    pub fn recurse(&mut self) {
        let Some(routine) = self.scope.routine.clone() else { return };
        let statement = self.call_statement(&routine);
        self.simple(format!("If depth > 0 Then {statement}"));
    }

    pub fn use_routine(&mut self, routine: &Routine) {
        let statement = self.call_statement(routine);
        self.simple(statement);
    }

    fn call_statement(&mut self, routine: &Routine) -> String {
        let call = self.call(routine, 1);
        match routine.result {
            None => call,
            Some(Kind::Text) => format!("Print {call}"),
            Some(_) => format!("{} = {} + {call}", self.place(), self.readable()),
        }
    }

    /// A statement for a SUB, and an expression for a FUNCTION.
    pub fn call(&mut self, routine: &Routine, depth: u32) -> String {
        let is_self = self.scope.routine.as_ref().is_some_and(|own| own.name == routine.name);
        let mut arguments: Vec<String> =
            routine.parameters.iter().map(|&kind| self.argument(kind, depth, is_self)).collect();
        let can_be_left_out =
            matches!(routine.parameters[..], [_, .., Kind::Number | Kind::Integer | Kind::Text]);
        if can_be_left_out && self.chance(8) {
            arguments.pop();
        }
        let (name, arguments) = (&routine.name, arguments.join(", "));
        let is_computed = self.has(Feature::Call) && !self.is_quoted && self.chance(50);
        match (routine.result, is_computed) {
            // A bracket that opens a SUB's arguments would be taken to hold them all.
            (None, false) if arguments.starts_with('(') => format!("{name}({arguments})"),
            (None, false) => format!("{name} {arguments}"),
            (Some(_), false) => format!("{name}({arguments})"),
            (None, true) if arguments.starts_with('(') => {
                format!("Call {}, +{arguments}", self.spelling(name))
            }
            (None, true) => format!("Call {}, {arguments}", self.spelling(name)),
            (Some(_), true) => format!("Call({}, {arguments})", self.spelling(name)),
        }
    }

    /// The name as a constant, or in a form that the compiler does not work out.
    fn spelling(&mut self, name: &str) -> String {
        if self.chance(30) { format!("\"{name}\"") } else { format!("Mid$(\"x{name}\", Val(\"2\"))") }
    }

    fn argument(&mut self, kind: Kind, depth: u32, is_self: bool) -> String {
        match kind {
            Kind::Depth if is_self => "depth - 1".to_owned(),
            Kind::Depth => self.rng.u32(1..3).to_string(),
            Kind::Number | Kind::Integer if self.chance(55) => self.place(),
            Kind::Number | Kind::Integer => {
                // A routine that could change a loop's counter might keep the loop from ending.
                let value = self.number(depth);
                let is_counter = value == "depth" || self.scope.loops.iter().any(|it| it.counter == value);
                if is_counter { format!("+{value}") } else { value }
            }
            Kind::Text if self.chance(55) => self.text_place(),
            Kind::Text => format!("Left$({}, 20)", self.text(depth)),
            Kind::Structure => self.structure(),
            Kind::NumberArray | Kind::IntegerArray => self.array_argument(kind == Kind::IntegerArray),
        }
    }

    fn array_argument(&mut self, is_integer: bool) -> String {
        // An array that is resized while it is a parameter leaves PicoMite with freed memory.
        let suits =
            |array: &&Array| array.rank == 1 && !array.is_resized && array.name.ends_with('%') == is_integer;
        let arrays: Vec<Array> = self.scope.arrays.iter().filter(suits).cloned().collect();
        // An element stands for the rest of its array, in a call by name.
        let is_element = !self.has(Feature::Call) && !self.is_quoted && self.chance(15);
        format!("{}({})", self.pick(&arrays).name, if is_element { "1" } else { "" })
    }
}

fn suffix(kind: Kind) -> &'static str {
    match kind {
        Kind::Integer | Kind::IntegerArray => "%",
        Kind::Text => "$",
        Kind::Number | Kind::NumberArray | Kind::Structure | Kind::Depth => "",
    }
}
