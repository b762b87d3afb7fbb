//! Printing objects and judgments, with single spaces and the fewest parentheses.

mod elide;
mod symbols;

use std::borrow::Cow;

use super::Sharing;
use crate::lang::{Arena, Combinator, Form, Id, Judgment, Node};
use crate::limits::EXPANDED_SIZE;

/// How judgments are spelled. Both spellings can be read back.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Style {
    /// `K q <=> zap`, as in JSON and certificates.
    #[default]
    Ascii,
    /// `K q ⇔ zap`, as in the paper.
    Symbols,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PieceKind {
    Combinator,
    Atom,
    Instruction,
    /// A word of an expression.
    Word,
    TypeVariable,
    Metavariable,
    /// `$0`; the text is the number.
    Shared,
    /// `eps`.
    Empty,
    /// The text is the count: `2`, `n` or `n+1`.
    Subscript,
    /// The arrow of a function type; the text is its label.
    Labelled,
    Open,
    Close,
    /// An arrow or a separator, such as `-->cbn*` or `:`.
    Operator,
    /// A word of the form itself, such as `normal`.
    Keyword,
    Punctuation,
    Space,
    Ellipsis,
}

/// A token of printed text, in its ASCII spelling.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Piece<'a> {
    pub kind: PieceKind,
    pub text: Cow<'a, str>,
}

fn piece<'a>(kind: PieceKind, text: impl Into<Cow<'a, str>>) -> Piece<'a> {
    Piece { kind, text: text.into() }
}

#[derive(Clone, Copy)]
pub(crate) struct Printer<'a> {
    arena: &'a Arena,
    style: Style,
    sharing: Option<&'a Sharing>,
}

#[derive(Clone, Copy)]
enum Task {
    Text(PieceKind, &'static str),
    Object(Id),
    /// A sequence after its first item, which gets its separator.
    Rest(Id),
    Subscript(Id),
    Label(Id),
}

const SPACE: Task = Task::Text(PieceKind::Space, " ");

impl<'a> Printer<'a> {
    pub fn new(arena: &'a Arena, style: Style) -> Self {
        Printer { arena, style, sharing: None }
    }

    /// Prints the named parts as `$0`.
    pub fn sharing(self, sharing: &'a Sharing) -> Self {
        Printer { sharing: Some(sharing), ..self }
    }

    /// The whole object, unless it is too large to be read back.
    pub fn object(&self, id: Id) -> String {
        let mut text = String::new();
        self.whole(id, &mut |piece| self.style.write(&piece, &mut text));
        text
    }

    pub fn judgment(&self, judgment: &Judgment) -> String {
        let mut text = String::new();
        let write = &mut |piece: Piece| self.style.write(&piece, &mut text);
        self.form(judgment, write, |id, write| self.whole(id, write));
        text
    }

    pub fn pieces(&self, id: Id) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        self.whole(id, &mut |piece| pieces.push(piece));
        pieces
    }

