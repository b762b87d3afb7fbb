//! Every small judgment of a form, for comparing the engine with the model.

use super::enumerate::{expressions, programs, terms};
use super::mutate::{Choose, pick};
use super::relate::comb;
use super::{Item, Judgment, Model, Object, Part, Program, Term};

const TERM_LEAVES: &str = "B C K W I S x q";
const INSTRUCTIONS: &str = "swap zap dup apply call dip cons x";

/// At most so many of one question's answers are asked about again.
const MAX_ANSWERS: usize = 6;

fn all_terms(leaves: &str, size: usize) -> Vec<Object> {
    terms(leaves, size).into_iter().map(Object::Term).collect()
}

fn all_programs(leaves: &str, size: usize) -> Vec<Object> {
    programs(leaves, size).into_iter().map(Object::Program).collect()
}

fn all_expressions(words: &str, size: usize) -> Vec<Object> {
    expressions(words, size).into_iter().map(Object::Expression).collect()
}

/// Each small term, and `comb(P) q` for small programs with all its reducts.
fn continued(model: &Model, size: usize) -> Vec<Object> {
    let mut found = all_terms("B C K I x q", size);
    let can_step =
        |program: &Program| !model.steps("|->", &Object::Program(program.clone())).is_empty();
    let larger = programs(INSTRUCTIONS, size).into_iter().filter(can_step);
    let chosen = programs(INSTRUCTIONS, size - 1).into_iter().chain(larger);
    for term in chosen.filter_map(|program| comb(&program)) {
        found.extend(model.reach("-->*", &Object::Term(term.to(&Term::q()))).items);
    }
    found
}

/// What a form's first argument ranges over. Each family has all objects of `size` over a full
/// alphabet, and those one larger over a smaller one, so that the longest redexes occur.
fn firsts(model: &Model, form: &str, size: usize) -> Vec<Object> {
    let mut found = match form {
        _ if form.contains("<=>") => continued(model, size),
        _ if form.contains("{E}") => all_expressions("x y a dup", size),
        "variables E" => all_expressions("x dup swap", size + 1),
        _ if form.starts_with("E ") => {
            let words = "i zap run dup cons cosp dip sip swap x";
            [all_expressions(words, size), all_expressions("i dup zap", size + 1)].concat()
        }
        _ if form.contains("|->_") => all_programs("x zap * []_1 [*]_2", size + 1),
        _ if form.starts_with("P ") || form.ends_with(" P") && !form.contains('T') => {
            let leaves = format!("{INSTRUCTIONS} q f(x) * [dup]_1 []_2");
            [all_programs(&leaves, size), all_programs("x dup call dip", size + 1)].concat()
        }
        "comb(P) = T" => all_programs(&format!("{INSTRUCTIONS} q f([]) * []_1"), size),
        _ => [all_terms(TERM_LEAVES, size), all_terms("B C S x", size + 1)].concat(),
    };
    if form.contains("-->") && !form.contains("<=>") {
        found.extend(all_terms("W K I", size + 1));
    }
    found
}

/// Two or three of the small objects, put together in a way that tends to keep them well formed.
fn combined(small: &[Object], choose: Choose) -> Object {
    let mut whole = pick(small, choose);
    for _ in 0..=choose(2) {
        whole = match (whole, pick(small, choose), choose(3)) {
            (Object::Term(a), Object::Term(b), 1..) if a.contains(&Term::q()) => {
                Object::Term(a.plug(&b))
            }
            (Object::Term(a), Object::Term(b), 0) => Object::Term(b.to(&a)),
            (Object::Term(a), Object::Term(b), _) => Object::Term(a.to(&b)),
            (Object::Program(a), Object::Program(b), way) => {
                Object::Program([if way == 0 { vec![Item::Quotation(a)] } else { a }, b].concat())
            }
            (Object::Expression(a), Object::Expression(b), way) => {
                Object::Expression([if way == 0 { vec![Part::Quote(a)] } else { a }, b].concat())
            }
            (whole, ..) => whole,
        };
    }
    whole
}

impl Model {
    /// The judgments of that form with a small input, and holes for all else.
    pub fn questions(&self, form: &'static str, size: usize) -> Vec<Judgment> {
        let mut questions = self.questions_on(form, firsts(self, form, size));
        if matches!(form, "T ~ V" | "T <-> P" | "T <=> P" | "T <=>nf P" | "qnf(T <=> P) = T") {
            let mut sides = programs(&format!("{INSTRUCTIONS} q f(x) * []_1"), size - 1);
            sides.retain(|side| form != "T ~ V" || matches!(&side[..], [x] if x.is_value()));
            let reversed = |side| Judgment::blank(form).with(1, &[Object::Program(side)]);
            questions.extend(sides.into_iter().map(reversed));
        }
        questions
    }

