//! What the manuals say that takes a port, a signal or a very long program to show.

use std::fs::File;
use std::io::Write;
use std::process::Command;

use nix::fcntl::{FcntlArg, FdFlag, fcntl};
use nix::sys::signal::Signal;

use crate::console::Terminal;
use crate::files::expect;
use crate::host::{Running, build};
use crate::{Folder, assert_refused, stdout};

#[test]
fn the_dos_manuals_ports_open_and_talk() {
    let pty = nix::pty::openpty(None, None).unwrap();
    fcntl(&pty.master, FcntlArg::F_SETFD(FdFlag::FD_CLOEXEC)).unwrap();
    let folder = Folder::with(
        r#"Open "COM2:" As #2 : Close #2
Open "COM32: baud=4800" As #1 : Close #1
Open "COM1:9600 xon=on" As #8 : Close #8
Open "COM4 baud=110" As 10 : Close 10
Open "COM12: baud=4800" As #5
Print #5, "Hello"
Do : Loop Until Loc(#5) = 23
dat$ = Input$(20, #5)
Print #5, dat$; Eof(#5); Input$(20, #5); Eof(#5); Len(Input$(20, #5)); Lof(#5); "."
Close #5
"#,
    );
    folder.mmbc("build prog.bas --dialect dos").success();
    let (mut command, device) =
        (Command::new(folder.path("prog")), nix::unistd::ttyname(&pty.slave).unwrap());
    command.envs([1, 2, 4, 12, 32].map(|number| (format!("MMBC_COM{number}"), &device)));
    let _running = Running(command.spawn().unwrap());
    let mut far_end = File::from(pty.master);
    expect(&far_end, "Hello\r\n");
    far_end.write_all(b"abcdefghijklmnopqrstuvw").unwrap();
    expect(&far_end, "abcdefghijklmnopqrst 0uvw 1 0 0.\r\n");
}

#[test]
fn a_program_at_the_limits_of_dos_runs() {
    let each = |count: usize, line: &dyn Fn(usize) -> String| (1..=count).map(line).collect::<String>();
    let source = [
        each(500, &|n| format!("v{n} = {n}\n")),
        each(50, &|n| format!("For f{n} = 1 To 1\nDo\n")),
        "If v1 Then\n".repeat(20),
        format!("Print Max(0{});\n", each(49, &|n| format!(", v{n}"))),
        "EndIf\n".repeat(20),
        "Loop Until 1\nNext\n".repeat(50),
        each(512, &|n| format!("Step{n}\nSub Step{n}\nInc total, {n}\nEnd Sub\n")),
        "Print total; v500\n".to_owned(),
    ];
    let done = Folder::with(&source.concat()).mmbc("run prog.bas --dialect dos").success();
    assert_eq!(stdout(&done), format!(" 49 {} 500\n", 512 * 513 / 2));
}

#[test]
fn ctrl_c_does_not_run_the_end_handler() {
    let (folder, mut command) =
        build("Print \"Working\";\nDo : Loop\nSub MM.End\nOpen \"ended\" For Output As #1\nEnd Sub\n");
    command.current_dir(folder.path(""));
    let (terminal, mut running) = Terminal::start(command);
    terminal.shown_until("Working");
    running.signal(Signal::SIGINT);
    assert!(!running.end().success() && !folder.path("ended").exists());
}

#[test]
fn a_second_routine_of_one_name_is_refused() {
    let folder = Folder::with("Sub Twice\nEnd Sub\nFunction twice()\nEnd Function\n");
    assert_refused(folder.mmbc("check prog.bas"), "prog.bas:3");
}
