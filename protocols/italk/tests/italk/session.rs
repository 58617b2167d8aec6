//! Transaction ids, replies and the port's speed.

use gnss_italk::gnss_core::conversation::script::{Fault, Script};
use gnss_italk::gnss_core::conversation::{Driver, Patience, Purpose, Rules, Session as _};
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
