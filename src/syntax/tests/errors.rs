//! Each slip gets a message with its place, its cause and its fix.

use super::{claiming, errors_of, read};
use crate::error::Diagnostic;

fn words(diagnostic: &Diagnostic) -> String {
    format!("{} / {}", diagnostic.message(), diagnostic.help().unwrap_or_default())
}

/// Each row is a judgment, the text from the place of its one message on, and part of the message.
fn check(rows: &[(&str, &str, &str)], messages: impl Fn(&str) -> Vec<Diagnostic>) {
    let wrong = rows.iter().filter_map(|&(typed, place, part)| {
        let found = messages(typed);
        let column =
            typed.strip_suffix(place).map(|before| "claim: ".len() + 1 + before.chars().count());
        let is_right = matches!(&found[..], [only]
            if words(only).contains(part) && only.line_and_column() == Some(3).zip(column));
        (!is_right).then(|| {
            format!("{typed}\n{}", found.iter().map(|d| d.to_string()).collect::<String>())
        })
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

fn refused(rows: &[(&str, &str, &str)]) {
    check(rows, |typed| errors_of(claiming(typed)));
}

#[test]
fn unknown_words() {
    refused(&[
        ("x y swpa |->* ?", "swpa |->* ?", "unknown word `swpa` / did you mean `swap`"),
        ("𝑥𝑦swpa ↦∗ ?", "swpa ↦∗ ?", "did you mean `swap`"),
        (r"$x\;y\;swp \mapsto ?$", r"swp \mapsto ?$", "did you mean `swap`"),
        (r"$x\;drop \mapsto ?$", r"drop \mapsto ?$", "Factor"),
        ("1 2 drop |->* ?", "drop |->* ?", "Factor; here it is `zap`"),
        ("1 [] curry |->* ?", "curry |->* ?", "Factor; here it is `cons`"),
        ("1 pop |->* ?", "pop |->* ?", "Joy; here it is `zap`"),
        ("xy swap |-> ?", "xy swap |-> ?", "put spaces between atoms"),
        ("Omgea -->* ?", "Omgea -->* ?", "did you mean `Omega`"),
        ("S \u{41A} K --> ?", "\u{41A} K --> ?", "is not the Latin letter `K`"),
        ("K nip --> ?", "nip --> ?", "`nip` is a program, but a term is expected"),
    ]);
}

#[test]
fn brackets() {
    refused(&[
        ("((SS)K)((S(K -->* ?", "(K -->* ?", "this `(` is not closed"),
        ("x [dup) call |-> ?", "[dup) call |-> ?", "expected `]`, found `)`"),
        ("K x) --> x", ") --> x", "closes no bracket"),
        ("x (dup) call |->* ?", "(dup) call |->* ?", "programs quote with `[ ]` / `( )` belongs"),
        ("[x] i |> ?", "[x] i |> ?", "expressions quote with `( )`"),
        ("K () --> ?", ") --> ?", "expected a term"),
        (r"$K x y \to x", r"$K x y \to x", "math is not closed"),
    ]);
}

#[test]
fn other_notations() {
    refused(&[
        ("λx.x", ".x", "lambda notation"),
        ("(λx. x) y -->* ?", ". x) y -->* ?", "lambda notation"),
        (r"\x -> x", r"\x -> x", "lambda notation"),
        (r"$\lambda x.x \to ?$", r".x \to ?$", "lambda notation"),
        ("s[k][k]", "s[k][k]", "Wolfram notation for `S K K`"),
        ("s[k][k][x] -->* ?", "[k][k][x] -->* ?", "Wolfram notation for `S K K`"),
        ("``skk", "``skk", "Unlambda notation"),
        ("K x y = x", "K x y = x", "write `-->*`"),
        ("x ← K x y", "← K x y", "swap the sides"),
        ("K x y ↛ y", "↛ y", "`refute`"),
        ("K x ... --> x", "... --> x", "left out"),
        (r"K x y \red x", r"\red x", "macros are not expanded"),
    ]);
}

#[test]
fn damaged_text() {
    refused(&[
        ("K x y â†’ x", "†’ x", "`â†’` is `→` in the wrong encoding"),
        ("(x) zap |> Îµ", "Îµ", "is `ε` in the wrong encoding"),
        ("K x y ? x", "K x y ? x", "lost it when it was saved"),
        ("K x y \u{FFFD} x", "\u{FFFD} x", "damaged"),
    ]);
}

#[test]
fn missing_parts() {
    refused(&[
        ("x zap |->", "", "expected a program / the empty program is `eps`"),
        ("term X = K", "term X = K", "`term` starts a statement"),
        ("--> x", "--> x", "expected a term"),
        ("? --> x", "? --> x", "`_ --> ?`"),
        ("[dup]_0 |-> ?", "0 |-> ?", "at least 1"),
        ("I : a -> a => ?", "I : a -> a => ?", "`-call->` or `-cons->`"),
    ]);
}

#[test]
fn surprising_readings_get_a_note() {
    let rows = [
        ("Kestrel x y -->* ?", "Kestrel x y -->* ?", "letter by letter, as `K e s t r e l`"),
        ("skk x -->* ?", "skk x -->* ?", "as `s k k` / combinators are upper-case: `SKK`"),
        ("omega -->* ?", "omega -->* ?", "did you mean `Omega`"),
        ("x dup --> x x", "dup --> x x", "reduce with `|->`"),
        ("[dup] i |->* ?", "i |->* ?", "Joy's `i` is `call`"),
        ("3 4 2dup |->* ?", "2dup |->* ?", "the numeral `2`, then `dup`"),
        ("𝑥zap ↦ ∗ 𝜀", "∗ 𝜀", "write `|->*` with no space"),
        ("(x) DUP |>* ?", "DUP |>* ?", "inert word / did you mean the combinator `dup`"),
        ("K x y --> \u{445}", "\u{445}", "is not the Latin letter `x`"),
    ];
    check(&rows, |typed| claiming(typed).unwrap().notes);
}

#[test]
fn every_error_of_a_file_is_reported_once() {
    let errors = errors_of(read(
        "term Id = λx.x
term K = I
claim a: Id x --> x
claim b: x swpa |-> ?
cliam c: I x --> x
claim a: I x --> x
claim d I x --> x
claim e: C (K q) <=> swap zap  by S-CONCAT
  C q <=> swp
  K q <=> zap)
combinator (x) (x) same = (x)
",
    ));
    let places: Vec<_> = errors.iter().filter_map(Diagnostic::line_and_column).collect();
    let expected = [(1, 13), (2, 6), (4, 12), (5, 1), (6, 1), (7, 9), (9, 11), (10, 14), (11, 17)];
    assert_eq!(places, expected, "{errors:#?}");
    assert!(words(&errors[3]).contains("did you mean `claim`"));
    assert!(words(&errors[4]).contains("line 3 already has a claim named `a`"));
}
