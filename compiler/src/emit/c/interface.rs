//! Derives both sides of the runtime's C interface from its table: the header, and the Rust that
//! defines what the header declares. The entry `name` becomes the function `mmb_name`.

use std::collections::{BTreeMap, BTreeSet};

use mmbc_runtime::{
    shape::MAX_DOS_RANK,
    table::{ENTRIES, Effects, Entry, Parameter, Part},
};
use mmbc_syntax::Type;

use super::{
    is_keyword,
    types::{
        SHARED_STRUCTS, c_type, commas, declaration, is_pointer, rust_type, signature, type_name, word_name,
    },
};
use crate::{
    Platform,
    emit::attachments::{DRIVERS, part_for},
    ir::Kind,
};

const ON_FAILURE: &str = "int on_failure";

fn needs() -> BTreeSet<&'static str> {
    ENTRIES.iter().flat_map(|entry| entry.needs).copied().collect()
}

/// The text of `mmbc.h`, which is the same for every target.
pub fn header() -> String {
    let sizes = SHARED_STRUCTS.map(|(name, _, narrow, wide)| {
        format!("_Static_assert(sizeof({name}) == (sizeof(void *) == 4 ? {narrow} : {wide}), \"{name}\");\n")
    });
    let starts = ["", "_usb", "_uart"]
        .map(|console| format!("_Noreturn void mmbc_start{console}(MmbRoutine program);\n"));
    let sections = [
        "#ifndef MMBC_H\n#define MMBC_H\n".to_owned(),
        include_str!("types.h").to_owned(),
        sizes.concat(),
        starts.concat(),
        DRIVERS
            .iter()
            .map(|it| format!("void mmbc_attach_{it}(const uint8_t *settings, size_t size);\n"))
            .collect(),
        needs().iter().map(|need| format!("void mmbc_provide_{need}(void);\n")).collect(),
        (1..=MAX_DOS_RANK).map(element_access).collect(),
        word_sets(),
        ENTRIES.iter().map(|entry| prototype(entry)).collect(),
        include_str!("fast.h").to_owned(),
        "#endif\n".to_owned(),
    ];
    sections.join("\n")
}

fn word_sets() -> String {
    let kinds = ENTRIES.iter().flat_map(|entry| entry.parameters).map(|parameter| parameter.kind);
    let sets: BTreeMap<_, _> = kinds
        .filter_map(|kind| if let Kind::Word(set) = kind { Some((set.name, set)) } else { None })
        .collect();
    let words = sets.values().map(|set| commas(set.words.iter().map(|word| word_name(set, word))));
    words.map(|words| format!("enum {{ {words} }};\n")).collect()
}

fn prototype(entry: &Entry) -> String {
    let parameters = entry.parameters.iter().map(|&Parameter { name, kind, optional }| {
        let name = if is_keyword(name) { format!("{name}_") } else { name.to_owned() };
        if optional && !is_pointer(kind) {
            format!("const {} *{name}", c_type(kind))
        } else {
            declaration(kind, &name)
        }
    });
    let parameters = parameters.chain(entry.fallible.then(|| ON_FAILURE.to_owned()));
    let attribute = match (entry.result, entry.fallible) {
        (Kind::Never, false) => "_Noreturn ",
        (Kind::Never, true) => "__attribute__((cold)) ",
        (Kind::Nothing, _) | (_, true) => "",
        _ if entry.effects == Effects::None && entry.parameters.iter().all(|it| it.kind != Kind::Scratch) => {
            "__attribute__((pure)) "
        }
        _ => "",
    };
    format!("{attribute}{};\n", signature(entry.result, &format!("mmb_{}", entry.name), parameters))
}

fn subscripts(rank: usize, each: impl Fn(usize) -> String) -> String {
    commas((0..rank).map(each))
}

/// `mmbc_int_at2(array, s0, s1, on_failure)` and its kin. The runtime says why an element is missing.
fn element_access(rank: usize) -> String {
    let parameters =
        format!("const MmbArray *array, {}, {ON_FAILURE}", subscripts(rank, |n| format!("int64_t s{n}")));
    let arguments = subscripts(rank, |n| format!("s{n}"));
    let steps: String =
        (0..rank).rev().map(|n| format!(" && MMB_LIKELY(mmbc_step(array, {n}, s{n}, &position))")).collect();
    let accessors = Type::ALL.map(|ty| {
        let (result, ty) = (c_type(Kind::Ref(ty)), type_name(ty));
        format!(
            "MMB_INLINE {result} mmbc_{ty}_at{rank}({parameters}) {{
    size_t position = 0;
    if (MMB_LIKELY(array->rank == {rank}){steps})
        return mmbc_{ty}_in(array, position);
    mmbc_missing{rank}(array, {arguments}, on_failure);
    mmbc_has_ended_unless_caught(on_failure);
    return ({result}){{0}};
}}\n"
        )
    });
    format!("__attribute__((cold)) void mmbc_missing{rank}({parameters});\n{}", accessors.concat())
}

