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
//!
//! Every case runs on the host, as `host::FOLDER::NAME`, and a share of them on the emulated
//! board, as `pico::FOLDER::NAME`. To run the rest there too, add `-- --include-ignored`.
//! Through the C back end they are `host_c::…`, under the sanitizers, and `pico_c::…`.

mod support;

use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, io};

use libtest_mimic::{Arguments, Failed, Trial};

use crate::support::{boot, mmbc, program, tests_folder, text};

/// One case in this many runs on the board, besides those that read input or end in an error.
const PICO_SHARE: usize = 12;

/// One in this many runs there through C.
const PICO_C_SHARE: usize = 19;

/// The C must draw no warning and do nothing undefined. Without optimisation it builds fastest.
const STRICT_C: &str = "-O0 -Wall -Wextra -Werror -fsanitize=address,undefined -fno-sanitize-recover=all";

/// What the sanitizer says when a case asks for too much memory on purpose.
const REFUSED_ALLOCATION: &str = "WARNING: AddressSanitizer failed to allocate";

fn main() -> io::Result<ExitCode> {
    let mut trials = Vec::new();
    for folder in sorted_entries(&tests_folder().join("cases"))?.iter().filter(|path| path.is_dir()) {
        for source in sorted_entries(folder)? {
            if source.extension().is_some_and(|extension| extension == "bas") {
                trials.extend(Case { source }.trials());
            }
        }
    }
    assert!(!trials.is_empty(), "tests/cases holds no cases");
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn sorted_entries(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut paths = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

#[derive(Clone)]
struct Case {
    source: PathBuf,
}

impl Case {
    fn trials(self) -> Vec<Trial> {
        let stem = |path: &Path| path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
        let name = format!("{}::{}", stem(self.folder()), stem(&self.source));
        // Chosen by name, so that adding a case does not change how the others run.
        let lot: usize = name.bytes().map(usize::from).sum();
        // The UART console would take GP0 and GP1.
        let console =
            if name.starts_with("hardware") || (lot / PICO_SHARE).is_multiple_of(2) { "usb" } else { "uart" };
        let is_chosen = lot.is_multiple_of(PICO_SHARE) || self.file("in").or(self.file("err")).is_some();
        let excluded = fs::read_to_string(self.folder().join("NO_PICO")).unwrap_or_default();
        let is_host_only = excluded.split_whitespace().any(|start| stem(&self.source).starts_with(start));
        // Linking the interpreter and every built-in takes twenty seconds. The behaviour tests do that once.
        let source = text(&fs::read(&self.source).unwrap_or_default()).to_lowercase();
        let is_slow = source.contains("execute ") || source.contains("eval(");
        let mut trials = Vec::new();
        for (backend, suffix, is_chosen) in [("rust", "", is_chosen), ("c", "_c", lot % PICO_C_SHARE == 1)] {
            let (case, twin) = (self.clone(), self.clone());
            trials.push(Trial::test(format!("host{suffix}::{name}"), move || case.run_on_host(backend)));
            if !is_host_only {
                let trial =
                    Trial::test(format!("pico{suffix}::{name}"), move || twin.run_on_pico(backend, console));
                trials.push(trial.with_ignored_flag(!is_chosen || is_slow));
            }
        }
        trials
    }

    fn run_on_host(&self, backend: &str) -> Result<(), Failed> {
        let (built, empty) = (tempfile::tempdir()?, tempfile::tempdir()?);
        let executable = built.path().join("case.exe");
        self.build(&executable, &["--backend", backend])?;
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

    fn run_on_pico(&self, backend: &str, console: &str) -> Result<(), Failed> {
        let built = tempfile::tempdir()?;
        let image = built.path().join("case.uf2");
        self.build(&image, &["--backend", backend, "--target", "pico", "--console", console])?;
        let input = self.file("in").map(|path| format!("--input={}", path.display()));
        let shown = boot(&image, input.as_deref().as_slice());
        let (printed, error) = self.expected()?;
        compare(&format!("the {console} console"), &(printed + &error), &shown)
    }

    /// Builds in the case's folder, so that messages name the file alone.
    fn build(&self, product: &Path, flags: &[&str]) -> Result<(), Failed> {
        let folder_flags = fs::read_to_string(self.folder().join("FLAGS")).unwrap_or_default();
        let mut build = mmbc(self.folder());
        // A CSUB tells addresses apart by their low 32 bits, which the address sanitizer's heaps share.
        let strict_c =
            STRICT_C.replace("address,", if self.folder().ends_with("csub") { "" } else { "address," });
        build.env("CFLAGS", strict_c).env("TARGET_CFLAGS", "-Wall -Wextra -Werror");
        build.arg("build").args(self.source.file_name()).arg("-o").arg(product);
        let done = build.args(flags).args(folder_flags.split_whitespace()).output()?;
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
