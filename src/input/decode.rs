//! From bytes to text, whatever editor saved them.
//!
//! A byte-order mark decides; without one, the places of zero bytes give UTF-16 away. Any other
//! byte that is not UTF-8 is read as Windows-1252. That is safe for comments and for the
//! punctuation that all Windows code pages share, and [`check_guesses`] speaks up for the rest.

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::error::{Diagnostic, Error};
use crate::syntax::{Problem, Source, Span, Statement};

const SAVE_AS_UTF_8: &str = "save the file as UTF-8";
/// Bytes at the start of a file that show its kind.
const SAMPLE: usize = 4096;

pub(super) fn source(name: String, bytes: Vec<u8>) -> Result<Source, Error> {
    let refuse = |message: &str, help: &str| {
        Error::from(Diagnostic::new(message).in_file(&name).with_help(help))
    };
    let binary = |help| refuse("this is a binary file, not text", help);
    if let Some(help) = known_binary(&bytes) {
        return Err(binary(help));
    }
    let bytes = match wide_text(&bytes) {
        Some(Ok(text)) => text.into_bytes(),
        Some(Err(encoding)) => {
            let message = format!("this file starts as {encoding}, but is cut off or damaged");
            return Err(refuse(&message, SAVE_AS_UTF_8));
        }
        None => bytes,
    };
    if is_binary(&bytes) {
        return Err(binary("claims are read from text files: `.tacit`, Markdown or LaTeX"));
    }
    let (text, guessed) = narrow_text(&bytes);
    Ok(Source::new(name, text).guessing(guessed))
}

fn known_binary(bytes: &[u8]) -> Option<&'static str> {
    match bytes {
        [b'%', b'P', b'D', b'F', b'-', ..] => {
            Some("it is a PDF: paste its judgments into a `.tacit` file, or check its LaTeX source")
        }
        [b'P', b'K', 3, 4, ..] => {
            Some("it is an archive or a word processor's document: unpack it, or save it as text")
        }
        [0x1F, 0x8B, ..] => Some("it is compressed: unpack it first"),
        _ => None,
    }
}

fn is_binary(bytes: &[u8]) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let controls = sample.iter().filter(|byte| matches!(byte, 1..=8 | 14..=31)).count();
    bytes.contains(&0) || controls > 4 + sample.len() / 32
}

/// The text of a file in UTF-16 or UTF-32, or the name of the encoding that it breaks.
fn wide_text(bytes: &[u8]) -> Option<Result<String, &'static str>> {
    let utf_16 = |encoding: &'static Encoding| {
        let text = encoding.decode_without_bom_handling_and_without_replacement(bytes);
        text.map(String::from).ok_or("UTF-16")
    };
    let utf_32 = |unit: fn([u8; 4]) -> u32| {
        let character = |four: &[u8]| char::from_u32(unit(four.try_into().ok()?));
        bytes.chunks(4).map(character).collect::<Option<_>>().ok_or("UTF-32")
    };
    // Most characters of a claim are ASCII, whose other byte is zero.
    let is_mostly_zero = |first: usize| {
        let half = bytes.iter().take(SAMPLE).skip(first).step_by(2);
        3 * half.clone().filter(|&&byte| byte == 0).count() > half.count()
    };
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] => Some(utf_32(u32::from_le_bytes)),
        [0, 0, 0xFE, 0xFF, ..] => Some(utf_32(u32::from_be_bytes)),
        [0xFF, 0xFE, ..] => Some(utf_16(UTF_16LE)),
        [0xFE, 0xFF, ..] => Some(utf_16(UTF_16BE)),
        _ => match (is_mostly_zero(0), is_mostly_zero(1)) {
            (false, true) => utf_16(UTF_16LE).ok().map(Ok),
            (true, false) => utf_16(UTF_16BE).ok().map(Ok),
            _ => None,
        },
    }
}

/// The text with `\n` for every line end, and the places of the letters that had to be guessed.
fn narrow_text(bytes: &[u8]) -> (String, Vec<u32>) {
    let bytes = bytes.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(bytes);
    // DOS ends a file with Control-Z.
    let bytes = bytes.strip_suffix(b"\x1A").unwrap_or(bytes);
    let (mut text, mut guessed) = (String::with_capacity(bytes.len()), Vec::new());
    for chunk in bytes.utf8_chunks() {
        push_lines(chunk.valid(), &mut text);
        for character in WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0.chars() {
            if !"\u{A0}\u{AD}«»’–—".contains(character) {
                guessed.push(text.len() as u32);
            }
            text.push(character);
        }
    }
    (text, guessed)
}

fn push_lines(mut rest: &str, text: &mut String) {
    // A file that was converted to CRLF twice has the first of these.
    const LINE_ENDS: [&str; 7] = ["\r\r\n", "\r\n", "\r", "\x0B", "\u{85}", "\u{2028}", "\u{2029}"];
    while let Some(at) = rest.find(['\r', '\x0B', '\u{85}', '\u{2028}', '\u{2029}']) {
        text.extend([&rest[..at], "\n"]);
        rest = LINE_ENDS.iter().find_map(|end| rest[at..].strip_prefix(end)).unwrap_or_default();
    }
    text.push_str(rest);
}

/// A note for the first guessed letter outside comments. One that stands alone is refused, since
/// in another code page it may be a symbol, as `å` is `ε` in the Greek one.
pub(super) fn check_guesses(
    source: &Source,
    statements: &[Statement],
) -> Result<Option<Diagnostic>, Error> {
    if source.guessed().is_empty() {
        return Ok(None);
    }
    let mut first = None;
    for line in statements.iter().flat_map(|statement| &statement.lines) {
        let code = source.text[line.span.range()].split('#').next().unwrap_or_default();
        let later =
            &source.guessed()[source.guessed().partition_point(|&at| at < line.span.start)..];
        let offsets = later.iter().map(|&at| (at - line.span.start) as usize);
        for at in offsets.take_while(|&at| at < code.len()) {
            let mut after = code[at..].chars();
            let letter = after.next().unwrap_or_default();
            let start = line.span.start as usize + at;
            let span = Span::new(start, start + letter.len_utf8());
            let neighbours = [code[..at].chars().next_back(), after.next()];
            if !neighbours.into_iter().flatten().any(char::is_alphabetic) {
                let message = format!(
                    "this is not UTF-8, and its meaning depends on the code page: Windows-1252 has `{}`",
                    letter.escape_debug()
                );
                let problem = Problem::new(span, message).help(SAVE_AS_UTF_8);
                return Err(source.diagnose(problem).into());
            }
            first.get_or_insert(span);
        }
    }
    let help = format!("if the letters look wrong, it has another code page: {SAVE_AS_UTF_8}");
    let note = |span| Problem::new(span, "this is not UTF-8, and was read as Windows-1252");
    Ok(first.map(|span| source.diagnose(note(span).help(help)).into_note()))
}
