use serde_json::{Value, json};

use super::browser::Browser;
use super::{ODD_FILE, ODD_NAME, VERDICTS, doubling, huge, odd_names};
use crate::support::{Folder, project};

const UNFOLD_ALL: &str = "document.querySelectorAll('details').forEach(e => e.open = true)";

fn export(folder: &Folder, inputs: &[&str], code: i32) -> Browser {
    folder.tacit(&[&["export", "--format", "html", "-o", "out.html"], inputs].concat()).exits(code);
    Browser::open(&folder.path("out.html"))
}

/// The edges of each element that the selector finds: left, top, right and bottom.
fn edges(page: &mut Browser, selector: &str) -> Vec<[f64; 4]> {
    let edges = "(r => [r.left, r.top, r.right, r.bottom])(e.getBoundingClientRect())";
    serde_json::from_value(Value::Array(page.each(selector, edges))).unwrap()
}

#[test]
fn a_report_works_by_keyboard_in_light_and_dark() {
    let folder = Folder::with(&[("a.tacit", VERDICTS)]);
    let mut page = export(&folder, &["a.tacit"], 1);
    failures_come_first(&mut page);
    themes_follow_the_system_and_the_switch(&mut page);
    page.tab_to("#show-refuted");
    page.press(" ");
    assert_eq!(page.texts(".claim > summary > span"), ["gap", "wrong", "fine"]);
    trees_fold_and_show_their_rules(&mut page);
    the_browser_knows_every_declaration(&mut page);
    let requests = page.events("Network.requestWillBeSent");
    assert_eq!(requests.len(), 1, "the page alone is loaded: {requests:?}");
    assert_eq!(page.events("Log.entryAdded"), [&Value::Null; 0]);
}

fn failures_come_first(page: &mut Browser) {
    assert_eq!(page.texts("h1"), ["5 claims, 3 not as expected"]);
    assert_eq!(
        page.texts(".claim > summary > span"),
        ["false", "gap", "wrong", "fine", "expected"]
    );
    assert_eq!(page.texts(".failures .claim > summary > b"), ["refuted", "open", "invalid"]);
    assert!(page.texts("pre")[0].contains("K ↔ zap"));
    assert_eq!(page.texts(".obligations code"), ["K q ⇔ zap"]);
}

fn themes_follow_the_system_and_the_switch(page: &mut Browser) {
    let is_dark = |page: &mut Browser| {
        page.eval("getComputedStyle(document.body).backgroundColor.match(/\\d+/)[0] < 99") == true
    };
    assert!(!is_dark(page));
    let dark = json!({"features": [{"name": "prefers-color-scheme", "value": "dark"}]});
    page.call("Emulation.setEmulatedMedia", dark);
    assert!(is_dark(page));
    page.tab_to("#system");
    page.press("ArrowDown");
    assert!(!is_dark(page));
    page.press("ArrowDown");
    assert!(is_dark(page));
}

/// A browser skips a misspelt property or value without a word.
fn the_browser_knows_every_declaration(page: &mut Browser) {
    let sheet = r"document.querySelector('style').textContent.replace(/@font-face[^}]*/, '')";
    let declarations = page.eval(&format!(r"{sheet}.match(/[a-z-]+: [^;{{}}]+(?=;)/g)"));
    assert!(declarations.as_array().unwrap().len() > 100);
    assert_eq!(page.eval(&format!("{declarations}.filter(d => !CSS.supports(d))")), json!([]));
}

fn trees_fold_and_show_their_rules(page: &mut Browser) {
    let conclusions = "#c1 .step > label, #c1 .step > code";
    page.tab_to("#c1 > summary");
    page.press("Enter");
    assert_eq!(page.texts(conclusions)[..3], ["C (K q) ⇔ swap zap", "C q ⇔ swap", "C ↔ swap"]);
    let [root, first, _, second, _] = edges(page, conclusions)[..] else { panic!("five steps") };
    assert!(first[3] <= root[1] && second[3] <= root[1] && first[2] < second[0]);
    page.tab_to("#c1 .step input");
    page.press(" ");
    assert_eq!(page.texts(conclusions), ["C (K q) ⇔ swap zap"]);
    page.tab_to("#c1 button");
    page.press("Enter");
    assert_eq!(page.texts("[popover] code"), ["α ⇔ P", "β ⇔ Q", "α{β/q} ⇔ P Q"]);
    page.press("Escape");
    assert!(page.texts("[popover]").is_empty());
}

