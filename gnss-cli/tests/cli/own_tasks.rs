//! What the command does for a user's own tasks and servers.

use std::io::Write;
use std::thread;
use std::time::Duration;

use clap::{Args, FromArgMatches};
use gnss_core::conversation::{Patience, SerialSettings};
use gnss_tools::task::{Host, LinkArgs, Task};
use gnss_tools::{Description, Protocols};

use crate::live::{PATIENCE, Running, Server};
use crate::own::{Beacon, PING, PONG, own, own_command};
use crate::scripted_host::ScriptedHost;
use crate::support::bytes;

#[derive(Args)]
struct Say {
    #[arg(long)]
    word: String,
}

fn say(args: Say, host: &mut dyn Host) -> anyhow::Result<()> {
    host.note(&args.word);
    Ok(())
}

/// Sends a ping, takes whatever comes for its answer, and waits for the device to hang up.
fn ping(args: LinkArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut link = host.connect(&args)?;
    link.send(&bytes(PING))?;
    while let Ok(Some(_)) = link.receive(link.now() + PATIENCE) {
        link.mark_answer();
    }
    Ok(())
}

fn slow_down(args: LinkArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    let mut link = host.connect(&args)?;
    for baud in [115_200, 4800, 4800] {
        link.reconfigure(SerialSettings::new(baud))?;
    }
    Ok(())
}

fn give_up(args: LinkArgs, host: &mut dyn Host) -> anyhow::Result<()> {
    host.connect(&args)?;
    anyhow::bail!("as asked")
}

#[derive(Args)]
struct Toil {
    unit: String,
}

/// Stays a quarter of the way through, and pays no heed to Ctrl-C.
fn toil(args: Toil, host: &mut dyn Host) -> anyhow::Result<()> {
    host.interrupted();
    host.note("started");
    // An earlier stage, of another size.
    host.progress(1, 2);
    for _ in 0..2 * PATIENCE.as_millis() / 10 {
        match args.unit.as_str() {
            "steps" => host.progress(1, 4),
            "bytes" => host.progress_in_bytes(100, Some(400)),
            _ => host.progress_in_bytes(100, None),
        }
        thread::sleep(Duration::from_millis(10));
    }
    Ok(())
}

pub fn protocols() -> Protocols {
    let named = |name| Description::of::<Beacon>(name).task(Task::new("say", say));
    let beacon = named("beacon")
        .task(Task::new("ping", ping))
        .task(Task::new("slow-down", slow_down))
        .task(Task::new("give-up", give_up))
        .task(Task::new("toil", toil))
        .server(Task::new("serve", say));
    gnss::built_in().with(named("stats")).with(named("help")).with(beacon)
}

#[test]
fn a_protocol_that_is_named_like_a_command_does_not_displace_it() {
    let help = own("tasks", "help", b"").success();
    assert!(help.text().contains("Tasks for beacon devices: say, ping, slow-down, give-up and toil"));
    assert!(!help.text().contains("Tasks for stats") && !help.text().contains("Tasks for help"), "{}", help.text());
}

#[test]
fn each_server_has_its_own_arguments_before_or_after_its_name() {
    for arguments in ["serve beacon --word hello", "serve --word hello beacon"] {
        assert_eq!(own("tasks", arguments, b"").success().stderr, "hello\n");
    }
}

#[test]
fn a_task_fails_if_the_device_leaves_without_reading() {
    let server = Server::new();
    let running = Running::of(own_command("tasks", &format!("beacon ping {}", server.link())));
    server.accept_and_leave_unread();
    running.finish().failure(1, "has hung up");
}

#[test]
#[cfg(target_os = "linux")]
fn a_reset_after_the_answer_is_no_failure() {
    let server = Server::new();
    let running = Running::of(own_command("tasks", &format!("beacon ping {}", server.link())));
    let mut device = server.accept();
    device.peek(&mut [0]).unwrap();
    device.write_all(&bytes(PONG)).unwrap();
    drop(device);
    running.finish().success();
}

#[test]
fn a_links_options_override_the_usual_patience_one_by_one() {
    let patience = |options: &[&str]| {
        let command = LinkArgs::augment_args(clap::Command::new("task"));
        let matches = command.try_get_matches_from([&["task", "LINK"], options].concat()).ok()?;
        let Patience { timeout, retries, .. } = LinkArgs::from_arg_matches(&matches).unwrap().patience();
        Some((timeout.as_millis(), retries))
    };
    assert_eq!(patience(&[]), Some((2000, 2)));
    assert_eq!(patience(&["--retries", "7"]), Some((2000, 7)));
    for (timeout, millis) in [("3", 3000), ("0.5", 500), ("4s", 4000), ("250ms", 250)] {
        assert_eq!(patience(&["--timeout", timeout]), Some((millis, 2)));
    }
    assert_eq!(patience(&["--timeout", "soon"]), None);
}

#[test]
fn a_host_that_counts_only_steps_is_told_of_a_transfer_whose_size_is_known() {
    let mut host = ScriptedHost::default();
    host.progress_in_bytes(1, None);
    host.progress_in_bytes(2, Some(8));
    assert_eq!(host.progress, [(2, 8)]);
}

#[test]
fn only_a_time_out_is_put_down_to_a_silent_link() {
    let server = Server::new();
    assert_eq!(own("tasks", &format!("beacon give-up {}", server.link()), b"").stderr, "error: as asked\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_change_of_the_ports_settings_is_noted_once_and_no_change_never() {
    let port = crate::live::Port::new();
    let run = own("tasks", &format!("beacon slow-down {}", port.link()), b"").success();
    assert_eq!(run.stderr, "following the device to 4800 8N1\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_terminal_shows_how_far_a_task_has_come() {
    let stages = [("steps", " 25%, "), ("bytes", " 25% of 400 B, "), ("endless", " 100 B so far")];
    let screens = stages.map(|(unit, bar)| {
        (crate::screen::Screen::of_stderr(own_command("tasks", &format!("beacon toil {unit}"))), bar)
    });
    for (mut screen, bar) in screens {
        screen.wait_for(bar);
    }
}

#[test]
#[cfg(unix)]
fn another_ctrl_c_ends_a_task_that_ignores_the_first() {
    let mut child = crate::live::Guard(own_command("tasks", "beacon toil steps").spawn().unwrap());
    crate::live::receive(child.0.stderr.as_mut().unwrap(), "started".len());
    let status = crate::live::eventually(|| {
        crate::live::signal(&child.0, "INT");
        thread::sleep(Duration::from_millis(50));
        child.0.try_wait().unwrap()
    });
    assert_eq!(std::os::unix::process::ExitStatusExt::signal(&status), Some(2));
}
