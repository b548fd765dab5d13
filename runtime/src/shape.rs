//! The rules for names and operand types, for whoever decides them: the compiler ahead of
//! time, or the runtime when only values can tell.

use mmbc_syntax::{BinaryOp, Reference, Type};

use crate::{Error, Result};

/// The most dimensions that an array can have.
pub const MAX_RANK: usize = 6;

/// What a declaration fixes about a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub ty: Type,
    pub rank: Rank,
    /// A type word or CONST lets the bare name match whatever the default type is.
    pub implied: bool,
    pub constant: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Rank {
    Scalar,
    Array(usize),
    /// An array parameter, or a use with empty brackets.
    AnyArray,
}

impl Rank {
    pub fn of(reference: &Reference) -> Rank {
        match reference.arguments.as_deref() {
            None => Rank::Scalar,
            Some([]) => Rank::AnyArray,
            Some(subscripts) => Rank::Array(subscripts.len()),
        }
    }

    pub fn admits(self, used: Rank) -> bool {
        match (self, used) {
            (Rank::AnyArray, Rank::Array(_)) | (Rank::Array(_), Rank::AnyArray) => true,
            _ => self == used,
        }
    }
}

impl Shape {
    /// A variable that comes into being by being used.
    pub fn implicit(ty: Type) -> Shape {
        Shape { ty, rank: Rank::Scalar, implied: false, constant: false }
    }

    /// Checks a use of the name. `default` matters only to a bare name that is not implied.
    pub fn admit(self, name: &str, suffix: Option<Type>, used: Rank, default: Option<Type>) -> Result<()> {
        if !self.rank.admits(used) {
            return Err(Error::WRONG_RANK);
        }
        if suffix.or(self.implied.then_some(self.ty)).or(default) != Some(self.ty) {
            return Err(about(name, " Different type already declared"));
        }
        Ok(())
    }
}

/// The type of a new variable.
pub fn declared_type(suffix: Option<Type>, type_word: Option<Type>, default: Option<Type>) -> Result<Type> {
    match (suffix, type_word) {
        (Some(suffix), Some(word)) if suffix != word => Err(Error::Fixed("Conflicting variable type")),
        _ => suffix.or(type_word).or(default).ok_or(Error::Fixed("Variable type not specified")),
    }
}

pub fn not_declared(name: &str) -> Error {
    about(name, " is not declared")
}

pub fn already_declared(name: &str) -> Error {
    about(name, " already declared")
}

pub fn not_found(name: &str) -> Error {
    about("Cannot find ", name)
}

fn about(first: &str, second: &str) -> Error {
    Error::joined(&[first.as_bytes(), second.as_bytes()])
}

/// The type to which an operator converts both of its operands.
pub fn operand_type(op: BinaryOp, left: Type, right: Type) -> Result<Type> {
    use BinaryOp::*;
    match (op, left, right) {
        (Add | Compare(_), Type::Str, Type::Str) => Ok(Type::Str),
        (_, Type::Str, Type::Str) => Err(Error::Fixed("Invalid operator")),
        (_, Type::Str, _) | (_, _, Type::Str) => Err(Error::Fixed("Incompatible types in expression")),
        (Divide, ..) => Ok(Type::Float),
        (IntDivide | Modulo | ShiftLeft | ShiftRight | And | Or | Xor, ..) | (_, Type::Int, Type::Int) => {
            Ok(Type::Int)
        }
        (Power | Multiply | Add | Subtract | Compare(_), ..) => Ok(Type::Float),
    }
}
