//! `gnss sbp files` and `gnss sbp settings`, against a scripted Piksi. The procedures' own tests have the lost, late and
//! doubled replies.

#[path = "../../../protocols/sbp/tests/sbp/piksi.rs"]
mod piksi;

use std::fs;
use std::process::Command;

use gnss::conversation::script::{Fault, Script};
use gnss::sbp::{self as gnss_sbp, Packet};

use self::piksi::Piksi;
use crate::live::Server;
use crate::scripted::run_against;
use crate::scripted_host::ScriptedHost;
use crate::support::{Run, Scratch, gnss, gnss_with_input};

pub type PiksiLink = Script<Packet, Piksi>;

pub fn piksi(is_v2: bool) -> PiksiLink {
    Script::new(if is_v2 { Piksi::v2() } else { Piksi::multi() })
}

/// Runs the command with the link in place of `LINK`.
pub fn run(device: &mut PiksiLink, args: &str, input: impl AsRef<[u8]>) -> Run {
    run_against(device, &args.split(' ').collect::<Vec<_>>(), input)
}

#[test]
fn a_file_goes_to_the_receiver_and_back_through_noise_and_losses() {
    let scratch = Scratch::new();
    let copy = scratch.path("copy");
    let mut random = fastrand::Rng::with_seed(1);
    for len in [0, 251, 1 << 20] {
        let contents: Vec<u8> = std::iter::repeat_with(|| random.u8(..)).take(len).collect();
        let faults = [Fault::Noise, Fault::DropRequest(500), Fault::DoubleReply(600), Fault::DropReply(6000)];
        let mut device = faults.into_iter().fold(piksi(false), Script::with);
        run(&mut device, "sbp files LINK put /data/a.bin -i -", &contents).success();
        assert!(device.device().files["/data/a.bin"] == contents);
        run(&mut device, &format!("sbp files LINK get /data/a.bin -o {copy}"), "").success();
        assert!(fs::read(&copy).unwrap() == contents);
    }
}

#[test]
fn files_are_listed_printed_and_removed() {
    let mut device = Script::new(Piksi::v2().with_file("config", b"a=1\n").with_file("odd\x1bname", b""));
    assert_eq!(run(&mut device, "sbp files LINK ls", "").success().text(), "config\nodd\u{fffd}name\n");
    assert_eq!(run(&mut device, "sbp files LINK get config", "").success().text(), "a=1\n");
    run(&mut device, "sbp files LINK get config", "").success().says("config: 4 bytes read");
    run(&mut device, "sbp files LINK rm config", "").success().says("removed");
    run(&mut device, "sbp files LINK rm config", "").failure(1, "cannot remove config: no such file");
    run(&mut device, "sbp files LINK ls /etc", "").failure(1, "Invalid fileio read message");
}

#[test]
fn a_failed_get_leaves_no_file_and_keeps_an_old_one() {
    let scratch = Scratch::new();
    let old = scratch.file("old", "precious");
    for output in [&old, &scratch.path("new")] {
        let mut device = Script::new(Piksi::multi().with_file("log", &[7; 50_000])).with(Fault::SilentFrom(40));
        let args = format!("sbp files LINK get log -o {output} --timeout 0.3 --retries 2");
        run(&mut device, &args, "").failure(1, "cannot get log: timed out");
        run(&mut piksi(false), &format!("sbp files LINK get log -o {output}"), "").failure(1, "no such file");
    }
    let both = format!("sbp files LINK get log -o {old} --record {old}");
    assert_eq!(run(&mut piksi(false), &both, "").status, 2);
    assert_eq!(fs::read_to_string(&old).unwrap(), "precious");
    assert_eq!(fs::read_dir(scratch.path("")).unwrap().count(), 1);
}

#[test]
fn a_dead_link_is_named_and_bad_arguments_open_none() {
    let mut device = piksi(false).with(Fault::SilentFrom(0));
    run(&mut device, "sbp files LINK --timeout 0.01 ls", "").failure(1, "nothing at all has arrived");
    let server = Server::new();
    gnss(["sbp", "files", &server.link(), "get", &"a".repeat(245)]).failure(2, "1 to 244 bytes");
    gnss(["sbp", "files", &server.link(), "put", "/data/no-such-local-file"])
        .failure(1, "cannot read no-such-local-file");
    for (ini, fault) in
        [("a = 1", "line 1"), ("[s]\n\nword", "line 3"), ("[s]\na=1\na=2", "already on line 2"), ("", "no setting")]
    {
        gnss_with_input(["sbp", "settings", &server.link(), "restore"], ini).failure(1, fault);
    }
    assert!(!server.was_called());
}

#[test]
fn a_setting_is_changed_read_and_saved_on_both_kinds() {
    for mut device in [true, false].map(piksi) {
        run(&mut device, "sbp settings LINK set solution elevation_mask -7.1", "").success();
        let value = run(&mut device, "sbp settings LINK get solution elevation_mask", "").success();
        assert_eq!(value.text(), "-7.099999904632568\n");
        run(&mut device, "sbp settings LINK save", "").success();
        assert_eq!(device.device().saved[4], "-7.099999904632568");
        run(&mut device, "sbp settings LINK set solution nope 1 --timeout 0.5", "").failure(1, "no such setting");
        run(&mut device, "sbp settings LINK set system_info serial_number 1", "").failure(1, "read-only");
    }
}

