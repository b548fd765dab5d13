//! The judge must print what the language cases say, each in a process of its own.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, ExitCode};

use libtest_mimic::{Arguments, Failed, Trial};

/// The folders of `tests/cases` that are about the language. The others are about the library and the machines.
const FOLDERS: [&str; 6] = ["lang", "core", "fixed", "quirks", "errors", "compiler"];

/// The cases that the judge must decline, each with the reason that it gives.
const DECLINED: [(&str, &str); 3] = [
    ("compiler::pid_keeps_freed_view", "the judge lacks this use of MATH PID INIT"),
    ("core::key_interrupts", "the judge lacks this use of ON KEY"),
    ("core::tracing", "the judge lacks this use of TRACE ON"),
];

fn main() -> anyhow::Result<ExitCode> {
    let mut trials = Vec::new();
    for folder in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../cases"))? {
        let folder = folder?.path();
        if !FOLDERS.contains(&stem(&folder).as_str()) {
            continue;
        }
        for file in fs::read_dir(&folder)? {
            let case = file?.path();
            if case.extension().is_some_and(|extension| extension == "bas") {
                let name = format!("{}::{}", stem(&folder), stem(&case));
                trials.push(Trial::test(name.clone(), move || check(&name, &case)));
            }
        }
    }
    anyhow::ensure!(trials.len() > 150, "cases are missing");
    Ok(libtest_mimic::run(&Arguments::from_args(), trials).exit_code())
}

fn stem(path: &Path) -> String {
    path.file_stem().unwrap_or_default().to_string_lossy().into_owned()
}

fn check(name: &str, case: &Path) -> Result<(), Failed> {
    let done = Command::new(env!("CARGO_BIN_EXE_mmbc-judge")).arg("run").arg(case).output()?;
    let complaint = String::from_utf8_lossy(&done.stderr);
    if let Some((_, reason)) = DECLINED.iter().find(|(declined, _)| *declined == name) {
        if complaint.contains(reason) {
            return Ok(());
        }
        return Err(format!("the judge no longer says `{reason}`, but:\n{complaint}").into());
    }
    let report = case.with_extension("err");
    let ends_in_error = report.exists();
    compare(&if ends_in_error { read(report)? } else { Vec::new() }, &done.stderr)?;
    compare(&read(case.with_extension("out"))?, &done.stdout)?;
    if done.status.code() != Some(ends_in_error.into()) {
        return Err(format!("it ended with {}", done.status).into());
    }
    Ok(())
}

fn read(file: PathBuf) -> Result<Vec<u8>, Failed> {
    Ok(fs::read(file)?.into_iter().filter(|&byte| byte != b'\r').collect())
}

fn compare(expected: &[u8], actual: &[u8]) -> Result<(), Failed> {
    if expected == actual {
        return Ok(());
    }
    let [expected, actual] = [expected, actual].map(String::from_utf8_lossy);
    Err(format!("--- expected\n{expected}--- actual\n{actual}").into())
}
