//! The fuzz targets' checks on seeded input, and every tool on every message.

use std::fmt::Debug;

use gnss_core::fuzz::arbitrary::{Arbitrary, Unstructured};
use gnss_core::fuzz::{Stream, Valid, check_bytes, check_message, check_value, wrap};
use gnss_core::schema::VariantId;
use gnss_core::{Envelope, Frame};
use gnss_gallery::{cobs, mavlink, modbus, sbf, sirf, tsip};
use gnss_tools::csv::Sheets;
use gnss_tools::explain::Explainer;
use gnss_tools::record::{Reader, Writer};

use crate::{gallery, json_lines};

/// Gives a stream of the frames that it made.
fn keeps_the_promises<P: Envelope + Debug + PartialEq>() -> Vec<u8> {
    let mut random = fastrand::Rng::with_seed(13);
    let mut frames = Vec::new();
    for _ in 0..100 {
        let input: Vec<u8> = (0..random.usize(..300)).map(|_| random.u8(..) >> random.u8(..8)).collect();
        Stream::<P>::arbitrary(&mut Unstructured::new(&input)).unwrap().check();
        if let Some(frame) = wrap::<P>(&input) {
            check_bytes::<P>(&frame);
            frames.extend(frame);
        }
        if let Ok(Valid(packet)) = Valid::<P>::arbitrary(&mut Unstructured::new(&input)) {
            check_value(&packet);
            frames.extend(packet.encode_to_vec().unwrap());
        }
    }
    assert!(frames.len() > 200, "only {} bytes of frames were made", frames.len());
    frames
}

/// One for each protocol.
pub fn random_streams() -> [Vec<u8>; 6] {
    [
        keeps_the_promises::<sirf::Packet>(),
        keeps_the_promises::<tsip::Packet>(),
        keeps_the_promises::<sbf::Packet>(),
        keeps_the_promises::<mavlink::Packet>(),
        keeps_the_promises::<modbus::Packet>(),
        keeps_the_promises::<cobs::Packet>(),
    ]
}

#[test]
fn random_frames_pass_through_every_tool_whole_and_damaged() {
    let protocols = gnss_gallery::protocols();
    let explainer = Explainer::new(&protocols);
    let mut sheets = Sheets::new();
    for mut stream in random_streams() {
        stream.truncate(6000);
        stream.iter_mut().step_by(401).skip(1).for_each(|byte| *byte ^= 0x10);
        for event in protocols.scan(&stream) {
            explainer.explain(Vec::new(), event).unwrap();
            explainer.line(Vec::new(), event).unwrap();
            if let Some(frame) = event.frame() {
                sheets.row(frame).unwrap();
            }
        }
        assert_eq!(gallery("encode", &gallery("decode --gaps", &stream)), stream);
    }
}

#[test]
fn every_message_has_a_template_that_encodes() {
    for protocol in &gnss_gallery::protocols() {
        let known = protocol.messages().iter().filter(|message| message.id != VariantId::Unknown);
        let template = |message| protocol.template(message).unwrap_or_else(|| panic!("{message:?}")) + "\n";
        let templates: String = known.map(template).collect();
        let records = json_lines(&gallery("decode --gaps", &gallery("encode", templates.as_bytes())));
        assert_eq!(records.len(), templates.lines().count(), "{protocol}");
        assert!(records.iter().all(|record| record["protocol"] == protocol.name() && record["error"].is_null()));
    }
}

#[test]
fn an_enum_of_envelopes_has_records_without_a_set_of_protocols() {
    let packet = modbus::Packet::decode(&[0x0a, 0x81, 0x02, 0xb0, 0x53]).unwrap();
    let line = Writer::new().packet_of("bus", &packet, None).to_vec();
    assert_eq!(json_lines(&line)[0]["envelope"], "Response");
    let mut reader = Reader::new(&line[..]);
    assert_eq!(reader.next_record().unwrap().unwrap().packet_of::<modbus::Packet>().unwrap(), packet);
}

/// Each group of variants is all those that hold one type.
macro_rules! assert_agrees {
    ($envelope:ty, $($($variant:pat_param)|+ => $held:ident),+) => {{
        let stream = keeps_the_promises::<$envelope>();
        $(
            let frames = <$envelope>::scan(&stream).frames().filter(|frame| {
                check_message(*frame, |packet| if let $($variant)|+ = &packet.message { Some($held) } else { None })
            });
            assert!(frames.count() > 0, "no frame holds {}", stringify!($($variant)|+));
        )+
    }};
}

/// The messages of `cobs` have no types of their own.
#[test]
fn one_message_is_read_and_written_as_its_packet_is() {
    use modbus::{Command, Reply};

    assert_agrees!(sirf::Packet, sirf::Message::Navigation(it) => it, sirf::Message::Development(it) => it);
    assert_agrees!(tsip::Packet, tsip::Message::Geodetic(it) => it, tsip::Message::PrimaryTiming(it) => it);
    assert_agrees!(sbf::Packet, sbf::Message::Dop(it) => it, sbf::Message::MeasEpoch(it) => it);
    assert_agrees!(mavlink::Packet, mavlink::Message::Heartbeat(it) => it, mavlink::Message::GpsRawInt(it) => it);
    assert_agrees!(modbus::Request, Command::WriteCoil(it) | Command::WriteRegister(it) => it);
    assert_agrees!(modbus::Response, Reply::Exception { payload, .. } => payload);
}
