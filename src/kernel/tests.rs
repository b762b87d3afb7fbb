//! What no input can show: the size of the allowance, and answers about what was never checked.

use super::{Derivation, Reason, StepId, World, allowance, check};
use crate::lang::{Form, Id};
use crate::rules::Book;

fn admitted(count: usize) -> Derivation {
    let mut derivation = Derivation::default();
    for _ in 0..count {
        derivation.push(Reason::Admit, &[], Form::Closed.of(&[Id::K]));
    }
    derivation
}

#[test]
fn the_allowance_grows_with_the_steps_and_with_the_work_of_building_them() {
    let mut world = World::new(Book::standard());
    let (effort, least) = (world.arena.effort(), allowance(&world, &admitted(0)));
    assert!((200_000_000..201_000_000).contains(&least));
    assert_eq!(allowance(&world, &admitted(7)) - least, 1400);
    world.arena.join(&[Id::ZAP; 100]);
    assert_eq!(allowance(&world, &admitted(0)) - least, 2 * (world.arena.effort() - effort));
}

#[test]
fn a_checked_derivation_vouches_for_nothing_else() {
    let Ok(mut checked) = check(World::new(Book::standard()), admitted(0)) else { panic!() };
    assert!(checked.is_open(StepId::new(0)));
    assert!(checked.same(Id::K, Id::K));
    assert!(!checked.same(Id::K, Id::W));
}
