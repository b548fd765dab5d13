//! Chooses the drivers that a program links. The Pico HAL's `attach` module reads their settings.

use std::collections::BTreeSet;

use mmbc_compiler::Attachment;

use super::{Audio, Board, Keyboard, SdCard, Touch};
use crate::target::Chip;

impl Board {
    /// What the program `needs` of the board, and what every program has: a console and its keys.
    pub fn attachments(&self, chip: &Chip, needs: &BTreeSet<&str>) -> Vec<Attachment> {
        let mut all = Vec::new();
        let wanted = |need| needs.contains(need);
        let pins: Vec<_> = self.pins().into_iter().map(|(.., pin)| pin.0).collect();
        if !pins.is_empty() && wanted("pins") {
            all.push(Attachment::new("reserved_pins", pins));
        }
        // A device that is not driven must still keep off a bus that it shares.
        let selects = self.pins().into_iter().filter(|(_, key, _)| *key == "cs");
        let selects: Vec<_> = selects.map(|(.., pin)| pin.0).collect();
        if !selects.is_empty() {
            all.push(Attachment::new("chip_selects", selects));
        }
        if let Some(name) = &self.platform {
            all.push(Attachment::new("platform", name.clone().into_bytes()));
        }
        let megabytes = self.flash_megabytes.filter(|&size| u32::from(size) << 20 != chip.flash_size);
        all.extend(megabytes.map(|size| Attachment::new("flash_size", vec![size])));
        if let Some(display) = self.display.as_ref().filter(|it| it.console || wanted("display")) {
            all.push(display.attachment());
        }
        if let Some(Touch { sck, mosi, miso, cs, irq, calibration }) = self.touch
            && wanted("display")
        {
            let pins = [sck, mosi, miso, cs, irq].into_iter().map(|pin| pin.0);
            let numbers = calibration.into_iter().flat_map(i16::to_le_bytes);
            all.push(Attachment::new("touch", pins.chain(numbers).collect()));
        }
        if let Some(Keyboard { sda, scl }) = self.picocalc_keyboard {
            all.push(Attachment::new("picocalc_keyboard", vec![sda.0, scl.0]));
        }
        if let Some(SdCard { sck, mosi, miso, cs }) = self.sd_card
            && wanted("files")
        {
            all.push(Attachment::new("sd_card", vec![sck.0, mosi.0, miso.0, cs.0]));
        }
        if let Some(Audio { left, right }) = self.audio
            && wanted("sound")
        {
            all.push(Attachment::new("speakers", vec![left.0, right.0]));
        }
        all
    }

    /// In bytes.
    pub fn drive_size(&self, chip: &Chip) -> u32 {
        self.flash_megabytes.map_or(chip.flash_size, |size| u32::from(size) << 20)
            - crate::target::PROGRAM_FLASH
    }
}
