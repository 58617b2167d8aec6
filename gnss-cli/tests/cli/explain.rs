//! `gnss explain`.

use crate::files::capture_path;
use crate::support::{bytes, gnss, gnss_with_input};

/// SkyTraq's refusal of command 1, with the checksum that its specification prints, and with the right one.
const MISPRINT: &str = "A0 A1 00 02 84 01 82 0D 0A";
const NACK: &str = "A0 A1 00 02 84 01 85 0D 0A";

#[test]
fn a_wrong_checksum_is_told_at_once() {
    let run = gnss(["explain", "--hex", MISPRINT]).failure(1, "no frame");
    let opening: Vec<_> = run.text().lines().take(2).collect();
    assert_eq!(
        opening,
        ["skytraq 132 Nack: 9 bytes at offset 0", "damaged: the checksum at byte 6 is 82 but ought to be 85"]
    );
}

#[test]
fn hex_on_the_command_line_reads_as_its_bytes_do() {
    let piped = gnss_with_input(["explain"], bytes(NACK)).success();
    assert!(piped.text().contains("request_id"));
    for hex in [NACK, "a0a10002840185 0d0a", "0xA0, 0xA1, 0x00, 0x02, 0x84, 0x01, 0x85, 0x0D, 0x0A"] {
        assert_eq!(gnss(["explain", "--hex", hex]).success().text(), piped.text());
    }
}

#[test]
fn text_that_is_not_hex_is_wrong_usage() {
    gnss(["explain", "--hex", "A0 G1"]).failure(2, "--hex");
}

#[test]
fn a_pipe_gets_colour_only_when_asked() {
    assert!(!gnss(["explain", "--hex", NACK]).success().text().contains('\x1b'));
    assert!(gnss(["explain", "--color", "always", "--hex", NACK]).success().text().contains('\x1b'));
}

#[test]
fn faults_leaves_out_intact_frames() {
    let run = gnss_with_input(["explain", "--faults"], bytes(&[NACK, MISPRINT, NACK].concat())).success();
    let titles: Vec<_> = run.text().lines().filter(|line| line.starts_with("skytraq")).collect();
    assert_eq!(titles, ["skytraq 132 Nack: 9 bytes at offset 9"]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_navigil_report_shows_its_position() {
    let run = gnss(["explain", &capture_path("navigil.hex")]).success();
    assert!(run.text().contains(" -25.9684113 ") && run.text().contains(" 32.5922488 "), "{}", run.text());
}
