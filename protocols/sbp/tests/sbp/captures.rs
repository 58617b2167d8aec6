//! Frames from real receivers, and from the vendor's own tests.

use gnss_sbp::gnss_core::Event;
use gnss_sbp::navigation::{BaselineFixModeDepA, FixModeDepA};
use gnss_sbp::{Envelope, Message, Packet};
use serde_json::Value as Json;

use crate::{decode, shared, shared_json, vendor_json};

fn packets(capture: &str) -> Vec<Packet> {
    let bytes = shared(&format!("captures/{capture}"));
    Packet::scan(&bytes).filter_map(Event::frame).map(|frame| decode(frame.bytes()).unwrap()).collect()
}

/// The vendor's files print an `f32` either widened or in its shortest form, and a whole float as an integer.
fn agree(ours: &Json, theirs: &Json) -> bool {
    match (ours, theirs) {
        (Json::Object(ours), Json::Object(theirs)) => {
            ours.len() == theirs.len()
                && ours.iter().all(|(key, value)| theirs.get(key).is_some_and(|v| agree(value, v)))
        }
        (Json::Array(ours), Json::Array(theirs)) => {
            ours.len() == theirs.len() && ours.iter().zip(theirs).all(|(ours, theirs)| agree(ours, theirs))
        }
        (Json::Number(ours), Json::Number(theirs)) if ours.is_f64() => {
            let (ours, theirs) = (ours.as_f64().unwrap(), theirs.as_f64().unwrap());
            ours == theirs || ours == f64::from(theirs as f32)
        }
        _ => ours == theirs,
    }
}

#[test]
#[ignore = "needs ../shared"]
fn every_vector_gives_its_fields_and_encodes_back() {
    let vectors = shared_json("captures/sbp-vectors.jsonl");
    assert_eq!(vectors.len(), 198);
    for vector in vectors {
        let packet = decode(&hex::decode(vector["frame"].as_str().unwrap()).unwrap()).unwrap();
        let fields = vendor_json::fields(&packet.message);
        assert!(agree(&fields, &vector["fields"]), "{fields}\n{vector}");
        assert!(packet.extra.is_empty(), "{packet:?}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn captures_give_every_intact_frame_as_fields_and_encode_back() {
    for (capture, frames, other_bytes) in [
        ("sbp-piksi2.sbp", 1451, 0),
        ("sbp-2020.sbp", 5000, 0),
        ("sbp-noisy.sbp", 2395, 1491),
        ("sbp-2020-damaged.sbp", 4747, 4657),
    ] {
        let packets = packets(capture);
        assert_eq!(packets.len(), frames, "{capture}");
        for packet in &packets {
            assert!(packet.message.name().is_some() && packet.extra.is_empty(), "{capture}: {packet:?}");
        }
        let framed: usize = packets.iter().map(gnss_sbp::Frame::encoded_len).sum();
        assert_eq!(shared(&format!("captures/{capture}")).len() - framed, other_bytes, "{capture}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_2020_capture_has_the_values_that_sbp2json_prints() {
    let packets = packets("sbp-2020.sbp");
    let lines = shared_json("captures/sbp-2020.sbp2json.jsonl");
    assert_eq!(packets.len(), lines.len());
    for (packet, mut line) in packets.iter().zip(lines) {
        assert_eq!((&line["msg_type"], &line["sender"]), (&packet.message.id().into(), &packet.sender.into()));
        let envelope = ["crc", "length", "msg_type", "msg_name", "payload", "preamble", "sender"];
        line.as_object_mut().unwrap().retain(|key, _| !envelope.contains(&key.as_str()));
        let fields = vendor_json::fields(&packet.message);
        assert!(agree(&fields, &line), "{fields}\n{line}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_fixed_baseline_from_a_piksi_v2_comes_with_fixed_positions() {
    let [mut baselines, mut geodetic, mut cartesian] = [vec![], vec![], vec![]];
    for packet in packets("sbp-piksi2.sbp") {
        match packet.message {
            Message::BaselineNedDepA(m) if m.flags.fix_mode == BaselineFixModeDepA::FixedRtk => baselines.push(m.tow),
            Message::PosLlhDepA(m) if m.flags.fix_mode == FixModeDepA::FixedRtk => geodetic.push(m.tow),
            Message::PosEcefDepA(m) if m.flags.fix_mode == FixModeDepA::FixedRtk => cartesian.push(m.tow),
            _ => {}
        }
    }
    assert_eq!(baselines.len(), 113);
    assert_eq!((&geodetic, &cartesian), (&baselines, &baselines));
}
