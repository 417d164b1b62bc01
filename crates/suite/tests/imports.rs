//! Imports run one way among the files of each crate. Cargo sees to it among crates.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

use syn::visit::{self, Visit};
use syn::{ItemMod, ItemUse, UseTree};

use crate::support::{folder_with, root};

/// The names that lead from a crate's root to a module or an item.
type Route = Vec<String>;
/// For each file of a crate, the others that it names.
type Imports = BTreeMap<Route, BTreeSet<Route>>;

/// Every path in a file but for its inline modules, which are its tests.
#[derive(Default)]
struct Paths(Vec<Route>);

impl Paths {
    fn add_tree(&mut self, mut route: Route, tree: &UseTree) {
        match tree {
            UseTree::Path(step) => {
                route.push(step.ident.to_string());
                return self.add_tree(route, &step.tree);
            }
            UseTree::Group(group) => {
                return group.items.iter().for_each(|tree| self.add_tree(route.clone(), tree));
            }
            UseTree::Name(name) => route.push(name.ident.to_string()),
            UseTree::Rename(name) => route.push(name.ident.to_string()),
            UseTree::Glob(_) => {}
        }
        self.0.push(route);
    }
}

impl Visit<'_> for Paths {
    fn visit_item_use(&mut self, item: &ItemUse) {
        self.add_tree(Route::new(), &item.tree);
    }

    fn visit_path(&mut self, path: &syn::Path) {
        if path.segments.len() > 1 {
            self.0.push(path.segments.iter().map(|step| step.ident.to_string()).collect());
        }
        visit::visit_path(self, path);
    }

    fn visit_item_mod(&mut self, _: &ItemMod) {}

    fn visit_visibility(&mut self, _: &syn::Visibility) {}
}

fn read_modules(folder: &Path, parent: &Route, modules: &mut BTreeMap<Route, Paths>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let mut route = parent.clone();
        route.extend((!["lib", "main", "mod"].contains(&name)).then(|| name.into()));
        if path.is_dir() {
            read_modules(&path, &route, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            let file = syn::parse_file(&fs::read_to_string(&path).unwrap()).unwrap();
            modules.entry(route).or_default().visit_file(&file);
        }
    }
}

fn imports(sources: &Path) -> Imports {
    let mut modules = BTreeMap::new();
    read_modules(sources, &Route::new(), &mut modules);
    let file_named = |from: &Route, path: &Route| {
        let mut route = from.clone();
        for step in path {
            match step.as_str() {
                "crate" => route.clear(),
                "super" => route.truncate(route.len() - 1),
                "self" => {}
                _ => route.push(step.clone()),
            }
        }
        while !modules.contains_key(&route) && route.pop().is_some() {}
        Some(route).filter(|route| route != from)
    };
    let named_by =
        |from, paths: &Paths| paths.0.iter().filter_map(|path| file_named(from, path)).collect();
    modules.iter().map(|(from, paths)| (from.clone(), named_by(from, paths))).collect()
}

/// What is left when files that import nothing, or that nothing imports, are taken away in turn.
fn files_in_circles(mut imports: Imports) -> Vec<String> {
    loop {
        let before = imports.clone();
        imports.retain(|file, named| {
            named.iter().any(|other| before.contains_key(other))
                && before.values().any(|named| named.contains(file))
        });
        if imports.len() == before.len() {
            return imports.keys().map(|route| format!("crate::{}", route.join("::"))).collect();
        }
    }
}

#[test]
fn no_crate_has_a_circle_of_files() {
    let crates = fs::read_dir(root().join("crates")).unwrap().map(|entry| entry.unwrap().path());
    let circles: Vec<_> = (crates.chain([root().join("xtask")]))
        .map(|folder| (files_in_circles(imports(&folder.join("src"))), folder))
        .filter(|(files, _)| !files.is_empty())
        .collect();
    assert_eq!(circles, []);
}

/// A newcomer should take in a crate's parts at a glance.
#[test]
fn no_crate_has_more_than_ten_entries_at_the_top_of_its_source() {
    let crates = fs::read_dir(root().join("crates")).unwrap().map(|entry| entry.unwrap().path());
    for folder in crates.chain([root().join("xtask")]) {
        let entries = fs::read_dir(folder.join("src")).unwrap().count();
        assert!(entries <= 10, "{} has {entries}", folder.display());
    }
}

#[test]
fn no_layer_of_lexcore_names_a_higher_one() {
    let height = |route: &Route| match route.first().map(String::as_str) {
        Some("scan" | "os") => 0,
        Some("input") => 1,
        Some("output") => 2,
        _ => 3,
    };
    for (file, named) in imports(&root().join("crates/lexcore/src")) {
        assert!(named.iter().all(|other| height(other) <= height(&file)), "{file:?}: {named:?}");
    }
}

#[test]
fn a_circle_is_found() {
    let folder = folder_with(&[
        ("lib.rs", "pub use a::A;"),
        ("a.rs", "use crate::{b::B, c};"),
        ("b.rs", "fn f() { super::a::g() }"),
        ("c.rs", "use std::fs;"),
    ]);
    assert_eq!(files_in_circles(imports(folder.path())), ["crate::a", "crate::b"]);
}
