//! The routines that a CSUB may call, at PicoMite's offsets. Floats travel in the ordinary registers.

use alloc::vec::Vec;
use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    global::Global,
    hal::{self, Input, services::Service},
    numerals::{Digits, layout, write_float},
    operations::arithmetic::round,
    storage::{Scratch, text},
};

use super::{
    CRASHED, MAX_ARGUMENTS, Processor,
    space::{self, allocate, load, store},
};
use crate::{console, interrupts, keyboard};

pub const ENTRIES: usize = 0x13c / 4;

/// An entry that should point to the interpreter's own data points here plus its offset, where nothing is.
pub const FIRST_MISSING: u32 = 0xf000_0000;

/// Entries that point to the address of a routine.
const INDIRECT: [usize; 7] = [0x38, 0x3c, 0x68, 0x6c, 0x80, 0xc4, 0xec];
/// Entries that point to a variable which is kept up to date, and those for which there is none.
const VARIABLES: [usize; 7] = [0x4c, 0x50, INTERRUPT_FLAG, 0xdc, 0xe0, 0xe4, 0xe8];
const MISSING: [usize; 12] = [0x44, 0x48, 0x5c, 0x60, 0x64, 0x78, 0x8c, 0xb8, 0xbc, 0xcc, 0xd0, 0xd4];
const INTERRUPT_FLAG: usize = 0xc0;
const OWN_MEMORY: usize = 0x7c;
const OWN_MEMORY_BYTES: usize = 256;
const TABLE_BYTES: u32 = 4 * ENTRIES as u32;

const NO_PINS: Error = Error::Fixed("A CSUB can use pins only if the program has a pin command");
const NO_SCREEN: Error = Error::Fixed("A CSUB can draw only if the program has a graphics command");

/// The four argument registers, and then the top of the stack.
pub type Words = [u32; 8];

type Entries<T> = fn(offset: usize, &Words) -> Result<T>;
type Update = fn() -> Result<()>;

// The compiler has these provided only in a program that has pins, or a screen, anyway.
pub static PINS: Service<Entries<u64>> = Service::missing();
pub static GRAPHICS: Service<(Entries<()>, Update)> = Service::missing();

static TABLE: Global<Cell<Option<u32>>> = Global::new(Cell::new(None));

/// Its address. The first call builds it.
pub fn call_table(processor: &dyn Processor) -> Result<u32> {
    if let Some(table) = TABLE.get() {
        return Ok(table);
    }
    // The table is followed by a word for each entry to point to, and then by the memory that it offers.
    let table = allocate(2 * TABLE_BYTES as usize + OWN_MEMORY_BYTES)?;
    for offset in (0..4 * ENTRIES).step_by(4) {
        let (slot, stub) = (table + offset as u32, processor.stub(offset / 4));
        let value = match offset {
            OWN_MEMORY => table + 2 * TABLE_BYTES,
            _ if INDIRECT.contains(&offset) => {
                store(slot + TABLE_BYTES, 4, stub).map(|()| slot + TABLE_BYTES)?
            }
            _ if VARIABLES.contains(&offset) => slot + TABLE_BYTES,
            _ if MISSING.contains(&offset) => FIRST_MISSING + offset as u32,
            _ => stub,
        };
        store(slot, 4, value)?;
    }
    TABLE.set(Some(table));
    Ok(table)
}

/// Of the variable that an entry points to.
fn address_of_variable(offset: usize) -> Result<u32> {
    Ok(TABLE.get().ok_or(CRASHED)? + TABLE_BYTES + offset as u32)
}

pub fn set_variable(offset: usize, value: u32) -> Result<()> {
    store(address_of_variable(offset)?, 4, value)
}

/// Runs a CSUB, with the table's variables up to date, and then heeds what it has set there.
pub(crate) fn run(processor: &dyn Processor, entry: u32, arguments: &[u32; MAX_ARGUMENTS]) -> Result<()> {
    call_table(processor)?;
    GRAPHICS.get().map_or(Ok(()), |(_, describe)| describe())?;
    processor.call(entry, arguments)?;
    if load(address_of_variable(INTERRUPT_FLAG)?, 1)? != 0 {
        set_variable(INTERRUPT_FLAG, 0)?;
        interrupts::raise_software_interrupt();
    }
    Ok(())
}

/// At most 255 bytes of a string that ends in NUL, starting at `from`.
fn c_string(from: u32) -> Result<Vec<u8>> {
    let bytes = (0..255).map(|index| load(from.wrapping_add(index), 1).map(|byte| byte as u8));
    bytes.take_while(|byte| !matches!(byte, Ok(0))).collect()
}

