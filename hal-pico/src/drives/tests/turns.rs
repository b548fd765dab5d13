//! Drive A: and the reference library take turns at random changes to one flash, whose power often fails.
//! After each, both must find the same files, and those must be the old ones or the new.

use std::collections::BTreeMap;

use fastrand::Rng;
use mmbc_core::hal::files::{Drive, Fault, Mode, Outcome};

use super::chip::{Chip, MAINS};
use super::reference::Reference;
use super::{Tree, noise, patch, tree_of, used_blocks};

/// A directory has no content.
type Model = BTreeMap<String, Option<Vec<u8>>>;

enum Change {
    /// Without a position, the file is replaced.
    Write(String, Option<usize>, Vec<u8>),
    MakeDirectory(String),
    Remove(String),
    Rename(String, String),
}

fn model_of(tree: Tree) -> Model {
    tree.into_iter().map(|(path, entry)| (path, entry.content)).collect()
}

fn differences(one: &Tree, other: &Tree) -> Vec<String> {
    one.keys().chain(other.keys()).filter(|&path| one.get(path) != other.get(path)).cloned().collect()
}

fn is_under(path: &str, ancestor: &str) -> bool {
    path.strip_prefix(ancestor).is_some_and(|rest| rest.starts_with('/'))
}

impl Change {
    /// One that the drive must accept, if it has room.
    fn random(rng: &mut Rng, model: &Model) -> Option<Change> {
        let directories = model.iter().filter(|(path, content)| content.is_none() && path.len() < 250);
        let directories: Vec<_> = directories.map(|(path, _)| &path[..]).chain(["", ""]).collect();
        // Long names fill a directory's pairs soon, and some of the names begin with others.
        let name = format!("{}{}", rng.u8(..30), "x".repeat([0, 0, 1, 40, 200][rng.usize(..5)]));
        let new = format!("{}/{name}", rng.choice(directories)?);
        let old = rng.choice(model.keys()).filter(|_| rng.u8(..8) > 0).unwrap_or(&new).clone();
        let is_file = |path: &str| model.get(path).is_none_or(Option::is_some);
        let longest = [40, 250, 250, 600, 14_000][rng.usize(..5)];
        let (length, size) =
            (rng.usize(1..longest), model.get(&old).cloned().flatten().map_or(0, |it| it.len()));
        match rng.u8(..16) {
            0..5 => is_file(&new).then(|| Change::Write(new, None, noise(rng, length))),
            5..8 => {
                let position = [None, Some(size), Some(rng.usize(..size + 300))][rng.usize(..3)];
                is_file(&old).then(|| Change::Write(old, position, noise(rng, length)))
            }
            8 => (!model.contains_key(&new)).then_some(Change::MakeDirectory(new)),
            9..13 => (model.contains_key(&old) && !model.keys().any(|it| is_under(it, &old)))
                .then_some(Change::Remove(old)),
            _ => {
                let new = rng.choice(model.keys()).filter(|_| rng.u8(..4) == 0).unwrap_or(&new).clone();
                let is_free = !model.contains_key(&new) || is_file(&old) && is_file(&new);
                (model.contains_key(&old) && is_free && !is_under(&new, &old))
                    .then_some(Change::Rename(old, new))
            }
        }
    }

    fn by_us(&self, drive: impl Drive) -> Outcome<()> {
        match self {
            Self::Write(path, position, data) => {
                let mut file = drive.open(path.as_bytes(), position.map_or(Mode::Write, |_| Mode::Update))?;
                file.write_at(position.unwrap_or(0) as u64, data).and(file.close())
            }
            Self::MakeDirectory(path) => drive.make_directory(path.as_bytes()),
            Self::Remove(path) => drive.remove(path.as_bytes()),
            Self::Rename(from, to) => drive.rename(from.as_bytes(), to.as_bytes()),
        }
    }

    fn request(&self) -> (String, &[u8]) {
        match self {
            Self::Write(path, position, data) => {
                (format!("write {path} {}", position.map_or(-1, |it| it as i64)), data)
            }
            Self::MakeDirectory(path) => (format!("mkdir {path}"), &[]),
            Self::Remove(path) => (format!("remove {path}"), &[]),
            Self::Rename(from, to) => (format!("rename {from} {to}"), &[]),
        }
    }