#[test]
fn runs_step_with_their_redexes_marked() {
    let claims = "claim s: simulate(K (C (W q)) x y z <=> z y x zap swap dup |->* ?) = ?\n\
                  claim second: x (I y) (I y) --> x (I y) y\n\
                  claim inside: ((a) zap) ((a) zap) |> ((a) zap) ()\n";
    let folder = Folder::with(&[("a.tacit", claims)]);
    let mut page = export(&folder, &["a.tacit"], 0);
    let redexes = "#c1 tr:has(:checked) mark";
    assert_eq!(page.texts(redexes), ["K (C (W q)) x", "x zap"]);
    page.tab_to("#c1 .run input");
    page.press("ArrowDown");
    assert_eq!(page.texts("#c1 tr:has(:checked) .state"), ["C (W q) y z", "z y swap dup"]);
    page.press("ArrowDown");
    assert_eq!(page.texts(redexes), ["W q z", "z dup"]);
    let is_lit = "getComputedStyle(e).backgroundColor != 'rgba(0, 0, 0, 0)'";
    assert_eq!(page.each("#c1 mark", is_lit), [false, false, false, false, true, true]);
    assert_eq!(page.each("#c2 .state", "e.innerHTML")[0], "x (I y) (<mark>I y</mark>)");
    assert_eq!(page.each("#c3 .state", "e.innerHTML")[0], "((a) zap) (<mark>(a) zap</mark>)");
}

#[test]
fn a_graph_shows_its_cycles_and_no_two_labels_overlap() {
    let folder = Folder::new();
    let question = "K x (W I (W I)) (I y) (W W W) -->* ?";
    folder
        .write("out.html", folder.tacit(&["graph", question, "--format", "html"]).exits(0).stdout);
    let facts = folder.tacit(&["graph", question, "--format", "json"]).json();
    let mut page = Browser::open(&folder.path("out.html"));
    assert_eq!(page.texts(".state text").len(), facts["states"]);
    assert_eq!(page.texts(".edge").len(), facts["edges"]);
    assert!(page.texts(".state.cycle text").contains(&"x y (W W W)".to_owned()));
    let frame = edges(&mut page, ".graph")[0];
    let boxes = edges(&mut page, ".state rect, .edge text");
    for (at, a) in boxes.iter().enumerate() {
        assert!(frame[0] <= a[0] && frame[1] <= a[1] && a[2] <= frame[2] && a[3] <= frame[3]);
        let is_apart = |b: &[f64; 4]| a[2] <= b[0] || b[2] <= a[0] || a[3] <= b[1] || b[3] <= a[1];
        assert!(boxes[..at].iter().all(is_apart), "{a:?} overlaps");
    }
}

#[test]
fn names_stay_text_and_another_rule_book_is_named() {
    let (folder, rules) = (odd_names(), project("spec/variants/unit.rules"));
    let mut page = export(&folder, &[ODD_FILE, "foreign.ron", "--rules", &rules], 0);
    assert_eq!(
        page.texts(".claim > summary > span"),
        ["naïve_1", ODD_NAME, r"line\n\end{document}"]
    );
    assert_eq!(page.texts("h2"), [ODD_FILE, "foreign.ron"]);
    assert!(page.texts(".notice")[0].contains("unit.rules: P-UNIT added"));
}

#[test]
fn a_thousand_claims_are_listed_and_none_is_laid_out_until_it_is_opened() {
    let claim = |number| format!("claim c{number}: ? <=> x{number} y swap [dup] dip zap\n");
    let claims = (0..999).map(claim).collect::<String>() + "refute loop: W I (W I) -->* ?\n";
    let folder = Folder::with(&[("a.tacit", &claims)]);
    let mut page = export(&folder, &["a.tacit"], 0);
    assert_eq!(page.texts(".claim > summary > span").len(), 1000);
    assert!(page.texts(".step").is_empty());
    page.eval("document.getElementById('c1000').open = true");
    assert_eq!(page.texts(".state.cycle text"), ["W I (W I)", "I (W I) (W I)"]);
    assert_eq!(page.texts(".edge.cycle"), ["C-W", "C-I"]);
}

#[test]
fn the_examples_and_huge_derivations_fit_the_window_with_no_dead_link() {
    let folder = Folder::with(&[("a.tacit", &huge()), ("b.ron", &doubling(60))]);
    let mut page = export(&folder, &["a.tacit", "b.ron", &project("spec/examples")], 0);
    assert!(folder.read("out.html").len() < 4_000_000);
    page.eval(UNFOLD_ALL);
    assert_eq!(page.eval("document.documentElement.scrollWidth <= innerWidth"), true);
    let targets = [("a", "document.querySelector(e.hash)"), ("button", "e.popoverTargetElement")];
    for (selector, target) in targets {
        let found = page.each(selector, &format!("{target} != null"));
        assert!(!found.is_empty() && found.iter().all(|found| found == true), "{selector}");
    }
    assert!(page.texts("#c1 .note").iter().any(|note| note.starts_with("Left out: ")));
}
