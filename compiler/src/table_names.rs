//! The names in the runtime's table that the compiler treats specially, other than those of entries.
//! Each is looked up while the compiler is built, so a rename in the runtime fails the build.

use mmbc_runtime::table::{ENTRIES, FORMS, Kind};

/// The keywords that begin a built-in, as the parser gives them.
pub mod phrase {
    use super::{form_start, phrase};

    pub const CHAIN: &str = phrase("CHAIN");
    pub const CMM2_LOAD: &str = phrase("CMM2 LOAD");
    pub const CMM2_RUN: &str = phrase("CMM2 RUN");
    pub const DEFINEFONT: &str = phrase("DEFINEFONT");
    pub const MM_INFO_LINE: &str = phrase("MM.INFO(LINE");
    pub const MM_INFO_PATH: &str = phrase("MM.INFO(PATH");
    pub const OPEN: &str = phrase("OPEN");
    pub const PEEK_CFUNADDR: &str = phrase("PEEK(CFUNADDR");
    pub const POS: &str = phrase("POS");
    pub const RUN: &str = phrase("RUN");
    pub const TAB: &str = phrase("TAB(");
    pub const TILEMAP_ATTR: &str = phrase("TILEMAP ATTR");
    pub const TILEMAP_CREATE: &str = phrase("TILEMAP CREATE");
    pub const TRACE_LIST: &str = phrase("TRACE LIST");
    pub const TRACE_ON: &str = phrase("TRACE ON");
    pub const TRON: &str = phrase("TRON");
    pub const VAR_RESTORE: &str = phrase("VAR RESTORE");

    pub const START_OF_MM_INFO: &str = form_start("MM.INFO(");
    pub const START_OF_TRACE: &str = form_start("TRACE");
}

/// What an entry may need of the HAL.
pub mod need {
    use super::need;

    pub const ADDRESSES: &str = need("addresses");
    pub const CSUBS: &str = need("csubs");
    pub const DISPLAY: &str = need("display");
    pub const DMA: &str = need("dma");
    pub const FLAC: &str = need("flac");
    pub const JPEG: &str = need("jpeg");
    pub const MP3: &str = need("mp3");
    pub const PINS: &str = need("pins");
    pub const PNG: &str = need("png");
    pub const SAMPLER: &str = need("sampler");
}

pub const FONT_PARAMETER: &str = parameter("font");
pub const DATA_ITEM_ROW: &str = row_type("DataItem");

/// `Iterator::any` for a constant, which can use neither iterators nor closures.
macro_rules! any {
    ($item:ident in $items:expr => $test:expr) => {{
        let (mut at, mut is_found) = (0, false);
        while !is_found && at < $items.len() {
            let $item = &$items[at];
            is_found = $test;
            at += 1;
        }
        is_found
    }};
}

pub const fn form_start(start: &str) -> &str {
    assert!(any!(form in FORMS => starts_with(form.text, start)), "no built-in's form starts like this");
    start
}

const fn phrase(name: &str) -> &str {
    assert!(any!(form in FORMS => is_same(form.phrase, name)), "no built-in has this phrase");
    name
}

const fn need(name: &str) -> &str {
    let is_known = any!(entry in ENTRIES => any!(need in entry.needs => is_same(need, name)));
    assert!(is_known, "no entry has this need");
    name
}

const fn parameter(name: &str) -> &str {
    let is_known = any!(entry in ENTRIES => any!(it in entry.parameters => is_same(it.name, name)));
    assert!(is_known, "no entry has this parameter");
    name
}

const fn row_type(name: &str) -> &str {
    let is_known = any!(entry in ENTRIES => any!(it in entry.parameters => is_table_of(it.kind, name)));
    assert!(is_known, "no entry takes a table of these rows");
    name
}

const fn is_table_of(kind: Kind, name: &str) -> bool {
    matches!(kind, Kind::Table(row) if is_same(row, name))
}

const fn is_same(one: &str, other: &str) -> bool {
    one.len() == other.len() && starts_with(one, other)
}

const fn starts_with(text: &str, start: &str) -> bool {
    let (text, start) = (text.as_bytes(), start.as_bytes());
    let mut at = 0;
    while at < start.len() && at < text.len() && text[at] == start[at] {
        at += 1;
    }
    at == start.len()
}
