//! Sound. The player follows the program's clock, so its timing is the same with a device, without
//! one, and into a file.

mod alsa;
pub mod decoders;

use std::sync::{Mutex, Once};
use std::time::Duration;
use std::{mem, thread};

use mmbc_sound::{Frame, Player, RATE, SPEAKER, Speaker, frames_in};

use crate::lock::locked;
use crate::{clock, products, settings};

const FEED_INTERVAL: Duration = Duration::from_millis(5);

/// What a slow device has not taken beyond this is dropped, so that the sound does not lag.
const MAX_BACKLOG: usize = RATE as usize / 4;

/// An hour, which is well within what a WAV file can hold.
const MAX_RECORDED: usize = RATE as usize * 3600;

struct Mixer {
    player: Player,
    /// How many frames it has played.
    played: u64,
    for_device: Option<Vec<Frame>>,
    recording: Option<Vec<Frame>>,
}

static MIXER: Mutex<Mixer> =
    Mutex::new(Mixer { player: Player::new(), played: 0, for_device: None, recording: None });

impl Mixer {
    fn catch_up(&mut self) {
        let due = frames_in(clock::now()).saturating_sub(self.played);
        self.played += due;
        let room = self.recording.as_ref().map_or(0, |recording| MAX_RECORDED - recording.len());
        let wanted = due.min(room.max(self.for_device.as_ref().map_or(0, |_| MAX_BACKLOG)) as u64);
        let frames: Vec<Frame> = (0..wanted).map(|_| self.player.next_frame()).collect();
        self.player.skip(due - wanted);
        if let Some(recording) = &mut self.recording {
            recording.extend(frames.iter().take(room));
        }
        if let Some(waiting) = &mut self.for_device {
            waiting.extend(frames.iter().take(MAX_BACKLOG - waiting.len()));
        }
    }
}

struct Loudspeaker;

impl Speaker for Loudspeaker {
    fn with_player(&self, change: &mut dyn FnMut(&mut Player)) {
        static FIRST_SOUND: Once = Once::new();
        clock::look();
        let mut mixer = locked(&MIXER);
        mixer.catch_up();
        change(&mut mixer.player);
        if mixer.player.is_sounding() {
            FIRST_SOUND.call_once(|| {
                if !settings::is_headless() && thread::Builder::new().spawn(feed_device).is_ok() {
                    mixer.for_device = Some(Vec::new());
                }
            });
        }
    }
}

pub fn attach() {
    SPEAKER.provide(&Loudspeaker);
    if settings::recording().is_some() {
        locked(&MIXER).recording = Some(Vec::new());
        products::produce_at_end(save_recording);
    }
}

fn feed_device() {
    let take_frames = || {
        thread::sleep(FEED_INTERVAL);
        let mut mixer = locked(&MIXER);
        mixer.catch_up();
        mixer.for_device.as_mut().map(mem::take).unwrap_or_default()
    };
    alsa::play(take_frames);
    locked(&MIXER).for_device = None;
}

fn save_recording() -> Result<(), String> {
    let mut mixer = locked(&MIXER);
    mixer.catch_up();
    let Some((path, frames)) = settings::recording().zip(mixer.recording.take()) else { return Ok(()) };
    let (size, word) = (size_of_val(&frames[..]) as u32, |name: &[u8; 4]| u32::from_le_bytes(*name));
    // Two channels of 16-bit integers.
    let format = [word(b"fmt "), 16, 2 << 16 | 1, RATE, RATE * 4, 16 << 16 | 4];
    let header = [&[word(b"RIFF"), size + 36, word(b"WAVE")][..], &format, &[word(b"data"), size]].concat();
    let samples = frames.as_flattened().iter().flat_map(|sample| sample.to_le_bytes());
    products::write_product(
        &path,
        &header.iter().flat_map(|word| word.to_le_bytes()).chain(samples).collect::<Vec<_>>(),
    )
}
