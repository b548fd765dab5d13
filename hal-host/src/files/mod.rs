//! The computer's file system as BASIC's drives, and its serial ports.

mod file;
mod folder;
mod serial;
#[cfg_attr(unix, path = "unix.rs")]
#[cfg_attr(windows, path = "windows.rs")]
mod system;

use std::env;
use std::io::{self, ErrorKind};
use std::path::{self, Path, PathBuf};

use mmbc_core::hal::files::{self, Fault, Volume};

pub use self::file::deliver_all;
use self::folder::Folder;
pub use self::serial::open_port;

const DRIVE_VARIABLES: [(Volume, &str); 2] = [(Volume::A, "MMBC_DRIVE_A"), (Volume::B, "MMBC_DRIVE_B")];

pub fn install_drives() {
    let start = env::current_dir().unwrap_or_else(|_| PathBuf::from("."));
    for (volume, variable) in DRIVE_VARIABLES {
        let chosen = env::var_os(variable).filter(|folder| !folder.is_empty());
        let root = chosen.map_or_else(|| start.clone(), |folder| real_path(Path::new(&folder)));
        files::install_drive(volume, Box::leak(Box::new(Folder(Some(root)))));
    }
    files::install_drive(Volume::Native, &Folder(None));
    let executable = env::current_exe().unwrap_or_else(|_| start.join("program"));
    files::set_program_file(system::native_name(&start).leak(), system::native_name(&executable).leak());
    system::survive_size_limit();
}

/// Without links or `..` where possible, so that two names of one folder are seen to be the same.
fn real_path(folder: &Path) -> PathBuf {
    folder.canonicalize().or_else(|_| path::absolute(folder)).unwrap_or_else(|_| folder.to_owned())
}

fn fault(error: io::Error) -> Fault {
    match error.kind() {
        ErrorKind::NotFound => Fault::NO_FILE,
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => Fault::DENIED,
        ErrorKind::AlreadyExists => Fault::EXISTS,
        ErrorKind::NotADirectory => Fault::NOT_A_DIRECTORY,
        ErrorKind::IsADirectory => Fault::IS_A_DIRECTORY,
        ErrorKind::DirectoryNotEmpty => Fault::NOT_EMPTY,
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded => Fault::FULL,
        ErrorKind::FileTooLarge => Fault::TOO_LARGE,
        ErrorKind::InvalidFilename => Fault::NAME_TOO_LONG,
        ErrorKind::InvalidInput | ErrorKind::CrossesDevices => Fault::INVALID,
        _ => Fault::DEVICE,
    }
}

/// Delivers what was written to files that are still open, and says whether that worked.
pub fn finish() -> bool {
    let outcome = deliver_all();
    if let Err(problem) = &outcome {
        eprintln!("Error : {problem}");
    }
    outcome.is_ok()
}
