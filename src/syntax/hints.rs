//! Messages for the usual slips: a misspelt name, another language's word, another notation.

use super::terms::letters;
use super::{Kind, Problem, Scope, Span, Token};
use crate::lang::Sort;
use crate::text::clipped;

pub(super) const INSTRUCTIONS: [&str; 7] = ["swap", "zap", "dup", "apply", "call", "dip", "cons"];

/// A word of another stack language, that language, and the same thing here.
const FOREIGN_WORDS: [(&str, &str, &str); 19] = [
    ("drop", "Factor", "zap"),
    ("pop", "Joy", "zap"),
    ("curry", "Factor", "cons"),
    ("nip", "Factor", "[zap] dip"),
    ("popd", "Joy", "[zap] dip"),
    ("over", "Factor", "[dup] dip swap"),
    ("rot", "Factor", "[swap] dip swap"),
    ("dupd", "Factor and Joy", "[dup] dip"),
    ("swapd", "Factor and Joy", "[swap] dip"),
    ("swons", "Joy", "swap cons"),
    ("unit", "Joy", "[] cons"),
    ("id", "Joy", "eps"),
    ("exch", "PostScript", "swap"),
    ("execute", "Forth", "call"),
    ("exec", "PostScript", "call"),
    ("tuck", "Forth", "dup [swap] dip"),
    ("keep", "Factor", "[dup] dip swap [call] dip"),
    ("compose", "Factor", "[[call] dip call] cons cons"),
    ("concat", "Joy", "[[call] dip call] cons cons"),
];

const WOLFRAM: &str = "`s[k][k]` is Wolfram notation for `S K K`: terms group with `( )`. Programs, which quote with `[ ]`, reduce with `|->`";
const HOLES: &str = "`?` stands only for a whole side, result or type. If a symbol stood here, the file lost it when it was saved: use UTF-8, or the ASCII spelling";

/// Longer words are not compared, and nor are more candidates, so that a hint costs little.
const LONGEST_COMPARED: usize = 64;
pub(super) const MOST_COMPARED: usize = 5_000;

/// The candidate that `word` is most likely a misspelling of.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    if word.len() > LONGEST_COMPARED {
        return None;
    }
    let word = word.to_lowercase();
    let tolerance = (word.chars().count() / 3).max(1);
    let candidates = candidates.into_iter().take(MOST_COMPARED);
    let close = candidates.filter(|name| name.len().abs_diff(word.len()) <= 2 * tolerance);
    let scored = close.map(|name| (strsim::osa_distance(&word, &name.to_lowercase()), name));
    let plausible = |(distance, name): &(usize, &str)| {
        *distance <= tolerance && *distance < name.chars().count()
    };
    scored.filter(plausible).min().map(|(_, name)| name)
}

pub(super) fn did_you_mean<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<String> {
    nearest(word, candidates).map(|name| format!("did you mean `{name}`?"))
}

/// Help for a word that is not known in a program.
pub(super) fn program_word(word: &str, scope: &Scope) -> String {
    let lower = word.to_lowercase();
    if let Some((_, language, ours)) = FOREIGN_WORDS.iter().find(|row| row.0 == lower) {
        return format!("`{lower}` is a word of {language}; here it is `{ours}`");
    }
    let word = clipped(word, 40);
    match word.as_str() {
        "B" | "C" | "K" | "W" | "I" | "S" => format!("`{word}` is a term, and terms reduce with `-->`"),
        "run" | "cosp" | "sip" => format!("`{word}` belongs to expressions, which reduce with `|>`"),
        _ => did_you_mean(&word, INSTRUCTIONS.into_iter().chain(scope.names_for(Sort::Program))).unwrap_or_else(|| {
            format!("put spaces between atoms; declare a longer one with `opaque {word}`, or define `program {word} = ...`")
        }),
    }
}

pub(super) fn joy_i(span: Span) -> Problem {
    Problem::new(span, "`i` is an atom in a program").help("Joy's `i` is `call` here")
}

/// A note for `2dup`, which is one word in Forth and Factor.
pub(super) fn doubled_word(numeral: &Token, next: Option<&Token>) -> Option<Problem> {
    let word = next.filter(|next| !next.spaced && INSTRUCTIONS.contains(&&*next.text))?;
    let message = format!("`2{0}` was read as the numeral `2`, then `{0}`", word.text);
    let help =
        "to use the word of Forth and Factor, define it under a name that starts with a letter";
    (numeral.text == "2").then(|| Problem::new(numeral.span.to(word.span), message).help(help))
}

