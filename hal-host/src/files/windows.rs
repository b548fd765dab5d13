#![allow(unsafe_code)]

use std::os::windows::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::{io, ptr};

use mmbc_core::hal::files::Space;

#[link(name = "kernel32")]
unsafe extern "system" {
    fn GetDiskFreeSpaceExW(path: *const u16, free: *mut u64, total: *mut u64, all_free: *mut u64) -> i32;
}

/// `C:\data` is `/C:/data`.
pub fn native_name(path: &Path) -> Vec<u8> {
    let path = path.to_string_lossy();
    format!("/{}", path.trim_start_matches(r"\\?\").trim_end_matches('\\').replace('\\', "/")).into_bytes()
}

pub fn host_path(name: &[u8]) -> PathBuf {
    let name = String::from_utf8_lossy(name);
    match name.strip_prefix('/') {
        Some(drive) if drive.len() == 2 && drive.ends_with(':') => format!("{drive}/").into(),
        Some(path) if path.get(1..2) == Some(":") || path.starts_with("//") => path.into(),
        _ => name.into_owned().into(),
    }
}

pub fn serial_device(number: u32) -> PathBuf {
    format!("COM{number}").into()
}

pub fn space(path: &Path) -> io::Result<Space> {
    let path: Vec<u16> = path.as_os_str().encode_wide().chain([0]).collect();
    let mut space = Space { total: 0, free: 0 };
    // SAFETY: the path ends in a NUL, two results go to live numbers, and the third may be null.
    match unsafe { GetDiskFreeSpaceExW(path.as_ptr(), &mut space.free, &mut space.total, ptr::null_mut()) } {
        0 => Err(io::Error::last_os_error()),
        _ => Ok(space),
    }
}

/// Windows has no signal for a file's size.
pub fn survive_size_limit() {}
