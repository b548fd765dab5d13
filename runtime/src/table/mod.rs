//! The table of everything that generated code may call, derived by the build script from
//! the functions under `builtins` and `support`. It describes them and links none of them.

mod choose;

use mmbc_syntax::{Phrases, Separator, Type};

pub use choose::{Offer, choose, forms_of};

include!(concat!(env!("OUT_DIR"), "/table.rs"));

/// The types that cross between generated code and the runtime.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Nothing,
    /// The function does not return, or always fails.
    Never,
    Bool,
    Int,
    Float,
    Text,
    /// An integer or a float.
    Number,
    /// An integer, a float or a string.
    Value,
    /// A variable or an element.
    Ref(Type),
    /// A variable or an element of any type.
    Place,
    /// A scalar string variable itself, whose LENGTH can be set.
    StrVar,
    Array(Type),
    AnyArray,
    /// Room for a string result, which the caller supplies.
    Scratch,
    /// Numbers written out in the call.
    List(Type),
    Word(&'static WordSet),
    /// Constant rows of the named struct.
    Table(&'static str),
}

impl Kind {
    pub fn of(ty: Type) -> Kind {
        match ty {
            Type::Float => Kind::Float,
            Type::Int => Kind::Int,
            Type::Str => Kind::Text,
        }
    }

    /// Whether a function that takes this can change a variable of the program through it.
    pub fn is_variable(self) -> bool {
        matches!(self, Kind::Ref(_) | Kind::Place | Kind::StrVar | Kind::Array(_) | Kind::AnyArray)
    }
}

#[derive(Debug, PartialEq)]
pub struct Entry {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Kind,
    pub fallible: bool,
}

#[derive(Debug, PartialEq)]
pub struct Parameter {
    pub name: &'static str,
    pub kind: Kind,
    pub optional: bool,
}

#[derive(Debug, PartialEq, Eq)]
pub struct WordSet {
    pub name: &'static str,
    pub words: &'static [Word],
}

#[derive(Debug, PartialEq, Eq)]
pub struct Word {
    pub variant: &'static str,
    pub spellings: &'static [&'static str],
}

/// One way to write a built-in in BASIC.
#[derive(Debug)]
pub struct Form {
    pub text: &'static str,
    pub phrase: &'static str,
    pub slots: &'static [Slot],
    /// Any number of arguments is allowed: each is combined with the result so far.
    pub repeats: bool,
    pub entry: &'static Entry,
}

/// The place of one argument in a form.
#[derive(Debug)]
pub struct Slot {
    /// The index of the entry's parameter that receives it.
    pub parameter: usize,
    pub separator: Separator,
    pub omitted: Omitted,
}

/// What leaving an argument out means.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Omitted {
    Refused,
    Absent,
    Int(i64),
    Float(f64),
    Text(&'static str),
}
