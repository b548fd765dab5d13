//! PLAY.

pub mod album;
pub mod arrays;
pub mod samples;

use alloc::{boxed::Box, vec::Vec};
use core::cell::{Cell, RefCell};

use mmbc_core::{
    Error, Result,
    buffer::collected,
    error::{count_within, within},
    global::Global,
    storage::{Array, Scratch, Text, text},
};
use mmbc_files::{
    decoders::{damaged, decode},
    media,
};
use mmbc_language::interrupts::{self, Handler, Source};

use crate::{
    FLAC, MP3, RATE, SPEAKER, Track,
    module::Module,
    player::{Playing, Voice},
    wav::{self, FEED, Feed},
    waves::{Oscillator, TABLE_LENGTH, Wave, gain},
    with_player,
};

static AT_END: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));

/// The name of the file that was last played.
static TRACK: Global<RefCell<Vec<u8>>> = Global::new(RefCell::new(Vec::new()));

/// Set while more of a folder's files are to come.
static GO_ON: Global<Cell<Option<GoOn>>> = Global::new(Cell::new(None));
type GoOn = fn() -> bool;

type Opened = (Box<dyn Track>, Option<Feed>);

/// Starts a folder's next file if it is due, and says whether it did.
fn go_on() -> bool {
    GO_ON.get().is_some_and(|go_on| go_on())
}

fn at_end(handler: Handler) {
    AT_END.set(handler);
    GO_ON.set(None);
    interrupts::arm(Source::Audio, || {
        go_on();
        let handler = AT_END.get().if_set().filter(|_| GO_ON.get().is_none());
        handler.filter(|_| with_player(|player| core::mem::take(&mut player.has_ended)))
    });
}

/// `PLAY TONE left, right [, milliseconds]`
///
/// Needs: sound.
pub fn play_tone(left: f64, right: f64, milliseconds: Option<i64>) -> Result<()> {
    with_player(|player| {
        player.claim("TONE")?;
        if [left, right].iter().any(|hertz| !(0.0..=22050.0).contains(hertz)) {
            return Err(Error::Fixed("Valid is 0Hz to 20KHz"));
        }
        let frames_left = match milliseconds.map(|time| within(time, 0, i32::MAX)).transpose()? {
            None => u64::MAX,
            Some(0) => return Ok(()),
            // Whole cycles, so that it ends without a click.
            Some(time) if left >= 10.0 => {
                (libm::floor(f64::from(time) * left / 1000.0) / left * f64::from(RATE)) as u64
            }
            Some(time) => time as u64 * u64::from(RATE) / 1000,
        };
        let mut sides =
            if let Voice::Tone { sides, .. } = player.voice { sides } else { [Oscillator::OFF; 2] };
        sides.iter_mut().zip([left, right]).for_each(|(side, hertz)| side.set(Wave::Sine, hertz, gain(100)));
        player.voice = Voice::Tone { sides, frames_left };
        AT_END.set(Handler::NONE);
        Ok(())
    })
}

/// `PLAY TONE left, right, milliseconds, handler`
///
/// Needs: sound, ticker.
pub fn play_tone_then(left: f64, right: f64, milliseconds: i64, handler: Handler) -> Result<()> {
    play_tone(left, right, Some(milliseconds)).map(|()| at_end(handler))
}

fn letter(text: Text) -> u8 {
    if let [letter] = text.bytes() { letter.to_ascii_uppercase() } else { 0 }
}

/// `PLAY SOUND channel, position, wave [, hertz] [, volume=25]`
///
/// Needs: sound.
pub fn play_sound(channel: i64, position: Text, wave: Text, hertz: Option<f64>, volume: i64) -> Result<()> {
    let wave = match letter(wave) {
        b'O' => Wave::Off,
        _ if hertz.is_none() => return Err(Error::Fixed("Argument count")),
        b'S' => Wave::Sine,
        b'Q' => Wave::Square,
        b'T' => Wave::Triangle,
        b'W' => Wave::Sawtooth,
        b'P' => Wave::PeriodicNoise,
        b'N' => Wave::WhiteNoise,
        b'U' => Wave::Table,
        _ => return Err(Error::Fixed("Invalid type")),
    };
    let channel = count_within(channel, 1, 4)? - 1;
    let sides = match letter(position) {
        b'L' => 0..1,
        b'R' => 1..2,
        b'B' | b'M' => 0..2,
        _ => return Err(Error::Fixed("Position must be L, R, or B")),
    };
    with_player(|player| {
        player.claim("SOUND")?;
        if wave == Wave::Table && player.table.is_empty() {
            return Err(Error::Fixed("Not loaded"));
        }
        let hertz = Some(hertz.unwrap_or(10.0)).filter(|hertz| (1.0..=20000.0).contains(hertz));
        let hertz = hertz.ok_or(Error::Fixed("Valid is 1Hz to 20KHz"))?;
        // The loudest is a quarter of the range, so that four can play at once.
        let gain = gain(within(volume, 0, 25)? * 41 / 25);
        let mut channels =
            if let Voice::Sound(channels) = player.voice { channels } else { [[Oscillator::OFF; 2]; 4] };
        channels[channel][sides].iter_mut().for_each(|side| side.set(wave, hertz, gain));
        player.voice = Voice::Sound(channels);
        Ok(())
    })
}

