//! Writes the code through which the interpreter calls each built-in.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::library::{Function, Library, Parameter};

/// Functions and commands are apart, so that a program with only EVAL links no command.
pub fn callers(library: &Library) -> TokenStream {
    let arms = |of_functions: bool| {
        let numbered = library.functions.iter().enumerate();
        let wanted = numbered.filter(move |(_, it)| it.is_builtin() && it.has_value() == of_functions);
        wanted.map(|(index, function)| {
            let call = call(function, library);
            quote!(#index => #call,)
        })
    };
    let (functions, commands) = (arms(true), arms(false));
    quote! {
        pub(super) fn call_function(index: usize, arguments: &[Argument], out: &Scratch) -> Result<Datum> {
            let call: Caller = match index { #(#functions)* _ => return Err(Error::INVALID_SYNTAX) };
            call(arguments, out)
        }

        pub(super) fn call_command(index: usize, arguments: &[Argument], out: &Scratch) -> Result<Datum> {
            let call: Caller = match index { #(#commands)* _ => return Err(Error::INVALID_SYNTAX) };
            call(arguments, out)
        }
    }
}

/// A closure of its own keeps each built-in's stack frame out of the others'.
fn call(function: &Function, library: &Library) -> TokenStream {
    let arguments = function.parameters.iter().enumerate().map(|(index, it)| argument(index, it, library));
    let name = format_ident!("{}", function.name);
    let question = function.fallible.then(|| quote!(?));
    quote!(|arguments, out| Ok(Datum::from(rt::#name(#(#arguments),*)#question)))
}

fn argument(index: usize, parameter: &Parameter, library: &Library) -> TokenStream {
    let given = quote!(arguments[#index]);
    let value = match library.words_of(parameter) {
        _ if parameter.ty == "&Scratch" => return quote!(out),
        Some(set) => {
            let name = format_ident!("{}", set.name);
            let variants = set.variants.iter().map(|(variant, _)| format_ident!("{variant}"));
            quote!(#given.word([#(rt::#name::#variants),*])?)
        }
        None => quote!(#given.try_into()?),
    };
    if parameter.optional { quote!(if #given.is_absent() { None } else { Some(#value) }) } else { value }
}
