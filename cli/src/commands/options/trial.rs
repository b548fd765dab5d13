//! The options of `mmbc run` for testing a program. The host's HAL reads them from the environment.

use std::ffi::OsString;
use std::path::{self, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;

/// Each scripted key or click is held for this long unless it says otherwise, and so long passes before the next.
const STROKE_MILLISECONDS: u64 = 50;

const KEY_NAMES: [(&str, u8); 15] = [
    ("backspace", 8),
    ("tab", 9),
    ("enter", 13),
    ("esc", 27),
    ("space", 32),
    ("delete", 0x7f),
    ("up", 0x80),
    ("down", 0x81),
    ("left", 0x82),
    ("right", 0x83),
    ("insert", 0x84),
    ("home", 0x86),
    ("end", 0x87),
    ("pageup", 0x88),
    ("pagedown", 0x89),
];
const F1: u8 = 0x91;

#[derive(Args)]
#[command(next_help_heading = "Testing")]
pub struct Trial {
    /// Open no window and no sound device
    #[arg(long)]
    headless: bool,
    /// Type these keys, as in 'y{Enter}{wait 500}{Left 300}{click 10 20}'
    #[arg(long, value_name = "SCRIPT", value_parser = key_events, allow_hyphen_values = true)]
    keys: Option<String>,
    /// Start RND from this seed, and ignore RANDOMIZE
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// Let waiting take no real time, so that a run is quick and repeats exactly
    #[arg(long, requires = "headless")]
    simulated_clock: bool,
    /// End the program, successfully, when its clock reaches this
    #[arg(long, value_name = "SECONDS", value_parser = microseconds)]
    time_limit: Option<u64>,
    /// Save the screen as a PNG file when the program ends
    #[arg(long, value_name = "FILE")]
    pub screenshot: Option<PathBuf>,
    /// Save the sound as a WAV file when the program ends
    #[arg(long, value_name = "FILE")]
    pub record_sound: Option<PathBuf>,
}

impl Trial {
    pub fn is_given(&self) -> bool {
        !self.environment().is_ok_and(|settings| settings.is_empty())
    }

    pub fn environment(&self) -> Result<Vec<(String, OsString)>> {
        let number = |number: Option<u64>| number.map(|number| number.to_string().into());
        // The program may change its folder.
        let file = |path: &Option<PathBuf>| {
            let whole = path.as_ref().map(path::absolute).transpose().context("a file's name is empty");
            whole.map(|path| path.map(OsString::from))
        };
        let settings = [
            ("HEADLESS", self.headless.then(|| "1".into())),
            ("KEYS", self.keys.clone().map(OsString::from)),
            ("SEED", number(self.seed)),
            ("SIMULATED_CLOCK", self.simulated_clock.then(|| "1".into())),
            ("TIME_LIMIT", number(self.time_limit)),
            ("SCREENSHOT", file(&self.screenshot)?),
            ("RECORDING", file(&self.record_sound)?),
        ];
        Ok(settings
            .into_iter()
            .filter_map(|(name, value)| Some((format!("MMBC_TRIAL_{name}"), value?)))
            .collect())
    }
}

fn microseconds(text: &str) -> Result<u64> {
    let seconds = text.parse::<f64>().ok().filter(|seconds| (0.001..1e9).contains(seconds));
    Ok((seconds.context("it must be a number of seconds, from 0.001")? * 1e6).round() as u64)
}

fn key_code(name: &str) -> Result<u8> {
    let lower = name.to_ascii_lowercase();
    let function = (0..12).find(|index| lower == format!("f{}", index + 1)).map(|index| F1 + index);
    let named = KEY_NAMES.iter().find(|(it, _)| *it == lower).map(|&(_, code)| code).or(function);
    let plain = name.bytes().next().filter(|_| name.len() == 1);
    named.or(plain).with_context(|| format!("there is no key called `{name}`"))
}

/// Turns a script into timed events: a key is pressed (p) or released (r), or the mouse changes (m).
fn key_events(script: &str) -> Result<String> {
    let (mut events, mut time, mut rest) = (Vec::new(), STROKE_MILLISECONDS, script);
    while let Some(first) = rest.chars().next() {
        let words: Vec<&str>;
        (words, rest) = match rest.strip_prefix('{') {
            Some(inner) => {
                let (inner, after) =
                    inner.split_once('}').context("a `{` has no `}`; to type one, write `{{}`")?;
                (inner.split_whitespace().collect(), after)
            }
            None => (vec![&rest[..first.len_utf8()]], &rest[first.len_utf8()..]),
        };
        let (name, numbers) = words.split_first().context("`{}` names no key")?;
        let number = |word: &&str| {
            word.parse::<u32>().map(u64::from).with_context(|| format!("`{word}` is not a number"))
        };
        let numbers = numbers.iter().map(number).collect::<Result<Vec<_>>>()?;
        let (down, up, extra) = match (name.to_ascii_lowercase().as_str(), &numbers[..]) {
            ("wait", &[milliseconds]) => {
                time += milliseconds;
                continue;
            }
            ("click", [x, y, extra @ ..]) => (format!("m {x} {y} 1"), format!("m {x} {y} 0"), extra),
            ("wait" | "click", _) => anyhow::bail!("write `{{wait MILLISECONDS}}` or `{{click X Y}}`"),
            (_, extra) => (format!("p {}", key_code(name)?), format!("r {}", key_code(name)?), extra),
        };
        ensure!(extra.len() <= 1, "`{name}` has too many numbers");
        let held = extra.first().copied().unwrap_or(STROKE_MILLISECONDS);
        events.extend([format!("{} {down}", time * 1000), format!("{} {up}", (time + held) * 1000)]);
        time += held + STROKE_MILLISECONDS;
    }
    Ok(events.join(","))
}
