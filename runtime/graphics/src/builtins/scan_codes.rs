//! ON PS2, by which games for a VGA PicoMite learn when keys go down and up.

use core::{cell::Cell, iter};

use mmbc_core::{global::Global, hal::services::CONTROLS};
use mmbc_language::interrupts::{self, Handler, Source};

/// What the keys with the codes from 0x0d up type, without and with Shift. A 0 is some other key.
const PLAIN: &[u8] = b"\t`\0\0\0\0\0\0q1\0\0\0zsaw2\0\0cxde43\0\0 vftr5\0\0nbhgy6\0\0\0mju78\0\0,kio09\0\0./l;p-\0\0\0'\0[=\0\0\0\0\r]\0\\";
const SHIFTED: [&[u8]; 2] = [b"~!@#$%^&*()_+{}|:\"<>?", b"`1234567890-=[]\\;',./"];
const FIRST_PLAIN: usize = 0x0d;

const FUNCTION_KEYS: [u8; 12] = [0x05, 0x06, 0x04, 0x0c, 0x03, 0x0b, 0x83, 0x0a, 0x01, 0x09, 0x78, 0x07];

/// From Delete to Page Down, in the order of MMBasic's codes. They are sent after an 0xe0.
const EXTENDED_KEYS: [u8; 11] = [0x71, 0x75, 0x72, 0x6b, 0x74, 0x70, 0, 0x6c, 0x69, 0x7d, 0x7a];

static HANDLER: Global<Cell<Handler>> = Global::new(Cell::new(Handler::NONE));
static LAST: Global<Cell<u32>> = Global::new(Cell::new(0));

/// The bytes that a keyboard sends, as one number.
fn scan_code(key: u8, is_down: bool) -> Option<u32> {
    let (prefix, code) = match key {
        0x08 => (0, 0x66),
        0x1b => (0, 0x76),
        0x7f..=0x89 => (0xe0, EXTENDED_KEYS[usize::from(key - 0x7f)]),
        0x91..=0x9c => (0, FUNCTION_KEYS[usize::from(key - 0x91)]),
        _ => {
            let unshifted = SHIFTED[0].iter().position(|&it| it == key).map(|at| SHIFTED[1][at]);
            let key = unshifted.unwrap_or(key.to_ascii_lowercase());
            (0, (FIRST_PLAIN + PLAIN.iter().position(|&it| it == key)?) as u8)
        }
    };
    Some(u32::from_be_bytes(if is_down { [0, 0, prefix, code] } else { [0, prefix, 0xf0, code] }))
}

fn next_scan_code() -> Option<u32> {
    iter::from_fn(|| CONTROLS.get()?.key_change()).find_map(|(key, is_down)| scan_code(key, is_down))
}

/// `ON PS2 handler`
///
/// Needs: display, ticker.
pub fn on_scan_code(handler: Handler) {
    // What came before is not reported.
    while next_scan_code().is_some() {}
    HANDLER.set(handler);
    interrupts::arm(Source::ScanCode, || {
        let handler = HANDLER.get().if_set()?;
        next_scan_code().map(|code| LAST.set(code)).and(Some(handler))
    });
}

/// `MM.INFO(PS2)`, `MM.PS2`
pub fn last_scan_code() -> i64 {
    LAST.get().into()
}
