//! The side conditions of rules.

use rustc_hash::FxHashMap;

use super::World;
use crate::lang::{Arena, Form, Id, Judgment, Node, Occurrences, Sort, Test};

/// Evaluates side conditions, remembering what would be costly to ask again.
#[derive(Default)]
pub(crate) struct Tester {
    occurrences: Occurrences,
    contexts: FxHashMap<Id, FxHashMap<Id, Id>>,
}

impl Tester {
    /// `None` if `test` is a judgment, not a side condition.
    pub fn passes(&mut self, world: &mut World, test: &Judgment) -> Option<bool> {
        let Form::Test(kind) = test.form else {
            return None;
        };
        let [a, b, c, ..] = test.args;
        let arena = &mut world.arena;
        Some(match kind {
            Test::Occurs | Test::Appears => self.occurrences.occurs(arena, a, b),
            Test::IsEmpty | Test::IsBlank => a == Id::EMPTY,
            Test::StartsWith => arena.split(a, 1).0 == b,
            Test::CutsBeforeDip => {
                let (_, last) = arena.split(a, arena.length(a).saturating_sub(1));
                matches!(arena.node(last), Node::Quotation(_)) && arena.split(b, 1).0 == Id::DIP
            }
            Test::Gives => self.type_in(arena, a, b) == Some(c),
            Test::Unfolds => {
                let body = world.combinators.unfold(arena, a);
                body.is_some_and(|body| arena.same(body, b))
            }
            Test::IsDefined => world.combinators.get(a).is_some(),
            Test::IsSettled => is_settled(arena, a),
            Test::SameTerm | Test::SameProgram => arena.same(a, b),
        })
    }

    /// The type in the context's first assumption about `atom`.
    pub fn type_in(&mut self, arena: &mut Arena, context: Id, atom: Id) -> Option<Id> {
        let types = self.contexts.entry(context).or_insert_with(|| {
            arena.charge_for(context);
            let mut types = FxHashMap::default();
            for item in arena.items(context) {
                if let Node::Assumption(atom, given) = arena.node(item) {
                    types.entry(atom).or_insert(given);
                }
            }
            types
        });
        types.get(&atom).copied()
    }
}

/// Whether no `x [P]_(n+1) *` stands at the top level.
fn is_settled(arena: &mut Arena, program: Id) -> bool {
    arena.charge_for(program);
    let awaits_more = |id| match arena.node(id) {
        Node::Counted(_, count) => arena.node(count) != Node::Count(1),
        _ => false,
    };
    let items: Vec<Id> = arena.items(program).collect();
    let is_redex = |w: &[Id]| arena.is(w[0], Sort::Value) && awaits_more(w[1]) && w[2] == Id::STAR;
    !items.windows(3).any(is_redex)
}
