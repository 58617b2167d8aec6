//! UBX through the command: recordings, and `gnss ubx` against a scripted receiver.

#[path = "../../../protocols/ubx/tests/ubx/receiver.rs"]
mod receiver;

use gnss::conversation::script::{Device, Replies, Script};
use gnss::ubx::cfg::Layer;
use gnss::ubx::{self as gnss_ubx, Message, Packet};

use self::receiver::Receiver;
use crate::files::capture_path;
use crate::scripted::run_against;
use crate::support::{Run, bytes, gnss, gnss_with_input};

type Link = Script<Packet, Receiver>;

fn config(link: &mut Link, args: &str) -> Run {
    run_against(link, &["ubx", "config", "LINK"].into_iter().chain(args.split(' ')).collect::<Vec<_>>(), "")
}

#[test]
#[ignore = "needs ../shared"]
fn each_recording_is_detected_counted_and_restored() {
    let recordings = [
        ("antaris4.log", 51),
        ("m8t.log", 242),
        ("m8u.log", 112),
        ("f9p.log", 293),
        ("x20p.log", 553),
        ("f9r-rtcm.log", 277),
        ("many-ids.ubx", 177),
        ("configuration.ubx", 160),
    ];
    for (name, count) in recordings {
        let path = capture_path(&format!("ubx-{name}"));
        let decoded = gnss(["decode", "--gaps", &path]).success();
        assert!(!decoded.stderr.contains("u-blox"), "{}", decoded.stderr);
        let records = decoded.records();
        let with_fields = records.iter().filter(|record| record["protocol"] == "ubx" && record["fields"].is_object());
        assert_eq!(with_fields.count(), count, "{name}");
        assert!(
            gnss_with_input(["encode"], &decoded.stdout).success().stdout == std::fs::read(path).unwrap(),
            "{name}"
        );
    }
}

#[test]
fn records_take_the_vendors_names() {
    let records = r#"{"protocol":"ubx","name":"Poll","id":2564}
{"protocol":"ubx","name":"CFG-RATE","fields":{"measurement_period":100}}"#;
    let frames = gnss_with_input(["encode"], records).success().stdout;
    assert_eq!(frames, bytes("b562 0a04 0000 0e34  b562 0608 0600 6400 0100 0100 7a12"));
}

#[test]
fn keys_are_set_and_read_by_name_or_number() {
    let mut receiver = Receiver::with_outputs(10);
    receiver.ram.extend([(0x2011_0021, 0), (0x2011_00a4, 5), (0x5005_002a, 0)]);
    let mut link = Script::new(receiver);
    let settings =
        "set cfg_rate_meas=100 0x20910007=2 NAVSPG-DYNMODEL=automot CFG-NAVSPG-INFIL_MINELEV=-3 TP_DUTY_TP1=2.5";
    config(&mut link, settings).success().says("set 5 keys");
    assert_eq!(link.device().ram[&0x2011_00a4], 0xfd);
    assert_eq!(link.device().ram[&0x5005_002a], 2.5_f64.to_bits());
    assert!(link.device().flash.is_empty());

    let read = config(&mut link, "get 0x30210001 CFG-MSGOUT-UBX_NAV_PVT_UART1 CFG-NAVSPG-* CFG-TP-DUTY_TP1").success();
    let expected = [
        "CFG-RATE-MEAS=100",
        "CFG-MSGOUT-UBX_NAV_PVT_UART1=2",
        "CFG-NAVSPG-DYNMODEL=4",
        "CFG-NAVSPG-INFIL_MINELEV=-3",
        "CFG-TP-DUTY_TP1=2.5",
    ];
    assert_eq!(read.text().lines().collect::<Vec<_>>(), expected);
}

#[test]
fn all_that_get_prints_can_be_set_again() {
    let mut receiver = Receiver::with_outputs(200);
    receiver.ram.extend([(0x40ee_0001, 0xffff_fffe), (0x2091_0100, 7)]);
    let mut link = Script::new(receiver);
    let saved = config(&mut link, "get").success().text().trim_end().replace('\n', " ");
    assert_eq!(saved.split(' ').count(), 204);

    let ram = link.device().ram.keys().map(|&key| (key, 1)).collect();
    let mut other = Script::new(Receiver { ram, ..Receiver::default() });
    config(&mut other, &format!("set {saved}")).success();
    assert_eq!(other.device().ram, link.device().ram);
}

#[test]
fn the_start_of_a_name_reads_the_keys_that_the_receiver_has() {
    let read = config(&mut Script::new(Receiver::with_outputs(8)), "get CFG-MSGOUT-UBX_NAV_PVT_*").success();
    assert_eq!(read.text(), "CFG-MSGOUT-UBX_NAV_PVT_I2C=0\nCFG-MSGOUT-UBX_NAV_PVT_UART1=0\n");
}

#[test]
fn a_key_that_the_receiver_does_not_know_is_named() {
    let mut link = Script::new(Receiver::with_outputs(0));
    let read = config(&mut link, "get CFG-RATE-MEAS CFG-TMODE-MODE").failure(1, "does not know CFG-TMODE-MODE");
    assert_eq!(read.text(), "CFG-RATE-MEAS=1000\n");
    config(&mut link, "set CFG-RATE-MEAS=100 CFG-TMODE-MODE=survey_in").failure(1, "does not know CFG-TMODE-MODE");
    assert_eq!(link.device().ram[&0x3021_0001], 1000);
}

