//! KEYDOWN, the mouse, TOUCH and gamepads.

use core::cell::Cell;

use mmbc_core::{
    Error, Result,
    error::{count_within, within},
    global::Global,
    hal::{
        self, Input,
        controls::{Gamepad, Keys, Mouse},
        services::CONTROLS,
    },
};
use mmbc_language::keyboard;

use crate::{Point, screen};

/// How long a key from the console counts as held. A terminal repeats faster than this.
const TAP_MICROS: u64 = 100_000;

/// More than a keyboard can type between two looks.
const MAX_DISCARDED: usize = 256;

/// The last key from the console, and when it is let go.
static TAP: Global<Cell<(u8, u64)>> = Global::new(Cell::new((0, 0)));

static DOUBLE_CLICKS: Global<Cell<u32>> = Global::new(Cell::new(0));

/// Where the mouse really was at the last MOUSE SET, and where that put it.
static PLACED: Global<Cell<Option<[Point; 2]>>> = Global::new(Cell::new(None));
static WHEEL_OFFSET: Global<Cell<i32>> = Global::new(Cell::new(0));

fn typed() -> Option<u8> {
    if let Input::Byte(key) = keyboard::read(0) { Some(key) } else { None }
}

fn keys() -> Keys {
    if let Some(keys) = CONTROLS.get().and_then(|controls| controls.keys()) {
        core::iter::from_fn(typed).take(MAX_DISCARDED).for_each(drop);
        return keys;
    }
    let now = hal::machine().micros();
    if TAP.get().1 <= now {
        TAP.set(typed().map_or((0, 0), |key| (key, now + TAP_MICROS)));
    }
    Keys { held: [TAP.get().0, 0, 0, 0, 0, 0], ..Keys::default() }
}

/// `KEYDOWN(which)`
///
/// 0 counts the keys that are held, 1 to 6 give them, 7 the modifiers and 8 the locks. What was typed is discarded.
/// Needs: display.
pub fn key_down(which: i64) -> Result<i64> {
    let (which, keys) = (count_within(which, 0, 8)?, keys());
    Ok(match which {
        0 => keys.held.iter().filter(|&&key| key != 0).count() as i64,
        7 => keys.modifiers.into(),
        8 => keys.locks.into(),
        _ => keys.held[which - 1].into(),
    })
}

fn real_mouse() -> Result<Mouse> {
    screen::visible().map(|_| CONTROLS.get().map(|controls| controls.mouse()).unwrap_or_default())
}

pub(super) fn mouse() -> Result<Mouse> {
    let real = real_mouse()?;
    PLACED.update(|placed| placed.filter(|[then, _]| *then == (real.x, real.y)));
    let (x, y) = PLACED.get().map_or((real.x, real.y), |[_, place]| place);
    Ok(Mouse { x, y, wheel: real.wheel + WHEEL_OFFSET.get(), ..real })
}

