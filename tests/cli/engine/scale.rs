//! Sizes and limits. Times are for `benches/`.

#[path = "../../../benches/measure/inputs.rs"]
mod inputs;

use rayon::prelude::*;

use crate::judgments::holds;
use crate::support::Folder;

#[test]
fn every_judgment_has_a_certificate_of_linear_size() {
    let size = |claim: &str| {
        let folder = Folder::with(&[("a.tacit", &format!("claim: {claim}\n"))]);
        folder.tacit(&["export", "a.tacit", "--format", "ron", "-o", "a.ron"]).exits(0);
        folder.tacit(&["audit", "a.ron"]).exits(0);
        folder.read("a.ron").len()
    };
    inputs::families(120).into_par_iter().zip(inputs::families(1_200)).for_each(
        |((name, small), (_, large))| {
            let (small, large) = (size(&small), size(&large));
            assert!(large <= 15 * small, "{name}: from {small} bytes to {large}");
        },
    );
}

#[test]
fn nothing_overflows_the_stack_on_deep_input() {
    let claims = inputs::families(10_000).into_iter().map(|(_, claim)| format!("claim: {claim}\n"));
    Folder::with(&[("a.tacit", &String::from_iter(claims))]).tacit(&["check", "a.tacit"]).exits(0);
}

fn ends_as_it_should(input: &inputs::Hostile, flags: &[&str]) {
    let folder = Folder::new();
    folder.write(input.file(), &input.content);
    let capped =
        ["--as=2147483648", "--cpu=60", env!("CARGO_BIN_EXE_tacit"), input.command, input.file()];
    let run = folder.tool("prlimit", &[&capped, flags].concat()).exits(input.status);
    let output = run.stdout + &run.stderr;
    assert!(output.contains(input.says) && output.len() < 5_000, "{}: {output:.5000}", input.name);
}

#[test]
fn input_past_a_limit_is_refused_briefly() {
    inputs::refused().iter().for_each(|input| ends_as_it_should(input, &[]));
}

#[test]
fn endless_work_names_the_flag_to_raise() {
    let small = ["--max-steps", "20000", "--max-states", "20000"];
    inputs::endless().iter().for_each(|input| ends_as_it_should(input, &small));
}

#[test]
fn an_export_that_is_killed_while_writing_keeps_the_earlier_one() {
    let long = format!("claim: ? <-> {}\n", inputs::long_program(200));
    let folder = Folder::with(&[("short.tacit", "claim: K <-> zap\n"), ("long.tacit", &long)]);
    let export = |claims| ["export", claims, "--format", "ron", "-o", "out.ron"];
    folder.tacit(&export("short.tacit")).exits(0);
    let earlier = folder.read("out.ron");
    // Passing the limit on a file's size raises a signal, in the middle of the write.
    let capped = ["--fsize=4096", "--core=0", env!("CARGO_BIN_EXE_tacit")];
    let killed = folder.tool("prlimit", &[&capped[..], &export("long.tacit")].concat());
    assert_eq!(killed.code, None, "{killed:?}");
    assert_eq!(folder.read("out.ron"), earlier);
}

#[test]
fn shared_names_may_be_numbered_in_any_order() {
    let definitions = "term $1 = K\nterm $0 = W\nterm $01 = C\nterm $2 = B $1 $0\n";
    holds(&format!("{definitions}claim: B $2 $01 <-> zap dup swap\n"));
    let twice = format!("{definitions}term $1 = I\nclaim: normal K\n");
    Folder::new().tacit_reading(&["check", "-"], &twice).exits(2).complains("already defined");
}