#[test]
fn writing_to_flash_needs_force() {
    let mut link = Script::new(Receiver::with_outputs(0));
    gnss(["ubx", "config", "serial:none@9600", "set", "RATE-MEAS=100", "--layer", "ram,flash"]).failure(1, "--force");
    gnss(["ubx", "config", "serial:none@9600", "delete", "RATE-MEAS", "--layer", "flash"]).failure(1, "--force");
    let record = r#"{"protocol":"ubx","name":"CfgCfg","fields":{"clear":0,"save":65535,"load":0}}"#;
    gnss_with_input(["send", "serial:none@9600"], record).failure(1, "--force");

    config(&mut link, "set RATE-MEAS=100 --layer flash --force").success();
    assert_eq!(config(&mut link, "get --layer flash").success().text(), "CFG-RATE-MEAS=100\n");
    assert_eq!(config(&mut link, "get RATE-MEAS").success().text(), "CFG-RATE-MEAS=1000\n");
    config(&mut link, "delete RATE-MEAS --layer flash --force").success();
    config(&mut link, "get --layer flash").success().says("nothing that was asked for is stored");
}

#[test]
fn mistakes_are_refused_before_the_link_is_opened() {
    let mistakes = [
        ("get CFG-RATE-MAES", "did you mean CFG-RATE-MEAS?"),
        ("get 0x210001", "is no key"),
        ("get CFG-NOPE-*", "no key's name starts with"),
        ("get --layer ram,bbr", "one layer at a time"),
        ("set", "needs KEY=VALUE"),
        ("set CFG-RATE-MEAS", "has no value"),
        ("set CFG-RATE-MEAS=65536", "from 0 to 65535"),
        ("set CFG-RATE-MEAS=-1", "from 0 to 65535"),
        ("set CFG-USB-ENABLED=2", "0 or 1"),
        ("set CFG-NAVSPG-DYNMODEL=air", "6 Airborne1g"),
        ("set CFG-RATE-*=1", "wildcard"),
        ("set CFG-RATE-MEAS=1 --layer default", "cannot be changed"),
        ("delete CFG-RATE-MEAS --layer ram", "nothing can be deleted from ram"),
    ];
    for (args, words) in mistakes {
        gnss(["ubx", "config", "serial:none@9600"].into_iter().chain(args.split(' '))).failure(2, words);
    }
}

#[test]
fn keys_are_listed_by_a_word() {
    let listed = gnss(["ubx", "keys", "dynmodel"]).success();
    assert!(listed.text().starts_with("CFG-NAVSPG-DYNMODEL") && listed.text().contains("0x20110021"));
    assert_eq!(listed.text().lines().count(), 1);
}

#[test]
fn each_kind_of_value_is_set_and_printed_at_its_limits() {
    // The key, the text, and its bits. The keys of group 0xee have no name.
    let values = [
        (0x1052_0005, "CFG-UART1-ENABLED=on", 1),
        (0x1053_0005, "CFG-UART2-ENABLED=FALSE", 0),
        (0x2011_00a4, "CFG-NAVSPG-INFIL_MINELEV=-128", 0x80),
        (0x4003_0009, "CFG-TMODE-LAT=-2147483648", 0x8000_0000),
        (0x4003_000a, "CFG-TMODE-LON=2147483647", 0x7fff_ffff),
        (0x20ee_0001, "0x20ee0001=-128", 0x80),
        (0x20ee_0002, "0x20ee0002=255", 0xff),
        (0x40ee_0003, "0x40ee0003=2.5", 0x4020_0000),
    ];
    let mut link = Script::new(Receiver { ram: values.map(|(key, ..)| (key, 7)).into(), ..Receiver::default() });
    config(&mut link, &format!("set {}", values.map(|(_, text, _)| text).join(" "))).success();
    assert_eq!(link.device().ram, values.map(|(key, _, bits)| (key, bits)).into());
    let read = config(&mut link, "get TMODE-LAT TMODE-LON").success();
    assert_eq!(read.text(), "CFG-TMODE-LAT=-2147483648\nCFG-TMODE-LON=2147483647\n");

    for (setting, range) in [("NAVSPG-INFIL_MINELEV=128", "-128 to 127"), ("0x20ee0001=256", "-128 to 255")] {
        gnss(["ubx", "config", "serial:none@9600", "set", setting]).failure(2, &format!("from {range},"));
    }
}

#[test]
fn get_asks_for_the_layer_that_is_named() {
    for (name, layer) in [("bbr", Layer::BatteryBackedRam), ("default", Layer::Default)] {
        let mut link = Script::new(Receiver::with_outputs(0));
        config(&mut link, &format!("get RATE-MEAS --layer {name}")).success();
        assert!(matches!(&link.requests()[0].1.message, Message::CfgValGetPoll(poll) if poll.layer == layer), "{name}");
    }
}

#[test]
fn a_wildcard_that_finds_nothing_in_ram_is_an_error() {
    config(&mut Script::new(Receiver::default()), "get").failure(1, "has none of those keys");
}

#[test]
fn a_refusal_of_known_keys_is_put_down_to_a_value_or_a_layer() {
    let mut receiver = Receiver::with_outputs(0);
    let mut link = Script::new(|request: &Packet, replies: &mut Replies| match request.message {
        Message::CfgValSet(_) => replies.send(&receiver::nak(request.message.id())),
        _ => receiver.answer(request, replies),
    });
    run_against(&mut link, &["ubx", "config", "LINK", "set", "RATE-MEAS=1"], "").failure(1, "it knows the keys");
}
