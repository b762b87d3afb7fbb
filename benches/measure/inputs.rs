//! Large inputs, shared by the benchmark and the tests.

/// `inside`, in `depth` pairs of brackets.
fn nested(open: &str, inside: &str, close: &str, depth: usize) -> String {
    format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
}

/// The program of the Redex and Coq comparisons. Each copy has six items.
pub fn long_program(copies: usize) -> String {
    "x dup [swap] dip zap ".repeat(copies)
}

/// For every judgment, true claims of about `n` items whose work is linear in `n`.
pub fn families(n: usize) -> Vec<(&'static str, String)> {
    let spine = |head: &str| format!("{head} {}", "I ".repeat(n));
    let identities = spine("I");
    let idle = format!("x {}", "dup zap ".repeat(n / 2));
    let stack = format!("{}{}", "x ".repeat(n / 2), "zap ".repeat(n / 2));
    let program = long_program(n / 6);
    let composed = nested("B K (", "I", ")", n / 2);
    let continued = |depth| nested("K (", "q", ")", depth);
    let zaps = "zap ".repeat(n / 2);
    let expression = "a x (b x) ".repeat(n / 5);
    vec![
        ("program, run at its left end", format!("{idle}|->* ?")),
        ("program, under a deep stack", format!("{stack}|->* ?")),
        ("program, to a state that is not final", format!("{idle}|->+ x dup zap")),
        ("program, one step", format!("{stack}|-> ?")),
        ("spine, any order", format!("{identities}x -->* ?")),
        ("spine, by name", format!("{identities}x -->cbn* ?")),
        ("spine, by value", format!("{identities}x -->cbv* ?")),
        ("spine, to a term that is not normal", format!("{identities}x -->+ I I x")),
        ("spine, one step", format!("{identities}x --> ?")),
        ("nested arguments", format!("{} -->* ?", nested("I (", "x", ")", n))),
        ("expression, transparent", format!("(a) {}|>* ?", "dup zap ".repeat(n / 2))),
        ("expression, opaque", format!("{}{zaps}|>opaque* ?", "(a) ".repeat(n / 2))),
        ("expression, deep quotes", format!("{} |>* ?", nested("(", "(a) i", ")", n))),
        ("`? <-> P`", format!("? <-> {program}")),
        ("`α <-> ?`", format!("{composed} <-> ?")),
        ("`? ~ x`, deep quotations", format!("? ~ {}", nested("[", "", "]", n))),
        ("`α <=> ?`", format!("{} <=> ?", continued(n))),
        ("`? <=>nf P`", format!("? <=>nf {program}")),
        ("`comb`", format!("comb({program}) = ?")),
        ("`normal`", format!("normal {}", spine("x"))),
        ("`regular`", format!("regular {}", nested("B I (", "K", ")", n / 2))),
        ("`proper`", format!("proper {identities}")),
        ("`first-order`", format!("first-order {program}")),
        ("`cbn`", format!("cbn({identities}) = ?")),
        ("`cbv`", format!("cbv({identities}) = ?")),
        ("`α => ?`", format!("{} => ?", nested("K (", "I", ")", n))),
        ("typing", format!("{identities}: ? => ?")),
        ("`optimize`", format!("optimize({}) = ?", "x [] cons call ".repeat(n / 4))),
        ("abstraction", format!("{{{expression}}}[(x)] = ?")),
        ("`qnf`", format!("qnf({composed} q <=> ?) = ?")),
        ("`split`", format!("split({} <=> {zaps}; {zaps}) = ?", continued(n / 2 * 2))),
        ("`simulate`, a whole run", format!("simulate(? <=> {idle}|->* ?) = ?")),
        ("`simulate`, under a deep stack", format!("simulate(? <=> {stack}|->* ?) = ?")),
        ("`simulate`, by name", format!("simulate({identities}x -->cbn* ?)")),
        ("`simulate`, by value", format!("simulate({identities}x -->cbv* ?)")),
        ("`simulate`, typed", format!("simulate({identities}: ? -->cbv ?)")),
        ("`simulate`, abstraction", format!("simulate({{{expression}}}[(x)] = ?)")),
    ]
}

/// Input that is meant to exhaust tacit, and how it must end.
pub struct Hostile {
    pub name: &'static str,
    /// `check` or `audit`.
    pub command: &'static str,
    pub content: Vec<u8>,
    pub status: i32,
    /// Part of the output.
    pub says: &'static str,
}

impl Hostile {
    pub fn file(&self) -> &'static str {
        if self.command == "audit" { "input.ron" } else { "input.tacit" }
    }
}

/// Sixty definitions that each double the last.
fn doubling(sort: &str, first: &str, claim: &str) -> String {
    let definitions = (1..=60).map(|n| format!("{sort} big{n} = big{0} big{0}\n", n - 1));
    format!("{sort} big0 = {first}\n{}claim: {claim}\n", String::from_iter(definitions))
}

pub fn checking(
    name: &'static str,
    text: impl Into<Vec<u8>>,
    status: i32,
    says: &'static str,
) -> Hostile {
    Hostile { name, command: "check", content: text.into(), status, says }
}

/// Input that is past a limit.
pub fn refused() -> Vec<Hostile> {
    let claim = |name, text: String, says| checking(name, format!("claim: {text}\n"), 2, says);
    let binary =
        Vec::from_iter((0..1u32 << 20).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8));
    let ron = format!("Certificate(format: 1, extra: {})", nested("[", "", "]", 3_000_000));
    vec![
        claim("5 million open parentheses", format!("{} --> ?", "(".repeat(5_000_000)), "limit"),
        claim("5 million open brackets", format!("{} |-> ?", "[".repeat(5_000_000)), "limit"),
        claim("a huge subscript", format!("x [dup]_{} * |-> ?", "9".repeat(30)), "subscript"),
        checking("60 doubling terms", doubling("term", "I I", "big60 -->* ?"), 2, "limit"),
        checking("60 doubling programs", doubling("program", "x zap", "big60 |->* ?"), 2, "limit"),
        checking(
            "60 doubling expressions",
            doubling("expression", "(a) i", "big60 |>* ?"),
            2,
            "limit",
        ),
        checking("a file of 40 MB", "# nothing\n".repeat(4_000_000), 2, "limit"),
        checking("a binary file", binary.clone(), 2, "binary"),
        Hostile { command: "audit", ..checking("RON nested 3 million deep", ron, 2, "limit") },
        Hostile { command: "audit", ..checking("a binary certificate", binary, 2, "binary") },
    ]
}

/// Claims whose work never ends.
pub fn endless() -> Vec<Hostile> {
    let claim = |name, text| checking(name, format!("claim: {text}\n"), 1, "--max-st");
    vec![
        claim("a term that grows", "S (S S) S S S S -->* ?"),
        claim("another term that grows", "S S S (S S) S S -->* ?"),
        claim("a term that grows, by name", "W (W W) (W (W W)) -->cbn* ?"),
        claim("a term that grows, by value", "S S S (S S) S S -->cbv* ?"),
        claim("a class of a term that grows", "proper S (S S) S S S S"),
        claim("a program that grows", "[dup dup call] dup call |->* ?"),
        claim("a program that grows behind", "[dup call x] dup call |->* ?"),
        claim(
            "a search among programs that grow",
            "[dup dup call] dup call |->+ [dup dup call] dup call",
        ),
        claim("a quotation that doubles", "[x] [[dup cons] dip dup call] dup call |->* ?"),
        claim("an expression that grows", "(dup dup i) dup i |>* ?"),
        claim("a simulation that never ends", "simulate(? <=> [dup dup call] dup call |->* ?) = ?"),
    ]
}
