//! Numbering, pacing, restarts and changes of the port.

use std::time::Duration;

use gnss_zodiac::gnss_core::Bitmap;
use gnss_zodiac::gnss_core::conversation::script::{Fault, Replies, Script};
use gnss_zodiac::gnss_core::conversation::{self, Driver, Link, Patience, Purpose, Rules, Session as _};
use gnss_zodiac::*;

use crate::receiver::{RESET_TIME, Receiver, frame};

/// Sends each packet with all filled in. Gives why each is unconfirmed, or the first error.
fn send(link: &mut dyn Link, packets: &[Packet]) -> Result<Vec<Option<&'static str>>, String> {
    let mut session = Session::default();
    let mut driver = Driver::new(link, &mut session);
    let sent = packets.iter().map(|packet| driver.command(packet.clone(), Patience::default()));
    sent.map(|done| done.map(|done| done.rules().unconfirmed()).map_err(|error| error.to_string())).collect()
}

fn datum(datum: u16) -> Packet {
    Packet::new(DatumSelect { sequence: 0, datum })
}

/// In whole tenths of a second.
fn gaps<D: conversation::script::Device<Packet>>(link: &Script<Packet, D>) -> Vec<u128> {
    link.requests().windows(2).map(|pair| (pair[1].0 - pair[0].0).as_millis() / 100).collect()
}

fn port_change(baud_rate: BaudRate) -> Packet {
    let port_1 = PortSettings { baud_rate, parity: Parity::Odd, stop_bits: StopBits::Two, ..Default::default() };
    let apply = PortSelection { port_1: true, ..Default::default() };
    Packet::new(SerialPortControl { apply, port_1, ..Default::default() })
}

#[test]
fn commands_get_new_sequence_numbers_and_are_acknowledged() {
    let mut link = Script::new(Receiver::default());
    assert_eq!(send(&mut link, &[datum(78), datum(5)]), Ok(vec![None; 2]));
    // A later program goes on with other numbers.
    link.receive(link.now() + Duration::from_secs(1)).unwrap();
    assert_eq!(send(&mut link, &[datum(9)]), Ok(vec![None]));
    assert_eq!(link.device().inputs, [78, 5, 9].map(|datum| (1211, vec![datum])));
}

#[test]
fn a_refused_command_is_no_success() {
    let mut link = Script::new(Receiver { refuses: vec![1211], ..Receiver::default() });
    assert_eq!(send(&mut link, &[datum(78)]), Err("refused by the device: NAK".into()));
    assert_eq!(send(&mut link, &[Packet::query(1234)]), Err("refused by the device: NAK".into()));
}

#[test]
fn what_a_record_gives_is_kept_and_an_unacknowledged_command_is_unconfirmed() {
    let mut packet = datum(78);
    Session::default().fill_in(&mut packet, &["header.flags.identifier"], Duration::from_secs(77));
    assert_eq!(packet, datum(78));
    assert_eq!(Exchange::new(packet).unconfirmed(), Some("no acknowledgement was asked for"));
}

#[test]
fn a_log_request_turns_its_output_on_unless_it_turns_it_off() {
    let request =
        Packet::new(Message::LogRequest { id: 1000, payload: LogRequest { interval: 5, ..Default::default() } });
    let mut disconnecting = request.clone();
    disconnecting.flags.disconnect = true;
    let mut link = Script::new(Receiver::default());
    send(&mut link, &[request, disconnecting]).unwrap();
    assert_eq!(link.requests().iter().map(|request| request.1.flags.connect).collect::<Vec<_>>(), [true, false]);
}

#[test]
fn each_kind_of_input_keeps_its_own_pace() {
    let cases = [
        (datum(1), 10),
        (Packet::new(RtcmData::default()), 1),
        (Packet::new(Restart::default()), 50),
        (Packet::new(PerformBuiltInTest::default()), 100),
        (Packet::query(1012), 0),
    ];
    for (packet, tenths) in cases {
        let mut link = Script::new(Receiver::warmed_up());
        send(&mut link, &[packet.clone(), packet]).unwrap();
        assert_eq!(gaps(&link), [tenths]);
    }
    let mut link = Script::new(Receiver::default());
    send(&mut link, &[datum(1), Packet::new(ElevationMask::default())]).unwrap();
    assert_eq!(gaps(&link), [0]);
}

