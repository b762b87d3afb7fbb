//! The forms of judgment: how each is written, and the sorts of its arguments.

use super::{Id, Sort};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Arrow {
    Term,
    Cbn,
    Cbv,
    Program,
    /// The two rules for `*` alone, as Definition 4.1 uses them.
    Simplify,
    /// P-STAR-CONS alone.
    Partial,
    Transparent,
    Opaque,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Closure {
    Step,
    Star,
    Plus,
}

/// A side condition, which the kernel computes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Test {
    Occurs,
    Appears,
    IsEmpty,
    IsBlank,
    StartsWith,
    CutsBeforeDip,
    Gives,
    Unfolds,
    IsDefined,
    IsSettled,
    SameTerm,
    SameProgram,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Form {
    Reduce(Arrow, Closure),
    Normal,
    Neutral,
    Closed,
    Regular,
    Continues,
    QHeaded,
    Proper,
    Rearranges,
    Atomic,
    FirstOrder,
    Plain,
    AllValues,
    RelatesValue,
    Relates,
    Simulates,
    SimulatesNf,
    Comb,
    CompileCbn,
    CompileCbv,
    Simplifies,
    Floor,
    Typed,
    Optimize,
    Abstracts,
    Variables,
    Qnf,
    Splits,
    SimStep,
    SimRun,
    SimCbn,
    SimCbnRun,
    SimCbv,
    SimCbvRun,
    SimStatic,
    SimAbstract,
    Test(Test),
}

/// A form with its arguments in the order written. Unused places hold [`Id::HOLE`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Judgment {
    pub form: Form,
    pub args: [Id; 5],
}

impl Arrow {
    pub const ALL: [Arrow; 8] = [
        Arrow::Term,
        Arrow::Cbn,
        Arrow::Cbv,
        Arrow::Program,
        Arrow::Simplify,
        Arrow::Partial,
        Arrow::Transparent,
        Arrow::Opaque,
    ];

    /// The name in exports, the ASCII spelling, and the prefix of its rules.
    fn row(self) -> (&'static str, &'static str, &'static str) {
        match self {
            Arrow::Term => ("term", "-->", "C"),
            Arrow::Cbn => ("cbn", "-->cbn", "CBN"),
            Arrow::Cbv => ("cbv", "-->cbv", "CBV"),
            Arrow::Program => ("program", "|->", "P"),
            Arrow::Simplify => ("simplify", "|->_star", "PS"),
            Arrow::Partial => ("partial", "|->_cons", "PC"),
            Arrow::Transparent => ("transparent", "|>", "E"),
            Arrow::Opaque => ("opaque", "|>opaque", "EO"),
        }
    }

    pub fn spelling(self, closure: Closure) -> String {
        format!("{}{}", self.row().1, ["", "*", "+"][closure as usize])
    }

    pub fn rule_prefix(self) -> &'static str {
        self.row().2
    }

    pub fn sort(self) -> Sort {
        match self {
            Arrow::Term | Arrow::Cbn | Arrow::Cbv => Sort::Term,
            Arrow::Program | Arrow::Simplify | Arrow::Partial => Sort::Program,
            Arrow::Transparent | Arrow::Opaque => Sort::Expression,
        }
    }
}

