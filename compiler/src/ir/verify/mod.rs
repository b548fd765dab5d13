//! The rules of the IR, which the passes assume and the emitters rely on. Tests check them after each pass.

mod liveness;
mod paths;

use std::collections::{HashMap, HashSet};

use mmbc_runtime::table::{Entry, Parameter};
use mmbc_syntax::Type;

use super::{
    Block, Const, ENTRY, Expr, Function, FunctionId, Kind, MAIN, OnFailure, Op, Origin, Program, Stmt,
    Storage, Terminator, VarId,
};

type Verdict<T = ()> = Result<T, String>;

/// Fails with the formatted message unless the condition holds.
macro_rules! require {
    ($condition:expr, $($message:tt)+) => {
        if !$condition {
            return Err(format!($($message)+));
        }
    };
}

/// Says which rule is broken first, and where.
pub fn verify(program: &Program) -> Verdict {
    let mut owners = HashMap::new();
    for (id, function) in program.live_functions() {
        let checker = Checker { program, id, function };
        checker.check(&mut owners).map_err(|problem| format!("in {}: {problem}", function.name))?;
    }
    Ok(())
}

struct Checker<'a> {
    program: &'a Program,
    id: FunctionId,
    function: &'a Function,
}

impl Checker<'_> {
    fn check(&self, owners: &mut HashMap<VarId, FunctionId>) -> Verdict {
        // A pass may leave anything in a block that it has cut off.
        let (mut pending, mut seen) = (vec![ENTRY], HashSet::from([ENTRY]));
        while let Some(id) = pending.pop() {
            let block = &self.function.blocks[id.0];
            self.block(block).map_err(|problem| format!("block {}: {problem}", id.0))?;
            pending.extend(block.end.successors().into_iter().filter(|&next| seen.insert(next)));
        }
        self.homes(owners)?;
        self.assignments()
    }

    fn name(&self, variable: VarId) -> &str {
        &self.program[variable].name
    }

    /// A local belongs to one function, and a global holds only a number or a reference to one.
    fn homes(&self, owners: &mut HashMap<VarId, FunctionId>) -> Verdict {
        let mut mentioned = self.function.parameters.clone();
        self.function.mentions(&mut |variable| mentioned.push(variable));
        for variable in mentioned {
            let (name, described) = (self.name(variable), &self.program[variable]);
            if described.is_global {
                let is_plain = matches!(
                    described.storage,
                    Storage::Holds(Kind::Int | Kind::Float | Kind::Bool | Kind::Ref(Type::Int | Type::Float))
                );
                let is_stored = matches!(
                    described.storage,
                    Storage::Str | Storage::Array(_) | Storage::Cells(..) | Storage::Constant(_)
                );
                require!(is_plain || is_stored, "{name} cannot be a global");
                require!(!self.function.parameters.contains(&variable), "the parameter {name} is a global");
            } else {
                require!(
                    *owners.entry(variable).or_insert(self.id) == self.id,
                    "{name} is a local of two functions"
                );
            }
        }
        Ok(())
    }

    /// Other variables start as zero, and may be read as that. A piece's would not keep their values.
    fn assignments(&self) -> Verdict {
        let is_piece = self.program.pieces.contains(&self.id);
        let needs_value = |variable: VarId| {
            let described = &self.program[variable];
            matches!(described.storage, Storage::Holds(_))
                && !described.is_global
                && !self.function.parameters.contains(&variable)
                && (is_piece || described.origin == Origin::Temporary)
        };
        match paths::read_unassigned(self.function, needs_value) {
            Some(variable) => Err(format!("{} may be read before it is assigned", self.name(variable))),
            None => Ok(()),
        }
    }

    fn block(&self, block: &Block) -> Verdict {
        for statement in &block.statements {
            match statement {
                Stmt::Line(_) => {}
                Stmt::Assign(variable, value) => self.assignment(*variable, self.kind(value)?)?,
                Stmt::Store(place, value) => match (self.kind(place)?, self.kind(value)?) {
                    (Kind::Ref(Type::Int), Kind::Int) | (Kind::Ref(Type::Float), Kind::Float) => {}
                    (place, value) => return Err(format!("{value:?} is stored through {place:?}")),
                },
                // Nothing depends on whether it fails, or it always does.
                Stmt::Run(Expr::Op(op, operands)) => self.operation(*op, operands)?,
                Stmt::Run(value) => _ = self.kind(value)?,
            }
        }
        for next in block.end.successors() {
            require!(next.0 < self.function.blocks.len(), "there is no block {}", next.0);
            require!(next != ENTRY, "it jumps to the entry");
        }
        self.terminator(&block.end)
    }

    fn assignment(&self, variable: VarId, given: Kind) -> Verdict {
        let is_fit = matches!(self.program[variable].storage, Storage::Holds(kind) if suits(given, kind));
        require!(is_fit, "{given:?} is assigned to {}", self.name(variable));
        Ok(())
    }

    fn terminator(&self, end: &Terminator) -> Verdict {
        match end {
            Terminator::Jump(_) => Ok(()),
            Terminator::Branch { condition, .. } => self.expect(condition, Kind::Bool),
            Terminator::Switch { value, cases, .. } => {
                let mut seen = HashSet::new();
                for label in cases.iter().flat_map(|(labels, _)| labels) {
                    require!(seen.insert(label), "{label} is listed twice");
                }
                self.expect(value, Kind::Int)
            }
            Terminator::Try { result, attempt, .. } => {
                let Expr::Op(op, operands) = attempt else { return Err("it tries what cannot fail".into()) };
                require!(op.on_failure() == OnFailure::Catch, "it tries what is not caught");
                self.operation(*op, operands)?;
                result.map_or(Ok(()), |result| self.assignment(result, attempt.kind(self.program)))
            }
            Terminator::Return(Some(value)) => self.expect(value, self.function.result),
            Terminator::Return(None) => {
                require!(self.id != MAIN && self.function.result == Kind::Nothing, "it returns nothing");
                Ok(())
            }
            Terminator::Stop(call) => self.expect(call, Kind::Never),
        }
    }

    fn expect(&self, expr: &Expr, wanted: Kind) -> Verdict {
        let given = self.kind(expr)?;
        require!(suits(given, wanted), "{given:?} stands for {wanted:?}");
        Ok(())
    }

    /// That of an expression which is sound, and neither an attempt nor the whole of a statement.
    fn kind(&self, expr: &Expr) -> Verdict<Kind> {
        match *expr {
            Expr::Const(Const::Function(callback)) => _ = self.callee(callback)?,
            Expr::Const(_) => {}
            Expr::Load(variable) => {
                let has_value =
                    matches!(self.program[variable].storage, Storage::Holds(_) | Storage::Constant(_));
                require!(has_value, "{} is loaded whole", self.name(variable));
            }
            Expr::Address(variable) => {
                let has_address = match self.program[variable].storage {
                    Storage::Holds(kind) => matches!(kind, Kind::Int | Kind::Float | Kind::Bool),
                    Storage::Constant(_) => false,
                    _ => true,
                };
                require!(
                    has_address && !self.program.narrow.contains(&variable),
                    "{} has no address",
                    self.name(variable)
                );
            }
            Expr::Op(op, ref operands) => {
                require!(op.on_failure() != OnFailure::Catch, "a caught operation is not an attempt");
                self.operation(op, operands)?;
            }
        }
        Ok(expr.kind(self.program))
    }

    fn callee(&self, id: FunctionId) -> Verdict<&Function> {
        let callee = self.program.functions.get(id.0).filter(|it| id != MAIN && !it.blocks.is_empty());
        callee.ok_or(format!("function {} cannot be called", id.0))
    }

    fn operation(&self, op: Op, operands: &[Expr]) -> Verdict {
        use Kind::{Array, Bool, Float, Int, Ref};

        match op {
            Op::Runtime(called, on_failure) => return self.runtime_call(called, on_failure, operands),
            Op::Call(callee) => return self.call(self.callee(callee)?, operands),
            _ => {}
        }
        let kinds = operands.iter().map(|operand| self.kind(operand)).collect::<Verdict<Vec<Kind>>>()?;
        let is_sound = match (op, &kinds[..]) {
            (Op::Add | Op::Subtract | Op::Multiply | Op::Compare(_), [Int, Int] | [Float, Float])
            | (Op::Compare(_), [Bool, Bool])
            | (Op::Negate | Op::Fresh, [Int | Float])
            | (Op::Divide, [Float, Float])
            | (Op::And | Op::Or | Op::Xor, [Int, Int] | [Bool, Bool])
            | (Op::Not, [Int | Bool])
            | (Op::ToFloat | Op::Narrow, [Int])
            | (Op::ToInt, [Bool])
            | (Op::Read, [Ref(_)]) => true,
            (Op::Element(on_failure), [Array(_), subscripts @ ..]) => {
                on_failure != OnFailure::CannotFail
                    && !subscripts.is_empty()
                    && subscripts.iter().all(|it| *it == Int)
            }
            (Op::Cell, [Ref(_), Int]) => {
                matches!(operands[0], Expr::Address(cells) if matches!(self.program[cells].storage, Storage::Cells(..)))
            }
            (Op::List(ty), items) => items.iter().all(|it| *it == Kind::of(ty)),
            _ => false,
        };
        require!(is_sound, "{op:?} is applied to {kinds:?}");
        Ok(())
    }

    fn call(&self, callee: &Function, arguments: &[Expr]) -> Verdict {
        require!(
            arguments.len() == callee.parameters.len(),
            "{} gets {} arguments",
            callee.name,
            arguments.len()
        );
        for (&parameter, argument) in callee.parameters.iter().zip(arguments) {
            self.assignment(parameter, self.kind(argument)?)?;
        }
        Ok(())
    }

    fn runtime_call(&self, called: &Entry, on_failure: OnFailure, arguments: &[Expr]) -> Verdict {
        let name = called.name;
        require!(
            called.fallible == (on_failure != OnFailure::CannotFail),
            "{name} is called as {on_failure:?}"
        );
        require!(arguments.len() == called.parameters.len(), "{name} gets {} arguments", arguments.len());
        for (&Parameter { kind, optional, .. }, argument) in called.parameters.iter().zip(arguments) {
            let verdict = match argument {
                Expr::Const(Const::Absent) if optional => Ok(()),
                Expr::Op(Op::Present, given) if optional => self.expect(&given[0], kind),
                _ if optional => Err("an optional argument is neither present nor absent".into()),
                _ => self.expect(argument, kind),
            };
            verdict.map_err(|problem| format!("for {name}, {problem}"))?;
        }
        Ok(())
    }
}

