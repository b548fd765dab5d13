//! A CSUB from a C compiler, which the host interprets and the emulated Pico runs.

use std::fs;
use std::path::Path;

use crate::support::{boot, program, tests_folder};
use crate::{Folder, assert_contains, assert_refused, stdout};

const PROGRAM: &str = r#"
Dim sums%(3)
x = 2.5
Compiled sums%(), x, shown$
Print x; " "; shown$
On Error Skip: Compiled sums%(), x, "Its own error" + Chr$(0), 1
Print MM.ErrMsg$
On Error Skip: Compiled sums%(), x, shown$, 2
Print MM.ErrMsg$
On Error Skip: Compiled sums%(), x, shown$, 3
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

/// The block of a CSUB named Compiled.
fn compiled(source: &str) -> String {
    let folder = Folder::with("");
    folder
        .write("csub.ld", "SECTIONS { .text 0 : { *(.entry) *(.text*) *(.rodata*) } /DISCARD/ : { *(*) } }");
    let flags = "-mcpu=cortex-m0plus -mthumb -Os -fpie -nostdlib -Tcsub.ld -o csub.elf -lgcc";
    let mut gcc = program(Path::new("arm-none-eabi-gcc"));
    gcc.current_dir(folder.path("")).arg(tests_folder().join("behaviour/programs").join(source));
    gcc.args(flags.split(' ')).assert().success();
    let mut objcopy = program(Path::new("arm-none-eabi-objcopy"));
    objcopy.current_dir(folder.path("")).args(["-Obinary", "csub.elf", "csub.bin"]).assert().success();
    let code = [fs::read(folder.path("csub.bin")).unwrap(), vec![0; 3]].concat();
    let words: String =
        code.as_chunks().0.iter().map(|&it| format!("{:08X}\n", u32::from_le_bytes(it))).collect();
    format!("CSub Compiled\n00000000\n{words}End CSub\n")
}

#[test]
fn the_host_and_the_pico_agree() {
    let folder = Folder::with(&format!("{PROGRAM}{}", compiled("csub.c")));
    let on_host = stdout(&folder.mmbc("run prog.bas").success());
    let start = " 15.625 **15.63FF\nIts own error\nThe call table entry at &H74 is not supported\n\
        The CSUB used an address or an instruction that is not there\nCAFEF00D";
    assert!(
        on_host.starts_with(start) && on_host.contains(" 7\n") && !on_host.ends_with(" 0\n"),
        "{on_host}"
    );
    folder.build_for_board("--target pico");
    assert_eq!(boot(&folder.path("prog.uf2"), &[]), on_host);
}

/// The CSUB draws on the screen, and BASIC draws the same, seven rows higher, on a framebuffer.
const DEVICES: &str = r#"
Dim r%(6)
Interrupt Raised
Compiled 0, r%()
Pause 1
Print r%(0); r%(1); r%(2); r%(3); r%(4); r%(5); r%(6); " "; MM.Info(Pin GP2); raises
FrameBuffer Create
Compiled 1, r%()
Print r%(0); r%(1); r%(2); r%(3); r%(4)
drawn% = MM.Info(WriteBuff)
FrameBuffer Write F
Box 0, 13, 30, 5, 1, RGB(Red), RGB(Red)
Pixel 30, 14, RGB(Blue)
GUI Bitmap 40, 13, Chr$(&HF8) + Chr$(&H60), 4, 3, 2, RGB(Green), -1
Line 0, 23, 50, 38, 1, RGB(White)
Circle 80, 33, 12, 2, 1.5, RGB(Yellow), RGB(Blue)
Triangle 110, 13, 140, 23, 120, 43, RGB(Magenta), RGB(Cyan)
Blit 28, 13, 150, 18, 4, 3
Line 0, 0, 1, 0, 1, RGB(White)
For i% = 0 To 60 * 160 - 1
  Inc wrong, Peek(Byte drawn% + i%) <> Peek(Byte MM.Info(WriteBuff) + i%)
  Inc lit, Peek(Byte drawn% + i%) <> 0
Next
Print wrong; lit > 500
Sub Raised : Inc raises : End Sub
"#;

#[test]
fn a_csub_has_the_pins_and_the_screen_of_a_program_that_has_them() {
    let block = compiled("csub_devices.c");
    let folder = Folder::with(&format!("{DEVICES}{block}"));
    let expected = " 1 0 1 0 1 0 1241 DOUT 1\n 320 240 255 255 1\n 0 1\n";
    folder.write("script", "0 GP26 1V\n");
    let done = folder.command("run prog.bas --display virtual").env("MMBC_PINS", "script").assert();
    assert_eq!(stdout(&done.success()), expected);
    folder.mmbc("build prog.bas --display virtual --target pico --backend c").success();
    let [script, vcd] = ["script", "vcd"].map(|name| format!("--{name}={}", folder.path(name).display()));
    assert_eq!(boot(&folder.path("prog.uf2"), &[&script, &vcd]), expected);

    let attempts = "Dim r%(6)\nFor i% = 0 To 1: On Error Skip: Compiled i%, r%(): Print MM.ErrMsg$: Next\n";
    folder.write("prog.bas", &format!("{attempts}{block}"));
    let refusals = "A CSUB can use pins only if the program has a pin command\n\
        A CSUB can draw only if the program has a graphics command\n";
    assert_eq!(stdout(&folder.mmbc("run prog.bas").success()), refusals);
}

#[test]
#[ignore = "it boots one more image; `scripts/test --all` runs it"]
fn a_fault_outside_a_csub_is_still_reported() {
    let folder = Folder::with("Idle\nPrint Peek(Word &HF0000000)\nCSub Idle\n00000000\n00004770\nEnd CSub\n");
    folder.mmbc("build prog.bas --target pico").success();
    assert_contains(&boot(&folder.path("prog.uf2"), &["--seconds=0.2"]), "hard fault at 0x100");
}

#[test]
fn a_faulty_csub_is_an_error() {
    // It writes to address 0.
    let folder = Folder::with("Wild\nCSub Wild\n00000000\n60002000 00004770\nEnd CSub\n");
    assert_refused(folder.mmbc("run prog.bas"), "The CSUB used an address");
    folder.write("prog.bas", "Wild\nCSub Wild\n00000000\n4770\nEnd CSub\n");
    assert_refused(folder.mmbc("check prog.bas"), "words of eight hexadecimal digits");
}

#[test]
fn a_csub_may_read_just_past_an_array() {
    // It copies the fourth integer of its first argument to its second.
    let csub = "CSub Fourth\n00000000\n600A6982 00004770\nEnd CSub\n";
    let folder = Folder::with(&format!("Dim a%(1), b% = 5\nFourth a%(), b%\nPrint b%\n{csub}"));
    folder.mmbc("run prog.bas").success().stdout(" 0\r\n");
}
