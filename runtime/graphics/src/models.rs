//! The screens that `--display` can name.

#[derive(Debug, PartialEq, Eq)]
pub struct Model {
    pub name: &'static str,
    pub width: i32,
    pub height: i32,
    pub technology: Technology,
    /// The colour of its text, if PRINT writes on it from the start.
    pub console: Option<u32>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Technology {
    /// A monitor that shows memory, with MODE, a palette and layers.
    Video,
    /// An LCD that keeps its own 16-bit pixels.
    Panel,
    /// Sixteen colours in memory, which nothing shows.
    Virtual,
}

const fn panel(name: &'static str, width: i32, height: i32) -> Model {
    Model { name, width, height, technology: Technology::Panel, console: None }
}

/// The first is the host's default.
pub static MODELS: [Model; 9] = [
    Model { technology: Technology::Video, console: Some(0xffffff), ..panel("vga", 640, 480) },
    Model { console: Some(0x00ff00), ..panel("picocalc", 320, 320) },
    panel("ili9341", 320, 240),
    panel("ili9488", 480, 320),
    panel("st7796", 480, 320),
    panel("st7789", 240, 240),
    panel("st7735", 160, 128),
    panel("gc9a01", 240, 240),
    Model { technology: Technology::Virtual, ..panel("virtual", 320, 240) },
];
