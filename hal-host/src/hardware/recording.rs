//! Writes a Value Change Dump (IEEE 1364, section 18), which GTKWave and PulseView show.

use std::fmt::{self, Write as _};
use std::fs::File;
use std::io::Write as _;
use std::path::PathBuf;

use mmbc_core::hal::hardware::PIN_COUNT;

use super::give_up;
use super::replies::Bus;

/// What is recorded of a PWM slice: its hertz, and the percentages that its outputs are high.
const SLICE_FIGURES: [&str; 3] = ["", "A", "B"];

/// Each variable's code in the file is its name.
pub struct Recording {
    path: PathBuf,
    file: File,
    pending: String,
    time: u64,
    levels: u32,
    /// The pins that something drives or pulls.
    defined: u32,
    slices: [[f64; 3]; 8],
}

impl Recording {
    pub fn create(path: PathBuf) -> Recording {
        let pins = (0..PIN_COUNT).map(|pin| ("wire 1", "z", format!("GP{pin}")));
        let slices =
            (0..8).flat_map(|slice| SLICE_FIGURES.map(|it| ("real 64", "r0 ", format!("PWM{slice}{it}"))));
        let buses = Bus::ALL.map(|(name, _)| ("wire 16", "bz ", name.to_owned()));
        let (mut declarations, mut values) = (String::new(), String::new());
        for (kind, value, name) in pins.chain(slices).chain(buses) {
            declarations += &format!("$var {kind} {name} {name} $end\n");
            values += &format!("{value}{name}\n");
        }
        let pending = format!(
            "$timescale 1ns $end\n$scope module pico $end\n{declarations}$upscope $end\n\
             $enddefinitions $end\n#0\n$dumpvars\n{values}$end\n"
        );
        let file = File::create(&path).unwrap_or_else(|error| give_up(&path, error));
        Recording { path, file, pending, time: 0, levels: 0, defined: 0, slices: Default::default() }
    }

    /// Called after every step of the program's, so that Ctrl-C loses nothing.
    pub fn flush(&mut self) {
        if !self.pending.is_empty() {
            self.file.write_all(self.pending.as_bytes()).unwrap_or_else(|error| give_up(&self.path, error));
            self.pending.clear();
        }
    }

    pub fn mark(&mut self, time: u64) {
        if time > self.time {
            self.time = time;
            _ = writeln!(self.pending, "#{time}");
        }
    }

    fn change(&mut self, time: u64, change: fmt::Arguments) {
        self.mark(time);
        _ = writeln!(self.pending, "{change}");
    }

    pub fn pins(&mut self, time: u64, levels: u32, defined: u32) {
        let mut changed = (levels ^ self.levels) | (defined ^ self.defined);
        (self.levels, self.defined) = (levels, defined);
        while changed != 0 {
            let pin = changed.trailing_zeros();
            let value =
                if defined >> pin & 1 == 0 { 'z' } else { char::from(b'0' + (levels >> pin & 1) as u8) };
            self.change(time, format_args!("{value}GP{pin}"));
            changed &= changed - 1;
        }
    }

    pub fn slice(&mut self, time: u64, slice: u8, figures: [f64; 3]) {
        let old = std::mem::replace(&mut self.slices[usize::from(slice)], figures);
        for index in (0..figures.len()).filter(|&index| figures[index] != old[index]) {
            self.change(time, format_args!("r{} PWM{slice}{}", figures[index], SLICE_FIGURES[index]));
        }
    }

    /// A word that is on a bus from now, or none.
    pub fn word(&mut self, time: u64, bus: Bus, word: Option<u16>) {
        match word {
            Some(word) => self.change(time, format_args!("b{word:b} {}", bus.name())),
            None => self.change(time, format_args!("bz {}", bus.name())),
        }
    }
}