    /// The same on `count` larger inputs, drawn at random.
    pub fn larger_questions(
        &self,
        form: &'static str,
        count: usize,
        choose: Choose,
    ) -> Vec<Judgment> {
        let small = match form {
            _ if form.starts_with("E ") => {
                all_expressions("i zap run dup cons cosp dip sip swap fix nil x", 2)
            }
            _ if form.contains("{E}") => firsts(self, form, 1),
            _ => firsts(self, form, 3),
        };
        let larger = (0..count).map(|_| combined(&small, choose)).collect();
        let mut questions = self.questions_on(form, larger);
        // The model lists every abstraction, and with two variables they are too many.
        let one_variable = self.object("E", "(x)");
        questions.retain(|question| !form.contains("{E}") || question.args[1] == one_variable);
        questions
    }

    fn questions_on(&self, form: &'static str, firsts: Vec<Object>) -> Vec<Judgment> {
        let at = usize::from(form.starts_with("G |-"));
        let plain = firsts.into_iter().map(|first| Judgment::blank(form).with(at, &[first]));
        match form {
            _ if form.contains("{E}") => {
                let lists = ["(x)", "(y) (x)", "(x) (x)"].map(|list| self.object("E", list));
                plain.flat_map(|question| lists.clone().map(|l| question.with(1, &[l]))).collect()
            }
            "G |- T : Y => P" => {
                let contexts =
                    ["?", "x : a", "x : a -cons-> a, q : a"].map(|c| self.object("G", c));
                let each = |question: Judgment| {
                    let is_closed = matches!(&question.args[1], Object::Term(t) if t.is_closed());
                    let contexts = &contexts[..if is_closed { 1 } else { 3 }];
                    Vec::from_iter(contexts.chunks(1).map(|context| question.with(0, context)))
                };
                plain.flat_map(each).collect()
            }
            "split(T <=> P ; P) = T ; T" => plain.flat_map(|q| self.cut_everywhere(&q)).collect(),
            _ => plain.collect(),
        }
    }

    fn cut_everywhere(&self, question: &Judgment) -> Vec<Judgment> {
        let whole = Judgment { form: "T <=> P", args: question.args[..2].to_vec() };
        let mut questions = Vec::new();
        for answer in self.answers(&whole).items {
            let Object::Program(items) = &answer.args[1] else { continue };
            for (left, right) in (0..=items.len()).map(|at| items.split_at(at)) {
                let halves = [left, right].map(|half| Object::Program(half.to_vec()));
                questions.push(question.with(1, &halves));
            }
        }
        questions
    }

    /// Answers to the question, a near miss for each, and both with one hole put back.
    pub fn variations(&self, question: &Judgment, choose: Choose) -> Vec<Judgment> {
        let mut answers = match question.arrow() {
            _ if !question.has_holes() => Vec::new(),
            // What is reached only in fewer steps, or by a freer arrow, is the nearest of misses.
            Some(arrow) if question.is_reduction() => {
                let freer = ["-->", "|->", "|>"].into_iter().find(|a| arrow.starts_with(a));
                let states = self.reach(&format!("{}*", freer.unwrap_or(arrow)), &question.args[0]);
                let has_steps = states.items.len() > 1;
                let answers = states.map(|state| question.with(1, &[state])).items;
                if has_steps { answers } else { Vec::new() }
            }
            _ => self.answers(question).items,
        };
        while answers.len() > MAX_ANSWERS {
            answers.swap_remove(choose(answers.len()));
        }
        let misses = answers.iter().map(|answer| answer.mutated(choose).to_string());
        let misses = Vec::from_iter(misses.filter_map(|text| self.try_judgment(&text)));
        answers.extend(misses.into_iter().filter(Judgment::is_well_formed));
        let holes = (0..question.args.len()).filter(|&at| question.args[at] == Object::Hole);
        let holes = Vec::from_iter(holes.filter(|&at| at > 0));
        if holes.len() > 1 && !question.form.starts_with("split") {
            let partly = |answer: &Judgment| answer.with(pick(&holes, choose), &[Object::Hole]);
            answers.extend(Vec::from_iter(answers.iter().map(partly)));
        }
        answers
    }
}

impl Judgment {
    fn blank(form: &'static str) -> Judgment {
        let count = form.chars().filter(char::is_ascii_uppercase).count();
        Judgment { form, args: vec![Object::Hole; count] }
    }

    /// An abstraction names its variables, and none of them has a definition.
    fn is_well_formed(&self) -> bool {
        let model = Model::new(&super::table::DEFINITIONS);
        let variables = || Judgment { form: "variables E", args: vec![self.args[1].clone()] };
        !self.form.contains("{E}") || model.holds(&variables()) == super::Truth::True
    }
}