/// A form, its name, its ASCII spelling with `%` for each argument, and the arguments' sorts.
type Row = (Form, &'static str, &'static str, &'static [Sort]);

#[rustfmt::skip]
const ROWS: &[Row] = {
    use Sort::{Atom, Context, Expression as E, Instruction, Program as P, Term as T, Type, Value, Word};
    &[
        (Form::Normal,       "normal",        "normal %",                     &[T]),
        (Form::Neutral,      "neutral",       "neutral %",                    &[T]),
        (Form::Closed,       "closed",        "closed %",                     &[T]),
        (Form::Regular,      "regular",       "regular %",                    &[T]),
        (Form::Continues,    "continues",     "continues %",                  &[T]),
        (Form::QHeaded,      "q_headed",      "q-headed %",                   &[T]),
        (Form::Proper,       "proper",        "proper %",                     &[T]),
        (Form::Rearranges,   "rearranges",    "rearranges %",                 &[T]),
        (Form::Atomic,       "atomic",        "atomic %",                     &[T]),
        (Form::FirstOrder,   "first_order",   "first-order %",                &[P]),
        (Form::Plain,        "plain",         "plain %",                      &[P]),
        (Form::AllValues,    "all_values",    "all-values %",                 &[P]),
        (Form::RelatesValue, "relates_value", "% ~ %",                        &[T, Value]),
        (Form::Relates,      "relates",       "% <-> %",                      &[T, P]),
        (Form::Simulates,    "simulates",     "% <=> %",                      &[T, P]),
        (Form::SimulatesNf,  "simulates_nf",  "% <=>nf %",                    &[T, P]),
        (Form::Comb,         "comb",          "comb(%) = %",                  &[P, T]),
        (Form::CompileCbn,   "compile_cbn",   "cbn(%) = %",                   &[T, P]),
        (Form::CompileCbv,   "compile_cbv",   "cbv(%) = %",                   &[T, P]),
        (Form::Simplifies,   "simplifies",    "% => %",                       &[T, P]),
        (Form::Floor,        "floor",         "floor(%) = %",                 &[T, P]),
        (Form::Typed,        "typed",         "% |- % : % => %",              &[Context, T, Type, P]),
        (Form::Optimize,     "optimize",      "optimize(%) = %",              &[P, P]),
        (Form::Abstracts,    "abstracts",     "{%}[%] = %",                   &[E, E, E]),
        (Form::Variables,    "variables",     "variables %",                  &[E]),
        (Form::Qnf,          "qnf",           "qnf(% <=> %) = %",             &[T, P, T]),
        (Form::Splits,       "splits",        "split(% <=> % ; %) = % ; %",   &[T, P, P, T, T]),
        (Form::SimStep,      "sim_step",      "simulate(% <=> % |-> %) = %",  &[T, P, P, T]),
        (Form::SimRun,       "sim_run",       "simulate(% <=> % |->* %) = %", &[T, P, P, T]),
        (Form::SimCbn,       "sim_cbn",       "simulate(% -->cbn %)",         &[T, T]),
        (Form::SimCbnRun,    "sim_cbn_run",   "simulate(% -->cbn* %)",        &[T, T]),
        (Form::SimCbv,       "sim_cbv",       "simulate(% -->cbv %)",         &[T, T]),
        (Form::SimCbvRun,    "sim_cbv_run",   "simulate(% -->cbv* %)",        &[T, T]),
        (Form::SimStatic,    "sim_static",    "simulate(% : % -->cbv %)",     &[T, Type, T]),
        (Form::SimAbstract,  "sim_abstract",  "simulate({%}[%] = %)",         &[E, E, E]),
        (Form::Test(Test::Occurs),        "occurs",          "% occurs in %",         &[Atom, T]),
        (Form::Test(Test::Appears),       "appears",         "% appears in %",        &[Word, E]),
        (Form::Test(Test::IsEmpty),       "is_empty",        "% is empty",            &[P]),
        (Form::Test(Test::IsBlank),       "is_blank",        "% is blank",            &[E]),
        (Form::Test(Test::StartsWith),    "starts_with",     "% starts with %",       &[P, Instruction]),
        (Form::Test(Test::CutsBeforeDip), "cuts_before_dip", "% ; % cuts before dip", &[P, P]),
        (Form::Test(Test::Gives),         "gives",           "% gives % the type %",  &[Context, Atom, Type]),
        (Form::Test(Test::Unfolds),       "unfolds",         "% unfolds to %",        &[E, E]),
        (Form::Test(Test::IsDefined),     "is_defined",      "% is defined",          &[Word]),
        (Form::Test(Test::IsSettled),     "is_settled",      "% is settled",          &[P]),
        (Form::Test(Test::SameTerm),      "same_term",       "% is the term %",       &[T, T]),
        (Form::Test(Test::SameProgram),   "same_program",    "% is the program %",    &[P, P]),
    ]
};

impl Form {
    /// Every form, side conditions last.
    pub fn all() -> impl Iterator<Item = Form> {
        let closures = [Closure::Step, Closure::Star, Closure::Plus];
        let reductions = Arrow::ALL.map(|arrow| closures.map(|c| Form::Reduce(arrow, c)));
        let others = ROWS.iter().map(|row| row.0);
        reductions.into_iter().flatten().chain(others)
    }

    fn row(self) -> Row {
        let row = ROWS.iter().find(|row| row.0 == self);
        row.copied().unwrap_or((self, "", "", &[]))
    }

    /// The relation's name in exports.
    pub fn name(self) -> String {
        match self {
            Form::Reduce(arrow, closure) => {
                let suffix = ["step", "star", "plus"][closure as usize];
                format!("{}_{suffix}", arrow.row().0)
            }
            _ => self.row().1.to_owned(),
        }
    }

    /// The ASCII spelling, with `%` for each argument.
    pub fn template(self) -> String {
        match self {
            Form::Reduce(arrow, closure) => format!("% {} %", arrow.spelling(closure)),
            _ => self.row().2.to_owned(),
        }
    }

    /// The ASCII operator of a form that is written between its two sides.
    pub fn operator(self) -> String {
        self.template().replace('%', "").trim().to_owned()
    }

    pub fn sorts(self) -> &'static [Sort] {
        match self {
            Form::Reduce(arrow, _) => match arrow.sort() {
                Sort::Term => &[Sort::Term; 2],
                Sort::Program => &[Sort::Program; 2],
                _ => &[Sort::Expression; 2],
            },
            _ => self.row().3,
        }
    }

    /// The arguments that the engine can work out from the others.
    pub fn outputs(self) -> &'static [usize] {
        use Form::*;
        match self {
            Reduce(..) | RelatesValue | Relates | Simulates | SimulatesNf | Comb | CompileCbn
            | CompileCbv | Simplifies | Floor | Optimize | SimCbn | SimCbnRun | SimCbv
            | SimCbvRun => &[1],
            Typed => &[0, 2, 3],
            Abstracts | SimAbstract => &[2],
            Qnf | SimStatic => &[1, 2],
            Splits => &[3, 4],
            SimStep | SimRun => &[1, 2, 3],
            _ => &[],
        }
    }

    /// Whether the first argument fixes the second.
    pub fn is_function(self) -> bool {
        use Form::*;
        matches!(self, Comb | CompileCbn | CompileCbv | Floor | Optimize)
    }

    /// Whether the first argument can also be worked out from the second.
    pub fn is_reversible(self) -> bool {
        use Form::*;
        matches!(self, RelatesValue | Relates | Simulates | SimulatesNf | Qnf | SimStep | SimRun)
            || matches!(self, Comb | CompileCbn | CompileCbv)
    }

    /// A judgment of this form; arguments left out are holes.
    pub fn of(self, given: &[Id]) -> Judgment {
        let args = std::array::from_fn(|at| given.get(at).copied().unwrap_or(Id::HOLE));
        Judgment { form: self, args }
    }
}

