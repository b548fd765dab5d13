//! The rules for names and operand types, for whoever decides them: the compiler ahead of
//! time, or the runtime when only values can tell.

use mmbc_syntax::{BinaryOp, Name, Reference, Type, TypeWord};

use crate::{Error, Result};

/// The most dimensions that an array can have.
pub const MAX_RANK: usize = 6;

/// The same under MMBasic for DOS. Every array has room for this many.
pub const MAX_DOS_RANK: usize = 8;

const CONFLICTING_TYPE: Error = Error::Fixed("Conflicting variable type");

/// What a declaration fixes about a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    pub ty: Type,
    pub rank: Rank,
    /// A type word or CONST lets the bare name match whatever the default type is.
    pub implied: bool,
    pub constant: bool,
    /// The row of its TYPE in the table of members. A structure is stored as an array of integers.
    pub structure: Option<usize>,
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
        Shape { ty, rank: Rank::Scalar, implied: false, constant: false, structure: None }
    }

    /// The shape as a number, for generated code to pass.
    pub fn code(self) -> i64 {
        let rank = match self.rank {
            Rank::Scalar => 0,
            Rank::Array(rank) => rank,
            Rank::AnyArray => 15,
        };
        let structure = self.structure.map_or(0, |row| row + 1);
        (self.ty as usize
            | usize::from(self.implied) << 2
            | usize::from(self.constant) << 3
            | rank << 4
            | structure << 8) as i64
    }

    #[doc(hidden)]
    pub fn from_code(code: i64) -> Shape {
        let code = code as usize;
        let rank = match code >> 4 & 15 {
            0 => Rank::Scalar,
            15 => Rank::AnyArray,
            rank => Rank::Array(rank),
        };
        let (ty, structure) = (Type::ALL[(code & 3) % 3], (code >> 8).checked_sub(1));
        Shape { ty, rank, implied: code & 4 != 0, constant: code & 8 != 0, structure }
    }

    /// Checks a use of the name. `default` matters only to a bare name that is not implied.
    pub fn admit(self, name: &str, suffix: Option<Type>, used: Rank, default: Option<Type>) -> Result<()> {
        if !self.rank.admits(used) {
            return Err(Error::WRONG_RANK);
        }
        if suffix.or(self.implied.then_some(self.ty)).or(default) != Some(self.ty)
            || suffix.and(self.structure).is_some()
        {
            return Err(about(name, " Different type already declared"));
        }
        Ok(())
    }
}

/// The type of a new variable.
pub fn declared_type(suffix: Option<Type>, type_word: Option<Type>, default: Option<Type>) -> Result<Type> {
    match (suffix, type_word) {
        (Some(suffix), Some(word)) if suffix != word => Err(CONFLICTING_TYPE),
        _ => suffix.or(type_word).or(default).ok_or(Error::Fixed("Variable type not specified")),
    }
}

/// [`declared_type`], with the structure that `find` gives for a TYPE's name.
pub fn declared_as(
    name: &Name,
    type_word: Option<&TypeWord>,
    default: Option<Type>,
    find: impl FnOnce(&Name) -> Option<usize>,
) -> Result<(Type, Option<usize>)> {
    match type_word {
        None => Ok((declared_type(name.suffix, None, default)?, None)),
        Some(&TypeWord::Plain(ty)) => Ok((declared_type(name.suffix, Some(ty), default)?, None)),
        Some(TypeWord::Structure(_)) if name.suffix.is_some() => Err(CONFLICTING_TYPE),
        Some(TypeWord::Structure(word)) => {
            Ok((Type::Int, Some(find(word).ok_or(Error::Fixed("Variable type"))?)))
        }
    }
}

pub fn not_declared(name: &str) -> Error {
    about(name, " is not declared")
}

pub fn already_declared(name: &str) -> Error {
    about(name, " already declared")
}

pub fn constant_already_declared(name: &str, is_local: bool) -> Error {
    about(
        name,
        if is_local { " Local variable already declared" } else { " Global variable already declared" },
    )
}

pub fn no_such_member(name: &str) -> Error {
    about("Unknown structure member: ", name)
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
