//! What a program that may draw tells the runtime as it starts.

use mmbc_core::{hal::services, storage::Text};

use crate::{MODELS, fonts, screen};

/// Names the screen, which the first drawing then starts.
///
/// Needs: display.
pub fn use_display(index: i64) {
    screen::MODEL.set(screen::MODEL.get().or(MODELS.get(index as usize)));
    if screen::MODEL.get().is_some_and(|model| model.name == "picocalc") {
        services::PLATFORM.provide("PicoCalc");
    }
}

/// Makes the screen the console's from the first statement.
pub fn start_display() {
    // If it cannot start, the first drawing says why.
    let _ = screen::visible();
}

/// The data is a constant of the program.
pub fn define_font(number: i64, data: Text<'static>) {
    fonts::install(number as usize, data.bytes());
}

pub fn link_font_1() {
    fonts::install(1, include_bytes!("../fonts/1.bin"));
}

pub fn link_font_2() {
    fonts::install(2, include_bytes!("../fonts/2.bin"));
}

pub fn link_font_3() {
    fonts::install(3, include_bytes!("../fonts/3.bin"));
}

pub fn link_font_4() {
    fonts::install(4, include_bytes!("../fonts/4.bin"));
}

pub fn link_font_5() {
    fonts::install(5, include_bytes!("../fonts/5.bin"));
}

pub fn link_font_6() {
    fonts::install(6, include_bytes!("../fonts/6.bin"));
}

pub fn link_font_7() {
    fonts::install(7, include_bytes!("../fonts/7.bin"));
}

pub fn link_font_8() {
    fonts::install(8, include_bytes!("../fonts/8.bin"));
}

pub fn link_font_9() {
    fonts::install(9, include_bytes!("../fonts/9.bin"));
}
