//! The choice of a statement, and the statements that do not branch.

use super::{
    Feature,
    scope::{BOUND, Kind},
    writer::{Writer, only_if},
};

/// Writes a statement with at most so many levels of blocks inside it.
type Rule = fn(&mut Writer, u32);
/// Gives the text of a statement.
type PlainRule = fn(&mut Writer) -> String;

const DATA_LINES: usize = 3;

impl Writer {
    pub fn block(&mut self, depth: u32) {
        (0..self.rng.u32(1..4)).for_each(|_| self.statement(depth));
    }

    pub fn statement(&mut self, depth: u32) {
        let nests = |weight| only_if(depth > 0, weight);
        let (is_in_loop, exit) = (!self.scope.loops.is_empty(), self.scope.exit);
        let rules: [(u32, Rule); 24] = [
            (55, |it, _| {
                let statement = it.plain_statement();
                it.simple(statement);
            }),
            (7, |it, _| it.one_line_if()),
            (10, |it, _| it.checkpoint()),
            (nests(10), Self::block_if),
            (nests(7), Self::select),
            (nests(18), Self::for_loop),
            (nests(9), Self::do_loop),
            (nests(self.weight(Feature::Goto, 4)), Self::goto_loop),
            (self.weight(Feature::Goto, 4), |it, _| it.forward_jump()),
            (only_if(is_in_loop, 10), |it, _| it.leave_loop()),
            (self.weight(Feature::TangledLoops, 6), |it, _| it.stray_loop_statement()),
            (nests(self.weight(Feature::TangledLoops, 4)), |it, _| it.loops_with_one_next()),
            (only_if(exit.is_some(), 2), |it, _| it.early_exit()),
            (only_if(self.is_recursive(), 6), |it, _| it.recurse()),
            (only_if(!self.gosub_targets.is_empty(), 7), |it, _| it.gosub()),
            (self.weight(Feature::OnError, 7), |it, _| it.error_handling()),
            (self.weight(Feature::OnError, 4), |it, _| it.likely_failure()),
            (self.weight(Feature::Data, 8), |it, _| it.read()),
            (self.weight(Feature::Erase, 5), |it, _| it.erase()),
            (self.weight(Feature::Redim, 5), |it, _| it.redim()),
            (self.weight(Feature::ConditionalDeclarations, 6), |it, _| it.conditional_declaration()),
            (self.weight(Feature::ComputedEval, 8), |it, _| it.computed_eval()),
            (self.weight(Feature::ComputedExecute, 8), |it, _| it.computed_execute()),
            (self.weight(Feature::OptionDefault, 2), |it, _| it.call_under_other_default()),
        ];
        self.pick_weighted(&rules)(self, depth.saturating_sub(1));
    }

    /// One that can stand after THEN, or be executed.
    pub fn plain_statement(&mut self) -> String {
        let rules: [(u32, PlainRule); 11] = [
            (30, |it| format!("{} = {}", it.place(), it.number(2))),
            (10, Self::increment),
            (8, |it| format!("Print {}; {}", it.number(1), it.readable())),
            (7, |it| format!("Show +{}", it.number(2))),
            (12, Self::sub_call),
            (2, Self::array_command),
            (self.weight(Feature::Strings, 22), Self::string_statement),
            (self.weight(Feature::Structures, 8), Self::structure_statement),
            (self.weight(Feature::SideEffects, 8), Self::racing_operands),
            (only_if(self.has(Feature::ConstantText) && !self.is_quoted, 5), |it| {
                format!("Execute {}", it.quoted(Self::plain_statement))
            }),
            (only_if(self.has(Feature::OnError) && !self.is_quoted, 1), |it| {
                format!("Error \"{}\"", it.fresh("fault "))
            }),
        ];
        self.pick_weighted(&rules)(self)
    }

    /// Shows a value that a later statement might overwrite before the end shows it.
    fn checkpoint(&mut self) {
        let (target, value, other) = (self.scalar(), self.number(2), self.readable());
        self.simple(format!("{target} = {value} : Print {target}; {other}"));
    }

    fn increment(&mut self) -> String {
        match self.rng.u32(..4) {
            0 => format!("Inc {}", self.place()),
            1 => format!("Inc {}, {}", self.place(), self.number(1)),
            _ => format!("Inc {}, {}", self.place(), self.constant()),
        }
    }

    fn array_command(&mut self) -> String {
        let name = self.pick_own(|it| &it.scope.arrays).name;
        if self.chance(50) {
            format!("Math Set {}, {name}()", self.rng.i32(0..9))
        } else {
            format!("{} = Math(Sum {name}())", self.scalar())
        }
    }

    fn string_statement(&mut self) -> String {
        let target = self.text_place();
        match self.rng.u32(..12) {
            0..3 => format!("{target} = Left$({}, 9)", self.text(2)),
            3..5 => format!("{target} = {}", self.text(2)),
            5..7 => format!("{target} = {target} + {}", self.text(1)),
            7 => format!("{} {target}, {}", self.pick(&["Cat", "Inc"]), self.text(1)),
            8 => format!("Mid$({target}, {}) = {}", self.pick(&["1", "2", "1, 1", "2, 0"]), self.text(1)),
            _ => format!("Print {}; {}", self.text(2), self.text(0)),
        }
    }

