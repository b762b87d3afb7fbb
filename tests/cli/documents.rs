//! Claims in folders, Markdown and LaTeX.

use crate::support::{Folder, project, tacit};

/// `file:line name` for each claim, all of which must be as expected.
fn found(folder: &Folder, paths: &[&str]) -> Vec<String> {
    let report = folder.tacit(&[&["check", "--format", "json"], paths].concat()).exits(0).json();
    let place = |claim: &serde_json::Value| {
        format!("{}:{} {}", claim["file"], claim["line"], claim["name"]).replace('"', "")
    };
    report["claims"].as_array().unwrap().iter().map(place).collect()
}

const MARKDOWN: &str = "# Notes
claim prose: I x --> y

```tacit
term T = C I
claim first: T x f -->* f x
```

1. In a list:

   ~~~ {.tacit}
   claim listed: T x f
     --> I f x
   ~~~

> ```tacit title=\"quoted\"
> claim quoted: T x f
> \t--> I f x
> ```

````markdown
```tacit
claim shown: I x --> y
```
````

```tacitly
claim other: I x --> y
```

<!--
```tacit
claim hidden: I x --> y
```
-->
";

const LATEX: &str = r"\begin{document}
100\% tacit: claim escaped: I x --> y
\verb|\begin{tacit}| \verb+% tacit: claim inline: I x --> y+
  \begin{tacit}
    term T = C I  % a comment
    claim first: T x f
      --> I f x
  \end{tacit}
Text \\% tacit: claim beside: $T\,x\,f \to I\,f\,x$
and more text
% tacit:   $\to f\,x$
% \begin{tacit} claim out: I x --> y \end{tacit}
\begin{verbatim}
% tacit: claim shown: I x --> y
\end{verbatim}
\begin{tacit*}claim hidden: I x --> x\end{tacit*}
%%tacit:claim tight: I x --> x
\end{document}
";

#[test]
fn markdown_blocks_share_definitions_and_keep_their_lines() {
    for text in [MARKDOWN.to_owned(), MARKDOWN.replace('\n', "\r\n"), MARKDOWN.replace('\n', "\r")]
    {
        let folder = Folder::with(&[("a.md", &text)]);
        assert_eq!(found(&folder, &["a.md"]), ["a.md:6 first", "a.md:12 listed", "a.md:17 quoted"]);
    }
}

#[test]
fn latex_environments_and_comments_keep_their_lines() {
    let folder = Folder::with(&[("a.tex", LATEX)]);
    let expected = ["a.tex:6 first", "a.tex:9 beside", "a.tex:16 hidden", "a.tex:17 tight"];
    assert_eq!(found(&folder, &["a.tex"]), expected);
    folder.tacit(&["check", "a.tex", "--ascii"]).prints("beside: C I x f --> I f x --> f x");
}

#[test]
fn standard_input_may_be_any_kind_of_document() {
    for (text, count) in
        [(MARKDOWN, "3 claims"), (LATEX, "4 claims"), ("claim: I x -> x", "1 claim")]
    {
        Folder::new().tacit_reading(&["check", "-"], text).exits(0).prints("<stdin>").prints(count);
    }
}

#[test]
fn the_errors_of_all_files_point_into_them_as_typed() {
    let folder = Folder::with(&[
        ("a.md", "- item\n  ```tacit\n  claim: 𝑥𝑦swpa ↦ ?\n  ```\n"),
        ("b.tex", "\nSee % tacit: claim: $K\\,(x \\to x$\n"),
        ("c.tex", "\n\n \\begin{tacit}\nclaim: I x --> x\n"),
    ]);
    let run = folder.tacit(&["check", ".", "a.mb"]).exits(2);
    let run = run.complains("a.md:3:12: unknown word `swpa`").complains("claim: 𝑥𝑦swpa ↦ ?");
    let run = run.complains("b.tex:2:25: this `(` is not closed");
    let run = run.complains("c.tex:3:2: this environment is not closed");
    run.complains("a.mb: no such file").complains("did you mean `a.md`?");
}

#[test]
fn what_looks_checked_and_is_not_gets_a_note() {
    let fence = "```tacit\nclaim: I x --> y\n```\n";
    let folder = Folder::with(&[
        ("a.md", &format!("Text\n\n    {}", fence.replace('\n', "\n    "))),
        ("b.md", &format!("<details>\n{fence}</details>\n")),
        ("c.tex", "% tacit: claim: K I x y --> I y\n%   --> x\n"),
        ("d.md", MARKDOWN),
        ("e.tex", LATEX),
    ]);
    let run = folder.tacit(&["check", "."]).exits(0);
    let run =
        run.complains("a.md:3:5: this block is not checked").complains("b.md:2:1: this block");
    assert_eq!(run.complains("c.tex:2:5: this line is not").stderr.matches("note:").count(), 3);
}

#[test]
fn a_document_without_claims_is_no_success() {
    let folder = Folder::with(&[("a.md", "```\nclaim: I x --> x\n```\n")]);
    folder.tacit(&["check", "a.md"]).exits(2).complains("no claim found");
}

#[test]
#[cfg(unix)]
fn a_folder_is_read_in_order_and_each_file_once() {
    let claim = "claim c: I x --> x";
    let names = ["d/b.TACIT", "d/a/z.tacit", "d/.git/x.tacit", "d/build/x.tacit", "d/x.txt"];
    let folder = Folder::with(&names.map(|name| (name, claim)));
    folder.write("d/build/CACHEDIR.TAG", "");
    std::os::unix::fs::symlink("..", folder.path("d/a/up")).unwrap();
    std::os::unix::fs::symlink("b.TACIT", folder.path("d/c.tacit")).unwrap();
    let expected = ["d/a/z.tacit:1 c", "d/b.TACIT:1 c", "d/x.txt:1 c"];
    assert_eq!(found(&folder, &["d", "d/a", "d/x.txt"]), expected);
}

#[test]
fn the_latex_package_typesets_what_is_checked() {
    let folder = Folder::new();
    folder.tacit(&["init", "."]).exits(0);
    folder.tacit(&["check", "paper.tex"]).exits(0).prints("5 claims").prints("no_normal_form");
    let log = folder.tool("pdflatex", &["-interaction=nonstopmode", "paper.tex"]).exits(0).stdout;
    assert!(!log.contains("Overfull") && !log.contains("Warning"), "{log}");
    let page = folder.tool("pdftotext", &["paper.pdf", "-"]).exits(0);
    let page = page.prints("term Omega = W I (W I)").prints("⇔");
    assert!(!page.stdout.contains("refute"), "{}", page.stdout);
}

#[test]
fn the_claims_of_the_readme_and_the_docs_hold() {
    let run = tacit(&["check", "--allow-open", &project("README.md"), &project("docs")]);
    run.exits(0).prints("README.md").prints("input.md");
}
