use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant, SystemTime};
use std::{fs, thread};

use walkdir::{DirEntry, WalkDir};

use crate::support::{MMBC, PATIENCE};
use crate::{Folder, HELLO, assert_contains, assert_refused, stderr};

fn files(cache: &Path) -> impl Iterator<Item = DirEntry> {
    WalkDir::new(cache).into_iter().flatten().filter(|entry| entry.file_type().is_file())
}

fn cached_program_time(cache: &Path) -> SystemTime {
    let mut programs = files(cache).filter(|file| file.path().file_stem().unwrap() == "program");
    programs.next().unwrap().metadata().unwrap().modified().unwrap()
}

/// A compiler that does not optimise, which is most of the work of building the runtime.
#[cfg(unix)]
fn hasty_rustc(folder: &Folder) -> PathBuf {
    folder.write("rustc", "#!/bin/sh\nexec rustc \"$@\" -Copt-level=0 -Cdebug-assertions=off\n");
    fs::set_permissions(folder.path("rustc"), std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
    folder.path("rustc")
}

#[cfg(not(unix))]
fn hasty_rustc(_: &Folder) -> PathBuf {
    "rustc".into()
}

/// One test, since each new cache costs a build of the runtime.
#[test]
fn the_cache_survives_a_killed_build_parallel_runs_damage_and_a_changed_compiler() {
    let folder = Folder::with(HELLO);
    let cache = folder.path("cache");
    let environment = [("XDG_CACHE_HOME", cache.clone()), ("RUSTC", hasty_rustc(&folder))];
    let run = || {
        let done = folder.command("run prog.bas").envs(environment.clone()).assert();
        stderr(&done.success().stdout("Hello\r\n"))
    };

    let mut setup = Command::new(MMBC);
    setup.args(["setup", "host"]).envs(environment.clone()).stderr(Stdio::null());
    let (mut killed, started) = (setup.spawn().unwrap(), Instant::now());
    while !files(&cache).any(|file| file.path().extension().is_some_and(|extension| extension == "rmeta")) {
        assert!(started.elapsed() < PATIENCE, "the build did not start");
        thread::sleep(Duration::from_millis(20));
    }
    killed.kill().unwrap();
    assert!(!killed.wait().unwrap().success());

    let notes =
        thread::scope(|scope| [(); 3].map(|()| scope.spawn(run)).map(|thread| thread.join().unwrap()));
    assert_eq!(notes.concat().matches("Preparing the runtime").count(), 1);

    let built = cached_program_time(&cache);
    assert_eq!(run(), "");
    assert_eq!(cached_program_time(&cache), built, "unchanged source was rebuilt");

    for file in files(&cache).filter(|file| file.file_name() != "seal") {
        fs::write(file.path(), "damaged").unwrap();
    }
    assert_contains(&run(), "Preparing the runtime");

    // A part is compiled when a program first needs it, for either back end, and the rest never are.
    let compiled_parts = || {
        let is_compiled = |part: &&str| {
            files(&cache)
                .any(|file| file.file_name().to_string_lossy().starts_with(&format!("libmmbc_{part}-")))
        };
        ["files", "graphics", "hardware", "math", "sound"].into_iter().filter(is_compiled).collect::<Vec<_>>()
    };
    assert_eq!(compiled_parts(), [""; 0]);
    folder.write("files.bas", "Print MM.Info(Exists File \"files.bas\")\n");
    let done = folder.command("run files.bas --backend c").envs(environment.clone()).assert();
    assert_contains(
        &stderr(&done.success().stdout(" 1\r\n")),
        "the C library for this computer, with files.",
    );
    assert_eq!(compiled_parts(), ["files"]);

    #[cfg(unix)]
    {
        folder.write("rustc", "#!/bin/sh\nrustc \"$@\" | sed 's/^release: .*/release: 1.60.0/'\n");
        let done = folder.command("run prog.bas").envs(environment.clone()).assert();
        assert_refused(done, "rustc is 1.60.0");
    }

    #[cfg(unix)]
    assert_eq!(std::os::unix::fs::MetadataExt::mode(&cache.join("mmbc").metadata().unwrap()) & 0o077, 0);
}

#[cfg(unix)]
#[test]
fn what_is_remembered_of_a_compiler_goes_when_it_is_updated() {
    let folder = Folder::with(HELLO);
    let install = |name: &str, script: &str| {
        fs::create_dir_all(folder.path(name).parent().unwrap()).unwrap();
        folder.write(name, &format!("#!/bin/sh\n{script}\n"));
        fs::set_permissions(folder.path(name), std::os::unix::fs::PermissionsExt::from_mode(0o755)).unwrap();
    };
    install("shims/rustc", &format!("echo '{0}'; echo >>'{0}/../asked'", folder.path("rust").display()));
    for (release, times_asked) in [("1.9.0", 1), ("1.10.0", 2)] {
        install("rust/bin/rustc", &format!("echo release: {release}"));
        for _ in 0..2 {
            let mut build = folder.command("build prog.bas");
            build.env("PATH", folder.path("shims")).env("XDG_CACHE_HOME", folder.path("cache"));
            assert_refused(build.env_remove("RUSTC").assert(), &format!("rustc is {release}"));
        }
        assert_eq!(folder.read("asked").len(), times_asked);
    }
}

#[test]
fn an_unusable_cache_folder_is_named() {
    let folder = Folder::with(HELLO);
    let done = folder.command("build prog.bas").env("XDG_CACHE_HOME", folder.path("prog.bas")).assert();
    assert_refused(done, "cannot use the cache folder");
}