    fn structure_statement(&mut self) -> String {
        let [target, source] = [(); 2].map(|()| self.structure());
        match self.rng.u32(..8) {
            0 | 1 => format!("{target} = {source}"),
            2 if !self.is_quoted => format!("{target} = Made({})", self.number(1)),
            3 => format!("Struct Swap {target}, {source}"),
            4 => format!("{target}.pair({}) = {}", self.rng.u8(1..3), self.number(1)),
            5 => format!("{target}.tag = Left$({source}.tag + Str$({}), 6)", self.readable()),
            _ => format!("Print {source}.whole; {source}.part; {source}.tag; {source}.pair(2)"),
        }
    }

    pub fn structure(&mut self) -> String {
        if self.chance(35) {
            format!("many({})", self.rng.u8(1..3))
        } else {
            self.pick_own(|it| &it.scope.structures)
        }
    }

    /// A statement whose result depends on the order in which its parts run.
    fn racing_operands(&mut self) -> String {
        let (shared, other) = (self.place(), self.scalar());
        match self.rng.u32(..6) {
            0 => format!("Inc {shared}, Bump({shared})"),
            1 => format!("{other} = {shared} {} Bump({shared})", self.pick(&["+", "-", "*", "<"])),
            2 => format!("Print {shared}; Bump({shared}); {shared}"),
            3 => format!("v(1 + ({other} And 3)) = Bump({other})"),
            4 => format!("{other} = Abs({shared}) * 1e300 * 1e300 + Bump({shared})"),
            _ => format!("{other} = Max({shared}, Bump({shared}), {shared}) / {}", self.readable()),
        }
    }

    pub fn likely_failure(&mut self) {
        let (target, value) = (self.place(), self.number(1));
        let statement = match self.rng.u32(..5) {
            0 => format!("Print 1; : {target} = v({value})"),
            1 => format!("{target} = 7 \\ (({value}) And 1)"),
            2 => format!("d% = ({value}) * 1e18"),
            3 => format!("If {} Then Error Str$({value})", self.condition(0)),
            _ => format!("Print m({value}, {})", self.readable()),
        };
        self.simple(statement);
    }

    fn error_handling(&mut self) {
        let statement = match self.rng.u32(..10) {
            0..4 => format!("On Error Skip {}", self.rng.u32(1..8)),
            4 => "On Error Ignore".to_owned(),
            5 => "On Error Abort".to_owned(),
            6 => "On Error Clear".to_owned(),
            7 => format!("If {} Then On Error Skip 3", self.condition(0)),
            _ => "Print MM.ErrNo; MM.ErrMsg$".to_owned(),
        };
        self.simple(statement);
    }

    fn computed_eval(&mut self) {
        let expression = self.quoted(|it| it.number(2));
        let target = self.place();
        self.simple(format!("code$ = {expression} : {target} = Eval(code$)"));
    }

    fn computed_execute(&mut self) {
        let statement = self.quoted(|it| match it.rng.u32(..10) {
            0 => format!("If {} Then {}", it.condition(0), it.plain_statement()),
            1 if !it.gosub_targets.is_empty() => format!("GoSub {}", it.pick_own(|it| &it.gosub_targets)),
            2 if it.has(Feature::Redim) => format!("ReDim Preserve grown%({})", it.rng.i32(BOUND..9)),
            _ => it.plain_statement(),
        });
        self.simple(format!("code$ = {statement} : Execute code$"));
    }

    /// Every item can be read as a number. Those that are bare words can be read as strings too.
    pub fn data(&mut self) {
        for label in 0..DATA_LINES {
            let item = |it: &mut Self| match it.rng.u32(..8) {
                0 => it.number(1),
                1 => it.constant(),
                2 => "a".to_owned(),
                _ => it.rng.u32(..100).to_string(),
            };
            let items: Vec<String> = (0..8).map(|_| item(self)).collect();
            self.line(format!("table{label}: Data {}", items.join(", ")));
        }
        self.line("words: Data \"one, two\", three, \"\", 44");
    }

    fn read(&mut self) {
        let table = self.rng.usize(..DATA_LINES);
        let statement = match self.rng.u32(..12) {
            0 => "Restore".to_owned(),
            1 | 2 => format!("Restore table{table} : Read {}", self.place()),
            3 => format!("Restore \"table\" + Str$({} And 1)", self.readable()),
            4 => format!("Read Save : Restore table{table} : Read w%() : Read Restore"),
            5 | 6 if self.has(Feature::Strings) => {
                format!(
                    "Read Save : Restore words : Read {}, {} : Read Restore",
                    self.text_place(),
                    self.text_place()
                )
            }
            7 | 8 => format!("Read {}, {}", self.place(), self.place()),
            _ => format!("Read {}", self.place()),
        };
        self.simple(statement);
    }

    fn sub_call(&mut self) -> String {
        let subs: Vec<_> = self.routines.iter().filter(|it| it.result.is_none()).cloned().collect();
        if subs.is_empty() {
            return format!("Show {}", self.readable());
        }
        let sub = self.pick(&subs);
        self.call(&sub, 1)
    }

    /// None if no FUNCTION gives such a result.
    pub fn function_call(&mut self, results: &[Kind], depth: u32) -> Option<String> {
        let suitable =
            self.routines.iter().filter(|it| it.result.is_some_and(|kind| results.contains(&kind)));
        let suitable: Vec<_> = suitable.cloned().collect();
        let function = self.rng.choice(suitable)?;
        Some(self.call(&function, depth))
    }
}
