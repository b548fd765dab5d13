//! Sound, judged by the pitches in the WAV file that a run records.

use std::f64::consts::TAU;
use std::fs;
use std::ops::Range;

use crate::graphics::RUN;
use crate::{Folder, stdout};

const RATE: usize = 44_100;
const LEFT: usize = 0;
const RIGHT: usize = 1;

/// The samples of both sides in turn, from -1 to 1.
struct Recording(Vec<f64>);

impl Recording {
    /// Gives the program's output too.
    fn of(folder: &Folder, options: &str) -> (Recording, String) {
        let printed = stdout(&folder.mmbc(&format!("{RUN} --record-sound out.wav {options}")).success());
        let file = fs::read(folder.path("out.wav")).unwrap();
        assert_eq!(file[..44], wav_header(RATE as u32, 2, 16, file.len() - 44));
        let samples = file[44..].chunks(2).map(|it| f64::from(i16::from_le_bytes([it[0], it[1]])) / 32768.0);
        (Recording(samples.collect()), printed)
    }

    fn side(&self, side: usize, milliseconds: &Range<usize>) -> impl Iterator<Item = f64> {
        let frames =
            self.0.chunks(2).take(milliseconds.end * RATE / 1000).skip(milliseconds.start * RATE / 1000);
        frames.map(move |frame| frame[side])
    }

    /// The amplitude at one frequency.
    fn level(&self, side: usize, milliseconds: &Range<usize>, hertz: usize) -> f64 {
        let terms = self.side(side, milliseconds).enumerate().map(|(at, sample)| {
            let (sine, cosine) = (TAU * (hertz * at) as f64 / RATE as f64).sin_cos();
            (sample * sine, sample * cosine)
        });
        let (sine, cosine) = terms.fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1));
        2.0 * f64::hypot(sine, cosine) / (milliseconds.len() * RATE / 1000) as f64
    }

    /// The strongest frequency on each side, to 10 Hz, during a tenth of a second.
    fn pitches(&self, start: usize) -> [usize; 2] {
        [LEFT, RIGHT].map(|side| {
            let levels =
                (100..1500).step_by(10).map(|hertz| (self.level(side, &(start..start + 100), hertz), hertz));
            levels
                .max_by(|one, other| one.0.total_cmp(&other.0))
                .filter(|it| it.0 > 0.01)
                .map_or(0, |it| it.1)
        })
    }
}

pub fn wav_header(rate: u32, channels: u32, bits: u32, size: usize) -> Vec<u8> {
    let (frame, size) = (channels * bits / 8, size as u32);
    let format = [16, channels << 16 | 1, rate, rate * frame, bits << 16 | frame].map(u32::to_le_bytes);
    [
        b"RIFF",
        &(size + 36).to_le_bytes()[..],
        b"WAVEfmt ",
        format.as_flattened(),
        b"data",
        &size.to_le_bytes(),
    ]
    .concat()
}

/// One pattern. A square wave of 32 bytes plays at period 214 on the first channel, and two rows later an
/// octave lower on the second. The fourth row ends the song.
fn module() -> Vec<u8> {
    let mut file = vec![0; 1084 + 1024];
    file[42..50].copy_from_slice(&[0, 16, 0, 64, 0, 0, 0, 16]);
    file[72..80].copy_from_slice(&[8, 0, 0, 64, 0, 0, 0, 1]);
    file[950] = 1;
    file[1080..1084].copy_from_slice(b"M.K.");
    for (row, channel, note) in [
        (0, 0, [0, 214, 0x10, 0]),
        (2, 0, [0, 0, 0x0c, 0]),
        (2, 1, [1, 172, 0x10, 0]),
        (3, 0, [0, 0, 0x0d, 0]),
    ] {
        file[1084 + row * 16 + channel * 4..][..4].copy_from_slice(&note);
    }
    // The second sample is a square wave of 16 bytes, which is 1000 Hz as an effect.
    let square = |period: usize, length: usize| {
        (0..length).map(move |at| if at % period < period / 2 { 100 } else { 156 })
    };
    file.into_iter().chain(square(32, 32)).chain(square(16, 4096)).collect()
}

