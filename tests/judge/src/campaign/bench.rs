//! Builds programs with mmbc, and runs them on the host or on the emulated Pico.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, ExitStatus};
use std::time::Duration;

use anyhow::{Context, Result, bail};
use wait_timeout::ChildExt;

use crate::judge::Verdict;

pub(super) const BUILD_FAILED: &str = "the build failed";

/// Only a program that hangs gets this far. It is killed sooner if it prints without end.
const HOST_PATIENCE: Duration = Duration::from_secs(10);
const BOARD_PATIENCE: Duration = Duration::from_secs(120);
const WATCH_INTERVAL: Duration = Duration::from_millis(100);
const MAX_OUTPUT_BYTES: u64 = 1 << 20;
const EMULATED_SECONDS: &str = "2";

/// What reads the number of the program to run.
const MENU: &str = "menu.bas";

#[derive(Clone, Copy, Debug, PartialEq, clap::ValueEnum)]
pub enum Board {
    Host,
    /// An emulated RP2040.
    Pico,
}

/// Where and how programs are tried.
#[derive(Clone, Debug)]
pub struct Bench {
    pub mmbc: PathBuf,
    pub board: Board,
    /// More arguments for `mmbc build`, such as `--backend c`.
    pub flags: Vec<String>,
    /// More environment for `mmbc build`.
    pub environment: Vec<(String, String)>,
}

#[derive(Debug, PartialEq)]
pub enum Observed {
    /// The output and then any report of an error, which names `file`. A board has no exit status.
    Ran { console: String, status: Option<i32>, file: String },
    /// It was not built, or it crashed or hung.
    Broken(String),
}

impl Bench {
    /// Tries one program in a build of its own.
    pub fn difference(&self, source: &str, verdict: &Verdict) -> Result<Option<String>> {
        Ok(super::difference(verdict, &self.run(&[source.to_owned()])?[0]))
    }

    /// Builds the programs into one product, and starts that afresh for each.
    pub fn run(&self, sources: &[String]) -> Result<Vec<Observed>> {
        let folder = tempfile::tempdir()?;
        let main = Self::write_sources(folder.path(), sources)?;
        let refusal = self.build(folder.path(), &main)?;
        let observe = |index| match &refusal {
            Some(why) => Ok(Observed::Broken(format!("{BUILD_FAILED}: {why}"))),
            None => self.start(folder.path(), index, main == MENU),
        };
        (0..sources.len()).map(observe).collect()
    }

    /// Gives the name of the file to build. RUN builds a program in, and has it lowered on its own.
    pub fn write_sources(folder: &Path, sources: &[String]) -> Result<String> {
        let mut menu = "Input choice%\n".to_owned();
        for (index, source) in sources.iter().enumerate() {
            fs::write(folder.join(file_name(index)), source)?;
            menu += &format!("If choice% = {index} Then Run \"{}\"\n", file_name(index));
        }
        if sources.len() == 1 {
            return Ok(file_name(0));
        }
        fs::write(folder.join(MENU), menu)?;
        Ok(MENU.to_owned())
    }

    /// Gives the complaint, if the build fails.
    fn build(&self, folder: &Path, main: &str) -> Result<Option<String>> {
        let mut build = Command::new(&self.mmbc);
        build.current_dir(folder).envs(self.environment.iter().cloned());
        build.args(["build", main, "-o", self.product()]).args(&self.flags);
        if self.board == Board::Pico {
            build.args(["--target", "pico", "--console", "uart"]);
        }
        let done = build.output().with_context(|| format!("cannot start {}", self.mmbc.display()))?;
        if done.status.success() {
            return Ok(None);
        }
        // Warnings come first, and are no fault.
        let messages = String::from_utf8_lossy(&done.stderr);
        let complaint =
            messages.lines().skip_while(|line| !line.starts_with("error") && !line.contains("panicked"));
        Ok(Some(format!("{}\n{}", done.status, complaint.take(12).collect::<Vec<_>>().join("\n"))))
    }

    fn product(&self) -> &'static str {
        match self.board {
            Board::Host => "product.exe",
            Board::Pico => "product.uf2",
        }
    }

    fn start(&self, folder: &Path, index: usize, has_menu: bool) -> Result<Observed> {
        let [typed, output, errors] = ["typed", "output", "errors"].map(|name| folder.join(name));
        fs::write(&typed, if has_menu { format!("{index}\n") } else { String::new() })?;
        let product = folder.join(self.product());
        let (mut command, patience) = match self.board {
            Board::Host => (Command::new(product), HOST_PATIENCE),
            Board::Pico => (board_command(&product, &typed), BOARD_PATIENCE),
        };
        command.current_dir(folder).stdin(File::open(&typed)?);
        command.stdout(File::create(&output)?).stderr(File::create(&errors)?);
        let Some(status) = supervise(&mut command, patience, &output)? else {
            return Ok(Observed::Broken("it does not end".to_owned()));
        };
        let (mut console, errors) = (read_text(&output)?, read_text(&errors)?);
        if has_menu {
            // The first line is the prompt and its answer.
            console = console.split_once('\n').map_or(String::new(), |(_, rest)| rest.to_owned());
        }
        let file = file_name(index);
        Ok(match (self.board, status.code()) {
            (Board::Host, None) => Observed::Broken(format!("it died: {status}")),
            (Board::Host, status) => Observed::Ran { console: console + &errors, status, file },
            (Board::Pico, Some(0)) => Observed::Ran { console, status: None, file },
            (Board::Pico, _) => bail!("the emulator failed: {errors}"),
        })
    }
}

fn file_name(index: usize) -> String {
    format!("program{index}.bas")
}

fn board_command(image: &Path, typed: &Path) -> Command {
    let mut node = Command::new("node");
    node.arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("../board/board.mjs")).arg(image);
    node.arg("--input").arg(typed).args(["--seconds", EMULATED_SECONDS]);
    node
}

/// Gives None if the process had to be killed.
fn supervise(command: &mut Command, patience: Duration, output: &Path) -> Result<Option<ExitStatus>> {
    let mut child = command.spawn().with_context(|| format!("cannot start {:?}", command.get_program()))?;
    for _ in 0..patience.as_millis() / WATCH_INTERVAL.as_millis() {
        if let Some(status) = child.wait_timeout(WATCH_INTERVAL)? {
            return Ok(Some(status));
        }
        if fs::metadata(output)?.len() > MAX_OUTPUT_BYTES {
            break;
        }
    }
    child.kill()?;
    child.wait()?;
    Ok(None)
}

/// As Latin-1 and without carriage returns, like a verdict's output.
fn read_text(path: &Path) -> Result<String> {
    Ok(fs::read(path)?.into_iter().filter(|&byte| byte != b'\r').map(char::from).collect())
}