/// Whether both back ends take the one for the other as it is.
fn suits(given: Kind, wanted: Kind) -> bool {
    given == wanted
        || matches!(
            (given, wanted),
            (Kind::Array(_), Kind::AnyArray)
                | (Kind::Ref(Type::Str), Kind::StrVar)
                | (Kind::Number, Kind::Value)
                | (Kind::Value, Kind::Number)
        )
}

#[cfg(test)]
mod tests {
    use mmbc_runtime::table::entry;

    use super::*;
    use crate::{
        Source, compile,
        ir::{BlockId, Variable},
    };

    /// What the verifier says of a sound program once `damage` has been done to its main function's entry.
    fn verdict(damage: impl FnOnce(&mut Block, VarId)) -> Verdict {
        let mut program = compile(&Source::new("a.bas", b"Print 1")).program.unwrap().ir;
        let storage = Storage::Holds(Kind::Int);
        let temporary = program.add_variable(Variable {
            name: "t".into(),
            storage,
            origin: Origin::Temporary,
            is_global: false,
        });
        damage(&mut program.functions[MAIN.0].blocks[ENTRY.0], temporary);
        verify(&program)
    }

    fn verdict_with(statement: impl FnOnce(VarId) -> Stmt) -> Verdict {
        verdict(|block, temporary| block.statements.push(statement(temporary)))
    }

