//! What the names in an expression stand for, and the attributes of a payload that is passed a context.

use gnss::{Bytes, Frame, List};

use crate::{assert_codec, decode_error};

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Closures {
    #[frame(valid = pair.iter().all(|id| *id != 0))]
    pair: [u8; 2],
}

#[test]
fn id_is_an_ordinary_name_in_a_struct() {
    assert_codec(Closures { pair: [1, 2] }, "01 02");
    assert!(decode_error::<Closures>("01 00").starts_with("Closures.pair"));
}

macro_rules! rows {
    ($($item_len:tt)*) => {
        #[derive(Debug, PartialEq, Frame)]
        #[frame(context = usize)]
        struct Rows {
            #[frame(count = 2, item_len = $($item_len)*)]
            rows: List<Bytes<4>, 2>,
        }
    };
}

rows!(context + index);

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Triangle {
    first_size: u8,
    #[frame(context = usize::from(first_size))]
    rows: Rows,
}

#[test]
fn an_expression_that_is_passed_to_a_macro_sees_the_context_and_the_index() {
    let rows = Rows { rows: [[7].into(), [8, 9].into()].into() };
    assert_codec(Triangle { first_size: 1, rows }, "01 07 0809");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Motion {
    #[frame(wire = u8, scale = 0.5)]
    speed: Option<f64>,
    #[frame(when = speed.is_some_and(|speed| speed > 0.0))]
    heading: Option<u8>,
}

#[test]
fn an_optional_float_is_seen_rounded_to_its_step() {
    assert_eq!(Motion { speed: Some(0.1), heading: None }.encode_to_vec(), Ok(vec![0]));
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(context = u8)]
struct Sample {
    #[frame(when = context > 0)]
    level: Option<u16>,
}

#[derive(Clone, Debug, PartialEq, Frame)]
#[frame(id = u8, context = u8)]
enum Message {
    #[frame(id = 1)]
    Plain(#[frame(context = context)] Sample),
    #[frame(id = 2)]
    Sized(#[frame(context = context, len = 2)] Sample),
    #[frame(id = 3)]
    Checked(#[frame(context = context, valid = context == 1)] Sample),
    #[frame(id = 4)]
    Ordered(#[frame(context = context, endian = if context == 1 { little } else { big })] Sample),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Report {
    version: u8,
    #[frame(message, context = version)]
    message: Message,
    #[frame(when = matches!(message, Message::Plain(_)))]
    flags: Option<u8>,
}

const SEVEN: Sample = Sample { level: Some(7) };

#[test]
fn an_expression_sees_a_message_that_needs_a_context() {
    assert_codec(Report { version: 1, message: Message::Plain(SEVEN), flags: Some(9) }, "01 01 0007 09");
}

#[test]
fn a_payload_with_a_context_keeps_to_its_len_its_rule_and_its_byte_order() {
    let report = |message| Report { version: 1, message, flags: None };
    assert_codec(report(Message::Sized(SEVEN)), "01 02 0007");
    assert_codec(report(Message::Checked(SEVEN)), "01 03 0007");
    assert_codec(report(Message::Ordered(SEVEN)), "01 04 0700");
    assert!(Report::decode(&[0, 2]).is_err());
    assert!(decode_error::<Report>("02 03 0007").contains("needs `context == 1`"));
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big)]
struct Flagged<M: Clone + PartialEq + Default> {
    #[frame(message)]
    message: M,
    #[frame(when = message != M::default())]
    flags: Option<u8>,
}

#[derive(Clone, Debug, Default, PartialEq, Frame)]
#[frame(id = u8)]
enum Command {
    #[default]
    #[frame(id = 1)]
    Stop,
    #[frame(id = 2)]
    Start,
}

#[test]
fn an_expression_sees_a_message_of_a_generic_type() {
    assert_codec(Flagged { message: Command::Stop, flags: None }, "01");
    assert_codec(Flagged { message: Command::Start, flags: Some(9) }, "02 09");
}

#[derive(Debug, PartialEq, Frame)]
#[frame(id = u8, wire = u4, layout = bits)]
enum Nibble {
    #[frame(id = 1)]
    Level(#[frame(wire = u3)] u8),
}

#[derive(Debug, PartialEq, Frame)]
#[frame(endian = big, layout = bits)]
struct Packed<M> {
    is_new: bool,
    #[frame(message)]
    message: M,
}

#[test]
fn the_size_of_a_generic_message_of_bits_includes_its_id() {
    assert_codec(Packed { is_new: true, message: Nibble::Level(5) }, "8d");
    assert_eq!((Packed::<Nibble>::MIN_LEN, Packed::<Nibble>::MAX_LEN), (1, Some(1)));
}
