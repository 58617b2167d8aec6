//! Recordings of casters and of a receiver's port.

use std::collections::BTreeMap;

use gnss_rtcm3::{Envelope, Frame, Message, Packet};

use crate::{CAPTURES, captured, declared_ids, shared};

#[test]
#[ignore = "needs ../shared/captures"]
fn every_frame_is_found_and_encodes_to_the_same_bytes() {
    let mut without_fields = BTreeMap::new();
    for (name, count) in CAPTURES {
        let frames = captured(name);
        assert_eq!(frames.len(), count, "{name}");
        for frame in frames {
            let packet = Packet::decode(&frame).or_else(|_| Packet::open_opaque(&frame)).unwrap();
            if packet.message.name().is_none() {
                *without_fields.entry((packet.message.id(), frame.len() - 6)).or_insert(0) += 1;
            }
            assert!(packet.extra.is_empty(), "{name}: {}", packet.message.id());
            assert_eq!(packet.encode_to_vec().unwrap(), frame, "{name}");
        }
    }
    // Nobody has assigned 63, and 1025 takes 25 bytes.
    assert_eq!(without_fields, [((63, 64), 13), ((1025, 24), 4)].into());
}

#[test]
#[ignore = "needs ../shared/specs"]
fn every_id_in_use_and_every_msm_has_a_layout() {
    let table = String::from_utf8(shared("specs/ids-in-use.tsv")).unwrap();
    let in_use = table.lines().filter_map(|line| line.strip_prefix("rtcm3\t")).map(|rest| rest[..4].parse().unwrap());
    let msm = (107..=113).flat_map(|family| (1..=7).map(move |kind| 10 * family + kind));
    let declared = declared_ids();
    assert_eq!(in_use.chain(msm).filter(|id| !declared.contains(id)).collect::<Vec<u16>>(), [0_u16; 0]);
}

/// pyrtcm reads no layer here, and leaves 340 bytes over.
#[test]
#[ignore = "needs ../shared/captures"]
fn a_layer_count_of_zero_means_one_layer() {
    let mut messages = captured("rtcm3-many-ids.rtcm").into_iter().map(|frame| Packet::decode(&frame).unwrap().message);
    let Some(Message::Ionosphere(model)) = messages.find(|message| message.id() == 1264) else { panic!() };
    let [layer] = &model.layers[..] else { panic!("{model:?}") };
    assert_eq!((layer.height, layer.degree(), layer.order()), (450.0, 12.0, 12.0));
    assert_eq!((layer.cosines.len(), layer.sines.len()), (91, 78));
}
