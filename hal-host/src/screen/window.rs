//! The window. It runs on the main thread, as macOS demands.

use std::env;
use std::io::{self, IsTerminal};
use std::sync::atomic::Ordering::Relaxed;
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

use minifb::{MouseButton, MouseMode, ScaleMode, Window, WindowOptions};

use super::{HAS_CHANGED, keys::Typist, size, snapshot};
use crate::console::output;
use crate::controls::{self, Event};
use crate::{ending, settings, signals};

/// The window is the largest whole multiple of the screen within this.
const ROOM: (usize, usize) = (1280, 800);

const FRAMES_A_SECOND: usize = 120;

/// Even a picture that does not change is drawn again this often, in case the window was covered.
const FRAMES_BETWEEN_REPAINTS: usize = 30;

/// Returns once keys can come from it. Without a desktop the program goes on unseen.
pub fn open() {
    let (opened, outcome) = mpsc::channel();
    signals::run_on_main_thread(Box::new(move || {
        if let Ok(window) = create() {
            let _ = opened.send(());
            show(window);
        }
    }));
    if outcome.recv().is_err() {
        return output::write_error(b"Warning: no window can be opened, so the drawing is not shown\n");
    }
    controls::connect(true);
    if io::stdin().is_terminal() && settings::time_limit().is_none() {
        ending::LINGER.get_or_init(|| linger);
    }
}

/// Keeps the last picture up for someone at a terminal.
fn linger() {
    output::write_error(b"The program has ended. Press a key in its window, or close it.\n");
    while controls::next_key().is_some() {}
    while controls::next_key().is_none() {
        thread::sleep(Duration::from_millis(20));
    }
}

fn create() -> minifb::Result<Window> {
    let (width, height) = size();
    let scale = (ROOM.0 / width).min(ROOM.1 / height).max(1);
    let options =
        WindowOptions { resize: true, scale_mode: ScaleMode::AspectRatioStretch, ..Default::default() };
    let mut window = Window::new(&title(), width * scale, height * scale, options)?;
    window.set_target_fps(FRAMES_A_SECOND);
    window.set_input_callback(Box::new(Typist::default()));
    Ok(window)
}

fn title() -> String {
    let name = env::current_exe().ok().and_then(|path| Some(path.file_stem()?.display().to_string()));
    name.filter(|name| name != "program").unwrap_or("MMBasic".into())
}

fn show(mut window: Window) {
    let mut last_pointer = None;
    for frame in (0..FRAMES_BETWEEN_REPAINTS).cycle().take_while(|_| !signals::is_caught()) {
        if frame % 2 == 0 && HAS_CHANGED.swap(false, Relaxed) || frame == 0 {
            let (width, height, pixels) = snapshot();
            // It fails only if the sizes disagree.
            let _ = window.update_with_buffer(&pixels, width, height);
        } else {
            window.update();
        }
        if !window.is_open() {
            ending::stop(0);
        }
        if let Some((x, y, buttons)) =
            pointer(&window).filter(|&pointer| last_pointer.replace(pointer) != Some(pointer))
        {
            controls::report(Event::Point(x, y, buttons));
        }
        if let Some((_, turn)) = window.get_scroll_wheel().filter(|(_, turn)| *turn != 0.0) {
            controls::report(Event::Turn(turn.signum() as i32));
        }
    }
}

/// The position in the screen's own pixels, and the buttons. The picture is centred in the window.
fn pointer(window: &Window) -> Option<(i32, i32, u8)> {
    let ((x, y), outer, inner) =
        (window.get_unscaled_mouse_pos(MouseMode::Clamp)?, window.get_size(), size());
    let scale = (outer.0 as f32 / inner.0 as f32).min(outer.1 as f32 / inner.1 as f32);
    let inside = |at: f32, outer: usize, inner: usize| {
        (((at - outer as f32 / 2.0) / scale + inner as f32 / 2.0) as i32).clamp(0, inner as i32 - 1)
    };
    let buttons = [MouseButton::Middle, MouseButton::Right, MouseButton::Left];
    let buttons =
        buttons.into_iter().fold(0, |bits, button| bits << 1 | u8::from(window.get_mouse_down(button)));
    Some((inside(x, outer.0, inner.0), inside(y, outer.1, inner.1), buttons))
}
