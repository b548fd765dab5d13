//! Explains why a program does not fit its chip.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::fmt::Write;

use anyhow::Result;
use elf::ElfBytes;
use elf::abi::{STB_LOCAL, STT_FUNC, STT_OBJECT};
use elf::endian::LittleEndian;

const SHOWN_ITEMS: usize = 5;

const LIBRARY: &str = "mmbc's runtime";

pub fn kilobytes(bytes: u64) -> f64 {
    bytes as f64 / 1024.0
}

/// A table of what takes most of the `used` bytes from `start`. `rest` names what has no symbol.
pub fn largest_items(elf: &[u8], start: u32, used: u64, rest: &str) -> Result<String> {
    let elf = ElfBytes::<LittleEndian>::minimal_parse(elf)?;
    let mut by_address = BTreeMap::new();
    if let Some((symbols, names)) = elf.symbol_table()? {
        for symbol in
            symbols.iter().filter(|it| it.st_size > 0 && it.st_value.wrapping_sub(start.into()) < used)
        {
            let name = names.get(symbol.st_name as usize)?;
            let item = match (programs_own(name, symbol.st_bind() == STB_LOCAL), symbol.st_symtype()) {
                _ if name.starts_with(".L") => continue,
                (Some(name), STT_FUNC) => format!("the code of {name}"),
                (Some(name), STT_OBJECT) => name,
                _ => LIBRARY.to_owned(),
            };
            by_address.insert(symbol.st_value, (item, symbol.st_size));
        }
    }
    let mut sizes = BTreeMap::new();
    by_address.into_values().for_each(|(item, size)| *sizes.entry(item).or_default() += size);
    sizes.insert(rest.to_owned(), used.saturating_sub(sizes.values().sum()));

    let mut items = Vec::from_iter(sizes);
    items.sort_by_key(|&(_, size)| Reverse(size));
    let mut table = String::new();
    for (item, size) in items.into_iter().take(SHOWN_ITEMS).filter(|&(_, size)| size >= 100) {
        write!(table, "\n{:10.1} KB  {item}", kilobytes(size))?;
    }
    Ok(table)
}

/// The name in the generated code, unless the symbol is a library's.
fn programs_own(symbol: &str, is_local: bool) -> Option<String> {
    match rustc_demangle::try_demangle(symbol) {
        Ok(path) => format!("{path:#}").strip_prefix("program::").map(str::to_owned),
        Err(_) => {
            let name = symbol.split('.').next()?;
            (is_local && !name.starts_with('_') && !name.starts_with("mmb")).then(|| name.to_owned())
        }
    }
}
