//! Files and serial ports on the host, as seen from outside the program.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::AsFd;
use std::path::Path;
use std::process::Stdio;
use std::time::{Duration, UNIX_EPOCH};

use assert_cmd::Command;
use nix::fcntl::{FcntlArg, FdFlag, fcntl};
use nix::poll::{PollFd, PollFlags, PollTimeout, poll};
use nix::sys::signal::Signal;
use nix::sys::termios::{ControlFlags, tcgetattr};

use crate::host::{Running, build};
use crate::support::{PATIENCE, boot, program};
use crate::{Folder, assert_contains, stderr, stdout};

fn run_in(folder: &Folder) -> Command {
    let mut command = program(&folder.path("prog"));
    command.current_dir(folder.path(""));
    command
}

#[test]
fn what_was_written_reaches_the_file_however_the_program_ends() {
    let (folder, mut command) = build(
        r#"Open "log" For Append As #1
Line Input how$
Print #1, how$
If how$ = "end" Then End
If how$ = "error" Then Error
Print "!"
Do: If how$ = "pipe" Then Print
Loop
"#,
    );
    run_in(&folder).write_stdin("end\n").assert().success();
    run_in(&folder).write_stdin("error\n").assert().code(1);

    command.current_dir(folder.path("")).stdin(Stdio::piped()).stdout(Stdio::piped());
    for how in ["stop\n", "pipe\n"] {
        let mut running = Running(command.spawn().unwrap());
        running.0.stdin.as_mut().unwrap().write_all(how.as_bytes()).unwrap();
        running.0.stdout.as_mut().unwrap().read_exact(&mut [0; "stop\r\n!\r\n".len()]).unwrap();
        if how == "stop\n" {
            running.signal(Signal::SIGINT);
        } else {
            running.0.stdout = None;
        }
        running.end();
    }
    assert_eq!(folder.read("log"), "end\r\nerror\r\nstop\r\npipe\r\n");
}

