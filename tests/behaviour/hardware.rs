//! Pins and peripherals. Each program in `hardware` runs on the host and on the emulated board, with
//! the same script of inputs (`NAME.in`). What it prints and its recorded outputs are checked on both.

mod devices;

use std::collections::BTreeMap;
use std::fs;

use crate::support::{boot, program, tests_folder};
use crate::{Folder, assert_contains, board_backend, stderr, stdout};

#[derive(Clone, Copy, PartialEq)]
enum Machine {
    Host,
    Board,
}

/// The changes of each signal, with their times in nanoseconds.
struct Recording(BTreeMap<String, Vec<(f64, String)>>);

impl Recording {
    fn parse(text: &str) -> Recording {
        let (mut signals, mut time) = (BTreeMap::<_, Vec<_>>::new(), 0.0);
        for line in text.lines().filter(|line| !line.starts_with('$')) {
            match line.split_once(' ').unwrap_or(line.split_at(1)) {
                ("#", digits) => time = digits.parse().unwrap(),
                (value, name) => signals.entry(name.to_owned()).or_default().push((time, value.to_owned())),
            }
        }
        Recording(signals)
    }

    /// The nanoseconds that a pin was high, and then not, in turn from its first rise.
    fn widths(&self, pin: &str) -> Vec<f64> {
        let mut edges: Vec<_> = self.0[pin].iter().skip_while(|(_, value)| value != "1").collect();
        edges.dedup_by_key(|(_, value)| value == "1");
        edges.windows(2).map(|pair| pair[1].0 - pair[0].0).collect()
    }

    fn words(&self, bus: &str) -> Vec<u16> {
        self.0[bus].iter().filter_map(|(_, value)| u16::from_str_radix(&value[1..], 2).ok()).collect()
    }

    fn figures(&self, name: &str) -> Vec<f64> {
        self.0[name].iter().map(|(_, value)| value[1..].parse().unwrap()).collect()
    }
}

#[track_caller]
fn assert_near(actual: &[f64], expected: &[f64], tolerance: f64) {
    let is_near =
        actual.iter().zip(expected).all(|(actual, expected)| (actual - expected).abs() <= tolerance);
    assert!(
        is_near && actual.len() == expected.len(),
        "{actual:?} is not within {tolerance} of {expected:?}"
    );
}

fn run(machine: Machine, source: &str, script: &str, flags: &str) -> (String, Recording) {
    let folder = Folder::with(source);
    folder.write("script", script);
    let printed = if machine == Machine::Host {
        stdout(
            &folder
                .command("run prog.bas")
                .env("MMBC_PINS", "script")
                .env("MMBC_VCD", "vcd")
                .assert()
                .success(),
        )
    } else {
        folder.mmbc(&format!("build prog.bas --target pico {flags}")).success();
        let [script, vcd] = ["script", "vcd"].map(|name| format!("--{name}={}", folder.path(name).display()));
        boot(&folder.path("prog.uf2"), &[&script, &vcd, "--paced-uarts", "--seconds=1"])
    };
    (printed, Recording::parse(&folder.read("vcd")))
}

fn run_case(machine: Machine, name: &str) -> Recording {
    run_case_with(machine, name, "")
}

fn run_case_with(machine: Machine, name: &str, flags: &str) -> Recording {
    let path = tests_folder().join("behaviour/hardware").join(name);
    let [source, script, expected] =
        ["bas", "in", "out"].map(|it| fs::read_to_string(path.with_extension(it)).unwrap());
    let (printed, recording) =
        run(machine, &source, &script, &format!("--backend {} {flags}", board_backend()));
    assert_eq!(printed, expected);
    recording
}

/// The colours are sent as green, red and blue.
fn assert_leds(recording: &Recording, tolerance: f64) {
    let bits = (0..48).rev().map(|bit| 0x80ff01_aa0055_u64 >> bit & 1);
    let expected: Vec<f64> =
        bits.flat_map(|bit| if bit == 1 { [800.0, 450.0] } else { [400.0, 850.0] }).collect();
    assert_near(&recording.widths("GP18"), &expected[..95], tolerance);
}

#[test]
fn pins_on_the_host() {
    let recording = run_case(Machine::Host, "pins");
    assert_eq!(recording.widths("GP15").len(), 5);
    assert_eq!(recording.widths("GP14"), [250e3]);
    assert_leds(&recording, 0.0);
    for (name, figure) in [("PWM0", 1000.0), ("PWM0A", 25.0), ("PWM0B", 90.0), ("PWM2", 50.0), ("PWM2A", 7.5)]
    {
        assert_near(&recording.figures(name), &[0.0, figure, 0.0], 0.01);
    }
}

#[test]
fn pins_on_the_board() {
    let recording = run_case(Machine::Board, "pins");
    assert_near(&recording.widths("GP15"), &[20e6; 5], 30e3);
    assert_near(&recording.widths("GP14"), &[250e3], 2e3);
    assert_near(&recording.widths("GP13"), &[8e6], 10e3);
    // The data sheet allows this much.
    assert_leds(&recording, 150.0);
    assert_near(&recording.widths("GP16")[2..6], &[250e3, 750e3, 250e3, 750e3], 100.0);
    assert_near(&recording.widths("GP17")[2..6], &[900e3, 100e3, 900e3, 100e3], 100.0);
    assert_near(&recording.widths("GP20")[2..4], &[1.5e6, 18.5e6], 1000.0);
}

