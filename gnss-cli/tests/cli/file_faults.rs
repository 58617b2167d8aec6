//! Nothing is lost in a file, or to a signal.

use std::fs;
use std::io::Write;
use std::process::Command;

use serde_json::Value;

use crate::live::{Running, Server, eventually};
use crate::samples::{decoded, gzip, sentence, skytraq};
use crate::support::{Run, Scratch, command, gnss, gnss_with_input};

const GNSS: &str = env!("CARGO_BIN_EXE_gnss");

/// A dated fix for each second.
fn fixes(count: usize) -> Vec<u8> {
    let fix = |n: usize| {
        let time = format!("{:02}{:02}{:02}", n / 3600 % 24, n / 60 % 60, n % 60);
        sentence(&format!("GPRMC,{time},A,4807.{:06},N,01131.123457,E,22.4,84.4,{:02}0324,,", n * 7, 1 + n / 86_400))
    };
    (0..count).flat_map(fix).collect()
}

#[track_caller]
fn points(geojson: impl AsRef<[u8]>) -> usize {
    let track: Value = serde_json::from_slice(geojson.as_ref()).unwrap();
    track["features"][0]["geometry"]["coordinates"].as_array().unwrap().len()
}

fn shell(script: &str, args: &[&str]) -> Command {
    let mut shell = Command::new("sh");
    shell.args(["-c", script, GNSS]).args(args).stdin(std::process::Stdio::piped());
    shell
}

#[test]
fn serve_cuts_no_line_that_is_not_its_own() {
    let scratch = Scratch::new();
    let others = decoded(skytraq());
    let own = decoded(crate::support::bytes(crate::samples::NAVIGIL));
    for content in ["{\"a\":1}\n{\"a\":", "{\"a\": 1,\n \"b\": 2\n}", &others[..others.len() - 9], &(own + "my note")] {
        let file = scratch.file("precious", content);
        let running = Running::start(["serve", "navigil", "--tcp", "127.0.0.1:0", "-o", &file]);
        assert!(running.note().starts_with("error"), "{content}");
        assert_eq!(fs::read_to_string(file).unwrap(), content);
    }
}

#[test]
fn a_link_that_gives_nothing_costs_no_earlier_file() {
    let server = Server::new();
    let scratch = Scratch::new();
    let output = scratch.file("out", "old");
    let recording = scratch.file("raw", "old");
    let unplugged = format!("serial:{}@9600", scratch.path("unplugged"));
    for name in ["stats", "decode", "explain", "track", "plot"] {
        gnss([name, &unplugged, "-o", &output, "--record", &recording]).failure(1, "unplugged");
        let running = Running::start([name, &server.link(), "-o", &output, "--record", &recording]);
        drop(server.accept());
        running.finish().failure(1, "nothing arrived");
        assert_eq!([&output, &recording].map(|path| fs::read_to_string(path).unwrap()), ["old"; 2], "{name}");
    }
}

#[test]
fn a_recording_replaces_a_longer_one_and_spans_its_inputs() {
    let scratch = Scratch::new();
    let empty = scratch.file("empty", "");
    let log = scratch.file("log", skytraq());
    let recording = scratch.file("raw", [0; 999]);
    gnss(["decode", &empty, &log, &log, "--record", &recording]).success();
    assert_eq!(fs::read(recording).unwrap(), skytraq().repeat(2));
}

#[test]
fn a_cut_gzip_still_gives_a_whole_track_and_leaves_the_old_file() {
    let scratch = Scratch::new();
    let packed = gzip(fixes(50));
    let cut = scratch.file("cut.gz", &packed[..packed.len() - 4]);
    assert_eq!(points(gnss(["track", "-f", "geojson", &cut]).failure(1, "cut short").stdout), 50);
    assert!(gnss(["track", "-f", "gpx", &cut]).failure(1, "cut short").text().ends_with("</gpx>\n"));

    let old = scratch.file("old.gpx", "old");
    gnss(["track", &cut, "-o", &old]).failure(1, "cut short");
    assert_eq!(fs::read_to_string(old).unwrap(), "old");
}

