//! What the code that is being written can name.

/// The upper bound of every dimension that no statement changes.
pub const BOUND: i32 = 4;

#[derive(Clone)]
pub struct Array {
    /// With its suffix.
    pub name: String,
    pub rank: usize,
    /// REDIM or ERASE may change its bound.
    pub is_resized: bool,
}

impl Array {
    pub fn fixed(name: &str, rank: usize) -> Array {
        Array { name: name.to_owned(), rank, is_resized: false }
    }
}

/// What a parameter takes, or a FUNCTION gives.
#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    /// Of the default type.
    Number,
    Integer,
    Text,
    NumberArray,
    IntegerArray,
    Structure,
    /// How many more times a recursive routine may call itself.
    Depth,
}

#[derive(Clone)]
pub struct Routine {
    /// With its suffix.
    pub name: String,
    pub parameters: Vec<Kind>,
    /// None for a SUB.
    pub result: Option<Kind>,
}

/// A loop that encloses the code.
#[derive(Clone)]
pub struct OpenLoop {
    /// FOR or DO.
    pub keyword: &'static str,
    pub counter: String,
    /// The label after it, once a jump wants one.
    pub exit_label: Option<String>,
}

#[derive(Clone, Default)]
pub struct Scope {
    /// Scalars and members that may be assigned.
    pub numbers: Vec<String>,
    pub strings: Vec<String>,
    pub constants: Vec<String>,
    pub arrays: Vec<Array>,
    pub string_arrays: Vec<Array>,
    pub structures: Vec<String>,
    pub loops: Vec<OpenLoop>,
    /// Starts the names of the loops' counters, which must differ from those of any caller.
    pub counter_prefix: String,
    /// The routine that is being written.
    pub routine: Option<Routine>,
    /// The statement that leaves it, or a GOSUB's code.
    pub exit: Option<&'static str>,
}

pub fn names(list: &[&str]) -> Vec<String> {
    list.iter().map(|&name| name.to_owned()).collect()
}
