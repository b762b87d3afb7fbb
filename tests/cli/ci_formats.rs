//! `--format junit` and `--format github`.

use roxmltree::{Document, Node};

use crate::support::Folder;

const CLAIMS: &str = "claim good: C <-> swap
claim bad: C <-> zap
refute holds: I x --> x
claim later: C <-> swap  by admit
claim long: S (S S) S S S S -->* ?
";

const HOSTILE: &str = "a_%0A&<b>\"',:]]>--\n::error::\u{1}\u{FFFF}";

fn elements<'a>(document: &'a Document, tag: &str) -> Vec<Node<'a, 'a>> {
    document.descendants().filter(|node| node.has_tag_name(tag)).collect()
}

fn check(folder: &Folder, format: &str, flags: &[&str], code: i32) -> String {
    let arguments = [&["check", ".", "--max-steps", "100", "--format", format], flags].concat();
    folder.tacit(&arguments).exits(code).stdout
}

/// A certificate whose one claim is wrong, under a name that no claims file could give it.
fn hostile_certificate() -> Folder {
    let certificate = format!(
        r#"Certificate(format: 1, definitions: [], claims: [(name: {HOSTILE:?}, step: 0)],
            steps: [(rule: "R-SWAP", premises: [], conclusion: "C <-> zap")])"#
    );
    Folder::with(&[(&format!("{HOSTILE}.ron"), &certificate)])
}

#[test]
fn junit_has_a_case_for_each_claim() {
    let folder = Folder::with(&[("a.tacit", CLAIMS), ("b.tacit", "claim: I x --> x")]);
    let xml = check(&folder, "junit", &["--allow-open"], 1);
    let document = Document::parse(&xml).unwrap();
    let counts = |node: &Node| {
        ["tests", "failures", "errors"].map(|key| node.attribute(key).unwrap().to_owned())
    };
    assert_eq!(counts(&document.root_element()), ["6", "2", "1"]);
    let suites: Vec<_> = elements(&document, "testsuite").iter().map(counts).collect();
    assert_eq!(suites, [["5", "2", "1"], ["1", "0", "0"]]);
    let describe = |case: &Node| {
        let [name, line] = ["name", "line"].map(|key| case.attribute(key).unwrap());
        format!("{name} {line} {}", case.first_element_child().unwrap().tag_name().name())
    };
    let cases: Vec<_> = elements(&document, "testcase").iter().map(describe).collect();
    let expected = ["good 1 system-out", "bad 2 failure", "holds 3 failure", "later 4 skipped"];
    assert_eq!(cases[..4], expected);
    assert_eq!(cases[4], "long 5 error");
    let failures = elements(&document, "failure");
    assert!(failures[0].text().unwrap().starts_with("C ↔ zap\n"));
    assert_eq!(failures[1].attribute("message"), Some("proved, but expected to be refuted"));
}

#[test]
fn github_marks_the_claims_that_fail() {
    let folder = Folder::with(&[("a.tacit", CLAIMS)]);
    let text = check(&folder, "github", &["--allow-open"], 1);
    let starts = [
        "::error file=a.tacit,line=2,title=bad%3A refuted::C ↔ zap%0A",
        "::error file=a.tacit,line=3,title=holds%3A proved%2C but expected to be refuted::I x → x",
        "::warning file=a.tacit,line=4,title=later%3A open::",
        "::error file=a.tacit,line=5,title=long%3A unknown::",
        "5 claims: 2 proved, 1 refuted, 1 open, 1 unknown; 3 failed",
    ];
    assert_eq!(text.lines().count(), starts.len(), "{text}");
    assert!(text.lines().zip(starts).all(|(line, start)| line.starts_with(start)), "{text}");
    assert!(check(&folder, "github", &[], 1).contains("::error file=a.tacit,line=4,"));
}

#[test]
fn a_syntax_error_shows_in_both() {
    let folder = Folder::with(&[("a.tacit", "\nclaim: x swpa |-> ?")]);
    let annotation =
        "::error file=a.tacit,line=2,col=10::unknown word `swpa`%0Ahelp: did you mean `swap`?\n";
    assert_eq!(check(&folder, "github", &[], 2), annotation);
    let xml = check(&folder, "junit", &[], 2);
    let document = Document::parse(&xml).unwrap();
    assert_eq!(document.root_element().attribute("errors"), Some("1"));
    assert_eq!(elements(&document, "error")[0].attribute("message"), Some("unknown word `swpa`"));
}

#[test]
#[cfg(unix)]
fn names_stay_text_in_junit() {
    let xml = hostile_certificate().tacit(&["audit", ".", "--format", "junit"]).exits(1).stdout;
    let document = Document::parse(&xml).unwrap();
    let shown = r#"a_%0A&<b>"',:]]>--\n::error::\u{1}\u{ffff}"#;
    let [case] = elements(&document, "testcase")[..] else { panic!("{xml}") };
    assert_eq!(case.attribute("name"), Some(shown));
    assert_eq!(case.attribute("file"), Some(&*format!("./{shown}.ron")));
}

#[test]
#[cfg(unix)]
fn names_stay_text_in_github() {
    let text = hostile_certificate().tacit(&["audit", ".", "--format", "github"]).exits(1).stdout;
    let shown = "a_%250A&<b>\"'%2C%3A]]>--%0A%3A%3Aerror%3A%3A\\u{1}\u{FFFF}";
    assert_eq!(text.lines().count(), 2, "{text}");
    assert!(text.starts_with(&format!("::error file={shown}.ron,line=")), "{text}");
    assert!(text.contains(&format!(",title={shown}%3A invalid::")), "{text}");
}
