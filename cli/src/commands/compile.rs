//! `build`, `run`, `check`, `emit` and `clean`.

use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::{env, process};

use anyhow::{Context, Result, bail, ensure};
use mmbc_compiler::{Program, Source};

use super::options::input::{Input, MessageFormat};
use super::options::trial::Trial;
use super::sources;
use crate::building::backend::Backend;
use crate::building::firmware::Firmware;
use crate::building::parts::{Parts, needs_media};
use crate::building::{c, project};
use crate::cache::{Cache, Kind};
use crate::output::Destination;
use crate::target::Target;
use crate::toolchains::toolchain;
use crate::{cache, output};

pub fn build(input: &Input, output: Option<PathBuf>) -> Result<()> {
    let program = compile(input, MessageFormat::Human)?;
    let path = output.unwrap_or_else(|| default_output(input));
    let destination = destination_for(input, &program, &path)?;
    let Some(chip) = input.target.chip() else {
        return destination.write_executable(&executable(input, &program)?);
    };

    let elf_path = path.with_extension("elf");
    ensure!(
        elf_path != path,
        "cannot write the UF2 file to {}: the ELF file needs that name",
        path.display()
    );
    let elf_destination = destination_for(input, &program, &elf_path)?;
    let elf = executable(input, &program)?;
    let firmware = Firmware::from_elf(&elf, chip)?;
    destination.write(&firmware.uf2())?;
    if !destination.is_device() {
        elf_destination.write(&elf)?;
    }
    output::print(format!("{}: {}\n", path.display(), firmware.usage()).as_bytes())
}

/// Builds for a chip, and writes nothing.
pub fn uf2(input: &Input) -> Result<Vec<u8>> {
    let elf = executable(input, &compile(input, MessageFormat::Human)?)?;
    let firmware = Firmware::from_elf(&elf, input.target.chip().context("the host takes no UF2 file")?)?;
    output::note(format_args!("{}: {}", input.file.display(), firmware.usage()));
    Ok(firmware.uf2())
}

pub fn run(input: &Input, trial: &Trial, args: &[OsString]) -> Result<()> {
    let program = compile(input, MessageFormat::Human)?;
    ensure!(
        trial.record_sound.is_none() || program.needs().contains("sound"),
        "{} plays no sound, so there is none to record",
        input.file.display()
    );
    for path in trial.screenshot.iter().chain(&trial.record_sound) {
        destination_for(input, &program, path)?;
    }
    let code = code(input, &program);
    let cache = Cache::open()?;
    let (tools, parts) = (input.backend.tools_for(input.target, &cache)?, Parts::of(&program));
    let entry = cache.entry(Kind::Program, cache::key((tools.key_with(&parts), &code)))?;
    let name = format!("program{}", env::consts::EXE_SUFFIX);
    entry.fill(|folder| {
        let bytes = tools.executable_with(&code, &input.file, &parts, &cache)?;
        Destination::new(&folder.join(&name), &input.file)?.write_executable(&bytes)
    })?;
    let mut program = process::Command::new(entry.folder().join(&name));
    let error = become_program(program.args(args).envs(trial.environment()?));
    Err(error).with_context(|| format!("cannot start {}", program.get_program().display()))
}

pub fn check(input: &Input, format: MessageFormat) -> Result<()> {
    let program = compile(input, format)?;
    if input.target.chip().is_some() {
        // Only linking shows whether the program fits.
        executable(input, &program)?;
    }
    Ok(())
}

pub fn emit(input: &Input, ir: bool, output: Option<&Path>) -> Result<()> {
    let program = compile(input, MessageFormat::Human)?;
    let text = if ir {
        program.ir_text(input.platform())
    } else {
        input.backend.listing(&program, input.platform())
    };
    match output {
        Some(path) => destination_for(input, &program, path)?.write(text.as_bytes()),
        None => output::print(text.as_bytes()),
    }
}