#[test]
fn after_a_reset_nothing_goes_out_until_the_receiver_has_named_itself() {
    for reset in [Packet::new(Restart::default()), Packet::new(PerformBuiltInTest::default())] {
        let mut link = Script::new(Receiver::default());
        assert_eq!(send(&mut link, &[reset.clone(), datum(78)]), Ok(vec![None; 2]));
        assert_eq!(gaps(&link), [RESET_TIME.as_millis() / 100]);

        let mut hasty = Script::new(Receiver { acts_before_acknowledging: true, ..Receiver::default() });
        assert_eq!(send(&mut hasty, &[reset]), Ok(vec![None]));
    }
}

#[test]
fn the_wait_also_ends_at_the_name_in_nmea_or_after_ten_seconds() {
    for (greeting, tenths) in [(&b"$PRWIRID,12,00.90,12/25/95,0003,*40\r\n"[..], 20), (b"some other noise", 100)] {
        let mut link = Script::new(|request: &Packet, replies: &mut Replies| {
            replies.send(&Packet::acknowledge(request));
            replies.wait(Duration::from_secs(2));
            replies.send_bytes(greeting);
        });
        send(&mut link, &[Packet::new(Restart::default()), datum(78)]).unwrap();
        assert_eq!(gaps(&link), [tenths]);
    }
}

#[test]
fn the_host_follows_to_each_speed() {
    for code in 1..=11_u16 {
        let mut link = Script::new(Receiver::warmed_up());
        let sent = send(&mut link, &[port_change(code.into()), Packet::query(1012)]);
        assert_eq!(sent, Ok(vec![None; 2]), "code {code}");
    }
}

#[test]
fn a_change_of_the_host_port_is_followed_and_confirmed() {
    for acts_before_acknowledging in [false, true] {
        let mut link = Script::new(Receiver { acts_before_acknowledging, ..Receiver::warmed_up() });
        assert_eq!(send(&mut link, &[port_change(BaudRate::Baud38400), Packet::query(1012)]), Ok(vec![None; 2]));
        assert_eq!(link.requests().iter().map(|sent| sent.1.message.id()).collect::<Vec<_>>(), [1330, 1130, 1012]);
    }
    let mut seen = None;
    let mut link = Script::new(|_: &Packet, replies: &mut Replies| seen = replies.serial());
    assert!(send(&mut link, &[port_change(BaudRate::Baud4800)]).is_err());
    drop(link);
    assert_eq!(seen.unwrap().to_string(), "4800 8O2");
}

#[test]
fn a_change_that_did_not_happen_is_no_success() {
    let mut lost = Script::new(Receiver::default()).with(Fault::DropRequest(0));
    assert!(send(&mut lost, &[port_change(BaudRate::Baud38400)]).unwrap_err().starts_with("timed out"));

    let mut unmoved = Script::new(|request: &Packet, replies: &mut Replies| match request.flags.query {
        true => replies.send(&Packet::new(SerialPortStatus::default())),
        false => replies.send(&Packet::acknowledge(request)),
    });
    assert!(send(&mut unmoved, &[port_change(BaudRate::Baud38400)]).unwrap_err().contains("other settings"));
    // The command may have been lost, so it gets one more try.
    assert_eq!(unmoved.requests().iter().map(|sent| sent.1.message.id()).collect::<Vec<_>>(), [1330, 1130, 1330, 1130]);
}

