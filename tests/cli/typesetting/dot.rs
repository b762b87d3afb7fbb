use serde_json::Value;

use super::{ODD_FILE, ODD_NAME, VERDICTS, doubling, huge, odd_names};
use crate::support::{Folder, project};

/// What Graphviz lays out for `out.dot`.
fn rendered(folder: &Folder) -> Value {
    let run = folder.tool("dot", &["-Tjson", "out.dot"]).exits(0);
    assert_eq!(run.stderr, "");
    run.json()
}

/// The lines that Graphviz draws in each cluster's caption and in each node.
fn drawn(graph: &Value) -> Vec<String> {
    let objects = graph["objects"].as_array().unwrap().iter().chain([graph]);
    let operations = objects.filter_map(|object| object["_ldraw_"].as_array());
    let lines = |operations: &Vec<Value>| {
        operations.iter().filter_map(|op| op["text"].as_str()).collect::<Vec<_>>().join("\n")
    };
    operations.map(lines).collect()
}

fn export(folder: &Folder, inputs: &[&str], code: i32) -> Value {
    folder.tacit(&[&["export", "--format", "dot", "-o", "out.dot"], inputs].concat()).exits(code);
    rendered(folder)
}

#[test]
fn premises_stand_above_their_conclusion_from_left_to_right() {
    let folder = Folder::new();
    folder.tacit(&["derive", "B K W <-> ?", "--format", "dot", "-o", "out.dot"]).exits(0);
    let graph = rendered(&folder);
    let position = |text: &str| {
        let at = drawn(&graph).iter().position(|drawn| drawn == text).expect(text);
        let (x, y) = graph["objects"][at]["pos"].as_str().unwrap().split_once(',').unwrap();
        (x.parse::<f64>().unwrap(), y.parse::<f64>().unwrap())
    };
    let conclusion = position("B K W ↔ zap dup\nby R-CONCAT");
    let (first, second) = (position("K ↔ zap\nby R-ZAP"), position("W ↔ dup\nby R-DUP"));
    assert!(first.0 < second.0 && first.1 > conclusion.1 && second.1 > conclusion.1);
    assert_eq!(graph["edges"].as_array().unwrap().len(), 2);
}

#[test]
fn graphviz_renders_the_examples() {
    let graph = export(&Folder::new(), &[&project("spec/examples/section-3.tacit")], 0);
    assert!(drawn(&graph).iter().any(|text| text.starts_with("figure-3d.concat: proved")));
}

#[test]
fn failures_show_their_reasons_and_admitted_steps() {
    let graph = export(&Folder::with(&[("a.tacit", VERDICTS)]), &["a.tacit"], 1);
    let text = drawn(&graph).join("\n");
    for part in ["false: refuted", "K ↔ zap", "gap: open", "K q ⇔ zap\nby admit", "wrong: invalid"]
    {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
}

#[test]
fn names_stay_text() {
    let text = drawn(&export(&odd_names(), &["foreign.ron", ODD_FILE], 0)).join("\n");
    for part in [ODD_NAME, ODD_FILE, "K größe_1 число → größe_1", r"line\n\end{document}"]
    {
        assert!(text.contains(part), "no `{part}` in {text}");
    }
}

#[test]
fn a_shared_step_is_drawn_once() {
    let graph = export(&Folder::with(&[("a.ron", &doubling(60))]), &["a.ron"], 0);
    assert_eq!(drawn(&graph).iter().filter(|text| text.starts_with("q ⇔ ε")).count(), 61);
}

#[test]
fn a_huge_derivation_is_cut_and_says_so() {
    let folder = Folder::with(&[("a.tacit", &huge())]);
    let text = drawn(&export(&folder, &["a.tacit"], 0)).join("\n");
    assert!(text.contains(" of the steps. Raise --max-shown"));
    assert!(folder.read("out.dot").len() < 400_000);
}

#[test]
fn another_rule_book_is_named() {
    let folder = Folder::with(&[("a.tacit", "claim u: x unit |-> [x]\n")]);
    let graph = export(&folder, &["a.tacit", "--rules", &project("spec/variants/unit.rules")], 0);
    assert!(
        drawn(&graph).iter().any(|text| text.contains("unit.rules") && text.contains("P-UNIT"))
    );
}
