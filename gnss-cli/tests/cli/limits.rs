//! The sizes in the table of limits in `docs/cli.md`, and the corners of gzip.

use std::io::Write;

use crate::samples::{SKYTRAQ, decoded, gzip, skytraq};
use crate::support::{Run, Scratch, gnss};

fn decode(file: impl AsRef<[u8]>) -> Run {
    gnss(["decode", &Scratch::new().file("log", file)])
}

#[test]
fn a_control_code_makes_a_dump_binary_only_in_its_first_64_kib() {
    let with_code_at = |offset| {
        let mut dump = format!("{}\n# ", SKYTRAQ[0]).into_bytes();
        dump.resize(offset, b'.');
        decode([&dump[..], b"\x01\n"].concat())
    };
    with_code_at(64 * 1024 - 1).failure(1, "no frame");
    assert_eq!(with_code_at(64 * 1024).success().records().len(), 1);
}

#[test]
fn a_header_of_64_kib_is_judged_whole() {
    // By itself, what comes before SBP's sync byte has too many accents for text.
    let mut header = [&b"\xe9t\xe9 ".repeat(8000)[..], b"UTC "].concat();
    header.extend(b"log ".iter().cycle().take(64 * 1024 - header.len()));
    assert_eq!(decode([header, skytraq()].concat()).success().stderr, "3 frames, 65,536 bytes skipped\n");
}

#[test]
#[cfg(target_os = "linux")]
fn a_burst_of_datagrams_waits_for_a_command_that_is_held_up() {
    let running = crate::live::Running::start(["decode", "udp://127.0.0.1:0"]);
    let device = std::net::UdpSocket::bind("127.0.0.1:0").unwrap();
    device.connect(running.address()).unwrap();
    running.signal("STOP");
    // Linux grants room for these even where it grants far less than is asked for.
    (0..100).for_each(|second| _ = device.send(&crate::samples::gga(second % 60)).unwrap());
    running.signal("CONT");
    (0..100).for_each(|_| assert_eq!(running.record()["id"], "GGA"));
}

#[test]
fn each_optional_part_of_a_gzip_header_is_passed_over() {
    let plain = gzip(skytraq());
    let expected = decoded(skytraq());
    // RFC 1952's FHCRC, FEXTRA, FNAME and FCOMMENT.
    for (flag, part) in [(0x02, &b""[..]), (0x04, b"\x04\0ab\0\0"), (0x08, b"log\0"), (0x10, b"a drive\0")] {
        let mut header = [&plain[..3], &[flag], &plain[4..10], part].concat();
        if flag == 0x02 {
            let mut crc = flate2::Crc::new();
            crc.update(&header);
            header.extend((crc.sum() as u16).to_le_bytes());
        }
        assert_eq!(decode([&header, &plain[10..]].concat()).success().text(), expected, "{flag}");
    }
}

#[test]
fn damage_in_gzip_costs_no_frame_before_it_however_tightly_that_is_packed() {
    for zeros in [140_000, 270_000] {
        let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
        packer.write_all(&[vec![0; zeros], skytraq()].concat()).and_then(|()| packer.flush()).unwrap();
        // After a flush comes a new block, and deflate has none of type 3.
        let run = decode([packer.get_ref(), &[0b110; 20][..]].concat()).failure(1, "gzip data is damaged");
        assert_eq!(run.records().len(), 3, "{zeros}");
    }
}
