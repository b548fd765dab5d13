//! Gamepads, through Linux's joystick devices. Other systems have none of those, and so no gamepad.

use std::fs::File;
use std::io::Read;
use std::sync::Mutex;
use std::thread;
use std::time::{Duration, Instant};

use mmbc_core::hal::controls::Gamepad;

use crate::lock::locked;
use crate::settings;

const RETRY_INTERVAL: Duration = Duration::from_secs(1);

const AT_REST: Gamepad = Gamepad { sticks: [128; 4], triggers: [0; 2], buttons: 0 };

/// PicoMite's bit for each button of an Xbox pad: A, B, X, Y, LB, RB, Back, Start and Guide.
const BUTTON_BITS: [u8; 9] = [13, 11, 12, 10, 4, 0, 3, 1, 2];

/// Each pad's state, and when its device was last looked for.
static PADS: Mutex<[(Option<Gamepad>, Option<Instant>); 4]> = Mutex::new([(None, None); 4]);

pub fn read(index: usize) -> Option<Gamepad> {
    let mut pads = locked(&PADS);
    let (pad, tried) = pads.get_mut(index)?;
    if pad.is_none() && tried.is_none_or(|tried| tried.elapsed() > RETRY_INTERVAL) {
        *tried = Some(Instant::now());
        let device =
            (!settings::is_headless()).then(|| File::open(format!("/dev/input/js{index}")).ok())??;
        *pad = thread::Builder::new().spawn(move || follow(index, device)).ok().and(Some(AT_REST));
    }
    *pad
}

fn follow(index: usize, mut device: File) {
    let (mut pad, mut event) = (AT_REST, [0; 8]);
    while device.read_exact(&mut event).is_ok() {
        apply(&mut pad, event);
        locked(&PADS)[index].0 = Some(pad);
    }
    locked(&PADS)[index].0 = None;
}

/// An event is a time, a value, a kind and the number of a button or an axis.
fn apply(pad: &mut Gamepad, [.., first, second, kind, number]: [u8; 8]) {
    const IS_BUTTON: u8 = 1;
    let value = i16::from_ne_bytes([first, second]);
    let level = ((value >> 8) + 128) as u8;
    let mut set =
        |bit: u8, is_down: bool| pad.buttons = pad.buttons & !(1 << bit) | u16::from(is_down) << bit;
    match usize::from(number) {
        button if kind & IS_BUTTON != 0 => {
            BUTTON_BITS.get(button).into_iter().for_each(|&bit| set(bit, value != 0))
        }
        axis @ (0 | 1) => pad.sticks[axis] = level,
        axis @ (3 | 4) => pad.sticks[axis - 1] = level,
        axis @ (2 | 5) => {
            set([14, 9][axis / 5], value > 0);
            pad.triggers[axis / 5] = level;
        }
        axis @ (6 | 7) => {
            set([8, 7][axis - 6], value < 0);
            set([6, 5][axis - 6], value > 0);
        }
        _ => {}
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn events_become_the_picomite_s_buttons_and_axes() {
        let mut pad = AT_REST;
        // A, Start and Start again; the left stick left, the right one down; the right trigger; up.
        for (kind, number, value) in [
            (1, 0, 1),
            (0x81, 7, 1),
            (1, 7, 0),
            (2, 0, -32767),
            (2, 4, 32767),
            (2, 5, 32767),
            (2, 7, -32767_i16),
        ] {
            let [first, second] = value.to_ne_bytes();
            apply(&mut pad, [0, 0, 0, 0, first, second, kind, number]);
        }
        assert_eq!(
            pad,
            Gamepad { sticks: [0, 128, 128, 255], triggers: [0, 255], buttons: 8192 + 512 + 128 }
        );
    }
}
