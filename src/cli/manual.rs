//! The examples in `--help`, `tacit completions` and `tacit man`.

use std::io;

use clap::builder::styling::Styles;
use clap::{Command, CommandFactory};
use clap_complete::Shell;
use clap_mangen::Man;
use clap_mangen::roff::{Roff, roman};

use super::arguments::CommandLine;
use super::{Status, output};
use crate::error::Error;

/// Print the completions for a shell
#[derive(clap::Args)]
pub(super) struct Completions {
    /// The shell
    shell: Shell,
}

/// A test runs these in order, in the folder that `tacit init` writes.
const EXAMPLES: &str = "\
tacit check claims.tacit paper.tex
tacit check . --format junit > report.xml
tacit check . --watch --quiet
tacit derive 'K (C (W q)) x y z <=> ?'
tacit derive --all 'K (I x) (I y) --> ?'
tacit derive --with claims.tacit 'x y nip |->* ?'
tacit export claims.tacit --format coq -o coq
tacit export claims.tacit --format html -o report.html
tacit export claims.tacit --format ron -o claims.ron
tacit export claims.tacit --format latex --fragment-per-claim -o figures
tacit audit claims.ron --against claims.tacit
tacit graph 'W I (W I) -->* ?'
tacit graph '[dup call] dup call |->* ?' --format dot > loop.dot
tacit obligations --rules unit
tacit obligations --format coq -o skeletons
tacit hunt --size 2
tacit rules S-CONCAT R
tacit repl --with claims.tacit
tacit init my-paper
tacit completions bash > tacit.bash
tacit man > tacit.1";

const EXIT_CODES: &str = "\
0  All is as expected
1  Some claim is not, or a hunt found a counterexample
2  The input could not be used";

/// The whole command line, with examples under each command's help.
pub(super) fn command() -> Command {
    let first = ["init", "check", "derive"].into_iter().filter_map(|name| examples(name).next());
    let start = section("Examples", first) + "\n" + &section("Exit codes", EXIT_CODES.lines());
    CommandLine::command().after_help(start).mut_subcommands(|command| {
        let help = section("Examples", examples(command.get_name()));
        command.after_help(help)
    })
}

fn examples(name: &str) -> impl Iterator<Item = &'static str> {
    EXAMPLES.lines().filter(move |line| line.split(' ').nth(1) == Some(name))
}

fn section<'a>(title: &str, lines: impl Iterator<Item = &'a str>) -> String {
    let header = *Styles::default().get_header();
    lines.fold(format!("{header}{title}:{header:#}\n"), |text, line| text + "  " + line + "\n")
}

pub(super) fn completions(arguments: &Completions) -> Result<Status, Error> {
    let mut script = Vec::new();
    clap_complete::generate(arguments.shell, &mut command(), "tacit", &mut script);
    output::print_exactly(&String::from_utf8_lossy(&script))?;
    Ok(Status::Expected)
}

pub(super) fn man() -> Result<Status, Error> {
    let page = man_page().map_err(|cause| Error::message(cause.to_string()))?;
    output::print_exactly(&page)?;
    Ok(Status::Expected)
}

/// One page, with a section for each command.
fn man_page() -> io::Result<String> {
    let root = CommandLine::command();
    let (whole, mut start) = (Man::new(root.clone()), Vec::new());
    whole.render_title(&mut start)?;
    whole.render_name_section(&mut start)?;
    whole.render_synopsis_section(&mut start)?;
    whole.render_options_section(&mut start)?;
    let mut page = String::from_utf8_lossy(&start).into_owned();
    for command in root.get_subcommands() {
        page += &man_section(command)?;
    }
    Ok(page + ".SH \"EXIT STATUS\"\n" + &unfilled(EXIT_CODES.lines()))
}

fn man_section(command: &Command) -> io::Result<String> {
    let name = command.get_name();
    let title = format!("tacit {name}");
    let man = Man::new(command.clone().bin_name(&title).disable_help_flag(true));
    let mut parts = Vec::new();
    man.render_synopsis_section(&mut parts)?;
    man.render_description_section(&mut parts)?;
    man.render_options_section(&mut parts)?;
    let parts = String::from_utf8_lossy(&parts);
    let lines = parts.lines().filter_map(|line| match line {
        ".SH DESCRIPTION" => Some(".PP"),
        _ => Some(line).filter(|line| !line.starts_with(".SH")),
    });
    let body = lines.collect::<Vec<_>>().join("\n");
    Ok(format!(
        ".SH \"{}\"\n{body}\n.SS Examples\n{}",
        title.to_uppercase(),
        unfilled(examples(name))
    ))
}

fn unfilled<'a>(lines: impl Iterator<Item = &'a str>) -> String {
    let mut roff = Roff::new();
    roff.control("nf", []);
    for line in lines {
        roff.text([roman(line)]);
    }
    roff.control("fi", []).render()
}
