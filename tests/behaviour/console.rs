//! The console in a real pseudo-terminal, and the program's dealings with the system.

use std::fs::File;
use std::io::{self, Read, Write};
use std::os::unix::process::{CommandExt, ExitStatusExt};
use std::process::Command;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use nix::libc;
use nix::pty::{Winsize, openpty};
use nix::sys::signal::Signal;
use nix::sys::termios::{Termios, tcgetattr};

use crate::host::{Running, build};
use crate::support::{PATIENCE, program};
use crate::{Folder, assert_contains, stderr, stdout};

/// The user's side of a terminal of 100 columns and 30 rows.
pub struct Terminal {
    keyboard: File,
    screen: Receiver<u8>,
    first_mode: Termios,
}

impl Terminal {
    pub fn start(mut command: Command) -> (Self, Running) {
        let pty = openpty(&Winsize { ws_row: 30, ws_col: 100, ws_xpixel: 0, ws_ypixel: 0 }, None).unwrap();
        let first_mode = tcgetattr(&pty.master).unwrap();
        // SAFETY: both calls are safe after a fork. They make this the terminal whose Ctrl-C signals the child.
        #[allow(unsafe_code)]
        unsafe {
            command.pre_exec(|| {
                if libc::setsid() >= 0 && libc::ioctl(0, libc::TIOCSCTTY as _, 0) == 0 {
                    Ok(())
                } else {
                    Err(io::Error::last_os_error())
                }
            });
        }
        command.env("LC_ALL", "C.UTF-8").stdin(pty.slave.try_clone().unwrap()).stdout(pty.slave);
        let (child, keyboard) = (command.spawn().unwrap(), File::from(pty.master));
        let (mut output, (sender, screen)) = (keyboard.try_clone().unwrap(), mpsc::channel());
        thread::spawn(move || {
            let mut byte = [0];
            while output.read_exact(&mut byte).is_ok() && sender.send(byte[0]).is_ok() {}
        });
        (Self { keyboard, screen, first_mode }, Running(child))
    }