#[test]
fn damage_in_gzip_costs_no_frame_before_it() {
    for count in [3, 400, 3000] {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
        packer.write_all(&fixes(count)).and_then(|()| packer.flush()).unwrap();
        // After a flush comes a new block, and deflate has none of type 3.
        let damaged = [packer.get_ref(), &[0b110; 20][..]].concat();
        let run = gnss(["decode", &Scratch::new().file("log.gz", damaged)]).failure(1, "gzip data is damaged");
        assert_eq!(run.records().len(), count);
    }
}

#[test]
fn gzip_may_have_a_name_and_junk_after_it_but_no_wrong_checksum() {
    let header = flate2::GzBuilder::new().filename("log").comment("a drive").extra(*b"ab\0\0");
    let mut packer = header.write(Vec::new(), flate2::Compression::fast());
    packer.write_all(&skytraq()).unwrap();
    let mut packed = packer.finish().unwrap();
    for junk in [&b"\n"[..], b"\x1f?", b"\0\0junk from a mail program"] {
        let input = [&packed, junk].concat();
        let run = gnss_with_input(["decode"], &input).success().says("warning: standard input: ignored what follows");
        assert_eq!(run.text(), decoded(skytraq()));
        gnss_with_input(["decode", "--strict"], &input).failure(1, "error: standard input: ignored");
    }
    *packed.iter_mut().nth_back(5).unwrap() ^= 1;
    gnss_with_input(["decode"], packed).failure(1, "checksum");
}

#[cfg(target_os = "linux")]
mod linux {
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
    use std::os::unix::process::{CommandExt, ExitStatusExt};

    use super::*;
    use crate::live::{Guard, Terminal, signal};

    const NOBODY: u32 = 65534;

    fn wait_for_recording(path: &str, len: usize) {
        eventually(|| (fs::metadata(path).ok()?.len() == len as u64).then_some(()));
    }

    #[test]
    fn sighup_finishes_the_track_and_the_plot() {
        let server = Server::new();
        let scratch = Scratch::new();
        for (name, file) in [("track", "out.geojson"), ("plot", "out.html")] {
            let output = scratch.path(file);
            let recording = scratch.path(name);
            // The tests themselves may be running under `nohup`.
            let script = r#"exec env --default-signal=HUP "$0" "$@""#;
            let running = Running::of(shell(script, &[name, &server.link(), "-o", &output, "--record", &recording]));
            let mut device = server.accept();
            device.write_all(&fixes(20)).unwrap();
            wait_for_recording(&recording, fixes(20).len());
            running.signal("HUP");
            running.finish().success().says("20 fixes");
        }
        assert_eq!(points(fs::read(scratch.path("out.geojson")).unwrap()), 20);
        assert!(fs::read_to_string(scratch.path("out.html")).unwrap().contains("</html>"));
    }

