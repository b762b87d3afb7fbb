//! Writes skeletons into a folder that may hold the user's proofs, and loses none of them.
//!
//! A skeleton that exists is edited in place: missing cases are added, and statements are brought
//! up to date. Before any text that may be the user's is replaced, the whole file is copied.

use std::ops::Range;
use std::path::Path;

use super::Selection;
use super::listing::Status;
use super::outline::{self, Found};
use super::skeleton::{self, Lemma, Skeleton};
use crate::error::Error;
use crate::export::formal::ir::{Declaration, Module};
use crate::export::formal::{Language, Update, checksum};
use crate::files::MARK;

/// Returns what the user should know about the result.
pub(crate) fn write_skeletons(
    selection: &Selection,
    language: Language,
    path: &Path,
) -> Result<Vec<String>, Error> {
    let (modules, skeletons) = skeleton::project(selection)?;
    let mut update = Update::new(path);
    for module in &modules {
        update.replace(
            language.file_name(&module.path),
            language.generated(module, selection.book),
        )?;
    }
    let mut open = 0;
    for skeleton in &skeletons {
        open += merge(&mut update, skeleton, language)?;
    }
    let paths = modules.iter().map(|module| &module.path).chain(skeletons.iter().map(|s| &s.path));
    for (name, text) in language.project_files(paths.map(|path| language.file_name(path))) {
        let text = update.read(&name)?.map_or(text.clone(), |old| with_missing_sources(old, &text));
        update.files.push((name, text));
    }
    let total: usize = skeletons.iter().map(|skeleton| skeleton.lemmas.len()).sum();
    update
        .notes
        .push(format!("{}: {open} of {total} obligations have no proof yet", path.display()));
    update.write()
}

/// A project's settings are the user's once they exist; Coq's only gain the files that they lack.
fn with_missing_sources(old: String, fresh: &str) -> String {
    fresh.lines().filter(|line| line.ends_with(".v")).fold(old, |text, source| {
        let is_listed = text.split_whitespace().any(|word| word == source);
        if is_listed { text } else { format!("{}\n{source}\n", text.trim_end()) }
    })
}

/// Returns how many of the skeleton's lemmas still lack a proof.
fn merge(update: &mut Update, skeleton: &Skeleton, language: Language) -> Result<usize, Error> {
    let name = language.file_name(&skeleton.path);
    let text = match update.read(&name)? {
        None => fresh(skeleton, language),
        Some(old) => {
            let mut editor = Editor::new(&old, language);
            editor.update(skeleton);
            update.notes.extend(editor.notes.iter().map(|note| format!("{name}: {note}")));
            let (restated, text) = (editor.restated.join(", "), editor.finish());
            if !restated.is_empty() {
                update.back_up(&name, old, &format!("check the proof of {restated}, now restated"));
            }
            text
        }
    };
    let result = Editor::new(&text, language);
    let is_open =
        |lemma: &&Lemma| result.find(&lemma.name).is_some_and(|f| result.is_unfinished(f));
    let open = skeleton.lemmas.iter().filter(is_open).count();
    update.files.push((name, text));
    Ok(open)
}

fn fresh(skeleton: &Skeleton, language: Language) -> String {
    let mut declarations = Vec::new();
    for lemma in &skeleton.lemmas {
        declarations.extend([Declaration::Comment(lemma.about.clone()), lemma.declaration.clone()]);
    }
    if let Some((_, theorem)) = &skeleton.assembly {
        let seal = assembly_seal(&language.declaration(theorem));
        declarations.extend([Declaration::Comment(seal), theorem.clone()]);
    }
    let module = Module {
        path: skeleton.path.clone(),
        imports: skeleton.imports.clone(),
        is_apart: false,
        declarations,
    };
    let mark = format!("{MARK}, for you to complete. Regenerating keeps what you write here.");
    let header = [mark, format!("{}.", skeleton.about)].map(|line| language.comment(&line));
    format!("{}\n\n{}", header.join("\n"), language.text(&module))
}

/// The comment by which an assembled proof is known to be untouched.
fn assembly_seal(theorem: &str) -> String {
    format!("Assembled from the cases above; checksum {}.", checksum(theorem))
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect()
}

/// The edits that bring one skeleton up to date.
struct Editor<'a> {
    old: &'a str,
    language: Language,
    found: Vec<Found>,
    edits: Vec<(Range<usize>, String)>,
    /// The lemmas that have a proof and a new statement.
    restated: Vec<String>,
    notes: Vec<String>,
}

impl<'a> Editor<'a> {
    fn new(old: &'a str, language: Language) -> Self {
        let found = outline::lemmas(old, language);
        Editor { old, language, found, edits: Vec::new(), restated: Vec::new(), notes: Vec::new() }
    }

    fn find(&self, name: &str) -> Option<&Found> {
        self.found.iter().find(|found| found.name == name)
    }

