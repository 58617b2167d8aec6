//! Transaction ids, replies and the port's speed.

use gnss_italk::gnss_core::Bitmap;
use gnss_italk::gnss_core::conversation::script::{Fault, Script};
use gnss_italk::gnss_core::conversation::{Driver, Patience, Purpose, Rules, SerialSettings, Session as _, Verdict};
use gnss_italk::*;

use crate::receiver::Receiver;

type Link = Script<Packet, Receiver>;

/// Sends each packet with all filled in. Gives whether each is confirmed, or the first error.
fn send(link: &mut Link, session: &mut Session, messages: &[Message]) -> Result<Vec<bool>, String> {
    let mut driver = Driver::new(link, session);
    let sent = messages.iter().map(|message| driver.command(Packet::new(message.clone()), Patience::new(TIMEOUT, 1)));
    sent.map(|done| done.map(|done| done.rules().unconfirmed().is_none()).map_err(|error| error.to_string())).collect()
}

const TIMEOUT: std::time::Duration = std::time::Duration::from_secs(2);

fn transactions(link: &Link) -> Vec<i16> {
    link.requests().iter().map(|request| request.1.transaction).collect()
}

#[test]
fn ids_rise_with_each_transaction_and_each_resend_and_other_messages_have_none() {
    let mut link = Script::new(Receiver::new()).with(Fault::DropRequest(0));
    let messages = [NavigationStateRequest.into(), NavigationStop::default().into(), NavigationStateRequest.into()];
    assert_eq!(send(&mut link, &mut Session::default(), &messages), Ok(vec![true, false, true]));
    assert_eq!(transactions(&link), [1, 2, 0, 3]);
}

#[test]
fn ids_go_on_after_a_given_one_and_wrap() {
    let mut given = Packet::new(NavigationStateRequest);
    given.transaction = 32_759;
    let mut session = Session::default();
    session.fill_in(&mut given, &[], TIMEOUT);
    session.sent(&given, TIMEOUT);
    let mut link = Script::new(Receiver::new());
    send(&mut link, &mut session, &[NavigationStateRequest.into(), NavigationStateRequest.into()]).unwrap();
    assert_eq!(transactions(&link), [32_760, 1]);
}

#[test]
fn a_logger_command_asks_for_its_reply() {
    let mut command = LogCommand::new(LogSwitch::default());
    command.control.wants_reply = false;
    assert_eq!(send(&mut Script::new(Receiver::new()), &mut Session::default(), &[command.into()]), Ok(vec![true]));
}

#[test]
fn a_new_speed_is_followed_and_confirmed() {
    let faster = [Message::Reconfigure(NavigationStart { italk_speed: 57_600, ..Default::default() })];
    let mut link = Script::new(Receiver::new()).with(Fault::DropReply(1));
    assert_eq!(send(&mut link, &mut Session::default(), &faster), Ok(vec![true]));
    assert_eq!(link.requests().iter().map(|request| request.1.message.id()).collect::<Vec<_>>(), [54, 53, 53]);

    let mut lost = Script::new(Receiver::new()).with(Fault::DropRequest(0));
    assert!(send(&mut lost, &mut Session::default(), &faster).unwrap_err().starts_with("timed out"));
}

#[test]
fn outputs_and_replies_are_no_commands() {
    let purpose = |message: Message| Session::purpose(&Packet::new(message));
    for output in
        [PulseTime::default().into(), NavigationState::default().into(), LogCommand::new(LogDone::default()).into()]
    {
        assert_eq!(purpose(output), Purpose::Output);
    }
    for command in [GainControl::default().into(), Aiding::default().into(), SystemConfiguration::default().into()] {
        assert_eq!(purpose(command), Purpose::Command);
    }
}

#[test]
fn empty_masks_a_wrong_word_count_and_kalman_parameters_break_a_limit() {
    let write = MemoryControl::write(MemoryBank::X, 0x100, &[1, 2]).unwrap();
    assert_eq!(Session::broken_limit(&Packet::new(write.clone()), None), None);
    for message in [
        Message::NavigationStart(NavigationStart::default()),
        MemoryControl { word_count: 3, ..write }.into(),
        Message::KalmanParameters(RawWords::default()),
    ] {
        assert!(Session::broken_limit(&Packet::new(message), None).is_some());
    }
}

#[test]
fn a_new_speed_is_confirmed_even_if_its_command_is_answered() {
    let mut command = Packet::new(Message::Reconfigure(NavigationStart { italk_speed: 57_600, ..Default::default() }));
    command.transaction = 5;
    let mut reply = command.clone();
    reply.transaction = -5;
    let mut exchange = Session::default().exchange(command);
    assert_eq!(exchange.judge(&reply), Verdict::Next);
    assert_eq!(exchange.take_serial_change(), Some(SerialSettings::new(57_600)));
    assert_eq!(exchange.request(), &Packet::new(NavigationStateRequest));
}

#[test]
fn a_transaction_id_above_32760_breaks_a_limit() {
    for (transaction, is_allowed) in [(32_759, true), (32_760, true), (32_761, false), (i16::MAX, false)] {
        let mut packet = Packet::new(NavigationStateRequest);
        packet.transaction = transaction;
        assert_eq!(Session::broken_limit(&packet, None).is_none(), is_allowed, "{transaction}");
    }
}

#[test]
fn one_message_in_either_mask_is_enough_to_start() {
    let empty = NavigationStart::default();
    for start in
        [NavigationStart { italk_messages: Bitmap(1), ..empty }, NavigationStart { nmea_messages: Bitmap(1), ..empty }]
    {
        assert_eq!(Session::broken_limit(&Packet::new(Message::NavigationStart(start)), None), None);
    }
}

#[test]
fn a_reply_is_asked_for_only_in_a_command_whose_record_leaves_that_open() {
    let messages = |wants_reply, is_reply| -> [Message; 2] {
        let control = AdvancedControl { wants_reply, is_reply, ..Default::default() };
        let log = LogCommand::new(LogSwitch::default());
        [
            AdvancedParameters { control, ..Default::default() }.into(),
            LogCommand { control: LogControl { wants_reply, is_reply, ..log.control }, ..log }.into(),
        ]
    };
    let fill_in = |message: Message, is_left_out: bool| {
        let mut packet = Packet::new(message);
        let left_out = if is_left_out { Session::filled_in(&packet) } else { &[] };
        Session::default().fill_in(&mut packet, left_out, TIMEOUT);
        packet.message
    };
    assert_eq!(messages(false, false).map(|command| fill_in(command, true)), messages(true, false));
    assert_eq!(messages(false, false).map(|command| fill_in(command, false)), messages(false, false));
    assert_eq!(messages(false, true).map(|reply| fill_in(reply, true)), messages(false, true));
}

#[test]
fn any_message_with_a_negated_transaction_id_is_a_reply() {
    for (transaction, purpose) in [(-1, Purpose::Output), (0, Purpose::Command), (1, Purpose::Command)] {
        let mut packet = Packet::new(Aiding::default());
        packet.transaction = transaction;
        assert_eq!(Session::purpose(&packet), purpose, "{transaction}");
    }
}
