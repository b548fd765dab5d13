//! Keeps `docs/built-ins.md` in step with the table of built-ins.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};
use std::{env, fs};

use mmbc_compiler::{Source, compile};
use mmbc_runtime::table::{FORMS, Form, PHRASES};

const UPDATE: &str = "MMBC_UPDATE=1 cargo test -p mmbc-compiler --test reference";

/// The runtime has its own way where a HAL has none of these.
const DISPENSABLE_NEEDS: [&str; 3] = ["arguments", "environment", "local_time"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

fn all_text_under(path: &Path) -> String {
    match fs::read_dir(path) {
        Ok(entries) => entries.flatten().map(|entry| all_text_under(&entry.path())).collect(),
        Err(_) => fs::read_to_string(path).unwrap_or_default(),
    }
}

/// A HAL that cannot meet a need has an empty function for it.
fn works_on(hal: &str, form: &Form) -> bool {
    let is_met =
        |need: &&str| DISPENSABLE_NEEDS.contains(need) || !hal.contains(&format!("pub fn {need}() {{}}"));
    form.entry.needs.iter().all(is_met)
}

fn quoted<'a>(words: impl IntoIterator<Item = &'a str>, separator: &str) -> String {
    words.into_iter().map(|word| format!("`{word}`")).collect::<Vec<_>>().join(separator)
}

fn table(of_functions: bool) -> String {
    let hals = ["hal-host/src", "hal-pico/src"].map(|folder| all_text_under(&root().join(folder)));
    let mut rows: BTreeMap<(&str, [bool; 2]), BTreeSet<&str>> = BTreeMap::new();
    // Only the parser can write a phrase with a hyphen.
    for form in FORMS.iter().filter(|form| form.is_function() == of_functions && !form.phrase.contains('-')) {
        let mut works = hals.each_ref().map(|hal| works_on(hal, form));
        works[1] &= mmbc_compiler::lacking_on_pico(form).is_none();
        rows.entry((form.phrase, works)).or_default().insert(form.text);
    }
    let rows = rows.into_iter().map(|((_, works), forms)| {
        let [host, pico] = works.map(|works| if works { "yes" } else { "no" });
        format!("| {} | {host} | {pico} |\n", quoted(forms, "<br>").replace('|', "\\|"))
    });
    format!("| Form | Host | Pico |\n|---|---|---|\n{}", rows.collect::<String>())
}

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Standing {
    Language,
    NotYet,
    Never(String),
}

/// Asks the compiler about a keyword that is not in the table.
fn standing(statement: &str) -> Standing {
    let source = Source::new("a.bas", statement.as_bytes());
    let mut messages = compile(&source).diagnostics.into_iter().map(|it| it.render(&source, false));
    match messages.find(|message| message.contains("does not support")) {
        None => Standing::Language,
        Some(refusal) => match refusal.split_once("note: ") {
            Some((_, reason)) => Standing::Never(reason.trim().to_owned()),
            None => Standing::NotYet,
        },
    }
}

fn other_keywords() -> BTreeMap<Standing, BTreeSet<&'static str>> {
    let is_missing = |head: &str, phrases: &[&str]| {
        let mut rests = phrases.iter().filter_map(|phrase| phrase.strip_prefix(head));
        !rests.any(|rest| rest.is_empty() || rest.starts_with(' ') || head.ends_with('('))
    };
    let commands = mmbc_syntax::command_words().filter(|head| is_missing(head, PHRASES.commands));
    let functions = mmbc_syntax::function_words().filter(|head| is_missing(head, PHRASES.functions));
    let statements = commands.map(|head| (head, format!("{head} x")));
    let uses =
        functions.map(|head| (head, format!("x = {head}{}", if head.ends_with('(') { "y)" } else { "" })));
    let mut keywords: BTreeMap<_, BTreeSet<_>> = BTreeMap::new();
    for (head, statement) in statements.chain(uses) {
        keywords.entry(standing(&statement)).or_default().insert(head.trim_end_matches('('));
    }
    keywords
}

fn page() -> String {
    let (mut language, mut not_yet, mut never) = (String::new(), String::new(), String::new());
    for (standing, words) in other_keywords() {
        let words = quoted(words, " ");
        match standing {
            Standing::Language => language = words,
            Standing::NotYet => not_yet = words,
            Standing::Never(reason) => never += &format!("| {words} | {reason} |\n"),
        }
    }
    let (commands, functions) = (table(false), table(true));
    let options = quoted(mmbc_syntax::firmware_options(), " ");
    format!(
        "# Built-in commands and functions

This page is generated from the table of built-ins, by `{UPDATE}`.
The MMBasic manuals say what each does, and [Compatibility](compatibility.md) says where mmbc differs.

Square brackets hold what may be left out, and `name=value` gives its default. \"No\" means a refusal or a run-time
error on that target. A form of PicoMite's that is not listed is refused, with a message that names it.

## The language

These work on every target.

{language}

So do `CHOICE`, `LINE INPUT`, `ON ERROR`, `ON … GOTO`, `ON … GOSUB`, `OPTION DEFAULT`, `OPTION ESCAPE`,
`OPTION EXPLICIT`, `PIO MAKE RING BUFFER`, `READ` and `#Include`.

## Commands

{commands}
## Functions

{functions}
## Options that are passed over

These tune the interpreter or set up its firmware. Where no form above has one, it is accepted and does nothing.

{options}

## Not yet

{not_yet}

## Of no use in a compiled program

| Keywords | Why |
|---|---|
{never}"
    )
}

#[test]
fn the_reference_page_is_current() {
    let (path, page) = (root().join("docs/built-ins.md"), page());
    if env::var_os("MMBC_UPDATE").is_some() {
        fs::write(&path, &page).unwrap();
    }
    let written = fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(written == page, "docs/built-ins.md is out of date. To write it again, run: {UPDATE}");
}
