//! Builds and runs every program in the folders of `tests/cases`, and compares what it prints.
//!
//! | File       | Meaning                                                      |
//! |------------|--------------------------------------------------------------|
//! | `NAME.bas` | The program                                                  |
//! | `NAME.out` | What it prints                                               |
//! | `NAME.in`  | What is typed at it, if anything                             |
//! | `NAME.err` | Its standard error, if it is to end with an uncaught error   |
//! | `FLAGS`    | More flags for `mmbc build`, for all of the folder's cases   |
//! | `NO_PICO`  | How the names begin of the cases that the board cannot run   |
//! | `ON_PICO`  | The cases that run on the board without `--include-ignored`  |
//!
//! A test is named `WAY::FOLDER::NAME`, after one of the [`WAYS`]. Some ways take only a share of the
//! cases, unless `-- --include-ignored` is added. The board's share is chosen so that each folder, and each
//! family of built-ins that any case uses, is in it.

mod support;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use libtest_mimic::{Arguments, Failed, Trial};

use crate::support::{boot, mmbc, program, tests_folder, text};

/// One way to build and run a case.
struct Way {
    name: &'static str,
    is_on_pico: bool,
    flags: &'static [&'static str],
    c_flags: &'static str,
    /// The variables that turn on mmbc's switches for tests.
    switches: &'static [&'static str],
    /// Of the cases that it can take, one in this many is usually run.
    share: usize,
}

/// The C must draw no warning.
const STRICT_C: &str = "-Wall -Wextra -Werror";

/// Nor do anything undefined. Without optimisation it builds fastest.
const SANITIZED_C: &str = "-O0 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";

/// The program checks what the optimiser has proved.
const AUDIT: &str = "MMBC_TEST_AUDIT";

/// Lowering assumes as little as it can, which must change no result.
const WIDEST_FLOW: &str = "MMBC_TEST_WIDEST_FLOW";

const HOST: Way = Way {
    name: "host",
    is_on_pico: false,
    flags: &["--backend", "rust"],
    c_flags: STRICT_C,
    switches: &[],
    share: 1,
};
const THROUGH_C: Way = Way { flags: &["--backend", "c"], ..HOST };

const WAYS: &[Way] = &[
    HOST,
    Way { name: "host_c", c_flags: SANITIZED_C, switches: &[AUDIT], ..THROUGH_C },
    // At -O2, as users get it.
    Way { name: "host_c_optimised", share: 10, ..THROUGH_C },
    Way { name: "host_unoptimised", flags: &["--opt", "0"], share: 20, ..HOST },
    Way { name: "host_widest", switches: &[WIDEST_FLOW], share: 20, ..HOST },
    // A build for the board takes five times as long through Rust as through C.
    Way { name: "pico", is_on_pico: true, share: 5, ..HOST },
    Way { name: "pico_c", is_on_pico: true, switches: &[AUDIT], ..THROUGH_C },
];

/// It needs the interpreter, which takes rustc 20 s to build for the board. `tests/behaviour` does that once.
const LEFT_TO_C: &str = "peripheral_edges";

/// What the sanitizer says when a case asks for too much memory on purpose.
const REFUSED_ALLOCATION: &str = "WARNING: AddressSanitizer failed to allocate";