#[test]
fn a_file_that_cannot_grow_is_a_trappable_error_and_spoils_no_other() {
    let (folder, _) = build(
        r#"On Error Ignore
Open "out" For Output As #1
Do: Print #1, String$(200, "x"): Loop Until MM.ErrNo
Print MM.ErrNo; MM.ErrMsg$
On Error Clear: Close #1: Print MM.ErrNo
On Error Clear: Copy "big" To "precious": Print MM.ErrNo
Open "last" For Output As #1
For i = 1 To 50: Print #1, String$(200, "x"): Next
"#,
    );
    folder.write("big", &"x".repeat(10_000));
    folder.write("precious", "kept");
    let mut limited = program(Path::new("sh"));
    let done = limited.current_dir(folder.path("")).args(["-c", "ulimit -f 2; exec ./prog"]).assert().code(1);
    assert_eq!(stdout(&done), "-27File too large\n-27\n-27\n");
    assert_contains(&stderr(&done), "last: File too large");
    assert_eq!(folder.read("precious"), "kept");
    assert_eq!(folder.names(), ["big", "last", "out", "precious", "prog", "prog.bas"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_has_picomites_number() {
    let source =
        "Open \"/dev/full\" For Output As #1\nOn Error Skip\nPrint #1, 1\nPrint MM.ErrNo; MM.ErrMsg$\n";
    let done = Folder::with(source).mmbc("run prog.bas").success();
    assert_eq!(stdout(&done), "-28No space left on device\n");
}

#[test]
fn drives_and_the_computers_own_paths_lead_to_the_right_folders() {
    let folder = Folder::with("");
    let real = folder.path("").canonicalize().unwrap().display().to_string();
    ["start/game", "card"].iter().for_each(|name| fs::create_dir_all(folder.path(name)).unwrap());
    for (name, content, age) in [("card/Old.txt", "12345", 951_782_400), ("card/new.dat", "1", 1_798_761_599)]
    {
        folder.write(name, content);
        let file = File::options().write(true).open(folder.path(name)).unwrap();
        file.set_modified(UNIX_EPOCH + Duration::from_secs(age)).unwrap();
    }
    let source = format!(
        r#"Print MM.Info$(Path); " "; MM.Info(Current)
Print MM.Info(Modified "b:old.txt")
Files "B:/", Time
Copy "B:\OLD.TXT" To "A:/copy"
Copy "copy" To "../above"
ChDir "{real}/card": Print Cwd$
ChDir "A:/game": Print Cwd$
"#
    );
    folder.write("start/game/prog.bas", &source);
    let mut command = folder.command("run game/prog.bas");
    command.current_dir(folder.path("start")).env("MMBC_DRIVE_B", "../card").env("TZ", "EET-2");
    let shown = stdout(&command.assert().success());
    let (before, after) = shown.split_once(" bytes free\n").unwrap();
    assert_eq!(
        before.trim_end_matches(|it: char| it.is_ascii_digit()),
        "A:/game/ A:/game/prog.bas\n2000-02-29 02:00:00\nB:/\n2000-02-29 02:00:00          5  Old.txt\n\
         2027-01-01 01:59:59          1  new.dat\n0 directories, 2 files, "
    );
    assert_eq!(after, format!("{real}/card\nA:/game\n"));
    assert_eq!([folder.read("start/copy"), folder.read("above")], ["12345", "12345"]);
}

/// Version 1 of the format: every later mmbc must read these bytes.
const SAVED: &[u8] = b"MMBCVAR\x01\
    \x05COUNT%\0\0\x2a\0\0\0\0\0\0\0\
    \x05RATIO!\0\0\0\0\0\0\0\0\x04\x40\
    \x05NAMES$\x02\0\x03Ada\0";

#[test]
fn saved_variables_keep_their_format() {
    let (folder, _) = build(
        r#"Dim names$(1) = ("x", "y")
Var Restore
Print count%; ratio; names$(0); names$(1)
Var Clear
Var Save count%, ratio, names$()
"#,
    );
    let store = folder.path("prog.vars");
    fs::write(&store, SAVED).unwrap();
    assert_eq!(stdout(&run_in(&folder).assert().success()), " 42 2.5Ada\n");
    assert_eq!(fs::read(&store).unwrap(), SAVED);

    for (content, message) in [(&SAVED[..SAVED.len() - 2], "are damaged"), (b"MMBCVAR\x02", "a newer mmbc")] {
        fs::write(&store, content).unwrap();
        assert_contains(&stderr(&run_in(&folder).assert().code(1)), message);
        assert_eq!(fs::read(&store).unwrap(), content);
    }
}

/// Waits for these bytes at the far end of a port.
pub fn expect(mut far_end: &File, wanted: &str) {
    let mut received = vec![0; wanted.len()];
    let mut request = [PollFd::new(far_end.as_fd(), PollFlags::POLLIN)];
    for byte in received.chunks_mut(1) {
        assert_eq!(poll(&mut request, PollTimeout::try_from(PATIENCE).unwrap()), Ok(1));
        far_end.read_exact(byte).unwrap();
    }
    assert_eq!(String::from_utf8_lossy(&received), wanted);
}

#[test]
fn a_serial_port_talks_and_interrupts() {
    let pty = nix::pty::openpty(None, None).unwrap();
    fcntl(&pty.master, FcntlArg::F_SETFD(FdFlag::FD_CLOEXEC)).unwrap();
    let device = nix::unistd::ttyname(&pty.slave).unwrap();
    let (_folder, mut command) = build(&format!(
        r#"Open "COM3: baud=4800 stop=2" As #1
On Error Skip: Open "com3:" As #2
Print #1, MM.ErrMsg$; Eof(#1); Len(Input$(5, #1))
Line Input #1, s$
Close #1
Open "{}:115200, 64," + " Received, 4" As #2
Print #2, s$
Do: Loop Until done
On Error Skip: Line Input #2, s$
End

Sub Received
  Print #2, Loc(#2); Input$(9, #2)
  done = 1
End Sub
"#,
        device.display()
    ));
    let mut running = Running(command.env("MMBC_COM3", &device).spawn().unwrap());
    let mut far_end = File::from(pty.master);
    expect(&far_end, "Already open 1 0\r\n");
    assert!(tcgetattr(&pty.slave).unwrap().control_flags.contains(ControlFlags::CSTOPB));
    far_end.write_all(b"hello\r\n").unwrap();
    expect(&far_end, "hello\r\n");
    far_end.write_all(b"abcd").unwrap();
    expect(&far_end, " 4abcd\r\n");
    // Unplugging the port ends the wait for a line.
    drop(far_end);
    assert!(running.end().success());
}

#[test]
fn a_pico_without_a_drive_says_so() {
    let folder = Folder::with("Open \"B:/a\" For Output As #1\n");
    folder.build_for_board("--target pico");
    assert_contains(&boot(&folder.path("prog.uf2"), &[]), "Error : This machine has no drive B:");
}
