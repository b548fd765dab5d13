//! Reads signatures and doc comments from the sources.

use std::{fmt::Display, fs, path::Path};

use quote::ToTokens;
use syn::{Attribute, FnArg, Item, ItemEnum, ItemFn, ReturnType, Visibility};

use crate::{
    docs::{self, Labels, quoted_in_first_paragraph},
    either,
    library::{Crate, Function, Library, Module, Parameter, WordSet},
};

pub fn add_crate(library: &mut Library, home: Crate, sources: &Path) -> Result<(), String> {
    for name in ["builtins", "operations"] {
        let module = Module { home, names: vec![name.to_owned()] };
        for path in [sources.join(name), sources.join(name).with_extension("rs")] {
            if path.exists() {
                add(library, &path, &module)?;
            }
        }
    }
    Ok(())
}

fn add(library: &mut Library, path: &Path, module: &Module) -> Result<(), String> {
    let describe = |error: &dyn Display| format!("{}: {error}", path.display());
    if !path.is_dir() {
        let text = fs::read_to_string(path).map_err(|error| describe(&error))?;
        return add_file(library, &text, module).map_err(|error| describe(&error));
    }
    let entries = fs::read_dir(path).map_err(|error| describe(&error))?;
    let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|path| path.is_dir() || path.extension().is_some_and(|it| it == "rs"));
    paths.sort();
    for path in paths {
        let stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        let mut inner = module.clone();
        inner.names.extend(stem.filter(|stem| stem != "mod"));
        add(library, &path, &inner)?;
    }
    Ok(())
}

fn add_file(library: &mut Library, text: &str, module: &Module) -> Result<(), String> {
    for item in syn::parse_file(text).map_err(|error| error.to_string())?.items {
        match item {
            Item::Fn(item) if is_for_the_table(&item.vis, &item.attrs) => {
                let function = function(&item, module);
                library.functions.push(function.map_err(|error| format!("{}: {error}", item.sig.ident))?);
            }
            Item::Enum(item) if is_for_the_table(&item.vis, &item.attrs) => {
                library.word_sets.push(word_set(&item, module));
            }
            _ => {}
        }
    }
    Ok(())
}

/// What is public only for the runtime's other crates is `#[doc(hidden)]`.
fn is_for_the_table(visibility: &Visibility, attributes: &[Attribute]) -> bool {
    let hides = |attribute: &Attribute| {
        attribute.path().is_ident("doc")
            && attribute.parse_args::<syn::Ident>().is_ok_and(|it| it == "hidden")
    };
    matches!(visibility, Visibility::Public(_)) && !attributes.iter().any(hides)
}

fn function(item: &ItemFn, module: &Module) -> Result<Function, String> {
    let parameters = item.sig.inputs.iter().filter_map(|input| {
        let FnArg::Typed(input) = input else { return None };
        let (ty, optional) = unwrap_type(&plain_type(&input.ty), "Option");
        let pattern = input.pat.to_token_stream().to_string();
        let name = pattern.trim_start_matches("mut ").trim_start_matches('_').to_owned();
        Some(Parameter { name, ty, optional })
    });
    let (result, fallible) = match &item.sig.output {
        ReturnType::Default => ("()".to_owned(), false),
        ReturnType::Type(_, ty) => unwrap_type(&plain_type(ty), "Result"),
    };
    let comment = doc_lines(&item.attrs);
    let Labels { needs, effects } = docs::labels(&comment)?;
    let mut function = Function {
        module: module.clone(),
        name: item.sig.ident.to_string(),
        parameters: parameters.collect(),
        result,
        fallible,
        forms: quoted_in_first_paragraph(&comment),
        needs,
        effects,
        adapter: None,
    };
    either::split(&mut function)?;
    Ok(function)
}

fn word_set(item: &ItemEnum, module: &Module) -> WordSet {
    let variants = item.variants.iter().map(|variant| {
        let mut spellings = quoted_in_first_paragraph(&doc_lines(&variant.attrs));
        if spellings.is_empty() {
            spellings.push(variant.ident.to_string().to_uppercase());
        }
        (variant.ident.to_string(), spellings)
    });
    WordSet { module: module.clone(), name: item.ident.to_string(), variants: variants.collect() }
}

fn plain_type(ty: &syn::Type) -> String {
    let text = ty.to_token_stream().to_string();
    let words: String = text.split(' ').filter(|word| !word.starts_with('\'')).collect();
    words.replace("<>", "")
}

fn unwrap_type(ty: &str, wrapper: &str) -> (String, bool) {
    let inner = ty.strip_prefix(wrapper).and_then(|rest| rest.strip_prefix('<')?.strip_suffix('>'));
    (inner.unwrap_or(ty).to_owned(), inner.is_some())
}

fn doc_lines(attributes: &[Attribute]) -> Vec<String> {
    let line = |doc: &Attribute| {
        let value = doc.meta.require_name_value().ok()?.value.to_token_stream();
        Some(syn::parse2::<syn::LitStr>(value).ok()?.value())
    };
    attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).filter_map(line).collect()
}
