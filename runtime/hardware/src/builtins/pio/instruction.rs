//! One line of PIO assembly, as machine code (RP2040 datasheet, section 3.4; RP2350 datasheet, section 11.4).

use alloc::vec::Vec;

use mmbc_core::{Error, Result};

use crate::builtins::unsigned;

const MALFORMED: Error = Error::INVALID_SYNTAX;

/// In the order of their codes. An empty name marks a code that means nothing.
const CONDITIONS: [&str; 8] = ["", "!X", "X--", "!Y", "Y--", "X!=Y", "PIN", "!OSRE"];
const WAIT_SOURCES: [&str; 4] = ["GPIO", "PIN", "IRQ", "JMPPIN"];
const SOURCES: [&str; 8] = ["PINS", "X", "Y", "NULL", "", "STATUS", "ISR", "OSR"];
const OUT_TARGETS: [&str; 8] = ["PINS", "X", "Y", "NULL", "PINDIRS", "PC", "ISR", "EXEC"];
const MOV_TARGETS: [&str; 8] = ["PINS", "X", "Y", "PINDIRS", "EXEC", "PC", "ISR", "OSR"];
const SET_TARGETS: [&str; 5] = ["PINS", "X", "Y", "", "PINDIRS"];

/// How the five bits after the operation are shared between side-set and delay.
#[derive(Clone, Copy, Default)]
pub(super) struct SideSet {
    pub pins: u32,
    pub is_optional: bool,
}

/// A jump still lacks the address of its label.
pub(super) struct Instruction<'a> {
    pub code: u32,
    pub label: Option<&'a str>,
}

pub(super) fn words(line: &str) -> Vec<&str> {
    line.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect()
}

/// In BASIC's notation or the SDK's.
pub(super) fn number(word: &str, low: u32, high: u32) -> Result<u32> {
    let (radix, digits) = match word.split_at_checked(2) {
        Some(("&H" | "0X", digits)) => (16, digits),
        Some(("&B" | "0B", digits)) => (2, digits),
        Some(("&O", digits)) => (8, digits),
        _ => (10, word),
    };
    unsigned(i64::from_str_radix(digits, radix).map_err(|_| MALFORMED)?, low, high)
}

fn code_of(word: &str, names: &[&str]) -> Result<u32> {
    names.iter().position(|&name| name == word && !name.is_empty()).map(|code| code as u32).ok_or(MALFORMED)
}

/// The line is in upper case, and has no comment.
pub(super) fn assemble(line: &str, side_set: SideSet) -> Result<Instruction<'_>> {
    // A delay is a bracket that stands apart, unlike that of RXFIFO[Y].
    let bracket = line.rmatch_indices('[').map(|(at, _)| at).find(|&at| !line[..at].ends_with("RXFIFO"));
    let (before, bracketed) = line.split_at(bracket.unwrap_or(line.len()));
    let delay_bits = 5 - side_set.pins - u32::from(side_set.is_optional);
    let (mut extras, mut words) = (0, words(before));
    if let Some(rest) = bracketed.strip_prefix('[') {
        let (delay, after) = rest.split_once(']').ok_or(MALFORMED)?;
        extras = number(delay.trim_ascii(), 0, (1 << delay_bits) - 1)?;
        words.extend(self::words(after));
    }
    if let [_, .., "SIDE", levels] = words[..] {
        extras |=
            number(levels, 0, (1 << side_set.pins) - 1)? << delay_bits | u32::from(side_set.is_optional) << 4;
        words.truncate(words.len() - 2);
    }
    let (code, label) = match words[..] {
        ["JMP", target] => jump(0, target)?,
        ["JMP", condition, target] => jump(code_of(condition, &CONDITIONS)?, target)?,
        [operation, ref operands @ ..] => (other_operation(operation, operands)?, None),
        [] => return Err(MALFORMED),
    };
    Ok(Instruction { code: code | extras << 8, label })
}

fn jump(condition: u32, target: &str) -> Result<(u32, Option<&str>)> {
    if target.starts_with(|first: char| first.is_ascii_digit() || first == '&') {
        Ok((condition << 5 | number(target, 0, 31)?, None))
    } else {
        Ok((condition << 5, Some(target)))
    }
}

