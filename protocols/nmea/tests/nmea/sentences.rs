use gnss_nmea::*;

use crate::{decode, encode, line, message};

fn clock(hour: u8, minute: u8, second: u8) -> Option<TimeOfDay> {
    Some(TimeOfDay { hour, minute, second, nanosecond: 0 })
}

#[track_caller]
fn assert_place(latitude: Latitude, longitude: Longitude, north_minutes: f64, west_minutes: f64) {
    assert!((latitude.degrees().unwrap() - (33.0 + north_minutes / 60.0)).abs() < 1e-12);
    assert!((longitude.degrees().unwrap() + (117.0 + west_minutes / 60.0)).abs() < 1e-12);
}

#[test]
fn the_gga_sample_has_its_printed_values() {
    let sample = "$GPGGA,222435,3339.7334,N,11751.7598,W,2,06,1.33,27.0,M,-34.4,M,7,0000*41";
    let Message::Gga(fix) = message(sample) else { panic!() };
    assert_place(fix.latitude, fix.longitude, 39.7334, 51.7598);
    assert_eq!((fix.time.value(), fix.quality.value()), (clock(22, 24, 35), Some(FixQuality::Differential)));
    assert_eq!((fix.satellite_count.value(), fix.hdop.value()), (Some(6), Some(1.33)));
    assert_eq!((fix.altitude.value(), fix.geoid_separation.value()), (Some(27.0), Some(-34.4)));
    assert_eq!(
        (fix.differential_age.unwrap().value(), fix.differential_station.unwrap().value()),
        (Some(7.0), Some(0))
    );
}

#[test]
fn the_rmc_sample_has_its_printed_values() {
    let sample = "$GPRMC,185203,A,3339.7332,N,11751.7598,W,0.000,121.7,160496,13.8,E*55";
    let Message::Rmc(fix) = message(sample) else { panic!() };
    assert_place(fix.latitude, fix.longitude, 39.7332, 51.7598);
    assert_eq!((fix.time.value(), fix.status.value()), (clock(18, 52, 3), Some(Status::Valid)));
    assert_eq!((fix.speed.value(), fix.course.value()), (Some(0.0), Some(121.7)));
    assert_eq!(fix.date.value(), Some(CalendarDate { year: 1996, month: 4, day: 16 }));
    assert_eq!((fix.magnetic_variation.unwrap().degrees(), fix.mode), (Some(13.8), None));
}

#[test]
fn the_vtg_sample_has_its_printed_values() {
    let Message::Vtg(vtg) = message("$GPVTG,291.3,T,277.3,M,0.784,N,1.452,K*4F") else { panic!() };
    assert_eq!((vtg.course.value(), vtg.magnetic_course.value()), (Some(291.3), Some(277.3)));
    assert_eq!((vtg.speed.value(), vtg.speed_kmh.value(), vtg.mode), (Some(0.784), Some(1.452), None));
}

#[test]
fn the_gsa_sample_has_its_printed_values() {
    let Message::Gsa(gsa) = message("$GPGSA,A,3,04,16,09,24,,,,,,,,,3.33,1.96,2.70*06") else { panic!() };
    assert_eq!((gsa.selection.value(), gsa.fix.value()), (Some(Selection::Automatic), Some(FixType::ThreeDimensional)));
    assert_eq!(gsa.satellites.iter().filter_map(Integer::value).collect::<Vec<_>>(), [4, 16, 9, 24]);
    assert_eq!([gsa.pdop, gsa.hdop, gsa.vdop].map(|dop| dop.value().unwrap()), [3.33, 1.96, 2.7]);
}

#[test]
fn vtg_from_before_version_2_has_no_unit_letters() {
    let values = |fields: &str| match message(&format!("$IIVTG,{fields}")) {
        Message::VtgV1(it) => [it.course, it.magnetic_course, it.speed, it.speed_kmh].map(|field| field.value()),
        other => panic!("{other:?}"),
    };
    assert_eq!(values("054.7,034.4,005.5,010.2"), [54.7, 34.4, 5.5, 10.2].map(Some));
    assert_eq!(values("54,,5.5,"), [Some(54.0), None, Some(5.5), None]);
    assert!(Packet::decode(line("GPVTG,054.7,T,034.4,M").as_bytes()).is_err());
}

