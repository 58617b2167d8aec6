use gnss::{Auto, Frame, List};

use crate::{decode_error, encode_error};

#[derive(Debug, Frame)]
struct Channel {
    satellite: u8,
    doppler: i32,
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Measurements {
    #[frame(constant = 2)]
    version: Auto<u8>,
    #[frame(valid = week < 4096)]
    week: u16,
    channels: List<Channel, 4>,
}

#[test]
fn an_error_names_the_path_the_offset_and_the_cause() {
    let error = decode_error::<Measurements>;
    assert_eq!(error("02 0001 0100000000 020000"), "Measurements.channels[1].doppler at byte 9: needs 4 bytes, 2 left");
    assert_eq!(error("02 00"), "Measurements.week at byte 1: needs 2 bytes, 1 left");
    assert_eq!(error("03 0001"), "Measurements.version at byte 0: expected 0x02, found 0x03");
    assert_eq!(error("02 1000"), "Measurements.week at byte 1: needs `week < 4096`");
}

#[test]
fn encoding_keeps_the_same_rules() {
    let late = Measurements { version: Auto::new(), week: 4096, channels: List::new() };
    assert_eq!(encode_error(late), "Measurements.week at byte 1: needs `week < 4096`");
}

#[test]
fn a_small_buffer_is_an_error_at_every_size() {
    let value = Measurements { version: Auto::new(), week: 1, channels: [Channel { satellite: 1, doppler: 2 }].into() };
    for len in 0..8 {
        assert!(matches!(value.encode(&mut [0; 8][..len]).unwrap_err().kind(), gnss::ErrorKind::OutputFull { .. }));
    }
    assert_eq!(value.encode(&mut [0; 8]), Ok(8));
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Holder<T> {
    held: T,
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Outermost<T> {
    first: T,
}

#[test]
fn a_path_of_more_than_four_fields_keeps_its_first_and_its_last_three() {
    type Three = Holder<Holder<Channel>>;
    let path = |error: String| error.split(' ').next().unwrap().to_owned();
    assert_eq!(path(decode_error::<Outermost<Three>>("")), "Outermost.first.held.held.satellite");
    for error in [decode_error::<Outermost<Holder<Three>>>(""), decode_error::<Outermost<Holder<Holder<Three>>>>("")] {
        assert_eq!(path(error), "Outermost.first.….held.held.satellite");
    }
}

#[derive(Debug, Frame)]
#[frame(endian = big, layout = bits)]
struct Packed {
    week: u16,
    channel: Channel,
}

#[test]
fn an_error_in_the_bytes_of_a_bit_layout_counts_from_the_start_of_the_input() {
    assert_eq!(decode_error::<Packed>("0001 02 00"), "Packed.channel.doppler at byte 3: needs 4 bytes, 1 left");
}

#[test]
fn an_error_that_is_unwrapped_prints_in_words() {
    let error = Measurements::decode(&[2, 0]).unwrap_err();
    assert_eq!(format!("{error:?}"), "Error(Measurements.week at byte 1: needs 2 bytes, 1 left)");
}

#[derive(Debug, Frame)]
#[frame(endian = big)]
struct Image {
    version: u8,
    words: [u64; 9000],
}

#[test]
fn a_last_field_of_more_than_64_kib_that_is_cut_short_is_incomplete() {
    let error = Image::decode(&vec![0; 70_000]).unwrap_err();
    assert!(error.is_incomplete() && error.path().to_string().starts_with("Image.words"), "{error}");
}