impl Judgment {
    /// The arguments with their sorts.
    pub fn arguments(&self) -> impl Iterator<Item = (Id, Sort)> + use<> {
        self.args.into_iter().zip(self.form.sorts().iter().copied())
    }

    pub fn map(&self, f: impl FnMut(Id) -> Id) -> Judgment {
        self.form.of(&self.args.map(f))
    }

    pub fn has_holes(&self) -> bool {
        self.arguments().any(|(id, _)| id == Id::HOLE)
    }

    /// Whether `found` is this judgment with its holes filled.
    pub fn is_filled_by(&self, found: &Judgment, mut same: impl FnMut(Id, Id) -> bool) -> bool {
        let mut pairs = self.args.into_iter().zip(found.args);
        self.form == found.form && pairs.all(|(a, b)| a == Id::HOLE || same(a, b))
    }

    /// The arrow and the place of a `?` that follows a `*` arrow.
    pub fn asks_for_normal_form(&self) -> Option<(Arrow, usize)> {
        let (arrow, side) = match self.form {
            Form::Reduce(arrow, Closure::Star) => (arrow, 1),
            Form::SimCbnRun => (Arrow::Cbn, 1),
            Form::SimCbvRun => (Arrow::Cbv, 1),
            Form::SimRun => (Arrow::Program, 2),
            _ => return None,
        };
        (self.args[side] == Id::HOLE).then_some((arrow, side))
    }

    /// Whether the holes are where the engine can fill them.
    pub fn is_answerable(&self) -> bool {
        let reversed = self.form.is_reversible() && self.args[1] != Id::HOLE;
        self.arguments().enumerate().all(|(at, (id, _))| {
            id != Id::HOLE || self.form.outputs().contains(&at) || (at == 0 && reversed)
        })
    }
}
