//! Keeps the arrows between modules pointing one way. Between crates, Cargo does.

#![expect(clippy::unwrap_used, reason = "the helpers are test code too")]

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use mmbc_compiler::Part;
use syn::visit::Visit;
use walkdir::WalkDir;

type Module = Vec<String>;

/// Finds the paths that a file uses, outside its tests.
#[derive(Default)]
struct Paths(Vec<Vec<String>>);

impl Paths {
    fn add_tree(&mut self, mut start: Vec<String>, tree: &syn::UseTree) {
        match tree {
            syn::UseTree::Path(step) => {
                start.push(step.ident.to_string());
                self.add_tree(start, &step.tree);
            }
            syn::UseTree::Group(group) => {
                group.items.iter().for_each(|item| self.add_tree(start.clone(), item))
            }
            syn::UseTree::Name(syn::UseName { ident })
            | syn::UseTree::Rename(syn::UseRename { ident, .. }) => {
                start.push(ident.to_string());
                self.0.push(start);
            }
            syn::UseTree::Glob(_) => self.0.push(start),
        }
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &syn::ItemUse) {
        self.add_tree(Vec::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.0.push(path.segments.iter().map(|segment| segment.ident.to_string()).collect());
        syn::visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, module: &syn::ItemMod) {
        if module.ident != "tests" {
            syn::visit::visit_item_mod(self, module);
        }
    }

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn sources(folder: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(folder).join("src")
}

/// For each file's module, the paths from the crate's root that it uses.
fn uses(folder: &str) -> BTreeMap<Module, Vec<Module>> {
    let mut uses = BTreeMap::new();
    let files = WalkDir::new(sources(folder)).into_iter().map(|entry| entry.unwrap().into_path());
    for file in files.filter(|file| file.extension().is_some_and(|it| it == "rs")) {
        let relative = file.strip_prefix(sources(folder)).unwrap().with_extension("");
        let names = relative.iter().map(|name| name.to_string_lossy().into_owned());
        let module: Module = names.filter(|name| name != "mod" && name != "lib").collect();
        let mut paths = Paths::default();
        paths.visit_file(&syn::parse_file(&fs::read_to_string(&file).unwrap()).unwrap());
        let used = paths.0.iter().filter_map(|path| from_root(&module, path)).collect();
        uses.insert(module, used);
    }
    uses
}

fn from_root(module: &[String], path: &[String]) -> Option<Module> {
    let levels_up = path.iter().take_while(|step| *step == "super").count();
    match path.first()?.as_str() {
        "crate" => Some(path[1..].to_vec()),
        "super" => Some([&module[..module.len().saturating_sub(levels_up)], &path[levels_up..]].concat()),
        _ => None,
    }
}

/// The modules that lie on a circle among their siblings, or lead to one. A folder counts as one module.
fn circling(uses: &BTreeMap<Module, Vec<Module>>, depth: usize) -> BTreeSet<String> {
    let mut arrows = BTreeSet::new();
    for (from, used) in uses {
        for to in used.iter().filter(|to| to.len() > depth && from.len() > depth) {
            if from[..depth] == to[..depth] && from[depth] != to[depth] {
                arrows.insert((from[..=depth].join("::"), to[..=depth].join("::")));
            }
        }
    }
    loop {
        let starts: BTreeSet<String> = arrows.iter().map(|(from, _)| from.clone()).collect();
        let count = arrows.len();
        arrows.retain(|(_, to)| starts.contains(to));
        if arrows.len() == count {
            return starts;
        }
    }
}

#[test]
fn a_circle_is_found() {
    let module = |name: &str| vec![name.to_owned()];
    let uses = [("a", "b"), ("b", "a"), ("c", "d")].map(|(from, to)| (module(from), vec![module(to)]));
    assert_eq!(circling(&uses.into(), 0), ["a", "b"].map(String::from).into());
}

#[test]
fn the_command_and_the_hosts_hal_have_no_circles() {
    for folder in ["cli", "hal-host"] {
        let uses = uses(folder);
        assert!(uses.len() > 20, "{folder} has moved");
        for depth in 0..3 {
            assert_eq!(circling(&uses, depth), BTreeSet::new(), "in {folder}");
        }
    }
}

#[test]
fn the_runtimes_machinery_never_calls_its_entries() {
    let is_entry =
        |path: &Module| path.first().is_some_and(|name| name == "builtins" || name == "operations");
    for part in ["language", "files", "graphics", "hardware", "math", "sound"] {
        for (module, used) in
            uses(&format!("runtime/{part}")).into_iter().filter(|(module, _)| !is_entry(module))
        {
            assert_eq!(used.iter().find(|path| is_entry(path)), None, "used by {module:?} of {part}");
        }
    }
}

#[test]
fn a_crate_whose_unit_tests_are_off_has_none() {
    for folder in ["runtime", "runtime/graphics", "runtime/sound"] {
        let is_off =
            fs::read_to_string(sources(folder).join("../Cargo.toml")).unwrap().contains("\ntest = false");
        for file in WalkDir::new(sources(folder)).into_iter().map(|entry| entry.unwrap().into_path()) {
            let has_test = fs::read_to_string(&file).is_ok_and(|text| text.contains("#[test]"));
            assert!(!(is_off && has_test), "{} has a test that is never run", file.display());
        }
    }
}

/// The features that `feature` turns on in the runtime's manifest, and itself.
fn with_implied(feature: &str, features: &BTreeMap<String, Vec<String>>) -> BTreeSet<String> {
    let implied = features[feature].iter().filter(|name| !name.starts_with("dep:"));
    implied.flat_map(|name| with_implied(name, features)).chain([feature.to_owned()]).collect()
}

#[test]
fn each_part_uses_the_parts_that_its_feature_brings() {
    #[derive(serde::Deserialize)]
    struct Manifest {
        features: BTreeMap<String, Vec<String>>,
    }
    let manifest = fs::read_to_string(sources("runtime").join("../Cargo.toml")).unwrap();
    let Manifest { features } = toml::from_str(&manifest).unwrap();
    for part in Part::ALL {
        let mut brought = with_implied(part.feature(), &features);
        brought.remove("table");
        assert_eq!(brought, part.with_those_it_uses().iter().map(|it| it.feature().to_owned()).collect());
    }
}
