//! What people type and paste reads as its clean form.

use super::{claiming, printed, read};

/// Each pair is a judgment as it was typed, and its links as they are printed.
fn reads_as(pairs: &[(&str, &str)]) {
    let wrong = pairs.iter().filter_map(|&(typed, clean)| match claiming(typed) {
        Ok(file) if printed(&file).join(" ; ") == clean && file.notes.is_empty() => None,
        Ok(file) => Some(format!("{typed}\n  gave {:?} {:?}", printed(&file), file.notes)),
        Err(error) => Some(error.to_string()),
    });
    let wrong: Vec<_> = wrong.collect();
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn habits() {
    reads_as(&[
        ("B(BC)Kxyzw->*xwz", "B (B C) K x y z w -->* x w z"),
        ("((((S(KS))K)f)g)x →* (f(gx))", "S (K S) K f g x -->* f (g x)"),
        ("S(K(S))(K)(f)(g)(x) ⟶* f(g(x))", "S (K S) K f g x -->* f (g x)"),
        ("3 4 SWAP Dup ↦* 4 3 3", "3 4 swap dup |->* 4 3 3"),
        ("Kx1y'--->x1", "K x1 y' --> x1"),
        ("K x_1 x₂ -->_cbv+ x1", "K x1 x2 -->cbv+ x1"),
        ("x_1 dup|->x1 x₁", "x1 dup |-> x1 x1"),
        ("K x y --> x.", "K x y --> x"),
        ("K x y --> * x", "K x y -->* x"),
        ("cbn(I) := call", "cbn(I) = call"),
        ("<<I>> = call", "cbn(I) = call"),
        ("x [dup]2 3 |-> ?", "x [dup]_2 3 |-> ?"),
        ("x [dup] 2 |-> ?", "x [dup] 2 |-> ?"),
    ]);
}

#[test]
fn text_from_a_pdf() {
    reads_as(&[
        ("W (K (C 𝑞)) 𝑥𝑦 ⇔ 𝑦𝑥dup zap swap", "W (K (C q)) x y <=> y x dup zap swap"),
        ("K I𝑥𝑦 −→(I𝑦) −→𝑦", "K I x y --> I y ; I y --> y"),
        ("⟨𝐾𝐼𝑥⟩= 𝑥[]1 [ [zap] dip ]2 ★★", "cbv(K I x) = x []_1 [[zap] dip]_2 * *"),
        ("𝑦𝑥𝜀[ [zap] dip ]2 ★★ ↦→∗ 𝑥", "y x [[zap] dip]_2 * * |->* x"),
        ("{(𝑥) (𝑦)}[(𝑦) (𝑥)] = () cons dip", "{(x) (y)}[(y) (x)] = () cons dip"),
        ("𝑥𝑦swap 7→ 𝑦𝑥", "x y swap |-> y x"),
        ("7 dup 7−→∗ 7 7", "7 dup |->* 7 7"),
        ("I 7→ 7", "I 7 --> 7"),
        ("𝐾𝑥𝑦 −→ ∗ 𝑥", "K x y -->* x"),
        ("𝑥1𝑥′ 𝑠𝑤𝑎𝑝 𝑛𝑖𝑝 ↦ ?", "x1 x' swap [zap] dip |-> ?"),
        ("𝑥𝗓𝖺𝗉 𝑦𝚍𝚞𝚙 ⟼ ɛ", "x zap y dup |-> eps"),
        ("𝐾 𝑂𝑚𝑒𝑔𝑎 Ω →⁺ ?", "K (W I (W I)) (W I (W I)) -->+ ?"),
        ("ﬁrst‐order [dup] dip", "first-order [dup] dip"),
        ("𝐾𝑥 =⇒ ?", "K x => ?"),
        ("C 𝑞 ⇐⇒ swap", "C q <=> swap"),
        ("C ←→ swap", "C <-> swap"),
        ("≪ I ≫ = call", "cbn(I) = call"),
        ("I 𝑥 ↠ 𝑥", "I x -->* x"),
    ]);
}

#[test]
fn latex() {
    reads_as(&[
        (r"$3\;4\;\text{swap}\ \mathsf{dup} \mapsto^{*} 4\;3\;3$", "3 4 swap dup |->* 4 3 3"),
        (
            r"K\left(W\,q\right) \Leftrightarrow \operatorname{zap}\,\operatorname{dup}",
            "K (W q) <=> zap dup",
        ),
        (
            r"$$3 4 \text{[zap]} \operatorname{dip} \mapsto 3 \operatorname{zap} 4$$",
            "3 4 [zap] dip |-> 3 zap 4",
        ),
        (r"\(yx \text{ swap } \longmapsto ^\ast xy\)", "y x swap |->* x y"),
        (r"\[ K x_{1} x^\prime \to_{\mathrm{cbv}}^{+} x_1 \]", "K x1 x' -->cbv+ x1"),
        (r"$K \alpha_1 \varphi' \xrightarrow{*} \alpha_1$.", "K α1 φ' -->* α1"),
        (r"$x~{\sf zap} \overset{+}{\mapsto} \varepsilon$", "x zap |->+ eps"),
        (
            r"$I \colon a \xrightarrow{\text{call}} a \Rightarrow \lbrack\rbrack$",
            "I : a -call-> a => []",
        ),
        (
            r"$\langle K x \rangle = x\,[[\mathit{zap}]\,\mathit{dip}]_{2} \star$",
            "cbv(K x) = x [[zap] dip]_2 *",
        ),
        (r"$\llbracket \texttt{dup} \rrbracket = W$", "comb(dup) = W"),
        (r"$\ll I \gg = \mathsf{call}$", "cbn(I) = call"),
        (r"$\{(x)\}[(x)] = \epsilon$", "{(x)}[(x)] = eps"),
        (r"$x$ zap $\mapsto$ $\varepsilon$", "x zap |-> eps"),
        (r"K x y $\to$ x  # costs $5", "K x y --> x"),
        (r"$\textcolor{red}{K x y} \twoheadrightarrow \underline{x}$", "K x y -->* x"),
        (r"$K \Omega x \to \Omega$", "K (W I (W I)) x --> W I (W I)"),
        (r"$x \sim x$", "x ~ x"),
        (
            "$\\begin{aligned} K I x y &\\to I y \\\\[2pt]\n  &\\to y \\end{aligned}$",
            "K I x y --> I y ; I y --> y",
        ),
        ("$K I x y \\to I y$\n  $\\to y$", "K I x y --> I y ; I y --> y"),
        (r"$C \leftrightarrow \mathsf{swap}$  by R–SWAP", "C <-> swap"),
    ]);
}

#[test]
fn word_processors() {
    reads_as(&[
        ("K\u{A0}x’\u{202F}y\u{200B} –>\u{2009}x′", "K x' y --> x'"),
        ("K x″ y´ —> x''", "K x'' y' --> x''"),
        ("x y sw\u{AD}ap |–> y x", "x y swap |-> y x"),
        ("C ↔\u{FE0F} \u{202A}swap\u{202C}", "C <-> swap"),
        ("x\u{200D} dup\u{2060} ↦ x x", "x dup |-> x x"),
        ("I x \u{F0E0} x", "I x --> x"),
        ("Ｋ（Ｉ ｘ）ｙ ➔ ？", "K (I x) y --> ?"),
    ]);
}

#[test]
fn a_dollar_before_digits_is_a_shared_name_unless_the_judgment_is_math() {
    let file =
        read("term $0 = K x\nterm T = $W\\,I$\nclaim: $0 T --> x\nclaim: $0 \\to 1$").unwrap();
    assert_eq!(printed(&file), ["K x (W I) --> x", "0 --> 1"]);
}

#[test]
fn long_lines_are_read_whole_wherever_they_are_cut() {
    for padding in (1 << 16) - 90..(1 << 16) + 10 {
        let typed = format!("K x12{} y' -->cbv* x12", " ".repeat(padding));
        assert_eq!(printed(&claiming(&typed).unwrap()), ["K x12 y' -->cbv* x12"], "{padding}");
    }
}
