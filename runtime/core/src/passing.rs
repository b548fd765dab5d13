//! The rule by which an argument meets a parameter, and arguments whose kind is known only at run time.

use mmbc_syntax::{Passing, Type};

use crate::handler::Handler;
use crate::{
    Error, Result,
    operations::dynamic::{to_float, to_int, to_text},
    shape::{Rank, Shape},
    storage::{AnyArray, Array, Element, Place, Record, StrRef, Text, Var},
    value::Value,
};

/// What an evaluated argument has to give.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Offer {
    /// Left out, or a keyword.
    Nothing,
    Value(Type),
    Variable(Type),
    Array(Type),
    Record,
}

/// What a parameter becomes.
#[derive(Clone, Copy, PartialEq)]
pub enum Binding {
    Itself,
    Copy,
    /// A whole array that is given for a scalar.
    FirstElement,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Refusal {
    WrongType,
    NotAnArray,
    NotAVariable,
    NotTheSameType,
    ArrayByValue,
    OtherStructure,
}

/// `structure` is that of the argument. A constant is offered as a value.
pub fn bind(
    parameter: Shape,
    passing: Passing,
    offer: Offer,
    structure: Option<usize>,
) -> core::result::Result<Binding, Refusal> {
    let wants_array = parameter.rank != Rank::Scalar;
    match offer {
        Offer::Nothing if parameter.structure.is_none() => Ok(Binding::Copy),
        Offer::Array(_) if passing == Passing::ByValue => Err(Refusal::ArrayByValue),
        Offer::Value(_) | Offer::Variable(_) | Offer::Record if wants_array => Err(Refusal::NotAnArray),
        _ if structure.and(parameter.structure).is_some() && structure != parameter.structure => {
            Err(Refusal::OtherStructure)
        }
        _ if structure != parameter.structure => Err(Refusal::WrongType),
        Offer::Array(ty) if ty != parameter.ty || structure.is_some() && !wants_array => {
            Err(Refusal::WrongType)
        }
        Offer::Array(_) => Ok(if wants_array { Binding::Itself } else { Binding::FirstElement }),
        Offer::Nothing | Offer::Record => Ok(Binding::Itself),
        Offer::Variable(ty) if ty == parameter.ty && passing != Passing::ByValue => Ok(Binding::Itself),
        Offer::Variable(_) if passing == Passing::ByReference => Err(Refusal::NotTheSameType),
        Offer::Value(_) if passing == Passing::ByReference => Err(Refusal::NotAVariable),
        Offer::Value(ty) | Offer::Variable(ty) if (ty == Type::Str) != (parameter.ty == Type::Str) => {
            Err(Refusal::WrongType)
        }
        Offer::Value(_) | Offer::Variable(_) => Ok(Binding::Copy),
    }
}

impl Refusal {
    /// Most messages end with the argument as it was written.
    pub fn error(self, written: &[u8]) -> Error {
        let start = match self {
            Refusal::NotAnArray => return Error::Fixed("Expected an array"),
            Refusal::WrongType => "Incompatible type: ",
            Refusal::NotAVariable => "Variable required for BYREF ",
            Refusal::NotTheSameType => "BYREF requires same types: ",
            Refusal::ArrayByValue => "Array as BYVAL not allowed ",
            Refusal::OtherStructure => "Structure type mismatch: ",
        };
        Error::joined(&[start.as_bytes(), written])
    }
}

/// CALL's name may have empty brackets after it.
pub fn called_name(text: &[u8]) -> &[u8] {
    let text = text.trim_ascii();
    let before_brackets = text.strip_suffix(b")").and_then(|rest| rest.trim_ascii_end().strip_suffix(b"("));
    before_brackets.map_or(text, <[u8]>::trim_ascii_end)
}

/// An argument of a built-in that can be of two kinds, such as an array or a string.
#[derive(Clone, Copy)]
pub enum Either<A, B> {
    One(A),
    Other(B),
}

impl<A, B> Either<A, B> {
    /// Generated code passes the two kinds apart, and leaves out at least one.
    #[inline]
    pub fn of(one: Option<A>, other: Option<B>) -> Option<Self> {
        one.map(Either::One).or(other.map(Either::Other))
    }
}

#[derive(Clone, Copy)]
pub enum Argument<'a> {
    Absent,
    Value(Value<'a>),
    Place(Place<'a>),
    /// With its structure, if it is an array of those.
    Array(&'a AnyArray, Option<usize>),
    Record(Record<'a>),
    Word(usize),
    Handler(Handler),
    List(&'a [i64]),
}

impl Argument<'_> {
    pub fn offer(self) -> Offer {
        match self {
            Argument::Absent | Argument::Word(_) | Argument::Handler(_) | Argument::List(_) => Offer::Nothing,
            Argument::Value(value) => Offer::Value(value.ty()),
            Argument::Place(place) => Offer::Variable(place.ty()),
            Argument::Array(array, _) => Offer::Array(array.ty()),
            Argument::Record(_) => Offer::Record,
        }
    }

    pub fn structure(self) -> Option<usize> {
        match self {
            Argument::Array(_, structure) => structure,
            Argument::Record(record) => Some(record.structure()),
            _ => None,
        }
    }

    pub fn is_absent(self) -> bool {
        matches!(self, Argument::Absent)
    }

    pub fn word<T: Copy, const N: usize>(self, words: [T; N]) -> Result<T> {
        let word = if let Argument::Word(index) = self { words.get(index) } else { None };
        word.copied().ok_or(Error::INVALID_SYNTAX)
    }
}

/// Says how a parameter of some Rust type is taken from an argument.
macro_rules! taken_as {
    ($($ty:ty: $($pattern:pat => $result:expr),+;)+) => {$(
        impl<'a> TryFrom<Argument<'a>> for $ty {
            type Error = Error;

            fn try_from(argument: Argument<'a>) -> Result<Self> {
                #[allow(unreachable_patterns)]
                match argument {
                    $($pattern => $result,)+
                    _ => Err(Error::INVALID_VARIABLE),
                }
            }
        }
    )+};
}

taken_as! {
    Value<'a>: Argument::Value(value) => Ok(value), Argument::Place(place) => Ok(place.get());
    i64: argument => to_int(argument.try_into()?);
    f64: argument => to_float(argument.try_into()?);
    Text<'a>: argument => to_text(argument.try_into()?);
    Place<'a>: Argument::Place(place) => Ok(place);
    &'a Var<i64>: Argument::Place(Place::Int(variable)) => Ok(variable);
    &'a Var<f64>: Argument::Place(Place::Float(variable)) => Ok(variable);
    StrRef<'a>: Argument::Place(Place::Str(variable)) => Ok(variable);
    &'a AnyArray: Argument::Array(array, _) => Ok(array);
    Record<'a>: Argument::Record(record) => Ok(record), Argument::Array(array, Some(row)) => Record::all(array, row);
    Handler: Argument::Handler(handler) => Ok(handler);
    &'a [i64]: Argument::List(list) => Ok(list);
}

impl<'a, T: Element> TryFrom<Argument<'a>> for &'a Array<T> {
    type Error = Error;

    fn try_from(argument: Argument<'a>) -> Result<Self> {
        <&AnyArray>::try_from(argument)?.typed().ok_or(Error::INVALID_VARIABLE)
    }
}
