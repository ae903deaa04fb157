//! `-o` and the log lose nothing, wherever they point.

use crate::{PROGRAM, Shell};

const PACK: &str = "echo 0.5 | splitpack pack --summary --format csv";
const RESULT: &str = "algorithm,";

#[test]
fn open_descriptors_are_added_to() {
    for redirection in
        ["/dev/fd/3 3>>log", "/proc/self/fd/7 7>>log", "/dev/stderr 2>>log", "/dev/stdout >>log", "log 2>>log"]
    {
        let output = Shell::new().run(&format!("echo old > log; {PACK} -o {redirection}; cat log"));
        assert!(output.starts_with("old\n") && output.contains(RESULT), "{redirection}: {output}");
    }
}

#[test]
fn links_stay_links() {
    let shell = Shell::new();
    shell.run(&format!("mkdir d; ln -s new d/dangling; ln -s d/dangling far; {PACK} -o far"));
    assert!(shell.run("test -L far && test -L d/dangling && cat d/new").starts_with(RESULT));
    assert!(shell.run(&format!("echo old > one; ln one two; {PACK} -o one; cat two")).starts_with(RESULT));
    assert!(shell.run(&format!("ln -s loop loop; {PACK} -o loop")).ends_with("[exit 2]\n"));
}

#[test]
fn a_log_that_cannot_be_written_loses_no_result() {
    let shell = Shell::new();
    assert!(shell.run(&format!("{PACK} -v -o full 2>/dev/full; cat full")).starts_with(RESULT));
    assert!(shell.run(&format!("(sleep 0.1; {PACK} -vv -o piped 2>&1) | true; cat piped")).starts_with(RESULT));
}

/// Only root can set up other users' files.
#[test]
fn other_users_files_keep_their_owner() {
    let shell = Shell::new();
    if shell.run("id -u; setpriv --reuid 1 true") != "0\n" {
        return;
    }
    let owned = |path: &str| shell.run(&format!("stat -c %u:%g:%a {path}; head -c 10 {path}"));
    shell.run(&format!("echo old > theirs; chown 1:2 theirs; chmod 640 theirs; {PACK} -o theirs"));
    assert_eq!(owned("theirs"), format!("1:2:640\n{RESULT}"));

    shell.run(&format!("chmod 755 .; cp '{PROGRAM}' program"));
    let as_user = "echo 0.5 | setpriv --reuid 1 --regid 1 --clear-groups ./program pack --summary --format csv";
    for mode in ["1777", "777", "755"] {
        shell.run(&format!("mkdir -m {mode} {mode}; echo old > {mode}/out; chmod 666 {mode}/out"));
        assert_eq!(shell.run(&format!("{as_user} -o {mode}/out; ls -A {mode}")), "out\n");
        assert_eq!(owned(&format!("{mode}/out")), format!("0:0:666\n{RESULT}"));
    }
}

#[test]
fn threads_that_cannot_start_are_an_error() {
    let without_threads =
        |flags: &str| Shell::new().run(&format!("export RUST_MIN_STACK=1000000000000000; {PACK} {flags}"));
    let refused = without_threads("");
    assert!(refused.starts_with("error: cannot start the threads") && refused.ends_with("[exit 2]\n"), "{refused}");
    assert!(without_threads("--threads 1").contains(RESULT));
}

#[test]
fn all_outputs_are_written_or_none() {
    let shell = Shell::new();
    shell.run("echo 4 4 4 | splitpack pack --capacity 8 -o old.json; echo 5 4 4 > new.txt; echo old > kept");
    for outputs in ["--moves kept -o /dev/full", "--moves /dev/full -o kept", "--moves kept > /dev/full"] {
        let output = shell.run(&format!("splitpack pack new.txt --from old.json {outputs}"));
        assert!(output.ends_with("[exit 2]\n"), "{output}");
        assert_eq!(shell.run("cat kept; ls -A"), "old\nkept\nnew.txt\nold.json\n", "{outputs}");
    }
}
