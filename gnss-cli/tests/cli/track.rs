//! `gnss track`.

use gnss::{Frame, navigil};

use crate::files::capture_path;
use crate::live::{Running, eventually};
use crate::samples::sentence;
use crate::support::*;

pub const SAMPLE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../samples/drive.bin");
const HEADER: &str = "time,latitude,longitude,height,altitude,speed,course,satellites,fix,protocol";
const RMC: &str = "$GPRMC,085033.00,A,5355.17512,N,02730.04479,E,0.835,284.07,050210,,,A*6C\r\n";
const GGA: &str = "$GPGGA,085033.00,5355.17512,N,02730.04479,E,1,04,17.31,266.9,M,25.0,M,,*63\r\n";
pub const NO_FIX: &str = "$GPGLL,,,,,,V*06\r\n";

/// The example of message 1005 in the RTCM standard. That protocol gives no fixes.
const BASE_STATION: &str = "D3 00 13 3E D7 D3 02 02 98 0E DE EF 34 B4 BD 62 AC 09 41 98 6F 33 36 0B 98";

/// A dated position, so many seconds after noon.
fn rmc(seconds: u32) -> Vec<u8> {
    sentence(&format!("GPRMC,12{:02}{:02},A,1030.0,N,02015.0,E,1.0,90.0,150624,,,A", seconds / 60, seconds % 60))
}

/// A report from each of two trackers.
fn fleet() -> Vec<u8> {
    reports(15..=16)
}

fn reports(senders: impl Iterator<Item = u32>) -> Vec<u8> {
    let report = |sender| {
        let flags = navigil::PositionFlags { current_fix: true, valid: true, reserved: 0 };
        let report =
            navigil::PositionReport { latitude: 1.0, longitude: 2.0, speed: 0, direction: 0.0, flags, reserved: 0 };
        let mut packet = navigil::Packet::new(report);
        packet.sender = sender;
        packet.timestamp = 1_344_902_425;
        packet.encode_to_vec().unwrap()
    };
    senders.flat_map(report).collect()
}

#[test]
fn it_prints_a_row_for_each_epoch() {
    let run = gnss_with_input(["track"], [RMC, GGA].concat()).success().says("1 fix, at 2010-02-05T08:50:33Z");
    let row = "2010-02-05T08:50:33.000Z,53.919585333,27.5007465,291.9,266.9,0.43,284.07,4,autonomous,nmea";
    assert_eq!(run.text(), format!("{HEADER}\n{row}\n"));
}

#[test]
fn after_corrects_a_date_that_has_rolled_over() {
    let run = gnss_with_input(["track", "--after", "2020-01-01"], RMC).success();
    assert!(run.text().contains("\n2029-09-21T08:50:33.000Z,"), "{}", run.text());
    gnss(["track", "--after", "1/2/2020"]).failure(2, "2019-04-07");
}

#[test]
fn it_says_why_there_are_no_fixes_or_no_times() {
    assert_eq!(gnss_with_input(["track"], NO_FIX).success().says("no fixes").text(), format!("{HEADER}\n"));
    gnss_with_input(["track"], GGA).success().says("the receiver gave no date");
}

#[test]
fn the_output_files_name_chooses_the_format_unless_one_is_given() {
    let scratch = Scratch::new();
    for (name, format, start) in
        [("a.GPX", None, "<?xml"), ("a.geojson", None, "{"), ("b.gpx", Some("--format=csv"), "time")]
    {
        gnss(["track", SAMPLE, "-o", &scratch.path(name)].into_iter().chain(format)).success().says("180 fixes");
        assert!(std::fs::read_to_string(scratch.path(name)).unwrap().starts_with(start), "{name}");
    }
}

#[test]
fn input_without_frames_leaves_the_output_file_as_it_was() {
    let scratch = Scratch::new();
    let path = scratch.file("old.gpx", "old");
    assert_eq!(gnss_with_input(["track", "-o", &path], "nothing of use").status, 1);
    assert_eq!(std::fs::read_to_string(path).unwrap(), "old");
}

#[test]
fn several_senders_can_be_told_apart_or_chosen() {
    gnss_with_input(["track"], fleet()).success().says("several senders (15, 16)");
    let last_column =
        |run: Run| run.text().lines().map(|row| row.rsplit(',').next().unwrap().to_owned()).collect::<Vec<_>>();
    assert_eq!(last_column(gnss_with_input(["track", "--with-sender"], fleet())), ["sender", "15", "16"]);
    assert_eq!(last_column(gnss_with_input(["track", "--with-sender", "--sender", "0x10"], fleet())), ["sender", "16"]);
    assert_eq!(gnss_with_input(["track", "--format", "gpx"], fleet()).text().matches("<trk>").count(), 2);
}

#[test]
#[ignore = "needs ../shared"]
fn the_first_fix_of_the_jupiter_recording_is_gpsds() {
    let run = gnss(["track", &capture_path("zodiac-jupiter.log")]).success();
    let first = run.text().lines().nth(1).unwrap();
    assert!(first.starts_with("2005-06-13T20:42:20.000Z,52.062625946,5.138537608,55.35,8.23,"), "{first}");
}

