//! `tacit check --watch`. It polls, which also sees files that an editor replaces by renaming, and
//! files on a network drive.

use std::io::{self, IsTerminal};
use std::path::PathBuf;
use std::thread::sleep;
use std::time::{Duration, SystemTime};

use super::arguments::Common;
use super::{Shared, Status, check, output};
use crate::error::Error;
use crate::input;

const INTERVAL: Duration = Duration::from_millis(200);
const CLEAR_SCREEN: &str = "\x1B[2J\x1B[H";

/// Each file, with its length and the time of its last change if it exists.
type Stamps = Vec<(PathBuf, Option<(u64, SystemTime)>)>;

/// Ends only when it is interrupted, or when nothing reads its output any more.
pub(super) fn run(arguments: &check::Arguments, common: &Common) -> Result<Status, Error> {
    let paths = [&arguments.paths[..], &common.rules].concat();
    if paths.iter().any(|path| input::is_standard_input(path)) {
        return Err(Error::message("--watch needs files or folders, not standard input"));
    }
    // A path that is wrong from the start is a slip, and waiting would not mend it.
    input::collect(&arguments.paths, &input::EXTENSIONS)?;
    loop {
        let checked = stamps(&paths);
        if io::stdout().is_terminal() && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
        {
            output::print_exactly(CLEAR_SCREEN)?;
        }
        let result = Shared::new(common).and_then(|shared| check::run(arguments, &shared));
        if output::is_closed() {
            return result;
        }
        result.err().iter().for_each(output::complain);
        output::inform("watching for changes; Ctrl-C stops\n");
        wait_for_change(&paths, &checked);
    }
}

/// Returns once the files differ and have come to rest, so that none is read half written.
fn wait_for_change(paths: &[PathBuf], checked: &Stamps) {
    let mut before = checked.clone();
    loop {
        sleep(INTERVAL);
        let now = stamps(paths);
        if now != *checked && now == before {
            return;
        }
        before = now;
    }
}

fn stamps(paths: &[PathBuf]) -> Stamps {
    let stamp = |path: PathBuf| {
        let found = path.metadata().and_then(|found| Ok((found.len(), found.modified()?)));
        (path, found.ok())
    };
    input::search(paths, &input::EXTENSIONS).0.into_iter().map(stamp).collect()
}
