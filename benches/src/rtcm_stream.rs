//! Whole RTCM 3 captures, beside `rtcm-rs`. Both check every CRC and decode every field. In an MSM we keep the integers
//! that were sent, and `rtcm-rs` scales them. The second row also joins them into observations, which it does not do.

use std::hint::black_box;

use gnss::Envelope;
use gnss::rtcm3::{Message, Packet};
use rtcm_rs::{Message as Theirs, MsgFrameIter};

use crate::capture;
use crate::race::{Target, print_row, times};

pub fn run() {
    for name in ["rtcm3-msm.log", "ubx-f9r-rtcm.log", "rtcm3-many-ids.rtcm"] {
        let frames = frames_that_both_read(&capture(name));
        let bytes = frames.concat();
        let sides = times([&mut || decode(&bytes), &mut || observe(&bytes), &mut || theirs(&bytes)]);
        let [ours, observed, theirs] = sides.map(|time| time / frames.len() as f64);
        print_row(&format!("RTCM of {name} to values"), ours, "`rtcm-rs`", theirs, Target::Faster(5.0));
        print_row("the same, and on to whole observations", observed, "`rtcm-rs`", theirs, Target::Faster(1.0));
    }
}

#[inline(never)]
fn decode(bytes: &[u8]) {
    for frame in Packet::scan(black_box(bytes)).frames() {
        black_box(&frame.decode());
    }
}

#[inline(never)]
fn observe(bytes: &[u8]) {
    for frame in Packet::scan(black_box(bytes)).frames() {
        if let Ok(packet) = black_box(&frame.decode()) {
            packet.message.observations().for_each(|observation| _ = black_box(&observation));
        }
    }
}

#[inline(never)]
fn theirs(bytes: &[u8]) {
    for frame in &mut MsgFrameIter::new(black_box(bytes)) {
        black_box(&frame.get_message());
    }
}

/// Leaves out what `rtcm-rs` refuses or has no layout for, since that would be less work for it.
fn frames_that_both_read(bytes: &[u8]) -> Vec<Vec<u8>> {
    let mut frames = Vec::new();
    for frame in Packet::scan(bytes).frames() {
        let theirs = rtcm_rs::MessageFrame::new(frame.bytes()).expect("both find the frame").get_message();
        if matches!(theirs, Theirs::Corrupt | Theirs::Empty | Theirs::MsgNotSupported(_)) {
            continue;
        }
        let ours = frame.decode().expect("we read whatever it does").message;
        assert!(ours.name().is_some() && theirs.number() == Some(ours.id()));
        assert_eq!(our_values(&ours), their_values(&theirs));
        frames.push(frame.bytes().to_vec());
    }
    frames
}

fn our_values(message: &Message) -> Vec<Option<f64>> {
    match message {
        Message::GpsMsm5(_) | Message::GpsMsm7(_) => message.observations().map(|it| it.carrier_to_noise).collect(),
        Message::GlonassEphemeris(it) => vec![Some(it.x), Some(it.clock_correction)],
        _ => Vec::new(),
    }
}

fn their_values(message: &Theirs) -> Vec<Option<f64>> {
    match message {
        Theirs::Msg1075(it) => {
            it.data_segment.signal_data.iter().map(|it| it.gnss_signal_cnr_dbhz.map(f64::from)).collect()
        }
        Theirs::Msg1077(it) => it.data_segment.signal_data.iter().map(|it| it.gnss_signal_cnr_ext_dbhz).collect(),
        Theirs::Msg1020(it) => vec![Some(it.xn_km), Some(it.tau_n_s)],
        _ => Vec::new(),
    }
}
