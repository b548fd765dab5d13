//! Arguments that may be written as bare letters or as a string, like TEXT's `CM` or `"CM"`.

use crate::{Argument, ExprKind, Reference};

const SURFACE: &[&str] = &["NFLT2"];

/// A phrase, the index of an argument, and the sets from each of which it may take one letter, in order.
const PLACES: [(&str, usize, &[&str]); 14] = [
    ("TEXT", 3, &["LCR", "TMB", "NVIUD"]),
    ("FRAMEBUFFER WRITE", 0, SURFACE),
    ("FRAMEBUFFER CLOSE", 0, SURFACE),
    ("FRAMEBUFFER COPY", 0, SURFACE),
    ("FRAMEBUFFER COPY", 1, SURFACE),
    ("BLIT FLASH", 1, SURFACE),
    ("BLIT FRAMEBUFFER", 0, SURFACE),
    ("BLIT FRAMEBUFFER", 1, SURFACE),
    ("BLIT RESIZE", 0, SURFACE),
    ("BLIT RESIZE", 1, SURFACE),
    ("TILEMAP DRAW", 1, SURFACE),
    ("TILEMAP SPRITE DRAW", 0, SURFACE),
    ("PLAY SOUND", 1, &["LRB"]),
    ("PLAY SOUND", 2, &["OSQTWPNU"]),
];

/// Turns such letters into the string. They win over a variable of the same name.
pub(super) fn quote(phrase: &str, arguments: &mut [Argument]) {
    for &(_, index, sets) in PLACES.iter().filter(|place| place.0 == phrase) {
        let Some(value) = arguments.get_mut(index).and_then(|argument| argument.value.as_mut()) else {
            continue;
        };
        let word = match &value.kind {
            ExprKind::Reference(Reference { name, arguments: None, .. }) if name.suffix.is_none() => {
                &name.key
            }
            ExprKind::Int(2) => "2",
            _ => continue,
        };
        if sets
            .iter()
            .fold(word, |rest, set| rest.strip_prefix(|it| set.contains(it)).unwrap_or(rest))
            .is_empty()
        {
            value.kind = ExprKind::Str(word.into());
        }
    }
}