/// `PLAY LOAD SOUND samples`
///
/// Each element holds four 16-bit samples, from 0 to 4095.
/// Needs: sound.
pub fn load_wave(samples: &Array<i64>) -> Result<()> {
    let elements = samples.elements();
    if elements.len() * 4 != TABLE_LENGTH {
        return Err(Error::Fixed("Array size"));
    }
    let sample =
        |at: usize| (((elements[at / 4].get() >> (at % 4 * 16)) as u16).min(4095) as i16 - 2048) * 16;
    let table = collected((0..TABLE_LENGTH).map(sample))?;
    with_player(|player| {
        player.table.is_empty().then(|| player.table = table).ok_or(Error::Fixed("Already loaded"))
    })
}

fn play_track(
    kind: &'static str,
    file: Text,
    handler: Option<Handler>,
    open: &dyn Fn() -> Result<Opened>,
) -> Result<()> {
    // The last track is freed first, to make room.
    with_player(|player| player.claim("").map(|()| player.voice = Voice::Off))?;
    let (track, feed) = open()?;
    with_player(|player| {
        player.voice = Voice::Track(Playing::new(kind, track));
        FEED.replace(feed);
    });
    TRACK.replace(media::with_extension(file.bytes(), &kind.to_ascii_lowercase()));
    at_end(handler.unwrap_or(Handler::NONE));
    Ok(())
}

/// `PLAY WAV file [, handler]`
///
/// Needs: sound, files, ticker.
pub fn play_wav(file: Text, handler: Option<Handler>) -> Result<()> {
    album::play("WAV", file, handler, |file| wav::open(media::open(file.bytes(), "wav")?))
}

/// `PLAY MODFILE file [, handler]`
///
/// Without a handler it repeats for ever.
/// Needs: sound, files, ticker.
pub fn play_module(file: Text, handler: Option<Handler>) -> Result<()> {
    play_track("MOD", file, handler, &|| {
        let bytes = media::read_whole(file.bytes(), "mod")?;
        Ok((Box::new(Module::parse(bytes, handler.is_none()).ok_or_else(|| damaged("mod"))?), None))
    })
}

/// `PLAY MP3 file [, handler]`
///
/// Needs: sound, files, ticker, mp3.
pub fn play_mp3(file: Text, handler: Option<Handler>) -> Result<()> {
    album::play("MP3", file, handler, |file| Ok((decode(&MP3, file, "mp3")?, None)))
}

/// `PLAY FLAC file [, handler]`
///
/// Needs: sound, files, ticker, flac.
pub fn play_flac(file: Text, handler: Option<Handler>) -> Result<()> {
    album::play("FLAC", file, handler, |file| Ok((decode(&FLAC, file, "flac")?, None)))
}

/// `PLAY MODSAMPLE sample, channel [, volume=64] [, rate=16000]`
///
/// Needs: sound.
pub fn play_module_sample(sample: i64, channel: i64, volume: i64, rate: i64) -> Result<()> {
    with_player(|player| match (player.kind(), &mut player.voice) {
        ("MOD", Voice::Track(playing)) => {
            let (sample, channel) = (count_within(sample, 1, 32)? - 1, count_within(channel, 1, 4)? - 1);
            playing.track.play_sample(
                sample,
                channel,
                within(volume, 0, 64)?,
                within(rate, 1, 48_000)? as u32,
            );
            Ok(())
        }
        _ => Err(Error::Fixed("Samples play over MOD file")),
    })
}

/// `PLAY STOP`, `PLAY CLOSE`
///
/// Needs: sound.
pub fn stop_sound() {
    AT_END.set(Handler::NONE);
    with_player(|player| {
        (player.voice, player.is_paused) = (Voice::Off, false);
        player.table.clear();
        FEED.take();
    });
}

/// `PLAY PAUSE`
///
/// Needs: sound.
pub fn pause_sound() -> Result<()> {
    with_player(|player| {
        player.is_busy().then(|| player.is_paused = true).ok_or(Error::Fixed("Nothing playing"))
    })
}

/// `PLAY RESUME`
///
/// Needs: sound.
pub fn resume_sound() -> Result<()> {
    with_player(|player| {
        player.is_paused.then(|| player.is_paused = false).ok_or(Error::Fixed("Nothing to resume"))
    })
}

/// `PLAY VOLUME [left] [, right]`
///
/// Needs: sound.
pub fn set_volume(left: Option<i64>, right: Option<i64>) -> Result<()> {
    for (side, percent) in [left, right].into_iter().enumerate() {
        if let Some(percent) = percent.map(|percent| within(percent, 0, 100)).transpose()? {
            with_player(|player| player.volume[side] = gain(percent));
        }
    }
    Ok(())
}

/// `MM.INFO(TRACK)`
pub fn track_name(out: &Scratch) -> Result<Text<'_>> {
    go_on();
    let is_playing = with_player(|player| matches!(player.voice, Voice::Track(_)) && player.kind() != "OFF");
    if is_playing { out.collect(TRACK.borrow().iter().copied()) } else { out.collect(*b"OFF") }
}

/// `MM.INFO(SOUND)`
pub fn sound_state(out: &Scratch) -> Result<Text<'_>> {
    let mut state = with_player(|player| player.state());
    // A folder is not over between its files.
    if go_on() {
        state = with_player(|player| player.state());
    }
    out.collect(state.into_iter().flatten().copied())
}

/// `MM.INFO(OPTION AUDIO)`
///
/// The host's speakers count as PWM.
/// Needs: sound.
pub fn audio_option() -> Text<'static> {
    text(if SPEAKER.get().is_some() { b"PWM" } else { b"NONE" })
}
