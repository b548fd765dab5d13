//! What the first release stored must open whole in every later one. The samples are in `tests/formats`.

use std::fs;

use crate::support::{boot, tests_folder};
use crate::{Folder, assert_refused, stdout};

const VARIABLES: &str = r#"
Dim grid%(1, 2), names$(2) Length 9, weights(1)
Var Restore
Print runs%; ratio; " "; title$; grid%(1, 0); grid%(0, 2); " "; names$(0); names$(1); names$(2); weights(1)
"#;

const RESTORED: &str = "-9000000000 0.125 Harbour 10 2 onethree-1e+100\n";

const FILES: &str = r#"
Print MM.Info(Platform); MM.HRes; MM.VRes; Touch(X); Touch(Y); MM.Info(Battery); " "; MM.Info(Option Audio)
Print MM.Info(Disk Size); MM.Info(Free Space); " "; MM.Info(SDCard); " "; MM.Info(ID)
Open "levels/one.txt" For Input As #1: Line Input #1, a$: Close #1
Print a$; " "; MM.Info(Modified "levels/one.txt"); MM.Info(Exists "gone"); MM.Info(FileSize "empty")
Open "logs/2031/a long log.txt" For Input As #1
Do Until Eof(1): Input #1, n: Inc total, n: Loop
Print total; Lof(#1)
For i = 1 To 16: Open "many/" + String$(i, "n") For Input As #2: Inc length, Len(Input$(255, #2)): Close #2: Next
Print length
Close #1
Drive "A:/FORMAT"
Print Dir$("*", All); MM.Info(Free Space)
"#;

fn sample(name: &str) -> Vec<u8> {
    fs::read(tests_folder().join("formats").join(name)).unwrap()
}

fn with_program(source: &str) -> Folder {
    Folder::with(&format!("{VARIABLES}{source}"))
}

#[test]
fn saved_variables_of_format_1_are_read_and_written_alike() {
    let folder = with_program("Var Clear\nVar Save runs%, ratio, title$, grid%(), names$(), weights()\n");
    let mut saved = sample("prog.vars");
    fs::write(folder.path("prog.vars"), &saved).unwrap();
    assert_eq!(stdout(&folder.mmbc("run prog.bas").success()), RESTORED);
    assert_eq!(fs::read(folder.path("prog.vars")).unwrap(), saved);

    saved[7] += 1;
    fs::write(folder.path("prog.vars"), &saved).unwrap();
    assert_refused(folder.mmbc("run prog.bas"), "saved by a newer mmbc");

    folder.write("prog.bas", "Drive \"A:/FORMAT\"\n");
    assert_refused(folder.mmbc("run prog.bas"), "Access denied");
    assert_eq!(folder.names(), ["prog.bas", "prog.vars"]);
}

#[test]
fn a_board_file_and_a_drive_of_the_first_release_open_whole() {
    let (folder, mut flash) = (with_program(FILES), vec![0xff; 2 << 20]);
    for line in String::from_utf8(sample("drive_a.hex")).unwrap().lines() {
        let number = |digits: &str| usize::from_str_radix(digits, 16).unwrap();
        let (address, digits) = line.split_once(' ').unwrap();
        let bytes = (0..digits.len()).step_by(2).map(|at| number(&digits[at..at + 2]) as u8);
        flash[number(address)..].iter_mut().zip(bytes).for_each(|(place, byte)| *place = byte);
    }
    fs::write(folder.path("flash"), flash).unwrap();
    fs::write(folder.path("board.toml"), sample("board.toml")).unwrap();
    // The drive has had these very files, so they must not be copied again.
    fs::create_dir_all(folder.path("files/levels")).unwrap();
    folder.write("files/levels/one.txt", "first\r\n");

    folder.build_for_board("--board board.toml --embed files");
    let flash = format!("--flash={}", folder.path("flash").display());
    let options = [&flash, "--touch=2900,1200", "--keyboard=0:0:0", "--seconds=2"];
    let lcd = format!("--lcd={}", folder.path("glass").display());
    let shown = boot(&folder.path("prog.uf2"), &[&options[..], &[&lcd, "--panel=ili9341"]].concat());
    let expected = "Sample 300 220 130 90 73 PWM\n 651264 593920 Not present E6605838831\n\
        changed 2031-06-05 12:34:56 0 0\n 500500 5893\n 2040\n 643072\n";
    assert_eq!(shown, format!("{RESTORED}{expected}"));
}
