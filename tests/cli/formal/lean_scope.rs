//! Parses a Lean project with the tree-sitter grammar, and checks its names and arities.

use std::collections::{HashMap, HashSet};

use tree_sitter::{Node, Parser};

/// What the exports use of Lean's prelude, with the number of arguments where that is fixed.
const PRELUDE: [(&str, usize); 16] = [
    ("Type", 0),
    ("Prop", 0),
    ("Nat", 0),
    ("Nat.beq", 2),
    ("Bool", 0),
    ("Bool.true", 0),
    ("Bool.false", 0),
    ("Bool.and", 2),
    ("Bool.or", 2),
    ("Bool.not", 1),
    ("cond", 3),
    ("True.intro", 0),
    ("And.intro", 2),
    ("Eq.refl", 2),
    ("Eq.subst", 6),
    ("Exists.elim", 5),
];

const KEYWORDS: &str = "abbrev at attribute axiom break by calc catch class continue def deriving \
    do else end example export extends finally for from fun have if import in include inductive \
    instance let local macro match meta mut mutual namespace nofun nomatch notation omit opaque open \
    partial prefix private protected public return scoped section show sorry structure suffices \
    syntax then theorem try universe unless unsafe using variable where with λ Π Σ";

#[derive(Clone)]
enum Meaning {
    /// It may take any number of arguments.
    Function,
    Exactly(usize),
    /// The least number of arguments, where the branches start, and each one's rule and binders.
    Recursor(usize, usize, Vec<(String, usize)>),
}

type Globals = HashMap<String, Meaning>;
type Checked = Result<(), String>;

pub fn check_project(modules: &[(String, String)]) -> Checked {
    let mut done: HashMap<&str, Globals> = HashMap::new();
    let imports = |text| str::lines(text).filter_map(|line| line.strip_prefix("import "));
    while done.len() < modules.len() {
        let is_ready = |(name, text): &&'_ (String, String)| {
            !done.contains_key(&**name)
                && text
                    .lines()
                    .filter_map(|l| l.strip_prefix("import "))
                    .all(|i| done.contains_key(i))
        };
        let (name, text) = modules.iter().find(is_ready).ok_or("an import is missing")?;
        let mut globals: Globals = imports(text).flat_map(|import| done[import].clone()).collect();
        globals.extend(PRELUDE.map(|(name, arity)| (name.to_owned(), Meaning::Exactly(arity))));
        done.insert(name, check_module(text, globals).map_err(|fault| format!("{name}: {fault}"))?);
    }
    Ok(())
}

/// Blanks the lines that the grammar lacks, `mutual … end` and `termination_by structural x`.
/// Returns the text, and for each line the first line of its `mutual` block, or else itself.
fn for_the_grammar(text: &str) -> (String, Vec<usize>) {
    let (mut kept, mut blocks, mut open) = (String::new(), Vec::new(), None);
    for (row, line) in text.lines().enumerate() {
        match line {
            "mutual" if open.is_none() => open = Some(row),
            "end" if open.is_some() => open = None,
            _ if line.starts_with("termination_by structural ") => {}
            _ => kept += line,
        }
        kept.push('\n');
        blocks.push(open.unwrap_or(row));
    }
    (kept, blocks)
}

fn check_module(text: &str, globals: Globals) -> Result<Globals, String> {
    let (text, blocks) = for_the_grammar(text);
    let mut parser = Parser::new();
    parser.set_language(&tree_sitter_lean4::language()).unwrap();
    // The grammar takes `f a.b` for `(f a).b`, so names are followed in a copy without dots.
    let [exact, tree] =
        [&text, &text.replace('.', "_")].map(|text| parser.parse(text, None).unwrap());
    let mut faulty = exact.root_node();
    while let Some(inner) = children(faulty).into_iter().find(Node::has_error) {
        faulty = inner;
    }
    if faulty.has_error() {
        return Err(format!("line {} does not parse", faulty.start_position().row + 1));
    }
    let mut scope = Scope { text: &text, globals, namespace: String::new(), locals: Vec::new() };
    let block = |node: &Node| blocks[node.start_position().row];
    children(tree.root_node())
        .chunk_by(|a, b| block(a) == block(b))
        .try_for_each(|all| scope.commands(all))?;
    Ok(scope.globals)
}

