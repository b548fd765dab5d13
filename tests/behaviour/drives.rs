//! The Pico's drives, on the emulated board. Other tools make and check the SD card's image.

mod formats;

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

use crate::support::{boot, program, text};
use crate::{Folder, assert_refused};

const COUNTER: &str = r#"
Dim runs%
Var Restore
Inc runs%
Var Save runs%
Open "levels/one.txt" For Input As #1: Line Input #1, level$: Close #1
Open "levels/one.txt" For Output As #1: Print #1, "changed": Close #1
Print runs%; " "; level$; MM.Info(FileSize "big.bin"); MM.Info(Exists ".hidden")
Date$ = "5-6-2031"
Open "log.txt" For Append As #2
Print #2, "run"; runs%
If runs% = 1 Then Error "Stopped"
Do: Pause 1: Loop
"#;

const READER: &str = r#"
Open "A:/LOG.TXT" For Input As #1
Do Until Eof(1): Line Input #1, entry$: Print entry$: Loop
Print Left$(MM.Info(Modified "log.txt"), 10); MM.Info(Disk Size)
Open "levels/one.txt" For Input As #2: Line Input #2, level$: Print level$
Open "full" For Output As #3
On Error Ignore
Do: Print #3, String$(255, "x"): Loop Until MM.ErrNo
Print MM.ErrMsg$
"#;

#[test]
fn files_on_a_survive_an_error_ctrl_c_a_reset_and_a_new_program() {
    let folder = Folder::with(COUNTER);
    fs::create_dir_all(folder.path("files/levels")).unwrap();
    folder.write("files/levels/one.txt", "first\r\n");
    folder.write("files/big.bin", &"0123456789".repeat(1000));
    folder.write("files/.hidden", "");
    folder.write("ctrl-c", "\x03");
    let (flash, keys) = (folder.path("flash"), folder.path("ctrl-c"));
    let (flash, keys) = (format!("--flash={}", flash.display()), format!("--input={}", keys.display()));
    let start = || boot(&folder.path("prog.uf2"), &[&flash, &keys, "--type-at=1", "--seconds=1.1"]);

    folder.mmbc("build prog.bas --target pico --embed files").success();
    assert!(start().starts_with(" 1 first 10000 0\n[12] "));
    assert_eq!(start(), " 2 changed 10000 0\n\nBreak\n");

    folder.write("prog.bas", READER);
    folder.write("files/levels/one.txt", "second\r\n");
    folder.write("files/big.bin", &"0123456789".repeat(58_000));
    folder.mmbc("build prog.bas --target pico --embed files --backend c").success();
    let shown = boot(&folder.path("prog.uf2"), &[&flash]);
    assert_eq!(shown, "run 1\nrun 2\n2031-06-05 651264\nsecond\nNo space left on device\n");

    folder.write("files/more.bin", &"0123456789".repeat(10_000));
    assert_refused(
        folder.mmbc("check prog.bas --target pico --embed files"),
        "no room left for files/more.bin",
    );
}

const SD_BOARD: &str = "format = 1\n[sd_card]\nmiso = 16\ncs = 17\nsck = 18\nmosi = 19\n";

const CARD_USER: &str = r#"
Print MM.Info(SDCard)
Drive "B:"
Open "a file from the PC.text" For Input As #1: Line Input #1, got$: Print got$
On Error Skip: Kill "A file from the PC.text"
Print MM.ErrNo
Close #1
MkDir "Saved games"
Open "Saved games/first try.dat" For Output As #1
For i = 1 To 200: Print #1, "line"; i: Next
Close #1
Rename "Saved games/first try.dat" As "Saved games/The second try.dat"
On Error Skip: Rename "Saved games/The second try.dat" As "Saved games/what?"
Print MM.ErrNo; " "; Dir$("Saved games/*", File)
On Error Skip: Open "nowhere/file" For Input As #1
Print MM.ErrNo
Kill "A file from the PC.text"
Open "left open.txt" For Output As #1: Print #1, "kept"
"#;

fn tool(folder: &Folder, name: &str, args: &[&str]) -> String {
    let path = format!("{}:/usr/sbin:/sbin", std::env::var("PATH").unwrap());
    let done = program(Path::new(name)).env("PATH", path).current_dir(folder.path("")).args(args).assert();
    text(&done.success().get_output().stdout)
}

