//! Displays, pictures, scripted input and the real window.

use std::fs::{self, File};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use std::thread::sleep;
use std::time::{Duration, Instant};

use crate::support::{PATIENCE, program, tests_folder};
use crate::{Folder, assert_contains, assert_refused, stderr, stdout};

pub const RUN: &str = "run prog.bas --headless --simulated-clock";

const RED: u32 = 0xff0000;
const GREEN: u32 = 0x00ff00;
const BLUE: u32 = 0x0000ff;
const WHITE: u32 = 0xffffff;

struct Shot {
    width: usize,
    pixels: Vec<u32>,
}

impl Shot {
    fn at(&self, x: usize, y: usize) -> u32 {
        self.pixels[y * self.width + x]
    }

    fn size(&self) -> (usize, usize) {
        (self.width, self.pixels.len() / self.width)
    }

    /// The colours in a band of rows, sorted.
    fn colours(&self, rows: std::ops::Range<usize>) -> Vec<u32> {
        let mut colours = self.pixels[rows.start * self.width..rows.end * self.width].to_vec();
        colours.sort_unstable();
        colours.dedup();
        colours
    }
}

impl Folder {
    pub fn with_media(source: &str) -> Self {
        let folder = Self::with(source);
        for file in fs::read_dir(tests_folder().join("behaviour/media")).unwrap().flatten() {
            fs::copy(file.path(), folder.0.path().join(file.file_name())).unwrap();
        }
        folder
    }

