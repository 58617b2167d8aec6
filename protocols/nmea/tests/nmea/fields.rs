use std::str::FromStr;

use gnss_nmea::*;

fn field<T: FromStr<Err: std::fmt::Debug>>(text: &str) -> T {
    text.parse().unwrap()
}

#[test]
fn a_number_is_the_float_that_its_digits_parse_to() {
    for text in ["0", "073.10", "-34.4", "+5", ".5", "7.", "1132.560", "0.1234567890123", "999999999.999999"] {
        assert_eq!(field::<Number>(text).value(), text.parse().ok(), "{text}");
    }
    assert_eq!(field::<Number>("").value(), None);
    for text in ["-", ".", "1.2.3", "1e3", " 1", "1,2", "--1", "123456789012345678901234"] {
        assert!(text.parse::<Number>().is_err(), "{text}");
    }
}

#[test]
fn a_new_number_has_the_decimals_that_it_needs_up_to_six() {
    for (value, text) in [(27.0, "27.0"), (-0.05, "-0.05"), (0.1 + 0.2, "0.3"), (2.0 / 3.0, "0.666667"), (-1e-9, "0.0")]
    {
        assert_eq!(<Number>::new(value).unwrap().as_str(), text);
    }
    assert_eq!(Number::<3, 0>::new(20.0).unwrap().as_str(), "020");
    assert_eq!(Measure::<'M'>::new(-430.5).unwrap().as_str(), "-430.5,M");
    assert_eq!(Variation::new(-3.1).unwrap().as_str(), "3.1,W");
    assert!([1e9, f64::NAN, f64::NEG_INFINITY].into_iter().all(|value| <Number>::new(value).is_err()));
}

#[test]
fn minutes_that_round_up_carry_into_the_degrees() {
    assert_eq!(Latitude::new(-33.999_999_999_9).unwrap().as_str(), "3400.0000,S");
    assert_eq!(Longitude::new(179.999_999_999_9).unwrap().as_str(), "18000.0000,E");
}

#[test]
fn a_place_less_than_a_degree_from_zero_keeps_its_side() {
    assert_eq!(Latitude::new(-0.5).unwrap().as_str(), "0030.0000,S");
    assert_eq!(Longitude::new(-0.000_001).unwrap().as_str(), "00000.00006,W");
    assert_eq!(field::<Longitude>("00030.0,W").degrees(), Some(-0.5));
}

#[test]
fn coordinates_beyond_the_globe_are_not_built() {
    assert!(Latitude::new(90.000_001).is_err() && Longitude::new(-180.1).is_err() && Latitude::new(f64::NAN).is_err());
    assert!("3339.7,E".parse::<Latitude>().is_err() && "-3339.7,N".parse::<Latitude>().is_err());
}

#[test]
fn placeholders_are_kept_but_have_no_value() {
    for text in [",", ",N", "0000.0000,", "36000.0000,N", "1275.0,S"] {
        assert_eq!((field::<Latitude>(text).degrees(), field::<Latitude>(text).as_str()), (None, text));
    }
    assert_eq!(["", "0", "246000", "126100.0"].map(|text| field::<Time>(text).value()), [None; 4]);
    assert_eq!(["", "000000", "290223", "310424"].map(|text| field::<Date>(text).value()), [None; 4]);
}

#[test]
fn a_time_keeps_its_fraction() {
    let time = TimeOfDay { hour: 8, minute: 5, second: 3, nanosecond: 49_000_000 };
    assert_eq!((Time::new(time).unwrap().as_str(), field::<Time>("080503.049").value()), ("080503.049", Some(time)));
    assert_eq!(Time::new(TimeOfDay::default()).unwrap().as_str(), "000000.00");
    assert!(Time::new(TimeOfDay { hour: 24, ..time }).is_err());
}

