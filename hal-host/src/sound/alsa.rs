//! Linux's sound library. It is loaded when first needed, so building takes no package for it.

#![allow(unsafe_code)]

use std::ffi::{c_char, c_int, c_long, c_uint, c_ulong, c_void};
use std::ptr;

use libloading::Library;
use mmbc_sound::{Frame, RATE};

const PLAYBACK: c_int = 0;
const SIGNED_16: c_int = if cfg!(target_endian = "little") { 2 } else { 3 };
const INTERLEAVED: c_int = 3;
const LATENCY_MICROS: c_uint = 60_000;

type Pcm = *mut c_void;
type Open = unsafe extern "C" fn(*mut Pcm, *const c_char, c_int, c_int) -> c_int;
type SetParameters = unsafe extern "C" fn(Pcm, c_int, c_int, c_uint, c_uint, c_int, c_uint) -> c_int;
type Write = unsafe extern "C" fn(Pcm, *const Frame, c_ulong) -> c_long;
type Recover = unsafe extern "C" fn(Pcm, c_int, c_int) -> c_int;
type SetLogger = unsafe extern "C" fn(extern "C" fn()) -> c_int;

/// Stands in for the function with which the library prints its complaints.
extern "C" fn keep_quiet() {}

/// Plays what it is given for ever. Returns if there is no device, or no longer one.
pub fn play(mut next_frames: impl FnMut() -> Vec<Frame>) -> Option<()> {
    // SAFETY: the types are those of <alsa/pcm.h>, and the caller cleans up after a C function that ignores
    // its arguments. The library is never unloaded, and the handle is used only once it is open.
    unsafe {
        let library: &Library = Box::leak(Box::new(Library::new("libasound.so.2").ok()?));
        let (write, recover) =
            (library.get::<Write>(b"snd_pcm_writei").ok()?, library.get::<Recover>(b"snd_pcm_recover").ok()?);
        let (open, set_parameters) = (
            library.get::<Open>(b"snd_pcm_open").ok()?,
            library.get::<SetParameters>(b"snd_pcm_set_params").ok()?,
        );
        library.get::<SetLogger>(b"snd_lib_error_set_local").ok()?(keep_quiet);
        let mut pcm = ptr::null_mut();
        let mut works = open(&mut pcm, c"default".as_ptr(), PLAYBACK, 0) >= 0
            && set_parameters(pcm, SIGNED_16, INTERLEAVED, 2, RATE, 1, LATENCY_MICROS) >= 0;
        while works {
            let frames = next_frames();
            let outcome = write(pcm, frames.as_ptr(), frames.len() as c_ulong);
            works = outcome >= 0 || recover(pcm, outcome as c_int, 1) >= 0;
        }
        None
    }
}
