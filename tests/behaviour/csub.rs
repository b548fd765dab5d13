//! A CSUB from a C compiler, which the host interprets and the emulated Pico runs.

use std::fs;
use std::path::Path;

use crate::support::{boot, program, tests_folder};
use crate::{Folder, assert_refused, stdout};

const PROGRAM: &str = r#"
Dim sums%(3)
x = 2.5
Compiled sums%(), x, shown$
Print x; " "; shown$
On Error Skip: Compiled sums%(), x, "Its own error" + Chr$(0), 1
Print MM.ErrMsg$
On Error Skip: Compiled sums%(), x, shown$, 2
Print MM.ErrMsg$
name$ = "sprite"
Print Hex$(Peek(Word Peek(CFunAddr Sprite) + 4)), Peek(Byte Peek(CFunAddr name$))
Print sums%(0); sums%(1); sums%(2); sums%(3)
CSub Sprite
  00000001 ' The entry point
  FFFFFFFF 00000007
  cafef00d
End CSub
"#;

#[test]
fn the_host_and_the_pico_agree() {
    let folder = Folder::with("");
    folder
        .write("csub.ld", "SECTIONS { .text 0 : { *(.entry) *(.text*) *(.rodata*) } /DISCARD/ : { *(*) } }");
    let flags = "-mcpu=cortex-m0plus -mthumb -Os -fpie -nostdlib -Tcsub.ld -o csub.elf -lgcc";
    let mut gcc = program(Path::new("arm-none-eabi-gcc"));
    gcc.current_dir(folder.path("")).arg(tests_folder().join("behaviour/programs/csub.c"));
    gcc.args(flags.split(' ')).assert().success();
    let mut objcopy = program(Path::new("arm-none-eabi-objcopy"));
    objcopy.current_dir(folder.path("")).args(["-Obinary", "csub.elf", "csub.bin"]).assert().success();
    let code = [fs::read(folder.path("csub.bin")).unwrap(), vec![0; 3]].concat();
    let words: String =
        code.as_chunks().0.iter().map(|&it| format!("{:08X}\n", u32::from_le_bytes(it))).collect();
    folder.write("prog.bas", &format!("{PROGRAM}CSub Compiled\n00000000\n{words}End CSub\n"));

    let on_host = stdout(&folder.mmbc("run prog.bas").success());
    let start = " 15.625 **15.63FF\nIts own error\nThe call table entry at &H40 is not supported\nCAFEF00D";
    assert!(
        on_host.starts_with(start) && on_host.contains(" 7\n") && !on_host.ends_with(" 0\n"),
        "{on_host}"
    );
    folder.mmbc("build prog.bas --target pico").success();
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), on_host);
}

#[test]
fn a_faulty_csub_is_an_error() {
    // It writes to address 0.
    let folder = Folder::with("Wild\nCSub Wild\n00000000\n60002000 00004770\nEnd CSub\n");
    assert_refused(folder.mmbc("run prog.bas"), "The CSUB used an address");
    folder.write("prog.bas", "Wild\nCSub Wild\n00000000\n4770\nEnd CSub\n");
    assert_refused(folder.mmbc("check prog.bas"), "words of eight hexadecimal digits");
}
