//! The Pico 2, on an emulated processor with stand-ins for its peripherals.

use std::path::Path;

use crate::support::{program, tests_folder};
use crate::{Folder, stdout};

/// The CSUB squares a float through the call table.
const PROGRAM: &str = r#"
Dim big(50000)
Pause 20
Open "x.txt" For Output As #1: Print #1, "kept": Close #1
Open "x.txt" For Input As #1: Line Input #1, a$
big(50000) = Sqr(Len(a$) + 2.25)
Square big(50000)
Print a$; MM.Info(Disk Size); big(50000); Sin(Len(a$)); " "; MM.Info(ID)
CSub Square
  00000000
  0004B510 681B4B06 33A069DB 469C681B 68616820 000B0002 C40347E0 46C0BD10 E000ED08
End CSub
"#;

#[test]
#[ignore = "it prepares a second toolchain, which takes minutes; `scripts/test --all` runs it"]
fn a_program_runs_through_either_back_end() {
    let folder = Folder::with(PROGRAM);
    folder.mmbc("setup pico2").success();
    for backend in ["rust", "c"] {
        folder.mmbc(&format!("build prog.bas --target pico2 --console uart --backend {backend}")).success();
        let mut python = program(Path::new("python3"));
        let done = python.arg(tests_folder().join("board/rp2350.py")).arg(folder.path("prog.uf2")).assert();
        assert_eq!(stdout(&done.success()), "kept 2748416 6.25-0.7568024953 0123456789A\n", "{backend}");
    }
    // EXECUTE links every built-in, and so every driver.
    folder.write("prog.bas", "Input line$\nExecute line$\n");
    folder.mmbc("build prog.bas --board picocalc --target pico2").success();
}
