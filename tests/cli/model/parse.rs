//! A reader of the ASCII spelling, with spaces between all words.

use std::rc::Rc;

use super::{Expression, Item, Judgment, Model, Object, Part, Program, Term, Type};

const INSTRUCTIONS: [&str; 8] = ["swap", "zap", "dup", "apply", "call", "dip", "cons", "*"];

#[rustfmt::skip]
const FORMS: &[&str] = &[
    "T --> T", "T -->* T", "T -->+ T",
    "T -->cbn T", "T -->cbn* T", "T -->cbn+ T",
    "T -->cbv T", "T -->cbv* T", "T -->cbv+ T",
    "P |-> P", "P |->* P", "P |->+ P",
    "P |->_star P", "P |->_star* P", "P |->_star+ P",
    "P |->_cons P", "P |->_cons* P", "P |->_cons+ P",
    "E |> E", "E |>* E", "E |>+ E",
    "E |>opaque E", "E |>opaque* E", "E |>opaque+ E",
    "normal T", "neutral T", "closed T", "atomic T", "q-headed T",
    "regular T", "continues T", "proper T", "rearranges T",
    "first-order P", "plain P", "all-values P",
    "T ~ V", "T <-> P", "T <=> P", "T <=>nf P", "comb(P) = T",
    "cbn(T) = P", "cbv(T) = P", "T => P", "floor(T) = P", "optimize(P) = P", "G |- T : Y => P",
    "{E}[E] = E", "variables E",
    "qnf(T <=> P) = T", "split(T <=> P ; P) = T ; T",
    "simulate(T <=> P |-> P) = T", "simulate(T <=> P |->* P) = T",
    "simulate(T -->cbn T)", "simulate(T -->cbn* T)",
    "simulate(T -->cbv T)", "simulate(T -->cbv* T)",
    "simulate(T : Y -->cbv T)", "simulate({E}[E] = E)",
];

pub(super) fn tokens(text: &str) -> Vec<&str> {
    let is_mark = |c: char| "()[]{},".contains(c);
    let mut tokens = Vec::new();
    for mut word in text.split_whitespace() {
        while !word.is_empty() {
            let (token, rest) = word.split_at(word.find(is_mark).unwrap_or(word.len()).max(1));
            tokens.push(token);
            word = rest;
        }
    }
    tokens
}

fn is_atom(word: &str) -> bool {
    let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
    matches!(stem.as_bytes(), [] | [b'+'] | [b'a'..=b'z'])
}

fn is_identifier(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_alphanumeric() || "_'".contains(c))
}

struct Reader<'a> {
    model: &'a Model,
    tokens: &'a [&'a str],
}