#[test]
fn date_gives_a_log_of_times_its_first_day() {
    let log = "$GPGGA,235959,1030.0,N,02015.0,E,1,08,1.0,100.0,M,20.0,M,,\n\
               $GPGGA,000000,1030.0,N,02015.0,E,1,08,1.0,100.0,M,20.0,M,,\n";
    gnss_with_input(["track"], log).success().says("--date");
    let run = gnss_with_input(["track", "--date", "2024-06-15"], log).success();
    let times: Vec<_> = run.text().lines().skip(1).map(|row| &row[..19]).collect();
    assert_eq!(times, ["2024-06-15T23:59:59", "2024-06-16T00:00:00"]);
    gnss_with_input(["track", "--date", "15/06/2024"], log).failure(2, "write it like");
}

#[test]
fn sentences_that_do_not_fit_are_named_and_their_good_fields_are_used() {
    let log = "$GPGGA,120000.00,1030.0000,N,02015.0000,E,DGNSS fix,08,1.0,100.0,M,20.0,M,,*4A\r\n\
               $GPRMC,120000.00,A,1030.0000,N,02015.0000,E,1.0,90.0,150624,0,A*79\r\n";
    let run = gnss_with_input(["track"], log).success().says("nmea GGA did not fit").says("Gga.quality");
    let run = run.says("nmea RMC did not fit its layout in 1 frame, first at byte 80");
    assert_eq!(
        run.text().lines().nth(1),
        Some("2024-06-15T12:00:00.000Z,10.5,20.25,120,100,0.514,90,8,autonomous,nmea")
    );
}

#[test]
fn a_date_may_be_up_to_the_year_2200() {
    gnss_with_input(["track", "--date", "2200-12-31"], GGA).success().says("at 2200-12-31T08:50:33Z");
    gnss(["track", "--date", "2201-01-01"]).failure(2, "the year must be 2200 or earlier");
}

#[test]
fn the_summary_gives_the_first_time_and_the_last() {
    let run = gnss_with_input(["track"], [rmc(0), rmc(1), rmc(5)].concat()).success();
    let run = run.says("3 fixes, from 2024-06-15T12:00:00Z to 2024-06-15T12:00:05Z");
    for needless in ["without a time", "did not fit", "senders", "no fixes"] {
        assert!(!run.stderr.contains(needless), "{}", run.stderr);
    }
}

#[test]
fn a_protocol_that_has_no_positions_is_named_only_if_there_are_no_fixes() {
    const REMARK: &str = "no message of rtcm3 is described as a position";
    let track = |first: &str| gnss_with_input(["track"], [first.as_bytes(), &bytes(BASE_STATION)].concat());
    track("").failure(1, &format!("no fixes: {REMARK}"));
    track(NO_FIX).success().says(REMARK).says("no fixes: the receiver had none");
    assert!(!track(RMC).success().stderr.contains(REMARK));
    assert!(!gnss_with_input(["track"], NO_FIX).stderr.contains("described"));
}

#[test]
fn the_summary_says_when_the_chosen_sender_has_no_fixes() {
    gnss_with_input(["track", "--sender", "17"], fleet()).success().says("no fixes from that sender");
    let run = gnss_with_input(["track", "--sender", "16"], fleet()).success().says("1 fix, at");
    assert!(!run.stderr.contains("sender"), "{}", run.stderr);
}

#[test]
fn the_summary_names_eight_senders_at_most() {
    gnss_with_input(["track"], reports(1..=8)).success().says("(1, 2, 3, 4, 5, 6, 7, 8)");
    gnss_with_input(["track"], reports(1..=9)).success().says("(1, 2, 3, 4, 5, 6, 7, 8 and more)");
}

#[test]
fn eight_kinds_of_message_that_do_not_fit_are_named_and_the_rest_are_counted() {
    // SkyTraq's messages with nothing but their id, which is then their checksum too.
    let ids = [0x80, 0x81, 0x83, 0x84, 0x86, 0xa8, 0xae, 0xaf, 0xb1, 0xb3, 0xb1, 0x80];
    let log: Vec<u8> = ids.into_iter().flat_map(|id| [0xa0, 0xa1, 0, 1, id, id, 0x0d, 0x0a]).collect();
    let run = gnss_with_input(["track"], log).says("skytraq 128 did not fit its layout in 2 frames, first at byte 0");
    assert_eq!(run.says("other messages did not fit in 3 frames").stderr.matches("its layout in").count(), 8);
}

#[test]
fn the_fixes_of_a_pipe_are_written_while_it_is_open() {
    let scratch = Scratch::new();
    let file = scratch.path("track.csv");
    let mut running = Running::start(["track", "--input", "binary", "-o", &file]);
    running.write([rmc(0), rmc(1)].concat());
    eventually(|| std::fs::read_to_string(&file).ok().filter(|text| text.contains("\n2024-06-15T12:00:00.000Z,")));
}
