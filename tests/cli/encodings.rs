//! A file gives the same result however an editor saved it, or a message that names the cause.

use serde_json::Value;

use crate::support::{Folder, Run};

const CLEAN: &str = "# Schönfinkel’s combinators
term Omega = W I (W I)
claim loop: Omega →+ Omega
claim steps: 𝐾 I x y
  → I y
  → y
refute wrong: x zap ↦ x
";

fn check(bytes: impl AsRef<[u8]>) -> Run {
    let folder = Folder::new();
    folder.write("a.tacit", bytes);
    folder.tacit(&["check", "a.tacit", "--format", "json"])
}

fn silently(bytes: impl AsRef<[u8]>) -> Value {
    let run = check(bytes).exits(0);
    assert_eq!(run.stderr, "");
    run.json()
}

fn utf_16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

#[test]
fn every_unicode_encoding_and_line_end() {
    let clean = silently(CLEAN);
    assert_eq!(clean["claims"][2]["line"], 7);
    for end in ["\n", "\r\n", "\r", "\r\r\n", "\u{2028}"] {
        let bare = CLEAN.replace('\n', end).replace("  ", "\t");
        let marked = format!("\u{FEFF}{bare}");
        let utf_32 =
            |unit: fn(u32) -> [u8; 4]| marked.chars().flat_map(|c| unit(c.into())).collect();
        let mut saved: Vec<Vec<u8>> = vec![utf_32(u32::to_le_bytes), utf_32(u32::to_be_bytes)];
        for text in [&bare, &marked] {
            saved.extend([utf_16(text, u16::to_le_bytes), utf_16(text, u16::to_be_bytes)]);
            saved.push(text.clone().into_bytes());
        }
        for (at, bytes) in saved.iter().enumerate() {
            assert_eq!(silently(bytes), clean, "encoding {at} with {end:?}");
        }
    }
}

#[test]
fn a_code_page_passes_where_it_cannot_matter() {
    let clean = silently("# x\nclaim a: cbn(I) = call\nclaim b: I x' --> x' # y\n");
    let saved = b"# Sch\xF6nfinkel\r\nclaim a: \xABI\xBB\xA0= call\r\nclaim b: I x\x92 \x96> x\x92 # \xCF\xF0\r\n\x1A";
    assert_eq!(silently(saved), clean);
}

#[test]
fn a_guessed_letter_in_a_word_gets_a_note() {
    let run = check(b"claim caf\xE9: I x --> x\n").exits(0);
    let run = run.complains("a.tacit:1:10: this is not UTF-8, and was read as Windows-1252");
    assert_eq!(run.json()["claims"][0]["name"], "café");
}

#[test]
fn a_letter_that_depends_on_the_code_page_is_refused() {
    // The Greek code page has `ε` here.
    let run = check(b"claim: x zap |-> \xE5\n").exits(2);
    run.complains("a.tacit:1:18: this is not UTF-8").complains("save the file as UTF-8");
    // An arrow in the Japanese one.
    check(b"claim: I x \x81\xA8 x\n").exits(2).complains("not UTF-8");
}

#[test]
fn what_is_not_text_is_refused() {
    let noise: Vec<_> =
        (0..100_000_u32).map(|n| (n.wrapping_mul(2_654_435_761) >> 13) as u8).collect();
    let without_zeros: Vec<_> = noise.iter().map(|&byte| byte.max(1)).collect();
    for bytes in [&noise[..], &without_zeros, &[0; 1000], b"\x7FELF\x02\x01\x01\0\0\0"] {
        check(bytes).exits(2).complains("a.tacit: this is a binary file");
    }
    check("%PDF-1.5\n").exits(2).complains("it is a PDF");
    check(b"\xFF\xFEc\0l").exits(2).complains("starts as UTF-16, but is cut off");
}
