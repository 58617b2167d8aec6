//! Writing the header, and one record after another.

use gnss::record::Writer;
use gnss::{Auto, Envelope, Frame, List};
use serde_json::{Value, json};

#[derive(Frame)]
#[frame(endian = big, sync = [0xaa])]
struct Packet {
    route: Action,
    wrapper: Wrapper,
    #[frame(count = u8)]
    hops: List<u8, 2>,
    #[frame(length_of = message)]
    length: Auto<u8>,
    #[frame(message)]
    message: Message,
    reply: Action,
}

/// Its field is named as the envelope's is.
#[derive(Frame)]
struct Wrapper {
    message: Action,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Action {
    #[frame(id = 7)]
    Stop,
}

#[derive(Frame)]
#[frame(id = u8)]
enum Message {
    #[frame(id = 1)]
    Job(Wrapper),
    #[frame(id = 2)]
    Status(Status),
}

#[derive(Frame)]
#[frame(bits = u16)]
struct Status {
    #[frame(bits = 0..=15)]
    code: u16,
}

fn record(writer: &mut Writer, frame: &[u8]) -> Value {
    serde_json::from_slice(writer.frame_of("own", Packet::scan(frame).frames().next().unwrap())).unwrap()
}

#[test]
fn a_header_has_its_own_enums_and_lists_but_no_counts() {
    let stop = json!({"id": 7, "name": "Stop", "fields": {}});
    let header = json!({"route": stop, "wrapper": {"message": stop}, "hops": [9], "reply": stop});
    assert_eq!(
        record(&mut Writer::new(), &[0xaa, 7, 7, 1, 9, 2, 1, 7, 7]),
        json!({"protocol": "own", "id": 1, "name": "Job", "offset": 0, "header": header, "fields": {"message": stop}})
    );
}

#[test]
fn bit_fields_are_never_those_of_an_earlier_record() {
    let mut writer = Writer::new();
    for code in (0..600_u16).chain(0..10) {
        let [high, low] = code.to_be_bytes();
        assert_eq!(record(&mut writer, &[0xaa, 7, 7, 0, 3, 2, high, low, 7])["fields"], json!({"code": code}));
    }
}
