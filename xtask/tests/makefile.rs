//! The Makefiles, in a small checkout with a stand-in for cargo.

#![cfg(unix)]

use std::fs::{self, File};
use std::os::unix::fs::PermissionsExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::{Duration, SystemTime};

use tempfile::TempDir;

const LEXERS: [&str; 5] = ["datalog_scan", "floyd_lex", "luca_lex", "oberon_lex", "spike1"];

/// Notes each call, and builds a program by copying the source to a folder that only it knows.
const CARGO: &str = r#"
cd "$(dirname "$0")"
echo "$*" >>calls
[ -f crates/lexcore/src/lib.rs ] || exit 101
if [ "$1" = xtask ]; then
    mkdir -p "$3"
    for name in spike1 floyd_lex datalog_scan luca_lex oberon_lex lexgrade; do
        echo page >"$3/$name.1"
    done
fi
mkdir -p 'built "elsewhere"'
echo '{"reason":"compiler-artifact","executable":null,"fresh":true}'
for argument; do
    if [ "$previous" = --package ]; then
        cp crates/lexcore/src/lib.rs 'built "elsewhere"'/"$argument"
        [ -z "$HONORS_BY_DEFAULT" ] || printf ' with honors' >>'built "elsewhere"'/"$argument"
        printf '{"executable":"%s/built \\"elsewhere\\"/%s","fresh":false}\n' "$PWD" "$argument"
    fi
    previous=$argument
done
"#;

const SOURCE: &str = "crates/lexcore/src/lib.rs";
const WITHOUT_CARGO: &str = "CARGO=no-such-cargo";

struct Checkout(TempDir);

impl Checkout {
    fn new() -> Self {
        let checkout = Self(tempfile::Builder::new().prefix("a checkout").tempdir().unwrap());
        for file in
            ["Cargo.toml", "Cargo.lock", ".cargo/config.toml", "docs/lexers/spike1.md", SOURCE]
        {
            checkout.write(file, "first");
        }
        checkout.write("cargo.sh", CARGO);
        let of_lexers = LEXERS.map(|lexer| format!("crates/{lexer}/Makefile"));
        let shared = ["Makefile", "mk/build.mk", "mk/one_lexer.mk"].map(String::from);
        for file in shared.iter().chain(&of_lexers) {
            checkout.write(file, &fs::read_to_string(root().join(file)).unwrap());
        }
        checkout
    }

    fn path(&self, file: &str) -> PathBuf {
        self.0.path().join(file)
    }

    fn write(&self, file: &str, text: &str) {
        fs::create_dir_all(self.path(file).parent().unwrap()).unwrap();
        fs::write(self.path(file), text).unwrap();
    }

    /// Changes a file so that it is newer than all that was built, however coarse the clock.
    fn edit(&self, file: &str) {
        self.write(file, "second");
        let later = SystemTime::now() + Duration::from_secs(60);
        File::open(self.path(file)).unwrap().set_modified(later).unwrap();
    }

    fn read(&self, file: &str) -> String {
        fs::read_to_string(self.path(file)).unwrap_or_default()
    }

    fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).into_iter().flatten();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    fn try_make(&self, args: &[&str]) -> Output {
        self.write("calls", "");
        let mut make = Command::new("make");
        make.env_clear().env("PATH", std::env::var_os("PATH").unwrap()).current_dir(&self.0);
        make.args(["CARGO=sh $(ROOT)/cargo.sh", "DESTDIR=a stage", "PREFIX=/usr"]).args(args);
        make.output().unwrap()
    }

    /// Returns what make said on standard error.
    fn make(&self, args: &[&str]) -> String {
        let output = self.try_make(args);
        assert!(output.status.success(), "{output:?}");
        String::from_utf8(output.stderr).unwrap()
    }
}

fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

#[test]
fn make_builds_the_five_in_one_run_of_cargo() {
    let checkout = Checkout::new();
    checkout.make(&[]);
    assert_eq!(LEXERS.map(|lexer| checkout.read(lexer)), ["first"; 5]);
    assert!(!checkout.path("lexgrade").exists());
    assert_eq!(checkout.read("calls").lines().count(), 1);
}

#[test]
fn a_lexers_own_folder_builds_tests_and_cleans_that_lexer_alone() {
    let checkout = Checkout::new();
    for lexer in LEXERS {
        let folder = format!("crates/{lexer}");
        checkout.make(&["-C", &folder]);
        assert_eq!(checkout.names_in(&folder), ["Makefile", lexer]);
        assert!(!checkout.path(lexer).exists());
        for goal in ["test", "clean"] {
            checkout.make(&["-C", &folder, goal]);
            let calls = checkout.read("calls");
            let is_for_it = |call: &str| call.starts_with(goal) && call.contains(lexer);
            assert!(!calls.is_empty() && calls.lines().all(is_for_it), "{calls}");
        }
        assert_eq!(checkout.names_in(&folder), ["Makefile"]);
    }
}

