//! What the build script knows of the runtime's functions.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// One of the runtime's crates.
#[derive(Clone, Copy)]
pub struct Crate {
    /// As this crate's code names it.
    pub name: &'static str,
    /// The feature that brings it in, unless every program has it.
    pub part: Option<&'static str>,
}

#[derive(Clone)]
pub struct Module {
    pub home: Crate,
    pub names: Vec<String>,
}

impl Module {
    pub fn path(&self) -> TokenStream {
        let (home, names) = (format_ident!("{}", self.home.name), self.names.iter());
        let names = names.map(|name| format_ident!("{name}"));
        quote!(#home #(::#names)*)
    }

    /// The attribute that leaves code out when the module's crate is not there.
    pub fn condition(&self) -> Option<TokenStream> {
        self.home.part.map(|feature| quote!(#[cfg(feature = #feature)]))
    }
}

#[derive(Default)]
pub struct Library {
    pub functions: Vec<Function>,
    pub word_sets: Vec<WordSet>,
}

pub struct Function {
    pub module: Module,
    pub name: String,
    pub parameters: Vec<Parameter>,
    /// The type of the value, without any `Result` round it.
    pub result: String,
    pub fallible: bool,
    pub forms: Vec<String>,
    /// The words of a doc line such as `Needs: files, ticker.`
    pub needs: Vec<String>,
    /// The word of a doc line such as `Effects: any.`
    pub effects: Option<String>,
    /// What generated code calls in its stead, if it has an `Either` parameter.
    pub adapter: Option<TokenStream>,
}

#[derive(Clone)]
pub struct Parameter {
    pub name: String,
    /// Without spaces, lifetimes or any `Option` round it.
    pub ty: String,
    pub optional: bool,
}

/// An enum whose variants are written as bare words in BASIC.
pub struct WordSet {
    pub module: Module,
    pub name: String,
    /// Each variant with its spellings: those in its doc comment, or else its own name.
    pub variants: Vec<(String, Vec<String>)>,
}

impl Function {
    pub fn is_builtin(&self) -> bool {
        self.module.names[0] == "builtins"
    }

    pub fn has_value(&self) -> bool {
        !matches!(self.result.as_str(), "()" | "!" | "Infallible")
    }
}

impl Library {
    /// The set of keywords that a parameter takes, if it takes one.
    pub fn words_of(&self, parameter: &Parameter) -> Option<&WordSet> {
        self.word_sets.iter().find(|set| set.name == parameter.ty)
    }
}