/// A note for a word of an expression that has no definition, but looks as if it should.
pub(super) fn inert_word(word: &str, span: Span) -> Option<Problem> {
    let lower = word.to_lowercase();
    let combinator = |ours| format!("did you mean the combinator `{ours}`?");
    let help = match &*lower {
        "drop" | "pop" => combinator("zap"),
        "curry" => combinator("cons"),
        "call" => combinator("i"),
        own @ ("zap" | "run" | "dup" | "cons" | "cosp" | "dip" | "sip") => combinator(own),
        "opaque" => "the arrow for opaque quotes is `|>opaque`, with no space".to_owned(),
        _ => return None,
    };
    let message = format!("`{word}` has no definition, so it is an inert word");
    Some(Problem::new(span, message).help(help))
}

/// A note for a word of a term that looks like a name but was read letter by letter.
pub(super) fn reading_of(word: &str, scope: &Scope, span: Span) -> Option<Problem> {
    letters(word).nth(1)?;
    let mut runs = word.split(|c: char| !c.is_ascii_lowercase());
    let is_wordlike = runs.any(|run| {
        run.len() >= 3
            && run.contains(['a', 'e', 'i', 'o', 'u'])
            && !run.as_bytes().is_sorted_by(|a, b| a < b)
    });
    // Good input comes here too, word after word, so few names are compared.
    let guess =
        nearest(word, scope.names_for(Sort::Term).take(if word.len() < 4 { 0 } else { 100 }));
    let help = match guess {
        Some(name) => format!("did you mean `{name}`?"),
        None if word.chars().all(|c| "bckwis".contains(c)) && word != "bc" => {
            format!("combinators are upper-case: `{}`", clipped(&word.to_uppercase(), 40))
        }
        None if INSTRUCTIONS.contains(&word) => {
            format!("the instruction `{word}` belongs to programs, which reduce with `|->`")
        }
        None if matches!(word, "cbn" | "cbv") => {
            format!("a strategy follows its arrow with no space, as in `-->{word}*`")
        }
        None if is_wordlike || is_capitalized(word) => {
            format!(
                "to make it one name, define it with `term`, or declare `opaque {}`",
                clipped(word, 40)
            )
        }
        None => return None,
    };
    let spaced: Vec<_> = letters(word).take(40).collect();
    let message =
        format!("`{}` was read letter by letter, as `{}`", clipped(word, 40), spaced.join(" "));
    Some(Problem::new(span, message).help(help))
}

/// `Box` or `Kit`, but not `Sfgx`.
fn is_capitalized(word: &str) -> bool {
    let rest = word.get(1..).unwrap_or_default();
    word.starts_with(char::is_uppercase)
        && rest.bytes().all(|byte| byte.is_ascii_lowercase())
        && rest.get(..2).is_some_and(|two| two.starts_with(['e', 'i', 'o', 'u']))
}

pub(super) fn lambda(span: Span) -> Problem {
    let help =
        "write the term with combinators: the identity is `I`, and the constant function `K`";
    Problem::new(span, "this is lambda notation, and terms have no binders").help(help)
}

pub(super) fn round_quotation(span: Span) -> Problem {
    let help = "`( )` belongs to expressions, which reduce with `|>`; in a program it only writes the result `f(x)` of `apply`";
    Problem::new(span, "programs quote with `[ ]`").help(help)
}

