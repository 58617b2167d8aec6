//! What the numbers mean: codes, text, masks, counts and datums.

use gnss_zodiac::gnss_core::Bitmap;
use gnss_zodiac::*;

use crate::{frame, shared_text};

fn decode(id: u16, data: &[u16]) -> Message {
    Packet::decode(&frame(id, 0, data)).unwrap().message
}

#[test]
fn serial_settings_use_the_specifications_codes() {
    let port_2 = PortSettings {
        data_bits: DataBits::Seven,
        stop_bits: StopBits::Two,
        parity: Parity::Even,
        baud_rate: BaudRate::Baud115200,
        pre_scale: 0,
        post_scale: 0,
    };
    let apply = PortSelection { port_2: true, ..Default::default() };
    let command = SerialPortControl { sequence: 5, apply, port_1: PortSettings::default(), port_2 };
    assert_eq!(decode(1330, &[5, 2, 1, 0, 0, 6, 0, 0, 0, 1, 2, 11, 0, 0]), command.into());
    assert_eq!(decode(1331, &[0, 0, 1]), ProtocolControl { protocol: PortProtocol::Nmea, ..Default::default() }.into());
    assert_eq!(decode(1220, &[0, 4]), PlatformControl { sequence: 0, platform: Platform::MarineSeaLevel }.into());
}

#[test]
fn the_receivers_id_is_padded_text_in_reading_order() {
    let fields = ["12", "01.80", "11/26/97", "0003", ""].map(|text| format!("{text:\0<20}")).concat();
    let id = ReceiverId::decode(&[&[0; 6], fields.as_bytes()].concat()).unwrap();
    let texts = [&id.channels, &id.software_version, &id.software_date, &id.options].map(|text| text.as_str().unwrap());
    assert_eq!(texts, ["12", "01.80", "11/26/97", "0003"]);
}

#[test]
fn candidate_bit_zero_is_satellite_one() {
    let command = CandidateSelect { candidates: Bitmap::from_numbers([1, 17, 32]).unwrap(), ..Default::default() };
    assert_eq!(decode(1213, &[0, 0x0001, 0x8001, 0]), command.into());
}

#[test]
fn eeprom_maps_answer_by_block() {
    let Message::EepromStatus(status) = decode(1136, &[0, 0, 0, 0, 0, 0, 1 << 9, 0, 4, 0, 0, 1 << 11]) else {
        panic!()
    };
    let blocks = [EepromBlock::SelectedDatum, EepromBlock::Almanac, EepromBlock::GyroTable];
    assert_eq!(blocks.map(|block| status.has_failed(block)), [true, false, false]);
    assert_eq!(blocks.map(|block| status.has_stored(block)), [false, true, true]);
}

#[test]
fn a_count_selects_the_valid_entries_and_cannot_overrun() {
    for (count, valid) in [(0, 0), (7, 7), (12, 12), (u16::MAX, 12)] {
        assert_eq!(VisibleSatellites { count, ..Default::default() }.valid_satellites().len(), valid);
        assert_eq!(DifferentialStatus { count, ..Default::default() }.valid_corrections().len(), valid);
    }
}

#[test]
fn reserved_bits_do_not_spoil_a_solution() {
    let with = |invalid| GeodeticPosition { invalid, ..Default::default() }.is_valid();
    assert!(with(Invalidity { reserved: 0xff00, ..Default::default() }));
    assert!(!with(Invalidity { too_few_satellites: true, ..Default::default() }));
}

#[test]
fn the_specifications_heading_example_is_polar_with_six_hundredths_of_a_degree() {
    let mut data = [0; 49];
    data[13 - 6] = 0x000d;
    let Message::GeodeticPosition(position) = decode(1000, &data) else { panic!() };
    assert_eq!(position.heading, HeadingStatus { polar: true, uncertainty: 0.06 });
}

#[test]
fn a_value_beyond_48_bits_is_refused_by_name() {
    let mut message = ChannelMeasurements::default();
    message.channels[3].carrier_phase = -140_737_488_355.328;
    assert_eq!(message.encode_to_vec().unwrap()[8 + 3 * 24 + 10..][..6], [0, 0, 0, 0, 0, 0x80]);
    message.channels[3].carrier_phase = 140_737_488_355.328;
    let error = message.encode_to_vec().unwrap_err().to_string();
    assert!(error.contains("channels[3].carrier_phase"), "{error}");
}

#[test]
fn the_altitude_is_the_height_above_the_geoid() {
    assert_eq!(GeodeticPosition { height: 100.0, geoid_separation: 40.0, ..Default::default() }.altitude(), 60.0);
}

#[test]
fn a_datum_is_selected_by_its_code() {
    assert_eq!(Datum::from_code(78).unwrap().command().encode_to_vec().unwrap(), [0, 0, 78, 0]);
}

#[test]
fn datum_codes_run_from_wgs_84_to_zanderij() {
    let name = |code| Datum::from_code(code).map(|datum| (datum.name, datum.ellipsoid.name));
    assert_eq!(name(0), Some(("WGS 84", "WGS 84")));
    assert_eq!(name(188), Some(("Zanderij", "International")));
    assert_eq!([189, 300].map(name), [None, None]);
    assert!(Datum::all().iter().zip(0..).all(|(datum, code)| datum.code == code));
}

#[test]
#[ignore = "needs ../shared"]
fn the_datums_hold_the_specifications_figures_but_for_two_lost_signs() {
    let text = shared_text("specs/zodiac.txt")
        .replace("\t298\t304\t", "\t298\t-304\t")
        .replace("\t-136\t108\t", "\t-136\t-108\t");
    let appendix = &text[text.rfind("REFERENCE ELLIPSOIDS").unwrap()..];
    for Datum { code, ellipsoid, shift: [x, y, z], .. } in Datum::all() {
        let start = format!("{code}\t");
        let end = format!("\t{}\t{x}\t{y}\t{z}", ellipsoid.number);
        assert!(appendix.lines().any(|line| line.starts_with(&start) && line.trim_end().ends_with(&end)), "{code}");
    }
    for Ellipsoid { number, name, semi_major_axis, inverse_flattening, .. } in Ellipsoid::all() {
        assert!(
            appendix.contains(&format!("\n{number}\t{name}\t{semi_major_axis:.6}\t{inverse_flattening:.6}")),
            "{name}"
        );
    }
}
