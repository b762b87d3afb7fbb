//! tacit beside the tools that would otherwise do its work.

use serde_json::Value;

use crate::inputs::long_program;
use crate::process::{Finished, Folder, TACIT, duration, heading};

/// Seconds to spend on repeating a quick process.
const PATIENCE: f64 = 1.5;

pub fn compare() {
    heading("Peers", &["Work", "Peer", "Peer's time", "tacit's time", "Ratio", "Goal"]);
    let folder = Folder::new();
    maude(&folder);
    prolog(&folder);
    redex(&folder);
    coq(&folder);
}

fn row(work: &str, peer: &str, theirs: f64, ours: f64, goal: f64) {
    let ratio = theirs / ours;
    let verdict = if ratio >= goal { "met" } else { "missed" };
    let (theirs, ours) = (duration(theirs), duration(ours));
    println!("| {work} | {peer} | {theirs} | {ours} | {ratio:.1} | {goal}, {verdict} |");
}

fn json(finished: &Finished) -> Value {
    serde_json::from_str(&finished.stdout).expect("JSON from tacit")
}

fn maude(folder: &Folder) {
    let term = format!("x{}", " (I x)".repeat(16));
    let module = include_str!("programs/graph.maude");
    folder.write("graph.maude", format!("{module}search {term} =>! T:Term .\nquit\n"));
    let theirs =
        folder.timed(&["maude", "-no-banner", "-no-prelude", "-no-wrap", "graph.maude"], PATIENCE);
    let ours =
        folder.timed(&[TACIT, "graph", "--format", "json", &format!("{term} -->* ?")], PATIENCE);
    let graph = json(&ours);
    let counts = format!("states: {}  rewrites: {} ", graph["states"], graph["edges"]);
    let normal_form =
        format!("--> {}\n", graph["normal_forms"][0].as_str().expect("a normal form"));
    assert!(
        theirs.stdout.contains(&counts) && theirs.stdout.contains(&normal_form),
        "Maude disagrees"
    );
    row(
        "The graph of `x (I x) … (I x)`, 16 copies",
        "Maude's `search`",
        theirs.seconds,
        ours.seconds,
        3.0,
    );
}

fn prolog(folder: &Folder) {
    let term = "W B (W B) (W B) (W B) I x";
    folder.write("by_name.pl", include_str!("programs/by_name.pl"));
    let theirs = folder
        .timed(&["swipl", "-O", "by_name.pl", &term.to_lowercase().replace(' ', "@")], PATIENCE);
    let (end, steps) = theirs.stdout.trim().split_once(" after ").expect("Prolog's answer");
    let steps: u64 = steps.trim_end_matches(" steps").parse().expect("Prolog's count");
    folder.write("by_name.tacit", format!("claim: {term} -->cbn* {end}\n"));
    let ours = folder.timed(&[TACIT, "check", "by_name.tacit"], PATIENCE);
    let within = |steps: u64| {
        folder.attempt(&[TACIT, "check", "by_name.tacit", "--max-steps", &steps.to_string()])
    };
    assert_eq!(
        [within(steps).status, within(steps - 1).status],
        [Some(0), Some(1)],
        "the step counts differ"
    );
    row(
        &format!("`{term} -->cbn* {end}`, {steps} steps"),
        "SWI-Prolog",
        theirs.seconds,
        ours.seconds,
        1.5,
    );
}

fn redex(folder: &Folder) {
    let program = long_program(200);
    folder.write("relate.rkt", include_str!("programs/relate.rkt"));
    folder.write("program.txt", &program);
    folder.run(&["raco", "make", "relate.rkt"]);
    let ours =
        folder.timed(&[TACIT, "derive", "--format", "json", &format!("? <-> {program}")], PATIENCE);
    for (peer, argument) in [("PLT Redex, as it comes", "cached"), ("PLT Redex, its cache off", "")]
    {
        let theirs = folder.timed(
            &["sh", "-c", &format!("exec racket relate.rkt {argument} < program.txt")],
            PATIENCE,
        );
        let answer = format!("{} <-> {}", theirs.stdout.trim(), program.trim());
        assert_eq!(json(&ours)["answers"][0], answer, "Redex disagrees");
        row("`? <-> P`, 200 copies", peer, theirs.seconds, ours.seconds, 1000.0);
    }
}

fn coq(folder: &Folder) {
    folder.write("long.tacit", format!("claim long: ? <-> {}\n", long_program(2000)));
    folder.run(&[TACIT, "export", "long.tacit", "--format", "ron", "-o", "long.ron"]);
    let ours = folder.timed(&[TACIT, "audit", "long.ron"], PATIENCE);
    row(
        "`audit` of `? <-> P`, 2,000 copies",
        "Coq",
        folder.coq("long.tacit", "long"),
        ours.seconds,
        50.0,
    );
}

pub fn hunt() {
    heading("hunt --size 5", &["Cores", "Cases", "Time", "Cases a second"]);
    for cores in ["1", "2"] {
        let finished =
            Folder::new().run(&[TACIT, "hunt", "--size", "5", "--jobs", cores, "--format", "json"]);
        let report = json(&finished);
        let theorems = report["theorems"].as_array().expect("a list of theorems");
        let cases: u64 = theorems.iter().filter_map(|theorem| theorem["cases"].as_u64()).sum();
        println!(
            "| {cores} | {cases} | {} | {:.0} |",
            duration(finished.seconds),
            cases as f64 / finished.seconds
        );
    }
}