    /// Runs the program, and gives its screen and its output.
    fn picture(&self, options: &str, keys: &str) -> (Shot, String) {
        let mut run = self.command(&format!("{RUN} --screenshot shot.png {options}"));
        let printed = stdout(&run.args(["--keys", keys]).assert().success());
        let file = BufReader::new(File::open(self.path("shot.png")).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let mut bytes = vec![0; reader.output_buffer_size().unwrap()];
        let width = reader.next_frame(&mut bytes).unwrap().width as usize;
        let pixels = bytes.chunks(3).map(|it| u32::from_be_bytes([0, it[0], it[1], it[2]])).collect();
        (Shot { width, pixels }, printed)
    }
}

#[test]
fn a_panel_shows_frames_only_when_they_are_sent() {
    let folder = Folder::with(
        r#"Print MM.HRes; MM.VRes; " "; MM.Info(PLATFORM); " "; Hex$(MM.Info(FCOLOUR))
        Pixel 5, 5, &H123456 : Print Hex$(Pixel(5, 5))
        FrameBuffer Create : FrameBuffer Layer
        FrameBuffer Write F : CLS RGB(Blue) : Pixel 319, 319, RGB(Red)
        FrameBuffer Write L : Box 10, 10, 2, 2, 1, RGB(Green)
        Timer = 0
        For frame = 0 To 60 : FrameBuffer Copy F, N : Next
        elapsed = Timer
        If Inkey$ <> "" Then FrameBuffer Merge
        CLS RGB(White)
        Option Console Serial : Print Cint(elapsed / 10)"#,
    );
    let (copied, printed) = folder.picture("--display picocalc", "");
    assert_eq!(printed, " 320 320 PicoCalc FF00\n103452\n 100\n");
    assert_eq!((copied.size(), copied.at(10, 10), copied.at(319, 319)), ((320, 320), BLUE, RED));
    let (merged, _) = folder.picture("--display picocalc", "m");
    assert_eq!([merged.at(11, 11), merged.at(12, 11), merged.at(319, 319)], [GREEN, BLUE, RED]);
}

#[test]
fn a_monitor_overlays_its_layer_and_maps_its_colours() {
    let source = r#"Mode 2 : CLS RGB(Blue) : Pixel 1, 0, Map(8)
        FrameBuffer Layer 15 : FrameBuffer Write L : CLS : Pixel 2, 0, 0
        Map(8) = RGB(Green) : Map Set
        FrameBuffer Write N : Option Console Serial
        Print MM.Device$; MM.Info(FONT); " "; Hex$(Pixel(1, 0)); " "; Hex$(Pixel(2, 0))
        Pause 5 : FrameBuffer Wait : Print Cint(Timer); GetScanLine < 9"#;
    let (shot, printed) = Folder::with(source).picture("", "");
    assert_eq!(printed, "PicoMiteVGA 7 FF0000 FF\n 17 1\n");
    assert_eq!((shot.size(), &shot.pixels[..3]), ((320, 240), &[BLUE, GREEN, 0][..]));
}

#[test]
fn the_console_wraps_and_scrolls_with_its_tiles() {
    // Of 40 rows, the first line's is scrolled away, and the last is empty.
    let source = r#"Print "gone" : Colour RGB(Red) : Print String$(81, 219)
        Colour RGB(White) : For row = 1 To 37 : Print : Next
        Tile 79, 39, RGB(Green), RGB(Blue) : Pixel 639, 479, RGB(Red)"#;
    let (shot, _) = Folder::with(source).picture("", "");
    assert_eq!((shot.size(), shot.colours(0..12)), ((640, 480), vec![RED]));
    assert_eq!([shot.at(7, 23), shot.at(8, 23), shot.at(638, 479), shot.at(639, 479)], [RED, 0, BLUE, GREEN]);
    assert_eq!(shot.colours(24..468), [0]);
}

#[test]
fn scripted_keys_and_clicks_reach_every_reader() {
    let folder = Folder::with(
        r#"Input "Name"; who$ : Print who$
        On Key 145, Help : Do Until is_helped : Loop
        Do Until KeyDown(1) = 130 : Loop : Timer = 0 : Print KeyDown(0);
        Do While KeyDown(0) : Loop : Print Cint(Timer); Touch(X)
        Do Until Touch(Down) : Loop : Print Touch(X); Device(Mouse 2, Y); Device(Mouse 2, L); Device(Gamepad 3, B)
        On PS2 Scanned : Do Until codes = 4 : Loop : On PS2 0 : Print : Do While Inkey$ <> "" : Loop
        Randomize Timer : Print Int(Rnd * 1e6)
        Do : Loop While Inkey$ = ""
        Print "not reached"
        Sub Scanned : Print Hex$(MM.Info(PS2)); " "; : Inc codes : End Sub
        Sub Help : is_helped = 1 : End Sub"#,
    );
    let keys = "Bx{Backspace}o{Enter}{F1}{wait 100}{Left 300}{click 12 34}A{Up}";
    let (_, printed) = folder.picture("--seed 0 --time-limit 5", keys);
    // From a seed of 0 the generator's first state is 1, and its top bits are 0.
    assert_eq!(printed, "Name? Bx\x08 \x08o\nBo\n 1 300-1\n 12 34 1 0\n1C F01C E075 E0F075 \n 0\n");
}

#[test]
fn the_mouse_interrupts_and_can_be_placed() {
    let folder = Folder::with(
        "Mouse Open 2, GP0, GP1 : Mouse Set 2, 5, 6, 7 : Report
        Device Mouse Interrupt Enable 2, Report : Gamepad Interrupt Enable 3, Report
        Pause 250 : Mouse Interrupt Disable 2 : Pause 500 : Report
        Colour Map(1) : Pixel 0, 0 : Print Pixel(0, 0) > 0; : GUI Reset LCDPanel : Print Pixel(0, 0)
        Sub Report : Print Device(Mouse 2, X); Device(Mouse 2, L); Device(Mouse 2, W) : End Sub",
    );
    let (_, printed) = folder.picture("--display ili9341", "{click 12 34}{wait 300}{click 20 30}");
    assert_eq!(printed, " 5 0 7\n 12 1 7\n 12 0 7\n 20 0 7\n 1 0\n");
}

#[test]
fn pictures_load_and_damaged_ones_are_errors() {
    let folder = Folder::with_media(
        r#"Option Console Serial : CLS RGB(Blue)
        Load Image "six" : Load PNG "strip", 0, 2, -1 : Load JPG "halves", 0, 8, , , , 2
        Sprite LoadPNG 1, "strip", -15 : Sprite Write 1, 0, 3
        Sprite Load "pair", 2 : Sprite Write 2, 0, 4 : Sprite Write 3, 2, 4
        Save Image "copy", 0, 0, 3, 2 : Load Image "copy", 5, 0 : Load Image "runs", 0, 5
        On Error Ignore
        Load Image "cut.six.bmp", 99, 99 : Print MM.ErrMsg$
        Load PNG "cut.strip.png" : Print MM.ErrMsg$
        Load JPG "cut.halves.jpg" : Print MM.ErrMsg$
        Load PNG "six.bmp" : Print MM.ErrMsg$
        Load Image "absent" : Print MM.ErrMsg$"#,
    );
    folder.write("pair.spr", "'two sprites\r\n2,2,1\r\n4 \r\n'the second\r\n27\r\n");
    for name in ["six.bmp", "strip.png", "halves.jpg"] {
        let whole = fs::read(folder.path(name)).unwrap();
        fs::write(folder.path(&format!("cut.{name}")), &whole[..whole.len() * 2 / 3]).unwrap();
    }
    // One row of 4-bit runs: two pixels of colour 1, then 0, 1 and 0 spelt out.
    let header = [0, 0, 62, 40, 5, 1, 4 << 16 | 1, 2, 0, 0, 0, 2, 0, RED, GREEN].map(u32::to_le_bytes);
    fs::write(
        folder.path("runs.bmp"),
        [b"BM", header.as_flattened(), &[2, 0x11, 0, 3, 0x01, 0, 0, 1]].concat(),
    )
    .unwrap();

    let (shot, printed) = folder.picture("--display ili9341", "");
    let errors =
        "Invalid BMP file\nInvalid PNG file\nInvalid JPG file\nInvalid PNG file\nCould not find the file\n";
    assert_eq!(printed, errors);
    let row = |y: usize, width: usize| &shot.pixels[y * shot.width..][..width];
    assert_eq!(row(0, 8), [RED, GREEN, BLUE, BLUE, BLUE, RED, GREEN, BLUE]);
    assert_eq!(row(1, 8), [RED | GREEN, 0, WHITE, BLUE, BLUE, RED | GREEN, 0, WHITE]);
    assert_eq!(
        [row(2, 4), row(3, 4), row(4, 4)],
        [[RED, GREEN, 0, BLUE], [RED, GREEN, WHITE, BLUE], [RED, BLUE, GREEN, WHITE]]
    );
    assert_eq!(row(5, 6), [GREEN, GREEN, RED, GREEN, RED, BLUE]);
    assert_eq!([shot.at(7, 15), shot.at(8, 15)].map(|colour| colour & 0xe0e0e0), [0xe00000, 0x0000e0]);
    assert_eq!([shot.at(16, 15), shot.at(7, 16)], [BLUE, BLUE]);
}

#[test]
fn only_what_a_program_can_reach_is_linked() {
    let emitted = |source: &str| stdout(&Folder::with(source).mmbc("emit prog.bas").success());
    let fonts =
        |source: &str| -> String { emitted(source).split("link_font_").skip(1).map(|it| &it[..1]).collect() };
    assert!(!emitted("CLS : Colour 1 : Print @(0, 0) MM.HRes").contains("display"));
    assert_eq!(fonts("Const BIG = 5 : Text 0, 0, \"a\", , BIG : Font 2"), "125");
    assert_eq!(fonts("Mode 2"), "17");
    assert_eq!(fonts("Input n : Font n"), "123456789");

    let folder = Folder::with("Print 1");
    folder.mmbc("build prog.bas -o text").success();
    folder.write("prog.bas", "Pixel 1, 1");
    folder.mmbc("build prog.bas -o drawing").success();
    let has_window = |name| fs::read(folder.path(name)).unwrap().windows(6).any(|it| it == b"minifb");
    assert_eq!([has_window("text"), has_window("drawing")], [false, true]);
}

#[cfg(target_os = "linux")]
#[test]
fn without_a_desktop_the_first_drawing_warns_and_the_program_goes_on() {
    let folder = Folder::with("Line Input command$ : Execute command$ : Print \"done\"");
    for (command, is_warned) in [("Print 1\n", false), ("Circle 9, 9, 5\n", true)] {
        let done =
            folder.command("run prog.bas").env_remove("DISPLAY").write_stdin(command).assert().success();
        assert_contains(&stdout(&done), "done\n");
        assert_eq!(stderr(&done).contains("no window can be opened"), is_warned);
    }
}

#[test]
fn wrong_options_and_fonts_are_refused() {
    let folder = Folder::with("Pixel 1, 1");
    for (options, reason) in [
        ("run prog.bas --display tv", "possible values: vga, picocalc"),
        ("run prog.bas --keys {Lift}", "there is no key called `Lift`"),
        ("run prog.bas --keys {Up", "a `{` has no `}`"),
        ("run prog.bas --time-limit 0", "a number of seconds"),
        ("run prog.bas --simulated-clock", "--headless"),
    ] {
        assert_contains(&stderr(&folder.mmbc(options).code(2)), reason);
    }
    assert_refused(folder.mmbc("run prog.bas --record-sound a.wav"), "plays no sound");
    assert_refused(folder.mmbc("run prog.bas --screenshot prog.bas"), "prog.bas");
    folder.write("prog.bas", "End\nDefineFont #10\n  01410808 12345\nEnd DefineFont\n");
    assert_refused(folder.mmbc("check prog.bas"), "eight hexadecimal digits");
}

#[test]
fn the_sample_game_can_be_played() {
    let folder = Folder::with(&fs::read_to_string(tests_folder().join("../samples/bricks.bas")).unwrap());
    // The serve meets the lowest row, whose bricks are worth 10, within a second and a half.
    let (shot, printed) = folder.picture("", "{Space}{wait 1400}{Esc}");
    assert_eq!((printed.as_str(), shot.at(16, 38)), ("You scored 10\n", RED));
}

/// Ends the process when the test does.
struct Running(Child);

impl Drop for Running {
    fn drop(&mut self) {
        let _ = self.0.kill();
        let _ = self.0.wait();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_window_shows_the_screen_and_gives_keys_and_the_mouse() {
    let folder = Folder::with(
        r#"Option Console Serial : CLS RGB(Blue)
        Do : key$ = Inkey$ : Loop While key$ = "" : Print Asc(key$)
        Line Input who$
        Box 10, 20, 30, 40, 0, , RGB(Red)
        Do Until KeyDown(0) = 2 : Pause 5 : Loop : Print KeyDown(1); KeyDown(2); KeyDown(7)
        Do Until Device(Mouse 2, R) : Pause 5 : Loop : Print Device(Mouse 2, X); Device(Mouse 2, Y)
        CLS RGB(Green) : Do : Loop"#,
    );
    folder.mmbc("build prog.bas --display picocalc").success();
    let mut server = Command::new("Xvfb");
    server.args("-displayfd 1 -nolisten tcp -screen 0 640x640x24 -fbdir".split(' ')).arg(folder.0.path());
    let server = server.stdout(Stdio::piped()).stderr(Stdio::null()).spawn();
    let mut server = Running(server.expect("Xvfb is missing: run scripts/install-test-tools"));
    let display =
        format!(":{}", BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap());
    let mut game = Command::new(folder.path("prog"));
    game.env("DISPLAY", &display).stdin(Stdio::null()).stdout(File::create(folder.path("printed")).unwrap());
    let mut game = Running(game.spawn().unwrap());

    let act = |actions: &str| {
        _ = program("xdotool".as_ref()).env("DISPLAY", &display).args(actions.split(' ')).assert().success()
    };
    // The server's own pixels are the end of this file. The window fills them, at twice the screen's size.
    let shown = |x: usize, y: usize| {
        let dump = fs::read(folder.path("Xvfb_screen0")).unwrap();
        u32::from_le_bytes(*dump[dump.len() - 640 * 640 * 4 + (y * 640 + x) * 4..].first_chunk().unwrap())
            & WHITE
    };
    let wait_until = |what: &str, is_so: &mut dyn FnMut() -> bool| {
        let started = Instant::now();
        while !is_so() {
            assert!(
                started.elapsed() < PATIENCE,
                "{what} never came; the output is {:?}",
                folder.read("printed")
            );
            sleep(Duration::from_millis(30));
        }
    };
    wait_until("the window", &mut || shown(600, 600) == BLUE);
    act("mousemove 400 300 key Up B x BackSpace o Return");
    wait_until("the box", &mut || shown(20, 40) == RED && shown(79, 119) == RED);
    assert_eq!([shown(19, 40), shown(20, 39), shown(80, 119), shown(79, 120)], [BLUE; 4]);
    act("keydown z keydown Shift_L keydown Left mousedown 3");
    wait_until("the end", &mut || shown(20, 40) == GREEN);
    act("keyup z keyup Shift_L keyup Left key ctrl+c");
    wait_until("the stop", &mut || game.0.try_wait().unwrap().is_some());
    assert_eq!(folder.read("printed"), " 128\r\nBx\x08 \x08o\r\n 130 122 8\r\n 200 150\r\n");
}
