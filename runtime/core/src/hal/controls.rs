//! Game input: the keys that are held, a mouse or touch screen, and gamepads.

/// Asked on the program's thread. Nothing here waits.
pub trait Controls {
    /// `None` if there is no keyboard but the console's, which cannot tell.
    fn keys(&self) -> Option<Keys>;

    /// The oldest press or release that has not been taken: the key's code, and whether it went down.
    fn key_change(&self) -> Option<(u8, bool)>;

    fn mouse(&self) -> Mouse;

    /// Counts from 0.
    fn gamepad(&self, index: usize) -> Option<Gamepad>;
}

#[derive(Clone, Copy, Default)]
pub struct Keys {
    /// As INKEY$ gives them, the latest first, and then zeros.
    pub held: [u8; 6],
    /// Alt, Ctrl, the system key and Shift, from bit 0 for the left ones and from bit 4 for the right.
    pub modifiers: u8,
    /// Caps Lock, Num Lock and Scroll Lock.
    pub locks: u8,
}

#[derive(Clone, Copy, Default)]
pub struct Mouse {
    pub x: i32,
    pub y: i32,
    /// Left, right and middle, from bit 0.
    pub buttons: u8,
    /// The sum of all its turns.
    pub wheel: i32,
    pub double_clicks: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Gamepad {
    /// The left stick's x and y, then the right's. The middle is 128.
    pub sticks: [u8; 4],
    pub triggers: [u8; 2],
    /// From bit 0: R1, Start, Home, Select, L1, down, right, up, left, R2, Y, B, X, A, L2.
    pub buttons: u16,
}