    fn applied(&self, mut model: Model) -> Model {
        match self {
            Self::Write(path, position, data) => {
                let content = model.entry(path.clone()).or_default().get_or_insert_default();
                content.truncate(position.map_or(0, |_| usize::MAX));
                patch(content, position.unwrap_or(0), data);
            }
            Self::MakeDirectory(path) => _ = model.insert(path.clone(), None),
            Self::Remove(path) => _ = model.remove(path),
            Self::Rename(from, to) => {
                let (moved, rest): (Model, _) =
                    model.into_iter().partition(|(it, _)| it == from || is_under(it, from));
                model = rest;
                model.extend(moved.into_iter().map(|(path, content)| (path.replacen(from, to, 1), content)));
            }
        }
        model
    }

    /// Whether a write that failed may leave this: a new file is there at once, and a full drive keeps what fitted.
    fn may_leave(&self, before: &Model, found: &Model, is_full: bool) -> bool {
        let Self::Write(path, position, data) = self else { return false };
        let Some(Some(content)) = found.get(path) else { return false };
        let fitted = content.len().saturating_sub(position.unwrap_or(0)).min(data.len());
        let part = match content[..] {
            [] if is_full || !before.contains_key(path) => Self::Write(path.clone(), None, Vec::new()),
            _ if is_full => Self::Write(path.clone(), *position, data[..fitted].to_vec()),
            _ => return false,
        };
        part.applied(before.clone()) == *found
    }
}

fn take_turns(seeds: impl IntoIterator<Item = u64>) {
    let (mut reference, mut counts) = (Reference::start(), BTreeMap::<_, u32>::new());
    for seed in seeds {
        let (mut rng, chip) = (Rng::with_seed(seed), Chip::new([14, 40][seed as usize % 2]));
        let (copy, mut model) = (Chip::new(0), Model::new());
        reference.cycles = [1, 1, 500][seed as usize % 3];
        match seed / 2 % 2 {
            0 => chip.boot(MAINS).format().unwrap(),
            _ => assert_eq!(reference.ask(chip, MAINS, "format", &[]).0, 0),
        }
        let mut drive = None;
        for turn in 0..300 {
            let Some(change) = Change::random(&mut rng, &model) else { continue };
            let power = [rng.usize(..700), rng.usize(..4000), MAINS, MAINS][rng.usize(..4)];
            let (is_ours, (command, data)) = (rng.u8(..3) > 0, change.request());
            let result = if is_ours {
                chip.power.set(power);
                change
                    .by_us(*drive.get_or_insert_with(|| chip.boot(power)))
                    .err()
                    .map_or(0, |fault| fault.0.into())
            } else {
                reference.ask(chip, power, &command, data).0
            };
            drive = drive.filter(|_| is_ours && chip.power.get() > 0);
            let context = format!("seed {seed}, turn {turn}, ours: {is_ours}, `{command}` gave {result}");
            // The library blames the name if a directory has no room for it.
            let is_full =
                result == Fault::FULL.0.into() || !is_ours && result == Fault::NAME_TOO_LONG.0.into();
            assert!(result == 0 || is_full || power != MAINS, "{context}");

            // Each mends a copy, so that the next turn meets what this one left.
            copy.bytes.replace(chip.bytes.borrow().clone());
            copy.wear.replace(chip.wear.borrow().clone());
            let (ours, theirs) = (copy.boot(MAINS), reference.show(chip).1);
            assert_eq!(differences(&tree_of(ours), &theirs), [""; 0], "the two disagree: {context}");
            let (used, mended) = reference.show(copy);
            assert!(mended == theirs && used == used_blocks(ours), "the mended drive differs: {context}");

            let found = model_of(theirs);
            let is_done = found == change.applied(model.clone());
            let is_allowed = result != 0 && (found == model || change.may_leave(&model, &found, is_full));
            // Made to move a block at every erasure, the library often moves two at once. It can then lose
            // the change, and after a power cut it mends only one, so that is left to ours.
            let is_excused = !is_ours && reference.cycles == 1;
            if is_excused {
                chip.bytes.replace(copy.bytes.take());
            }
            assert!(
                is_done || is_allowed || is_excused,
                "the files are neither the old nor the new: {context}"
            );
            *counts
                .entry((
                    is_ours,
                    if is_full {
                        "full"
                    } else if result == 0 {
                        "done"
                    } else {
                        "cut"
                    },
                ))
                .or_default() += 1;
            model = found;
        }
    }
    println!("{counts:?}");
    assert!(counts.len() == 6 && counts.values().all(|&count| count >= 10), "{counts:?}");
}

#[test]
fn the_reference_library_agrees_through_power_cuts_and_a_full_drive() {
    // In the last, the power fails as the library moves a directory and its parent, which follows it in the list.
    take_turns([0, 2, 3, 109]);
}

#[test]
#[ignore = "it takes minutes; `scripts/test --all` runs it"]
fn the_reference_library_agrees_at_length() {
    take_turns(4..22);
}
