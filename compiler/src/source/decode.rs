//! From a file's bytes, however they were saved, to plain lines.

/// What XMODEM and DOS editors leave after the last line.
const PADDING: [u8; 2] = [0x1a, 0];

const CONTINUATION: &[u8] = b" _";

/// In Latin-1. PicoMite drops a source byte's top bit, and so takes it for a space too.
const NO_BREAK_SPACE: u8 = 0xa0;

/// A line that was continued is followed by an empty one for each that it took in.
pub fn lines(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut text = with_plain_spaces(without_encoding(bytes));
    while text.last().is_some_and(|last| PADDING.contains(last) || b"\r\n".contains(last)) {
        text.pop();
    }
    if text.starts_with(b"#!") {
        text[0] = b'\'';
    }
    // A file that was converted twice has two CRs before each LF.
    let lines = text.split(|&byte| byte == b'\n').flat_map(|line| {
        let returns = line.iter().rev().take(2).take_while(|&&byte| byte == b'\r').count();
        line[..line.len() - returns].split(|&byte| byte == b'\r')
    });
    joined(&lines.collect::<Vec<_>>())
}

/// UTF-16 becomes UTF-8. Other bytes stay as they are, since a BASIC string is bytes.
fn without_encoding(bytes: &[u8]) -> Vec<u8> {
    let from_utf16 = |bytes: &[u8], unit: fn([u8; 2]) -> u16| {
        let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).collect();
        String::from_utf16_lossy(&units).into_bytes()
    };
    match bytes {
        [0xef, 0xbb, 0xbf, rest @ ..] => rest.to_vec(),
        [0xff, 0xfe, rest @ ..] => from_utf16(rest, u16::from_le_bytes),
        [0xfe, 0xff, rest @ ..] => from_utf16(rest, u16::from_be_bytes),
        _ if is_utf16(bytes, u16::from_le_bytes) => from_utf16(bytes, u16::from_le_bytes),
        _ if is_utf16(bytes, u16::from_be_bytes) => from_utf16(bytes, u16::from_be_bytes),
        _ => bytes.to_vec(),
    }
}

/// Without a mark, UTF-16 shows in that much of a program is ASCII.
fn is_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let units = || bytes.chunks_exact(2).map(|pair| unit([pair[0], pair[1]])).take_while(|&unit| unit != 0);
    let ascii = units().filter(|unit| matches!(unit, 9 | 10 | 13 | 32..127)).count();
    ascii >= 2 && ascii * 3 > units().count()
}

/// Web pages and word processors put other spaces for plain ones, and add some of no width.
fn with_plain_spaces(bytes: Vec<u8>) -> Vec<u8> {
    let mut plain = Vec::with_capacity(bytes.len());
    for chunk in bytes.utf8_chunks() {
        for character in chunk.valid().chars() {
            match character {
                '\u{a0}' | '\u{2000}'..='\u{200a}' | '\u{202f}' | '\u{205f}' => plain.push(b' '),
                '\u{200b}' | '\u{2060}' | '\u{feff}' => {}
                _ => plain.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        plain.extend(chunk.invalid().iter().map(|&byte| if byte == NO_BREAK_SPACE { b' ' } else { byte }));
    }
    plain
}

/// After a bracket or a comma, an underscore can be no part of a name even without the space.
fn without_continuation(line: &[u8]) -> Option<&[u8]> {
    let line = line.trim_ascii_end();
    let is_glued = |kept: &&[u8]| kept.ends_with(b")") || kept.ends_with(b",");
    line.strip_suffix(CONTINUATION).or_else(|| line.strip_suffix(b"_").filter(is_glued))
}

/// PicoMite joins lines only under OPTION CONTINUATION LINES, which is seldom in the program itself.
/// In code a closing ` _` can mean nothing else; in a comment it may be part of a drawing.
fn joined(lines: &[&[u8]]) -> Vec<Vec<u8>> {
    let is_asked_for = lines.iter().any(|line| {
        let line = line.trim_ascii().to_ascii_uppercase();
        line.starts_with(b"OPTION CONTINUATION LINES ON")
            || line.starts_with(b"OPTION CONTINUATION LINES ENABLE")
    });
    let mut joined: Vec<Vec<u8>> = Vec::new();
    let mut rest = lines.iter();
    while let Some(first) = rest.next() {
        let (mut line, mut taken) = (first.to_vec(), 0);
        while line.len() <= super::MAX_LINE_LENGTH
            && let Some(kept) = without_continuation(&line)
            && (is_asked_for || !ends_in_comment(kept))
            && let Some(next) = rest.next()
        {
            // The editor breaks a line anywhere; a person who does so may rely on the space.
            let is_in_string = kept.iter().filter(|&&byte| byte == b'"').count() % 2 == 1;
            let needs_space = !is_asked_for && !is_in_string && ends_in_keyword(kept);
            line = [kept, if needs_space { b" " } else { b"" }, next].concat();
            taken += 1;
        }
        joined.push(line);
        joined.resize(joined.len() + taken, Vec::new());
    }
    joined
}

fn ends_in_keyword(code: &[u8]) -> bool {
    let word = code.rsplit(|byte| !byte.is_ascii_alphanumeric()).next().unwrap_or_default();
    let keywords = ["AND", "ELSE", "MOD", "NOT", "OR", "STEP", "THEN", "TO", "XOR"];
    keywords
        .into_iter()
        .chain(mmbc_syntax::command_words())
        .any(|it| word.eq_ignore_ascii_case(it.as_bytes()))
}

fn ends_in_comment(line: &[u8]) -> bool {
    line.split(|&byte| byte == b'"').step_by(2).any(|code| {
        let mut words = code.split(|byte| b" \t:".contains(byte));
        code.contains(&b'\'') || words.any(|word| word.eq_ignore_ascii_case(b"REM"))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn text(bytes: &[u8]) -> String {
        String::from_utf8(lines(bytes).join(&b'\n')).unwrap()
    }

    #[test]
    fn every_way_of_saving_gives_the_same_lines() {
        let clean = "Print \"é  x\"\n\n  End";
        let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
        let marked = format!("\u{feff}{clean}");
        let saved: [Vec<u8>; 11] = [
            clean.replace('\n', "\r\n").into(),
            clean.replace('\n', "\r\r\n").into(),
            clean.replace('\n', "\r").into(),
            clean.replace(' ', "\u{a0}").into(),
            clean.bytes().map(|byte| if byte == b' ' { 0xa0 } else { byte }).collect(),
            format!("{clean}\r\n\x1a\x1a\0\0").into(),
            marked.clone().into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
        ];
        for bytes in saved {
            assert_eq!(text(&bytes), clean, "from {bytes:?}");
        }
    }

    #[test]
    fn continued_lines_keep_the_numbers_of_the_rest() {
        assert_eq!(
            text(b"If a And _\nb Then Pri _\nnt \"x _\ny\"\nEnd"),
            "If a And b Then Print \"xy\"\n\n\n\nEnd"
        );
        assert_eq!(text(b"' _ _\nEnd"), "' _ _\nEnd");
    }
}
