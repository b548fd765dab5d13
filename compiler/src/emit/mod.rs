//! Printers of the IR.

pub mod attachments;
pub mod c;
pub mod listing;
mod names;
pub mod rust;
mod scopes;

/// A source line, safe to put in a comment of any language.
fn comment_text(source: &crate::Source, line: u32) -> String {
    let plain = |&byte: &u8| match byte {
        b' '..=b'~' => char::from(byte),
        0x80.. => '?',
        _ => ' ',
    };
    let (_, number) = source.place(line);
    format!("{number}: {}", source.line_text(line).iter().map(plain).collect::<String>())
}
