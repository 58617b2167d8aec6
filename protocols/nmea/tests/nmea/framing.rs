use gnss_nmea::gnss_core::fuzz::Stream;
use gnss_nmea::gnss_core::stream::Probe;
use gnss_nmea::gnss_core::{ErrorKind, FixedText, Text};
use gnss_nmea::*;

use crate::{decode, line};

const VTG: &str = "$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F\r\n";

fn frames(stream: &[u8]) -> Vec<&[u8]> {
    Packet::scan(stream).frames().map(|frame| frame.bytes()).collect()
}

fn unknown(id: &str, payload: &str) -> Packet {
    Packet::new(Message::Unknown { id: Text::new(id).unwrap(), payload: payload.as_bytes().try_into().unwrap() })
}

#[test]
fn every_style_of_checksum_and_ending_restores() {
    for (sum, style) in [("*4F", ChecksumStyle::Upper), ("*4f", ChecksumStyle::Lower), ("", ChecksumStyle::Omitted)] {
        for (end, ending) in [("\r\n", LineEnding::CrLf), ("\n", LineEnding::Lf), ("\r\r\n", LineEnding::CrCrLf)] {
            let text = VTG.replace("*4F", sum).replace("\r\n", end);
            let packet = decode(&text);
            assert_eq!((packet.checksum_style, packet.line_ending), (style, ending));
            assert_eq!(Packet::probe(text.as_bytes()), Probe::Frame(text.len()));
            assert!((0..text.len()).all(|len| Packet::probe(&text.as_bytes()[..len]) == Probe::Incomplete));
        }
    }
}

#[test]
fn the_end_of_the_input_closes_a_line_only_after_a_good_checksum() {
    let last = VTG.trim_end();
    assert_eq!(decode(last).line_ending, LineEnding::Omitted);
    assert_eq!(Packet::probe(last.as_bytes()), Probe::Incomplete);
    assert_eq!(frames(format!("{VTG}{last}").as_bytes()), [VTG.as_bytes(), last.as_bytes()]);
    for len in 0..last.len() {
        assert_eq!(Packet::probe_last(&last.as_bytes()[..len]), Probe::Incomplete);
        assert!(Packet::decode(&last.as_bytes()[..len]).unwrap_err().is_incomplete());
    }
    assert!(matches!(Packet::probe_last(last.replace("4F", "4E").as_bytes()), Probe::Damaged { .. }));
}

#[test]
fn cr_alone_ends_a_line() {
    for sum in ["*4F", ""] {
        let text = VTG.replace("*4F", sum).replace('\n', "");
        assert_eq!(decode(&text).line_ending, LineEnding::Cr);
        assert_eq!(frames(text.repeat(3).as_bytes()), [text.as_bytes(); 3]);
        // Before anything else, it takes a checksum to tell the line from one that broke off.
        for next in [&b"\xa0\xa1"[..], b"\r$"] {
            assert_eq!(frames(&[text.as_bytes(), next].concat()).len(), usize::from(!sum.is_empty()));
        }
    }
}

#[test]
fn up_to_255_spaces_may_follow_a_checksum() {
    for end in ["\r\n", "\n", "\r", ""] {
        let padded = |count: usize| VTG.replace("\r\n", &(" ".repeat(count) + end));
        for count in [1, 255] {
            let text = padded(count);
            assert_eq!(usize::from(decode(&text).trailing_spaces), count);
            assert_eq!(frames(text.as_bytes()), [text.as_bytes()]);
        }
        assert!(Packet::decode(padded(256).as_bytes()).unwrap_err().to_string().contains("255 spaces"));
        assert_eq!(frames(padded(256).as_bytes()), [padded(255).trim_end_matches(['\r', '\n']).as_bytes()]);
    }
}

#[test]
fn a_sentence_whose_checksum_holds_is_one_whatever_is_around_it() {
    let bare = VTG.trim_end();
    for before in ["", "NMEA,", "\"", "\\s:GP01,c:1718452800*2E\\", "$", "$GPGGA,12", "me@host:~$ "] {
        for after in [",1718452800123\r\n", "\\r\\n\n", "\"}\n", "<br>", "0\n", "\t1", "*4F", "\0", "U\n\x02"] {
            let text = format!("{before}{bare}{after}").repeat(2);
            assert_eq!(frames(text.as_bytes()), [bare.as_bytes(); 2], "{text}");
            assert_eq!(frames(text.replace("291.3", "291.4").as_bytes()).len(), 0, "{text}");
        }
    }
    assert_eq!(frames(bare.repeat(3).as_bytes()), [bare.as_bytes(); 3]);
}

