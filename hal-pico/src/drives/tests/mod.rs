//! Tests of drive A:. The emulated board tests drive B:.

mod chip;
mod reference;
mod turns;

use std::collections::BTreeMap;

use fastrand::Rng;
use mmbc_core::hal::files::{Drive, EntryKind, Fault, Mode, Outcome};

use self::chip::{Chip, MAINS};
use self::reference::Reference;
use super::littlefs::{BLOCK, Volume};

#[derive(PartialEq)]
struct Entry {
    time: u32,
    /// A directory has none.
    content: Option<Vec<u8>>,
}

type Tree = BTreeMap<String, Entry>;

fn noise(rng: &mut Rng, length: usize) -> Vec<u8> {
    let mut bytes = vec![0; length];
    rng.fill(&mut bytes);
    bytes
}

fn patch(content: &mut Vec<u8>, position: usize, data: &[u8]) {
    content.resize(content.len().max(position + data.len()), 0);
    content[position..][..data.len()].copy_from_slice(data);
}

fn write(drive: impl Drive, path: &str, content: &[u8]) -> Outcome<()> {
    let mut file = drive.open(path.as_bytes(), Mode::Write)?;
    file.write_at(0, content).and(file.close())
}

fn read_all(file: &mut dyn mmbc_core::hal::files::File) -> Outcome<Vec<u8>> {
    let (mut content, mut buffer) = (Vec::new(), [0; 3000]);
    while let count @ 1.. = file.read_at(content.len() as u64, &mut buffer)? {
        content.extend_from_slice(&buffer[..count]);
    }
    Ok(content)
}

fn try_tree_of(drive: &'static Volume) -> Outcome<Tree> {
    let (mut tree, mut directories) = (Tree::new(), vec![String::new()]);
    // A damaged directory may hold itself.
    while let Some(directory) = directories.pop().filter(|_| tree.len() < 1000) {
        let mut paths = Vec::new();
        drive.list(directory.as_bytes(), &mut |name| {
            paths.push(format!("{directory}/{}", name.escape_ascii()))
        })?;
        for path in paths {
            let (name, details) = (path.as_bytes(), drive.describe(path.as_bytes())?);
            let mut entry = Entry { time: u32::from_le_bytes(drive.attribute(name, b'A')?), content: None };
            match details.kind {
                EntryKind::File => entry.content = Some(read_all(&mut *drive.open(name, Mode::Read)?)?),
                _ => directories.push(path.clone()),
            }
            assert_eq!(details.size, entry.content.as_ref().map_or(0, Vec::len) as u64);
            tree.insert(path, entry);
        }
    }
    Ok(tree)
}

#[track_caller]
fn tree_of(drive: &'static Volume) -> Tree {
    try_tree_of(drive).unwrap()
}

fn used_blocks(drive: impl Drive) -> u64 {
    let space = drive.space(b"/").unwrap();
    (space.total - space.free) / u64::from(BLOCK)
}

#[test]
fn several_open_files_keep_their_blocks_apart() {
    let (chip, mut rng) = (Chip::new(159), Rng::with_seed(1));
    let drive = chip.boot(MAINS);
    write(drive, "/gone", &[7; 9000]).unwrap();
    let mut removed = drive.open(b"/gone", Mode::Update).unwrap();
    drive.remove(b"/gone").unwrap();
    drive.make_directory(b"/old").unwrap();
    let mut files = ["/old/a", "/old/b", "/old/c"]
        .map(|it| (drive.open(it.as_bytes(), Mode::Write).unwrap(), Vec::new()));
    drive.rename(b"/old", b"/new").unwrap();
    for _ in 0..1500 {
        let (file, content) = &mut files[rng.usize(..3)];
        match rng.u8(..20) {
            0 => file.flush().unwrap(),
            1 => assert!(read_all(&mut **file).unwrap() == *content),
            choice => {
                let position = if choice < 5 { rng.usize(..content.len() + 100) } else { content.len() };
                let length = rng.usize(1..350);
                let data = noise(&mut rng, length);
                file.write_at(position as u64, &data).unwrap();
                patch(content, position, &data);
            }
        }
    }
    assert_eq!(read_all(&mut *removed).unwrap(), [7; 9000]);
    removed.write_at(0, b"lost").and(removed.close()).unwrap();
    let contents = files.map(|(file, content)| file.close().map(|()| content).unwrap());
    let found = Reference::start().show(chip).1;
    assert_eq!(Vec::from_iter(found.keys()), ["/new", "/new/a", "/new/b", "/new/c"]);
    assert!(found.into_values().filter_map(|entry| entry.content).eq(contents));
}

