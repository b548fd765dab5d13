//! `mmbc setup`: installs what a target needs, without questions, and prepares its runtime.

use std::process::{Command, Stdio};

use anyhow::{Result, anyhow, bail, ensure};

use crate::building::backend::Backend;
use crate::building::c;
use crate::building::parts::Parts;
use crate::cache::Cache;
use crate::output;
use crate::target::{Chip, Target};
use crate::toolchains::advice::INSTALL_RUST;
use crate::toolchains::cross;
use crate::toolchains::programs::{answer, on_path};

/// Debian's recent Rust, with the sources of its core libraries.
const DEBIAN_COMPILER: [&str; 3] = ["rustc-web", "cargo-web", "rust-web-src"];
const DEBIAN_LINKER: [&str; 1] = ["binutils-arm-none-eabi"];
const DEBIAN_C_COMPILER: [&str; 1] = ["gcc-arm-none-eabi"];

pub fn prepare(target: Target) -> Result<()> {
    if let Some(chip) = target.chip() {
        // A release archive's library is enough for someone who has no Rust.
        if c::prebuilt::find(target).is_none() || Backend::usual(Target::Host) == Backend::Rust {
            install_cross_tools(chip)?;
        }
        install_c_compiler(target);
    }
    let cache = Cache::open()?;
    let tools = Backend::usual(target).tools_for(target, &cache)?;
    tools.prepare_with(&Parts::default(), &cache)?;
    tools.fetch_all(&cache)?;
    output::print(format!("Ready to build for {}.\n", target.description()).as_bytes())
}

fn install_cross_tools(chip: &Chip) -> Result<()> {
    if cross::compiler(chip).is_none() {
        add_rustup_target(chip);
    }
    let mut packages = Vec::new();
    if cross::compiler(chip).is_none() {
        packages.extend(DEBIAN_COMPILER);
    }
    if cross::linker().is_none() {
        packages.extend(DEBIAN_LINKER);
    }
    if packages.is_empty() {
        return Ok(());
    }
    if on_path("apt-get").next().is_some() {
        return install_debian_packages(&packages);
    }
    match on_path("rustup").next() {
        Some(_) => bail!(
            "rustup could not add the Pico's libraries. When the network is up, run:\n    rustup target add {}",
            chip.triple
        ),
        None => {
            bail!("building for the Pico needs rustup. To install it, run:\n    {INSTALL_RUST}")
        }
    }
}

/// Only the C back end needs it, so the rest is worth having without.
fn install_c_compiler(target: Target) {
    if c::Compiler::find(target).is_ok() {
        return;
    }
    let installed = match on_path("apt-get").next() {
        Some(_) => install_debian_packages(&DEBIAN_C_COMPILER),
        None => Err(anyhow!("install the Arm GNU Toolchain")),
    };
    if let Err(error) = installed {
        output::note(format_args!("warning: `--backend c` needs arm-none-eabi-gcc: {error:#}"));
    }
}

/// The caller looks at what is installed afterwards, so failure needs no report of its own.
fn add_rustup_target(chip: &Chip) {
    let Some(rustup) = on_path("rustup").next() else {
        return;
    };
    output::note(format_args!("Asking rustup for {}", chip.triple));
    let added = Command::new(rustup)
        .args(["target", "add", chip.triple])
        .env("RUSTUP_MAX_RETRIES", "0")
        .stdin(Stdio::null())
        .output();
    if !added.is_ok_and(|added| added.status.success()) {
        output::note("rustup could not add it");
    }
}

fn install_debian_packages(packages: &[&str]) -> Result<()> {
    let names = packages.join(" ");
    let is_root = answer(Command::new("id").arg("-u")).is_some_and(|id| id.trim() == "0");
    ensure!(
        is_root || answer(Command::new("sudo").args(["-n", "true"])).is_some(),
        "mmbc may not install packages. Run this, and then `mmbc setup pico` again:\n    sudo apt-get install {names}"
    );
    let apt_get = |args: &[&str]| {
        let mut command = Command::new(if is_root { "env" } else { "sudo" });
        command.args(["DEBIAN_FRONTEND=noninteractive", "apt-get", "-qy"]);
        // Never at the price of removing a package that the user has.
        command.args(["--no-install-recommends", "--no-remove"]);
        command.args(args).stdin(Stdio::null()).output()
    };

    output::note(format_args!("Installing Debian's {names}"));
    // One unreachable source fails the update, and the packages may be had all the same.
    apt_get(&["update"])?;
    let installed = apt_get(&[&["install"], packages].concat())?;
    ensure!(
        installed.status.success(),
        "apt-get could not install {names}:\n{}\nRust from rustup works too. To install it, run:\n    {INSTALL_RUST}",
        String::from_utf8_lossy(&installed.stderr).trim_end()
    );
    Ok(())
}
