//! The payloads of RTCM 1005 and MSM7, beside hand-written code. Both sides fill the same structs, and refuse the same
//! input and values. The frame and its CRC are left out, since they would hide the cost of the bits.

mod msm7;
mod station;

use std::fmt::Debug;
use std::hint::black_box;

use gnss::rtcm3::msm::Msm7;
use gnss::rtcm3::station::StationPosition;
use gnss::rtcm3::{Constellation, Packet};
use gnss::{Envelope, Frame};

use crate::capture;
use crate::race::{Target, print_row, times};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Station {
    #[frame(wire = u12)]
    id: u16,
    position: StationPosition,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Observations {
    #[frame(wire = u12)]
    id: u16,
    #[frame(context = if id == GLONASS_MSM7 { Constellation::Glonass } else { Constellation::Gps })]
    msm: Msm7,
    #[frame(align = 8)]
    padding: u8,
}

const GLONASS_MSM7: u16 = 1087;

pub fn run() {
    compare("RTCM 1005", &payloads(|id| id == 1005), station::decode, station::encode);
    compare("RTCM MSM7", &payloads(|id| (1077..=1137).contains(&id) && id % 10 == 7), msm7::decode, msm7::encode);
}

fn payloads(is_wanted: fn(u16) -> bool) -> Vec<Vec<u8>> {
    let bytes = ["rtcm3-msm.log", "ubx-f9r-rtcm.log", "rtcm3-many-ids.rtcm"].map(capture).concat();
    let payloads = Packet::scan(&bytes).frames().map(|frame| frame.bytes()).map(|frame| &frame[3..frame.len() - 3]);
    let id_of = |payload: &[u8]| payload.first_chunk().map_or(0, |&id| u16::from_be_bytes(id) >> 4);
    let wanted: Vec<_> = payloads.filter(|payload| is_wanted(id_of(payload))).map(<[u8]>::to_vec).collect();
    assert!(!wanted.is_empty(), "the captures lack the message");
    let count = wanted.len().max(100);
    wanted.into_iter().cycle().take(count).collect()
}

fn compare<T: Frame + Debug + PartialEq>(
    name: &str,
    payloads: &[Vec<u8>],
    decode: impl Fn(&[u8]) -> Option<T> + Copy,
    encode: impl Fn(&T, &mut [u8]) -> Option<usize> + Copy,
) {
    let values: Vec<T> = payloads.iter().map(|payload| T::decode(payload).unwrap()).collect();
    for (payload, value) in payloads.iter().zip(&values) {
        let mut buffer = vec![0xff; payload.len()];
        assert_eq!((decode(payload).as_ref(), decode(&payload[..payload.len() - 1])), (Some(value), None));
        assert_eq!((encode(value, &mut buffer), &buffer), (Some(payload.len()), payload));
        assert_eq!(value.encode_to_vec().as_ref(), Ok(payload));
    }
    let print = |work: &str, sides: [f64; 2]| {
        let [ours, hand] = sides.map(|time| time / payloads.len() as f64);
        print_row(&format!("{work} {name}"), ours, "by hand", hand, Target::Within(1.15));
    };
    print("decode", times([&mut || decode_each(payloads, T::decode), &mut || decode_each(payloads, decode)]));
    print("encode", times([&mut || encode_each(&values, T::encode), &mut || encode_each(&values, encode)]));
}

#[inline(never)]
fn decode_each<R>(payloads: &[Vec<u8>], decode: impl Fn(&[u8]) -> R) {
    for payload in payloads {
        black_box(&decode(black_box(payload)));
    }
}

#[inline(never)]
fn encode_each<T, R>(values: &[T], encode: impl Fn(&T, &mut [u8]) -> R) {
    let mut buffer = [0; 1023];
    for value in values {
        black_box(&encode(black_box(value), black_box(&mut buffer[..])));
    }
}
