//! The runtime and a HAL, compiled once for each toolchain and set of parts.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;

use super::parts::Parts;
use super::project;
use crate::cache;
use crate::cache::{Cache, Entry, Kind};
use crate::toolchains::cargo::{self, Build};
use crate::toolchains::programs::flag;
use crate::toolchains::toolchain::Toolchain;

pub struct Libraries {
    entry: Entry,
    hal: &'static str,
}

impl Libraries {
    /// Changes whenever the libraries would.
    pub(crate) fn key_with(toolchain: &Toolchain, parts: &Parts) -> u64 {
        cache::key((toolchain, project::library_key(toolchain.target, parts)))
    }

    /// Cargo's folder is shared by all sets of parts, so that each crate is compiled only once.
    pub(crate) fn prepare_with(toolchain: &Toolchain, parts: &Parts, cache: &Cache) -> Result<Self> {
        let target = toolchain.target;
        let entry = cache.entry(Kind::Libraries, Self::key_with(toolchain, parts))?;
        entry.fill(|libraries| {
            in_workshop(toolchain, parts, cache, |package| {
                Build::new(&toolchain.rustc, package, toolchain.triple(), &toolchain.flags())?
                    .run(&format!("the runtime for {}{}", target.description(), parts.description()))?
                    .link_into(libraries)
            })
        })?;
        Ok(Self { entry, hal: target.hal() })
    }

    /// Lets the parts that a later program needs be built without the network.
    pub(crate) fn fetch_all(toolchain: &Toolchain, cache: &Cache) -> Result<()> {
        let parts = Parts::whole(toolchain.target, true);
        in_workshop(toolchain, &parts, cache, |package| {
            cargo::fetch(&toolchain.rustc, package, toolchain.triple())
        })
    }

    /// Holds the linker scripts too.
    pub fn folder(&self) -> PathBuf {
        self.entry.folder()
    }

    /// The flags that let a program use the runtime and the HAL.
    pub fn flags(&self) -> Result<Vec<OsString>> {
        let folder = self.folder();
        let mut flags = vec![flag("-Ldependency=", &folder), flag("-Lnative=", &folder)];
        for file in fs::read_dir(&folder)? {
            let file = file?;
            let file_name = file.file_name().to_string_lossy().into_owned();
            for name in ["runtime", self.hal] {
                let name = format!("mmbc_{}", name.replace('-', "_"));
                if file_name.starts_with(&format!("lib{name}-")) {
                    flags.push(flag(&format!("--extern={name}="), &file.path()));
                }
            }
        }
        Ok(flags)
    }
}

fn in_workshop(
    toolchain: &Toolchain,
    parts: &Parts,
    cache: &Cache,
    work: impl FnOnce(&Path) -> Result<()>,
) -> Result<()> {
    cache.entry(Kind::Workshop, cache::key(toolchain))?.update(|package| {
        project::write(package, &project::library_project(toolchain.target, parts))?;
        work(package)
    })
}
