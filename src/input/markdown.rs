//! The fenced `tacit` blocks of a Markdown document.

use pulldown_cmark::{CodeBlockKind, Event, Options, Parser, Tag, TagEnd};

use super::Blocks;
use crate::syntax::{Problem, Source, Span};

/// The lines of each block, without the marks of any list or quotation around it.
pub(super) fn blocks(source: &Source) -> Blocks {
    let mut blocks = Blocks::default();
    let mut open: Option<Vec<Span>> = None;
    let parser = Parser::new_ext(&source.text, Options::ENABLE_FOOTNOTES);
    for (event, range) in parser.into_offset_iter() {
        match (event, &mut open) {
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Fenced(info))), _) if is_tacit(&info) => {
                open = Some(Vec::new());
            }
            (Event::Text(_), Some(lines)) => {
                let mut start = range.start;
                for line in source.text[range].split_inclusive('\n') {
                    lines.push(Span::new(start, start + line.trim_end().len()));
                    start += line.len();
                }
            }
            (Event::End(TagEnd::CodeBlock), _) => blocks.lines.extend(open.take()),
            (Event::Start(Tag::CodeBlock(CodeBlockKind::Indented) | Tag::HtmlBlock), _) => {
                blocks.passed_over.extend(buried_fence(&source.text, range));
            }
            _ => {}
        }
    }
    blocks
}

/// A fence inside indented code or HTML is only text to Markdown.
fn buried_fence(text: &str, block: std::ops::Range<usize>) -> Option<Problem> {
    let inside = Some(&text[block.clone()]).filter(|inside| !inside.contains("<!--"))?;
    let fence = inside.lines().map(str::trim).find(|line| opens_block(line))?;
    let start = block.start + inside.find(fence)?;
    let message = "this block is not checked: Markdown reads it as indented code or HTML";
    let help = "indent it by fewer than four spaces, with an empty line after any HTML tag";
    Some(Problem::new(Span::new(start, start + fence.len()), message).help(help))
}

pub(super) fn opens_block(line: &str) -> bool {
    line.starts_with(['`', '~']) && is_tacit(line.trim_start_matches(['`', '~']))
}

/// `tacit`, with any attributes after it, or Pandoc's `{.tacit}`.
fn is_tacit(info: &str) -> bool {
    let mut words = info.trim_start_matches([' ', '{', '.']).split([' ', '\t', ',', '}', '{']);
    words.next().is_some_and(|language| language.eq_ignore_ascii_case("tacit"))
}
