//! Finds and runs other programs.

use std::collections::HashSet;
use std::env;
use std::ffi::OsString;
use std::path::{self, Path, PathBuf};
use std::process::{Command, Stdio};

pub fn flag(name: &str, path: &Path) -> OsString {
    let mut flag = OsString::from(name);
    flag.push(path);
    flag
}

/// Every program of this name on the path, each once.
pub fn on_path(name: &str) -> impl Iterator<Item = PathBuf> {
    let folders: Vec<_> = env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect();
    let mut seen = HashSet::new();
    let tools = folders.into_iter().filter_map(move |folder| tool_in(&folder, name));
    tools.filter(move |tool| seen.insert(tool.canonicalize().ok()))
}

/// Where a command is, whether it is given by its name or by a path.
pub fn located(program: &Path) -> Option<PathBuf> {
    match program.components().count() {
        1 => path::absolute(on_path(program.to_str()?).next()?).ok(),
        _ => path::absolute(program).ok().filter(|path| path.is_file()),
    }
}

pub fn tool_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let path = folder.join(format!("{name}{}", env::consts::EXE_SUFFIX));
    path.is_file().then_some(path)
}

/// What a program prints, if it runs and succeeds.
pub fn answer(command: &mut Command) -> Option<String> {
    let output = command.stdin(Stdio::null()).output().ok()?;
    let text = String::from_utf8_lossy(&output.stdout);
    output.status.success().then(|| text.into_owned())
}
