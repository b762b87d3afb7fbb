//! exports/ is what scripts/exports.sh writes today.

use crate::support::{BINARY, Folder, contents, project};

#[test]
fn the_committed_exports_are_current() {
    let folder = Folder::new();
    let (script, out) = (project("scripts/exports.sh"), folder.path("exports"));
    let binary = format!("TACIT={BINARY}");
    folder.tool("env", &[&binary, &script, out.to_str().unwrap()]).exits(0);
    let (fresh, mut committed) = (contents(&out), contents(project("exports").as_ref()));
    // What Coq and Lake leave behind is not committed.
    let is_source = |name: &str| [".ron", ".v", ".lean"].iter().any(|end| name.ends_with(end));
    committed.retain(|name, _| is_source(name) || fresh.contains_key(name));
    let names = fresh.keys().chain(committed.keys());
    let stale: Vec<_> = names.filter(|name| fresh.get(*name) != committed.get(*name)).collect();
    assert!(stale.is_empty(), "run scripts/exports.sh; these are stale: {stale:?}");
}
