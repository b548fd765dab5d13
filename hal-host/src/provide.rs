//! What only some programs need. Each calls the functions here that its built-ins ask for.

use std::thread;
use std::time::Duration;

use mmbc_core::hal::{self, services};

pub use crate::{hardware::provide::*, services::*};

#[cfg(feature = "graphics")]
pub use self::with_graphics::*;
#[cfg(feature = "sound")]
pub use self::with_sound::*;
#[cfg(not(feature = "graphics"))]
pub use self::{absent as display, absent as jpeg, absent as png};
#[cfg(not(feature = "sound"))]
pub use self::{absent as flac, absent as mp3, absent as sound};

/// Well under SETTICK's shortest period, as sleeping overshoots.
const TICK: Duration = Duration::from_micros(250);

pub fn addresses() {
    hal::check_addresses();
}

pub fn controls() {
    services::CONTROLS.provide(&crate::controls::Desk);
}

pub fn csubs() {
    crate::thumb::provide();
}

pub fn files() {
    crate::files::install_drives();
}

pub fn serial() {
    mmbc_core::hal::files::install_ports(crate::hardware::open_port);
}

pub fn ticker() {
    let tick = || {
        loop {
            thread::sleep(TICK);
            hal::ask_attention();
        }
    };
    if thread::Builder::new().spawn(tick).is_err() {
        crate::ending::fail_to_start();
    }
}

/// Stands for those whose feature is off: the library for C names every one, whether or not its programs can call it.
#[cfg(not(all(feature = "graphics", feature = "sound")))]
pub fn absent() {}

#[cfg(feature = "graphics")]
mod with_graphics {
    use mmbc_graphics::images::{JPEG, PNG};

    use crate::screen::{self, decoders};

    pub fn display() {
        super::controls();
        screen::attach();
    }

    pub fn png() {
        PNG.provide(decoders::png);
    }

    pub fn jpeg() {
        JPEG.provide(decoders::jpeg);
    }
}

#[cfg(feature = "sound")]
mod with_sound {
    use mmbc_sound::{FLAC, MP3};

    use crate::sound::{self, decoders};

    pub fn sound() {
        sound::attach();
    }

    pub fn mp3() {
        MP3.provide(decoders::mp3);
    }

    pub fn flac() {
        FLAC.provide(decoders::flac);
    }
}
