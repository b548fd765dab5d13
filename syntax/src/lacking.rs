//! The forms that PicoMite has and mmbc lacks, under the heads that mmbc has in part.
//!
//! These are refused by name. Any other word after such a head is one that PicoMite lacks too, and so is
//! only an error if it runs. The words of its builds with a network count among those.

use crate::vocabulary::contains;

/// A beginning, and the words that can follow it.
const NEXT_WORDS: [(&str, &str); 23] = [
    ("BLIT", "MEMORY332"),
    ("DEVICE", "CAMERA SERIALRX SERIALTX"),
    ("DEVICE GAMEPAD", "CONFIGURE MONITOR"),
    ("FLASH", "CHAIN LIST LOAD MODBUFF OVERWRITE RUN SAVE UF2"),
    ("GAMEPAD", "CONFIGURE MONITOR"),
    ("GPS(", "JULIAN SIDEREAL"),
    (
        "GUI",
        "AREA BARGAUGE BCOLOUR BEEP BUTTON CALIBRATE CAPTION CHECKBOX CLICK CURSOR DELETE DISABLE DISPLAYBOX \
        ENABLE FCOLOUR FORMATBOX FRAME GAUGE HIDE INTERRUPT LED LISTBOX NUMBERBOX PAGE RADIO REDRAW RESTORE \
        SETUP SHOW SLIDER SPINBOX SWITCH TEST TEXTBOX",
    ),
    ("KEYBOARD", "ON"),
    ("LIST", "COLLISIONS COMMANDS FUNCTIONS OPTIONS PINS SYSTEM TYPE VARIABLES"),
    ("LOAD", "CONTEXT"),
    ("MEMORY", "SHARE"),
    (
        "MM.INFO(",
        "BIOS DEBUG FLASHTOP HEAPEND INTERRUPTS MODBUFF PROGRAM SCREENBUFF SCROLL STACKPEAK TOUCH VARCNT",
    ),
    ("MM.INFO(FONT", "POINTER"),
    ("MM.INFO(SPI", "SPEED"),
    ("MM.INFO(SYSTEM", "HEAP"),
    ("OPTION", "DISK LIST RESET"),
    ("PEEK(", "PROGMEM STEPPER VARTBL"),
    ("PIO DMA TX", "TABLE"),
    ("PIO SET", "BASE"),
    ("PLAY", "CONTINUE HALT MIDI MIDIFILE NOTE STREAM"),
    ("POKE", "DISPLAY VARTBL"),
    ("SAVE", "CONTEXT"),
    (
        "TOUCH(",
        "CCW CONTRACT CW DTAP EXPAND HOLD LASTREF LASTX LASTY PINCH REF ROTATE SWD SWIPE SWL SWR SWU TAP TTAP \
        X2 XN Y2 YN",
    ),
];

/// A phrase, the index of an argument, and the keywords that can stand there.
const ARGUMENT_WORDS: [(&str, usize, &str); 4] = [
    ("DEVICE(GAMEPAD", 1, "H RAW"),
    ("DEVICE(MOUSE", 1, "T"),
    ("OPTION LCDPANEL CONSOLE", 4, "NOSCROLL"),
    ("SETPIN", 1, "FFIN PWM8A PWM8B PWM9A PWM9B PWM10A PWM10B PWM11A PWM11B"),
];

/// These also have a form with no keyword, such as `LOAD file$`.
pub(crate) const OPEN_HEADS: &str = "LOAD PEEK( POKE SAVE";

/// Whether `word` makes such a form of the words before it.
pub(crate) fn has_next_word(before: &str, word: &str) -> bool {
    NEXT_WORDS.iter().any(|(beginning, words)| *beginning == before && contains(words, word))
}

/// Whether another word could make such a form of these.
pub(crate) fn continues(text: &str) -> bool {
    NEXT_WORDS.iter().any(|(beginning, _)| *beginning == text)
}

pub(crate) fn has_argument_word(phrase: &str, index: usize, word: &str) -> bool {
    ARGUMENT_WORDS.iter().any(|&(its_phrase, its_index, words)| {
        (its_phrase, its_index) == (phrase, index) && contains(words, word)
    })
}

pub(crate) fn has_argument_count(phrase: &str, count: usize) -> bool {
    matches!(
        (phrase, count),
        ("LIST" | "LIST ALL", 0) | ("KEYPAD" | "DEVICE KEYPAD", 7) | ("PWM SYNC", 9..=12)
    )
}

/// What PicoMite says of a word that it does not know after this head.
pub(crate) fn complaint(head: &str) -> &'static str {
    match head {
        "GUI" | "I2C" | "I2C2" | "ONEWIRE" | "PLAY" | "RTC" | "TRACE" | "VAR" => "Unknown command",
        "FRAME(" => "Unknown FRAME function",
        "LOAD" => "Invalid in a program",
        "LONGSTRING" => "Invalid option",
        "OPTION" => "Invalid Option",
        "POKE" => "Argument count",
        "SAVE" => "Expected a string",
        "STRUCT" => "Unknown STRUCT subcommand",
        "STRUCT(" => "Unknown STRUCT subfunction",
        _ => "Invalid syntax",
    }
}
