//! The `tokio_util` codec on a link that pauses, and on a stream that goes on after its end.

use futures_util::{FutureExt, StreamExt};
use gnss::Packet;
use gnss::nmea::LineEnding;
use gnss::stream::{Codec, NextWhenIdle, Received};
use tokio::io::AsyncWriteExt;
use tokio_util::bytes::BytesMut;
use tokio_util::codec::{Decoder, Framed, FramedRead};

/// An SBP header that claims 255 bytes.
const FALSE_START: &[u8] = b"\x55\x02\x01\x42\x00\xff";
const ACK: &[u8] = b"\xa0\xa1\x00\x02\x83\x10\x93\r\n";
const GLL: &[u8] = b"$GPGLL,4916.45,N,12311.12,W,225444,A*31";

async fn frees_a_frame_behind_a_false_start(
    mut link: impl StreamExt<Item = std::io::Result<Received<Packet>>> + NextWhenIdle<Packet> + Unpin,
    mut device: tokio::io::DuplexStream,
) {
    device.write_all(&[FALSE_START, ACK, &ACK[..4]].concat()).await.unwrap();
    assert!(link.next().now_or_never().is_none());

    let freed: Vec<_> = std::iter::from_fn(|| link.next_when_idle()).collect();
    assert!(matches!(&freed[..], [Received::Gap(gap, _), Received::Packet(_)] if gap == FALSE_START), "{freed:?}");

    device.write_all(&ACK[4..]).await.unwrap();
    assert_eq!(link.next().await.unwrap().unwrap(), freed[1]);
}

#[tokio::test]
async fn an_idle_link_frees_whole_frames_and_keeps_an_unfinished_one() {
    let (ours, device) = tokio::io::duplex(64);
    frees_a_frame_behind_a_false_start(FramedRead::new(ours, Codec::new()), device).await;
    let (ours, device) = tokio::io::duplex(64);
    frees_a_frame_behind_a_false_start(Framed::new(ours, Codec::new()), device).await;
}

#[test]
fn bytes_after_the_end_are_not_taken_for_the_last() {
    let mut codec = Codec::<Packet>::new();
    let mut pending = BytesMut::from(GLL);
    let ending = |received| match received {
        Some(Received::Packet(Packet::Nmea(sentence))) => sentence.line_ending,
        other => panic!("{other:?}"),
    };
    assert_eq!(ending(codec.decode_eof(&mut pending).unwrap()), LineEnding::Omitted);

    pending.extend_from_slice(GLL);
    assert_eq!(codec.decode(&mut pending).unwrap(), None);
    pending.extend_from_slice(b"\r\n");
    assert_eq!(ending(codec.decode(&mut pending).unwrap()), LineEnding::CrLf);
}
