//! Expressions of the IR. Operands are evaluated left to right, and none is ever skipped.

use std::sync::Arc;

use mmbc_runtime::table::{Effects, Entry, WordSet};
use mmbc_syntax::{Comparison, Type};

use super::{FunctionId, Kind, Program, Storage, TableId, VarId};

#[derive(Clone, Debug, PartialEq)]
pub enum Const {
    Bool(bool),
    Int(i64),
    Float(f64),
    Text(Arc<[u8]>),
    Word(&'static WordSet, usize),
    Table(TableId),
    /// A function that the runtime may call.
    Function(FunctionId),
    /// An optional argument that is left out.
    Absent,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Expr {
    Const(Const),
    Load(VarId),
    /// A reference to a number, string, array or scratch variable.
    Address(VarId),
    Op(Op, Vec<Expr>),
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Op {
    /// On two integers, which wrap, or on two floats.
    Add,
    Subtract,
    Multiply,
    Negate,
    /// On floats, unchecked.
    Divide,
    /// On integers, bit by bit, or on truth values.
    And,
    Or,
    Xor,
    Not,
    Compare(Comparison),
    /// From an integer.
    ToFloat,
    /// From a truth value.
    ToInt,
    /// An integer that is known to fit in 32 bits.
    Narrow,

    /// The value that a reference refers to.
    Read,
    /// A reference to a nameless variable with this value. It lasts for the enclosing call.
    Fresh,
    /// Takes an array and its subscripts, and gives a reference.
    Element(OnFailure),
    /// Takes the address of [`Storage::Cells`] and a position among them, and gives a reference. Unchecked.
    Cell,
    /// Gathers numbers into one argument.
    List(Type),
    /// An optional argument that is given.
    Present,

    Runtime(&'static Entry, OnFailure),
    Call(FunctionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnFailure {
    CannotFail,
    /// The program ends, blaming this line.
    Report(u32),
    /// The error is kept for later. Such an operation is never inside another.
    Catch,
}

impl Const {
    pub fn text(bytes: impl AsRef<[u8]>) -> Const {
        Const::Text(bytes.as_ref().into())
    }

    pub fn kind(&self, program: &Program) -> Kind {
        match self {
            Const::Bool(_) => Kind::Bool,
            Const::Int(_) => Kind::Int,
            Const::Float(_) => Kind::Float,
            Const::Text(_) => Kind::Text,
            Const::Word(set, _) => Kind::Word(set),
            Const::Table(table) => Kind::Table(program.tables[table.0].row_type),
            Const::Function(_) => Kind::Routine,
            Const::Absent => Kind::Nothing,
        }
    }
}

impl Op {
    pub fn of<const N: usize>(self, operands: [Expr; N]) -> Expr {
        Expr::Op(self, operands.into())
    }

    pub fn on_failure(self) -> OnFailure {
        match self {
            Op::Element(on_failure) | Op::Runtime(_, on_failure) => on_failure,
            _ => OnFailure::CannotFail,
        }
    }

    /// Whether leaving the operation out could show, even with its value unused.
    pub fn has_effect(self) -> bool {
        match self {
            Op::Runtime(called, _) => called.fallible || called.effects != Effects::None,
            Op::Call(_) | Op::Element(_) => true,
            _ => false,
        }
    }
}

impl Expr {
    pub fn int(value: i64) -> Expr {
        Expr::Const(Const::Int(value))
    }

    pub fn float(value: f64) -> Expr {
        Expr::Const(Const::Float(value))
    }

    pub fn bool(value: bool) -> Expr {
        Expr::Const(Const::Bool(value))
    }

    pub fn text(bytes: impl AsRef<[u8]>) -> Expr {
        Expr::Const(Const::text(bytes))
    }

    pub fn zero(ty: Type) -> Expr {
        match ty {
            Type::Float => Expr::float(0.0),
            Type::Int => Expr::int(0),
            Type::Str => Expr::text(""),
        }
    }

    /// Leaves a zero in its place.
    pub fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::int(0))
    }

    /// What a 32-bit variable is assigned, which says by itself that it fits.
    pub fn without_narrowing(&self) -> &Expr {
        if let Expr::Op(Op::Narrow, operands) = self { &operands[0] } else { self }
    }

    pub(super) fn rename(&mut self, new_name: &mut impl FnMut(VarId) -> VarId) {
        self.walk_mut(&mut |expr| {
            if let Expr::Load(variable) | Expr::Address(variable) = expr {
                *variable = new_name(*variable);
            }
        });
    }

    pub fn compare(self, how: Comparison, right: Expr) -> Expr {
        Op::Compare(how).of([self, right])
    }

    /// The opposite of a truth value. Orderings are kept as they are, for the sake of NaN.
    pub fn negated(self) -> Expr {
        match self {
            Expr::Const(Const::Bool(value)) => Expr::bool(!value),
            Expr::Op(Op::Not, mut operands) => operands.remove(0),
            Expr::Op(Op::Compare(Comparison::Equal), sides) => {
                Expr::Op(Op::Compare(Comparison::NotEqual), sides)
            }
            Expr::Op(Op::Compare(Comparison::NotEqual), sides) => {
                Expr::Op(Op::Compare(Comparison::Equal), sides)
            }
            other => Op::Not.of([other]),
        }
    }

    pub fn variable(&self) -> Option<VarId> {
        match self {
            Expr::Load(variable) | Expr::Address(variable) => Some(*variable),
            Expr::Const(_) | Expr::Op(..) => None,
        }
    }

    /// The value, if the compiler knows it.
    pub fn constant<'a>(&'a self, program: &'a Program) -> Option<&'a Const> {
        match self {
            Expr::Const(value) => Some(value),
            Expr::Load(variable) => match &program[*variable].storage {
                Storage::Constant(value) => Some(value),
                _ => None,
            },
            Expr::Address(_) | Expr::Op(..) => None,
        }
    }

    pub fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        visit(self);
        if let Expr::Op(_, operands) = self {
            operands.iter().for_each(|operand| operand.walk(visit));
        }
    }

    pub fn walk_mut(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        visit(self);
        if let Expr::Op(_, operands) = self {
            operands.iter_mut().for_each(|operand| operand.walk_mut(visit));
        }
    }

    pub fn has_effect(&self) -> bool {
        matches!(self, Expr::Op(op, operands) if op.has_effect() || operands.iter().any(Expr::has_effect))
    }

    pub fn kind(&self, program: &Program) -> Kind {
        let (op, operands) = match self {
            Expr::Const(value) => return value.kind(program),
            Expr::Load(variable) | Expr::Address(variable) => {
                return match (&program[*variable].storage, self) {
                    (Storage::Holds(kind), Expr::Load(_)) => *kind,
                    (Storage::Holds(kind), _) => reference_to(*kind),
                    (Storage::Str, _) => Kind::Ref(Type::Str),
                    (Storage::Array(ty), _) => Kind::Array(*ty),
                    (Storage::Cells(ty, _), _) => Kind::Ref(*ty),
                    (Storage::Scratch, _) => Kind::Scratch,
                    (Storage::Constant(value), _) => value.kind(program),
                };
            }
            Expr::Op(op, operands) => (op, operands),
        };
        match op {
            Op::Compare(_) => Kind::Bool,
            Op::ToFloat => Kind::Float,
            Op::ToInt | Op::Narrow => Kind::Int,
            Op::Cell => operands[0].kind(program),
            Op::List(ty) => Kind::List(*ty),
            Op::Runtime(entry, _) => entry.result,
            Op::Call(function) => program.functions[function.0].result,
            Op::Fresh => reference_to(operands[0].kind(program)),
            Op::Read | Op::Element(_) => match operands[0].kind(program) {
                Kind::Ref(ty) => Kind::of(ty),
                Kind::Array(ty) => Kind::Ref(ty),
                other => unreachable!("{other:?} is neither a reference nor an array"),
            },
            // The last operand is the cheaper one to ask, as chains lean to the left.
            _ => operands[operands.len() - 1].kind(program),
        }
    }
}

fn reference_to(number: Kind) -> Kind {
    match number {
        Kind::Bool => Kind::Flag,
        Kind::Int => Kind::Ref(Type::Int),
        _ => Kind::Ref(Type::Float),
    }
}
