use gnss::checksum::{Crc16Modbus, Xor};
use gnss::stream::{Decoder, Probe};
use gnss::{Auto, Bytes, Envelope, Frame, List};

use super::{frames_in, keeps_the_promises};
use crate::{assert_codec, bytes, decode_error, encode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, envelope)]
struct Tcp {
    #[frame(length_of = data)]
    length: Auto<u16>,
    data: Bytes<300>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, envelope)]
struct Registers {
    unit: u8,
    #[frame(constant = 3)]
    function: Auto<u8>,
    #[frame(length_of = values)]
    length: Auto<u8>,
    values: List<u16, 125>,
    #[frame(checksum = Crc16Modbus, over = ..crc, endian = little)]
    crc: Auto<u16>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = little, sync = [0xaa])]
struct Short {
    value: u16,
    #[frame(checksum = Xor, over = value)]
    sum: Auto<u8>,
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, sync = [0xaa, 0x01])]
struct Long(u32);

#[derive(Debug, PartialEq, Frame)]
#[frame(envelope)]
#[allow(clippy::large_enum_variant)]
enum Port {
    Long(Long),
    Short(Short),
    Skytraq(gnss::skytraq::Packet),
    Nmea(gnss::nmea::Packet),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(envelope)]
enum Either<A, B> {
    A(A),
    B(B),
}

#[test]
fn a_length_alone_cuts_a_stream_into_frames() {
    let stream = bytes("00 02 00 00 00 00 00 01 09 00");
    assert_eq!(frames_in::<Tcp>(&stream), [bytes("00 02 00 00"), bytes("00 00"), bytes("00 01 09")]);
}

#[test]
fn a_checksum_finds_frames_with_no_sync_bytes_after_damage() {
    let frame = "11 03 06 ae 41 56 52 43 40 49 ad";
    let stream = bytes(&format!("ff 11 03 06 ae {frame} 11 03 02 {frame}"));
    assert_eq!(frames_in::<Registers>(&stream), [bytes(frame), bytes(frame)]);
}

#[test]
fn each_envelope_keeps_its_own_byte_order() {
    assert_codec(Port::from(Short { value: 0x0203, sum: Auto::new() }), "aa 03 02 01");
    assert_codec(Port::from(Long(0x0204_0608)), "aa 01 02 04 06 08");
    assert_eq!(Port::STARTS, [0xaa, 0xa0, b'$']);
}

#[test]
fn the_frame_that_ends_first_wins() {
    assert_eq!(Port::probe(&bytes("aa 01 02 03")), Probe::Frame(4));
    assert_eq!(Port::probe(&bytes("aa 01 02 03 04 05")), Probe::Frame(4));
    assert_eq!(Port::probe(&bytes("aa 01 02 04")), Probe::Incomplete);
    assert_eq!(Port::probe(&bytes("aa 01 02 04 04 05")), Probe::Frame(6));
}

#[test]
fn a_frame_that_would_read_as_another_envelope_is_refused() {
    assert!(Long(0x0203_0405).encode_to_vec().is_ok());
    assert_eq!(
        encode_error(Port::Long(Long(0x0203_0405))),
        "at byte 0: these bytes would be read as another of the envelopes"
    );
}

#[test]
fn errors_are_those_of_the_likeliest_envelope() {
    assert!(decode_error::<Port>("aa 02 02 01").starts_with("Short.sum at byte 3"));
    assert_eq!(decode_error::<Port>("55"), "at byte 0: no envelope starts like this");
    assert!(Port::decode(&[]).unwrap_err().is_incomplete());
}

#[test]
fn built_in_protocols_share_a_port_with_ours() {
    let stream = [&bytes("a0 a1 00 02 84 01 85 0d 0a aa 03 02 01")[..], b"$PSRF103,00,01,00,01*25"].concat();
    let mut decoder = Decoder::<Port, _>::new();
    let mut packets = Vec::new();
    for byte in stream {
        decoder.feed(&[byte], |event| packets.push(event.frame().unwrap().decode().unwrap()));
    }
    decoder.finish();
    decoder.feed(&[], |event| packets.push(event.frame().unwrap().decode().unwrap()));
    assert!(matches!(packets[..], [Port::Skytraq(_), Port::Short(_), Port::Nmea(_)]), "{packets:?}");
}

#[test]
fn they_keep_the_promises() {
    keeps_the_promises::<Tcp>(&[0, 0, 1, 2]);
    keeps_the_promises::<Registers>(&[3, 0, 2]);
    keeps_the_promises::<Either<Long, Short>>(&[0xaa, 1, 0]);
    keeps_the_promises::<Either<Registers, Short>>(&[0xaa, 3, 0]);
}
