//! Shows what each pass does to the programs in its folder under `tests/passes`.
//! Review changes with `cargo insta review`.

use std::{
    fs,
    path::{Path, PathBuf},
};

use super::{Context, Machine, Pass, Settings, pieces::Sizes, pipeline};
use crate::{PicoConsole, Platform, Source, compile, emit::listing};

const EVERY_PASS: Settings = Settings { is_optimised: true, is_audited: true };

/// Small enough for an example to count as a long program.
const TINY_PIECES: Sizes = Sizes { long_program: 4, piece: 2, small_routine: 2 };

#[test]
fn each_pass_changes_its_examples() {
    let passes = pipeline(EVERY_PASS);
    for (index, &pass) in passes.iter().enumerate() {
        if passes[..index].contains(&pass) {
            continue;
        }
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/passes").join(folder_name(pass));
        let examples = programs_in(&folder);
        assert!(!examples.is_empty(), "{pass:?} has no example in {}", folder.display());
        for path in examples {
            let name = path.file_stem().unwrap().to_string_lossy();
            let text = fs::read_to_string(&path).unwrap();
            let Some([before, after]) = first_change(pass, &name, &text) else {
                panic!("{pass:?} changes nothing in {}", path.display());
            };
            let shown = format!("{text}\n==== before ====\n{before}\n==== after ====\n{after}");
            insta::with_settings!(
                { snapshot_path => &folder, prepend_module_to_snapshot => false, omit_expression => true },
                { insta::assert_snapshot!(&*name, shown) }
            );
        }
    }
}

/// `UseRanges` has `use_ranges`.
fn folder_name(pass: Pass) -> String {
    let mut name = String::new();
    for letter in format!("{pass:?}").chars() {
        if letter.is_ascii_uppercase() && !name.is_empty() {
            name.push('_');
        }
        name.push(letter.to_ascii_lowercase());
    }
    name
}

fn programs_in(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).into_iter().flatten().map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|extension| extension == "bas")).collect()
}

/// The IR on either side of the first turn of `shown` that changes it.
fn first_change(shown: Pass, name: &str, text: &str) -> Option<[String; 2]> {
    let source = Source::new(&format!("{name}.bas"), text.as_bytes());
    let compilation = compile(&source);
    assert_eq!(compilation.diagnostics, [], "in {name}");
    let mut program = compilation.program.unwrap().ir;

    let platform =
        if name.starts_with("pico_") { Platform::Pico { console: PicoConsole::Usb } } else { Platform::Host };
    let sizes = if shown == Pass::CutIntoPieces { TINY_PIECES } else { Sizes::USUAL };
    let context = Context { source: &source, platform, machine: Machine::of(platform), sizes };
    for pass in pipeline(EVERY_PASS) {
        let before = listing::print(&program, &source);
        pass.apply(&mut program, &context);
        let after = listing::print(&program, &source);
        if pass == shown && before != after {
            return Some([before, after]);
        }
    }
    None
}
