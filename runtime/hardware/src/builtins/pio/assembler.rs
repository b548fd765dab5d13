//! PIO ASSEMBLE: directives, labels, and loading the finished program.

use alloc::{string::String, vec::Vec};
use core::cell::{Cell, RefCell};

use mmbc_core::{Error, Result, global::Global, hal::hardware::PioRegister, numerals::Digits, storage::Text};
use mmbc_language::console;

use super::{
    Block, SLOTS,
    instruction::{self, SideSet, number},
};

const MISSING_PROGRAM: Error = Error::Fixed("Missing Program statement");

#[derive(Default)]
struct Program {
    start: u8,
    side_set: SideSet,
    /// Each with the label that it jumps to, if any.
    code: Vec<(u32, Option<String>)>,
    labels: Vec<(String, u8)>,
    has_wrap_target: bool,
}

static PROGRAM: Global<RefCell<Option<Program>>> = Global::new(RefCell::new(None));
/// The block that lines without one are for.
static BLOCK: Global<Cell<Option<Block>>> = Global::new(Cell::new(None));
/// The wrap target and the wrap of the latest program.
static WRAP: Global<[Cell<u8>; 2]> = Global::new([Cell::new(0), Cell::new(SLOTS - 1)]);
static NEXT_LINES: Global<[Cell<u8>; 3]> = Global::new([const { Cell::new(0) }; 3]);
static LAST_LOADED: Global<Cell<Option<Block>>> = Global::new(Cell::new(None));

impl Program {
    fn here(&self) -> u8 {
        self.start + self.code.len() as u8
    }

    fn add_label(&mut self, name: &str) -> Result<()> {
        if self.labels.iter().any(|(other, _)| other == name) {
            return Err(Error::Fixed("Duplicate label"));
        }
        self.labels.try_reserve(1).map_err(|_| Error::NO_MEMORY)?;
        self.labels.push((name.into(), self.here()));
        Ok(())
    }

    fn add(&mut self, block: Block, line: &str) -> Result<()> {
        match instruction::words(line)[..] {
            [] => {}
            [".LINE" | ".SIDE_SET", ..] | [".SIDE", "SET", ..] if !self.code.is_empty() => {
                return Err(Error::Fixed("Directive must appear before instructions"));
            }
            [".LINE", "NEXT"] => self.start = NEXT_LINES[usize::from(block.number)].get(),
            [".LINE", slot] => self.start = number(slot, 0, 31)? as u8,
            [".SIDE_SET", pins, ref options @ ..] | [".SIDE", "SET", pins, ref options @ ..] => {
                let pins = number(pins, 1, 5).map_err(|_| Error::Fixed("Invalid side_set pin count"))?;
                let is_optional = options.contains(&"OPT");
                if pins == 5 && is_optional {
                    return Err(Error::Fixed("Only 4 side set pins allowed with opt set"));
                }
                self.side_set = SideSet { pins, is_optional };
            }
            [".WRAP", "TARGET"] | [".WRAP_TARGET"] => {
                if core::mem::replace(&mut self.has_wrap_target, true) {
                    return Err(Error::Fixed("Repeat directive"));
                }
                WRAP[0].set(self.here());
            }
            [".WRAP"] => WRAP[1].set(self.here().wrapping_sub(1) % SLOTS),
            [".LABEL", name] => self.add_label(name.trim_end_matches(':'))?,
            [directive, ..] if directive.starts_with('.') => {
                return Err(Error::Fixed("PIO directive not found"));
            }
            [name, ..] if name.ends_with(':') => {
                self.add_label(name.trim_end_matches(':'))?;
                self.add_instruction(line.split_once(':').unwrap_or_default().1)?;
            }
            _ => self.add_instruction(line)?,
        }
        Ok(())
    }

    fn add_instruction(&mut self, line: &str) -> Result<()> {
        if line.trim_ascii().is_empty() {
            return Ok(());
        }
        if self.here() >= SLOTS {
            return Err(Error::Fixed("Program too large"));
        }
        let assembled = instruction::assemble(line, self.side_set)?;
        self.code.push((assembled.code, assembled.label.map(String::from)));
        Ok(())
    }

    fn load(mut self, block: Block, is_listed: bool) -> Result<()> {
        for (slot, (code, label)) in (self.start..).zip(&mut self.code) {
            let Some(label) = label else { continue };
            let (_, address) = (self.labels.iter().find(|(name, _)| name == label))
                .ok_or_else(|| Error::joined(&[b"label not found at line ", &Digits::signed(slot.into())]))?;
            *code |= u32::from(address % SLOTS);
        }
        for (slot, &(code, _)) in (self.start..).zip(&self.code) {
            block.write(PioRegister::Memory(slot), code);
            if is_listed {
                let hex = Digits::unsigned((0x1_0000 | code).into(), 16);
                console::write(&[&Digits::signed(slot.into())[..], b": ", &hex[1..], b"\r\n"].concat());
            }
        }
        NEXT_LINES[usize::from(block.number)].set(self.here());
        LAST_LOADED.set(Some(block));
        Ok(())
    }
}

/// `PIO ASSEMBLE block [, line]`
///
/// Without a line, it says which block the assembly statements that follow are for.
/// Needs: pio.
pub fn assemble_pio(block: i64, line: Option<Text>) -> Result<()> {
    let block = Block::numbered(block)?;
    BLOCK.set(Some(block));
    let code = line.iter().flat_map(|line| line.bytes()).take_while(|&&byte| byte != b';');
    let line: String = code.map(|byte| char::from(byte.to_ascii_uppercase())).collect();
    match instruction::words(&line)[..] {
        [] => Ok(()),
        [".PROGRAM", ..] if PROGRAM.borrow().is_some() => Err(Error::Fixed("Program already started")),
        [".PROGRAM", ..] => {
            PROGRAM.replace(Some(Program::default()));
            WRAP.iter().zip([0, SLOTS - 1]).for_each(|(wrap, slot)| wrap.set(slot));
            Ok(())
        }
        _ if PROGRAM.borrow().is_none() => Err(Error::Fixed(".program must be first statement")),
        [".END", "PROGRAM", ref rest @ ..] => {
            BLOCK.set(None);
            PROGRAM.take().ok_or(MISSING_PROGRAM)?.load(block, rest == ["LIST"])
        }
        _ => PROGRAM.borrow_mut().as_mut().ok_or(MISSING_PROGRAM)?.add(block, &line),
    }
}

/// `PIO ASSEMBLE line`
///
/// The parser makes one of these for each assembly statement.
pub fn assemble_pio_statement(line: Text) -> Result<()> {
    assemble_pio(BLOCK.get().ok_or(MISSING_PROGRAM)?.number.into(), Some(line))
}

/// `PIO(.WRAP TARGET); end=0`, `PIO(.WRAP); end=1`
pub fn pio_wrap(end: i64) -> i64 {
    WRAP[end as usize].get().into()
}

/// `PIO(NEXT LINE [block])`
///
/// Needs: pio.
pub fn next_pio_line(block: Option<i64>) -> Result<i64> {
    let latest = || LAST_LOADED.get().ok_or(Error::Fixed("No current PIO in use"));
    Ok(NEXT_LINES[usize::from(block.map_or_else(latest, Block::numbered)?.number)].get().into())
}
