//! Shows bytes above 127 on a UTF-8 terminal as the characters that PicoMite's font has for them.

use std::env;

use mmbc_core::dialect::dialect;

/// The nearest that are one column wide.
const GLYPHS: &str = "\
    ☐☑☒▣⊟⚠⍰☻☺♦♣♠♥◘•♪\
    ↕↔↑↓→←⏻☼♙⌸○●◁¶↯★\
    ⏸⏵⏹⌕€⌂⊓☊⎚❢☙✎⚷▤▥▦\
    ░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
    └┴┬├─┼╞╟╚╔╩╦╠═╬╧\
    ╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀\
    αβΓπΣσµγΦΘΩδ∞∅∈∩\
    ≡±≥≤½¼÷≈°∙·√ⁿ²■☼";

/// Code page 850, as in the manual of MMBasic for DOS.
const DOS_GLYPHS: &str = "\
    ÇüéâäàåçêëèïîìÄÅ\
    ÉæÆôöòûùÿÖÜø£Ø×ƒ\
    áíóúñÑªº¿®¬½¼¡«»\
    ░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐\
    └┴┬├─┼ãÃ╚╔╩╦╠═╬¤\
    ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀\
    ÓßÔÒõÕµþÞÚÛÙýÝ¯´\
    -±‗¾¶§÷¸°¨·¹³²■ ";

/// True unless the locale names another encoding.
pub fn terminal_takes_utf8() -> bool {
    let mut settings = ["LC_ALL", "LC_CTYPE", "LANG"].into_iter().filter_map(|name| env::var(name).ok());
    let locale = settings.find(|locale| !locale.is_empty()).unwrap_or_default().to_lowercase();
    locale.split_once('.').is_none_or(|(_, encoding)| encoding.starts_with("utf"))
}

pub struct Translator {
    follows_glyph: bool,
}

impl Translator {
    pub const fn new() -> Self {
        Self { follows_glyph: false }
    }

    /// What is valid UTF-8 stays so, as it comes from a string that was typed as such. But a pair
    /// of line-drawing bytes can be valid by chance, so a run of those goes on as it began.
    pub fn translate(&mut self, mut bytes: &[u8], out: &mut Vec<u8>) {
        while let [first, ..] = *bytes {
            let length = (first.leading_ones() as usize).max(1);
            let continues_run = self.follows_glyph && matches!(bytes, [0xc2..=0xdf, 0xb0..=0xbf, ..]);
            let character = bytes.get(..length).filter(|it| !continues_run && str::from_utf8(it).is_ok());
            self.follows_glyph = character.is_none();
            match character {
                Some(character) => out.extend(character),
                None => out.extend(glyph(first).encode_utf8(&mut [0; 4]).bytes()),
            }
            bytes = &bytes[character.map_or(1, <[u8]>::len)..];
        }
    }
}

fn glyph(byte: u8) -> char {
    let glyphs = if dialect().has_code_page_850 { DOS_GLYPHS } else { GLYPHS };
    glyphs.chars().nth(usize::from(byte & 0x7f)).unwrap_or(char::REPLACEMENT_CHARACTER)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn boxes_are_drawn_and_utf8_is_kept() {
        let shown = |bytes: &[u8]| {
            let mut out = Vec::new();
            Translator::new().translate(bytes, &mut out);
            String::from_utf8(out).unwrap()
        };
        assert_eq!(shown(b"\xda\xc4\xc4\xbf \xc9\xcd\xbb \x8c\xff"), "┌──┐ ╔═╗ ♥☼");
        assert_eq!(shown("Grüße, мир: 5 €".as_bytes()), "Grüße, мир: 5 €");
    }
}
