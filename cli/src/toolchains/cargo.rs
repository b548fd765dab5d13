//! Runs Cargo on a package of ours, shows progress, and collects what it built.

use std::ffi::{OsStr, OsString};
use std::io::{self, BufRead, BufReader, IsTerminal, Read, Seek, Write};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, Result, bail};
use serde_json::Value;

use super::advice::require_system_linker;
use super::rustc::Rustc;
use crate::output;

/// Settings meant for the user's own projects and C, which must not shape the runtime.
const FOREIGN_SETTINGS: [&str; 5] =
    ["CARGO_BUILD_", "CARGO_INCREMENTAL", "CARGO_PROFILE_", "CFLAGS", "RUSTC_WORKSPACE_WRAPPER"];

fn cargo_in(package: &Path, rustc: &Rustc) -> Result<Command> {
    let mut command = Command::new(rustc.cargo()?);
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if FOREIGN_SETTINGS.iter().any(|start| text.starts_with(start)) {
            command.env_remove(name);
        }
    }
    command.current_dir(package).env("RUSTC", &rustc.path);
    Ok(command)
}

/// Downloads the crates that any feature of the package may use. A failure is left for the build that needs one.
pub fn fetch(rustc: &Rustc, package: &Path, triple: &str) -> Result<()> {
    let mut cargo = cargo_in(package, rustc)?;
    cargo.args(["fetch", "--config=net.retry=0", "--target", triple]).stdin(Stdio::null());
    cargo.output().map(drop).context("cannot run cargo")
}

pub struct Build {
    pub command: Command,
    triple: String,
}

impl Build {
    pub fn new(rustc: &Rustc, package: &Path, triple: &str, flags: &[OsString]) -> Result<Self> {
        let mut command = cargo_in(package, rustc)?;
        command
            .args(["build", "--release", "--target", triple])
            .args(["--target-dir=target", "--color=never"])
            .arg("--message-format=json-render-diagnostics")
            .env("CARGO_ENCODED_RUSTFLAGS", flags.join(OsStr::new("\x1f")));
        let triple = triple.to_owned();
        Ok(Self { command, triple })
    }

    /// `what` completes "Preparing ...".
    pub fn run(mut self, what: &str) -> Result<Products> {
        output::note(format_args!("Preparing {what}. This is done only once."));
        let started = Instant::now();
        let mut log_file = tempfile::tempfile().context("cannot make a temporary file")?;
        let command = self.command.stdin(Stdio::null()).stdout(Stdio::piped());
        let spawned = command.stderr(log_file.try_clone()?).spawn();
        let mut cargo = spawned.context("cannot run cargo")?;

        let mut products = Products::default();
        let mut parts = 0;
        for line in BufReader::new(cargo.stdout.take().context("cannot hear cargo")?).lines() {
            let message: Value = serde_json::from_str(&line?).unwrap_or_default();
            products.take_from(&message, &self.triple);
            if let Some(name) = message["target"]["name"].as_str() {
                parts += 1;
                show_progress(&format!("  {parts} built: {name}"));
            }
        }
        show_progress("");

        if !cargo.wait()?.success() {
            let mut log = Vec::new();
            log_file.rewind()?;
            log_file.read_to_end(&mut log)?;
            let log = String::from_utf8_lossy(&log);
            require_system_linker(&log)?;
            bail!(
                "cannot prepare {what}. The first build needs the network, to fetch a few \
                 libraries. Cargo said:\n{}",
                log.trim_end()
            );
        }
        let seconds = started.elapsed().as_secs_f32();
        output::note(format_args!("  done in {seconds:.1} s"));
        Ok(products)
    }
}

/// Rewrites the terminal's last line.
fn show_progress(text: &str) {
    if io::stderr().is_terminal() {
        let _ = write!(io::stderr(), "\r{text:48.48}\r");
    }
}

/// The files that compiling against a package needs: libraries, macros and linker scripts.
#[derive(Default)]
pub struct Products(Vec<PathBuf>);

impl Products {
    fn take_from(&mut self, message: &Value, triple: &str) {
        let paths = |field: &str| {
            let list = message[field].as_array().into_iter().flatten();
            list.filter_map(Value::as_str)
        };
        // The rest are the build scripts and their libraries.
        let release = Path::new(triple).join("release");
        let is_for_target = |path: &PathBuf| path.ancestors().any(|up| up.ends_with(&release));
        let is_macro = message["target"]["kind"][0] == "proc-macro";
        let files = paths("filenames").map(PathBuf::from);
        (self.0).extend(files.filter(|path| is_macro || is_for_target(path)));

        for search_path in paths("linked_paths") {
            let folder = fs::read_dir(search_path.trim_start_matches("native="));
            let files = folder.into_iter().flatten().flatten();
            let paths = files.map(|file| file.path());
            (self.0).extend(paths.filter(|path| is_linker_script(path) && is_for_target(path)));
        }
    }

    /// Gives each file a second name in `folder`, which later builds leave alone.
    pub fn link_into(&self, folder: &Path) -> Result<()> {
        for file in &self.0 {
            let copy = folder.join(file.file_name().unwrap_or_default());
            // Compilers replace their output files, but build scripts write into theirs.
            if is_linker_script(file) || fs::hard_link(file, &copy).is_err() {
                let copied = fs::read(file).and_then(|bytes| output::replace(&copy, &bytes, 0o777));
                copied.with_context(|| format!("cannot write {}", copy.display()))?;
            }
        }
        Ok(())
    }
}

pub fn is_linker_script(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension == "x")
}
