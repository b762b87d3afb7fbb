use super::{ODD_FILE, VERDICTS, doubling, huge, odd_names};
use crate::support::{Folder, project, tacit};

const PACKAGES: &str = r"\usepackage{amsmath,amssymb,graphicx,ebproof}";

/// The log of pdflatex on `out.tex`.
fn log(folder: &Folder) -> String {
    let run = folder.tool("pdflatex", &["-interaction=batchmode", "-halt-on-error", "out.tex"]);
    let log = String::from_utf8_lossy(&std::fs::read(folder.path("out.log")).unwrap()).into_owned();
    assert_eq!(run.code, Some(0), "{}", log.split_once("\n!").map_or(&*log, |parts| parts.1));
    log
}

/// The text of the pages without its spaces. Nothing may overflow, be scaled or go missing.
fn compiled(folder: &Folder) -> String {
    let is_fault = |line: &&str| {
        ["Overfull", "Package tacit Warning", "Missing character"].iter().any(|f| line.contains(f))
    };
    assert_eq!(log(folder).lines().filter(is_fault).collect::<Vec<_>>(), [""; 0]);
    let text = folder.tool("pdftotext", &["-raw", "out.pdf", "-"]).exits(0).stdout;
    text.split_whitespace().collect()
}

fn export(folder: &Folder, inputs: &[&str], code: i32) -> String {
    folder.tacit(&[&["export", "--format", "latex", "-o", "out.tex"], inputs].concat()).exits(code);
    compiled(folder)
}

#[track_caller]
fn assert_shows(text: &str, parts: &[&str]) {
    for part in parts {
        let start: String = text.chars().take(3000).collect();
        assert!(text.contains(&part.replace(' ', "")), "no `{part}` in {start}");
    }
}

/// A paper whose body is `body`, in LaTeX's default fonts.
fn write_paper(folder: &Folder, class_options: &str, body: &str) {
    let class = format!(r"\documentclass[{class_options}]{{article}}");
    folder.write(
        "out.tex",
        format!("{class}{PACKAGES}\n\\begin{{document}}\n{body}\n\\end{{document}}"),
    );
}

#[test]
fn the_examples_fit_their_pages() {
    let text = export(&Folder::new(), &[&project("spec/examples")], 0);
    assert_shows(&text, &["figure-3d.concat proved", "C (K q) ⇔ swap zap", "refuted, as expected"]);
}

#[test]
fn the_examples_fit_one_column_of_a_paper() {
    let folder = Folder::new();
    let examples = project("spec/examples/section-4.tacit");
    let flags = ["--format", "latex", "--fragment", "--width", "229", "-o", "part.tex"];
    folder.tacit(&[&["export", &examples], &flags[..]].concat()).exits(0);
    write_paper(&folder, "twocolumn", r"\input{part}");
    assert_shows(&compiled(&folder), &["figure-11 proved", "T-APP"]);
}

#[test]
fn a_tree_wider_than_the_line_is_scaled_with_a_warning() {
    let folder = Folder::new();
    let flags = ["--format", "latex", "--fragment", "--width", "2000", "-o", "part.tex"];
    folder.tacit(&[&["derive", "B K I x y : ? => ?"], &flags[..]].concat()).exits(0);
    write_paper(&folder, "", r"\input{part}");
    let log = log(&folder);
    assert!(log.contains("Package tacit Warning") && !log.contains("Overfull"));
}

#[test]
fn every_rule_has_its_figure() {
    let folder = Folder::new();
    folder.write("out.tex", tacit(&["rules", "--format", "latex"]).exits(0).stdout);
    let text = compiled(&folder);
    let book = std::fs::read_to_string(project("spec/standard.rules")).unwrap();
    let names = book.lines().filter_map(|line| line.strip_prefix("rule ")?.split(' ').next());
    assert_shows(&text, &names.collect::<Vec<_>>());
    assert_shows(&text, &["T-B (Figure 10, corrected)", "unless q occurs in v"]);
}

