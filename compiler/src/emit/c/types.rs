//! How each kind of value crosses between C and the runtime.

use mmbc_runtime::table::{Word, WordSet};
use mmbc_syntax::Type;

use crate::ir::Kind;

/// The structs that both languages declare: the C name, the Rust name, and the size in bytes
/// with 32-bit and with 64-bit pointers. Each side asserts these.
pub const SHARED_STRUCTS: [(&str, &str, usize, usize); 9] = [
    ("MmbText", "Text", 8, 16),
    ("MmbStrRef", "StrRef", 8, 16),
    ("MmbStrVar", "StrVar", 257, 257),
    ("MmbScratch", "Scratch", 256, 256),
    ("MmbArray", "AnyArray", 56, 112),
    ("MmbValue", "Value", 16, 24),
    ("MmbPlace", "Place", 12, 24),
    ("MmbRecord", "Record", 28, 56),
    ("MmbList", "List", 12, 24),
];

/// The C type and the Rust type.
fn types(kind: Kind) -> (&'static str, &'static str) {
    match kind {
        Kind::Nothing | Kind::Never => ("void", "()"),
        Kind::Bool => ("bool", "bool"),
        Kind::Int => ("int64_t", "i64"),
        Kind::Float => ("double", "f64"),
        Kind::Text => ("MmbText", "Text<'static>"),
        Kind::Number | Kind::Value => ("MmbValue", "Value<'static>"),
        Kind::Ref(Type::Int) => ("int64_t *", "&'static Var<i64>"),
        Kind::Ref(Type::Float) => ("double *", "&'static Var<f64>"),
        Kind::Ref(Type::Str) => ("MmbStrRef", "StrRef<'static>"),
        Kind::Place => ("MmbPlace", "Place<'static>"),
        Kind::StrVar => ("MmbStrVar *", "&'static StrVar"),
        Kind::Array(Type::Int) => ("MmbArray *", "&'static Array<i64>"),
        Kind::Array(Type::Float) => ("MmbArray *", "&'static Array<f64>"),
        Kind::Array(Type::Str) => ("MmbArray *", "&'static Array<Str>"),
        Kind::AnyArray => ("MmbArray *", "&'static AnyArray"),
        Kind::Record => ("MmbRecord", "Record<'static>"),
        Kind::Flag => ("bool *", "&'static Var<bool>"),
        Kind::Handler => ("MmbHandler", "Handler"),
        Kind::Routine => ("MmbRoutine", "Routine"),
        Kind::Scratch => ("MmbScratch *", "&'static Scratch"),
        Kind::List(_) | Kind::Table(_) => ("MmbList", "List"),
        Kind::Word(_) => ("MmbWord", "u8"),
    }
}

pub fn c_type(kind: Kind) -> &'static str {
    let (c, _) = types(kind);
    c
}

pub fn rust_type(kind: Kind) -> &'static str {
    let (_, rust) = types(kind);
    rust
}

/// An optional argument of such a kind is passed as it is, and any other by its address.
pub fn is_pointer(kind: Kind) -> bool {
    c_type(kind).ends_with('*')
}

/// `int64_t n`, or `double *x`.
pub fn declaration(kind: Kind, name: &str) -> String {
    format!("{}{}{name}", c_type(kind), if is_pointer(kind) { "" } else { " " })
}

/// The head of a function.
pub fn signature(result: Kind, name: &str, parameters: impl IntoIterator<Item = String>) -> String {
    let parameters = Some(commas(parameters)).filter(|list| !list.is_empty());
    declaration(result, &format!("{name}({})", parameters.as_deref().unwrap_or("void")))
}

pub fn commas(items: impl IntoIterator<Item = String>) -> String {
    items.into_iter().collect::<Vec<_>>().join(", ")
}

/// As it stands in the header's names.
pub fn type_name(ty: Type) -> &'static str {
    match ty {
        Type::Float => "float",
        Type::Int => "int",
        Type::Str => "string",
    }
}

/// Its mixed case keeps it apart from the program's names.
pub fn word_name(set: &WordSet, word: &Word) -> String {
    format!("Mmb{}_{}", set.name, word.variant)
}
