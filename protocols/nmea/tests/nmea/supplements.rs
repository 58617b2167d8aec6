//! The sentences beyond the Zodiac manual. GNS, GST, GBS and TXT have the values of recorded ones.

use gnss_nmea::*;

use crate::{decode, encode, line, message};

#[test]
fn gns_has_a_mode_for_each_constellation() {
    let Message::Gns(fix) = message("$GNGNS,213712.000,4111.59903,N,11156.54809,W,ADNN,13,0.93,01482.5,-016.5,,,V")
    else {
        panic!()
    };
    // gpsd's position for these digits.
    assert!((fix.latitude.degrees().unwrap() - 41.193_317_167).abs() < 1e-9);
    assert!((fix.longitude.degrees().unwrap() + 111.942_468_167).abs() < 1e-9);
    assert!(fix.each_mode().eq([Mode::Autonomous, Mode::Differential, Mode::Invalid, Mode::Invalid]));
    assert_eq!(fix.satellite_count.value(), Some(13));
    assert_eq!([fix.hdop, fix.altitude, fix.geoid_separation].map(|it| it.value()), [0.93, 1482.5, -16.5].map(Some));
    assert_eq!(fix.navigation_status.unwrap().value(), Some(NavigationStatus::Unavailable));
}

#[test]
fn gst_has_the_ellipse_and_then_each_axis() {
    let Message::Gst(it) = message("$GNGST,231408.00,32,0.19,0.12,97,0.049,0.078,0.088") else { panic!() };
    let ellipse = [it.range_rms, it.semi_major, it.semi_minor, it.orientation];
    assert_eq!(ellipse.map(|it| it.value()), [32.0, 0.19, 0.12, 97.0].map(Some));
    let axes = [it.latitude_error, it.longitude_error, it.altitude_error];
    assert_eq!(axes.map(|it| it.value()), [0.049, 0.078, 0.088].map(Some));
}

#[test]
fn gbs_names_the_satellite_at_fault() {
    let Message::Gbs(it) = message("$GPGBS,235458.00,1.4,1.3,3.1,03,,-21.4,3.8,1,0") else { panic!() };
    let numbers = [it.latitude_error, it.longitude_error, it.altitude_error, it.bias, it.bias_deviation];
    assert_eq!(numbers.map(|it| it.value()), [1.4, 1.3, 3.1, -21.4, 3.8].map(Some));
    assert_eq!((it.failed_satellite.value(), it.missed_detection.value()), (Some(3), None));
    assert_eq!((it.system.unwrap().value(), it.signal.unwrap().value()), (Some(System::Gps), Some(0)));
    assert!(matches!(message("$GNGBS,231408.00,0.0,0.1,0.1,,,,"), Message::Gbs(Gbs { system: None, .. })));
}

#[test]
fn grs_has_twelve_places() {
    let Message::Grs(it) = message("$GNGRS,104148.00,1,2.6,-1.6,,,,,,,,,,5.8,3,7") else { panic!() };
    assert_eq!(it.mode.value(), Some(ResidualMode::AfterFix));
    assert_eq!([0, 1, 2, 11].map(|place| it.residuals[place].value()), [Some(2.6), Some(-1.6), None, Some(5.8)]);
    assert_eq!((it.system.unwrap().value(), it.signal.unwrap().value()), (Some(System::Galileo), Some(7)));
}

#[test]
fn dtm_offsets_take_their_signs_from_letters() {
    let Message::Dtm(it) = message("$GPDTM,999,,0.08,S,0.07,E,-47.7,W84") else { panic!() };
    assert_eq!((it.datum.as_str(), it.reference_datum.as_str()), ("999", "W84"));
    let offsets = [it.latitude_offset.value(), it.longitude_offset.value(), it.altitude_offset.value()];
    assert_eq!(offsets, [-0.08, 0.07, -47.7].map(Some));
    assert!(matches!(message("$GPDTM,W84,,,,,,,"), Message::Dtm(it) if it.latitude_offset.value().is_none()));
}

#[test]
fn headings_and_turns_have_their_values() {
    assert!(matches!(message("$HEHDT,274.07,T"), Message::Hdt(it) if it.heading.value() == Some(274.07)));
    let Message::Ths(it) = message("$GNTHS,77.52,E") else { panic!() };
    assert_eq!((it.heading.value(), it.mode.value()), (Some(77.52), Some(HeadingMode::Estimated)));
    let Message::Rot(it) = message("$TIROT,-35.6,A") else { panic!() };
    assert_eq!((it.rate.value(), it.status.value()), (Some(-35.6), Some(Status::Valid)));
    assert_eq!(encode(&Packet::new(Hdt { heading: Measure::new(5.5).unwrap() })), line("GPHDT,5.5,T"));
}

#[test]
fn txt_keeps_the_commas_in_its_text() {
    for text in ["txbuf alloc", "ANTSUPERV=AC SD PDoS SR, and more", ""] {
        let Message::Txt(it) = decode(&line(&format!("GNTXT,02,01,07,{text}"))).message else { panic!() };
        assert_eq!([it.sentence_count, it.sentence_number, it.identifier].map(|it| it.value()), [2, 1, 7].map(Some));
        assert_eq!(it.text.as_str(), text);
    }
}

#[test]
fn a_short_year_in_zda_is_read_as_in_rmc() {
    for (given, year) in [("24", Some(2024)), ("99", Some(1999)), ("00", Some(2000)), ("0024", Some(2024)), ("", None)]
    {
        let Message::Zda(zda) = message(&format!("$GPZDA,120000,15,06,{given},00,00")) else { panic!() };
        assert_eq!(zda.date().map(|date| date.year), year, "{given}");
    }
}