/// A token that has no place in an object of that sort.
pub(super) fn unexpected(token: &Token, sort: Sort) -> Problem {
    let help = match (sort, token.kind, &*token.text) {
        (Sort::Term, Kind::Open, "[") if token.spaced => {
            "terms group with `( )`; programs, which quote with `[ ]`, reduce with `|->`"
        }
        (Sort::Term, Kind::Open, "[") => WOLFRAM,
        (Sort::Expression, Kind::Open, "[") => {
            "expressions quote with `( )`; `[ ]` belongs to programs, which reduce with `|->`"
        }
        (_, Kind::Sign, "?") => HOLES,
        (Sort::Term | Sort::Expression, Kind::Sign, "*") => {
            "for many steps, `*` must follow its arrow with no space"
        }
        (Sort::Term | Sort::Program, Kind::Sign, ",") => {
            "give one argument at a time, as in `f(x)(y)`"
        }
        (_, Kind::Sign, "%") => "a comment starts with `#`",
        (_, Kind::Sign, "/") => "a comment starts with `#`, and only rules may write `{T/q}`",
        (Sort::Term, ..) => "a term is made of B C K W I S, atoms, defined names and `( )`",
        (Sort::Program, ..) => "a program is made of atoms, instructions, defined names and `[ ]`",
        (Sort::Expression, ..) => "an expression is made of words and `( )`",
        _ => "a type is a variable, `a -call-> b` or `a -cons-> b`",
    };
    let shown = match token.kind {
        Kind::Labelled => format!("-{}->", clipped(&token.text, 40)),
        _ => clipped(&token.text, 40),
    };
    Problem::new(token.span, format!("expected {}, found `{shown}`", sort.described())).help(help)
}

/// Tokens whose operators fit no form of judgment.
pub(super) fn no_form(tokens: &[Token], operators: &[usize], span: Span) -> Problem {
    const KEYWORDS: [&str; 11] = [
        "normal",
        "regular",
        "proper",
        "first-order",
        "comb",
        "cbn",
        "cbv",
        "optimize",
        "qnf",
        "split",
        "simulate",
    ];
    let has = |text: &str| operators.iter().any(|&at| tokens[at].text == text);
    let first = &*tokens[0].text;
    let is_statement = matches!(first, "claim" | "refute" | "term" | "program" | "combinator");
    let help = match is_statement {
        true => Some(format!("`{first}` starts a statement, in column 0 of a claims file")),
        false => usual_shape(first, has).map(|shape| format!("write {shape}")),
    };
    let help = help.or_else(|| did_you_mean(first, KEYWORDS));
    let is_wolfram = matches!(tokens, [letter, open, ..]
        if letter.text.len() == 1 && letter.kind == Kind::Word && open.text == "[" && !open.spaced);
    let inside = tokens.get(1..tokens.len() - 1).unwrap_or_default();
    let has_lost_arrow = operators.is_empty() && inside.iter().any(|t| t.is(Kind::Sign, "?"));
    let help = help.unwrap_or_else(|| match has("=") {
        _ if is_wolfram => WOLFRAM.to_owned(),
        _ if has_lost_arrow => HOLES.to_owned(),
        true if first == "[" => "the translation of a program is written `comb(P) = T`; to say that one program reduces to another, write `|->*`".to_owned(),
        true => "to say that one side reduces to the other, write `-->*`, `|->*` or `|>*`".to_owned(),
        false => "a judgment has an arrow such as `-->`, `|->`, `|>`, `<->` or `<=>`, or starts with a word such as `normal`".to_owned(),
    });
    match operators.last().map(|&at| &tokens[at]) {
        Some(_) => {
            let used: Vec<_> =
                operators.iter().take(5).map(|&at| format!("`{}`", tokens[at].text)).collect();
            Problem::new(span, format!("no judgment has this shape, with {}", used.join(" then ")))
                .help(help)
        }
        None => Problem::new(span, "expected a judgment, but this has no arrow").help(help),
    }
}

/// How to write the judgment that its first word or its operators suggest.
fn usual_shape(first: &str, has: impl Fn(&str) -> bool) -> Option<&'static str> {
    match first {
        "comb" => Some("`comb(P) = T`"),
        "cbn" | "cbv" => Some("`cbn(T) = P` or `cbv(T) = P`"),
        "optimize" => Some("`optimize(P) = Q`"),
        "qnf" => Some("`qnf(T <=> P) = U`"),
        "split" => Some("`split(T <=> P ; Q) = U ; V`"),
        "simulate" => Some(
            "`simulate(T <=> P |-> Q) = U`, `simulate(T -->cbn U)`, `simulate(T -->cbv U)`, `simulate(T : type -->cbv U)` or `simulate({F}[(x)] = G)`; the first three also with a `*` arrow",
        ),
        "{" => Some("`{F}[(y) (x)] = G`"),
        _ if has(":") && has("-->") => {
            Some("`T : type => P`, with `-call->` or `-cons->` for each arrow of the type")
        }
        _ if has(":") || has("|-") => {
            Some("`x : a, y : b |- T : type => P`; the context may be left out")
        }
        _ => None,
    }
}