fn other_operation(operation: &str, operands: &[&str]) -> Result<u32> {
    Ok(match (operation, operands) {
        ("WAIT", [level, source, index @ ..]) => {
            let index = match (*source, index) {
                ("IRQ", _) => flag(index)?,
                ("JMPPIN", []) => 0,
                ("JMPPIN", ["+", offset]) => number(offset, 0, 3)?,
                (_, [pin]) => number(pin.strip_prefix("GP").unwrap_or(pin), 0, 31)?,
                _ => return Err(MALFORMED),
            };
            0x2000 | number(level, 0, 1)? << 7 | code_of(source, &WAIT_SOURCES)? << 5 | index
        }
        ("IN", [source, bits]) if *source != "STATUS" => {
            0x4000 | code_of(source, &SOURCES)? << 5 | number(bits, 1, 32)? & 31
        }
        ("OUT", [target, bits]) => 0x6000 | code_of(target, &OUT_TARGETS)? << 5 | number(bits, 1, 32)? & 31,
        ("PUSH", _) => 0x8000 | queue_options(operands, "IFFULL")?,
        ("PULL", _) => 0x8080 | queue_options(operands, "IFEMPTY")?,
        ("MOV", [target, "ISR"]) if target.starts_with("RXFIFO") => 0x8010 | queue_entry(target)?,
        ("MOV", ["OSR", source]) if source.starts_with("RXFIFO") => 0x8090 | queue_entry(source)?,
        ("MOV", [target, source @ ..]) => {
            let source = source.concat();
            let name = source.trim_start_matches(['!', '~', ':']);
            let change = match &source[..source.len() - name.len()] {
                "" => 0,
                "!" | "~" => 1,
                "::" => 2,
                _ => return Err(MALFORMED),
            };
            0xa000 | code_of(target, &MOV_TARGETS)? << 5 | change << 3 | code_of(name, &SOURCES)?
        }
        ("NOP", []) => 0xa042,
        ("IRQ", _) => {
            let action = |word: &str| code_of(word, &["SET", "WAIT", "CLEAR", "NOWAIT"]).ok();
            let rest: Vec<&str> = operands.iter().copied().filter(|word| action(word).is_none()).collect();
            0xc000 | (operands.iter().find_map(|word| action(word)).unwrap_or(0) % 3) << 5 | flag(&rest)?
        }
        ("SET", [target, value]) => 0xe000 | code_of(target, &SET_TARGETS)? << 5 | number(value, 0, 31)?,
        ("JMP" | "WAIT" | "IN" | "OUT" | "MOV" | "NOP" | "SET", _) => return Err(MALFORMED),
        _ => return Err(Error::Fixed("PIO instruction not found")),
    })
}

/// The number of an IRQ flag, with whose it is.
fn flag(words: &[&str]) -> Result<u32> {
    match *words {
        [index] => number(index, 0, 7),
        [index, whose @ ("PREV" | "REL" | "NEXT")] | [whose, index] => {
            Ok(code_of(whose, &["", "PREV", "REL", "NEXT"])? << 3 | number(index, 0, 7)?)
        }
        _ => Err(MALFORMED),
    }
}

/// A PUSH or PULL blocks only if it says so, as in PicoMite and unlike in the SDK.
fn queue_options(words: &[&str], condition: &str) -> Result<u32> {
    words.iter().try_fold(0, |code, word| Ok(code | code_of(word, &["NOBLOCK", "BLOCK", condition])? << 5))
}

fn queue_entry(word: &str) -> Result<u32> {
    match word.strip_prefix("RXFIFO[").and_then(|rest| rest.strip_suffix(']')).ok_or(MALFORMED)? {
        "Y" => Ok(0),
        index => Ok(8 | number(index, 0, 3)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn operands_take_the_codes_of_the_datasheet() {
        let optional = SideSet { pins: 2, is_optional: true };
        for (line, code) in [
            ("SET X, &H1F", 0xe03f),
            ("MOV PINS, :: OSR", 0xa017),
            ("MOV ISR,~NULL [3]", 0xa3cb),
            ("WAIT 0 IRQ 4 REL SIDE 2", 0x3854),
            ("IRQ WAIT 1 [1] SIDE 0", 0xd121),
            ("IRQ NEXT CLEAR 7", 0xc05f),
            ("PULL IFEMPTY BLOCK", 0x80e0),
            ("MOV RXFIFO[2], ISR [1]", 0x811a),
            ("JMP X!=Y 9", 0x00a9),
        ] {
            assert_eq!(assemble(line, optional).map(|instruction| instruction.code), Ok(code), "{line}");
        }
        for line in ["SET X, 32", "NOP [4]", "NOP SIDE 4", "NOP [1", "OUT X", "MOV X,", "IN STATUS, 1", "[1]"]
        {
            assert!(assemble(line, optional).is_err(), "{line}");
        }
    }
}
