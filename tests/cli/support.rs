//! Running the binary in a folder of its own.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;
use tempfile::TempDir;

pub const BINARY: &str = env!("CARGO_BIN_EXE_tacit");

/// A path in the repository.
pub fn project(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// A number from the environment, by which a test can be made to search longer.
pub fn setting(name: &str, default: usize) -> usize {
    std::env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

/// Every file under `root`, by its path from there.
pub fn contents(root: &Path) -> BTreeMap<String, String> {
    let (mut files, mut pending) = (BTreeMap::new(), vec![root.to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            pending.extend(fs::read_dir(path).unwrap().map(|entry| entry.unwrap().path()));
        } else if let Ok(text) = fs::read_to_string(&path) {
            files.insert(path.strip_prefix(root).unwrap().to_str().unwrap().to_owned(), text);
        }
    }
    files
}

/// A temporary folder, in which commands run.
pub struct Folder(TempDir);

#[derive(Debug)]
pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().unwrap())
    }

    pub fn with(files: &[(&str, &str)]) -> Folder {
        let folder = Folder::new();
        files.iter().for_each(|(name, text)| folder.write(name, text));
        folder
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap_or_else(|cause| panic!("{name}: {cause}"))
    }

    pub fn tacit(&self, arguments: &[&str]) -> Run {
        self.tacit_reading(arguments, "")
    }

    pub fn tacit_reading(&self, arguments: &[&str], input: &str) -> Run {
        self.run(BINARY, arguments, input)
    }

    /// Runs another program. A missing one fails the test.
    pub fn tool(&self, program: &str, arguments: &[&str]) -> Run {
        self.run(program, arguments, "")
    }

    fn run(&self, program: &str, arguments: &[&str], input: &str) -> Run {
        let mut command = Command::new(program);
        command.args(arguments).current_dir(&self.0).env_remove("CLICOLOR_FORCE");
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let missing = |cause| panic!("cannot run {program} ({cause}); scripts/test.sh installs it");
        let mut child = command.spawn().unwrap_or_else(missing);
        let mut stdin = child.stdin.take().unwrap();
        let output = std::thread::scope(|scope| {
            // A program may exit without reading.
            scope.spawn(move || drop(stdin.write_all(input.as_bytes())));
            child.wait_with_output().unwrap()
        });
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Run {
            code: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }
}

pub fn tacit(arguments: &[&str]) -> Run {
    Folder::new().tacit(arguments)
}

impl Run {
    #[track_caller]
    pub fn exits(self, code: i32) -> Run {
        let start = |text: &str| text.chars().take(6000).collect::<String>();
        assert_eq!(self.code, Some(code), "\n{}\n{}", start(&self.stdout), start(&self.stderr));
        self
    }

    #[track_caller]
    pub fn prints(self, text: &str) -> Run {
        assert!(self.stdout.contains(text), "no `{text}` in the output:\n{}", self.stdout);
        self
    }

    #[track_caller]
    pub fn complains(self, text: &str) -> Run {
        assert!(self.stderr.contains(text), "no `{text}` in the errors:\n{}", self.stderr);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|_| panic!("not JSON: {self:?}"))
    }
}

/// The names that follow `keyword` at the start of a line.
pub fn declared(text: &str, keyword: &str) -> Vec<String> {
    let name = |line: &str| Some(line.strip_prefix(keyword)?.split(' ').nth(1)?.to_owned());
    text.lines().filter_map(name).collect()
}
