//! Users' text in LaTeX. It stays text under pdfLaTeX's default font encoding, and under T1.

use unicode_normalization::UnicodeNormalization;

/// A run of characters wider than this, in points, may be broken anywhere.
pub(super) const UNBROKEN: f32 = 60.0;

#[rustfmt::skip]
const SPECIALS: [(char, &str); 16] = [
    ('\\', r"\textbackslash{}"), ('{', r"\{"), ('}', r"\}"), ('$', r"\$"), ('&', r"\&"),
    ('#', r"\#"), ('%', r"\%"), ('_', r"\_"), ('^', r"\textasciicircum{}"),
    ('~', r"\textasciitilde{}"), ('<', r"\textless{}"), ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"), ('\'', r"\textquotesingle{}"), ('`', r"\textasciigrave{}"),
    ('"', r"\texttt{\symbol{34}}"),
];

#[rustfmt::skip]
const LETTERS: [(char, &str); 19] = [
    ('ß', r"\ss"), ('æ', r"\ae"), ('Æ', r"\AE"), ('œ', r"\oe"), ('Œ', r"\OE"), ('ø', r"\o"),
    ('Ø', r"\O"), ('ł', r"\l"), ('Ł', r"\L"), ('ı', r"\i"), ('§', r"\S"), ('…', r"\dots"),
    ('–', r"\textendash"), ('—', r"\textemdash"), ('─', "-"), ('‘', "`"), ('’', "'"),
    ('“', r"\textquotedblleft"), ('”', r"\textquotedblright"),
];

/// Combining marks, with the accent commands that draw them.
#[rustfmt::skip]
const ACCENTS: [(char, char); 13] = [
    ('\u{300}', '`'), ('\u{301}', '\''), ('\u{302}', '^'), ('\u{303}', '~'), ('\u{304}', '='),
    ('\u{306}', 'u'), ('\u{307}', '.'), ('\u{308}', '"'), ('\u{30A}', 'r'), ('\u{30B}', 'H'),
    ('\u{30C}', 'v'), ('\u{323}', 'd'), ('\u{327}', 'c'),
];

#[rustfmt::skip]
const SYMBOLS: [(char, &str); 54] = [
    ('→', r"\rightarrow"), ('↦', r"\mapsto"), ('⊳', r"\rhd"), ('↔', r"\leftrightarrow"),
    ('⇔', r"\Leftrightarrow"), ('⇒', r"\Rightarrow"), ('⊢', r"\vdash"), ('∼', r"\sim"),
    ('★', r"\star"), ('⟦', r"\mathopen{[\![}"), ('⟧', r"\mathclose{]\!]}"),
    ('«', r"\mathopen{\vcenter{\hbox{$\scriptstyle\ll$}}}"),
    ('»', r"\mathclose{\vcenter{\hbox{$\scriptstyle\gg$}}}"), ('⟨', r"\langle"), ('⟩', r"\rangle"),
    ('α', r"\alpha"), ('β', r"\beta"), ('γ', r"\gamma"), ('δ', r"\delta"), ('ε', r"\varepsilon"),
    ('ζ', r"\zeta"), ('η', r"\eta"), ('θ', r"\theta"), ('ι', r"\iota"), ('κ', r"\kappa"),
    ('λ', r"\lambda"), ('μ', r"\mu"), ('ν', r"\nu"), ('ξ', r"\xi"), ('ο', "o"), ('π', r"\pi"),
    ('ρ', r"\rho"), ('ς', r"\varsigma"), ('σ', r"\sigma"), ('τ', r"\tau"), ('υ', r"\upsilon"),
    ('φ', r"\varphi"), ('χ', r"\chi"), ('ψ', r"\psi"), ('ω', r"\omega"), ('Γ', r"\Gamma"),
    ('Δ', r"\Delta"), ('Θ', r"\Theta"), ('Λ', r"\Lambda"), ('Ξ', r"\Xi"), ('Π', r"\Pi"),
    ('Σ', r"\Sigma"), ('Υ', r"\Upsilon"), ('Φ', r"\Phi"), ('Ψ', r"\Psi"), ('Ω', r"\Omega"),
    ('×', r"\times"), ('≈', r"\approx"), ('↤', r"\mathrel{\reflectbox{$\mapsto$}}"),
];

fn look_up<T: Copy>(table: &[(char, T)], character: char) -> Option<T> {
    table.iter().find(|row| row.0 == character).map(|row| row.1)
}

/// The command for a Greek letter or one of the paper's symbols, in math mode.
pub(super) fn symbol(character: char) -> Option<&'static str> {
    look_up(&SYMBOLS, character)
}

fn accented(character: char) -> Option<String> {
    let [letter, mark] = std::iter::once(character).nfd().collect::<Vec<_>>()[..] else {
        return None;
    };
    let accent = look_up(&ACCENTS, mark).filter(|_| letter.is_ascii_alphabetic())?;
    Some(format!("\\{accent}{{{letter}}}"))
}

/// One character in text mode, and a generous guess at its width in points.
fn glyph(character: char) -> (String, f32) {
    let known = match character {
        'm' | 'w' => return (character.into(), 8.4),
        'a'..='z' | '0'..='9' | '-' | '.' | ' ' => return (character.into(), 5.3),
        'M' | 'W' => return (character.into(), 10.5),
        ' '..='~' => {
            return (look_up(&SPECIALS, character).map_or(character.into(), Into::into), 7.8);
        }
        '₀'..='₉' => Some(format!("$_{}$", u32::from(character) - u32::from('₀'))),
        _ => look_up(&LETTERS, character).map(|letter| format!("{{{letter}}}")),
    };
    let known = known.or_else(|| symbol(character).map(|symbol| format!("${symbol}$")));
    match known.or_else(|| accented(character)) {
        Some(known) => (known, 10.0),
        None => (format!("\\tacitchar{{{:04X}}}{{{character}}}", u32::from(character)), 48.0),
    }
}

/// The text in runs, each with its width. A run ends after a space, or once it is long.
pub(super) fn runs(text: &str) -> Vec<(String, f32)> {
    let mut runs = Vec::new();
    let (mut run, mut width) = (String::new(), 0.0);
    for character in text.nfc() {
        let (glyph, more) = glyph(character);
        if width > UNBROKEN || run.ends_with(' ') {
            runs.push((std::mem::take(&mut run), std::mem::take(&mut width)));
        }
        // `--` and `,,` are ligatures.
        if matches!(character, '-' | ',') && run.ends_with(character) {
            run += "{}";
        }
        run += &glyph;
        width += more;
    }
    runs.push((run, width));
    runs
}

/// Text that can be broken into lines, even if it has no space.
pub(super) fn text(text: &str) -> String {
    let mut out = String::new();
    for (run, _) in runs(text) {
        match run.as_str() {
            " " => out += "\\ ",
            _ if out.is_empty() || out.ends_with(' ') => out += &run,
            _ => out.extend(["\\tacitbreak{}", &run]),
        }
    }
    out
}

pub(super) fn width(text: &str) -> f32 {
    runs(text).iter().map(|run| run.1).sum()
}