/// The source of a crate that makes the runtime and a HAL into a static library for C.
/// `--cfg mmbc_without="graphics"` and the like leave out a part that the runtime was built without.
pub fn glue(platform: Platform) -> String {
    let preamble = match platform {
        Platform::Host => "use mmbc_hal_host as hal;\n",
        Platform::Pico { .. } => "#![no_std]\nuse mmbc_hal_pico as hal;\n",
    };
    let sizes = SHARED_STRUCTS.map(|(_, name, narrow, wide)| {
        format!("const _: () = assert!(size_of::<{name}>() == if usize::BITS == 32 {{ {narrow} }} else {{ {wide} }});\n")
    });
    let provisions = needs()
        .into_iter()
        .map(|need| export(&format!("mmbc_provide_{need}()"), &format!("hal::provide::{need}()")));
    let drivers = DRIVERS.iter().filter(|_| platform != Platform::Host).map(|driver| {
        condition(part_for(driver))
            + &export(
                &format!("mmbc_attach_{driver}(settings: *const u8, size: usize)"),
                &format!(
                    "hal::attach::{driver}(List {{ items: settings, count: size, item_size: 1 }}.items())"
                ),
            )
    });
    let elements = (1..=MAX_DOS_RANK).map(|rank| {
        let (parameters, arguments) =
            (subscripts(rank, |n| format!("s{n}: i64")), subscripts(rank, |n| format!("s{n}")));
        export(
            &format!("mmbc_missing{rank}(array: &Array<i64>, {parameters}, on_failure: c_int)"),
            &format!("checked(array.element([{arguments}]).map(drop), on_failure)"),
        )
    });
    let functions: String = provisions
        .chain(drivers)
        .chain(elements)
        .chain(ENTRIES.iter().map(|it| condition(it.part()) + &entry_point(it)))
        .collect();
    [preamble, include_str!("glue.rs.in"), &sizes.concat(), &functions].concat()
}

fn condition(part: Option<Part>) -> String {
    part.map(|part| format!("#[cfg(not(mmbc_without = \"{}\"))]\n", part.feature())).unwrap_or_default()
}

fn export(head: &str, body: &str) -> String {
    format!("#[unsafe(no_mangle)]\nextern \"C\" fn {head} {{\n    {body}\n}}\n")
}

fn entry_point(entry: &Entry) -> String {
    let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
    for (index, &Parameter { kind, optional, .. }) in entry.parameters.iter().enumerate() {
        let (name, ty) = (format!("a{index}"), rust_type(kind));
        let (ty, argument) = match (optional, is_pointer(kind)) {
            (false, _) => (ty.to_owned(), converted(kind, &name)),
            (true, true) => (format!("Option<{ty}>"), name.clone()),
            (true, false) => {
                (format!("Option<&{ty}>"), format!("{name}.map(|&it| {})", converted(kind, "it")))
            }
        };
        parameters.push(format!("{name}: {ty}"));
        arguments.push(argument);
    }
    let mut call = format!("rt::{}({})", entry.name, commas(arguments));
    if entry.fallible {
        parameters.push("on_failure: c_int".to_owned());
        call = format!(
            "checked({call}{}, on_failure)",
            if entry.result == Kind::Never { ".map(drop)" } else { "" }
        );
    }
    export(&format!("mmb_{}({}) -> {}", entry.name, commas(parameters), rust_type(entry.result)), &call)
}

/// The argument that the runtime takes, from the one that C passes.
fn converted(kind: Kind, name: &str) -> String {
    match kind {
        Kind::List(_) | Kind::Table(_) => format!("{name}.items()"),
        Kind::Word(set) => {
            let arms = set.words.iter().enumerate().map(|(index, word)| {
                let rest = if index + 1 == set.words.len() { ".." } else { "" };
                format!("{index}{rest} => rt::{}::{}", set.name, word.variant)
            });
            format!("match {name} {{ {} }}", commas(arms))
        }
        _ => name.to_owned(),
    }
}