    fn text(&self, range: &Range<usize>) -> &'a str {
        &self.old[range.clone()]
    }

    fn is_unfinished(&self, found: &Found) -> bool {
        let mut words = self.text(&found.whole).split(|c: char| !c.is_alphanumeric() && c != '_');
        words.any(|word| matches!(word, "Admitted" | "admit" | "sorry"))
    }

    fn is_stub(&self, found: &Found) -> bool {
        let proof = found.statement.as_ref().map(|head| self.text(&(head.end..found.whole.end)));
        proof.is_some_and(|proof| ["Proof.Admitted.", "sorry"].contains(&squeezed(proof).as_str()))
    }

    fn update(&mut self, skeleton: &Skeleton) {
        let theorem = skeleton.assembly.as_ref().and_then(|(name, _)| self.find(name));
        let end = match theorem {
            Some(found) if self.is_sealed(found) => found.above.start,
            Some(found) => found.whole.start,
            None => self.old.rfind("\nend Tacit").map_or(self.old.len(), |at| at + 1),
        };
        for lemma in &skeleton.lemmas {
            self.update_lemma(lemma, end);
        }
        self.drop_obsolete(skeleton);
        if let Some((name, theorem)) = &skeleton.assembly {
            self.reassemble(name, &self.language.declaration(theorem), end);
        }
    }

    fn update_lemma(&mut self, lemma: &Lemma, end: usize) {
        let about = self.language.comment(&lemma.about);
        let text = self.language.declaration(&lemma.declaration);
        let Some(found) = self.find(&lemma.name) else {
            return self.insert(end, &about, &text);
        };
        let unmarked =
            |line: &str| Status::MARKS.iter().fold(line.to_owned(), |l, m| l.replace(m, ""));
        let comment = (unmarked(self.text(&found.above)) == unmarked(&about))
            .then(|| (found.above.clone(), about));
        let wanted = outline::lemmas(&text, self.language).pop().and_then(|new| new.statement);
        let statement = found.statement.clone().zip(wanted.map(|range| text[range].to_owned()));
        let statement = statement.filter(|(old, new)| squeezed(self.text(old)) != squeezed(new));
        if statement.is_some() && !self.is_stub(found) {
            self.restated.push(lemma.name.clone());
        }
        self.edits.extend(comment.into_iter().chain(statement));
    }

    fn insert(&mut self, at: usize, comment: &str, declaration: &str) {
        let gap = if at == self.old.len() { ["\n", "\n"] } else { ["", "\n\n"] };
        self.edits.push((at..at, format!("{}{comment}\n{declaration}{}", gap[0], gap[1])));
    }

    /// Cases that the book no longer has are removed only if nobody has worked on them.
    fn drop_obsolete(&mut self, skeleton: &Skeleton) {
        let opening = self.language.comment(Lemma::OPENING);
        let opening = opening.trim_end_matches(" *)");
        for found in &self.found {
            let rule = self
                .text(&found.above)
                .strip_prefix(opening)
                .and_then(|rest| rest.split([' ', '.']).next());
            let is_case = rule.is_some_and(|rule| found.name.contains(&rule.replace('-', "_")));
            if !is_case || skeleton.lemmas.iter().any(|lemma| lemma.name == found.name) {
                continue;
            } else if self.is_stub(found) {
                let after = self.old[found.whole.end..].trim_start_matches(['\r', '\n']);
                self.edits.push((found.above.start..self.old.len() - after.len(), String::new()));
            } else {
                self.notes.push(format!("{} is no longer a case; its proof is kept", found.name));
            }
        }
    }

    fn is_sealed(&self, theorem: &Found) -> bool {
        self.text(&theorem.above)
            == self.language.comment(&assembly_seal(self.text(&theorem.whole)))
    }

    fn reassemble(&mut self, name: &str, theorem: &str, end: usize) {
        let seal = self.language.comment(&assembly_seal(theorem));
        match self.find(name) {
            None => self.insert(end, &seal, theorem),
            Some(found) if squeezed(self.text(&found.whole)) == squeezed(theorem) => {}
            Some(found) if self.is_sealed(found) => {
                self.edits.push((found.above.start..found.whole.end, format!("{seal}\n{theorem}")));
            }
            Some(_) => self.notes.push(format!(
                "the proof of {name} was edited, so it is kept; delete it to have it assembled anew"
            )),
        }
    }

    fn finish(mut self) -> String {
        self.edits.sort_by_key(|edit| edit.0.start);
        let (mut text, mut done) = (String::new(), 0);
        for (range, replacement) in &self.edits {
            // Ranges overlap only in a file that does not parse; the later edit then waits.
            if range.start >= done {
                text.extend([&self.old[done..range.start], replacement]);
                done = range.end;
            }
        }
        text + &self.old[done..]
    }
}
