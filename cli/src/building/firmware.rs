//! A linked program as a flash image, and that image as a UF2 file.

use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use elf::ElfBytes;
use elf::abi::PT_LOAD;
use elf::endian::LittleEndian;

use super::oversize::{kilobytes, largest_items};
use crate::OUR_BUG;
use crate::target::{Chip, PROGRAM_FLASH, Target};

// The format is described at https://github.com/microsoft/uf2.
const UF2_BLOCK: usize = 512;
const UF2_PAYLOAD: usize = 256;
const UF2_START: [u32; 2] = [0x0a32_4655, 0x9e5d_5157];
const UF2_END: u32 = 0x0ab1_6f30;
const UF2_HAS_FAMILY: u32 = 0x2000;

/// Has the HAL's `memory.x` let a program of any size be linked, so that [`require_fit`] can measure it.
pub const NO_SIZE_LIMIT: &str = "--defsym=mmbc_checks_sizes=1";

/// The RAM that a program must leave for its stack.
const LEAST_FREE_RAM: u32 = 16 << 10;

/// How far an image may reach before the linker's output must be wrong.
const FLASH_WINDOW: u64 = 256 << 20;

pub struct Firmware {
    chip: &'static Chip,
    /// From the start of the flash.
    image: Vec<u8>,
    static_ram: u64,
}

impl Firmware {
    pub fn from_elf(bytes: &[u8], chip: &'static Chip) -> Result<Self> {
        Self::load(bytes, chip).with_context(|| format!("{OUR_BUG} The linker's output is wrong"))
    }

    fn load(bytes: &[u8], chip: &'static Chip) -> Result<Self> {
        let elf = ElfBytes::<LittleEndian>::minimal_parse(bytes)?;
        let (mut image, mut static_ram) = (Vec::new(), 0);
        let segments = elf.segments().context("it has no segments")?;
        for segment in segments.iter().filter(|segment| segment.p_type == PT_LOAD) {
            if let Some(offset) = segment.p_vaddr.checked_sub(chip.ram_start.into()) {
                static_ram = static_ram.max(offset + segment.p_memsz);
            }
            let data = elf.segment_data(&segment)?;
            if data.is_empty() {
                continue;
            }
            let start = segment.p_paddr.wrapping_sub(chip.flash_start.into());
            ensure!(start < FLASH_WINDOW, "it has data outside the flash");
            let place = start as usize..start as usize + data.len();
            image.resize(image.len().max(place.end), 0);
            image[place].copy_from_slice(data);
        }
        ensure!(!image.is_empty(), "it is empty");
        Ok(Self { chip, image, static_ram })
    }

    pub fn usage(&self) -> String {
        let (flash, ram) = (PROGRAM_FLASH, self.chip.ram_size);
        format!(
            "flash {:.1} KB of {} KB, RAM {:.1} KB of {} KB ({:.1} KB free for arrays and calls)",
            kilobytes(self.image.len() as u64),
            flash / 1024,
            kilobytes(self.static_ram),
            ram / 1024,
            kilobytes(u64::from(ram).saturating_sub(self.static_ram)),
        )
    }

    pub fn uf2(&self) -> Vec<u8> {
        let count = self.image.len().div_ceil(UF2_PAYLOAD) as u32;
        let mut file = Vec::new();
        for (number, payload) in (0..).zip(self.image.chunks(UF2_PAYLOAD)) {
            let (size, family) = (UF2_PAYLOAD as u32, self.chip.uf2_family);
            let address = self.chip.flash_start + number * size;
            let header = [UF2_HAS_FAMILY, address, size, number, count, family];
            let block_end = file.len() + UF2_BLOCK;
            file.extend(UF2_START.into_iter().chain(header).flat_map(u32::to_le_bytes));
            file.extend(payload);
            file.resize(block_end - size_of_val(&UF2_END), 0);
            file.extend(UF2_END.to_le_bytes());
        }
        file
    }
}

/// Refuses a linked program that is too big. `source` names it.
pub fn require_fit(elf: &[u8], target: Target, source: &Path) -> Result<()> {
    let Some(chip) = target.chip() else { return Ok(()) };
    let Firmware { image, static_ram, .. } = Firmware::from_elf(elf, chip)?;
    let memories = [
        (
            "flash",
            chip.flash_start,
            image.len() as u64,
            PROGRAM_FLASH,
            "text, DATA, CSUBs and embedded files",
        ),
        ("RAM", chip.ram_start, static_ram, chip.ram_size - LEAST_FREE_RAM, "other data"),
    ];
    match memories.into_iter().find(|&(_, _, used, room, _)| used > room.into()) {
        None => Ok(()),
        Some((memory, start, used, room, rest)) => bail!(
            "{} is too big for {}: it needs {:.1} KB of {memory}, and there is room for {} KB. The largest items:{}",
            source.display(),
            target.description(),
            kilobytes(used),
            room / 1024,
            largest_items(elf, start, used, rest)?
        ),
    }
}

/// What a UF2 file is for, unless it is damaged, cut short or for another chip.
pub fn target_of(uf2: &[u8]) -> Option<Target> {
    let (blocks, []) = uf2.as_chunks::<UF2_BLOCK>() else { return None };
    let word = |block: &[u8; UF2_BLOCK], index: usize| u32::from_le_bytes(block.as_chunks().0[index]);
    let last = blocks.last()?;
    let is_whole = word(last, 5).checked_add(1) == Some(word(last, 6))
        && blocks.iter().all(|it| [word(it, 0), word(it, 1)] == UF2_START && word(it, 127) == UF2_END);
    let is_meant = |target: &Target| target.chip().is_some_and(|chip| chip.uf2_family == word(last, 7));
    [Target::Pico, Target::Pico2].into_iter().find(is_meant).filter(|_| is_whole)
}
