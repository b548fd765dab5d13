//! The table of everything that generated code may call, derived by the build script from
//! the functions under `builtins` and `operations` in each crate. It describes them and links none of them.

mod choose;
pub(crate) mod foresee;
mod part;

use mmbc_syntax::{Phrases, Separator, Type};

pub use choose::{choose, forms_of, is_regex, misfit, narrow};
pub use mmbc_core::passing::Offer;
pub use part::Part;

generated!("table.rs");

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
    /// A structure, an array of them, or one member of each.
    Record,
    /// A variable that holds a truth value.
    Flag,
    /// What an interrupt is to run.
    Handler,
    /// A function of the generated code, with no parameters.
    Routine,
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
        matches!(
            self,
            Kind::Ref(_)
                | Kind::Place
                | Kind::StrVar
                | Kind::Array(_)
                | Kind::AnyArray
                | Kind::Record
                | Kind::Flag
        )
    }
}

#[derive(Debug)]
pub struct Entry {
    /// Its place in [`ENTRIES`].
    pub index: usize,
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub result: Kind,
    pub fallible: bool,
    pub effects: Effects,
    /// The functions of a HAL's `provide` module that must run when the program starts.
    pub needs: &'static [&'static str],
}

impl Entry {
    pub fn id(&self) -> EntryId {
        IDS[self.index]
    }

    /// `None` if every program has it.
    pub fn part(&self) -> Option<Part> {
        PARTS[self.index]
    }
}

impl PartialEq for Entry {
    fn eq(&self, other: &Entry) -> bool {
        self.index == other.index
    }
}

/// What a call can do besides giving a result or failing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Effects {
    /// Nothing, and it depends only on its arguments and on what they refer to.
    None,
    /// It may use the runtime's own state and the variables that it is given.
    Usual,
    /// It may also use any variable, and run any routine, whose address the runtime was ever given.
    Any,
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
    /// The parameters that the form itself decides, by their indexes. A word stands as its index too.
    pub fixed: &'static [(usize, i64)],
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
