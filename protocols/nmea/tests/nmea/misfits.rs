//! One odd field costs a sentence that field alone.

use gnss_nmea::*;

use crate::{decode, encode, line, message};

/// The packet, or else its bytes, as a reader of a stream would keep it.
fn kept(text: &str) -> Packet {
    let frame = Packet::scan(text.as_bytes()).frames().next().unwrap();
    let packet = frame.decode().or_else(|_| frame.decode_opaque()).unwrap();
    assert_eq!(encode(&packet), text);
    packet
}

#[test]
fn an_odd_optional_field_starts_the_extra_bytes() {
    for (body, extra) in [
        ("GPRMC,120000.00,A,1030.0000,N,02015.0000,E,1.0,90.0,150624,0,A", ",0,A"),
        ("GPRMC,120000.00,A,1030.0000,N,02015.0000,E,1.0,90.0,150624,,A", ",,A"),
        ("GPGGA,120000,1030.0,N,02015.0,E,2,08,1.0,100.0,M,20.0,M,3.0,BASE", ",BASE"),
        ("BDGSA,A,3,01,02,03,04,,,,,,,,,2.1,1.1,1.8,1.2", ",1.2"),
        ("GPZDA,120000,15,06,2024,+5.5,", ",+5.5,"),
    ] {
        let packet = decode(&line(body));
        assert_eq!(&packet.extra[..], extra.as_bytes());
        assert!(packet.message.name().is_some() && packet.salvage().is_some(), "{body}");
    }
}

#[test]
fn a_sentence_that_fits_has_nothing_to_salvage() {
    for body in ["GPZDA,010203,01,02,2003,00,00", "GPZDA,010203,01,02,2003,00,00,new", "PSTI,030,1"] {
        assert_eq!(kept(&line(body)).salvage(), None, "{body}");
    }
}

#[test]
fn whichever_field_is_odd_the_others_are_salvaged() {
    for body in [
        "GPGGA,120000.00,1030.0000,N,02015.0000,E,1,08,1.0,100.0,M,20.0,M,3.0,0001",
        "GPRMC,120000.00,A,1030.0000,N,02015.0000,E,1.0,90.0,150624,3.1,W,A,S",
        "GPGNS,120000.00,1030.0000,N,02015.0000,E,AANN,12,0.9,100.0,20.0,3.0,0001,V",
        "GPGLL,1030.0000,N,02015.0000,E,120000.00,A,A",
        "GPZDA,120000.00,15,06,2024,00,00",
    ] {
        let fields: Vec<_> = body.split(',').collect();
        for place in (1..fields.len()).filter(|&place| fields[place] != "AANN") {
            let with = |field| [&fields[..place], &[field], &fields[place + 1..]].concat().join(",");
            for odd in ["nan", "1e3", "-.-", "0.12345678901234567890123456789x"] {
                let Some(salvaged) = kept(&line(&with(odd))).salvage() else { panic!("{}", with(odd)) };
                let salvaged = encode(&Packet::new(salvaged));
                let found: Vec<_> = salvaged[1..salvaged.len() - 5].split(',').collect();
                // An odd letter takes its number with it, whose sign or unit is then not known.
                let is_letter = matches!(fields[place], "N" | "E" | "W" | "M");
                let lost = |other: usize| other == place || is_letter && other + 1 == place;
                let expected = (0..fields.len()).map(|other| if lost(other) { "" } else { fields[other] });
                assert_eq!(found, expected.collect::<Vec<_>>(), "{}", with(odd));
            }
        }
    }
}

#[test]
fn spaces_small_letters_and_missing_last_fields_are_mended() {
    let salvaged = kept(&line("GPGGA,120000, 1030.0,n, 2015.0,e,1, 8")).salvage().unwrap();
    let Message::Gga(tidy) = message("$GPGGA,120000,1030.0,N,2015.0,E,1,8,,,,,") else { panic!() };
    assert_eq!(salvaged, Message::Gga(tidy));
}

#[test]
fn a_mode_that_comes_early_is_still_the_mode() {
    for tail in ["0,N", ",N", "N"] {
        let packet = kept(&line(&format!("GPRMC,120000,A,1030.0,N,02015.0,E,1.0,90.0,150624,{tail}")));
        let Some(Message::Rmc(rmc)) = packet.salvage() else { panic!("{tail}") };
        assert_eq!(rmc.mode.unwrap().value(), Some(Mode::Invalid), "{tail}");
    }
}

#[test]
fn with_no_checksum_an_odd_field_may_be_damage_and_nothing_is_salvaged() {
    assert_eq!(kept("$GPGGA,120000,1030.0,N,02015.0,E,1,08,1.x,100.0,M,20.0,M,,\r\n").salvage(), None);
}

#[test]
fn a_date_may_have_its_century() {
    let date = |text: &str| text.parse::<Date>().unwrap().value();
    assert_eq!(date("15062024"), Some(CalendarDate { year: 2024, month: 6, day: 15 }));
    // This one has its year first, which would make a thirteenth month or another century.
    assert_eq!([date("20240615"), date("20120615")], [None; 2]);
}

#[test]
fn fields_after_the_known_ones_are_kept_in_a_stream() {
    assert_eq!(&kept(&line("GPGLL,1030.0,N,02015.0,E,120000,A,A,new")).extra[..], b",new");
}

#[test]
fn an_odd_signal_id_costs_no_satellite() {
    let packet = decode(&line("GPGSV,1,1,01,24,60,216,50,L1"));
    assert!(matches!(&packet.message, Message::Gsv(it) if it.satellites.len() == 1), "{packet:?}");
    assert_eq!(&packet.extra[..], b",L1");
}

#[test]
fn at_most_six_fields_are_emptied() {
    assert!(kept(&line("GPGGA,x,x,N,x,E,x,x,x,100.0,M,20.0,M,,")).salvage().is_some());
    assert_eq!(kept(&line("GPGGA,x,x,N,x,E,x,x,x,x,M,20.0,M,,")).salvage(), None);
}

#[test]
fn a_sentence_with_a_list_gets_no_missing_fields() {
    for body in ["GPGSA,A,3,04,05", "GPGSV,1,1"] {
        assert_eq!(kept(&line(body)).salvage(), None, "{body}");
    }
}