pub fn emit_project(input: &Input, folder: &Path) -> Result<()> {
    let program = compile(input, MessageFormat::Human)?;
    let code = code(input, &program);
    if input.backend == Backend::C {
        let cache = Cache::open()?;
        // The user's own C may call any built-in.
        let parts = Parts::whole(input.target, needs_media(input.target, &program));
        c::Library::for_target(input.target, &cache)?
            .with_folder_for(&parts, &cache, |library| c::export(folder, input.target, &code, library))?;
        output::note(format_args!("Wrote a C project. Build it with `make` in {}", folder.display()));
        return Ok(());
    }
    // The project is worth having without a toolchain too: it may be built elsewhere.
    let toolchain = (input.target.chip())
        .and_then(|chip| toolchain::for_chip(input.target, chip, &Cache::open().ok()?).ok());
    project::export_with(folder, input.target, &Parts::of(&program), &code, toolchain.as_ref())?;
    output::note(format_args!(
        "Wrote a Cargo project. Build it with `cargo build --release` in {}",
        folder.display()
    ));
    Ok(())
}

pub fn clean() -> Result<()> {
    let cache = Cache::open()?;
    let (removed, in_use) = cache.clean()?;
    let folder = cache.folder().display();
    output::print(format!("Removed {removed} of {} entries from {folder}\n", removed + in_use).as_bytes())?;
    if in_use > 0 {
        output::note("Another mmbc is using the rest.");
    }
    Ok(())
}

/// Reads and compiles the program, and prints its diagnostics.
fn compile(input: &Input, format: MessageFormat) -> Result<Program> {
    let name = input.file.to_string_lossy();
    let main = sources::read(&input.file).with_context(|| format!("cannot read {name}"))?;
    let mut source = Source::load(&main, &sources::Disk, input.dialect());
    source.display = input.display();
    source.is_for_pico = input.target != Target::Host;
    source.has_widest_flow = is_test_switch_on("MMBC_TEST_WIDEST_FLOW");
    let compilation = mmbc_compiler::compile(&source);

    let colour = io::stderr().is_terminal() && env::var_os("NO_COLOR").is_none_or(|v| v.is_empty());
    let notes = compilation.program.iter().flat_map(Program::notes).filter(|_| input.verbose);
    for diagnostic in compilation.diagnostics.iter().chain(notes) {
        match format {
            MessageFormat::Human => {
                let text = diagnostic.render(&source, colour);
                output::note(format_args!("{}\n", text.trim_end()));
            }
            MessageFormat::Json => output::print((diagnostic.to_json(&source) + "\n").as_bytes())?,
        }
    }
    let Some(mut program) = compilation.program else {
        bail!("{name} has errors");
    };
    ensure!(
        !input.deny_warnings || compilation.diagnostics.is_empty(),
        "{name} has warnings, and --deny-warnings was given"
    );
    if let Some(chip) = input.target.chip() {
        input.fittings.attach_to(&mut program, chip)?;
    }
    if is_test_switch_on("MMBC_TEST_AUDIT") {
        program = program.audited();
    }
    Ok(if input.opt == 0 { program.unoptimised() } else { program })
}

/// These are for mmbc's own tests, and no stable interface.
fn is_test_switch_on(variable: &str) -> bool {
    env::var_os(variable).is_some_and(|value| value == "1")
}

/// Refuses a path that is any of the program's sources.
fn destination_for(input: &Input, program: &Program, path: &Path) -> Result<Destination> {
    program.files().iter().try_for_each(|source| Destination::new(path, Path::new(source)).map(drop))?;
    Destination::new(path, &input.file)
}

fn code(input: &Input, program: &Program) -> String {
    input.backend.code(program, input.platform())
}

fn executable(input: &Input, program: &Program) -> Result<Vec<u8>> {
    let cache = Cache::open()?;
    let tools = input.backend.tools_for(input.target, &cache)?;
    tools.executable_with(&code(input, program), &input.file, &Parts::of(program), &cache)
}

fn default_output(input: &Input) -> PathBuf {
    let mut name = input.file.file_stem().unwrap_or_default().to_owned();
    name.push(match input.target {
        Target::Host => env::consts::EXE_SUFFIX,
        Target::Pico | Target::Pico2 => ".uf2",
    });
    name.into()
}

/// Hands the terminal, the signals and the exit status to the program. Returns only on failure.
#[cfg(unix)]
fn become_program(program: &mut process::Command) -> io::Error {
    std::os::unix::process::CommandExt::exec(program)
}

#[cfg(not(unix))]
fn become_program(program: &mut process::Command) -> io::Error {
    match program.status() {
        Ok(status) => process::exit(status.code().unwrap_or(1)),
        Err(error) => error,
    }
}