    #[test]
    fn nohup_still_works() {
        let mut running = Running::of(shell(r#"exec nohup "$0" decode"#, &[]));
        for _ in 0..3 {
            running.write(fixes(1));
            running.record();
            running.signal("HUP");
            std::thread::sleep(std::time::Duration::from_millis(100));
        }
        running.close_input();
        running.finish().success().says("3 frames");
    }

    #[test]
    fn a_devices_hang_up_finishes_the_track() {
        let mut terminal = Terminal::new();
        let scratch = Scratch::new();
        let output = scratch.path("out.geojson");
        let recording = scratch.path("raw");
        let running = Running::start(["track", &terminal.path, "-o", &output, "--record", &recording]);
        terminal.wait_until_raw();
        terminal.device.write_all(&fixes(20)).unwrap();
        wait_for_recording(&recording, fixes(20).len());
        drop(terminal);
        running.finish().success();
        assert_eq!(points(fs::read(output).unwrap()), 20);
    }

    #[test]
    fn a_failed_recording_costs_a_live_input_nothing_else() {
        let scratch = Scratch::new();
        let track = scratch.file("out.geojson", "old");
        let plot = scratch.path("out.html");
        for (name, output) in [("track", &track), ("plot", &plot)] {
            gnss_with_input([name, "-o", output, "--record", "/dev/full"], fixes(2000))
                .failure(1, "error: cannot record");
        }
        assert_eq!(points(fs::read(track).unwrap()), 2000);
        assert!(fs::read_to_string(plot).unwrap().contains("</html>"));
    }

    #[test]
    fn a_pipe_that_fails_keeps_what_it_gave() {
        let scratch = Scratch::new();
        let packed = gzip(fixes(50));
        let output = scratch.path("out.geojson");
        gnss_with_input(["track", "-o", &output], &packed[..packed.len() - 4]).failure(1, "cut short");
        assert_eq!(points(fs::read(output).unwrap()), 50);
    }

    #[test]
    fn a_full_scratch_file_costs_no_fix() {
        // Enough to pass the 4 MB that are kept in memory.
        let scratch = Scratch::new();
        let log = scratch.file("log", fixes(90_000));
        let run = shell(r#"ulimit -f 1000; exec "$0" track -f geojson "$1""#, &[&log]).output().unwrap();
        assert_eq!(points(Run::from(run).success().stdout), 90_000);
    }

    #[test]
    fn a_signal_that_stops_unfinished_work_ends_the_program_itself() {
        for (name, number) in [("INT", 2), ("TERM", 15)] {
            let mut child = Guard(command(["encode", "-o", "/dev/null"]).spawn().unwrap());
            // More than a pipe holds, so it is reading by the time that this returns.
            child.0.stdin.as_mut().unwrap().write_all(decoded(skytraq()).repeat(999).as_bytes()).unwrap();
            signal(&child.0, name);
            assert_eq!(eventually(|| child.0.try_wait().unwrap()).signal(), Some(number));
        }
    }

    #[test]
    fn a_file_that_cannot_be_renamed_is_written_in_place() {
        let scratch = Scratch::new();
        let tools = Scratch::new();
        let set_mode = |path: &str, mode| fs::set_permissions(path, fs::Permissions::from_mode(mode)).unwrap();
        let log = scratch.file("log", skytraq());
        let program = tools.path("gnss");
        let outputs = [scratch.file("short", "old"), scratch.file("long", [0; 9999])];
        // A copy that any user may run. Made by another process, since a file that we hold open cannot be run.
        assert!(Command::new("cp").args([GNSS, &program]).status().unwrap().success());
        set_mode(&tools.path(""), 0o755);
        set_mode(&scratch.path(""), 0o555);
        for output in outputs {
            set_mode(&output, 0o222);
            let mut decode = Command::new(&program);
            if rustix::process::geteuid().is_root() {
                decode.uid(NOBODY);
            }
            Run::from(decode.args(["decode", &log, "-o", &output]).output().unwrap()).success();
            set_mode(&output, 0o644);
            assert_eq!(fs::read_to_string(output).unwrap(), decoded(skytraq()));
        }
        set_mode(&scratch.path(""), 0o755);
    }

    #[test]
    #[ignore = "needs root or user namespaces, to mount a small disk"]
    fn a_full_disk_leaves_a_mounted_file_as_it_was() {
        let scratch = Scratch::new();
        scratch.file("log", fixes(2000));
        let script = r#"cd "$1" && mkdir disk && mount -t tmpfs -o size=64k none disk && echo old > disk/out &&
            touch out && mount --bind disk/out out && ! "$0" decode log -o out && cat out"#;
        let run = Command::new("unshare").args(["-rm", "sh", "-c", script, GNSS, &scratch.path("")]).output();
        assert_eq!(Run::from(run.unwrap()).success().says("No space").text(), "old\n");
    }

    #[test]
    #[ignore = "needs strace"]
    fn a_replacement_is_synced_first_and_keeps_the_owner() {
        let scratch = Scratch::new();
        let log = scratch.file("log", skytraq());
        let old = scratch.file("old", "old");
        // Only root can give a file away; anyone else's stays their own.
        let _ = chown(&old, Some(NOBODY), Some(NOBODY));
        let owner = || fs::metadata(&old).map(|file| (file.uid(), file.gid())).unwrap();
        let before = owner();
        let traced = shell(r#"exec strace -e 'trace=/sync|rename' "$0" "$@""#, &["decode", &log, "-o", &old]).output();
        let calls = Run::from(traced.unwrap()).success().stderr;
        assert_eq!(owner(), before);
        assert!(calls.split_once("rename").unwrap().0.contains("fsync("), "{calls}");
    }
}