#[test]
fn tones_and_waves_have_their_pitch_length_and_volume() {
    let folder = Folder::with(
        r#"Play Tone 440, 660, 200, Finished : Pause 400
        Play Sound 1, L, Q, 300 : Play Sound 2, "R", "T", 200 : Pause 200
        Play Pause : Pause 200 : Play Resume : Play Sound 1, L, O : Pause 200
        Play Stop : Play Volume 100, 20 : Play Tone 1000, 1000 : Pause 200
        Sub Finished : Print Cint(Timer / 10) : End Sub"#,
    );
    for backend in ["rust", "c"] {
        let (sound, printed) = Recording::of(&folder, &format!("--backend {backend}"));
        assert_eq!(printed, " 20\n");
        let pitches = [50, 250, 450, 650, 850, 1050].map(|start| sound.pitches(start));
        assert_eq!(pitches, [[440, 660], [0, 0], [300, 200], [0, 0], [0, 200], [1000, 1000]]);
        // The third harmonic is a third of a square wave, and a ninth of a triangle.
        let third =
            |side, hertz| sound.level(side, &(450..550), hertz) / sound.level(side, &(450..550), 3 * hertz);
        assert_eq!([third(LEFT, 300).round(), third(RIGHT, 200).round()], [3.0, 9.0]);
        let levels = [LEFT, RIGHT].map(|side| (100.0 * sound.level(side, &(1050..1150), 1000)).round());
        assert_eq!(levels, [100.0, 9.0]);
    }
}

#[test]
fn files_play_to_their_end_and_damaged_ones_are_errors() {
    let folder = Folder::with_media(
        r#"Play WAV "mono", Finished : Await
        Play FLAC "tones", Finished : Await
        Play ModFile "song", Finished : Await
        Play MP3 "tones" : Pause 500 : Print MM.Info(SOUND)
        Play ModFile "song" : Pause 480 : Play ModSample 2, 1 : Pause 520 : Print MM.Info(SOUND)
        On Error Ignore
        Play WAV "mono" : Print MM.ErrMsg$ : Play Stop
        Play WAV "six.bmp" : Print MM.ErrMsg$
        Play ModFile "tones.flac" : Print MM.ErrMsg$
        Play FLAC "song.mod" : Print MM.ErrMsg$
        Play MP3 "six.bmp" : Print MM.ErrMsg$
        Sub Await : Timer = 0 : Pause 500 : End Sub
        Sub Finished : Print Cint(Timer / 10) : End Sub"#,
    );
    let samples = (0..2000).map(|at| (128.0 + 100.0 * (TAU * 400.0 * f64::from(at) / 8000.0).sin()) as u8);
    fs::write(folder.path("mono.wav"), [wav_header(8000, 1, 8, 2000), samples.collect()].concat()).unwrap();
    fs::write(folder.path("song.mod"), module()).unwrap();

    let (sound, printed) = Recording::of(&folder, "");
    let errors = "Invalid WAV file\nInvalid MOD file\nInvalid FLAC file\nInvalid MP3 file\n";
    assert_eq!(printed, format!(" 25\n 30\n 48\nOFF\nMOD\nSound output in use for MOD\n{errors}"));
    // A period of 214 is 3546895 / 214 / 32 = 518 Hz. Each side of a module is heard softly on the other.
    let pitches = [100, 350, 600, 1050, 1300, 1650].map(|start| sound.pitches(start));
    assert_eq!(pitches, [[400, 400], [0, 0], [500, 800], [520, 520], [260, 260], [500, 800]]);
    assert!(sound.level(LEFT, &(1050..1150), 518) > 1.5 * sound.level(RIGHT, &(1050..1150), 518));
    assert!(
        [518, 1000].iter().all(|&hertz| sound.level(LEFT, &(2550..2650), hertz) > 0.2),
        "the song repeats under the effect"
    );
}

/// ALSA's own `file` plug-in stands in for a sound card.
#[cfg(target_os = "linux")]
#[test]
fn the_sound_device_gets_the_sound() {
    let folder = Folder::with(
        r#"Play Tone 440, 660
        Do : Pause 20 : Loop Until MM.Info(FILESIZE "card.raw") > 100000 Or Timer > 60000"#,
    );
    let card = format!(
        "pcm.!default {{ type file; format raw; file {:?}; slave.pcm {{ type null }} }}",
        folder.path("card.raw")
    );
    folder.write("alsa.conf", &card);
    folder.command("run prog.bas").env("ALSA_CONFIG_PATH", folder.path("alsa.conf")).assert().success();
    let bytes =
        fs::read(folder.path("card.raw")).expect("libasound2 is missing: run scripts/install-test-tools");
    let sound = Recording(
        bytes.chunks_exact(2).map(|it| f64::from(i16::from_ne_bytes([it[0], it[1]])) / 32768.0).collect(),
    );
    assert_eq!(sound.pitches(50), [440, 660]);
}