/// The places, the dilutions and the system id that are read from a GSA with `slots` places before `tail`.
fn gsa(slots: usize, tail: &str) -> Option<(usize, String, Option<String>)> {
    let ids: String = (0..slots).map(|slot| format!(",{:02}", slot + 1)).collect();
    let text = line(&format!("GNGSA,A,3{ids},{tail}"));
    Packet::decode(text.as_bytes()).ok()?;
    let Message::Gsa(gsa) = decode(&text).message else { panic!() };
    let dilutions = [gsa.pdop.as_str(), gsa.hdop.as_str(), gsa.vdop.as_str()].join(",");
    Some((gsa.satellites.len(), dilutions, gsa.system.map(|system| system.as_str().into())))
}

#[test]
fn gsa_may_have_any_number_of_places() {
    for slots in 0..=64 {
        for dilutions in ["2.5,1.3,2.1", "2.5,1.3,", "2.5,1,2", "99,99,99", ",1.3,2.1", ",,"] {
            // These could as well have one place fewer, a whole number as the first dilution, and a system id.
            let is_ambiguous = matches!((slots, dilutions), (13, "2.5,1.3," | ",,") | (1..=11 | 13.., "2.5,1,2"));
            assert_eq!(gsa(slots, dilutions), (!is_ambiguous).then(|| (slots, dilutions.into(), None)), "{slots}");
        }
        for dilutions in ["2.5,1.3,2.1", "2.5,1.3,", "2.5,1,2", ",,"] {
            assert_eq!(gsa(slots, &format!("{dilutions},4")), Some((slots, dilutions.into(), Some("4".into()))));
        }
    }
    assert_eq!(gsa(65, "2.5,1.3,2.1"), None);
}

#[test]
fn where_no_point_shows_the_dilutions_only_12_places_are_trusted() {
    assert_eq!(gsa(12, "2,1,2"), Some((12, "2,1,2".into(), None)));
    assert_eq!(gsa(12, "2,1.3,2,1"), Some((12, "2,1.3,2".into(), Some("1".into()))));
    assert_eq!(gsa(12, ",1.3,,1"), Some((12, ",1.3,".into(), Some("1".into()))));
    assert_eq!(gsa(16, "2,1,2"), None);
    assert_eq!(gsa(8, "2,1,2,1"), None);
}

#[test]
fn the_gsv_sample_has_its_printed_values() {
    let sample = "$GPGSV,2,1,07,24,60,216,50,20,47,135,47,12,40,020,47,16,36,319,46*75";
    let Message::Gsv(gsv) = message(sample) else { panic!() };
    let counts = (gsv.sentence_count.value(), gsv.sentence_number.value(), gsv.satellite_count.value());
    assert_eq!((counts, gsv.signal), ((Some(2), Some(1), Some(7)), None));
    let row = |sky: &Satellite| Some((sky.id.value()?, sky.elevation.value()?, sky.azimuth.value()?, sky.snr.value()?));
    let expected = [(24, 60.0, 216.0, 50.0), (20, 47.0, 135.0, 47.0), (12, 40.0, 20.0, 47.0), (16, 36.0, 319.0, 46.0)];
    assert_eq!(gsv.satellites.iter().map(row).collect::<Vec<_>>(), expected.map(Some));
}

