//! Names like `$0` for the large parts of many judgments, so that text grows as the arena does.

use super::{Printer, Style};
use crate::lang::{Arena, Id, Node, Sort};

pub(crate) struct Sharing {
    /// By id.
    numbers: Vec<Option<u32>>,
    /// Parts before wholes.
    named: Vec<(Id, Sort)>,
}

impl Sharing {
    /// Names each part larger than `largest_unnamed` that occurs twice. `roots` counts repeats too.
    pub fn of(arena: &Arena, roots: &[Id], largest_unnamed: u32) -> Sharing {
        let is_large = |id: Id| arena.size(id) > largest_unnamed;
        let large = arena.reachable(roots.iter().copied(), is_large);
        let mut uses = vec![0_u8; large.last().map_or(0, |id| id.index() + 1)];
        let children = large.iter().flat_map(|&id| arena.node(id).children());
        for id in roots.iter().copied().chain(children).filter(|&id| is_large(id)) {
            uses[id.index()] = uses[id.index()].saturating_add(1);
        }
        let mut sorts = vec![Sort::Program; uses.len()];
        let (mut numbers, mut named) = (vec![None; uses.len()], Vec::new());
        for id in large {
            sorts[id.index()] = match arena.node(id) {
                Node::Concat(first, _) if is_large(first) => sorts[first.index()],
                _ => arena.items(id).next().map_or(Sort::Program, |item| sort_of(arena.node(item))),
            };
            if uses[id.index()] > 1 {
                numbers[id.index()] = Some(named.len() as u32);
                named.push((id, sorts[id.index()]));
            }
        }
        Sharing { numbers, named }
    }

    pub fn number(&self, id: Id) -> Option<usize> {
        self.numbers.get(id.index())?.map(|number| number as usize)
    }

    /// `term $0 = …` for each name, parts first.
    pub fn definitions<'a>(
        &'a self,
        arena: &'a Arena,
        style: Style,
    ) -> impl Iterator<Item = String> + 'a {
        let printer = Printer::new(arena, style).sharing(self);
        self.named.iter().enumerate().map(move |(number, &(id, sort))| {
            format!("{} ${number} = {}", sort.name(), printer.unfolded(id))
        })
    }
}

/// The sort of a definition that starts with this item.
fn sort_of(item: Node) -> Sort {
    match item {
        Node::App(..) | Node::Basic(_) => Sort::Term,
        Node::Function(..) | Node::TypeVariable(_) => Sort::Type,
        Node::Assumption(..) => Sort::Context,
        Node::Quote(_) | Node::Word(_) | Node::Primitive(_) => Sort::Expression,
        _ => Sort::Program,
    }
}