#[test]
fn line_ends_are_found_the_same_however_reads_are_cut() {
    let pieces = [VTG.trim_end(), VTG.trim_end(), "$PSTI,1", "$GPV", " ", "\r", "\r", "\n", "U"];
    let mut random = fastrand::Rng::with_seed(4);
    for _ in 0..2000 {
        let text: String = (0..8).map(|_| random.choice(pieces).unwrap()).collect();
        Stream::<Packet>::new(text.into_bytes(), &[0, random.u8(..2), random.u8(..3)]).check();
    }
}

#[test]
fn an_unknown_address_passes_through() {
    for (body, talker, id) in [
        ("SDDPT,12.5,0.3,", Some("SD"), "DPT"),
        ("U1ALR,,001,A,V,Some text, with ^2A and ~!\\", Some("U1"), "ALR"),
        ("PSTI,030,1", None, "PSTI"),
        ("PGRMZ,246,f,3", None, "PGRMZ"),
        ("PMTK000", None, "PMTK000"),
        ("PSRFq_1,0", None, "PSRFq_1"),
        ("GPSACP,1", None, "GPSACP"),
    ] {
        let packet = decode(&line(body));
        assert_eq!(packet.talker.as_ref().and_then(FixedText::as_str), talker);
        assert_eq!(packet.message, unknown(id, &body[talker.map_or(0, str::len) + id.len()..]).message);
    }
}

#[test]
fn a_wrong_checksum_is_damage() {
    let text = VTG.replace("*4F", "*4E");
    let Probe::Damaged { len, error } = Packet::probe(text.as_bytes()) else { panic!() };
    assert_eq!((len, error.offset()), (text.len(), text.find("4E").unwrap()));
    assert_eq!(error.kind(), ErrorKind::Checksum { expected: 0x4f, found: 0x4e });
    assert_eq!(Packet::decode(text.as_bytes()), Err(error));
}

#[test]
fn the_fields_may_take_2048_bytes() {
    let longest = line(&format!("PUBX,{}", "7".repeat(2047)));
    decode(&longest);
    let too_long = format!("$PUBX,{}", "7".repeat(2048));
    assert!(
        matches!(Packet::probe(too_long.as_bytes()), Probe::Damaged { error, .. } if error.to_string().contains("2,048"))
    );
}

#[test]
fn half_a_sentence_does_not_hide_the_next() {
    for len in 1..VTG.trim_end().len() {
        assert_eq!(frames(format!("{}{VTG}", &VTG[..len]).as_bytes()), [VTG.as_bytes()], "{len}");
    }
}

#[test]
fn half_a_sentence_does_not_swallow_the_start_of_a_binary_frame() {
    // The first is SBP's position message, whose sync byte is a letter and whose id starts with a line feed.
    let starts: [&[u8]; 7] =
        [b"U\r$", b"U\n\x02", b"U\r\x02", b"<*\0\x16", b"\xa0\xa1\0\n", b"\xff\x81\r\n", b"\x01\0\n"];
    for start in starts {
        for len in 1..VTG.trim_end().len() {
            let stream = [&VTG.as_bytes()[..len], start, b"\r\n"].concat();
            assert_eq!(frames(&stream), [[0; 0]; 0], "{}", stream.escape_ascii());
        }
    }
}

#[test]
fn text_with_no_proper_address_is_noise() {
    for text in [
        "$\r\n",
        "$GP,1\r\n",
        "$GGA,1*59\r\n",
        "$gpgga,1\r\n",
        "$12345,1\r\n",
        "$HOME,1\r\n",
        "$SkyTraq,Venus6\r\n",
        "$ABCDE\n",
    ] {
        assert_eq!(Packet::probe(text.as_bytes()), Probe::Noise, "{text}");
    }
}

#[test]
fn noise_that_is_rich_in_dollars_holds_no_sentence() {
    let mut random = fastrand::Rng::with_seed(1);
    let noise: Vec<u8> = (0..1 << 21).map(|at| if at % 16 == 0 { b'$' } else { random.u8(..) }).collect();
    assert_eq!(frames(&noise).len(), 0);
}

