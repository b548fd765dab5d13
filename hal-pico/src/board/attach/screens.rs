//! The panels that a program draws on.

use alloc::boxed::Box;
use core::cell::{Cell, RefCell};

use mmbc_core::hal::{Global, services};
use mmbc_graphics::{Area, Display, Model, Technology, attach_panel};

use super::lcd::{Format, Lcd};
use super::oled::{self, Link, Oled, OnI2c};
use super::panel_bus::PanelBus;
use super::settings::{numbers, take};
use super::soft_spi::RELEASE_PANEL;
use super::wires::open_system_i2c;
use crate::board::background::held_off;

const OLED_SPI_HERTZ: u32 = 10_000_000;
const OLED_I2C_HERTZ: u32 = 400_000;

static LCD: Global<Cell<Option<&'static Lcd>>> = Global::new(Cell::new(None));

/// Keeps the SD card off the panel's wires while they are in use.
struct Undisturbed<D: 'static>(&'static D);

impl<D: Display> Display for Undisturbed<D> {
    fn open(&self, model: &Model, width: i32, height: i32) {
        held_off(|| self.0.open(model, width, height));
    }

    fn fill(&self, area: Area, colour: u32) {
        held_off(|| self.0.fill(area, colour));
    }

    fn write_row(&self, x: i32, y: i32, colours: &[u32]) {
        held_off(|| self.0.write_row(x, y, colours));
    }

    fn read_row(&self, x: i32, y: i32, colours: &mut [u32]) {
        held_off(|| self.0.read_row(x, y, colours));
    }

    fn scroll(&self, rows: i32) -> bool {
        held_off(|| self.0.scroll(rows))
    }
}

/// What the settings of every panel start with: its model, and whether it is inverted.
fn panel(settings: &mut &[u8]) -> (Model, bool) {
    let [is_console, is_inverted, red, green, blue] = take(settings);
    let [width, height] = numbers(settings).map(i32::from);
    let console = (is_console != 0).then_some(u32::from_be_bytes([0, red, green, blue]));
    (Model { name: "panel", width, height, technology: Technology::Panel, console }, is_inverted != 0)
}

fn provide_backlight(dim: impl Fn(u8) + 'static) {
    type Dimmer = &'static dyn Fn(u8);
    static DIMMER: Global<Cell<Option<Dimmer>>> = Global::new(Cell::new(None));
    DIMMER.set(Some(Box::leak(Box::new(dim))));
    services::BACKLIGHT.provide(|percent| {
        if let Some(dim) = DIMMER.get() {
            dim(percent);
        }
    });
}

pub fn lcd(mut settings: &'static [u8]) {
    let (model, is_inverted) = panel(&mut settings);
    let [address_mode, bytes_per_pixel, megahertz] = take(&mut settings);
    let [left, top, memory_rows] = numbers(&mut settings).map(i32::from);
    let format = Format { is_inverted, address_mode, bytes_per_pixel, corner: [left, top], memory_rows };
    let bus = PanelBus::open(take(&mut settings), u32::from(megahertz) * 1_000_000);
    let lcd: &'static Lcd = Box::leak(Box::new(Lcd::new(bus, model, format)));
    LCD.set(Some(lcd));
    attach_panel(Box::leak(Box::new(Undisturbed(lcd))), &lcd.model);
    RELEASE_PANEL.set(Some(|| {
        if let Some(lcd) = LCD.get() {
            lcd.release();
        }
    }));
    provide_backlight(move |percent| lcd.bus.set_backlight(percent));
}

fn attach_oled<L: Link + 'static>(mut settings: &'static [u8], open: impl FnOnce(&mut &[u8]) -> L) {
    let ((model, is_inverted), [turns]) = (panel(&mut settings), take(&mut settings));
    let (link, pages) = (open(&mut settings), RefCell::new([[0; oled::COLUMNS as usize]; _]));
    let oled: &'static Oled<L> = Box::leak(Box::new(Oled { link, model, is_inverted, turns, pages }));
    attach_panel(Box::leak(Box::new(Undisturbed(oled))), &oled.model);
    provide_backlight(move |percent| held_off(|| oled.set_contrast(percent)));
}

pub fn spi_oled(settings: &'static [u8]) {
    attach_oled(settings, |pins| PanelBus::open(take(pins), OLED_SPI_HERTZ));
}

pub fn i2c_oled(settings: &'static [u8]) {
    attach_oled(settings, |pins| OnI2c(open_system_i2c(take(pins), OLED_I2C_HERTZ)));
}