#[test]
fn an_sd_card_keeps_long_names_and_stays_in_order() {
    let folder = Folder::with(CARD_USER);
    folder.write("board.toml", SD_BOARD);
    folder.write("note", "Hello from the PC\r\n");
    let tool = |name: &str, args: &[&str]| tool(&folder, name, args);
    tool("mkfs.fat", &["-C", "-F32", "volume", "34000"]);
    tool("mcopy", &["-i", "volume", "note", "::A file from the PC.text"]);
    // A partition table, with a FAT32 partition that starts at sector 8.
    let mut table = vec![0; 8 * 512];
    (table[450], table[454], table[510], table[511]) = (0x0c, 8, 0x55, 0xaa);
    fs::write(folder.path("card"), [&table[..], &fs::read(folder.path("volume")).unwrap()].concat()).unwrap();

    folder.build_for_board("--board board.toml");
    let shown = boot(&folder.path("prog.uf2"), &[&format!("--sd-card={}", folder.path("card").display())]);
    assert_eq!(shown, "Ready\nHello from the PC\n 16\n 6 The second try.dat\n 5\n");

    fs::write(folder.path("volume"), &fs::read(folder.path("card")).unwrap()[table.len()..]).unwrap();
    tool("fsck.fat", &["-n", "volume"]);
    let lines: String = (1..=200).map(|number| format!("line {number}\n")).collect();
    assert_eq!(tool("mtype", &["-i", "volume", "::Saved games/The second try.dat"]), lines);
    assert_eq!(tool("mtype", &["-i", "volume", "::left open.txt"]), "kept\n");
    let listing = tool("mdir", &["-b", "-i", "volume"]);
    assert_eq!(BTreeSet::from_iter(listing.lines()), ["::/Saved games/", "::/left open.txt"].into());

    let without_card = boot(&folder.path("prog.uf2"), &[]);
    assert!(
        without_card.starts_with("Not present\n") && without_card.contains("SD Card not found"),
        "{without_card}"
    );
}

const CARD_FILLER: &str = r#"
Drive "B:"
For i = 1 To 12: Open "A name that needs several entries" + Str$(i) For Output As #1: Print #1, i: Close #1: Next
For i = 1 To 11 Step 2: Kill "A name that needs several entries" + Str$(i): Next
Open "full" For Output As #1
On Error Ignore
Do: Print #1, String$(254, "x"): Loop Until MM.ErrNo
Print MM.ErrMsg$; MM.Info(Free Space)
"#;

/// Neither has a partition table, and the filler leaves only a little of each free.
#[test]
#[ignore = "filling a card is slow; `scripts/test --all` runs it"]
fn older_cards_are_filled_and_stay_in_order() {
    let folder = Folder::with(CARD_FILLER);
    folder.write("board.toml", SD_BOARD);
    folder.mmbc("build prog.bas --board board.toml").success();
    for (kind, bits, kilobytes, filler) in
        [("old", "-F12", "1000", 950_000), ("standard", "-F16", "2200", 2_180_000)]
    {
        let tool = |name: &str, args: &[&str]| tool(&folder, name, args);
        tool("mkfs.fat", &["-C", bits, "-s1", kind, kilobytes]);
        folder.write("filler", &"f".repeat(filler));
        tool("mcopy", &["-i", kind, "filler", "::filler"]);
        let options =
            [&format!("--sd-card={}", folder.path(kind).display())[..], &format!("--sd-kind={kind}")];
        assert_eq!(boot(&folder.path("prog.uf2"), &options), "No space left on device 0\n", "{kind}");
        tool("fsck.fat", &["-n", kind]);
        assert_eq!(tool("mtype", &["-i", kind, "::A name that needs several entries12"]), " 12\n");
        assert_eq!(tool("mdir", &["-b", "-i", kind]).lines().count(), 8);
    }
}

const LISTENER: &str = r#"
Drive "B:"
Play WAV "long", Ended
Open "log" For Output As #1
For i = 1 To 30: Box 0, 0, 100, 100, 1, i, i: Print #1, String$(200, 64 + i): Next
Close #1
Input name$
Do: Pause 1: Loop Until ends
Kill "long.wav"
Print MM.Info(FileSize "log"); " "; MM.Info(Sound)
Sub Ended: Inc ends: End Sub
"#;

/// The file is bigger than the RAM, and plays on while the program draws, writes to the card and waits for a line.
#[test]
#[ignore = "it plays for seconds; `scripts/test --all` runs it"]
fn a_long_wav_file_plays_from_the_card_without_a_gap() {
    const PERIOD: u32 = 4535;
    let folder = Folder::with(LISTENER);
    let samples: Vec<u16> = (0..140_000_u32).map(|index| (index * 1237) as u16).collect();
    let data: Vec<u8> = samples.iter().flat_map(|sample| sample.to_le_bytes()).collect();
    fs::write(folder.path("long.wav"), [crate::sound::wav_header(44_100, 2, 16, data.len()), data].concat())
        .unwrap();
    tool(&folder, "mkfs.fat", &["-C", "card", "1000"]);
    tool(&folder, "mcopy", &["-i", "card", "long.wav", "::long.wav"]);
    folder.write("keys", "Ann\n");

    folder.mmbc("build prog.bas --board picocalc").success();
    let files = [("sd-card", "card"), ("speakers", "duties"), ("lcd", "glass"), ("input", "keys")];
    let [card, speakers, lcd, keys] =
        files.map(|(option, name)| format!("--{option}={}", folder.path(name).display()));
    let shown =
        boot(&folder.path("prog.uf2"), &[&card, &speakers, &lcd, &keys, "--type-at=1", "--seconds=2.2"]);
    assert_eq!(shown, "? Ann\n 6060 OFF\n");

    let duties = fs::read(folder.path("duties")).unwrap();
    let duties: Vec<u16> = duties.as_chunks().0.iter().map(|&it| u16::from_le_bytes(it)).collect();
    let expected: Vec<u16> =
        samples.iter().map(|&it| ((u32::from(it ^ 0x8000) * PERIOD) >> 16) as u16).collect();
    // The player is one frame behind, and so ends before the last.
    assert!(duties.windows(expected.len() - 2).take(20).any(|heard| expected.starts_with(heard)));
}
