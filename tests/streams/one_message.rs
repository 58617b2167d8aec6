//! One type of message beside the whole packet, in each built-in protocol. The types are those that are hardest to
//! choose: by a sub-id, a length, a condition or a context.

use std::fmt::Debug;

use fastrand::Rng;
use gnss::stream::Finder;
use gnss::{Envelope, Frame, italk, navigil, nmea, rtcm3, sbp, skytraq, ubx, zodiac};
use gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_core::fuzz::{Stream, Valid, WRAP_HEADER_LEN, check_message, messages, wrap};

use crate::SAMPLE;

/// The sample's frames, valid frames of random messages, and for each id some payloads that may not fit it.
fn stream_of<P: Envelope + Debug>() -> Vec<u8> {
    let mut random = Rng::with_seed(18);
    let mut bytes = |len: usize| -> Vec<u8> { (0..len).map(|_| random.u8(..) >> random.u8(..8)).collect() };
    let mut stream: Vec<u8> = P::scan(SAMPLE).frames().take(40).flat_map(|frame| frame.bytes()).copied().collect();
    for (index, message) in messages::<P>().iter().enumerate() {
        let least = message.payload.ty.size.min();
        for len in [0, least.saturating_sub(2), least, least + 2] {
            let input = [&(index as u16).to_le_bytes()[..], &bytes(WRAP_HEADER_LEN - 2 + len)].concat();
            stream.extend(wrap::<P>(&input).unwrap_or_default());
        }
    }
    let mut random = Rng::with_seed(19);
    for _ in 0..8 * messages::<P>().len() {
        let input: Vec<u8> = (0..300).map(|_| random.u8(..)).collect();
        if let Ok(Valid(packet)) = Valid::<P>::arbitrary(&mut Unstructured::new(&input)) {
            stream.extend(packet.encode_to_vec().unwrap());
        }
    }
    Stream::<P>::new(stream[..stream.len().min(4000)].to_vec(), &[0, 40, 6]).check();
    stream
}

/// Each group of variants is all those that hold one type.
macro_rules! assert_agrees {
    ($protocol:ident in $stream:expr => $($($variant:ident)|+),+) => {{
        let stream = $stream;
        let frames: Vec<_> = $protocol::Packet::scan(&stream).frames().collect();
        $(
            let held = frames.iter().filter(|frame| {
                check_message(**frame, |packet| match &packet.message {
                    $($protocol::Message::$variant(message))|+ => Some(message),
                    _ => None,
                })
            });
            assert!(held.count() > 0, "no frame holds {}", stringify!($($variant)|+));
        )+
    }};
    ($protocol:ident: $($variants:tt)+) => {
        assert_agrees!($protocol in stream_of::<$protocol::Packet>() => $($variants)+)
    };
}

#[test]
fn sbp_agrees_with_its_packets() {
    assert_agrees!(sbp: PosLlh, Obs, FlashReadResp32, FlashReadResp, FlashReadReq32, FlashReadReq);
}

#[test]
fn skytraq_agrees_with_its_packets() {
    assert_agrees!(skytraq: NavigationData, QuerySbas, ConfigureSbas, ConfigurePositionPinningVenus8, ConfigurePositionPinning);
}

#[test]
fn zodiac_agrees_with_its_packets() {
    assert_agrees!(zodiac: GeodeticPosition, DatumSelect, ProtocolControl, PerformBuiltInTest, RtcmData);
}

#[test]
fn italk_agrees_with_its_packets() {
    assert_agrees!(italk:
        Navigation | KalmanNavigation | SimulatedNavigation | SimulatedKalmanNavigation,
        PrnStatus, ShortPrnStatus, NavigationStateRequest, NavigationState
    );
}

#[test]
fn navigil_agrees_with_its_packets() {
    assert_agrees!(navigil: PositionReport2, ConsoleData, Acknowledgement);
}

#[test]
fn ubx_agrees_with_its_packets() {
    assert_agrees!(ubx: NavPvt, NavSat, CfgMsgPoll, CfgMsgCurrentPort, CfgMsg, MonRfCompact, MonRf);
}

#[test]
fn rtcm3_agrees_with_its_packets() {
    assert_agrees!(rtcm3:
        StationPosition, Antenna, GpsL1 | GpsL1Extended | GpsL1L2 | GpsL1L2Extended,
        GpsMsm7 | GlonassMsm7 | GalileoMsm7 | SbasMsm7 | QzssMsm7 | BeiDouMsm7 | NavicMsm7
    );
}

#[test]
fn nmea_agrees_with_its_packets_where_a_field_does_not_fit_too() {
    let mut stream = stream_of::<nmea::Packet>();
    let text = String::from_utf8_lossy(&stream).into_owned();
    let mut random = Rng::with_seed(18);
    // With no checksum, a sentence is still a frame after a change.
    for (fields, _) in text.lines().filter_map(|line| line.split_once('*')).filter(|(fields, _)| fields.len() > 8) {
        let mut line = fields.as_bytes().to_vec();
        line[random.usize(7..fields.len())] = random.choice(*b",.x9").unwrap();
        stream.extend(line.into_iter().chain(*b"\r\n"));
    }
    assert_agrees!(nmea in stream => Gga, Rmc, Gsa, Gsv, Vtg, VtgV1, Query, ZodiacChannels);
}

#[test]
fn a_message_has_the_header_that_a_new_packet_has() {
    macro_rules! assert_same_frame {
        ($($protocol:ident: $message:ty),+) => {$(
            let stream = stream_of::<$protocol::Packet>();
            let message = $protocol::Packet::scan(&stream).frames().find_map(|frame| frame.message::<$message>()).unwrap();
            let mut buffer = [0; 200];
            let len = $protocol::Packet::encode_message(&message, &mut buffer).unwrap();
            assert_eq!(buffer[..len], $protocol::Packet::new(message).encode_to_vec().unwrap(), stringify!($protocol));
        )+};
    }
    assert_same_frame!(
        sbp: sbp::navigation::PosLlh,
        skytraq: skytraq::NavigationData,
        zodiac: zodiac::GeodeticPosition,
        italk: italk::NavigationStop,
        navigil: navigil::Acknowledgement,
        nmea: nmea::Gga,
        ubx: ubx::nav::NavPvt,
        rtcm3: rtcm3::station::StationPosition
    );
}

#[test]
fn a_buffer_for_one_message_finds_it_among_the_frames_of_every_protocol() {
    let fixes = skytraq::Packet::scan(SAMPLE).frames().filter_map(|frame| match frame.decode().unwrap().message {
        skytraq::Message::NavigationData(fix) => Some((frame.offset(), fix)),
        _ => None,
    });
    let expected: Vec<_> = fixes.collect();
    assert!(!expected.is_empty());
    for chunk_len in [1, 7, 66, 1000] {
        let mut finder = Finder::<skytraq::Packet, _>::with_buffer([0; 66]);
        let mut found = Vec::new();
        for chunk in SAMPLE.chunks(chunk_len) {
            finder.feed(chunk, |frame| found.extend(frame.message().map(|fix| (frame.offset(), fix))));
        }
        assert_eq!(found, expected, "in chunks of {chunk_len}");
    }
}