impl<'a> Reader<'a> {
    /// Takes the next token if `read` makes something of it.
    fn take<T>(&mut self, read: impl FnOnce(&'a str) -> Option<T>) -> Option<T> {
        let (token, rest) = self.tokens.split_first()?;
        read(token).inspect(|_| self.tokens = rest)
    }

    fn eat(&mut self, expected: &str) -> Option<()> {
        self.take(|token| (token == expected).then_some(()))
    }

    fn word(&mut self, fits: fn(&str) -> bool) -> Option<Rc<str>> {
        self.take(|token| fits(token).then(|| token.into()))
    }

    fn named(&mut self) -> Option<Object> {
        let names = &self.model.names;
        self.take(|token| names.get(token).cloned())
    }

    fn operand(&mut self) -> Option<Term> {
        if self.eat("(").is_some() {
            return self.term().filter(|_| self.eat(")").is_some());
        }
        if let Some(Object::Term(term)) = self.named() {
            return Some(term);
        }
        let basic = self.take(|token| token.parse().ok().filter(|&c| "BCKWIS".contains(c)));
        basic.map(Term::Basic).or_else(|| self.word(is_atom).map(Term::Atom))
    }

    fn term(&mut self) -> Option<Term> {
        let mut term = self.operand()?;
        while let Some(argument) = self.operand() {
            term = term.to(&argument);
        }
        Some(term)
    }

    fn value(&mut self) -> Option<Item> {
        self.program().filter(|items| items.len() == 1)?.pop().filter(Item::is_value)
    }

    fn program(&mut self) -> Option<Program> {
        let mut items = Vec::new();
        loop {
            if let Some(Object::Program(named)) = self.named() {
                items.extend(named);
            } else if let Some(name) = self.take(|t| INSTRUCTIONS.into_iter().find(|&i| i == t)) {
                items.push(Item::Instruction(name));
            } else if let Some(name) = self.word(is_atom) {
                items.push(Item::Atom(name));
            } else if self.eat("(").is_some() {
                let function = items.pop().filter(Item::is_opaque)?;
                items.push(Item::Result(function.into(), self.value()?.into()));
                self.eat(")")?;
            } else if self.eat("[").is_some() {
                let body = self.program()?;
                self.eat("]")?;
                items.push(match self.take(|token| token.strip_prefix('_')?.parse().ok()) {
                    Some(count) => Item::Counted(body, count),
                    None => Item::Quotation(body),
                });
            } else if self.eat("eps").is_none() {
                return Some(items);
            }
        }
    }

    fn expression(&mut self) -> Option<Expression> {
        let mut parts = Vec::new();
        loop {
            if let Some(Object::Expression(named)) = self.named() {
                parts.extend(named);
            } else if let Some(word) = self.word(is_identifier) {
                parts.extend((&*word != "eps").then_some(Part::Word(word)));
            } else if self.eat("(").is_some() {
                parts.push(Part::Quote(self.expression()?));
                self.eat(")")?;
            } else {
                return Some(parts);
            }
        }
    }

    fn type_(&mut self) -> Option<Type> {
        let from = if self.eat("(").is_some() {
            self.type_().filter(|_| self.eat(")").is_some())?
        } else if let Some(Object::Type(named)) = self.named() {
            named
        } else {
            Type::Variable(self.word(is_identifier)?)
        };
        let label = |token: &str| ["call", "cons"].into_iter().find(|l| token == format!("-{l}->"));
        Some(match self.take(label) {
            Some(label) => Type::arrow(from, Type::Label(label), self.type_()?),
            None => from,
        })
    }

    fn context(&mut self) -> Option<Vec<(Rc<str>, Type)>> {
        let mut entries = Vec::new();
        loop {
            if let Some(Object::Context(named)) = self.named() {
                entries.extend(named);
            } else if let Some(atom) = self.word(is_atom) {
                self.eat(":")?;
                entries.push((atom, self.type_()?));
            } else if self.eat(",").or_else(|| self.eat("eps")).is_none() {
                return Some(entries);
            }
        }
    }

    fn object(&mut self, sort: &str) -> Option<Object> {
        match sort {
            _ if self.eat("?").is_some() => Some(Object::Hole),
            "T" | "term" => self.term().map(Object::Term),
            "P" | "program" => self.program().map(Object::Program),
            "V" => self.value().map(|value| Object::Program(vec![value])),
            "E" | "expression" => self.expression().map(Object::Expression),
            "Y" | "type" => self.type_().map(Object::Type),
            _ => self.context().map(Object::Context),
        }
    }

    fn judgment(mut self, form: &'static str) -> Option<Judgment> {
        let mut args = Vec::new();
        for token in tokens(form) {
            match token {
                "T" | "P" | "V" | "E" | "Y" | "G" => args.push(self.object(token)?),
                _ => self.eat(token)?,
            }
        }
        self.tokens.is_empty().then_some(Judgment { form, args })
    }
}

impl Model {
    pub fn forms() -> &'static [&'static str] {
        FORMS
    }

    /// A context that is left out is read as a hole, and so is the second half of a split.
    pub fn try_judgment(&self, text: &str) -> Option<Judgment> {
        let read = |text: &str| {
            let tokens = &tokens(text);
            FORMS.iter().find_map(|form| Reader { model: self, tokens }.judgment(form))
        };
        let spellings = [text.to_owned(), format!("? |- {text}"), format!("{text} ; ?")];
        spellings.iter().find_map(|text| read(text))
    }

    pub fn judgment(&self, text: &str) -> Judgment {
        self.try_judgment(text).unwrap_or_else(|| panic!("the model cannot read `{text}`"))
    }

    pub fn object(&self, sort: &str, text: &str) -> Object {
        let mut reader = Reader { model: self, tokens: &tokens(text) };
        let object = reader.object(sort).filter(|_| reader.tokens.is_empty());
        object.unwrap_or_else(|| panic!("the model cannot read the {sort} `{text}`"))
    }

    pub(super) fn define(&mut self, statement: &str) {
        let (sort, equation) = statement.split_once(' ').expect("a keyword");
        let (left, right) = equation.split_once('=').expect("an equation");
        if sort != "combinator" {
            self.names.insert(left.trim().to_owned(), self.object(sort, right));
            return;
        }
        let mut words = Vec::from_iter(tokens(left).into_iter().filter(|t| is_identifier(t)));
        let word = words.pop().expect("a word to define").to_owned();
        let Object::Expression(body) = self.object("expression", right) else {
            panic!("`{statement}` has no body");
        };
        self.combinators.insert(word, (words.into_iter().map(String::from).collect(), body));
    }
}

/// A program of a rule, as the sources print it.
pub(super) fn program(text: &str) -> Program {
    let model = Model { names: Default::default(), combinators: Default::default() };
    Reader { model: &model, tokens: &tokens(text) }.program().expect("a program")
}

/// A term of a rule, as the sources print it.
pub(super) fn term(text: &str) -> Term {
    let model = Model { names: Default::default(), combinators: Default::default() };
    Reader { model: &model, tokens: &tokens(text) }.term().expect("a term")
}