#[test]
fn honors_holds_for_one_run_of_make() {
    let checkout = Checkout::new();
    for folder in [".", "crates/luca_lex"] {
        let built_with = |args: &[&str]| {
            checkout.make(&[&["-C", folder], args].concat());
            checkout.read(&format!("{folder}/luca_lex"))
        };
        assert_eq!(built_with(&["HONORS=1"]), "first with honors");
        assert_eq!(built_with(&[]), "first");
        assert_eq!(built_with(&["HONORS=0"]), "first");
        assert!(!checkout.try_make(&["-C", folder, "HONORS=no"]).status.success());
    }
    checkout.make(&["install", "HONORS=1"]);
    assert_eq!(checkout.read("a stage/usr/bin/luca_lex"), "first with honors");
}

#[test]
fn the_program_that_cargo_just_built_is_copied_and_not_an_older_one() {
    let checkout = Checkout::new();
    for older in ["spike1", "target/release/spike1", "target/lexers/spike1"] {
        checkout.write(older, "older");
    }
    checkout.make(&["spike1"]);
    assert_eq!(checkout.read("spike1"), "first");
    assert!(!checkout.path("luca_lex").exists());
}

#[test]
fn a_failed_build_fails_make_and_installs_nothing() {
    let checkout = Checkout::new();
    fs::remove_file(checkout.path(SOURCE)).unwrap();
    for goal in ["all", "spike1", "lexgrade", "install"] {
        assert!(!checkout.try_make(&[goal]).status.success(), "{goal}");
    }
    assert!(!checkout.path("a stage").exists());
}

#[test]
fn install_builds_all_six_with_their_pages_and_uninstall_removes_them() {
    let checkout = Checkout::new();
    checkout.make(&["install"]);
    let programs = checkout.names_in("a stage/usr/bin");
    assert!(programs.len() == 6 && programs.contains(&"lexgrade".into()), "{programs:?}");
    let pages: Vec<_> = programs.iter().map(|program| format!("{program}.1")).collect();
    assert_eq!(checkout.names_in("a stage/usr/share/man/man1"), pages);
    let installed = fs::metadata(checkout.path("a stage/usr/bin/spike1")).unwrap();
    assert_eq!(installed.permissions().mode() & 0o777, 0o755);

    checkout.make(&["uninstall"]);
    assert!(checkout.names_in("a stage/usr/bin").is_empty());
    assert!(checkout.names_in("a stage/usr/share/man/man1").is_empty());
}

#[test]
fn install_asks_cargo_only_for_what_is_stale() {
    let checkout = Checkout::new();
    checkout.make(&["all", "lexgrade"]);
    checkout.make(&["install"]);
    assert_eq!(checkout.read("calls"), "");

    checkout.edit("docs/lexers/spike1.md");
    checkout.make(&["install"]);
    assert_eq!(checkout.read("calls"), "xtask manual man\n");

    checkout.edit(SOURCE);
    checkout.make(&["install"]);
    assert_eq!(checkout.read("a stage/usr/bin/spike1"), "second");
    assert_eq!(checkout.read("a stage/usr/bin/lexgrade"), "second");
}

#[test]
fn with_no_cargo_install_takes_what_is_built_and_names_the_rest() {
    let checkout = Checkout::new();
    assert!(!checkout.try_make(&["install", WITHOUT_CARGO]).status.success());

    checkout.make(&[]);
    let warning = checkout.make(&["install", WITHOUT_CARGO]);
    assert_eq!(checkout.names_in("a stage/usr/bin"), LEXERS);
    assert_eq!(warning, "cargo was not found, so \"make lexgrade\" is still to be done\n");

    checkout.make(&["lexgrade"]);
    assert_eq!(checkout.make(&["install", WITHOUT_CARGO]), "");
    assert_eq!(checkout.read("a stage/usr/share/man/man1/lexgrade.1"), "page\n");

    checkout.edit(SOURCE);
    assert!(checkout.make(&["install", WITHOUT_CARGO]).contains("\"make all\""));
}

#[test]
fn only_a_crate_for_linux_is_linked_statically() {
    let is_static = |crate_name: &str, args: &[&str]| {
        let mut wrapper = Command::new(root().join(".cargo/link-statically"));
        let output = wrapper.env("CARGO_CRATE_NAME", crate_name).arg("echo").args(args).output();
        String::from_utf8(output.unwrap().stdout).unwrap().contains("+crt-static")
    };
    assert!(is_static("spike1", &["main.rs"]));
    assert!(is_static("spike1", &["--target", "aarch64-unknown-linux-gnu"]));
    assert!(!is_static("spike1", &["--target", "x86_64-pc-windows-gnu", "a-linux-path"]));
    assert!(!is_static("", &["--print=cfg"]));
}