#[test]
fn two_digit_years_run_from_1980_to_2079() {
    for (text, year, month, day) in [("060180", 1980, 1, 6), ("290200", 2000, 2, 29), ("311279", 2079, 12, 31)] {
        let date = CalendarDate { year, month, day };
        assert_eq!((field::<Date>(text).value(), Date::new(date).unwrap().as_str()), (Some(date), text));
    }
    assert!([1979, 2080].into_iter().all(|year| Date::new(CalendarDate { year, month: 1, day: 1 }).is_err()));
}

#[test]
fn integers_are_padded_and_checked_against_their_type() {
    assert_eq!((Integer::<i8, 2>::new(-3).as_str(), Hex::<u32, 6>::new(0x5bc9).as_str()), ("-03", "005BC9"));
    assert_eq!([i16::MIN, i16::MAX].map(|value| Integer::<i16>::new(value).value()), [i16::MIN, i16::MAX].map(Some));
    assert_eq!(Integer::<u32>::new(u32::MAX).as_str(), "4294967295");
    assert_eq!(field::<Hex<u16>>("beef").value(), Some(0xbeef));
    assert!(["256", "-1", "1.0", "A", "-"].into_iter().all(|text| text.parse::<Integer<u8>>().is_err()));
}

#[test]
fn unknown_codes_are_kept_unless_they_would_break_the_sentence() {
    assert_eq!(field::<Integer<FixQuality>>("9").value(), Some(FixQuality::Unknown(9)));
    assert_eq!(field::<Letter<Mode>>("X").value(), Some(Mode::Unknown(b'X')));
    let vtg = Vtg { mode: Some(Letter::new(Mode::Unknown(b','))), ..Default::default() };
    assert!(Packet::new(vtg).encode_to_vec().unwrap_err().to_string().starts_with("Vtg.mode"));
}

#[test]
fn text_holds_no_delimiter() {
    assert!(["a,b", "a*b", "$", "a\r\n", "é"].into_iter().all(|text| TextField::new(text).is_err()));
}

#[test]
fn a_field_of_any_shape_has_the_value_that_its_characters_parse_to() {
    let mut random = fastrand::Rng::with_seed(6);
    for _ in 0..5000 {
        let alphabet = random.choice([&b"0123456789"[..], b"00123456789.", b"0123456789.-+A "]).unwrap();
        let text: String = (0..random.usize(..16)).map(|_| char::from(*random.choice(alphabet).unwrap())).collect();
        let fields_of = |body: String| {
            let packet = Packet::open(crate::line(&body).as_bytes());
            assert_eq!(packet, Packet::decode(crate::line(&body).as_bytes()));
            packet.ok().map(|packet| packet.message)
        };

        let float = if text.is_empty() { Some(None) } else { text.parse::<f64>().ok().map(Some) };
        let found = match fields_of(format!("GPVTG,{text},T,,M,,N,{text},K")) {
            Some(Message::Vtg(it)) => Some([it.course.value(), it.speed_kmh.value()]),
            _ => None,
        };
        assert_eq!(found, float.map(|float| [float; 2]), "{text}");

        let integer = text.parse::<i64>().ok().and_then(|it| u16::try_from(it).ok()).filter(|_| text.len() <= 11);
        let integer = if text.is_empty() { Some(None) } else { integer.map(Some) };
        let found = match fields_of(format!("GPGSV,1,1,1,{text},,,{text}")) {
            Some(Message::Gsv(it)) => Some((it.satellites[0].id.value(), it.satellites[0].snr.value())),
            _ => None,
        };
        assert_eq!(found, integer.zip(float), "{text}");
    }
}

/// The message of a sentence with a checksum, if every field fits.
fn fitting(body: &str) -> Option<Message> {
    let packet = Packet::open(crate::line(body).as_bytes()).ok()?;
    packet.extra.is_empty().then_some(packet.message)
}

