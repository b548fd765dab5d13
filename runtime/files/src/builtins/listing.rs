//! DIR$ and FILES.

use alloc::{vec, vec::Vec};
use core::cell::RefCell;

use mmbc_core::{
    Result,
    buffer::collected,
    global::Global,
    hal::files::{Details, EntryKind},
    numerals::Digits,
    storage::{Scratch, Text},
};
use mmbc_language::console;

use super::information::timestamp;
use crate::{
    location::Location,
    wildcard::{Listing, folded, has_wildcard},
};

const SIZE_WIDTH: usize = 11;

#[derive(Clone, Copy)]
pub enum EntryFilter {
    File,
    Dir,
    All,
}

/// The names that DIR$ has yet to give, last first.
static REMAINING: Global<RefCell<Vec<Vec<u8>>>> = Global::new(RefCell::new(Vec::new()));

/// `DIR$([pattern] [, filter])`
///
/// Without a pattern, it gives the next name that the last one found.
///
/// Needs: files.
pub fn next_entry<'a>(
    out: &'a Scratch,
    pattern: Option<Text>,
    filter: Option<EntryFilter>,
) -> Result<Text<'a>> {
    if pattern.is_some() || filter.is_some() {
        REMAINING.take();
        let mut listing = Listing::of(pattern.unwrap_or_default().bytes())?;
        match filter.unwrap_or(EntryFilter::File) {
            EntryFilter::File => listing.keep(false),
            EntryFilter::Dir => listing.keep(true),
            EntryFilter::All => {}
        }
        listing.names.reverse();
        REMAINING.replace(listing.names);
    }
    out.collect(REMAINING.borrow_mut().pop().unwrap_or_default())
}

#[derive(Clone, Copy)]
pub enum ListingOrder {
    Name,
    Time,
    Size,
    Type,
}

/// `FILES [pattern=""] [, order]`
///
/// Needs: files.
pub fn list_files(pattern: Text, order: Option<ListingOrder>) -> Result<()> {
    let named = Some(pattern.bytes()).filter(|it| !has_wildcard(it)).and_then(|it| Location::of(it).ok());
    let Listing { directory, names } = match named.filter(|it| it.expect_directory().is_ok()) {
        Some(directory) => Listing::within(directory, b"*"),
        None => Listing::of(pattern.bytes()),
    }?;
    let unreadable = Details { kind: EntryKind::File, size: 0, modified: 0 };
    let details = |name: &[u8]| directory.child(name).details().unwrap_or(unreadable);
    let mut rows = collected(names.iter().enumerate().map(|(rank, name)| (details(name), name, rank)))?;
    let is_file = |details: &Details| details.kind != EntryKind::Directory;
    rows.sort_unstable_by(|(left, left_name, left_rank), (right, right_name, right_rank)| {
        let chosen = match order.filter(|_| is_file(left)).unwrap_or(ListingOrder::Name) {
            ListingOrder::Name => left_rank.cmp(right_rank),
            ListingOrder::Time => left.modified.cmp(&right.modified),
            ListingOrder::Size => left.size.cmp(&right.size),
            ListingOrder::Type => folded(extension(left_name)).cmp(folded(extension(right_name))),
        };
        is_file(left).cmp(&is_file(right)).then(chosen).then(left_rank.cmp(right_rank))
    });

    write_line(&[&directory.shown()]);
    for (details, name, _) in &rows {
        if is_file(details) {
            let size = Digits::unsigned(details.size, 10);
            let gap = vec![b' '; SIZE_WIDTH.saturating_sub(size.len()).max(1)];
            write_line(&[timestamp(&Scratch::new(), details.modified)?.bytes(), &gap, &size, b"  ", name]);
        } else {
            write_line(&[b"   <DIR>  ", name]);
        }
    }
    let files = rows.iter().filter(|row| is_file(&row.0)).count() as u64;
    let (directories, free) = (rows.len() as u64 - files, directory.drive.space(directory.path())?.free);
    write_line(&[
        &Digits::unsigned(directories, 10),
        if directories == 1 { b" directory, " } else { b" directories, " },
        &Digits::unsigned(files, 10),
        if files == 1 { b" file, " } else { b" files, " },
        &Digits::unsigned(free, 10),
        b" bytes free",
    ]);
    Ok(())
}

fn extension(name: &[u8]) -> &[u8] {
    &name[name.iter().rposition(|&byte| byte == b'.').unwrap_or(name.len())..]
}

fn write_line(parts: &[&[u8]]) {
    parts.iter().for_each(|part| console::write(part));
    console::write(b"\r\n");
}