fn put_c_string(to: u32, bytes: &[u8]) -> Result<()> {
    (0..)
        .zip(bytes.iter().chain(&[0]))
        .try_for_each(|(index, &byte)| store(to.wrapping_add(index), 1, byte.into()))
}

fn order(order: Option<core::cmp::Ordering>) -> u64 {
    order.map_or(0, |order| order as i64 as u64)
}

/// The result is for the first two registers.
pub fn serve(entry: usize, words: &Words) -> Result<u64> {
    let pair = |first: usize| u64::from(words[first]) | u64::from(words[first + 1]) << 32;
    let (x, y) = (f64::from_bits(pair(0)), f64::from_bits(pair(2)));
    let (a, b) = (f32::from_bits(words[0]), f32::from_bits(words[1]));
    let (double, single) = (f64::to_bits, |value: f32| u64::from(value.to_bits()));
    Ok(match 4 * entry {
        0x84 => double(pair(0) as i64 as f64),
        0x88 => round(x)? as u64,
        0x90 => double(libm::sin(x)),
        0xa0 => double(x * y),
        0xa4 => double(x + y),
        0xa8 => double(x - y),
        0xac => double(x / y),
        0xb0 => order(x.partial_cmp(&y)),
        0xb4 => pair(0),
        0xc8 => (words[0] as i32).checked_div(words[1] as i32).ok_or(Error::Fixed("Divide by zero"))? as u64,
        0xf4 => double(libm::cos(x)),
        0xf8 => double(libm::sqrt(x)),
        0xfc => double(libm::atan2(x, y)),
        0x100 => double(libm::pow(x, y)),
        0x104 => single(a + b),
        0x108 => single(a - b),
        0x10c => single(a * b),
        0x110 => single(a / b),
        0x114 => order(a.partial_cmp(&b)),
        0x118 => single(libm::sinf(a)),
        0x11c => single(libm::cosf(a)),
        0x120 => single(libm::sqrtf(a)),
        0x124 => single(libm::atan2f(a, b)),
        0x128 => single(libm::powf(a, b)),
        0x12c => single(x as f32),
        0x130 => double(a.into()),
        0x134 => (a + 0.5_f32.copysign(a)) as i64 as u64,
        0x138 => single(pair(0) as i64 as f32),

        0x08 => {
            if let Input::Byte(key) = keyboard::read(0) {
                key.into()
            } else {
                u64::MAX
            }
        }
        0x2c => allocate(words[0] as usize)?.into(),
        0x30 => space::narrowed(space::reserve(words[0] as usize, true)?).into(),
        0x9c => hal::machine().micros(),
        offset @ 0x0c..=0x1c => PINS.get().ok_or(NO_PINS)?(offset, words)?,
        offset => act(offset, words, pair(2)).map(|()| 0)?,
    })
}

/// The entries that give nothing. `number` is the 64-bit argument after a first one that is an address.
fn act(offset: usize, words: &Words, number: u64) -> Result<()> {
    let [first, .., fifth, sixth, seventh, _] = *words;
    match offset {
        0x00 => hal::machine().sleep(first.into()),
        0x04 => console::write(&[first as u8]),
        0x20 => {
            let mut from = first;
            while let piece @ [_, ..] = &c_string(from)?[..] {
                console::write(piece);
                from = from.wrapping_add(piece.len() as u32);
            }
        }
        0x24 if fifth == 10 => put_c_string(first, &Digits::signed(number as i64))?,
        0x24 => put_c_string(first, &Digits::unsigned(number, fifth.clamp(2, 36)))?,
        // Ctrl-C needs no check.
        0x28 => {}
        0xf0 if GRAPHICS.get().is_none() => {}
        0x38..=0x40 | 0x68 | 0x6c | 0x80 | 0x94 | 0x98 | 0xec | 0xf0 => {
            GRAPHICS.get().ok_or(NO_SCREEN)?.0(offset, words)?
        }
        0x34 => space::free(first),
        0x58 => return Err(Error::joined(&[&c_string(first)?])),
        0x70 => {
            const AUTOMATIC: i64 = 999;
            let (out, fill, [width, decimals]) =
                (Scratch::new(), [seventh as u8], [fifth, sixth].map(|it| i64::from(it as i32)));
            let decimals = Some(decimals).filter(|&decimals| decimals != AUTOMATIC);
            let (padding, decimals) = layout(width, decimals, text(&fill))?;
            let digits = out.empty();
            write_float(digits, f64::from_bits(number), decimals, padding)?;
            put_c_string(first, digits.get().bytes())?;
        }
        _ => {
            let offset = Digits::unsigned(offset as u64, 16);
            return Err(Error::joined(&[b"The call table entry at &H", &offset, b" is not supported"]));
        }
    }
    Ok(())
}
