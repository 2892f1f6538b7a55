//! Validating HWPX files against the XSDs of KS X 6101:2024, which are not part of the repository.

use std::cell::RefCell;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::corpus;

/// Files that are gathered to be validated together.
///
/// The validator is the script `judge/standard` beside the corpus. It needs a Python with lxml, which is `python3` unless
/// `HWPBRIDGE_PYTHON` names another.
pub struct SchemaCheck {
    folder: TempDir,
    names: RefCell<Vec<PathBuf>>,
}

impl Default for SchemaCheck {
    fn default() -> Self {
        Self { folder: TempDir::new().expect("a temporary folder"), names: RefCell::default() }
    }
}

impl SchemaCheck {
    /// Adds a file.
    pub fn add(&self, file: &[u8]) {
        let mut names = self.names.borrow_mut();
        let name = PathBuf::from(names.len().to_string());
        std::fs::write(self.folder.path().join(&name), file).expect("room for a file");
        names.push(name);
    }

    /// Panics unless there are files and all are valid.
    pub fn assert_valid(self) {
        let names = self.names.into_inner();
        assert!(!names.is_empty(), "no file to validate");
        let script = corpus::folder().join("../judge/standard").canonicalize().expect("this test needs the validator");
        let mut python = Command::new(std::env::var_os("HWPBRIDGE_PYTHON").unwrap_or_else(|| "python3".into()));
        let run =
            python.arg(script).args(names).current_dir(self.folder.path()).output().expect("this test needs Python");
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&[run.stdout, run.stderr].concat()));
    }
}