#[test]
fn a_change_that_cannot_be_followed_may_stay_unconfirmed() {
    let nmea = Packet::new(ProtocolControl { protocol: PortProtocol::Nmea, ..Default::default() });
    for command in [nmea, port_change(BaudRate::Custom)] {
        let mut link = Script::new(Receiver { acts_before_acknowledging: true, ..Receiver::default() });
        assert!(send(&mut link, &[command]).unwrap()[0].is_some());
        assert_eq!(link.requests().len(), 1);
    }
}

#[test]
fn outputs_and_saved_settings_are_no_commands() {
    assert_eq!(Session::purpose(&Packet::new(GeodeticPosition::default())), Purpose::Output);
    assert!(matches!(Session::purpose(&Packet::new(FrequencyTableOutput::default())), Purpose::Backup { .. }));
    assert_eq!([Packet::query(1160), datum(1)].each_ref().map(Session::purpose), [Purpose::Command; 2]);
}

#[test]
fn seven_bits_and_no_satellites_break_a_limit() {
    let mut seven_bits = port_change(BaudRate::Baud9600);
    assert_eq!(Session::broken_limit(&seven_bits, None), None);
    let Message::SerialPortControl(command) = &mut seven_bits.message else { panic!() };
    command.port_1.data_bits = DataBits::Seven;
    assert!(Session::broken_limit(&seven_bits, None).is_some());
    assert!(Session::broken_limit(&Packet::new(CandidateSelect::default()), None).is_some());
}

#[test]
fn what_a_receiver_would_ignore_breaks_a_limit_and_what_is_next_to_it_does_not() {
    let switched = |connect, disconnect| {
        let mut packet = Packet::query(1000);
        packet.flags = Flags { connect, disconnect, ..Flags::default() };
        packet
    };
    let seven_bits = PortSettings { data_bits: DataBits::Seven, ..Default::default() };
    let set_port_2 = |port_1, port_2, settings| {
        let apply = PortSelection { port_1, port_2, reserved: 0 };
        Packet::new(SerialPortControl { apply, port_2: settings, ..Default::default() })
    };
    let apply = PortSelection { port_2: true, ..Default::default() };
    for (packet, is_allowed) in [
        (switched(true, true), false),
        (switched(true, false), true),
        (switched(false, true), true),
        (set_port_2(false, false, seven_bits), false),
        (set_port_2(false, false, PortSettings::default()), true),
        (set_port_2(true, false, seven_bits), true),
        (set_port_2(false, true, seven_bits), true),
        (Packet::new(SerialPortControl { apply, port_1: seven_bits, ..Default::default() }), true),
        (Packet::new(CandidateSelect { candidates: Bitmap(1), ..Default::default() }), true),
    ] {
        assert_eq!(Session::broken_limit(&packet, None).is_none(), is_allowed, "{packet:?}");
    }
}

#[test]
fn a_header_is_left_as_it_is_only_if_it_is_a_receivers_answer() {
    const REFUSE: u16 = 1 << 8;
    const ACKNOWLEDGE: u16 = 1 << 9;

    let is_left = |flags| Session::filled_in(&Packet::decode(&frame(1000, flags, &[])).unwrap()).is_empty();
    assert_eq!([ACKNOWLEDGE, REFUSE, 0].map(is_left), [true, true, false]);
    // The R, Q, C and D bits.
    assert_eq!([10, 11, 14, 15].map(|bit| is_left(ACKNOWLEDGE | 1 << bit)), [false; 4]);
    assert!(Session::filled_in(&Packet::new(FlashReprogram { request: 1 })).is_empty());
}

#[test]
fn a_record_that_names_one_kind_of_answer_asks_for_no_other() {
    for (given, acknowledge, refuse, request) in [
        ("header.flags.acknowledge", true, false, true),
        ("header.flags.refuse", false, true, true),
        ("header.flags.refuse", false, false, false),
    ] {
        let mut packet = datum(78);
        packet.flags = Flags { acknowledge, refuse, ..Flags::default() };
        let left_out: Vec<_> = Session::filled_in(&packet).iter().copied().filter(|&path| path != given).collect();
        Session::default().fill_in(&mut packet, &left_out, Duration::ZERO);
        assert_eq!(packet.flags, Flags { acknowledge, refuse, request, ..Flags::default() });
    }
}

