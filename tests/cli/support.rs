use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

/// An empty working folder, in which to run the program. Arguments are separated by spaces.
pub struct Desk(TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn with(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_driftcache"));
        command.args(arguments.split_whitespace()).current_dir(self.0.path());
        command
    }

    /// Standard output and standard error, of a command that must exit with `code`.
    #[track_caller]
    pub fn exits(&self, code: i32, arguments: &str) -> (String, String) {
        let output = self.command(arguments).output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|text| String::from_utf8(text).unwrap());
        assert_eq!(output.status.code(), Some(code), "{arguments}\n{err}");
        (out, err)
    }

    #[track_caller]
    pub fn prints(&self, arguments: &str) -> String {
        self.exits(0, arguments).0
    }

    #[track_caller]
    pub fn json(&self, arguments: &str) -> Value {
        serde_json::from_str(&self.prints(&format!("{arguments} --json"))).unwrap()
    }

    #[track_caller]
    pub fn refuses(&self, arguments: &str, words: &[&str]) {
        let (out, err) = self.exits(2, arguments);
        assert_eq!(out, "", "{arguments}");
        for word in words {
            assert!(err.contains(word), "{arguments}: {word:?} is not in {err:?}");
        }
    }
}

pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn data(name: &str) -> Vec<u8> {
    fs::read(repository("tests/data").join(name)).unwrap()
}

pub fn data_json(name: &str) -> Value {
    serde_json::from_slice(&data(name)).unwrap()
}

/// A trace that is kept beside the repository, if it is there.
pub fn real_trace(name: &str) -> Option<Vec<u8>> {
    let content = fs::read(repository("../shared/traces").join(name)).ok();
    if content.is_none() {
        // Written directly, because the harness hides what a passing test prints.
        let _ = writeln!(io::stderr(), "skipped: ../shared/traces/{name} is absent");
    }
    content
}

/// Whether some line has exactly these words, however they are spaced.
pub fn has_line(text: &str, words: &str) -> bool {
    text.lines().any(|line| line.split_whitespace().eq(words.split_whitespace()))
}
