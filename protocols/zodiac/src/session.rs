//! The rules that last from one command to the next.

use core::time::Duration;

use gnss_core::Event;
use gnss_core::conversation::{self, Purpose, SerialSettings};

use crate::exchange::{BUILT_IN_TEST, RESET_TIME, RESTART};
use crate::sequencer::sequence_of;
use crate::{DataBits, Exchange, Flags, Message, Packet, PortSettings, RtcmFeed, Sequencer, SerialPortControl};

const SEQUENCE: &str = "fields.sequence";
const CONNECT: &str = "header.flags.connect";
const IDENTIFIER: &str = "header.flags.identifier";
const REQUEST: &str = "header.flags.request";
const ACKNOWLEDGE: &str = "header.flags.acknowledge";
const REFUSE: &str = "header.flags.refuse";

const SECOND: Duration = Duration::from_secs(1);

/// The least time between two inputs with one id.
const INTERVALS: [(u16, Duration); 20] = [
    (1200, SECOND),
    (1210, SECOND),
    (1211, SECOND),
    (1212, SECOND),
    (1213, SECOND),
    (1214, SECOND),
    (1216, SECOND),
    (1217, SECOND),
    (1219, SECOND),
    (1220, SECOND),
    (1221, SECOND),
    (BUILT_IN_TEST, Duration::from_secs(10)),
    (RESTART, Duration::from_secs(5)),
    (1310, SECOND),
    (1317, SECOND),
    (1330, SECOND),
    (1331, SECOND),
    (1350, SECOND),
    (1351, RtcmFeed::INTERVAL),
    (1360, SECOND),
];

/// Added to each interval, since a link may delay one packet more than the next.
const MARGIN: Duration = Duration::from_millis(10);

/// The host's end of a link. It numbers commands, has them acknowledged, and sends each kind no faster than a receiver
/// takes it. After a restart or a built-in test it waits until the receiver has named itself, or for ten seconds.
#[derive(Clone, Debug, Default)]
pub struct Session {
    /// Made on first use, when the time is known.
    sequencer: Option<Sequencer>,
    /// When each input of `INTERVALS` may go out again.
    free_at: [Duration; INTERVALS.len()],
    /// The end of the wait for a receiver that is resetting.
    awake_at: Duration,
}

impl conversation::Session for Session {
    type Packet = Packet;
    type Exchange = Exchange;

    fn exchange(&mut self, packet: Packet) -> Exchange {
        Exchange::following(packet)
    }

    fn purpose(packet: &Packet) -> Purpose {
        match packet.data_id() {
            _ if packet.message.is_backup() => Purpose::Backup { loaded_by: "`gnss zodiac settings LINK restore`" },
            Some(1000..1200) => Purpose::Output,
            _ => Purpose::Command,
        }
    }

    fn broken_limit(packet: &Packet, _: Option<SerialSettings>) -> Option<&'static str> {
        match &packet.message {
            _ if packet.flags.connect && packet.flags.disconnect => {
                Some("a receiver ignores a frame with both `connect` and `disconnect`")
            }
            Message::SerialPortControl(command)
                if command.apply.port_1 && command.port_1.data_bits == DataBits::Seven =>
            {
                Some("seven data bits cannot carry the binary protocol, and the setting is kept in EEPROM")
            }
            Message::SerialPortControl(SerialPortControl { apply, port_1, port_2, .. })
                if !apply.port_1 && !apply.port_2 && [*port_1, *port_2] != [PortSettings::default(); 2] =>
            {
                Some("`apply` names no port, so nothing changes")
            }
            Message::CandidateSelect(command) if command.candidates.iter().next().is_none() => {
                Some("it excludes every satellite")
            }
            _ => None,
        }
    }

    /// A header with no flag asks for nothing.
    fn refine_template(packet: &mut Packet) {
        packet.flags.query |= matches!(packet.message, Message::HeaderOnly { .. });
    }

    fn filled_in(packet: &Packet) -> &'static [&'static str] {
        let Flags { query, connect, disconnect, log, request, acknowledge, refuse, .. } = packet.flags;
        let is_answer = (acknowledge || refuse) && !(request || query || connect || disconnect || log);
        match &packet.message {
            Message::HeaderOnly { .. } if is_answer => &[],
            Message::LogRequest { .. } => &[IDENTIFIER, REQUEST, ACKNOWLEDGE, REFUSE, CONNECT],
            Message::HeaderOnly { .. } => &[IDENTIFIER, REQUEST, ACKNOWLEDGE, REFUSE],
            message if sequence_of(&mut message.clone()).is_some() => {
                &[IDENTIFIER, REQUEST, ACKNOWLEDGE, REFUSE, SEQUENCE]
            }
            // The boot loader takes over at `FlashReprogram`, and nothing is known of other ids.
            _ => &[],
        }
    }

    fn fill_in(&mut self, packet: &mut Packet, left_out: &[&str], now: Duration) {
        let sequencer = self.sequencer.get_or_insert(Sequencer::starting_at(now.as_millis() as u64));
        if left_out.contains(&SEQUENCE) {
            sequencer.number(&mut packet.message);
        }
        let flags = &mut packet.flags;
        if left_out.contains(&CONNECT) {
            flags.connect = !flags.disconnect;
        }
        if left_out.contains(&REQUEST) {
            // A record that names one kind of answer has chosen. A query's reply is its acknowledgement.
            if left_out.contains(&ACKNOWLEDGE) && left_out.contains(&REFUSE) {
                flags.acknowledge = !flags.query;
                flags.refuse = true;
            }
            flags.request = flags.acknowledge || flags.refuse;
        }
        if left_out.contains(&IDENTIFIER) && flags.request {
            flags.identifier = sequencer.next_identifier();
        }
    }

    fn ready_at(&self, packet: &Packet) -> Duration {
        let free_at = INTERVALS.iter().zip(self.free_at).find(|((id, _), _)| Some(*id) == packet.data_id());
        free_at.map_or(self.awake_at, |(_, free_at)| free_at.max(self.awake_at))
    }

    fn sent(&mut self, packet: &Packet, now: Duration) {
        for (&(id, interval), free_at) in INTERVALS.iter().zip(&mut self.free_at) {
            if Some(id) == packet.data_id() {
                *free_at = now.saturating_add(interval).saturating_add(MARGIN);
            }
        }
        if packet.resets() {
            self.awake_at = now.saturating_add(RESET_TIME);
        }
    }

    fn received(&mut self, event: &Event<'_, Packet>, _: Duration) -> Option<Packet> {
        let is_awake = match event {
            Event::Frame(frame) => frame.decode().is_ok_and(|packet| match packet.message {
                Message::ReceiverId(_) => true,
                Message::HeaderOnly { id: BUILT_IN_TEST | RESTART, .. } => packet.flags.refuse && !packet.flags.request,
                _ => false,
            }),
            // A receiver whose select line is set comes back in NMEA.
            Event::Gap(gap) => gap.bytes().windows(8).any(|text| text == b"$PRWIRID"),
        };
        if is_awake {
            self.awake_at = Duration::ZERO;
        }
        None
    }
}
