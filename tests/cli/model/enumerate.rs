//! Every object up to a size, smallest first.

use super::{Expression, Item, Part, Program, Term, parse};

/// Terms of at most `size` leaves.
pub fn terms(leaves: &str, size: usize) -> Vec<Term> {
    let mut by_size = vec![vec![], Vec::from_iter(leaves.split(' ').map(parse::term))];
    for size in 2..=size {
        let mut terms = Vec::new();
        for left in 1..size {
            for function in &by_size[left] {
                terms.extend(by_size[size - left].iter().map(|argument| function.to(argument)));
            }
        }
        by_size.push(terms);
    }
    by_size.concat()
}

/// Sequences of at most `size` items at any depth. `wrap` makes an item of a sequence.
fn sequences<T: Clone>(leaves: Vec<T>, size: usize, wrap: fn(Vec<T>) -> T) -> Vec<Vec<T>> {
    let mut by_size: Vec<Vec<Vec<T>>> = vec![vec![vec![]]];
    for size in 1..=size {
        let mut sequences = Vec::new();
        for first_size in 1..=size {
            let mut firsts = if first_size == 1 { leaves.clone() } else { Vec::new() };
            firsts.extend(by_size[first_size - 1].iter().cloned().map(wrap));
            for first in firsts {
                let join = |rest: &Vec<T>| [std::slice::from_ref(&first), rest].concat();
                sequences.extend(by_size[size - first_size].iter().map(join));
            }
        }
        by_size.push(sequences);
    }
    by_size.concat()
}

/// Programs made of plain quotations and of the items of the program `leaves`.
pub fn programs(leaves: &str, size: usize) -> Vec<Program> {
    sequences(parse::program(leaves), size, Item::Quotation)
}

pub fn expressions(words: &str, size: usize) -> Vec<Expression> {
    sequences(words.split(' ').map(|word| Part::Word(word.into())).collect(), size, Part::Quote)
}