#[test]
fn the_zodiac_status_samples_have_their_printed_values() {
    let sample = "$PRWIBIT,0001,0000,0000,0000,0000,0000,0,0,15,640,01.02*75";
    let Message::ZodiacTestResults(test) = message(sample) else { panic!() };
    assert_eq!((test.rom_failure.value(), test.software_version.value()), (Some(1), Some(1.02)));
    assert_eq!((test.port_1_received.value(), test.port_2_received.value()), (Some(15), Some(640)));

    let Message::ZodiacError(error) = message("$PRWIERR,0,0,005BC9*78") else { panic!() };
    assert_eq!((error.class.value(), error.number.value()), (Some(ErrorClass::UserModeException), Some(0)));
    assert_eq!(error.address.value(), Some(0x5bc9));

    let Message::ZodiacReceiverId(id) = message("$PRWIRID,12,00.90,12/25/95,0003,*40") else { panic!() };
    assert_eq!((id.channel_count.value(), id.software_version.value()), (Some(12), Some(0.9)));
    assert_eq!(id.software_date.as_str(), "12/25/95");
    assert_eq!(id.options.value(), Some(FirmwareOptions { minimal_rom: true, minimal_ram: true, reserved: 0 }));
}

#[test]
fn each_part_of_the_built_in_test_has_its_own_field() {
    let Message::ZodiacTestResults(test) = message("$PRWIBIT,000A,000B,000C,000D,000E,000F,7,8,9,10,1.5") else {
        panic!()
    };
    let memories = [test.rom_failure, test.ram_failure, test.eeprom_failure, test.dual_port_ram_failure];
    assert_eq!(memories.map(|part| part.value().unwrap()), [10, 11, 12, 13]);
    assert_eq!((test.signal_processor_failure.value(), test.real_time_clock_failure.value()), (Some(14), Some(15)));
    assert_eq!((test.port_1_errors.value(), test.port_2_errors.value()), (Some(7), Some(8)));
}

#[test]
fn the_channel_sample_has_its_printed_values() {
    let sample = "$PRWIZCH,05,F,20,F,04,F,09,F,16,F,06,F,07,6,00,0,24,F,00,0,00,0,00,0*37";
    let Message::ZodiacChannels(ZodiacChannels { channels }) = message(sample) else { panic!() };
    assert_eq!(channels.map(|channel| channel.satellite.value().unwrap()), [5, 20, 4, 9, 16, 6, 7, 0, 24, 0, 0, 0]);
    let unused = ChannelStatus { has_ephemeris: true, tracked: true, ..Default::default() };
    assert_eq!(channels[6].status.value(), Some(unused));
    assert_eq!(channels[0].status.value(), Some(ChannelStatus { used: true, has_corrections: true, ..unused }));
}

#[test]
fn commands_are_built_as_the_samples_print_them() {
    let every_five_seconds = ZodiacLogControl {
        sentence: TextField::new("RMC").unwrap(),
        enabled: Letter::new(Answer::Yes),
        trigger: Letter::new(Trigger::OnTime),
        interval: Number::new(5.0).unwrap(),
        offset: Number::new(0.0).unwrap(),
    };
    let sentence = TextField::new("???").unwrap();
    let enabled = Letter::new(Answer::No);
    let commands: [(Message, _); 5] = [
        (ZodiacTest::default().into(), "$PRWIIBIT,"),
        (every_five_seconds.into(), "$PRWIILOG,RMC,A,T,5,0"),
        (ZodiacLogControl { sentence, enabled, ..Default::default() }.into(), "$PRWIILOG,???,V,,,"),
        (ZodiacInitialize { reset: Letter::new(Answer::Yes), ..Default::default() }.into(), "$PRWIINIT,A,,,,,,,,,,,,,"),
        (ZodiacProtocol::binary().into(), "$PRWIIPRO,,RBIN"),
    ];
    for (command, sample) in commands {
        assert_eq!(message(sample), command);
        assert_eq!(encode(&Packet::new(command)), line(&sample[1..]));
    }
}

