//! Whatever encodes reads back as itself, and no expression panics, for combinations that no protocol here uses.
//!
//! The declarations that cannot work at all are among the compile errors of `tests/ui`.

use std::fmt::Debug;

use gnss_core::checksum::{Crc16Xmodem, Xor};
use gnss_core::{Auto, Bytes, Frame, List, NulText};

fn encoded<T: Frame>(value: &T) -> Result<Vec<u8>, gnss_core::Error> {
    let mut buffer = [0; 512];
    value.encode(&mut buffer).map(|len| buffer[..len].to_vec())
}

#[track_caller]
fn assert_refused_or_read_back<T: Frame + Debug + PartialEq>(value: T) {
    if let Ok(bytes) = encoded(&value) {
        assert_eq!(T::decode(&bytes), Ok(value), "written as {bytes:02x?}");
    }
}

#[track_caller]
fn assert_refused_or_written_back<T: Frame + Debug>(bytes: &[u8]) {
    if let Ok(value) = T::decode(bytes) {
        assert_eq!(encoded(&value).as_deref(), Ok(bytes), "read as {value:?}");
    }
}

mod guard_without_context {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big, id = u8)]
    enum Message {
        #[frame(id = 1, len = 0)]
        Query,
        #[frame(id = 1)]
        Data(Bytes<4>),
    }

    /// The encoder heeds a variant's `len` and `when` even if the enum has no `context`.
    #[test]
    fn an_earlier_variant_fits() {
        assert_refused_or_read_back(Message::Data(Bytes::new()));
    }
}

mod any_id_after_the_last_guard {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(id = u8, context = bool)]
    enum Message {
        #[frame(id = 1, when = context)]
        Query,
        #[frame(id = 2)]
        Rate(u8),
        Other {
            id: u8,
            payload: u8,
        },
    }

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        query: bool,
        #[frame(context = query)]
        message: Message,
    }

    /// A variant for any id cannot take the id of an earlier variant, guarded or not.
    #[test]
    fn holds_a_known_id() {
        assert_refused_or_read_back(Packet { query: false, message: Message::Other { id: 2, payload: 9 } });
    }
}

mod extra_after_an_open_end {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    struct Close {
        delay: Option<u8>,
    }

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        message: Close,
        #[frame(extra)]
        extra: Bytes<4>,
    }

    /// Extra bytes that the message before them would take are refused.
    #[test]
    fn is_read_as_part_of_the_message() {
        assert_refused_or_read_back(Packet { message: Close { delay: None }, extra: [9].into() });
    }
}

mod extra_in_an_outer_struct {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(context = u8)]
    enum Message {
        #[frame(when = len >= 2)]
        Long(u8),
        Short,
    }

    #[derive(Debug, PartialEq, Frame)]
    struct Body {
        #[frame(context = 0)]
        message: Message,
    }

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        body: Body,
        #[frame(extra)]
        extra: Bytes<4>,
    }

    /// A variant that was chosen by a `len` which took in the holder's extra bytes encodes again.
    #[test]
    fn counts_toward_len_in_both_directions() {
        assert_refused_or_written_back::<Packet>(&[1, 2]);
    }
}

mod empty_optional_tail {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Note {
        tail: Option<Bytes<4>>,
    }

    /// An optional tail that is present but takes no bytes is refused, because it would read back as absent.
    #[test]
    fn is_present_with_no_bytes() {
        assert_refused_or_read_back(Note { tail: Some(Bytes::new()) });
    }
}

mod text_without_its_nul {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct File {
        name: NulText<8>,
        mode: Option<u8>,
    }

    /// A `NulText` that lacks its NUL cannot have bytes written after it.
    #[test]
    fn is_followed_by_a_field() {
        assert_refused_or_read_back(File { mode: Some(7), ..File::decode(b"ab").unwrap() });
    }
}

mod item_len_of_zero {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Samples {
        size: u8,
        #[frame(item_len = size)]
        samples: List<Bytes<4>, 4>,
    }

    /// An `item_len` of 0 does not let items of one byte through.
    #[test]
    fn has_items_of_one_byte() {
        assert_refused_or_read_back(Samples { size: 0, samples: [[9].into()].into() });
    }
}

mod narrowed_checksum {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        value: u8,
        #[frame(checksum = Crc16Xmodem, over = value, wire = u8)]
        crc: Auto<u16>,
    }

    /// A checksum that is wider than its `wire` is refused, or is narrowed in both directions.
    #[test]
    fn does_not_fit_its_wire_type() {
        assert_refused_or_read_back(Packet { value: 1, crc: Auto::new() });
    }
}

mod condition_on_a_scaled_float {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Motion {
        #[frame(wire = u8, scale = 0.5)]
        speed: f64,
        #[frame(when = speed > 0.0)]
        heading: Option<u8>,
    }

    /// Expressions see a scaled float as it will be read back, after rounding.
    #[test]
    fn changes_with_rounding() {
        if let Ok(bytes) = encoded(&Motion { speed: 0.1, heading: Some(9) }) {
            assert_eq!(Motion::decode(&bytes).map(|motion| motion.heading), Ok(Some(9)));
        }
    }
}

mod length_that_does_not_fit {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        kind: u8,
        #[frame(length_of = ..)]
        length: Auto<u8>,
        // The reader refuses a length under 2 before it gets here.
        #[frame(len = length - 2)]
        payload: Bytes<255>,
    }

    /// A length that is too large for its field is refused before an expression sees it wrapped.
    #[test]
    fn is_named_by_an_expression() {
        assert_refused_or_read_back(Packet { kind: 0, length: Auto::new(), payload: [0; 254].into() });
    }
}

mod length_of_an_invalid_value {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Packet {
        #[frame(valid = period != 0)]
        period: u8,
        #[frame(checksum = Xor, over = period, when = 100 / period > 1)]
        sum: Auto<u8>,
    }

    /// `encoded_len` does not run an expression on a value that `valid` refuses.
    #[test]
    fn runs_a_checksums_condition() {
        let packet = Packet { period: 0, sum: Auto::new() };
        assert!(encoded(&packet).is_err());
        assert!(packet.encoded_len() <= 2);
    }
}

mod arithmetic_on_the_wire {
    use super::*;

    #[derive(Debug, PartialEq, Frame)]
    #[frame(endian = big)]
    struct Block {
        size: u8,
        #[frame(len = size - 2)]
        data: Bytes<255>,
    }

    /// An expression that overflows on what the wire holds is an error, and no panic.
    #[test]
    fn goes_below_zero() {
        assert!(Block::decode(&[1, 9]).is_err());
        assert!(encoded(&Block { size: 1, data: Bytes::new() }).is_err());
    }
}
