//! The corpus of real documents, which is not part of the repository. Tests that use it are marked `#[ignore]`.

use std::path::PathBuf;

use hwpbridge::{Document, Format, ReadOptions};

/// A file of the corpus, as its manifest describes it.
#[derive(Clone, Debug)]
pub struct Sample {
    /// Its path within the corpus.
    pub name: String,
    /// Its format.
    pub format: Format,
    /// It bears the marks of a Hancom Office save.
    pub by_hancom: bool,
    /// It needs a password.
    pub locked: bool,
    /// That password, if it is known.
    pub password: String,
    /// The names of the same document in other formats.
    pub twins: Vec<String>,
}

/// The corpus's folder: `HWPBRIDGE_CORPUS`, or else `../shared/corpus` beside the repository.
pub fn folder() -> PathBuf {
    let beside = || PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../../shared/corpus");
    std::env::var_os("HWPBRIDGE_CORPUS").map_or_else(beside, PathBuf::from)
}

/// Every file of the corpus. Panics if there is no corpus.
pub fn all() -> Vec<Sample> {
    listed_in("")
}

/// The files of the second corpus, which lies beside the first as `corpus-more`. Panics if it is not there.
pub fn more() -> Vec<Sample> {
    listed_in("../corpus-more/")
}

/// The files in the manifest of a folder, which is given by its way from the corpus's.
fn listed_in(way: &str) -> Vec<Sample> {
    let manifest =
        std::fs::read_to_string(folder().join(way).join("MANIFEST.tsv")).expect("this test needs the corpus");
    let sample = |line: &str| {
        let [name, format, kind, twins, password, ..] = line.split('\t').collect::<Vec<_>>()[..] else {
            panic!("a short line in the manifest: {line}");
        };
        Sample {
            name: [way, name].concat(),
            format: Format::from_name(format).expect("a known format"),
            by_hancom: kind == "hancom",
            locked: kind == "locked",
            password: password.into(),
            twins: twins.split(',').filter(|twin| !twin.is_empty()).map(str::to_owned).collect(),
        }
    };
    manifest.lines().skip(1).map(sample).collect()
}

/// The files in some formats that need no password.
pub fn of(formats: &[Format]) -> Vec<Sample> {
    all().into_iter().filter(|sample| !sample.locked && formats.contains(&sample.format)).collect()
}

/// The file with a name.
pub fn named(name: &str) -> Sample {
    all().into_iter().find(|sample| sample.name == name).unwrap_or_else(|| panic!("the corpus has no {name}"))
}

impl Sample {
    /// The file's path.
    pub fn path(&self) -> PathBuf {
        folder().join(&self.name)
    }

    /// The file's bytes.
    pub fn bytes(&self) -> Vec<u8> {
        std::fs::read(self.path()).expect("a readable corpus file")
    }

    /// The options that open the file, with its password if it has one.
    pub fn read_options(&self) -> ReadOptions {
        let mut options = ReadOptions::default();
        options.password = self.locked.then(|| self.password.as_str().into());
        options
    }

    /// The document, opened with its password if it has one.
    pub fn open(&self) -> Document {
        hwpbridge::open_with(self.path(), &self.read_options()).unwrap_or_else(|error| panic!("{error}"))
    }
}

/// Runs a check on each sample, and fails with the first of all that it finds wrong.
pub fn check_each(samples: &[Sample], check: impl Fn(&Sample) -> Result<(), String>) {
    assert!(!samples.is_empty(), "no sample to check");
    let failed = |sample: &Sample| check(sample).err().map(|cause| format!("{}: {cause}", sample.name));
    let failures: Vec<String> = samples.iter().filter_map(failed).collect();
    let listed = failures[..failures.len().min(25)].join("\n");
    assert!(failures.is_empty(), "{} of {} files fail:\n{listed}", failures.len(), samples.len());
}
