//! `-o`, and standard output.

use std::fs::{self, File};
use std::process::Command;

use crate::live::Running;
use crate::samples::{decoded, skytraq};
use crate::support::{Run, Scratch, command, gnss, gnss_with_input};

#[test]
#[cfg(unix)]
fn an_output_never_overwrites_its_input_under_any_name() {
    let scratch = Scratch::new();
    let log = scratch.file("log", skytraq());
    let hard = scratch.path("hard");
    let soft = scratch.path("soft");
    fs::hard_link(&log, &hard).unwrap();
    std::os::unix::fs::symlink(&log, &soft).unwrap();
    for name in [&log, &hard, &soft] {
        gnss(["decode", &log, "-o", name]).failure(2, "would be overwritten");
        gnss(["decode", &log, "--record", name]).failure(2, "would be overwritten");
    }
    let from_stdin = command(["decode", "-o", &log]).stdin(File::open(&log).unwrap()).output();
    let to_stdout = command(["decode", &log]).stdout(File::options().append(true).open(&log).unwrap()).output();
    for run in [from_stdin, to_stdout] {
        Run::from(run.unwrap()).failure(2, "would be overwritten");
    }
    assert_eq!(fs::read(log).unwrap(), skytraq());
}

#[test]
fn an_output_and_a_recording_cannot_share_a_file() {
    let scratch = Scratch::new();
    gnss_with_input(["decode", "-o", &scratch.path("both"), "--record", &scratch.path("both")], skytraq())
        .failure(2, "would be overwritten");
}

#[test]
fn a_failed_run_leaves_the_folder_as_it_was() {
    let scratch = Scratch::new();
    let old = scratch.file("old", "precious");
    for output in [&old, &scratch.path("new")] {
        gnss_with_input(["decode", "--strict", "-o", output], [skytraq(), vec![0]].concat()).failure(1, "damaged");
    }
    assert_eq!(fs::read_to_string(old).unwrap(), "precious");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
#[cfg(unix)]
fn a_replaced_file_keeps_its_permissions_and_the_link_to_it() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let scratch = Scratch::new();
    let old = scratch.file("old", "x".repeat(9999));
    let link = scratch.path("link");
    fs::set_permissions(&old, fs::Permissions::from_mode(0o640)).unwrap();
    symlink(&old, &link).unwrap();
    gnss_with_input(["decode", "-o", &link], skytraq()).success();
    assert_eq!(fs::read_to_string(&old).unwrap(), decoded(skytraq()));
    assert_eq!(fs::metadata(&old).unwrap().permissions().mode() & 0o777, 0o640);
}

#[test]
#[cfg(unix)]
fn devices_and_fifos_are_written_in_place() {
    assert_eq!(gnss_with_input(["decode", "-o", "/dev/stdout"], skytraq()).success().text(), decoded(skytraq()));

    let scratch = Scratch::new();
    let fifo = scratch.path("fifo");
    assert!(Command::new("mkfifo").arg(&fifo).status().unwrap().success());
    let running = Running::start(["decode", &scratch.file("log", skytraq()), "-o", &fifo]);
    assert_eq!(fs::read_to_string(&fifo).unwrap(), decoded(skytraq()));
    running.finish().success();
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let scratch = Scratch::new();
    let mut child = command(["decode", &scratch.file("log", skytraq().repeat(9999))]).spawn().unwrap();
    child.stdout = None;
    assert_eq!(Run::from(child.wait_with_output().unwrap()).success().stderr, "");
}

#[test]
fn an_output_that_cannot_be_made_is_named() {
    gnss_with_input(["decode", "-o", &Scratch::new().path("no/such")], skytraq())
        .failure(1, "cannot write")
        .says("no/such");
}

#[test]
#[cfg(unix)]
fn ctrl_c_before_the_end_of_the_work_leaves_the_old_file() {
    let scratch = Scratch::new();
    let old = scratch.file("old", "precious");
    let mut running = Running::start(["encode", "-o", &old]);
    // More than a pipe holds, so it is reading by the time that this returns.
    running.write(decoded(skytraq()).repeat(999));
    running.interrupt();
    running.finish().failure(130, "interrupted");
    assert_eq!(fs::read_to_string(old).unwrap(), "precious");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_dash_names_standard_output() {
    assert_eq!(gnss_with_input(["decode", "-o", "-"], skytraq()).success().text(), decoded(skytraq()));
}

#[test]
#[cfg(unix)]
fn a_file_that_the_shell_has_opened_is_added_to_and_not_replaced() {
    let scratch = Scratch::new();
    let all = scratch.file("all", "earlier\n");
    let mut decode = command(["decode", &scratch.file("log", skytraq()), "-o", "/dev/stdout"]);
    Run::from(decode.stdout(File::options().append(true).open(&all).unwrap()).output().unwrap()).success();
    assert_eq!(fs::read_to_string(all).unwrap(), format!("earlier\n{}", decoded(skytraq())));
}

#[test]
fn a_folder_that_gets_no_file_stays_only_if_it_was_there() {
    let scratch = Scratch::new();
    fs::create_dir(scratch.path("old")).unwrap();
    for (name, stays) in [("old", true), ("new/", false)] {
        gnss_with_input(["decode", "--format", "csv", "-o", &scratch.path(name)], "noise").failure(1, "no frame");
        assert_eq!(fs::exists(scratch.path(name)).unwrap(), stays, "{name}");
    }
}
