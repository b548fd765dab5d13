//! Sound. PLAY changes a [`Player`], which a HAL owns and asks for samples from a thread or an interrupt.
//!
//! A part of `mmbc-runtime`, and no stable interface of its own.

#![no_std]

extern crate alloc;

pub mod builtins;
mod module;
mod player;
mod wav;
mod waves;

use alloc::boxed::Box;
use core::cell::{Cell, RefCell};

use mmbc_core::{
    global::Global,
    hal::{self, services::Service},
};
use mmbc_files::decoders::Decoder;

pub use player::Player;

/// Frames a second.
pub const RATE: u32 = 44_100;

/// A sample for the left, and one for the right.
pub type Frame = [i16; 2];

pub static SPEAKER: Service<&dyn Speaker> = Service::missing();
pub static MP3: Decoder<Box<dyn Track>> = Service::missing();
pub static FLAC: Decoder<Box<dyn Track>> = Service::missing();

pub trait Speaker {
    /// Lends the player, once it has played up to the present. Nothing else may use it meanwhile.
    fn with_player(&self, change: &mut dyn FnMut(&mut Player));

    /// Has `refill` called whenever the player [is hungry](Player::is_hungry), at a moment when the program
    /// has neither the player nor a drive in use. Gives false if it cannot, and then a file is read whole.
    fn feed_with(&self, _refill: fn()) -> bool {
        false
    }
}

/// The sound of a file.
pub trait Track: Send {
    /// Frames a second.
    fn rate(&self) -> u32;

    fn next_frame(&mut self) -> Option<Frame>;

    /// How many more bytes of its file it wants now, if that is read as it plays.
    fn room(&self) -> usize {
        0
    }

    /// Takes those bytes, or none if the file has failed.
    fn supply(&mut self, _bytes: &[u8]) {}

    fn is_endless(&self) -> bool {
        false
    }

    /// Plays one of its own samples over it, if it has any. The volume is out of 64.
    fn play_sample(&mut self, _sample: usize, _channel: usize, _volume: i32, _rate: u32) {}

    /// Lets it fade, if it is a note that is being held.
    fn release(&mut self) {}
}

/// How many frames fit in a time.
pub fn frames_in(micros: u64) -> u64 {
    micros * u64::from(RATE / 100) / 10_000
}

/// Keeps the time of a player that nobody hears.
struct Silence(RefCell<Player>, Cell<u64>);

static SILENCE: Global<Silence> = Global::new(Silence(RefCell::new(Player::new()), Cell::new(0)));

impl Speaker for Silence {
    fn with_player(&self, change: &mut dyn FnMut(&mut Player)) {
        let (mut player, now) = (self.0.borrow_mut(), frames_in(hal::machine().micros()));
        player.skip(now - self.1.replace(now));
        change(&mut player);
    }
}

pub(crate) fn with_player<T>(change: impl FnOnce(&mut Player) -> T) -> T {
    let (mut change, mut result) = (Some(change), None);
    let speaker = SPEAKER.get().unwrap_or(&*SILENCE);
    speaker.with_player(&mut |player| result = change.take().map(|change| change(player)));
    result.unwrap_or_else(|| panic!("the speaker did not lend its player"))
}
