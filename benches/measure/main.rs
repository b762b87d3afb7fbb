//! Measures the `tacit` binary, and prints the tables of docs/performance.md.

mod inputs;
mod peers;
mod process;
mod scale;

use std::process::ExitCode;

const SECTIONS: [(&str, fn()); 5] = [
    ("peers", peers::compare),
    ("hunt", peers::hunt),
    ("growth", scale::growth),
    ("coq", scale::coq),
    ("limits", scale::limits),
];

fn main() -> ExitCode {
    let (flags, wanted): (Vec<_>, Vec<_>) =
        std::env::args().skip(1).partition(|word| word.starts_with('-'));
    let names = SECTIONS.map(|(name, _)| name);
    if let Some(unknown) = wanted.iter().find(|word| !names.contains(&word.as_str())) {
        eprintln!("no section is called `{unknown}`; choose from {}", names.join(", "));
        return ExitCode::FAILURE;
    }
    // `cargo test --all-targets` also runs this program, unoptimized and without the flag.
    if flags.iter().any(|flag| flag == "--bench") {
        for (name, measure) in SECTIONS {
            if wanted.is_empty() || wanted.iter().any(|word| word == name) {
                measure();
            }
        }
    }
    ExitCode::SUCCESS
}