#[test]
fn the_initialization_sample_has_its_printed_values() {
    let sample = "$PRWIINIT,V,,,3339.650,N,11751.680,W,64.131,0.0,M,0.0,T,162338,190594";
    let Message::ZodiacInitialize(start) = message(sample) else { panic!() };
    assert_place(start.latitude, start.longitude, 39.65, 51.68);
    assert_eq!([start.altitude, start.speed, start.course].map(|field| field?.value()), [64.131, 0.0, 0.0].map(Some));
    assert_eq!(
        (start.reset.value(), start.speed_unit.unwrap().value()),
        (Some(Answer::No), Some(SpeedUnit::MetersPerSecond))
    );
    assert_eq!(
        (start.course_reference.unwrap().value(), start.time.unwrap().value()),
        (Some(North::True), clock(16, 23, 38))
    );
    assert_eq!(start.date.unwrap().value(), Some(CalendarDate { year: 1994, month: 5, day: 19 }));
}

#[test]
fn a_reset_may_lack_its_last_fields_and_a_trigger_may_be_lower_case() {
    assert!(matches!(message("$PRWIINIT,A,,,,,,,,,,,,"), Message::ZodiacInitialize(reset) if reset.date.is_none()));
    let Message::ZodiacLogControl(log) = message("$PRWIILOG,GGA,A,u,,") else { panic!() };
    assert_eq!(log.trigger.value(), Some(Trigger::OnUpdate));
}

#[test]
fn a_query_names_who_asks_and_who_is_asked() {
    let packet = decode("$LCGPQ,GSV\r\n");
    assert_eq!((packet.talker, packet.listener), (Talker::new("LC").ok(), Talker::new("GP").ok()));
    assert_eq!(packet.message, Query::new("GSV").unwrap().into());
    assert_eq!(encode(&Packet::new(packet.message)), line("GPGPQ,GSV"));
}

#[test]
fn later_versions_add_fields_at_the_end() {
    let Message::Rmc(rmc) = message("$GNRMC,010203.40,A,0100.0,S,00200.0,E,1,2,010125,3.1,W,R,S") else { panic!() };
    assert_eq!(
        (rmc.magnetic_variation.unwrap().degrees(), rmc.mode.unwrap().value()),
        (Some(-3.1), Some(Mode::RtkFixed))
    );
    assert_eq!(rmc.navigation_status.unwrap().value(), Some(NavigationStatus::Safe));
    let Message::Gsa(gsa) = message("$GNGSA,M,2,65,,,,,,,,,,,,2.1,1.2,1.7,2") else { panic!() };
    assert_eq!(gsa.system.unwrap().value(), Some(System::Glonass));
    let Message::Vtg(vtg) = message("$GAVTG,,T,,M,0.0,N,0.0,K,E") else { panic!() };
    assert_eq!(vtg.mode.unwrap().value(), Some(Mode::Estimated));
    let Message::Gll(gll) = message("$BDGLL,0100.0,S,00200.0,E,010203,V,N") else { panic!() };
    assert_eq!((gll.latitude.degrees(), gll.longitude.degrees()), (Some(-1.0), Some(2.0)));
    assert_eq!((gll.time.unwrap().value(), gll.status.unwrap().value()), (clock(1, 2, 3), Some(Status::Invalid)));
    assert_eq!(gll.mode.unwrap().value(), Some(Mode::Invalid));
    assert!(matches!(message("$LCGLL,4728.31,N,12254.25,W"), Message::Gll(Gll { time: None, .. })));
}

#[test]
fn a_signal_id_follows_any_number_of_satellites() {
    for count in 0..=6 {
        for (tail, signal) in [("", None), (",B", Some(11))] {
            let Message::Gsv(gsv) = message(&format!("$GBGSV,1,1,09{}{tail}", ",201,-02,,".repeat(count))) else {
                panic!()
            };
            assert_eq!((gsv.satellites.len(), gsv.signal.and_then(|id| id.value())), (count, signal));
        }
    }
}