#[test]
fn a_packet_that_would_read_back_differently_is_refused() {
    let edit = |mut packet: Packet, change: fn(&mut Packet)| {
        assert!(packet.encode_to_vec().is_ok());
        change(&mut packet);
        packet
    };
    for packet in [
        edit(decode(VTG), |packet| packet.talker = None),
        edit(decode("$PSTI,1\r\n"), |packet| packet.trailing_spaces = 1),
        edit(decode("$PSTI,1\r\n"), |packet| packet.line_ending = LineEnding::Omitted),
        edit(Packet::new(VtgV1::default()), |packet| packet.extra = (*b",1").into()),
        edit(decode("$GPGSA,A,1,,,,,,,,\r\n"), |packet| packet.extra = (*b",").into()),
        edit(decode(VTG), |packet| packet.talker = Talker::new("PX").ok()),
        edit(decode(VTG), |packet| packet.talker = Talker::new("g").ok()),
        edit(decode(VTG), |packet| packet.listener = packet.talker),
        edit(decode(VTG), |packet| packet.extra = (*b",A").into()),
        edit(Packet::new(Zda::default()), |packet| packet.extra = (*b"1").into()),
        edit(unknown("PSTI", ",1"), |packet| packet.talker = Talker::new("GP").ok()),
        unknown("PSTI", "1"),
        unknown("PSTI", ",1\r\n$PSTI,2"),
        unknown("PSTI", ",1*00\n"),
        unknown("PSTI", ",\0"),
        unknown("GPGST", ",1"),
        unknown("", ""),
    ] {
        assert!(packet.encode_to_vec().is_err(), "{packet:?}");
    }
}

#[test]
fn of_all_checksums_only_the_right_one_makes_a_frame() {
    for sum in 0..=u8::MAX {
        let text = VTG.replace("*4F", &format!("*{sum:02X}"));
        assert_eq!(Packet::probe(text.as_bytes()) == Probe::Frame(text.len()), sum == 0x4f, "{text}");
    }
}

#[test]
fn a_good_checksum_does_not_excuse_a_bad_byte_or_too_many() {
    let is_frame = |body: &str| matches!(Packet::probe(line(body).as_bytes()), Probe::Frame(_));
    let with_len = |len: usize| format!("GPXYZ,{}", "7".repeat(len - 1));
    assert!(is_frame("GPXYZ,a b!#~") && is_frame(&with_len(2048)));
    for body in ["GPXYZ,a$b", "GPXYZ,a\tb", "GPXYZ,a\x7fb", "GPXYZ,é", "gpxyz,1", "GP YZ,1", &with_len(2049)] {
        assert!(!is_frame(body), "{body}");
    }
}

#[test]
fn a_refusal_to_encode_names_the_rule() {
    let with_no_checksum = |payload: &str, trailing_spaces, line_ending| {
        let mut packet = unknown("PSTI", payload);
        packet.checksum_style = ChecksumStyle::Omitted;
        packet.trailing_spaces = trailing_spaces;
        packet.line_ending = line_ending;
        packet
    };
    let mut thirteen = Gsa::default();
    thirteen.satellites.push(Integer::default()).unwrap();
    for (packet, rule) in [
        (with_no_checksum(",1", 1, LineEnding::CrLf), "no spaces before it"),
        (with_no_checksum(",1", 0, LineEnding::Omitted), "needs a line ending"),
        (with_no_checksum(",1*00", 0, LineEnding::CrLf), "hold a `*` or a line ending"),
        (with_no_checksum(",1\r", 0, LineEnding::CrLf), "hold a `*` or a line ending"),
        (Packet::new(thirteen), "where the satellites end"),
    ] {
        let error = packet.encode_to_vec().unwrap_err().to_string();
        assert!(error.contains(rule), "{packet:?}: {error}");
    }
}

#[test]
fn the_longest_sentence_is_the_longest_frame() {
    let body = format!("PABCDEFGHIJKLMNO,{}", "7".repeat(2047));
    let longest = line(&body).replace("\r\n", &format!("{}\r\r\n", " ".repeat(255)));
    assert_eq!(decode(&longest).encoded_len(), Packet::MAX_FRAME_LEN);
}

#[test]
fn the_shortest_sentence_is_an_address_of_four_and_its_line_ending() {
    assert_eq!(decode("$PUBX\r\n").encoded_len(), Packet::MIN_LEN);
}