/// `MOUSE SET channel, x, y [, wheel]`, `DEVICE MOUSE SET channel, x, y [, wheel]`
///
/// The position holds until the mouse next moves.
/// Needs: display.
pub fn place_mouse(channel: i64, x: i64, y: i64, wheel: Option<i64>) -> Result<()> {
    const MOST_TURNS: i32 = 1_000_000;
    count_within(channel, 1, 4)?;
    let (real, screen) = (real_mouse()?, screen::visible()?.area);
    let place = (within(x, 0, screen.right - 1)?, within(y, 0, screen.bottom - 1)?);
    if let Some(wheel) = wheel {
        WHEEL_OFFSET.set(within(wheel, -MOST_TURNS, MOST_TURNS)? - real.wheel);
    }
    PLACED.set(Some([(real.x, real.y), place]));
    Ok(())
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum MouseFact {
    X,
    Y,
    /// `L`
    Left,
    /// `R`
    Right,
    /// `M`
    Middle,
    /// `B`
    Buttons,
    /// `W`
    Wheel,
    /// `D`
    DoubleClick,
}

/// `DEVICE(MOUSE channel, fact)`
///
/// Every channel has the same mouse.
/// Needs: display.
pub fn mouse_fact(channel: i64, fact: MouseFact) -> Result<i64> {
    count_within(channel, 1, 4)?;
    let mouse = mouse()?;
    Ok(match fact {
        MouseFact::X => mouse.x.into(),
        MouseFact::Y => mouse.y.into(),
        MouseFact::Left => (mouse.buttons & 1).into(),
        MouseFact::Right => (mouse.buttons >> 1 & 1).into(),
        MouseFact::Middle => (mouse.buttons >> 2 & 1).into(),
        MouseFact::Buttons => mouse.buttons.into(),
        MouseFact::Wheel => mouse.wheel.into(),
        MouseFact::DoubleClick => (DOUBLE_CLICKS.replace(mouse.double_clicks) != mouse.double_clicks).into(),
    })
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum TouchFact {
    X,
    Y,
    Down,
    Up,
}

/// `TOUCH(fact)`
///
/// A position is -1 while nothing touches the screen.
/// Needs: display.
pub fn touch_fact(fact: TouchFact) -> Result<i64> {
    let touch = Some(mouse()?).filter(|mouse| mouse.buttons & 1 != 0);
    Ok(match fact {
        TouchFact::X => touch.map_or(-1, |touch| touch.x).into(),
        TouchFact::Y => touch.map_or(-1, |touch| touch.y).into(),
        TouchFact::Down => touch.is_some().into(),
        TouchFact::Up => touch.is_none().into(),
    })
}

#[derive(Clone, Copy, PartialEq)]
#[repr(u8)]
pub enum GamepadFact {
    Lx,
    Ly,
    Rx,
    Ry,
    L,
    R,
    /// `B`
    Buttons,
    /// `T`
    Kind,
    /// `GX`, `GY`, `GZ`, `AX`, `AY`, `AZ`
    Motion,
}

pub(super) fn gamepad(channel: usize) -> Option<Gamepad> {
    CONTROLS.get()?.gamepad((channel + 1) % 4)
}

/// `DEVICE(GAMEPAD channel, fact)`
///
/// PicoMite gives gamepads channel 3 and then 4, after a keyboard's and a mouse's. Without one all is 0.
/// Needs: controls.
pub fn gamepad_fact(channel: i64, fact: GamepadFact) -> Result<i64> {
    const GENERIC: i64 = 130;
    Ok(gamepad(count_within(channel, 1, 4)?).map_or(0, |pad| match fact {
        GamepadFact::Lx | GamepadFact::Ly | GamepadFact::Rx | GamepadFact::Ry => {
            pad.sticks[fact as usize].into()
        }
        GamepadFact::L => pad.triggers[0].into(),
        GamepadFact::R => pad.triggers[1].into(),
        GamepadFact::Buttons => pad.buttons.into(),
        GamepadFact::Kind => GENERIC,
        GamepadFact::Motion => 0,
    }))
}

/// `DEVICE GAMEPAD OPEN channel`, `DEVICE GAMEPAD CLOSE channel`
///
/// MMBasic for Linux wants these. Here a gamepad is opened when it is first read.
pub fn check_gamepad_channel(channel: i64) -> Result<()> {
    count_within(channel, 1, 4).map(drop)
}

/// `GAMEPAD HAPTIC channel, left, right`, `DEVICE GAMEPAD HAPTIC channel, left, right`
///
/// Every gamepad counts as a generic one, for which this is an error.
pub fn shake_gamepad(channel: i64, _left: i64, _right: i64) -> Result<()> {
    check_gamepad_channel(channel).and(Err(Error::Fixed("PS4 only")))
}

/// `GAMEPAD COLOUR channel, colour`, `DEVICE GAMEPAD COLOUR channel, colour`
pub fn light_gamepad(channel: i64, _colour: i64) -> Result<()> {
    shake_gamepad(channel, 0, 0)
}