const DUMP: &str = "[uart0]\nbaudrate = 115200\n\n[ntrip]\nenable = False\nurl = \n\n\
    [solution]\nsoln_freq = 10\nelevation_mask = 10\n\n[system_info]\nserial_number = 1234\n\n";

#[test]
fn a_dump_is_the_vendors_ini_and_a_restore_goes_on_past_read_only_settings() {
    for mut device in [true, false].map(piksi) {
        assert_eq!(run(&mut device, "sbp settings LINK dump", "").success().text(), DUMP);
        let ini = "\u{feff}; From another receiver\r\n[system_info]\r\nserial_number=9\r\n[ntrip]\r\nurl : http://a:1/b=#c\r\n";
        let restored = run(&mut device, "sbp settings LINK restore", ini).success();
        restored.says("line 3: system_info.serial_number is read-only").says("1 written");
        assert_eq!(device.device().value("url"), "http://a:1/b=#c");
    }
}

#[test]
fn a_restore_fails_on_a_wrong_name_or_a_refused_value() {
    let mut device = piksi(false);
    let misspelt = run(&mut device, "sbp settings LINK restore", "[solution]\nsoln_freq = 5\nElevation_mask = 1");
    misspelt.failure(1, "nothing was written").says("line 3: solution.Elevation_mask: no such setting");
    assert_eq!(device.device().value("soln_freq"), "10");
    let refused = run(&mut device, "sbp settings LINK restore", "[solution]\nsoln_freq = fast\nelevation_mask = 1");
    refused.failure(1, "refused 1 setting").says("line 2");
    assert_eq!(device.device().value("elevation_mask"), "1");
}

#[test]
fn a_restore_reports_progress_for_each_setting_whatever_becomes_of_it() {
    // One is refused, one the same already, one read-only and one written.
    let file = "[solution]\nsoln_freq = fast\nelevation_mask = 10\n\
                [system_info]\nserial_number = 9\n[ntrip]\nurl = caster:2101/base\n";
    let mut host = ScriptedHost::new(piksi(false), file.as_bytes());
    host.run(gnss_sbp::tools::description(), &["settings", "LINK", "restore"]).unwrap_err();
    assert!(host.notes.last().unwrap().starts_with("1 written, 1 the same already, 1 read-only"));
    assert_eq!(host.progress, [(1, 4), (2, 4), (3, 4), (4, 4)]);
}

#[test]
fn saved_records_are_refused_by_send_and_loaded_by_restore() {
    let mut device = piksi(false);
    let saved = run(&mut device, "send LINK --list-settings", "").success().stdout;
    run(&mut device, "sbp settings LINK set solution soln_freq 5", "").success();
    let server = Server::new();
    gnss_with_input(["send", &server.link()], &saved).failure(1, "loads nothing; use `gnss sbp settings LINK restore");
    assert!(!server.was_called());

    let with_other_records = [&br#"{"protocol":"nmea","bytes":"24"}"#[..], b"\n", &saved].concat();
    run(&mut device, "sbp settings LINK restore", with_other_records).success().says("1 written");
    assert_eq!(device.device().value("soln_freq"), "10");
}

#[test]
fn a_restore_takes_an_array_of_reads_and_writes_and_counts_what_became_of_each() {
    let records = r#" [
        {"protocol":"sbp","id":165,"payload":"SOLN_FREQ"},
        {"protocol":"sbp","id":175,"payload":"00MASK"},
        {"protocol":"sbp","id":165,"payload":"SERIAL"}
    ]"#;
    let records = records
        .replace("SOLN_FREQ", &hex::encode("solution\0soln_freq\x005\0"))
        .replace("MASK", &hex::encode("solution\0elevation_mask\x0010\0"))
        .replace("SERIAL", &hex::encode("system_info\0serial_number\x009\0"));
    let mut device = piksi(false);
    run(&mut device, "sbp settings LINK restore", records).success().says("1 written, 1 the same already, 1 read-only");
    assert_eq!(device.device().value("soln_freq"), "5");
}

#[test]
fn settings_on_standard_input_are_refused_and_not_cut_short_beyond_a_mebibyte() {
    let restore = |len| gnss_with_input(["sbp", "settings", "serial:none@9600", "restore"], "#".repeat(len));
    restore(1 << 20).failure(1, "no setting");
    restore((1 << 20) + 1).failure(1, "larger than the limit of 1048576 bytes");
}

#[test]
#[ignore = "needs python3"]
fn pythons_configparser_and_we_read_each_others_files() {
    const URL: &str = "first = 1\n\n[not a section]";
    let python = |script: &str, ini: &str| {
        let prelude = "import configparser, sys\nini = configparser.RawConfigParser()\nini.optionxform = str\n";
        let script = format!("{prelude}ini.read_string(sys.argv[1])\n{script}");
        Run::from(Command::new("python3").args(["-c", &script, ini, URL]).output().unwrap()).success().text().to_owned()
    };
    let mut device = piksi(false);
    let theirs = python("ini['ntrip']['url'] = sys.argv[2]\nini.write(sys.stdout)", DUMP);
    run(&mut device, "sbp settings LINK restore", &theirs).success();
    assert_eq!(device.device().value("url"), URL);
    assert_eq!(run(&mut device, "sbp settings LINK dump", "").success().text(), theirs);
}