    pub fn press(&mut self, keys: &str) {
        self.keyboard.write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for `end`, and gives all that was shown up to it, less carriage returns.
    pub fn shown_until(&self, end: &str) -> String {
        let mut shown = Vec::new();
        while !shown.ends_with(end.as_bytes()) {
            let Ok(byte) = self.screen.recv_timeout(PATIENCE) else {
                panic!("expected {end:?} after {:?}", String::from_utf8_lossy(&shown));
            };
            shown.push(byte);
        }
        String::from_utf8(shown).unwrap().replace('\r', "")
    }

    fn is_as_it_was(&self) -> bool {
        tcgetattr(&self.keyboard).unwrap() == self.first_mode
    }
}

const KEY_CODES: &str = r#"
k$ = Inkey$ : Colour RGB(Red) : Print "Ready"
Do
  Do : k$ = Inkey$ : Loop While k$ = ""
  Select Case k$
    Case "q" : End
    Case "e" : Error
    Case "b" : Option Break 0
    Case "r" : Run
    Case "s" : System "stty -a | grep -o -e '-*icanon'"
  End Select
  Print Asc(k$); ";";
Loop
"#;

#[test]
fn keys_come_at_once_and_the_terminal_is_restored_however_the_program_ends() {
    let (folder, _) = build(KEY_CODES);
    let start = || {
        let mut command = Command::new(folder.path("prog"));
        command.stderr(File::create(folder.path("errors")).unwrap());
        let (terminal, running) = Terminal::start(command);
        terminal.shown_until("Ready\r\r\n");
        assert!(!terminal.is_as_it_was());
        (terminal, running)
    };
    let (mut terminal, mut running) = start();
    let keys =
        [("a", 97), ("\r", 13), ("\x7f", 8), ("\x1b", 27), ("\x1b[A", 128), ("\x1bOQ", 146), ("\x13", 19)];
    for (key, code) in keys.into_iter().chain([("b", 98), ("\x03", 3)]) {
        terminal.press(key);
        assert_eq!(terminal.shown_until(";"), format!(" {code};"));
    }
    terminal.press("s");
    assert_eq!(terminal.shown_until(";"), "icanon\n 115;");
    terminal.press("r");
    terminal.shown_until("Ready");
    terminal.press("q");
    assert!(running.end().success() && terminal.is_as_it_was());

    for (key, signal) in [("e", None), ("\x03", Some(Signal::SIGINT)), ("", Some(Signal::SIGTERM))] {
        let (mut terminal, mut running) = start();
        if key.is_empty() {
            running.signal(Signal::SIGTERM)
        } else {
            terminal.press(key)
        }
        terminal.shown_until("\x1b[0m\x1b[?25h");
        assert_eq!(running.end().signal(), signal.map(|signal| signal as i32));
        assert!(terminal.is_as_it_was(), "after {key:?}");
    }
}

#[test]
fn input_edits_whole_characters() {
    let (_folder, command) = build("Do: Line Input \"> \", a$: Print \"[\" a$ \"]\": Loop\n");
    let (mut terminal, mut running) = Terminal::start(command);
    terminal.shown_until("> ");
    terminal.press("ü€e\x1b[D\x7fß\x1b[HGr\r");
    assert_contains(&terminal.shown_until("]"), "\n[Grüße]");
    terminal.shown_until("> ");
    terminal.press("\x04");
    assert!(running.end().success() && terminal.is_as_it_was());
}

#[test]
fn a_terminal_gets_controls_and_characters_and_a_pipe_gets_bytes() {
    let (folder, command) = build(
        "Cls: SetTitle \"Game\": Colour RGB(Yellow), 255: Cursor 2, 3: Cursor 100, 0\n\
         Print Chr$(218) + Chr$(196) + Chr$(191); \"é\"; MM.HRes; MM.VRes; \".\"\n",
    );
    let (terminal, _running) = Terminal::start(command);
    let controls = "\x1b[2J\x1b[H\x1b]2;Game\x07\x1b[38;2;255;255;0m\x1b[48;2;0;0;255m\x1b[4;3f";
    assert_eq!(terminal.shown_until("."), format!("{controls}┌─┐é 800 360."));
    program(&folder.path("prog")).assert().stdout(&b"\xda\xc4\xbf\xc3\xa9 640 288.\r\n"[..]);
}

#[test]
fn dos_counts_colours_and_characters_its_own_way() {
    let folder = Folder::with("Colour 12, 1: Print MM.HRes; MM.VRes; Chr$(224); \".\"\n");
    folder.mmbc("build prog.bas --dialect dos").success();
    let (terminal, _running) = Terminal::start(Command::new(folder.path("prog")));
    assert_eq!(terminal.shown_until("."), "\x1b[91m\x1b[44m 100 30Ó.");
}

#[test]
fn waiting_for_a_key_after_the_input_has_ended_stops_the_program() {
    let (folder, _) = build("Do: k$ = Inkey$: If k$ <> \"\" Then Print k$\nLoop\n");
    let done = program(&folder.path("prog")).write_stdin("ab").assert().success();
    assert_eq!(stdout(&done), "a\nb\n");
    assert_contains(&stderr(&done), "its input has ended");
}

#[test]
fn a_program_has_arguments_a_shell_a_status_and_the_local_time() {
    let (folder, _) = build(
        r#"Print MM.CmdLine$; " "; MM.Info$(EnvVar "TZ")
Open "list" For Output As #1 : Print #1, "from the file";
System "cat list"
System "echo caught; exit 3", out$, status% : Print "|"; out$; status%
System "date +%s", out$ : Print Cint((Epoch(Now) - Val(out$)) / 1800)
Quit 7
"#,
    );
    let mut command = program(&folder.path("prog"));
    let done = command.current_dir(folder.path("")).args(["-x", "two words"]).env("TZ", "XXX-5:30").assert();
    assert_eq!(stdout(&done.code(7)), "-x \"two words\" XXX-5:30\nfrom the file|caught 3\n 11\n");
}

#[test]
fn run_keeps_the_folder_and_the_unread_input_and_closes_files() {
    let (folder, _) = build(
        r#"Input a$
If a$ = "first" Then MkDir "in" : ChDir "in" : Open "log" For Output As #1 : Print #1, a$ : Run
Open "log" For Input As #1 : Line Input #1, b$ : Print Cwd$; " "; b$
"#,
    );
    let done =
        program(&folder.path("prog")).current_dir(folder.path("")).write_stdin("first\nsecond\n").assert();
    assert_eq!(stdout(&done.success()), "? first\n? second\nA:/in first\n");
}

#[test]
fn seeding_from_the_timer_gives_another_game_each_run() {
    let (folder, _) = build("Randomize Timer: Print Rnd; Rnd\nRandomize: Print Rnd; Rnd\n");
    let games = [(); 2].map(|()| stdout(&program(&folder.path("prog")).assert().success())).concat();
    assert_eq!(games.lines().collect::<std::collections::HashSet<_>>().len(), 4, "{games}");
}