#[test]
fn zda_has_a_full_year_and_a_signed_zone() {
    let Message::Zda(zda) = message("$GPZDA,235960,31,12,2016,-03,30") else { panic!() };
    assert_eq!(
        (zda.time.value(), zda.date()),
        (clock(23, 59, 60), Some(CalendarDate { year: 2016, month: 12, day: 31 }))
    );
    assert_eq!((zda.zone_hours.unwrap().value(), zda.zone_minutes.unwrap().value()), (Some(-3), Some(30)));
}

#[test]
fn a_default_sentence_has_the_fields_of_version_2() {
    let defaults: [(Message, _); 6] = [
        (Gga::default().into(), "GPGGA,,,,,,,,,,M,,M,,"),
        (Rmc::default().into(), "GPRMC,,,,,,,,,,,"),
        (Gll::default().into(), "GPGLL,,,,,,"),
        (Vtg::default().into(), "GPVTG,,T,,M,,N,,K"),
        (Zda::default().into(), "GPZDA,,,,,,"),
        (Gsa::default().into(), "GPGSA,,,,,,,,,,,,,,,,,"),
    ];
    for (sentence, body) in defaults {
        assert_eq!(encode(&Packet::new(sentence.clone())), line(body));
        assert_eq!(decode(&line(body)).message, sentence);
    }
}

#[test]
fn fields_after_the_known_ones_are_kept() {
    assert_eq!(&decode(&line("GPGSA,A,3,04,,,,,,,,,,,,2.5,1.3,2.1,1,new")).extra[..], b",new");
    assert_eq!(&decode(&line("GPZDA,010203,01,02,2003,00,00,new,7")).extra[..], b",new,7");
}

#[test]
fn a_field_that_does_not_fit_is_named_and_its_sentence_is_kept() {
    for (body, place) in [
        ("GPGGA,222435,33x9.7,N,11751.7,W,2,06,1.3,27.0,M,,M,,", "Gga.latitude at byte 14"),
        ("GPGGA,222435,3339.7,N,11751.7,W,2,06,1.3,88.6,F,,M,,", "Gga.altitude at byte 42"),
        ("GPGGA,222435,3339.7,N,11751.7,W,2,256,1.3,27.0,M,,M,,", "Gga.satellite_count at byte 35"),
        ("GPRMC,222435,A", "Rmc.latitude at byte 15: the sentence has too few fields"),
        ("GPGSV,1,1,02,01,2,3,4,02,high,3,4", "Gsv.satellites[1].elevation at byte 26"),
    ] {
        let text = line(body);
        let frame = Packet::scan(text.as_bytes()).frames().next().unwrap();
        let error = frame.decode().unwrap_err().to_string();
        assert!(error.starts_with(place), "{error}");
        assert_eq!(encode(&frame.decode_opaque().unwrap()), text);
    }
}

#[test]
fn a_command_outside_the_manuals_limits_is_named_and_still_restored() {
    for sample in ["PRWIILOG,RMC,A,T,5,0", "PRWIILOG,???,V,,,", "PRWIILOG,GGA,A,u,,", "PRWIINIT,V,,,,,,,1,0,M,360,T,,"]
    {
        assert!(decode(&line(sample)).check_ranges().is_ok(), "{sample}");
    }
    for (body, field) in [
        ("PRWIILOG,RMC,Y,,,", "enabled"),
        ("PRWIILOG,RMC,,X,,", "trigger"),
        ("PRWIILOG,RMC,,,-1,", "interval"),
        ("PRWIILOG,RMC,,,,61", "offset"),
        ("PRWIINIT,Y,,,,,,,,,,,,,", "reset"),
        ("PRWIINIT,,,,,,,,,-1,M,0,T,,", "speed"),
        ("PRWIINIT,,,,,,,,,1,F,0,T,,", "speed_unit"),
        ("PRWIINIT,,,,,,,,,1,M,360.1,T,,", "course"),
        ("PRWIINIT,,,,,,,,,1,M,0,G,,", "course_reference"),
    ] {
        assert_eq!(decode(&line(body)).check_ranges().unwrap_err().field().name, field);
    }
}