#[test]
fn identifiers_count_only_the_requests_that_are_answered_and_wrap_after_63() {
    let mut session = Session::default();
    let mut identifier = |request| {
        let mut packet = datum(78);
        packet.flags.request = request;
        session.fill_in(&mut packet, &["header.flags.identifier"], Duration::ZERO);
        packet.flags.identifier
    };
    assert_eq!([true, true, false, true].map(&mut identifier), [0, 1, 0, 2]);
    assert!((3..64).chain(0..2).all(|expected| identifier(true) == expected));
}

#[test]
fn a_template_of_a_header_is_a_query_and_that_of_a_command_is_not() {
    for (mut packet, is_query) in [(Packet::connect(1000), true), (Packet::query(1000), true), (datum(78), false)] {
        Session::refine_template(&mut packet);
        assert_eq!(packet.flags.query, is_query, "{packet:?}");
    }
}

#[test]
fn a_refusal_ends_the_wait_for_a_reset_but_an_echo_does_not() {
    let restart = Packet::new(Restart::default()).with_acknowledgement(0);
    let echo = Packet::query(1303).with_acknowledgement(0);
    for (answer, seconds) in [(Packet::refuse(&restart), 0), (Packet::acknowledge(&restart), 10), (echo, 10)] {
        let mut session = Session::default();
        session.sent(&restart, Duration::ZERO);
        session.received(&Packet::scan(&answer.encode_to_vec().unwrap()).next().unwrap(), Duration::ZERO);
        assert_eq!(session.ready_at(&datum(78)).as_secs(), seconds, "{answer:?}");
    }
}

#[test]
fn only_a_reset_whose_answer_is_due_gets_ten_seconds() {
    let restart = Packet::new(Restart::default());
    let acknowledged = restart.clone().with_acknowledgement(0);
    let following = |packet| Session::default().exchange(packet);
    let exchanges = [
        following(acknowledged.clone()),
        following(restart),
        following(datum(78).with_acknowledgement(0)),
        Exchange::new(acknowledged),
    ];
    assert_eq!(exchanges.map(|exchange| exchange.timeout(Duration::from_secs(2)).as_secs()), [10, 2, 2, 2]);
}

#[test]
fn a_command_that_leaves_the_host_port_alone_is_sent_again() {
    let apply = PortSelection { port_2: true, ..Default::default() };
    for command in [Packet::new(SerialPortControl { apply, ..Default::default() }), datum(78)] {
        let mut link = Script::new(Receiver::default()).with(Fault::SilentFrom(0));
        assert!(send(&mut link, std::slice::from_ref(&command)).is_err());
        let ids: Vec<_> = link.requests().iter().map(|sent| sent.1.message.id()).collect();
        assert_eq!(ids, [command.message.id(); 3]);
    }
}

#[test]
fn each_input_that_has_a_sequence_number_gets_the_next() {
    let mut sequencer = Sequencer::starting_at(0x1_0005);
    // The id of each, and its data words.
    let inputs = [
        (1200, 21),
        (1210, 14),
        (1211, 2),
        (1212, 2),
        (1213, 4),
        (1214, 3),
        (1216, 3),
        (1217, 7),
        (1219, 6),
        (1220, 2),
        (1221, 9),
        (1300, 2),
        (1303, 2),
        (1310, 14),
        (1317, 2),
        (1330, 14),
        (1331, 3),
        (1350, 4),
        (1351, 2),
        (1360, 262),
    ];
    for ((id, words), sequence) in inputs.into_iter().zip(5_u16..) {
        let message = Packet::decode(&frame(id, 0, &vec![0; words])).unwrap().message;
        assert_eq!(sequencer.packet(message).encode_to_vec().unwrap()[10..12], sequence.to_le_bytes(), "{id}");
    }
}