fn main() -> io::Result<ExitCode> {
    let mut trials = Vec::new();
    for folder in sorted_entries(&tests_folder().join("cases"))?.iter().filter(|path| path.is_dir()) {
        let sources =
            sorted_entries(folder)?.into_iter().filter(|path| path.extension().is_some_and(|it| it == "bas"));
        let cases: Vec<Case> = sources.map(|source| Case { source }).collect();
        let on_pico = words_in(&folder.join("ON_PICO"));
        let are_all_there =
            on_pico.iter().all(|name| cases.iter().any(|case| case.name() == *name && case.suits_pico()));
        assert!(
            !on_pico.is_empty() && are_all_there,
            "ON_PICO in {} must name cases for the board",
            folder.display()
        );
        for way in WAYS {
            trials.extend(trials_of(&cases, &on_pico, way));
        }
    }
    assert!(!trials.is_empty(), "tests/cases holds no cases");
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

/// A share starts with a folder's first case, so that no folder is left out of it.
fn trials_of(cases: &[Case], on_pico: &[String], way: &'static Way) -> Vec<Trial> {
    let (mut trials, mut candidates) = (Vec::new(), 0);
    for case in cases.iter().filter(|case| !way.is_on_pico || case.suits_pico()) {
        let is_too_slow = way.flags == HOST.flags && case.name() == LEFT_TO_C;
        let is_candidate = !way.is_on_pico || on_pico.contains(&case.name()) && !is_too_slow;
        let is_chosen = is_candidate && candidates % way.share == 0;
        candidates += usize::from(is_candidate);
        let name = format!("{}::{}::{}", way.name, stem(case.folder()), case.name());
        let case = case.clone();
        let run = move || if way.is_on_pico { case.run_on_pico(way) } else { case.run_on_host(way) };
        trials.push(Trial::test(name, run).with_ignored_flag(!is_chosen));
    }
    trials
}

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

/// None if there is no such file.
fn words_in(file: &Path) -> Vec<String> {
    fs::read_to_string(file).unwrap_or_default().split_whitespace().map(str::to_owned).collect()
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

#[derive(Clone)]
struct Case {
    source: PathBuf,
}

impl Case {
    fn name(&self) -> String {
        stem(&self.source)
    }

    fn suits_pico(&self) -> bool {
        !words_in(&self.folder().join("NO_PICO")).iter().any(|start| self.name().starts_with(start))
    }

    /// USB is slower to emulate, so about one case in four has it, and those that need the UART's pins.
    fn console(&self) -> &'static str {
        let uses_pins = stem(self.folder()).starts_with("hardware");
        if uses_pins || self.name().len().is_multiple_of(4) { "usb" } else { "uart" }
    }

    fn run_on_host(&self, way: &Way) -> Result<(), Failed> {
        let (built, empty) = (tempfile::tempdir()?, tempfile::tempdir()?);
        let executable = built.path().join("case.exe");
        self.build(&executable, way, &[])?;
        let typed = self.file("in").map(fs::read).transpose()?.unwrap_or_default();
        let mut case = program(&executable);
        case.env("ASAN_OPTIONS", "allocator_may_return_null=1");
        let done = case.current_dir(&empty).write_stdin(typed).output()?;
        let complaints = text(&done.stderr);
        let complaints = complaints.split_inclusive('\n').filter(|line| !line.contains(REFUSED_ALLOCATION));

        let (printed, error) = self.expected()?;
        compare("standard error", &error, &complaints.collect::<String>())?;
        compare("the output", &printed, &text(&done.stdout))?;
        let status = i32::from(self.file("err").is_some());
        if done.status.code() == Some(status) {
            Ok(())
        } else {
            Err(format!("expected exit status {status}, got {}", done.status).into())
        }
    }

    fn run_on_pico(&self, way: &Way) -> Result<(), Failed> {
        let (built, console) = (tempfile::tempdir()?, self.console());
        let image = built.path().join("case.uf2");
        self.build(&image, way, &["--target", "pico", "--console", console])?;
        let input = self.file("in").map(|path| format!("--input={}", path.display()));
        let shown = boot(&image, input.as_deref().as_slice());
        let (printed, error) = self.expected()?;
        compare(&format!("the {console} console"), &(printed + &error), &shown)
    }

    /// Builds in the case's folder, so that messages name the file alone.
    fn build(&self, product: &Path, way: &Way, flags: &[&str]) -> Result<(), Failed> {
        let mut build = mmbc(self.folder());
        // A CSUB tells addresses apart by their low 32 bits, which the address sanitizer's heaps share.
        let c_flags =
            way.c_flags.replace("address,", if self.folder().ends_with("csub") { "" } else { "address," });
        build.env("CFLAGS", &c_flags).env("TARGET_CFLAGS", &c_flags);
        build.envs(way.switches.iter().map(|switch| (switch, "1")));
        build.arg("build").args(self.source.file_name()).arg("-o").arg(product);
        let done = build.args(way.flags).args(flags).args(words_in(&self.folder().join("FLAGS"))).output()?;
        if done.status.success() {
            Ok(())
        } else {
            Err(format!("the build failed:\n{}", String::from_utf8_lossy(&done.stderr)).into())
        }
    }

    /// The output and the error report.
    fn expected(&self) -> Result<(String, String), Failed> {
        let printed = fs::read(self.file("out").ok_or("the case has no .out file")?)?;
        let error = self.file("err").map(fs::read).transpose()?.unwrap_or_default();
        Ok((text(&printed), text(&error)))
    }

    fn folder(&self) -> &Path {
        self.source.parent().unwrap_or(&self.source)
    }

    fn file(&self, extension: &str) -> Option<PathBuf> {
        Some(self.source.with_extension(extension)).filter(|path| path.exists())
    }
}

fn compare(what: &str, expected: &str, actual: &str) -> Result<(), Failed> {
    if expected == actual {
        return Ok(());
    }
    let pairs = expected.lines().zip(actual.lines());
    let line = 1 + pairs.take_while(|(expected, actual)| expected == actual).count();
    Err(format!("{what} differs at line {line}\n--- expected\n{expected}--- actual\n{actual}").into())
}