#[test]
fn a_tree_lists_its_premises_in_order() {
    let source =
        tacit(&["derive", "B K W <-> ?", "--format", "latex", "--fragment"]).exits(0).stdout;
    let steps: Vec<_> = source.lines().filter(|line| line.starts_with("  \\infer")).collect();
    insta::assert_snapshot!(steps.join("\n").replace("\\tacit", "\\"), @r"
    \infer{0}[\rule{R-ZAP}]{\combinator{K}\;\leftrightarrow\ \instruction{zap}}
    \infer{0}[\rule{R-DUP}]{\combinator{W}\;\leftrightarrow\ \instruction{dup}}
    \infer{2}[\rule{R-CONCAT}]{\combinator{B}\;\combinator{K}\;\combinator{W}\;\leftrightarrow\ \instruction{zap}\;\instruction{dup}}
    ");
}

#[test]
fn a_split_tree_defines_every_name_that_it_cites() {
    let judgment = format!("? <-> {}", "x dup [swap] dip zap ".repeat(4));
    let source = tacit(&["derive", &judgment, "--format", "latex"]).exits(0).stdout;
    let named = source.matches("\n\\tacitnamed{").count();
    assert!(named > 1 && !source.contains("Left out"));
    for number in 1..=named {
        assert!(source.contains(&format!(r"\tacitnamed{{{number}}}")));
        assert!(source.contains(&format!(r"\hypo{{\tacitsubtree{{{number}}}}}")));
    }
    assert!(!source.contains(&format!(r"\tacitsubtree{{{}}}", named + 1)));
}

#[test]
fn a_simulation_has_its_two_runs_side_by_side() {
    let claim = "claim s: simulate(K (C (W q)) x y z <=> z y x zap swap dup |->* ?) = ?\n";
    let text = export(&Folder::with(&[("a.tacit", claim)]), &["a.tacit", "--trees"], 0);
    assert_shows(&text, &["C (W q) y z ⇔ z y swap dup C-K, P-ZAP", "y z z C-W, P-DUP", "SIM-RUN"]);
}

#[test]
fn failures_show_their_reasons_and_obligations() {
    let text = export(&Folder::with(&[("a.tacit", VERDICTS)]), &["a.tacit"], 1);
    assert_shows(&text, &["false refuted", "wrong invalid", "gap open", "1 obligation"]);
}

#[test]
fn each_claim_can_be_input_on_its_own() {
    let folder = Folder::with(&[("a.tacit", VERDICTS), ("b.tacit", "claim Fine: W <-> dup\n")]);
    let flags = ["--format", "latex", "--fragment-per-claim", "-o", "figures"];
    folder.tacit(&[&["export", "a.tacit", "b.tacit"], &flags[..]].concat()).exits(1);
    let restyle = r"\newcommand{\tacitinstruction}[1]{\textrm{OP#1}}";
    let inputs = r"\input{figures/Fine-2}\input{figures/fine}\input{figures/false}";
    write_paper(&folder, "", &format!("{restyle}{inputs}"));
    let text = compiled(&folder);
    assert_shows(&text, &["W ↔ OPdup", "OPswap OPzap", "false refuted"]);
    assert!(!text.contains("proved") && !text.contains("admit"));
}

#[test]
fn names_stay_text() {
    let folder = odd_names();
    let text = export(&folder, &["foreign.ron", ODD_FILE], 0);
    let name = r#"a_b%c&amp;<b>"q'\N}{#$~^--><!--é.λ[U+4E2D]"#;
    assert_shows(&text, &[name, ODD_FILE, "naïve_1", "größe_1", r"line\n\end{document}"]);
    let flags = ["--format", "latex", "--fragment", "-o", "part.tex"];
    folder.tacit(&[&["export", "foreign.ron", ODD_FILE], &flags[..]].concat()).exits(0);
    write_paper(&folder, "", r"\input{part}");
    assert_shows(&compiled(&folder), &[r#"b%c&amp;<b>"q"#, "--><!--"]);
}

#[test]
fn a_redex_is_broken_to_fit_the_narrowest_line() {
    let claim = "claim s: simulate(K (B (I (C I W (C I I q)))) I <=> ? |->* ?) = ?\n";
    let text = export(&Folder::with(&[("a.tacit", claim)]), &["a.tacit", "--width", "200"], 0);
    assert_shows(&text, &["s proved", "I (C I W (C I I q))"]);
}

#[test]
fn long_names_are_broken() {
    let (name, word) = ("W".repeat(300), "m".repeat(300));
    let claims = format!(
        "opaque {word}\nclaim {name}: K {word} x -->* {word}\nclaim: {word} ~ {word}\n\
         refute: {word} ~ x\nclaim: simulate(? <=> {word} dup |->* ?) = ?\n"
    );
    let file = format!("{}.tacit", &name[..200]);
    assert_shows(&export(&Folder::with(&[(&file, &claims)]), &[&file], 0), &[&name]);
}

#[test]
fn huge_and_shared_derivations_stay_small_and_say_what_is_left_out() {
    let folder = Folder::with(&[("a.tacit", &huge()), ("b.ron", &doubling(60))]);
    let text = export(&folder, &["a.tacit", "b.ron", "--max-shown", "70"], 0);
    assert_shows(
        &text,
        &["of the steps. Raise", "Left out: the steps before the last", "doubling proved"],
    );
    assert!(folder.read("out.tex").len() < 1_000_000);
}

#[test]
fn the_steps_shown_and_those_left_out_add_up() {
    let folder = Folder::with(&[("a.ron", &doubling(60))]);
    let run = folder.tacit(&["export", "a.ron", "--format", "latex", "--max-shown", "2"]).exits(0);
    assert_eq!(run.stdout.matches("S-CONCAT").count(), 1);
    run.prints(r"\hypo{\vdots}").prints("Left out: 59 of the steps");
}

#[test]
fn a_shared_reduction_of_no_steps_is_one_row() {
    let certificate = doubling(60).replace("S-CONCAT", "C-TRANS").replace("S-EMPTY", "C-REFL");
    let folder = Folder::with(&[("a.ron", &certificate.replace("q <=> eps", "x -->* x"))]);
    let run = folder.tacit(&["export", "a.ron", "--format", "latex"]).exits(0);
    assert_eq!(run.stdout.matches("\\tacitrow{%").count(), 1);
}

#[test]
fn another_rule_book_is_named() {
    let folder = Folder::with(&[("a.tacit", "claim u: x unit |-> [x]\n")]);
    let text = export(&folder, &["a.tacit", "--rules", &project("spec/variants/unit.rules")], 0);
    assert_shows(&text, &["unit.rules: P-UNIT added"]);
}

#[test]
fn a_flag_for_latex_is_refused_with_another_format() {
    let folder = Folder::with(&[("a.tacit", VERDICTS)]);
    let run = folder.tacit(&["export", "a.tacit", "--format", "html", "--fragment"]);
    run.exits(2).complains("--fragment needs --format latex");
}
