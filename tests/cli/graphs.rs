//! `tacit graph`.

use serde_json::{Value, json};

use crate::judgments::holds;
use crate::support::{Folder, tacit};

fn graph(judgment: &str, flags: &[&str]) -> Value {
    tacit(&[&["graph", judgment, "--format", "json"], flags].concat()).exits(0).json()
}

/// States, edges, normal forms and the lengths of the cycles.
fn outline(graph: &Value) -> Value {
    let cycles = graph["cycles"].as_array().unwrap().iter();
    let lengths = Vec::from_iter(cycles.map(|cycle| &cycle["length"]));
    json!([graph["states"], graph["edges"], graph["normal_forms"], lengths])
}

#[test]
fn every_arrow_has_its_own_graph() {
    for (judgment, expected) in [
        ("W I (W I) -->* ?", json!([2, 2, [], [2]])),
        ("K x (W W W) -->* ?", json!([2, 2, ["x"], [1]])),
        ("K x (W W W) -->cbn* ?", json!([2, 1, ["x"], []])),
        ("K x (W W W) -->cbv* ?", json!([1, 1, [], [1]])),
        ("f (I x) -->cbn ?", json!([1, 0, ["f (I x)"], []])),
        ("K (I x) (I y) -->cbv+ ?", json!([5, 5, ["x"], []])),
        ("[dup call] dup call |->* ?", json!([2, 2, [], [2]])),
        ("x dup zap [y zap] |->* ?", json!([3, 2, ["x [y zap]"], []])),
        ("y x [zap]_2 * * |->_star* ?", json!([3, 2, ["y x zap"], []])),
        ("y x [zap]_2 * * |->_cons* ?", json!([2, 1, ["y [x zap]_1 *"], []])),
        ("((dup i) dup i) zap |>* ?", json!([3, 4, ["eps"], [2]])),
        ("((dup i) dup i) zap |>opaque* ?", json!([2, 1, ["eps"], []])),
        ("eps |->* ?", json!([1, 0, ["eps"], []])),
    ] {
        let graph = graph(judgment, &[]);
        assert_eq!(outline(&graph), expected, "{judgment}");
        assert_eq!(graph["complete"], true, "{judgment}");
    }
}

#[test]
fn edges_count_distinct_pairs_of_states() {
    assert_eq!(outline(&graph("I (I (I x)) -->* ?", &[])), json!([4, 3, ["x"], []]));
    let two_rules = graph("x zap y dup zap zap [] call |->* ?", &[]);
    assert_eq!(outline(&two_rules), json!([16, 28, ["eps"], []]));
    let cube = graph(&format!("x {} -->* ?", "(I x) ".repeat(10)), &[]);
    assert_eq!((&cube["states"], &cube["edges"]), (&json!(1024), &json!(5120)));
}

#[test]
fn each_component_has_a_shortest_cycle_through_its_first_state() {
    assert_eq!(
        graph("f (I x) (W I (W I)) -->* ?", &[])["cycles"],
        json!([
            {"length": 2, "states": ["f (I x) (W I (W I))", "f (I x) (I (W I) (W I))"]},
            {"length": 2, "states": ["f x (W I (W I))", "f x (I (W I) (W I))"]},
        ])
    );
    assert_eq!(outline(&graph("f (W I (W I)) (W W W) -->* ?", &[])), json!([2, 4, [], [1]]));
}

#[test]
fn a_printed_cycle_is_a_claim() {
    let text = tacit(&["graph", "S I I (S I I) -->cbv* ?"]).exits(0).stdout;
    holds(&format!("claim:{}", text.split_once("checked by the kernel:\n").unwrap().1));
}

#[test]
fn definitions_and_new_instructions_are_followed() {
    let folder = Folder::with(&[
        ("words.tacit", "combinator (y) (x) spin = (x) (y) spin\n"),
        ("unit.rules", include_str!("../../spec/variants/unit.rules")),
        ("inside.rules", "rule P-IN \"extra\"\n  P |-> Q\n  ---\n  [P] |-> [Q]\n"),
    ]);
    let run = |arguments: &[&str]| folder.tacit(&[&["graph", "--format=json"], arguments].concat());
    let spinning = run(&["(a) (b) spin |>* ?", "--with", "words.tacit"]).json();
    assert_eq!(outline(&spinning), json!([2, 2, [], [2]]));
    let wrapped = run(&["x unit unit |->* ?", "--rules", "unit.rules"]).prints("P-UNIT added");
    assert_eq!(outline(&wrapped.json()), json!([3, 2, ["[[x]]"], []]));
    run(&["[x zap] |->* ?", "--rules", "inside.rules"]).exits(2).complains("P-IN");
}

#[test]
fn a_graph_that_is_cut_off_claims_nothing_beyond() {
    let chain = "I I I x -->* ?";
    assert_eq!(graph(chain, &["--max-states", "4", "--max-steps", "3"])["complete"], true);
    assert_eq!(graph(chain, &["--max-states", &u64::MAX.to_string()])["complete"], true);
    for (flag, value) in [("--max-states", "3"), ("--max-steps", "2")] {
        let cut = graph(chain, &[flag, value]);
        assert_eq!(outline(&cut), json!([3, 2, [], []]));
        assert_eq!((&cut["complete"], &cut["growing"]), (&json!(false), &json!(false)));
        assert!(cut["cut_off"].as_str().unwrap().contains(flag));
    }
}

#[test]
fn growing_is_told_apart_from_cycling() {
    let shown = |judgment| tacit(&["graph", judgment, "--max-states=30", "--show=3"]).stdout;
    let judgments = [
        "K x (W W W) -->* x",
        "[dup dup call] dup call |->* ?",
        "S I I (S I I) -->* ?",
        "(a) dup zap |>* (b)",
    ];
    insta::assert_snapshot!(judgments.map(shown).join("\n--------\n"));
}

#[test]
fn deep_states_need_no_stack() {
    let deep = "f (".repeat(10_000) + "W I (W I)" + &")".repeat(10_000);
    assert_eq!(outline(&graph(&format!("{deep} -->* ?"), &[])), json!([2, 2, [], [2]]));
    let long = graph(&format!("{} x -->cbn* ?", "I ".repeat(300)), &[]);
    assert_eq!(outline(&long), json!([301, 300, ["x"], []]));
}

#[test]
fn graphviz_draws_it() {
    let folder = Folder::new();
    for _ in 0..2 {
        folder.tacit(&["graph", "K x (W W W) -->* ?", "--format=dot", "-o", "g.dot"]).exits(0);
    }
    let drawn = folder.tool("dot", &["-Tsvg", "g.dot"]).exits(0);
    let drawn = drawn.prints(">K x (W W W)<").prints("stroke=\"red\"");
    assert_eq!(drawn.stdout.matches("class=\"edge\"").count(), 2);
}

#[test]
fn refuses_what_is_not_one_reduction_and_keeps_other_files() {
    for judgment in ["C <-> swap", "I (I x) --> I x --> x"] {
        tacit(&["graph", judgment]).exits(2).complains("a graph needs one reduction");
    }
    let folder = Folder::with(&[("notes.txt", "mine")]);
    folder.tacit(&["graph", "I x --> ?", "-o", "notes.txt"]).exits(2);
    assert_eq!(folder.read("notes.txt"), "mine");
}