fn children(node: Node) -> Vec<Node> {
    let all = Vec::from_iter(node.named_children(&mut node.walk()));
    all.into_iter().filter(|child| child.kind() != "comment").collect()
}

fn field<'t>(node: Node<'t>, name: &str) -> Vec<Node<'t>> {
    let all = Vec::from_iter(node.children_by_field_name(name, &mut node.walk()));
    all.into_iter().filter(Node::is_named).collect()
}

/// The head of an application, and its arguments.
fn spine(mut node: Node) -> (Node, Vec<Node>) {
    let mut arguments = Vec::new();
    while node.kind() == "application" {
        arguments.insert(0, field(node, "arguments")[0]);
        node = field(node, "name")[0];
    }
    (node, arguments)
}

/// The names that the node's binders bind, each with its type if that is given.
fn binders(node: Node) -> Vec<(Node, Option<Node>)> {
    fn names(node: Node) -> Vec<(Node, Option<Node>)> {
        match node.kind() {
            "identifier" | "hole" => vec![(node, None)],
            "explicit_binder" => {
                let ty = node.child_by_field_name("type");
                field(node, "name").into_iter().map(|name| (name, ty)).collect()
            }
            _ => children(node).into_iter().flat_map(names).collect(),
        }
    }
    field(node, "binders").into_iter().flat_map(names).collect()
}

/// The types of the arguments that a declaration takes, before its colon and after it.
fn inputs(declaration: Node) -> Vec<Node> {
    let types = |node| binders(node).into_iter().filter_map(|binder| binder.1);
    let (mut all, mut ty) = (Vec::from_iter(types(declaration)), field(declaration, "type")[0]);
    loop {
        ty = match ty.kind() {
            "quantifier" => {
                all.extend(types(ty));
                field(ty, "body")[0]
            }
            "arrow" => {
                all.extend(field(ty, "domain"));
                field(ty, "codomain")[0]
            }
            _ => return all,
        };
    }
}

struct Scope<'a> {
    text: &'a str,
    globals: Globals,
    /// With a final dot.
    namespace: String,
    locals: Vec<&'a str>,
}

