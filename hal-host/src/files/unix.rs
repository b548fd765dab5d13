#![allow(unsafe_code)]

use std::ffi::{CString, OsStr, c_int};
use std::io;
use std::mem::MaybeUninit;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use mmbc_core::hal::files::Space;

pub fn native_name(path: &Path) -> Vec<u8> {
    path.as_os_str().as_bytes().to_vec()
}

pub fn host_path(name: &[u8]) -> PathBuf {
    OsStr::from_bytes(name).into()
}

pub fn serial_device(number: u32) -> PathBuf {
    format!("/dev/ttyS{}", number - 1).into()
}

#[allow(clippy::unnecessary_cast, reason = "the types differ between systems")]
pub fn space(path: &Path) -> io::Result<Space> {
    let (path, mut status) = (CString::new(native_name(path))?, MaybeUninit::uninit());
    // SAFETY: the path ends in a NUL, and the status is read only if the call has filled it in.
    let status =
        unsafe { (libc::statvfs(path.as_ptr(), status.as_mut_ptr()) == 0).then(|| status.assume_init()) };
    let status = status.ok_or_else(io::Error::last_os_error)?;
    let bytes = |blocks| (blocks as u64).saturating_mul(status.f_frsize as u64);
    Ok(Space { total: bytes(status.f_blocks), free: bytes(status.f_bavail) })
}

/// Makes a write past the limit on file size fail, where it would kill the program.
/// A handler does that without being inherited by the commands that SYSTEM runs.
pub fn survive_size_limit() {
    extern "C" fn carry_on(_: c_int) {}
    // SAFETY: the handler does nothing.
    unsafe { libc::signal(libc::SIGXFSZ, carry_on as extern "C" fn(c_int) as libc::sighandler_t) };
}