#[test]
fn a_number_in_a_sentence_has_a_digit_and_at_most_one_point() {
    let numbers = [("-.5", -0.5), ("+.25", 0.25), (".5", 0.5), ("5.", 5.0), ("1234567.5", 1_234_567.5)];
    for (text, value) in numbers {
        let Some(Message::Gga(it)) = fitting(&format!("GPGGA,,,,,,1,08,{text},{text},M,,M")) else { panic!("{text}") };
        assert_eq!([it.hdop.value(), it.altitude.value()], [Some(value); 2], "{text}");
    }
    for text in [".", "..", "-.", "1..", ".1.", "1.2.3", "1.2345678.9", "12345678..9"] {
        for body in [",,,,,1,08,#,,M,,M", ",,,,,1,08,,#,M,,M", ",#,N,,,1,08,,,M,,M", "#,,,,,1,08,,,M,,M"] {
            let body = format!("GPGGA,{}", body.replace('#', text));
            assert_eq!(fitting(&body), None, "{body}");
        }
    }
}

#[test]
fn a_hex_field_in_a_sentence_counts_in_sixteens() {
    let signal = |text| match fitting(&format!("GPGSV,1,1,00,{text}"))? {
        Message::Gsv(it) => it.signal?.value(),
        other => panic!("{other:?}"),
    };
    assert_eq!(["9", "A", "10", "99", "FF"].map(signal), [9, 10, 16, 153, 255].map(Some));
    assert_eq!(fitting("GPGSV,1,1,00,100"), None);
    assert!("100".parse::<Hex<u8>>().unwrap_err().to_string().contains("a hex number"));
}

#[test]
fn a_coordinate_with_many_decimals_is_still_degrees_and_minutes() {
    assert_eq!(field::<Latitude>("3330.0000000000,S").degrees(), Some(-33.5));
    assert_eq!(field::<Longitude>("11707.5000000000,E").degrees(), Some(117.125));
    assert_eq!(field::<Latitude>("7.5000000000,N").degrees(), Some(0.125));
}

#[test]
fn a_value_out_of_range_is_refused_with_both_limits() {
    let expected = gnss_core::ErrorKind::OutOfRange { value: 91.0, min: -90.0, max: 90.0 };
    assert_eq!(Latitude::new(91.0).unwrap_err().kind(), expected);
}

#[test]
fn a_time_ends_with_the_last_nanosecond_of_a_leap_second() {
    let last = TimeOfDay { hour: 23, minute: 59, second: 60, nanosecond: 999_999_999 };
    assert_eq!(Time::new(last).unwrap().as_str(), "235960.999999999");
    for time in [
        TimeOfDay { minute: 60, ..last },
        TimeOfDay { second: 61, ..last },
        TimeOfDay { nanosecond: 1_000_000_000, ..last },
    ] {
        assert!(Time::new(time).is_err(), "{time:?}");
    }
}

#[test]
fn an_offset_takes_only_its_own_two_letters() {
    let value = |text: &str| text.parse::<Offset<'N', 'S'>>().ok().map(|offset| offset.value());
    assert_eq!(["0.5,N", "0.5,S", "0.5,"].map(value), [Some(0.5), Some(-0.5), None].map(Some));
    assert_eq!(["0.5,E", "0.5", "x,N"].map(value), [None; 3]);
}

#[test]
fn a_remark_may_hold_commas_but_nothing_that_ends_a_sentence() {
    assert_eq!(Remark::new("a,b").unwrap().as_str(), "a,b");
    assert!(["a*b", "$", "a\r\n", "é"].into_iter().all(|text| Remark::new(text).is_err()));
}

#[test]
fn a_number_has_up_to_23_characters_with_or_without_a_letter() {
    for (len, fits) in [(23, true), (24, false)] {
        let digits = format!("{:0<len$}", "1.5");
        assert_eq!(digits.parse::<Number>().is_ok(), fits);
        assert_eq!(format!("{digits},M").parse::<Measure<'M'>>().is_ok(), fits);
    }
}

#[test]
fn a_hex_field_of_decimal_digits_still_has_to_fit_its_type() {
    use gnss_core::wire::{Big, Reader, Wire};

    let read = |text: &[u8]| Reader::quietly(text, Hex::<i8>::read::<Big>).ok().map(|field| field.value());
    assert_eq!([read(b",79"), read(b",80")], [Some(Some(0x79)), None]);
}
