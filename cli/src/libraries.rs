//! The runtime and a HAL, compiled once for each toolchain.

use std::ffi::OsString;
use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::cache::{self, Cache, Entry, Kind};
use crate::cargo::Build;
use crate::project;
use crate::toolchain::{Toolchain, flag};

pub struct Libraries {
    entry: Entry,
    hal: &'static str,
}

impl Libraries {
    /// Changes whenever the libraries would.
    pub fn key(toolchain: &Toolchain) -> u64 {
        cache::key((toolchain, project::library_files(toolchain.target, toolchain.has_media)))
    }

    pub fn prepare(toolchain: &Toolchain, cache: &Cache) -> Result<Self> {
        let target = toolchain.target;
        let entry = cache.entry(Kind::Libraries, Self::key(toolchain))?;
        entry.fill(|libraries| {
            let workshop = cache.entry(Kind::Workshop, cache::key(toolchain))?;
            workshop.update(|package| {
                project::write(package, &project::library_files(target, toolchain.has_media))?;
                let flags = toolchain.flags();
                let media = if toolchain.has_media { ", with graphics and sound" } else { "" };
                Build::new(&toolchain.rustc, package, toolchain.triple(), &flags)?
                    .run(&format!("the runtime for {}{media}", target.description()))?
                    .link_into(libraries)
            })
        })?;
        let hal = target.hal();
        Ok(Self { entry, hal })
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
