//! A tracker with a console, written from the specification.

use gnss_navigil::gnss_core::conversation::script::{Device, Replies};
use gnss_navigil::*;

pub struct Tracker {
    pub endpoint: Endpoint,
    /// The sequence numbers that it has taken. A message that repeats one is discarded.
    pub seen: Vec<u16>,
    pub commands: Vec<String>,
    /// The reference and code of each acknowledgement that it got.
    pub acknowledgements: Vec<(u16, u16)>,
    pub has_console: bool,
}

impl Tracker {
    pub fn new(id: u32) -> Self {
        let endpoint = Endpoint::new(id);
        Self { endpoint, seen: Vec::new(), commands: Vec::new(), acknowledgements: Vec::new(), has_console: true }
    }

    pub fn packet(&mut self, message: impl Into<Message>) -> Packet {
        self.endpoint.packet(message, 1_700_000_000)
    }

    /// The acknowledgement, and for a new command two responses: its text, and `ok`.
    pub fn answers(&mut self, request: &Packet) -> Vec<Packet> {
        let acknowledgement = |code: u16| Acknowledgement { reference: request.sequence, code: code.into() }.into();
        let messages = match &request.message {
            Message::Acknowledgement(answer) => {
                self.acknowledgements.push((answer.reference, answer.code.into()));
                Vec::new()
            }
            _ if self.seen.contains(&request.sequence) => vec![acknowledgement(1)],
            Message::ConsoleData(command) if self.has_console => {
                self.seen.push(request.sequence);
                self.commands.push(String::from_utf8_lossy(command.text()).into());
                let flags = ConsoleFlags { response: true, reserved: 0 };
                let response = |text| ConsoleData { flags, ..ConsoleData::new(command.set_id, text).unwrap() }.into();
                vec![acknowledgement(0), response(command.text()), response(b"ok")]
            }
            _ => vec![acknowledgement(201)],
        };
        messages.into_iter().map(|message: Message| self.packet(message)).collect()
    }
}

impl Device<Packet> for Tracker {
    fn answer(&mut self, request: &Packet, replies: &mut Replies) {
        self.answers(request).iter().for_each(|packet| replies.send(packet));
    }
}
