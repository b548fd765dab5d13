//! A board's panel, keyboard and speakers, on the emulated Pico.

mod panels;

use std::fs;

use crate::support::boot;
use crate::{Folder, assert_contains, assert_refused, stdout};

const GAME: &str = r#"
Print MM.Info(Platform); MM.HRes; MM.VRes; MM.Info(Battery); MM.Info(Charging)
On Error Skip: SetPin GP14, DOut
Print MM.ErrMsg$
Box 0, 24, 320, 12, 1, RGB(Blue), RGB(Blue)
Print @(0, 300) "One": Print "Two"
Box 10, 280, 100, 30, 1, RGB(Red), RGB(Red)
Blit 10, 280, 200, 100, 100, 30
Print Hex$(Pixel(50, 305), 6)
Play Tone 1000, 500
Backlight 40
Input name$
Do: key$ = Inkey$: Loop While key$ = ""
Print name$; Asc(key$); KeyDown(1)
Do: Loop
"#;

/// The speakers' duty while they are silent.
const SILENCE: u16 = 2267;

#[test]
fn a_picocalc_shows_a_picture_hears_its_keys_and_plays_a_tone() {
    let folder = Folder::with(GAME);
    folder.mmbc("build prog.bas --board picocalc").success();
    let file = |option| format!("--{option}={}", folder.path(option).display());
    // H, Enter, the left arrow, and then Ctrl-C.
    let keys = "--keyboard=200:1:48,200:3:48,200:1:0a,200:3:0a,350:1:b4,420:2:a5,420:1:63";
    let shown = boot(&folder.path("prog.uf2"), &[&file("lcd"), &file("speakers"), keys, "--seconds=0.5"]);
    assert!(shown.starts_with("PicoCalc 320 320 73 1\nPin 19/GP14 is reserved on startup\n"), "{shown}");
    assert!(shown.ends_with("Two\nFF0000\n? H\nH 130 130\n\nBreak\n[backlight 102]\n"), "{shown}");

    // The screen has scrolled by 52 rows, the last 36 of them after the red box was drawn.
    let picture = fs::read(folder.path("lcd")).unwrap();
    let rows: Vec<_> = picture.as_chunks::<3>().0.chunks(320).collect();
    let area_of = |colour| {
        let places = (0..320).flat_map(|y| (0..320).map(move |x| (x, y)));
        let places: Vec<_> = places.filter(|&(x, y)| rows[y][x] == colour).collect();
        (places.first().copied(), places.len())
    };
    assert_eq!(area_of([0, 0, 0xf8]), (None, 0));
    assert_eq!(area_of([0xf8, 0, 0]).0, Some((200, 100 - 3 * 12)));
    assert!(rows[64..94].iter().all(|row| row[200..300] == [[0xf8, 0, 0]; 100] && row[300] == [0; 3]));
    assert!(rows[296..308].iter().any(|row| row.contains(&[0, 0xfc, 0])), "the last line has green text");
    assert_eq!(rows[308..].concat(), [[0; 3]; 12 * 320]);

    // A tenth of a second, shortly before the end.
    let duties = fs::read(folder.path("speakers")).unwrap();
    let frames = &duties.as_chunks::<4>().0[duties.len() / 4 - 4411..];
    let cycles = |side: usize| {
        let is_high = |frame: &[u8; 4]| u16::from_le_bytes([frame[side], frame[side + 1]]) > SILENCE;
        frames.windows(2).filter(|pair| !is_high(&pair[0]) && is_high(&pair[1])).count()
    };
    assert_eq!([cycles(0), cycles(2)], [100, 50]);
}

const TOUCH_BOARD: &str = r#"format = 1
[display]
controller = "ili9488"
sck = 10
mosi = 11
miso = 12
cs = 13
dc = 14
[touch]
sck = 10
mosi = 11
miso = 12
cs = 20
irq = 21
calibration = [1, 200, 3900, 1300, -900]
"#;

#[test]
fn a_users_board_has_a_turned_panel_and_a_touch_screen() {
    let source =
        "Pixel 0, 0: Print MM.HRes; MM.VRes; Touch(X); Touch(Y)\nPixel Touch(X), Touch(Y), &H1020FC\n";
    let folder = Folder::with(source);
    folder.write("mine.toml", TOUCH_BOARD);
    folder.mmbc("build prog.bas --board mine.toml --backend c").success();
    let lcd = format!("--lcd={}", folder.path("lcd").display());
    // The axes are swapped: x is (1200 - 200) * 0.13, and y is (2900 - 3900) * -0.09.
    assert_eq!(
        boot(&folder.path("prog.uf2"), &[&lcd, "--panel=ili9488", "--touch=2900,1200", "--seconds=1"]),
        " 480 320 130 90\n"
    );
    // In landscape, x runs down the glass and y from right to left.
    let picture = fs::read(folder.path("lcd")).unwrap();
    let lit = picture.as_chunks::<3>().0.iter().enumerate().filter(|(_, pixel)| **pixel != [0; 3]);
    assert_eq!(Vec::from_iter(lit), [(319, &[0xfc; 3]), (130 * 320 + 319 - 90, &[0x10, 0x20, 0xfc])]);
}

#[test]
fn a_program_links_only_the_drivers_that_it_needs() {
    let folder = Folder::with("Print 1\n");
    let code = stdout(&folder.mmbc("emit prog.bas --board picocalc").success());
    assert!(code.contains("lcd(") && !code.contains("sd_card") && !code.contains("speakers"), "{code}");
    folder.write("copy.toml", &stdout(&folder.mmbc("boards picocalc").success()));
    folder.mmbc("emit prog.bas --board copy.toml").success().stdout(code);
    assert_contains(&stdout(&folder.mmbc("boards").success()), "pico2     Raspberry Pi Pico 2");
    assert_refused(folder.mmbc("check prog.bas --board zx81"), "no board or file named zx81");
}

#[test]
fn what_a_pico_lacks_is_refused_by_name() {
    for (line, name) in [
        ("Mode 2", "VGA and HDMI"),
        ("Print Device(Mouse 1, X)", "USB host"),
        ("Load Png \"a\"", "PNG"),
        ("Web Ntp", "`WEB`"),
        ("Gui Button 1, \"a\", 0, 0, 9, 9", "`GUI"),
    ] {
        let folder = Folder::with(&format!("Print 1\n{line}\n"));
        let report = crate::stderr(&folder.mmbc("emit prog.bas --board picocalc").code(1));
        assert_contains(&report, name);
        assert_contains(&report, "prog.bas:2");
    }
    assert_refused(Folder::with("").mmbc("emit prog.bas --target pico --display vga"), "VGA and HDMI");
}
