//! Reads a BASIC form, such as `MID$(text, start [, count=255])`.
//!
//! Upper-case words are keywords, and lower-case ones name the Rust parameters. Square
//! brackets hold what may be left out, `name=value` gives a default, and a closing `...`
//! applies the function to each further argument in turn. `one|other` is an argument that
//! either parameter can take, whichever suits its type. `name...` gathers any number of
//! arguments into a list. After a `;`, `name=value` gives a parameter that the form itself decides:
//! an integer, or a variant of the parameter's enum.

use crate::library::{Function, Library};

pub struct Form {
    pub phrase: String,
    pub slots: Vec<Slot>,
    pub repeats: bool,
    pub fixed: Vec<(usize, i64)>,
}

pub struct Slot {
    pub parameter: usize,
    pub separator: &'static str,
    pub optional: bool,
    pub default: Option<String>,
}

fn is_in_name(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

/// The `other` of `name|other`.
pub fn alternative<'a>(text: &'a str, name: &str) -> Option<&'a str> {
    words(text).into_iter().find_map(|word| word.strip_prefix(name)?.strip_prefix('|')?.split(';').next())
}

/// The form with each choice between parameters made each way, the first choices first.
pub fn variants(text: &str) -> Vec<String> {
    let Some((before, after)) = text.split_once('|') else { return vec![text.to_owned()] };
    let first = format!("{before}{}", after.trim_start_matches(is_in_name));
    let second = format!("{}{after}", before.trim_end_matches(is_in_name));
    [variants(&first), variants(&second)].concat()
}

pub fn parse(text: &str, function: &Function, library: &Library) -> Result<Form, String> {
    let (text, fixed) = text.split_once(';').unwrap_or((text, ""));
    let fixed =
        words(fixed).into_iter().filter(|&word| word != ",").map(|word| fixed_value(word, function, library));
    let mut form = Form {
        phrase: String::new(),
        slots: Vec::new(),
        repeats: false,
        fixed: fixed.collect::<Result<_, _>>()?,
    };
    let mut separator = "Comma";
    let mut depth = 0;
    for word in words(text) {
        match word {
            "[" => depth += 1,
            "]" => depth -= 1,
            "," => separator = "Comma",
            "=" => separator = "Equals",
            "FOR" if !form.slots.is_empty() => separator = "For",
            "AS" if !form.slots.is_empty() => separator = "As",
            "TO" if !form.slots.is_empty() => separator = "To",
            "..." => form.repeats = true,
            "(" if form.slots.is_empty() && !form.phrase.contains(['(', ' ']) => form.phrase.push('('),
            "(" | ")" | "#" => {}
            _ if word.starts_with(|first: char| first.is_ascii_lowercase()) => {
                form.slots.push(slot(word.trim_end_matches("..."), separator, depth > 0, function)?);
            }
            _ if !form.slots.is_empty() => return Err(format!("the keyword {word} follows an argument")),
            _ if form.phrase.is_empty() || form.phrase.ends_with('(') => form.phrase += word,
            _ => form.phrase = format!("{} {word}", form.phrase),
        }
    }
    let mut parameters = function.parameters.iter().enumerate();
    let is_supplied = |index: usize| {
        form.slots.iter().any(|slot| slot.parameter == index)
            || form.fixed.iter().any(|fixed| fixed.0 == index)
    };
    match parameters.find(|(index, it)| !is_supplied(*index) && !it.optional && it.ty != "&Scratch") {
        Some((_, missing)) => Err(format!("nothing supplies `{}`", missing.name)),
        None => Ok(form),
    }
}

/// A variant stands as its index.
fn fixed_value(word: &str, function: &Function, library: &Library) -> Result<(usize, i64), String> {
    let Slot { parameter, default, .. } = slot(word, "Comma", false, function)?;
    let value = default.and_then(|value| match library.words_of(&function.parameters[parameter]) {
        Some(set) => set.variants.iter().position(|(variant, _)| *variant == value).map(|at| at as i64),
        None => value.parse().ok(),
    });
    Ok((parameter, value.ok_or(format!("`{word}` needs an integer or a variant"))?))
}

fn slot(word: &str, separator: &'static str, optional: bool, function: &Function) -> Result<Slot, String> {
    let (name, default) = word.split_once('=').map_or((word, None), |(name, value)| (name, Some(value)));
    let parameter = (function.parameters.iter().position(|parameter| parameter.name == name))
        .ok_or(format!("`{name}` is not a parameter"))?;
    if optional && default.is_none() && !function.parameters[parameter].optional {
        return Err(format!("`{name}` needs a default or an Option type"));
    }
    Ok(Slot { parameter, separator, optional, default: default.map(str::to_owned) })
}

/// Splits at spaces and round punctuation, but not inside quotes.
fn words(text: &str) -> Vec<&str> {
    let mut words = Vec::new();
    let (mut start, mut in_quotes) = (0, false);
    for (at, character) in text.char_indices() {
        in_quotes ^= character == '"';
        if !in_quotes && " ()[],#".contains(character) {
            words.extend([&text[start..at], &text[at..=at]]);
            start = at + 1;
        }
    }
    words.push(&text[start..]);
    words.retain(|word| !word.trim().is_empty());
    words
}