fn check_buses(machine: Machine) -> Recording {
    let recording = run_case(machine, "buses");
    assert_eq!(recording.words("I2C"), [0x90, 1, 0x60, 0x91, 25, 128, 255, 0x92, 0x91, 0x6f, 0x6b]);
    assert_eq!(recording.words("SPI"), [0xabc, 0x123, 0xfed, 0, 0]);
    assert_eq!(recording.words("COM1"), b"AT\r\n".map(u16::from));
    let system_bus = recording.words("I2C2");
    assert_eq!(system_bus[..11], [0xd0, 0, 0xd0, 0, 0x10, 0x45, 0x13, 1, 0x29, 0x02, 0x24]);
    assert!(system_bus.windows(8).any(|words| words == [0xa4, 0xf0, 0x55, 0xa4, 0xfb, 0, 0xa4, 0xfa]));
    recording
}

#[test]
fn buses_on_the_host() {
    check_buses(Machine::Host);
}

#[test]
fn buses_on_the_board() {
    let recording = check_buses(Machine::Board);
    assert_near(&recording.figures("COM1_BAUD")[1..], &[19_200.0], 2.0);
    let [first, second] = [1, 2].map(|word| recording.0["SPI"][word].0);
    assert_near(&[second - first], &[12e3], 1.0);
}

fn check_pio(machine: Machine) {
    let widths = run_case(machine, "pio").widths("GP2");
    assert_near(&widths, &[30e3, 70e3].repeat(4)[..7], 10.0);
}

#[test]
fn pio_on_the_host() {
    check_pio(Machine::Host);
}

#[test]
fn pio_on_the_board() {
    check_pio(Machine::Board);
}

#[test]
#[ignore = "it is slow to build; `scripts/test --all` runs it"]
fn the_less_usual_uses_on_the_board() {
    const NO_ANSWER: u16 = 0x100;
    let recording = run_case_with(Machine::Board, "corners", "--console uart");
    assert_eq!(recording.words("MASTER"), [1, 20, NO_ANSWER, 2, 20, 30]);
    assert!(recording.words("I2C2").windows(3).any(|words| words == [0xa2, 13, 0x83]));
    assert_eq!(recording.words("COM2"), b"ABCD".map(|letter| [u16::from(letter); 100]).concat());
    assert!(recording.0["COM2_FRAME"].iter().all(|(_, frame)| frame == "s7E2INV"));

    let fall = |pin: &str| recording.0[pin].iter().filter(|(_, level)| level == "0").nth(3).unwrap().0;
    assert_near(&[(fall("GP18") - fall("GP16")).rem_euclid(200e3)], &[50e3], 100.0);
    assert_near(&recording.widths("GP14")[2..6], &[50e3, 200e3, 50e3, 200e3], 100.0);
    assert_near(&recording.widths("GP8")[4..8], &[20e3, 50e3, 20e3, 50e3], 10.0);
}

/// The bench has a thermometer on GP22. The program's second run is cut short by the other watchdog.
#[test]
fn one_wire_and_watchdogs_on_the_board() {
    let source = "If MM.Watchdog Then Print \"Again\" : WatchDog HW 300 : Error \"Stuck\"\n\
        Print Tempr(GP22); Tempr(GP21); \" \"; MM.Info(Pin GP0)\n\
        OneWire Write GP22, 1, 2, &HCC, &HBE : OneWire Read GP22, 2, 2, low, high%\n\
        Print low; high%; MM.OneWire\n\
        For i = 1 To 3 : WatchDog 50 : Pause 30 : Next : Print \"Fed\" : Do : Pause 100 : Loop\n";
    let (printed, recording) = run(Machine::Board, source, "", "--console uart");
    assert!(printed.starts_with("-10.25 1000 Boot Reserved\n 94 255 1\nFed\nAgain\n"), "{printed}");
    assert_eq!(printed.matches("Again\n").count(), 2, "{printed}");
    let [first, second] = [0, 1].map(|reset| recording.0["RESET"][reset].0);
    assert_near(&[second - first], &[300e6], 5e6);
}

#[test]
fn a_restart_on_the_host_runs_the_program_afresh() {
    let source = "Open \"runs\" For Append As #1 : Print #1, \"x\"; : runs = Lof(#1) : Close #1\n\
        Print runs; MM.Watchdog; MM.Persistent\n\
        If runs = 1 Then Save Persistent -7\n\
        If runs = 1 Then WatchDog 5 : Do : Loop\n\
        If runs = 2 Then CPU Restart\n";
    assert_eq!(stdout(&Folder::with(source).mmbc("run prog.bas").success()), " 1 0 0\n 2 1-7\n 3 0-7\n");
}

#[test]
fn a_faulty_script_is_refused_by_its_line() {
    let folder = Folder::with("SetPin GP2, DIn\nPrint \"Ran\"\n");
    folder.mmbc("build prog.bas -o prog.exe").success();
    for (line, problem) in [
        ("soon GP2 1", "`soon` is not a time"),
        ("0 GP30 1", "`GP30` is not a pin"),
        ("0 GP2 0Hz", "`0HZ` is not 0, 1, Z"),
        ("0 I2C 200 1", "an address from 0 to 127 comes first"),
        ("0 COM1 256", "`256` is not from 0 to 255"),
        ("0 COM1 \"open", "a closing quote is missing"),
    ] {
        folder.write("script", &format!("' Inputs\n{line}\n"));
        let done = program(&folder.path("prog.exe")).env("MMBC_PINS", folder.path("script")).assert();
        assert_contains(&stderr(&done.code(1).stdout("")), &format!("script: line 2: {problem}"));
    }
}

/// The host runs it as a case. The board's PIO is clocked only with a script.
#[test]
fn a_waiting_loop_sees_what_dma_writes() {
    let source = include_str!("../cases/hardware_limits/pico_dma_wait_is_hoisted.bas");
    for backend in ["--backend rust", "--backend c"] {
        assert_eq!(run(Machine::Board, source, "", backend).0, "saw the data\n", "{backend}");
    }
}