    #[test]
    fn each_kind_of_damage_is_named() {
        let round = |on_failure| Op::Runtime(&entry::ROUND, on_failure).of([Expr::float(1.0)]);
        assert_eq!(verdict_with(|it| Stmt::Assign(it, round(OnFailure::Report(1)))), Ok(()));
        let verdicts = [
            (verdict_with(|it| Stmt::Assign(it, Expr::float(1.0))), "Float is assigned to t"),
            (verdict_with(|it| Stmt::Run(Expr::Load(it))), "t may be read before it is assigned"),
            (
                verdict_with(|_| Stmt::Run(Op::Add.of([Expr::int(1), Expr::float(1.0)]))),
                "applied to [Int, Float]",
            ),
            (
                verdict_with(|it| Stmt::Assign(it, round(OnFailure::Catch))),
                "a caught operation is not an attempt",
            ),
            (verdict_with(|_| Stmt::Run(round(OnFailure::CannotFail))), "round is called as CannotFail"),
            (verdict_with(|_| Stmt::Run(Op::Call(MAIN).of([]))), "function 0 cannot be called"),
            (verdict(|block, _| block.end = Terminator::Jump(ENTRY)), "it jumps to the entry"),
            (verdict(|block, _| block.end = Terminator::Jump(BlockId(99))), "there is no block 99"),
        ];
        for (verdict, expected) in verdicts {
            assert!(
                verdict.as_ref().is_err_and(|problem| problem.contains(expected)),
                "{verdict:?}: {expected}"
            );
        }
    }
}
