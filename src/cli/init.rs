//! `tacit init`.

use std::path::PathBuf;

use super::{Status, output};
use crate::error::Error;
use crate::files;
use crate::text::printable;

/// Write a starting project: examples, a LaTeX package and a CI workflow
#[derive(clap::Args)]
pub(super) struct Arguments {
    /// The folder, which may exist; files that are already there are kept
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

const FILES: [(&str, &str); 11] = [
    ("README.md", include_str!("../../starter/README.md")),
    ("claims.tacit", include_str!("../../starter/claims.tacit")),
    ("paper.tex", include_str!("../../starter/paper.tex")),
    ("tacit.sty", include_str!("../../starter/tacit.sty")),
    (".github/workflows/tacit.yml", include_str!("../../starter/workflow.yml")),
    ("examples/section-1.tacit", include_str!("../../spec/examples/section-1.tacit")),
    ("examples/section-2.tacit", include_str!("../../spec/examples/section-2.tacit")),
    ("examples/section-3.tacit", include_str!("../../spec/examples/section-3.tacit")),
    ("examples/section-4.tacit", include_str!("../../spec/examples/section-4.tacit")),
    ("examples/article.tacit", include_str!("../../spec/examples/article.tacit")),
    ("examples/errata.tacit", include_str!("../../spec/examples/errata.tacit")),
];

pub(super) fn run(arguments: &Arguments) -> Result<Status, Error> {
    let folder = &arguments.folder;
    let (mut new, mut listing) = (Vec::new(), String::new());
    for (name, text) in FILES {
        let path = folder.join(name);
        let exists = path.symlink_metadata().is_ok();
        let shown = printable(&path.to_string_lossy());
        listing += &match exists {
            true => format!("kept   {shown}, which was already there\n"),
            false => format!("wrote  {shown}\n"),
        };
        new.extend((!exists).then_some((path, text)));
    }
    files::create_all(&new)?;
    output::print(&format!("{listing}Next, run `tacit check .` in that folder.\n"))?;
    Ok(Status::Expected)
}
