//! The `mmbc-judge` command. See `docs/testing.md`.

use std::io::{self, Write};
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{fs, path};

use anyhow::{Context, Result, bail, ensure};
use clap::{Args, Parser};
use mmbc_judge::{
    campaign::{Bench, Board, Failure, in_batches, parse_seeds, shrink, try_batch},
    generator::{MAX_STATEMENTS, generate},
    judge::{Ending, Verdict, judge},
};

/// For a program that someone wrote, which may take its time.
const PATIENT_STATEMENTS: usize = 50_000_000;
const PROGRESS_EVERY: usize = 500;

/// Tests mmbc against a plain interpreter.
#[derive(Parser)]
enum Command {
    /// Interpret a program, with NAME.in as what is typed at it
    Run { program: PathBuf },
    /// Compare generated programs, as mmbc builds them, with the judge
    Campaign(Campaign),
    /// Make a program smaller for as long as it differs from the judge, and print it
    Shrink {
        program: PathBuf,
        #[command(flatten)]
        setting: Setting,
    },
    /// Write generated programs to a folder, each with what the judge prints for it
    Write {
        /// FIRST..END, or one seed
        #[arg(value_parser = parse_seeds)]
        seeds: Range<u64>,
        folder: PathBuf,
    },
}

#[derive(Args)]
struct Campaign {
    /// FIRST..END, or one seed
    #[arg(value_parser = parse_seeds)]
    seeds: Range<u64>,
    #[command(flatten)]
    setting: Setting,
    /// How many programs share a build. Many more make one long program, which the compiler cuts up
    #[arg(long, default_value_t = 10)]
    batch: usize,
    /// Where failures are saved
    #[arg(long, default_value = "target/campaign")]
    findings: PathBuf,
    /// Shrink only the first so many failures
    #[arg(long, default_value_t = 10)]
    shrink: usize,
}

#[derive(Args)]
struct Setting {
    /// The compiler to test
    #[arg(long)]
    mmbc: PathBuf,
    #[arg(long, default_value = "host")]
    target: Board,
    #[arg(long, default_value = "rust", value_parser = ["rust", "c"])]
    backend: String,
    #[arg(long, default_value = "1", value_parser = ["0", "1"])]
    opt: String,
    /// A variable for mmbc's environment
    #[arg(long, value_name = "NAME=VALUE", value_parser = parse_variable)]
    env: Vec<(String, String)>,
    /// The most builds to spend on shrinking one program
    #[arg(long, default_value_t = 400)]
    trials: usize,
}

fn parse_variable(text: &str) -> Result<(String, String)> {
    let (name, value) = text.split_once('=').context("it has no `=`")?;
    Ok((name.to_owned(), value.to_owned()))
}

impl Setting {
    /// Makes sure that the tools work, so that their absence is not taken for a thousand faults.
    fn bench(&self) -> Result<Bench> {
        let flags = ["--backend", &self.backend, "--opt", &self.opt].map(str::to_owned).into();
        let mmbc = path::absolute(&self.mmbc)?;
        let bench = Bench { mmbc, board: self.target, flags, environment: self.env.clone() };
        let greeting = "Print \"ready\"\n";
        match bench.difference(greeting, &judge(greeting.as_bytes(), b"", 1))? {
            Some(difference) => bail!("even one PRINT fails: {difference}"),
            None => Ok(bench),
        }
    }

    fn shrink(&self, bench: &Bench, source: &str) -> Result<(String, Verdict)> {
        shrink(source, self.trials, |source, verdict| Ok(bench.difference(source, verdict)?.is_some()))
    }
}

