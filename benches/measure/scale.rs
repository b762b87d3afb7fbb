//! How tacit's costs grow, and where they stop.

use crate::inputs::{Hostile, checking, endless, families, long_program, refused};
use crate::process::{Folder, TACIT, duration, heading};

/// Seconds to spend on repeating a quick process.
const PATIENCE: f64 = 0.25;

/// The time and memory of `check`, the certificate's size in MiB, and the times of `export` and
/// `audit`.
fn costs(folder: &Folder, claim: &str) -> [f64; 5] {
    folder.write("family.tacit", format!("claim: {claim}\n"));
    let check = [TACIT, "check", "family.tacit"];
    let export =
        folder.timed(&[TACIT, "export", "family.tacit", "--format", "ron", "-o", "-"], PATIENCE);
    folder.write("family.ron", &export.stdout);
    let size = export.stdout.len() as f64 / f64::from(1 << 20);
    let audit = folder.timed(&[TACIT, "audit", "family.ron"], PATIENCE);
    [
        folder.timed(&check, PATIENCE).seconds,
        folder.weighed(&check).1,
        size,
        export.seconds,
        audit.seconds,
    ]
}

pub fn growth() {
    let title = "Growth: each cost at 100,000 items, and how many times that at 10,000";
    heading(title, &["Family", "`check`", "Memory", "Certificate", "`export`", "`audit`"]);
    let folder = Folder::new();
    for ((name, small), (_, large)) in families(10_000).into_iter().zip(families(100_000)) {
        let (small, large) = (costs(&folder, &small), costs(&folder, &large));
        let [check, memory, size, export, audit] = large;
        let shown = [
            duration(check),
            format!("{memory:.0} MiB"),
            format!("{size:.1} MiB"),
            duration(export),
            duration(audit),
        ];
        let cells =
            (0..shown.len()).map(|at| format!("{}, ×{:.1}", shown[at], large[at] / small[at]));
        println!("| {name} | {} |", Vec::from_iter(cells).join(" | "));
    }
}

pub fn coq() {
    heading("Coq on the exports", &["Family", "Steps", "Time", "For each step"]);
    let folder = Folder::new();
    type Family = (&'static str, fn(usize) -> String);
    let families: [Family; 3] = [
        ("`? <-> P`", |steps| format!("? <-> {}", long_program(steps / 4))),
        ("spine, by name", |steps| format!("{}x -->cbn* ?", "I ".repeat(steps / 2))),
        ("program, run at its left end", |steps| {
            format!("x {}|->* ?", "dup zap ".repeat(steps / 5))
        }),
    ];
    for (name, claim) in families {
        for size in [1_000, 10_000] {
            folder.write("family.tacit", format!("claim: {}\n", claim(size)));
            let certificate =
                folder.run(&[TACIT, "export", "family.tacit", "--format", "ron", "-o", "-"]);
            let steps = certificate.stdout.matches("(rule:").count();
            let seconds = folder.coq("family.tacit", "family");
            println!(
                "| {name} | {steps} | {} | {:.2} ms |",
                duration(seconds),
                seconds * 1000.0 / steps as f64
            );
        }
    }
}

pub fn limits() {
    heading("Under a cap of 2 GiB and 20 s", &["Input", "Exit status", "Time", "Memory"]);
    let folder = Folder::new();
    let millions = [
        ("a million steps of a term", format!("claim: {}x -->* ?", "I ".repeat(1_000_000))),
        ("a million steps of a program", format!("claim: x {}|->* ?", "dup zap ".repeat(500_000))),
    ];
    let millions = millions.map(|(name, claim)| checking(name, claim, 0, "proved"));
    for input in refused().into_iter().chain(endless()).chain(millions) {
        folder.write(input.file(), &input.content);
        let capped =
            ["timeout", "20", "prlimit", "--as=2147483648", TACIT, input.command, input.file()];
        let (finished, memory) = folder.weighed(&capped);
        let output = finished.stdout + &finished.stderr;
        let Hostile { name, status, says, .. } = input;
        assert!(finished.status == Some(status) && output.contains(says), "{name}: {output:.2000}");
        println!("| {name} | {status} | {} | {memory:.0} MiB |", duration(finished.seconds));
    }
}
