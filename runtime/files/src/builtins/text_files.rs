//! LIST, of a text file.

use alloc::{vec, vec::Vec};

use mmbc_core::{
    Result,
    hal::{Input, files::Mode},
    storage::Text,
};
use mmbc_language::{
    builtins::console::screen::{console_height, console_width},
    console::{self, screen::screen},
    keyboard,
};

use crate::{Stream, media};

const UP: u8 = 0x80;

/// The next row, broken at a space if it would be too long. An empty line gives none.
fn next_row(stream: &mut Stream, width: usize) -> Result<Option<Vec<u8>>> {
    let (mut row, mut last_space) = (Vec::new(), None);
    while let Some(&byte) = stream.peek()?.first() {
        stream.consume(1);
        match byte {
            b'\n' if !row.is_empty() => return Ok(Some(row)),
            b'\n' | b'\r' | 0 => {}
            b' ' | b'\t' => {
                last_space = Some((row.len(), stream.position()));
                row.push(b' ');
            }
            _ => row.push(byte),
        }
        if row.len() >= width {
            if let Some((length, after)) = last_space {
                row.truncate(length);
                stream.seek(after);
            }
            return Ok(Some(row));
        }
    }
    Ok((!row.is_empty()).then_some(row))
}

fn ask(prompt: &[u8]) -> Input {
    console::write(prompt);
    let answer = keyboard::read(u64::MAX);
    [&b"\r"[..], &vec![b' '; prompt.len()], b"\r"].into_iter().for_each(console::write);
    answer
}

/// `LIST file; is_paged=1`, `LIST ALL file; is_paged=0`
///
/// Needs: files, terminal.
pub fn list_text_file(file: Text, is_paged: i64) -> Result<()> {
    let mut stream = Stream::open(file.bytes(), Mode::Read).or_else(|_| media::open(file.bytes(), "bas"))?;
    let width = console_width().clamp(1, 255) as usize;
    let height = if is_paged == 0 { i64::MAX } else { (console_height() - 3).max(1) };
    let (mut start, mut earlier) = (0, Vec::new());
    loop {
        if let Some(screen) = screen() {
            screen.clear(None);
        }
        stream.seek(start);
        for _ in 0..height {
            let Some(row) = next_row(&mut stream, width)? else { break };
            [&row[..], b"\r\n"].into_iter().for_each(console::write);
        }
        let (end, has_more) = (stream.position(), next_row(&mut stream, width)?.is_some());
        let answer = ask(match (earlier.is_empty(), has_more) {
            (true, false) => return Ok(()),
            (true, true) => b"PRESS ANY KEY ...",
            (false, true) => b"UP=prev ANY KEY=next ...",
            (false, false) => b"UP=prev ANY KEY=quit ...",
        });
        match answer {
            Input::Byte(UP) => start = earlier.pop().unwrap_or(0),
            _ if has_more => earlier.push(core::mem::replace(&mut start, end)),
            _ => return Ok(()),
        }
    }
}
