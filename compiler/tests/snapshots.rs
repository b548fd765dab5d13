//! Snapshots of what the compiler makes of the programs in this folder. Review changes with `cargo insta review`.

use std::{fs, path::Path};

use mmbc_compiler::{Compilation, PicoConsole, Platform, Source, compile};

fn compiled(path: &Path) -> (Source, Compilation) {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let source = Source::new(&name, &fs::read(path).expect("the program can be read"));
    let compilation = compile(&source);
    (source, compilation)
}

#[test]
fn programs() {
    insta::glob!("programs/*.bas", |path| {
        let (_, compilation) = compiled(path);
        assert_eq!(compilation.diagnostics, []);
        let program = compilation.program.unwrap();
        insta::assert_snapshot!("ir", program.ir_text(Platform::Host));
        insta::assert_snapshot!("rust", program.rust(Platform::Host));
        let (listing, c) = (program.c_listing(Platform::Host), program.c(Platform::Host));
        let without_directives = c.lines().filter(|line| !line.starts_with("#line "));
        assert_eq!(Vec::from_iter(listing.lines()), Vec::from_iter(without_directives));
        insta::assert_snapshot!("c", listing);
    });
}

#[test]
fn c_that_is_compiled_names_the_basic_lines() {
    let text = b"For n% = 1 To 3\n  Print n%; Twice%(n%)\nNext\n\nFunction Twice%(n%)\n  Twice% = 2 * n%\nEnd Function\n";
    let program = compile(&Source::new("twice.bas", text)).program.unwrap();
    insta::assert_snapshot!(program.c(Platform::Host));
}

#[test]
fn diagnostics() {
    insta::glob!("diagnostics/*.bas", |path| {
        let (source, compilation) = compiled(path);
        let notes = compilation.program.iter().flat_map(|program| program.notes());
        let rendered: Vec<String> =
            compilation.diagnostics.iter().chain(notes).map(|it| it.render(&source, false)).collect();
        let verdict = if compilation.program.is_some() { "builds" } else { "is refused" };
        insta::assert_snapshot!("messages", format!("{}\nThe program {verdict}.", rendered.join("\n")));
    });
}

#[test]
fn a_pico_program_has_no_std() {
    let program = compile(&Source::new("hello.bas", b"Print \"hello\"")).program.unwrap();
    insta::assert_snapshot!(program.rust(Platform::Pico { console: PicoConsole::Uart }));
}

#[test]
fn json_gives_the_place_in_characters() {
    let source = Source::new("a.bas", "Print \"é\" : GoTo nowhere".as_bytes());
    insta::assert_snapshot!(compile(&source).diagnostics[0].to_json(&source));
}

#[test]
fn what_is_no_program_is_refused() {
    let deep = format!("x = {}1{}", "(".repeat(150), ")".repeat(150));
    let messages = [b"MZ\0\0\x01\0\0x".to_vec(), vec![b'x'; 10_001], deep.into_bytes()].map(|bytes| {
        let source = Source::new("a.bas", &bytes);
        compile(&source).diagnostics[0].render(&source, false)
    });
    insta::assert_snapshot!(messages.join("\n"));
}
