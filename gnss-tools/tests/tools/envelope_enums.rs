//! An enum of envelopes as one protocol.

use gnss_core::schema::VariantId;
use gnss_core::{Auto, Bytes, Frame};
use gnss_tools::{Description, Protocol, Protocols, record};
use serde_json::Value;

#[derive(Frame)]
#[frame(envelope)]
enum Port {
    Bus(Bus),
    Beacon(Beacon),
}

#[derive(Frame)]
#[frame(envelope)]
enum Bus {
    Request(Request),
    Response(Response),
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xcc])]
struct Beacon {
    level: u8,
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Request {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Question,
}

#[derive(Frame)]
#[frame(endian = big, sync = [0xbb])]
struct Response {
    #[frame(id_of = message)]
    id: Auto<u8>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    message: Answer,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Question {
    #[frame(id = 1)]
    Rate(u8),
    #[frame(id = 3)]
    Ping(u8),
    /// The mode to set.
    #[frame(id = 4)]
    Mode(u8),
    #[frame(id = 5)]
    Size(u8),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

/// Each differs from a question in one thing: its id, its name, its doc or its type.
#[derive(Frame)]
#[frame(id = u8)]
enum Answer {
    #[frame(id = 2)]
    Rate(u8),
    #[frame(id = 3)]
    Pong(u8),
    /// The mode that is set.
    #[frame(id = 4)]
    Mode(u8),
    #[frame(id = 5)]
    Size(u16),
    #[frame(unknown)]
    Unknown { id: u8, payload: Bytes<4> },
}

fn port() -> Protocols {
    Protocols::new().with(Description::of::<Port>("port"))
}

fn envelope(record: &[u8]) -> Value {
    serde_json::from_slice::<Value>(record).unwrap()["envelope"].take()
}

fn ids(protocol: &Protocol) -> Vec<Option<u64>> {
    let number = |id| if let VariantId::Number(id) = id { Some(id) } else { None };
    protocol.messages().iter().map(|message| number(message.id)).collect()
}

#[test]
fn it_has_the_messages_of_every_envelope_with_the_unknown_ones_last() {
    let known = [1, 3, 4, 5, 2, 3, 4, 5].map(Some);
    assert_eq!(ids(port().named("port").unwrap()), [&known[..], &[None, None]].concat());
}

#[test]
fn a_frame_has_the_messages_and_the_name_of_its_own_envelope() {
    let protocols = port();
    let frame = protocols.frames(&[0xbb, 2, 1, 7]).next().unwrap();
    assert_eq!(ids(frame.protocol()), [Some(2), Some(3), Some(4), Some(5), None]);
    assert_eq!(envelope(record::Writer::new().frame(frame)), "Bus.Response");
}

#[test]
fn a_template_names_the_envelope_that_has_its_message() {
    let protocols = port();
    let protocol = protocols.named("port").unwrap();
    let templates = protocol.messages()[..8].iter().map(|message| protocol.template(message).unwrap());
    let envelopes: Vec<_> = templates.map(|template| envelope(template.as_bytes())).collect();
    assert_eq!(envelopes, [["Bus.Request"; 4], ["Bus.Response"; 4]].concat());
}