fn main() -> Result<ExitCode> {
    match Command::parse() {
        Command::Run { program } => return run(&program),
        Command::Campaign(campaign) => return campaign.run(),
        Command::Shrink { program, setting } => {
            let (source, bench) = (String::from_utf8(read(&program)?)?, setting.bench()?);
            let verdict = judge(source.as_bytes(), b"", MAX_STATEMENTS);
            if let Ending::Unjudged(reason) = verdict.ending {
                bail!("the program cannot be judged: {reason}");
            }
            ensure!(bench.difference(&source, &verdict)?.is_some(), "the program agrees with the judge");
            print!("{}", setting.shrink(&bench, &source)?.0);
        }
        Command::Write { seeds, folder } => {
            for program in seeds.map(generate) {
                save(&folder, &format!("seed{}", program.seed), &program.source, &program.verdict)?;
            }
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn read(file: &Path) -> Result<Vec<u8>> {
    fs::read(file).with_context(|| format!("cannot read {}", file.display()))
}

/// Undoes the reading as Latin-1.
fn bytes(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

fn run(program: &Path) -> Result<ExitCode> {
    let typed = program.with_extension("in");
    let typed = if typed.exists() { read(&typed)? } else { Vec::new() };
    let verdict = judge(&read(program)?, &typed, PATIENT_STATEMENTS);
    io::stdout().write_all(&bytes(&verdict.output))?;
    io::stdout().flush()?;
    let name = program.file_name().unwrap_or_default().to_string_lossy();
    io::stderr().write_all(&bytes(&verdict.report(&name)))?;
    match verdict.ending {
        Ending::Normal => Ok(ExitCode::SUCCESS),
        Ending::Error { .. } => Ok(ExitCode::FAILURE),
        Ending::Unjudged(reason) => bail!("the program cannot be judged: {reason}"),
    }
}

/// Writes a program as a case. `NAME.departs` says after how many bytes PicoMite may differ, and why.
fn save(folder: &Path, name: &str, source: &str, verdict: &Verdict) -> Result<()> {
    fs::create_dir_all(folder)?;
    let departure = verdict.departure.as_ref().map(|it| format!("{} {}\n", it.printed, it.reason));
    let report = Some(verdict.report(&format!("{name}.bas"))).filter(|report| !report.is_empty());
    let files = [
        ("bas", Some(source.to_owned())),
        ("out", Some(verdict.output.clone())),
        ("err", report),
        ("departs", departure),
    ];
    for (extension, content) in files {
        let file = folder.join(format!("{name}.{extension}"));
        match content {
            Some(content) => fs::write(file, bytes(&content))?,
            None if file.exists() => fs::remove_file(file)?,
            None => {}
        }
    }
    Ok(())
}

impl Campaign {
    fn run(&self) -> Result<ExitCode> {
        let bench = self.setting.bench()?;
        let (mut tried, mut failed) = (0, 0);
        in_batches(self.seeds.clone(), self.batch, |programs| {
            let before = tried;
            tried += programs.len();
            for failure in try_batch(&bench, programs)? {
                failed += 1;
                self.record(&bench, &failure, failed <= self.shrink)?;
            }
            if tried / PROGRESS_EVERY > before / PROGRESS_EVERY {
                eprintln!("{tried} tried, {failed} differ");
            }
            Ok(())
        })?;
        println!("{} programs agree with the judge, and {failed} differ", tried - failed);
        Ok(if failed == 0 { ExitCode::SUCCESS } else { ExitCode::FAILURE })
    }

    fn record(&self, bench: &Bench, failure: &Failure, is_to_shrink: bool) -> Result<()> {
        let (program, name) = (&failure.program, format!("seed{}", failure.program.seed));
        println!("{name}: {}", failure.difference);
        save(&self.findings, &name, &program.source, &program.verdict)?;
        if let Some((sources, index)) = &failure.batch {
            let folder = self.findings.join(format!("{name}_batch"));
            fs::create_dir_all(&folder)?;
            let main = folder.join(Bench::write_sources(&folder, sources)?);
            println!("  only in its batch: build {} and type {index}", main.display());
        } else if is_to_shrink {
            let (source, verdict) = self.setting.shrink(bench, &program.source)?;
            save(&self.findings, &format!("{name}_small"), &source, &verdict)?;
            println!(
                "  shrunk to {} lines in {}/{name}_small.bas",
                source.lines().count(),
                self.findings.display()
            );
        }
        Ok(())
    }
}
