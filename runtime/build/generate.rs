//! Writes the table and the flat list of exports.

use std::collections::BTreeSet;

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::{
    form::{self, Slot},
    library::{Function, Library, WordSet},
};

pub fn exports(library: &Library) -> TokenStream {
    let plain = library.functions.iter().filter(|it| it.adapter.is_none()).map(|it| (&it.module, &it.name));
    let items = plain.chain(library.word_sets.iter().map(|it| (&it.module, &it.name)));
    let exports = items.map(|(module, name)| {
        let (condition, path, name) = (module.condition(), module.path(), format_ident!("{name}"));
        quote!(#condition pub use #path::#name;)
    });
    let adapters = library.functions.iter().filter_map(|it| it.adapter.as_ref());
    quote! {
        #(#exports)*
        #[allow(unused_imports)]
        pub use adapters::*;
        #[allow(unused_imports)]
        mod adapters {
            use crate::{Error, Result, passing::Either, prelude::*, rt::*};
            #(#adapters)*
        }
    }
}

pub fn table(library: &Library) -> Result<TokenStream, String> {
    let (mut entries, mut forms) = (Vec::new(), Vec::new());
    for (index, function) in library.functions.iter().enumerate() {
        let describe =
            |problem: String| format!("{}::{}: {problem}", function.module.names.join("::"), function.name);
        entries.push(entry(index, function, library).map_err(describe)?);
        if !function.is_builtin() {
            continue;
        }
        if function.forms.is_empty() {
            return Err(describe("the doc comment must begin with a BASIC form in backticks".to_owned()));
        }
        for text in &function.forms {
            for variant in form::variants(text) {
                forms.push(form(text, &variant, function, library).map_err(describe)?);
            }
        }
    }
    forms.sort_by(|left, right| left.phrase.cmp(&right.phrase));
    let phrases = |of_functions: bool| -> BTreeSet<&String> {
        forms.iter().filter(|form| form.is_function == of_functions).map(|form| &form.phrase).collect()
    };
    let (commands, functions) = (phrases(false).into_iter(), phrases(true).into_iter());
    let forms = forms.iter().map(|form| &form.code);
    let all = library.functions.iter().map(|function| static_name(&function.name));
    let ids: Vec<_> = library.functions.iter().map(|function| variant_name(&function.name)).collect();
    let parts = library.functions.iter().map(|function| match function.module.home.part.map(variant_name) {
        Some(part) => quote!(Some(Part::#part)),
        None => quote!(None),
    });
    let word_sets = library.word_sets.iter().map(word_set);
    Ok(quote! {
        /// One static for each function that generated code may call.
        pub mod entry {
            use super::*;
            #(#entries)*
        }
        /// One static for each enum of keywords.
        pub mod words {
            use super::*;
            #(#word_sets)*
        }
        /// Names each entry, for code that treats some of them specially.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum EntryId { #(#ids),* }
        static IDS: &[EntryId] = &[#(EntryId::#ids),*];
        static PARTS: &[Option<Part>] = &[#(#parts),*];
        pub static ENTRIES: &[&Entry] = &[#(&entry::#all),*];
        /// Every form, sorted by phrase and then in the order declared.
        pub static FORMS: &[Form] = &[#(#forms),*];
        pub static PHRASES: Phrases = Phrases { commands: &[#(#commands),*], functions: &[#(#functions),*] };
    })
}

fn static_name(name: &str) -> Ident {
    let mut upper = String::new();
    for character in name.chars() {
        if character.is_ascii_uppercase() && !upper.is_empty() {
            upper.push('_');
        }
        upper.push(character.to_ascii_uppercase());
    }
    format_ident!("{upper}")
}

fn variant_name(name: &str) -> Ident {
    let mut camel = String::new();
    for word in name.split('_') {
        let mut letters = word.chars();
        camel.extend(letters.next().map(|first| first.to_ascii_uppercase()));
        camel.extend(letters);
    }
    format_ident!("{camel}")
}

fn entry(index: usize, function: &Function, library: &Library) -> Result<TokenStream, String> {
    let parameters = function.parameters.iter().map(|parameter| {
        let (name, kind, optional) = (&parameter.name, kind(&parameter.ty, library)?, parameter.optional);
        Ok(quote!(Parameter { name: #name, kind: #kind, optional: #optional }))
    });
    let parameters = parameters.collect::<Result<Vec<_>, String>>()?;
    let result = kind(&function.result, library)?;
    let (identifier, name, fallible) = (static_name(&function.name), &function.name, function.fallible);
    let effects = match function.effects.as_deref() {
        None => quote!(Usual),
        Some("none") => quote!(None),
        Some("any") => quote!(Any),
        Some(other) => return Err(format!("the effects are `none` or `any`, not `{other}`")),
    };
    let needs = &function.needs;
    Ok(quote! {
        pub static #identifier: Entry = Entry {
            index: #index, name: #name, parameters: &[#(#parameters),*], result: #result, fallible: #fallible,
            effects: Effects::#effects, needs: &[#(#needs),*],
        };
    })
}

fn kind(ty: &str, library: &Library) -> Result<TokenStream, String> {
    let variant = match ty {
        "()" => quote!(Nothing),
        "!" | "Infallible" => quote!(Never),
        "bool" => quote!(Bool),
        "i64" => quote!(Int),
        "f64" => quote!(Float),
        "Text" => quote!(Text),
        "Number" => quote!(Number),
        "Value" => quote!(Value),
        "&Var<i64>" => quote!(Ref(Type::Int)),
        "&Var<f64>" => quote!(Ref(Type::Float)),
        "StrRef" => quote!(Ref(Type::Str)),
        "&Var<bool>" => quote!(Flag),
        "Record" => quote!(Record),
        "Handler" => quote!(Handler),
        "Routine" => quote!(Routine),
        "Place" => quote!(Place),
        "&Array<i64>" => quote!(Array(Type::Int)),
        "&Array<f64>" => quote!(Array(Type::Float)),
        "&Array<Str>" => quote!(Array(Type::Str)),
        "&AnyArray" => quote!(AnyArray),
        "&Scratch" => quote!(Scratch),
        "&StrVar" => quote!(StrVar),
        "&[i64]" => quote!(List(Type::Int)),
        "&[f64]" => quote!(List(Type::Float)),
        _ if library.word_sets.iter().any(|set| set.name == ty) => {
            let set = static_name(ty);
            quote!(Word(&words::#set))
        }
        _ => match ty.strip_prefix("&[").and_then(|rest| rest.strip_suffix(']')) {
            Some(row) => quote!(Table(#row)),
            None => return Err(format!("generated code cannot pass the type `{ty}`")),
        },
    };
    Ok(quote!(Kind::#variant))
}

fn word_set(set: &WordSet) -> TokenStream {
    let words = set
        .variants
        .iter()
        .map(|(variant, spellings)| quote!(Word { variant: #variant, spellings: &[#(#spellings),*] }));
    let (identifier, name) = (static_name(&set.name), &set.name);
    quote!(pub static #identifier: WordSet = WordSet { name: #name, words: &[#(#words),*] };)
}

struct FormCode {
    phrase: String,
    is_function: bool,
    code: TokenStream,
}

fn form(text: &str, variant: &str, function: &Function, library: &Library) -> Result<FormCode, String> {
    let form::Form { phrase, slots, repeats, fixed } = form::parse(variant, function, library)?;
    let text = text.split_once(';').map_or(text, |(written, _)| written);
    let fixed = fixed.iter().map(|(parameter, value)| quote!((#parameter, #value)));
    let slots = slots.iter().map(|it| slot(it, function)).collect::<Result<Vec<_>, _>>()?;
    let entry = static_name(&function.name);
    let code = quote! {
        Form {
            text: #text, phrase: #phrase, slots: &[#(#slots),*], repeats: #repeats, fixed: &[#(#fixed),*],
            entry: &entry::#entry,
        }
    };
    Ok(FormCode { phrase, is_function: function.has_value(), code })
}

fn slot(slot: &Slot, function: &Function) -> Result<TokenStream, String> {
    let omitted = match (&slot.default, function.parameters[slot.parameter].ty.as_str()) {
        (None, _) if slot.optional => quote!(Absent),
        (None, _) => quote!(Refused),
        (Some(text), "Text") => {
            let text = text.trim_matches('"');
            quote!(Text(#text))
        }
        (Some(text), "f64") => {
            let value: f64 = text.parse().map_err(|_| format!("the default {text} is not a number"))?;
            quote!(Float(#value))
        }
        (Some(text), _) => {
            let value: i64 = text.parse().map_err(|_| format!("the default {text} is not an integer"))?;
            quote!(Int(#value))
        }
    };
    let (parameter, separator) = (slot.parameter, format_ident!("{}", slot.separator));
    Ok(quote!(Slot { parameter: #parameter, separator: Separator::#separator, omitted: Omitted::#omitted }))
}
