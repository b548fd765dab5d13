//! Reads signatures and doc comments from the sources.

use std::{fs, path::Path};

use proc_macro2::TokenStream;
use quote::ToTokens;
use syn::{Attribute, FnArg, Item, ItemEnum, ItemFn, ReturnType, Visibility};

use crate::either;

#[derive(Default)]
pub struct Library {
    pub functions: Vec<Function>,
    pub word_sets: Vec<WordSet>,
}

pub struct Function {
    pub module: Vec<String>,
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
    pub module: Vec<String>,
    pub name: String,
    /// Each variant with its spellings: those in its doc comment, or else its own name.
    pub variants: Vec<(String, Vec<String>)>,
}

impl Function {
    pub fn is_builtin(&self) -> bool {
        self.module[0] == "builtins"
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

    pub fn scan(&mut self, path: &Path, module: &[String]) -> Result<(), String> {
        let describe = |error: &dyn std::fmt::Display| format!("{}: {error}", path.display());
        if path.is_dir() {
            let entries = fs::read_dir(path).map_err(|error| describe(&error))?;
            let mut paths: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
            paths.retain(|path| path.is_dir() || path.extension().is_some_and(|it| it == "rs"));
            paths.sort();
            return paths.iter().try_for_each(|path| {
                let stem = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
                let inner: Vec<_> = module.iter().cloned().chain(stem.filter(|stem| stem != "mod")).collect();
                self.scan(path, &inner)
            });
        }
        let text = fs::read_to_string(path).map_err(|error| describe(&error))?;
        for item in syn::parse_file(&text).map_err(|error| describe(&error))?.items {
            match item {
                Item::Fn(item) if matches!(item.vis, Visibility::Public(_)) => {
                    let mut function = function(&item, module);
                    either::split(&mut function).map_err(|error| describe(&error))?;
                    self.functions.push(function);
                }
                Item::Enum(item) if matches!(item.vis, Visibility::Public(_)) => {
                    self.word_sets.push(word_set(&item, module));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

fn function(item: &ItemFn, module: &[String]) -> Function {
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
    Function {
        module: module.to_vec(),
        name: item.sig.ident.to_string(),
        parameters: parameters.collect(),
        result,
        fallible,
        forms: quoted_in_first_paragraph(&item.attrs),
        needs: listed_after(&item.attrs, "Needs:"),
        effects: listed_after(&item.attrs, "Effects:").pop(),
        adapter: None,
    }
}

fn word_set(item: &ItemEnum, module: &[String]) -> WordSet {
    let variants = item.variants.iter().map(|variant| {
        let mut spellings = quoted_in_first_paragraph(&variant.attrs);
        if spellings.is_empty() {
            spellings.push(variant.ident.to_string().to_uppercase());
        }
        (variant.ident.to_string(), spellings)
    });
    WordSet { module: module.to_vec(), name: item.ident.to_string(), variants: variants.collect() }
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

fn doc_lines(attributes: &[Attribute]) -> impl Iterator<Item = String> {
    attributes.iter().filter(|attribute| attribute.path().is_ident("doc")).filter_map(|doc| {
        let value = doc.meta.require_name_value().ok()?.value.to_token_stream();
        Some(syn::parse2::<syn::LitStr>(value).ok()?.value())
    })
}

fn listed_after(attributes: &[Attribute], label: &str) -> Vec<String> {
    let list = doc_lines(attributes).find_map(|line| Some(line.trim().strip_prefix(label)?.to_owned()));
    list.iter()
        .flat_map(|list| list.trim_end_matches('.').split(','))
        .map(|word| word.trim().to_owned())
        .collect()
}

/// The texts in backticks, if the doc comment begins with one.
fn quoted_in_first_paragraph(attributes: &[Attribute]) -> Vec<String> {
    let paragraph: String = doc_lines(attributes).take_while(|line| !line.trim().is_empty()).collect();
    if !paragraph.trim_start().starts_with('`') {
        return Vec::new();
    }
    paragraph.split('`').skip(1).step_by(2).map(str::to_owned).collect()
}
