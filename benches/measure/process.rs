//! Running whole processes in a scratch folder.

use std::fs;
use std::process::{Command, Stdio};
use std::time::Instant;

use tempfile::TempDir;

pub const TACIT: &str = env!("CARGO_BIN_EXE_tacit");

pub struct Folder(TempDir);

pub struct Finished {
    pub seconds: f64,
    pub status: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Folder {
    pub fn new() -> Folder {
        Folder(TempDir::new().expect("a scratch folder"))
    }

    pub fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).expect("a scratch file");
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).expect("an output file")
    }

    pub fn attempt(&self, words: &[&str]) -> Finished {
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).current_dir(self.0.path()).stdin(Stdio::null());
        // Maude looks for files there, and not in its working directory.
        command.env("PWD", self.0.path());
        let start = Instant::now();
        let output = command.output();
        let seconds = start.elapsed().as_secs_f64();
        let output = output
            .unwrap_or_else(|error| panic!("{}: {error}; benches/run.sh installs it", words[0]));
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        Finished {
            seconds,
            status: output.status.code(),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        }
    }

    /// The process must succeed.
    pub fn run(&self, words: &[&str]) -> Finished {
        let finished = self.attempt(words);
        assert_eq!(
            finished.status,
            Some(0),
            "{words:.80?}\n{:.2000}{:.2000}",
            finished.stdout,
            finished.stderr
        );
        finished
    }

    /// The median run of several: at least three, and more while they are quick.
    pub fn timed(&self, words: &[&str], patience: f64) -> Finished {
        let start = Instant::now();
        let mut runs = Vec::new();
        while runs.len() < 3 || (start.elapsed().as_secs_f64() < patience && runs.len() < 101) {
            runs.push(self.run(words));
        }
        runs.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
        runs.swap_remove(runs.len() / 2)
    }

    /// One run, and its peak resident memory in MiB.
    pub fn weighed(&self, words: &[&str]) -> (Finished, f64) {
        let finished =
            self.attempt(&[&["/usr/bin/time", "-q", "-f", "%M", "-o", "peak"], words].concat());
        let kibibytes: f64 = self.read("peak").trim().parse().expect("a number from GNU time");
        (finished, kibibytes / 1024.0)
    }

    /// The time that Coq takes on the export of `claims`, its rule book apart.
    pub fn coq(&self, claims: &str, folder: &str) -> f64 {
        self.run(&[TACIT, "export", claims, "--format", "coq", "-o", folder]);
        let project = self.read(&format!("{folder}/_CoqProject"));
        let lines = project.lines().filter(|line| !line.starts_with('#'));
        let (files, flags): (Vec<_>, Vec<_>) = lines.partition(|line| line.ends_with(".v"));
        let compile = |file| {
            self.run(&["sh", "-c", &format!("cd {folder} && coqc {} {file}", flags.join(" "))])
                .seconds
        };
        files.iter().map(compile).collect::<Vec<_>>().pop().expect("a Coq file")
    }
}

pub fn heading(title: &str, columns: &[&str]) {
    println!("\n## {title}\n\n| {} |\n|{}", columns.join(" | "), "---|".repeat(columns.len()));
}

pub fn duration(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", seconds * 1000.0),
        ..1.0 => format!("{:.0} ms", seconds * 1000.0),
        _ => format!("{seconds:.2} s"),
    }
}
