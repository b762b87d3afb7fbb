//! Help, the man page, completions, colour, pipes and `init`.

use std::fs;

use crate::support::{BINARY, Folder, Run, project, tacit};

/// The lines under a heading of the help.
fn section(help: &str, heading: &str) -> Vec<String> {
    let lines = help.lines().skip_while(|line| *line != heading).skip(1);
    lines.take_while(|line| !line.is_empty()).map(str::to_owned).collect()
}

fn commands() -> Vec<String> {
    let lines = section(&tacit(&["--help"]).exits(0).stdout, "Commands:");
    let names = lines.iter().filter_map(|line| line[2..].split(' ').next());
    let names: Vec<_> = names.filter(|name| !["", "help"].contains(name)).map(Into::into).collect();
    assert!(names.len() >= 12, "{names:?}");
    names
}

/// A shell command in which `$0` is the binary.
fn shell(folder: &Folder, script: &str) -> Run {
    folder.tool("bash", &["-c", script, BINARY])
}

#[test]
fn each_command_has_examples_that_work() {
    let folder = Folder::new();
    folder.tacit(&["init", "."]).exits(0);
    let mut commands = commands();
    // It reads what `export` writes.
    commands.sort_by_key(|name| name == "audit");
    for name in commands {
        let examples = section(&tacit(&[&name, "--help"]).exits(0).stdout, "Examples:");
        assert!(!examples.is_empty(), "`{name}` has no example");
        for (at, example) in examples.iter().enumerate() {
            assert!(!examples[..at].contains(example), "listed twice: {example}");
            let script = example.replacen("tacit", "\"$0\"", 1).replace(" --watch", "");
            let run = shell(&folder, &script);
            assert_eq!(run.code, Some(0), "{example}\n{}", run.stderr);
        }
    }
}

#[test]
fn the_man_page_covers_every_command() {
    let script = r#""$0" man > tacit.1 && groff -man -ww -Tascii -P-cbou tacit.1"#;
    let page = shell(&Folder::new(), script).exits(0).prints("--max-steps").prints("--allow-open");
    assert_eq!(page.stderr, "");
    for name in commands() {
        assert!(page.stdout.contains(&format!("\nTACIT {}\n", name.to_uppercase())), "{name}");
    }
}

#[test]
fn bash_completes_commands_and_formats() {
    let script = r#"source <("$0" completions bash)
        COMP_WORDS=(tacit der); COMP_CWORD=1; _tacit tacit der tacit; echo "${COMPREPLY[@]}"
        COMP_WORDS=(tacit check --format j); COMP_CWORD=3; _tacit tacit j --format; echo "${COMPREPLY[@]}""#;
    assert_eq!(shell(&Folder::new(), script).exits(0).stdout, "derive\njson junit\n");
    for other in ["zsh", "fish", "powershell", "elvish"] {
        tacit(&["completions", other]).exits(0).prints("allow-open");
    }
}

#[test]
#[cfg(target_os = "linux")]
fn colour_reaches_only_a_terminal_that_wants_it() {
    let folder = Folder::with(&[("good.tacit", "claim: I x --> x"), ("bad.tacit", "claim: (")]);
    for arguments in ["check good.tacit", "check bad.tacit", "derive 'I x --> y'", "--help"] {
        let is_coloured = |wrapper: &str| {
            let script = wrapper.replace('%', &format!("$0 {arguments}"));
            let script = format!("unset NO_COLOR CLICOLOR; export TERM=xterm; {script}");
            shell(&folder, &script).stdout.contains('\x1B')
        };
        assert!(is_coloured(r#"script -qc "%" /dev/null"#), "{arguments}");
        assert!(!is_coloured(r#"NO_COLOR=1 script -qc "%" /dev/null"#), "{arguments}");
        assert!(!is_coloured("% 2>&1"), "{arguments}");
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let folder = Folder::with(&[("a.tacit", "claim: I x --> x")]);
    let commands: [&[&str]; 9] = [
        &["check", "a.tacit"],
        &["check", "a.tacit", "--watch"],
        &["derive", "I x --> ?"],
        &["export", "a.tacit", "--format", "ron"],
        &["graph", "I x -->* ?"],
        &["rules"],
        &["man"],
        &["completions", "bash"],
        &["--help"],
    ];
    for arguments in commands {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = std::process::Command::new("timeout");
        command.args(["60", BINARY]).args(arguments).current_dir(folder.path("")).stdout(writer);
        let output = command.output().unwrap();
        let errors = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && !errors.contains("error"), "{arguments:?}: {errors}");
    }
}

#[test]
fn init_writes_every_example_and_a_workflow_that_passes() {
    let folder = Folder::new();
    folder.tacit(&["init", "new/paper"]).exits(0);
    for entry in fs::read_dir(project("spec/examples")).unwrap().map(Result::unwrap) {
        let written = folder.read(&format!("new/paper/examples/{}", entry.file_name().display()));
        assert_eq!(written, fs::read_to_string(entry.path()).unwrap());
    }
    let workflow = folder.read("new/paper/.github/workflows/tacit.yml");
    let step = workflow.lines().find_map(|line| line.trim().strip_prefix("run: tacit ")).unwrap();
    shell(&folder, &format!("cd new/paper && \"$0\" {step}")).exits(0).prints("all as expected");
    assert!(fs::read_to_string(project("docs/command-line.md")).unwrap().contains(&workflow));
}

#[test]
fn init_keeps_what_is_there() {
    let folder = Folder::with(&[("paper.tex", "mine"), ("claims.tacit", "")]);
    folder.tacit(&["init", "."]).exits(0).prints("kept   ./paper.tex").prints("wrote  ./tacit.sty");
    assert_eq!([folder.read("paper.tex"), folder.read("claims.tacit")], ["mine", ""]);
    folder.write("tacit.sty", "edited");
    assert!(!folder.tacit(&["init", "."]).exits(0).stdout.contains("wrote"));
    assert_eq!(folder.read("tacit.sty"), "edited");
}

#[test]
fn an_init_that_fails_writes_nothing() {
    let folder = Folder::with(&[("examples", "a file")]);
    folder.tacit(&["init", "."]).exits(2).complains("examples");
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 1);
}