#[test]
fn a_full_drive_keeps_what_fitted_and_can_be_emptied() {
    let (chip, data) = (Chip::new(20), noise(&mut Rng::with_seed(2), 100_000));
    let drive = chip.boot(MAINS);
    assert_eq!(write(drive, "/big", &data), Err(Fault::FULL));
    let small = (0..).take_while(|number| write(drive, &format!("/{number}"), &data[..50]).is_ok()).count();
    assert!(small > 40, "{small}");
    assert_eq!(drive.make_directory(b"/more"), Err(Fault::FULL));

    let (used, found) = Reference::start().show(chip);
    let kept = found["/big"].content.as_ref().unwrap();
    assert!(used == 20 && kept.len() > 17 * 4096 && data.starts_with(kept), "{used} {}", kept.len());
    found.keys().for_each(|path| drive.remove(path.as_bytes()).unwrap());
    assert_eq!(used_blocks(drive), 2);
}

/// A block has room for 16 commits, so two blocks alone would be erased over 600 times each.
#[test]
fn a_busy_directory_moves_on_before_it_wears_out() {
    let chip = Chip::new(30);
    let drive = chip.boot(MAINS);
    drive.make_directory(b"/logs").and(drive.set_attribute(b"/", b'E', b"mark")).unwrap();
    for path in ["/count", "/logs/count"] {
        (0..20_000_u32).for_each(|count| write(drive, path, &count.to_le_bytes()).unwrap());
    }
    assert!(chip.wear.borrow().iter().all(|&erasures| erasures < 300), "{:?}", chip.wear);
    let (used, found) = Reference::start().show(chip);
    assert!(used == 8 && found == tree_of(chip.boot(MAINS)), "{used}");
    assert_eq!(found["/logs/count"].content.as_deref(), Some(&19_999_u32.to_le_bytes()[..]));
    assert_eq!(drive.attribute(b"/", b'E'), Ok(*b"mark"));
    drive.remove(b"/logs/count").and(drive.remove(b"/logs")).unwrap();
    assert_eq!(used_blocks(drive), 4);
}

#[test]
fn a_drive_that_cannot_be_used_is_left_alone_until_it_is_formatted() {
    let chip = Chip::new(16);
    write(chip.boot(MAINS), "/kept", b"data").unwrap();
    let whole = chip.bytes.borrow().clone();
    let refusal = |image: &[u8]| {
        chip.bytes.replace(image.to_vec());
        let fault = write(chip.boot(MAINS), "/new", b"").unwrap_err();
        assert!(*chip.bytes.borrow() == image);
        chip.boot(MAINS).format().unwrap();
        assert!(tree_of(chip.boot(MAINS)).is_empty());
        fault.1
    };
    assert_eq!(refusal(&whole[..8 * 4096]), "A: was formatted for a larger flash");

    chip.bytes.replace(whole.clone());
    chip.boot(MAINS).make_directory(b"/torn").unwrap();
    chip.bytes.borrow_mut()[2 * 4096..].fill(0);
    let damaged = chip.bytes.borrow().clone();
    assert_eq!(refusal(&damaged), "Corrupted");

    // The first commit of each of the root's blocks gets version 2.2, and a checksum to match.
    let mut newer = whole.clone();
    for block in newer.chunks_mut(4096).take(2) {
        block[20] = 2;
        let step = |sum: u32, _| sum >> 1 ^ ((sum & 1) * 0xedb8_8320);
        let sum = block[..48].iter().fold(u32::MAX, |sum, &byte| (0..8).fold(sum ^ u32::from(byte), step));
        block[48..52].copy_from_slice(&sum.to_le_bytes());
    }
    assert_eq!(refusal(&newer), "A: has a newer format than this mmbc knows");

    chip.bytes.replace([whole, vec![0; 4096]].concat());
    assert_eq!(chip.boot(MAINS).space(b"/").unwrap().total, 16 * 4096);
    assert!(tree_of(chip.boot(MAINS)).contains_key("/kept"));
}

#[test]
fn damage_gives_errors_and_no_panic() {
    let (chip, mut rng) = (Chip::new(24), Rng::with_seed(3));
    let drive = chip.boot(MAINS);
    drive.make_directory(b"/d").unwrap();
    (0..40).for_each(|number| write(drive, &format!("/d/{number}"), &[1; 100]).unwrap());
    write(drive, "/long", &[2; 30_000]).unwrap();
    let (whole, mut faults) = (chip.bytes.borrow().clone(), 0);
    for _ in 0..300 {
        let mut image = whole.clone();
        for _ in 0..3 {
            let [from, to] = [(); 2].map(|()| rng.usize(..24) * 4096);
            if rng.bool() {
                image.copy_within(from..from + 4096, to)
            } else {
                image[to + rng.usize(..8)] = rng.u8(..24)
            }
        }
        chip.bytes.replace(image);
        let drive = chip.boot(MAINS);
        faults +=
            try_tree_of(drive).and(write(drive, "/d/new", &[3; 5000])).and(drive.remove(b"/long")).is_err()
                as u32;
    }
    assert!((30..270).contains(&faults), "{faults}");
}
