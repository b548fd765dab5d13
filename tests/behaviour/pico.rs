//! How a program behaves on the emulated board.

use mmbc::target::RP2040;

use crate::support::boot;
use crate::{Folder, HELLO, assert_contains, board_backend, stdout};

const CONSOLES: [&str; 2] = ["usb", "uart"];

/// Prints 33 KB, four times what the board keeps for a terminal.
const FLOOD: &str = "For i% = 1000 To 3999: Print \"Line\"; i%: Next\n";

fn flood() -> String {
    (1000..4000).map(|number| format!("Line {number}\n")).collect()
}

fn run(source: &str, console: &str, typed: &str, options: &[&str]) -> String {
    run_through(&board_backend(), source, console, typed, options)
}

fn run_through(backend: &str, source: &str, console: &str, typed: &str, options: &[&str]) -> String {
    let folder = Folder::with(source);
    folder.write("typed", typed);
    folder.mmbc(&format!("build prog.bas --target pico --console {console} --backend {backend}")).success();
    let input = format!("--input={}", folder.path("typed").display());
    boot(&folder.path("prog.uf2"), &[options, &[&input]].concat())
}

#[test]
fn a_build_writes_uf2_and_elf_and_reports_small_sizes() {
    let folder = Folder::with(HELLO);
    let report = stdout(&folder.mmbc("build prog.bas --target pico").success());
    assert_eq!(folder.names(), ["prog.bas", "prog.elf", "prog.uf2"]);
    let figures: Vec<f64> = report.split([' ', '(']).filter_map(|word| word.parse().ok()).collect();
    let [flash, 1412.0, _, 264.0, free_ram] = figures[..] else { panic!("{report}") };
    assert!(flash <= 48.0 && free_ram >= 220.0, "{report}");
}

/// The emulator would not mind, but a board has no flash to run from meanwhile.
#[test]
fn code_in_ram_calls_nothing_in_the_flash() {
    let folder = Folder::with("Open \"x\" For Output As 1\nWS2812 O, GP5, 1, Pin(BootSel)\n");
    folder.mmbc("build prog.bas --target pico").success();
    let bytes = std::fs::read(folder.path("prog.elf")).unwrap();
    let elf = elf::ElfBytes::<elf::endian::LittleEndian>::minimal_parse(&bytes).unwrap();
    let (symbols, names) = elf.symbol_table().unwrap().unwrap();
    // A call between the two is too far for an instruction, so the linker adds a stub beside the caller.
    let stubs = symbols.iter().map(|it| (names.get(it.st_name as usize).unwrap(), it.st_value));
    let stubs = stubs.filter(|(name, _)| name.contains("LongThunk") || name.ends_with("_veneer"));
    let (in_ram, in_flash): (Vec<_>, Vec<_>) = stubs.partition(|stub| stub.1 >= RP2040.ram_start.into());
    assert!(in_ram.is_empty() && in_flash.len() >= 3, "{in_ram:?} {in_flash:?}");
}

#[test]
fn setup_is_quiet_with_nothing_to_do() {
    let folder = Folder::with(HELLO);
    folder.mmbc("setup pico").success();
    folder.mmbc("setup pico").success().stdout("Ready to build for the Pico.\n").stderr("");
}

#[test]
fn both_consoles_read_input_and_report_an_error() {
    for console in CONSOLES {
        let shown = run("Input n\nPrint n * 2\nError \"Enough\"\n", console, "21\n", &[]);
        assert!(shown.starts_with("? 21\n 42\n[3] "), "{shown}");
        assert_contains(&shown, "Error : Enough");
    }
}

#[test]
fn ctrl_c_stops_a_loop_and_a_wait() {
    for console in CONSOLES {
        for wait in ["Do: Loop", "Pause 1000"] {
            let source = format!("Print \"Before\"\n{wait}\nPrint \"After\"\n");
            assert_eq!(run(&source, console, "\x03\x03", &["--type-at=0.01"]), "Before\n\nBreak\n");
        }
    }
}

#[test]
fn a_late_terminal_gets_what_an_ended_program_printed() {
    assert_eq!(run(HELLO, "usb", "", &["--connect-at=4"]), "Hello\n");
    assert_eq!(run(HELLO, "usb", "", &["--connect-at=6"]), "", "the terminal was there all along");
}

#[test]
fn a_slow_terminal_loses_nothing() {
    assert_eq!(run(FLOOD, "usb", "", &["--connect-at=1", "--packet-micros=3000"]), flood());
}

#[test]
fn with_no_terminal_a_program_goes_on_and_its_error_is_kept() {
    let shown = run(&format!("{FLOOD}Error \"Got here\"\n"), "usb", "", &["--connect-at=4"]);
    let (kept, report) = shown.split_once("[2]").unwrap();
    assert!(flood().starts_with(kept) && (7000..9000).contains(&kept.len()), "{kept}");
    assert_contains(report, "Error : Got here");
}

#[test]
fn pause_takes_its_time() {
    let source = "Pause 1500\nPrint Int(Timer / 100)\nPause 1000\nPrint \"Too late\"\n";
    assert_eq!(run(source, "uart", "", &["--seconds=2"]), " 15\n");
}

const DIVE: &str = "
Sub Dive n%
  Local a$, b$, c$, d$
  a$ = Str$(n%): b$ = a$ + \"b\": c$ = b$ + \"c\": d$ = c$ + \"d\"
  If n% = 60 Then Print d$
  Dive n% + 1
  Print a$; b$; c$; d$
End Sub
";

#[test]
fn recursion_goes_deep_and_ends_in_a_basic_error() {
    let source = format!("Dim big(9999)\nbig(1) = 1\nDive 1\nPrint big(1)\n{DIVE}");
    for backend in ["rust", "c"] {
        let shown = run_through(backend, &source, "usb", "", &[]);
        assert!(shown.starts_with("60bcd\n["), "{shown}");
        assert_contains(&shown, "Too many nested");
    }
}

#[test]
fn an_array_may_have_220_kb_and_the_stack_gets_it_back() {
    let source = "Input n%\nDim big(n%)\nbig(n%) = 7\nPrint big(n%)\nErase big\nDive 1\n";
    let shown = run(&format!("{source}{DIVE}"), "usb", "28160\n", &[]);
    assert!(shown.starts_with("? 28160\n 7\n60bcd\n"), "{shown}");
}

#[test]
fn running_out_of_memory_is_a_basic_error() {
    let source = "Input n%\nDim a(n%)\nPrint \"One\"\nDim b(n%)\nPrint a(1); b(1)\n";
    let shown = run(source, "usb", "20000\n", &[]);
    assert!(shown.starts_with("? 20000\nOne\n[4] "), "{shown}");
    assert_contains(&shown, "Not enough");
}
