//! BITSTREAM, IR, HUMID, KEYPAD and the character displays.

use std::fmt::Write;

use super::{Machine, Recording, assert_near, run, run_case};

/// The HD44780's reset as two bytes, and then: two lines, display on, advance on writing, clear.
const START: [u16; 6] = [0x33, 0x32, 0x28, 0x0c, 0x06, 0x01];

/// Marks a byte for the data register.
const DATA: u16 = 0x100;

/// Each nibble has the register select above it.
fn bytes_of(nibbles: &[u16]) -> Vec<u16> {
    nibbles.chunks(2).map(|pair| pair[0] << 4 | pair[1] & 15).collect()
}

fn data(bytes: &[u8]) -> Vec<u16> {
    bytes.iter().map(|&byte| DATA | u16::from(byte)).collect()
}

fn check_displays(recording: &Recording) {
    let is_high = |gp: u16, time: f64| {
        recording.0[&format!("GP{gp}")].iter().rfind(|change| change.0 <= time).is_some_and(|it| it.1 == "1")
    };
    let strobes = recording.0["GP11"].iter().filter(|change| change.1 == "1");
    let nibbles: Vec<u16> =
        strobes.map(|strobe| (0..5).map(|bit| u16::from(is_high(6 + bit, strobe.0)) << bit).sum()).collect();
    assert_eq!(bytes_of(&nibbles), [&START[..], &[0xc0], &data(b"  abc   "), &[1], &data(b"AB")].concat());

    let outputs: Vec<u16> = recording.words("I2C").chunks(2).map(|write| write[1]).collect();
    let (last, lit) = outputs.split_last().unwrap();
    assert!(*last == 0 && lit.iter().all(|bits| bits & 8 != 0), "the backlight: {outputs:?}");
    let nibbles: Vec<u16> =
        lit.iter().filter(|&bits| bits & 4 != 0).map(|bits| bits >> 4 | (bits & 1) << 4).collect();
    let degree_sign = [&[0x40][..], &data(&[7, 5, 7, 0, 0, 0, 0, 0]), &[0x80]].concat();
    let rest = [&[0xd6][..], &data(b"Z"), &[0x0f, 0x0d, 0x50], &data(&[1, 2, 3, 4, 5, 6, 7, 8]), &[0x80]];
    assert_eq!(bytes_of(&nibbles), [&START[..], &degree_sign, &rest.concat()].concat());
}

fn check_devices(machine: Machine, tolerance: f64) {
    let recording = run_case(machine, "devices");
    assert_near(&recording.widths("GP2"), &[100e3, 250e3, 40e3], tolerance);
    assert_near(&recording.widths("GP3"), &[100e3; 3], tolerance);
    let changes = &recording.0["GP4"];
    let low = changes.iter().rposition(|change| change.1 == "0").unwrap();
    assert_near(&[changes[low + 1].0 - changes[low].0], &[400e3], tolerance);

    // In Sony's units of 0.6 ms: the header, then key 21 and device 1, low bit first.
    let widths = recording.widths("GP5");
    let bursts: Vec<f64> = widths.split(|&it| it > 300e3).map(|it| it.iter().sum::<f64>() / 600e3).collect();
    assert_near(&bursts, &[4, 2, 1, 2, 1, 2, 1, 1, 2, 1, 1, 1, 1].map(f64::from), 0.06);
    check_displays(&recording);
}

#[test]
fn devices_on_the_host() {
    check_devices(Machine::Host, 0.0);
}

#[test]
fn devices_on_the_board() {
    check_devices(Machine::Board, 3e3);
}

/// Adds a signal that falls at a time in milliseconds, and changes again after each of so many microseconds.
fn add_signal(script: &mut String, pin: &str, mut time: f64, widths: impl IntoIterator<Item = u32>) {
    for (index, width) in widths.into_iter().chain([0]).enumerate() {
        writeln!(script, "{time:.3} {pin} {}", index % 2).unwrap();
        time += f64::from(width) / 1000.0;
    }
}

/// Only the emulator keeps exact time between statements, which these need.
#[test]
fn a_humidity_sensor_and_remote_controls_on_the_board() {
    let source = "SetPin GP4, DIn : Do : Loop While Pin(GP4)\nHumid GP2, degrees, percent\nPrint degrees; percent\n\
        SetPin GP3, IR : IR maker, key%, Pressed\nPause 400\n\
        Sub Pressed : Print maker; key% : End Sub\n";
    let mut script = "0 GP2 1\n0 GP3 1\n0 GP4 1\n300 GP4 0\n".to_owned();
    let bits = (0..40).rev().flat_map(|bit| [50, if 0x02_8c80_6573_u64 >> bit & 1 == 1 { 70 } else { 27 }]);
    add_signal(&mut script, "GP2", 301.8, [80, 80].into_iter().chain(bits).chain([50]));
    // The second frame is of a key that is still held.
    for time in [350.0, 395.0] {
        let bits = (0..12).flat_map(|bit| [600, 600 << ((3 << 7 | 21) >> bit & 1)]);
        add_signal(&mut script, "GP3", time, [2400].into_iter().chain(bits));
    }
    let bits = (0..32).rev().flat_map(|bit| [560, if 0x00ff_a25d_u32 >> bit & 1 == 1 { 1690 } else { 560 }]);
    add_signal(&mut script, "GP3", 450.0, [9000, 4500].into_iter().chain(bits).chain([560]));
    add_signal(&mut script, "GP3", 558.0, [9000, 2250, 560]);
    assert_eq!(run(Machine::Board, source, &script, "").0, "-10.1 65.2\n 3 21\n 255 162\n");
}

#[test]
fn memory_and_audio_are_the_machine_s_own() {
    let source = "Memory\nPrint MM.Info(Heap) \\ 1024; \" \"; MM.Info$(Option Audio)\n";
    for (machine, audio) in [(Machine::Host, "PWM"), (Machine::Board, "NONE")] {
        let printed = run(machine, &format!("SetPin GP2, DIn\n{source}"), "", "").0;
        let ["RAM:", free, "Free", heap, option] = printed.split_whitespace().collect::<Vec<_>>()[..] else {
            panic!("{printed}")
        };
        assert_near(&[free.trim_end_matches('K').parse().unwrap()], &[heap.parse().unwrap()], 1.0);
        assert_eq!(option, audio);
    }
}
