//! Numbering, pacing, restarts and changes of the port.

use std::time::Duration;

use gnss_zodiac::gnss_core::conversation::script::{Fault, Replies, Script};
use gnss_zodiac::gnss_core::conversation::{self, Driver, Link, Patience, Purpose, Rules, Session as _};
use gnss_zodiac::*;

use crate::receiver::{RESET_TIME, Receiver};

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
    for (greeting, tenths) in [(&b"$PRWIRID,12,00.90,12/25/95,0003,*40\r\n"[..], 20), (b"noise", 100)] {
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