impl<'a> Scope<'a> {
    fn text(&self, node: Node) -> &'a str {
        self.text[node.byte_range()].trim_start_matches('@')
    }

    fn name(&self, node: Node) -> &'a str {
        self.text(field(node, "name")[0])
    }

    /// One command, or those of a `mutual` block.
    fn commands(&mut self, commands: &[Node]) -> Checked {
        let types =
            Vec::from_iter(commands.iter().copied().filter(|node| node.kind() == "inductive"));
        for &command in commands {
            match command.kind() {
                "import" | "set_option" => {}
                "namespace" => self.namespace += &format!("{}.", self.name(command)),
                "end" => {
                    let outer = self.namespace.strip_suffix(&format!("{}.", self.name(command)));
                    self.namespace = outer.ok_or("`end` closes no namespace")?.to_owned();
                }
                "definition" => self.declare(self.name(command), Meaning::Function)?,
                "inductive" => self.declare_type(command, &types)?,
                other => return Err(format!("unexpected {other}: {}", self.text(command))),
            }
        }
        let mut declarations =
            commands.iter().filter(|node| ["definition", "inductive"].contains(&node.kind()));
        declarations.try_for_each(|&declaration| self.binding(declaration))
    }

    fn declare(&mut self, name: &str, meaning: Meaning) -> Checked {
        name.split('.').try_for_each(not_a_keyword)?;
        match self.globals.insert(format!("{}{name}", self.namespace), meaning) {
            Some(_) => Err(format!("{name} is declared twice")),
            None => Ok(()),
        }
    }

    fn declare_type(&mut self, ty: Node, family: &[Node]) -> Checked {
        let (name, parameters) = (self.name(ty), binders(ty).len());
        self.declare(name, Meaning::Exactly(inputs(ty).len()))?;
        for constructor in field(ty, "constructors") {
            let arity = Meaning::Exactly(parameters + inputs(constructor).len());
            self.declare(&format!("{name}.{}", self.name(constructor)), arity)?;
        }
        let members: HashSet<&str> = family.iter().map(|&member| self.name(member)).collect();
        let branches =
            family.iter().flat_map(|&member| field(member, "constructors")).map(|rule| {
                let fields = inputs(rule);
                let recursive =
                    fields.iter().filter(|&&ty| members.contains(self.text(spine(ty).0)));
                (self.name(rule).to_owned(), fields.len() + recursive.count())
            });
        let branches = Vec::from_iter(branches);
        let least = inputs(ty).len() + family.len() + branches.len() + 1;
        self.declare(
            &format!("{name}.rec"),
            Meaning::Recursor(least, parameters + family.len(), branches),
        )
    }

    fn bind(&mut self, name: Node) -> Checked {
        self.locals.push(self.text(name));
        not_a_keyword(self.text(name))
    }

    /// Anything that has binders, and parts in their scope.
    fn binding(&mut self, node: Node) -> Checked {
        let outer = self.locals.len();
        for (name, ty) in binders(node) {
            ty.map_or(Ok(()), |ty| self.term(ty))?;
            self.bind(name)?;
        }
        field(node, "constructors").into_iter().try_for_each(|one| self.binding(one))?;
        [field(node, "type"), field(node, "body")]
            .concat()
            .into_iter()
            .try_for_each(|part| self.term(part))?;
        self.locals.truncate(outer);
        Ok(())
    }

    fn term(&mut self, node: Node) -> Checked {
        match node.kind() {
            "fun" | "quantifier" => self.binding(node),
            "identifier" | "application" => {
                let (head, arguments) = spine(node);
                self.application(self.text(head), &arguments)?;
                arguments.into_iter().try_for_each(|argument| self.term(argument))
            }
            "match_arm" => {
                let outer = self.locals.len();
                field(node, "patterns")
                    .into_iter()
                    .try_for_each(|pattern| self.pattern(pattern))?;
                self.term(field(node, "body")[0])?;
                self.locals.truncate(outer);
                Ok(())
            }
            "match" | "parenthesized" | "arrow" | "binary_expression" | "unary_expression"
            | "number" | "true" | "sorry" => {
                children(node).into_iter().try_for_each(|part| self.term(part))
            }
            other => Err(format!("unexpected {other}: {}", self.text(node))),
        }
    }

    fn pattern(&mut self, node: Node) -> Checked {
        match node.kind() {
            "identifier" | "hole" if !self.text(node).contains('.') => self.bind(node),
            "parenthesized" => self.pattern(children(node)[0]),
            _ => {
                let (head, arguments) = spine(node);
                self.application(self.text(head), &arguments)?;
                arguments.into_iter().try_for_each(|argument| self.pattern(argument))
            }
        }
    }

    fn application(&self, name: &str, arguments: &[Node]) -> Checked {
        if self.locals.contains(&name) {
            return Ok(());
        }
        let ends = self.namespace.rmatch_indices('.').map(|dot| dot.0 + 1).chain([0]);
        let mut meanings =
            ends.filter_map(|end| self.globals.get(&format!("{}{name}", &self.namespace[..end])));
        match (meanings.next().ok_or(format!("{name} is not declared"))?, arguments.len()) {
            (&Meaning::Exactly(arity), given) if given != arity => {
                Err(format!("{name} takes {arity} arguments, not {given}"))
            }
            (&Meaning::Recursor(least, ..), given) if given < least => {
                Err(format!("{name} takes {least} arguments, not {given}"))
            }
            (Meaning::Recursor(_, start, branches), _) => branches
                .iter()
                .zip(&arguments[*start..])
                .try_for_each(|(rule, &branch)| fits(rule, branch)),
            _ => Ok(()),
        }
    }
}

/// A branch names each field of its rule, and then each induction hypothesis.
fn fits((rule, expected): &(String, usize), branch: Node) -> Checked {
    let function = children(branch).into_iter().find(|inner| inner.kind() == "fun");
    let bound = function.map_or(0, |function| binders(function).len());
    // A rule with no fields leaves the motive's own binders in sight.
    let is_right = bound == *expected || *expected == 0;
    is_right
        .then_some(())
        .ok_or(format!("the branch for {rule} binds {bound} names, not {expected}"))
}

fn not_a_keyword(name: &str) -> Checked {
    let is_keyword = KEYWORDS.split_whitespace().any(|keyword| keyword == name);
    if is_keyword { Err(format!("{name} is a keyword")) } else { Ok(()) }
}
