//! `flash`, `monitor` and `run`, with a folder for the boot loader's drive and a pseudo-terminal for the port.

use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::fd::OwnedFd;
use std::process::{Child, Command, Stdio};
use std::thread;
use std::time::{Duration, Instant};

use nix::fcntl::{FcntlArg, FdFlag, fcntl};
use nix::pty::openpty;
use nix::sys::signal::{Signal, kill};
use nix::sys::termios::{LocalFlags, SetArg, cfmakeraw, tcgetattr, tcsetattr};
use nix::unistd::{Pid, ttyname};

use crate::support::{MMBC, PATIENCE, boot};
use crate::{Folder, HELLO, assert_contains, assert_refused};

/// The far end, and the end that mmbc has.
fn pseudo_terminal() -> (File, OwnedFd) {
    let ends = openpty(None, None).unwrap();
    fcntl(&ends.master, FcntlArg::F_SETFD(FdFlag::FD_CLOEXEC)).unwrap();
    (ends.master.into(), ends.slave)
}

fn serial_port() -> (File, OwnedFd, String) {
    let (board, port) = pseudo_terminal();
    let mut settings = tcgetattr(&port).unwrap();
    cfmakeraw(&mut settings);
    tcsetattr(&port, SetArg::TCSANOW, &settings).unwrap();
    let name = ttyname(&port).unwrap().display().to_string();
    (board, port, name)
}

fn show_drive(folder: &Folder, board_id: &str) {
    fs::create_dir_all(folder.path("drive")).unwrap();
    folder.write("information", &format!("UF2 Bootloader v3.0\nBoard-ID: {board_id}\n"));
    fs::rename(folder.path("information"), folder.path("drive/INFO_UF2.TXT")).unwrap();
}

fn start(folder: &Folder, args: &str, keyboard: impl Into<Stdio>) -> Child {
    let mut command = Command::new(MMBC);
    command.current_dir(folder.path("")).args(args.split(' '));
    command.stdin(keyboard).stdout(Stdio::piped()).spawn().unwrap()
}

fn await_baud(port: &OwnedFd, baud: u32) {
    let started = Instant::now();
    while rustix::termios::tcgetattr(port).unwrap().output_speed() != baud {
        assert!(started.elapsed() < PATIENCE, "the port was never set to {baud} baud");
        thread::sleep(Duration::from_millis(10));
    }
}

fn expect(from: &mut impl Read, expected: &[u8]) {
    let mut bytes = vec![0; expected.len()];
    from.read_exact(&mut bytes).unwrap();
    assert_eq!(bytes, expected);
}

#[test]
fn run_restarts_the_board_copies_the_program_and_is_its_terminal() {
    let folder = Folder::with(HELLO);
    folder.mmbc("build prog.bas --target pico").success();
    let (mut board, port, name) = serial_port();
    let mut mmbc =
        start(&folder, &format!("run prog.bas --target pico --drive drive --port {name}"), Stdio::piped());
    await_baud(&port, 1200);
    show_drive(&folder, "RPI-RP2");
    await_baud(&port, 115_200);
    assert_eq!(boot(&folder.path("drive/program.uf2"), &["--seconds=0.2"]), "Hello\n");

    mmbc.stdin.take().unwrap().write_all(b"a\r\nb\n").unwrap();
    expect(&mut board, b"a\rb\r");
    board.write_all(b"Hello\r\n").unwrap();
    expect(mmbc.stdout.as_mut().unwrap(), b"Hello\r\n");
    drop(board);
    assert!(mmbc.wait().unwrap().success());
}

#[test]
fn a_running_program_obeys_the_request_for_the_boot_loader() {
    let folder = Folder::with("Print \"Busy\"\nDo: Pause 1: Loop\n");
    folder.build_for_board("--target pico");
    let close_at =
        |baud| boot(&folder.path("prog.uf2"), &["--seconds=0.3", &format!("--close-at-baud={baud}")]);
    assert_eq!(close_at(1200), "Busy\n[boot loader]\n");
    assert_eq!(close_at(9600), "Busy\n");
}

#[test]
fn flash_copies_nothing_that_the_board_could_not_run() {
    let folder = Folder::with(HELLO);
    folder.build_for_board("--target pico");
    let flash = |file| folder.mmbc(&format!("flash {file} --drive drive --port no-port"));
    assert_refused(flash("prog.uf2"), "cannot open the serial port no-port");
    show_drive(&folder, "RP2350");
    assert_refused(flash("prog.bas"), "Build it with --target pico2");
    show_drive(&folder, "SAMD21G18A-Feather-v0");
    assert_refused(flash("prog.uf2"), "is not the drive of a Pico");
    show_drive(&folder, "RPI-RP2");
    let uf2 = fs::read(folder.path("prog.uf2")).unwrap();
    fs::write(folder.path("half.uf2"), &uf2[..5120]).unwrap();
    assert_refused(flash("half.uf2"), "not a whole UF2 file");
    assert!(!folder.path("drive/program.uf2").exists());
    flash("prog.uf2").success();
    assert_eq!(fs::read(folder.path("drive/program.uf2")).unwrap(), uf2);
    assert_contains(
        &crate::stderr(&folder.mmbc("monitor --port prog.bas").code(1)),
        "cannot open the serial port",
    );
}

#[test]
fn the_monitor_passes_ctrl_c_on_and_gives_the_terminal_back() {
    for is_killed in [false, true] {
        let (folder, (mut board, port, name)) = (Folder::with(HELLO), serial_port());
        let (mut user, terminal) = pseudo_terminal();
        let edits_lines = || tcgetattr(&terminal).unwrap().local_flags.contains(LocalFlags::ICANON);
        let mut mmbc = start(&folder, &format!("monitor --port {name}"), terminal.try_clone().unwrap());
        await_baud(&port, 115_200);
        board.write_all(b"? ").unwrap();
        expect(mmbc.stdout.as_mut().unwrap(), b"? ");
        assert!(!edits_lines());
        user.write_all(b"x\x03").unwrap();
        expect(&mut board, b"x\x03");
        if is_killed {
            kill(Pid::from_raw(mmbc.id() as i32), Signal::SIGTERM).unwrap()
        } else {
            user.write_all(b"\x1d").unwrap()
        }
        assert!(mmbc.wait().unwrap().success() && edits_lines());
    }
}