    /// With [`Style::Symbols`], a translation has brackets such as `⟦` in place of its keyword.
    pub fn judgment_pieces(&self, judgment: &Judgment) -> Vec<Piece<'a>> {
        let mut pieces = Vec::new();
        self.form(judgment, &mut |piece| pieces.push(piece), |id, push| self.whole(id, push));
        pieces
    }

    pub fn text(&self, pieces: &[Piece]) -> String {
        let mut text = String::new();
        pieces.iter().for_each(|piece| self.style.write(piece, &mut text));
        text
    }

    /// The statement that defines it.
    pub fn combinator(&self, combinator: &Combinator) -> String {
        let quoted = |&parameter| format!("({}) ", self.object(parameter));
        let parameters: String = combinator.parameters.iter().map(quoted).collect();
        format!(
            "combinator {parameters}{} = {}",
            self.object(combinator.word),
            self.object(combinator.body)
        )
    }

    /// What a shared name stands for.
    pub(super) fn unfolded(&self, id: Id) -> String {
        let mut text = String::new();
        let mut tasks = Vec::new();
        self.expand(id, &mut tasks);
        self.stream(tasks).for_each(|piece| self.style.write(&piece, &mut text));
        text
    }

    fn whole(&self, id: Id, sink: &mut dyn FnMut(Piece<'a>)) {
        match self.sharing.is_none() && self.arena.size(id) > EXPANDED_SIZE {
            true => self.brief_pieces(id).into_iter().for_each(sink),
            false => self.stream(vec![Task::Object(id)]).for_each(sink),
        }
    }

    /// The form's own pieces, with `side` called for each argument.
    fn form(
        &self,
        judgment: &Judgment,
        sink: &mut dyn FnMut(Piece<'a>),
        mut side: impl FnMut(Id, &mut dyn FnMut(Piece<'a>)),
    ) {
        let mut parts = symbols::template(judgment.form, self.style);
        let mut arguments = judgment.args.into_iter();
        if judgment.form == Form::Typed && matches!(judgment.args[0], Id::HOLE | Id::EMPTY) {
            // A missing context reads back as inferred, which is not empty if the term has atoms.
            let keeps_turnstile =
                judgment.args[0] == Id::EMPTY && self.arena.has_atom(judgment.args[1]);
            parts = &parts[if keeps_turnstile { 2 } else { 4 }..];
            arguments.next();
        }
        for part in parts {
            match part {
                Some((kind, text)) => sink(piece(*kind, text.as_str())),
                None => side(arguments.next().unwrap_or(Id::HOLE), sink),
            }
        }
    }

    fn stream(&self, mut tasks: Vec<Task>) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        let printer = *self;
        std::iter::from_fn(move || {
            loop {
                match tasks.pop()? {
                    Task::Text(kind, text) => return Some(piece(kind, text)),
                    Task::Label(label) => {
                        return Some(piece(PieceKind::Labelled, printer.arena.text(label)));
                    }
                    Task::Subscript(count) => {
                        return Some(piece(PieceKind::Subscript, printer.count(count)));
                    }
                    Task::Rest(rest) => tasks.extend([Task::Object(rest), SPACE]),
                    Task::Object(id) => match printer.leaf(id) {
                        Some(piece) => return Some(piece),
                        None => printer.expand(id, &mut tasks),
                    },
                }
            }
        })
    }

    fn count(&self, count: Id) -> String {
        match self.arena.node(count) {
            Node::Count(count) => count.to_string(),
            Node::Successor(smaller) => format!("{}+1", self.count(smaller)),
            _ => self.arena.text(count).to_owned(),
        }
    }

    fn leaf(&self, id: Id) -> Option<Piece<'a>> {
        let kind = match self.arena.node(id) {
            Node::Hole => return Some(piece(PieceKind::Punctuation, "?")),
            Node::Empty => return Some(piece(PieceKind::Empty, "eps")),
            Node::Count(_) | Node::Successor(_) => {
                return Some(piece(PieceKind::Atom, self.count(id)));
            }
            Node::Basic(_) => PieceKind::Combinator,
            Node::Atom(_) => PieceKind::Atom,
            Node::Instruction(_) | Node::Primitive(_) => PieceKind::Instruction,
            Node::Word(_) => PieceKind::Word,
            Node::TypeVariable(_) => PieceKind::TypeVariable,
            Node::Meta(..) => PieceKind::Metavariable,
            _ => return self.number(id).map(|number| piece(PieceKind::Shared, number.to_string())),
        };
        Some(piece(kind, self.arena.text(id)))
    }

    fn number(&self, id: Id) -> Option<usize> {
        self.sharing?.number(id)
    }

    /// Schedules the parts of a node that is no leaf, last first.
    fn expand(&self, id: Id, tasks: &mut Vec<Task>) {
        let enclose = |tasks: &mut Vec<Task>, open, inside: Id, close| {
            tasks.push(Task::Text(PieceKind::Close, close));
            tasks.extend((inside != Id::EMPTY).then_some(Task::Object(inside)));
            tasks.push(Task::Text(PieceKind::Open, open));
        };
        let operand = |tasks: &mut Vec<Task>, id: Id| match self.arena.node(id) {
            Node::App(..) | Node::Function(..) if self.number(id).is_none() => {
                enclose(tasks, "(", id, ")")
            }
            _ => tasks.push(Task::Object(id)),
        };
        match self.arena.node(id) {
            Node::Concat(first, rest) => {
                tasks.push(Task::Rest(rest));
                tasks.extend(
                    self.arena.is_context(id).then_some(Task::Text(PieceKind::Punctuation, ",")),
                );
                tasks.push(Task::Object(first));
            }
            Node::App(function, argument) => {
                operand(tasks, argument);
                tasks.extend([SPACE, Task::Object(function)]);
            }
            Node::Result(function, argument) => {
                enclose(tasks, "(", argument, ")");
                tasks.push(Task::Object(function));
            }
            Node::Quotation(inside) => enclose(tasks, "[", inside, "]"),
            Node::Counted(inside, count) => {
                tasks.push(Task::Subscript(count));
                enclose(tasks, "[", inside, "]");
            }
            Node::Quote(inside) => enclose(tasks, "(", inside, ")"),
            Node::Function(domain, label, result) => {
                tasks.extend([Task::Rest(result), Task::Label(label), SPACE]);
                operand(tasks, domain);
            }
            Node::Assumption(atom, given) => {
                tasks.extend([
                    Task::Rest(given),
                    Task::Text(PieceKind::Operator, ":"),
                    SPACE,
                    Task::Object(atom),
                ]);
            }
            Node::Substitution(term, continuation) => {
                tasks.extend([Task::Text(PieceKind::Close, "}"), Task::Object(Id::Q)]);
                tasks.extend([Task::Text(PieceKind::Punctuation, "/"), Task::Object(continuation)]);
                tasks.push(Task::Text(PieceKind::Open, "{"));
                operand(tasks, term);
            }
            _ => {}
        }
    }
}
