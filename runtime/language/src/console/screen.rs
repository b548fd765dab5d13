//! The display that a program draws on, as far as the console is concerned with it.
//!
//! Only a program that draws installs one, so a program that merely uses CLS, COLOUR
//! or PRINT @ links no graphics and gets the terminal instead.

use core::cell::Cell;

use mmbc_core::global::Global;

/// Each pair is horizontal, then vertical, in pixels.
#[derive(Clone, Copy)]
pub struct Layout {
    pub size: [i32; 2],
    /// One character of the current font, at its scale.
    pub cell: [i32; 2],
    pub cursor: [i32; 2],
}

/// Colours are `0xRRGGBB`.
pub trait Screen {
    /// Shows console output at the text cursor.
    fn write(&self, bytes: &[u8]);

    /// Fills with a colour, or else with the background, and sends the text cursor home.
    fn clear(&self, colour: Option<u32>);

    /// The foreground and the background.
    fn colours(&self) -> [u32; 2];

    fn set_colours(&self, colours: [u32; 2]);

    fn layout(&self) -> Layout;

    fn move_cursor(&self, to: [i32; 2]);

    /// The mode of PRINT @, from 0 to 7. It goes back to 0 when the statement ends.
    fn set_print_mode(&self, mode: u8);

    /// Whether it is VGA or the like, which MM.DEVICE$ tells.
    fn is_monitor(&self) -> bool {
        false
    }
}

static SCREEN: Global<Cell<Option<&'static dyn Screen>>> = Global::new(Cell::new(None));

pub fn install_screen(screen: &'static dyn Screen) {
    SCREEN.set(Some(screen));
}

#[inline]
pub fn screen() -> Option<&'static dyn Screen> {
    SCREEN.get()
}
