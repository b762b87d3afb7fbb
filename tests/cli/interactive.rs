//! `tacit repl` and `tacit check --watch`.

use std::io::{Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use crate::support::{BINARY, Folder, Run};

/// A shell command that goes on running, with `$0` for the binary.
struct Running {
    child: Child,
    output: Receiver<u8>,
}

impl Running {
    fn start(folder: &Folder, script: &str) -> Running {
        let mut command = Command::new("bash");
        command.args(["-c", &format!("exec {script} 2>&1"), BINARY]).current_dir(folder.path(""));
        command.env("TERM", "xterm").env("NO_COLOR", "1").env("TACIT_HISTORY", "state/history");
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let (sender, output) = channel();
        let bytes = std::io::BufReader::new(child.stdout.take().unwrap()).bytes();
        std::thread::spawn(move || bytes.map_while(Result::ok).try_for_each(|b| sender.send(b)));
        Running { child, output }
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            match self.output.recv_timeout(Duration::from_secs(60)) {
                Ok(byte) => seen.push(byte),
                Err(_) => panic!("no `{text}` in {:?}", String::from_utf8_lossy(&seen)),
            }
        }
        self
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.child.stdin.as_mut().unwrap().write_all(keys.as_bytes()).unwrap();
        self
    }
}

impl Drop for Running {
    fn drop(&mut self) {
        drop((self.child.kill(), self.child.wait()));
    }
}

fn repl(folder: &Folder, script: &str) -> Run {
    folder.tacit_reading(&["repl", "--ascii"], script).exits(0)
}

#[test]
fn definitions_are_kept_and_errors_change_nothing() {
    let script = "term T = C I
term T = (
term Bad = Omgea
x swpa |-> ?
refute r: T x f -->* x f
claim tree: C q <=> swap  by S-REG
  C <-> swap  by R-SWAP
:all K (I x) y --> ?
:defintions
:definitions
:quit
normal K
";
    let run = repl(&Folder::new(), script).prints("refuted  r: C I x f -->* x f");
    let run = run.prints("proved   tree").prints("K (I x) y --> I x").prints("K (I x) y --> K x y");
    let run = run.complains("is not closed").complains("`swap`?").complains("try `:definitions`");
    assert!(run.stdout.ends_with("\nterm T = C I\n"), "{}", run.stdout);
}

#[test]
fn a_redefinition_reaches_the_definitions_that_use_it() {
    let script = "term A = K\nterm Z = A x\nterm A = W\nnormal Z\n:forget A\n:forget Z\nterm N = B
term A = N\n:definitions";
    let run = repl(&Folder::new(), script).prints("normal W x").complains("unknown name `A`");
    assert!(run.stdout.ends_with("\nterm N = B\nterm A = N\n"), "{}", run.stdout);
}

#[test]
fn definitions_are_saved_and_loaded_but_replace_no_file() {
    let folder = Folder::with(&[("mine.tacit", "# mine")]);
    repl(&folder, "program nip = [zap] dip\n:save new.tacit\n:save mine.tacit").complains("exists");
    assert_eq!(folder.read("mine.tacit"), "# mine");
    let run =
        repl(&folder, ":load new.tacit\n:load new.tacit\n? <-> nip").prints("B K <-> [zap] dip");
    assert_eq!(run.stderr, "");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_has_history_that_outlasts_the_process() {
    let folder = Folder::new();
    let start = || Running::start(&folder, r#"script -qc "$0 repl" /dev/null"#);
    let mut first = start();
    first.shows("tacit> ").types("B K W <->\r").shows("...> ").types("?\r").shows("↔ zap dup");
    first.shows("tacit> ").types("\x04");
    assert!(first.child.wait().unwrap().success());
    start().shows("tacit> ").types("\x1B[A\r").shows("↔ zap dup");
}

#[test]
fn watch_follows_edits_errors_and_new_files() {
    let folder = Folder::with(&[("d/a.tacit", "claim: I x --> x")]);
    let mut watch = Running::start(&folder, r#""$0" check --watch d"#);
    watch.shows("1 claim: 1 proved").shows("watching");
    folder.write("d/a.tacit", "claim: I x -->");
    watch.shows("expected a term").shows("watching");
    folder.write("new", "claim: I x --> y");
    std::fs::rename(folder.path("new"), folder.path("d/a.tacit")).unwrap();
    watch.shows("1 claim: 1 refuted").shows("watching");
    folder.write("d/deeper/b.tacit", "claim: K x y --> x");
    watch.shows("2 claims");
}

#[test]
fn watch_refuses_what_it_could_never_see_change() {
    Folder::new().tacit(&["check", "--watch", "-"]).exits(2).complains("not standard input");
    Folder::new().tacit(&["check", "--watch", "gone"]).exits(2).complains("no such file");
}
