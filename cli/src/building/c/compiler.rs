//! Finds a C compiler, and turns emitted C into an executable with one call of it.

use std::hash::{Hash, Hasher};
use std::path::Path;
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};

use super::{ARCHIVE, PROGRAM, SYSTEM_LIBRARIES};
use crate::building::firmware::NO_SIZE_LIMIT;
use crate::building::link;
use crate::building::link::PRODUCT;
use crate::target::Target;
use crate::toolchains::advice::INSTALL_C;
use crate::toolchains::programs::{flag, located};

const HOST_TRIPLE: &str = env!("HOST_TRIPLE");

pub const CROSS_COMPILER: &str = "arm-none-eabi-gcc";

pub struct Compiler {
    target: Target,
    tool: cc::Tool,
}

impl Compiler {
    /// `CC` and `CFLAGS` are for this computer, and `TARGET_CC` and `TARGET_CFLAGS` for a chip.
    pub fn find(target: Target) -> Result<Self> {
        let mut build = cc::Build::new();
        build.host(HOST_TRIPLE).target(target.chip().map_or(HOST_TRIPLE, |chip| chip.triple));
        build.cargo_metadata(false).cargo_warnings(false).emit_rerun_if_env_changed(false);
        build
            .no_default_flags(true)
            .inherit_rustflags(false)
            .opt_level(2)
            .debug(false)
            .flags(compile_flags(target));
        if target.chip().is_some() && env::var_os("TARGET_CC").is_none() {
            build.compiler(CROSS_COMPILER);
        }
        let tool = build.try_get_compiler().context("cannot find a C compiler")?;
        let (name, install) = (tool.path().display(), target.chip().map_or(INSTALL_C, |_| "mmbc setup pico"));
        ensure!(
            located(tool.path()).is_some(),
            "the C back end needs a C compiler, and cannot find `{name}`. To install one, run:\n    {install}"
        );
        ensure!(
            !tool.is_like_msvc(),
            "the C back end needs gcc or clang, which `{name}` is not. Set CC to one of them"
        );
        Ok(Self { target, tool })
    }

    /// `lld` is a folder that holds `ld.lld`. It is faster than GNU's linker, and drops unused strings too.
    /// `library` is the folder of a prepared library, and `source` names the BASIC program in messages.
    pub fn executable(
        &self,
        code: &str,
        source: &Path,
        library: &Path,
        lld: Option<&Path>,
    ) -> Result<Vec<u8>> {
        let scratch = link::scratch_with(PROGRAM, code)?;
        let mut command = self.command();
        let has_flag =
            |start: &str| command.get_args().any(|it| it.as_encoded_bytes().starts_with(start.as_bytes()));
        let (wants_debugging, needs_own_linker) = (has_flag("-g"), has_flag("-fuse-ld") || has_flag("-flto"));
        if let Some(lld) = lld.filter(|_| !needs_own_linker) {
            command.arg(flag("-B", lld)).arg("-fuse-ld=lld");
        }
        command.args(self.target.chip().map(|_| format!("-Wl,{NO_SIZE_LIMIT}")));
        command.args([flag("-I", library), flag("-L", library)]).args([PROGRAM, "-o", PRODUCT]);
        command.arg(library.join(ARCHIVE)).args(link_flags(self.target, library)?);
        if !wants_debugging {
            command.arg("-Wl,-S");
        }
        link::product(&mut command, scratch.path(), source, self.target)
    }

    fn command(&self) -> Command {
        let found = self.tool.to_command();
        // It is run in another folder, where a relative path would mean something else.
        let program = Path::new(found.get_program());
        let mut command = Command::new(located(program).as_deref().unwrap_or(program));
        match self.target.chip() {
            None => command.args(found.get_args()),
            // The `cc` crate would add CFLAGS, which may well name this computer's processor.
            Some(_) => {
                let own_flags = env::var("TARGET_CFLAGS").unwrap_or_default();
                command.args(compile_flags(self.target)).args(own_flags.split_whitespace())
            }
        };
        command
    }
}

impl Hash for Compiler {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        let installed = located(self.tool.path()).and_then(|path| path.metadata().ok()?.modified().ok());
        (format!("{:?}", self.command()), installed).hash(hasher);
    }
}

pub fn compile_flags(target: Target) -> Vec<&'static str> {
    // A fused multiply and add would round differently from the interpreter.
    let mut flags = vec![
        "-std=c11",
        "-O2",
        "-ffp-contract=off",
        "-fno-math-errno",
        "-ffunction-sections",
        "-fdata-sections",
    ];
    if let Some(chip) = target.chip() {
        flags.extend(chip.c_flags.iter().chain(&["-ffreestanding", "-fno-short-enums"]));
    }
    flags
}

/// What follows the archive. Dropping unused sections leaves only the built-ins that the program calls.
pub fn link_flags(target: Target, library: &Path) -> Result<Vec<String>> {
    let flags = match target.chip() {
        Some(_) => "-Wl,--gc-sections,--nmagic,-z,noexecstack -Tlink.x -nostdlib -lgcc",
        None if cfg!(target_os = "macos") => "-Wl,-dead_strip",
        None => "-Wl,--gc-sections",
    };
    let list = library.join(SYSTEM_LIBRARIES);
    let system = fs::read_to_string(&list).with_context(|| format!("cannot read {}", list.display()))?;
    Ok(flags.split(' ').chain(system.split_whitespace()).map(str::to_owned).collect())
}
