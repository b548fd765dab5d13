//! Each kind of panel, against a model of its controller.

use std::collections::BTreeMap;
use std::fs;

use crate::Folder;
use crate::support::boot;

const PICTURE: &str = "Box 0, 0, 9, 5, 1, RGB(Red), RGB(Red)
Pixel 20, 3, RGB(Blue)
Blit 0, 0, 30, 10, 25, 6
Box MM.HRes - 4, MM.VRes - 7, 4, 7, 1, RGB(Cyan), RGB(Cyan)
Backlight 40
Print MM.HRes; MM.VRes; \" \"; Hex$(Pixel(31, 11) And &H808080)
";

const SPI: &str = "sck = 10\nmosi = 11\nmiso = 12\ncs = 13\ndc = 14\nreset = 15\nbacklight = 9";
const I2C: &str = "sda = 4\nscl = 5";

const ORIENTATIONS: [&str; 4] = ["portrait", "landscape", "reverse-portrait", "reverse-landscape"];

/// The pixels that are lit, and whether each has red, green and blue.
fn picture(width: usize, height: usize) -> Vec<([usize; 2], [bool; 3])> {
    let (red, blue, cyan) = ([true, false, false], [false, false, true], [false, true, true]);
    let boxes = [[0, 0, 9, 5], [30, 10, 9, 5], [20, 3, 1, 1], [50, 13, 1, 1], [width - 4, height - 7, 4, 7]];
    let pixels = |([x, y, across, down], colour): ([usize; 4], _)| {
        (0..across * down).map(move |index| ([x + index % across, y + index / across], colour))
    };
    boxes.into_iter().zip([red, red, blue, blue, cyan]).flat_map(pixels).collect()
}

/// `upright` is the orientation in which the picture is not turned on the glass.
fn check(controller: &str, [columns, rows]: [usize; 2], upright: usize, orientation: usize, pins: &str) {
    let (folder, name, is_oled) = (Folder::with(PICTURE), ORIENTATIONS[orientation], controller == "ssd1306");
    let table = format!("controller = \"{controller}\"\norientation = \"{name}\"\n{pins}");
    folder.write("board.toml", &format!("format = 1\n[display]\n{table}\n"));
    folder.mmbc("build prog.bas --board board.toml").success();
    let options = [
        &format!("--lcd={}", folder.path("glass").display()),
        &format!("--panel={controller}"),
        "--seconds=0.4",
    ];
    let shown = boot(&folder.path("prog.uf2"), &options);

    let turns = (orientation + 4 - upright) % 4;
    let (width, height) = if turns.is_multiple_of(2) { (columns, rows) } else { (rows, columns) };
    assert_eq!(shown, format!(" {width} {height} {}\n", if is_oled { 808080 } else { 800000 }), "{table}");
    let on_glass = |([x, y], colour): ([usize; 2], _)| {
        let (back, up) = (width - 1 - x, height - 1 - y);
        ([[x, y], [up, x], [back, up], [y, back]][turns], if is_oled { [true; 3] } else { colour })
    };
    let expected = BTreeMap::from_iter(picture(width, height).into_iter().map(on_glass));
    let glass = fs::read(folder.path("glass")).unwrap();
    let lit = glass.as_chunks::<3>().0.iter().enumerate().filter(|(_, pixel)| **pixel != [0; 3]);
    let lit = BTreeMap::from_iter(
        lit.map(|(at, pixel)| ([at % columns, at / columns], pixel.map(|it| it >= 0xf8))),
    );
    assert!(lit == expected, "{table}: {} pixels are lit, from {:?}", lit.len(), lit.first_key_value());
    assert_eq!(folder.read("glass.light"), "40", "{table}");
}

#[test]
#[ignore = "it boots many images; `scripts/test --all` runs it"]
fn each_lcd_shows_a_picture_reads_it_back_and_dims() {
    check("ili9341", [240, 320], 0, 1, SPI);
    check("ili9488", [320, 480], 0, 2, SPI);
    check("st7796", [320, 480], 0, 3, SPI);
    // These two show only a part of their memory, which moves with the orientation.
    check("st7365p", [320, 320], 0, 3, SPI);
    (0..4).for_each(|orientation| check("st7789", [240, 240], 2, orientation, SPI));
}

#[test]
#[ignore = "it boots many images; `scripts/test --all` runs it"]
fn an_oled_does_so_on_either_bus() {
    (0..4).for_each(|orientation| check("ssd1306", [128, 64], 1, orientation, [SPI, I2C][orientation % 2]));
}
